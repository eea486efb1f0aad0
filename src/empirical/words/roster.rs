//! Which tests run, on which bits, and on how much of the input.

use std::boxed::Box;
use std::vec;
use std::vec::Vec;

use super::kernel::low_mask;
use super::probe::{BitField, Probe, Remembered, Search, Shape, View};
use super::probes::birthdays::Birthdays;
use super::probes::differences::Differences;
use super::probes::distances::Distances;
use super::probes::echoes::Echoes;
use super::probes::extremes::Extremes;
use super::probes::frequency::Frequency;
use super::probes::gaps::Gaps;
use super::probes::lags::Lags;
use super::probes::lattice::Planes;
use super::probes::linear::Linear;
use super::probes::pairs::{Pairing, Pairs};
use super::probes::patterns::Patterns;
use super::probes::remainders::{RemainderTriples, Remainders};
use super::probes::repeats::Repeats;
use super::probes::sparse::Sparse;
use super::probes::triples::Triples;
use super::probes::weights::Weights;

/// The number of units from which the less usual searches are made.
const LATER: u64 = 1 << 16;

/// A test, and the share of a long input that it can afford.
pub(super) struct Seat {
    pub(super) probe: Box<dyn Probe>,
    /// The test takes one batch in this many.
    pub(super) one_in: u64,
}

struct Roster {
    shape: Shape,
    width: u32,
    seats: Vec<Seat>,
}

/// A report keeps this order, so the plainest account of a flaw comes first.
pub(super) fn roster(shape: Shape) -> Vec<Seat> {
    let mut roster = Roster { shape, width: shape.width, seats: Vec::new() };
    roster.single_bits();
    roster.arithmetic();
    roster.patterns();
    roster.weights();
    roster.repeats();
    roster.linearity();
    roster.seats
}

impl Roster {
    fn count(&mut self, one_in: u64, probe: impl Probe + 'static) {
        // Narrow units come twice as many to the byte.
        let one_in = if self.width <= 32 && one_in > 1 { 2 * one_in } else { one_in };
        self.seats.push(Seat { probe: Box::new(probe), one_in });
    }

    fn search(&mut self, search: impl Search + 'static) {
        self.count(1, Remembered::new(search));
    }

    fn high(&self, bits: u32) -> BitField {
        BitField::high(bits, self.width)
    }

    /// The lowest and the highest bits of a unit.
    fn ends(&self, bits: u32) -> Vec<BitField> {
        if bits < self.width {
            vec![BitField::low(bits), self.high(bits)]
        } else {
            vec![self.high(bits)]
        }
    }

    fn single_bits(&mut self) {
        let width = self.width;
        self.count(1, Frequency::new(width, 0));
        for lag in [1, 2, 4, 8, 16] {
            self.count(16, Frequency::new(width, lag));
        }
        self.count(8, Pairs::new(width, Pairing::Within, usize::MAX));
        self.count(8, Pairs::new(width, Pairing::Across(1..2), 8));
        self.count(16, Pairs::new(width, Pairing::Across(2..5), 4));
        self.count(64, Pairs::new(width, Pairing::Across(5..33), 1));
        self.count(16, Pairs::new(width, Pairing::Same(2..129), 1));
        for (lag, tiles) in [(1, 8), (2, 4), (4, 4), (8, 2), (16, 2), (256, 2), (4096, 2)] {
            self.count(8, Pairs::new(width, Pairing::Flips(lag), tiles));
        }
        self.search(Triples { width });
        for field in [BitField::low(1), self.high(1), BitField::low(width)] {
            self.count(64, Echoes::new(field));
        }
    }

    fn arithmetic(&mut self) {
        let (shape, width) = (self.shape, self.width);
        let top = |shape: Shape, bits| View::new(shape, BitField::high(bits, shape.word_bits));
        let units = shape.unsplit();
        let mut views = vec![(top(units, 24), 0)];
        if shape.words_per_unit > 1 && shape.word_bits >= 6 {
            views.push((top(shape, 24), 0));
        }
        // These find narrow words that were joined, and wide ones that were cut in two.
        views.push((top(units, 24).every(2, 1), LATER));
        if width > 32 {
            views.push((View::new(units, BitField::high(24, 32)), LATER));
        }
        for (view, from_length) in views {
            self.search(Planes::new(view, from_length));
            self.search(Lags::new(view, false));
        }
        self.search(Planes::new(top(units, 14), LATER));
        self.search(Planes::new(View::new(units, BitField::low(16)), LATER));
        self.search(Planes::across_blocks(top(units, 24)));
        self.search(Lags::new(top(units, 64), true));
        self.count(4, Extremes::new(width));
        self.count(1, Differences::new(width));
        for (pieces, one_in) in [(1, 4), (2, 32), (4, 32)] {
            self.count(one_in, Remainders::new(width, pieces));
        }
        self.search(RemainderTriples { width });
    }

