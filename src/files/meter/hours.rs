//! A meter's readings added up hour by hour.

use super::Written;
use crate::text::counted;

const DAY: i64 = 24 * 60;

/// Each reading with its minute, in order. Day and month are taken the way round that gives real dates and, if both do,
/// the shorter span.
fn in_order(rows: &[Written]) -> Result<Vec<(i64, f64)>, String> {
    let dated = |day_is_first| rows.iter().map(|row| row.stamp.in_minutes(day_is_first)).collect::<Option<Vec<i64>>>();
    let span = |minutes: &Vec<i64>| minutes.iter().max().zip(minutes.iter().min()).map(|(last, first)| last - first);
    let minutes = [true, false].into_iter().filter_map(dated).min_by_key(span);
    let minutes = minutes.ok_or("The meter file has a date that does not exist. Check its column of dates.")?;
    let mut readings: Vec<(i64, f64)> =
        minutes.into_iter().zip(rows).filter_map(|(at, row)| Some((at, row.value?))).collect();
    readings.sort_by_key(|(minute, _)| *minute);
    Ok(readings)
}

/// The commonest gap between readings.
fn interval(readings: &[(i64, f64)]) -> Result<i64, String> {
    let mut gaps: Vec<i64> = readings.windows(2).map(|pair| pair[1].0 - pair[0].0).filter(|gap| *gap > 0).collect();
    gaps.sort_unstable();
    match gaps.chunk_by(|a, b| a == b).max_by_key(|alike| alike.len()).map(|alike| alike[0]) {
        Some(minutes) if 60 % minutes == 0 => Ok(minutes),
        Some(minutes) if minutes < 60 => Err(format!("The meter file has a reading every {minutes} minutes, which does not divide an hour.")),
        _ => Err("The meter file does not have a reading for each hour. Get hourly or finer ones, or enter the monthly kWh under Power.".into()),
    }
}

/// A register only goes up. Its readings become the steps between them, each at its start.
fn steps_of_register(readings: &[(i64, f64)], minutes: i64) -> Option<Vec<(i64, f64)>> {
    let (falls, rises) = readings.windows(2).fold((0, 0), |(falls, rises), pair| {
        (falls + usize::from(pair[1].1 < pair[0].1), rises + usize::from(pair[1].1 > pair[0].1))
    });
    let steps = readings.windows(2).filter(|pair| pair[1].0 - pair[0].0 == minutes && pair[1].1 >= pair[0].1);
    (rises > readings.len() / 4 && falls * 100 < rises)
        .then(|| steps.map(|pair| (pair[0].0, pair[1].1 - pair[0].1)).collect())
}

/// When clocks go back, one hour of a night has two sets of readings, and both were used. Any other repeat is a copy.
fn without_repeats(readings: Vec<(i64, f64)>, notes: &mut Vec<String>) -> Result<Vec<(i64, f64)>, String> {
    let alike = || readings.chunk_by(|a, b| a.0 == b.0);
    let mut repeated: Vec<i64> = alike().filter(|alike| alike.len() > 1).map(|alike| alike[0].0 / 60).collect();
    repeated.dedup();
    let is_clock_change = |hour: i64| {
        let neighbours =
            repeated.partition_point(|other| *other <= hour + 2) - repeated.partition_point(|other| *other < hour - 2);
        (hour + 1) % 24 <= 4 && neighbours == 1
    };
    let (mut kept, mut copies, mut clashes) = (Vec::new(), 0, 0);
    for alike in alike() {
        let (minute, last) = alike[alike.len() - 1];
        if alike.len() == 1 || (alike.len() == 2 && is_clock_change(minute / 60)) {
            kept.push((minute, alike.iter().map(|(_, value)| value).sum()));
        } else {
            copies += alike.len() - 1;
            clashes += usize::from(alike.iter().any(|(_, value)| *value != last));
            kept.push((minute, last));
        }
    }
    if clashes * 10 > kept.len() {
        return Err("The meter file has several different readings for the same time. Keep one meter’s rows, a minute or more apart.".into());
    }
    notes.extend(
        (copies > 0).then(|| format!("Left out {} for a time that was read again.", counted(copies, "reading"))),
    );
    Ok(kept)
}

/// The minutes between readings, and each hour of the last 365 days with the sum of its readings. An hour that lacks
/// fewer than half of them is made up in proportion.
pub fn of(rows: Vec<Written>, stamps_end: bool, notes: &mut Vec<String>) -> Result<(usize, Vec<(i64, f64)>), String> {
    let stamps_end = stamps_end || rows.iter().any(|row| row.stamp.minute == Some(DAY as usize));
    let mut readings = in_order(&rows)?;
    let minutes = interval(&readings)?;
    if let Some(steps) = steps_of_register(&readings, minutes) {
        notes.push("The readings only go up, so the load is taken from the steps between them.".into());
        readings = steps;
    } else if stamps_end {
        // An interval may be written to end at 01:00 or at 00:59.
        readings.iter_mut().for_each(|(minute, _)| *minute = (*minute - 1).div_euclid(minutes) * minutes);
    }
    let mut readings = without_repeats(readings, notes)?;
    let first = readings.last().map_or(0, |(last, _)| (last / DAY - 364) * DAY).max(0);
    if readings.first().is_some_and(|(earliest, _)| *earliest < first - DAY) {
        notes.push("The file covers more than a year, so its last 365 days were used.".into());
    }
    readings.retain(|(minute, _)| *minute >= first);
    let in_hour = (60 / minutes) as f64;
    let sum =
        |hour: &[(i64, f64)]| hour.iter().map(|(_, value)| value.max(0.0)).sum::<f64>() * in_hour / hour.len() as f64;
    let hours = readings.chunk_by(|a, b| a.0 / 60 == b.0 / 60).filter(|hour| 2.0 * hour.len() as f64 >= in_hour);
    let hours: Vec<(i64, f64)> = hours.map(|hour| (hour[0].0 / 60, sum(hour))).collect();
    if (0..168).any(|time| hours.iter().all(|(hour, _)| hour % 168 != time)) {
        return Err("The meter file lacks some hours of the week altogether. At least one whole week is needed.".into());
    }
    Ok((minutes as usize, hours))
}
