//! Vector fills for generators whose step is serial.
//!
//! A block of the sequence is cut into one run per lane. Each lane jumps to the start of its run,
//! all lanes step together, and the results are transposed into order. With four lanes and runs of
//! 16, the first step gives words 0, 16, 32 and 48, and the next gives 1, 17, 33 and 49.

use fearless_simd::SimdIntElement;
use fearless_simd::prelude::*;

use crate::Generator;
use crate::simd::output::Output;
use crate::simd::permute::transpose;
use crate::simd::{Aligned, MAX_LANES, unrolled, vectorised};

/// Base-2 logarithms of the run lengths, one for each tier. Long runs spread the cost of jumping;
/// short ones keep short fills on the vector path.
pub(crate) const RUN_LOG2: [u32; TIERS] = [8, 6, 4];
pub(crate) const TIERS: usize = 3;

/// A generator that can run one copy of itself in each lane.
pub(crate) trait Lanes: Generator<Word: SimdIntElement> + Sized {
    /// The state of every lane.
    type Vectors<S: Simd>;

    /// What `spread` needs to jump to each lane's run. Working it out takes the compiler up to half a
    /// second. As a constant that only generic code reads, it is left to programs that use it.
    /// A value that is nothing but `&call()` is worked out at once, so put a `let` in it.
    type Jumps: 'static;
    const JUMPS: &'static Self::Jumps;

    /// Whether the step is slow without a fused multiply-add.
    const NEEDS_FMA: bool = false;

    /// A shorter block would not repay entering the kernel and spreading the lanes.
    const SHORTEST_BLOCK: usize = 64;

    /// Lane `i` is this generator after `i * 2^RUN_LOG2[tier]` steps.
    fn spread<S: Simd>(&self, simd: S, jumps: &Self::Jumps, tier: usize) -> Self::Vectors<S>;

    fn step<S: Simd>(lanes: &mut Self::Vectors<S>) -> Vector<S, Self>;

    fn last_lane<S: Simd>(lanes: &Self::Vectors<S>) -> Self;

    /// Fills whole blocks by lanes, and the rest by single steps. A short fill inlines to the same code
    /// as a loop of single calls.
    #[inline(always)]
    fn fill<O: Output<Self::Word>>(&mut self, out: &mut [O::Value]) {
        let filled =
            if out.len() < Self::SHORTEST_BLOCK { 0 } else { fill_blocks::<Self, O>(self, out) };
        for value in &mut out[filled..] {
            *value = O::convert(self.next_word());
        }
    }
}

/// A vector of a generator's words.
pub(crate) type Vector<S, G> = <<G as Generator>::Word as SimdIntElement>::Native<S>;

/// Fills as many whole blocks as fit, and returns how many values that is.
#[inline(never)]
fn fill_blocks<G: Lanes, O: Output<G::Word>>(generator: &mut G, out: &mut [O::Value]) -> usize {
    if const { G::NEEDS_FMA } {
        vectorised!(fma simd => blocks::<_, G, O>(simd, generator, out), else => 0)
    } else {
        vectorised!(simd => blocks::<_, G, O>(simd, generator, out), else => 0)
    }
}

#[inline(always)]
fn blocks<S: Simd, G: Lanes, O: Output<G::Word>>(
    simd: S,
    generator: &mut G,
    out: &mut [O::Value],
) -> usize {
    // An aligned local makes the compiler align the stack, and with it the vectors it spills.
    core::hint::black_box(&mut Aligned(0u8));
    let lane_count = <Vector<S, G>>::LEN;
    let mut filled = 0;
    while let Some(tier) = RUN_LOG2
        .iter()
        .position(|&log2| (G::SHORTEST_BLOCK..=out.len() - filled).contains(&(lane_count << log2)))
    {
        let block = &mut out[filled..][..lane_count << RUN_LOG2[tier]];
        let mut lanes = generator.spread(simd, G::JUMPS, tier);
        run::<S, G::Word, O>(
            simd,
            #[inline(always)]
            || G::step(&mut lanes),
            block,
        );
        *generator = G::last_lane(&lanes);
        filled += block.len();
    }
    filled
}

/// Fills `block` with each lane's run in turn. The length of a run is a multiple of the lanes.
#[inline(always)]
fn run<S: Simd, W: SimdIntElement, O: Output<W>>(
    simd: S,
    mut step: impl FnMut() -> W::Native<S>,
    block: &mut [O::Value],
) {
    let lane_count = <W::Native<S>>::LEN;
    let run = block.len() / lane_count;
    for tile in 0..run / lane_count {
        let mut rows = [SimdBase::splat(simd, W::default()); MAX_LANES];
        unrolled!(i in <W::Native<S>>::LEN => rows[O::slot(i, lane_count)] = step());
        transpose::<S, _>(&mut rows);
        unrolled!(lane in <W::Native<S>>::LEN => {
            O::store_slots::<S>(rows[lane], &mut block[lane * run + tile * lane_count..]);
        });
    }
}
