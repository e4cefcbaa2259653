//! What must be asked before a price list is imported.

use super::figures::{Per, currency_in, figure, percent_in, scale_in};
use super::reading::{Choice, DiscountAs, Pers};
use super::rows::label_of;
use super::totals::{Audit, Understood};
use super::words::{self, Words};
use super::{PriceList, Role};
use crate::text::currency::Currency;
use crate::text::locale::Locale;
use crate::text::{listed, shortened};

#[derive(Clone, Debug, PartialEq)]
pub enum Answer {
    Choose(Choice),
    Assign(usize, Role),
    /// Leaves out these rows.
    Without(Vec<usize>),
    /// The question with this text has been seen, and the list stands as it is read.
    Accept(String),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Question {
    pub text: String,
    /// Each with its label.
    pub answers: Vec<(String, Answer)>,
}

fn quoted(text: &str) -> String {
    format!("“{}”", shortened(text, 60))
}

impl PriceList {
    pub fn column_name(&self, column: usize) -> String {
        if self.headings[column].is_empty() { format!("Column {}", column + 1) } else { self.headings[column].clone() }
    }

    pub(super) fn ask_for_price(&self) -> Question {
        let offer = |column| (self.column_name(column), Answer::Assign(column, Role::Price));
        Question {
            text: "Which column holds the price of a unit? No heading says so. If this is no price list, it is not a kind of file that Lifecost knows.".into(),
            answers: self.columns(Role::Unknown).map(offer).collect(),
        }
    }

    fn wording(&self, choice: Choice, audit: &Audit, locale: &Locale) -> (String, String) {
        let price = quoted(&self.column_name(audit.reading.price_column()));
        let pick = |yes: bool, labels: [&str; 2]| labels[usize::from(!yes)].to_owned();
        match choice {
            Choice::PriceColumn(column) => {
                ("Which column holds the price that you pay?".into(), self.column_name(column))
            }
            Choice::Decimal(mark) => {
                let open =
                    self.figure_cells().find(|cell| figure(cell, '.').is_some_and(|figure| figure.reading.ambiguous));
                let text = format!(
                    "{} can be read two ways, and nothing else in the list settles it. Which mark does the list use for decimals?",
                    quoted(open.unwrap_or(""))
                );
                (text, pick(mark == '.', ["A point, as in 1,234.50", "A comma, as in 1.234,50"]))
            }
            Choice::WholeLine(whole) => (
                format!("Is {price} for one unit, or for the whole line?"),
                pick(whole, ["For the whole line", "For one unit"]),
            ),
            Choice::Pers(pers) => {
                let pers_of = audit
                    .rows
                    .iter()
                    .filter_map(|row| if let Understood::Line(line) = row { line.per.as_ref() } else { None });
                let mut pers_of: Vec<String> = pers_of.map(Per::words).collect();
                pers_of.dedup();
                pers_of.truncate(3);
                let text = format!(
                    "Some prices may be per {}, or may be for one of what the quantity counts. Which are they?",
                    listed(&pers_of).replace(" and ", " or ")
                );
                (text, pick(pers == Pers::All, ["Per that amount", "For one"]))
            }
            Choice::Discount(form) => {
                let label = match form {
                    DiscountAs::Percent => "A percentage to take off",
                    DiscountAs::Fraction => "A fraction to take off: 0.25 is 25 %",
                    DiscountAs::SumOffLine => "A sum off the line",
                    DiscountAs::SumOffUnit => "A sum off each unit",
                    DiscountAs::Taken => "Already taken off the price",
                };
                (
                    format!("What are the figures under {}?", quoted(self.cell_of(&self.headings, Role::Discount))),
                    label.into(),
                )
            }
            Choice::TaxOut(out) => (
                format!(
                    "The figures under {price} seem to include tax, which a quotation adds again. Should it be taken out?"
                ),
                pick(out, ["Take the tax out", "Keep them as listed"]),
            ),
            Choice::Sums(sums) => {
                let row = audit.possible_sums.first().map_or(0, |(row, _)| *row);
                let name = Some(label_of(&self.rows[row].cells)).filter(|name| !name.is_empty());
                let name = name.map_or(format!("row {}", row + 1), quoted);
                (format!("Is {name} an item, or a total of the rows above it?"), pick(sums, ["A total", "An item"]))
            }
            Choice::Spread(spread) => (
                format!(
                    "The list takes a discount of {} off its total. Should the lines share it?",
                    locale.amount(audit.discount)
                ),
                pick(spread, ["Share it among the lines", "Keep the listed prices"]),
            ),
        }
    }

    /// Asks about the first choice in which `rivals`, which give different lines, differ.
    pub(super) fn ask_between(&self, rivals: &[&Audit], locale: &Locale) -> Option<Question> {
        let first = rivals.first()?;
        let place = (0..first.reading.choices.len()).find(|place| {
            rivals.iter().any(|rival| rival.reading.choices.get(*place) != first.reading.choices.get(*place))
        })?;
        let mut answers: Vec<(String, Answer)> = Vec::new();
        for rival in rivals {
            let choice = rival.reading.choices[place];
            let answer = if let Choice::PriceColumn(column) = choice {
                Answer::Assign(column, Role::Price)
            } else {
                Answer::Choose(choice)
            };
            if answers.iter().all(|(_, known)| *known != answer) {
                answers.push((self.wording(choice, rival, locale).1, answer));
            }
        }
        Some(Question { text: self.wording(first.reading.choices[place], first, locale).0, answers })
    }

