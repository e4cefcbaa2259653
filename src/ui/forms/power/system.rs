//! An option's PV, battery and genset: their sizes, their details and prices, and the sizes that a search tries.

use std::sync::Arc;

use leptos::prelude::*;

use super::supply::export_limit;
use crate::scenario::power::equipment::{BATTERY, GENSET, PARTS, PV, Part};
use crate::scenario::{Scenario, join};
use crate::ui::forms::option::{for_option, option_tabs};
use crate::ui::state::app;
use crate::ui::widgets::{
    Entry, button, checkbox, div, either, field, fields, fold, hint, keyed, section, switch, when,
};

fn parameter_path(scenario: &Scenario, name: &str) -> Option<String> {
    Some(format!("parameters/{}/value", scenario.find_parameter(name)?))
}

/// The field that sets each size that the option has.
fn size_paths(scenario: &Scenario, option: &str) -> Vec<String> {
    let path = |part: Part| {
        let parameter = scenario.size_parameter(option, part).and_then(|name| parameter_path(scenario, &name));
        parameter.unwrap_or_else(|| join(&part.path(option), part.size))
    };
    let mut paths: Vec<String> = PARTS.into_iter().filter(|part| scenario.has(&part.path(option))).map(path).collect();
    paths.dedup();
    paths
}

fn named_fields(paths: impl Fn(&Scenario) -> Vec<String> + Send + Sync + 'static, prefix: &'static str) -> AnyView {
    let entry = move |path: &str| Entry::new(path).label("").apart_from_line().id_prefix(prefix).view();
    div("fields", vec![keyed(Box::new(move || paths(&app().scenario.read())), Arc::new(entry))])
}

fn details(option: &str, part: Part, title: &'static str, keys: &'static [&'static str]) -> AnyView {
    let (path, option) = (part.path(option), option.to_owned());
    let present = path.clone();
    when(
        move || app().has(&present),
        move || {
            let (path, option, inside) =
                (path.clone(), option.clone(), keys.iter().map(|key| join(&path, key)).collect::<Vec<_>>());
            fold(title, &inside.iter().map(String::as_str).collect::<Vec<_>>(), move || match part == PV {
                true if app().has(&join(&path, "hourly_kw_per_kwp")) => {
                    hint("The output is given hour by hour, with its slope and losses in it.")
                }
                true => div(
                    "fields",
                    keys.iter().map(|key| field(&join(&path, key))).chain([export_limit(&option)]).collect(),
                ),
                false => fields(&path, keys),
            })
        },
    )
}

/// The price of each line but the grid's, and then the parameters that ask a question and are not shown elsewhere.
fn price_paths(scenario: &Scenario, option: &str) -> Vec<String> {
    let lines = ["components", "yearly"]
        .map(|key| join(option, key))
        .into_iter()
        .flat_map(|list| (0..scenario.count(&list)).map(move |index| join(&list, index)));
    let asked = (0..scenario.count("parameters")).filter(|index| scenario.has(&format!("parameters/{index}/label")));
    let price = |line: String| scenario.source_of(&join(&line, "unit_cost"));
    let mut shown: Vec<String> =
        [scenario.bill_line(option), scenario.export_line(option)].into_iter().flatten().map(price).collect();
    shown.extend(size_paths(scenario, option));
    let all = lines.map(price).chain(asked.map(|index| format!("parameters/{index}/value")));
    all.filter(|path| {
        !shown.contains(path) && {
            shown.push(path.clone());
            true
        }
    })
    .collect()
}

fn range(option: &str, part: Part) -> AnyView {
    let option = option.to_owned();
    switch(
        move || app().scenario.read().size_parameter(&option, part).unwrap_or_default(),
        |name| {
            let Some(path) = parameter_path(&app().scenario.read(), name) else { return ().into_any() };
            let (label, name) = (app().scenario.read().label(&path), StoredValue::new(name.to_owned()));
            let row = move || app().scenario.read().row_varying(&name.read_value());
            let varies = checkbox(
                &format!("Vary {label}"),
                move || row().is_some(),
                move |wanted| {
                    app().edit(|scenario| scenario.let_vary(&name.get_value(), wanted));
                },
            );
            let ends = switch(
                move || row().map(|row| join("sizing/vary", row)).unwrap_or_default(),
                |row| if row.is_empty() { ().into_any() } else { fields(row, &["from", "to", "step"]) },
            );
            view! { <div class="stack tight" role="group" aria-label=label>{varies}{ends}</div> }.into_any()
        },
    )
}

fn equipment(option: &str) -> AnyView {
    let option = StoredValue::new(option.to_owned());
    let add = |part: Part| {
        let fit = move || {
            app().edit(|scenario| scenario.fit(&option.get_value(), part));
            app().tell(format!("Added {}, with its lines. Their prices are illustrative.", part.noun));
        };
        when(move || !app().has(&part.path(&option.read_value())), move || button(&format!("Add {}", part.noun), fit))
    };
    let path = option.get_value();
    let is_sized = move || {
        app().scenario.read().sized_option().is_some_and(|sized| join("options", sized) == *option.read_value())
    };
    let ranges = move || {
        let parts = PARTS.map(|part| range(&option.get_value(), part));
        div("stack", parts.into_iter().chain([div("fields", vec![field("sizing/max_unmet")])]).collect())
    };
    let folds = vec![
        fold("Prices and allowances", &[], move || {
            named_fields(move |scenario| price_paths(scenario, &option.read_value()), "price-")
        }),
        when(is_sized, move || fold("Sizes to try", &["sizing/max_unmet"], ranges)),
        details(
            &path,
            PV,
            "PV",
            &["slope", "azimuth", "losses", "temperature_coefficient", "dc_ac_ratio", "inverter_efficiency"],
        ),
        details(
            &path,
            BATTERY,
            "Battery",
            &["min_charge", "reserve", "round_trip", "c_rate", "cycles", "calendar_years"],
        ),
        details(
            &path,
            GENSET,
            "Genset",
            &["dispatch", "stop_charge", "min_load", "idle_l_per_kwh", "l_per_kwh", "life_hours"],
        ),
    ];
    let sizes = named_fields(move |scenario| size_paths(scenario, &option.read_value()), "");
    div("stack tight", vec![sizes, div("buttons", PARTS.map(add).into()), div("folds", folds)])
}

pub fn form() -> AnyView {
    let own = for_option(|option| {
        let (power, option) = (join(option, "power"), StoredValue::new(option.to_owned()));
        let simulate = move || _ = app().edit(|scenario| scenario.simulate_option(&option.get_value()));
        either(
            move || app().has(&power),
            move |is_simulated| match is_simulated {
                true => equipment(&option.get_value()),
                false => div("buttons", vec![button("Give this option a power system", simulate)]),
            },
        )
    });
    section("The system", "Its lines under Costs follow these sizes. A size of 0 means none.", vec![option_tabs(), own])
}
