//! Vectors of 128-bit numbers, which each instruction set holds in its own way.

use fearless_simd::Simd;

pub(crate) type Half<W> = <<W as WideLanes>::Simd as Simd>::u64s;

/// As many 128-bit numbers as a vector has 64-bit lanes.
pub(crate) trait WideLanes: Copy {
    type Simd: Simd;

    fn from_fn(simd: Self::Simd, number: impl Fn(usize) -> u128) -> Self;

    /// `a self + c`, modulo 2^128.
    fn mul_add(self, a_and_c: [Self; 2]) -> Self;

    /// The high and the low 64 bits.
    fn halves(self) -> (Half<Self>, Half<Self>);
}
