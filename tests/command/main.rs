//! The `uniform-rng` command, run as a user runs it; and its reader, number by number.

mod arrays;
mod audit;
mod files;
mod findings;
mod generators;
mod inference;
mod json;
mod layouts;
mod notes;
mod pipes;
mod plot;
mod properties;
mod reading;
mod refusals;
mod running;
mod spellings;
mod stream;

#[allow(dead_code, reason = "the command uses more of it")]
#[path = "../../src/bin/uniform-rng/interrupt.rs"]
mod interrupt;
#[allow(dead_code, unused_imports, reason = "the command uses more of it")]
#[path = "../../src/bin/uniform-rng/read/mod.rs"]
mod read;
