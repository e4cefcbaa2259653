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
        files: files!["pv-diesel-grid", "two-batteries", "hybrid", "plants", "module-payback", "solar-power-cost"],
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

/// The example with this file name.
pub fn example(name: &str) -> Scenario {
    let found = all().find(|(file, _)| *file == name).and_then(|(_, text)| Scenario::parse(text).ok());
    found.unwrap_or_else(|| unreachable!("{name} is not a built-in example"))
}
