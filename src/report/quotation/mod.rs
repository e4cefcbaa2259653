//! The quotation that a customer receives. Beyond the priced lines, it is written from the customer's scenario alone.

use super::{Report, facts, hint, verdict};
use crate::charts::table::Table;
use crate::evaluation::{Results, Versus};
use crate::model::costing::ledger::Basis;
use crate::model::quoting::{QUANTITY_DECIMALS, Terms, money::Money};
use crate::quoting::cautions::cautions;
use crate::quoting::customer::{customer_scenario, shown_name};
use crate::quoting::prices::Quotation;
use crate::scenario::{Problem, Reason};

use crate::model::rounding::rounded;
use crate::text::markup::{Markup, markup};
use crate::text::{counted, with_unit};

/// Who is quoting. It is kept on the device, not in the scenario.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Business {
    pub name: String,
    pub details: String,
    /// A data URL.
    pub logo: String,
}

impl Business {
    /// Only a PNG is shown: it cannot run script or fetch anything, whatever a backup held.
    pub fn logo_image(&self) -> Markup {
        match self.logo.starts_with("data:image/png;base64,") {
            true => markup!("<img class=\"logo\" alt=\"Logo\" src=\"{}\">", self.logo),
            false => Markup::default(),
        }
    }
}

fn paragraph(text: &str) -> Markup {
    if text.trim().is_empty() { Markup::default() } else { markup!("<p class=\"typed\">{}</p>", text.trim()) }
}

impl Report<'_> {
    pub fn priced(&self) -> Result<Quotation, Problem> {
        Quotation::new(self.results, self.locale.minor_digits)
    }

    /// For the installer only.
    pub fn quotation_cautions(&self) -> Markup {
        let cautions = self.priced().map(|quotation| cautions(self.results, &quotation)).unwrap_or_default();
        cautions.iter().map(|caution| markup!("<p class=\"warning\">{}</p>", caution)).collect()
    }

    fn line_items(&self, quotation: &Quotation) -> Markup {
        let (locale, lines) = (self.locale, &self.results.outline.options[quotation.option].lines);
        let (bill, Terms { discount, tax, .. }) = (&quotation.bill, quotation.terms);
        let amount = |sum: Money| locale.amount(quotation.money(sum));
        let mut table =
            Table::new("Line items", 1, &["Item", "Quantity", &self.in_money("Unit price"), &self.in_money("Amount")]);
        for (line, item) in quotation.items().filter(|(_, item)| item.quantity > 0.0) {
            let line = &lines[line];
            let decimals = (locale.minor_digits..)
                .find(|decimals| rounded(item.price, *decimals) == item.price || *decimals == locale.minor_digits + 2);
            let price = locale.in_money_marks(&locale.fixed(item.price, decimals.unwrap_or(locale.minor_digits)));
            table.row(&[
                shown_name(line).into(),
                with_unit(locale.trimmed(item.quantity, QUANTITY_DECIMALS), &line.unit),
                price,
                amount(item.amount),
            ]);
        }
        let rate = |rate: f64| format!("{}\u{a0}%", locale.figure(rate * 100.0, 8));
        let tax_name = Some(self.results.scenario.text("quote/tax_name").trim())
            .filter(|name| !name.is_empty())
            .unwrap_or("Sales tax");
        let mut sums = Vec::new();
        if discount + tax > 0.0 {
            sums.push(("Subtotal".to_owned(), amount(bill.subtotal)));
        }
        sums.extend(
            (discount > 0.0).then(|| (format!("Discount, {}", rate(discount)), amount(Money(0) - bill.discount))),
        );
        sums.extend((tax > 0.0).then(|| (format!("{tax_name}, {}", rate(tax)), amount(bill.tax))));
        sums.push(("Total".into(), locale.money(quotation.money(bill.total))));
        let sums = facts(&sums);
        markup!("{}<div class=\"sums\">{}</div>", table.finish(), sums)
    }

    /// For a report on the customer's scenario, with the quoted option in view.
    fn customers_case(&self) -> Markup {
        let (results, locale) = (self.results, self.locale);
        let quoted = &results.options[self.option];
        let lifetime_cost = |option: usize| {
            (
                format!("Lifetime cost of {}", results.name(option)),
                locale.round_money(results.options[option].totals.lcc),
            )
        };
        let mut rows: Vec<(String, String)> = (0..results.options.len()).rev().map(lifetime_cost).collect();
        let (lead, chart) = if self.option == 0 {
            let has_lines = !results.model.options[0].lines.is_empty();
            (if has_lines { self.cost_verdict() } else { Markup::default() }, self.cash_flow(Basis::Paid, None))
        } else {
            let (figure, note) = self.payback_words(Versus::new(&results.options[0], quoted).payback);
            rows.push(("Payback".into(), if note.is_empty() { figure } else { format!("{figure}. {note}") }));
            let unlike = if results.outputs_differ() { "The two do not deliver the same amount." } else { "" };
            (markup!("{}{}", verdict(&self.compare_sentence()), hint(unlike)), self.cumulative_costs(Basis::Paid))
        };
        if let Some(loan) = quoted.totals.loan {
            let terms = format!(
                "{} at {} over {}",
                locale.round_money(loan.principal),
                locale.percent(loan.rate),
                locale.years(loan.years())
            );
            let period = super::loan::period_name(loan.per_year as f64).to_ascii_lowercase();
            rows.push(("Loan payment".into(), format!("{} a {period}, on {terms}", locale.money(loan.payment()))));
        }
        let basis = "Lifetime costs are estimates in today’s money, at the prices you would pay. They include replacements and running costs.";
        markup!(
            "<section class=\"case\"><h3>What it means for you</h3>{}{}{}{}</section>",
            lead,
            facts(&rows),
            hint(basis),
            self.printed(chart)
        )
    }

    /// `date` is the quotation's date as the customer's locale writes it.
    pub fn quotation(&self, business: &Business, date: &str) -> Result<Markup, Problem> {
        let (scenario, quotation) = (&self.results.scenario, self.priced()?);
        let customers = Results::new(&customer_scenario(self.results, &quotation))
            .map_err(|_| Problem::new("quote/margin", Reason::SellingPricesTooLarge))?;
        let case = Report { results: &customers, option: customers.options.len() - 1, locale: self.locale };
        let valid = counted(scenario.setting("quote/valid_days")? as usize, "day");
        let mut about =
            vec![("Number", scenario.text("quote/number").to_owned()), ("Date", date.to_owned()), ("Valid for", valid)];
        about.retain(|(_, value)| !value.trim().is_empty());
        let customer = paragraph(&format!("{}\n{}", scenario.text("quote/customer"), scenario.text("quote/address")));
        Ok(markup!(
            "<article class=\"paper quotation\"><div class=\"letterhead\"><div><p class=\"business\">{}</p>{}</div>{}</div>\
             <div class=\"parties\"><div><h2>Quotation</h2>{}</div>{}</div><h3>{}</h3>{}{}{}{}</article>",
            business.name,
            paragraph(&business.details),
            business.logo_image(),
            customer,
            facts(&about),
            self.results.name(quotation.option),
            self.line_items(&quotation),
            paragraph(scenario.text("quote/notes")),
            case.customers_case(),
            case.assumptions(),
        ))
    }
}
