//! What each uncertain input does alone, and what they do when all go one way.

use super::measure::Measure;
use super::progress::Progress;
use super::sweep::Figures;
use super::{Probe, Subject, input_of};
use crate::evaluation::Results;
use crate::scenario::inputs::Slot;
use crate::scenario::{Problem, Reason, join};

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
        let slot = input_of(scenario, &results.inputs, &row)?;
        let span =
            [scenario.setting(&join(&row, "low"))?, results.inputs.value(slot), scenario.setting(&join(&row, "high"))?];
        let fault = |key: &str, reason| Err(Problem::new(join(&row, key), reason));
        if inputs.iter().any(|other| other.slot == slot) {
            return fault("input", Reason::InputHasRange);
        } else if span[0] > span[1] {
            return fault("low", Reason::LowAboveValue);
        } else if span[2] < span[1] {
            return fault("high", Reason::HighBelowValue);
        }
        inputs.push(Uncertain { row, slot, span });
    }
    Ok(inputs)
}

impl Uncertain {
    /// Of its own value, its low and its high, the first that gives the least figure; or with a `sign` of −1, the
    /// greatest. `figures` are what each gives, in that order.
    fn extreme(&self, figures: [Option<f64>; 3], sign: f64) -> f64 {
        let [low, own, high] = self.span;
        let tried =
            [own, low, high].into_iter().zip(figures).filter_map(|(value, figure)| Some((value, sign * figure?)));
        tried.min_by(|a, b| a.1.total_cmp(&b.1)).map_or(own, |(value, _)| value)
    }
}

pub async fn sensitivity(results: &Results, subject: Subject, progress: &Progress) -> Result<Sensitivity, Problem> {
    let measure = Measure::of(subject, results.scenario.choice("analysis/risk_result"));
    let inputs = uncertain_inputs(results, subject)?;
    let middle = measure.figures(results);
    let mut swings = Vec::new();
    for input in &inputs {
        let mut probe = Probe::new(results, measure, &[input.slot]);
        let mut at = |end: usize, key: &str| {
            let explained = |problem| Reason::LeavesValidRange { why: results.scenario.explain(&problem) };
            probe
                .at(&[input.span[end]])
                .map(<[_]>::to_vec)
                .map_err(|problem| Problem::new(join(&input.row, key), explained(problem)))
        };
        swings.push([at(0, "low")?, at(2, "high")?]);
        progress.pause(0, 1).await;
    }
    let slots: Vec<Slot> = inputs.iter().map(|input| input.slot).collect();
    let mut probe = Probe::new(results, measure, &slots);
    let mut extremes = Vec::new();
    for series in 0..middle.len() {
        extremes.push([1.0, -1.0].map(|sign| {
            let extreme = |(input, [at_low, at_high]): (&Uncertain, &[Figures; 2])| {
                input.extreme([middle[series], at_low[series], at_high[series]], sign)
            };
            let settings: Vec<f64> = inputs.iter().zip(&swings).map(extreme).collect();
            probe.at(&settings).ok()?[series]
        }));
        progress.pause(0, 1).await;
    }
    Ok(Sensitivity { measure, inputs, middle, swings, extremes })
}
