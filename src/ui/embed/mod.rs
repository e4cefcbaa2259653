//! The embedded view: compact, never touching the library, and answering the page that holds it.

pub mod builder;
mod exercise;
mod panels;

use leptos::prelude::*;

use super::state::app;
use super::state::sliding::Slider;
use super::widgets::{announcer, button, copy_box, div, html, notice, results_frame, slider, switch, when};
use crate::browser::dom::{self, SizeWatch};
use crate::browser::host::{self, Request};
use crate::evaluation::json;
use crate::files::link::{Link, fragment};
use crate::scenario::Scenario;
use crate::scenario::examples::first_example;
use crate::teaching::exercise::{Stepped, variant};
use crate::text::markup::markup;

/// What the lecturer set, before any slider or variant; or why the link could not be read.
type Original = RwSignal<Result<Scenario, String>>;

thread_local! {
    static ORIGINAL: Original = RwSignal::new(Err(String::new()));
    /// Absent while the box holds something that is no variant number.
    static VARIANT: RwSignal<Option<u32>> = RwSignal::new(Some(0));
}

fn original() -> Original {
    ORIGINAL.with(|signal| *signal)
}

fn variant_number() -> RwSignal<Option<u32>> {
    VARIANT.with(|signal| *signal)
}

fn reset() {
    if let Ok(scenario) = original().get_untracked() {
        app().show(variant(&scenario, variant_number().get_untracked().unwrap_or(0)).unwrap_or(scenario));
        app().chosen_option.set(app().scenario.read_untracked().sized_option().unwrap_or(0));
    }
}

fn load(scenario: Result<Scenario, String>, variant: u32) {
    original().set(scenario);
    variant_number().set(Some(variant));
    reset();
}

fn follow(link: Link) {
    load(link.scenario.unwrap_or_else(|| Ok(first_example())), link.variant);
}

/// A scenario that cannot be read changes nothing, and its problem is the result.
fn answer(event: web_sys::Event) {
    let Some(request) = Request::read(&event) else { return };
    let refused =
        request.load.as_deref().and_then(|text| Scenario::parse(text).map(|scenario| load(Ok(scenario), 0)).err());
    let scenario = app().scenario.get_untracked();
    request.answer(&scenario.to_json(), &refused.map_or_else(|| json::evaluate(&scenario), json::unreadable));
}

fn stepped_slider(index: usize, stepped: Stepped) -> AnyView {
    let (from, to, step) = (stepped.from, stepped.value(stepped.steps), stepped.step);
    slider(format!("slider-{index}"), Slider { input: stepped.input, from, to, step })
}

fn body() -> AnyView {
    if variant_number().get().is_none() {
        return view! { <p class="problem" role="alert">"A variant number is a whole number from 1, such as 7."</p> }
            .into_any();
    }
    let scenario = app().scenario.get();
    let faults =
        ["lesson/sliders", "lesson/variants"].into_iter().filter_map(|list| Stepped::all(&scenario, list).err());
    let faults: crate::text::markup::Markup =
        faults.map(|problem| markup!("<p class=\"problem\">{}</p>", scenario.explain(&problem))).collect();
    let sliders = Stepped::all(&scenario, "lesson/sliders").unwrap_or_default();
    let sliders = div(
        "sliders",
        sliders.into_iter().enumerate().map(|(index, stepped)| stepped_slider(index, stepped)).collect(),
    );
    let content = if scenario.count("lesson/hidden") > 0 { exercise::view() } else { panels::view(&[]) };
    div("stack", vec![html(move || faults.clone()), sliders, results_frame("panels", true, vec![content])])
}

fn variant_box() -> AnyView {
    let choose = |event: web_sys::Event| {
        let typed = event_target_value(&event);
        variant_number().set(if typed.trim().is_empty() {
            Some(0)
        } else {
            typed.trim().parse().ok().filter(|number| *number > 0)
        });
        reset();
    };
    let number = variant_number().get_untracked().filter(|number| *number > 0).map(|number| number.to_string());
    let unset = when(
        || variant_number().get() == Some(0),
        || super::widgets::hint("Enter your variant number, a whole number from 1, to get your own figures."),
    );
    view! { <div class="adder"><div class="field"><label for="variant">"Variant number"</label><input id="variant" type="text" inputmode="numeric" value=number on:input=choose /></div>{unset}</div> }.into_any()
}

fn loaded() -> AnyView {
    let full = || dom::address() + &fragment(&app().scenario.read(), false, "", app().option.get());
    // A sandbox may forbid new tabs and gives no sign of it, so there the address is shown as well.
    let blocked = RwSignal::new(false);
    view! {
        <div class="embed-title">
            <h1>{|| app().scenario.read().name().to_owned()}</h1>
            {button("Reset", reset)}
            <a class="button" target="_blank" rel="noopener" href=full on:click=move |_| blocked.set(host::is_sandboxed())>"Open in full"</a>
        </div>
        {when(move || blocked.get(), move || copy_box("If no tab opened, copy this address into one", "Copy address", full))}
        {when(|| app().count("lesson/variants") > 0, variant_box)}
        {switch(|| app().epoch.get().to_string(), |_| body())}
    }
    .into_any()
}

pub fn page(link: Link) -> AnyView {
    follow(link);
    app().publish();
    dom::listen(&dom::window(), "message", answer);
    dom::listen(&dom::window(), "hashchange", |_| match Link::read(&dom::fragment()) {
        link if link.embed => follow(link),
        _ => _ = dom::window().location().reload(),
    });
    let node = NodeRef::<leptos::html::Main>::new();
    Effect::new(move |_: Option<Option<SizeWatch>>| {
        let main = node.get()?;
        let measured = main.clone();
        SizeWatch::new(
            &main,
            Box::new(move || host::report_height(measured.get_bounding_client_rect().height().ceil() as i32)),
        )
    });
    let content = switch(
        || original().read().as_ref().err().cloned().unwrap_or_default(),
        |fault| match fault {
            "" => loaded(),
            fault => view! { <h1>"Lifecost"</h1><p class="problem" role="alert">{fault.to_owned()}</p> }.into_any(),
        },
    );
    view! { <main class="embed stack" node_ref=node>{content}{notice(false)}{announcer(panels::sentence)}</main> }
        .into_any()
}
