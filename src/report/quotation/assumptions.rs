//! What a customer's lifetime costs rest on, in plain words.

use super::Report;
use crate::model::costing::alternative::Line;
use crate::model::costing::discounting::Timing;
use crate::model::costing::escalation::Rise;
use crate::model::costing::kind::Kind;
use crate::model::costing::yearly::Yearly;
use crate::text::markup::{Markup, markup};
use crate::text::{counted, listed, with_unit};

/// More replacements than these are counted, not named.
const MOST_NAMED: usize = 8;

fn when(timing: Timing) -> &'static str {
    match timing {
        Timing::End => "at the year’s end",
        Timing::Middle => "in mid-year",
        Timing::Start => "at the year’s start",
    }
}

impl Report<'_> {
    /// How a yearly amount is made up, and how it changes.
    fn yearly_details(&self, yearly: &Yearly, unit: &str) -> Vec<String> {
        let (locale, economics) = (self.locale, &self.results.economics);
        let mut details = Vec::new();
        if !unit.is_empty() {
            let price = if yearly.tiers.is_empty() { locale.price(yearly.price) } else { "block prices".into() };
            details.push(format!("{} at {price}", with_unit(locale.figure(yearly.quantity, 3), unit)));
        }
        match (yearly.first_year, yearly.last_year.filter(|last| *last < economics.years)) {
            (1, None) => {}
            (first, None) => details.push(format!("from year {first}")),
            (first, Some(last)) => details.push(format!("years {first} to {last}")),
        }
        details.extend(yearly.timing.map(|timing| format!("falling {}", when(timing))));
        match yearly.escalation.rise() {
            Rise::Steady(rise) if rise == economics.inflation => {}
            Rise::Steady(0.0) if yearly.gradient != 0.0 => details.push("no inflation".into()),
            Rise::Steady(0.0) => details.push("a fixed price".into()),
            Rise::Steady(rise) => details.push(format!("the price changing by {} a year", locale.percent(rise))),
            Rise::ByYear(rates) => {
                let ends = [f64::min, f64::max].map(|pick| locale.percent(rates.iter().copied().fold(rates[0], pick)));
                details.push(format!("the price changing by {} to {} a year", ends[0], ends[1]));
            }
        }
        let change = |by: f64| if by > 0.0 { "more" } else { "less" };
        if yearly.gradient != 0.0 {
            details.push(format!(
                "the price {} {} each year",
                locale.price(yearly.gradient.abs()),
                change(yearly.gradient)
            ));
        }
        if yearly.decline != 0.0 {
            details.push(format!("{} {} each year", locale.percent(yearly.decline.abs()), change(-yearly.decline)));
        }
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
        let (mut replaced, mut upkeep, mut worn_out, mut salvage) = (Vec::new(), 0.0, 0.0, 0.0);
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
                (Line::Component(_), _) if series.dates.first < self.results.economics.years as f64 => {
                    worn_out += series.amount * series.dates.count as f64
                }
                (Line::Component(_), _) => salvage += series.amount,
                (Line::Yearly(yearly), _) => parts.push(match self.yearly_details(yearly, &line.unit).join(", ") {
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
        parts.extend(
            (worn_out > 0.0).then(|| format!("worn-out equipment sold for {} in all", locale.round_money(worn_out))),
        );
        parts.extend((salvage > 0.0).then(|| format!("equipment worth {} at the end", locale.round_money(salvage))));
        parts
    }

    pub(super) fn assumptions(&self) -> Markup {
        let (results, economics) = (self.results, self.results.economics);
        let [discount, inflation] = [economics.discount, economics.inflation].map(|rate| self.locale.percent(rate));
        let mut general = format!(
            "A period of {}, a discount rate of {discount} and inflation of {inflation}. Amounts are at today’s prices.",
            self.period()
        );
        if economics.timing != Timing::End {
            general += &format!(" Yearly amounts fall {}.", when(economics.timing));
        }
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
