//! What is paid or received year after year: fuel, a contract, sales.

use super::discounting::Economics;
use super::kind::Kind;
use super::ledger::Series;
use crate::model::finance::factors::declining_sum;

#[derive(Clone, Debug)]
pub struct Yearly {
    pub kind: Kind,
    /// q: the first year's.
    pub quantity: f64,
    /// c: of one unit, today.
    pub price: f64,
    /// e: how fast the price rises each year, inflation included.
    pub escalation: f64,
    /// g: the share by which the quantity falls each year, from the second.
    pub decline: f64,
    /// Emitted for each unit.
    pub kg_co2e: f64,
}

impl Yearly {
    /// Year k's amount is q·(1 − g)^(k − 1)·c, at today's prices.
    #[inline]
    pub fn series(&self, economics: &Economics) -> Series {
        let level = Series::level(self.kind, self.quantity * self.price, self.escalation, economics.each_year());
        Series { decline: self.decline, ..level }
    }

    /// Over the whole period.
    pub fn total_quantity(&self, period: usize) -> f64 {
        self.quantity * declining_sum(self.decline, period)
    }
}
