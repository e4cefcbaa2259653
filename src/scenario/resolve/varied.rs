//! The model with a few inputs set freely. Each new setting recomputes only the formulas that follow from them, and
//! refills in place only the parts that those reach.

use super::costs::INFLATION;
use super::reader::{Reader, Replay, Step};
use super::{Part, Recipe};
use crate::model::Model;
use crate::scenario::Problem;
use crate::scenario::inputs::{Inputs, Slot};

pub struct Varied<'a> {
    inputs: &'a Inputs,
    slots: Vec<Slot>,
    followers: Vec<Slot>,
    parts: Vec<&'a (Part, Vec<Step>)>,
    values: Vec<f64>,
    model: Model,
}

impl<'a> Varied<'a> {
    pub fn new(model: &Model, inputs: &'a Inputs, recipe: &'a Recipe, slots: &[Slot]) -> Varied<'a> {
        let (followers, mut moves) = (inputs.followers(slots), vec![false; inputs.list.len()]);
        slots.iter().chain(&followers).for_each(|slot| moves[slot.0] = true);
        let is_reached = |tape: &[Step]| tape.iter().any(|step| matches!(step, Step::Number(slot) if moves[slot.0]));
        let parts = recipe.0.iter().filter(|(_, tape)| is_reached(tape)).collect();
        Varied { inputs, slots: slots.to_vec(), followers, parts, values: inputs.values.clone(), model: model.clone() }
    }

    /// The model with `settings` in the varied slots, or the first input that this puts out of range.
    pub fn with(&mut self, settings: &[f64]) -> Result<&Model, Problem> {
        for (slot, setting) in self.slots.iter().zip(settings) {
            self.values[slot.0] = self.inputs.input(*slot).admit(Ok(*setting))?;
        }
        for slot in &self.followers {
            let input = self.inputs.input(*slot);
            if let Some(formula) = &input.formula {
                self.values[slot.0] = input.admit(formula.evaluate(&self.values))?;
            }
        }
        for (part, tape) in &self.parts {
            part.fill(&mut self.model, &mut Reader::Again(Replay { tape, values: &self.values }));
        }
        Ok(&self.model)
    }
}
