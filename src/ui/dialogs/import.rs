//! The preview of a price list: its columns and figures as understood, open to correction, before anything is added.

use leptos::prelude::*;

use super::close;
use crate::browser::{files, intl, library};
use crate::files::cells::Table;
use crate::files::price_list::{Preview, PriceList, Question, Role};
use crate::quoting::catalogue::Entry;
use crate::scenario::join;
use crate::text::markup::{Markup, markup};
use crate::text::{counted, with_unit};
use crate::ui::state::app;
use crate::ui::views;
use crate::ui::widgets::{button, checkbox, div, hint, html, select, switch, text_box, when};

const CODE_PAGES: [(&str, &str); 10] = [
    ("windows-1252", "Western European (Windows)"),
    ("macintosh", "Western European (Mac)"),
    ("windows-1250", "Central European"),
    ("windows-1251", "Cyrillic"),
    ("windows-1253", "Greek"),
    ("windows-1254", "Turkish"),
    ("windows-1256", "Arabic"),
    ("shift_jis", "Japanese"),
    ("gbk", "Chinese"),
    ("euc-kr", "Korean"),
];

#[derive(Clone)]
pub struct Source {
    pub list: PriceList,
    /// The file, if it is in an old code page that has to be asked about.
    pub legacy_bytes: Option<Vec<u8>>,
}

#[derive(Clone, Copy)]
struct Import {
    list: RwSignal<Result<PriceList, String>>,
    /// Counts the readings of the text. The grid is built anew for each.
    readings: RwSignal<usize>,
    preview: Memo<Option<Preview>>,
}

impl Import {
    fn read(self, text: &str) {
        self.list.set(if text.trim().is_empty() { Err(String::new()) } else { PriceList::read(&Table::new(text)) });
        *self.readings.write() += 1;
    }

    fn change(self, change: impl FnOnce(&mut PriceList)) {
        self.list.write().as_mut().map(change).ok();
    }

    fn understood(self, row: usize) -> Markup {
        let locale = app().locale.read();
        match self.preview.read().as_ref().and_then(|preview| Some((preview.rows.get(row)?, &preview.question))) {
            Some((Some(_), Some(_))) | None => Markup::default(),
            Some((Some(Ok(item)), _)) => {
                let life =
                    item.life_years.map_or("never replaced".into(), |life| format!("lasts {}", locale.years(life)));
                markup!(
                    "{} × {}<small>{}</small>",
                    with_unit(locale.figure(item.quantity, 8), &item.unit),
                    locale.price(item.price),
                    life
                )
            }
            Some((Some(Err(fault)), _)) => markup!("<span class=\"problem\">{}</span>", fault),
            Some((None, _)) => {
                let why =
                    self.list.read().as_ref().ok().and_then(|list| Some(list.rows.get(row)?.skipped_as)).unwrap_or("");
                markup!("Left out<small>{}</small>", why)
            }
        }
    }

    fn role_of(self, column: usize, heading: &str) -> AnyView {
        let label = if heading.is_empty() { format!("Column {}", column + 1) } else { heading.into() };
        let roles = || Role::ALL.map(|role| (role.label().into(), role.label().into())).into();
        let current = move || {
            self.list.read().as_ref().ok().and_then(|list| Some(list.roles.get(column)?.label())).unwrap_or("").into()
        };
        let assign = move |label: String| {
            Role::ALL
                .into_iter()
                .filter(|role| role.label() == label)
                .for_each(|role| self.change(|list| list.assign(column, role)))
        };
        view! { <th scope="col">{select(&label, roles, current, assign)}</th> }.into_any()
    }

    fn grid(self) -> AnyView {
        let Ok(list) = self.list.get() else { return ().into_any() };
        let headings: Vec<AnyView> =
            list.headings.iter().enumerate().map(|(column, heading)| self.role_of(column, heading)).collect();
        let rows = list.rows.into_iter().enumerate().map(|(row, cells)| {
            let included = cells.included;
            let inputs = cells.cells.into_iter().enumerate().map(|(column, text)| {
                let typed = move |event: web_sys::Event| self.change(|list| list.rows[row].cells[column] = event_target_value(&event).trim().into());
                view! { <td><input type="text" aria-label=format!("Row {}, column {}", row + 1, column + 1) value=text on:input=typed /></td> }.into_any()
            });
            let use_it = checkbox(&format!("Row {}", row + 1), move || included, move |wanted| self.change(|list| list.rows[row].included = wanted));
            view! { <tr><td>{use_it}</td><td class="understood">{html(move || self.understood(row))}</td>{inputs.collect::<Vec<_>>()}</tr> }.into_any()
        });
        view! {
            <div class="table grid" data-own-undo="">
                <table><thead><tr><th scope="col">"Use"</th><th scope="col">"Understood as"</th>{headings}</tr></thead><tbody>{rows.collect::<Vec<_>>()}</tbody></table>
            </div>
        }
        .into_any()
    }

