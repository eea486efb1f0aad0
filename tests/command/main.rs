//! The `uniform-rng` command, run as a user runs it; and its reader of text, number by number.

mod audit;
mod files;
mod generators;
mod inference;
mod layouts;
mod notes;
mod pipes;
mod plot;
mod precision;
mod properties;
mod reading;
mod refusals;
mod running;
mod stream;
#[allow(dead_code, unused_imports, reason = "the command uses more of it")]
#[path = "../../src/bin/uniform-rng/text/mod.rs"]
mod text;
