//! What a customer's lifetime costs rest on, in plain words.

use super::Report;
use crate::model::costing::alternative::Line;
use crate::model::costing::kind::Kind;
use crate::model::costing::ledger::Series;
use crate::text::markup::{Markup, markup};
use crate::text::{counted, listed, with_unit};

/// More replacements than these are counted, not named.
const MOST_NAMED: usize = 8;

impl Report<'_> {
    /// How a yearly amount is made up, and how it changes.
    fn yearly_details(&self, line: &Line, unit: &str, series: &Series) -> Vec<String> {
        let locale = self.locale;
        let mut details = Vec::new();
        if !unit.is_empty() {
            details.push(format!(
                "{} at {}",
                with_unit(locale.figure(line.quantity(), 3), unit),
                locale.price(line.price())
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

    fn option_assumptions(&self, option: usize) -> Vec<String> {
        let locale = self.locale;
        let first_cost = self.results.options[option].totals.first_cost;
        let mut parts = vec![if first_cost > 0.0 {
            format!("{} at the start", locale.round_money(first_cost))
        } else {
            "nothing to buy".into()
        }];
        let (mut replaced, mut upkeep, mut salvage) = (Vec::new(), 0.0, 0.0);
        for (index, series) in &self.results.series(option) {
            let (terms, line) = (
                &self.results.model.options[option].lines[*index],
                &self.results.outline.options[option].lines[*index],
            );
            let amount = format!(
                "{}{}",
                locale.round_money(series.amount),
                if series.kind.sign() < 0.0 { " received" } else { "" }
            );
            match (terms, series.kind) {
                (_, Kind::Capital) if series.dates.is_only_today() => {}
                (Line::Component(_), Kind::Replacement) => {
                    replaced.push(format!("{} every {}", line.name, locale.years(series.dates.step)))
                }
                (Line::Component(_), Kind::Maintenance) => upkeep += series.amount,
                (Line::Component(_), _) => salvage += series.amount,
                (Line::Yearly(_), _) => parts.push(match self.yearly_details(terms, &line.unit, series).join(", ") {
                    details if details.is_empty() => format!("{} {amount} a year", line.name),
                    details => format!("{} {amount} a year ({details})", line.name),
                }),
                (Line::OneOff(_), _) if series.dates.is_only_today() => {
                    parts.push(format!("{} {amount} at the start", line.name))
                }
                (Line::OneOff(_), _) => {
                    parts.push(format!("{} {amount} in year {}", line.name, locale.trimmed(series.dates.first, 2)))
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
        for option in (0..results.options.len()).rev() {
            items += markup!(
                "<li><strong>{}:</strong> {}.</li>",
                results.name(option),
                self.option_assumptions(option).join("; ")
            );
        }
        markup!("<section class=\"assumptions\"><h3>Assumptions</h3><ul>{}</ul></section>", items)
    }
}
