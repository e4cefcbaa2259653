//! When a reading was taken, by the meter's own clock.

use crate::files::weather::{days_in, figure, month_named, time_of, whole_numbers};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stamp {
    year: usize,
    /// The month and the day, if `is_settled`. Otherwise they are as written, in either order.
    pair: [usize; 2],
    is_settled: bool,
    /// Of the day, up to 24:00.
    pub minute: Option<usize>,
}

/// Of the day, in text that has a time with a colon. What follows the minutes, such as an offset from UTC, is passed over.
pub fn minute_in(text: &str) -> Option<usize> {
    let (hour, minute) = time_of(text).filter(|_| text.contains(':'))?;
    Some(60 * hour.min(99) + minute.min(99)).filter(|minute| *minute <= 24 * 60)
}

/// Days from 1 January 1970 to a date, whose month and day count from 1.
pub fn day_number(year: usize, month: usize, day: usize) -> i64 {
    let leap_days = |year: usize| (year / 4 - year / 100 + year / 400) as i64;
    let before: usize = (1..month).map(|month| days_in(year, month)).sum();
    365 * (year as i64 - 1970) + leap_days(year - 1) - leap_days(1969) + (before + day) as i64 - 1
}

/// The year, month and day of a day since 1970.
pub fn date_of(day: i64) -> Option<(usize, usize, usize)> {
    let year = (1970..2101).rfind(|year| day_number(*year, 1, 1) <= day)?;
    let month = (1..=12).rfind(|month| day_number(year, *month, 1) <= day)?;
    Some((year, month, (day - day_number(year, month, 1)) as usize + 1))
}

impl Stamp {
    /// A spreadsheet's own number for a date of this century: the days since 30 December 1899, and a part of one.
    pub fn of_serial(text: &str) -> Option<Stamp> {
        let serial = figure(text).filter(|serial| (36_526.0..73_050.0).contains(serial))?;
        let minutes = (serial * 1440.0).round() as usize;
        let (year, month, day) = date_of((minutes / 1440) as i64 - 25_569)?;
        Some(Stamp { year, pair: [month, day], is_settled: true, minute: Some(minutes % 1440) })
    }

    /// A date, with or without a time.
    pub fn read(text: &str) -> Option<Stamp> {
        let date = text
            .split_once(':')
            .map_or(text, |(before, _)| before.trim_end_matches(|letter: char| letter.is_ascii_digit()));
        let numbers = whole_numbers(date);
        let named = if numbers.len() == 2 { month_named(date) } else { None };
        let (year, pair, is_settled) = match (named, &numbers[..]) {
            (None, &[packed @ 19_700_101..=21_000_000]) => (packed / 10_000, [packed / 100 % 100, packed % 100], true),
            (Some(month), &[year @ 1970..=2099, day] | &[day, year]) | (None, &[year @ 1970..=2099, month, day]) => {
                (year, [month, day], true)
            }
            (None, &[first, second, year]) => (year, [first, second], false),
            _ => return None,
        };
        let year = if year < 100 { 2000 + year } else { year };
        let is_date = (1970..2100).contains(&year) && pair.iter().all(|part| (1..=31).contains(part));
        is_date.then(|| Stamp { year, pair, is_settled, minute: minute_in(text) })
    }

    pub fn at(self, minute: usize) -> Stamp {
        Stamp { minute: Some(minute), ..self }
    }

    /// From the start of 1970. Absent if there is no such date.
    pub fn in_minutes(&self, day_is_first: bool) -> Option<i64> {
        let [month, day] = if day_is_first && !self.is_settled { [self.pair[1], self.pair[0]] } else { self.pair };
        let is_date = month <= 12 && day <= days_in(self.year, month);
        is_date.then(|| 24 * 60 * day_number(self.year, month, day) + self.minute.unwrap_or(0) as i64)
    }
}
