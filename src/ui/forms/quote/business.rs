//! The installer's own details, which are kept on the device.

use leptos::prelude::*;
use web_sys::File;

use crate::browser::{files, office};
use crate::quoting::business::Business;
use crate::ui::state::app;
use crate::ui::widgets::{button, div, file_button, switch, text_box, when};

fn store_detail(key: &str, text: &str) {
    office::set_business(key, text);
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
fn details() -> AnyView {
    let stored = || Business { logo: String::new(), ..office::business() };
    let shown = StoredValue::new(stored());
    let changes = Memo::new(move |count: Option<&usize>| {
        app().stored.track();
        let before = std::mem::replace(&mut *shown.write_value(), stored());
        count.map_or(0, |count| count + usize::from(before != *shown.read_value()))
    });
    let detail = move |key: &'static str, label: &str| {
        text_box(
            label,
            shown.read_value().detail(key),
            if ["details", "payment"].contains(&key) { 2 } else { 1 },
            move |text| {
                office::set_business(key, &text);
                shown.set_value(stored());
                app().stored.notify();
            },
        )
    };
    switch(
        move || changes.get().to_string(),
        move |_| div("fields pairs", Business::fields().iter().map(|field| detail(field.key, field.label)).collect()),
    )
}

pub fn form() -> AnyView {
    let has_logo = || {
        app().stored.track();
        !office::business().logo.is_empty()
    };
    let remove = when(has_logo, || {
        button("Remove logo", || {
            let logo = office::business().logo;
            store_detail("logo", "");
            app().offer("Removed the logo.".into(), "Undo", move || store_detail("logo", &logo));
        })
    });
    div(
        "stack",
        vec![details(), div("buttons", vec![file_button("Choose a logo", Some("image/*"), take_logo), remove])],
    )
}
