//! The traits of `rand_core` 0.9 and 0.6. Each method calls that of today's version, so the numbers
//! are the same.

/// Gives a `rand_core::Rng` the `RngCore` of each older version whose feature is on.
macro_rules! impl_older_rng {
    ([$($generics:tt)*] $source:ty) => {
        #[cfg(feature = "rand_core_0_9")]
        impl<$($generics)*> rand_core_0_9::RngCore for $source {
            $crate::older_rand::impl_older_rng!(@methods);
        }

        #[cfg(feature = "rand_core_0_6")]
        impl<$($generics)*> rand_core_0_6::RngCore for $source {
            $crate::older_rand::impl_older_rng!(@methods);

            #[inline]
            fn try_fill_bytes(&mut self, out: &mut [u8]) -> Result<(), rand_core_0_6::Error> {
                rand_core::Rng::fill_bytes(self, out);
                Ok(())
            }
        }
    };
    (@methods) => {
        #[inline]
        fn next_u32(&mut self) -> u32 {
            rand_core::Rng::next_u32(self)
        }
        #[inline]
        fn next_u64(&mut self) -> u64 {
            rand_core::Rng::next_u64(self)
        }
        #[inline]
        fn fill_bytes(&mut self, out: &mut [u8]) {
            rand_core::Rng::fill_bytes(self, out);
        }
    };
}
pub(crate) use impl_older_rng;

/// Gives a `rand_core::SeedableRng` that trait of each older version whose feature is on.
macro_rules! impl_older_seedable {
    ([$($generics:tt)*] $source:ty) => {
        #[cfg(feature = "rand_core_0_9")]
        impl<$($generics)*> rand_core_0_9::SeedableRng for $source {
            $crate::older_rand::impl_older_seedable!(@items);
        }

        #[cfg(feature = "rand_core_0_6")]
        impl<$($generics)*> rand_core_0_6::SeedableRng for $source {
            $crate::older_rand::impl_older_seedable!(@items);
        }
    };
    (@items) => {
        type Seed = <Self as rand_core::SeedableRng>::Seed;

        #[inline]
        fn from_seed(seed: Self::Seed) -> Self {
            rand_core::SeedableRng::from_seed(seed)
        }
        #[inline]
        fn seed_from_u64(seed: u64) -> Self {
            rand_core::SeedableRng::seed_from_u64(seed)
        }
    };
}
pub(crate) use impl_older_seedable;
