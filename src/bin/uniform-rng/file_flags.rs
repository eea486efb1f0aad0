//! The flags that say how to read a file.

use clap::{Arg, ArgAction, ArgMatches, value_parser};

use crate::read::{Element, Mark, Notation, Number, Options, Separator};

/// The flags that only text has use for.
const FOR_TEXT: [&str; 4] = ["column", "skip", "separator", "decimal"];
/// The flags that a generator has no use for.
pub const FOR_FILES: [&str; 7] =
    ["range", "digits", "column", "skip", "separator", "decimal", "bits"];

pub fn all() -> [Arg; 8] {
    let flag = |name: &'static str, value: &'static str, help: &'static str| {
        Arg::new(name).long(name).value_name(value).help(help).help_heading("Reading a file")
    };
    [
        flag("format", "FORMAT", "Text, or raw little-endian words or floats; an .npy file needs none [default: text]")
            .value_parser(["text", "u8", "u32", "u64", "f32", "f64"]),
        flag("bits", "N", "How many bits each number carries: the low bits of an integer or a word, or the leading bits of a uniform")
            .value_parser(value_parser!(u32).range(1..=64)),
        flag("range", "LOW..HIGH", "The range that the numbers should cover, with both ends, such as 1..6")
            .allow_hyphen_values(true).value_parser(range),
        flag("digits", "N", "The decimal places to which the uniforms were rounded")
            .value_parser(value_parser!(u32).range(1..=19)),
        flag("column", "COLUMNS", "The columns to read: names, JSON keys, numbers from 1, or spans, such as x,y or 2-5")
            .value_delimiter(',').action(ArgAction::Append),
        flag("skip", "LINES", "Pass over this many lines first").value_parser(value_parser!(u64)),
        flag("separator", "SEPARATOR", "What stands between the numbers of a line")
            .value_parser(["space", "tab", "comma", "semicolon", "bar"]),
        flag("decimal", "MARK", "The decimal mark; the other may group thousands").value_parser(["point", "comma"]),
    ]
}

pub fn read(arguments: &ArgMatches) -> Result<Options, String> {
    let choice = |id| arguments.get_one::<String>(id).map(String::as_str);
    let format = choice("format").and_then(Element::named);
    if let Some(format) = format {
        let digits = (!format.is_float()).then_some("digits");
        if let Some(flag) = FOR_TEXT.into_iter().chain(digits).find(|id| arguments.contains_id(id))
        {
            return Err(format!("--{flag} is for text, not for raw words"));
        }
    }
    Ok(Options {
        format,
        skip: arguments.get_one("skip").copied().unwrap_or(0),
        columns: arguments.get_many("column").into_iter().flatten().cloned().collect(),
        separator: choice("separator").map(|name| match name {
            "tab" => Separator::Byte(b'\t'),
            "comma" => Separator::Byte(b','),
            "semicolon" => Separator::Byte(b';'),
            "bar" => Separator::Byte(b'|'),
            _ => Separator::Blanks,
        }),
        mark: choice("decimal").map(|name| if name == "comma" { Mark::Comma } else { Mark::Point }),
        range: arguments.get_one("range").copied(),
        bits: arguments.get_one("bits").copied(),
        digits: arguments.get_one("digits").copied(),
    })
}

fn range(text: &str) -> Result<[Number; 2], String> {
    let end = |text: &str| {
        let read = |text: &str| Number::parse(text.trim(), Notation::Decimal(Mark::Point));
        read(text).or_else(|| read(&crate::expression::parse("", text).ok()?.to_string()))
    };
    let ends = text.split_once("..=").or(text.split_once("..")).or(text.split_once(':'));
    match ends.map(|(low, high)| (end(low), end(high))) {
        Some((Some(low), Some(high)))
            if (high.value - low.value).is_normal() && low.value < high.value =>
        {
            Ok([low, high])
        }
        _ => {
            Err("give the least and the greatest value, such as 1..6, 0..2^31-2 or -0.5..0.5"
                .into())
        }
    }
}
