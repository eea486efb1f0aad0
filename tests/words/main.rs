//! The test of words.

#![cfg(feature = "analysis")]

mod calibration;
mod feeding;
mod flaws;
mod ranges;
mod reports;
mod verdicts;
mod zoo;
