//! The lines that a whole price list comes to, and what must be settled before they are imported.

use super::columns::unused_claim;
use super::items::{Item, figure};
use super::{PriceList, Role};
use crate::files::cells::heading_words;

#[derive(Clone, Debug, PartialEq)]
pub enum Question {
    /// Which column holds this?
    Column(Role),
    /// Is the mark in this cell a decimal mark?
    Decimal(String),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Preview {
    pub question: Option<Question>,
    /// For each row: nothing if it is left out, otherwise its item or what is wrong.
    pub rows: Vec<Option<Result<Item, String>>>,
}

const FIGURES: [Role; 4] = [Role::Quantity, Role::Price, Role::Life, Role::Amount];

impl PriceList {
    /// Leaves out a row, whatever it is called, that has no quantity and repeats the sum of the rows above it.
    pub(super) fn skip_running_totals(&mut self) {
        let decimal = self.proven_decimal().unwrap_or('.');
        let (mut sum, mut lines) = (0.0, 0);
        for index in 0..self.rows.len() {
            let row = &self.rows[index];
            let Some(item) = self.item(&row.cells, decimal).ok().filter(|_| row.included) else { continue };
            if lines >= 2 && self.cell_of(&row.cells, Role::Quantity).is_empty() && (item.price - sum).abs() < 0.011 {
                (self.rows[index].included, self.rows[index].skipped_as) = (false, "The sum of the rows above");
            } else {
                (sum, lines) = (sum + item.quantity * item.price, lines + 1);
            }
        }
    }

    /// The decimal mark that the list proves, by its spellings or else by its line totals; or a cell to ask about.
    fn proven_decimal(&self) -> Result<char, String> {
        let rows = || self.rows.iter().filter(|row| row.included);
        let cells = || rows().flat_map(|row| FIGURES.map(|role| self.cell_of(&row.cells, role)));
        let Some(open) = cells().find(|cell| figure(cell, '.').is_some_and(|(reading, _)| reading.ambiguous)) else {
            return Ok('.');
        };
        let spelt =
            |mark: char| cells().any(|cell| figure(cell, '.').is_some_and(|(reading, _)| reading.proves == Some(mark)));
        let adds_up = |mark: char| rows().all(|row| self.item(&row.cells, mark).is_ok());
        let only =
            |holds: &dyn Fn(char) -> bool| (holds('.') != holds(',')).then(|| if holds('.') { '.' } else { ',' });
        only(&spelt).or_else(|| only(&adds_up)).ok_or(open.to_owned())
    }

    pub fn preview(&self) -> Preview {
        let decimal = self.decimal.map_or_else(|| self.proven_decimal(), Ok);
        let lacks = |role| !self.roles.contains(&role);
        let question =
            if lacks(Role::Price) && (lacks(Role::Amount) || unused_claim(&self.headings, &self.roles, Role::Price)) {
                Some(Question::Column(Role::Price))
            } else {
                decimal.clone().err().map(Question::Decimal)
            };
        let item = |row: &super::Row| row.included.then(|| self.item(&row.cells, *decimal.as_ref().unwrap_or(&'.')));
        Preview { question, rows: self.rows.iter().map(item).collect() }
    }

    /// What is worth a look, though it does not stop the import. `currency_sign` and `currency` are the scenario's.
    pub fn notes(&self, currency_sign: &str, currency: &str) -> Vec<String> {
        let mut notes = Vec::new();
        if !self.roles.contains(&Role::Quantity) {
            notes.push("No column is taken as the quantity, so each line counts once.".to_owned());
        }
        if !self.roles.contains(&Role::Name) {
            notes.push("No column is taken as the name, so the lines will have none.".to_owned());
        }
        if !self.roles.contains(&Role::Life) {
            notes.push("No column is taken as the life, so nothing is ever replaced. Enter the lives of batteries and inverters afterwards.".to_owned());
        }
        let heading = self.cell_of(&self.headings, Role::Price);
        if heading_words(heading).split(' ').any(|word| ["100", "1000"].contains(&word)) {
            notes.push(format!("The prices are headed “{heading}”, but each is taken as the price of one unit."));
        }
        match self.rows.iter().filter(|row| !row.included).count() {
            0 => {}
            count => notes.push(format!("Left out: {}, marked below.", crate::text::counted(count, "row"))),
        }
        let prices = self
            .rows
            .iter()
            .map(|row| &row.cells)
            .chain([&self.headings])
            .map(|cells| self.cell_of(cells, Role::Price));
        let foreign = |price: &str| {
            let signs = price
                .matches(['€', '$', '£', '₹', '¥'])
                .filter(|sign| !currency_sign.contains(sign))
                .map(str::to_owned);
            let codes = crate::text::currency::common_codes()
                .filter(|code| price.contains(code) && !code.eq_ignore_ascii_case(currency));
            signs.chain(codes.map(str::to_owned)).next()
        };
        if let Some(sign) = prices.filter_map(foreign).next() {
            notes.push(format!(
                "The list has prices in {sign}, but this scenario is in {currency}. Nothing is converted."
            ));
        }
        notes
    }
}

impl Preview {
    /// The items, once nothing is left to ask or mend.
    pub fn items(&self) -> Option<Vec<Item>> {
        let items: Vec<Item> = self.rows.iter().flatten().cloned().collect::<Result<_, _>>().ok()?;
        (self.question.is_none() && !items.is_empty()).then_some(items)
    }
}
