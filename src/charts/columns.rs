//! Each month's heat load as a column: solid for solar, outlined for auxiliary.

use plotters::style::Color;
use plotters::style::text_anchor::HPos;

use super::axis::Span;
use super::canvas::{Canvas, MUTED, Point, colour};
use super::table::Table;
use super::{Body, Chart, Picture, Tabled};
use crate::text::MONTHS;
use crate::text::locale::Locale;
use crate::text::markup::Markup;

/// Solar and auxiliary heat, for January to December.
#[derive(Clone, Debug, PartialEq)]
pub struct Columns(pub Vec<[f64; 2]>);

fn block(canvas: &mut Canvas, from: Point, to: Point, solar: bool) {
    if solar {
        canvas.rectangle(from, to, colour(1));
    } else {
        canvas.rectangle(from, to, colour(7).mix(0.15));
        canvas.path(&[from, (to.0, from.1), to, (from.0, to.1), from], colour(7), 1.0);
    }
}

impl Picture for Columns {
    fn draw(&self, canvas: &mut Canvas) {
        let key = |canvas: &mut Canvas, (x, y): Point, style| {
            block(canvas, (x - 4.0, y - 6.0), (x + 8.0, y + 6.0), style == 0)
        };
        canvas.legend(&[(0, "Solar"), (1, "Auxiliary")], key);
        let all = canvas.bodies().filter_map(Body::as_a::<Columns>).flat_map(|columns| &columns.0);
        let totals: Vec<f64> = all.map(|[solar, auxiliary]| solar + auxiliary).chain([0.0]).collect();
        canvas.y_axis(Span::of(&totals).padded(), 1.0);
        canvas.x_span = Span::of(&[0.0, 12.0]);
        let letters = if canvas.width < 480.0 { 1 } else { 3 };
        let mut tips = Vec::new();
        for (month, (name, [solar, auxiliary])) in MONTHS.iter().zip(&self.0).enumerate() {
            let (left, right) = (canvas.x(month as f64 + 0.15), canvas.x(month as f64 + 0.85));
            block(canvas, (left, canvas.y(*solar)), (right, canvas.y(solar + auxiliary)), false);
            block(canvas, (left, canvas.bottom), (right, canvas.y(*solar)), true);
            if let Some(ghost) = canvas.ghost().and_then(Body::as_a::<Columns>) {
                let y = canvas.y(ghost.0[month][0]);
                canvas.path(&[(left - 2.0, y), (right + 2.0, y)], MUTED, 2.0);
            }
            canvas.text((left.midpoint(right), canvas.bottom + 14.0), &name[..letters], HPos::Center, MUTED);
            let show = |heat: &f64| canvas.chart.value.show(*heat, canvas.locale);
            tips.push((left.midpoint(right), format!("{name}: solar {}; auxiliary {}", show(solar), show(auxiliary))));
        }
        canvas.column_tips(&tips);
        canvas.height = canvas.bottom + 26.0;
    }
}

impl Tabled for Columns {
    fn table(&self, chart: &Chart, locale: &Locale) -> Markup {
        let mut table = Table::new(&chart.title, 1, &["Month", "Solar", "Auxiliary"]);
        for (name, heat) in MONTHS.iter().zip(&self.0) {
            table.row(&[name.to_string(), chart.value.show(heat[0], locale), chart.value.show(heat[1], locale)]);
        }
        table.finish()
    }
}
