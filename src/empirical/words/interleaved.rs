//! Several generators read in turn.

use core::ops::RangeInclusive;
use std::vec;
use std::vec::Vec;

use crate::word::Packing;
use crate::{Error, ErrorKind, Generator, memory};

/// One word from each of several generators in turn.
///
/// Parallel runs go wrong when their streams depend on each other, though each is sound alone.
/// Interleaving turns that into a flaw of one sequence, which a [`Judge`](super::Judge) can find.
///
/// ```
/// use uniform_rng::empirical::words::{Interleaved, Judge, Verdict};
/// use uniform_rng::Mrg32k3a;
///
/// // Seeds in proportion give sequences in proportion.
/// let seeded = (1..=4).map(|seed| Mrg32k3a::new([seed; 6])).collect::<Result<Vec<_>, _>>()?;
/// let mut together = Interleaved::new(seeded)?;
/// let report = Judge::for_generator(&together, 1 << 20)?.run(&mut together)?;
/// assert_eq!(report.verdict(), Verdict::Fail);
/// # Ok::<(), uniform_rng::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Interleaved<G> {
    generators: Vec<G>,
    turn: usize,
}

impl<G: Generator> Interleaved<G> {
    /// Starts with the first generator. Words become uniforms by that generator's rule.
    ///
    /// # Errors
    ///
    /// If there is no generator, their ranges of words differ, or they do not fit in memory.
    pub fn new(generators: impl IntoIterator<Item = G>) -> Result<Self, Error> {
        let generators: Vec<G> = memory::collect(generators)?;
        let refusal = |rule| Error::new(ErrorKind::Parameter, "generators", rule);
        let range = generators.first().ok_or(refusal("must not be empty"))?.word_range();
        match generators.iter().position(|generator| generator.word_range() != range) {
            Some(index) => Err(refusal("must have the same range of words as the first").at(index)),
            None => Ok(Self { generators, turn: 0 }),
        }
    }
}

impl<G: Generator> Generator for Interleaved<G> {
    type Word = G::Word;

    fn next_word(&mut self) -> G::Word {
        let word = self.generators[self.turn].next_word();
        self.turn = (self.turn + 1) % self.generators.len();
        word
    }

    fn word_range(&self) -> RangeInclusive<G::Word> {
        self.generators[0].word_range()
    }

    fn to_f64(&self, word: G::Word) -> f64 {
        self.generators[0].to_f64(word)
    }

    fn fill_words(&mut self, out: &mut [G::Word]) {
        const ROUNDS: usize = 1 << 12;
        let count = self.generators.len();
        let mut share = vec![G::Word::default(); out.len().div_ceil(count).min(ROUNDS)];
        for chunk in out.chunks_mut(count.saturating_mul(ROUNDS)) {
            for offset in 0..count.min(chunk.len()) {
                let places = chunk[offset..].iter_mut().step_by(count);
                let share = &mut share[..places.len()];
                self.generators[(self.turn + offset) % count].fill_words(share);
                places.zip(share).for_each(|(place, word)| *place = *word);
            }
            self.turn = (self.turn + chunk.len()) % count;
        }
    }

    fn sound_bits(&self) -> u32 {
        self.generators.iter().map(G::sound_bits).fold(u32::MAX, u32::min)
    }

    fn packing(&self) -> Packing {
        self.generators[0].packing()
    }
}
