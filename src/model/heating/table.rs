//! F(A) from a table, joined by a monotone cubic so that its slope is continuous and it never overshoots.

use super::Fault;
use super::curve::{Cubic, Curve, Piece};
use crate::model::finance::sorted_by;

/// From pairs of area and F, in any order. The curve passes through (0, 0).
pub fn table_curve(rows: &[(f64, f64)]) -> Result<Curve, Fault> {
    let mut points = vec![(0.0, 0.0)];
    for row in sorted_by((0..rows.len()).collect(), &|row| rows[*row].0) {
        let ((area, fraction), (last_area, last_fraction)) = (rows[row], points[points.len() - 1]);
        match area - last_area < 1e-9 {
            true if fraction == last_fraction => {}
            true if last_area == 0.0 => return Err(Fault::HeatFromNoArea { row }),
            true => return Err(Fault::AreaTwice { row }),
            false if fraction < last_fraction => return Err(Fault::FractionFalls { row }),
            false => points.push((area, fraction)),
        }
    }
    if points.len() == 1 { Err(Fault::EmptyTable) } else { Ok(monotone_cubic(&points)) }
}

/// Piecewise cubic Hermite interpolation (PCHIP) of rising points: inner slopes are weighted harmonic means of the
/// neighbouring chords, and end slopes come from the parabola through three points.
fn monotone_cubic(points: &[(f64, f64)]) -> Curve {
    let chords: Vec<(f64, f64)> = points
        .windows(2)
        .map(|pair| (pair[1].0 - pair[0].0, (pair[1].1 - pair[0].1) / (pair[1].0 - pair[0].0)))
        .collect();
    let end_slope = |(width, rise): (f64, f64), (next_width, next_rise): (f64, f64)| {
        (((2.0 * width + next_width) * rise - width * next_rise) / (width + next_width)).max(0.0)
    };
    let last = chords.len();
    let slope = |point: usize| match point {
        _ if last == 1 => chords[0].1,
        0 => end_slope(chords[0], chords[1]),
        _ if point == last => end_slope(chords[last - 1], chords[last - 2]),
        _ => {
            let ((left, before), (right, after)) = (chords[point - 1], chords[point]);
            let (w1, w2) = (2.0 * right + left, right + 2.0 * left);
            if before * after > 0.0 { (w1 + w2) / (w1 / before + w2 / after) } else { 0.0 }
        }
    };
    let piece = |(index, &(width, rise)): (usize, &(f64, f64))| {
        let (start, end) = (slope(index), slope(index + 1));
        let bends = [(3.0 * rise - 2.0 * start - end) / width, (start + end - 2.0 * rise) / (width * width)];
        Piece {
            end: points[index + 1].0,
            origin: points[index].0,
            cubic: Cubic([points[index].1, start, bends[0], bends[1]]),
        }
    };
    Curve(chords.iter().enumerate().map(piece).collect())
}
