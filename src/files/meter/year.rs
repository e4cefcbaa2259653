//! Measured hours laid into the simulation's year, which starts on a Monday and has no 29 February.

use super::stamps::date_of;
use crate::model::rounding::rounded;
use crate::model::sun::{HOURS, month_start};

/// A gap takes its turn among this many of the nearest weeks, so that no one week stands for months.
const NEAREST: usize = 4;

/// The day of the simulated year for a day since 1970: its own date, moved by up to three days to the same weekday.
/// Absent for 29 February.
fn place_of(day: i64) -> Option<usize> {
    let (_, month, day_of_month) = date_of(day).filter(|date| (date.1, date.2) != (2, 29))?;
    let date = (month_start(month - 1) + day_of_month - 1) as i64;
    // 1 January 1970 was a Thursday.
    let moved = date + (day + 3 - date + 3).rem_euclid(7) - 3;
    // What passes one end of the year comes in at the other, 52 weeks away.
    Some(if moved < 0 {
        moved + 364
    } else if moved > 364 {
        moved - 364
    } else {
        moved
    } as usize)
}

/// kW for each hour, and how many hours were filled in.
pub fn of(measured: &[(i64, f64)]) -> (Vec<f64>, usize) {
    let mut known = vec![None; HOURS];
    for day in measured.chunk_by(|a, b| a.0 / 24 == b.0 / 24) {
        if let Some(place) = place_of(day[0].0 / 24) {
            day.iter().for_each(|(hour, kw)| known[24 * place + (hour % 24) as usize] = Some(*kw));
        }
    }
    let like = |hour: usize| {
        let away = |weeks: usize| [hour + 168 * weeks, hour + 168 * (52 - weeks)].map(|other| other % (168 * 52));
        let nearest: Vec<f64> = (0..=26).flat_map(away).filter_map(|other| known[other]).take(NEAREST).collect();
        nearest.get(hour / 168 % nearest.len().max(1)).copied().unwrap_or(0.0)
    };
    let hours = (0..HOURS).map(|hour| rounded(known[hour].unwrap_or_else(|| like(hour)), 4)).collect();
    // The 365th day shares its weekday with the first, and is no gap if that is known.
    (hours, (0..HOURS).filter(|hour| known[*hour].is_none() && known[hour % (168 * 52)].is_none()).count())
}
