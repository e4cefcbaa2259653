//! Where a meter's file has its dates, its times and its readings.

use super::stamps::{Stamp, minute_in};
use super::{UNITS, Unit};
use crate::files::cells::{Table, cell, heading_words};
use crate::files::weather::figure;

/// The rows in which the start of the table is looked for, and how many dated ones must follow.
const HEAD_ROWS: usize = 80;
const LEAST_ROWS: usize = 7;

/// Words of a heading, likeliest first. A word matches by its start.
const USE: &str = "import consum conso usage verbrauch bezug delivered load demand energ power leistung puissance value valeur wert reading";
const EXPORT: &str = "export received generat einspeis inject surplus feed";
const OTHER: &str = "cost price amount charge rate tariff temp volt current factor kvar reactive co2 account number";
const DATE: &str = "date time datum zeit fecha";

type Row = Vec<String>;
type ReadDate = fn(&str) -> Option<Stamp>;

pub struct Layout {
    pub first_row: usize,
    date: usize,
    read_date: ReadDate,
    /// With none, the date holds the time if there is one.
    time: Option<usize>,
    /// Each column of readings, with its minute of the day if its heading is a time.
    pub readings: Vec<(usize, Option<usize>)>,
    pub exports: Option<usize>,
    /// From the heading, and the column that gives each row's own.
    pub unit: Option<Unit>,
    units: Option<usize>,
    /// Whether a stamp is the end of its interval.
    pub stamps_end: bool,
    pub is_utc: bool,
    /// Whether a comma in a figure is a decimal mark.
    decimal_comma: bool,
}

/// The first rows of the table, under their headings.
struct Sample<'a> {
    headings: Row,
    rows: &'a [Row],
}

fn place_among(heading: &str, starts: &str) -> Option<usize> {
    let words = heading_words(heading);
    starts.split(' ').position(|start| words.split(' ').any(|word| word.starts_with(start)))
}

fn unit_in(text: &str) -> Option<Unit> {
    let words = heading_words(text);
    UNITS.into_iter().find(|unit| words.split(' ').any(|word| word.eq_ignore_ascii_case(unit.name)))
}

/// The last row above the table, joined to the one before if it is only a row of units.
fn headings_in(above: &[Row]) -> Row {
    let mut wide = above.iter().rev().filter(|row| row.len() > 1);
    let (last, before) = (wide.next().cloned().unwrap_or_default(), wide.next());
    let names_dates = |row: &Row| row.iter().any(|heading| place_among(heading, DATE).is_some());
    match before.filter(|before| before.len() >= last.len() && names_dates(before) && !names_dates(&last)) {
        Some(names) => {
            names.iter().enumerate().map(|(column, name)| format!("{name} {}", cell(&last, column))).collect()
        }
        None => last,
    }
}

/// The first row and the column of a run of dates.
fn dates_in(head: &[Row], read_date: ReadDate) -> Option<(usize, usize)> {
    let column_of = |row: &Row| row.iter().position(|text| read_date(text).is_some());
    let shared =
        |rows: &[Row]| column_of(&rows[0]).filter(|column| rows.iter().all(|row| column_of(row) == Some(*column)));
    head.windows(LEAST_ROWS).enumerate().find_map(|(first, rows)| Some((first, shared(rows)?)))
}

impl Sample<'_> {
    fn columns(&self) -> std::ops::Range<usize> {
        0..self.rows.iter().map(Vec::len).max().unwrap_or(0)
    }

    fn has(&self, column: usize, test: &dyn Fn(&str) -> bool) -> bool {
        self.rows.iter().any(|row| test(cell(row, column)))
    }

    fn is_headed(&self, column: usize, words: &str) -> bool {
        place_among(cell(&self.headings, column), words).is_some()
    }

    fn ends(&self, column: usize) -> bool {
        self.is_headed(column, "end fin") && !self.is_headed(column, "start")
    }

    /// The start of an interval is preferred to its end.
    fn time(&self) -> Option<usize> {
        self.columns()
            .filter(|column| self.has(*column, &|text| minute_in(text).is_some()))
            .min_by_key(|column| self.ends(*column))
    }

    /// One of energy before one of power, and then by its words. With no such heading, the only column of figures.
    fn usage(&self, date: usize) -> Option<usize> {
        let is_figures = |column: &usize| self.has(*column, &|text| figure(text).is_some()) && *column != date;
        let is_other = |column: &usize| self.is_headed(*column, EXPORT) || self.is_headed(*column, OTHER);
        let figures: Vec<usize> = self.columns().filter(|column| is_figures(column) && !is_other(column)).collect();
        let rank = |column: &usize| {
            let (word, unit) =
                (place_among(cell(&self.headings, *column), USE), unit_in(cell(&self.headings, *column)));
            (word.is_some() || unit.is_some())
                .then_some((unit.is_none_or(|unit| !unit.is_energy), word.unwrap_or(usize::MAX)))
        };
        let named = figures.iter().copied().filter(|column| rank(column).is_some()).min_by_key(rank);
        named.or(figures.first().copied().filter(|_| figures.len() == 1))
    }

    /// A price list names a new item in each row.
    fn lists_items(&self) -> bool {
        let is_name = |text: &str| {
            text.chars().filter(|letter| letter.is_alphabetic()).count() > 3 && Stamp::read(text).is_none()
        };
        let is_new = |column: usize, row: usize| {
            self.rows[..row].iter().all(|earlier| cell(earlier, column) != cell(&self.rows[row], column))
        };
        self.columns()
            .any(|column| (0..self.rows.len()).all(|row| is_name(cell(&self.rows[row], column)) && is_new(column, row)))
    }
}

