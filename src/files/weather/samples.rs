//! The one series of samples that every format passes through, in W/m² and °C.

use super::clock::{Clock, Moment, days_in};
use super::columns::{AIR, BEAM, DIFFUSE, GLOBAL, LightUnit, Period, column, to_celsius};
use super::{Sheet, beam, figure, station};
use crate::files::cells::cell;

#[derive(Clone, Copy)]
pub struct Sample {
    /// From 0.
    pub month: usize,
    /// From 0.
    pub day: usize,
    /// From 0 to 24 by the file's own clock, which may be UTC, and may mark the start or the end of the hour.
    pub hour: usize,
    pub minute: usize,
    /// The mean global horizontal irradiance, W/m².
    pub light: Option<f64>,
    /// The air temperature, °C.
    pub warmth: Option<f64>,
}

/// How finely a file divides its months. With neither, a row is a month.
#[derive(Clone, Copy)]
pub struct Step {
    pub by_day: bool,
    pub by_hour: bool,
}

impl Step {
    pub fn noun(self) -> &'static str {
        if self.by_day || self.by_hour { "row" } else { "month" }
    }
}

pub struct Series {
    pub samples: Vec<Sample>,
    pub step: Step,
    /// Whether the light was made from beam and diffuse.
    pub from_beam: bool,
    /// From a column of latitudes, if there is one.
    pub latitude: Option<f64>,
}

/// A row as it is written, before its date and its units are settled.
struct Written {
    moment: Moment,
    /// The global irradiance, or failing that the diffuse.
    light: Option<f64>,
    beam: Option<f64>,
    warmth: Option<f64>,
}

const NO_LIGHT: &str = "The weather file has no column of global horizontal irradiance (GHI, G(h), H(h)_m or \
    ALLSKY_SFC_SW_DWN), nor of both beam and diffuse, in W, Wh, kWh or MJ per m². Get one that has it.";
const NO_CLOCK: &str =
    "The weather file has no column of months or dates. For monthly means, use “Paste twelve months of climate”.";

impl Series {
    pub(super) fn read(sheet: Sheet) -> Result<Series, String> {
        let headings = &sheet.headings;
        let (light, beam) = match (GLOBAL.find(headings), DIFFUSE.find(headings), BEAM.find(headings)) {
            (Some(global), ..) => (global, None),
            (None, Some(diffuse), Some(beam)) => (diffuse, Some(beam)),
            _ => return Err(NO_LIGHT.into()),
        };
        let clock = Clock::find(headings).ok_or(NO_CLOCK)?;
        let (air, latitudes) = (AIR.find(headings), column(headings, &["lat", "latitude"]));
        let (mut rows, mut latitude) = (Vec::new(), None);
        for row in sheet.rows {
            let Some(moment) = clock.read(&row) else { continue };
            let value = |found: Option<&(usize, String)>| figure(cell(&row, found?.0));
            let (light, beam, warmth) = (value(Some(&light)), value(beam.as_ref()), value(air.as_ref()));
            rows.push(Written { moment, light, beam, warmth });
            if let Some(here) = latitudes.and_then(|column| figure(cell(&row, column)))
                && station::checked(Some(here))? != *latitude.get_or_insert(here)
            {
                return Err(station::MANY_PLACES.into());
            }
        }
        let step = settle_dates(&mut rows, clock)?;
        let is_finer_than_hours = rows.iter().any(|row| row.moment.minute != rows[0].moment.minute);
        let unit = |words: &str| settle_unit(words, step, is_finer_than_hours);
        let (light_unit, celsius) = (unit(&light.1)?, to_celsius(air.as_ref().map_or("", |air| &air.1)));
        let sample = |row: &Written| Sample {
            month: row.moment.month - 1,
            day: row.moment.day - 1,
            hour: row.moment.hour,
            minute: row.moment.minute,
            light: watts(row.light, light_unit, row.moment, step),
            warmth: row.warmth.map(celsius).filter(|degrees| (-90.0..=60.0).contains(degrees)),
        };
        let mut samples: Vec<Sample> = rows.iter().map(sample).collect();
        if let Some((_, words)) = &beam {
            let Some(latitude) = sheet.station.latitude.or(latitude).filter(|_| step.by_day && step.by_hour) else {
                return Err("The weather file has beam and diffuse but no global horizontal irradiance. Making that \
                    needs its latitude and every hour. Get a file with a GHI column."
                    .into());
            };
            let beam_unit = unit(words)?;
            beam::add(&mut samples, rows.iter().map(|row| watts(row.beam, beam_unit, row.moment, step)), latitude);
        }
        Ok(Series { samples, step, from_beam: beam.is_some(), latitude })
    }
}

/// Puts day and month in order, numbers the days of a file that does not, and checks every date.
fn settle_dates(rows: &mut [Written], clock: Clock) -> Result<Step, String> {
    if rows.is_empty() {
        return Err("The weather file has no rows with a date that can be read. Get a whole copy.".into());
    }
    let day_is_first = clock.has_text_dates() && rows.iter().any(|row| row.moment.month > 12);
    let by_hour = clock.has_time_column() || rows.iter().any(|row| row.moment.hour > 0);
    let mut seen = [[0; 24]; 12];
    for Written { moment, .. } in rows.iter_mut() {
        if day_is_first {
            std::mem::swap(&mut moment.month, &mut moment.day);
        }
        let is_date = (1..=12).contains(&moment.month) && (1..=days_in(2000, moment.month)).contains(&moment.day);
        if !is_date || moment.hour > 24 || moment.minute > 60 {
            return Err("Some rows have a month outside 1 to 12, a day that the month lacks or an hour above 24. \
                Check the date columns."
                .into());
        }
        if by_hour && !clock.has_days() {
            let earlier = &mut seen[moment.month - 1][moment.hour % 24];
            moment.day = *earlier % days_in(moment.year, moment.month) + 1;
            *earlier += 1;
        }
    }
    Ok(Step { by_day: clock.has_days() || rows.iter().any(|row| row.moment.day > 1), by_hour })
}

/// Hourly light is in W/m² unless the file says otherwise, and an energy is that of its row. Nothing else is guessed.
fn settle_unit(words: &str, step: Step, is_finer_than_hours: bool) -> Result<LightUnit, String> {
    let of_row = match step {
        Step { by_hour: true, .. } => (!is_finer_than_hours).then_some(Period::Hour),
        Step { by_day, .. } => by_day.then_some(Period::Day),
    };
    let unit = LightUnit::read(words).or(step.by_hour.then_some(LightUnit::WATTS));
    unit.map(|unit| LightUnit { period: unit.period.or(of_row), ..unit }).filter(|unit| unit.period.is_some()).ok_or(
        "The weather file does not say what unit and length of time its irradiation is for. Put that in the heading, \
         as in “GHI (kWh/m²/day)” or “GHI (W/m²)”, or use “Paste twelve months of climate”."
            .into(),
    )
}

/// Missing-value codes, such as 9999, −999 and −9900, lie outside what the sky gives. A sensor may dip below 0 at night.
fn watts(written: Option<f64>, unit: LightUnit, moment: Moment, step: Step) -> Option<f64> {
    let hours = match unit.period? {
        Period::Hour => 1,
        Period::Day => 24,
        Period::Month => 24 * days_in(moment.year, moment.month),
    };
    let watts = written? * unit.watt_hours / hours as f64;
    (if step.by_hour { -20.0..=1600.0 } else { 0.0..=600.0 }).contains(&watts).then(|| watts.max(0.0))
}
