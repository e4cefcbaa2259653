//! Roots and minima of a function of one variable.

/// A search for a change of sign, by bisection. At a jump it finds the jump. The caller evaluates, and so can pause.
pub struct Bisection {
    low: f64,
    high: f64,
    starts_negative: bool,
    steps_left: u8,
}

impl Bisection {
    pub fn new(low: f64, high: f64, value_at_low: f64) -> Bisection {
        Bisection { low, high, starts_negative: value_at_low < 0.0, steps_left: 52 }
    }

    pub fn is_done(&self) -> bool {
        self.steps_left == 0
    }

    /// Where to evaluate next, and in the end the answer.
    pub fn middle(&self) -> f64 {
        self.low.midpoint(self.high)
    }

    pub fn narrow(&mut self, value_at_middle: f64) {
        self.steps_left -= 1;
        match value_at_middle {
            0.0 => self.steps_left = 0,
            value if (value < 0.0) == self.starts_negative => self.low = self.middle(),
            _ => self.high = self.middle(),
        }
    }
}

/// Where `f` changes sign between `low` and `high`. `None` if `f` has no value somewhere on the way.
pub fn crossing(f: &mut dyn FnMut(f64) -> Option<f64>, low: f64, high: f64) -> Option<f64> {
    let mut search = Bisection::new(low, high, f(low)?);
    while !search.is_done() {
        search.narrow(f(search.middle())?);
    }
    Some(search.middle())
}

/// A search for the least point between `low` and `high`, by golden section, from the `best` point and value so far.
pub struct GoldenSection {
    pub low: f64,
    pub high: f64,
    pub best: (f64, f64),
}

impl GoldenSection {
    pub const STEPS: usize = 50;

    pub fn narrow(&mut self, f: &mut dyn FnMut(f64) -> Option<f64>) {
        const SHORT: f64 = 0.381_966_011_250_105;
        let far = if self.best.0 - self.low > self.high - self.best.0 { self.low } else { self.high };
        let probe = self.best.0 + SHORT * (far - self.best.0);
        let dropped = match f(probe) {
            Some(value) if value < self.best.1 => std::mem::replace(&mut self.best, (probe, value)).0,
            _ => probe,
        };
        if dropped < self.best.0 { self.low = dropped } else { self.high = dropped }
    }
}

/// The real roots of a + b·x + c·x², by the form that does not cancel.
pub fn quadratic_roots(a: f64, b: f64, c: f64) -> impl Iterator<Item = f64> {
    let q = -0.5 * (b + (b * b - 4.0 * a * c).sqrt().copysign(b));
    [q / c, a / q].into_iter().filter(|root| root.is_finite())
}
