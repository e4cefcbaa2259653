//! Telling a price list's items from its headings, notes and totals, by their words.

use super::figures::{figure, is_blank};
use super::words::{self, Words};
use super::{PriceList, Role};
use crate::text::reading::read_number;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum RowKind {
    Item,
    /// A section's heading, a note, or the column headings again.
    Note,
    Total,
    /// "Total storage" or "Total station hire": only its figure can tell.
    TotalOrItem,
    Tax,
    Discount,
    Rounding,
}

impl RowKind {
    /// Why it is left out.
    pub fn label(self) -> &'static str {
        match self {
            RowKind::Item | RowKind::TotalOrItem => "",
            RowKind::Note => "A heading or a note",
            RowKind::Total => "A total",
            RowKind::Tax => "Tax, which the quotation adds",
            RowKind::Discount => "A discount on the whole list",
            RowKind::Rounding => "Rounding",
        }
    }
}

/// A row's first words, wherever they stand.
pub fn label_of(cells: &[String]) -> &str {
    let label = cells.iter().find(|cell| cell.contains(char::is_alphabetic) && read_number(cell, '.').is_none());
    label.map_or("", String::as_str)
}

impl PriceList {
    pub(super) fn kind_of(&self, cells: &[String]) -> RowKind {
        let filled = |column: usize| !is_blank(&cells[column]);
        let has = |role| self.columns(role).any(filled);
        let label = Words::of(label_of(cells));
        let is_money = |column: usize| {
            !matches!(self.roles[column], Role::Name | Role::Quantity | Role::Life)
                && figure(&cells[column], '.').is_some()
        };
        let has_figure = has(Role::Quantity) || has(Role::Price) || has(Role::Amount) || (0..cells.len()).any(is_money);
        let only_of = |phrases: &[&str]| {
            let known = |word: &str| {
                word.contains(char::is_numeric)
                    || super::figures::currency_in(word).is_some()
                    || phrases.iter().any(|phrases| Words::of(word).are(phrases))
            };
            label.each().all(known)
        };
        let is_total = label.hold(words::TOTAL);
        // "Total station" is an item because it has both a quantity and a price.
        let is_whole_item =
            has(Role::Quantity) && has(Role::Price) && !label.are(words::TOTAL) && !label.are("grand total");
        let is_tax = label.hold(words::TAX) && only_of(&[words::TAX, "total|add|plus|sales|output|on|at|amount|zzgl"]);
        match () {
            _ if self.is_heading(cells)
                || !cells.iter().any(|cell| cell.contains(char::is_numeric)) && !has(Role::Price) =>
            {
                RowKind::Note
            }
            _ if label.are(words::TAX) => RowKind::Tax,
            _ if is_whole_item => RowKind::Item,
            _ if is_tax => RowKind::Tax,
            _ if label.hold(words::ROUNDING) => RowKind::Rounding,
            _ if label.hold(words::DISCOUNT) && !label.hold("off|disc|after|before") && has_figure => RowKind::Discount,
            _ if label.end_with(words::TOTAL) || label.start_with("subtotal|sub total|sous total|grand total") => {
                RowKind::Total
            }
            _ if is_total && only_of(&[words::TOTAL, words::AFTER_TOTAL, words::TAX, words::DISCOUNT]) => {
                RowKind::Total
            }
            _ if !has_figure => RowKind::Note,
            _ if is_total => RowKind::TotalOrItem,
            _ if label.start_with(words::TAX) => RowKind::Tax,
            _ if label.are("") && self.has(Role::Name) && !has(Role::Name) => RowKind::Total,
            _ => RowKind::Item,
        }
    }

    /// A long list repeats its headings on each page.
    pub(super) fn is_heading(&self, cells: &[String]) -> bool {
        cells.iter().any(|cell| !cell.is_empty())
            && cells.iter().zip(&self.headings).all(|(cell, heading)| heading.starts_with(cell.as_str()))
    }
}
