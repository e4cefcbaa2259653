//! The smallest useful Leptos and plotters page. `scripts/bench` times Lifecost's first result against this one's.

use leptos::prelude::*;
use plotters::prelude::*;

fn chart(rate: f64) -> Option<String> {
    let mut svg = String::new();
    {
        let area = SVGBackend::with_string(&mut svg, (600, 300)).into_drawing_area();
        let mut chart = ChartBuilder::on(&area)
            .x_label_area_size(30)
            .y_label_area_size(40)
            .build_cartesian_2d(0.0..20.0, 0.0..1.0)
            .ok()?;
        chart.configure_mesh().draw().ok()?;
        let worths: Vec<(f64, f64)> = (0..=20).map(|year| (f64::from(year), (1.0 + rate).powi(-year))).collect();
        chart.draw_series([PathElement::new(worths, BLUE)]).ok()?;
    }
    Some(svg)
}

fn main() {
    mount_to_body(|| {
        let rate = RwSignal::new(0.1);
        view! {
            <input value="0.1" on:input=move |event| rate.set(event_target_value(&event).parse().unwrap_or(0.0)) />
            <div class="plot" inner_html=move || chart(rate.get()).unwrap_or_default()></div>
        }
    });
}
