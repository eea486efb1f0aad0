//! x86 instructions that the portable operations do not reach.

#[cfg(feature = "std")]
pub(crate) mod carryless;
pub(crate) mod halves;
pub(crate) mod limbs;
pub(crate) mod permute;
pub(crate) mod prefetch;
pub(crate) mod twister;
pub(crate) mod variates;
pub(crate) mod wide;

/// Calls an AVX-512 or an AVX2 kernel on generic vectors, or gives `None` at other levels. The
/// copies through bytes change only the type, and compile to nothing.
macro_rules! native {
    ($avx512:expr, $avx2:expr, [$first:ident $(, $vector:ident)*] $(, $argument:expr)?) => {
        match core::mem::size_of_val(&$first) {
            64 => $crate::simd::x86::native!(@call $avx512, as_avx512, u8x64, $first, [$first $(, $vector)*] $(, $argument)?),
            32 => $crate::simd::x86::native!(@call $avx2, as_avx2, u8x32, $first, [$first $(, $vector)*] $(, $argument)?),
            _ => None,
        }
    };
    (@call $kernel:expr, $level:ident, $bytes:ident, $first:ident, [$($vector:ident),+] $(, $argument:expr)?) => {
        if let Some(token) = $first.token().level().$level() {
            let raw = $kernel(
                token,
                $(fearless_simd::$bytes::from_slice(token, $vector.to_bytes().as_slice()).into(),)+
                $($argument)?
            );
            let bytes: fearless_simd::$bytes<_> = raw.simd_into(token);
            Some(Bytes::from_bytes(SimdBase::from_slice($first.token(), bytes.as_slice())))
        } else {
            None
        }
    };
}
pub(crate) use native;
