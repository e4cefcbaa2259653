//! A reading of a price list, checked against the list's own line totals, subtotals and total.

use super::figures::{Figure, figure, percent_in};
use super::lines::{Line, LineReader};
use super::reading::{Choice, Reading};
use super::rows::{RowKind, label_of};
use super::words::Words;
use super::{PriceList, Role};
use crate::text::digits::tidy;

#[derive(Clone, Debug, PartialEq)]
pub enum Understood {
    Line(Line),
    Fault(String),
    LeftOut(RowKind),
}

/// A total that the rows above it do not come to.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Mismatch {
    pub row: usize,
    pub stated: f64,
    pub found: f64,
}

#[derive(Clone, Debug)]
pub struct Audit {
    pub reading: Reading,
    /// Every row, whether the user wants it or not.
    pub rows: Vec<Understood>,
    pub lines_agreed: usize,
    pub lines_refuted: usize,
    pub totals_agreed: usize,
    pub mismatches: Vec<Mismatch>,
    /// Rows that may be items or totals, each with whether there is reason to ask.
    pub possible_sums: Vec<(usize, bool)>,
    /// What the rows of discount take off the whole list.
    pub discount: f64,
}

#[derive(Clone, Copy, Default)]
struct Sum {
    net: f64,
    tax: f64,
    /// How far rounding can have moved it.
    slack: f64,
    largest: f64,
    lines: usize,
}

impl Sum {
    fn add(&mut self, line: &Line) {
        let amount = line.item.amount();
        self.net += amount;
        self.tax += amount * line.item.tax_rate.unwrap_or(0.0);
        self.slack += line.slack + 0.005;
        self.largest = self.largest.max(amount);
        self.lines += 1;
    }
}

/// The sums that a total may be of, and what the rows under the items add to them.
#[derive(Default)]
struct Running {
    all: Sum,
    wanted: Sum,
    since_total: Sum,
    since_heading: Sum,
    discount: f64,
    tax: f64,
    rounding: f64,
}

impl Running {
    fn sums(&self) -> impl Iterator<Item = &Sum> {
        [&self.all, &self.wanted, &self.since_total, &self.since_heading].into_iter().filter(|sum| sum.lines > 0)
    }

    /// `rate` is a rate of tax that the total's own name gives.
    fn comes_to(&self, stated: Figure, rate: f64) -> bool {
        self.sums().any(|sum| {
            let left = sum.net - self.discount;
            let taxed = [left + self.tax, left + sum.tax * left / sum.net, left * (1.0 + rate)];
            let forms = [sum.net, sum.net + sum.tax, left]
                .into_iter()
                .chain(taxed)
                .chain(taxed.map(|total| total + self.rounding));
            forms.into_iter().any(|form| is_near(form, stated, sum.slack))
        })
    }
}

fn is_near(found: f64, stated: Figure, slack: f64) -> bool {
    (found - stated.reading.value).abs() <= stated.step / 2.0 + slack + 1e-9 * (1.0 + found.abs())
}

impl Audit {
    pub fn new(list: &PriceList, reading: Reading) -> Audit {
        let reader = LineReader::new(list, &reading);
        let understood = |row: &super::Row| match row.kind {
            kind if !matches!(kind, RowKind::Item | RowKind::TotalOrItem) && row.wanted != Some(true) => {
                Understood::LeftOut(kind)
            }
            _ => reader.line(&row.cells).map_or_else(Understood::Fault, Understood::Line),
        };
        let mut audit = Audit {
            reading: reading.clone(),
            rows: list.rows.iter().map(understood).collect(),
            lines_agreed: 0,
            lines_refuted: 0,
            totals_agreed: 0,
            mismatches: Vec::new(),
            possible_sums: Vec::new(),
            discount: 0.0,
        };
        for column in list.columns(Role::Amount).filter(|column| *column != reading.price_column()) {
            audit.check_line_totals(list, &reader, column);
        }
        audit.check_totals(list, &reader);
        audit
    }

    /// A column of line totals is after the discount, or with the tax too, or before both: the same way on every row.
    fn check_line_totals(&mut self, list: &PriceList, reader: &LineReader, column: usize) {
        const WITH_TAX: usize = 1;
        let forms = |line: &Line| {
            [line.item.amount(), line.item.amount() * (1.0 + line.item.tax_rate.unwrap_or(0.0)), line.listed]
        };
        let stated = |row: usize| reader.figure(&list.rows[row].cells, column);
        let agrees = |row: usize, form: usize| match (&self.rows[row], stated(row)) {
            (Understood::Line(line), Ok(Some(stated))) if !line.from_total => {
                Some(is_near(forms(line)[form], stated, line.slack * 1.5))
            }
            (Understood::Line(_), Err(_)) => Some(false),
            _ => None,
        };
        let verdicts = [0, 1, 2].map(|form| (0..self.rows.len()).map(|row| agrees(row, form)).collect::<Vec<_>>());
        let form = (0..3)
            .min_by_key(|form| verdicts[*form].iter().filter(|verdict| **verdict == Some(false)).count())
            .unwrap_or(0);
        let is_first = list.columns(Role::Amount).next() == Some(column);
        for (row, verdict) in verdicts[form].iter().enumerate() {
            let Understood::Line(line) = &mut self.rows[row] else { continue };
            match (verdict, stated(row)) {
                (Some(true), Ok(Some(stated))) => {
                    self.lines_agreed += 1;
                    // The price was rounded for print, and the line total was worked from the exact one.
                    if !is_near(forms(line)[form], stated, 0.0) && forms(line)[form] > 0.0 {
                        line.item.price = tidy(line.item.price * stated.reading.value / forms(line)[form]);
                    }
                }
                (Some(_), stated) => {
                    self.lines_refuted += usize::from(list.rows[row].wanted != Some(false));
                    let refuted =
                        "Quantity × price is not the line total. Correct one, or set the total’s column to Not used.";
                    self.rows[row] = Understood::Fault(stated.err().unwrap_or(refuted.into()));
                }
                (None, _) if line.from_total && is_first && form == WITH_TAX => {
                    line.item.price = tidy(line.item.price / (1.0 + line.item.tax_rate.unwrap_or(0.0)));
                }
                _ => {}
            }
        }
    }

