//! The f-chart correlations of Klein, Beckman and Duffie: each month's solar fraction f from its losses X and its sunshine Y.
//!
//! X and Y both grow in step with area, so a month's f is a cubic in area. The fits misbehave outside their range: the
//! air fit turns down after Y = 2.64, and both rise with losses after X ≈ 18. So a month's f is held at its value from
//! the area at which it reaches 1, stops rising, or meets that X. F then never falls, and is never flattered.

use super::Fault;
use super::curve::{Cubic, Curve, Piece};
use super::load::Water;
use crate::model::finance::{solve::crossing, sorted_by};
use crate::model::sun::DAYS;
use crate::model::sun::monthly::{CLEARNESS_FIT, Surface, tilted};

#[derive(Clone, Copy, Debug)]
pub enum System {
    Water(Water),
    /// Space heating, with a liquid in the collector.
    Liquid,
    /// Space heating, with air in the collector.
    Air,
}

/// A collector that faces the equator, and its climate month by month.
#[derive(Clone, Debug)]
pub struct Collector {
    pub system: System,
    pub latitude_degrees: f64,
    pub slope_degrees: f64,
    /// H: daily means on the horizontal, in kWh/m².
    pub irradiation: [f64; 12],
    /// Ta: the air's mean, in °C.
    pub temperature: [f64; 12],
    /// ρ: of the ground.
    pub reflectance: [f64; 12],
    /// FR(τα): the intercept of the efficiency line.
    pub optical_gain: f64,
    /// FRUL: the slope of the efficiency line, in W/m²K.
    pub heat_loss: f64,
    /// F′R ÷ FR: what the heat exchanger leaves of both.
    pub exchanger: f64,
    /// The month's mean τα ÷ τα at normal incidence.
    pub incidence: f64,
    /// Litres of tank for each m².
    pub storage: f64,
}

/// The storage, in L/m², over which its correction was fitted.
pub const STORAGE_FIT: std::ops::RangeInclusive<f64> = 37.5..=300.0;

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

    /// The symbols of those of X, Y and the clearness K that are outside the range that was fitted.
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

impl Fit {
    /// f as a cubic in area, from X and Y for one m².
    fn cubic(&self, x: f64, y: f64) -> Cubic {
        Cubic([0.0, self.y[0] * y + self.x[0] * x, self.y[1] * y * y + self.x[1] * x * x, self.y[2] * y * y * y])
    }
}

impl Collector {
    /// ΔT, in K: 100 − Ta for space heating, and 11.6 + 1.18·hot + 3.86·mains − 2.32·Ta for water.
    fn reference_difference(&self, air: f64) -> f64 {
        match self.system {
            System::Water(water) => (11.6 + 1.18 * water.hot + 3.86 * water.mains - 2.32 * air).max(0.0),
            System::Liquid | System::Air => 100.0 - air,
        }
    }

    /// (storage ÷ 75)^−0.25, for a tank other than the standard 75 L/m². An air system has no tank.
    fn storage_correction(&self) -> f64 {
        if matches!(self.system, System::Air) { 1.0 } else { (self.storage / 75.0).powf(-0.25) }
    }

    /// For one m²: X = FRUL·ΔT·seconds ÷ load, and Y = FR(τα)·HT·days ÷ load, each with its corrections.
    fn x_and_y(&self, month: usize, tilted_kwh: f64, load_gj: f64) -> (f64, f64) {
        let per_joule = self.exchanger * DAYS[month] / (load_gj * 1e9);
        let lost_a_day = self.heat_loss * self.reference_difference(self.temperature[month]) * 86_400.0;
        let absorbed_a_day = self.optical_gain * self.incidence * tilted_kwh * 3.6e6;
        (lost_a_day * self.storage_correction() * per_joule, absorbed_a_day * per_joule)
    }

    fn month(&self, month: usize, load_gj: f64) -> Month {
        let Collector { latitude_degrees, slope_degrees, .. } = *self;
        let surface = Surface { latitude_degrees, slope_degrees, ground_reflectance: self.reflectance[month] };
        let horizontal_kwh = self.irradiation[month];
        let (tilted_kwh, clearness) = tilted(surface, month, horizontal_kwh);
        let per_m2 = (load_gj > NO_LOAD_GJ).then(|| self.x_and_y(month, tilted_kwh, load_gj));
        let (fit, (x, y)) =
            (if matches!(self.system, System::Air) { &AIR } else { &LIQUID }, per_m2.unwrap_or_default());
        let cubic = fit.cubic(x, y);
        let (limits, rises) = ((fit.x_limit, fit.y_limit), rising_span(&cubic, fit, (x, y)));
        Month { load_gj, horizontal_kwh, tilted_kwh, clearness, per_m2, limits, cubic, rises }
    }

    pub fn months(&self, loads_gj: &[f64; 12]) -> Result<Vec<Month>, Fault> {
        if let System::Water(water) = self.system {
            water.temperature_rise()?;
        }
        Ok((0..12).map(|month| self.month(month, loads_gj[month])).collect())
    }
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
