//! A loan repaid in equal amounts at the ends of years.

use super::factors::uniform_worth;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Loan {
    pub principal: f64,
    pub rate: f64,
    pub years: usize,
}

impl Loan {
    /// A = P·i ÷ [1 − (1 + i)^−n]. Sandia, formula 4.
    pub fn payment(&self) -> f64 {
        self.principal / uniform_worth(self.rate, self.years as f64)
    }

    /// What is owed just after the payment of `year`: the worth, at the loan's rate, of the payments left.
    pub fn balance(&self, year: usize) -> f64 {
        self.payment() * uniform_worth(self.rate, self.years.saturating_sub(year) as f64)
    }

    /// The interest within the payment of `year`, counted from 1.
    pub fn interest(&self, year: usize) -> f64 {
        self.balance(year - 1) * self.rate
    }
}
