//! What stores or supplies power besides the sun. A battery or a genset of size 0 is the same as none.

use super::series::Series;
use crate::model::rounding::snap;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Battery {
    pub kwh: f64,
    /// The share of its capacity that is never used.
    pub min_charge: f64,
    /// The share that is kept for outages while the grid is there.
    pub reserve: f64,
    /// Energy out ÷ energy in.
    pub round_trip: f64,
    /// The most kW in or out, for each kWh.
    pub c_rate: f64,
    /// Full cycles in its life.
    pub cycles: f64,
    pub calendar_years: f64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Genset {
    pub kw: f64,
    /// Litres in an hour of running, for each kW of its rating.
    pub idle_l_per_kwh: f64,
    /// Litres more, for each kWh that it makes.
    pub l_per_kwh: f64,
    /// The least share of its rating at which it runs.
    pub min_load: f64,
    pub dispatch: Dispatch,
    pub life_hours: f64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Dispatch {
    /// It makes only what the battery cannot give.
    #[default]
    Follow,
    /// Once started, it charges the battery as fast as it can, up to this share.
    Cycle { stop_charge: f64 },
}

#[derive(Clone, Debug, PartialEq)]
pub struct Grid {
    pub export_limit_kw: Option<f64>,
    /// 1 or 0. With none, it never fails.
    pub available: Option<Series>,
    /// From 1. Net metering's bank is paid out at its end. With none, every month is settled.
    pub settle_month: Option<usize>,
    /// Each hour's price ÷ the usual one.
    pub import_weights: Option<Series>,
    pub export_weights: Option<Series>,
}

/// The usual ratings of inverters and gensets, in kW.
const RATINGS: [f64; 22] = [
    0.0, 0.3, 0.5, 0.8, 1.0, 1.5, 2.0, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0, 12.0, 15.0, 20.0, 25.0, 30.0, 40.0, 50.0, 60.0,
    80.0,
];

/// The least usual rating that is enough. Beyond 80 kW they go up by 25.
pub fn standard_rating(kw: f64) -> f64 {
    RATINGS.into_iter().find(|rating| *rating >= kw - 1e-9).unwrap_or(snap(kw / 25.0).ceil() * 25.0)
}
