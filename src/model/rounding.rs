//! Rounding as people do it, in spite of binary floating point.

/// The nearest whole number if only rounding error separates them: 21 ÷ 1.4 is 15.
#[inline]
pub fn snap(value: f64) -> f64 {
    let whole = value.round_ties_even();
    let gap = (value - whole).abs();
    if gap <= 1e-11 || (gap <= 1e-5 && gap <= 1e-11 * whole.abs()) { whole } else { value }
}

/// `value` × 10^`decimals`, rounded half away from zero. A half that floating point missed by a hair counts as a half.
pub fn scaled(value: f64, decimals: usize) -> f64 {
    let exact = value * 10f64.powi(decimals as i32);
    (exact + exact.signum() * (exact.abs() * 8.0 * f64::EPSILON).min(0.01)).round()
}

pub fn rounded(value: f64, decimals: usize) -> f64 {
    scaled(value, decimals) / 10f64.powi(decimals as i32)
}

/// The decimals that show `digits` significant digits of `value`.
pub fn decimals_for(value: f64, digits: usize) -> usize {
    if value == 0.0 { 0 } else { (digits as f64 - 1.0 - value.abs().log10().floor()).clamp(0.0, 20.0) as usize }
}
