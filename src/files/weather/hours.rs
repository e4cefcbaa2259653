//! A weather file's samples as 8,760 hours of local standard time, by which a load is timed too.

use std::f64::consts::TAU;

use super::samples::{Sample, Series};
use super::station::Station;
use crate::model::rounding::rounded;
use crate::model::sun::{DAYS, HOURS, month_start};

/// With more missing than this, only the monthly means are used.
const MOST_MISSING: usize = HOURS / 10;

#[derive(Clone, Debug, PartialEq)]
pub struct Hours {
    /// Whole W/m².
    pub light: Vec<f64>,
    /// °C, to a tenth.
    pub warmth: Option<Vec<f64>>,
    /// The longitude and the time zone, if both are known.
    pub place: Option<(f64, f64)>,
}

/// Rows within an hour are averaged. Of several years the latest stands, since their mean would have no dull days. A
/// missing hour takes the month's mean for that time of day.
fn year_of(series: &Series, is_hour_ending: bool, value_of: fn(&Sample) -> Option<f64>) -> Option<Vec<f64>> {
    let (mut sums, mut last) = (vec![(0.0, 0.0); HOURS], HOURS);
    for sample in series.samples.iter().filter(|sample| sample.day < DAYS[sample.month] as usize) {
        let hour =
            24 * (month_start(sample.month) + sample.day) + (sample.hour + 24 - usize::from(is_hour_ending)) % 24;
        let Some(value) = value_of(sample) else { continue };
        let (sum, count) = if std::mem::replace(&mut last, hour) == hour { sums[hour] } else { (0.0, 0.0) };
        sums[hour] = (sum + value, count + 1.0);
    }
    let known: Vec<Option<f64>> = sums.into_iter().map(|(sum, count)| (count > 0.0).then_some(sum / count)).collect();
    let usual = |hour: usize| {
        let month = (0..12).rfind(|month| month_start(*month) <= hour / 24)?;
        let like: Vec<f64> =
            (month_start(month)..month_start(month + 1)).filter_map(|day| known[24 * day + hour % 24]).collect();
        (!like.is_empty()).then(|| like.iter().sum::<f64>() / like.len() as f64)
    };
    let is_nearly_whole = known.iter().filter(|hour| hour.is_none()).count() <= MOST_MISSING;
    is_nearly_whole.then(|| (0..HOURS).map(|hour| known[hour].or_else(|| usual(hour))).collect())?
}

/// The hours by which the middle of the light comes before 12:00.
fn lead_of(light: &[f64]) -> f64 {
    let sum = |of: fn(f64) -> f64| -> f64 {
        light.iter().enumerate().map(|(hour, watts)| watts * of((11.5 - (hour % 24) as f64) * TAU / 24.0)).sum()
    };
    sum(f64::sin).atan2(sum(f64::cos)) * 24.0 / TAU
}

pub fn of(series: &Series, format: &str, station: &Station, is_utc: bool) -> Option<Hours> {
    if !(series.step.by_day && series.step.by_hour) {
        return None;
    }
    let is_local = ["EPW", "TMY2", "TMY3"].contains(&format);
    let is_hour_ending = is_local || series.samples.iter().any(|sample| sample.hour == 24);
    let mut light = year_of(series, is_hour_ending, |sample| sample.light)?;
    let mut warmth = year_of(series, is_hour_ending, |sample| sample.warmth);
    // A file in UTC goes to the time zone of its longitude. One that does not say so gives itself away by its noon.
    let stated = if is_utc { Some(0.0) } else { station.time_zone };
    let by_longitude = station.longitude.filter(|_| stated == Some(0.0) && !is_local).map(|degrees| degrees / 15.0);
    let mut shift = by_longitude.unwrap_or(0.0).round();
    let mut zone = stated.map(|zone| zone + shift);
    let lead = lead_of(&light);
    if (3.5..20.5).contains(&(lead - shift).rem_euclid(24.0)) {
        (shift, zone) = (lead.round(), None);
    }
    for hours in [Some(&mut light), warmth.as_mut()].into_iter().flatten() {
        hours.rotate_right((shift as i32).rem_euclid(HOURS as i32) as usize);
    }
    let to = |decimals: usize| move |hours: Vec<f64>| hours.into_iter().map(|value| rounded(value, decimals)).collect();
    let longitude = station.longitude.map(|degrees| rounded(degrees, 3));
    Some(Hours { light: to(0)(light), warmth: warmth.map(to(1)), place: longitude.zip(zone) })
}
