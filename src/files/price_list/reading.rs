//! The ways in which one price list can be read.

use std::mem::discriminant;

use super::figures::{figure, is_blank, percent_in};
use super::rows::RowKind;
use super::words::{self, Words};
use super::{PriceList, Role};

/// What the figures in the discount column are.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum DiscountAs {
    Percent,
    Fraction,
    SumOffLine,
    SumOffUnit,
    /// The price is already net of it.
    Taken,
}

/// Which statements of the kind "per 100" and "per watt" hold.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Pers {
    All,
    /// Not those that may mean something else, such as an M that may be a metre.
    Certain,
    None,
}

/// An answer to one question about the list. A reading is an answer to each.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Choice {
    PriceColumn(usize),
    Decimal(char),
    /// Whether the price is for the whole line.
    WholeLine(bool),
    Pers(Pers),
    Discount(DiscountAs),
    /// Whether the tax is taken out of prices that hold it.
    TaxOut(bool),
    /// Whether a row that may be a total is one.
    Sums(bool),
    /// Whether a discount on the whole list is spread over its lines.
    Spread(bool),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Reading {
    pub choices: Vec<Choice>,
    /// The headings speak against it, so it holds only if the list's totals prove it.
    pub needs_proof: bool,
}

impl Reading {
    pub fn says(&self, choice: Choice) -> bool {
        self.choices.contains(&choice)
    }

    pub fn decimal(&self) -> char {
        if self.says(Choice::Decimal(',')) { ',' } else { '.' }
    }

    pub fn price_column(&self) -> usize {
        self.choices
            .iter()
            .find_map(|choice| if let Choice::PriceColumn(at) = choice { Some(*at) } else { None })
            .unwrap_or(0)
    }

    pub fn discount(&self) -> DiscountAs {
        let found =
            self.choices.iter().find_map(|choice| if let Choice::Discount(form) = choice { Some(*form) } else { None });
        found.unwrap_or(DiscountAs::Taken)
    }
}

/// Choices, each with whether it needs proof.
type Answers = Vec<(Choice, bool)>;

/// The likelier answer, and the other: open, needing proof, or out of the question.
fn either(choice: fn(bool) -> Choice, likelier: bool, other_needs_proof: Option<bool>) -> Answers {
    [(choice(likelier), false)].into_iter().chain(other_needs_proof.map(|proof| (choice(!likelier), proof))).collect()
}

impl PriceList {
    fn item_cells(&self, column: usize) -> impl Iterator<Item = &str> {
        let items = self.rows.iter().filter(|row| matches!(row.kind, RowKind::Item | RowKind::TotalOrItem));
        items.map(move |row| row.cells[column].as_str())
    }

    pub(super) fn figure_cells(&self) -> impl Iterator<Item = &str> {
        let is_figure = |role| {
            matches!(role, Role::Quantity | Role::Price | Role::Life | Role::Amount | Role::Discount | Role::Watts)
        };
        let cells =
            self.rows.iter().filter(|row| row.kind != RowKind::Note).flat_map(|row| row.cells.iter().zip(&self.roles));
        cells.filter(move |(_, role)| is_figure(**role)).map(|(cell, _)| cell.as_str())
    }

    /// The mark that the list's spellings prove, or else both.
    fn decimals(&self) -> Answers {
        let readings: Vec<_> = self.figure_cells().filter_map(|cell| Some(figure(cell, '.')?.reading)).collect();
        let spelt = |mark| readings.iter().any(|reading| reading.proves == Some(mark));
        let marks: &[char] = match (spelt('.'), spelt(',')) {
            (false, true) => &[','],
            _ if !readings.iter().any(|reading| reading.ambiguous) => &['.'],
            (true, false) if !self.from_workbook => &['.'],
            _ => &['.', ','],
        };
        marks.iter().map(|mark| (Choice::Decimal(*mark), false)).collect()
    }

    /// Of a price before tax and one with it, the first. With no price, the first line total.
    pub(super) fn price_columns(&self) -> Vec<usize> {
        let before_tax: Vec<usize> =
            self.columns(Role::Price).filter(|at| !Words::of(&self.headings[*at]).include_tax()).collect();
        match before_tax.is_empty() {
            false => before_tax,
            true if self.has(Role::Price) => self.columns(Role::Price).collect(),
            true => self.columns(Role::Amount).take(1).collect(),
        }
    }

