//! Interest formulas on plain numbers. Rates are fractions a year, and times are years from today.

pub mod factors;
pub mod loan;
pub mod returns;
pub mod solve;

/// The value, unless a division by zero or an overflow has spoilt it.
pub fn finite(value: f64) -> Option<f64> {
    value.is_finite().then_some(value)
}
