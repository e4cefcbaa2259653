//! The priced lines and totals of a quotation. Sums are in whole minor units, so the printed figures add up.

use crate::evaluation::Results;
use crate::model::rounding::{rounded, scaled};
use crate::scenario::Problem;
use crate::scenario::model::{Kind, Terms};

pub const QUANTITY_DECIMALS: usize = 4;

#[derive(Clone, Debug, PartialEq)]
pub struct Item {
    /// An index into the option's lines.
    pub line: usize,
    pub quantity: f64,
    /// The selling price of a unit, as printed.
    pub price: f64,
    /// The printed quantity × the printed price, in minor units.
    pub amount: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Quotation {
    pub option: usize,
    pub alternative: Option<usize>,
    pub margin: f64,
    pub discount_rate: f64,
    pub tax_rate: f64,
    pub minor_digits: usize,
    pub items: Vec<Item>,
    /// In minor units, like the next three.
    pub subtotal: f64,
    pub discount: f64,
    pub tax: f64,
    pub total: f64,
}

/// Cost ÷ (1 − margin), as printed. A price below ten keeps two digits beyond the minor unit, as a price per watt needs.
pub fn selling_price(cost: f64, margin: f64, minor_digits: usize) -> f64 {
    let price = cost / (1.0 - margin);
    rounded(price, if price < 10.0 { minor_digits + 2 } else { minor_digits })
}

impl Quotation {
    /// Lists what is bought at the start: the components, and capital one-offs in year 0.
    pub fn new(results: &Results, minor_digits: usize) -> Result<Quotation, Problem> {
        let (scenario, values) = (&results.scenario, results.values());
        let (option, alternative) = scenario
            .quoted_options()
            .ok_or_else(|| Problem::new("options", "There is nothing to quote. Add an option."))?;
        let margin = scenario.setting("quote/margin")?;
        let (discount_rate, tax_rate) = (scenario.setting("quote/discount")?, scenario.setting("quote/tax")?);
        let mut items = Vec::new();
        for (index, line) in results.model.options[option].lines.iter().enumerate() {
            let quantity = match &line.terms {
                Terms::Component(component) => rounded(values[component.quantity], QUANTITY_DECIMALS),
                Terms::OneOff { kind: Kind::Capital, year } if values[*year] == 0.0 => 1.0,
                _ => continue,
            };
            let price = selling_price(values[line.price], margin, minor_digits);
            items.push(Item { line: index, quantity, price, amount: scaled(quantity * price, minor_digits) });
        }
        let subtotal: f64 = items.iter().map(|item| item.amount).sum();
        if subtotal > 1e14 {
            return Err(Problem::new(
                "options",
                "The total is too large to quote to the minor unit. Check the prices.",
            ));
        }
        let discount = scaled(subtotal * discount_rate, 0);
        let tax = scaled((subtotal - discount) * tax_rate, 0);
        let total = subtotal - discount + tax;
        Ok(Quotation {
            option,
            alternative,
            margin,
            discount_rate,
            tax_rate,
            minor_digits,
            items,
            subtotal,
            discount,
            tax,
            total,
        })
    }

    /// From minor units to the currency.
    pub fn money(&self, minor_units: f64) -> f64 {
        minor_units / 10f64.powi(self.minor_digits as i32)
    }
}
