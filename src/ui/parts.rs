//! All that the first result does not need. With the `split` feature it is a second wasm file, fetched once the first
//! result is on screen. The linker's view decides what goes where: code that is reached only through [`DEFERRED`] moves.

use leptos::prelude::*;

use super::actions::{charts, opening, prices, printing, quoting};
use super::state::deferred::Deferred;
use super::state::{app, session};
use super::views::{analysis, compare, headlines, heating, interest, offer, power, quotations, quote};
use super::{dialogs, embed, widgets};
use crate::analysis::Subject;

static DEFERRED: Deferred = Deferred {
    view,
    summary,
    settle_in: || {
        app().publish();
        session::check_library();
    },
    working: headlines::working,
    dialog: |dialog| dialogs::body(dialog, embed::sharing::dialog),
    embed: embed::page,
    open_file: opening::open_file,
    sheet: printing::sheet,
    dock: widgets::dock,
    grips: widgets::grips,
    export: charts::export,
    paste: widgets::paste,
    keep_track: quoting::keep_track,
    remember_price: prices::remember,
    mark_up: prices::mark_up,
    price_basis: quote::price_basis,
    offer: offer::page,
};

#[cfg(feature = "split")]
#[allow(unsafe_code, reason = "the macro declares the wasm import and export that join the files")]
mod split {
    #[wasm_split_helpers::wasm_split(later, fallible)]
    pub fn fetch() -> Result<&'static super::Deferred, wasm_split_helpers::SplitLoaderError> {
        Ok(&super::DEFERRED)
    }
}

pub async fn fetch() -> Option<&'static Deferred> {
    #[cfg(feature = "split")]
    return split::fetch().await.ok();
    #[cfg(not(feature = "split"))]
    Some(&DEFERRED)
}

fn view(key: &str) -> AnyView {
    match key {
        "compare" => compare::side_by_side(),
        "sweep" => analysis::sweep(Subject::Options),
        "uncertainty" => analysis::uncertainty(Subject::Options),
        "environment" => compare::environment(),
        "power" => power::or_start(power::design),
        "hours" => power::or_start(power::hour_by_hour),
        "heating" => heating::or_start(heating::best_area),
        "years" => heating::or_start(heating::by_year),
        "fuels" => heating::or_start(heating::fuels),
        "heating-sweep" => heating::or_start(|| analysis::sweep(Subject::Heating)),
        "heating-uncertainty" => heating::or_start(|| analysis::uncertainty(Subject::Heating)),
        "quote" => quote::view(),
        "quotations" => quotations::view(),
        "interest" => interest::formulas(),
        "tables" => interest::tables(),
        _ => embed::builder::view(),
    }
}

/// The answer of a place that has one of its own.
fn summary(place: &str) -> Option<String> {
    match place {
        "interest" => Some(interest::sentence()),
        _ if app().stale.get() => None,
        "compare" if app().count("options") > 1 => Some(app().report(|report| report.compare_sentence())),
        "power" => Some(app().report(|report| report.power_sentence())),
        "heating" => Some(app().report(|report| report.heating_sentence())),
        "quote" => Some(quote::sentence()),
        _ => None,
    }
}
