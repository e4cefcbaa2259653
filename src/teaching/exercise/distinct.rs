//! Drawing variants so that no student's answer passes for another's, or for that of the unvaried example.
//! Shared links depend on every detail here: the seed, the number of tries and the order of the passes.

use super::{Question, Stepped, asked, is_close};
use crate::analysis::random::Random;
use crate::evaluation::Results;
use crate::model::finance::sorted_by;
use crate::scenario::inputs::Slot;
use crate::scenario::resolve::Varied;

const SEED: u64 = 2;
const MOST_TRIES: usize = 4096;

/// Values of the inputs that vary, and the answers that they give.
#[derive(Clone, Debug, PartialEq)]
pub struct Trial {
    pub values: Vec<f64>,
    pub answers: Vec<f64>,
}

pub struct Trials<'a> {
    results: &'a Results,
    inputs: &'a [Stepped],
    varied: Varied<'a>,
    /// Only those whose answers move with the inputs.
    pub questions: Vec<Question>,
    /// Those that have one answer whatever the inputs.
    pub unmoved: Vec<Question>,
    pub unvaried: Trial,
}

impl<'a> Trials<'a> {
    pub fn new(results: &'a Results, inputs: &'a [Stepped]) -> Trials<'a> {
        let slots: Vec<Slot> = inputs.iter().filter_map(|input| results.inputs.find(&input.input)).collect();
        let values: Vec<f64> = slots.iter().map(|slot| results.inputs.value(*slot)).collect();
        let (questions, answers): (Vec<_>, Vec<_>) = asked(results).into_iter().unzip();
        let unvaried = Trial { values: values.clone(), answers };
        let mut trials = Trials { results, inputs, varied: results.vary(&slots), questions, unmoved: vec![], unvaried };

        let mut probes: Vec<Vec<f64>> = trials.candidates().into_iter().take(8).collect();
        for (place, input) in inputs.iter().enumerate() {
            for step in [0, input.steps] {
                probes.push([&values[..place], &[input.value(step)], &values[place + 1..]].concat());
            }
        }
        let probes: Vec<Trial> = probes.into_iter().filter_map(|values| trials.at(values)).collect();
        for place in (0..trials.questions.len()).rev() {
            if probes.iter().all(|probe| is_close(probe.answers[place], trials.unvaried.answers[place], 0.0)) {
                trials.unvaried.answers.remove(place);
                trials.unmoved.insert(0, trials.questions.remove(place));
            }
        }
        trials
    }

    /// Absent if a question has no answer there.
    pub fn at(&mut self, values: Vec<f64>) -> Option<Trial> {
        let (model, mut found) = (self.varied.with(&values).ok()?, Vec::new());
        let answer = |question: &Question| {
            question.measure.compute(model, &self.results.outline, &mut found).ok()?;
            *found.get(question.series)?
        };
        Some(Trial { answers: self.questions.iter().map(answer).collect::<Option<_>>()?, values })
    }

    /// How many sets of values the ranges hold.
    pub fn combinations(&self) -> usize {
        self.inputs.iter().fold(1usize, |count, input| count.saturating_mul(input.steps + 1))
    }

    /// In a random order: every set of values, or a sample where there are too many.
    fn candidates(&self) -> Vec<Vec<f64>> {
        let mut random = Random::new(SEED);
        if self.combinations() > MOST_TRIES {
            let mut value = |input: &Stepped| input.value((random.unit() * (input.steps + 1) as f64) as usize);
            return (0..MOST_TRIES).map(|_| self.inputs.iter().map(&mut value).collect()).collect();
        }
        let nth = |mut rest: usize| {
            let value = |input: &Stepped| {
                let step = rest % (input.steps + 1);
                rest /= input.steps + 1;
                input.value(step)
            };
            self.inputs.iter().map(value).collect()
        };
        shuffled((0..self.combinations()).map(nth).collect(), &mut random)
    }
}

fn shuffled<T>(mut items: Vec<T>, random: &mut Random) -> Vec<T> {
    for last in (1..items.len()).rev() {
        items.swap(last, (random.unit() * (last + 1) as f64) as usize);
    }
    items
}

impl Trial {
    /// For each question, whether either's answer passes for the other's.
    fn passes(&self, other: &Trial, tolerance: f64) -> impl Iterator<Item = bool> {
        let either = move |(a, b): (&f64, &f64)| is_close(*a, *b, tolerance) || is_close(*b, *a, tolerance);
        self.answers.iter().zip(&other.answers).map(either)
    }

    pub fn is_apart(&self, other: &Trial, tolerance: f64) -> bool {
        self.values != other.values && !self.passes(other, tolerance).any(|passes| passes)
    }
}

type Rule<'a> = &'a dyn Fn(&Trial, &Trial) -> bool;

/// Adds, up to `size`, each trial that keeps to the rule with all that are chosen. The first is the unvaried one.
fn top_up(chosen: &mut Vec<Trial>, size: usize, pool: &mut dyn Iterator<Item = Trial>, rule: Rule) {
    while chosen.len() <= size
        && let Some(trial) = pool.next()
    {
        if chosen.iter().rev().all(|other| rule(&trial, other)) {
            chosen.push(trial);
        }
    }
}

/// The values of `size` variants, as far apart as the ranges allow. Absent if no values have a result.
pub fn draw(trials: &mut Trials, size: usize, tolerance: f64) -> Option<Vec<Vec<f64>>> {
    let (unvaried, mut pool) = (trials.unvaried.clone(), Vec::new());
    let apart = |one: &Trial, other: &Trial| one.is_apart(other, tolerance);
    let mut chosen = vec![unvaried.clone()];
    let tried = trials.candidates().into_iter().filter_map(|values| trials.at(values));
    top_up(&mut chosen, size, &mut tried.inspect(|trial| pool.push(trial.clone())), &apart);

    if chosen.len() <= size {
        // Taken in order of their answers, the most fit.
        let mut packed = vec![unvaried.clone()];
        let ordered = sorted_by(pool.clone(), &|trial| trial.answers.first().copied().unwrap_or(0.0));
        top_up(&mut packed, size, &mut ordered.into_iter(), &apart);
        if packed.len() > chosen.len() {
            chosen = [vec![unvaried.clone()], shuffled(packed.split_off(1), &mut Random::new(SEED))].concat();
        }
        let in_some_answer: Rule = &|one, other| !one.passes(other, tolerance).all(|passes| passes);
        let from_the_example: Rule = &|one, other| one.values != other.values && apart(one, &unvaried);
        for rule in [in_some_answer, from_the_example, &|one, other| one.values != other.values] {
            top_up(&mut chosen, size, &mut pool.iter().cloned(), rule);
        }
    }
    let values: Vec<Vec<f64>> = chosen.into_iter().skip(1).map(|trial| trial.values).collect();
    (!values.is_empty()).then(|| values.iter().cycle().take(size).cloned().collect())
}
