//! An interest tool's formula, and the same rearranged for its unknown.

use super::Var::{
    self, Escalation, Future, Gradient, Inflation, Payment, Present, Price, Rate, Real, Renewal, Times, Years,
};
use super::{Solution, variables};
use crate::model::finance::factors::gradient_annuity;
use crate::teaching::expression::{Expr, ONE};
use crate::teaching::rates::{Rates, gradient_factor};
use crate::teaching::step::Working;

/// A sum of money in the formula, and what it is multiplied or divided by.
#[derive(Clone)]
enum Term {
    Alone(Var),
    Times(Var, Expr),
    Over(Var, Expr),
}

impl Solution {
    fn x(&self, var: Var) -> Expr {
        let symbol = ["P", "S", "C", "A", "i", "n", "m", "e", "r", "f", "G", "R"][var as usize];
        if var.is_money() { Expr::Money(symbol, self.vars.get(var)) } else { Expr::Given(symbol, self.vars.get(var)) }
    }

    fn is_free(&self) -> bool {
        self.vars.get(Rate).abs() < 1e-9
    }

    /// The rate for one period, and the number of periods.
    fn periods(&self) -> (Expr, Expr) {
        match variables(self.tool).contains(&Times) {
            true => (self.x(Rate) / self.x(Times), self.x(Years) * self.x(Times)),
            false => (self.x(Rate), self.x(Years)),
        }
    }

    /// `worth`, with a period's interest if payments are in advance.
    fn sooner(&self, worth: Expr) -> Expr {
        if self.in_advance { worth * (ONE + self.periods().0) } else { worth }
    }

    /// The terms whose sum is the tool's first quantity.
    fn terms(&self) -> Vec<Term> {
        let (x, (i, n)) = (|var| self.x(var), self.periods());
        let rates = |rise| Rates { discount: ("i", self.vars.get(Rate)), rise: ("e", rise), net: false };
        let growth = || (ONE + i.clone()).pow(n.clone());
        let series = |rise| rates(rise).starting_at(rates(rise).yearly_factor(n.clone()), f64::from(!self.in_advance));
        let for_ever = || match self.in_advance {
            true => Term::Times(Payment, (ONE + x(Rate)) / x(Rate)),
            false => Term::Over(Payment, x(Rate)),
        };
        match self.tool {
            "simple" => vec![Term::Times(Present, ONE + x(Years) * x(Rate))],
            "continuous" => vec![Term::Times(Present, Expr::Exp(Box::new(x(Rate) * x(Years))))],
            "inflated" => vec![Term::Times(Price, rates(self.vars.get(Escalation)).discounted(ONE, x(Years)))],
            "uniform" => vec![Term::Times(Payment, self.sooner(rates(0.0).yearly_factor(x(Years))))],
            "savings" if self.is_free() => vec![Term::Times(Payment, x(Years))],
            "savings" => vec![Term::Times(Payment, self.sooner((growth() - ONE) / x(Rate)))],
            "escalating" => vec![Term::Times(Payment, series(self.vars.get(Escalation)))],
            "loan" | "instalments" if self.is_free() => vec![Term::Over(Present, n)],
            "loan" | "instalments" => vec![Term::Times(Present, i.clone() * growth() / self.sooner(growth() - ONE))],
            "gradient" => {
                let steps = match self.is_free() {
                    true => x(Years) * (x(Years) - ONE) / Expr::Constant(2.0),
                    false => gradient_factor(x(Rate), x(Years)),
                };
                vec![
                    Term::Times(Payment, self.sooner(rates(0.0).yearly_factor(x(Years)))),
                    Term::Times(Gradient, self.sooner(steps)),
                ]
            }
            "perpetuity" => vec![for_ever()],
            "capitalised" => vec![Term::Alone(Price), for_ever(), Term::Over(Renewal, growth() - ONE)],
            "real" => Vec::new(),
            _ => vec![Term::Times(Present, growth())],
        }
    }

    fn written(&self, term: Term) -> Expr {
        match term {
            Term::Alone(var) => self.x(var),
            Term::Times(var, factor) => self.x(var) * factor,
            Term::Over(var, divisor) => self.x(var) / divisor,
        }
    }

    fn formula(&self) -> Expr {
        let sum = self.terms().into_iter().map(|term| self.written(term)).reduce(|sum, term| sum + term);
        sum.unwrap_or_else(|| (ONE + self.x(Real)) * (ONE + self.x(Inflation)) - ONE)
    }

