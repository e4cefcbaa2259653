//! Where a weather file is for, from the lines above its table.

use super::columns::{column, has_word};
use super::{Row, figure};
use crate::files::cells::{cell, heading_words};

pub const MANY_PLACES: &str = "The weather file covers more than one place. Get the file for a single point.";

#[derive(Clone, Default)]
pub struct Station {
    pub site: Option<String>,
    pub latitude: Option<f64>,
    /// East is positive in both. They serve only to put real hours on the local clock.
    pub longitude: Option<f64>,
    pub time_zone: Option<f64>,
}

/// For a file that has a place for its latitude: what is there must be one.
pub fn checked(latitude: Option<f64>) -> Result<f64, String> {
    latitude
        .filter(|degrees| degrees.abs() <= 90.0)
        .ok_or("The weather file’s latitude is not a figure from −90 to 90. Check its first lines.".into())
}

/// The figures from a cell on, if each is within its limit.
fn figures_within(row: &[String], at: usize, limits: [f64; 4]) -> Option<Vec<f64>> {
    let within = |offset: usize| figure(cell(row, at + offset)).filter(|value| value.abs() <= limits[offset]);
    (0..4).map(within).collect()
}

impl Station {
    pub fn new(site: &str, latitude: Option<f64>) -> Station {
        Station {
            site: site.contains(char::is_alphabetic).then(|| site.trim().to_owned()),
            latitude,
            ..Station::default()
        }
    }

    pub fn placed(self, longitude: Option<f64>, time_zone: Option<f64>) -> Station {
        let longitude = longitude.filter(|degrees| degrees.abs() <= 180.0);
        Station { longitude, time_zone: time_zone.filter(|hours| (-12.0..=14.0).contains(hours)), ..self }
    }

    /// LOCATION, city, region, country, source, station, latitude, longitude, time zone, elevation. A comma in the
    /// city adds a field, so the latitude is the first of the first four figures in a row that fit those last four.
    pub fn of_epw(row: &[String]) -> Result<Station, String> {
        let fits = |at: usize| figures_within(row, at, [90.0, 180.0, 14.0, 9000.0]).is_some();
        let is_station = |text: &str| text.len() >= 5 && text.bytes().all(|byte| byte.is_ascii_digit());
        let at = (6..row.len()).find(|at| fits(*at) && !is_station(cell(row, *at))).unwrap_or(6);
        // With a field too few, the longitude would stand where the latitude should.
        let is_shifted = row.len() == 9 && fits(5) && !is_station(cell(row, 5));
        let latitude = figure(cell(row, at)).filter(|_| !is_shifted);
        Ok(Station::new(cell(row, 1), Some(checked(latitude)?))
            .placed(figure(cell(row, at + 1)), figure(cell(row, at + 2))))
    }

    /// Station, name, state, time zone, latitude, longitude, elevation, with no labels. A comma in the name adds a field
    /// before the figures and some programs add fields after, so the time zone must then agree with the longitude.
    pub fn of_tmy3(row: &[String]) -> Result<Station, String> {
        let fits = |at: &usize| {
            figures_within(row, *at, [14.0, 90.0, 180.0, 9000.0]).is_some_and(|figures| {
                let hours_off = (figures[0] - figures[2] / 15.0).rem_euclid(24.0);
                figures[0] == 0.0 || !(3.5..20.5).contains(&hours_off)
            })
        };
        let zone = if row.len() == 7 { Some(3) } else { (3..row.len()).find(fits) };
        let zone = zone
            .filter(|zone| figure(cell(row, zone + 2)).is_some() && !cell(row, *zone).contains(char::is_alphabetic));
        let after_zone = |offset: usize| figure(cell(row, zone? + offset));
        Ok(Station::new(cell(row, 1), Some(checked(after_zone(1))?)).placed(after_zone(2), after_zone(0)))
    }

    /// From labels with their values after them, as PVGIS and POWER write, or underneath, as NSRDB does.
    pub fn labelled(above: &[Row]) -> Result<Station, String> {
        let beside = above.iter().find(|row| row.len() == 2 && column(&row[..1], &["location", "city"]).is_some());
        let site = beside.map(|row| cell(row, 1)).or_else(|| underneath(above, &["city"]));
        let latitude = above.iter().enumerate().find_map(|(index, row)| {
            (0..row.len()).find_map(|at| latitude_at(row, at, above.get(index + 1).map_or(&[], Vec::as_slice)))
        });
        let station = Station::new(site.unwrap_or(""), latitude.map(|text| checked(degrees_north(&text))).transpose()?);
        Ok(station.placed(
            labelled_figure(above, &["longitude", "lon", "long"]),
            labelled_figure(above, &["time zone", "tz"]),
        ))
    }
}

pub fn underneath<'a>(above: &'a [Row], labels: &[&str]) -> Option<&'a str> {
    above.windows(2).find_map(|rows| Some(cell(&rows[1], column(&rows[0], labels)?)))
}

/// The figure under one of these labels, or after it in the same cell or the next.
pub fn labelled_figure(above: &[Row], labels: &[&str]) -> Option<f64> {
    let is_labelled =
        |row: &&Row| labels.iter().any(|label| (heading_words(cell(row, 0)) + " ").starts_with(&format!("{label} ")));
    let beside = |row: &Row| figure(cell(row, 0).rsplit(':').next()?.trim()).or_else(|| figure(cell(row, 1)));
    above.iter().filter(is_labelled).find_map(beside).or_else(|| figure(underneath(above, labels)?))
}

/// The text of the latitude, if this cell labels one that is not blank.
fn latitude_at(row: &[String], at: usize, below: &[String]) -> Option<String> {
    let text = row[at].to_lowercase().replace('−', "-");
    let text = text.split("longitude").find(|part| part.contains("lat"))?;
    let text = &text[text.find("lat")?..];
    if !has_word(&heading_words(&row[at]), "latitude lat") {
        return None;
    }
    let (label, own) = text.split_at(text.find(|letter: char| letter.is_ascii_digit()).unwrap_or(text.len()));
    let (next, own) = (cell(row, at + 1), own.trim().trim_end_matches([',', ';']));
    let is_whole = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    let value = match own {
        "" if degrees_north(next).is_some() => next.to_owned(),
        "" if row.len() > 1 => cell(below, at).to_owned(),
        "" => return None,
        _ => {
            let sign = if label.trim_end_matches([' ', '(']).ends_with('-') { "-" } else { "" };
            // A decimal comma in a file of commas cuts the figure in two.
            let decimals = next.split(' ').next().filter(|decimals| is_whole(own) && is_whole(decimals));
            format!("{sign}{own}{}", decimals.map(|decimals| format!(".{decimals}")).unwrap_or_default())
        }
    };
    let south = if has_word(&heading_words(label), "s south") { " S" } else { "" };
    (!value.is_empty()).then(|| value + south)
}

/// "−33.9", "33.9 S" or "33.9° N".
fn degrees_north(text: &str) -> Option<f64> {
    let degrees = figure(text.trim_end_matches(['N', 'n', 'S', 's', '°', ' ']))?;
    Some(if text.ends_with(['S', 's']) { -degrees.abs() } else { degrees })
}