    fn question(self) -> AnyView {
        let asked = move || self.preview.read().as_ref().and_then(|preview| preview.question.clone());
        let cell = move || if let Some(Question::Decimal(cell)) = asked() { cell } else { String::new() };
        switch(cell, move |cell| {
            if cell.is_empty() {
                return ().into_any();
            }
            let answer = |label: &str, mark: char| button(label, move || self.change(|list| list.decimal = Some(mark)));
            let question = format!(
                "“{cell}” can be read two ways, and nothing else in the list settles it. Which mark does the list use for decimals?"
            );
            let answers =
                div("buttons", vec![answer("A point, as in 1,234.50", '.'), answer("A comma, as in 1.234,50", ',')]);
            view! { <div class="warning stack"><p>{question}</p>{answers}</div> }.into_any()
        })
    }

    fn status(self) -> Markup {
        let (list, preview, locale) = (self.list.read(), self.preview.read(), app().locale.read());
        let (Ok(list), Some(preview)) = (list.as_ref(), preview.as_ref()) else {
            return markup!("<p class=\"problem\">{}</p>", list.as_ref().err().cloned().unwrap_or_default());
        };
        let notes = list.notes(locale.currency_sign(), &app().text("currency"));
        let notes: Markup = notes.iter().map(|note| markup!("<p class=\"warning\">{}</p>", note)).collect();
        let faults = preview.rows.iter().flatten().filter(|row| row.is_err()).count();
        let status = match (preview.items(), &preview.question) {
            (Some(items), _) => {
                let total = locale.money(items.iter().map(|item| item.quantity * item.price).sum());
                markup!("<p class=\"verdict\">{}, totalling {}.</p>", counted(items.len(), "line"), total)
            }
            (_, Some(Question::Column(role))) => markup!(
                "<p class=\"warning\">Which column holds the {}? Choose it above that column.</p>",
                role.label().to_lowercase()
            ),
            (_, Some(Question::Decimal(_))) => Markup::default(),
            _ if faults > 0 => markup!("<p class=\"problem\">{} to correct or leave out.</p>", counted(faults, "row")),
            _ => markup!("<p class=\"problem\">Tick at least one row.</p>"),
        };
        markup!("{}{}", status, notes)
    }

    fn keep(self) -> usize {
        let items = self.preview.read_untracked().as_ref().and_then(Preview::items).unwrap_or_default();
        let (currency, today) = (untrack(|| app().text("currency")), intl::today());
        library::keep_items(
            items.iter().map(|item| Entry::own(item.to_component(), currency.trim(), &today)).collect(),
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
        let Some(items) = self.preview.read_untracked().as_ref().and_then(Preview::items) else { return };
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
            views::go_to("costs");
        }
        app().tell(format!(
            "Added {} to {}.",
            counted(items.len(), "line"),
            app().scenario.read_untracked().item_name(&option)
        ));
    }
}

pub fn view(source: Option<Source>) -> AnyView {
    let list = RwSignal::new(source.as_ref().map(|source| source.list.clone()).ok_or(String::new()));
    let import = Import {
        list,
        readings: RwSignal::new(0),
        preview: Memo::new(move |_| list.read().as_ref().ok().map(PriceList::preview)),
    };
    let origin = match source {
        None => text_box("Paste the cells here, with their headings. For a CSV file, use Open.", "", 4, move |text| {
            import.read(&text)
        }),
        Some(Source { legacy_bytes: Some(bytes), .. }) => {
            let page = RwSignal::new(CODE_PAGES[0].0.to_owned());
            let reread = move |label: String| {
                import.read(&files::decode_as(&bytes, &label).unwrap_or_default());
                page.set(label);
            };
            let pages = || CODE_PAGES.map(|(label, name)| (label.into(), name.into())).into();
            select(
                "The file does not name its encoding. If letters look wrong, choose another",
                pages,
                move || page.get(),
                reread,
            )
        }
        Some(_) => ().into_any(),
    };
    let keep = RwSignal::new(false);
    let ready = move || import.preview.read().as_ref().is_some_and(|preview| preview.items().is_some());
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
                hint(&target),
            ],
        )
    };
    div(
        "stack",
        vec![
            origin,
            view! { <div role="status">{html(move || import.status())}</div> }.into_any(),
            import.question(),
            when(move || list.read().is_ok(), actions),
            switch(move || import.readings.get().to_string(), move |_| import.grid()),
        ],
    )
}
