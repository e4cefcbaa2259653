//! Horizontal bars in segments, each under its name: cost breakdowns and the tornado chart.

use plotters::style::text_anchor::HPos;

use super::axis::Span;
use super::canvas::{Canvas, INK, MUTED, PAPER, Point, colour, fitted, text_width};
use super::table::Table;
use super::{Body, Chart, Picture, Tabled};
use crate::text::locale::Locale;
use crate::text::markup::Markup;
use plotters::style::Color;

const ROW: f64 = 44.0;

#[derive(Clone, Debug, PartialEq)]
pub struct Bar {
    pub name: String,
    /// Written at the right, such as the total.
    pub note: String,
    /// A signed length for each style.
    pub parts: Vec<f64>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Bars {
    pub bars: Vec<Bar>,
    /// The mark written in a segment, and its name.
    pub styles: Vec<(&'static str, &'static str)>,
    /// With a base, every part starts there and is told as the value it reaches. Otherwise parts stack from zero.
    pub base: Option<f64>,
}

pub(super) fn swatch(canvas: &mut Canvas, (x, y): Point, style: usize) {
    canvas.rectangle((x - 4.0, y - 6.0), (x + 8.0, y + 6.0), colour(style));
}

impl Bars {
    /// Each part's style, start and end.
    fn segments(&self, bar: &Bar) -> Vec<(usize, f64, f64)> {
        let mut ends = [0.0; 2];
        let place = |(style, length): (usize, &f64)| {
            let end = &mut ends[usize::from(*length < 0.0)];
            let start = self.base.unwrap_or(*end);
            *end += length;
            (style, start, start + length)
        };
        bar.parts.iter().enumerate().filter(|(_, length)| **length != 0.0).map(place).collect()
    }

    fn used(&self) -> Vec<usize> {
        (0..self.styles.len()).filter(|style| self.bars.iter().any(|bar| bar.parts[*style] != 0.0)).collect()
    }
}

impl Picture for Bars {
    fn draw(&self, canvas: &mut Canvas) {
        let names: Vec<(usize, String)> = self
            .used()
            .into_iter()
            .map(|style| (style, format!("{} {}", self.styles[style].0, self.styles[style].1)))
            .collect();
        canvas.legend(&names.iter().map(|(style, name)| (*style, name.as_str())).collect::<Vec<_>>(), swatch);
        let base = self.base.unwrap_or(0.0);
        let ends_of = |bars: &Bars, bar: &Bar| bars.segments(bar).into_iter().map(|(_, _, end)| end);
        let all = canvas.bodies().filter_map(Body::as_a::<Bars>);
        let ends: Vec<f64> =
            all.flat_map(|bars| bars.bars.iter().flat_map(|bar| ends_of(bars, bar))).chain([base]).collect();
        (canvas.left, canvas.x_span) = (6.0, Span::of(&ends));
        canvas.bottom = canvas.top + ROW * self.bars.len() as f64 + 2.0;
        for (row, bar) in self.bars.iter().enumerate() {
            let y = canvas.top + ROW * row as f64;
            let note = fitted(&bar.note, canvas.width * 0.55);
            canvas.text(
                (canvas.left, y + 10.0),
                &fitted(&bar.name, canvas.right - text_width(&note) - 14.0),
                HPos::Left,
                INK,
            );
            canvas.text((canvas.right, y + 10.0), &note, HPos::Right, INK);
            let segments = self.segments(bar);
            let overlapping = self.base.is_some() && bar.parts.iter().product::<f64>() > 0.0;
            let mut told = Vec::new();
            for (style, start, end) in segments {
                let (from, to) = (canvas.x(start.min(end)), canvas.x(start.max(end)));
                let (top, bottom) =
                    if overlapping { (20.0 + 9.0 * style as f64, 29.0 + 9.0 * style as f64) } else { (20.0, 38.0) };
                canvas.rectangle((from, y + top), ((to - 1.0).max(from + 1.0), y + bottom), colour(style));
                if to - from > 14.0 && !overlapping {
                    canvas.text((from.midpoint(to), y + 29.0), self.styles[style].0, HPos::Center, PAPER);
                }
                told.push(format!(
                    "{} {}",
                    self.styles[style].1,
                    canvas.chart.value.show(base + bar.parts[style], canvas.locale)
                ));
            }
            if let Some(ghost) = canvas.ghost().and_then(Body::as_a::<Bars>)
                && let Some(before) = ghost.bars.iter().find(|before| before.name == bar.name)
            {
                let span = Span::of(&ends_of(ghost, before).chain([base]).collect::<Vec<_>>());
                canvas.path(&[(canvas.x(span.low), y + 41.0), (canvas.x(span.high), y + 41.0)], MUTED.mix(0.5), 2.5);
            }
            canvas.path(&[(canvas.x(base), y + 18.0), (canvas.x(base), y + 40.0)], MUTED, 1.0);
            canvas.tip((0.0, y), (canvas.width, y + ROW), &format!("{}: {}", bar.name, told.join("; ")));
        }
        canvas.x_axis(&canvas.chart.value.title());
    }
}

impl Tabled for Bars {
    fn table(&self, chart: &Chart, locale: &Locale) -> Markup {
        let used = self.used();
        let names = used.iter().map(|style| self.styles[*style].1);
        let headings: Vec<&str> = [chart.across.label.as_str()]
            .into_iter()
            .chain(names)
            .chain([if self.base.is_some() { "Range" } else { "Total" }])
            .collect();
        let mut table = Table::new(&chart.title, 1, &headings);
        for bar in &self.bars {
            let figures =
                used.iter().map(|style| chart.value.show(self.base.unwrap_or(0.0) + bar.parts[*style], locale));
            table.row(&[bar.name.clone()].into_iter().chain(figures).chain([bar.note.clone()]).collect::<Vec<_>>());
        }
        table.finish()
    }
}
