//! Fields of the solar-heating part.

use super::{AMOUNT, Field, Kind, LARGEST, RATE, Range, SHARE, YEARS, between, choice, field, number, percent, text};

const fn monthly(key: &'static str, label: &'static str, range: Range) -> Field {
    field(key, label, Kind::Monthly(range))
}

const AREA: Range = between(0.0, 1e9);

pub static POINT: [Field; 2] = [number("area", "Area", AREA).unit("m²"), number("fraction", "Solar fraction", SHARE)];

const FUEL: &[Field] = &[
    text("name", "Fuel"),
    text("unit", "Sold by the"),
    number("price", "Fuel price", AMOUNT).unit("¤").help("The price of one unit in the first year."),
    number("gj_per_unit", "Heat content", between(1e-9, LARGEST))
        .unit("GJ")
        .or(1.0)
        .help("Heat in one unit: 0.0036 GJ in a kWh; the lecture takes 0.04 for a kg of LPG and 0.023 for coal."),
    number("efficiency", "Heater efficiency", percent(0.01, 10.0))
        .or(1.0)
        .help("The share of the fuel’s heat that is used. A heat pump exceeds 100 %."),
    number("escalation", "Fuel escalation", RATE).means("inflation").help("How fast the fuel’s price rises each year."),
];

const FINANCE: &[Field] = &[
    number("down_payment", "Down payment", SHARE).or(1.0).help("D: the share paid at the start. The rest is borrowed."),
    number("loan_rate", "Loan interest", RATE).help("m: the yearly rate on the loan."),
    number("loan_years", "Loan term", YEARS).unit("years").help("NL: the years over which the loan is repaid."),
    number("income_tax", "Income tax rate", SHARE)
        .or(0.0)
        .help("T: loan interest and property tax are deducted at this rate."),
    field("income_producing", "Income-producing (a business)", Kind::Flag)
        .help("C: a business is taxed on fuel saved and on resale, and deducts upkeep and depreciation."),
    number("upkeep_share", "Upkeep", SHARE).or(0.0).help("Ms: first-year running costs as a share of the investment."),
    number("property_tax", "Property tax rate", SHARE).or(0.0).help("t: charged each year on the assessed value."),
    number("assessed_share", "Assessed value", percent(0.0, 10.0))
        .or(1.0)
        .help("V: the first year’s assessed value as a share of the investment."),
    number("depreciation_years", "Depreciation time", YEARS)
        .unit("years")
        .means("none")
        .help("ND: straight-line, for a business only."),
    number("resale_share", "Resale value", percent(0.0, 10.0))
        .or(0.0)
        .help("Rv: what it sells for at the end, in that year’s money, as a share of the investment."),
    number("subsidy_share", "Subsidy", SHARE)
        .or(0.0)
        .help("An untaxed grant at the start, as a share of the investment."),
];

const FRACTION: &[Field] = &[
    choice(
        "method",
        "Solar fraction from",
        &[("table", "A table of F against area"), ("f-chart", "The climate (f-chart)")],
    ),
    field("points", "Solar fraction table", Kind::Points),
    choice(
        "system",
        "System",
        &[("water", "Water heating"), ("liquid", "Liquid space heating"), ("air", "Air space heating")],
    )
    .required(),
    text("site", "Site name"),
    text("site_credit", "Climate source"),
    number("latitude", "Latitude", between(-90.0, 90.0)).unit("°").help("North is positive, south negative."),
    number("slope", "Collector slope", between(0.0, 90.0)).unit("°").help("From the horizontal, facing the equator."),
    monthly("irradiation_kwh", "Irradiation", between(0.0, 50.0)).unit("kWh/m²"),
    monthly("temperature_c", "Air temperature", between(-90.0, 60.0)).unit("°C"),
    monthly("ground_reflectance", "Ground reflectance", SHARE)
        .unit("%")
        .or(0.2)
        .help("About 20 % for grass, 70 % for snow."),
    number("fr_ta", "Optical gain FR(τα)", between(0.0, 1.0)).help("The intercept of the collector’s efficiency line."),
    number("fr_ul", "Heat loss FRUL", between(0.0, 100.0))
        .unit("W/m²K")
        .help("The slope of the collector’s efficiency line."),
    number("exchanger_factor", "Exchanger factor", between(0.0, 1.0))
        .or(1.0)
        .help("F′R ÷ FR: 1 with no heat exchanger."),
    number("incidence_factor", "Incidence factor", between(0.0, 2.0))
        .or(1.0)
        .help("The month’s mean τα ÷ τα at normal incidence."),
    number("storage_l_per_m2", "Storage", between(1.0, 10_000.0))
        .unit("L/m²")
        .or(75.0)
        .help("Tank volume per m² of collector. The correction is fitted from 37.5 to 300."),
    number("hot_c", "Hot water", between(0.0, 100.0)).unit("°C"),
    number("mains_c", "Mains water", between(0.0, 100.0)).unit("°C").help("Close to the site’s mean air temperature."),
];

pub const HEATING: &[Field] = &[
    choice(
        "load_from",
        "Load from",
        &[
            ("typed", "Typed, by year or month"),
            ("hot_water", "Litres of hot water"),
            ("building", "A building’s heat loss"),
        ],
    ),
    monthly("load_gj", "Heat load", AMOUNT).unit("GJ").help("L: the heat needed. 1 GJ is 277.8 kWh."),
    number("litres_per_day", "Hot water use", between(0.0, 1e9)).unit("L/day"),
    number("heat_loss_w_per_k", "Building heat loss", between(0.0, 1e9))
        .unit("W/K")
        .help("UA: watts lost for each degree that it is colder outside."),
    number("base_c", "Base temperature", between(-20.0, 40.0))
        .unit("°C")
        .or(18.0)
        .help("Degree-days are estimated as days × (base − the month’s mean). That runs low in mild months."),
    monthly("degree_days", "Degree-days", between(0.0, 5000.0)).unit("K·d").means("estimated"),
    number("area_m2", "Collector area", AREA)
        .unit("m²")
        .help("A: the area you have in mind. The best area is found too."),
    number("panel_m2", "Area of one collector", between(0.01, 1e6))
        .unit("m²")
        .means("any")
        .help("Gives the best whole number of collectors."),
    number("cost_per_m2", "Collector cost", AMOUNT)
        .unit("¤/m²")
        .help("CA: all that grows with area, frames and pipes too."),
    number("fixed_cost", "Fixed cost", AMOUNT)
        .unit("¤")
        .or(0.0)
        .help("CE: what does not grow with area, such as the pump."),
    number("degradation", "Degradation", SHARE).or(0.0).help("How much the solar heat falls each year, from year 2."),
    field("fuel", "Fuel", Kind::Object(FUEL)),
    field("other_fuels", "Other fuels", Kind::List(FUEL, 50)),
    field("finance", "Finance", Kind::Object(FINANCE)),
    field("fraction", "Solar fraction", Kind::Object(FRACTION)),
];
