//! The savings of a solar heater year by year. Their present worths add up to the LCS of the P1-P2 method.

use super::savings::Heating;
use crate::model::finance::factors::single_worth;

/// Amounts in the money of the year. Money in is positive.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Year {
    pub fuel_saved: f64,
    /// The down payment in year 0, then the loan's payments.
    pub payment: f64,
    /// The interest within the payment. It is not added again.
    pub interest: f64,
    pub upkeep: f64,
    pub property_tax: f64,
    /// Income tax saved, or with a minus sign owed.
    pub income_tax: f64,
    /// The subsidy in year 0 and the resale in the last year.
    pub receipts: f64,
    pub net: f64,
    pub worth: f64,
    /// The present worths so far.
    pub running: f64,
}

/// Years 0 to N, at the chosen area.
pub fn year_by_year(heating: &Heating) -> Vec<Year> {
    let finance = &heating.finance;
    let (economics, cost) = (heating.economics, heating.cost(heating.area));
    let start = Year { payment: -finance.down_payment * cost, receipts: finance.subsidy * cost, ..Year::default() };
    let later = (1..=economics.years).map(|year| {
        let rise = |rate: f64| (1.0 + rate).powi(year as i32 - 1);
        let mut row = Year {
            fuel_saved: heating.first_year_saving() * rise(heating.saving_growth()),
            upkeep: -finance.upkeep * cost * rise(economics.inflation),
            property_tax: -finance.property_tax * finance.assessed * cost * rise(economics.inflation),
            receipts: if year == economics.years { finance.resale * cost } else { 0.0 },
            ..Year::default()
        };
        if year <= heating.loan.payments {
            row.payment = -heating.loan.payment() * cost;
            row.interest = -heating.loan.interest(year) * cost;
        }
        let depreciation =
            finance.depreciation_years.filter(|span| year <= *span).map_or(0.0, |span| cost / span as f64);
        let business_profit = row.fuel_saved + row.upkeep + row.receipts - depreciation;
        row.income_tax = -finance.income_tax * (row.interest + row.property_tax + finance.business() * business_profit);
        row
    });
    let mut running = 0.0;
    let total = |(year, mut row): (usize, Year)| {
        row.net = row.fuel_saved + row.payment + row.upkeep + row.property_tax + row.income_tax + row.receipts;
        row.worth = row.net * single_worth(economics.discount, year as f64);
        running += row.worth;
        Year { running, ..row }
    };
    std::iter::once(start).chain(later).enumerate().map(total).collect()
}

/// The first year at whose end the savings so far are positive.
pub fn first_positive_year(years: &[Year]) -> Option<usize> {
    years.iter().position(|year| year.running > 0.0)
}
