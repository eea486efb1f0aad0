//! Flawed generators of many kinds.

mod arithmetic;
mod hashes;
mod nonlinear;
mod planted;
mod shifts;
pub mod specimen;

pub fn all() -> impl Iterator<Item = &'static specimen::Specimen> {
    [
        arithmetic::SPECIMENS,
        shifts::SPECIMENS,
        hashes::SPECIMENS,
        nonlinear::SPECIMENS,
        planted::SPECIMENS,
    ]
    .into_iter()
    .flatten()
}
