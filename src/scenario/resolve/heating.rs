//! The solar heater, as the model's structs.

use super::costs::INFLATION;
use super::reader::{Read, Reader};
use crate::model::heating::fchart::{Collector, System};
use crate::model::heating::load::{Load, Water, estimated_degree_days};
use crate::model::heating::p1p2::Finance;
use crate::model::heating::{Fraction, Fuel, Heater};
use crate::scenario::Reason;

pub fn heater(read: &mut Reader) -> Heater {
    let fraction = read.inside("fraction", fraction);
    Heater {
        fuel: read.inside("fuel", fuel),
        load: load(read, &fraction),
        area: read.number("area_m2"),
        panel_area: read.optional("panel_m2"),
        cost_per_m2: read.number("cost_per_m2"),
        fixed_cost: read.number("fixed_cost"),
        degradation: read.number("degradation"),
        other_fuels: read.each("other_fuels", fuel),
        finance: read.inside("finance", finance),
        fraction,
    }
}

fn water(read: &mut Reader) -> Water {
    Water { hot: read.number("hot_c"), mains: read.number("mains_c") }
}

fn load(read: &mut Reader, fraction: &Fraction) -> Load {
    let collector = if let Fraction::FChart(collector) = fraction { Some(collector) } else { None };
    type Form = fn(&mut Reader, Option<&Collector>) -> Load;
    let forms: [(&str, Form); 3] = [("typed", typed_load), ("hot_water", hot_water), ("building", building)];
    read.choice("load_from", &forms)(read, collector)
}

fn typed_load(read: &mut Reader, _: Option<&Collector>) -> Load {
    if read.count("load_gj") > 0 {
        Load::Monthly(read.monthly("load_gj"))
    } else {
        Load::Yearly(read.number("load_gj"))
    }
}

fn hot_water(read: &mut Reader, collector: Option<&Collector>) -> Load {
    Load::HotWater {
        litres_per_day: read.number("litres_per_day"),
        water: match collector.map(|collector| collector.system) {
            Some(System::Water(water)) => water,
            _ => read.inside("fraction", water),
        },
    }
}

/// Unless they are typed, its degree-days are estimated from the collector's climate.
fn building(read: &mut Reader, collector: Option<&Collector>) -> Load {
    let watts_per_kelvin = read.number("heat_loss_w_per_k");
    let degree_days = if let (Some(collector), false) = (collector, read.has("degree_days")) {
        let base = read.number("base_c");
        std::array::from_fn(|month| estimated_degree_days(month, base, collector.temperature[month]))
    } else if read.count("degree_days") > 0 {
        read.monthly("degree_days")
    } else {
        read.refuse("degree_days", Reason::NoDegreeDays);
        [f64::NAN; 12]
    };
    Load::Building { watts_per_kelvin, degree_days }
}

fn fuel(read: &mut Reader) -> Fuel {
    Fuel {
        price: read.number("price"),
        gj_per_unit: read.number("gj_per_unit"),
        efficiency: read.number("efficiency"),
        escalation: read.number_or("escalation", INFLATION),
    }
}

fn finance(read: &mut Reader) -> Finance {
    Finance {
        down_payment: read.number("down_payment"),
        loan_rate: read.optional("loan_rate"),
        loan_years: read.optional("loan_years").map(|years| years as usize),
        income_tax: read.number("income_tax"),
        is_business: read.flag("income_producing"),
        upkeep: read.number("upkeep_share"),
        property_tax: read.number("property_tax"),
        assessed: read.number("assessed_share"),
        depreciation_years: read.optional("depreciation_years").map(|years| years as usize),
        resale: read.number("resale_share"),
        subsidy: read.number("subsidy_share"),
    }
}

fn fraction(read: &mut Reader) -> Fraction {
    if read.choice("method", &[("table", false), ("f-chart", true)]) {
        return Fraction::FChart(collector(read));
    }
    let points = read.each("points", |read| (read.nth(0), read.nth(1)));
    if points.is_empty() {
        read.refuse("points", Reason::NoPoints);
    }
    Fraction::Table(points)
}

fn collector(read: &mut Reader) -> Collector {
    let systems: [(&str, Read<System>); 3] =
        [("water", |read| System::Water(water(read))), ("liquid", |_| System::Liquid), ("air", |_| System::Air)];
    Collector {
        system: read.choice("system", &systems)(read),
        latitude_degrees: read.number("latitude"),
        slope_degrees: read.number("slope"),
        irradiation: read.monthly("irradiation_kwh"),
        temperature: read.monthly("temperature_c"),
        reflectance: read.monthly("ground_reflectance"),
        optical_gain: read.number("fr_ta"),
        heat_loss: read.number("fr_ul"),
        exchanger: read.number("exchanger_factor"),
        incidence: read.number("incidence_factor"),
        storage: read.number("storage_l_per_m2"),
    }
}
