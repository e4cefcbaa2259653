//! The solar-heating part of a scenario, read into typed plans.

use serde_json::Value;

use super::inputs::{Node, Reader, Slot};
use super::{Problem, join};

#[derive(Clone, Debug)]
pub struct HeatingPlan {
    pub load: LoadPlan,
    pub area: Slot,
    pub panel_area: Option<Slot>,
    pub cost_per_m2: Slot,
    pub fixed_cost: Slot,
    pub degradation: Slot,
    pub fuel: FuelPlan,
    pub other_fuels: Vec<FuelPlan>,
    pub finance: FinancePlan,
    pub fraction: FractionPlan,
}

#[derive(Clone, Debug)]
pub enum LoadPlan {
    Yearly(Slot),
    Monthly([Slot; 12]),
    HotWater { litres_per_day: Slot, water: Water },
    Building { watts_per_kelvin: Slot, degree_days: [Slot; 12] },
    BuildingInClimate { watts_per_kelvin: Slot, base: Slot, temperature: [Slot; 12] },
}

#[derive(Clone, Copy, Debug)]
pub struct Water {
    pub hot: Slot,
    pub mains: Slot,
}

#[derive(Clone, Debug)]
pub struct FuelPlan {
    pub name: String,
    pub unit: String,
    pub price: Slot,
    pub gj_per_unit: Slot,
    pub efficiency: Slot,
    pub escalation: Slot,
}

#[derive(Clone, Debug)]
pub struct FinancePlan {
    pub down_payment: Slot,
    /// Needed only when something is borrowed.
    pub loan_rate: Option<Slot>,
    pub loan_years: Option<Slot>,
    pub income_tax: Slot,
    pub income_producing: bool,
    pub upkeep: Slot,
    pub property_tax: Slot,
    pub assessed: Slot,
    pub depreciation_years: Option<Slot>,
    pub resale: Slot,
    pub subsidy: Slot,
}

#[derive(Clone, Debug)]
pub enum FractionPlan {
    Table(Vec<[Slot; 2]>),
    FChart(Box<FChartPlan>),
}

#[derive(Clone, Copy, Debug)]
pub enum System {
    Water(Water),
    Liquid,
    Air,
}

#[derive(Clone, Debug)]
pub struct FChartPlan {
    pub system: System,
    pub latitude: Slot,
    pub slope: Slot,
    pub irradiation: [Slot; 12],
    pub temperature: [Slot; 12],
    pub reflectance: [Slot; 12],
    pub fr_ta: Slot,
    pub fr_ul: Slot,
    pub exchanger: Slot,
    pub incidence: Slot,
    pub storage: Slot,
}

impl HeatingPlan {
    pub(super) fn read(reader: &mut Reader, node: &Node, inflation: Slot) -> HeatingPlan {
        let fraction = read_fraction(reader, &node.child("fraction"));
        let mut fuel = read_fuel(reader, &node.child("fuel"), inflation);
        if node.child("fuel").text("name").is_empty() {
            fuel.name = "fuel".into();
        }
        HeatingPlan {
            load: read_load(reader, node, &fraction),
            area: reader.number(node, "area_m2"),
            panel_area: reader.optional(node, "panel_m2"),
            cost_per_m2: reader.number(node, "cost_per_m2"),
            fixed_cost: reader.number(node, "fixed_cost"),
            degradation: reader.number(node, "degradation"),
            fuel,
            other_fuels: node.items("other_fuels").iter().map(|fuel| read_fuel(reader, fuel, inflation)).collect(),
            finance: read_finance(reader, &node.child("finance")),
            fraction,
        }
    }
}

fn read_water(reader: &mut Reader, fraction: &Node) -> Water {
    Water { hot: reader.number(fraction, "hot_c"), mains: reader.number(fraction, "mains_c") }
}

