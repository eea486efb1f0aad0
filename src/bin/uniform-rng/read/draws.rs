//! Knows rows that are not independent by design, such as a lottery's, which would fail however fair.

use super::supply::Value;

/// Independent values miss all of this many expected coincidences about once in a million.
const TELLING: f64 = 14.0;
/// The last numbers of a row may be bonus balls, from a drum of their own.
const MOST_BONUSES: usize = 2;
const WIDEST: usize = 64;

/// Refuses rows that were each sorted, or drawn without replacement.
pub fn check(sample: &[Value]) -> Result<(), String> {
    let rows: Vec<&[Value]> = sample.chunk_by(|a, b| a.column < b.column).collect();
    let width = rows[rows.len() / 2].len();
    let compared = width.saturating_sub(MOST_BONUSES).clamp(width.min(3), WIDEST);
    let starts = rows.iter().filter(|row| row.len() == width).map(|row| &row[..compared]);
    let rows: Vec<Vec<f64>> =
        starts.map(|row| row.iter().map(|value| value.number.value).collect()).collect();
    if compared < 2 || rows.len() < 16 {
        return Ok(());
    }
    // A source that counts, or that seldom repeats at all, does so across the rows too.
    let descents = rows.windows(2).filter(|pair| pair[1][0] < pair[0][compared - 1]).count();
    let is_varied = rows.windows(2).filter(|pair| pair[0] != pair[1]).count() > rows.len() / 2;
    let is_sorted = is_varied && rows.len() >= 40 && rows.iter().all(|row| row.is_sorted());
    let place = sample[0].place;
    if is_sorted && 2 * descents > rows.len() {
        return Err(format!(
            "{place}: each row is sorted, as a lottery's results are, so its numbers are not \
             independent; save them in the order drawn, and test one --column"
        ));
    }
    let matches = |a: &[f64], b: &[f64]| {
        (1..compared).map(|end| b[..end].iter().filter(|&&it| it == a[end]).count()).sum::<usize>()
    };
    let across: usize = rows.windows(2).map(|pair| matches(&pair[0], &pair[1])).sum();
    if is_varied && across as f64 >= TELLING && rows.iter().all(|row| matches(row, row) == 0) {
        return Err(format!(
            "{place}: no row holds a value twice, so each was drawn without replacement, as in a \
             lottery or a shuffle; test one --column"
        ));
    }
    Ok(())
}
