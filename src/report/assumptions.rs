//! What a customer's lifetime costs rest on, in plain words.

use super::Report;
use crate::evaluation::Costed;
use crate::model::costing::ledger::Series;
use crate::scenario::model::{Kind, Line, OptionPlan, Terms};
use crate::text::markup::{Markup, markup};
use crate::text::{counted, listed, with_unit};

/// More replacements than these are counted, not named.
const MOST_NAMED: usize = 8;

impl Report<'_> {
    /// How a yearly amount is made up, and how it changes.
    fn yearly_details(&self, line: &Line, series: &Series) -> Vec<String> {
        let (locale, values) = (self.locale, self.results.values());
        let mut details = Vec::new();
        if let (Terms::Yearly { quantity, .. }, false) = (&line.terms, line.unit.is_empty()) {
            details.push(format!(
                "{} at {}",
                with_unit(locale.figure(values[*quantity], 3), &line.unit),
                locale.price(values[line.price])
            ));
        }
        match series.escalation {
            rise if rise == self.results.economics.inflation => {}
            0.0 => details.push("a fixed price".into()),
            rise => details.push(format!("the price changing by {} a year", locale.percent(rise))),
        }
        details.extend((series.decline > 0.0).then(|| format!("{} less each year", locale.percent(series.decline))));
        details
    }

    fn option_assumptions(&self, plan: &OptionPlan, option: &Costed) -> Vec<String> {
        let locale = self.locale;
        let first_cost = option.totals.first_cost;
        let mut parts = vec![if first_cost > 0.0 {
            format!("{} at the start", locale.round_money(first_cost))
        } else {
            "nothing to buy".into()
        }];
        let (mut replaced, mut upkeep, mut salvage) = (Vec::new(), 0.0, 0.0);
        for series in &option.series {
            let line = &plan.lines[series.line];
            let amount = format!(
                "{}{}",
                locale.round_money(series.amount),
                if series.kind.sign() < 0.0 { " received" } else { "" }
            );
            match (&line.terms, series.kind) {
                (_, Kind::Capital) if series.dates.step == 0.0 => {}
                (Terms::Component(_), Kind::Replacement) => {
                    replaced.push(format!("{} every {}", line.name, locale.years(series.dates.step)))
                }
                (Terms::Component(_), Kind::Maintenance) => upkeep += series.amount,
                (Terms::Component(_), _) => salvage += series.amount,
                (Terms::Yearly { .. }, _) => parts.push(match self.yearly_details(line, series).join(", ") {
                    details if details.is_empty() => format!("{} {amount} a year", line.name),
                    details => format!("{} {amount} a year ({details})", line.name),
                }),
                (Terms::OneOff { .. }, _) if series.dates.step == 0.0 => {
                    parts.push(format!("{} {amount} at the start", line.name))
                }
                (Terms::OneOff { .. }, _) => {
                    parts.push(format!("{} {amount} in year {}", line.name, locale.trimmed(series.dates.step, 2)))
                }
            }
        }
        parts.extend((upkeep > 0.0).then(|| format!("upkeep {} a year", locale.round_money(upkeep))));
        parts.extend(match replaced.len() {
            0 => None,
            1..=MOST_NAMED => Some(format!("replacing {}", listed(&replaced))),
            count => Some(format!("replacing {} at the end of their lives", counted(count, "item"))),
        });
        parts.extend((salvage > 0.0).then(|| format!("equipment worth {} at the end", locale.round_money(salvage))));
        parts
    }

    pub(super) fn assumptions(&self) -> Markup {
        let (results, economics) = (self.results, self.results.economics);
        let [discount, inflation] = [economics.discount, economics.inflation].map(|rate| self.locale.percent(rate));
        let general = format!(
            "A period of {}, a discount rate of {discount} and inflation of {inflation}. Amounts are at today’s prices.",
            self.period()
        );
        let mut items = markup!("<li>{}</li>", general);
        for (plan, option) in results.model.options.iter().zip(&results.options).rev() {
            items += markup!(
                "<li><strong>{}:</strong> {}.</li>",
                plan.name,
                self.option_assumptions(plan, option).join("; ")
            );
        }
        markup!("<section class=\"assumptions\"><h3>Assumptions</h3><ul>{}</ul></section>", items)
    }
}