fn read_load(reader: &mut Reader, node: &Node, fraction: &FractionPlan) -> LoadPlan {
    let chart = match fraction {
        FractionPlan::FChart(chart) => Some(chart),
        FractionPlan::Table(_) => None,
    };
    match reader.choice(node, "load_from") {
        "hot_water" => LoadPlan::HotWater {
            litres_per_day: reader.number(node, "litres_per_day"),
            water: match chart.map(|chart| chart.system) {
                Some(System::Water(water)) => water,
                _ => read_water(reader, &node.child("fraction")),
            },
        },
        "building" => {
            let watts_per_kelvin = reader.number(node, "heat_loss_w_per_k");
            match chart.filter(|_| node.get("degree_days").is_none()) {
                Some(chart) => {
                    let base = reader.number(node, "base_c");
                    LoadPlan::BuildingInClimate { watts_per_kelvin, base, temperature: chart.temperature }
                }
                None => {
                    if !node.get("degree_days").is_some_and(Value::is_array) {
                        let message = "Enter the degree-days of each of the twelve months.";
                        reader.problems.push(Problem::new(join(&node.path, "degree_days"), message));
                        return LoadPlan::Yearly(watts_per_kelvin);
                    }
                    LoadPlan::Building { watts_per_kelvin, degree_days: reader.monthly(node, "degree_days") }
                }
            }
        }
        _ if node.get("load_gj").is_some_and(Value::is_array) => LoadPlan::Monthly(reader.monthly(node, "load_gj")),
        _ => LoadPlan::Yearly(reader.number(node, "load_gj")),
    }
}

fn read_fuel(reader: &mut Reader, node: &Node, inflation: Slot) -> FuelPlan {
    FuelPlan {
        name: reader.scenario.item_name(&node.path),
        unit: node.text("unit"),
        price: reader.number(node, "price"),
        gj_per_unit: reader.number(node, "gj_per_unit"),
        efficiency: reader.number(node, "efficiency"),
        escalation: reader.number_or(node, "escalation", inflation),
    }
}

fn read_finance(reader: &mut Reader, node: &Node) -> FinancePlan {
    FinancePlan {
        down_payment: reader.number(node, "down_payment"),
        loan_rate: reader.optional(node, "loan_rate"),
        loan_years: reader.optional(node, "loan_years"),
        income_tax: reader.number(node, "income_tax"),
        income_producing: node.get("income_producing") == Some(&Value::Bool(true)),
        upkeep: reader.number(node, "upkeep_share"),
        property_tax: reader.number(node, "property_tax"),
        assessed: reader.number(node, "assessed_share"),
        depreciation_years: reader.optional(node, "depreciation_years"),
        resale: reader.number(node, "resale_share"),
        subsidy: reader.number(node, "subsidy_share"),
    }
}

fn read_fraction(reader: &mut Reader, node: &Node) -> FractionPlan {
    if reader.choice(node, "method") == "table" {
        let path = join(&node.path, "points");
        let count = reader.scenario.count(&path);
        if count == 0 {
            reader.problems.push(Problem::new(&path, "Add at least one area with its solar fraction."));
        }
        let point = |row| [0, 1].map(|column| reader.number_at(format!("{path}/{row}/{column}")));
        return FractionPlan::Table((0..count).map(point).collect());
    }
    FractionPlan::FChart(Box::new(FChartPlan {
        system: match reader.choice(node, "system") {
            "water" => System::Water(read_water(reader, node)),
            "liquid" => System::Liquid,
            _ => System::Air,
        },
        latitude: reader.number(node, "latitude"),
        slope: reader.number(node, "slope"),
        irradiation: reader.monthly(node, "irradiation_kwh"),
        temperature: reader.monthly(node, "temperature_c"),
        reflectance: reader.monthly(node, "ground_reflectance"),
        fr_ta: reader.number(node, "fr_ta"),
        fr_ul: reader.number(node, "fr_ul"),
        exchanger: reader.number(node, "exchanger_factor"),
        incidence: reader.number(node, "incidence_factor"),
        storage: reader.number(node, "storage_l_per_m2"),
    }))
}
