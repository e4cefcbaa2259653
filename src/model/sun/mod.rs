//! Where the sun is, and what falls on a slope.

pub mod hourly;
pub mod monthly;
mod synthetic;

/// Days in each month of a 365-day year.
pub const DAYS: [f64; 12] = [31.0, 28.0, 31.0, 30.0, 31.0, 30.0, 31.0, 31.0, 30.0, 31.0, 30.0, 31.0];
pub const HOURS: usize = 8760;

/// The days before a month, which counts from 0.
pub fn month_start(month: usize) -> usize {
    DAYS[..month].iter().sum::<f64>() as usize
}
