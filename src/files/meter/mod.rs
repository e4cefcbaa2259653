//! A meter's export as a year of hourly load. Its rows become readings, the readings hours, and the hours a year.

mod columns;
mod hours;
mod stamps;
mod year;

use super::cells::{Table, cell};
use super::weather::figure;
use crate::text::counted;
use columns::Layout;
use stamps::Stamp;

/// A file of this size or more is refused unread.
pub const TOO_MANY_BYTES: usize = 50_000_000;

/// What a reading is in.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Unit {
    pub name: &'static str,
    /// In kW or kWh.
    size: f64,
    is_energy: bool,
}

pub const UNITS: [Unit; 6] = [
    Unit { name: "kWh", size: 1.0, is_energy: true },
    Unit { name: "kW", size: 1.0, is_energy: false },
    Unit { name: "Wh", size: 1e-3, is_energy: true },
    Unit { name: "W", size: 1e-3, is_energy: false },
    Unit { name: "MWh", size: 1e3, is_energy: true },
    Unit { name: "MW", size: 1e3, is_energy: false },
];

#[derive(Clone, Debug, PartialEq)]
pub struct Meter {
    /// Absent if the file does not say.
    pub unit: Option<Unit>,
    /// Between readings.
    pub minutes: usize,
    /// The sum of an hour's readings, with the hour as counted from the start of 1 January 1970. They are in order.
    hours: Vec<(i64, f64)>,
    notes: Vec<String>,
}

/// A meter's year, in kW.
#[derive(Clone, Debug, PartialEq)]
pub struct Metered {
    pub hourly_kw: Vec<f64>,
    /// These are of the hours that were measured.
    pub days: usize,
    pub daily_kwh: f64,
    pub mean_day: [f64; 24],
    pub peak_kw: f64,
    /// What was filled in, left out or looks doubtful.
    pub notes: Vec<String>,
}

/// A row's reading, as it is written.
struct Written {
    stamp: Stamp,
    value: Option<f64>,
}

impl Meter {
    /// `None` if this is not a meter's file at all.
    pub fn read(table: &Table) -> Option<Result<Meter, String>> {
        let layout = Layout::find(table)?;
        let (mut rows, mut unit, mut has_exports, mut units_differ) = (Vec::new(), layout.unit, false, false);
        for row in table.rows().skip(layout.first_row) {
            let Some(stamp) = layout.stamp(&row) else { continue };
            let is_export = layout.is_export(&row);
            for (column, time) in &layout.readings {
                let value = layout.number(cell(&row, *column));
                has_exports |= value.is_some_and(|value| value < 0.0 || (is_export && value > 0.0));
                if !is_export {
                    rows.push(Written { stamp: time.map_or(stamp, |minute| stamp.at(minute)), value });
                }
            }
            has_exports |= layout.exports.and_then(|column| figure(cell(&row, column))).is_some_and(|sold| sold != 0.0);
            if let Some(own) = layout.unit_of(&row).filter(|_| !is_export) {
                units_differ |= *unit.get_or_insert(own) != own;
            }
        }
        if units_differ {
            return Some(Err(
                "The meter file’s rows are in different units. Keep only those of electricity used.".into()
            ));
        }
        let mut notes = Vec::new();
        if has_exports {
            notes.push("The file has exports too, so its load is net of PV that is there already. The real load by day is higher.".into());
        }
        if layout.is_utc {
            notes.push(
                "Its times are in UTC, and were not moved. Check that the mean day is as you expect by your clock."
                    .into(),
            );
        }
        Some(hours::of(rows, layout.stamps_end, &mut notes).map(|(minutes, hours)| Meter {
            unit,
            minutes,
            hours,
            notes,
        }))
    }

    pub fn year(&self, unit: Unit) -> Metered {
        let factor = unit.size * if unit.is_energy { 1.0 } else { self.minutes as f64 / 60.0 };
        let hours: Vec<(i64, f64)> = self.hours.iter().map(|(hour, sum)| (*hour, sum * factor)).collect();
        let mean_day = std::array::from_fn(|time| {
            let like: Vec<f64> = hours.iter().filter(|(hour, _)| hour % 24 == time as i64).map(|(_, kw)| *kw).collect();
            like.iter().sum::<f64>() / like.len().max(1) as f64
        });
        let (hourly_kw, filled) = year::of(&hours);
        let mut notes = self.notes.clone();
        if filled > 0 {
            let extent = if filled < 48 { counted(filled, "hour") } else { counted((filled + 12) / 24, "day") };
            let seasons = if filled > 24 * 60 { " They do not know the seasons." } else { "" };
            notes.insert(
                0,
                format!("Filled {extent} of the year from the same weekday and hour of the nearest weeks.{seasons}"),
            );
        }
        let days = || hours.chunk_by(|a, b| a.0 / 24 == b.0 / 24);
        if let idle @ 1.. = days().filter(|day| day.iter().all(|(_, kw)| *kw == 0.0)).count() {
            notes.push(format!(
                "Every reading is 0 on {}. If the meter was not being read then, delete those rows.",
                counted(idle, "day")
            ));
        }
        Metered {
            hourly_kw,
            days: days().count(),
            daily_kwh: mean_day.iter().sum(),
            mean_day,
            peak_kw: hours.iter().fold(0.0, |peak, (_, kw)| kw.max(peak)),
            notes,
        }
    }
}
