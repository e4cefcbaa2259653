//! Sales tax: by rate, in parts, and added to prices or held in them.

use super::PricedLine;
use super::money::Money;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Tax {
    /// Pairs of share and rate, for the lines that have no rate of their own. India taxes a solar contract 70 : 30.
    pub split: Vec<(f64, f64)>,
    /// Every rate is levied in so many equal parts, such as CGST and SGST, each rounded by itself.
    pub parts: usize,
    pub is_included: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TaxRow {
    /// Which part it is, and that part's rate.
    pub part: usize,
    pub rate: f64,
    /// After discount and without tax.
    pub base: Money,
    pub amount: Money,
}

impl Tax {
    /// A line's own rate, or else the mean of the split.
    pub fn rate_of(&self, own: Option<f64>) -> f64 {
        own.unwrap_or_else(|| self.split.iter().map(|(share, rate)| share * rate).sum())
    }

    /// The lines' amounts by rate, ascending.
    fn groups(&self, lines: &[PricedLine]) -> Vec<(f64, Money)> {
        let mut groups: Vec<(f64, Money)> = Vec::new();
        let mut add = |rate: f64, amount: Money| match groups.iter().position(|(other, _)| *other >= rate) {
            Some(place) if groups[place].0 == rate => groups[place].1 = groups[place].1 + amount,
            place => groups.insert(place.unwrap_or(groups.len()), (rate, amount)),
        };
        lines.iter().for_each(|line| line.tax_rate.into_iter().for_each(|rate| add(rate, line.amount)));
        let unrated = || lines.iter().filter(|line| line.tax_rate.is_none());
        if unrated().next().is_some() {
            let weight = |(share, rate): &(f64, f64)| share * if self.is_included { 1.0 + rate } else { 1.0 };
            let shares = unrated()
                .map(|line| line.amount)
                .sum::<Money>()
                .apportion_by_share(&self.split.iter().map(weight).collect::<Vec<_>>());
            self.split.iter().zip(shares).for_each(|((_, rate), amount)| add(*rate, amount));
        }
        groups
    }

    /// The discount is shared among the rates by their amounts.
    pub fn rows(&self, lines: &[PricedLine], discount: Money) -> Vec<TaxRow> {
        let (groups, parts, mut rows) = (self.groups(lines), self.parts.max(1), Vec::new());
        let discounts = discount.apportion(&groups.iter().map(|(_, amount)| amount.0).collect::<Vec<_>>());
        for ((whole_rate, amount), discount) in groups.into_iter().zip(discounts) {
            let (left, rate) = (amount - discount, whole_rate / parts as f64);
            let amount = left.times(if self.is_included { rate / (1.0 + whole_rate) } else { rate });
            let base = if self.is_included { left - Money(amount.0 * parts as i64) } else { left };
            rows.extend((0..parts).map(|part| TaxRow { part, rate, base, amount }));
        }
        rows
    }
}
