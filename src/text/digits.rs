//! Numbers by way of their decimal digits.

/// With no more than so many significant digits, in the whole part too: 6,237 to three is 6,240.
pub fn significant(value: f64, digits: i32) -> f64 {
    let step = 10f64.powi(value.abs().max(1e-30).log10().floor() as i32 + 1 - digits);
    tidy((value / step).round() * step)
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
