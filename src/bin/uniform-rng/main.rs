//! The `uniform-rng` command. `docs/command.md` is its manual.
//!
//! The examples `audit`, `battery`, `lattice` and `stream` share some of these modules, so
//! those modules need no more than the example's own features.

mod audit;
mod battery;
mod expression;
mod file_flags;
mod input;
mod interrupt;
mod length;
mod list;
mod names;
mod output;
mod picture;
mod planes;
mod plot;
mod plot_any;
mod progress;
mod read;
mod source;
mod stream;
mod subject;
mod test;
mod trial;
mod verdict;

use std::process::ExitCode;

use clap::Command;

fn main() -> ExitCode {
    let arguments = Command::new("uniform-rng")
        .version(env!("CARGO_PKG_VERSION"))
        .about("Tests, lists, streams, audits and plots uniform random number generators")
        .subcommands([
            test::command(),
            list::command(),
            stream::command(),
            audit::command(),
            plot_any::command(),
        ])
        .subcommand_required(true)
        .arg_required_else_help(true)
        .get_matches();
    match arguments.subcommand() {
        Some(("test", arguments)) => test::run(arguments),
        Some(("list", arguments)) => list::run(arguments),
        Some(("stream", arguments)) => stream::run(arguments),
        Some(("audit", arguments)) => audit::run(arguments),
        Some(("plot", arguments)) => plot_any::run(arguments),
        _ => unreachable!("clap requires one of the subcommands"),
    }
}
