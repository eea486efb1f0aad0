//! One suite, run by every generator.

#[macro_use]
mod suite;

mod classical_families;
mod compat;
mod core_families;
mod named;
mod streams;
mod subject;
