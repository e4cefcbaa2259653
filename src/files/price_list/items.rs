//! Reading one row of a price list as a line.

use serde_json::{Map, Value};

use super::{PriceList, Role};
use crate::files::cells::heading_words;
use crate::scenario::typed::json_number;
use crate::text::locale::tidy;
use crate::text::reading::{Reading, read_number, scale_word};
use crate::text::shortened;

#[derive(Clone, Debug, PartialEq)]
pub struct Item {
    pub name: String,
    pub quantity: f64,
    pub unit: String,
    pub price: f64,
    pub life_years: Option<f64>,
}

const NO_FIGURE: [&str; 9] = ["", "-", "–", "—", "n/a", "na", "none", "never", "null"];

/// A cell's number and the words after it: "40 m", "10 years", "32.50/Wp".
/// A currency sign that the file's encoding could not hold has become a question mark.
pub(super) fn figure(cell: &str, decimal: char) -> Option<(Reading, &str)> {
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
    /// What a heading such as "Price (Rs lakh)" multiplies its figures by.
    fn scale_of(&self, role: Role) -> f64 {
        let words = heading_words(self.cell_of(&self.headings, role));
        words.split(' ').find_map(|word| if word == "000" { Some(1000.0) } else { scale_word(word) }).unwrap_or(1.0)
    }

    pub(super) fn item(&self, cells: &[String], decimal: char) -> Result<Item, String> {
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
        let (quantity, counted_in) = read(Role::Quantity)?;
        let unit = Some(self.cell_of(cells, Role::Unit)).filter(|unit| !unit.is_empty()).unwrap_or(counted_in);
        let money = |role: Role| {
            let (value, words) = read(role)?;
            match words.strip_prefix('/').or(words.strip_prefix("per ")).map(str::trim) {
                Some(per) if per.contains(char::is_numeric) || !(unit.is_empty() || unit.eq_ignore_ascii_case(per)) => {
                    Err(format!(
                        "The price is per {}, and the quantity is not counted in that. Make them agree.",
                        shortened(per, 20)
                    ))
                }
                None if !words.is_empty() && words != "each" => Err(unreadable(role)),
                _ => Ok(value.map(|value| tidy(value * self.scale_of(role)))),
            }
        };
        let headed = self.headings.iter().rposition(|heading| !heading.is_empty()).map_or(cells.len(), |last| last + 1);
        if (headed..cells.len())
            .any(|column| self.roles[column] == Role::Ignored && figure(&cells[column], '.').is_some())
        {
            return Err(
                "A figure stands past the last heading, as when 1,500 is cut at its comma. Mend the row.".into()
            );
        }
        if counted_in.starts_with(['x', '/']) && counted_in.contains(char::is_numeric) {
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
        let name = self.cell_of(cells, Role::Name).split_whitespace().collect::<Vec<_>>().join(" ");
        Ok(Item {
            name,
            quantity,
            unit: unit.into(),
            price,
            life_years: life.filter(|life| *life > 0.0).map(|life| life / per_year),
        })
    }
}
