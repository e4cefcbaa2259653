//! Each copy of the open quotation that was printed or shared, as it was.

use leptos::prelude::*;

use super::share::link_to;
use crate::browser::{intl, office};
use crate::quoting::revisions::{Sent, revision};
use crate::text::markup::markup;
use crate::ui::actions::printing::paper_of;
use crate::ui::state::app;
use crate::ui::widgets::{div, html};

fn copy(Sent { copy, day }: Sent) -> AnyView {
    let name = match revision(&copy) {
        0 => "As first sent".to_owned(),
        number => format!("Revision {number}"),
    };
    let paper = paper_of(&copy, &office::business().logo)
        .unwrap_or_else(|problem| markup!("<p class=\"problem\">{}</p>", copy.explain(&problem)));
    view! {
        <div class="stack" role="group" aria-label=name.clone()>
            <div class="buttons spread">
                <h3>{format!("{name}, {}", intl::long_date(&day))}</h3>
                <a class="button" target="_blank" rel="noopener" href=link_to(&copy)>"Open the customer’s page"</a>
            </div>
            <div class="sheet">{html(move || paper.clone())}</div>
        </div>
    }
    .into_any()
}

pub fn view() -> AnyView {
    div("stack", office::sent(&app().scenario.read()).into_iter().rev().map(copy).collect())
}
