//! Series of twelve months, pasted as columns or as rows, with or without names and a figure for the year.

use super::{cells, mark};
use crate::files::cells::heading_words;
use crate::text::reading::read_number;
use crate::text::{MONTHS, counted, shortened};

#[derive(Debug)]
pub struct Months {
    pub series: Vec<[f64; 12]>,
    /// A sentence, after a space, if a figure for the year was left out.
    pub remark: &'static str,
}

/// The figures of one month, or of the year.
struct Entry {
    label: Label,
    numbers: Vec<f64>,
}

#[derive(Clone, Copy, PartialEq)]
enum Label {
    Month(usize),
    Year,
    None,
}

/// How each month's name starts in English, German, French and Spanish.
const NAME_STARTS: [&str; 12] = [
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
const YEAR_WORDS: &str = "year yearly yr annual ann total sum mean average avg jahr année annuel año anual";

fn label_of(cell: &str) -> Label {
    let words = heading_words(cell);
    let is_named = |starts: &&str| starts.split(' ').any(|start| words.starts_with(start));
    match NAME_STARTS.iter().position(is_named) {
        Some(month) => Label::Month(month),
        None if words.split(' ').all(|word| YEAR_WORDS.split(' ').any(|year| year == word)) => Label::Year,
        None => Label::None,
    }
}

/// `count` series of twelve months. `small` says that no figure reaches a thousand, so that 5.048 is never 5048.
pub fn read_months(text: &str, count: usize, decimal: char, small: bool) -> Result<Months, String> {
    let rows = cells(text, count > 1);
    let decimal = mark(&rows, decimal);
    let number = |cell: &str| {
        let own_mark = if cell.contains(',') { ',' } else { '.' };
        Some(read_number(cell, if small { own_mark } else { decimal })?.value)
    };
    let is_across = rows.len() < 12 && rows.iter().any(|row| row.len() >= 12);
    let mut entries = if is_across { across(&rows, &number)? } else { down(&rows, &number) };
    let found = entries.len();
    entries.retain(|entry| entry.label != Label::Year);
    if entries.len() == 13 {
        entries.remove(unlabelled_year(&entries, count)?);
    }
    if entries.len() != 12 {
        return Err(format!("Twelve months are needed, and {} were found. Paste January to December.", entries.len()));
    }
    let months = in_order(entries, count)?;
    if let Some(month) = months.iter().position(|numbers| numbers.len() != count) {
        let numbers = counted(months[month].len(), "number");
        return Err(format!("{} has {numbers} where {count} should be. Mend that month.", MONTHS[month]));
    }
    Ok(Months {
        series: (0..count).map(|series| std::array::from_fn(|month| months[month][series])).collect(),
        remark: if found > 12 { " The figures for the whole year were left out." } else { "" },
    })
}

/// A line for each month. Lines of words before and after them are skipped.
fn down(rows: &[Vec<&str>], number: &dyn Fn(&str) -> Option<f64>) -> Vec<Entry> {
    let entry = |row: &Vec<&str>| Entry {
        label: row.iter().map(|cell| label_of(cell)).find(|label| *label != Label::None).unwrap_or(Label::None),
        numbers: row.iter().filter_map(|cell| number(cell)).collect(),
    };
    let mut entries: Vec<Entry> = rows.iter().map(entry).skip_while(|entry| entry.numbers.is_empty()).collect();
    entries.truncate(entries.iter().rposition(|entry| !entry.numbers.is_empty()).map_or(0, |last| last + 1));
    entries
}

/// A line for each series, and perhaps one of names. Labels of several words make lines start at different places.
fn across(rows: &[Vec<&str>], number: &dyn Fn(&str) -> Option<f64>) -> Result<Vec<Entry>, String> {
    let labels_in = |row: &Vec<&str>| -> Vec<Label> { row.iter().map(|cell| label_of(cell)).collect() };
    let is_month = |label: &Label| matches!(label, Label::Month(_));
    let names = rows.iter().map(labels_in).find(|labels| labels.iter().filter(|label| is_month(label)).count() >= 6);
    let mut series: Vec<(usize, Vec<f64>)> = Vec::new();
    for row in rows.iter().filter(|row| row.iter().filter_map(|cell| number(cell)).count() >= 6) {
        let start = row.iter().position(|cell| number(cell).is_some()).unwrap_or(0);
        let end = row.iter().rposition(|cell| number(cell).is_some()).unwrap_or(start);
        let figures = row[start..=end].iter().map(|cell| number(cell)).collect::<Option<_>>().ok_or_else(|| {
            format!("The row “{}” has a gap among its figures. Mend it.", shortened(row.join(" ").trim(), 30))
        })?;
        series.push((start, figures));
    }
    let (longest_start, width) =
        series.iter().map(|(start, figures)| (*start, figures.len())).max_by_key(|row| row.1).unwrap_or_default();
    let mut labels = names.unwrap_or_default();
    // What comes before the first month's name is the heading of the labels, unless it is the year's own column.
    let first = labels.iter().position(is_month).unwrap_or(0);
    let year_leads = width == 13 && labels[..first].last() == Some(&Label::Year) && labels.last() != Some(&Label::Year);
    let after = labels.iter().rposition(is_month).map_or(0, |last| last + 1);
    labels.drain(..if year_leads { first - 1 } else { first.min(after.saturating_sub(12)) });
    let names_year = labels.contains(&Label::Year);
    // A row may end before the year's figure. One that starts late, or leaves a named year empty, may lack January.
    let is_short =
        |(start, figures): &(usize, Vec<f64>)| figures.len() < width && (*start > longest_start || year_leads);
    if series.iter().any(is_short) || names_year && width == 12 {
        return Err("A row has fewer figures than there are columns. Paste the twelve months alone.".into());
    }
    let entry = |at: usize| Entry {
        label: labels.get(at).copied().unwrap_or(Label::None),
        numbers: series.iter().filter_map(|(_, figures)| figures.get(at).copied()).collect(),
    };
    let mut entries: Vec<Entry> = (0..width).map(entry).collect();
    if width == 13 && !names_year && labels.iter().filter(|label| is_month(label)).count() == 12 {
        // Twelve names over thirteen figures: only the figures can say which is the year's.
        let names: Vec<Label> =
            entries.iter_mut().map(|entry| std::mem::replace(&mut entry.label, Label::None)).collect();
        let year = unlabelled_year(&entries, series.len())?;
        let mut names = names.into_iter().filter(is_month);
        for (at, entry) in entries.iter_mut().enumerate() {
            entry.label = if at == year { Label::Year } else { names.next().unwrap_or(Label::None) };
        }
    }
    Ok(entries)
}

/// Whether `year` is the mean or the total of the months, as nearly as rounding allows.
fn sums_up(year: f64, months: &[f64]) -> bool {
    let sum: f64 = months.iter().sum();
    let rounding = if year.fract() == 0.0 { 0.55 } else { 0.06 };
    let figures = [sum / 12.0, sum, sum / 12.0 * 365.0, sum / 365.0];
    figures.iter().any(|figure| (year - figure).abs() <= rounding + 0.01 * figure.abs())
}

/// Which of thirteen entries is the year: the first or the last, by having no month's name or by summing up the rest.
fn unlabelled_year(entries: &[Entry], count: usize) -> Result<usize, String> {
    let others = |year: usize| entries.iter().enumerate().filter(move |(at, _)| *at != year).map(|(_, entry)| entry);
    let is_year = |year: &usize| {
        let own = &entries[*year].numbers;
        let numbered = others(*year).all(|entry| entry.numbers.len() > count) && own.len() <= count;
        let named = entries[*year].label == Label::None && others(*year).all(|entry| entry.label != Label::None);
        let fits = |series: usize| {
            let figure = |numbers: &[f64]| numbers.get(numbers.len().saturating_sub(count) + series).copied();
            let months: Option<Vec<f64>> = others(*year).map(|entry| figure(&entry.numbers)).collect();
            figure(own).zip(months).is_some_and(|(year, months)| sums_up(year, &months))
        };
        named || numbered || !own.is_empty() && (0..own.len().min(count)).all(fits)
    };
    match [0, 12].into_iter().filter(is_year).collect::<Vec<_>>()[..] {
        [year] => Ok(year),
        [_, _] if entries.iter().all(|entry| entry.numbers == entries[0].numbers) => Ok(12),
        [] => Err("Twelve months are needed, and 13 were found, but neither the first nor the last is the mean or \
            total of the rest. Paste January to December."
            .into()),
        _ => Err("There are 13 figures, and the first or the last could be the year’s. Leave the year out.".into()),
    }
}

/// Each month's figures, from January. Numbers or names give the order, as a year may start in April.
fn in_order(entries: Vec<Entry>, count: usize) -> Result<Vec<Vec<f64>>, String> {
    let order_by = |is_of: &dyn Fn(&Entry, usize) -> bool| {
        (0..12).map(|month| entries.iter().find(|entry| is_of(entry, month))).collect::<Option<Vec<&Entry>>>()
    };
    let is_numbered = entries.iter().filter(|entry| entry.numbers.len() > count).count() > 6;
    let by_number = order_by(&|entry, month| is_numbered && entry.numbers.first() == Some(&(month as f64 + 1.0)));
    if let Some(months) = by_number {
        return Ok(months.iter().map(|entry| entry.numbers[1..].to_vec()).collect());
    }
    if let Some(months) = order_by(&|entry, month| entry.label == Label::Month(month)) {
        return Ok(months.iter().map(|entry| entry.numbers.clone()).collect());
    }
    let named = entries.iter().filter(|entry| entry.label != Label::None).count();
    let in_place = entries.iter().enumerate().filter(|(month, entry)| entry.label == Label::Month(*month)).count();
    if named > in_place + 1 || named == 12 {
        return Err("The months’ names are not each there once, or not all known. Paste January to December.".into());
    }
    Ok(entries.into_iter().map(|entry| entry.numbers).collect())
}
