//! One sheet as plain cells, and its writing through rust_xlsxwriter.

use rust_xlsxwriter::utility::{row_col_to_cell, row_col_to_cell_absolute};
use rust_xlsxwriter::{Format, FormatAlign, FormatBorder, Formula, Workbook, XlsxError};

use super::term::{Term, number, whole};
use crate::text::markup::printable;
use crate::text::shortened;

/// A cell holds at most 32,767 UTF-16 units.
const LONGEST_TEXT: usize = 16_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Style {
    Plain,
    Title,
    /// Words beside a number.
    Aside,
    /// Over words, or else over figures.
    Heading(bool),
    Alarm,
    Money,
    Total,
    Factor,
    /// A number to change, and whether it is a percentage.
    Open(bool),
    /// One that follows from others.
    Follows(bool),
    Fixed(bool),
}

enum Content {
    Text(String),
    Number(f64),
    /// With its value.
    Formula(String, String),
}

pub struct Page {
    pub name: String,
    widths: Vec<f64>,
    /// The rows that stay in view.
    frozen: u32,
    cells: Vec<(u32, u16, Content, Style)>,
    /// The row that is being filled, from 0.
    pub row: u32,
}

impl Style {
    fn format(self, money: &str) -> Format {
        let figure = |percent: bool| Format::new().set_num_format(if percent { "0.00##%" } else { "General" });
        match self {
            Style::Plain => Format::new().set_align(FormatAlign::Left),
            Style::Aside => Format::new().set_indent(1),
            Style::Title => Format::new().set_bold().set_font_size(14),
            Style::Heading(of_words) => {
                let side = if of_words { FormatAlign::Left } else { FormatAlign::Right };
                Format::new().set_bold().set_text_wrap().set_align(side).set_background_color(0xE7F0F8)
            }
            Style::Alarm => Format::new().set_bold().set_font_color(0xB3261E),
            Style::Money => Format::new().set_num_format(money),
            Style::Total => Format::new().set_num_format(money).set_bold().set_border_top(FormatBorder::Thin),
            Style::Factor => Format::new().set_num_format("#,##0.000000"),
            Style::Open(percent) => figure(percent).set_font_color(0x0000C0).set_background_color(0xFFF5DD),
            Style::Follows(percent) => figure(percent),
            Style::Fixed(percent) => figure(percent).set_background_color(0xE1E5E9),
        }
    }
}

impl Page {
    /// Its first row is the title.
    pub fn new(name: &str, title: &str, widths: &[f64]) -> Page {
        let mut page = Page { name: name.into(), widths: widths.into(), frozen: 0, cells: Vec::new(), row: 0 };
        page.text(0, title, Style::Title);
        page
    }

    pub fn text(&mut self, column: u16, text: &str, style: Style) {
        let text = shortened(text, LONGEST_TEXT).chars().map(printable).collect();
        self.cells.push((self.row, column, Content::Text(text), style));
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
        let content = match term.text == number(term.value).text {
            true => Content::Number(term.value),
            false if term.value.is_finite() => Content::Formula(term.text, term.value.to_string()),
            false => Content::Formula(term.text, "#DIV/0!".into()),
        };
        self.cells.push((self.row, column, content, style));
        whole(row_col_to_cell(self.row, column), term.value)
    }

    /// A message that shows only while `test` holds.
    pub fn alarm(&mut self, column: u16, test: &str, message: &'static str) {
        let formula = Content::Formula(format!("IF({test},\"{message}\",\" \")"), " ".into());
        self.cells.push((self.row, column, formula, Style::Alarm));
    }

    /// The address of a cell in the row, for other sheets.
    pub fn address(&self, column: u16) -> String {
        format!("{}!{}", self.name, row_col_to_cell_absolute(self.row, column))
    }

    /// The address of a column, from a row down to this one, for other sheets.
    pub fn column_from(&self, first: u32, column: u16) -> String {
        let [top, bottom] = [first, self.row.max(first)].map(|row| row_col_to_cell_absolute(row, column));
        format!("{}!{top}:{bottom}", self.name)
    }

    /// `money` is the number format of amounts.
    pub fn write(self, workbook: &mut Workbook, money: &str) -> Result<(), XlsxError> {
        let sheet = workbook.add_worksheet().set_name(self.name)?;
        sheet.set_freeze_panes(self.frozen, 0)?.set_landscape().set_print_fit_to_pages(1, 0);
        for (column, width) in (0..).zip(self.widths) {
            sheet.set_column_width(column, width)?;
        }
        for (row, column, content, style) in self.cells {
            let format = style.format(money);
            if matches!(style, Style::Heading(_)) {
                sheet.set_row_height(row, 32)?;
            }
            match content {
                Content::Text(text) => sheet.write_string_with_format(row, column, text, &format),
                Content::Number(value) => sheet.write_number_with_format(row, column, value, &format),
                Content::Formula(text, value) => {
                    sheet.write_formula_with_format(row, column, Formula::new(text).set_result(value), &format)
                }
            }?;
        }
        Ok(())
    }
}
