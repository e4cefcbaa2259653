//! The heat needed in each month, in GJ.

use crate::model::sun::DAYS;
use crate::scenario::Problem;
use crate::scenario::heating_plan::{LoadPlan, Water};
use crate::scenario::inputs::Values;

/// To warm a litre of water by one kelvin: 4.19 kJ.
const WATER_GJ: f64 = 4.19e-6;
/// A watt for a day.
const WATT_DAY_GJ: f64 = 86_400.0e-9;

pub fn temperature_rise(water: Water, values: &Values) -> Result<f64, Problem> {
    match values[water.hot] - values[water.mains] {
        rise if rise > 0.0 => Ok(rise),
        _ => Err(Problem::new("heating/fraction/hot_c", "Enter a temperature above that of the mains water.")),
    }
}

pub fn monthly_load(plan: &LoadPlan, values: &Values) -> Result<[f64; 12], Problem> {
    Ok(match plan {
        LoadPlan::Yearly(load) => spread_over_months(values[*load]),
        LoadPlan::Monthly(loads) => loads.map(|load| values[load]),
        LoadPlan::HotWater { litres_per_day, water } => {
            let daily = values[*litres_per_day] * WATER_GJ * temperature_rise(*water, values)?;
            DAYS.map(|days| daily * days)
        }
        LoadPlan::Building { watts_per_kelvin, degree_days } => {
            degree_days.map(|degree_days| values[*watts_per_kelvin] * values[degree_days] * WATT_DAY_GJ)
        }
        LoadPlan::BuildingInClimate { watts_per_kelvin, base, temperature } => std::array::from_fn(|month| {
            let degree_days = estimated_degree_days(month, values[*base], values[temperature[month]]);
            values[*watts_per_kelvin] * degree_days * WATT_DAY_GJ
        }),
    })
}

/// A year's load shared among the months by their days.
pub fn spread_over_months(yearly: f64) -> [f64; 12] {
    DAYS.map(|days| yearly * days / 365.0)
}

/// Days × (base − the month's mean). It runs low in mild months, which have cold days whatever their mean.
pub fn estimated_degree_days(month: usize, base: f64, mean_air: f64) -> f64 {
    DAYS[month] * (base - mean_air).max(0.0)
}
