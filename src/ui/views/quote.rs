//! Quote: from a template to a printed quotation.

use leptos::prelude::*;
use web_sys::File;

use super::frame::split;
use crate::browser::{dom, files, library};
use crate::report::{Report, verdict};
use crate::scenario::examples::TEMPLATES;
use crate::text::markup::{Markup, markup};
use crate::ui::actions::{backup, printing, quoting};
use crate::ui::dialogs::gallery;
use crate::ui::forms::{economics, option, parameters};
use crate::ui::state::navigation::go_to;
use crate::ui::state::{Dialog, app};
use crate::ui::widgets::{
    button, div, either, field, fields, file_button, heading, hint, html, primary, problem_link, report, section,
    select, switch, text_box, when,
};

pub fn sentence(report: &Report) -> String {
    match report.priced() {
        Ok(quotation) => format!(
            "{} is quoted at {}.",
            report.results.name(quotation.option),
            report.locale.money(quotation.money(quotation.bill.total))
        ),
        Err(problem) => report.results.scenario.explain(&problem),
    }
}

fn store_detail(key: &str, text: &str) {
    library::set_business(key, text);
    app().stored.notify();
}

fn take_logo(file: File) {
    leptos::task::spawn_local(async move {
        match files::logo_from(&file).await {
            Ok(logo) => store_detail("logo", &logo),
            Err(message) => app().warn(message),
        }
    });
}

/// The boxes are built anew when another tab or a restored backup changes what they show.
fn business_details() -> AnyView {
    let stored = || {
        let business = library::business();
        [business.name, business.details]
    };
    let shown = StoredValue::new(stored());
    let changes = Memo::new(move |count: Option<&usize>| {
        app().stored.track();
        let before = std::mem::replace(&mut *shown.write_value(), stored());
        count.map_or(0, |count| count + usize::from(before != *shown.read_value()))
    });
    let detail = move |index: usize, key: &'static str, label: &str, lines: usize| {
        text_box(label, &shown.get_value()[index], lines, move |text| {
            shown.write_value()[index].clone_from(&text);
            store_detail(key, &text);
        })
    };
    switch(
        move || changes.get().to_string(),
        move |_| {
            div(
                "stack",
                vec![detail(0, "name", "Business name", 1), detail(1, "details", "Address, contact and tax number", 3)],
            )
        },
    )
}

fn business() -> AnyView {
    let has_logo = || {
        app().stored.track();
        !library::business().logo.is_empty()
    };
    let remove = when(has_logo, || {
        button("Remove logo", || {
            let logo = library::business().logo;
            store_detail("logo", "");
            app().offer("Removed the logo.".into(), "Undo", move || store_detail("logo", &logo));
        })
    });
    section(
        "Your business",
        "Kept on this device and in backups, and printed on every quotation. It is never put in a link.",
        vec![
            business_details(),
            div("buttons", vec![file_button("Choose a logo", Some("image/*"), take_logo), remove]),
        ],
    )
}

fn quoted() -> (usize, Option<usize>) {
    app().scenario.read().quoted_options().unwrap_or((0, None))
}

fn pricing() -> AnyView {
    let choose = |option: usize, alternative: usize| {
        app().edit(|scenario| scenario.quote_options(option, Some(alternative).filter(|other| *other != option)));
    };
    let option = select(
        "Option to quote",
        option::option_names,
        || quoted().0.to_string(),
        move |index| {
            let (index, (before, alternative)) = (index.parse().unwrap_or(0), untrack(quoted));
            choose(index, alternative.map_or(index, |other| if other == index { before } else { other }));
        },
    );
    let others = || {
        option::option_names()
            .into_iter()
            .map(
                |(index, name)| if index == quoted().0.to_string() { (index, "Nothing".into()) } else { (index, name) },
            )
            .collect()
    };
    let alternative = select(
        "Compared with",
        others,
        || quoted().1.unwrap_or(quoted().0).to_string(),
        move |index| choose(untrack(quoted).0, index.parse().unwrap_or(0)),
    );
    let terms = when(|| quoted().1.is_some(), || field("quote/alternative_prices"));
    section(
        "Price",
        "Equipment prices are your costs, and reach the customer only with margin and tax added. Yearly lines, subsidies and other running costs reach the customer as typed.",
        vec![
            fields("quote", &["margin", "discount", "tax", "tax_name"]),
            div("fields", vec![option, alternative, terms]),
        ],
    )
}

