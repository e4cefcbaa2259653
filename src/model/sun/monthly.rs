//! Monthly mean irradiation on a slope that faces the equator, under an isotropic sky. Irradiation is in kWh/m² a day.
//!
//! This is the method of Liu and Jordan, as Klein extended it to monthly means. φ is the latitude, β the slope, δ the
//! sun's declination and n the day of the year. Angles are in radians unless their names say degrees.

use std::f64::consts::{PI, TAU};

/// Klein's mean days: each has about its month's mean irradiation above the atmosphere.
const MEAN_DAYS: [f64; 12] = [17.0, 47.0, 75.0, 105.0, 135.0, 162.0, 198.0, 228.0, 258.0, 288.0, 318.0, 344.0];
/// Gsc, in kW/m².
const SOLAR_CONSTANT: f64 = 1.367;
/// The clearness over which the diffuse fraction was fitted.
pub const CLEARNESS_FIT: std::ops::RangeInclusive<f64> = 0.3..=0.8;

/// δ = 23.45°·sin(2π(284 + n)/365). Cooper's formula.
fn declination(month: usize) -> f64 {
    23.45f64.to_radians() * (TAU * (284.0 + MEAN_DAYS[month]) / 365.0).sin()
}

/// The hour angle of sunset, w = acos(−tan φ·tan δ): 0 in polar night and π in polar day.
fn sunset_angle(latitude: f64, declination: f64) -> f64 {
    (-latitude.tan() * declination.tan()).clamp(-1.0, 1.0).acos()
}

/// G = cos φ·cos δ·sin w + w·sin φ·sin δ: the cosine of the sun's angle, summed from noon to the hour angle w.
fn day_sum(latitude: f64, declination: f64, hour_angle: f64) -> f64 {
    (latitude.cos() * declination.cos() * hour_angle.sin() + hour_angle * latitude.sin() * declination.sin()).max(0.0)
}

/// H0 ÷ G = (24·Gsc/π)(1 + 0.033 cos(2πn/365)).
fn sun_strength(month: usize) -> f64 {
    24.0 * SOLAR_CONSTANT / PI * (1.0 + 0.033 * (TAU * MEAN_DAYS[month] / 365.0).cos())
}

/// H0: a day's irradiation on the horizontal above the atmosphere.
pub fn extraterrestrial(latitude_degrees: f64, month: usize) -> f64 {
    let (latitude, declination) = (latitude_degrees.to_radians(), declination(month));
    sun_strength(month) * day_sum(latitude, declination, sunset_angle(latitude, declination))
}

/// fd: the diffuse share of a month's irradiation, from its clearness K = H/H0. Erbs, Klein and Duffie's monthly
/// correlation, which has one cubic for short days and one for long. Above the fit, K is held at 0.8.
fn diffuse_fraction(clearness: f64, sunset: f64) -> f64 {
    let k = clearness.min(*CLEARNESS_FIT.end());
    let fit = match sunset <= 81.4f64.to_radians() {
        true => 1.391 - 3.560 * k + 4.189 * k * k - 2.137 * k * k * k,
        false => 1.311 - 3.022 * k + 3.427 * k * k - 1.821 * k * k * k,
    };
    fit.min(1.0)
}

#[derive(Clone, Copy, Debug)]
pub struct Surface {
    pub latitude_degrees: f64,
    pub slope_degrees: f64,
    pub ground_reflectance: f64,
}

/// HT = H·[(1 − fd)·Rb + fd·(1 + cos β)/2 + ρ·(1 − cos β)/2], and the clearness K unless it is polar night.
/// H is the irradiation on the horizontal, Rb the beam on the slope ÷ the beam on the horizontal, and ρ the
/// reflectance of the ground. Light beyond H0, which is twilight near the poles, counts as diffuse.
pub fn tilted(surface: Surface, month: usize, horizontal: f64) -> (f64, Option<f64>) {
    let (latitude, slope) = (surface.latitude_degrees.to_radians(), surface.slope_degrees.to_radians());
    let declination = declination(month);
    let sunset = sunset_angle(latitude, declination);
    let ceiling = extraterrestrial(surface.latitude_degrees, month);
    let clearness = (ceiling > 1e-9).then(|| horizontal / ceiling);
    let (beam, beam_ratio) = clearness.map_or((0.0, 0.0), |clearness| {
        let facing = if latitude < 0.0 { latitude + slope } else { latitude - slope };
        let on_slope = day_sum(facing, declination, sunset.min(sunset_angle(facing, declination)));
        let beam = horizontal.min(ceiling) * (1.0 - diffuse_fraction(clearness, sunset));
        (beam, on_slope / day_sum(latitude, declination, sunset))
    });
    let sky_view = (1.0 + slope.cos()) / 2.0;
    let reflected = horizontal * surface.ground_reflectance * (1.0 - sky_view);
    (beam * beam_ratio + (horizontal - beam) * sky_view + reflected, clearness)
}

/// Irradiation that the sky cannot give.
#[derive(Clone, Debug, PartialEq)]
pub enum SkyDoubt {
    /// Every figure would fit if it were in MJ/m².
    LikeMegajoules,
    /// These months, counted from 0, are above H0. The figures are those of the first.
    TooBright { months: Vec<usize>, given: f64, ceiling: f64 },
}

/// Compares each month with H0 at this latitude.
pub fn doubt_about(irradiation: &[f64; 12], latitude_degrees: f64) -> Option<SkyDoubt> {
    // The margin allows for twilight, and for a month that differs from its mean day near the poles.
    let ceiling = |month: usize| extraterrestrial(latitude_degrees, month) + 0.2;
    let months: Vec<usize> = (0..12).filter(|month| irradiation[*month] > ceiling(*month)).collect();
    let first = *months.first()?;
    let total_ceiling: f64 = (0..12).map(ceiling).sum();
    if irradiation.iter().sum::<f64>() > total_ceiling
        && (0..12).all(|month| irradiation[month] / 3.6 <= ceiling(month))
    {
        return Some(SkyDoubt::LikeMegajoules);
    }
    Some(SkyDoubt::TooBright { months, given: irradiation[first], ceiling: extraterrestrial(latitude_degrees, first) })
}

/// A rule of thumb: the latitude for year-round hot water, 15° steeper for winter heating, and at least 10° to shed rain.
pub fn suggested_slope(latitude_degrees: f64, space_heating: bool) -> f64 {
    (latitude_degrees.abs() + if space_heating { 15.0 } else { 0.0 }).round().clamp(10.0, 90.0)
}
