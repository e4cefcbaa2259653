//! Roots and minima of a function of one variable.

/// Where `f` changes sign between `low` and `high`, by bisection. At a jump it finds the jump.
/// `None` if `f` has no value somewhere on the way.
pub fn crossing(f: &mut dyn FnMut(f64) -> Option<f64>, mut low: f64, mut high: f64) -> Option<f64> {
    let starts_negative = f(low)? < 0.0;
    for _ in 0..52 {
        let middle = low.midpoint(high);
        match f(middle)? {
            0.0 => return Some(middle),
            value if (value < 0.0) == starts_negative => low = middle,
            _ => high = middle,
        }
    }
    Some(low.midpoint(high))
}

/// The least point met by a golden-section search between `low` and `high`, or `best` if none is lower.
pub fn minimum(f: &mut dyn FnMut(f64) -> Option<f64>, mut low: f64, mut high: f64, mut best: (f64, f64)) -> (f64, f64) {
    const SHORT: f64 = 0.381_966_011_250_105;
    for _ in 0..50 {
        let far = if best.0 - low > high - best.0 { low } else { high };
        let probe = best.0 + SHORT * (far - best.0);
        let dropped = match f(probe) {
            Some(value) if value < best.1 => std::mem::replace(&mut best, (probe, value)).0,
            _ => probe,
        };
        if dropped < best.0 { low = dropped } else { high = dropped }
    }
    best
}

/// The real roots of a + b·x + c·x², by the form that does not cancel.
pub fn quadratic_roots(a: f64, b: f64, c: f64) -> impl Iterator<Item = f64> {
    let q = -0.5 * (b + (b * b - 4.0 * a * c).sqrt().copysign(b));
    [q / c, a / q].into_iter().filter(|root| root.is_finite())
}
