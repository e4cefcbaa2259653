//! Hours of light made from a month's mean: dull and bright days in a fixed order, each with a smooth course.

use std::f64::consts::PI;

use super::hourly::{Day, Sun, ratio};

/// The rank of each day's clearness, from 1 for the dullest. A shorter month leaves out the ranks that it lacks.
const RANKS: [u8; 31] =
    [28, 7, 17, 11, 20, 5, 3, 21, 4, 2, 1, 15, 23, 26, 9, 14, 16, 18, 31, 29, 19, 8, 22, 10, 12, 24, 30, 27, 13, 25, 6];
/// Kmin: the clearness of the dullest day.
const DULLEST: f64 = 0.05;

/// The clearness that a share p of a month's days fall below, in a month of mean clearness K. Bendt's distribution:
/// Kd = Kmin + w·ln(1 + p·(e^g − 1))/g, where w = Kmax − Kmin, and Kmax and g are fitted to K.
fn daily_clearness(mean: f64, share_below: f64) -> f64 {
    let width = 0.6313 + 0.267 * mean - 11.9 * (mean - 0.75).powi(8) - DULLEST;
    let xi = width / (width + DULLEST - mean);
    let g = -1.498 * width + 1.184 * xi - 27.182 * (-1.5 * xi).exp();
    DULLEST + width * if g.abs() < 1e-6 { share_below } else { (1.0 + share_below * (g.exp() - 1.0)).ln() / g }
}

/// Each weight's part of `total`.
fn shared(total: f64, weights: Vec<f64>) -> impl Iterator<Item = f64> {
    let sum = weights.iter().sum();
    weights.into_iter().map(move |weight| total * ratio(weight, sum))
}

/// A day's light over its hours, by Collares-Pereira and Rabl: in proportion to G0·(a + b·cos ω).
fn spread_day(watt_hours: f64, day: &Day, suns: &[Sun]) -> impl Iterator<Item = f64> {
    let s = (day.sunset - PI / 3.0).sin();
    let (a, b) = (0.409 + 0.5016 * s, 0.6609 - 0.4767 * s);
    shared(watt_hours, suns.iter().map(|sun| sun.ceiling * (a + b * sun.cos_hour)).collect())
}

/// W/m² for each hour of a month. They add up to its mean exactly, unless the sun never rises. Bendt's days differ more
/// than real ones do, above all in the tropics, so their spread is narrowed to between 60 and 80 %.
pub fn spread_month(kwh_a_day: f64, latitude_degrees: f64, days: &[Day], suns: &[Sun]) -> Vec<f64> {
    let (count, total) = (days.len() as f64, 1000.0 * days.len() as f64 * kwh_a_day);
    let ceilings: Vec<f64> = suns.chunks(24).map(|day| day.iter().map(|sun| sun.ceiling).sum()).collect();
    let mean = ratio(total, ceilings.iter().sum()).clamp(0.2, 0.75);
    let narrowing = (latitude_degrees.abs() / 40.0).clamp(0.6, 0.8);
    let ranks = RANKS.into_iter().map(f64::from).filter(|rank| *rank <= count);
    let weight = |(rank, ceiling): (f64, f64)| {
        ceiling * (1.0 + narrowing * (daily_clearness(mean, (rank - 0.5) / count) / mean - 1.0))
    };
    let mut hours = Vec::new();
    for (day, watt_hours) in shared(total, ranks.zip(ceilings).map(weight).collect()).enumerate() {
        hours.extend(spread_day(watt_hours, &days[day], &suns[24 * day..24 * day + 24]));
    }
    hours
}