    fn patterns(&mut self) {
        let width = self.width;
        // Only the whole input shows the evenness of a generator with 32 bits of state.
        self.count(if width <= 32 { 1 } else { 8 }, Patterns::new(width, 0, 16, 1));
        for shift in (8..width).step_by(8) {
            self.count(if shift % 16 == 0 { 8 } else { 16 }, Patterns::new(width, shift, 16, 1));
        }
        for bits in [1, 2, 4, 8] {
            self.count(8, Patterns::new(width, 0, bits, 16 / bits));
            self.count(8, Patterns::new(width, width - bits, bits, 16 / bits));
        }
        self.count(8, Patterns::new(width, width - 4, 8, 2));
        for shift in (4..width - 4).step_by(4) {
            self.count(64, Patterns::new(width, shift, 4, 3));
        }
    }

    fn weights(&mut self) {
        let (width, whole) = (self.width, BitField::low(self.width));
        self.count(4, Weights::of_blocks(whole, 0..1, 8));
        self.count(4, Weights::of_blocks(whole, 1..3, 6));
        self.count(2, Weights::of_blocks(whole, 3..5, 6));
        self.count(1, Weights::of_blocks(whole, 5..15, 6));
        for (pieces, one_in) in [(2, 16), (4, 16), (8, 64)] {
            self.count(one_in, Weights::of_pieces(width, pieces, 8));
        }
        for (field, first) in
            [(BitField::low(1), 2), (BitField::low(4), 1), (BitField::low(8), 0), (self.high(4), 1)]
        {
            self.count(16, Weights::of_blocks(field, first..3, 6));
            self.count(4, Weights::of_blocks(field, 3..13, 6));
        }
        for (lag, one_in) in
            [(0, 4), (1, 2), (2, 8), (3, 16), (4, 16), (8, 16), (64, 16), (1024, 16)]
        {
            self.count(one_in, Distances::new(width, lag));
        }
    }

    fn repeats(&mut self) {
        let width = self.width;
        self.count(2, Repeats::new(width));
        self.count(8, Gaps::new(BitField::low(16), 16));
        self.count(16, Gaps::new(self.high(16), 16));
        self.count(16, Gaps::new(BitField::low(4), 16));
        self.count(16, Gaps::new(BitField::low(width / 16 * 16), 16));
        match self.shape.word_bits {
            bits @ 3..=8 => self.count(128, Gaps::new(BitField::low(width), bits)),
            _ => self.count(32, Gaps::new(self.high(8), 8)),
        }
        for (bits, one_in) in [(32, 128), (8, 128), (4, 64)] {
            for field in self.ends(bits) {
                self.count(one_in, Birthdays::new(field));
            }
        }
        self.count(1, Sparse::new(BitField::low(width), 8));
        for bits in [4, 8, 16, 32].into_iter().filter(|&bits| bits < width) {
            for field in self.ends(bits) {
                self.count(1, Sparse::new(field, if bits == 4 { 8 } else { 9 }));
            }
        }
    }

    fn linearity(&mut self) {
        let width = self.width;
        let each = |bits: core::ops::Range<u32>| bits.map(|bit| 1 << bit).collect();
        // That is enough for degree 44 497, the highest in common use.
        self.search(Linear::new(vec![1, 2, 1 << (width - 1)], 90_112, 6));
        self.search(Linear::new(each(width / 2 - 1..width / 2 + 1), 40_960, 3));
        self.search(Linear::new(each(2..width - 1), 1 << 11, width.div_ceil(32).into()));
        self.search(Linear::new(vec![low_mask(width)], 1 << 12, 3));
        self.search(Linear::new(vec![1, 1 << (width - 1)], 1 << 12, 1).in_blocks(2));
        for block in [4, 40, 48] {
            self.search(Linear::new(vec![1], 40_960, 0).thinned(block));
        }
        self.search(Linear::new(vec![low_mask(width)], 1 << 12, 1).in_blocks(2));
        self.search(Linear::new(vec![low_mask(width)], (16 * width + 128).into(), 0).in_blocks(16));
    }
}
