//! The f-chart correlations: each month's solar fraction f from its losses X and its sunshine Y.
//!
//! X and Y both grow in step with area, so a month's f is a cubic in area. The fits misbehave outside their range: the
//! air fit turns down after Y = 2.64, and both rise with losses after X ≈ 18. So a month's f is held at its value from
//! the area at which it reaches 1, stops rising, or meets that X. F then never falls, and is never flattered.

use super::curve::{Cubic, Curve, Piece};
use super::load::temperature_rise;
use crate::model::finance::{solve::crossing, sorted_by};
use crate::model::sun::DAYS;
use crate::model::sun::monthly::{CLEARNESS_FIT, Surface, tilted};
use crate::scenario::Problem;
use crate::scenario::heating_plan::{FChartPlan, System};
use crate::scenario::inputs::Values;

/// f = y1·Y + x1·X + y2·Y² + x2·X² + y3·Y³, valid up to `x_limit` and `y_limit`.
struct Fit {
    y: [f64; 3],
    x: [f64; 2],
    x_limit: f64,
    y_limit: f64,
}

const LIQUID: Fit = Fit { y: [1.029, -0.245, 0.0215], x: [-0.065, 0.0018], x_limit: 18.0, y_limit: 3.0 };
const AIR: Fit = Fit { y: [1.040, -0.159, -0.0095], x: [-0.065, 0.00187], x_limit: 17.3, y_limit: 2.64 };
/// A load below one joule is no load.
const NO_LOAD_GJ: f64 = 1e-9;

#[derive(Clone, Debug, PartialEq)]
pub struct Month {
    pub load_gj: f64,
    pub horizontal_kwh: f64,
    pub tilted_kwh: f64,
    pub clearness: Option<f64>,
    /// X, after its corrections, and Y for one m². Absent with no load.
    per_m2: Option<(f64, f64)>,
    limits: (f64, f64),
    cubic: Cubic,
    /// f is 0 up to the first area, and level after the second.
    rises: (f64, f64),
}

impl Month {
    pub fn x(&self, area: f64) -> Option<f64> {
        self.per_m2.map(|(x, _)| x * area)
    }

    pub fn y(&self, area: f64) -> Option<f64> {
        self.per_m2.map(|(_, y)| y * area)
    }

    pub fn fraction(&self, area: f64) -> Option<f64> {
        self.per_m2.map(|_| self.cubic.at(area.min(self.rises.1)).clamp(0.0, 1.0))
    }

    /// Which of X, Y and the clearness K are outside the range that was fitted.
    pub fn outside_fit(&self, area: f64) -> Vec<&'static str> {
        let Some((x, y)) = self.per_m2 else { return Vec::new() };
        let murky = self.clearness.is_some_and(|clearness| !CLEARNESS_FIT.contains(&clearness));
        let flags = [("X", x * area > self.limits.0), ("Y", y * area > self.limits.1), ("K", murky)];
        flags.into_iter().filter(|(_, outside)| *outside).map(|(name, _)| name).collect()
    }
}

/// The areas between which a month's cubic climbs, within 0…1 and within the fit.
fn rising_span(cubic: &Cubic, fit: &Fit, (x, y): (f64, f64)) -> (f64, f64) {
    if y < 1e-30 {
        return (0.0, 0.0);
    }
    // Both fits have passed 1 or their peak by Y = 5.
    let limit = (5.0 / y).min(fit.x_limit / x);
    let is_peak = |area: &f64| *area > 0.0 && cubic.0[2] + 3.0 * cubic.0[3] * area < 0.0;
    let top = cubic.where_slope_is(0.0).filter(is_peak).fold(limit, f64::min);
    if cubic.at(top) <= 0.0 {
        return (0.0, 0.0);
    }
    let reaches = |level: f64| crossing(&mut |area| Some(if cubic.at(area) > level { 1.0 } else { -1.0 }), 0.0, top);
    let start = if cubic.0[1] < 0.0 { reaches(0.0) } else { None };
    let end = if cubic.at(top) > 1.0 { reaches(1.0) } else { None };
    (start.unwrap_or(0.0), end.unwrap_or(top))
}

pub fn months(plan: &FChartPlan, values: &Values, loads: &[f64; 12]) -> Result<Vec<Month>, Problem> {
    let (fit, storage) = match plan.system {
        System::Air => (&AIR, 1.0),
        _ => (&LIQUID, (values[plan.storage] / 75.0).powf(-0.25)),
    };
    if let System::Water(water) = plan.system {
        temperature_rise(water, values)?;
    }
    let month = |month: usize| {
        let surface = Surface {
            latitude_degrees: values[plan.latitude],
            slope_degrees: values[plan.slope],
            ground_reflectance: values[plan.reflectance[month]],
        };
        let (horizontal_kwh, air) = (values[plan.irradiation[month]], values[plan.temperature[month]]);
        let (tilted_kwh, clearness) = tilted(surface, month, horizontal_kwh);
        let kelvin = match plan.system {
            System::Water(water) => {
                (11.6 + 1.18 * values[water.hot] + 3.86 * values[water.mains] - 2.32 * air).max(0.0)
            }
            _ => 100.0 - air,
        };
        let per_joule = values[plan.exchanger] * DAYS[month] / (loads[month] * 1e9);
        let per_m2 = (loads[month] > NO_LOAD_GJ).then(|| {
            let x = values[plan.fr_ul] * kelvin * 86_400.0 * storage * per_joule;
            (x, values[plan.fr_ta] * values[plan.incidence] * tilted_kwh * 3.6e6 * per_joule)
        });
        let (x, y) = per_m2.unwrap_or_default();
        let cubic =
            Cubic([0.0, fit.y[0] * y + fit.x[0] * x, fit.y[1] * y * y + fit.x[1] * x * x, fit.y[2] * y * y * y]);
        let (limits, rises) = ((fit.x_limit, fit.y_limit), rising_span(&cubic, fit, (x, y)));
        Month { load_gj: loads[month], horizontal_kwh, tilted_kwh, clearness, per_m2, limits, cubic, rises }
    };
    Ok((0..12).map(month).collect())
}

/// F = Σ f·load ÷ Σ load.
pub fn yearly_curve(months: &[Month]) -> Curve {
    let total: f64 = months.iter().map(|month| month.load_gj).sum();
    let joints: Vec<f64> = months.iter().flat_map(|month| [month.rises.0, month.rises.1]).chain([0.0]).collect();
    let mut joints = sorted_by(joints, &|area| *area);
    joints.dedup();
    let piece = |span: &[f64]| {
        let mut sum = Cubic::default();
        for month in months {
            let part = match month.rises {
                (start, end) if start <= span[0] && span[1] <= end => month.cubic.0,
                _ => [month.fraction(span[0].midpoint(span[1])).unwrap_or(0.0), 0.0, 0.0, 0.0],
            };
            sum.0.iter_mut().zip(part).for_each(|(sum, part)| *sum += part * month.load_gj / total);
        }
        Piece { end: span[1], origin: 0.0, cubic: sum }
    };
    Curve(joints.windows(2).map(piece).collect())
}
