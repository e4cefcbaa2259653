//! A site's climate from a weather file. Each format becomes a [`Sheet`], the sheet a series of samples, and
//! the samples monthly means and, if there are enough, a year of hours.

mod beam;
mod climate;
mod clock;
mod columns;
mod delimited;
mod hours;
mod json;
mod means;
mod power_site;
mod pvwatts;
mod samples;
mod station;
mod tmy2;

pub use climate::Climate;
pub use clock::{days_in, time_of, whole_numbers};

use super::cells::Table;
use crate::model::rounding::rounded;
use crate::model::sun::monthly::{doubt_about, extraterrestrial};
use crate::scenario::Reason;
use crate::text::locale::plain;
use crate::text::reading::read_number;
use crate::text::{MONTHS, counted, shortened};
use samples::Series;
use station::Station;

type Row = Vec<String>;

/// A weather file as a table with one row for each moment. A heading ends in its unit, if the file gives one.
struct Sheet<'a> {
    format: &'static str,
    station: Station,
    headings: Row,
    rows: Box<dyn Iterator<Item = Row> + 'a>,
}

fn row_of(cells: &[&str]) -> Row {
    cells.iter().map(|cell| cell.to_string()).collect()
}

/// No figure in a weather file is grouped in thousands, so a point or a comma is always the decimal mark.
pub fn figure(cell: &str) -> Option<f64> {
    cell.parse().ok().filter(|value: &f64| value.is_finite()).or_else(|| {
        let decimal = if cell.contains(',') { ',' } else { '.' };
        // A spreadsheet may write −5 as (5) or 5-.
        let negative = cell.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).or(cell.strip_suffix('-'));
        Some(read_number(negative.unwrap_or(cell), decimal)?.value * if negative.is_some() { -1.0 } else { 1.0 })
    })
}

/// From 1 to 12, if the text holds the first three letters of a month's English name.
pub fn month_named(text: &str) -> Option<usize> {
    let lower = text.to_ascii_lowercase();
    MONTHS.iter().position(|name| lower.contains(&name[..3].to_ascii_lowercase())).map(|month| month + 1)
}

/// `None` if this is not a weather file at all, whole or broken.
pub fn read(text: &str) -> Option<Result<Climate, String>> {
    if let Some(object) = json::object_in(text) {
        return Some(json::sheet(object)?.and_then(climate_of));
    }
    if let Some(sheet) = tmy2::sheet(text) {
        return Some(sheet.and_then(climate_of));
    }
    let table = Table::new(delimited::without_cut_line(text));
    let climate = delimited::sheet(&table)?.and_then(climate_of);
    Some(climate.map(|climate| pvwatts::with_output(climate, &table)))
}

fn climate_of(sheet: Sheet) -> Result<Climate, String> {
    let (format, station) = (sheet.format, sheet.station.clone());
    let is_utc = sheet.headings.iter().any(|heading| heading.contains("UTC"));
    let Station { site, latitude, .. } = station.clone();
    let series = Series::read(sheet)?;
    let latitude = latitude.or(series.latitude);
    let mut notes = means::coverage(&series)?;
    let watts = means::monthly(&series, |sample| sample.light, "irradiance", &mut notes)?;
    let irradiation = watts.map(|watts| rounded(watts * 24.0 / 1000.0, 4));
    let mut temperature = None;
    if series.samples.iter().any(|sample| sample.warmth.is_some()) {
        match means::monthly(&series, |sample| sample.warmth, "air temperature", &mut notes) {
            Ok(means) => temperature = Some(means.map(|degrees| rounded(degrees, 3))),
            Err(gaps) => notes.push(gaps),
        }
    }
    let doubt = latitude.and_then(|latitude| doubt_about(&irradiation, latitude));
    notes.extend(doubt.map(|doubt| Reason::Sky(doubt).sentence()));
    let ceiling: f64 = (0..12).map(|month| extraterrestrial(latitude.unwrap_or(0.0), month)).sum();
    if irradiation.iter().sum::<f64>() < 0.05 * ceiling {
        notes.push("The irradiance is far too low, and may be in MJ/m² or kWh/m². Check the file’s unit.".into());
    }
    let site = site.or(latitude.map(|latitude| format!("Latitude {}", plain(latitude))));
    let made = if series.from_beam { ", from beam and diffuse" } else { "" };
    Ok(Climate {
        site: shortened(site.as_deref().unwrap_or("Own site"), 80),
        credit: format!("{format} file, {}{made}", counted(series.samples.len(), series.step.noun())),
        latitude,
        irradiation,
        temperature,
        notes,
        hours: hours::of(&series, format, &station, is_utc),
        pv_output: None,
    })
}
