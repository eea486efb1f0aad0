//! The theory of generators, and the statistical tests.

mod empirical;
#[path = "../common/levels.rs"]
mod levels;
mod theory;
mod values;
mod words;

const AT_EVERY_LEVEL: &[&str] = &["words::feeding::", "words::reports::"];
