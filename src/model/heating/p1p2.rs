//! P1 and P2 of Brandemuehl and Beckman, as given in Satyamurty's lecture 37.
//! Payments fall at the year ends, and the first year's is not escalated.

use crate::model::costing::discounting::Economics;
use crate::model::finance::factors::{pwf, single_worth};
use crate::model::finance::loan::Loan;
use crate::scenario::Problem;
use crate::scenario::heating_plan::FinancePlan;
use crate::scenario::inputs::Values;

/// Shares are of the investment.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Finance {
    pub economics: Economics,
    /// D.
    pub down_payment: f64,
    /// The rest, 1 − D, at m over NL years.
    pub loan: Loan,
    /// T.
    pub income_tax: f64,
    /// C: 1 for a business, otherwise 0.
    pub business: f64,
    /// Ms.
    pub upkeep: f64,
    /// t.
    pub property_tax: f64,
    /// V.
    pub assessed: f64,
    /// ND.
    pub depreciation_years: Option<usize>,
    /// Rv.
    pub resale: f64,
    pub subsidy: f64,
}

pub const P2_TERMS: [&str; 8] = [
    "Down payment",
    "Loan payments",
    "Tax saved on interest",
    "Upkeep",
    "Property tax",
    "Tax saved by depreciation",
    "Resale",
    "Subsidy",
];

impl Finance {
    pub fn new(plan: &FinancePlan, values: &Values, economics: Economics) -> Result<Finance, Problem> {
        let down_payment = values[plan.down_payment];
        let loan_term = |slot: Option<_>, key: &str, unused: f64| match slot {
            _ if down_payment == 1.0 => Ok(unused),
            Some(slot) => Ok(values[slot]),
            None => Err(Problem::new(format!("heating/finance/{key}"), "Enter this, or make the down payment 100 %.")),
        };
        Ok(Finance {
            economics,
            down_payment,
            loan: Loan {
                principal: 1.0 - down_payment,
                rate: loan_term(plan.loan_rate, "loan_rate", 0.0)?,
                years: loan_term(plan.loan_years, "loan_years", 1.0)? as usize,
            },
            income_tax: values[plan.income_tax],
            business: f64::from(u8::from(plan.income_producing)),
            upkeep: values[plan.upkeep],
            property_tax: values[plan.property_tax],
            assessed: values[plan.assessed],
            depreciation_years: plan.depreciation_years.map(|years| values[years] as usize),
            resale: values[plan.resale],
            subsidy: values[plan.subsidy],
        })
    }

    /// 1 − C·T: what a business keeps of a saving.
    pub fn after_tax(&self) -> f64 {
        1.0 - self.business * self.income_tax
    }

    /// P1 = (1 − C·T)·PWF(N, iF, d), for fuel savings that grow by `growth` a year.
    pub fn p1(&self, growth: f64) -> f64 {
        self.after_tax() * pwf(self.economics.years as f64, growth, self.economics.discount)
    }

    /// The signed terms of P2, in the order of [`P2_TERMS`].
    pub fn p2_terms(&self) -> [f64; 8] {
        let Economics { years, discount, inflation, .. } = self.economics;
        let (m, tax) = (self.loan.rate, self.income_tax);
        let a = 1.0 / pwf(self.loan.years as f64, 0.0, m);
        let n = years.min(self.loan.years) as f64;
        let (level, rising) = (pwf(n, 0.0, discount), pwf(years as f64, inflation, discount));
        let depreciation = |span: usize| self.business * tax / span as f64 * pwf(years.min(span) as f64, 0.0, discount);
        [
            self.down_payment,
            self.loan.principal * a * level,
            -self.loan.principal * tax * (pwf(n, m, discount) * (m - a) + a * level),
            self.after_tax() * self.upkeep * rising,
            self.property_tax * self.assessed * (1.0 - tax) * rising,
            -self.depreciation_years.map_or(0.0, depreciation),
            -self.resale * self.after_tax() * single_worth(discount, years as f64),
            -self.subsidy,
        ]
    }
}
