//! The savings curve, the solar fraction with its tangent, the savings by fuel and the heat by month.

use super::Report;
use crate::charts::bars::{Bar, Bars};
use crate::charts::columns::Columns;
use crate::charts::lines::{Curve, Lines, Mark};
use crate::charts::{Axis, Body, Chart, Grip};
use crate::model::heating::savings::{Heating, Position};
use crate::model::rounding::snap;
use crate::scenario::resolve::outline::Named;
use crate::text::digits::tidy;

const STEPS: usize = 80;
const AREA: &str = "heating/area_m2";

/// The end of the area axis that the two optimum charts share: the whole table, or well past the areas of interest.
pub fn area_axis_end(heating: &Heating) -> f64 {
    let end = heating.curve.end();
    if heating.months.is_empty() {
        return end;
    }
    let wanted = (2.5 * heating.optimum().area).max(1.5 * heating.area);
    if wanted > 0.0 { wanted } else { end.max(1.0) }
}

/// A curve's name and style, and its value at an area.
type Figure<'a> = (&'a str, usize, &'a dyn Fn(f64) -> f64);

impl Report<'_> {
    /// The areas are marked on the last curve. `held` is an end at which to keep the axis.
    fn area_lines(&self, heating: &Heating, held: Option<f64>, figures: &[Figure]) -> Lines {
        let (optimum, marked) = (heating.optimum(), figures[figures.len() - 1].2);
        let end =
            held.filter(|_| !heating.months.is_empty()).map_or(area_axis_end(heating), |held| held.max(heating.area));
        let across: Vec<f64> = (0..=STEPS).map(|step| end * step as f64 / STEPS as f64).collect();
        let mark = |name: &str, area: f64, hollow| Mark {
            at: (area, marked(area)),
            label: format!("{name}: {}", self.area(area)),
            hollow,
        };
        let is_known = optimum.position != Position::AtZero && !heating.rises_at_the_edge() && optimum.area <= end;
        let best = is_known.then(|| mark(if optimum.pays() { "Best" } else { "Least loss" }, optimum.area, false));
        let curve = |&(name, style, figure): &Figure| Curve {
            name: name.into(),
            style,
            values: across.iter().map(|area| Some(figure(*area))).collect(),
        };
        let marks = best.into_iter().chain([mark("Yours", heating.area, true)]).collect();
        Lines { curves: figures.iter().map(curve).collect(), across, marks, ..Lines::default() }
    }

    fn area_chart(title: &str, value: Axis, lines: Lines) -> Option<Chart> {
        Some(Chart { title: title.into(), value, across: Axis::new("Collector area", "m²"), body: Body::of(lines) })
    }

    /// Why the best area is best: the gap between fuel saved and cost is widest where the two run parallel.
    pub fn savings_curve(&self, held: Option<f64>) -> Option<Chart> {
        let heating = self.results.heating.as_ref()?;
        let (fuel, cost) = (|area| heating.worth_of_fuel_saved(area), |area| heating.worth_of_cost(area));
        let figures: [Figure; 3] =
            [("Fuel saved", 1, &fuel), ("Cost", 0, &cost), ("Savings: the gap", 5, &|area| heating.lcs(area))];
        let mut lines = Lines { shaded_gap: true, ..self.area_lines(heating, held, &figures) };
        let (optimum, end) = (heating.optimum(), lines.across[STEPS]);
        if optimum.has_tangent() && optimum.area < end {
            let on_tangent = |area: f64| (area, cost(area) + optimum.lcs);
            // It stops no higher than the curves go, so that it never stretches the axis.
            let highest = (fuel(end).max(cost(end)) - fuel(optimum.area)) / (heating.p2 * heating.cost_per_m2);
            let ends = [(optimum.area - 0.3 * end).max(0.0), (optimum.area + highest.min(0.3 * end)).min(end)];
            lines.straight = Some(("Tangent: one more m² just pays for itself".into(), ends.map(on_tangent)));
            lines.widest_gap = Some([(optimum.area, cost(optimum.area)), (optimum.area, fuel(optimum.area))]);
        }
        if self.results.scenario.get(AREA).is_some_and(|area| area.is_number()) {
            let step = 10f64.powf((end / 40.0).log10().floor());
            let grip = Grip {
                input: AREA.into(),
                value: heating.area,
                least: 0.0,
                most: tidy(snap(end / step).floor() * step),
                step,
            };
            lines.grip = Some((grip, heating.lcs(heating.area)));
        }
        Report::area_chart("Life-cycle savings against area", Axis::money("Present worth", self.locale), lines)
    }

    pub fn fraction_curve(&self, held: Option<f64>) -> Option<Chart> {
        let heating = self.results.heating.as_ref()?;
        let mut lines =
            self.area_lines(heating, held, &[("Solar fraction F", 1, &|area| 100.0 * heating.curve.at(area))]);
        let (optimum, end) = (heating.optimum(), lines.across[STEPS]);
        if let Some(slope) = optimum.slope.filter(|_| optimum.has_tangent()) {
            // The tangent stops where it would pass 100 %, or at the end of the axis.
            let last = end.min(optimum.area + (1.0 - optimum.fraction) / slope);
            let on_line = |area: f64| (area, 100.0 * (optimum.fraction + slope * (area - optimum.area)));
            let name = format!("Tangent, slope {} per m²", self.locale.percent(slope));
            lines.straight = Some((name, [on_line(0.0), on_line(last)]));
        }
        Report::area_chart("Solar fraction against area", Axis::new("Solar fraction F", "%"), lines)
    }

    /// Each fuel's life-cycle savings, if there are several.
    pub fn savings_by_fuel(&self) -> Option<Chart> {
        let heatings = self.results.heating.iter().chain(&self.results.other_fuels).zip(&self.results.outline.fuels);
        let bar = |(heating, fuel): (&Heating, &Named)| {
            let (lcs, price) = (heating.lcs(heating.area), self.locale.price(heating.fuel.price));
            let per = if fuel.unit.is_empty() { String::new() } else { format!("/{}", fuel.unit) };
            let parts = vec![0.0, 0.0, 0.0, lcs.min(0.0), 0.0, lcs.max(0.0)];
            Bar { name: format!("{} at {price}{per}", fuel.name), note: self.locale.round_money(lcs), parts }
        };
        let styles = vec![("", ""), ("", ""), ("", ""), ("−", "Loses"), ("", ""), ("+", "Saves")];
        let body = Body::of(Bars { bars: heatings.map(bar).collect(), styles, base: None });
        let (value, across) = (Axis::money("Life-cycle savings", self.locale), Axis::new("Fuel", ""));
        (!self.results.other_fuels.is_empty()).then(|| Chart { title: "Savings by fuel".into(), value, across, body })
    }

    pub fn monthly_heat(&self) -> Option<Chart> {
        let heating = self.results.heating.as_ref().filter(|heating| !heating.months.is_empty())?;
        let split = |month: &crate::model::heating::fchart::Month| {
            let solar = month.load_gj * month.fraction(heating.area).unwrap_or(0.0);
            [solar, month.load_gj - solar]
        };
        let body = Body::of(Columns(heating.months.iter().map(split).collect()));
        Some(Chart {
            title: "Solar and auxiliary heat".into(),
            value: Axis::new("Heat", "GJ"),
            across: Axis::new("Month", ""),
            body,
        })
    }
}
