//! The embed builder: a lecturer chooses panels, sliders and questions, sees the result, and copies a snippet.

use std::rc::Rc;

use leptos::prelude::*;

use super::panels::{PANELS, chosen_panels};
use crate::analysis::Subject;
use crate::analysis::measure::Measure;
use crate::analysis::progress::Progress;
use crate::browser::{dom, files, tasks};
use crate::files::export::answers_csv;
use crate::files::link::fragment;
use crate::report::working::headline_keys;
use crate::scenario::Scenario;
use crate::teaching::exercise::Stepped;
use crate::text::markup::markup;
use crate::ui::actions::quoting;
use crate::ui::dialogs::share;
use crate::ui::forms::analysis::{FROM_TO, inputs_for, ranges};
use crate::ui::state::latest::LatestChange;
use crate::ui::state::{app, navigation, session};
use crate::ui::views::frame::split;
use crate::ui::widgets::{
    button, checkbox, copy_box, div, either, fields, fold, heading, hint, html, primary, problem_link, section, when,
};

/// The preview reloads this long after the last change.
const SETTLE_MS: i32 = 400;

const RESIZER: &str = r#"<script>addEventListener("message", (event) => { for (const frame of document.querySelectorAll("iframe")) if (frame.contentWindow === event.source && event.data?.lifecost === "height") frame.height = event.data.height; });</script>"#;

fn address() -> String {
    dom::address() + &fragment(&app().scenario.read(), true, "", 0)
}

fn height() -> i32 {
    app().scenario.read().setting("lesson/height").unwrap_or(640.0) as i32
}

/// A checkbox that puts a word in a list of the scenario, or takes it out.
fn word_box(list: &'static str, words: fn() -> Vec<String>, word: &'static str, label: &str) -> AnyView {
    checkbox(
        label,
        move || words().iter().any(|known| known == word),
        move |wanted| {
            let others = untrack(words).into_iter().filter(|known| known != word);
            app().edit(|scenario| {
                scenario.set(list, others.chain(wanted.then(|| word.into())).collect::<Vec<String>>())
            });
        },
    )
}

fn questions() -> AnyView {
    let hidden = || app().scenario.read().words("lesson/hidden").into_iter().map(str::to_owned).collect();
    let exists = |measure: &&Measure| {
        app().results().is_some_and(|results| measure.figures(&results).iter().any(Option::is_some))
    };
    let keys = [Subject::Options, Subject::Heating].into_iter().flat_map(headline_keys);
    let boxes = keys.filter_map(|key| Measure::find(key)).filter(exists).map(|measure| {
        word_box("lesson/hidden", hidden, measure.key, &format!("{} {}", measure.label, measure.symbol))
    });
    section(
        "Exercise",
        "Students see the inputs, type each hidden result, and can then reveal its working. Panels that would give it away wait until they have.",
        vec![
            hint(
                "Tick the results to ask for. This is for practice, not for marks: the answers are computed on the student’s device.",
            ),
            div("checks", boxes.collect()),
            fields("lesson", &["tolerance"]),
            when(
                || app().count("lesson/hidden") > 0 && app().count("lesson/sliders") > 0,
                || {
                    hint(
                        "Moving a slider changes the answers and starts the questions afresh. The exported answers are for the sliders as they start.",
                    )
                },
            ),
        ],
    )
}

fn export_answers() {
    let (scenario, locale, progress) =
        (app().scenario.get_untracked(), app().locale.get_untracked(), Rc::new(Progress::default()));
    if scenario.count("lesson/hidden") == 0 {
        return app().warn("Tick at least one result under Exercise first.".into());
    }
    let own_progress = progress.clone();
    let work = async move {
        match answers_csv(&scenario, &locale, &own_progress).await {
            Ok(csv) => files::download(&format!("{} answers", scenario.name()), "csv", &csv),
            Err(problem) => app().warn(scenario.explain(&problem)),
        }
    };
    tasks::run_in_slices(Box::pin(work), progress, Box::new(|_| true));
}

fn builder() -> AnyView {
    let settled = RwSignal::new(untrack(address));
    let changes = LatestChange::default();
    Effect::new(move || {
        let scenario = app().scenario.read();
        app().remark.set(
            ["lesson/sliders", "lesson/variants"].into_iter().find_map(|list| Stepped::all(&scenario, list).err()),
        );
        let is_latest = changes.record();
        tasks::after(SETTLE_MS, move || {
            if is_latest() {
                settled.set(untrack(address));
            }
        });
    });
    let preview = html(move || {
        markup!(
            "<iframe class=\"preview\" title=\"Preview of the embedded view\" height=\"{}\" src=\"{}\"></iframe>",
            height(),
            settled.get()
        )
    });
    let snippet = copy_box("Snippet for your course page", "Copy snippet", || {
        let title = app().scenario.read().name().to_owned();
        markup!(
            "<iframe src=\"{}\" title=\"{}\" width=\"100%\" height=\"{}\" style=\"border:0\"></iframe>",
            address(),
            title,
            height()
        )
        .into_string()
    });
    let resizer = fold("Let the frame fit its content", &[], || {
        div(
            "stack",
            vec![
                hint(
                    "Where your course page allows scripts, add this once. Without it the frame keeps its height and scrolls.",
                ),
                copy_box("Script", "Copy script", || RESIZER.into()),
            ],
        )
    });
    let fault = html(|| app().remark.read().as_ref().map(problem_link).unwrap_or_default());
    let inputs = inputs_for(None);
    let panels = PANELS
        .iter()
        .filter(|panel| (panel.applies)())
        .map(|panel| word_box("lesson/panels", chosen_panels, panel.key, panel.label));
    let form = vec![
        section(
            "Panels",
            "What the embedded view shows.",
            vec![div("checks", panels.collect()), fields("lesson", &["height"])],
        ),
        section(
            "Sliders",
            "Students can move these inputs. All the others are fixed.",
            vec![ranges("lesson/sliders", "Another slider", FROM_TO, &["step"], inputs, None)],
        ),
        questions(),
        section(
            "Variants",
            "Each variant number picks its own values from these ranges, the same on every device.",
            vec![
                ranges("lesson/variants", "Another input that varies", FROM_TO, &["step"], inputs, None),
                div(
                    "adder",
                    vec![crate::ui::widgets::field("lesson/class_size"), button("Export the answers", export_answers)],
                ),
            ],
        ),
    ];
    split(
        vec![heading("Embed in a course page"), fault, snippet, share::address_caution(), resizer],
        form,
        vec![preview],
    )
}

/// At the customer's prices, and no longer a quotation.
fn customers_copy() -> Option<Scenario> {
    let mut copy = quoting::standing().filter(|_| !app().stale.get())?.ok()?.copy;
    copy.put("quote", None);
    Some(copy)
}

pub fn view() -> AnyView {
    either(
        || app().has("quote"),
        |is_quotation| match is_quotation {
            false => builder(),
            true => div(
                "welcome",
                vec![
                    heading("This scenario is a quotation"),
                    hint(
                        "An embedded view carries its whole scenario, and this one holds your cost prices. Embed the customer’s copy instead.",
                    ),
                    when(
                        || customers_copy().is_some(),
                        || {
                            primary("Open the customer’s copy", || {
                                untrack(customers_copy).into_iter().for_each(|copy| _ = session::open_unsaved(copy));
                                navigation::go_to("lesson");
                            })
                        },
                    ),
                ],
            ),
        },
    )
}
