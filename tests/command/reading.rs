//! Makes text from a sound source, and reads it back.

use std::io::{Cursor, Read};

use rand::rngs::StdRng;
use rand::{Rng, SeedableRng};

use uniform_rng::empirical::values::Judge;

use crate::read::{Opening, Options, Reader};

#[derive(Debug, PartialEq)]
pub struct Contents {
    /// Each integer or place of a label as it was read, and the bits of each other number.
    pub words: Vec<u64>,
    pub uniforms: Vec<f64>,
    pub greatest_word: u64,
    /// The description, the notes and the doubt.
    pub said: String,
}

pub fn read_from(input: Box<dyn Read + Send>, options: &Options) -> Result<Contents, String> {
    let mut reader = Reader::open(Opening::of(input)?, options)?;
    let mut judge = Judge::new(reader.scale.clone(), u64::MAX);
    let (mut words, mut uniforms) = (Vec::new(), Vec::new());
    loop {
        let values = reader.read()?;
        if values.is_empty() {
            break;
        }
        reader.give(&values, &mut judge)?;
        uniforms.extend(reader.uniforms(&values)?);
        let numbers = values.iter().map(|value| value.number);
        words.extend(numbers.map(|it| it.whole().map_or(it.value.to_bits(), |whole| whole as u64)));
    }
    let said = [vec![reader.scale.to_string()], reader.notes(), Vec::from_iter(reader.doubt())];
    Ok(Contents {
        words,
        uniforms,
        greatest_word: (reader.scale.size() - 1) as u64,
        said: said.concat().join("; "),
    })
}

pub fn read_bytes(bytes: &[u8], options: &Options) -> Result<Contents, String> {
    read_from(Box::new(Cursor::new(bytes.to_vec())), options)
}

pub fn read(text: &str) -> Result<Contents, String> {
    read_bytes(text.as_bytes(), &Options::default())
}

/// Words of a sound generator that is not ours.
pub fn sound(count: usize) -> Vec<u64> {
    let mut generator = StdRng::seed_from_u64(1);
    (0..count).map(|_| generator.next_u64()).collect()
}

pub fn unit(word: u64) -> f64 {
    (word >> 11) as f64 / (1u64 << 53) as f64
}

pub fn below(word: u64, count: u64) -> u64 {
    ((u128::from(word) * u128::from(count)) >> 64) as u64
}

/// One line for each word, given its place and itself.
pub fn lines(words: &[u64], line: &dyn Fn(usize, u64) -> String) -> String {
    words.iter().enumerate().map(|(place, &word)| line(place, word) + "\n").collect()
}
