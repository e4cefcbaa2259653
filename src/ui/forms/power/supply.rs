//! The grid, its outages and its tariff.

use leptos::prelude::*;
use serde_json::Value;

use super::{about, change, traced};
use crate::scenario::power::supply::{SUPPLIES, Supply, grid_of};
use crate::scenario::power::tariff::{BANDS, Exports, Pricing, WEIGHTS};
use crate::scenario::{Scenario, join};
use crate::text::MONTHS;
use crate::ui::state::app;
use crate::ui::widgets::{button, div, field, hint, section, select, switch, tabs, when};

const PRICINGS: [(Pricing, &str); 3] =
    [(Pricing::Flat, "One price"), (Pricing::Blocks, "Blocks of units"), (Pricing::Bands, "By time of day")];
const EXPORTS: [(Exports, &str); 3] =
    [(Exports::NetMetered, "Net metered"), (Exports::Sold, "Sold at a price"), (Exports::Forbidden, "Not allowed")];

/// The hours of a day, each a button. Those that are pressed have the value `marked` in a series of the grid.
fn hour_strip(
    name: &'static str,
    key: &'static str,
    marked: impl Fn(&Scenario, &str) -> Option<Value> + Copy + Send + Sync + 'static,
) -> AnyView {
    let day = Memo::new(move |_| {
        about(|scenario, option| {
            let (series, marked) = (scenario.get(&join(&grid_of(option), key))?.as_array()?, marked(scenario, option));
            (series.len() == 24)
                .then(|| series.iter().map(|value| Some(value) == marked.as_ref()).collect::<Vec<bool>>())
        })
    });
    let hour = move |hour: usize| {
        let toggle = move |_| {
            change(|scenario, option| {
                marked(scenario, option).iter().for_each(|marked| scenario.toggle_hour(option, key, hour, marked))
            })
        };
        let pressed = move || day.read().as_ref().is_some_and(|day| day[hour]).to_string();
        view! { <button type="button" aria-label=format!("{hour}:00 to {}:00", hour + 1) aria-pressed=pressed on:click=toggle>{hour.to_string()}</button> }.into_any()
    };
    let longer = when(
        move || day.read().is_none(),
        || hint("These differ from day to day. Tapping an hour starts again with one timetable for every day."),
    );
    view! { <fieldset><legend>{name}</legend><div class="hours">{(0..24).map(hour).collect::<Vec<_>>()}</div>{longer}</fieldset> }.into_any()
}

fn in_bill(key: String) -> impl Fn(&Scenario, &str) -> Option<String> {
    move |scenario, option| Some(join(&scenario.bill_line(option)?, &key))
}

fn blocks(count: usize) -> AnyView {
    let block = |block: usize| {
        let part = |label, key: &str| traced(label, in_bill(format!("tiers/{block}/{key}")));
        let parts = vec![part("Up to, a month", "up_to"), part("Price", "unit_cost")];
        view! { <div class="fields" role="group" aria-label=format!("Block {}", block + 1)>{parts}</div> }.into_any()
    };
    let buttons = vec![
        button("Add a block", || change(Scenario::add_block)),
        button("Remove the last block", || change(|scenario, _| scenario.remove_last_block())),
    ];
    let rest = [
        div("fields", vec![traced("Price beyond that", in_bill("unit_cost".into()))]),
        div("buttons", buttons),
        hint("Every month is priced as a twelfth of the year."),
    ];
    div("stack", (0..count).map(block).chain(rest).collect())
}

fn bands() -> AnyView {
    let price = |label, band: usize| {
        traced(label, move |scenario, _| {
            Some(format!("parameters/{}/value", scenario.find_parameter(BANDS[band].parameter)?))
        })
    };
    let strip = |name, band: usize| {
        hour_strip(name, WEIGHTS, move |scenario, option| scenario.band_weight(option, &BANDS[band]))
    };
    let prices =
        vec![traced("Usual price", in_bill("unit_cost".into())), price("Peak price", 0), price("Cheap price", 1)];
    div("stack", vec![div("fields", prices), strip("Peak hours", 0), strip("Cheap hours", 1)])
}

fn settlement() -> AnyView {
    let months = || {
        let yearly = MONTHS.iter().zip(1..).map(|(name, month): (_, u8)| (month.to_string(), format!("Each {name}")));
        [(String::new(), "Every month".into())].into_iter().chain(yearly).collect()
    };
    let current = || {
        about(|scenario, option| scenario.get(&join(&grid_of(option), "settle_month")).map(Value::to_string))
            .unwrap_or_default()
    };
    select("Spare credit is paid out", months, current, |month| {
        change(|scenario, _| scenario.put_in_grids("settle_month", month.parse::<u8>().ok().map(Into::into)))
    })
}

