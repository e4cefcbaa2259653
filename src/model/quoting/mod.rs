//! From cost prices to a quotation's figures. Sums are in whole minor units, so that the printed figures add up.

pub mod money;

use crate::model::rounding::rounded;
use money::Money;

pub const QUANTITY_DECIMALS: usize = 4;
/// In minor units. Beyond it, a sum is no longer exact as a floating-point number.
const LARGEST_SUBTOTAL: f64 = 1e14;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Terms {
    /// The installer's share of the selling price.
    pub margin: f64,
    /// A share of the subtotal, taken off before tax.
    pub discount: f64,
    pub tax: f64,
    /// Of the currency: 2 for cents, 0 for yen.
    pub minor_digits: usize,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PricedLine {
    /// As printed.
    pub quantity: f64,
    /// The selling price of a unit, as printed.
    pub price: f64,
    /// The printed quantity × the printed price.
    pub amount: Money,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Bill {
    pub lines: Vec<PricedLine>,
    pub subtotal: Money,
    pub discount: Money,
    pub tax: Money,
    /// Subtotal − discount + tax.
    pub total: Money,
}

impl Terms {
    /// Cost ÷ (1 − margin), as printed. A price below ten keeps two digits beyond the minor unit, as a price per watt needs.
    pub fn selling_price(&self, cost: f64) -> f64 {
        let price = cost / (1.0 - self.margin);
        rounded(price, if price < 10.0 { self.minor_digits + 2 } else { self.minor_digits })
    }

    /// From pairs of quantity and cost price. Absent if the total is too large to be exact.
    pub fn bill(&self, costs: &[(f64, f64)]) -> Option<Bill> {
        let line = |&(quantity, cost): &(f64, f64)| {
            let (quantity, price) = (rounded(quantity, QUANTITY_DECIMALS), self.selling_price(cost));
            PricedLine { quantity, price, amount: Money::nearest(quantity * price, self.minor_digits) }
        };
        let lines: Vec<PricedLine> = costs.iter().map(line).collect();
        if lines.iter().map(|line| line.amount.in_units(0)).sum::<f64>() > LARGEST_SUBTOTAL {
            return None;
        }
        let subtotal: Money = lines.iter().map(|line| line.amount).sum();
        let discount = subtotal.times(self.discount);
        let tax = (subtotal - discount).times(self.tax);
        Some(Bill { lines, subtotal, discount, tax, total: subtotal - discount + tax })
    }
}
