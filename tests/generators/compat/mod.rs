//! `compat` against the real systems. Each file in `fixtures/` is the output of the script beside
//! it, whose first line is its command.

#[cfg(feature = "ports")]
mod arguments;
mod c;
mod fixture;
#[cfg(feature = "ports")]
mod hand_overs;
mod java;
mod r;
mod twisters;
