//! A sum of money that is exact.

use std::ops::{Add, Sub};

use crate::model::rounding::scaled;

/// A whole number of minor units: cents, paise, or yen.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Money(pub i64);

impl Money {
    /// From the currency's own units, with a half rounded up.
    pub fn nearest(amount: f64, minor_digits: usize) -> Money {
        Money(scaled(amount, minor_digits) as i64)
    }

    /// In the currency's own units.
    pub fn in_units(self, minor_digits: usize) -> f64 {
        self.0 as f64 / 10f64.powi(minor_digits as i32)
    }

    /// With a half rounded up.
    pub fn times(self, share: f64) -> Money {
        Money::nearest(self.0 as f64 * share, 0)
    }
}

impl Add for Money {
    type Output = Money;
    fn add(self, other: Money) -> Money {
        Money(self.0 + other.0)
    }
}

impl Sub for Money {
    type Output = Money;
    fn sub(self, other: Money) -> Money {
        Money(self.0 - other.0)
    }
}

impl std::iter::Sum for Money {
    fn sum<I: Iterator<Item = Money>>(sums: I) -> Money {
        sums.fold(Money(0), Add::add)
    }
}
