//! P1 and P2 of Brandemuehl and Beckman, as given in Satyamurty's lecture 37.
//!
//! N is the period, d the discount rate and i inflation. Payments fall at the year ends, and the first year's is not
//! escalated.

use super::Fault;
use crate::model::costing::discounting::Economics;
use crate::model::finance::factors::{pwf, single_worth};
use crate::model::finance::loan::Loan;

/// How the heater is paid for and taxed. Shares are of the investment.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Finance {
    /// D: the share paid at the start. The rest is borrowed.
    pub down_payment: f64,
    /// m: the loan's yearly rate.
    pub loan_rate: Option<f64>,
    /// NL: the loan's term.
    pub loan_years: Option<usize>,
    /// T: the rate of income tax, against which interest and property tax are deducted.
    pub income_tax: f64,
    /// A business is taxed on what it saves, and deducts upkeep and depreciation.
    pub is_business: bool,
    /// Ms: the first year's running costs, as a share.
    pub upkeep: f64,
    /// t: the yearly rate of tax on the assessed value.
    pub property_tax: f64,
    /// V: the first year's assessed value, as a share.
    pub assessed: f64,
    /// ND: the years of straight-line depreciation.
    pub depreciation_years: Option<usize>,
    /// Rv: what it sells for at the end, in that year's money, as a share.
    pub resale: f64,
    /// s: an untaxed grant at the start, as a share.
    pub subsidy: f64,
}

/// The terms of P2: present worths, as shares of the investment. n is the years of the loan within the period, and
/// a = 1 ÷ PWF(NL, 0, m) the yearly payment on a loan of 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct P2 {
    /// D.
    pub down_payment: f64,
    /// (1 − D)·a·PWF(n, 0, d).
    pub loan_payments: f64,
    /// (1 − D)·T·[PWF(n, m, d)·(m − a) + a·PWF(n, 0, d)].
    pub tax_saved_on_interest: f64,
    /// (1 − C·T)·Ms·PWF(N, i, d).
    pub upkeep: f64,
    /// t·V·(1 − T)·PWF(N, i, d).
    pub property_tax: f64,
    /// (C·T ÷ ND)·PWF(min(N, ND), 0, d).
    pub tax_saved_by_depreciation: f64,
    /// Rv·(1 − C·T) ÷ (1 + d)^N.
    pub resale: f64,
    /// s.
    pub subsidy: f64,
}

impl P2 {
    /// The life-cycle spending ÷ the investment.
    pub fn total(&self) -> f64 {
        self.down_payment + self.loan_payments - self.tax_saved_on_interest + self.upkeep + self.property_tax
            - self.tax_saved_by_depreciation
            - self.resale
            - self.subsidy
    }
}

impl Finance {
    /// The loan on an investment of 1. Its terms are needed only if something is borrowed.
    pub fn loan(&self) -> Result<Loan, Fault> {
        if self.down_payment == 1.0 {
            return Ok(Loan::yearly(0.0, 0.0, 1));
        }
        let rate = self.loan_rate.ok_or(Fault::NoLoanRate)?;
        Ok(Loan::yearly(1.0 - self.down_payment, rate, self.loan_years.ok_or(Fault::NoLoanTerm)?))
    }

    /// C: 1 for a business, otherwise 0.
    pub fn business(&self) -> f64 {
        f64::from(u8::from(self.is_business))
    }

    /// 1 − C·T: what is kept of a saving.
    pub fn after_tax(&self) -> f64 {
        1.0 - self.business() * self.income_tax
    }

    /// P1 = (1 − C·T)·PWF(N, iF, d): the life-cycle fuel savings ÷ the first year's, when they grow by iF a year.
    pub fn p1(&self, growth: f64, economics: &Economics) -> f64 {
        self.after_tax() * pwf(economics.years as f64, growth, economics.discount)
    }

    pub fn p2(&self, loan: &Loan, economics: &Economics) -> P2 {
        let Economics { years, discount, inflation, .. } = *economics;
        let (m, tax) = (loan.rate, self.income_tax);
        let a = 1.0 / pwf(loan.years(), 0.0, m);
        let n = years.min(loan.payments) as f64;
        let (level, rising) = (pwf(n, 0.0, discount), pwf(years as f64, inflation, discount));
        let depreciation =
            |span: usize| self.business() * tax / span as f64 * pwf(years.min(span) as f64, 0.0, discount);
        P2 {
            down_payment: self.down_payment,
            loan_payments: loan.principal * a * level,
            tax_saved_on_interest: loan.principal * tax * (pwf(n, m, discount) * (m - a) + a * level),
            upkeep: self.after_tax() * self.upkeep * rising,
            property_tax: self.property_tax * self.assessed * (1.0 - tax) * rising,
            tax_saved_by_depreciation: self.depreciation_years.map_or(0.0, depreciation),
            resale: self.resale * self.after_tax() * single_worth(discount, years as f64),
            subsidy: self.subsidy,
        }
    }
}
