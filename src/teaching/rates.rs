//! Present-worth factors, written as textbooks write them.

use super::expression::Expr::{self, Given};
use super::expression::ONE;
use crate::model::costing::discounting::Economics;

/// The rates that apply to one amount.
#[derive(Clone, Copy)]
pub struct Rates {
    /// The symbol and value of the discount rate.
    pub discount: (&'static str, f64),
    /// The symbol and value of the price's yearly rise.
    pub rise: (&'static str, f64),
    pub net: bool,
}

impl Rates {
    pub fn new(economics: &Economics, rise: (&'static str, f64)) -> Rates {
        Rates { discount: ("i", economics.discount), rise, net: economics.net }
    }

    pub fn i(self) -> Expr {
        Given(self.discount.0, self.discount.1)
    }

    fn e(self) -> Expr {
        Given(self.rise.0, self.rise.1)
    }

    /// The one rate that discounts a level or net amount, if there is one.
    pub fn single_rate(self) -> Option<Expr> {
        let i = self.i();
        if self.rise.1 == 0.0 { Some(i) } else { self.net.then(|| i - self.e()) }
    }

    /// `amount`, due after `years`, brought back to today.
    pub fn discounted(self, amount: Expr, years: Expr) -> Expr {
        match self.single_rate() {
            Some(rate) => amount / (ONE + rate).pow(years),
            None if matches!(amount, Expr::Constant(1.0)) => {
                (ONE + self.e()).pow(years.clone()) / (ONE + self.i()).pow(years)
            }
            None => amount * ((ONE + self.e()).pow(years.clone()) / (ONE + self.i()).pow(years)),
        }
    }

    /// The worth of 1 at the end of each year, at today's prices.
    pub fn yearly_factor(self, years: Expr) -> Expr {
        let i = || self.i();
        match self.single_rate() {
            _ if (self.discount.1 - self.rise.1).abs() < 1e-9 => years,
            Some(rate) => {
                let growth = (ONE + rate.clone()).pow(years);
                (growth.clone() - ONE) / (rate * growth)
            }
            None => {
                let kept = ONE - (ONE + self.e()).pow(years.clone()) / (ONE + i()).pow(years);
                (ONE + self.e()) / (i() - self.e()) * kept
            }
        }
    }

    /// What was worked out for the ends of years 1, 2…, moved so that its first date is `first`.
    pub fn starting_at(self, worth: Expr, first: f64) -> Expr {
        let earlier = |growth: Expr| if first == 0.0 { growth } else { growth.pow(Given("a", 1.0 - first)) };
        match self.single_rate() {
            _ if first == 1.0 => worth,
            _ if first > 1.0 => worth * self.discounted(ONE, Given("w", first - 1.0)),
            Some(rate) => worth * earlier(ONE + rate),
            None => worth * earlier((ONE + self.i()) / (ONE + self.e())),
        }
    }
}

/// P/G: the worth of 0, 1, 2… at the ends of n years. The rate must not be 0.
pub fn gradient_factor(rate: Expr, years: Expr) -> Expr {
    let growth = (ONE + rate.clone()).pow(years.clone());
    (growth.clone() - rate.clone() * years - ONE) / (rate.pow(Expr::Constant(2.0)) * growth)
}
