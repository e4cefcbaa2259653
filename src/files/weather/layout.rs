//! Recognising a weather file from its first rows, and finding its latitude and columns.

use super::figure;
use crate::files::cells::{cell, heading_words};

pub const HEAD_ROWS: usize = 40;

/// Where a row says when it is.
#[derive(Clone, Copy, Debug)]
pub enum Clock {
    Columns { month: usize, hour: usize },
    DateAndTime { date: usize, time: usize },
    Stamp(usize),
}

#[derive(Debug)]
pub struct Layout {
    pub format: &'static str,
    pub site: String,
    pub latitude: f64,
    pub first_row: usize,
    pub clock: Clock,
    /// Global horizontal, in W/m² or Wh/m² an hour.
    pub irradiance: usize,
    pub temperature: usize,
}

const IRRADIANCE: [&str; 6] = ["ghi", "ghi w m 2", "ghi w m2", "g h", "gh", "global horizontal irradiance"];
const TEMPERATURE: [&str; 8] =
    ["dry bulb c", "dry bulb", "temperature", "temperature c", "tdry", "t2m", "temp", "air temperature"];

fn column(row: &[String], names: &[&str]) -> Option<usize> {
    row.iter().position(|heading| names.contains(&heading_words(heading).as_str()))
}

fn checked(latitude: Option<f64>) -> Result<f64, String> {
    latitude
        .filter(|degrees| degrees.abs() <= 90.0)
        .ok_or("The weather file gives no latitude from −90 to 90 above its table. Check its first lines.".into())
}

/// LOCATION, city, region, country, source, station, latitude, longitude, time zone, elevation. A comma in the city
/// adds a field, so the latitude is the first of the first four figures in a row that fit those last four.
fn epw(head: &[Vec<String>], location: usize) -> Result<Layout, String> {
    let row = &head[location];
    let fits = |at: usize| {
        let within =
            |(offset, most): (usize, &f64)| figure(cell(row, at + offset)).is_some_and(|value| value.abs() <= *most);
        [90.0, 180.0, 14.0, 9000.0].iter().enumerate().all(within)
    };
    let is_station = |at: usize| cell(row, at).len() >= 5 && cell(row, at).bytes().all(|byte| byte.is_ascii_digit());
    let at = (6..row.len()).find(|at| fits(*at) && !is_station(*at)).unwrap_or(6);
    let is_data = |row: &Vec<String>| figure(cell(row, 0)).is_some();
    let first_row = head.iter().position(is_data).ok_or("The EPW file has no hourly rows. Get a whole copy.")?;
    if head[first_row].len() < 14 {
        return Err("The EPW file’s rows lack field 14, the global horizontal irradiance.".into());
    }
    let (site, latitude) = (cell(row, 1).to_owned(), checked(figure(cell(row, at)))?);
    Ok(Layout {
        format: "EPW",
        site,
        latitude,
        first_row,
        clock: Clock::Columns { month: 1, hour: 3 },
        irradiance: 13,
        temperature: 6,
    })
}

/// The value of a label in the rows above the table: after a colon as PVGIS writes it, or underneath as NSRDB does.
fn labelled(above: &[Vec<String>], names: &[&str]) -> Option<String> {
    above.iter().enumerate().find_map(|(index, row)| match cell(row, 0).split_once(':') {
        Some((label, value)) if names.contains(&heading_words(label).split(' ').next()?) => Some(
            [value, cell(row, 1)]
                .iter()
                .filter(|part| !part.is_empty())
                .map(|part| part.trim())
                .collect::<Vec<_>>()
                .join(","),
        ),
        _ => Some(cell(above.get(index + 1)?, column(row, names)?).to_owned()),
    })
}

fn clock_in(row: &[String]) -> Option<(&'static str, Clock)> {
    let starting = |word: &str| row.iter().position(|heading| heading_words(heading).split(' ').next() == Some(word));
    if let Some((month, hour)) = column(row, &["month"]).zip(column(row, &["hour"])) {
        Some(("NSRDB or SAM", Clock::Columns { month, hour }))
    } else if let Some((date, time)) = starting("date").zip(starting("time")) {
        Some(("TMY3", Clock::DateAndTime { date, time }))
    } else {
        column(row, &["time utc", "time"]).map(|time| ("PVGIS", Clock::Stamp(time)))
    }
}

fn with_headings(
    head: &[Vec<String>],
    headings: usize,
    (format, clock): (&'static str, Clock),
) -> Result<Layout, String> {
    let (above, row) = (&head[..headings], &head[headings]);
    let find = |names: &[&str], what: &str| {
        column(row, names).ok_or_else(|| format!("The weather file has no column of {what}. Get one that has it."))
    };
    let irradiance = find(&IRRADIANCE, "global horizontal irradiance (GHI or G(h))")?;
    let temperature = find(&TEMPERATURE, "air temperature (Temperature, Tdry, Dry-bulb or T2m)")?;
    // TMY3's first line has no labels: station, name, state, time zone, latitude, longitude, elevation.
    let unlabelled = above.iter().rfind(|row| format == "TMY3" && row.len() >= 7);
    let latitude = labelled(above, &["latitude", "lat"]).or(unlabelled.map(|row| row[row.len() - 3].clone()));
    let latitude = checked(latitude.as_deref().and_then(figure))?;
    let site = labelled(above, &["city"])
        .or(unlabelled.map(|row| row[1].clone()))
        .filter(|name| name.contains(char::is_alphabetic));
    let site = site.unwrap_or(format!("Latitude {latitude}"));
    Ok(Layout { format, site, latitude, first_row: headings + 1, clock, irradiance, temperature })
}

/// `None` if these are not the first rows of a weather file.
pub fn find(head: &[Vec<String>]) -> Option<Result<Layout, String>> {
    let starts = |row: &Vec<String>, word: &str| cell(row, 0).eq_ignore_ascii_case(word);
    let is_epw = |row: &Vec<String>| {
        starts(row, "LOCATION") && row.len() >= 8 && row.iter().filter(|cell| figure(cell).is_some()).count() >= 3
    };
    if let Some(location) = head.iter().position(is_epw) {
        return Some(epw(head, location));
    }
    let has_weather = |row: &[String]| {
        [&IRRADIANCE[..], &TEMPERATURE, &["dni", "dhi", "rh"]].iter().any(|names| column(row, names).is_some())
    };
    let headings = head.iter().position(|row| clock_in(row).is_some() && has_weather(row));
    match headings {
        Some(headings) => Some(with_headings(head, headings, clock_in(&head[headings])?)),
        None => head.iter().any(|row| column(row, &IRRADIANCE).is_some()).then(|| {
            Err("The weather file has no columns of month and hour, or of date and time. For monthly means, paste them under Climate.".into())
        }),
    }
}
