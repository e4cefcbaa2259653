//! Rates of return and payback of a series of savings.

use super::solve::crossing;

/// An amount, and when it falls.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Flow {
    pub year: f64,
    pub amount: f64,
}

const LOWEST_RATE: f64 = -0.99;
const HIGHEST_RATE: f64 = 10.0;
/// A net present value below this share of its gross is rounding error.
const NOISE: f64 = 1e-14;

/// Net present value as a function of x = ln(1 + rate).
struct Worth(Vec<Flow>);

impl Worth {
    /// The net value as a share of the gross, which keeps its sign and roots and cannot overflow.
    fn relative(&self, x: f64) -> f64 {
        let terms = self.0.iter().map(|flow| flow.amount * (-flow.year * x).exp());
        let (net, gross) = terms.fold((0.0, 0.0), |(net, gross), term| (net + term, gross + term.abs()));
        net / gross
    }

    /// Finds the roots in an interval by halving it until Taylor's theorem shows that a part has none, or at most one.
    /// Unlike a scan, this cannot step over two close roots.
    fn search(&self, low: f64, high: f64, budget: &mut usize, roots: &mut Vec<f64>) {
        let (middle, reach) = (low.midpoint(high), (high - low) / 2.0);
        let terms: Vec<f64> = self.0.iter().map(|flow| flow.amount * (-flow.year * middle).exp()).collect();
        let gross: f64 = terms.iter().map(|term| term.abs()).sum();
        // Counting time from the flows' centre of weight moves no root and makes the bound far tighter.
        let centre = self.0.iter().zip(&terms).map(|(flow, term)| flow.year * term.abs()).sum::<f64>() / gross;
        let (mut value, mut slope, mut bend) = (0.0, 0.0, 0.0);
        for (flow, term) in self.0.iter().zip(&terms) {
            let (share, lag) = (term / gross, flow.year - centre);
            value += share;
            slope += share * lag;
            bend += share.abs() * lag * lag * (lag.abs() * reach).exp();
        }
        let swing = slope.abs() * reach + bend * reach * reach / 2.0;
        if value.abs() > swing + NOISE {
            return;
        }
        *budget = budget.saturating_sub(1);
        if swing < NOISE {
            roots.push(middle);
        } else if slope.abs() > bend * reach || *budget == 0 {
            match (self.relative(low), self.relative(high)) {
                (start, _) if start.abs() <= NOISE => roots.push(low),
                (_, end) if end.abs() <= NOISE => roots.push(high),
                (start, end) if start * end < 0.0 => roots.extend(crossing(&mut |x| Some(self.relative(x)), low, high)),
                _ => {}
            }
        } else {
            self.search(low, middle, budget, roots);
            self.search(middle, high, budget, roots);
        }
    }
}

/// Every rate from −99 % to 1000 % at which the flows are worth nothing today, ascending.
pub fn internal_rates(flows: &[Flow]) -> Vec<f64> {
    if !(flows.iter().any(|flow| flow.amount > 0.0) && flows.iter().any(|flow| flow.amount < 0.0)) {
        return Vec::new();
    }
    let largest = flows.iter().fold(0.0, |largest, flow| flow.amount.abs().max(largest));
    let scaled =
        flows.iter().filter(|flow| flow.amount != 0.0).map(|flow| Flow { amount: flow.amount / largest, ..*flow });
    let worth = Worth(scaled.collect());
    let mut found = Vec::new();
    worth.search(LOWEST_RATE.ln_1p(), HIGHEST_RATE.ln_1p(), &mut 5000, &mut found);
    // Where the value only touches zero, a cluster of points stands for one root.
    let clusters = found.chunk_by(|a, b| worth.relative(a.midpoint(*b)).abs() <= 4.0 * NOISE);
    clusters.map(|cluster| cluster[0].midpoint(cluster[cluster.len() - 1]).exp_m1()).collect()
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Payback {
    /// When the running total turns non-negative for good. 0 if never behind; absent if behind at the end.
    pub years: Option<f64>,
    /// An earlier crossing that was lost again.
    pub first: Option<f64>,
}

/// Where a running total, given at the ends of years 0, 1, 2…, changes between behind and not behind.
/// Each comes with whether it is a recovery. A crossing is interpolated within its year.
pub fn crossings(running: &[f64]) -> Vec<(f64, bool)> {
    let changes = running.windows(2).enumerate().filter(|(_, pair)| (pair[0] < 0.0) != (pair[1] < 0.0));
    changes.map(|(year, pair)| (year as f64 + pair[0] / (pair[0] - pair[1]), pair[0] < 0.0)).collect()
}

pub fn payback(running: &[f64]) -> Payback {
    let recoveries: Vec<f64> = crossings(running).into_iter().filter(|(_, up)| *up).map(|(year, _)| year).collect();
    let behind_at_end = running.last().is_some_and(|total| *total < 0.0);
    let years = (!behind_at_end).then(|| recoveries.last().copied().unwrap_or(0.0));
    Payback { years, first: recoveries.first().copied().filter(|first| Some(*first) != years) }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Flows whose present value is the product of (1 − (1 + rate)/(1 + r)), so the roots are known by construction.
    fn with_roots(rates: &[f64]) -> Vec<Flow> {
        let mut amounts = vec![1.0];
        for rate in rates {
            let shifted = [0.0].iter().chain(&amounts).map(|amount| amount * (1.0 + rate));
            amounts = amounts.iter().chain(&[0.0]).zip(shifted).map(|(a, b)| a - b).collect();
        }
        amounts.into_iter().enumerate().map(|(year, amount)| Flow { year: year as f64, amount }).collect()
    }

    #[test]
    fn finds_close_touching_and_extreme_roots() {
        let cases: [(&[f64], &[f64]); 5] = [
            (&[0.1, 0.1001], &[0.1, 0.1001]),
            (&[0.1, 0.1], &[0.1]),
            (&[-0.9, 0.0, 0.3, 9.0], &[-0.9, 0.0, 0.3, 9.0]),
            (&[-0.99, 10.0], &[-0.99, 10.0]),
            (&[-0.995, 11.0], &[]),
        ];
        for (built_from, expected) in cases {
            let found = internal_rates(&with_roots(built_from));
            assert_eq!(found.len(), expected.len(), "{built_from:?} gave {found:?}");
            assert!(found.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-6), "{found:?}");
        }
    }
}
