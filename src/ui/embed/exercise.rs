//! An exercise: the student types each hidden result, learns whether it is close, and can then see the working.

use leptos::prelude::*;

use super::panels;
use crate::report::Report;

use crate::scenario::formula::Formula;
use crate::scenario::typed::to_stored;
use crate::teaching::exercise::{Question, is_close, questions};
use crate::text::markup::{Markup, markup};
use crate::ui::state::app;
use crate::ui::widgets::{button, div, either, heading, hint, html, primary, report, switch, when};

#[derive(Clone, Copy, PartialEq)]
enum Mark {
    Untried,
    Unreadable,
    Wrong,
    Right,
}

fn judge(question: &Question, typed: &str) -> Mark {
    let unit = app().report(|report| question.measure.unit_label(report.results, report.locale));
    let stored = to_stored(typed, question.measure.scale() != 1.0, &unit, &app().locale.read());
    let given = stored.and_then(|value| {
        value.as_f64().or_else(|| Formula::parse(value.as_str()?, &|_| None).ok()?.evaluate(&[]).ok())
    });
    let tolerance = app().scenario.read().setting("lesson/tolerance").unwrap_or(0.01);
    match given.zip(question.answer) {
        Some((given, answer)) if is_close(given, answer, tolerance) => Mark::Right,
        Some(_) => Mark::Wrong,
        None => Mark::Unreadable,
    }
}

fn ask(index: usize, question: Question, settle: impl Fn() + Copy + Send + Sync + 'static) -> AnyView {
    let (typed, mark, revealed) = (RwSignal::new(String::new()), RwSignal::new(Mark::Untried), RwSignal::new(false));
    let (measure, series, id) = (question.measure, question.series, format!("answer-{index}"));
    let unit = app().report(|report| measure.unit_label(report.results, report.locale));
    let (label, answer) = (question.label.clone(), question.answer.unwrap_or(0.0));
    let question = StoredValue::new(question);
    let check = move || {
        mark.set(untrack(|| judge(&question.get_value(), &typed.get())));
        if mark.get_untracked() == Mark::Right {
            settle();
        }
    };
    let feedback = html(move || {
        let tolerance = app().locale.read().percent(app().scenario.read().setting("lesson/tolerance").unwrap_or(0.01));
        match mark.get() {
            Mark::Untried => Markup::default(),
            Mark::Unreadable => markup!("<p class=\"problem\">Enter a number.</p>"),
            Mark::Wrong => markup!("<p class=\"problem\">Not yet: that is more than {} away.</p>", tolerance),
            Mark::Right => markup!("<p class=\"right\">Right: that is within {}.</p>", tolerance),
        }
    });
    let reveal = when(
        move || matches!(mark.get(), Mark::Wrong | Mark::Right),
        move || {
            button("Show the working", move || {
                revealed.set(true);
                settle();
            })
        },
    );
    let working = when(
        move || revealed.get(),
        move || {
            html(move || {
                app().report(|report| {
                    let working = Report { option: series, ..*report }.whole_working(measure);
                    markup!("<p><strong>Answer: {}</strong></p>{}", measure.show(answer, report.locale), working)
                })
            })
        },
    );
    view! {
        <div class="row stack" role="group" aria-label=label.clone()>
            <div class="adder">
                <div class="field">
                    <label for=id.clone()>{label.clone()}</label>
                    <div class="box">
                        <input id=id type="text" class="number" autocomplete="off" on:input=move |event| typed.set(event_target_value(&event)) on:keydown=move |event| if event.key() == "Enter" { check() } />
                        <span class="unit">{unit}</span>
                    </div>
                </div>
                {primary("Check", check)}
                {reveal}
            </div>
            <div role="status">{feedback}</div>
            {working}
        </div>
    }
    .into_any()
}

fn asked() -> Vec<Question> {
    app()
        .fresh()
        .map(|results| questions(&results))
        .unwrap_or_default()
        .into_iter()
        .filter(|question| question.answer.is_some())
        .collect()
}

pub fn view() -> AnyView {
    // A slider changes the answers, and then the questions start afresh.
    let answers = || asked().iter().map(|question| format!("{} ", question.answer.unwrap_or(0.0))).collect();
    let paper = switch(answers, |_| {
        let questions = asked();
        let open = RwSignal::new((0..questions.len()).collect::<Vec<usize>>());
        let row = |(index, question)| ask(index, question, move || open.write().retain(|other| *other != index));
        let panels = either(
            move || open.read().is_empty(),
            |done| {
                let hidden: Vec<String> =
                    app().scenario.read().words("lesson/hidden").into_iter().map(str::to_owned).collect();
                panels::view(if done { &[] } else { &hidden })
            },
        );
        div(
            "stack",
            vec![
                div("rows", questions.into_iter().enumerate().map(row).collect()),
                heading("The inputs"),
                report(|report| report.givens()),
                panels,
            ],
        )
    });
    let practice = hint(
        "Work these out from the inputs below. This is for practice: the answers are computed on your device, and nothing is recorded or sent.",
    );
    div("stack", vec![practice, paper])
}
