//! Subtract-with-borrow, with discarding.

use core::array;

use crate::{Error, ErrorKind, Word};

/// Both widths hold 576 bits, which the seedings draw as 24 words of 32.
pub(super) const SEED_WORDS: usize = 24;

/// `x[n] = (x[n-SHORT] - x[n-LONG] - carry) mod 2^BITS`; the carry is whether that wrapped. The
/// first `KEPT` of every `BLOCK` values are output.
#[derive(Clone)]
pub(super) struct Borrowing<
    W: Word,
    const BITS: u32,
    const SHORT: usize,
    const LONG: usize,
    const KEPT: u8,
    const BLOCK: u16,
> {
    ring: [W; LONG],
    oldest: usize,
    carry: bool,
    used: u8,
}

impl<
    W: Word,
    const BITS: u32,
    const SHORT: usize,
    const LONG: usize,
    const KEPT: u8,
    const BLOCK: u16,
> Borrowing<W, BITS, SHORT, LONG, KEPT, BLOCK>
{
    const GREATEST: u64 = (1 << BITS) - 1;

    pub(super) fn seeded(words: [u32; SEED_WORDS]) -> Self {
        let word = |i: usize| match BITS {
            ..=32 => words[i].into(),
            _ => u64::from(words[2 * i + 1]) << 32 | u64::from(words[2 * i]),
        };
        let ring = array::from_fn(|i| W::from_low_bits(word(i) & Self::GREATEST));
        Self { ring, oldest: 0, carry: ring[LONG - 1] == W::default(), used: 0 }
    }

    pub(super) fn from_state((ring, carry, used): ([W; LONG], bool, u8)) -> Result<Self, Error> {
        if used >= KEPT {
            return Err(
                Error::seed("used words", used.into(), "must be below {}").bound(KEPT.into())
            );
        }
        if let Some(i) = ring.iter().position(|&word| word.into() > Self::GREATEST) {
            let error = Error::seed("table", ring[i].into().into(), "must be at most {}");
            return Err(error.at(i).bound(Self::GREATEST.into()));
        }
        if ring == [W::from_low_bits(if carry { Self::GREATEST } else { 0 }); LONG] {
            let rule = "never moves; its bits and the carry must not all be equal";
            return Err(Error::new(ErrorKind::Seed, "table", rule));
        }
        Ok(Self { ring, oldest: 0, carry, used })
    }

    pub(super) fn state(&self) -> ([W; LONG], bool, u8) {
        (array::from_fn(|i| self.ring[(self.oldest + i) % LONG]), self.carry, self.used)
    }

    #[inline]
    pub(super) fn next_word(&mut self) -> W {
        let word = self.step();
        self.used += 1;
        if self.used == KEPT {
            self.used = 0;
            self.discard();
        }
        word
    }

    /// Replaces the oldest word, which is at `i`, and returns the new carry.
    #[inline]
    fn renew(&mut self, i: usize, carry: bool) -> bool {
        let recent: u64 = self.ring[if i < SHORT { i + LONG - SHORT } else { i - SHORT }].into();
        let difference = recent.wrapping_sub(self.ring[i].into()).wrapping_sub(carry.into());
        self.ring[i] = W::from_low_bits(difference & Self::GREATEST);
        difference.cast_signed() < 0
    }

    #[inline]
    fn step(&mut self) -> W {
        let i = self.oldest;
        self.carry = self.renew(i, self.carry);
        self.oldest = if i + 1 < LONG { i + 1 } else { 0 };
        self.ring[i]
    }

    /// Passes the rest of a block.
    #[inline]
    fn discard(&mut self) {
        let mut left = usize::from(BLOCK - u16::from(KEPT));
        while left > 0 {
            if self.oldest == 0 && left >= LONG {
                self.lap();
                left -= LONG;
            } else {
                self.step();
                left -= 1;
            }
        }
    }

    /// `LONG` steps from the start of the ring, where every index is a constant.
    #[inline]
    fn lap(&mut self) {
        self.carry = (0..LONG).fold(self.carry, |carry, i| self.renew(i, carry));
    }
}

#[test]
fn discarding_by_laps_equals_single_steps() {
    fn check<W: Word, const BITS: u32, const SHORT: usize, const LONG: usize>() {
        let seeds =
            [array::from_fn(|i| 0x9E37_79B9u32.wrapping_mul(i as u32)), [u32::MAX; SEED_WORDS]];
        for mut fast in seeds.map(Borrowing::<W, BITS, SHORT, LONG, 1, 389>::seeded) {
            let mut plain = fast.clone();
            // Each round starts at another place in the ring.
            for _ in 0..LONG {
                fast.next_word();
                (0..389).for_each(|_| _ = plain.step());
                assert_eq!(fast.state(), plain.state());
            }
        }
    }
    check::<u32, 24, 10, 24>();
    check::<u64, 48, 5, 12>();
}
