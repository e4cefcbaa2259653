//! A link to the scenario and the current view, with its QR code.

use leptos::prelude::*;

use crate::browser::{dom, files};
use crate::files::link::fragment;
use crate::files::qr::qr_svg;
use crate::quoting::cautions::disclosures;
use crate::quoting::customer::title;
use crate::scenario::Scenario;
use crate::text::markup::{Markup, markup};
use crate::ui::actions::quoting;
use crate::ui::state::app;
use crate::ui::widgets::{button, checkbox, copy_box, div, hint, html, primary, when};

pub fn link_to(copy: &Scenario) -> String {
    dom::address() + &fragment(copy, false, "offer", 0)
}

/// Warns when links would lead to this computer only.
pub fn address_caution() -> AnyView {
    let address = dom::address();
    let local = ["file:", "http://localhost", "http://127.0.0.1"].iter().any(|start| address.starts_with(start));
    when(
        move || local,
        || {
            hint(
                "This copy of Lifecost runs on your own computer, so its links work only here. Put it on a web host to share them.",
            )
        },
    )
}

/// Mail and chat programs, and course systems, cut a link that is longer than about this.
const LONGEST_SAFE: usize = 8000;

fn long_link() -> AnyView {
    let cause = if app().scenario.read().has_real_hours() || app().has("load/hourly_kw") {
        ", as it holds every hour of a year"
    } else {
        ""
    };
    let warning = html(move || {
        markup!(
            "<p class=\"warning\">This link is very long{}. It is whole, but mail and chat programs may cut it. A file is safer.</p>",
            cause
        )
    });
    let save =
        || app().scenario.with_untracked(|scenario| files::download(scenario.name(), "json", &scenario.to_file()));
    div(
        "stack",
        vec![warning, when(|| !app().has("quote"), move || div("buttons", vec![button("Save as a file", save)]))],
    )
}

/// The ways to pass a link on. `more` stands between its text and its QR code.
pub fn link_box(
    link: Memo<String>,
    title: impl Fn() -> String + Copy + Send + Sync + 'static,
    more: Option<AnyView>,
) -> AnyView {
    let share = move || {
        let shared = files::share(&title(), &link.get_untracked());
        leptos::task::spawn_local(async {
            if !shared.await {
                app().warn("The device did not share it. Copy the link instead.".into());
            }
        });
    };
    let code = Memo::new(move |_| qr_svg(&link.read()));
    let save =
        move || code.get_untracked().into_iter().for_each(|svg| files::download("QR code", "svg", &svg.into_string()));
    div(
        "stack",
        vec![
            when(files::has_share_sheet, move || div("buttons", vec![primary("Send…", share)])),
            copy_box("Link", "Copy link", move || link.get()),
            when(move || link.read().len() > LONGEST_SAFE, long_link),
            address_caution(),
            more.into_any(),
            html(move || code.get().unwrap_or(markup!("<p class=\"hint\">This link is too long for a QR code.</p>"))),
            when(move || code.read().is_some(), move || div("buttons", vec![button("Download the QR code", save)])),
        ],
    )
}

pub fn view() -> AnyView {
    let is_quotation = app().has("quote");
    let whole = RwSignal::new(!is_quotation);
    let risks = Memo::new(move |_| match (whole.get(), quoting::priced()) {
        (false, Some(Ok((results, quotation)))) => disclosures(&results, &quotation),
        _ => Vec::new(),
    });
    let checked = RwSignal::new(false);
    let waiting = move || !risks.read().is_empty() && !checked.get();
    // Once the customer's link is on the screen it may be copied or scanned, so the quotation counts as sent.
    let link = RwSignal::new(Ok::<_, String>(String::new()));
    let is_due = Memo::new(move |_| (whole.get(), waiting()));
    Effect::new(move || {
        link.set(match is_due.get() {
            (true, _) => Ok(dom::address()
                + &untrack(|| fragment(&app().scenario.read(), false, app().view.get(), app().option.get()))),
            (false, true) => Ok(String::new()),
            (false, false) => quoting::send()
                .map(|copy| link_to(&copy))
                .map_err(|problem| app().scenario.read_untracked().explain(&problem)),
        })
    });
    let name =
        move || app().scenario.with_untracked(|it| if whole.get_untracked() { it.name().into() } else { title(it) });
    let made = Memo::new(move |_| link.get().unwrap_or_default());
    let about = html(move || match (link.get(), whole.get(), is_quotation) {
        (Err(message), ..) => markup!("<p class=\"problem\">{}</p>", message),
        _ if !risks.read().is_empty() => {
            risks.read().iter().map(|risk| markup!("<p class=\"warning\">{}</p>", risk)).collect::<Markup>()
        }
        (_, false, _) => markup!(
            "<p>This link opens the quotation as a page for the customer. It holds neither your costs nor your margin.</p>"
        ),
        (_, true, true) => markup!(
            "<p class=\"warning\">This link holds your cost prices and margin. Do not send it to a customer.</p>"
        ),
        _ => markup!(
            "<p>The link holds the whole scenario and this view, in the part of an address that no server sees.</p>"
        ),
    });
    div(
        "stack",
        vec![
            about,
            when(waiting, move || div("buttons", vec![button("Make the link anyway", move || checked.set(true))])),
            when(
                move || is_quotation,
                move || {
                    checkbox(
                        "For a colleague: include cost prices and margin",
                        move || whole.get(),
                        move |wanted| whole.set(wanted),
                    )
                },
            ),
            when(move || !made.read().is_empty(), move || link_box(made, name, None)),
        ],
    )
}
