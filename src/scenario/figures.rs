//! The figures of a simulated year, by the names that formulas and the public results use.

use crate::model::power::year::Year;

/// Its name after `power.`, and its value.
pub type Figure = (&'static str, fn(&Year) -> f64);

/// Those that a month has too come first.
pub static FIGURES: [Figure; 20] = [
    ("load_kwh", |year| year.total.load),
    ("pv_kwh", |year| year.total.pv),
    ("served_kwh", |year| year.total.served()),
    ("unmet_kwh", |year| year.total.unmet),
    ("unmet_hours", |year| year.total.unmet_hours),
    ("spilled_kwh", |year| year.total.spilled),
    ("import_kwh", |year| year.total.import),
    ("export_kwh", |year| year.total.export),
    ("genset_kwh", |year| year.total.genset),
    ("genset_hours", |year| year.total.genset_hours),
    ("fuel_l", |year| year.total.fuel),
    ("peak_kw", |year| year.peak_kw),
    ("net_import_kwh", |year| year.net_import),
    ("net_export_kwh", |year| year.net_export),
    ("weighted_import_kwh", |year| year.total.weighted_import),
    ("weighted_export_kwh", |year| year.total.weighted_export),
    ("genset_life_years", |year| year.genset_life_years),
    ("battery_cycles", |year| year.battery_cycles),
    ("battery_life_years", |year| year.battery_life_years),
    ("renewable_share", |year| year.total.renewable_share()),
];
pub const MONTHLY: usize = 11;

/// The one figure of the load, which a system's own fields may use too.
pub const DEMAND: &str = "load.demand_kw";
