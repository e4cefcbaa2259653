//! The worked examples and templates in `scenarios/`, built in.

use super::Scenario;

#[derive(Clone, Copy, Debug)]
pub struct Group {
    pub title: &'static str,
    /// File name and text.
    pub files: &'static [(&'static str, &'static str)],
}

macro_rules! files {
    ($($name:literal),*) => {
        &[$(($name, include_str!(concat!("../../scenarios/", $name, ".json")))),*]
    };
}

pub const TEMPLATES: Group = Group {
    title: "Templates for a quotation",
    files: files!["templates/off-grid", "templates/rooftop", "templates/solar-pump", "templates/water-heater"],
};

pub const GROUPS: [Group; 4] = [
    Group {
        title: "Life-cycle cost",
        files: files![
            "pv-pump",
            "hand-pumps",
            "bore-well-pump",
            "hydro-line",
            "pv-home",
            "solar-thermal",
            "hydro-batteries",
            "hydro-direct",
            "biomass",
            "wind",
            "battery-inflation",
            "diesel-inflation",
            "net-rates"
        ],
    },
    Group {
        title: "Choosing between options",
        files: files![
            "pv-diesel-grid",
            "two-batteries",
            "two-machines",
            "three-upgrades",
            "economic-life",
            "hybrid",
            "plants",
            "module-payback",
            "solar-power-cost"
        ],
    },
    Group {
        title: "Solar heating",
        files: files!["solar-house", "chennai-hot-water", "process-heat", "process-heat-electric"],
    },
    TEMPLATES,
];

pub fn all() -> impl Iterator<Item = (&'static str, &'static str)> {
    GROUPS.into_iter().flat_map(|group| group.files.iter().copied())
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