    fn discounts(&self, price: usize) -> Answers {
        let Some(column) = self.columns(Role::Discount).next() else { return Vec::new() };
        let cells = || self.item_cells(column).filter(|cell| !is_blank(cell));
        let heading = &self.headings[column];
        let in_money = super::figures::currency_in(heading).is_some() || Words::of(heading).hold(words::AMOUNT);
        let in_percent =
            (heading.contains('%') && percent_in(heading).is_none()) || Words::of(heading).hold("percent|pct");
        let small = cells().all(|cell| figure(cell, '.').is_some_and(|figure| figure.reading.value.abs() < 1.0));
        let forms = [
            (DiscountAs::Percent, in_percent || !in_money),
            (DiscountAs::Fraction, small && !in_money),
            (DiscountAs::SumOffLine, !in_percent),
            (DiscountAs::SumOffUnit, !in_percent),
        ];
        let is_net = Words::of(&self.headings[price]).hold(words::NET);
        // Beside a list price, a net price is one after the discount. Alone, it may be one before tax.
        if is_net && self.columns(Role::Price).count() > 1 {
            return vec![(Choice::Discount(DiscountAs::Taken), false)];
        }
        let forms =
            forms.into_iter().filter(|(_, possible)| *possible).map(|(form, _)| (Choice::Discount(form), false));
        let may_be_taken = is_net || self.has(Role::Amount);
        forms.chain([(Choice::Discount(DiscountAs::Taken), !may_be_taken)]).collect()
    }

    fn questions(&self, price: usize) -> [Answers; 7] {
        let (heading, is_amount) = (Words::of(&self.headings[price]), self.roles[price] == Role::Amount);
        let is_of_a_unit =
            heading.hold(words::UNIT_PRICE) || heading.hold("rate|per") || self.headings[price].contains('/');
        let whole_line = match () {
            _ if is_amount => either(Choice::WholeLine, true, None),
            _ if is_of_a_unit => either(Choice::WholeLine, false, None),
            _ => either(Choice::WholeLine, false, Some(!heading.hold(words::COST))),
        };
        let may_hold_tax =
            self.says_tax_is_included(price) || (is_amount && self.has(Role::Tax) && !heading.hold(words::WITHOUT));
        let lacks_quantity = |row: &super::Row| self.cell_of(&row.cells, Role::Quantity).is_empty();
        let has = |kind| self.rows.iter().any(|row| row.kind == kind);
        let may_have_sums =
            has(RowKind::TotalOrItem) || self.rows.iter().any(|row| row.kind == RowKind::Item && lacks_quantity(row));
        [
            self.decimals(),
            whole_line,
            [Pers::All, Pers::Certain, Pers::None].map(|pers| (Choice::Pers(pers), pers == Pers::None)).into(),
            self.discounts(price),
            either(Choice::TaxOut, false, may_hold_tax.then_some(false)),
            either(Choice::Sums, false, may_have_sums.then_some(false)),
            either(Choice::Spread, false, has(RowKind::Discount).then_some(false)),
        ]
    }

    pub(super) fn says_tax_is_included(&self, price: usize) -> bool {
        let heading = Words::of(&self.headings[price]);
        heading.include_tax()
            || (!heading.hold(words::WITHOUT) && self.notes().any(|note| Words::of(note).include_tax()))
    }

    /// Every reading that the list and the user's answers allow, the likeliest first.
    pub(super) fn readings(&self) -> Vec<Reading> {
        let mut all = Vec::new();
        for price in self.price_columns() {
            let mut readings = vec![Reading { choices: vec![Choice::PriceColumn(price)], needs_proof: false }];
            for mut answers in self.questions(price).into_iter().filter(|answers| !answers.is_empty()) {
                if let Some(chosen) =
                    self.chosen.iter().rfind(|chosen| discriminant(*chosen) == discriminant(&answers[0].0))
                {
                    answers = vec![(*chosen, false)];
                }
                let extended = |reading: &Reading, (choice, needs_proof): &(Choice, bool)| Reading {
                    choices: [&reading.choices[..], &[*choice]].concat(),
                    needs_proof: reading.needs_proof || *needs_proof,
                };
                readings = readings
                    .iter()
                    .flat_map(|reading| answers.iter().map(|answer| extended(reading, answer)))
                    .collect();
            }
            all.extend(readings);
        }
        all
    }
}
