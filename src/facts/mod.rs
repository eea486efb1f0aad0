//! What a generator states about itself, in its own module.
//!
//! Streams, parallel fills and the catalogue are all written against [`Facts`], and keep no list
//! of their own.

#[cfg(feature = "std")]
pub(crate) mod kept;
mod period;
mod spacing;

pub(crate) use period::Period;
pub(crate) use spacing::Spacing;

use crate::math::distance::Distance;
use crate::{Generator, Jump};

/// A generator's facts. Being private, it seals [`Split`] and [`Spaced`].
pub(crate) trait Facts: Generator + Clone + Send + Sync {
    /// Its name in the catalogue.
    const CATALOGUE_NAME: &'static str;

    /// Another spelling of the name, which released examples accept.
    #[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "only the catalogue reads it"))]
    const CATALOGUE_ALIAS: Option<&'static str> = None;

    /// Present for exactly the [`Spaced`] generators.
    const USUAL_SPACING: Option<Spacing> = None;

    #[cfg_attr(not(feature = "rayon"), allow(dead_code))]
    const JUMP_COST: JumpCost = JumpCost::Microseconds;

    /// A [`JumpPlan`], or `()` for a generator that does not jump.
    type Plan: Clone + Send + Sync + 'static;

    /// Where the plans for its standard spacing are kept, if they are slow to work out.
    #[cfg(feature = "std")]
    fn kept_plans() -> Option<&'static kept::KeptPlans<Self::Plan>> {
        None
    }

    /// What is proved about the cycle that this state is on.
    fn known_period(&self) -> Period;

    /// [`USUAL_SPACING`](Self::USUAL_SPACING), which a generator chosen by name knows only at run time.
    fn known_spacing(&self) -> Option<Spacing> {
        Self::USUAL_SPACING
    }
}

/// Names the `Plan` of a `Facts` impl, and keeps those for its standard spacing. All the types of a
/// generic impl share them, and so must have the same step.
macro_rules! kept_plans {
    ($plan:ty) => {
        type Plan = $plan;

        #[cfg(feature = "std")]
        #[inline]
        fn kept_plans() -> Option<&'static $crate::facts::kept::KeptPlans<$plan>> {
            use $crate::facts::kept::KeptPlans;
            static PLANS: KeptPlans<$plan> = KeptPlans::new();
            Some(&PLANS)
        }
    };
}
pub(crate) use kept_plans;

/// Roughly how long a far jump takes, which decides when a fill is worth sharing among threads.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(not(feature = "rayon"), allow(dead_code))]
pub(crate) enum JumpCost {
    Microseconds,
    Milliseconds,
}

/// A jump of one distance, worked out once and then applied to many states.
pub(crate) trait JumpPlan<G> {
    fn new(distance: Distance) -> Self;

    fn apply(&self, generator: &mut G);
}

/// Where there is nothing to work out, a forward distance is its own plan.
impl<G: Jump> JumpPlan<G> for Distance {
    #[inline]
    fn new(distance: Distance) -> Self {
        assert!(!distance.backward);
        distance
    }

    #[inline]
    fn apply(&self, generator: &mut G) {
        generator.jump_scaled(self.count, self.log2 as u16);
    }
}

/// Takes a jump by kept plans, or else by a new one.
#[inline]
pub(crate) fn jump_by_plan<G: Facts<Plan: JumpPlan<G>>>(generator: &mut G, distance: Distance) {
    if distance.count != 0 && !jump_by_kept_plans(generator, distance) {
        G::Plan::new(distance).apply(generator);
    }
}

/// Takes a jump if its plans are among those that are kept, and tells whether it has.
#[inline]
#[cfg_attr(not(feature = "std"), expect(unused_variables, reason = "nothing is kept"))]
pub(crate) fn jump_by_kept_plans<G: Facts<Plan: JumpPlan<G>>>(
    generator: &mut G,
    distance: Distance,
) -> bool {
    #[cfg(feature = "std")]
    if let (Some(kept), Some(spacing)) = (G::kept_plans(), G::USUAL_SPACING)
        && let Some(plans) = kept.covering(spacing, distance, G::Plan::new)
    {
        plans.for_each(|plan| plan.apply(generator));
        return true;
    }
    false
}

/// A generator whose period is known for every seed, so that it can be cut into streams of a
/// length you choose with [`Streams::with_length`](crate::Streams::with_length). Sealed.
///
/// These are all the named generators that jump, the LCGs with run-time parameters, and
/// [`compat::R`](crate::compat::R). [`Periodic`](crate::streams::Periodic) makes one of any other
/// type that jumps.
#[diagnostic::on_unimplemented(
    note = "for a `Jump` type of your own, state its period: `streams::Periodic::new(generator, period)`"
)]
#[expect(private_bounds, reason = "this seals the trait")]
pub trait Split: Jump + Clone + Send + Sync + Facts<Plan: JumpPlan<Self>> {}

impl<G: Jump + Facts<Plan: JumpPlan<G>>> Split for G {}

/// A generator with a standard spacing of streams and substreams, for
/// [`Streams::new`](crate::Streams::new). Sealed.
///
/// Each one's page gives its spacing, and `docs/streams.md` has them all.
#[diagnostic::on_unimplemented(
    note = "without a standard spacing, choose a length: `Streams::with_length(generator, length)`"
)]
pub trait Spaced: Split {}
