//! The model with a few inputs set freely. Each new setting recomputes only the formulas that follow from them, and
//! refills in place only the parts that those reach.

use super::costs::INFLATION;
use super::reader::{Reader, Replay, Step};
use super::{Part, Recipe};
use crate::model::Model;
use crate::model::costing::alternative::Line;
use crate::model::costing::gathering::{Gathering, Moves};
use crate::model::power::Run;
use crate::model::power::year::Year;
use crate::scenario::Problem;
use crate::scenario::figures::FIGURES;
use crate::scenario::formula::Formula;
use crate::scenario::inputs::{Inputs, Slot};

pub struct Varied<'a> {
    inputs: &'a Inputs,
    slots: Vec<Slot>,
    followers: Vec<Slot>,
    parts: Vec<&'a (Part, Vec<Step>)>,
    /// For the lines that are not in `parts`, because only their quantity or price moves.
    shortcuts: Vec<Shortcut>,
    gathering: Gathering,
    values: Vec<f64>,
    model: Model,
    recipe: &'a Recipe,
    /// The site, load and systems that a setting reaches. They are refilled before the figures that need them.
    power_parts: Vec<&'a (Part, Vec<Step>)>,
    /// For each option, the year that was run last. It is not run again while it stays the same.
    pub years: Vec<Option<RunYear>>,
}

pub type RunYear = Box<(Run, Year)>;

type Setter = fn(&mut Line, f64);

struct Shortcut {
    option: usize,
    line: usize,
    slot: Slot,
    set: Setter,
}

/// For the inputs that most draws move. Setting one spares reading its whole line again.
fn setter(path: &str) -> Option<Setter> {
    let mut keys = path.split('/').skip(2).step_by(2);
    Some(match (keys.next()?, keys.next()?, keys.next()) {
        ("components", "quantity", None) => |line, value| {
            if let Line::Component(it) = line {
                it.quantity = value
            }
        },
        ("components", "unit_cost", None) => |line, value| {
            if let Line::Component(it) = line {
                it.price = value
            }
        },
        ("components", "replacement_unit_cost", None) => |line, value| {
            if let Line::Component(it) = line {
                it.replacement_price = value
            }
        },
        ("yearly", "quantity", None) => |line, value| {
            if let Line::Yearly(it) = line {
                it.quantity = value
            }
        },
        ("yearly", "unit_cost", None) => |line, value| {
            if let Line::Yearly(it) = line {
                it.price = value
            }
        },
        _ => return None,
    })
}

