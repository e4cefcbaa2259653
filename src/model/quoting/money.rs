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

    /// The nearest, with a half rounded up. A step of 0 changes nothing.
    pub fn to_multiple_of(self, step: Money) -> Money {
        if step.0 > 0 { Money((self.0 + step.0 / 2) / step.0 * step.0) } else { self }
    }

    /// Parts in proportion to the weights, which add up to it exactly. Each is rounded down, and the units left over go to
    /// the largest remainders, the earlier first on a tie.
    pub fn apportion(self, weights: &[i64]) -> Vec<Money> {
        let whole = weights.iter().map(|weight| i128::from(*weight)).sum::<i128>().max(1);
        let exact = |weight: &i64| i128::from(self.0) * i128::from(*weight);
        let mut parts: Vec<Money> = weights.iter().map(|weight| Money((exact(weight) / whole) as i64)).collect();
        let mut remainders: Vec<i128> = weights.iter().map(|weight| exact(weight) % whole).collect();
        for _ in 0..(self - parts.iter().copied().sum()).0.min(parts.len() as i64) {
            let largest = (0..parts.len())
                .fold(0, |largest, next| if remainders[next] > remainders[largest] { next } else { largest });
            (parts[largest].0, remainders[largest]) = (parts[largest].0 + 1, -1);
        }
        parts
    }

    /// The shares are taken as the decimals that they are written as, so that a tie is one.
    pub fn apportion_by_share(self, shares: &[f64]) -> Vec<Money> {
        self.apportion(&shares.iter().map(|share| (share * 1e12).round() as i64).collect::<Vec<_>>())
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
