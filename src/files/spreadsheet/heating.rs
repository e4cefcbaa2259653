//! P1, P2 and the life-cycle savings of a solar heater, term by term as in `model/heating/p1p2.rs`.

use super::inputs::InputSheet;
use super::ledger::{DISCOUNT, INFLATION};
use super::page::Page;
use super::style::Style;
use super::term::{Term, number, one, whole};
use super::totals::annuity;
use crate::model::finance::factors;
use crate::model::heating::savings::Heating;

/// PWF(N, i, d), with its own form where the two rates are equal.
fn pwf(years: &Term, growth: &Term, discount: &Term) -> Term {
    let (gap, equal) = (discount - growth, years / (one() + discount));
    let usual = (one() - ((one() + growth) / (one() + discount)).pow(years)) / &gap;
    let value = factors::pwf(years.value, growth.value, discount.value);
    whole(format!("IF(ABS({})<1E-9,{},{})", gap.text, equal.text, usual.text), value)
}

pub fn write(page: &mut Page, heating: &Heating, inputs: &mut InputSheet) {
    let [years, d, inflation] = ["economics/years", DISCOUNT, INFLATION].map(|path| inputs.cell(path));
    let [area, per_m2, fixed_cost, decline] =
        ["area_m2", "cost_per_m2", "fixed_cost", "degradation"].map(|key| inputs.cell(&format!("heating/{key}")));
    let [price, heat, efficiency, escalation] =
        ["price", "gj_per_unit", "efficiency", "escalation"].map(|key| inputs.cell(&format!("heating/fuel/{key}")));
    let mut finance = |key: &str| inputs.find(&format!("heating/finance/{key}"));
    let [down, tax, upkeep, property_tax, assessed, resale, subsidy] = [
        "down_payment",
        "income_tax",
        "upkeep_share",
        "property_tax",
        "assessed_share",
        "resale_share",
        "subsidy_share",
    ]
    .map(|key| finance(key).unwrap_or(number(0.0)));
    let (loan, span) = (finance("loan_rate").zip(finance("loan_years")), finance("depreciation_years"));
    let load =
        inputs.figure("Heat needed in a year, L", heating.load_gj, "GJ", "Fixed: Lifecost adds it up from the load.");
    let fraction =
        inputs.figure("Solar fraction, F", heating.fraction(), "", "Fixed: from the table or f-chart, at this area.");

    page.headings(&["Solar heating", "Result"], &[0]);
    let mut row = |label: &str, style: Style, term: Term| {
        page.line(label);
        page.put(1, term, style)
    };
    let business = row("C: 1 for a business, otherwise 0", Style::Follows(false), number(heating.finance.business()));
    let kept = one() - &business * &tax;
    let growth = row("Yearly growth of the saving", Style::Factor, (one() + escalation) * (one() - decline) - one());
    let p1 = row("P1", Style::Factor, &kept * pwf(&years, &growth, &d));

    let rising = row("PWF of what rises with inflation", Style::Factor, pwf(&years, &inflation, &d));
    let mut p2 = row("Down payment", Style::Factor, down.clone());
    if let Some((rate, term)) = loan {
        let (borrowed, within) = (one() - down, years.min(&term));
        let payment = row("Yearly payment on a loan of 1", Style::Factor, one() / annuity(&rate, &term));
        let level = row("PWF of the loan’s years", Style::Factor, annuity(&d, &within));
        let interest = pwf(&within, &rate, &d) * (&rate - &payment) + &payment * &level;
        p2 = p2 + row("+ Loan payments", Style::Factor, &borrowed * payment * level);
        p2 = p2 - row("− Tax saved on interest", Style::Factor, borrowed * &tax * interest);
    }
    p2 = p2 + row("+ Upkeep", Style::Factor, &kept * upkeep * &rising);
    p2 = p2 + row("+ Property tax", Style::Factor, property_tax * assessed * (one() - &tax) * rising);
    if let Some(span) = span {
        p2 = p2
            - row(
                "− Tax saved by depreciation",
                Style::Factor,
                business * tax / &span * annuity(&d, &years.min(&span)),
            );
    }
    p2 = p2 - row("− Resale", Style::Factor, resale * kept / d.compounded(&years));
    p2 = p2 - row("− Subsidy", Style::Factor, subsidy);
    let p2 = row("P2", Style::Factor, p2);

    let saving = row("First-year saving", Style::Money, price / (heat * efficiency) * load * fraction);
    let cost = row("Cost of the heater", Style::Money, per_m2 * area + fixed_cost);
    row("Life-cycle savings", Style::Total, p1 * saving - p2 * cost);
}
