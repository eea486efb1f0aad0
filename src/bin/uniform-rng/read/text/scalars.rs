//! Takes JSON apart as it is read, into its values and the keys that lead to them.
//!
//! A library's parser would want the whole document in memory. This one also takes what Python
//! prints: single quotes, `True` and `nan`.

use std::collections::{HashMap, VecDeque};

use super::lines::{Line, Lines};
use crate::interrupt;

/// An array of up to this many values is a row, such as one draw or one point.
const WIDEST_ROW: usize = 64;
const DEEPEST: usize = 64;
const MOST_PATHS: usize = 1024;
const LONGEST_STRING: usize = 1 << 24;

/// One value, or the values of a row with blanks between them.
pub struct Item {
    /// Its place in `Scalars::paths`.
    pub path: usize,
    pub line: u64,
    pub text: String,
}

/// An object or an array that has been opened.
struct Open {
    /// The path of the object or array itself, and of the value that comes next.
    paths: [Option<usize>; 2],
    is_object: bool,
    wants_key: bool,
    /// The values of an array, while it may still prove to be a row.
    row: Option<Vec<Item>>,
}

pub struct Scalars {
    lines: Lines,
    line: Line,
    /// The lines before the JSON.
    pub titles: u64,
    /// The keys that lead to a value, joined by dots. Arrays and numeric keys add nothing.
    pub paths: Vec<String>,
    children: HashMap<(usize, String), usize>,
    open: Vec<Open>,
    token: String,
    quote: Option<char>,
    is_escaped: bool,
    ready: VecDeque<Item>,
}

impl Scalars {
    pub fn new(lines: Lines, titles: u64) -> Self {
        Self {
            lines,
            titles,
            line: Line::default(),
            paths: vec![String::new()],
            children: HashMap::new(),
            open: Vec::new(),
            token: String::new(),
            quote: None,
            is_escaped: false,
            ready: VecDeque::new(),
        }
    }

    pub fn read(&mut self) -> Result<Option<Item>, String> {
        while self.ready.is_empty() {
            if !self.lines.read(&mut self.line)? {
                let is_whole =
                    self.open.is_empty() && self.quote.is_none() || interrupt::happened();
                return if is_whole {
                    Ok(None)
                } else {
                    Err(self.fault("it ends before its JSON does"))
                };
            }
            let is_comment = !self.line.resumed
                && ["#", "//"].iter().any(|it| self.line.text.trim_start().starts_with(it));
            if self.line.number <= self.titles || is_comment {
                continue;
            }
            let text = std::mem::take(&mut self.line.text);
            text.chars()
                .chain((!self.line.unfinished).then_some('\n'))
                .try_for_each(|c| self.take(c))?;
            self.line.text = text;
            if self.token.len() > LONGEST_STRING {
                return Err(self.fault("a value is over 16 MiB long; save it as plain text"));
            }
        }
        Ok(self.ready.pop_front())
    }

    fn fault(&self, what: &str) -> String {
        format!("line {}: {what}", self.line.number)
    }

    fn take(&mut self, c: char) -> Result<(), String> {
        if let Some(quote) = self.quote {
            if c == '\n' {
                return Err(self.fault("a string is not closed"));
            } else if c == quote && !self.is_escaped {
                self.quote = None;
                self.end_token();
            } else {
                self.token.push(c);
            }
            self.is_escaped = c == '\\' && !self.is_escaped;
            return Ok(());
        }
        if !c.is_whitespace() && !"{}[],:\"'".contains(c) {
            self.token.push(c);
            return Ok(());
        }
        if !self.token.is_empty() {
            self.end_token();
        }
        match c {
            '"' | '\'' => self.quote = Some(c),
            '{' | '[' if self.open.len() == DEEPEST => {
                return Err(self.fault("it is nested over 64 deep"));
            }
            '{' | '[' => {
                self.spill();
                let (path, is_object) =
                    (self.open.last().map_or(Some(0), |it| it.paths[1]), c == '{');
                let row = (!is_object).then(Vec::new);
                self.open.push(Open { paths: [path; 2], is_object, wants_key: is_object, row });
            }
            '}' | ']' => {
                let closed = self.open.pop().filter(|open| open.is_object == (c == '}'));
                let row = closed.ok_or_else(|| self.fault("a bracket closes nothing"))?.row;
                let join =
                    |row: Item, next: Item| Item { text: row.text + " " + &next.text, ..row };
                self.ready.extend(row.into_iter().flatten().reduce(join));
            }
            ',' => {
                self.open.iter_mut().last().into_iter().for_each(|it| it.wants_key = it.is_object)
            }
            _ => {}
        }
        Ok(())
    }

    fn end_token(&mut self) {
        let mut text = std::mem::take(&mut self.token);
        let Some(Open { paths: [own, next], wants_key, .. }) = self.open.last() else { return };
        if *wants_key {
            let next = own.and_then(|own| self.child(own, text));
            let open = self.open.last_mut().expect("it was just seen");
            (open.paths[1], open.wants_key) = (next, false);
            return;
        }
        let Some(path) = *next else { return };
        if text.is_empty() || text.contains(char::is_whitespace) {
            text = format!("\"{}\"", text.replace('"', "'"));
        }
        let item = Item { path, line: self.line.number, text };
        match self.open.last_mut().and_then(|open| open.row.as_mut()) {
            Some(row) if row.len() < WIDEST_ROW && item.text.len() < 1 << 12 => row.push(item),
            _ => {
                self.spill();
                self.ready.push_back(item);
            }
        }
    }

    /// Hands over the values of the innermost array one by one, since it is no row.
    fn spill(&mut self) {
        self.ready
            .extend(self.open.last_mut().and_then(|open| open.row.take()).into_iter().flatten());
    }

    /// The path that a key leads to. There is none if there are too many to keep.
    fn child(&mut self, parent: usize, key: String) -> Option<usize> {
        // pandas writes a column as an object whose keys are the row numbers.
        if key.bytes().all(|byte| byte.is_ascii_digit()) {
            return Some(parent);
        }
        let key = (parent, key);
        if !self.children.contains_key(&key) && self.paths.len() < MOST_PATHS && key.1.len() < 256 {
            let dot = if parent == 0 { "" } else { "." };
            self.paths.push(format!("{}{dot}{}", self.paths[parent], key.1));
            self.children.insert(key.clone(), self.paths.len() - 1);
        }
        self.children.get(&key).copied()
    }
}
