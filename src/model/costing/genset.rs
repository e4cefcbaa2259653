//! A genset's upkeep by run time. Richards, lecture 17, "Generators: maintenance costs".

/// Above this many hours a week, Richards' table says not to use a petrol set.
pub const PETROL_LIMIT: f64 = 28.0;

/// Up to so many hours a week: the yearly upkeep of a diesel set and of a petrol set, as shares of the capital cost.
/// Past [`PETROL_LIMIT`] the table has no petrol figure, so the last one stands, under a warning.
const UPKEEP: [(f64, f64, f64); 5] =
    [(1.0, 0.02, 0.02), (7.0, 0.025, 0.06), (PETROL_LIMIT, 0.05, 0.12), (112.0, 0.10, 0.12), (168.0, 0.18, 0.12)];

pub fn upkeep_share(petrol: bool, hours_per_week: f64) -> f64 {
    let row = UPKEEP.iter().find(|row| hours_per_week <= row.0 + 1e-9).unwrap_or(&UPKEEP[4]);
    if petrol { row.2 } else { row.1 }
}
