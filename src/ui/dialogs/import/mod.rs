//! The preview of a price list: its columns and figures as understood, open to correction, before anything is added.

mod grid;
mod source;

use leptos::prelude::*;

use super::close;
use crate::browser::{intl, library};
use crate::files::price_list::{Answer, Preview, PriceList};
use crate::quoting::catalogue::Entry;
use crate::scenario::join;
use crate::text::counted;
use crate::text::markup::{Markup, markup};
use crate::ui::state::{ListSource, app, navigation};
use crate::ui::widgets::{button, checkbox, div, hint, html, switch, when};

#[derive(Clone, Copy)]
struct Import {
    list: RwSignal<Result<PriceList, String>>,
    /// Counts the readings of the text. The grid is built anew for each.
    readings: RwSignal<usize>,
    preview: Memo<Preview>,
}

impl Import {
    fn start(self, list: Result<PriceList, String>) {
        self.list.set(list);
        *self.readings.write() += 1;
    }

    fn change(self, change: impl FnOnce(&mut PriceList)) {
        self.list.write().as_mut().map(change).ok();
    }

    fn question(self) -> AnyView {
        let asked = Memo::new(move |_| self.preview.read().question.clone());
        let labels = move || {
            asked.read().iter().flat_map(|question| &question.answers).map(|answer| answer.0.as_str()).collect()
        };
        let answers = move |_: &str| {
            let answer = |(index, (label, _)): (usize, &(String, Answer))| {
                button(label, move || {
                    let answer = asked.get_untracked().and_then(|question| question.answers.into_iter().nth(index));
                    answer.into_iter().for_each(|(_, answer)| self.change(|list| list.answer(answer)));
                })
            };
            div("buttons", asked.read().iter().flat_map(|question| &question.answers).enumerate().map(answer).collect())
        };
        when(
            move || asked.read().is_some(),
            move || {
                let text =
                    html(move || markup!("<p>{}</p>", asked.read().as_ref().map_or("", |question| &question.text)));
                div("warning stack", vec![text, switch(labels, answers)])
            },
        )
    }

    /// The list's currency, if it is not the scenario's.
    fn foreign_currency(self) -> Option<String> {
        let (preview, own) = (self.preview.read(), app().text("currency"));
        preview
            .currency
            .as_ref()
            .filter(|currency| !own.is_empty() && !currency.may_be(&own))
            .map(|currency| currency.name().into())
    }

    fn status(self) -> Markup {
        if let Err(fault) = &*self.list.read() {
            return markup!("<p class=\"problem\">{}</p>", fault);
        }
        let (preview, locale) = (self.preview.read(), app().locale.read());
        let mut status = match preview.items() {
            _ if preview.question.is_some() => return Markup::default(),
            Some(items) => {
                let total = locale.money(items.iter().map(|item| item.amount()).sum());
                markup!("<p class=\"verdict\">{}, totalling {}.</p>", counted(items.len(), "line"), total)
            }
            None if preview.faults() > 0 => {
                markup!("<p class=\"problem\">{} to correct or leave out.</p>", counted(preview.faults(), "row"))
            }
            None => markup!("<p class=\"problem\">Tick at least one row.</p>"),
        };
        if let Some(foreign) = self.foreign_currency() {
            status += markup!(
                "<p class=\"warning\">The list has prices in {}, but this scenario is in {}. Nothing is converted.</p>",
                foreign,
                app().text("currency")
            );
        }
        markup!("{}<p>{}</p>", status, preview.account.join(" "))
    }

    fn keep(self) -> usize {
        let items = self.preview.read_untracked().items().unwrap_or_default();
        let currency = untrack(|| self.foreign_currency().unwrap_or_else(|| app().text("currency")));
        let today = intl::today();
        library::keep_items(
            items.iter().map(|item| Entry::own(item.to_component(), item.tax_rate, currency.trim(), &today)).collect(),
        );
        app().stored.notify();
        items.len()
    }

    fn only_keep(self) {
        let kept = self.keep();
        close();
        app().tell(format!("Kept {} in your catalogue.", counted(kept, "item")));
    }

    fn finish(self, keep: bool) {
        let Some(items) = self.preview.read_untracked().items() else { return };
        let option = join("options", app().option.get_untracked());
        let added = app().edit(|scenario| {
            if !scenario.has(&option) {
                scenario.push("options", serde_json::Map::new().into());
            }
            items.iter().for_each(|item| _ = scenario.push(&join(&option, "components"), item.to_component()));
        });
        if !added {
            return;
        }
        if keep {
            self.keep();
        }
        close();
        if !untrack(|| app().view.get() == "quote" && app().has("quote")) {
            navigation::go_to("costs");
        }
        app().tell(format!(
            "Added {} to {}.",
            counted(items.len(), "line"),
            app().scenario.read_untracked().item_name(&option)
        ));
    }
}

pub fn view(source: ListSource) -> AnyView {
    let list = RwSignal::new(Err::<PriceList, _>(String::new()));
    let preview =
        Memo::new(move |_| list.read().as_ref().map(|list| list.preview(&app().locale.read())).unwrap_or_default());
    let import = Import { list, readings: RwSignal::new(0), preview };
    let origin = source::controls(import, source);
    let keep = RwSignal::new(false);
    let ready = move || import.preview.read().items().is_some();
    let actions = move || {
        let target = format!(
            "Import adds the lines to {}.",
            app().scenario.read().item_name(&join("options", app().option.get()))
        );
        let go = view! { <button type="button" class="primary" disabled=move || !ready() on:click=move |_| import.finish(keep.get_untracked())>"Import"</button> };
        div(
            "buttons",
            vec![
                go.into_any(),
                checkbox("Keep them in my catalogue too", move || keep.get(), move |wanted| keep.set(wanted)),
                when(ready, move || button("Catalogue only", move || import.only_keep())),
                when(
                    move || list.read().as_ref().is_ok_and(PriceList::has_answers),
                    move || button("Ask me again", move || import.change(PriceList::forget_answers)),
                ),
                hint(&target),
            ],
        )
    };
    div(
        "stack",
        vec![
            origin,
            view! { <div role="status">{html(move || import.status())}{import.question()}</div> }.into_any(),
            when(move || list.read().is_ok(), actions),
            switch(move || import.readings.get().to_string(), move |_| grid::view(import)),
        ],
    )
}
