//! One interface to every saved type.

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;
use uniform_rng::rand_core::Rng;
use uniform_rng::{AsRng, Generator};

/// A saved type, at some position.
pub trait Run {
    fn json(&self) -> String;
    fn postcard(&self) -> Vec<u8>;
    /// Moves on, and checks what it can of the outputs.
    fn draw(&mut self, count: usize) -> Vec<u64>;

    fn load_json(&self, text: &str) -> Loaded;
    fn load_postcard(&self, bytes: &[u8]) -> Loaded;

    /// Its maps sort their keys, and it has no 128-bit numbers.
    fn value(&self) -> Value {
        serde_json::from_str(&self.json()).unwrap()
    }

    fn load_value(&self, value: &Value) -> Loaded {
        self.load_json(&value.to_string())
    }
}

/// Another run of the same type, or the error's message.
pub type Loaded = Result<Box<dyn Run>, String>;

pub struct Subject {
    pub name: &'static str,
    pub run: Box<dyn Run>,
}

struct Typed<T> {
    saved: T,
    draw: fn(&mut T, usize) -> Vec<u64>,
}

impl<T: Serialize + DeserializeOwned + 'static> Typed<T> {
    fn adopt(&self, loaded: Result<T, impl ToString>) -> Loaded {
        let saved = loaded.map_err(|error| error.to_string())?;
        Ok(Box::new(Self { saved, draw: self.draw }))
    }
}

impl<T: Serialize + DeserializeOwned + 'static> Run for Typed<T> {
    fn json(&self) -> String {
        serde_json::to_string(&self.saved).unwrap()
    }
    fn postcard(&self) -> Vec<u8> {
        postcard::to_allocvec(&self.saved).unwrap()
    }
    fn draw(&mut self, count: usize) -> Vec<u64> {
        (self.draw)(&mut self.saved, count)
    }
    fn load_json(&self, text: &str) -> Loaded {
        self.adopt(serde_json::from_str(text))
    }
    fn load_postcard(&self, bytes: &[u8]) -> Loaded {
        self.adopt(postcard::from_bytes(bytes))
    }
}

/// A type with its own way of drawing, five draws on: off any boundary of a block or a table.
pub fn subject_by<T: Serialize + DeserializeOwned + 'static>(
    name: &'static str,
    saved: T,
    draw: fn(&mut T, usize) -> Vec<u64>,
) -> Subject {
    let mut run = Box::new(Typed { saved, draw });
    run.draw(5);
    Subject { name, run }
}

pub fn subject<G>(name: &'static str, generator: G) -> Subject
where
    G: Generator + Clone + Serialize + DeserializeOwned + 'static,
{
    subject_by(name, generator, |generator, count| {
        AsRng::new(&mut generator.clone() as &mut dyn Generator<Word = G::Word>).next_u64();
        words(generator, count)
    })
}

pub fn words<W: uniform_rng::Word>(
    generator: &mut dyn Generator<Word = W>,
    count: usize,
) -> Vec<u64> {
    let mut words = vec![W::default(); count];
    generator.fill_words(&mut words);
    for word in &words {
        assert!(generator.word_range().contains(word), "{word} is out of range");
        assert!((0.0..1.0).contains(&generator.to_f64(*word)), "{word} has no uniform");
    }
    words.into_iter().map(Into::into).collect()
}
