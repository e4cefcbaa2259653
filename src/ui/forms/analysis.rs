//! Choosing inputs and their ranges: for a sweep, for uncertainty, and for a lecturer's sliders and variants.

use std::sync::Arc;

use leptos::prelude::*;

use crate::analysis::measure::{Measure, measures};
use crate::analysis::{Subject, offered_inputs, suggested_range};
use crate::scenario::typed::json_number;
use crate::scenario::{Scenario, join, parent};
use crate::ui::state::app;
use crate::ui::widgets::{
    Entry, Options, button, div, field, fields, focus_soon, icon_button, keyed, section, select, switch, when,
};

/// The keys of a range's two ends, and how far from the present value they start.
#[derive(Clone, Copy)]
pub struct Ends(pub [&'static str; 2], pub f64);

pub const FROM_TO: Ends = Ends(["from", "to"], 0.5);
const LOW_HIGH: Ends = Ends(["low", "high"], 0.2);

/// Every input that can affect the subject, or any input at all.
pub fn inputs_for(subject: Option<Subject>) -> Memo<Options> {
    Memo::new(move |_| {
        let Some(results) = app().results() else { return Vec::new() };
        let paths = offered_inputs(&results, |path| subject.is_none_or(|subject| subject.uses(path)));
        paths.into_iter().map(|path| (path.to_owned(), results.scenario.label(path))).collect()
    })
}

fn with_first(first: &str, inputs: Memo<Options>) -> Options {
    [(String::new(), first.to_owned())].into_iter().chain(inputs.get()).collect()
}

/// Gives a row its input and a first range.
pub fn point_at(scenario: &mut Scenario, row: &str, input: &str, ends: Ends) {
    // Only an exercise with no variants yet is new. One that may have been shared keeps its values.
    if row == "lesson/variants/0" {
        scenario.set("lesson/distinct", true);
    }
    scenario.set(&join(row, "input"), input);
    let range = untrack(|| app().results()).and_then(|results| suggested_range(&results, input, ends.1));
    for (key, end) in ends.0.iter().zip(range.unwrap_or([0.0, 1.0])) {
        scenario.set(&join(row, key), json_number(end));
    }
}

/// Fields of `row` in the unit of the input that it names.
fn in_units_of_input(row: &str, keys: Vec<&'static str>) -> AnyView {
    let (row, input) = (row.to_owned(), join(row, "input"));
    switch(
        move || app().text(&input),
        move |input| {
            let entries =
                keys.iter().filter(|_| !input.is_empty()).map(|key| Entry::new(&join(&row, key)).like(input).view());
            entries.collect::<Vec<_>>().into_any()
        },
    )
}

fn sweep_axis(
    sweep: &'static str,
    key: &str,
    label: &'static str,
    none: &'static str,
    inputs: Memo<Options>,
) -> AnyView {
    let axis = join(sweep, key);
    let (chosen, own_input, steps) = (axis.clone(), join(&axis, "input"), join(&axis, "steps"));
    let choose = move |input: String| {
        app().edit(|scenario| {
            if input.is_empty() { scenario.put(&chosen, None) } else { point_at(scenario, &chosen, &input, FROM_TO) }
        });
    };
    let picker = Entry::new(&own_input).label(label).select(move || with_first(none, inputs), choose);
    let count = when(move || app().has(&own_input) && app().has(&join(sweep, "second/input")), move || field(&steps));
    div("fields", vec![div("whole", vec![picker]), in_units_of_input(&axis, FROM_TO.0.into()), count])
}

pub fn sweep_form(subject: Subject) -> AnyView {
    let (sweep, inputs) = (subject.sweep_path(), inputs_for(Some(subject)));
    let offered = move || {
        measures()
            .filter(|measure| measure.subject() == subject)
            .map(|measure| (measure.key.into(), measure.label.into()))
            .collect()
    };
    let current = move || Measure::of(subject, &app().text(&join(sweep, "result"))).key.into();
    let result = select("Result", offered, current, move |key| app().enter(&join(sweep, "result"), Some(key.into())));
    section(
        "Sweep",
        "Every formula that uses the input follows it. One input gives curves with their break-even points; two give a table.",
        vec![
            result,
            sweep_axis(sweep, "first", "Input to sweep", "Choose an input", inputs),
            sweep_axis(sweep, "second", "Second input, for a table", "None", inputs),
        ],
    )
}

/// Rows that each give an input a range, and a list that adds one. With a subject, only the rows that affect it.
pub fn ranges(
    list: &'static str,
    add_label: &str,
    ends: Ends,
    extra: &'static [&'static str],
    inputs: Memo<Options>,
    subject: Option<Subject>,
) -> AnyView {
    let input_of = |row: &str| app().text(&join(row, "input"));
    let rows = move || -> Vec<String> {
        let rows = (0..app().count(list)).map(|index| join(list, index));
        rows.filter(|row| subject.is_none_or(|subject| subject.uses(&input_of(row)))).collect()
    };
    let row = move |row: &str| {
        let (named, removed) = (row.to_owned(), row.to_owned());
        let name = Memo::new(move |_| app().scenario.read().label(&input_of(&named)));
        let remove = icon_button("✕", "Remove", move || {
            app().edit(|scenario| scenario.delete(parent(&removed), removed[list.len() + 1..].parse().unwrap_or(0)));
        });
        let ends = in_units_of_input(row, ends.0.iter().chain(extra).copied().collect());
        view! {
            <div class="row range" role="group" aria-label=move || name.get()>
                <div class="card-title"><strong>{move || name.get()}</strong>{remove}</div>
                <div class="fields">{ends}</div>
            </div>
        }
        .into_any()
    };
    let free = move || {
        let used: Vec<String> = rows().iter().map(|row| input_of(row)).collect();
        with_first("Choose an input", inputs).into_iter().filter(|(path, _)| !used.contains(path)).collect()
    };
    // Arrow keys change a closed list at once, so a button does the adding.
    let chosen = RwSignal::new(String::new());
    let add = button("Add", move || {
        let (input, mut added) = (chosen.get_untracked(), String::new());
        if !input.is_empty() {
            app().edit(|scenario| {
                added = scenario.push(list, serde_json::Map::new().into());
                point_at(scenario, &added, &input, ends);
            });
            chosen.set(String::new());
            focus_soon(&join(&added, ends.0[0]));
        }
    });
    let adder = div("adder", vec![select(add_label, free, move || chosen.get(), move |input| chosen.set(input)), add]);
    div("stack", vec![div("rows", vec![keyed(Box::new(rows), Arc::new(row))]), adder])
}

pub fn uncertainty_form(subject: Subject) -> AnyView {
    let list =
        ranges("analysis/ranges", "Another uncertain input", LOW_HIGH, &[], inputs_for(Some(subject)), Some(subject));
    let keys: &[&str] =
        if subject == Subject::Options { &["risk_result", "draws", "seed"] } else { &["draws", "seed"] };
    let help = "Give each uncertain input a low and a high. Its value in the scenario is the likeliest. To move several options together, use a parameter that they share.";
    div(
        "stack",
        vec![section("Uncertain inputs", help, vec![list]), section("Monte Carlo", "", vec![fields("analysis", keys)])],
    )
}
