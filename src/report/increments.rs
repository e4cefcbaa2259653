//! The incremental table: whether each further outlay earns its keep.

use super::compare::noted;
use super::{Report, hint};
use crate::charts::table::Table;
use crate::evaluation::MAX_COMPARED_DATES;
use crate::model::costing::comparison::{increments, savings_flows};
use crate::model::finance::returns::internal_rates;
use crate::text::markup::{Markup, markup};

impl Report<'_> {
    /// Empty with fewer than two options.
    pub fn increments(&self) -> Markup {
        let (results, locale) = (self.results, self.locale);
        let steps = increments(&results.options.iter().map(|option| &option.totals).collect::<Vec<_>>());
        let Some(last) = steps.last().filter(|_| results.options.len() > 1) else { return Markup::default() };
        let headings = ["Step", &self.in_money("Extra capital"), "Return on it", "Net savings", "Worth it?"];
        let mut table = Table::new("Incremental analysis", 1, &headings);
        let name = |option: Option<usize>| option.map_or("doing nothing", |option| results.name(option));
        for step in &steps {
            let before = step.against.map_or(&[][..], |option| &results.options[option].ledger);
            let flows = savings_flows(before, &results.options[step.option].ledger);
            let rate = match flows.len() * steps.len() > 2 * MAX_COMPARED_DATES {
                true => noted("Not found", "The ledgers have too many dates."),
                false => self.rate_of_return(&flows, &internal_rates(&flows)),
            };
            table.row(&[
                noted(results.name(step.option), &format!("against {}", name(step.against))),
                noted(&locale.amount(step.extra_capital), ""),
                rate,
                noted(&locale.amount(step.net_savings), ""),
                noted(if step.net_savings > 0.0 { "Yes" } else { "No" }, ""),
            ]);
        }
        let rate = locale.percent(results.economics.discount);
        let outcome = match if last.net_savings > 0.0 { Some(last.option) } else { last.against } {
            Some(winner) => format!("At {rate}, {} wins.", results.name(winner)),
            None => format!("At {rate}, none of them is worth buying."),
        };
        let method = "The options are taken in order of capital, each against the last one worth buying. A step is worth taking when its net savings are positive: as a rule, when the extra money earns more than the discount rate.";
        markup!("{}<p><strong>{}</strong></p>{}", table.finish(), outcome, hint(method))
    }
}