fn choice<T: Copy + PartialEq + Sync>(
    label: &str,
    choices: &'static [(T, &str)],
    current: fn(&Scenario, &str) -> T,
    set: fn(&mut Scenario, &str, T),
) -> AnyView {
    let words =
        move || choices.iter().find(|(choice, _)| *choice == about(current)).map_or("", |(_, words)| words).into();
    select(
        label,
        move || choices.iter().map(|(_, words)| (words.to_string(), words.to_string())).collect(),
        words,
        move |chosen| {
            for (choice, _) in choices.iter().filter(|(_, words)| *words == chosen) {
                change(|scenario, option| set(scenario, option, *choice));
            }
        },
    )
}

fn tariff() -> AnyView {
    let pricing = choice("Tariff", &PRICINGS, Scenario::pricing, |scenario, option, pricing| {
        let exports = scenario.exports(option);
        if scenario.pricing(option) != Pricing::Flat {
            app().tell("The earlier tariff’s prices were removed. Undo brings them back.");
        }
        if (pricing, exports) == (Pricing::Bands, Exports::NetMetered) {
            app().tell("Exports are now sold at a price, as net metering cannot go with time bands here.");
        }
        scenario.set_tariff(option, pricing, exports);
    });
    let exports = choice("Exports are", &EXPORTS, Scenario::exports, |scenario, option, exports| {
        let clashes = (scenario.pricing(option), exports) == (Pricing::Bands, Exports::NetMetered);
        if clashes {
            app().tell("The tariff is now one price, as net metering cannot go with time bands here.");
        }
        scenario.set_tariff(option, if clashes { Pricing::Flat } else { scenario.pricing(option) }, exports);
    });
    let shape = || {
        about(|scenario, option| {
            (
                scenario.pricing(option),
                scenario.bill_line(option).map_or(0, |line| scenario.count(&join(&line, "tiers"))),
            )
        })
    };
    let is_flat = move || shape().0 == Pricing::Flat;
    let prices = switch(
        move || format!("{} {}", shape().0 as u8, shape().1),
        move |_| match shape() {
            (Pricing::Flat, _) => ().into_any(),
            (Pricing::Blocks, count) => blocks(count),
            (Pricing::Bands, _) => bands(),
        },
    );
    let selling = switch(
        || about(|scenario, option| format!("{} {option}", scenario.exports(option) as u8)),
        |_| {
            let price =
                traced("Export price", |scenario, option| Some(join(&scenario.export_line(option)?, "unit_cost")));
            match about(Scenario::exports) {
                Exports::NetMetered => vec![price, settlement()].into_any(),
                Exports::Sold => price,
                Exports::Forbidden => ().into_any(),
            }
        },
    );
    let flat = when(is_flat, || traced("Electricity price", in_bill("unit_cost".into())));
    div("stack", vec![div("fields", vec![pricing, flat]), prices, div("fields", vec![exports, selling])])
}

pub fn export_limit(option: &str) -> AnyView {
    let grid = grid_of(option);
    let limit = join(&grid, "export_limit_kw");
    when(move || app().has(&grid), move || field(&limit))
}

pub fn form() -> AnyView {
    let supply = || about(Scenario::supply);
    let choose = |words: &str| {
        for (supply, ..) in SUPPLIES.iter().filter(|(_, known, _)| *known == words) {
            let before = untrack(|| about(Scenario::supply));
            app().edit(|scenario| scenario.set_supply(*supply));
            match (before, *supply) {
                (Supply::Outages, Supply::Grid) => app().tell("The outages were removed. Undo brings them back."),
                (Supply::Grid | Supply::Outages, Supply::OffGrid) => {
                    app().tell("The tariff was removed. Undo brings it back.")
                }
                _ => {}
            }
        }
    };
    let names = || SUPPLIES.map(|(_, words, _)| (words.into(), words.into())).into();
    let parts = vec![
        tabs("Supply", names, move || SUPPLIES[supply() as usize].1.into(), choose),
        when(
            move || supply() == Supply::Outages,
            || hour_strip("Hours with no grid", "available", |_, _| Some(0.into())),
        ),
        when(move || supply() != Supply::OffGrid, tariff),
    ];
    section(
        "What supply?",
        "It holds for every option. The lines for bills and fuel are added to each and taken away to match.",
        parts,
    )
}
