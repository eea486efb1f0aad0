//! The [`Jump`] trait.

use crate::{Error, Generator};

/// Moving through a generator's sequence in time logarithmic in the distance.
///
/// Every jump of this crate's generators fits a thread stack of 128 KiB.
///
/// ```
/// use uniform_rng::{Generator, Jump, MinStd};
///
/// let mut generator = MinStd::new(1)?;
/// generator.jump(9_999);
/// assert_eq!(generator.next_word(), 1_043_618_065);
/// generator.rewind(10_000)?;
/// assert_eq!(generator, MinStd::new(1)?);
/// # Ok::<(), uniform_rng::Error>(())
/// ```
pub trait Jump: Generator {
    /// Moves forward as `steps` calls of [`next_word`](Generator::next_word) would.
    #[inline]
    fn jump(&mut self, steps: u128) {
        self.jump_scaled(steps, 0);
    }

    /// Moves forward by `count * 2^log2` steps.
    fn jump_scaled(&mut self, count: u128, log2: u16);

    /// Moves back by `steps` steps, past the seed if need be.
    ///
    /// # Errors
    ///
    /// If `steps` is not 0 and the step has no inverse. The generator is left as it was.
    fn rewind(&mut self, steps: u128) -> Result<(), Error>;
}

/// The body of a `Jump` impl that hands every call to the generator at `$inner`.
macro_rules! forward_jump {
    ($this:ident => $inner:expr) => {
        #[inline]
        fn jump(&mut $this, steps: u128) {
            $inner.jump(steps);
        }
        #[inline]
        fn jump_scaled(&mut $this, count: u128, log2: u16) {
            $inner.jump_scaled(count, log2);
        }
        #[inline]
        fn rewind(&mut $this, steps: u128) -> Result<(), $crate::Error> {
            $inner.rewind(steps)
        }
    };
}
pub(crate) use forward_jump;

impl<G: Jump + ?Sized> Jump for &mut G {
    forward_jump!(self => (**self));
}

#[cfg(feature = "alloc")]
impl<G: Jump + ?Sized> Jump for alloc::boxed::Box<G> {
    forward_jump!(self => (**self));
}

/// Implements `Jump` for a type whose step always has an inverse, from a function that moves it by
/// a `Distance` in either direction.
macro_rules! impl_jump {
    ([$($generics:tt)*] $generator:ty, $advance:expr) => {
        impl<$($generics)*> $crate::Jump for $generator {
            #[inline]
            fn jump_scaled(&mut self, count: u128, log2: u16) {
                $advance(self, $crate::math::distance::Distance::forward(count, log2));
            }
            #[inline]
            fn rewind(&mut self, steps: u128) -> Result<(), $crate::Error> {
                $advance(self, $crate::math::distance::Distance::backward(steps));
                Ok(())
            }
        }
    };
    ($generator:ty, $advance:expr) => {
        $crate::jump::impl_jump!([] $generator, $advance);
    };
}
pub(crate) use impl_jump;
