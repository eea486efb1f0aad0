//! Extends `plot` to files and to generators that have no lattice.

use std::iter::repeat_with;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{ArgMatches, Command};
use uniform_rng::Generator;

use crate::input::{self, Input};
use crate::names::Named;
use crate::picture::Series;
use crate::plot::{self, Plotted};
use crate::source::{self, Source};
use crate::subject::Subject;
use crate::{file_flags, output, planes};

/// The most numbers of a file that are held. They are enough for a strip of a thousandth.
const MOST_NUMBERS: usize = 1 << 22;

pub fn command() -> Command {
    plot::command()
        .about("Draws the pairs and triples of a generator or a file, as SVG")
        .mut_arg("generator", |arg| {
            arg.value_name("SOURCE")
                .help("A generator's name, an LCG's a, c and m, a file, or - for standard input")
        })
        .mut_arg("beside", |arg| arg.help("The source to compare with; put \"a c m\" in quotes"))
        .mut_arg("output", |arg| arg.default_value("plot.svg"))
        .after_help(None::<&str>)
        .arg(source::generator_flag())
        .args(file_flags::all())
}

pub fn run(arguments: &ArgMatches) -> ExitCode {
    plot::run(arguments, &|words, points| {
        let [word] = words else { return plot::congruential(words) };
        let has_lattice = Subject::parse(words).is_ok();
        // The default generators are meant as such, whatever files lie about.
        let is_given =
            |id| arguments.value_source(id) == Some(clap::parser::ValueSource::CommandLine);
        let is_default =
            word == "mrg32k3a" && !is_given("beside") || word == "randu" && !is_given("generator");
        match Source::find(word.as_ref(), is_default || arguments.get_flag(source::GENERATOR)) {
            Ok(Source::File(path)) => {
                let name = source::file_name(&path);
                let output: &PathBuf = arguments.get_one("output").expect("it has a default");
                if input::is_same_file(&path, output) {
                    return Err(
                        format!("the picture would replace {name}; give another --output").into()
                    );
                }
                Input::open(&path, &file_flags::read(arguments)?)
                    .and_then(|input| from_file(input, &name, points))
                    .map_err(|error| format!("{name}: {error}").into())
            }
            Ok(Source::Generator(named)) if !has_lattice => Ok(from_generator(named)),
            Err(error) if std::path::Path::new(word).exists() => Err(error.into()),
            Err(error) if !has_lattice && !word.contains(' ') => Err(error.into()),
            _ => plot::congruential(words),
        }
    })
}

fn from_generator(named: Named) -> Plotted {
    let start: Vec<f64> = {
        let mut generator = named.seeded(1);
        repeat_with(|| generator.next_f64()).take(1000).collect()
    };
    let mut generator = named.seeded(1);
    let uniforms = Box::new(repeat_with(move || generator.next_f64()));
    let series = Series { name: named.name().into(), uniforms, length: usize::MAX };
    Plotted { series, normal: planes::normal(&start) }
}

fn from_file(mut input: Input, name: &str, points: usize) -> Result<Plotted, String> {
    let uniforms = input.uniforms(MOST_NUMBERS)?;
    if uniforms.len() < 3 {
        return Err(format!("it holds {} numbers, and a triple needs 3", uniforms.len()));
    }
    output::remark(format_args!("{name}: {}", input.description()));
    input.notes().iter().for_each(|note| output::remark(format_args!("  {note}")));
    // A strip of fewer values than it has pixels would show the rounding, and not the source.
    let finest = (input.scale().size() / 400).max(1).try_into().unwrap_or(usize::MAX);
    let length = (uniforms.len() - 2).min(finest.saturating_mul(points));
    // The pairs start again from the top, since a file may have no more than the triples took.
    let for_cube = uniforms[..length.min(points) + 2].to_vec();
    let normal = planes::normal(&uniforms);
    let uniforms = Box::new(for_cube.into_iter().chain(uniforms));
    Ok(Plotted { series: Series { name: name.into(), uniforms, length }, normal })
}
