//! A chart at the width it is given, with its table, its SVG download, and the value that was tapped.

use leptos::prelude::*;

use super::layout::when_boxed;
use super::{Source, html, when};
use crate::browser::dom::{self, SightWatch, SizeWatch};
use crate::browser::{files, tasks};
use crate::charts::Chart;
use crate::text::markup::Markup;
use crate::ui::state::app;
use crate::ui::state::latest::LatestChange;

const DOWNLOAD_WIDTH: f64 = 720.0;
/// A chart that is out of sight is redrawn this long after the last change, and not at each keystroke.
const UNSEEN_DELAY_MS: i32 = 200;

/// Nothing is shown while there is no chart.
pub fn figure(chart: impl Fn() -> Option<Chart> + Send + Sync + 'static) -> AnyView {
    fn build(chart: Source<Option<Chart>>) -> AnyView {
        let chart = Memo::new(move |_| chart());
        when_boxed(Box::new(move || chart.read().is_some()), Box::new(move || drawn(chart)))
    }
    build(Box::new(chart))
}

fn drawn(chart: Memo<Option<Chart>>) -> AnyView {
    let with_chart = move |write: &dyn Fn(&Chart) -> Markup| chart.read().as_ref().map(write).unwrap_or_default();
    let title = move || chart.read().as_ref().map_or(String::new(), |chart| chart.title.clone());
    let (node, width) = (NodeRef::<leptos::html::Figure>::new(), RwSignal::new(0));
    let (tip, with_table) = (RwSignal::new(String::new()), RwSignal::new(false));
    let in_sight = RwSignal::new(true);
    Effect::new(move |_: Option<Option<(SizeWatch, SightWatch)>>| {
        let element = node.get()?;
        let measured = element.clone();
        let measure = move || {
            let now = measured.client_width();
            if now > 0 && width.try_get_untracked().is_some_and(|before| before != now) {
                width.set(now);
            }
        };
        measure();
        SizeWatch::new(&element, Box::new(measure))
            .zip(SightWatch::new(&element, Box::new(move |seen| _ = in_sight.try_set(seen))))
    });
    let (svg, changes) = (RwSignal::new(String::new()), LatestChange::default());
    let draw = move || {
        svg.set(untrack(|| with_chart(&|chart| chart.svg(f64::from(width.get()), &app().locale.read()))).into_string())
    };
    Effect::new(move || {
        chart.with(|_| ());
        app().locale.with(|_| ());
        let is_latest = changes.record();
        if !tip.read_untracked().is_empty() {
            tip.set(String::new());
        }
        match (width.get(), in_sight.get()) {
            (0, _) => {}
            (_, true) => draw(),
            _ => tasks::after(UNSEEN_DELAY_MS, move || {
                if is_latest() {
                    draw();
                }
            }),
        }
    });
    let download = move |_| {
        untrack(|| {
            files::download(
                &title(),
                "svg",
                &with_chart(&|chart| chart.svg(DOWNLOAD_WIDTH, &app().locale.read())).into_string(),
            )
        })
    };
    let tapped = move |event: web_sys::MouseEvent| {
        tip.set(dom::marked(&event, "data-tip").map(|(_, text)| text).unwrap_or_default())
    };
    view! {
        <figure class="chart" node_ref=node>
            <figcaption>
                <span>{title}</span>
                <button type="button" class="link" aria-expanded=move || with_table.get().to_string() on:click=move |_| with_table.set(!with_table.get_untracked())>"Table"</button>
                <button type="button" class="link" aria-label="Download SVG" on:click=download>"SVG"</button>
            </figcaption>
            <div class="plot" on:click=tapped inner_html=move || svg.get()></div>
            <p class="tip">{move || tip.get()}</p>
            {when(move || with_table.get(), move || html(move || with_chart(&|chart| chart.table(&app().locale.read()))))}
        </figure>
    }
    .into_any()
}