    /// The other terms are taken from the first quantity, and what is left is divided by the unknown's factor.
    fn for_money(&self) -> Option<Expr> {
        let (own, others): (Vec<_>, Vec<_>) = self.terms().into_iter().partition(
            |term| matches!(term, Term::Alone(var) | Term::Times(var, _) | Term::Over(var, _) if *var == self.unknown),
        );
        let left = others.into_iter().fold(self.x(variables(self.tool)[0]), |left, term| left - self.written(term));
        Some(match own.into_iter().next()? {
            Term::Alone(_) => left,
            Term::Times(_, factor) => left.divided_by(factor),
            Term::Over(_, divisor) => left * divisor,
        })
    }

    /// `None` where no formula gives the unknown, as for the rate of a series.
    fn rearranged(&self) -> Option<Expr> {
        let (x, (i, n)) = (|var| self.x(var), self.periods());
        let (gain, level) = (|| x(Future) / x(Present), (self.vars.get(Rate) - self.vars.get(Escalation)).abs() < 1e-9);
        let (log_growth, payment) = ((ONE + i.clone()).ln(), self.sooner(x(Payment)));
        let in_years = |periods: Expr| if variables(self.tool).contains(&Times) { periods / x(Times) } else { periods };
        let log_ratio = || ((ONE + x(Escalation)) / (ONE + x(Rate))).ln();
        Some(match (self.tool, self.unknown) {
            (_, unknown) if unknown.is_money() => return self.for_money(),
            ("simple", Rate) => (gain() - ONE) / x(Years),
            ("simple", Years) => (gain() - ONE) / x(Rate),
            ("compound", Rate) => gain().pow(ONE / n) - ONE,
            ("periodic", Rate) => x(Times) * (gain().pow(ONE / n) - ONE),
            ("compound" | "periodic", Years) => in_years(gain().ln() / log_growth),
            ("continuous", Rate) => gain().ln() / x(Years),
            ("continuous", Years) => gain().ln() / x(Rate),
            ("inflated", Rate) => (ONE + x(Escalation)) * (x(Price) / x(Present)).pow(ONE / n) - ONE,
            ("inflated", Escalation) => (ONE + x(Rate)) * (x(Present) / x(Price)).pow(ONE / n) - ONE,
            ("inflated", Years) => (x(Present) / x(Price)).ln() / log_ratio(),
            ("savings", Years) if level => x(Future) / x(Payment),
            ("savings", Years) => (ONE + x(Future) * i / payment).ln() / log_growth,
            ("uniform" | "loan" | "instalments" | "escalating", Years) if level => in_years(x(Present) / x(Payment)),
            ("uniform" | "loan" | "instalments", Years) => {
                in_years((payment.clone() / (payment - x(Present) * i)).ln() / log_growth)
            }
            ("escalating", Years) => {
                let first = if self.in_advance { payment } else { payment * (ONE + x(Escalation)) };
                (ONE - x(Present) * (i - x(Escalation)) / first).ln() / log_ratio()
            }
            ("perpetuity", Rate) => x(Payment) / if self.in_advance { x(Present) - x(Payment) } else { x(Present) },
            ("capitalised", Years) => (ONE + x(Renewal) / (x(Present) - x(Price) - payment / i)).ln() / log_growth,
            ("real", Real) => (ONE + x(Rate)) / (ONE + x(Inflation)) - ONE,
            ("real", Inflation) => (ONE + x(Rate)) / (ONE + x(Real)) - ONE,
            _ => return None,
        })
    }

    pub fn working(&self) -> Working {
        let (first, mut working) = (variables(self.tool)[0], Working::default());
        let title = match (self.unknown == first, self.rearranged()) {
            (true, _) => "The formula",
            (false, Some(formula)) => {
                working.add("The formula, rearranged", self.x(self.unknown), formula);
                "The answer put back in, as a check"
            }
            (false, None) => "No formula gives this, so it was found by trial. The answer put in, as a check",
        };
        working.add(title, self.x(first), self.formula());
        if self.tool == "gradient" && !self.is_free() && self.vars.get(Years) > 0.0 {
            let (x, get) = (|var| self.x(var), |var| self.vars.get(var));
            let level = get(Payment) + get(Gradient) * gradient_annuity(get(Rate), get(Years));
            let factor = ONE / x(Rate) - x(Years) / ((ONE + x(Rate)).pow(x(Years)) - ONE);
            working.add(
                "The level yearly amount of the same worth, by A/G",
                Expr::Money("A_level", level),
                x(Payment) + x(Gradient) * factor,
            );
        }
        working
    }
}
