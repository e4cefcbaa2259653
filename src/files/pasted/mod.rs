//! Small tables pasted from a spreadsheet: F against area, and twelve months.

mod climate;
mod months;

pub use climate::read_climate;
pub use months::read_months;

use crate::text::digits::tidy;
use crate::text::reading::{Reading, read_number};
use crate::text::shortened;

/// Each line's cells. Tabs and semicolons are trusted; failing those, spaces; failing those, commas where `wide`
/// lines are expected or the line is not one number.
fn cells(text: &str, wide: bool) -> Vec<Vec<&str>> {
    let split = |line| -> Vec<&str> {
        let line: &str = line;
        let words: Vec<&str> =
            line.split_whitespace().filter(|word| *word != "%").map(|word| word.trim_end_matches(',')).collect();
        match words[..] {
            _ if line.contains(['\t', ';']) => line.split(['\t', ';']).map(str::trim).collect(),
            [only] if wide || read_number(only, '.').is_none() => only.split(',').collect(),
            _ => words,
        }
    };
    text.split(['\n', '\r']).filter(|line| !line.trim().is_empty()).map(split).collect()
}

/// The decimal mark that the cells themselves prove, or else `decimal`.
fn mark(rows: &[Vec<&str>], decimal: char) -> char {
    rows.iter().flatten().find_map(|cell| read_number(cell, decimal)?.proves).unwrap_or(decimal)
}

/// Pairs of area and fraction, from two columns or two rows. Fractions may be percentages.
pub fn read_points(text: &str, decimal: char) -> Result<Vec<[f64; 2]>, String> {
    let rows = cells(text, true);
    let decimal = mark(&rows, decimal);
    let numbers = |row: &Vec<&str>| row.iter().filter_map(|cell| read_number(cell, decimal)).collect::<Vec<Reading>>();
    let rows: Vec<(&Vec<&str>, Vec<Reading>)> =
        rows.iter().map(|row| (row, numbers(row))).filter(|row| !row.1.is_empty()).collect();
    let pairs: Vec<[Reading; 2]> = match &rows[..] {
        [] => return Err("No numbers were found. Paste two columns: area, then solar fraction.".into()),
        [(_, areas), (_, fractions)] if areas.len() > 2 && areas.len() == fractions.len() => {
            areas.iter().zip(fractions).map(|(area, fraction)| [*area, *fraction]).collect()
        }
        _ => {
            let fault = |row: &[&str]| {
                format!("“{}” is not one area and one fraction. Mend that line.", shortened(&row.join(" "), 40))
            };
            rows.iter()
                .map(|(row, numbers)| numbers[..].try_into().map_err(|_| fault(row)))
                .collect::<Result<_, _>>()?
        }
    };
    let largest = pairs.iter().map(|pair| pair[1].value).fold(0.0, f64::max);
    let percent = text.contains('%') || largest > 3.0;
    if !percent && largest > 1.0 {
        return Err(format!(
            "A solar fraction of {largest} is above 1. Correct it, or write % after each if they are percentages."
        ));
    }
    Ok(pairs
        .iter()
        .map(|[area, fraction]| [area.value, tidy(fraction.value / if percent { 100.0 } else { 1.0 })])
        .collect())
}
