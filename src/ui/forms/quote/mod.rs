//! What a quotation asks.

pub mod business;
pub mod price;
pub mod terms;

use leptos::prelude::*;

use crate::browser::office;
use crate::text::markup::{Markup, markup};
use crate::ui::state::app;
use crate::ui::widgets::{Entry, div, field, html, section};

pub fn customer() -> AnyView {
    let number = Memo::new(|_| app().text("quote/number").trim().to_owned());
    let repeated = html(move || {
        let own = app().open_entry.read_untracked().as_ref().map_or(String::new(), |entry| entry.id.clone());
        match number.get() {
            number if !number.is_empty() && office::is_number_taken(&number, &own) => {
                markup!(
                    "<p class=\"warning\">Another quotation has, or had, the number {}. The next free one is {}.</p>",
                    number,
                    office::next_quotation_number()
                )
            }
            _ => Markup::default(),
        }
    });
    let entries = ["customer", "number", "date", "address", "notes"].map(|key| match key {
        "number" => Entry::new("quote/number").placeholder("the next").view(),
        _ => field(&crate::scenario::join("quote", key)),
    });
    let help = "All of this is printed. A quotation takes the next number when it is first changed or sent.";
    section("Customer", help, vec![div("fields", entries.into()), repeated])
}
