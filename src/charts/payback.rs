//! Savings so far at the end of each year, as a small chart for a quotation: hollow while behind, and solid once ahead.

use plotters::style::text_anchor::HPos;

use super::axis::Span;
use super::canvas::{Canvas, MUTED, colour};
use super::table::Table;
use super::{Chart, Picture, Tabled};
use crate::text::locale::Locale;
use crate::text::markup::Markup;

/// From year 0.
#[derive(Clone, Debug, PartialEq)]
pub struct Payback(pub Vec<f64>);

impl Picture for Payback {
    fn draw(&self, canvas: &mut Canvas) {
        canvas.right = canvas.width - 2.0;
        canvas.top = 0.0;
        canvas.open(&canvas.chart.value.title(), 76.0);
        canvas.y_span = Span::of(&[&self.0[..], &[0.0]].concat());
        canvas.x_span = Span::of(&[-0.5, self.0.len() as f64 - 0.5]);
        [0.0].into_iter().chain(canvas.y_span.ticks(3.5)).for_each(|tick| canvas.level(canvas.y(tick), tick));
        for (year, saved) in self.0.iter().enumerate() {
            let (from, to) = (canvas.at((year as f64 - 0.36, 0.0)), canvas.at((year as f64 + 0.36, *saved)));
            match *saved < 0.0 {
                true => canvas.path(&[from, (to.0, from.1), to, (from.0, to.1), from], colour(1), 1.0),
                false => canvas.rectangle(from, to, colour(0)),
            }
        }
        let under = canvas.bottom + 13.0;
        canvas.label(&canvas.chart.across.title(), &[((canvas.left - 8.0, under + 2.0), HPos::Right)], MUTED);
        for year in canvas.x_span.ticks(6.0).into_iter().filter(|year| year.fract() == 0.0) {
            canvas.label(&(year + 0.0).to_string(), &[((canvas.x(year), under + 2.0), HPos::Center)], MUTED);
        }
        canvas.height = under + 11.0;
    }
}

impl Tabled for Payback {
    fn table(&self, chart: &Chart, locale: &Locale) -> Markup {
        let mut table = Table::new(&chart.title, 1, &[chart.across.title(), chart.value.title()]);
        self.0.iter().enumerate().for_each(|(year, saved)| table.row(&[year.to_string(), locale.amount(*saved)]));
        table.finish()
    }
}
