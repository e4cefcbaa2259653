//! The solar fraction F against area, as cubic pieces. A table and f-chart both give this, so one exact search finds
//! the optimum of either.

use crate::model::finance::{solve::quadratic_roots, sorted_by};

/// c0 + c1·x + c2·x² + c3·x³.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Cubic(pub [f64; 4]);

impl Cubic {
    pub fn at(&self, x: f64) -> f64 {
        self.0.iter().rev().fold(0.0, |sum, coefficient| sum * x + coefficient)
    }

    /// Where its slope equals `slope`.
    pub fn where_slope_is(&self, slope: f64) -> impl Iterator<Item = f64> + use<> {
        quadratic_roots(self.0[1] - slope, 2.0 * self.0[2], 3.0 * self.0[3])
    }
}

/// F from the end of the piece before up to `end`, as a cubic in (area − `origin`).
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Piece {
    pub end: f64,
    pub origin: f64,
    pub cubic: Cubic,
}

/// Starts at (0, 0), and stays level after its last piece.
#[derive(Clone, Debug, PartialEq)]
pub struct Curve(pub Vec<Piece>);

impl Curve {
    pub fn end(&self) -> f64 {
        self.0.last().map_or(0.0, |piece| piece.end)
    }

    pub fn at(&self, area: f64) -> f64 {
        let area = area.min(self.end());
        let piece = self.0.get(self.0.partition_point(|piece| piece.end < area));
        piece.map_or(0.0, |piece| piece.cubic.at(area - piece.origin).clamp(0.0, 1.0))
    }

    /// Every area at which F − slope·A can peak: the joints, and wherever dF/dA equals the slope. Ascending.
    pub fn candidates(&self, slope: f64) -> Vec<f64> {
        let mut areas = vec![0.0];
        let mut start = 0.0;
        for piece in &self.0 {
            let touching = piece.cubic.where_slope_is(slope).map(|offset| offset + piece.origin);
            areas.extend(touching.filter(|area| *area > start && *area < piece.end));
            areas.push(piece.end);
            start = piece.end;
        }
        sorted_by(areas, &|area| *area)
    }
}
