//! The published methods behind R's and NumPy's binomials, Poissons, gammas and betas.
//!
//! A value depends on its parameters and its draws alone: nothing is remembered between calls. Each
//! method sets up only what most draws need, so that parameters may change with every call.
//!
//! Letters and constants are the papers'. The constants are rounded as published, and better ones
//! would put a run out of step.

pub(super) mod beta;
pub(super) mod binomial;
pub(super) mod gamma;
pub(super) mod law;
pub(super) mod poisson;
