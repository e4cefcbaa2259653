//! One sheet as plain cells.

use super::style::Style;
use super::term::{Term, whole};
use crate::text::shortened;

/// A cell holds at most 32,767 UTF-16 units.
const LONGEST_TEXT: usize = 16_000;

pub enum Content {
    Text(String),
    /// A number or a formula.
    Figure(Term),
    /// A formula that gives words, and a blank at first.
    Message(String),
}

/// Rows and columns count from 0.
pub struct Cell {
    pub row: u32,
    pub column: u16,
    pub content: Content,
    pub style: Style,
}

pub struct Page {
    pub name: String,
    /// In digits.
    pub widths: Vec<usize>,
    /// The rows that stay in view.
    pub frozen: u32,
    pub cells: Vec<Cell>,
    /// The row that is being filled, from 0.
    pub row: u32,
}

/// "B7", or with a `pin` of "$", "$B$7".
pub fn cell_name(row: u32, column: u16, pin: &str) -> String {
    let mut letters = String::new();
    for rest in std::iter::successors(Some(column), |rest| (rest / 26).checked_sub(1)) {
        letters.insert(0, char::from(b'A' + (rest % 26) as u8));
    }
    format!("{pin}{letters}{pin}{}", row + 1)
}

impl Page {
    /// Its first row is the title.
    pub fn new(name: &str, title: &str, widths: &[usize]) -> Page {
        let mut page = Page { name: name.into(), widths: widths.into(), frozen: 0, cells: Vec::new(), row: 0 };
        page.text(0, title, Style::Title);
        page
    }

    fn fill(&mut self, column: u16, content: Content, style: Style) {
        self.cells.push(Cell { row: self.row, column, content, style });
    }

    pub fn text(&mut self, column: u16, text: &str, style: Style) {
        self.fill(column, Content::Text(shortened(text, LONGEST_TEXT)), style);
    }

    /// Starts a row with some words.
    pub fn line(&mut self, words: &str) {
        self.row += 1;
        self.text(0, words, Style::Plain);
    }

    /// After an empty row. `words` are the columns that are set to the left.
    pub fn headings<T: AsRef<str>>(&mut self, headings: &[T], words: &[u16]) {
        self.row += 2;
        for (column, heading) in (0..).zip(headings) {
            self.text(column, heading.as_ref(), Style::Heading(words.contains(&column)));
        }
    }

    pub fn freeze(&mut self) {
        self.frozen = self.row + 1;
    }

    /// Puts a number or a formula in the row, and gives its address on this sheet.
    pub fn put(&mut self, column: u16, term: Term, style: Style) -> Term {
        let address = whole(cell_name(self.row, column, ""), term.value);
        self.fill(column, Content::Figure(term), style);
        address
    }

    /// A message that shows only while `test` holds.
    pub fn alarm(&mut self, column: u16, test: &str, message: &'static str) {
        self.fill(column, Content::Message(format!("IF({test},\"{message}\",\" \")")), Style::Alarm);
    }

    /// The address of a cell in the row, for other sheets.
    pub fn address(&self, column: u16) -> String {
        format!("{}!{}", self.name, cell_name(self.row, column, "$"))
    }

    /// The address of a column, from a row down to this one, for other sheets.
    pub fn column_from(&self, first: u32, column: u16) -> String {
        let [top, bottom] = [first, self.row.max(first)].map(|row| cell_name(row, column, "$"));
        format!("{}!{top}:{bottom}", self.name)
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn columns_are_lettered_as_in_a_spreadsheet() {
        let names = [0, 25, 26, 701, 702, 16_383].map(|column| super::cell_name(6, column, ""));
        assert_eq!(names, ["A7", "Z7", "AA7", "ZZ7", "AAA7", "XFD7"]);
    }
}
