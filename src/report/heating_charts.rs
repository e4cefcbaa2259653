//! The savings curve, the solar fraction with its tangent, and the heat by month.

use super::Report;
use crate::charts::columns::Columns;
use crate::charts::lines::{Curve, Lines, Mark};
use crate::charts::{Axis, Body, Chart};
use crate::model::heating::savings::{Heating, Position};

const STEPS: usize = 80;

/// The end of the area axis that the two optimum charts share: the whole table, or well past the areas of interest.
fn axis_end(heating: &Heating) -> f64 {
    let end = heating.curve.end();
    if heating.months.is_empty() {
        return end;
    }
    let wanted = (2.5 * heating.optimum().area).max(1.5 * heating.area);
    if wanted > 0.0 { wanted } else { end.max(1.0) }
}

impl Report<'_> {
    fn area_chart(
        &self,
        heating: &Heating,
        title: &str,
        value: Axis,
        style: usize,
        figure: &dyn Fn(f64) -> f64,
    ) -> Chart {
        let (end, optimum) = (axis_end(heating), heating.optimum());
        let across: Vec<f64> = (0..=STEPS).map(|step| end * step as f64 / STEPS as f64).collect();
        let mark = |name: &str, area: f64, hollow| Mark {
            at: (area, figure(area)),
            label: format!("{name}: {}", self.area(area)),
            hollow,
        };
        let best = match optimum.position {
            Position::AtZero => None,
            _ => Some(mark(if optimum.pays() { "Best" } else { "Least loss" }, optimum.area, false)),
        };
        let lines = Lines {
            curves: vec![Curve {
                name: value.label.clone(),
                style,
                values: across.iter().map(|area| Some(figure(*area))).collect(),
            }],
            across,
            marks: best.into_iter().chain([mark("Yours", heating.area, true)]).collect(),
            ..Lines::default()
        };
        Chart { title: title.into(), value, across: Axis::new("Collector area", "m²"), body: Body::Lines(lines) }
    }

    pub fn savings_curve(&self) -> Option<Chart> {
        let heating = self.results.heating.as_ref()?;
        let value = Axis::money("Life-cycle savings", self.locale);
        Some(self.area_chart(heating, "Life-cycle savings against area", value, 5, &|area| heating.lcs(area)))
    }

    pub fn fraction_curve(&self) -> Option<Chart> {
        let heating = self.results.heating.as_ref()?;
        let value = Axis::new("Solar fraction F", "%");
        let mut chart =
            self.area_chart(heating, "Solar fraction against area", value, 1, &|area| 100.0 * heating.curve.at(area));
        let optimum = heating.optimum();
        if let (Body::Lines(lines), Some(slope), true) = (&mut chart.body, optimum.slope, optimum.has_tangent()) {
            // The tangent stops where it would pass 100 %, or at the end of the axis.
            let last = axis_end(heating).min(optimum.area + (1.0 - optimum.fraction) / slope);
            let on_line = |area: f64| (area, 100.0 * (optimum.fraction + slope * (area - optimum.area)));
            let name = format!("Tangent, slope {} per m²", self.locale.percent(slope));
            lines.straight = Some((name, [on_line(0.0), on_line(last)]));
        }
        Some(chart)
    }

    pub fn monthly_heat(&self) -> Option<Chart> {
        let heating = self.results.heating.as_ref().filter(|heating| !heating.months.is_empty())?;
        let split = |month: &crate::model::heating::fchart::Month| {
            let solar = month.load_gj * month.fraction(heating.area).unwrap_or(0.0);
            [solar, month.load_gj - solar]
        };
        let body = Body::Columns(Columns(heating.months.iter().map(split).collect()));
        Some(Chart {
            title: "Solar and auxiliary heat".into(),
            value: Axis::new("Heat", "GJ"),
            across: Axis::new("Month", ""),
            body,
        })
    }
}
