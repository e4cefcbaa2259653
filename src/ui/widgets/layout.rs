//! Containers, and parts that come and go.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use leptos::prelude::*;

use super::{Build, Source, bare_button, el};
use crate::report::Report;
use crate::text::markup::Markup;
use crate::ui::state::{app, deferred};

#[inline(never)]
pub fn div(class: &'static str, children: Vec<AnyView>) -> AnyView {
    el("div", class).children(children).view()
}

#[inline(never)]
pub fn hint(text: &str) -> AnyView {
    el("p", "hint").text(text).view()
}

#[inline(never)]
pub fn heading(text: &'static str) -> AnyView {
    el("h2", "").text(text).view()
}

/// A titled card of a form. Its ? button shows each field's explanation, and `about`, or else what
/// `scenario/schema/help.rs` has under its title.
pub fn section(title: &'static str, about: &'static str, children: Vec<AnyView>) -> AnyView {
    any_section("card", title, about, children)
}

/// The same, where the fields speak for themselves: the title is for screen readers, and the ? stands beside them.
pub fn strip(title: &'static str, about: &'static str, children: Vec<AnyView>) -> AnyView {
    any_section("card strip", title, about, children)
}

#[inline(never)]
fn any_section(class: &'static str, title: &'static str, about: &'static str, children: Vec<AnyView>) -> AnyView {
    let explained = RwSignal::new(false);
    let listed = move || deferred::loaded().map_or("", |deferred| (deferred.about_card)(title));
    let about = move || if about.is_empty() { listed() } else { about }.into();
    let explain = bare_button("icon")
        .attr("aria-label", &format!("Explain {}", title.to_ascii_lowercase()))
        .state("aria-pressed", move || explained.get())
        .on("click", move |_| explained.set(!explained.get()))
        .with(el("span", "ring").text("?"));
    el("section", "")
        .bind("class", move || Some(if explained.get() { format!("{class} explained") } else { class.into() }))
        .child(div("card-title", vec![heading(title), explain.view()]))
        .with(el("p", "help").live_text(about))
        .children(children)
        .view()
}

/// Markup that follows the signals it reads. The DOM is touched only when it differs.
pub fn html(markup: impl Fn() -> Markup + Send + Sync + 'static) -> AnyView {
    fn build(markup: Source<Markup>) -> AnyView {
        el("div", "markup").live_markup(markup).view()
    }
    build(Box::new(markup))
}

pub fn report(write: fn(&Report) -> Markup) -> AnyView {
    html(move || app().report(write))
}

type BuildFor = Arc<dyn Fn(&str) -> AnyView + Send + Sync>;

/// One view for each key. A view lives, with its focus and its typing, for as long as its key stays in the list.
#[inline(never)]
pub fn keyed(keys: Source<Vec<String>>, build: BuildFor) -> AnyView {
    let keys = ArcMemo::new(move |_| keys());
    view! { <For each=move || keys.get() key=String::clone children=move |key: String| untrack(|| build(&key)) /> }
        .into_any()
}

/// A view that is built afresh whenever `key` changes.
pub fn switch(
    key: impl Fn() -> String + Send + Sync + 'static,
    build: impl Fn(&str) -> AnyView + Send + Sync + 'static,
) -> AnyView {
    keyed(Box::new(move || vec![key()]), Arc::new(build))
}

/// A key for [`switch`] that is new whenever anything that `watch` reads is set.
pub fn changes(watch: fn()) -> impl Fn() -> String + Send + Sync {
    let count = AtomicUsize::new(0);
    move || {
        watch();
        count.fetch_add(1, Ordering::Relaxed).to_string()
    }
}

/// A view that is built afresh whenever `test` changes its answer.
pub fn either(
    test: impl Fn() -> bool + Send + Sync + 'static,
    build: impl Fn(bool) -> AnyView + Send + Sync + 'static,
) -> AnyView {
    switch(move || test().to_string(), move |answer| build(answer == "true"))
}

pub fn when(
    test: impl Fn() -> bool + Send + Sync + 'static,
    build: impl Fn() -> AnyView + Send + Sync + 'static,
) -> AnyView {
    when_boxed(Box::new(test), Box::new(build))
}

#[inline(never)]
pub(super) fn when_boxed(test: Source<bool>, build: Build) -> AnyView {
    keyed(Box::new(move || test().then(String::new).into_iter().collect()), Arc::new(move |_| build()))
}

/// A view for each item of a list in the scenario, given its path.
pub fn each(list: &str, build: impl Fn(&str) -> AnyView + Send + Sync + 'static) -> AnyView {
    fn paths(list: String) -> Source<Vec<String>> {
        Box::new(move || (0..app().count(&list)).map(|index| format!("{list}/{index}")).collect())
    }
    keyed(paths(list.into()), Arc::new(build))
}
