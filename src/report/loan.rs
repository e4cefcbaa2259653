//! A loan's terms and its schedule.

use super::{Report, cells, facts, hint};
use crate::charts::Axis;
use crate::charts::table::Table;
use crate::model::finance::loan::{Instalment, schedule};
use crate::text::locale::Locale;
use crate::text::markup::{Markup, markup};

/// What one of so many parts of a year is called.
pub(super) fn period_name(per_year: f64) -> &'static str {
    match per_year {
        1.0 => "Year",
        2.0 => "Half-year",
        4.0 => "Quarter",
        12.0 => "Month",
        _ => "Period",
    }
}

pub(super) fn schedule_table(
    instalments: &mut dyn Iterator<Item = Instalment>,
    per_year: f64,
    locale: &Locale,
) -> Markup {
    let payment = Axis::money("Payment", locale).title();
    let mut table =
        Table::new("Loan schedule", 1, &[period_name(per_year), &payment, "Interest", "Repaid", "Still owed"]);
    let (mut paid, mut interest) = (0.0, 0.0);
    for (index, row) in instalments.enumerate() {
        let figures = [row.payment, row.interest, row.payment - row.interest, row.owed];
        table.row(&cells(&(index + 1).to_string(), figures.map(|figure| locale.amount(figure))));
        (paid, interest) = (paid + row.payment, interest + row.interest);
    }
    let totals = format!("That is {} in all, of which {} is interest.", locale.money(paid), locale.money(interest));
    markup!("{}{}", table.finish(), hint(&totals))
}

impl Report<'_> {
    /// Empty for an option with no loan.
    pub fn loan(&self) -> Markup {
        let Some((totals, loan)) = self.chosen().and_then(|(_, option)| Some((&option.totals, option.totals.loan?)))
        else {
            return Markup::default();
        };
        let (locale, per_year) = (self.locale, loan.per_year as f64);
        let (payment, within_period) = (
            format!("Payment a {}", period_name(per_year).to_ascii_lowercase()),
            self.results.economics.years * loan.per_year,
        );
        let mut rows = vec![
            ("Borrowed", locale.money(loan.principal)),
            (&payment, locale.money(loan.payment())),
            ("Life-cycle cost, paying cash", locale.money(totals.lcc)),
        ];
        rows.extend(totals.financed_lcc().map(|lcc| ("Life-cycle cost with the loan", locale.money(lcc))));
        rows.extend(
            (loan.payments > within_period)
                .then(|| ("Balance due when the period ends", locale.money(loan.balance(within_period)))),
        );
        let mut instalments = schedule(loan.payment(), loan.period_rate(), loan.payments as f64, false);
        markup!("{}{}", facts(&rows), schedule_table(&mut instalments, per_year, locale))
    }
}
