//! The embedded view: compact, never touching the library, and answering the page that holds it.

pub mod builder;
mod class;
mod exercise;
mod panels;
pub mod sharing;
mod student;

use std::sync::Arc;

use leptos::prelude::*;

use super::state::app;
use super::state::sliding::Slider;
use super::widgets::{announcer, button, changes, copy_box, div, html, notice, results_frame, slider, switch, when};
use crate::browser::dom::{self, SizeWatch};
use crate::browser::host::{self, Request};
use crate::evaluation::json;
use crate::files::link::{Link, fragment};
use crate::scenario::Scenario;
use crate::scenario::examples::first_example;
use crate::teaching::exercise::Stepped;
use crate::text::markup::{Markup, markup};
use student::{Lesson, lesson, load, reset};

fn follow(link: Link) {
    let (student, option) =
        (Some(link.variant).filter(|typed| !typed.is_empty()), Some(link.option).filter(|at| *at > 0));
    load(link.scenario.unwrap_or_else(|| Ok(first_example())), student, option);
}

/// A scenario that cannot be read changes nothing, and its problem is the result.
fn answer(event: web_sys::Event) {
    let Some(request) = Request::read(&event) else { return };
    let refused = request
        .load
        .as_deref()
        .and_then(|text| Scenario::parse(text).map(|scenario| load(Ok(scenario), Some(String::new()), None)).err());
    let scenario = app().scenario.get_untracked();
    request.answer(&scenario.to_json(), &refused.map_or_else(|| json::evaluate(&scenario), json::unreadable));
}

fn stepped_slider(index: usize, stepped: Stepped) -> AnyView {
    let (from, to, step) = (stepped.from, stepped.value(stepped.steps), stepped.step);
    slider(format!("slider-{index}"), Slider { input: stepped.input, from, to, step })
}

fn body(lesson: &Lesson) -> AnyView {
    let scenario = app().scenario.get();
    let (sliders, class) = (Stepped::all(&scenario, "lesson/sliders"), lesson.class.as_ref());
    let faults = [sliders.as_ref().err(), class.err()].into_iter().flatten();
    let faults: Markup =
        faults.map(|problem| markup!("<p class=\"problem\">{}</p>", scenario.explain(problem))).collect();
    let faults = html(move || faults.clone());
    if lesson.number().is_none() {
        return faults;
    }
    let sliders = sliders.unwrap_or_default().into_iter().enumerate();
    let sliders = div("sliders", sliders.map(|(index, stepped)| stepped_slider(index, stepped)).collect());
    match scenario.count("lesson/hidden") {
        0 => div("stack", vec![faults, sliders, results_frame("panels", true, vec![panels::view(&[])])]),
        _ => div("stack", vec![faults, exercise::view(lesson, sliders)]),
    }
}

fn loaded(lesson: Arc<Lesson>) -> AnyView {
    let full = || dom::address() + &fragment(&app().scenario.read(), false, "", app().option.get());
    // A tab that a sandbox lets open may still be unable to run, so there the address is shown in any case.
    let in_doubt = RwSignal::new(false);
    let open = move |event: web_sys::MouseEvent| {
        event.prevent_default();
        in_doubt.set(!host::open_tab(&untrack(full)) || host::is_sandboxed());
    };
    let link = (!lesson.scenario.flag("lesson/embed_only"))
        .then(|| view! { <a class="button" target="_blank" rel="noopener" href=full on:click=open>"Open in full"</a> });
    let reset = (lesson.scenario.count("lesson/sliders") > 0).then(|| button("Reset", reset));
    let explained = move || {
        let why = super::widgets::hint("The page around this frame may not let it open tabs.");
        div("stack tight", vec![why, copy_box("If no tab opened, copy this address into one", "Copy address", full)])
    };
    view! {
        <div class="embed-title"><h1>{|| app().scenario.read().name().to_owned()}</h1>{reset}{link}</div>
        {when(move || in_doubt.get(), explained)}
        {student::variant_box(lesson.clone())}
        {switch(|| app().epoch.get().to_string(), move |_| body(&lesson))}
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
    let content = move || match lesson() {
        Ok(lesson) => loaded(lesson),
        Err(fault) => view! { <h1>"Lifecost"</h1><p class="problem" role="alert">{fault}</p> }.into_any(),
    };
    let content = switch(changes(|| drop(lesson())), move |_| content());
    view! { <main class="embed stack" node_ref=node>{content}{notice(false)}{announcer(panels::sentence)}</main> }
        .into_any()
}
