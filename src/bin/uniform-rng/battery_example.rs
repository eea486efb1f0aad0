//! Runs a battery of statistical tests on a generator.
//! It is `uniform-rng test --battery`, without the feature `cli`.
//!
//! ```text
//! cargo run --release --features analysis --example battery -- minstd
//! ```

mod battery;
mod names;
mod output;
mod progress;

use std::process::ExitCode;

use clap::{Arg, ArgAction, Command};

fn command() -> Command {
    let switch = |name: &'static str, help: &'static str| {
        Arg::new(name).long(name).action(ArgAction::SetTrue).help(help)
    };
    let generators =
        names::argument().num_args(1..).action(ArgAction::Append).required_unless_present("all");
    Command::new("battery")
        .about("Runs a battery of statistical tests on each named generator")
        .after_help("The exit status is 0 if all passed, 1 if any failed, and 2 if they could not be tested.")
        .args([
            generators.help("The generators to test"),
            switch("all", "Test every generator").conflicts_with("generator"),
            switch("thorough", "Run the thorough battery, which takes about a minute, instead of the quick one"),
            switch("table", "Print one row of a Markdown table for each generator, instead of its report"),
            names::seed_flag(),
        ])
}

fn main() -> ExitCode {
    let arguments = command().get_matches();
    let [all, thorough, table] = ["all", "thorough", "table"].map(|id| arguments.get_flag(id));
    let generators = if all { names::all().collect() } else { names::given(&arguments) };
    battery::run(&generators, thorough, table, names::seed(&arguments))
}

#[test]
fn it_takes_the_released_flags() {
    let parse = |line: &str| command().try_get_matches_from(line.split(' '));
    let arguments = parse("battery mt19937 --thorough --table --seed 7 mcg59").unwrap();
    assert_eq!((names::given(&arguments).len(), names::seed(&arguments)), (2, 7));
    assert!(parse("battery --all").is_ok() && parse("battery --all randu").is_err());

    let error = parse("battery mt1993").unwrap_err();
    assert_eq!(error.exit_code(), 2);
    assert!(error.to_string().contains("wichmann-hill"), "{error}");
}
