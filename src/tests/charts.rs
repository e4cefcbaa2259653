//! Marks stand where the axes say. Each chart is read back from its SVG, by the labels of its own ticks.

use super::{assert_near, results};
use crate::charts::Chart;
use crate::model::costing::ledger::Basis;
use crate::report::Report;
use crate::scenario::examples::example;
use crate::text::locale::Locale;

type Point = (f64, f64);

struct Drawn(String);

fn attribute<'a>(element: &'a str, name: &str) -> &'a str {
    element.split_once(&format!(" {name}=\"")).map_or("", |(_, rest)| rest.split('"').next().unwrap())
}

impl Drawn {
    fn of(file: &str, width: f64, chart: fn(&Report) -> Option<Chart>) -> Drawn {
        let report = Report { results: &results(&example(file)), locale: &Locale::default(), option: 0 };
        Drawn(chart(&report).unwrap().svg(width, report.locale).into_string())
    }

    fn elements(&self, tag: &'static str) -> impl Iterator<Item = &str> {
        self.0.split('<').filter(move |element| element.starts_with(tag))
    }

    /// The value and the place of each tick's label: those under the plot are centred, and those beside it are not.
    fn ticks(&self, anchor: &str, coordinate: &str) -> Vec<Point> {
        let tick = |text: &str| {
            let label = text.split('>').nth(1)?.trim().replace('−', "-").replace('k', "e3").replace('M', "e6");
            Some((label.parse().ok()?, attribute(text, coordinate).parse().ok()?))
        };
        let on_axis = |text: &&str| attribute(text, "text-anchor") == anchor;
        self.elements("text").filter(on_axis).filter_map(tick).collect()
    }

    fn read(ticks: &[Point], place: f64) -> f64 {
        let (first, last) = (ticks[0], ticks[ticks.len() - 1]);
        first.0 + (place - first.1) * (last.0 - first.0) / (last.1 - first.1)
    }

    fn across(&self, x: f64) -> f64 {
        Drawn::read(&self.ticks("middle", "x"), x)
    }

    fn value(&self, (x, y): Point) -> Point {
        (self.across(x), Drawn::read(&self.ticks("end", "y"), y))
    }

    /// The corners of each shape of one colour.
    fn shapes(&self, colour: &str) -> Vec<Vec<Point>> {
        let corner = |pair: &str| pair.split_once(',').map(|(x, y)| (x.parse().unwrap(), y.parse().unwrap()));
        let shapes = self.elements("poly").filter(|shape| shape.contains(colour));
        shapes.map(|shape| attribute(shape, "points").split(' ').filter_map(corner).collect()).collect()
    }

    fn marks(&self) -> Vec<Point> {
        let centre = |dot: &str| (attribute(dot, "cx").parse().unwrap(), attribute(dot, "cy").parse().unwrap());
        self.elements("circle").filter(|dot| attribute(dot, "fill") == INK).map(|dot| self.value(centre(dot))).collect()
    }
}

const INK: &str = "#222B33";
const BLUE: &str = "#2F74C0";
const ORANGE: &str = "#C8620A";
const WIDTHS: [f64; 2] = [330.0, 900.0];

fn extent(corners: &[Point], of: fn(&Point) -> f64) -> Point {
    (corners.iter().map(of).fold(f64::MAX, f64::min), corners.iter().map(of).fold(f64::MIN, f64::max))
}

#[test]
fn the_best_and_the_chosen_area_are_marked_where_they_are() {
    let heating = results(&example("solar-house")).heating.unwrap();
    let best = heating.optimum();
    for width in WIDTHS {
        let savings = Drawn::of("solar-house", width, |report| report.savings_curve(None)).marks();
        let fractions = Drawn::of("solar-house", width, |report| report.fraction_curve(None)).marks();
        // The example's table gives 74.4 % at its 75 m².
        let expected =
            [(best.area, best.lcs), (75.0, heating.lcs(75.0)), (best.area, 100.0 * best.fraction), (75.0, 74.4)];
        assert_eq!(savings.len() + fractions.len(), 4);
        for ((found, expected), within) in
            savings.into_iter().chain(fractions).zip(expected).zip([30.0, 30.0, 0.3, 0.3])
        {
            assert_near(found.0, expected.0, 0.3);
            assert_near(found.1, expected.1, within);
        }
    }
}

#[test]
fn the_pumps_replacements_stand_at_their_years_and_point_down() {
    for width in WIDTHS {
        let drawn = Drawn::of("pv-pump", width, |report| report.cash_flow(Basis::Paid, None));
        let zero = drawn.ticks("end", "y").into_iter().find(|tick| tick.0 == 0.0).unwrap().1;
        // The first of each colour is the legend's.
        let arrows = drawn.shapes(ORANGE).split_off(1);
        let mut years: Vec<f64> =
            arrows.iter().map(|arrow| extent(arrow, |at| at.0)).map(|(a, b)| drawn.across(a.midpoint(b))).collect();
        years.sort_by(f64::total_cmp);
        // Umanand replaces the pipe every 5 years, and the motor after 7.5.
        assert_eq!(years.len(), 3);
        years.into_iter().zip([5.0, 7.5, 10.0]).for_each(|(found, year)| assert_near(found, year, 0.05));
        assert!(arrows.iter().flatten().all(|corner| corner.1 >= zero));
    }
}

#[test]
fn bars_and_columns_are_as_long_as_their_figures() {
    for width in WIDTHS {
        // The array is 500 Wp at 80.
        let bars = Drawn::of("pv-pump", width, |report| report.breakdown());
        let (start, end) = extent(&bars.shapes(BLUE)[1], |at| at.0);
        assert_near(bars.across(start), 0.0, 100.0);
        assert_near(bars.across(end), 40_000.0, 200.0);

        let columns = Drawn::of("chennai-hot-water", width, |report| report.monthly_heat());
        let heating = results(&example("chennai-hot-water")).heating.unwrap();
        let solar = columns.shapes(ORANGE).split_off(1);
        assert_eq!(solar.len(), 12);
        for (column, month) in solar.iter().zip(&heating.months) {
            let top = Drawn::read(&columns.ticks("end", "y"), extent(column, |at| at.1).0);
            assert_near(top, month.load_gj * month.fraction(heating.area).unwrap(), 0.005);
        }
    }
}
