//! An editable list: each row has its main fields in view, and the rest with its actions under More.

use leptos::prelude::*;

use super::controls::any_button;
use super::fold::{open_on_problem, settings};
use super::{bare_button, div, each, el, field, field_id, once_loaded, when};
use crate::browser::{dom, tasks};
use crate::scenario::schema::field_at;
use crate::scenario::starters::starter;
use crate::scenario::{Scenario, join, last_key, parent};
use crate::ui::state::app;
use crate::ui::state::deferred::Follow;
use crate::ui::state::watchers::watched;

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
    // The page is drawn in this same turn, and a fast typist's next key may come before a timer would.
    leptos::task::spawn_local(async move {
        for _ in 0..3 {
            leptos::task::tick().await;
        }
        if !dom::focus(&id) {
            tasks::after(0, move || _ = dom::focus(&id));
        }
    });
}

#[derive(Clone, Copy)]
enum Action {
    Earlier,
    Later,
    Duplicate,
    Delete,
}

impl Action {
    /// Gives the item's new index, or that of its copy. Nothing if it has gone.
    fn apply(self, scenario: &mut Scenario, list: &str, index: usize) -> Option<usize> {
        let new = match self {
            Action::Earlier => index.saturating_sub(1),
            Action::Later => (index + 1).min(scenario.count(list) - 1),
            Action::Duplicate => index + 1,
            Action::Delete => {
                scenario.delete(list, index);
                return None;
            }
        };
        if matches!(self, Action::Duplicate) {
            scenario.duplicate(list, index)
        } else {
            scenario.move_item(list, index, new)
        }
        Some(new)
    }
}

fn button_id(item: &str, label: &str) -> String {
    format!("{}-{}", field_id(item), label.replace(' ', "-"))
}

/// The focus goes with the item to its new place, or to the list's Add button if it has gone.
fn perform(action: Action, label: &str, item: &str, follow: Follow) {
    let (list, name) = (parent(item), app().scenario.read_untracked().item_name(item));
    let (index, mut new_index) = (item[list.len() + 1..].parse().unwrap_or(0), None);
    if !app().edit(|scenario| new_index = action.apply(scenario, list, index)) {
        return;
    }
    let new_path = new_index.map(|index| join(list, index));
    follow(item, new_path.as_deref());
    if new_path.is_none() {
        app().tell(format!("Deleted “{name}”. Undo brings it back."));
    }
    let (same_button, add_button) = (new_path.map(|path| button_id(&path, label)), field_id(list));
    tasks::after(0, move || _ = same_button.is_some_and(|id| dom::focus(&id)) || dom::focus(&add_button));
}

/// Buttons to reorder, duplicate and delete an item.
pub fn item_actions(item: &str, [earlier, later]: [&'static str; 2], follow: Follow) -> AnyView {
    let actions = [
        (earlier, Action::Earlier),
        (later, Action::Later),
        ("Duplicate", Action::Duplicate),
        ("Delete", Action::Delete),
    ];
    let button = |(label, action): (&'static str, Action)| {
        let path = item.to_owned();
        any_button(
            "",
            Some(button_id(item, label)),
            label,
            None,
            Box::new(move || perform(action, label, &path, follow)),
        )
    };
    div("buttons", actions.map(button).into())
}

/// The path of the first field in a row.
pub(super) fn first_field(row: &str) -> String {
    join(row, field_at(row).and_then(|list| list.children().first()).map_or("0", |field| field.key))
}

pub(super) fn add_row(list: &str) {
    let mut added = String::new();
    app().edit(|scenario| {
        added = scenario.push(list, starter(last_key(list)));
        if list == "parameters" {
            scenario.set(&join(&added, "name"), scenario.free_parameter_name("parameter"));
            scenario.set(&join(&added, "value"), 1);
        }
    });
    focus_soon(&first_field(&added));
}

impl List {
    /// The fields of a line that a pasted block fills.
    pub fn columns(row: &str) -> Vec<AnyView> {
        List::keys(row, crate::scenario::block::columns(parent(row)))
    }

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
            once_loaded(move |deferred| {
                let actions = (deferred.item_actions)(&row.get_value(), ["Move up", "Move down"], follow);
                div("more", vec![(self.more)(&row.get_value()), actions])
            })
        };
        let (set, was_used) = (watched(Box::new(move || settings(&inside))), RwSignal::new(false));
        let name = watched(Box::new(move || app().scenario.read().item_name(&row.read_value())));
        let button = bare_button("")
            .toggle("class", ["more-button", "more-button is-set"], move || !set.read().is_empty())
            .state("aria-expanded", move || open.get())
            .on("click", move |_| app().set_open(&row.get_value(), !open.get()))
            .text("More");
        el("div", "")
            .toggle("class", ["row", "row used"], move || was_used.get())
            .on("focusin", move |_| was_used.set(true))
            .attr("role", "group")
            .bind("aria-label", move || Some(name.get()))
            .with(el("div", self.class).attr("data-line", "").children((self.main)(path)).with(button))
            .with(el("p", "settings").live_text(move || if open.get() { String::new() } else { set.get() }))
            .child(when(move || open.get(), more))
            .view()
    }

    /// `extra` are buttons beside the one that adds a row.
    pub fn view(self, list: &str, extra: Vec<AnyView>) -> AnyView {
        let path = list.to_owned();
        let add = move || add_row(&path);
        let buttons =
            [any_button("", Some(field_id(list)), self.add_label, None, Box::new(add))].into_iter().chain(extra);
        div("list", vec![div("rows", vec![each(list, move |row| self.row(row))]), div("buttons", buttons.collect())])
    }
}
