//! Timing the rows at one vector level. A process keeps its level, so each level has its own.

use std::error::Error;
use std::process::{Command, Stdio};

use uniform_rng_benches::timing::minima;

use crate::ours;
use crate::peers::Peers;
use crate::rows::Row;

/// The flag that makes this program time its rows and print bare numbers.
pub const CHILD: &str = "--child";

const LEVEL: &str = "UNIFORM_RNG_VECTOR_LEVEL";

/// Nanoseconds per value.
#[derive(Clone, Copy)]
pub struct Times {
    pub ours: f64,
    pub peer: f64,
    /// The cost of storing a constant of the same size, for a fill of 32 or 64 bits; else zero.
    pub floor: f64,
}

impl Times {
    pub fn ratio(self) -> f64 {
        self.peer / self.ours
    }
}

/// Prints the level in use and, if it is the one asked for, the times of each row.
pub fn as_child(rows: &[Row]) {
    let level = uniform_rng::vector_level();
    println!("{level}");
    if std::env::var(LEVEL).is_ok_and(|asked| asked != level) {
        return;
    }
    let mut peers = Peers::default();
    let (mut samplers, mut sizes) = (Vec::new(), Vec::new());
    for row in rows {
        let (ours, size) = ours::call(row.generator, row.call).expect("a call that is listed");
        let peer = match row.generator.strip_prefix("Buffered<") {
            Some(inner) => ours::call(inner.trim_end_matches('>'), row.call).expect("listed").0,
            None => peers.sampler(row.peer),
        };
        samplers.push(vec![ours, peer]);
        sizes.push(size);
    }
    samplers.push(vec![peers.sampler("floor_u32"), peers.sampler("floor_f64")]);
    let times = minima(samplers);
    for (pair, size) in times.iter().zip(sizes) {
        let floor = match size {
            Some(4) => times[rows.len()][0],
            Some(8) => times[rows.len()][1],
            _ => 0.0,
        };
        println!("{} {} {floor}", pair[0], pair[1]);
    }
}

/// The times of `rows` with both us and MKL held to `level`, or `None` if the CPU lacks it.
pub fn at_level(level: &str, rows: &[Row]) -> Result<Option<Vec<Times>>, Box<dyn Error>> {
    let mut command = Command::new(std::env::current_exe()?);
    command.arg(CHILD).args(rows.iter().map(Row::name)).env(LEVEL, level);
    if level == "avx2" {
        command.env("MKL_ENABLE_INSTRUCTIONS", "AVX2");
    }
    let output = command.stderr(Stdio::inherit()).output()?;
    if !output.status.success() {
        return Err(format!("the timings at {level} failed").into());
    }
    let text = String::from_utf8(output.stdout)?;
    let mut lines = text.lines();
    if lines.next() != Some(level) {
        return Ok(None);
    }
    let parse = |line: &str| {
        let cells = line.split(' ').map(str::parse).collect::<Result<Vec<f64>, _>>()?;
        Ok(Times { ours: cells[0], peer: cells[1], floor: cells[2] })
    };
    lines.map(parse).collect::<Result<_, _>>().map(Some)
}
