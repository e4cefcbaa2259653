//! A year of hours at a site: the sun's place, the light on the horizontal split into beam and diffuse, and what of it
//! falls on a slope. Irradiance is in W/m², as the mean of an hour.
//!
//! φ is the latitude, δ the sun's declination, ω the hour angle and n the day of the year. Angles are in radians unless
//! their names say degrees. `docs/power.md` names the sources.

use std::f64::consts::{PI, TAU};
use std::sync::Arc;

use super::synthetic::spread_month;
use super::{DAYS, HOURS, month_start};

/// Gsc.
const SOLAR_CONSTANT: f64 = 1367.0;

#[derive(Clone, Debug, PartialEq)]
pub struct Site {
    pub latitude_degrees: f64,
    pub light: Light,
    pub air: Air,
    /// ρ.
    pub ground_reflectance: f64,
}

/// On the horizontal.
#[derive(Clone, Debug, PartialEq)]
pub enum Light {
    /// kWh/m² a day, for each month. The load's clock is then taken to be solar time.
    Means([f64; 12]),
    /// 8,760 hours of standard time, and the hours by which mean solar time is ahead of that.
    Hours { watts: Arc<[f64]>, solar_lead: f64 },
}

/// Its temperature, in °C.
#[derive(Clone, Debug, PartialEq)]
pub enum Air {
    Means([f64; 12]),
    Hours(Arc<[f64]>),
}

/// The sun in one hour.
#[derive(Clone, Copy, Debug, Default)]
pub struct Sun {
    /// A unit vector towards it, at the middle of the part of the hour in which it is up.
    up: f64,
    north: f64,
    east: f64,
    /// G0: on the horizontal, above the atmosphere.
    pub ceiling: f64,
    /// cos ω.
    pub cos_hour: f64,
}

/// The sun's path on one day.
#[derive(Clone, Copy)]
pub struct Day {
    latitude: (f64, f64),
    declination: (f64, f64),
    /// ωs: 0 in polar night and π in polar day.
    pub sunset: f64,
    /// Gsc·(1 + 0.033 cos(2πn/365)).
    strength: f64,
}

/// a ÷ b, or 0 if b is.
#[inline(always)]
pub fn ratio(a: f64, b: f64) -> f64 {
    if b == 0.0 { 0.0 } else { a / b }
}

/// c0 + c1·cos B + c2·sin B + c3·cos 2B + …, with B = 2π(n − 1)/365: the form of Spencer's series. `day` is n − 1.
fn spencer(day: usize, mean: f64, terms: &[(f64, f64)]) -> f64 {
    let term = |(order, (cosine, sine)): (usize, &(f64, f64))| {
        let (sin, cos) = ((order + 1) as f64 * TAU * day as f64 / 365.0).sin_cos();
        cosine * cos + sine * sin
    };
    mean + terms.iter().enumerate().map(term).sum::<f64>()
}

/// E: the hours by which solar time is ahead of mean solar time.
fn equation_of_time(day: usize) -> f64 {
    229.2 / 60.0 * spencer(day, 0.000075, &[(0.001868, -0.032077), (-0.014615, -0.04089)])
}

impl Day {
    fn new(latitude: f64, day: usize) -> Day {
        let declination = spencer(day, 0.006918, &[(-0.399912, 0.070257), (-0.006758, 0.000907), (-0.002697, 0.00148)]);
        Day {
            latitude: latitude.sin_cos(),
            declination: declination.sin_cos(),
            sunset: (-latitude.tan() * declination.tan()).clamp(-1.0, 1.0).acos(),
            strength: SOLAR_CONSTANT * (1.0 + 0.033 * (TAU * (day + 1) as f64 / 365.0).cos()),
        }
    }

    /// In the hour whose middle is at this solar time.
    fn sun(&self, time: f64) -> Sun {
        let angle = |time: f64| ((time - 12.0) * PI / 12.0).max(-self.sunset).min(self.sunset);
        let (from, to) = (angle(time - 0.5), angle(time + 0.5));
        let ((sin_hour, cos_hour), (sin_lat, cos_lat), (sin_dec, cos_dec)) =
            (((from + to) / 2.0).sin_cos(), self.latitude, self.declination);
        let up = sin_lat * sin_dec + cos_lat * cos_dec * cos_hour;
        Sun {
            up,
            north: cos_lat * sin_dec - sin_lat * cos_dec * cos_hour,
            east: -cos_dec * sin_hour,
            ceiling: self.strength * up.max(0.0) * (to - from) * 12.0 / PI,
            cos_hour,
        }
    }
}

/// The solar time of each hour. Many files are stamped half an hour off, so the clock is moved by the whole half-hours
/// that bring the year's light nearest to noon.
fn solar_times(watts: &[f64], solar_lead: f64) -> Vec<f64> {
    let leads: Vec<f64> = (0..365).map(|day| solar_lead + equation_of_time(day)).collect();
    let stamped = |hour: usize| ((hour % 24) as f64 + 0.5 + leads[hour / 24]).rem_euclid(24.0);
    let moment: f64 = (0..HOURS).map(|hour| watts[hour] * (stamped(hour) - 12.0)).sum();
    let correction = (2.0 * ratio(moment, watts.iter().sum()) + 0.5).floor() / 2.0;
    (0..HOURS).map(|hour| (stamped(hour) - correction).rem_euclid(24.0)).collect()
}

