//! A lecturer's sliders and variants, and the questions of an exercise.

use crate::analysis::input_of;
use crate::analysis::measure::Measure;
use crate::analysis::random::Random;
use crate::evaluation::Results;
use crate::scenario::inputs::Inputs;
use crate::scenario::typed::json_number;
use crate::scenario::{Problem, Reason, Scenario, join};
use crate::text::digits::tidy;

/// An input that takes the values from, from + step, … up to `to`.
#[derive(Clone, Debug, PartialEq)]
pub struct Stepped {
    pub input: String,
    pub from: f64,
    pub step: f64,
    /// The number of steps after `from`.
    pub steps: usize,
}

impl Stepped {
    /// Reads a row of `lesson/sliders` or `lesson/variants`.
    fn read(scenario: &Scenario, inputs: &Inputs, row: &str) -> Result<Stepped, Problem> {
        let input = scenario.text(&join(row, "input")).to_owned();
        let range = inputs.input(input_of(scenario, inputs, row)?).range;
        let end = |key: &str| {
            range.admit(scenario.setting(&join(row, key))?).map_err(|reason| Problem::new(join(row, key), reason))
        };
        let (from, to) = (end("from")?, end("to")?);
        if to <= from {
            return Err(Problem::new(join(row, "to"), Reason::EndNotAboveStart));
        }
        let step = match scenario.has(&join(row, "step")) {
            true => scenario.setting(&join(row, "step"))?,
            false => 10f64.powf(((to - from) / 15.0).log10().floor()).max(1e-12),
        };
        let step = if range.whole { step.round().max(1.0) } else { step };
        Ok(Stepped { input, from, step, steps: ((to - from) / step + 1e-9).min(1e9) as usize })
    }

    pub fn all(scenario: &Scenario, list: &str) -> Result<Vec<Stepped>, Problem> {
        let inputs = scenario.resolve().inputs;
        (0..scenario.count(list)).map(|row| Stepped::read(scenario, &inputs, &join(list, row))).collect()
    }

    pub fn value(&self, step: usize) -> f64 {
        tidy(self.from + step as f64 * self.step)
    }

    pub fn apply(&self, scenario: &mut Scenario, value: f64) {
        scenario.set(&self.input, json_number(value));
        scenario.keep_rates_in_step(&self.input);
    }
}

/// The scenario for one student. The same number gives the same inputs everywhere, and 0 leaves them as they are.
pub fn variant(scenario: &Scenario, number: u32) -> Result<Scenario, Problem> {
    let mut varied = scenario.clone();
    let mut random = Random::new(number.into());
    for input in Stepped::all(scenario, "lesson/variants")?.iter().filter(|_| number > 0) {
        input.apply(&mut varied, input.value((random.unit() * (input.steps + 1) as f64) as usize));
    }
    Ok(varied)
}

#[derive(Clone, Debug)]
pub struct Question {
    pub measure: &'static Measure,
    /// The option, or 0 for solar heating.
    pub series: usize,
    pub label: String,
    /// Absent where the result does not exist for these inputs.
    pub answer: Option<f64>,
}

/// One for each hidden result of each option.
pub fn questions(results: &Results) -> Vec<Question> {
    let mut questions = Vec::new();
    for measure in results.scenario.words("lesson/hidden").into_iter().filter_map(Measure::find) {
        let figures = measure.figures(results);
        for (series, answer) in figures.iter().copied().enumerate().skip(usize::from(measure.is_relative())) {
            let label = match figures.len() {
                1 => measure.label.to_owned(),
                _ => format!("{} of {}", measure.label, results.name(series)),
            };
            questions.push(Question { measure, series, label, answer });
        }
    }
    questions
}

/// Whether `given` is within `tolerance`, a share of the answer.
pub fn is_close(given: f64, answer: f64, tolerance: f64) -> bool {
    (given - answer).abs() <= (tolerance + 1e-9) * answer.abs()
}