    fn check_totals(&mut self, list: &PriceList, reader: &LineReader) {
        let mut running = Running::default();
        let last_line = self.rows.iter().rposition(|row| matches!(row, Understood::Line(_)));
        for (index, row) in list.rows.iter().enumerate() {
            let stated = stated_sums(list, reader, &row.cells, &self.reading);
            let rate = row.cells.iter().find_map(|cell| percent_in(cell)).unwrap_or(0.0);
            let agrees = stated.iter().any(|stated| running.comes_to(*stated, rate));
            let amount = |base: f64| stated.first().map_or(base * rate, |sum| sum.reading.value.abs());
            if matches!(self.rows[index], Understood::Line(_)) && row.wanted.is_none() {
                let is_named = row.kind == RowKind::TotalOrItem;
                let is_bare = list.cell_of(&row.cells, Role::Quantity).is_empty();
                let could_be_a_sum =
                    |sum: &Sum| stated.first().is_some_and(|stated| stated.reading.value >= sum.largest);
                if is_named && agrees {
                    self.rows[index] = Understood::LeftOut(RowKind::Total);
                } else if is_named && (Some(index) == last_line || running.sums().any(could_be_a_sum))
                    || is_bare && agrees && running.since_total.lines >= 2
                {
                    self.possible_sums.push((index, is_named || Some(index) == last_line || list.has(Role::Quantity)));
                    if self.reading.says(Choice::Sums(true)) {
                        self.rows[index] = Understood::LeftOut(RowKind::Total);
                        running.since_total = Sum::default();
                        continue;
                    }
                }
            }
            match &self.rows[index] {
                Understood::Line(line) => {
                    [&mut running.all, &mut running.since_total, &mut running.since_heading]
                        .into_iter()
                        .for_each(|sum| sum.add(line));
                    if row.wanted != Some(false) {
                        running.wanted.add(line);
                    }
                }
                Understood::LeftOut(RowKind::Note) => running.since_heading = Sum::default(),
                Understood::LeftOut(RowKind::Discount) => {
                    running.discount += amount(running.all.net - running.discount)
                }
                Understood::LeftOut(RowKind::Tax) if Words::of(label_of(&row.cells)).hold("total") => {
                    running.tax = amount(0.0)
                }
                Understood::LeftOut(RowKind::Tax) => running.tax += amount(running.all.net - running.discount),
                Understood::LeftOut(RowKind::Rounding) => {
                    running.rounding += stated.first().map_or(0.0, |sum| sum.reading.value)
                }
                Understood::LeftOut(RowKind::Total) if running.all.lines > 0 => {
                    match stated.first() {
                        Some(_) if agrees => self.totals_agreed += 1,
                        Some(sum) => {
                            let nearer = |a: &f64, b: &f64| {
                                (a - sum.reading.value).abs().total_cmp(&(b - sum.reading.value).abs())
                            };
                            let found = running.sums().map(|sum| sum.net).min_by(nearer).unwrap_or(0.0);
                            self.mismatches.push(Mismatch { row: index, stated: sum.reading.value, found });
                        }
                        None => {}
                    }
                    running.since_total = Sum::default();
                }
                _ => {}
            }
        }
        self.discount = running.discount;
        if self.reading.says(Choice::Spread(true)) && running.all.net > 0.0 {
            for row in &mut self.rows {
                if let Understood::Line(line) = row {
                    line.item.price = tidy(line.item.price * (1.0 - running.discount / running.all.net).max(0.0));
                }
            }
        }
    }
}

/// The sums that a row of total, tax or discount states: under the line totals, or else the price, or else at its end.
fn stated_sums<'a>(list: &PriceList, reader: &LineReader, cells: &'a [String], reading: &Reading) -> Vec<Figure<'a>> {
    let at = |column: usize| {
        reader.figure(cells, column).ok().flatten().filter(|sum| !sum.reading.percent && sum.words.is_empty())
    };
    let under_totals: Vec<Figure> = list.columns(Role::Amount).filter_map(at).collect();
    if !under_totals.is_empty() {
        return under_totals;
    }
    let elsewhere = (0..cells.len())
        .rev()
        .filter(|column| !matches!(list.roles[*column], Role::Quantity | Role::Life | Role::Watts));
    let after_label =
        || figure(label_of(cells).rsplit_once(':')?.1, reading.decimal()).filter(|sum| !sum.reading.percent);
    [reading.price_column()].into_iter().chain(elsewhere).find_map(at).or_else(after_label).into_iter().collect()
}
