//! Buttons and inputs that are not bound to a field of the scenario.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use leptos::prelude::*;
use web_sys::{File, HtmlInputElement};

use super::{Source, div, html, keyed};
use crate::browser::files;
use crate::text::markup::{Markup, markup};
use crate::ui::state::app;

/// Pairs of value and label.
pub type Options = Vec<(String, String)>;
type Act<T> = Box<dyn Fn(T)>;
type Take = Box<dyn Fn(&str) -> Result<String, String>>;

fn new_id() -> String {
    static COUNT: AtomicUsize = AtomicUsize::new(0);
    format!("control-{}", COUNT.fetch_add(1, Ordering::Relaxed))
}

#[inline(never)]
pub(super) fn any_button(
    class: &'static str,
    id: Option<String>,
    label: &str,
    name: Option<String>,
    act: Box<dyn Fn()>,
) -> AnyView {
    view! { <button type="button" class=class id=id aria-label=name on:click=move |_| act()>{label.to_owned()}</button> }.into_any()
}

pub fn button(label: &str, act: impl Fn() + 'static) -> AnyView {
    any_button("", None, label, None, Box::new(act))
}

pub fn primary(label: &str, act: impl Fn() + 'static) -> AnyView {
    any_button("primary", None, label, None, Box::new(act))
}

/// A button that shows a sign and is named in words.
pub fn icon_button(sign: &str, name: &str, act: impl Fn() + 'static) -> AnyView {
    any_button("icon", None, sign, Some(name.into()), Box::new(act))
}

pub fn file_button(label: &'static str, accept: Option<&'static str>, chosen: fn(File)) -> AnyView {
    let take = move |event| {
        let input: HtmlInputElement = event_target(&event);
        input.files().and_then(|files| files.get(0)).into_iter().for_each(chosen);
        // So that choosing the same file again is a change.
        input.set_value("");
    };
    view! { <label class="button">{label}<input type="file" class="unseen" accept=accept on:change=take /></label> }
        .into_any()
}

pub fn checkbox(
    label: &str,
    checked: impl Fn() -> bool + Send + Sync + 'static,
    set: impl Fn(bool) + 'static,
) -> AnyView {
    fn build(label: String, checked: Source<bool>, set: Act<bool>) -> AnyView {
        let input = view! { <input type="checkbox" prop:checked=checked on:change=move |event| set(event_target_checked(&event)) /> };
        view! { <label class="check">{input}<span>{label}</span></label> }.into_any()
    }
    build(label.into(), Box::new(checked), Box::new(set))
}

/// The bare `select`, for a label that is made elsewhere.
#[inline(never)]
pub(super) fn select_element(
    id: String,
    options: Source<Options>,
    current: Source<String>,
    choose: Act<String>,
) -> AnyView {
    let node = NodeRef::<leptos::html::Select>::new();
    let (options, current) = (Memo::new(move |_| options()), Memo::new(move |_| current()));
    Effect::new(move |shown: Option<Options>| {
        let (options, current) = (options.get(), current.get());
        let Some(select) = node.get() else { return Vec::new() };
        if shown.as_ref() != Some(&options) {
            let items: Markup = options
                .iter()
                .map(|(value, label)| markup!("<option value=\"{}\">{}</option>", value, label))
                .collect();
            select.set_inner_html(&items.into_string());
        }
        select.set_value(&current);
        options
    });
    view! { <select id=id node_ref=node on:change=move |event| choose(event_target_value(&event))></select> }.into_any()
}

#[inline(never)]
fn labelled(label: &str, id: &str, control: AnyView) -> AnyView {
    view! { <div class="field wide"><label for=id.to_owned()>{label.to_owned()}</label>{control}</div> }.into_any()
}

pub fn select(
    label: &str,
    options: impl Fn() -> Options + Send + Sync + 'static,
    current: impl Fn() -> String + Send + Sync + 'static,
    choose: impl Fn(String) + 'static,
) -> AnyView {
    let id = new_id();
    labelled(label, &id, select_element(id.clone(), Box::new(options), Box::new(current), Box::new(choose)))
}

