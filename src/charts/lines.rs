//! Curves over one axis, with points of interest marked.

use plotters::style::Color;
use plotters::style::text_anchor::HPos;

use super::axis::Span;
use super::canvas::{Canvas, GHOSTLY, INK, MUTED, PAPER, Point, colour};
use super::table::Table;
use super::{Body, Chart, Grip, Picture, Tabled};
use crate::text::locale::Locale;
use crate::text::markup::Markup;

#[derive(Clone, Debug, PartialEq)]
pub struct Curve {
    pub name: String,
    pub style: usize,
    /// One for each of [`Lines::across`]. A gap breaks the line.
    pub values: Vec<Option<f64>>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Mark {
    pub at: Point,
    pub label: String,
    pub hollow: bool,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Lines {
    /// Ascending.
    pub across: Vec<f64>,
    pub curves: Vec<Curve>,
    pub marks: Vec<Mark>,
    /// A straight line with its name, such as a tangent.
    pub straight: Option<(String, [Point; 2])>,
    /// Draws each value as the bar of a histogram.
    pub histogram: bool,
    /// Shades the gap between the first two curves where the first is above, in the style of the third.
    pub shaded_gap: bool,
    /// The ends of that gap where it is widest.
    pub widest_gap: Option<[Point; 2]>,
    /// With the value at which it stands.
    pub grip: Option<(Grip, f64)>,
}

impl Lines {
    fn spans(&self, canvas: &Canvas) -> (Span, Span) {
        let (mut values, mut ends) = (Vec::new(), Vec::new());
        for lines in canvas.bodies().filter_map(Body::as_a::<Lines>) {
            values.extend(lines.curves.iter().flat_map(|curve| curve.values.iter().flatten().copied()));
            values.extend(lines.marks.iter().map(|mark| mark.at.1));
            values.extend(lines.straight.iter().flat_map(|(_, ends)| ends.map(|end| end.1)));
            ends.extend(lines.across.first().map(|first| first - lines.half_bar()));
            ends.extend(lines.across.last().map(|last| last + lines.half_bar()));
        }
        // Zero is shown unless that would flatten the curves.
        let tight = Span::of(&values);
        if self.histogram || tight.low.abs().min(tight.high.abs()) < tight.high - tight.low {
            values.push(0.0);
        }
        (Span::of(&ends), Span::of(&values).padded())
    }

    fn points<'a>(&'a self, curve: &'a Curve) -> impl Iterator<Item = Option<Point>> {
        self.across.iter().zip(&curve.values).map(|(x, y)| Some((*x, (*y)?)))
    }

    fn draw_gap(&self, canvas: &mut Canvas) {
        let [upper, lower, gap] = &self.curves[..] else { return };
        let pairs: Vec<(Point, Point)> = self.points(upper).flatten().zip(self.points(lower).flatten()).collect();
        let above = pairs.iter().map(|(upper, lower)| (upper.0, upper.1.max(lower.1)));
        let outline: Vec<Point> =
            above.chain(pairs.iter().rev().map(|pair| pair.1)).map(|point| canvas.at(point)).collect();
        canvas.fill(&outline, colour(gap.style).mix(0.16));
        if let Some(ends) = self.widest_gap.map(|ends| ends.map(|end| canvas.at(end))) {
            canvas.path(&ends, colour(gap.style), 4.0);
            canvas.reserve((ends[0].0 - 3.0, ends[0].1), (ends[1].0 + 3.0, ends[1].1));
        }
    }

    fn draw_as_ghost(&self, canvas: &mut Canvas) {
        for curve in &self.curves {
            let path: Vec<Point> = self.points(curve).flatten().map(|point| canvas.at(point)).collect();
            canvas.path(&path, colour(curve.style).mix(GHOSTLY), 2.0);
        }
    }

    fn half_bar(&self) -> f64 {
        match self.across[..] {
            [first, second, ..] if self.histogram => (second - first) / 2.0,
            _ => 0.0,
        }
    }

    fn draw_curve(&self, canvas: &mut Canvas, curve: &Curve, order: usize) {
        let points: Vec<Option<Point>> = self.points(curve).collect();
        for run in points.split(Option::is_none).filter(|run| !run.is_empty()) {
            let run: Vec<Point> = run.iter().flatten().copied().collect();
            let mut path: Vec<Point> = match self.half_bar() {
                0.0 => run.iter().map(|point| canvas.at(*point)).collect(),
                half => run.iter().flat_map(|(x, y)| [canvas.at((x - half, *y)), canvas.at((x + half, *y))]).collect(),
            };
            path.dedup_by(|a, b| (a.0 - b.0).abs() + (a.1 - b.1).abs() < 0.5);
            if self.histogram {
                path.insert(0, (path[0].0, canvas.bottom));
                path.push((path[path.len() - 1].0, canvas.bottom));
                canvas.fill(&path, colour(curve.style).mix(0.2));
            }
            canvas.path(&path, colour(curve.style), 2.25);
            if self.histogram {
                let peak = run.iter().copied().reduce(|peak, point| if point.1 > peak.1 { point } else { peak });
                peak.into_iter().for_each(|peak| canvas.marker(canvas.at(peak), curve.style));
            } else if self.curves.len() > 1 || path.len() == 1 {
                // Markers are staggered, so that those of curves that coincide can all be seen.
                let every = (path.len() / if self.shaded_gap { 1 } else { 4 }).max(1);
                path.iter()
                    .skip(if self.shaded_gap { every - 1 } else { order * every / self.curves.len() })
                    .step_by(every)
                    .for_each(|point| canvas.marker(*point, curve.style));
            }
            keep_clear(canvas, &path);
        }
    }

    /// About `most` evenly spaced points at most, and the last.
    fn samples(&self, most: usize) -> impl Iterator<Item = usize> {
        let last = self.across.len().saturating_sub(1);
        let every = last.div_ceil(most).max(1);
        (0..self.across.len()).filter(move |point| point % every == 0 || *point == last)
    }

    fn tip(&self, point: usize, canvas: &Canvas) -> String {
        let (chart, locale) = (canvas.chart, canvas.locale);
        let part = |curve: &Curve| Some(format!("{} {}", curve.name, chart.value.show(curve.values[point]?, locale)));
        let parts: Vec<String> = self.curves.iter().filter_map(part).collect();
        format!("{} {}: {}", chart.across.label, chart.across.show(self.across[point], locale), parts.join("; "))
    }
}

impl Picture for Lines {
    fn draw(&self, canvas: &mut Canvas) {
        let mut names: Vec<(usize, &str)> =
            self.curves.iter().map(|curve| (curve.style, curve.name.as_str())).collect();
        names.truncate(if self.curves.len() > 1 { usize::MAX } else { 0 });
        // A key that came and went while an input slides would move the plot.
        let straight = canvas.bodies().find_map(|body| body.as_a::<Lines>()?.straight.as_ref());
        names.extend(straight.map(|(name, _)| (usize::MAX, name.as_str())));
        canvas.legend(&names, |canvas, (x, y), style| {
            canvas.path(&[(x - 9.0, y), (x + 9.0, y)], if style == usize::MAX { INK } else { colour(style) }, 1.5);
            if style != usize::MAX {
                canvas.marker((x, y), style);
            }
        });
        let (x_span, y_span) = self.spans(canvas);
        canvas.x_span = x_span;
        canvas.y_axis(y_span, if self.shaded_gap { 1.25 } else { 1.0 });
        canvas.x_axis(&canvas.chart.across.title());
        canvas.reserve((0.0, canvas.top), (canvas.left, canvas.bottom));
        if self.shaded_gap {
            self.draw_gap(canvas);
        }
        if let Some(ghost) = canvas.ghost().and_then(Body::as_a::<Lines>) {
            ghost.draw_as_ghost(canvas);
        }
        if let Some((grip, value)) = &self.grip {
            canvas.grip(grip, canvas.y(*value));
        }
        for (order, curve) in self.curves.iter().enumerate() {
            self.draw_curve(canvas, curve, order);
        }
        if let Some((_, ends)) = &self.straight {
            let ends = ends.map(|end| canvas.at(end));
            canvas.path(&ends, INK, 1.25);
            keep_clear(canvas, &ends);
        }
        for mark in &self.marks {
            let (x, y) = canvas.at(mark.at);
            canvas.path(&[(x, y), (x, canvas.bottom)], MUTED.mix(0.5), 1.0);
            canvas.dot((x, y), 5.5, INK);
            canvas.dot((x, y), if mark.hollow { 3.75 } else { 0.0 }, PAPER);
            canvas.reserve((x - 6.0, y - 6.0), (x + 6.0, y + 6.0));
            canvas.reserve((x, y), (x, canvas.bottom));
        }
        for (index, mark) in self.marks.iter().enumerate() {
            if self.marks[..index].iter().any(|earlier| earlier.label == mark.label) {
                continue;
            }
            let (x, y) = canvas.at(mark.at);
            let around = |rise: f64| {
                [((x, y + rise), HPos::Center), ((x + 7.0, y + rise), HPos::Left), ((x - 7.0, y + rise), HPos::Right)]
            };
            let places: Vec<_> = [-18.0, 18.0, -34.0, 34.0, -50.0, 50.0, -66.0, 66.0, -90.0, 90.0]
                .into_iter()
                .flat_map(around)
                .collect();
            // A label that had to move away is tied to its mark.
            if let Some(at) = canvas.label(&mark.label, &places, INK).filter(|at| (at.1 - y).abs() > 20.0) {
                let way = (at.1 - y).signum();
                let leader = [(x, y + 6.0 * way), (at.0, at.1 - 8.0 * way)];
                canvas.path(&leader, INK, 1.0);
                canvas.reserve(leader[0], leader[1]);
            }
        }
        let tips: Vec<(f64, String)> =
            self.samples(40).map(|point| (canvas.x(self.across[point]), self.tip(point, canvas))).collect();
        canvas.column_tips(&tips);
    }
}

impl Tabled for Lines {
    fn table(&self, chart: &Chart, locale: &Locale) -> Markup {
        let titled = |curve: &Curve| super::Axis::new(&curve.name, &chart.value.unit).title();
        let headings: Vec<String> = [chart.across.title()].into_iter().chain(self.curves.iter().map(titled)).collect();
        let mut table = Table::new(&chart.title, 1, &headings);
        for point in self.samples(100) {
            let figures = self
                .curves
                .iter()
                .map(|curve| curve.values[point].map_or("–".into(), |value| chart.value.figure(value, locale)));
            table
                .row(&[chart.across.figure(self.across[point], locale)].into_iter().chain(figures).collect::<Vec<_>>());
        }
        table.finish()
    }
}

/// Keeps labels off a line.
fn keep_clear(canvas: &mut Canvas, path: &[Point]) {
    for pair in path.windows(2) {
        let pieces = ((pair[1].0 - pair[0].0) / 8.0).ceil().max(1.0);
        let along = |piece: f64| {
            (pair[0].0 + (pair[1].0 - pair[0].0) * piece / pieces, pair[0].1 + (pair[1].1 - pair[0].1) * piece / pieces)
        };
        (0..pieces as usize).for_each(|piece| canvas.reserve(along(piece as f64), along(piece as f64 + 1.0)));
    }
}
