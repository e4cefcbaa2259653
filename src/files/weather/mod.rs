//! Monthly means from an hourly weather file: EPW, TMY3, NSRDB or SAM CSV, and PVGIS TMY CSV.

mod layout;
mod means;

use super::cells::{Table, cell};
use crate::heating::DAYS;
use crate::heating::sun::{doubt_about, extraterrestrial, suggested_slope};
use crate::scenario::Scenario;
use crate::scenario::typed::json_number;
use crate::text::locale::{Locale, plain, rounded};
use crate::text::reading::read_number;
use crate::text::shortened;
use layout::{Clock, Layout};
use means::Means;

#[derive(Clone, Debug, PartialEq)]
pub struct Climate {
    pub site: String,
    pub credit: String,
    pub latitude: f64,
    /// Daily means on the horizontal, kWh/m².
    pub irradiation: [f64; 12],
    /// °C.
    pub temperature: [f64; 12],
    /// What was left out or looks doubtful.
    pub notes: Vec<String>,
}

/// No figure in a weather file is grouped in thousands, so a point or a comma is always the decimal mark.
fn figure(cell: &str) -> Option<f64> {
    cell.parse().ok().filter(|value: &f64| value.is_finite()).or_else(|| {
        let decimal = if cell.contains(',') { ',' } else { '.' };
        // A spreadsheet may write −5 as (5) or 5-.
        let negative = cell.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).or(cell.strip_suffix('-'));
        Some(read_number(negative.unwrap_or(cell), decimal)?.value * if negative.is_some() { -1.0 } else { 1.0 })
    })
}

fn whole_numbers(text: &str) -> Vec<usize> {
    text.split(|letter: char| !letter.is_ascii_digit()).filter_map(|digits| digits.parse().ok()).collect()
}

/// The hour of "13:00", "1:00:00 PM" or "01/01/1900 00:00", which is how a spreadsheet may write 24:00.
fn hour_of(time: &str) -> Option<usize> {
    let hour = *whole_numbers(time.split(':').next()?).last()?;
    let half = time.to_ascii_lowercase();
    Some(if half.contains("pm") {
        hour % 12 + 12
    } else if half.contains("am") {
        hour % 12
    } else {
        hour
    })
}

/// The two numbers of a date that may be its month: the first and second, or the second alone if the year leads.
fn months_of(date: &str) -> Option<[usize; 2]> {
    let lower = date.to_ascii_lowercase();
    if let Some(month) = crate::text::MONTHS.iter().position(|name| lower.contains(&name[..3].to_ascii_lowercase())) {
        return Some([month + 1; 2]);
    }
    match whole_numbers(date)[..] {
        [packed, ..] if packed > 10_000_000 => Some([packed / 100 % 100; 2]),
        [year, month, ..] if year > 31 => Some([month; 2]),
        [first, second, ..] => Some([first, second]),
        _ => None,
    }
}

/// A row's possible months and its hour. Absent for a row that holds no data, such as a legend.
fn time_of(row: &[String], clock: Clock) -> Option<([usize; 2], usize)> {
    let starts_with_digit = |text: &&str| text.starts_with(|first: char| first.is_ascii_digit());
    match clock {
        Clock::Columns { month, hour } => {
            Some(([figure(cell(row, month))? as usize; 2], figure(cell(row, hour))? as usize))
        }
        Clock::DateAndTime { date, time } => Some((months_of(cell(row, date))?, hour_of(cell(row, time))?)),
        Clock::Stamp(column) => {
            let stamp = Some(cell(row, column)).filter(starts_with_digit)?;
            let hour = match whole_numbers(stamp)[..] {
                [_, clock] => clock / 100,
                [_, _, _] => 0,
                _ => hour_of(stamp)?,
            };
            Some((months_of(stamp)?, hour))
        }
    }
}

/// `None` if this is not a weather file at all.
pub fn read(table: &Table) -> Option<Result<Climate, String>> {
    let head: Vec<Vec<String>> = table.rows().take(layout::HEAD_ROWS).collect();
    Some(layout::find(&head)?.and_then(|layout| average(table, &layout)))
}

