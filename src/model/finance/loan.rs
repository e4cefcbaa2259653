//! A loan repaid in equal instalments.

use super::factors::uniform_worth;
use crate::model::rounding::snap;

/// Its instalments fall at the ends of periods.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Loan {
    /// P.
    pub principal: f64,
    /// For a year. Each period bears an equal part of it.
    pub rate: f64,
    /// n.
    pub payments: usize,
    /// The periods in a year.
    pub per_year: usize,
}

/// One row of a loan's schedule.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Instalment {
    pub payment: f64,
    /// The part of the payment that is interest.
    pub interest: f64,
    /// Just after the payment.
    pub owed: f64,
}

impl Loan {
    pub fn yearly(principal: f64, rate: f64, years: usize) -> Loan {
        Loan { principal, rate, payments: years, per_year: 1 }
    }

    pub fn years(&self) -> f64 {
        self.payments as f64 / self.per_year as f64
    }

    /// i.
    pub fn period_rate(&self) -> f64 {
        self.rate / self.per_year as f64
    }

    /// A = P·i ÷ [1 − (1 + i)^−n]. Sandia, formula 4.
    pub fn payment(&self) -> f64 {
        self.principal / uniform_worth(self.period_rate(), self.payments as f64)
    }

    /// What is owed after `paid` payments: the worth, at the loan's rate, of those that are left.
    pub fn balance(&self, paid: usize) -> f64 {
        self.payment() * uniform_worth(self.period_rate(), self.payments.saturating_sub(paid) as f64)
    }

    /// The interest within a payment, counted from 1.
    pub fn interest(&self, payment: usize) -> f64 {
        self.balance(payment - 1) * self.period_rate()
    }
}

/// The instalments of `payment` at `rate` a period. If `count` is not whole, a smaller last one clears the debt.
/// `in_advance`, the first falls at once and so holds no interest.
pub fn schedule(payment: f64, rate: f64, count: f64, in_advance: bool) -> impl Iterator<Item = Instalment> {
    let count = snap(count);
    let owed = move |paid: f64| payment * uniform_worth(rate, (count - paid).max(0.0));
    (0..count.ceil() as usize).map(move |paid| {
        let (before, after) = (owed(paid as f64), owed(paid as f64 + 1.0));
        let interest = if in_advance && paid == 0 { 0.0 } else { before * rate };
        Instalment {
            payment: if paid as f64 + 1.0 > count { before * (1.0 + rate) } else { payment },
            interest,
            owed: after,
        }
    })
}
