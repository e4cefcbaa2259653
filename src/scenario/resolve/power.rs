//! The site, the load and an option's power system, as the model's structs.

use super::reader::{Read, Reader};
use crate::model::power::System;
use crate::model::power::equipment::{Battery, Dispatch, Genset, Grid};
use crate::model::power::load::{Appliance, Load};
use crate::model::power::pv::{Array, Output, Pv};
use crate::model::power::series::Series;
use crate::model::sun::DAYS;
use crate::model::sun::hourly::{Air, Light, Site};
use crate::scenario::Reason;

/// The keys of which a load has just one.
pub const LOAD_FORMS: [&str; 4] = ["daily_kwh", "monthly_kwh", "appliances", "hourly_kw"];

pub fn site(read: &mut Reader) -> Site {
    let light = match read.series("hourly_ghi_w") {
        None => Light::Means(read.monthly("irradiation_kwh")),
        Some(Series(watts)) => {
            // With either unknown, the light itself tells where noon is.
            let place = read.optional("longitude").zip(read.optional("time_zone"));
            Light::Hours { watts, solar_lead: place.map_or(0.0, |(longitude, zone)| longitude / 15.0 - zone) }
        }
    };
    let air = match read.series("hourly_temperature_c") {
        None => Air::Means(read.monthly("temperature_c")),
        Some(Series(degrees)) => Air::Hours(degrees),
    };
    Site {
        latitude_degrees: read.number("latitude"),
        ground_reflectance: read.number("ground_reflectance"),
        light,
        air,
    }
}

fn appliance(read: &mut Reader) -> Appliance {
    Appliance {
        count: read.number("count"),
        watts: read.number("watts"),
        hours: read.number("hours"),
        from: read.number("from"),
        to: read.number("to"),
    }
}

fn shaped(read: &mut Reader, daily_kwh: [f64; 12]) -> Load {
    let shape = read.series("shape").unwrap_or_else(|| Series::steady(1.0));
    if shape.0.iter().all(|weight| *weight == 0.0) {
        read.refuse("shape", Reason::ShapeIsEmpty);
    }
    Load::shaped(daily_kwh, &shape.0)
}

/// One figure is a twelfth of the year's, and twelve are each their own month's.
fn by_month(read: &mut Reader) -> Load {
    let (is_list, kwh) = (read.count("monthly_kwh") > 0, read.monthly("monthly_kwh"));
    shaped(read, std::array::from_fn(|month| kwh[month] / if is_list { DAYS[month] } else { 365.0 / 12.0 }))
}

pub fn load(read: &mut Reader) -> Load {
    let forms: Vec<&str> = LOAD_FORMS.into_iter().filter(|key| read.has(key)).collect();
    if let [_, second, ..] = forms[..] {
        read.refuse(second, Reason::TwoLoads);
    }
    let load = match forms.first().copied() {
        Some("appliances") => Load::of_appliances(read.each("appliances", appliance)),
        Some("hourly_kw") => Load::metered(read.series("hourly_kw").unwrap_or_default()),
        Some("daily_kwh") => {
            let daily_kwh = read.monthly("daily_kwh");
            shaped(read, daily_kwh)
        }
        _ => by_month(read),
    };
    Load { demand_kw: read.optional("demand_kw").unwrap_or(load.demand_kw), ..load }.scaled(read.number("scale"))
}

fn array(read: &mut Reader) -> Array {
    Array {
        slope_degrees: read.number("slope"),
        azimuth_degrees: read.optional("azimuth"),
        losses: read.number("losses"),
        temperature_coefficient: read.number("temperature_coefficient"),
        dc_ac_ratio: read.number("dc_ac_ratio"),
        inverter_efficiency: read.number("inverter_efficiency"),
    }
}

fn pv(read: &mut Reader) -> Pv {
    let kwp = read.number("kwp");
    Pv { kwp, output: read.series("hourly_kw_per_kwp").map_or_else(|| Output::FromSun(array(read)), Output::Given) }
}

fn battery(read: &mut Reader) -> Battery {
    Battery {
        kwh: read.number("kwh"),
        min_charge: read.number("min_charge"),
        reserve: read.number("reserve"),
        round_trip: read.number("round_trip"),
        c_rate: read.number("c_rate"),
        cycles: read.number("cycles"),
        calendar_years: read.number("calendar_years"),
    }
}

fn genset(read: &mut Reader) -> Genset {
    const WAYS: &[(&str, Read<Dispatch>)] = &[
        ("follow", |_| Dispatch::Follow),
        ("cycle", |read| Dispatch::Cycle { stop_charge: read.number("stop_charge") }),
    ];
    Genset {
        kw: read.number("kw"),
        idle_l_per_kwh: read.number("idle_l_per_kwh"),
        l_per_kwh: read.number("l_per_kwh"),
        min_load: read.number("min_load"),
        dispatch: read.choice("dispatch", WAYS)(read),
        life_hours: read.number("life_hours"),
    }
}

fn grid(read: &mut Reader) -> Grid {
    Grid {
        export_limit_kw: read.optional("export_limit_kw"),
        available: read.series("available"),
        settle_month: read.optional("settle_month").map(|month| month as usize),
        import_weights: read.series("import_weights"),
        export_weights: read.series("export_weights"),
    }
}

fn fitted<T>(read: &mut Reader, key: &str, part: Read<T>) -> Option<T> {
    read.has(key).then(|| read.inside(key, part))
}

pub fn system(read: &mut Reader) -> System {
    // What is not there never wears out.
    let no_battery = Battery { round_trip: 1.0, calendar_years: 100.0, ..Battery::default() };
    System {
        pv: fitted(read, "pv", pv),
        battery: fitted(read, "battery", battery).unwrap_or(no_battery),
        genset: fitted(read, "genset", genset).unwrap_or_default(),
        grid: fitted(read, "grid", grid),
    }
}
