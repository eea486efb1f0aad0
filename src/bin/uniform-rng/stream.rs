//! Writes a generator's bytes to standard output, for dieharder, PractRand or TestU01.

use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;

use clap::{Arg, ArgAction, ArgMatches, Command};
use uniform_rng::prelude::*;

use crate::{length, names, output};

/// The usual capacity of a pipe, and a whole number of words.
const BLOCK: usize = 1 << 16;

pub fn command() -> Command {
    let words = Arg::new("words")
        .long("words")
        .action(ArgAction::SetTrue)
        .help("Write the published words instead, little-endian, even if some bits are always 0");
    let bytes = Arg::new("bytes")
        .long("bytes")
        .value_name("BYTES")
        .value_parser(length::parse)
        .help("Stop after this many bytes, such as 1000 or 64M; G is 2^30");
    Command::new("stream")
        .about("Writes a generator's bytes to standard output, until the reader closes the pipe")
        .after_help(
            "They are the bytes of `fill_bytes`: the words themselves if every bit is sound, and\n\
             otherwise their leading bits packed together.",
        )
        .args([
            names::argument().required(true).help("The generator"),
            words,
            bytes,
            names::seed_flag(),
        ])
}

pub fn run(arguments: &ArgMatches) -> ExitCode {
    if io::stdout().is_terminal() {
        return output::refusal("the output is binary; send it to a pipe or a file");
    }
    match write_blocks(arguments, &mut io::stdout().lock()) {
        // A closed pipe is how a test suite says that it has read enough.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => output::failure(&error),
        _ => ExitCode::SUCCESS,
    }
}

fn write_blocks(arguments: &ArgMatches, out: &mut impl Write) -> io::Result<()> {
    let named = names::given(arguments)[0];
    let mut generator = named.seeded(names::seed(arguments));
    let (word_size, as_words) = (named.word_width() as usize / 8, arguments.get_flag("words"));
    let (mut block, mut words) = (vec![0; BLOCK], vec![0; BLOCK / word_size]);
    let mut left: Option<u64> = arguments.get_one("bytes").copied();
    while left != Some(0) {
        if as_words {
            generator.fill_words(&mut words);
            match word_size {
                4 => encode(&words, &mut block, |word| (word as u32).to_le_bytes()),
                _ => encode(&words, &mut block, u64::to_le_bytes),
            }
        } else {
            generator.fill_bytes(&mut block);
        }
        let length = left.map_or(BLOCK as u64, |left| left.min(BLOCK as u64));
        out.write_all(&block[..length as usize])?;
        left = left.map(|left| left - length);
    }
    out.flush()
}

fn encode<const SIZE: usize>(
    words: &[u64],
    block: &mut [u8],
    bytes_of: impl Fn(u64) -> [u8; SIZE],
) {
    block
        .as_chunks_mut()
        .0
        .iter_mut()
        .zip(words)
        .for_each(|(bytes, &word)| *bytes = bytes_of(word));
}
