//! Notices where a column goes on with fewer digits than the file began with. Left alone, that
//! would fail a sound source.

use super::supply::{Place, Value};

/// On a coarse binary grid half the numbers are short, yet never this many in a row.
const TELLING: u32 = 256;
const COLUMNS: usize = 1024;

pub struct Digits {
    /// The decimal places that an eighth of the numbers reach. Trailing zeros are often dropped.
    usual: i16,
    runs: Vec<Option<Run>>,
}

/// Short numbers that follow one another in a column.
#[derive(Clone, Copy)]
struct Run {
    start: Place,
    length: u32,
    /// How often the value changed. A source that sticks at 0.5 is flawed, not rounded.
    changes: u32,
    latest: f64,
    /// The size of the largest number, and the most decimals of any near that size.
    largest: f64,
    decimals: i16,
}

impl Digits {
    pub fn new(sample: &[Value]) -> Self {
        let mut decimals: Vec<i16> = sample.iter().map(|value| value.number.decimals).collect();
        let usual = *decimals.select_nth_unstable(sample.len() * 7 / 8).1;
        Self { usual, runs: vec![None; COLUMNS + 1] }
    }

    pub fn check(&mut self, value: &Value) -> Result<(), String> {
        let (number, slot) = (value.number, &mut self.runs[(value.column as usize).min(COLUMNS)]);
        // In full precision, many numbers need a digit less.
        if number.decimals + i16::from(self.usual >= 8) >= self.usual {
            *slot = None;
            return Ok(());
        }
        let (start, latest, size) = (value.place, number.value, number.value.abs());
        let run = slot.get_or_insert(Run {
            start,
            length: 0,
            changes: 0,
            latest,
            largest: 0.0,
            decimals: 0,
        });
        run.length += 1;
        run.changes += u32::from(std::mem::replace(&mut run.latest, latest) != latest);
        run.largest = run.largest.max(size);
        if run.length > TELLING / 2 && 4.0 * size >= run.largest {
            run.decimals = run.decimals.max(number.decimals);
        }
        match slot.take_if(|run| run.length == TELLING) {
            Some(Run { start, changes, decimals: decimals @ 1.., .. })
                if 2 * changes >= TELLING =>
            {
                Err(format!(
                    "{start}, column {}: from here the numbers have {decimals} decimal places, but \
                     others have {}; test the parts apart, or give --digits {decimals}",
                    value.column + 1,
                    self.usual
                ))
            }
            _ => Ok(()),
        }
    }
}
