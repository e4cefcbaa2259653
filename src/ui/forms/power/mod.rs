//! What Power asks: where, what load and what supply; and then the system's sizes.

pub mod load;
pub mod site;
pub mod supply;
pub mod system;

use leptos::prelude::*;

use crate::scenario::{Scenario, join};
use crate::ui::state::app;
use crate::ui::widgets::{Entry, switch};

/// The option that is sized. The site's supply and tariff are read from it.
fn main_option(scenario: &Scenario) -> String {
    scenario
        .sized_option()
        .map(|option| join("options", option))
        .or_else(|| scenario.simulated_options().pop())
        .unwrap_or_default()
}

fn about<T>(ask: impl Fn(&Scenario, &str) -> T) -> T {
    let scenario = app().scenario.read();
    ask(&scenario, &main_option(&scenario))
}

fn change(edit: impl Fn(&mut Scenario, &str)) {
    app().edit(|scenario| edit(scenario, &main_option(scenario)));
}

/// The field for a number wherever it is kept: in its line, or in a parameter. Absent while there is no such number.
fn traced(label: &'static str, path: impl Fn(&Scenario, &str) -> Option<String> + Send + Sync + 'static) -> AnyView {
    switch(
        move || {
            about(|scenario, option| path(scenario, option).map(|path| scenario.source_of(&path))).unwrap_or_default()
        },
        move |path| if path.is_empty() { ().into_any() } else { Entry::new(path).label(label).view() },
    )
}
