//! A price list from a CSV file or a paste: its cells, what each column is taken for, and the user's corrections.

mod columns;
mod items;
mod preview;

pub use columns::Role;
pub use preview::{Preview, Question};

use super::cells::{Table, cell};
use crate::scenario::schema::MAX_LINES;
use crate::text::reading::read_number;

/// Headings, notes and totals take rows too.
const MAX_ROWS: usize = 2 * MAX_LINES;
const MAX_COLUMNS: usize = 30;

#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    pub cells: Vec<String>,
    pub included: bool,
    /// Why it was left out to begin with.
    pub skipped_as: &'static str,
}

#[derive(Clone, Debug, PartialEq)]
pub struct PriceList {
    pub headings: Vec<String>,
    pub roles: Vec<Role>,
    pub rows: Vec<Row>,
    /// The decimal mark, once the user has been asked.
    pub decimal: Option<char>,
}

const TOTALS: &str = "total|totals|grand total|subtotal|sub total|net total|sum|summe|gesamt|gesamtsumme|gesamtbetrag|\
    zwischensumme|nettosumme|bruttosumme|endsumme|endbetrag|payable|totale|totaal|total ht|total ttc|sous total|suma|soma|razem|итого|合計|合计";
const TAXES: &str = "vat|gst|cgst|sgst|igst|tax|sales tax|mwst|ust|tva|iva|btw";

const DISCOUNTS: &str = "discount|rebate|less|rabatt|skonto|remise|descuento|desconto|sconto";

impl PriceList {
    pub fn read(table: &Table) -> Result<PriceList, String> {
        let mut rows: Vec<Vec<String>> = table.rows().take(MAX_ROWS + 1).collect();
        if rows.len() > MAX_ROWS {
            return Err(format!(
                "An option may have at most {MAX_LINES} lines, and this list has over {MAX_ROWS} rows. Import a part of it."
            ));
        }
        rows.iter_mut().for_each(|row| row.truncate(MAX_COLUMNS));
        let mut headings = columns::heading_row(&rows).and_then(|at| rows.drain(..=at).next_back()).unwrap_or_default();
        let width = rows.iter().map(Vec::len).chain([headings.len()]).max().unwrap_or(0);
        if width < 2 || !rows.iter().flatten().any(|cell| read_number(cell, '.').is_some()) {
            return Err(
                "This is not a scenario, a backup or a weather file, and it has no table of names and prices.".into()
            );
        }
        headings.resize(width, String::new());
        let roles = columns::roles(&headings, &rows);
        let mut list = PriceList { headings, roles, rows: Vec::new(), decimal: None };
        for mut cells in rows {
            cells.resize(width, String::new());
            let skipped_as = list.why_skipped(&cells);
            list.rows.push(Row { cells, included: skipped_as.is_empty(), skipped_as });
        }
        list.skip_running_totals();
        Ok(list)
    }

    fn cell_of<'a>(&self, cells: &'a [String], role: Role) -> &'a str {
        self.roles.iter().position(|known| *known == role).map_or("", |column| cell(cells, column))
    }

    fn why_skipped(&self, cells: &[String]) -> &'static str {
        let has = |role| !self.cell_of(cells, role).is_empty();
        let label = cells.iter().find(|cell| cell.contains(char::is_alphabetic) && read_number(cell, '.').is_none());
        let label = super::cells::heading_words(label.map_or("", String::as_str));
        let is = |words: &str| words.split('|').any(|word| label == word);
        let mentions = |words: &str| words.split('|').any(|word| format!(" {label} ").contains(&format!(" {word} ")));
        // "Total station" is an item because it has both a quantity and a price.
        let whole_item = has(Role::Quantity) && has(Role::Price);
        if cells == self.headings {
            "The headings again"
        } else if !has(Role::Name) && !cells.iter().any(|cell| cell.contains(char::is_numeric)) {
            "A heading or a note"
        } else if is(TOTALS) || (!whole_item && (mentions(TOTALS) || (label.is_empty() && !has(Role::Name)))) {
            "A total"
        } else if !whole_item && label.split(' ').take(1).any(|first| TAXES.split('|').any(|word| word == first))
            || is(TAXES)
        {
            "Tax, which the quotation adds"
        } else if !whole_item && mentions(DISCOUNTS) {
            "A discount, which the quotation gives"
        } else if cells.iter().filter(|cell| !cell.is_empty()).count() == 1 && !has(Role::Price) {
            "A heading or a note"
        } else {
            ""
        }
    }

    /// Gives a column a role, which no other column then has.
    pub fn assign(&mut self, column: usize, role: Role) {
        self.roles.iter_mut().filter(|known| **known == role).for_each(|known| *known = Role::Ignored);
        self.roles[column] = role;
    }
}
