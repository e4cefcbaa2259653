//! Small tables pasted from a spreadsheet: F against area, and twelve months.

use super::cells::heading_words;
use crate::text::locale::tidy;
use crate::text::reading::{Reading, read_number};
use crate::text::{MONTHS, shortened};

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

/// `count` series of twelve months, from columns or rows. Month names and numbers, headings and a yearly total are skipped.
/// `small` says that no figure reaches a thousand, so that 5.048 is never read as 5048.
pub fn read_months(text: &str, count: usize, decimal: char, small: bool) -> Result<Vec<[f64; 12]>, String> {
    let mut rows = cells(text, count > 1);
    let decimal = mark(&rows, decimal);
    let number = |cell: &str| {
        Some(
            read_number(
                cell,
                if !small {
                    decimal
                } else if cell.contains(',') {
                    ','
                } else {
                    '.'
                },
            )?
            .value,
        )
    };
    let is_summary = |cell: &str| {
        ["year", "annual", "total", "sum", "mean", "average", "jahr"].contains(&heading_words(cell).as_str())
    };
    let across = rows.len() < 12 && rows.iter().any(|row| row.len() >= 12);
    if across {
        let width = rows.iter().map(Vec::len).max().unwrap_or(0);
        // Labels of several words make some rows longer, so the rows are lined up at their ends.
        let at = |row: &Vec<&'_ str>, column: usize| (column + row.len()).checked_sub(width);
        rows = (0..width)
            .map(|column| rows.iter().map(|row| at(row, column).map_or("", |at| row[at])).collect())
            .collect();
    }
    rows.retain(|row| !row.iter().any(|cell| is_summary(cell)));
    let numbers = |row: &[&str]| -> Vec<f64> { row.iter().filter_map(|cell| number(cell)).collect() };
    let first = rows.iter().position(|row| !numbers(row).is_empty()).unwrap_or(rows.len());
    let last = rows.iter().rposition(|row| !numbers(row).is_empty()).map_or(first, |last| last + 1);
    let rows = &rows[first..last];
    if rows.len() != 12 {
        return Err(format!("Twelve months are needed, and {} were found. Paste January to December.", rows.len()));
    }
    // The row of each month, if a label names every one of them. A year may start in April.
    let order_by = |names: &dyn Fn(&[&str], usize) -> bool| {
        (0..12).map(|month| rows.iter().position(|row| names(row, month))).collect::<Option<Vec<usize>>>()
    };
    let by_number = order_by(&|row, month| numbers(row).len() > count && numbers(row)[0] == month as f64 + 1.0);
    let skip = usize::from(by_number.is_some());
    let order = by_number
        .or_else(|| order_by(&|row, month| row.iter().any(|cell| names_month(cell, month))))
        .unwrap_or((0..12).collect());
    let months: Vec<Vec<f64>> = order.into_iter().map(|row| numbers(&rows[row])).collect();
    if let Some(month) = months.iter().position(|numbers| numbers.len() != count + skip) {
        return Err(format!(
            "{} has {} where {count} should be. Mend that month.",
            MONTHS[month],
            crate::text::counted(months[month].len() - skip, "number")
        ));
    }
    Ok((0..count).map(|series| std::array::from_fn(|month| months[month][series + skip])).collect())
}

/// Whether a cell starts as this month's name does in English, German, French or Spanish.
fn names_month(cell: &str, month: usize) -> bool {
    const STARTS: [&str; 12] = [
        "jan ene",
        "feb fév",
        "mar mär mrz",
        "apr avr abr",
        "may mai",
        "jun juin",
        "jul juil",
        "aug aoû ago",
        "sep",
        "oct okt",
        "nov",
        "dec dez déc dic",
    ];
    STARTS[month].split(' ').any(|start| cell.to_lowercase().starts_with(start))
}

/// Irradiation and temperature, in that order unless the headings say otherwise.
pub fn read_climate(text: &str) -> Result<Vec<[f64; 12]>, String> {
    let mut series = read_months(text, 2, '.', true)?;
    let lower = text.to_lowercase();
    let first_of = |words: &[&str]| words.iter().filter_map(|word| lower.find(word)).min();
    if let Some((warmth, light)) =
        first_of(&["temp", "°c"]).zip(first_of(&["irr", "ghi", "kwh", "mj", "sol", "radi", "strahl"]))
        && warmth < light
    {
        series.reverse();
    }
    let codes = [("irradiation", 0.0..=50.0), ("temperature", -90.0..=60.0)];
    for ((name, range), values) in codes.iter().zip(&series) {
        if let Some(month) = values.iter().position(|value| !range.contains(value)) {
            return Err(format!(
                "The {name} for {} is {}, which is a missing-value code or in another unit. Paste kWh/m² a day, then °C.",
                MONTHS[month], values[month]
            ));
        }
    }
    Ok(series)
}