/// fd: the diffuse share of an hour's light, from its clearness k = G/G0. Erbs, Klein and Duffie.
fn diffuse_fraction(k: f64) -> f64 {
    match k {
        ..=0.22 => 1.0 - 0.09 * k,
        ..=0.8 => 0.9511 + k * (-0.1604 + k * (4.388 + k * (-16.638 + k * 12.336))),
        _ => 0.165,
    }
}

/// An hour that has some light.
#[derive(Clone, Copy, Debug)]
pub struct LitHour {
    /// Of the year, from 0.
    pub hour: usize,
    /// Ta, in °C.
    pub air: f64,
    sun: Sun,
    /// G and Gb, on the horizontal.
    global: f64,
    beam: f64,
}

impl Site {
    /// From monthly means the day is warmest at 15:00, and 4 K either side of its mean.
    fn air_at(&self, month: usize, hour: usize) -> f64 {
        match &self.air {
            Air::Hours(degrees) => degrees[hour],
            Air::Means(means) => means[month] + 4.0 * (((hour % 24) as f64 + 0.5 - 15.0) * PI / 12.0).cos(),
        }
    }

    /// All that does not depend on the slope.
    pub fn sky(&self) -> Vec<LitHour> {
        let days: Vec<Day> = (0..365).map(|day| Day::new(self.latitude_degrees.to_radians(), day)).collect();
        let times = match &self.light {
            Light::Means(_) => (0..HOURS).map(|hour| (hour % 24) as f64 + 0.5).collect(),
            Light::Hours { watts, solar_lead } => solar_times(watts, *solar_lead),
        };
        let suns: Vec<Sun> = (0..HOURS).map(|hour| days[hour / 24].sun(times[hour])).collect();
        let mut lit = Vec::new();
        for month in 0..12 {
            let (first, count) = (month_start(month), DAYS[month] as usize);
            let hours = 24 * first..24 * (first + count);
            let light = match &self.light {
                Light::Hours { watts, .. } => watts[hours.clone()].to_vec(),
                Light::Means(means) => {
                    spread_month(means[month], self.latitude_degrees, &days[first..first + count], &suns[hours.clone()])
                }
            };
            for (hour, global) in hours.zip(light).filter(|(_, global)| *global > 0.0) {
                let sun = suns[hour];
                // The cap keeps a low sun, where G/G0 means little, from giving a huge beam.
                let beam = ((1.0 - diffuse_fraction(ratio(global, sun.ceiling))) * global).min(0.8 * sun.ceiling);
                lit.push(LitHour { hour, air: self.air_at(month, hour), sun, global, beam });
            }
        }
        lit
    }
}

/// A plane of slope β and azimuth γ, clockwise from north.
pub struct Plane {
    /// Its unit normal.
    up: f64,
    north: f64,
    east: f64,
    /// sin³(β/2).
    horizon_view: f64,
    ground_reflectance: f64,
}

/// What falls on a plane.
pub struct Incident {
    /// From the sun and the bright sky around it.
    pub direct: f64,
    /// From the rest of the sky, and from the ground.
    pub scattered: f64,
    /// cos θ, of the angle between the sun and the plane's normal.
    pub facing: f64,
}

impl Plane {
    pub fn new(slope_degrees: f64, azimuth_degrees: f64, ground_reflectance: f64) -> Plane {
        let (slope, (east, north)) = (slope_degrees.to_radians(), azimuth_degrees.to_radians().sin_cos());
        let (lean, up) = slope.sin_cos();
        Plane {
            up,
            north: lean * north,
            east: lean * east,
            horizon_view: (slope / 2.0).sin().powi(3),
            ground_reflectance,
        }
    }

    /// The HDKR sky of Hay, Davies, Klucher and Reindl, with Gd = G − Gb and the anisotropy A = Gb/G0:
    /// direct = (Gb + A·Gd)·cos θ/cos θz, and
    /// scattered = Gd·(1 − A)·(1 + cos β)/2·(1 + √(Gb/G)·sin³(β/2)) + G·ρ·(1 − cos β)/2.
    /// The sun is taken to be at least 5° high.
    pub fn incident(&self, &LitHour { sun, global, beam, .. }: &LitHour) -> Incident {
        let (diffuse, anisotropy, sky_view) = (global - beam, ratio(beam, sun.ceiling), (1.0 + self.up) / 2.0);
        let facing = (sun.up * self.up + sun.north * self.north + sun.east * self.east).max(0.0);
        let sky = diffuse * (1.0 - anisotropy) * sky_view * (1.0 + (beam / global).sqrt() * self.horizon_view);
        Incident {
            direct: (beam + anisotropy * diffuse) * facing / sun.up.max(0.0872),
            scattered: sky + global * self.ground_reflectance * (1.0 - sky_view),
            facing,
        }
    }
}
