//! Markdown tables that also line up in a terminal.

/// Three significant digits, and at most three decimals.
pub fn figure(nanos: f64) -> String {
    format!("{nanos:.*}", (2.0 - nanos.log10().floor()).clamp(0.0, 3.0) as usize)
}

/// Prints the heading and the rows. The first `names` columns are set left, and the rest right.
pub fn print(heading: &[String], names: usize, rows: &[Vec<String>]) {
    let width = |column: usize| {
        rows.iter().map(|row| row[column].len()).fold(heading[column].len().max(4), usize::max)
    };
    let line = |cell: &dyn Fn(usize) -> String| {
        let padded = (0..heading.len()).map(|column| match (cell(column), width(column)) {
            (text, width) if column < names => format!("{text:<width$}"),
            (text, width) => format!("{text:>width$}"),
        });
        println!("| {} |", padded.collect::<Vec<_>>().join(" | "));
    };
    line(&|column| heading[column].clone());
    line(&|column| "-".repeat(width(column) - 1) + if column < names { "-" } else { ":" });
    for row in rows {
        line(&|column| row[column].clone());
    }
}
