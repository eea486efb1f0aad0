//! How good are these parameters? Exact answers, without running through a period.
//!
//! | Question | Ask |
//! | --- | --- |
//! | Tail and period of an LCG | [`cycle`] |
//! | Tail and period of any step function | [`walk_cycle`] |
//! | Why is the period short? | [`hull_dobell_failures`], [`lcg_type`], [`multiplicative_order`] |
//! | Potency, mean, variance, serial correlation | [`potency`], [`moments`] |
//! | Primitive roots | [`is_primitive_root`], [`primitive_roots`], [`count_primitive_roots`] |
//! | Has an MRG or a shift register its longest period? | [`is_primitive_mrg`], [`is_primitive_gf2`], [`is_primitive_gf2_taps`] |
//! | How far apart are the planes that hold the tuples? | [`spectral`], [`Lattice`] |
//! | The same for an LCG whose modulus is above 2^64 | [`Lcg128Params`] |
//! | Which multiplier is best? | [`MultiplierSearch`] |
//! | How evenly do some points fill the cube? | [`star_discrepancy`], [`l2_star_discrepancy`] |
//! | How even is a generator that is linear modulo 2? | [`equidistribution`] |
//!
//! ```
//! use uniform_rng::{LcgParams, theory};
//!
//! let params = LcgParams::new(69_069, 1, 1 << 32)?;
//! assert_eq!(theory::cycle(params, 0).period, 1 << 32);
//! assert_eq!(theory::potency(params), Some(16));
//! // In six dimensions the points lie on planes 1/sqrt(242) apart.
//! assert_eq!(theory::spectral(params, 6)?.nu_squared(), 242);
//! # Ok::<(), uniform_rng::Error>(())
//! ```

mod conditions;
mod discrepancy;
mod equidistribution;
mod exact;
mod lattice;
mod lcg128;
mod moments;
mod period;
mod primitive;
mod roots;
mod search;

pub use conditions::{
    HullDobellFailure, LcgType, hull_dobell_failures, lcg_type, potency, type_a_equivalent,
};
pub use discrepancy::{l2_star_discrepancy, star_discrepancy};
pub use equidistribution::{Equidistribution, equidistribution};
pub use exact::{ExactInt, Fraction};
pub use lattice::spectral::Spectral;
pub use lattice::{Lattice, spectral};
pub use lcg128::Lcg128Params;
pub use moments::{Moments, moments};
pub use period::{Cycle, Cycle128, cycle, walk_cycle};
pub use primitive::{is_primitive_gf2, is_primitive_gf2_taps, is_primitive_mrg};
pub use roots::{
    PrimitiveRoots, count_primitive_roots, is_primitive_root, multiplicative_order,
    next_primitive_root, primitive_roots,
};
pub use search::{MultiplierSearch, RatedMultiplier, SearchProgress};
