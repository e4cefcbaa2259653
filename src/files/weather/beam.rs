//! Global horizontal irradiance from its parts: GHI = DHI + DNI·cos z, where z is the sun's angle from the zenith.

use std::f64::consts::TAU;

use super::samples::Sample;
use crate::model::sun::DAYS;

/// The clock's time as an angle, in radians.
fn clock_angle(sample: &Sample) -> f64 {
    TAU * (sample.hour as f64 + sample.minute as f64 / 60.0) / 24.0
}

/// The clock angle of solar noon in each month: the middle of its daylight. Files differ in time zone, summer time and
/// which end of the hour they mark, and often do not say, so the light itself is asked.
fn noons(diffuse: &[Sample]) -> [f64; 12] {
    /// W/m². Brighter light counts no more than this, so that afternoon clouds do not move noon.
    const DAYLIGHT: f64 = 50.0;
    let mut sums = [(0.0, 0.0); 12];
    for sample in diffuse {
        let (weight, angle) = (sample.light.unwrap_or(0.0).min(DAYLIGHT), clock_angle(sample));
        sums[sample.month].0 += weight * angle.sin();
        sums[sample.month].1 += weight * angle.cos();
    }
    sums.map(|(sines, cosines): (f64, f64)| sines.atan2(cosines))
}

/// δ in radians by Spencer's series, to its second harmonic, for a day of the year from 0.
fn declination(day: f64) -> f64 {
    let b = TAU * day / 365.0;
    0.006918 - 0.399912 * b.cos() + 0.070257 * b.sin() - 0.006758 * (2.0 * b).cos() + 0.000907 * (2.0 * b).sin()
}

/// Adds each direct normal irradiance to its sample, whose light is so far the diffuse alone.
/// cos z = sin φ·sin δ + cos φ·cos δ·cos ω, at latitude φ and hour angle ω.
pub fn add(samples: &mut [Sample], beams: impl Iterator<Item = Option<f64>>, latitude_degrees: f64) {
    let (noons, latitude) = (noons(samples), latitude_degrees.to_radians());
    for (sample, beam) in samples.iter_mut().zip(beams) {
        let declination = declination(DAYS[..sample.month].iter().sum::<f64>() + sample.day as f64);
        let hour_angle = clock_angle(sample) - noons[sample.month];
        let cos_zenith = latitude.sin() * declination.sin() + latitude.cos() * declination.cos() * hour_angle.cos();
        sample.light = sample.light.zip(beam).map(|(diffuse, beam)| diffuse + beam * cos_zenith.max(0.0));
    }
}
