//! Choosing a site: by town, by coordinates, by the device's position or from a weather file.

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::atlas::{self, NOT_ARRIVED};
use crate::browser::position::position;
use crate::files::sites::search;
use crate::files::weather::Climate;
use crate::files::world::{place_name, read_coordinates};
use crate::text::markup::{Markup, markup};
use crate::ui::state::{app, deferred};
use crate::ui::widgets::{button, div, file_button, hint, html, switch};

const MOST_OFFERED: usize = 6;

#[derive(Clone, Copy)]
struct Picker {
    typed: RwSignal<String>,
    /// Absent until they have arrived.
    towns: RwSignal<Option<&'static [Climate]>>,
    said: RwSignal<&'static str>,
    choose: fn(&Climate),
}

impl Picker {
    fn take(self, climate: &Climate) {
        self.typed.try_set(String::new());
        self.said.try_set("");
        (self.choose)(climate);
    }

    /// The answer may come after the scenario or the view has gone.
    fn take_position(self, find: impl Future<Output = Result<(f64, f64), &'static str>> + 'static) {
        let epoch = app().epoch.get_untracked();
        self.said.set("Looking…");
        spawn_local(async move {
            let climate = match find.await {
                Ok((latitude, longitude)) => atlas::climate_at(latitude, longitude).await.ok_or(NOT_ARRIVED),
                Err(why) => Err(why),
            };
            match climate {
                Ok(climate) if app().epoch.get_untracked() == epoch => self.take(&climate),
                other => _ = self.said.try_set(other.err().unwrap_or("")),
            }
        });
    }

    fn fetch_towns(self) {
        spawn_local(async move {
            let towns = atlas::towns().await;
            self.said.try_set(if towns.is_some() { "" } else { NOT_ARRIVED });
            if self.towns.try_get_untracked().is_some_and(|known| known.is_none()) {
                self.towns.set(towns);
            }
        });
    }

    fn take_first(self) {
        let typed = self.typed.get_untracked();
        match read_coordinates(&typed) {
            Some(place) => self.take_position(async move { Ok(place) }),
            None => search(self.towns.get_untracked().unwrap_or(&[]), &typed)
                .first()
                .into_iter()
                .for_each(|town| self.take(town)),
        }
    }

    fn offers(self) -> AnyView {
        let typed = self.typed.get();
        if let Some((latitude, longitude)) = read_coordinates(&typed) {
            return div("buttons offers", vec![button(&place_name(latitude, longitude), move || self.take_first())]);
        }
        let Some(towns) = self.towns.get().filter(|_| !typed.trim().is_empty()) else { return ().into_any() };
        let offer = |town: &'static Climate| button(&town.site, move || self.take(town));
        match search(towns, &typed).into_iter().take(MOST_OFFERED).map(offer).collect::<Vec<_>>() {
            none if none.is_empty() => hint(
                "No town in the list has that name. Type a larger one nearby, or coordinates such as 18.52, 73.86.",
            ),
            offers => div("buttons offers", offers),
        }
    }
}

/// `name` and `credit` are the paths of those of the present site.
pub fn picker(name: &'static str, credit: &'static str, choose: fn(&Climate)) -> AnyView {
    let picker = Picker { typed: RwSignal::default(), towns: RwSignal::default(), said: RwSignal::default(), choose };
    let present = html(move || match (app().text(name), app().text(credit)) {
        (name, credit) if name.is_empty() && credit.is_empty() => Markup::default(),
        (name, credit) => markup!("<p class=\"site\"><strong>{}</strong><small>{}</small></p>", name, credit),
    });
    let input = move |event| {
        picker.typed.set(event_target_value(&event));
        picker.fetch_towns();
    };
    let enter = move |event: web_sys::KeyboardEvent| {
        if event.key() == "Enter" {
            picker.take_first()
        }
    };
    let search = view! {
        <div class="field wide" data-own-undo="">
            <label for="place">"Town or coordinates"</label>
            <input id="place" type="search" autocomplete="off" spellcheck="false" prop:value=move || picker.typed.get() on:focus=move |_| picker.fetch_towns() on:input=input on:keydown=enter />
        </div>
    };
    let ways = vec![
        search.into_any(),
        button("Use my position", move || picker.take_position(position())),
        file_button("Open a weather file", None, deferred::open_file),
    ];
    let offers =
        switch(move || format!("{} {}", picker.towns.read().is_some(), picker.typed.read()), move |_| picker.offers());
    let said = view! { <p class="hint" role="status">{move || picker.said.get()}</p> }.into_any();
    div("stack tight", vec![present, div("adder", ways), offers, said])
}
