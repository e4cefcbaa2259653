//! Where the sun is, and what falls on a slope.

pub mod monthly;

/// Days in each month of a 365-day year.
pub const DAYS: [f64; 12] = [31.0, 28.0, 31.0, 30.0, 31.0, 30.0, 31.0, 31.0, 30.0, 31.0, 30.0, 31.0];
