//! An editable list: each row has its main fields in view, and the rest with its actions under More.

use leptos::prelude::*;

use super::controls::any_button;
use super::fold::{any_set, open_on_problem};
use super::{div, each, field, field_id, when};
use crate::browser::{dom, tasks};
use crate::scenario::starters::starter;
use crate::scenario::{Scenario, join, parent};
use crate::ui::state::app;

#[derive(Clone, Copy)]
pub struct List {
    /// The CSS classes that lay out a row.
    pub class: &'static str,
    pub add_label: &'static str,
    /// The fields in view.
    pub main: fn(&str) -> Vec<AnyView>,
    /// The keys under More, and the form for them.
    pub more_keys: &'static [&'static str],
    pub more: fn(&str) -> AnyView,
}

/// Puts the focus on the field at `path`, once it has been drawn.
pub fn focus_soon(path: &str) {
    let id = field_id(path);
    tasks::after(0, move || _ = dom::focus(&id));
}

/// Reorder, duplicate and delete. `follow` is told the item's new path, or that it has gone.
pub fn item_actions(item: &str, ways: [&'static str; 2], follow: fn(&str, Option<&str>)) -> AnyView {
    let act = |label: &'static str, change: fn(&mut Scenario, &str, usize) -> Option<usize>| {
        let item = item.to_owned();
        let id = move |item: &str| format!("{}-{}", field_id(item), label.replace(' ', "-"));
        any_button(
            "",
            Some(id(&item)),
            label,
            None,
            Box::new(move || {
                let list = parent(&item);
                let (index, mut moved) = (item[list.len() + 1..].parse().unwrap_or(0), None);
                let name = untrack(|| app().scenario.read().item_name(&item));
                if app().edit(|scenario| moved = change(scenario, list, index)) {
                    let moved = moved.map(|index| join(list, index));
                    follow(&item, moved.as_deref());
                    let (same_button, add_button) = (moved.as_deref().map(id), field_id(list));
                    tasks::after(0, move || {
                        _ = same_button.is_some_and(|id| dom::focus(&id)) || dom::focus(&add_button)
                    });
                    if moved.is_none() {
                        app().tell(format!("Deleted “{name}”. Undo brings it back."));
                    }
                }
            }),
        )
    };
    div(
        "buttons",
        vec![
            act(ways[0], |scenario, list, index| {
                Some(index.saturating_sub(1)).inspect(|to| scenario.move_item(list, index, *to))
            }),
            act(ways[1], |scenario, list, index| {
                Some((index + 1).min(scenario.count(list) - 1)).inspect(|to| scenario.move_item(list, index, *to))
            }),
            act("Duplicate", |scenario, list, index| Some(index + 1).inspect(|_| scenario.duplicate(list, index))),
            act("Delete", |scenario, list, index| {
                scenario.delete(list, index);
                None
            }),
        ],
    )
}

impl List {
    /// Plain fields, by key.
    pub fn keys(row: &str, keys: &[&str]) -> Vec<AnyView> {
        keys.iter().map(|key| field(&join(row, key))).collect()
    }

    fn row(self, path: &str) -> AnyView {
        let inside: Vec<String> = self.more_keys.iter().map(|key| join(path, key)).collect();
        open_on_problem(path.into(), inside.clone());
        let row = StoredValue::new(path.to_owned());
        let open = Memo::new(move |_| app().is_open(&row.read_value()));
        let more = move || {
            let follow = |old: &str, new: Option<&str>| {
                app().set_open(old, false);
                new.into_iter().for_each(|new| app().set_open(new, true));
            };
            div(
                "more",
                vec![(self.more)(&row.get_value()), item_actions(&row.get_value(), ["Move up", "Move down"], follow)],
            )
        };
        view! {
            <div class="row" role="group" aria-label=move || app().scenario.read().item_name(&row.read_value())>
                <div class=self.class>
                    {(self.main)(path)}
                    <button
                        type="button"
                        class="more-button"
                        class:is-set=move || any_set(&inside)
                        aria-expanded=move || open.get().to_string()
                        on:click=move |_| app().set_open(&row.get_value(), !open.get_untracked())
                    >
                        "More"
                    </button>
                </div>
                {when(move || open.get(), more)}
            </div>
        }
        .into_any()
    }

    /// `extra` are buttons beside the one that adds a row.
    pub fn view(self, list: &str, extra: Vec<AnyView>) -> AnyView {
        let path = list.to_owned();
        let add = move || {
            let mut added = String::new();
            app().edit(|scenario| {
                added = scenario.push(&path, starter(path.rsplit('/').next().unwrap_or("")));
                if path == "parameters" {
                    scenario.set(&join(&added, "name"), scenario.free_parameter_name("parameter"));
                    scenario.set(&join(&added, "value"), 1);
                }
            });
            focus_soon(&join(&added, "name"));
        };
        let buttons =
            [any_button("", Some(field_id(list)), self.add_label, None, Box::new(add))].into_iter().chain(extra);
        div("list", vec![div("rows", vec![each(list, move |row| self.row(row))]), div("buttons", buttons.collect())])
    }
}