fn editor() -> AnyView {
    // Catalogue and price-list lines go to the option in view, which starts as the one quoted.
    let quoted_option = Memo::new(|_| quoted().0);
    Effect::new(move || app().chosen_option.set(quoted_option.get()));
    let total = html(|| app().report(|report| verdict(&sentence(report))));
    let actions = div(
        "buttons",
        vec![
            primary("Print quotation", printing::print),
            button("Preview", || {
                _ = dom::document().get_element_by_id("preview").inspect(|sheet| sheet.scroll_into_view())
            }),
            button("Link for the customer", || app().dialog.set(Some(Dialog::Share))),
            button("New quotation", || app().dialog.set(Some(Dialog::Templates))),
        ],
    );
    let unbacked = || {
        app().stored.track();
        library::has_unbacked_work()
    };
    let reminder = when(unbacked, || {
        div("buttons", vec![hint("Your latest changes are in no backup."), button("Back up", backup::back_up)])
    });
    let credit = html(|| match app().text("credit") {
        credit if credit.contains("illustrative") => markup!("<p class=\"hint\">{}</p>", credit),
        _ => Markup::default(),
    });
    let system = when(
        || app().has("load"),
        || {
            let about = report(|report| {
                let daily = report.results.years.iter().flatten().next().map_or(0.0, |year| year.total.load / 365.0);
                let site = report.results.scenario.text("site/name");
                markup!(
                    "<p class=\"site\"><strong>{}</strong><small>{} a day</small></p>",
                    site,
                    report.quantity(daily, "kWh")
                )
            });
            div("buttons spread", vec![about, button("Change the site or load, and size it", || go_to("power"))])
        },
    );
    let form = vec![
        system,
        parameters::short_form(),
        section(
            "Customer",
            "All of this is printed.",
            vec![fields("quote", &["customer", "address", "number", "date", "valid_days", "notes"])],
        ),
        pricing(),
        section(
            "Lines to edit",
            "The alternative’s lines matter too: they give the customer’s comparison.",
            vec![
                hint("Enter components at your cost, and yearly lines at what the customer pays."),
                option::option_tabs(),
                fields("", &["name", "currency"]),
            ],
        ),
        option::for_option(option::lines),
        economics::economics(),
        business(),
        reminder,
    ];
    let preview = html(|| {
        app().stored.track();
        printing::quotation().unwrap_or_else(|problem| problem_link(&problem))
    });
    let warnings = report(|report| {
        markup!("{}{}", report.warnings(|path| path.starts_with("options/")), report.quotation_cautions())
    });
    split(
        vec![total, credit, warnings, actions],
        form,
        vec![view! { <div class="sheet" id="preview">{preview}</div> }.into_any()],
    )
}

pub fn view() -> AnyView {
    either(
        || app().has("quote") && app().count("options") > 0,
        |is_quotation| {
            if is_quotation {
                return editor();
            }
            let quote_this = button("Quote the open scenario", || {
                app().edit(quoting::begin_template);
                if untrack(|| app().count("options")) == 0 {
                    go_to("costs");
                    option::add_option();
                }
            });
            let advice = hint(
                "Start from a template. It asks a few questions, sizes the system and prices it. The templates’ prices are illustrative.",
            );
            div(
                "welcome",
                vec![heading("Make a quotation"), advice, gallery::cards(TEMPLATES), div("buttons", vec![quote_this])],
            )
        },
    )
}