fn average(table: &Table, layout: &Layout) -> Result<Climate, String> {
    // Missing-value codes, such as 9999, 99.9, −999 and −9900, all lie outside what the weather does.
    let value = |row: &[String], column, low: f64, high: f64| {
        figure(cell(row, column)).filter(|value| (low..=high).contains(value))
    };
    // A date may have its month first or second, so both readings are kept until the whole file has been seen.
    let mut readings = [(); 2].map(|()| (Means::default(), Means::default(), true));
    let mut rows = 0;
    for row in table.rows().skip(layout.first_row) {
        let Some((months, hour)) = time_of(&row, layout.clock) else { continue };
        rows += 1;
        let light = value(&row, layout.irradiance, -20.0, 1600.0).map(|watts| watts.max(0.0));
        let warmth = value(&row, layout.temperature, -90.0, 60.0);
        for ((irradiance, temperature, possible), month) in readings.iter_mut().zip(months) {
            *possible &= (1..=12).contains(&month) && hour <= 24;
            if *possible {
                irradiance.add(month - 1, hour % 24, light);
                temperature.add(month - 1, hour % 24, warmth);
            }
        }
    }
    // With the day first, a whole year still fits the other reading only if every day is at most 12.
    let [first, second] = readings;
    let reading = if first.2 && (!second.2 || first.0.months() >= second.0.months()) { first } else { second };
    let (irradiance, temperature, true) = reading else {
        return Err("Some rows have a month outside 1 to 12 or an hour above 24. Check the date columns.".into());
    };
    let mut notes = Vec::new();
    irradiance.check_coverage(&mut notes)?;
    let watts = irradiance.monthly("global horizontal irradiance", &mut notes)?;
    let irradiation = watts.map(|watts| rounded(watts * 24.0 / 1000.0, 4));
    let temperature = temperature.monthly("air temperature", &mut notes)?.map(|degrees| rounded(degrees, 3));
    notes.extend(doubt_about(&irradiation, layout.latitude));
    if irradiation.iter().sum::<f64>()
        < 0.05 * (0..12).map(|month| extraterrestrial(layout.latitude, month)).sum::<f64>()
    {
        notes.push(
            "The irradiance is far too low for W/m², and may be in MJ/m² or kWh/m². Check the file’s unit.".into(),
        );
    }
    let credit = format!("{} file, {} rows", layout.format, plain(f64::from(rows)));
    Ok(Climate {
        site: shortened(&layout.site, 80),
        credit,
        latitude: layout.latitude,
        irradiation,
        temperature,
        notes,
    })
}

impl Climate {
    /// What was read, and what was left out or looks doubtful.
    pub fn summary(&self, locale: &Locale) -> String {
        let mean =
            |months: &[f64; 12]| months.iter().zip(DAYS).map(|(figure, days)| figure * days).sum::<f64>() / 365.0;
        let read = format!(
            "Read {} ({}): latitude {}°, {} kWh/m² a day and {} °C on average. The slope and mains temperature were set to suit.",
            self.site,
            self.credit,
            locale.trimmed(self.latitude, 3),
            locale.fixed(mean(&self.irradiation), 2),
            locale.fixed(mean(&self.temperature), 1),
        );
        self.notes.iter().fold(read, |summary, note| summary + " " + note)
    }

    /// Puts this climate into a scenario's f-chart, with a slope and a mains temperature to suit it.
    pub fn apply(&self, scenario: &mut Scenario) {
        let space_heating = scenario.choice("heating/fraction/system") != "water";
        let mean_air = self.temperature.iter().sum::<f64>() / 12.0;
        let mut set = |key: &str, value: serde_json::Value| scenario.set(&format!("heating/fraction/{key}"), value);
        set("site", self.site.as_str().into());
        set("site_credit", self.credit.as_str().into());
        set("latitude", json_number(self.latitude));
        set("irradiation_kwh", self.irradiation.into_iter().map(json_number).collect());
        set("temperature_c", self.temperature.into_iter().map(json_number).collect());
        set("slope", json_number(suggested_slope(self.latitude, space_heating)));
        set("mains_c", json_number(mean_air.round().clamp(4.0, 35.0)));
    }
}