    /// The currency of a row: its own, or else its column's, or else the one that the title names.
    pub(super) fn currency_of(&self, cells: &[String], price: usize) -> Option<Currency> {
        let own = [self.cell_of(cells, Role::Currency), Per::split(&cells[price]).0, self.cell_of(cells, Role::Amount)];
        let in_title = self.titles.iter().filter(|title| {
            Words::of(title).hold(words::PRICE) || Words::of(title).hold("prices|preise|currency|amounts")
        });
        own.into_iter().chain([self.headings[price].as_str()]).chain(in_title.map(String::as_str)).find_map(currency_in)
    }

    fn two_currencies(&self, audit: &Audit) -> Option<Question> {
        let rows = self
            .wanted_lines(audit)
            .filter_map(|(row, _)| Some((row, self.currency_of(&self.rows[row].cells, audit.reading.price_column())?)));
        let rows: Vec<(usize, Currency)> = rows.collect();
        let mut kinds: Vec<&Currency> = Vec::new();
        for (_, currency) in &rows {
            if kinds.iter().all(|known| known.name() != currency.name()) {
                kinds.push(currency);
            }
        }
        kinds.iter().find(|one| kinds.iter().any(|other| !one.agrees_with(other)))?;
        let only = |kept: &&Currency| {
            let others = rows.iter().filter(|(_, currency)| !currency.agrees_with(kept)).map(|(row, _)| *row);
            (format!("Only the rows in {}", kept.name()), Answer::Without(others.collect()))
        };
        let names: Vec<&str> = kinds.iter().map(|currency| currency.name()).collect();
        Some(Question {
            text: format!(
                "The list has prices in {}, and nothing is converted. Import one currency, or retype the others below.",
                listed(&names)
            ),
            answers: kinds.iter().map(only).collect(),
        })
    }

    /// A column that is not understood is harmless if a total further on agrees without it.
    fn unknown_column(&self, audit: &Audit) -> Option<Question> {
        let last_total = self.columns(Role::Amount).last().filter(|_| audit.lines_agreed > 0);
        let is_proven = |column: usize| {
            self.has(Role::Quantity)
                && ((audit.totals_agreed > 0 && audit.mismatches.is_empty())
                    || last_total.is_some_and(|total| column < total))
        };
        let column = self.columns(Role::Unknown).find(|column| !is_proven(*column))?;
        let mut answers = vec![("It does not change the price".to_owned(), Answer::Assign(column, Role::Ignored))];
        if !self.has(Role::Quantity) {
            answers.insert(0, ("It is the quantity".into(), Answer::Assign(column, Role::Quantity)));
        }
        let text = format!(
            "The figures under {} may change the price. Say what they are, here or above that column.",
            quoted(&self.column_name(column))
        );
        Some(Question { text, answers })
    }

    /// Remarks that the reading has not taken into account.
    fn unread_remarks(&self, audit: &Audit) -> Vec<String> {
        let price = audit.reading.price_column();
        let bears_on_price = |remark: &&str| {
            let words = Words::of(remark);
            let is_discount = percent_in(remark).is_some()
                && (words.hold(words::DISCOUNT) || words.hold("surcharge|add|plus|extra") && !words.hold(words::TAX));
            is_discount
                || (words.hold("per|je|pro")
                    && Per::within(remark).is_some_and(|per| per.count > 1.0 || Words::of(&per.unit).are(words::WATTS)))
        };
        let is_scale =
            |note: &&str| Words::of(note).hold("in") && scale_in(note) != 1.0 && self.scale_in_title().is_none();
        let beside_items = self.wanted_lines(audit).flat_map(|(row, line)| {
            let cells = self
                .columns(Role::Ignored)
                .chain(self.columns(Role::Name))
                .map(move |column| self.rows[row].cells[column].as_str());
            cells.filter(move |cell| line.per.is_none() && audit.lines_agreed == 0 && cell.contains('%'))
        });
        let heading = &self.headings[price];
        let is_odd = |word: &str| word.contains(char::is_numeric) && !(word.len() == 4 && word.starts_with("20"));
        let odd_heading = scale_in(heading) == 1.0
            && percent_in(heading).is_none()
            && Words::of(Per::split(heading).0).each().any(is_odd)
            && self.columns(Role::Price).count() == 1;
        let remarks = self
            .notes()
            .filter(|note| bears_on_price(note) || is_scale(note))
            .chain(beside_items.filter(bears_on_price));
        let mut doubts: Vec<String> = (remarks.chain(odd_heading.then_some(heading.as_str())).take(3))
            .map(|remark| format!("The list says {}, which may change its prices and has not been applied. Correct the prices below if it does.", quoted(remark)))
            .collect();
        if self.says_tax_is_included(price) && self.wanted_lines(audit).all(|(_, line)| line.item.tax_rate.is_none()) {
            doubts.push(
                "The prices include tax at a rate that the list does not give. A quotation adds its own tax on top."
                    .into(),
            );
        }
        doubts
    }

    /// What stands in the way of the one reading that is left.
    pub(super) fn ask_about(&self, audit: &Audit, locale: &Locale) -> Option<Question> {
        let has_faults = self.faults(audit) > 0;
        let mismatches = audit.mismatches.iter().filter(|_| !has_faults).map(|mismatch| {
            let [stated, found] = [mismatch.stated, mismatch.found].map(|sum| locale.amount(sum));
            format!("The list gives a total of {stated} in row {}, but its lines come to {found}. Check the columns and the rows below.", mismatch.row + 1)
        });
        let doubt = self.unread_remarks(audit).into_iter().chain(mismatches).find(|text| !self.accepted.contains(text));
        let accept = |text: String| Question {
            answers: vec![("Use the lines as they are read".into(), Answer::Accept(text.clone()))],
            text,
        };
        self.two_currencies(audit).or_else(|| self.unknown_column(audit)).or(doubt.map(accept))
    }
}
