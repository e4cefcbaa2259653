//! The lines that a price list comes to, and what must be settled before they are imported.

use serde_json::{Map, Value};

use super::columns::unused_claim;
use super::{PriceList, Role};
use crate::scenario::typed::json_number;
use crate::text::reading::{Reading, read_number};
use crate::text::shortened;

#[derive(Clone, Debug, PartialEq)]
pub struct Item {
    pub name: String,
    pub quantity: f64,
    pub unit: String,
    pub price: f64,
    pub life_years: Option<f64>,
}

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
const NO_FIGURE: [&str; 9] = ["", "-", "–", "—", "n/a", "na", "none", "never", "null"];

/// A cell's number and the words after it: "40 m", "10 years", "32.50/Wp".
/// A currency sign that the file's encoding could not hold has become a question mark.
fn figure(cell: &str, decimal: char) -> Option<(Reading, &str)> {
    let cell = cell.trim_matches(['?', '\'', '"', ' ', '\u{fffd}']);
    read_number(cell, decimal).map(|reading| (reading, "")).or_else(|| {
        let digits = cell.find(|letter: char| letter.is_ascii_digit())?;
        let (number, words) =
            cell.split_at(digits + cell[digits..].find(|letter: char| letter.is_alphabetic() || letter == '/')?);
        Some((read_number(number, decimal)?, words))
    })
}

impl Item {
    pub fn to_component(&self) -> Value {
        let mut line = Map::new();
        line.insert("name".into(), self.name.as_str().into());
        line.insert("quantity".into(), json_number(self.quantity));
        line.extend((!self.unit.is_empty()).then(|| ("unit".into(), self.unit.as_str().into())));
        line.insert("unit_cost".into(), json_number(self.price));
        line.extend(self.life_years.map(|life| ("life_years".into(), json_number(life))));
        line.into()
    }
}

impl PriceList {
    fn item(&self, cells: &[String], decimal: char) -> Result<Item, String> {
        let unreadable = |role: Role| {
            format!("{}: “{}” cannot be read. Correct it.", role.label(), shortened(self.cell_of(cells, role), 30))
        };
        let read = |role: Role| match self.cell_of(cells, role) {
            cell if NO_FIGURE.contains(&cell.to_lowercase().as_str()) => Ok((None, "")),
            cell => match figure(cell, decimal) {
                Some((reading, _)) if reading.value < 0.0 => {
                    Err("A line cannot be negative. Leave it out, and give a discount in the quotation.".into())
                }
                Some((reading, words)) if !reading.percent && reading.value <= 1e15 => Ok((Some(reading.value), words)),
                _ => Err(unreadable(role)),
            },
        };
        let money = |role: Role| match read(role)? {
            (value, words)
                if words.is_empty() || words.starts_with('/') || words.starts_with("per ") || words == "each" =>
            {
                Ok(value)
            }
            _ => Err(unreadable(role)),
        };
        let (quantity, unit) = read(Role::Quantity)?;
        if unit.starts_with(['x', '/']) && unit.contains(|letter: char| letter.is_ascii_digit()) {
            return Err(unreadable(Role::Quantity));
        }
        let quantity = quantity.unwrap_or(1.0);
        let price = match (money(Role::Price)?, money(Role::Amount)?) {
            // The list's own rounding of the price and of the total is allowed for.
            (Some(price), Some(amount)) if (quantity * price - amount).abs() > 0.51 + 0.005 * quantity => {
                return Err(
                    "Quantity × price is not the line total. Correct one, or set the total’s column to Not used."
                        .into(),
                );
            }
            (Some(price), _) => price,
            (None, Some(amount)) if quantity > 0.0 => amount / quantity,
            (None, _) => return Err("There is no price. Enter one, or leave the row out.".into()),
        };
        let (life, words) = read(Role::Life)?;
        let heading = self.cell_of(&self.headings, Role::Life).to_lowercase();
        let span = if words.is_empty() { heading } else { words.to_lowercase() };
        let says = |words: &[&str]| words.iter().any(|word| span.contains(word));
        let per_year = match life {
            Some(_) if says(&["month", "monat", "mois", "meses"]) => 12.0,
            Some(_)
                if says(&["hour", "(h)", "cycle", "stunden", "zyklen", "day", "week"])
                    || !(words.is_empty() || span.starts_with(['y', 'j', 'a'])) =>
            {
                return Err("The life is not in years. Correct it, or set its column to Not used.".into());
            }
            _ => 1.0,
        };
        let unit = Some(self.cell_of(cells, Role::Unit)).filter(|unit| !unit.is_empty()).unwrap_or(unit);
        let name = self.cell_of(cells, Role::Name).split_whitespace().collect::<Vec<_>>().join(" ");
        Ok(Item {
            name,
            quantity,
            unit: unit.into(),
            price,
            life_years: life.filter(|life| *life > 0.0).map(|life| life / per_year),
        })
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
            let codes = crate::text::reading::currency_codes()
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
