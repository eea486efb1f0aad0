//! Any generator behind one type for each width of word, so that the suite is compiled just twice.

use std::any::Any;
use std::convert::Infallible;
use std::fmt::Debug;
use std::ops::RangeInclusive;

use uniform_rng::prelude::*;
use uniform_rng::rand_core::TryRng;
use uniform_rng::{Error, Word};

pub trait Conforming:
    Generator + Rng + Checkpoint + Clone + Eq + Debug + Send + Sync + Any
{
}
impl<G: Generator + Rng + Checkpoint + Clone + Eq + Debug + Send + Sync + Any> Conforming for G {}

trait Erased<W>: Generator<Word = W> + Rng + Debug + Any {
    fn copy(&self) -> Box<dyn Erased<W>>;
    fn resumed(&self) -> Result<Box<dyn Erased<W>>, Error>;
    fn equals(&self, other: &dyn Any) -> bool;
}

impl<G: Conforming> Erased<G::Word> for G {
    fn copy(&self) -> Box<dyn Erased<G::Word>> {
        Box::new(self.clone())
    }
    fn resumed(&self) -> Result<Box<dyn Erased<G::Word>>, Error> {
        Ok(Box::new(G::from_state(self.state())?))
    }
    fn equals(&self, other: &dyn Any) -> bool {
        other.downcast_ref() == Some(self)
    }
}

type AsJump<W> = fn(&mut dyn Any) -> &mut dyn Jump<Word = W>;

#[derive(Debug)]
pub struct Subject<W> {
    inner: Box<dyn Erased<W>>,
    as_jump: Option<AsJump<W>>,
}

impl<W: Word> Subject<W> {
    pub fn new(generator: impl Conforming<Word = W>) -> Self {
        Self { inner: Box::new(generator), as_jump: None }
    }

    pub fn jumping<G: Conforming<Word = W> + Jump>(generator: G) -> Self {
        let as_jump: AsJump<W> = |any| any.downcast_mut::<G>().unwrap();
        Self { as_jump: Some(as_jump), ..Self::new(generator) }
    }

    /// Rebuilt from its own state.
    pub fn resumed(&self) -> Result<Self, Error> {
        Ok(Self { inner: (*self.inner).resumed()?, as_jump: self.as_jump })
    }

    fn jumper(&mut self) -> &mut dyn Jump<Word = W> {
        self.as_jump.unwrap()(&mut *self.inner)
    }
}

impl<W: Word> Clone for Subject<W> {
    fn clone(&self) -> Self {
        Self { inner: (*self.inner).copy(), as_jump: self.as_jump }
    }
}

impl<W: Word> PartialEq for Subject<W> {
    fn eq(&self, other: &Self) -> bool {
        (*self.inner).equals(&*other.inner)
    }
}

impl<W: Word> Generator for Subject<W> {
    type Word = W;

    fn next_word(&mut self) -> W {
        self.inner.next_word()
    }
    fn word_range(&self) -> RangeInclusive<W> {
        self.inner.word_range()
    }
    fn to_f64(&self, word: W) -> f64 {
        self.inner.to_f64(word)
    }
    fn next_f64(&mut self) -> f64 {
        self.inner.next_f64()
    }
    fn next_open_f64(&mut self) -> f64 {
        self.inner.next_open_f64()
    }
    fn next_f32(&mut self) -> f32 {
        self.inner.next_f32()
    }
    fn fill_words(&mut self, out: &mut [W]) {
        self.inner.fill_words(out)
    }
    fn fill_f64(&mut self, out: &mut [f64]) {
        self.inner.fill_f64(out)
    }
    fn fill_f32(&mut self, out: &mut [f32]) {
        self.inner.fill_f32(out)
    }
    fn sound_bits(&self) -> u32 {
        self.inner.sound_bits()
    }
}

impl<W: Word> Jump for Subject<W> {
    fn jump(&mut self, steps: u128) {
        self.jumper().jump(steps);
    }
    fn jump_scaled(&mut self, count: u128, log2: u16) {
        self.jumper().jump_scaled(count, log2);
    }
    fn rewind(&mut self, steps: u128) -> Result<(), Error> {
        self.jumper().rewind(steps)
    }
}

impl<W: Word> TryRng for Subject<W> {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        (*self.inner).try_next_u32()
    }
    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        (*self.inner).try_next_u64()
    }
    fn try_fill_bytes(&mut self, out: &mut [u8]) -> Result<(), Infallible> {
        (*self.inner).try_fill_bytes(out)
    }
}
