//! From cost prices to a quotation's figures. Sums are in whole minor units, so that the printed figures add up.

pub mod money;
pub mod tax;

use crate::model::rounding::{rounded, snap};
use money::Money;
use tax::{Tax, TaxRow};

pub const QUANTITY_DECIMALS: usize = 4;
/// A typed price is printed with up to so many digits beyond the minor unit.
pub const EXTRA_DECIMALS: usize = 6;
/// In minor units. Beyond it, a sum is no longer exact as a floating-point number.
const LARGEST_SUBTOTAL: f64 = 1e14;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Terms {
    /// The installer's share of the selling price.
    pub margin: f64,
    /// The significant digits to which a worked-out price is rounded up.
    pub price_digits: Option<usize>,
    pub discount: Discount,
    pub tax: Tax,
    /// What is paid goes to the nearest multiple of this.
    pub round_to: Money,
    /// The share of each payment.
    pub payments: Vec<f64>,
    /// Of the currency: 2 for cents, 0 for yen.
    pub minor_digits: usize,
}

/// It is taken off before tax.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Discount {
    Share(f64),
    Sum(Money),
}

/// A line as the installer has it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Item {
    pub quantity: f64,
    /// Of a unit.
    pub cost: f64,
    /// The selling price of a unit, if it is typed and not worked out.
    pub price: Option<f64>,
    /// With none, that of the terms.
    pub tax_rate: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PricedLine {
    /// As printed.
    pub quantity: f64,
    /// The selling price of a unit, as printed.
    pub price: f64,
    /// The printed quantity × the printed price.
    pub amount: Money,
    pub tax_rate: Option<f64>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Bill {
    pub lines: Vec<PricedLine>,
    pub subtotal: Money,
    pub discount: Money,
    /// By rate, ascending, and each part of it.
    pub taxes: Vec<TaxRow>,
    pub tax: Money,
    pub rounding: Money,
    /// Subtotal − discount + tax, unless the prices hold it, + rounding.
    pub total: Money,
    /// The total, less the rebates that the installer takes off.
    pub payable: Money,
    pub payments: Vec<Money>,
}

/// Why there is no bill.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fault {
    /// To be exact.
    TooLarge,
    DiscountAboveSubtotal,
    RebatesAboveTotal,
    /// Each with what the shares add up to.
    TaxShares(f64),
    PaymentShares(f64),
}

impl Default for Discount {
    fn default() -> Discount {
        Discount::Share(0.0)
    }
}

/// Their sum, unless it is 1 or there are none.
fn unless_whole(shares: &[f64]) -> Option<f64> {
    Some(shares.iter().sum::<f64>()).filter(|sum| !shares.is_empty() && (sum - 1.0).abs() > 1e-9)
}

impl Terms {
    /// As typed, or else cost ÷ (1 − margin), with the tax if prices hold it. A price below ten keeps two digits beyond
    /// the minor unit, as a price per watt needs.
    pub fn selling_price(&self, item: &Item) -> f64 {
        if let Some(typed) = item.price {
            return rounded(typed, self.minor_digits + if typed < 1e6 { EXTRA_DECIMALS } else { 0 });
        }
        let mut price = item.cost / (1.0 - self.margin)
            * if self.tax.is_included { 1.0 + self.tax.rate_of(item.tax_rate) } else { 1.0 };
        if let Some(digits) = self.price_digits.filter(|_| price > 1e-12) {
            let step = 10f64.powi(price.log10().floor() as i32 + 1 - digits as i32);
            price = snap(price / step).ceil() * step;
        }
        rounded(price, if price < 10.0 { self.minor_digits + 2 } else { self.minor_digits })
    }

    /// What a printed price comes to with its tax.
    pub fn with_tax(&self, price: f64, tax_rate: Option<f64>) -> f64 {
        price * if self.tax.is_included { 1.0 } else { 1.0 + self.tax.rate_of(tax_rate) }
    }

    pub fn bill(&self, items: &[Item], rebates: Money) -> Result<Bill, Fault> {
        let tax_shares: Vec<f64> = self.tax.split.iter().map(|(share, _)| *share).collect();
        unless_whole(&tax_shares)
            .map(Fault::TaxShares)
            .or(unless_whole(&self.payments).map(Fault::PaymentShares))
            .map_or(Ok(()), Err)?;
        let line = |item: &Item| {
            let (quantity, price) = (rounded(item.quantity, QUANTITY_DECIMALS), self.selling_price(item));
            PricedLine {
                quantity,
                price,
                amount: Money::nearest(quantity * price, self.minor_digits),
                tax_rate: item.tax_rate,
            }
        };
        let lines: Vec<PricedLine> = items.iter().map(line).collect();
        if lines.iter().map(|line| line.amount.in_units(0)).sum::<f64>() > LARGEST_SUBTOTAL {
            return Err(Fault::TooLarge);
        }
        let subtotal: Money = lines.iter().map(|line| line.amount).sum();
        let discount = match self.discount {
            Discount::Share(share) => subtotal.times(share),
            Discount::Sum(sum) if sum > subtotal => return Err(Fault::DiscountAboveSubtotal),
            Discount::Sum(sum) => sum,
        };
        let taxes = self.tax.rows(&lines, discount);
        let tax: Money = taxes.iter().map(|row| row.amount).sum();
        let unrounded = subtotal - discount + if self.tax.is_included { Money(0) } else { tax };
        if rebates > unrounded {
            return Err(Fault::RebatesAboveTotal);
        }
        let payable = (unrounded - rebates).to_multiple_of(self.round_to);
        let (total, payments) = (payable + rebates, payable.apportion_by_share(&self.payments));
        Ok(Bill { lines, subtotal, discount, taxes, tax, rounding: total - unrounded, total, payable, payments })
    }
}