impl Layout {
    pub fn find(table: &Table) -> Option<Layout> {
        let head: Vec<Row> = table.rows().take(HEAD_ROWS + LEAST_ROWS).collect();
        let by_serial = || {
            let (first, date) = dates_in(&head, Stamp::of_serial)?;
            place_among(cell(&headings_in(&head[..first]), date), DATE)
                .map(|_| (first, date, Stamp::of_serial as ReadDate))
        };
        let in_text = dates_in(&head, Stamp::read).map(|(first, date)| (first, date, Stamp::read as ReadDate));
        let (first_row, date, read_date) = in_text.or_else(by_serial)?;
        let (above, below) = head.split_at(first_row);
        let sample = Sample { headings: headings_in(above), rows: &below[..LEAST_ROWS] };
        let time = sample.time();
        let timed = |column: usize| Some((column, Some(minute_in(cell(&sample.headings, column))?)));
        let (readings, unit) = match sample.columns().filter_map(timed).collect::<Vec<_>>() {
            across if across.len() >= 24 => (across, above.iter().flatten().find_map(|text| unit_in(text))),
            _ => sample.usage(date).map(|column| (vec![(column, None)], unit_in(cell(&sample.headings, column))))?,
        };
        let is_in_readings = |test: fn(&str) -> bool| {
            readings.iter().any(|(column, _)| below.iter().any(|row| test(cell(row, *column))))
        };
        let clock = time.unwrap_or(date);
        let layout = Layout {
            stamps_end: sample.ends(clock),
            is_utc: sample.is_headed(clock, "utc") || sample.has(clock, &|text| text.ends_with('Z')),
            exports: sample.columns().find(|column| sample.is_headed(*column, EXPORT)),
            units: sample
                .columns()
                .find(|column| sample.has(*column, &|text| text.len() <= 3 && unit_in(text).is_some())),
            decimal_comma: (table.separator != b',' && !is_in_readings(|text| text.contains('.')))
                || is_in_readings(|text| text.starts_with("0,")),
            // Where the start has a date of its own, that is the date.
            date: time.filter(|time| sample.has(*time, &|text| read_date(text).is_some())).unwrap_or(date),
            first_row,
            read_date,
            time,
            readings,
            unit,
        };
        // Daily readings are known as a meter's only to say that they will not do.
        let minute = |row: usize| layout.stamp(&sample.rows[row]).and_then(|stamp| stamp.minute);
        let is_daily = unit.is_some_and(|unit| unit.is_energy) && sample.headings.len() <= 3;
        ((layout.readings.len() > 1 || minute(0) != minute(LEAST_ROWS - 1) || is_daily) && !sample.lists_items())
            .then_some(layout)
    }

    /// A spreadsheet writes midnight as the date alone.
    pub fn stamp(&self, row: &[String]) -> Option<Stamp> {
        let stamp = (self.read_date)(cell(row, self.date))?;
        let minute = self.time.map(|time| minute_in(cell(row, time)).unwrap_or(0));
        Some(minute.map_or(stamp, |minute| stamp.at(minute)))
    }

    /// Watts may be grouped in thousands, as in 1,250.
    pub fn number(&self, text: &str) -> Option<f64> {
        let is_grouped =
            !self.decimal_comma && text.split('.').next()?.rsplit_once(',').is_some_and(|(_, last)| last.len() == 3);
        if is_grouped { figure(&text.replace(',', "")) } else { figure(text) }
    }

    /// Some files have a row for what was used and another for what was exported.
    pub fn is_export(&self, row: &[String]) -> bool {
        let is_word = |text: &&String| text.starts_with(char::is_alphabetic) && text.len() > 5 && text.len() < 40;
        row.iter().filter(is_word).any(|text| place_among(text, EXPORT).is_some())
    }

    pub fn unit_of(&self, row: &[String]) -> Option<Unit> {
        UNITS
            .into_iter()
            .find(|unit| self.units.is_some_and(|column| cell(row, column).eq_ignore_ascii_case(unit.name)))
    }
}