/// Text that is not in the scenario. It starts as `text` and is never rewritten. Undo is left to the browser.
pub fn text_box(label: &str, text: &str, lines: usize, typed: impl Fn(String) + 'static) -> AnyView {
    fn build(label: &str, text: String, lines: usize, typed: Act<String>) -> AnyView {
        let id = new_id();
        let control = match lines {
            1 => view! { <input type="text" id=id.clone() value=text /> }.into_any(),
            _ => {
                view! { <textarea id=id.clone() rows=lines.to_string() spellcheck="false">{text}</textarea> }.into_any()
            }
        };
        labelled(
            label,
            &id,
            view! { <div data-own-undo="" on:input=move |event| typed(event_target_value(&event))>{control}</div> }
                .into_any(),
        )
    }
    build(label, text.into(), lines, Box::new(typed))
}

/// A box to paste a table into, with a button that uses it or says why it cannot.
pub fn paste_box(label: &str, take: impl Fn(&str) -> Result<String, String> + 'static) -> AnyView {
    fn build(label: &str, take: Take) -> AnyView {
        let (text, answer) = (RwSignal::new(String::new()), RwSignal::new(Markup::default()));
        let apply = button("Use these figures", move || {
            let said = match take(&text.get_untracked()) {
                Ok(done) => markup!("<p class=\"hint\">{}</p>", done),
                Err(fault) => markup!("<p class=\"problem\">{}</p>", fault),
            };
            answer.try_set(said);
        });
        let answer = view! { <div role="status">{html(move || answer.get())}</div> }.into_any();
        div("stack", vec![text_box(label, "", 4, move |typed| text.set(typed)), div("buttons", vec![apply]), answer])
    }
    build(label, Box::new(take))
}

/// Text to take away, with a button that copies it.
pub fn copy_box(label: &'static str, action: &str, text: impl Fn() -> String + Send + Sync + 'static) -> AnyView {
    fn build(label: &'static str, action: &str, text: Source<String>) -> AnyView {
        let (id, text) = (new_id(), Memo::new(move |_| text()));
        let area =
            view! { <textarea id=id.clone() class="code" readonly rows="3" prop:value=move || text.get()></textarea> }
                .into_any();
        let copy = primary(action, move || {
            let text = text.get_untracked();
            leptos::task::spawn_local(async move {
                match files::copy(&text).await {
                    true => app().tell("Copied."),
                    false => app().warn("The browser did not allow copying. Select the text and copy it.".into()),
                }
            });
        });
        div("stack", vec![labelled(label, &id, area), div("buttons", vec![copy])])
    }
    build(label, action, Box::new(text))
}

/// A row of buttons of which one is pressed. A label may change without its button losing the focus.
pub fn tabs(
    name: &'static str,
    options: impl Fn() -> Options + Send + Sync + 'static,
    current: impl Fn() -> String + Send + Sync + 'static,
    choose: fn(&str),
) -> AnyView {
    fn build(name: &'static str, options: Source<Options>, current: Source<String>, choose: fn(&str)) -> AnyView {
        let (options, current) = (Memo::new(move |_| options()), Memo::new(move |_| current()));
        let tab = move |value: &str| {
            let value = StoredValue::new(value.to_owned());
            let label = move || {
                options.read().iter().find(|option| option.0 == *value.read_value()).map(|option| option.1.clone())
            };
            let pressed = move || (*current.read() == *value.read_value()).to_string();
            view! { <button type="button" aria-pressed=pressed on:click=move |_| choose(&value.get_value())>{label}</button> }.into_any()
        };
        let buttons =
            keyed(Box::new(move || options.read().iter().map(|option| option.0.clone()).collect()), Arc::new(tab));
        view! { <div class="tabs" role="group" aria-label=name>{buttons}</div> }.into_any()
    }
    build(name, Box::new(options), Box::new(current), choose)
}
