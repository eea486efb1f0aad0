//! The kind code, which is the first element of `.Random.seed`.

use super::kinds::RKind;
use crate::{Error, ErrorKind};

/// R's `sample.kind`: how `sample` turns uniforms into an index.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SampleKind {
    /// `"Rounding"`, the only kind before R 3.6. It is measurably uneven on large populations.
    Rounding,
    /// `"Rejection"`, the default from R 3.6 on.
    Rejection,
}

/// In decimal, from the right: two digits for the generator, two for the normal kind, one for the
/// sample kind, and one for the binomial kind, which R's development version adds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Code(u32);

const NORMAL_UNIT: u32 = 100;
const SAMPLE_UNIT: u32 = 10_000;
const BINOM_UNIT: u32 = 100_000;

impl Code {
    /// "Inversion" and "Rejection": the defaults from R 3.6 on.
    pub(super) const DEFAULT: Self = Self(10_400);

    pub(super) fn new<G: RKind>(code: i64) -> Result<Self, Error> {
        let refuse = |rule| Err(Error::new(ErrorKind::Seed, "kind code", rule).signed(code.into()));
        match u32::try_from(code).map(Self) {
            Ok(code) if code.has_known_kinds() && code.0 % NORMAL_UNIT == G::KIND => Ok(code),
            Ok(code) if code.has_known_kinds() => refuse(G::WRONG_KIND),
            _ => refuse(
                "must be generator + 100 * normal kind (0 to 5) + 10000 * sample kind (0 or 1) \
                 + 100000 * binom kind (0 or 1)",
            ),
        }
    }

    #[inline]
    fn has_known_kinds(self) -> bool {
        self.normal_kind() <= 5 && self.sample_digit() <= 1 && self.0 / BINOM_UNIT <= 1
    }

    #[inline]
    pub(super) fn get(self) -> u32 {
        self.0
    }

    #[inline]
    fn normal_kind(self) -> u32 {
        self.0 % SAMPLE_UNIT / NORMAL_UNIT
    }

    #[cfg(feature = "ports")]
    #[inline]
    pub(super) fn check_normal_kind(self) -> Result<(), Error> {
        let rule = "must be 4, \"Inversion\"; R's other normal kinds are not covered";
        match self.normal_kind() {
            4 => Ok(()),
            kind => Err(Error::parameter("normal kind", kind.into(), rule)),
        }
    }

    #[cfg(feature = "ports")]
    #[inline]
    pub(super) fn check_binom_kind(self) -> Result<(), Error> {
        let rule = "must be 0, the method up to R 4.6; it is the sixth digit of the kind code";
        match self.0 / BINOM_UNIT {
            0 => Ok(()),
            kind => Err(Error::parameter("binom.kind", kind.into(), rule)),
        }
    }

    #[inline]
    fn sample_digit(self) -> u32 {
        self.0 % BINOM_UNIT / SAMPLE_UNIT
    }

    #[inline]
    pub(super) fn sample_kind(self) -> SampleKind {
        if self.sample_digit() == 0 { SampleKind::Rounding } else { SampleKind::Rejection }
    }

    #[inline]
    pub(super) fn with_sample_kind(self, kind: SampleKind) -> Self {
        let digit = u32::from(kind == SampleKind::Rejection);
        Self(self.0 - self.sample_digit() * SAMPLE_UNIT + digit * SAMPLE_UNIT)
    }

    pub(super) fn with_generator<G: RKind>(self) -> Self {
        Self(self.0 - self.0 % NORMAL_UNIT + G::KIND)
    }
}
