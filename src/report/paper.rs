//! The plain printed report of a whole scenario.

use super::working::headline_keys;
use super::{Report, facts, hint};
use crate::analysis::Subject;
use crate::analysis::measure::Measure;
use crate::model::costing::ledger::Basis;
use crate::text::markup::{Markup, markup};

fn section(title: &str, body: Markup) -> Markup {
    if body.is_empty() { body } else { markup!("<h2>{}</h2>{}", title, body) }
}

impl Report<'_> {
    fn headline_facts(&self, subject: Subject) -> Markup {
        let row = |key: &&str| {
            let measure = Measure::find(key)?;
            let headline = self.headline(measure)?;
            let asides: Vec<&str> =
                [measure.symbol, headline.note].into_iter().filter(|aside| !aside.is_empty()).collect();
            Some((
                if asides.is_empty() {
                    measure.label.into()
                } else {
                    format!("{} ({})", measure.label, asides.join(", "))
                },
                headline.figure,
            ))
        };
        let rows: Vec<(String, String)> = headline_keys(subject).iter().filter_map(row).collect();
        facts(&rows)
    }

    pub fn paper(&self) -> Markup {
        let scenario = &self.results.scenario;
        let mut out = markup!("<h1>{}</h1><p>{}</p>", scenario.name(), scenario.text("description"));
        out += markup!(
            "{}{}{}",
            hint(scenario.text("credit")),
            hint(scenario.text("note")),
            self.warnings(|path| path != "options")
        );
        if self.results.options.len() > 1 {
            let chart = self.printed(self.cumulative_costs(Basis::Worth));
            out += section(
                "Comparison",
                markup!(
                    "{}{}{}{}{}",
                    self.compare_verdict(),
                    self.ranking(),
                    chart,
                    self.against_baseline(),
                    self.increments()
                ),
            );
        }
        for option in 0..self.results.options.len() {
            let one = Report { option, ..*self };
            let chart = one.printed(one.cash_flow(Basis::Paid, None));
            let body = markup!(
                "{}{}{}{}{}{}{}",
                one.cost_verdict(),
                one.headline_facts(Subject::Options),
                chart,
                one.by_line(),
                one.loan(),
                one.power_facts(),
                one.printed(one.monthly_energy())
            );
            out += section(self.results.name(option), body);
        }
        if self.has_environment() {
            out += section("Environment", self.environment());
        }
        if self.results.heating.is_some() {
            let charts =
                markup!("{}{}", self.printed(self.savings_curve(None)), self.printed(self.fraction_curve(None)));
            let tables = markup!("{}{}{}{}", self.p2_terms(), self.months(), self.savings_by_year(), self.fuels());
            out += section(
                "Solar heating",
                markup!("{}{}{}{}", self.heating_verdict(), self.headline_facts(Subject::Heating), charts, tables),
            );
        }
        out += section("Inputs", self.givens());
        markup!("<article class=\"paper\">{}</article>", out)
    }
}
