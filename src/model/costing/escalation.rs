//! How a price rises over the years, inflation included.

#[derive(Clone, Debug, PartialEq)]
pub enum Escalation<List = Vec<f64>> {
    /// e: the same every year.
    Steady(f64),
    /// e₁, e₂…: one rate for each year from the project's first. The last repeats. Never empty.
    ByYear(List),
}

/// An [`Escalation`] that is borrowed from its line.
pub type Rise<'a> = Escalation<&'a [f64]>;

impl Copy for Rise<'_> {}

impl Escalation {
    #[inline(always)]
    pub fn rise(&self) -> Rise<'_> {
        match self {
            Escalation::Steady(rate) => Rise::Steady(*rate),
            Escalation::ByYear(rates) => Rise::ByYear(rates),
        }
    }
}

impl Rise<'_> {
    #[inline(always)]
    pub fn steady(self) -> Option<f64> {
        if let Rise::Steady(rate) = self { Some(rate) } else { None }
    }

    /// The rate in a year, counted from 1.
    pub fn rate_in(self, year: usize) -> f64 {
        match self {
            Rise::Steady(rate) => rate,
            Rise::ByYear(rates) => rates[year.min(rates.len()) - 1],
        }
    }

    /// The price index X(t): what costs 1 today costs this at t years. It is (1 + e)^t, or (1 + e₁)(1 + e₂)…, where a
    /// part of a year takes that power of its rate.
    pub fn index(self, t: f64) -> f64 {
        let listed = match self {
            Rise::Steady(_) => &[][..],
            Rise::ByYear(rates) => &rates[..rates.len().min(t as usize)],
        };
        let rest = (t - listed.len() as f64) * self.rate_in(listed.len() + 1).ln_1p();
        listed.iter().map(|rate| 1.0 + rate).product::<f64>() * rest.exp()
    }
}