impl<'a> Varied<'a> {
    pub fn new(model: &Model, inputs: &'a Inputs, recipe: &'a Recipe, slots: &[Slot]) -> Varied<'a> {
        let (followers, mut moves) = (inputs.followers(slots), vec![false; inputs.list.len()]);
        slots.iter().chain(&followers).for_each(|slot| moves[slot.0] = true);
        let (mut parts, mut shortcuts) = (Vec::new(), Vec::new());
        for entry @ (part, tape) in &recipe.parts {
            let moved = tape.iter().filter_map(|step| {
                if let Step::Number(slot) = step { Some(*slot).filter(|slot| moves[slot.0]) } else { None }
            });
            let shortcut = |slot: Slot| match *part {
                Part::Line { option, index, .. } => {
                    Some(Shortcut { option, line: index, slot, set: setter(&inputs.input(slot).path)? })
                }
                _ => None,
            };
            match moved.map(shortcut).collect::<Option<Vec<_>>>() {
                Some(found) => shortcuts.extend(found),
                None => parts.push(entry),
            }
        }
        let (power_parts, parts) =
            parts.into_iter().partition(|(part, _)| matches!(part, Part::Site | Part::Load | Part::System(_)));
        Varied {
            recipe,
            power_parts,
            years: vec![None; model.options.len()],
            inputs,
            slots: slots.to_vec(),
            followers,
            parts,
            shortcuts,
            gathering: Gathering::default(),
            values: inputs.values.clone(),
            model: model.clone(),
        }
    }

    /// Gathers the lines that keep their dates and rises, unless the period or inflation may change, which moves them all.
    pub fn with_fixed_lines_gathered(mut self) -> Varied<'a> {
        let mut moved = self.slots.iter().chain(&self.followers).map(|slot| self.inputs.input(*slot).path.as_str());
        if !moved.any(|path| ["economics/years", INFLATION].contains(&path)) {
            for (place, alternative) in self.model.options.iter_mut().enumerate() {
                let is_refilled = |line| {
                    self.parts.iter().any(|(part, _)| matches!(*part, Part::Line { option, index, .. } if (option, index) == (place, line)))
                };
                let is_set =
                    |line| self.shortcuts.iter().any(|shortcut| (shortcut.option, shortcut.line) == (place, line));
                let moves = |line| match (is_refilled(line), is_set(line)) {
                    (true, _) => Moves::Anything,
                    (false, true) => Moves::QuantityOrPrices,
                    (false, false) => Moves::Nothing,
                };
                self.gathering.gather(alternative, &self.model.economics, &moves);
            }
        }
        self
    }

    /// Works out the load's figure, or all the figures of a year if this is the first of them.
    #[inline(never)]
    fn work_out(&mut self, slot: Slot) {
        let option = self.recipe.years.iter().find(|(_, first)| *first == slot).map(|(option, _)| *option);
        let is_demand = self.recipe.demand == Some(slot);
        for (part, tape) in &self.power_parts {
            let is_due = match *part {
                Part::Load => is_demand,
                Part::System(own) => Some(own) == option,
                _ => option.is_some(),
            };
            if is_due {
                let replay = Replay { tape, values: &self.values, series: &self.inputs.series };
                part.fill(&mut self.model, &mut Reader::Again(replay));
            }
        }
        if is_demand {
            self.values[slot.0] = self.model.power.load.demand_kw;
        }
        if let Some((option, run)) = option.and_then(|option| Some((option, self.model.power.run(option)?))) {
            let last = self.years[option].take().filter(|last| last.0 == run).unwrap_or_else(|| {
                let year = run.simulate();
                Box::new((run, year))
            });
            FIGURES.iter().zip(&mut self.values[slot.0..]).for_each(|((_, of), value)| *value = of(&last.1));
            self.years[option] = Some(last);
        }
    }

    /// Whether a setting may need a year to be run, which takes far longer than all else.
    pub fn simulates(&self) -> bool {
        !self.power_parts.is_empty()
    }

    pub fn simulates_option(&self, option: usize) -> bool {
        self.recipe.years.iter().any(|(own, first)| *own == option && self.followers.contains(first))
    }

    /// The model with `settings` in the varied slots, or the first input that this puts out of range.
    pub fn with(&mut self, settings: &[f64]) -> Result<&Model, Problem> {
        for (slot, setting) in self.slots.iter().zip(settings) {
            let input = self.inputs.input(*slot);
            self.values[slot.0] =
                if input.range.plainly_holds(*setting) { *setting } else { input.admit(Ok(*setting))? };
        }
        for turn in 0..self.followers.len() {
            let (slot, inputs, values) = (self.followers.as_slice()[turn], self.inputs, self.values.as_mut_slice());
            let input = inputs.input(slot);
            values[slot.0] = match &input.formula {
                Some(Formula::Value(source)) if input.range.plainly_holds(values[*source]) => values[*source],
                Some(Formula::WorkedOut(_)) => {
                    self.work_out(slot);
                    continue;
                }
                Some(formula) => input.admit(formula.evaluate(values))?,
                None => continue,
            };
        }
        // A build for size calls a function to index a `Vec`, and none to index a slice.
        let (options, values) = (self.model.options.as_mut_slice(), self.values.as_slice());
        for Shortcut { option, line, slot, set } in &self.shortcuts {
            set(&mut options[*option].lines.as_mut_slice()[*line], values[slot.0]);
        }
        for (part, tape) in &self.parts {
            part.fill(
                &mut self.model,
                &mut Reader::Again(Replay { tape, values: &self.values, series: &self.inputs.series }),
            );
        }
        self.gathering.add_up(&mut self.model.options, &self.model.economics);
        Ok(&self.model)
    }
}
