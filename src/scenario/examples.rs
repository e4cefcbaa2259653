//! The worked examples and templates in `scenarios/`, built in.

use super::Scenario;

#[derive(Clone, Copy, Debug)]
pub struct Example {
    pub file: &'static str,
    pub question: &'static str,
    /// The key of the view that answers the question.
    pub view: &'static str,
    text: &'static str,
}

#[derive(Clone, Copy, Debug)]
pub struct Group {
    pub title: &'static str,
    pub examples: &'static [Example],
}

macro_rules! examples {
    ($($file:literal in $view:literal: $question:literal,)*) => {
        &[$(Example { file: $file, question: $question, view: $view, text: include_str!(concat!("../../scenarios/", $file, ".json")) }),*]
    };
}

pub const TEMPLATES: Group = Group {
    title: "Templates for a quotation",
    examples: examples![
            "templates/off-grid" in "quote": "What do PV and batteries save against a genset?",
            "templates/rooftop" in "quote": "When does rooftop PV pay back?",
            "templates/solar-pump" in "quote": "What does a solar pump save against diesel?",
            "templates/water-heater" in "quote": "What does a solar water heater save?",
    ],
};

pub const GROUPS: [Group; 5] = [
    Group {
        title: "Life-cycle cost",
        examples: examples![
            "pv-pump" in "costs": "What does a solar pump cost over 15 years?",
            "hand-pumps" in "costs": "What does a litre cost from a hand pump?",
            "bore-well-pump" in "costs": "What does a solar bore-well pump cost each year?",
            "hydro-line" in "costs": "What does a kWh cost at the end of a power line?",
            "pv-home" in "costs": "What does a kWh cost in a home off the grid?",
            "solar-thermal" in "costs": "What does a kW of solar thermal plant cost over its life?",
            "hydro-batteries" in "costs": "How much do batteries add to micro-hydro?",
            "hydro-direct" in "costs": "What does micro-hydro cost with no batteries?",
            "biomass" in "costs": "What does a biomass plant cost over its life?",
            "wind" in "costs": "What does a kW of wind power cost over its life?",
            "battery-inflation" in "costs": "What is a future battery worth today, as prices rise?",
            "diesel-inflation" in "costs": "What are years of dearer fuel worth today?",
            "net-rates" in "costs": "How does Sandia’s net-rate shortcut work?",
        ],
    },
    Group {
        title: "Choosing between options",
        examples: examples![
            "pv-diesel-grid" in "compare": "How far away must the grid be for PV to win?",
            "two-batteries" in "compare": "Is the dearer battery worth its longer life?",
            "two-machines" in "compare": "Does resale change which machine wins?",
            "three-upgrades" in "compare": "Does each extra outlay earn its keep?",
            "economic-life" in "sweep": "After how many years should it be replaced?",
            "hybrid" in "sweep": "How much PV is worth adding to a genset?",
            "plants" in "compare": "Which kind of plant gives the cheapest power?",
            "module-payback" in "environment": "How soon does a module repay the energy that made it?",
            "solar-power-cost" in "sweep": "How do price and sunshine set the cost of a kWh?",
        ],
    },
    Group {
        title: "Power, hour by hour",
        examples: examples![
            "village-mini-grid" in "power": "How much PV and battery does a village need?",
            "clinic-outages" in "power": "What is the cheapest way through daily outages?",
        ],
    },
    Group {
        title: "Solar heating",
        examples: examples![
            "solar-house" in "heating": "How much collector is worth buying?",
            "chennai-hot-water" in "heating": "How many collectors suit a family’s hot water?",
            "process-heat" in "fuels": "Against which fuel does solar heat pay?",
            "process-heat-electric" in "fuels": "How soon does solar heat pay back against electricity?",
        ],
    },
    TEMPLATES,
];

/// Each file's name and text.
pub fn all() -> impl Iterator<Item = (&'static str, &'static str)> {
    GROUPS.into_iter().flat_map(|group| group.examples).map(|example| (example.file, example.text))
}

fn built_in(text: &str) -> Scenario {
    Scenario::parse(text).unwrap_or_else(|_| unreachable!("every built-in example is tested"))
}

/// The example with this file name.
pub fn example(name: &str) -> Scenario {
    built_in(all().find(|(file, _)| *file == name).map_or("", |(_, text)| text))
}

/// What a first visit opens. Like the next, it is named apart so that the first download needs no other example.
pub fn first_example() -> Scenario {
    built_in(include_str!("../../scenarios/pv-pump.json"))
}

pub fn water_heater() -> Scenario {
    built_in(include_str!("../../scenarios/chennai-hot-water.json"))
}
