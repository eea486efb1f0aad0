//! Asking for memory before it is written.

use core::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};

use fearless_simd::prelude::*;

/// Starts to bring `count` values into the cache. It is only a hint, so any address will do.
#[inline(always)]
pub(crate) fn prefetch_on_avx512<S: Simd, T>(simd: S, start: *const T, count: usize) {
    if let Some(token) = simd.level().as_avx512() {
        for line in 0..(count * size_of::<T>()).div_ceil(64) {
            prefetch_line(token, start.cast::<i8>().wrapping_add(64 * line));
        }
    }
}

fearless_simd::kernel!(
    #[inline(always)]
    fn prefetch_line(token: Avx512, address: *const i8) {
        // SAFETY: a prefetch reads and writes nothing, and cannot fault at any address.
        #[allow(unsafe_code, unused_unsafe, reason = "Rust 1.89 declares the intrinsic unsafe")]
        unsafe {
            _mm_prefetch::<_MM_HINT_T0>(address)
        };
    }
);
