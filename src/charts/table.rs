//! HTML tables of figures. One that is too wide scrolls in its own frame, so that the page never does.

use crate::text::locale::plain;
use crate::text::markup::{Markup, Piece, markup};

/// Past this, a table would take seconds to lay out.
const MAX_ROWS: usize = 1500;

pub struct Table {
    name: String,
    head: Markup,
    body: Markup,
    rows: usize,
    /// Columns of words, at the left. The rest hold figures.
    words: usize,
}

impl Table {
    pub fn new<T: AsRef<str>>(name: &str, words: usize, headings: &[T]) -> Table {
        let heading = |(column, heading): (usize, &T)| match column < words {
            true => markup!("<th scope=\"col\" class=\"words\">{}</th>", heading.as_ref()),
            false => markup!("<th scope=\"col\">{}</th>", heading.as_ref()),
        };
        Table {
            name: name.into(),
            head: headings.iter().enumerate().map(heading).collect(),
            body: Markup::default(),
            rows: 0,
            words,
        }
    }

    pub fn is_full(&self) -> bool {
        self.rows > MAX_ROWS
    }

    /// The first cell heads the row.
    pub fn row<T: Piece>(&mut self, cells: &[T]) {
        self.styled_row("", cells);
    }

    pub fn total<T: Piece>(&mut self, cells: &[T]) {
        self.styled_row("total", cells);
    }

    fn styled_row<T: Piece>(&mut self, class: &str, cells: &[T]) {
        self.rows += 1;
        if self.is_full() {
            return;
        }
        let cell = |(column, cell): (usize, &T)| match column {
            0 => markup!("<th scope=\"row\" class=\"words\">{}</th>", cell),
            _ if column < self.words => markup!("<td class=\"words\">{}</td>", cell),
            _ => markup!("<td>{}</td>", cell),
        };
        self.body += markup!("<tr class=\"{}\">{}</tr>", class, cells.iter().enumerate().map(cell).collect::<Markup>());
    }

    pub fn finish(self) -> Markup {
        let mut table = markup!(
            "<div class=\"table\" role=\"group\" tabindex=\"0\" aria-label=\"{}\"><table><thead><tr>{}</tr></thead><tbody>{}</tbody></table></div>",
            self.name,
            self.head,
            self.body
        );
        if self.is_full() {
            table += markup!(
                "<p class=\"hint\">Only the first {} rows are shown. The ledger’s CSV file has every amount.</p>",
                plain(MAX_ROWS as f64)
            );
        }
        table
    }
}
