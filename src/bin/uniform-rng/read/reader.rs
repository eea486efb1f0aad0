//! Settles what a file's numbers are from the first of them, and holds the rest to that.

use uniform_rng::Error;
use uniform_rng::empirical::values::{Judge, Scale};

use super::array::Array;
use super::digits::Digits;
use super::draws;
use super::number::Number;
use super::opening::Opening;
use super::options::Options;
use super::range::Range;
use super::supply::{Declared, Place, Supply, Value};
use super::text::Text;

/// The range is inferred from this many numbers.
pub const SAMPLE: usize = 1 << 18;
/// The numbers that are read between two looks at the clock.
const BATCH: usize = 1 << 13;
/// More fractions than this among integers are no slip of the pen.
const MOST_SLIPS: usize = 8;

enum Kind {
    Integers(Range),
    /// The ends of the range. The digits are not watched if the user has said how many count.
    Reals([f64; 2], Option<Digits>),
}

pub struct Reader {
    supply: Box<dyn Supply>,
    kind: Kind,
    pub scale: Scale,
    /// What has been read and not yet handed over, which at first is the sample.
    waiting: Vec<Value>,
    count: u64,
    has_ended: bool,
}

impl Reader {
    pub fn open(opening: Opening, options: &Options) -> Result<Self, String> {
        let mut supply: Box<dyn Supply> = match options.format {
            _ if opening.is_npy() => Box::new(Array::npy(opening, options)?),
            Some(element) => Box::new(Array::bare(opening, element, options)?),
            None => Box::new(Text::open(opening, options)?),
        };
        let mut sample = Vec::new();
        let has_ended = read_into(&mut *supply, &mut sample, SAMPLE)?;
        if sample.is_empty() {
            return Err("line 1: it holds no numbers to test".into());
        }
        let (kind, scale) = match real_ends(&sample, options) {
            Some(ends) => reals(&sample, ends, options)?,
            None => integers(&sample, supply.declared(), options)?,
        };
        Ok(Self { supply, kind, scale, count: sample.len() as u64, waiting: sample, has_ended })
    }

    /// The next numbers. There are none at the end of the input.
    pub fn read(&mut self) -> Result<Vec<Value>, String> {
        if self.waiting.is_empty() && !self.has_ended {
            self.has_ended = read_into(&mut *self.supply, &mut self.waiting, BATCH)?;
            self.count += self.waiting.len() as u64;
        }
        if let Kind::Reals(_, Some(digits)) = &mut self.kind {
            self.waiting.iter().try_for_each(|value| digits.check(value))?;
        }
        Ok(std::mem::take(&mut self.waiting))
    }

    pub fn give(&self, values: &[Value], judge: &mut Judge) -> Result<(), String> {
        match self.kind {
            Kind::Integers(range) => judge
                .push_integers(&range.integers(values, SAMPLE)?)
                .map_err(|error| error.to_string()),
            Kind::Reals(ends, _) => {
                judge.push_reals(&doubles(values)).map_err(|error| refusal(&error, values, ends))
            }
        }
    }

    /// The values, scaled to lie from 0 to 1.
    pub fn uniforms(&self, values: &[Value]) -> Result<Vec<f64>, String> {
        Ok(match self.kind {
            Kind::Integers(range) => {
                let unit =
                    |integer: i128| ((integer - range.low) as f64 + 0.5) / range.count as f64;
                range.integers(values, SAMPLE)?.into_iter().map(unit).collect()
            }
            Kind::Reals([low, high], _) => {
                let unit = |value: f64| ((value - low) / (high - low)).clamp(0.0, 1.0);
                doubles(values).into_iter().map(unit).collect()
            }
        })
    }

    pub fn holds_reals(&self) -> bool {
        matches!(self.kind, Kind::Reals(..))
    }

    /// What the numbers were taken to be.
    pub fn description(&self) -> String {
        format!("{} {}", self.count, self.scale)
    }

    /// What was passed over or assumed, so far.
    pub fn notes(&self) -> Vec<String> {
        let mut notes = self.supply.notes();
        let Kind::Integers(range) = self.kind else { return notes };
        if range.is_inferred() {
            notes.push(
                "the range is inferred; if the source should cover another, give --range".into(),
            );
        }
        if let Declared::Bits(bits) = self.supply.declared() {
            notes.push(format!("the header declares {bits} bits; --bits overrides it"));
        }
        notes
    }

