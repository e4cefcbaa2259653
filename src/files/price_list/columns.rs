//! Finding a price list's headings, and what each column holds.

use crate::files::cells::{cell, heading_words};
use crate::text::reading::read_number;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    Ignored,
    Name,
    Quantity,
    Unit,
    Price,
    Life,
    /// Quantity × price. It checks the two, or gives the price if there is none.
    Amount,
}

impl Role {
    pub const ALL: [Role; 7] =
        [Role::Ignored, Role::Name, Role::Quantity, Role::Unit, Role::Price, Role::Life, Role::Amount];

    pub fn label(self) -> &'static str {
        ["Not used", "Name", "Quantity", "Unit", "Price of a unit", "Life in years", "Line total"][self as usize]
    }
}

/// Phrases that mark a heading, from the most telling to the least. The first that a heading contains decides.
const PHRASES: [(Role, &str); 9] = [
    (
        Role::Ignored,
        "code|sku|hsn|nr|pos|position|artikelnummer|id|ref|tax rate|vat rate|gst rate|warranty|garantie|discount|rabatt|weight",
    ),
    (
        Role::Price,
        "unit cost|unit price|unitcost|unitprice|unit rate|per unit|cost unit|price unit|each|einzelpreis|stückpreis|prix unitaire|precio unitario|preço unitário|prezzo unitario",
    ),
    (Role::Life, "life|lifetime|lifespan|lifeyears|lebensdauer|nutzungsdauer|durée|vida|durata|levensduur"),
    (
        Role::Quantity,
        "quantity|qty|qnty|count|nos|menge|anzahl|stückzahl|quantité|qté|cantidad|quantidade|quantità|aantal",
    ),
    (Role::Amount, "amount|total|subtotal|sum|gesamt|gesamtpreis|betrag|summe|montant|importe|totale|totaal"),
    (Role::Price, "price|cost|rate|preis|kosten|prix|precio|preço|prezzo|prijs"),
    (Role::Unit, "unit|units|uom|einheit|unité|unidad|unidade|unità|eenheid"),
    (Role::Name, "name|bezeichnung|désignation|designation|nom|nombre|nome|naam"),
    (
        Role::Name,
        "description|item|product|component|particulars|article|artikel|beschreibung|descripción|descrição|descrizione|omschrijving|material|part",
    ),
];

/// A heading's role, and its place in [`PHRASES`]. What is in brackets is a unit, and says nothing.
fn meaning(heading: &str) -> Option<(Role, usize)> {
    let words = format!(" {} ", heading_words(heading.split(['(', '[']).next()?));
    let rank = PHRASES
        .iter()
        .position(|(_, phrases)| phrases.split('|').any(|phrase| words.contains(&format!(" {phrase} "))))?;
    Some((PHRASES[rank].0, rank))
}

fn is_number(cell: &str) -> bool {
    read_number(cell, '.').is_some()
}

/// The row, among the first, that names the most kinds of column. Failing that, a row of words just above the figures.
pub fn heading_row(rows: &[Vec<String>]) -> Option<usize> {
    let wordy = |row: &[String]| !row.iter().any(|cell| is_number(cell));
    let kinds = |row: &[String]| {
        Role::ALL[1..]
            .iter()
            .filter(|role| row.iter().any(|cell| meaning(cell).is_some_and(|found| found.0 == **role)))
            .count()
    };
    let best = (0..rows.len().min(30)).filter(|at| wordy(&rows[*at])).rev().max_by_key(|at| kinds(&rows[*at]));
    best.filter(|at| kinds(&rows[*at]) >= 2).or_else(|| {
        let above = rows.iter().position(|row| row.len() > 1 && !wordy(row))?.checked_sub(1)?;
        (rows[above].len() > 1).then_some(above)
    })
}

/// A role goes to the column whose heading claims it most tellingly. If two claim a figure equally, neither gets it,
/// and the user is asked.
pub fn roles(headings: &[String], rows: &[Vec<String>]) -> Vec<Role> {
    let columns = 0..headings.len();
    let count = |column: usize, test: &dyn Fn(&str) -> bool| rows.iter().filter(|row| test(cell(row, column))).count();
    let numeric = |column: usize| count(column, &is_number) * 2 > count(column, &|cell| !cell.is_empty());
    let textual = |column: usize| !numeric(column) && count(column, &|cell| !cell.is_empty()) > 0;
    let mut roles = vec![Role::Ignored; headings.len()];
    for role in &Role::ALL[1..] {
        let claim = |column: usize| {
            let (claimed, rank) = meaning(&headings[column])?;
            // "Units" over figures counts them, and "Item" over figures numbers the rows.
            match claimed {
                Role::Unit if numeric(column) => (*role == Role::Quantity).then_some((rank, column)),
                Role::Name if numeric(column) => None,
                _ => (claimed == *role).then_some((rank, column)),
            }
        };
        let claims: Vec<(usize, usize)> = columns.clone().filter_map(claim).collect();
        if let Some(&(rank, column)) = claims.iter().min()
            && (matches!(role, Role::Name | Role::Unit) || claims.iter().filter(|claim| claim.0 == rank).count() == 1)
        {
            roles[column] = *role;
        }
    }
    let free = |column: &usize, roles: &[Role]| roles[*column] == Role::Ignored;
    if !roles.contains(&Role::Name)
        && let Some(column) = columns.clone().find(|column| free(column, &roles) && textual(*column))
    {
        roles[column] = Role::Name;
    }
    if let [only] = columns.filter(|column| numeric(*column)).collect::<Vec<_>>()[..]
        && headings[only].is_empty()
    {
        roles[only] = Role::Price;
    }
    roles
}

/// Whether a column that is not used is headed as if it had this role.
pub fn unused_claim(headings: &[String], roles: &[Role], role: Role) -> bool {
    let claims = |(heading, given): (&String, &Role)| {
        *given == Role::Ignored && meaning(heading).is_some_and(|found| found.0 == role)
    };
    !roles.contains(&role) && headings.iter().zip(roles).any(claims)
}
