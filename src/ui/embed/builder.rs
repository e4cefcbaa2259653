//! The embed builder: a lecturer chooses panels, sliders and questions, sees the result, and copies a snippet.

use leptos::prelude::*;

use super::class;
use super::panels::{PANELS, Panel, SINGLES, chosen_panels};
use super::sharing::Embedding;
use crate::analysis::Subject;
use crate::analysis::measure::Measure;
use crate::report::working::headline_keys;
use crate::scenario::Scenario;
use crate::teaching::exercise::{Stepped, offered_prompt};
use crate::text::markup::markup;
use crate::ui::actions::quoting;
use crate::ui::dialogs::share;
use crate::ui::forms::analysis::{FROM_TO, inputs_for, ranges};
use crate::ui::state::{Dialog, app, navigation, session};
use crate::ui::views::frame::split;
use crate::ui::widgets::{
    button, checkbox, div, either, field, fields, fold, heading, hint, html, primary, problem_link, section, when,
};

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
        "Students read the question and its data, type each result, and get advice and the working. Panels that would give an answer away wait until they have.",
        vec![hint("Tick the results to ask for."), div("checks", boxes.collect()), when(is_exercise, wording)],
    )
}

fn is_exercise() -> bool {
    app().count("lesson/hidden") > 0
}

fn wording() -> AnyView {
    let offered = html(|| match app().text("lesson/question").trim() {
        "" => markup!("<p class=\"hint\">Left empty, it reads: {}</p>", offered_prompt(&app().scenario.read())),
        _ if app().count("lesson/variants") > 0 => {
            markup!("<p class=\"hint\">Leave out the figures that vary: each student’s own are listed under it.</p>")
        }
        _ => Default::default(),
    });
    div("stack", vec![field("lesson/question"), offered, fields("lesson", &["tolerance"]), field("lesson/embed_only")])
}

fn panel_boxes(panels: &'static [Panel]) -> AnyView {
    let offered = panels.iter().filter(|panel| (panel.applies)());
    div("checks", offered.map(|panel| word_box("lesson/panels", chosen_panels, panel.key, panel.label)).collect())
}

fn builder() -> AnyView {
    Effect::new(|| {
        let scenario = app().scenario.read();
        app().remark.set(
            ["lesson/sliders", "lesson/variants"].into_iter().find_map(|list| Stepped::all(&scenario, list).err()),
        );
    });
    let fault = html(|| app().remark.read().as_ref().map(problem_link).unwrap_or_default());
    let (embedding, inputs) = (Embedding::new(None), inputs_for(None));
    let more = fold("More", &["lesson/height"], || {
        let own = when(|| !is_exercise(), || field("lesson/embed_only"));
        div("stack", vec![panel_boxes(&SINGLES), fields("lesson", &["height"]), own])
    });
    let form = vec![
        section(
            "Panels",
            "What the embedded view shows. Single charts are under More.",
            vec![panel_boxes(&PANELS), more],
        ),
        section(
            "Sliders",
            "Students can move these inputs. All the others are fixed.",
            vec![ranges("lesson/sliders", "Another slider", FROM_TO, &["step"], inputs, None)],
        ),
        questions(),
        class::variants(inputs),
        when(is_exercise, class::marks),
    ];
    let link = div("buttons", vec![button("Link and QR code for students", || app().dialog.set(Some(Dialog::Share)))]);
    split(
        vec![heading("Embed in a course page"), fault, link, embedding.snippet(), share::address_caution()],
        form,
        vec![embedding.preview()],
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
