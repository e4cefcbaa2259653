//! The named parameters, which may use each other in any order.

use crate::scenario::formula::name_fault;
use crate::scenario::inputs::{Inputs, Slot, formula_of};
use crate::scenario::schema::{ANY, ROOT, Range, field_at};
use crate::scenario::{Problem, Reason, Scenario, join};

/// From the parameter's own least and most, if it has them.
fn range_of(scenario: &Scenario, row: &str, problems: &mut Vec<Problem>) -> Range {
    let mut limit = |key: &str, otherwise: f64| match join(row, key) {
        path if scenario.has(&path) => {
            scenario.setting(&path).map_err(|problem| problems.push(problem)).unwrap_or(otherwise)
        }
        _ => otherwise,
    };
    Range { min: limit("min", ANY.min), max: limit("max", ANY.max), ..ANY }
}

/// Computes each parameter once all that it reads are known. What is left over then goes round in a circle.
fn compute_in_order(inputs: &mut Inputs, names: &[&str], problems: &mut Vec<Problem>) {
    let mut is_waiting = vec![true; names.len()];
    while let Some(ready) =
        (0..names.len()).find(|index| is_waiting[*index] && !inputs.list[*index].reads(&|read| is_waiting[read]))
    {
        is_waiting[ready] = false;
        inputs.compute(Slot(ready), problems);
    }
    let waiting = || (0..names.len()).filter(|index| is_waiting[*index]);
    for index in waiting() {
        let input = &inputs.list[index];
        let through = waiting().find(|other| input.reads(&|read| read == *other)).unwrap_or(index);
        problems.push(Problem::new(&input.path, Reason::Circular { through: names[through].into() }));
    }
}

/// The parameters' names, and inputs whose first slots hold their values in the same order.
pub fn resolve<'a>(scenario: &'a Scenario, problems: &mut Vec<Problem>) -> (Vec<&'a str>, Inputs) {
    let rows: Vec<String> = (0..scenario.count("parameters")).map(|index| join("parameters", index)).collect();
    let names: Vec<&str> = rows.iter().map(|row| scenario.text(&join(row, "name")).trim()).collect();
    let mut inputs = Inputs::default();
    for (index, row) in rows.iter().enumerate() {
        let fault = name_fault(names[index]).or(names[..index].contains(&names[index]).then_some(Reason::NameTaken));
        problems.extend(fault.map(|reason| Problem::new(join(row, "name"), reason)));
        let (path, find) = (join(row, "value"), |name: &str| names.iter().position(|known| *known == name));
        let formula = formula_of(field_at(&path).unwrap_or(&ROOT), scenario.get(&path), &find);
        inputs.add(path, range_of(scenario, row, problems), formula, problems);
    }
    compute_in_order(&mut inputs, &names, problems);
    (names, inputs)
}