    /// Why a pass would prove too little, if it would.
    pub fn doubt(&self) -> Option<String> {
        match self.kind {
            Kind::Integers(range) => range.doubt(),
            Kind::Reals(..) => self.scale.is_coarse().then(|| {
                let bits = self.scale.size().next_power_of_two().ilog2();
                let advice = format!("if so few steps are meant, give --bits {bits}");
                format!("these are {}, which is coarse; {advice}", self.scale)
            }),
        }
    }
}

/// Reads until there are so many values, and says whether the input ended first.
fn read_into(
    supply: &mut dyn Supply,
    values: &mut Vec<Value>,
    count: usize,
) -> Result<bool, String> {
    while values.len() < count {
        let Some(value) = supply.read()? else { return Ok(true) };
        values.push(value);
    }
    Ok(false)
}

fn doubles(values: &[Value]) -> Vec<f64> {
    values.iter().map(|value| value.number.value).collect()
}

/// The range of the numbers, if they are reals.
fn real_ends(sample: &[Value], options: &Options) -> Option<[f64; 2]> {
    let count = |test: fn(Number) -> bool| sample.iter().filter(|value| test(value.number)).count();
    // Uniforms that have collapsed to 0 are still uniforms, and one slip leaves integers integers.
    let fractions = count(|number| number.decimals > 0);
    let large = count(|number| number.decimals <= 0 && !(0.0..=1.0).contains(&number.value));
    let Some(ends) = options.range else { return (fractions > large).then_some([0.0, 1.0]) };
    let are_reals =
        fractions > large.min(MOST_SLIPS) || ends.iter().any(|end| end.whole().is_none());
    // For percentages, 0..100 means 0%..100%.
    let in_percent = sample[0].number.is_percent && !ends[1].is_percent && ends[1].value > 1.0;
    are_reals.then(|| ends.map(|end| end.value / if in_percent { 100.0 } else { 1.0 }))
}

fn reals(sample: &[Value], ends: [f64; 2], options: &Options) -> Result<(Kind, Scale), String> {
    let (doubles, range) = (doubles(sample), ends[0]..ends[1]);
    let scale = match options.digits {
        Some(digits) => Scale::rounded(&doubles, range, digits),
        None => Scale::reals(&doubles, range),
    };
    let mut scale = scale.map_err(|error| refusal(&error, sample, ends))?;
    if let Some(bits) = options.bits {
        scale = scale
            .leading_bits(bits)
            .map_err(|error| format!("--{}", error.to_string().replace(" =", "")))?;
    }
    Ok((Kind::Reals(ends, options.digits.is_none().then(|| Digits::new(sample))), scale))
}

/// Words the library's refusal of one of `values`, with the flag that would help.
fn refusal(error: &Error, values: &[Value], [low, high]: [f64; 2]) -> String {
    let Some(index) = error.refused_index() else { return error.to_string() };
    let Value { number, place, column } = values[index];
    let outside = || values.iter().filter(|value| !(low..=high).contains(&value.number.value));
    // In German, 12.345 is an integer.
    let may_be_thousands =
        values.iter().all(|it| it.number.decimals <= 3 && it.number.value >= 1.0);
    let advice = match (place, outside().next_back().map(|last| last.place)) {
        (_, Some(Place::Line(last @ ..=10))) if values.len() > 20 && index == 0 => {
            format!("--range; if it is a title, give --skip {last}")
        }
        _ if values.iter().any(|it| it.column != column)
            && outside().all(|it| it.column == column) =>
        {
            "--range, or choose a --column".into()
        }
        (Place::Line(_), _) if may_be_thousands => {
            "--range; if the point groups thousands, give --decimal comma".into()
        }
        _ => "--range".into(),
    };
    format!(
        "{place}: {number} is outside the range from {low} to {high}; for numbers that are uniform \
         over another, give {advice}"
    )
}

fn integers(
    sample: &[Value],
    declared: Declared,
    options: &Options,
) -> Result<(Kind, Scale), String> {
    draws::check(sample)?;
    let mut range = Range::choose(sample, &declared, options)?;
    let declared = range.narrow_to_steps(sample).map_or(declared, Declared::Labels);
    let scale = match declared {
        Declared::Labels(labels) if labels.len() as u128 == range.count => Scale::labels(&labels),
        Declared::Labels(labels) => {
            return Err(format!(
                "it holds {}; --range and --bits do not apply to labels",
                Scale::labels(&labels).map_err(|error| error.to_string())?
            ));
        }
        _ => Scale::integers(&range.integers(sample, SAMPLE)?, range.low..=range.high()),
    };
    Ok((Kind::Integers(range), scale.map_err(|error| error.to_string())?))
}
