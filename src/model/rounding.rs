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

/// `value` without the last digits that arithmetic leaves behind: 0.07 × 100 becomes 7.
pub fn tidy(value: f64) -> f64 {
    decimal_value(&format!("{value:.13e}")).unwrap_or(value)
}

/// The nearest number to digits with a point and an exponent, such as -.5e3. It gives what `str::parse` does, without
/// that function's 10 kB of tables: the page has serde_json's exact parser already.
pub fn decimal_value(text: &str) -> Option<f64> {
    let (sign, text) = text.strip_prefix('-').map_or((1.0, text), |size| (-1.0, size));
    let (digits, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    let whole_part = Some(whole.trim_start_matches('0')).filter(|whole| !whole.is_empty()).unwrap_or("0");
    (is_digits(&[whole, fraction].concat()) && is_digits(exponent.strip_prefix(['+', '-']).unwrap_or(exponent))).then(
        || {
            let value = serde_json::from_str::<serde_json::Value>(&format!("{whole_part}.{fraction}0e{exponent}"));
            sign * value.ok().and_then(|value| value.as_f64()).unwrap_or(f64::INFINITY)
        },
    )
}

#[cfg(test)]
proptest::proptest! {
    #[test]
    fn decimal_value_agrees_with_the_standard_library(text in "-?[0-9]{0,22}[.,]?[0-9]{0,22}([eE][+-]?[0-9]{0,3})?") {
        assert_eq!(decimal_value(&text), text.parse().ok());
    }
}
