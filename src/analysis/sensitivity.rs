//! What each uncertain input does alone, and what they do when all go one way.

use super::measure::Measure;
use super::pace::Pace;
use super::sweep::Figures;
use super::{Probe, Subject, input_of};
use crate::evaluation::Results;
use crate::scenario::inputs::Slot;
use crate::scenario::{Problem, join};

#[derive(Clone, Debug)]
pub struct Uncertain {
    /// Its row in `analysis/ranges`.
    pub row: String,
    pub slot: Slot,
    /// Low, the scenario's own value, and high.
    pub span: [f64; 3],
}

#[derive(Clone, Debug)]
pub struct Sensitivity {
    pub measure: &'static Measure,
    pub inputs: Vec<Uncertain>,
    pub middle: Figures,
    /// For each input, the figures with it alone at its low and at its high.
    pub swings: Vec<[Figures; 2]>,
    /// For each series, the figure with every input where it lowers that figure, and where it raises it.
    pub extremes: Vec<[Option<f64>; 2]>,
}

fn uncertain_inputs(results: &Results, subject: Subject) -> Result<Vec<Uncertain>, Problem> {
    let scenario = &results.scenario;
    let mut inputs: Vec<Uncertain> = Vec::new();
    for row in (0..scenario.count("analysis/ranges")).map(|row| join("analysis/ranges", row)) {
        if !subject.uses(scenario.text(&join(&row, "input"))) {
            continue;
        }
        let slot = input_of(scenario, &results.model.inputs, &row)?;
        let span =
            [scenario.setting(&join(&row, "low"))?, results.values()[slot], scenario.setting(&join(&row, "high"))?];
        let fault = |key: &str, message| Err(Problem::new(join(&row, key), message));
        if inputs.iter().any(|other| other.slot == slot) {
            return fault("input", "This input has a range already. Delete one of the two.");
        } else if span[0] > span[1] {
            return fault("low", "This is above the value in the scenario. Lower it to that value or less.");
        } else if span[2] < span[1] {
            return fault("high", "This is below the value in the scenario. Raise it to that value or more.");
        }
        inputs.push(Uncertain { row, slot, span });
    }
    Ok(inputs)
}

pub async fn sensitivity(results: &Results, subject: Subject, pace: &Pace) -> Result<Sensitivity, Problem> {
    let measure = Measure::of(subject, results.scenario.choice("analysis/risk_result"));
    let inputs = uncertain_inputs(results, subject)?;
    let middle = measure.figures(results);
    let mut swings = Vec::new();
    for input in &inputs {
        let mut probe = Probe::new(results, measure, &[input.slot]);
        let mut at = |end: usize, key: &str| {
            let explained = |problem| format!("This leaves the valid range. {}", results.scenario.explain(&problem));
            probe
                .at(&[input.span[end]])
                .map(<[_]>::to_vec)
                .map_err(|problem| Problem::new(join(&input.row, key), explained(problem)))
        };
        swings.push([at(0, "low")?, at(2, "high")?]);
        pace.pause(0, 1).await;
    }
    let slots: Vec<Slot> = inputs.iter().map(|input| input.slot).collect();
    let mut probe = Probe::new(results, measure, &slots);
    let mut extremes = Vec::new();
    for series in 0..middle.len() {
        extremes.push([1.0, -1.0].map(|sign| {
            let lowest = |(input, swing): (&Uncertain, &[Figures; 2])| {
                let tried = [(1, middle[series]), (0, swing[0][series]), (2, swing[1][series])];
                let known = tried.into_iter().filter_map(|(end, figure)| Some((end, sign * figure?)));
                input.span[known.min_by(|a, b| a.1.total_cmp(&b.1)).map_or(1, |(end, _)| end)]
            };
            let settings: Vec<f64> = inputs.iter().zip(&swings).map(lowest).collect();
            probe.at(&settings).ok()?[series]
        }));
        pace.pause(0, 1).await;
    }
    Ok(Sensitivity { measure, inputs, middle, swings, extremes })
}
