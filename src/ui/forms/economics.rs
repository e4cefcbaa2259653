//! The scenario's name and source, and its economics.

use leptos::prelude::*;

use crate::model::finance::factors::real_rate;
use crate::scenario::REAL_RATE_PRESETS;
use crate::text::markup::{Markup, markup};
use crate::ui::state::app;
use crate::ui::state::deferred::Folded;
use crate::ui::widgets::{button, div, field, fields, fold, folded, hint, html, report, select, strip, switch};

const REAL: &str = "economics/real_discount_rate";

pub fn story() -> AnyView {
    let told = html(|| {
        let scenario = app().scenario.read();
        let part = |class: &str, before: &str, key: &str| match scenario.text(key).trim() {
            "" => Markup::default(),
            text => markup!("<p class=\"{}\">{}{}</p>", class, before, text),
        };
        markup!(
            "{}{}{}",
            part("typed", "", "description"),
            part("hint", "Source: ", "credit"),
            part("hint", "Note: ", "note")
        )
    });
    div("stack tight", vec![told, fold("Edit the description", &[], || fields("", &["description", "credit", "note"]))])
}

pub fn about() -> AnyView {
    strip(
        "Scenario",
        "",
        vec![div(
            "one-line named",
            vec![field("name"), field("currency"), fold("Source and notes", &[], || folded(Folded::Story, ""))],
        )],
    )
}

fn is_real() -> bool {
    app().has(REAL)
}

pub fn rate_choices() -> AnyView {
    let basis = select(
        "Rate entered as",
        || {
            vec![
                ("nominal".into(), "Nominal: inflation included".into()),
                ("real".into(), "Real: above inflation".into()),
            ]
        },
        || if is_real() { "real" } else { "nominal" }.into(),
        |basis| _ = app().edit(|scenario| scenario.enter_rate_as_real(basis == "real")),
    );
    let preset = |(owner, rate): (&str, f64)| {
        let label = format!("{owner} {}", app().locale.read_untracked().percent(rate));
        button(&label, move || _ = app().edit(|scenario| scenario.set_real_rate(rate)))
    };
    div(
        "stack",
        vec![
            div("fields", vec![basis, field("economics/discounting"), field("economics/timing")]),
            hint("Typical real rates by kind of owner, from Richards:"),
            div("buttons", REAL_RATE_PRESETS.map(preset).into()),
        ],
    )
}

pub fn economics() -> AnyView {
    let rate = switch(|| if is_real() { REAL } else { "economics/discount_rate" }.into(), field);
    let both_rates = report(|report| {
        let economics = report.results.economics;
        let rates = [economics.discount, real_rate(economics.discount, economics.inflation, economics.net)];
        let [nominal, real] = rates.map(|rate| report.locale.percent(rate));
        if economics.inflation == 0.0 {
            Markup::default()
        } else {
            markup!("<p class=\"hint\">That is {} nominal, or {} real.</p>", nominal, real)
        }
    });
    strip(
        "Economics",
        "",
        vec![
            div(
                "one-line rates",
                vec![
                    field("economics/years"),
                    rate,
                    field("economics/inflation_rate"),
                    fold("Real or nominal, and timing", &["economics/discounting", "economics/timing"], || {
                        folded(Folded::Rates, "")
                    }),
                ],
            ),
            both_rates,
        ],
    )
}
