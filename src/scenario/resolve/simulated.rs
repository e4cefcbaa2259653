//! Running each option's year while it is resolved, so that its lines can use the figures.

use std::sync::Arc;

use super::reader::Step;
use super::{Part, Resolver};
use crate::scenario::figures::{DEMAND, FIGURES};
use crate::scenario::{Problem, Reason, Scenario, join};

impl Scenario {
    /// The paths of the options that have a power system.
    pub fn simulated_options(&self) -> Vec<String> {
        let options = (0..self.count("options")).map(|option| join("options", option));
        options.filter(|option| self.has(&join(option, "power"))).collect()
    }

    /// The option whose sizes are searched for. Absent if it has no power system.
    pub fn sized_option(&self) -> Option<usize> {
        let is_simulated = |option: &usize| self.has(&format!("options/{option}/power"));
        match self.has("sizing/option") {
            true => self.setting("sizing/option").ok().map(|option| option as usize).filter(is_simulated),
            false => (0..self.count("options")).rfind(is_simulated),
        }
    }

    pub fn needs_sun(&self, option: &str) -> bool {
        self.has(&join(option, "power/pv")) && !self.has(&join(option, "power/pv/hourly_kw_per_kwp"))
    }
}

impl Resolver<'_> {
    /// The inputs that some parts have read, and whether all that they read is sound.
    fn sources(&self, is_wanted: &dyn Fn(Part) -> bool) -> (Arc<[usize]>, bool) {
        let (inputs, mut slots, mut is_sound) = (&self.reading.inputs, Vec::new(), true);
        for step in self.recipe.parts.iter().filter(|(part, _)| is_wanted(*part)).flat_map(|(_, tape)| tape) {
            match *step {
                Step::Number(slot) => {
                    is_sound &= !inputs.value(slot).is_nan();
                    slots.push(slot.0);
                }
                Step::Series(index) => is_sound &= !inputs.series[index].0[0].is_nan(),
                Step::Fact(_) => {}
            }
        }
        (slots.into(), is_sound)
    }

    /// Each is read only if an option needs it.
    pub(super) fn site_and_load(&mut self) {
        let (scenario, simulated) = (self.scenario, self.scenario.simulated_options());
        if simulated.is_empty() {
            return;
        }
        self.model.power.systems = vec![None; scenario.count("options")];
        let needs_site = simulated.iter().any(|option| scenario.needs_sun(option));
        for (part, path, is_needed, lack) in
            [(Part::Site, "site", needs_site, Reason::NoSite), (Part::Load, "load", true, Reason::NoLoad)]
        {
            match (is_needed, scenario.has(path)) {
                (true, true) => self.part(part, path),
                (true, false) => self.reading.problems.push(Problem::new(path, lack)),
                (false, _) => {}
            }
        }
        let (sources, is_sound) = self.sources(&|part| matches!(part, Part::Load));
        let demand = if is_sound && scenario.has("load") { self.model.power.load.demand_kw } else { f64::NAN };
        let slot = self.reading.inputs.add_figure(DEMAND.into(), demand, sources);
        self.recipe.demand = Some(slot);
        self.reading.figures.push((DEMAND.into(), slot));
    }

    /// A year that cannot be run gives NaN, so that the formulas that use it add no problems of their own.
    pub(super) fn simulate(&mut self, option: usize, path: &str) {
        if !self.scenario.has(&join(path, "power")) {
            return;
        }
        self.part(Part::System(option), &join(path, "power"));
        let needs_sun = self.scenario.needs_sun(path);
        let (sources, is_sound) = self.sources(&|part| match part {
            Part::Site => needs_sun,
            Part::System(other) => other == option,
            _ => matches!(part, Part::Load),
        });
        let run = (is_sound && self.scenario.has("load")).then(|| self.model.power.run(option)).flatten();
        let year = run.map(|run| run.year());
        for (index, (name, of)) in FIGURES.iter().enumerate() {
            let (name, value) = (format!("power.{name}"), year.as_deref().map_or(f64::NAN, of));
            let slot = self.reading.inputs.add_figure(join(path, &name), value, sources.clone());
            self.recipe.years.extend((index == 0).then_some((option, slot)));
            self.reading.figures.push((name, slot));
        }
    }

    /// An option's figures are for its own lines alone.
    pub(super) fn forget_year(&mut self) {
        self.reading.figures.truncate(1);
    }
}
