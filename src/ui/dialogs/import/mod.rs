//! The preview of a price list: its columns and figures as understood, open to correction, before anything is added.

mod grid;
mod source;

use leptos::prelude::*;

use super::close;
use super::price_book::replace_illustrative_prices;
use crate::browser::{intl, office};
use crate::charts::table::Table;
use crate::files::price_list::{Answer, Preview, PriceList};
use crate::quoting::catalogue::{Entry, find};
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

    fn entries(self) -> Vec<Entry> {
        let items = self.preview.read().items().unwrap_or_default();
        let (currency, today) = (self.foreign_currency().unwrap_or_else(|| app().text("currency")), intl::today());
        items.iter().map(|item| Entry::own(item.to_component(), item.tax_rate, currency.trim(), &today)).collect()
    }

    /// The price book's prices beside the list's, for the items that both have.
    fn changes(self, book: &[Entry]) -> Markup {
        let locale = app().locale.read();
        let (mut table, mut count) =
            (Table::new("Old and new prices", 1, &["In your price book", "Old", "New", "Change"]), 0);
        for entry in self.entries() {
            let Some(known) = find(book, |known| entry.price_as(known).is_some()).map(|place| &book[place]) else {
                continue;
            };
            let (old, new) = (known.price().unwrap_or(0.0), entry.price_as(known).unwrap_or(0.0));
            let change = if old > 0.0 && new != old {
                format!("{}{} %", if new > old { "+" } else { "" }, locale.trimmed(100.0 * (new / old - 1.0), 1))
            } else {
                "–".into()
            };
            let name = markup!("{}<small>{}</small>", known.text("name"), intl::long_date(known.text("date")));
            table.row(&[
                name,
                markup!("{}", locale.figure(old, 9)),
                markup!("{}", locale.figure(new, 9)),
                markup!("{}", change),
            ]);
            count += 1;
        }
        if count > 0 { table.finish() } else { Markup::default() }
    }

    fn keep(self) {
        let before = office::keep_items(untrack(|| self.entries()));
        let updated = before.iter().filter(|(_, known)| known.is_some()).count();
        replace_illustrative_prices();
        app().stored.notify();
        close();
        app().offer(
            format!("Your price book has {} updated and {} new.", counted(updated, "item"), before.len() - updated),
            "Undo",
            move || {
                office::put_back(&before);
                app().stored.notify();
            },
        );
    }

    fn finish(self, keep: bool) {
        let Some(items) = self.preview.read_untracked().items() else { return };
        let option = join("options", app().option.get_untracked());
        let (entries, mut new) = (untrack(|| self.entries()), 0);
        let added = app().edit(|scenario| {
            if !scenario.has(&option) {
                scenario.push("options", serde_json::Map::new().into());
            }
            let list = join(&option, "components");
            let mut present: Vec<String> = (0..scenario.count(&list)).map(|index| join(&list, index)).collect();
            for (item, entry) in items.iter().zip(&entries) {
                // A line that is there already takes the new price, and keeps its quantity.
                match present.iter().position(|line| entry.reprice(scenario, line)) {
                    Some(place) => _ = present.remove(place),
                    None => {
                        let line = scenario.push(&list, item.to_component());
                        scenario
                            .put(&join(&line, "tax"), item.tax_rate.filter(|_| scenario.has("quote")).map(Into::into));
                        new += 1;
                    }
                }
            }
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
            "Added {} to {}.{}",
            counted(new, "line"),
            app().scenario.read_untracked().item_name(&option),
            if new < items.len() {
                format!(" Updated the price of {} that it had.", items.len() - new)
            } else {
                String::new()
            }
        ));
    }
}

pub fn view(source: ListSource) -> AnyView {
    let list = RwSignal::new(Err::<PriceList, _>(String::new()));
    let preview =
        Memo::new(move |_| list.read().as_ref().map(|list| list.preview(&app().locale.read())).unwrap_or_default());
    let import = Import { list, readings: RwSignal::new(0), preview };
    let origin = source::controls(import, source);
    let book = office::price_book().1;
    let keep = RwSignal::new(app().has("quote"));
    let ready = move || import.preview.read().items().is_some();
    let actions = move || {
        let target = format!(
            "Import adds the lines to {}, or updates those it has.",
            app().scenario.read().item_name(&join("options", app().option.get()))
        );
        let go = view! { <button type="button" class="primary" disabled=move || !ready() on:click=move |_| import.finish(keep.get_untracked())>"Import"</button> };
        div(
            "buttons",
            vec![
                go.into_any(),
                checkbox("Keep them in my price book too", move || keep.get(), move |wanted| keep.set(wanted)),
                when(ready, move || button("Update the price book only", move || import.keep())),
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
            html(move || import.changes(&book)),
            when(move || list.read().is_ok(), actions),
            switch(move || import.readings.get().to_string(), move |_| grid::view(import)),
        ],
    )
}
