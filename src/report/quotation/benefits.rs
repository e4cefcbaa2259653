//! What the system means for the customer: the monthly bill before and after, payback and savings.

use super::{Paper, headed};
use crate::charts::lines::{Curve, Lines};
use crate::charts::payback::Payback;
use crate::charts::{Axis, Body, Chart};
use crate::model::costing::alternative::Line;
use crate::model::costing::comparison::{payback_of, running_savings};
use crate::model::costing::kind::Kind;
use crate::model::costing::ledger::{Basis, running_cost};
use crate::report::compare::noted;
use crate::report::{facts, hint};
use crate::text::digits::significant;
use crate::text::markup::{Markup, markup};

const CHART_WIDTH: f64 = 320.0;

impl Paper<'_> {
    /// An estimate is not given to the unit.
    fn about(&self, amount: f64) -> String {
        match amount {
            0.0 => self.locale.signed("0".into()),
            _ => self.locale.round_money(significant(amount, 3)),
        }
    }

    /// The option that it is compared with, unless the two do different work.
    pub(super) fn alternative(&self) -> Option<usize> {
        self.quotation.alternative.filter(|_| !self.copy.flag("quote/system/unlike") && self.results.units_agree())
    }

    /// A twelfth of the first year's energy, less its sales, at today's prices.
    fn monthly_bill(&self, option: usize) -> f64 {
        let lines = &self.results.model.options[option].lines;
        let is_billed = |line: usize| matches!(&lines[line], Line::Yearly(it) if it.first_year == 1 && it.kind != Kind::Maintenance);
        let series = self.results.series(option);
        series
            .iter()
            .filter(|(line, _)| is_billed(*line))
            .map(|(_, series)| series.amount * series.kind.sign())
            .sum::<f64>()
            / 12.0
    }

    fn comparison(&self, other: usize, rows: &mut Vec<(Markup, String)>) -> Markup {
        let (words, years, own) = (self.words, self.results.economics.years, self.quotation.option);
        let (theirs, ours) = (&self.results.options[other], &self.results.options[own]);
        let mut add = |name: &str, figure: String| rows.push((markup!("{}", name), figure));
        let (before, after) = (self.monthly_bill(other), self.monthly_bill(own));
        if before > 0.0 {
            add(words.word("bill_before"), self.about(before));
            let after = if after.abs() < before / 1e4 { 0.0 } else { after };
            add(words.word(if after < 0.0 { "earned_after" } else { "bill_after" }), self.about(after.abs()));
        }
        let payback = match payback_of(&theirs.ledger, &ours.ledger, years, Basis::Paid).years {
            None => words.word("never").into(),
            Some(0.0) => words.word("at_once").into(),
            Some(years) => words.counted(&self.locale.trimmed(years.max(0.1), 1), "years"),
        };
        add(words.word("payback"), payback);
        let saved = theirs.totals.lcc - ours.totals.lcc;
        add(
            &words.say(if saved < 0.0 { "dearer" } else { "saved" }, &[("period", &self.period())]),
            self.about(saved.abs()),
        );
        let chart = Chart {
            title: words.word("savings_so_far").into(),
            value: Axis::money(words.word("savings_so_far"), self.locale),
            across: Axis::new(words.word("year"), ""),
            body: Body::of(Payback(running_savings(&theirs.ledger, &ours.ledger, years, Basis::Paid))),
        };
        markup!("<figure>{}</figure>", chart.svg(CHART_WIDTH, self.locale))
    }

    pub(super) fn benefits(&self) -> Markup {
        let (words, locale, economics) = (self.words, self.locale, self.results.economics);
        let (totals, mut rows, mut notes) =
            (&self.results.options[self.quotation.option].totals, Vec::new(), Vec::new());
        let chart = match self.alternative() {
            Some(other) => {
                notes.push(words.say("compared", &[("name", words.name(self.results.name(other)))]));
                let hours = self.system("genset_hours").map(|hours| words.counted(&locale.trimmed(hours, 1), "hours"));
                notes.extend(hours.map(|hours| words.say("genset_runs", &[("hours", &hours)])));
                self.comparison(other, &mut rows)
            }
            None if self.results.options[self.quotation.option].ledger.iter().all(|entry| entry.year == 0.0)
                && totals.loan.is_none() =>
            {
                return Markup::default();
            }
            None => {
                rows.push((
                    markup!("{}", words.say("lifetime_cost", &[("period", &self.period())])),
                    self.about(totals.lcc),
                ));
                Markup::default()
            }
        };
        if let Some(loan) = totals.loan {
            let (count, principal, rate) =
                (loan.payments.to_string(), locale.round_money(loan.principal), locale.percent(loan.rate));
            let terms = words.say("loan_terms", &[("count", &count), ("principal", &principal), ("rate", &rate)]);
            let term = words.counted(&locale.trimmed(loan.years(), 2), "years");
            rows.push((noted(words.word("loan"), &format!("{term}: {terms}")), locale.money(loan.payment())));
        }
        notes.push(words.say(
            "estimates",
            &[("inflation", &locale.percent(economics.inflation)), ("discount", &locale.percent(economics.discount))],
        ));
        headed("case", words.word("for_you"), markup!("<div>{}{}</div>{}", facts(&rows), chart, hint(&notes.join(" "))))
    }

    /// For the second page.
    pub(super) fn costs_so_far(&self) -> Chart {
        let (words, years) = (self.words, self.results.economics.years);
        let curve = |option: usize| Curve {
            name: words.name(self.results.name(option)).into(),
            style: option,
            values: running_cost(&self.results.options[option].ledger, years, Basis::Paid)
                .into_iter()
                .map(Some)
                .collect(),
        };
        let curves = self.alternative().into_iter().chain([self.quotation.option]).map(curve).collect();
        Chart {
            title: words.word("costs_so_far").into(),
            value: Axis::money(words.word("costs_so_far"), self.locale),
            across: Axis::new(words.word("year"), ""),
            body: Body::of(Lines { across: (0..=years).map(|year| year as f64).collect(), curves, ..Lines::default() }),
        }
    }
}
