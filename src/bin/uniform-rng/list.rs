//! Names every generator, with its facts.

use std::convert::Infallible;
use std::process::ExitCode;

use clap::{Arg, ArgAction, ArgMatches, Command};
use serde_json::{Value, json};
use uniform_rng::Generator;

use crate::names::{self, Named};
use crate::output;

pub fn command() -> Command {
    let json = Arg::new("json").long("json").action(ArgAction::SetTrue).help("Print it as JSON");
    Command::new("list")
        .about("Lists the generators, with their words, periods and streams")
        .arg(json)
}

pub fn run(arguments: &ArgMatches) -> ExitCode {
    let text = if arguments.get_flag("json") {
        format!("{}\n", names::all().map(object).collect::<Value>())
    } else {
        row(["generator", "bits", "period", "stream", "jumps"])
            + &names::all().map(facts).collect::<String>()
    };
    output::finish(Ok::<_, Infallible>(text))
}

/// The width of its greatest word.
fn bits(named: Named) -> u32 {
    named.seeded(1).word_range().end().ilog2() + 1
}

fn row([name, bits, period, stream, jumps]: [&str; 5]) -> String {
    format!("{name:26} {bits:>4}  {period:10} {stream:8} {jumps}\n")
}

fn facts(named: Named) -> String {
    let power = |log2: f64| format!("2^{}", (10.0 * log2).round() / 10.0);
    let stream = named.stream_length_log2().map_or("-".into(), power);
    let jumps = if named.can_jump() { "yes" } else { "no" };
    row([named.name(), &bits(named).to_string(), &power(named.period_log2()), &stream, jumps])
}

fn object(named: Named) -> Value {
    json!({
        "name": named.name(),
        "bits": bits(named),
        "word_bytes": named.word_width() / 8,
        "period_log2": named.period_log2(),
        "stream_length_log2": named.stream_length_log2(),
        "jumps": named.can_jump(),
    })
}
