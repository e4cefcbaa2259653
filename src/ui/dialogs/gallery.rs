//! The worked examples and the templates, to choose from.

use leptos::prelude::*;

use crate::scenario::examples::{GROUPS, Group, example};
use crate::ui::actions::quoting;
use crate::ui::state::session;
use crate::ui::widgets::div;

fn card(file: &'static str) -> AnyView {
    let scenario = example(file);
    let open = move |_| {
        let mut scenario = example(file);
        if scenario.has("quote") {
            quoting::begin_template(&mut scenario);
            session::open_and_keep(scenario);
        } else {
            session::open_unsaved(scenario);
        }
    };
    let [name, description, credit, note] =
        ["name", "description", "credit", "note"].map(|key| scenario.text(key).to_owned());
    let note = (!note.is_empty()).then(|| format!(" Note: {note}"));
    view! { <div class="example"><button type="button" on:click=open>{name}</button><p>{description}</p><p class="hint">{credit}{note}</p></div> }.into_any()
}

pub fn cards(group: Group) -> AnyView {
    div("examples", group.files.iter().map(|(file, _)| card(file)).collect())
}

pub fn view() -> AnyView {
    div("stack", GROUPS.map(|group| view! { <h3>{group.title}</h3>{cards(group)} }.into_any()).into())
}
