//! A link to the scenario and the current view, with its QR code.

use leptos::prelude::*;

use crate::browser::{dom, files};
use crate::files::link::fragment;
use crate::files::qr::qr_svg;
use crate::quoting::cautions::disclosures;
use crate::quoting::customer::customer_scenario;
use crate::scenario::Scenario;
use crate::text::markup::{Markup, markup};
use crate::ui::state::{app, navigation};
use crate::ui::widgets::{button, checkbox, copy_box, div, hint, html, when};

/// The scenario at the customer's prices, or why there is none.
pub fn customers_copy() -> Result<Scenario, String> {
    let made =
        app().report(|report| Some(report.priced().map(|quotation| customer_scenario(report.results, &quotation))));
    match made.filter(|_| !app().stale.get()) {
        Some(made) => made.map_err(|problem| app().scenario.read().explain(&problem)),
        None => Err("The results are out of date. Put right the marked field first.".into()),
    }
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

pub fn view() -> AnyView {
    let quoting = app().has("quote");
    let whole = RwSignal::new(!quoting);
    let risks = Memo::new(move |_| match whole.get() {
        true => Vec::new(),
        false => app().report(|report| {
            report.priced().map(|quotation| disclosures(report.results, &quotation)).unwrap_or_default()
        }),
    });
    let checked = RwSignal::new(false);
    let waiting = move || !risks.read().is_empty() && !checked.get();
    let link = Memo::new(move |_| {
        let fragment = match whole.get() {
            true => fragment(&app().scenario.read(), false, app().view.get(), app().option.get()),
            false => customers_copy()
                .map(|copy| fragment(&copy, false, navigation::first_for(&copy), copy.count("options") - 1))?,
        };
        Ok::<_, String>(dom::address() + &fragment)
    });
    let code = Memo::new(move |_| qr_svg(link.read().as_ref().ok()?));
    let about = html(move || match (link.get(), whole.get(), quoting) {
        (Err(message), ..) => markup!("<p class=\"problem\">{}</p>", message),
        _ if !risks.read().is_empty() => {
            risks.read().iter().map(|risk| markup!("<p class=\"warning\">{}</p>", risk)).collect::<Markup>()
        }
        (_, false, _) => markup!(
            "<p>This link is for the customer. It holds the prices they would pay, and neither your costs nor your margin.</p>"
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
                move || quoting,
                move || {
                    checkbox(
                        "For a colleague: include cost prices and margin",
                        move || whole.get(),
                        move |wanted| whole.set(wanted),
                    )
                },
            ),
            when(
                move || link.read().is_ok() && !waiting(),
                move || {
                    let save = move || {
                        code.get_untracked()
                            .into_iter()
                            .for_each(|svg| files::download("QR code", "svg", &svg.into_string()))
                    };
                    div(
                        "stack",
                        vec![
                            copy_box("Link", "Copy link", move || link.get().unwrap_or_default()),
                            when(move || link.read().as_ref().is_ok_and(|link| link.len() > LONGEST_SAFE), long_link),
                            address_caution(),
                            html(move || {
                                code.get()
                                    .unwrap_or(markup!("<p class=\"hint\">This link is too long for a QR code.</p>"))
                            }),
                            when(
                                move || code.read().is_some(),
                                move || div("buttons", vec![button("Download the QR code", save)]),
                            ),
                        ],
                    )
                },
            ),
        ],
    )
}
