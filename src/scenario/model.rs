//! A scenario read into typed plans, whose numbers are slots in one list of values.

use super::formula::Formula;
use super::heating_plan::HeatingPlan;
use super::inputs::{Inputs, Node, Reader, Slot};
use super::{Problem, Scenario, join};

#[derive(Clone, Debug)]
pub struct Model {
    pub inputs: Inputs,
    pub economics: EconomicsPlan,
    pub options: Vec<OptionPlan>,
    pub heating: Option<HeatingPlan>,
}

#[derive(Clone, Copy, Debug)]
pub struct EconomicsPlan {
    pub years: Slot,
    /// Nominal.
    pub discount: Slot,
    pub inflation: Slot,
    /// Whether the nominal rate follows from a real one.
    pub real: bool,
    /// Sandia's net-rate shortcut.
    pub net: bool,
}

/// What an amount is for. The order is that of K + R + M + E − S − income.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Capital,
    Replacement,
    Maintenance,
    Energy,
    Salvage,
    Income,
}

impl Kind {
    pub const ALL: [Kind; 6] =
        [Kind::Capital, Kind::Replacement, Kind::Maintenance, Kind::Energy, Kind::Salvage, Kind::Income];

    pub fn key(self) -> &'static str {
        ["capital", "replacement", "maintenance", "energy", "salvage", "income"][self as usize]
    }

    pub fn label(self) -> &'static str {
        ["Capital", "Replacement", "Maintenance", "Energy", "Salvage", "Income"][self as usize]
    }

    pub fn symbol(self) -> &'static str {
        ["K", "R", "M", "E", "S", "I"][self as usize]
    }

    /// 1 for a cost, −1 for money that comes in.
    #[inline]
    pub fn sign(self) -> f64 {
        if matches!(self, Kind::Salvage | Kind::Income) { -1.0 } else { 1.0 }
    }
}

#[derive(Clone, Debug)]
pub struct OptionPlan {
    pub name: String,
    pub path: String,
    pub lines: Vec<Line>,
    pub output: Option<Output>,
    pub loan: Option<LoanPlan>,
}

#[derive(Clone, Debug)]
pub struct Line {
    pub name: String,
    pub path: String,
    pub unit: String,
    /// The price of a unit, or a one-off's amount.
    pub price: Slot,
    pub escalation: Slot,
    pub terms: Terms,
}

#[derive(Clone, Debug)]
pub enum Terms {
    Component(Component),
    Yearly { kind: Kind, quantity: Slot, degradation: Slot, emissions: Emissions },
    OneOff { kind: Kind, year: Slot },
}

#[derive(Clone, Debug)]
pub struct Component {
    pub quantity: Slot,
    pub life: Option<Slot>,
    pub replacement_price: Slot,
    pub upkeep: Option<Slot>,
    pub genset: Option<Genset>,
    pub salvage: Salvage,
    pub embodied_kwh: Slot,
    pub emissions: Emissions,
}

#[derive(Clone, Copy, Debug)]
pub struct Genset {
    pub petrol: bool,
    pub hours_per_week: Slot,
}

#[derive(Clone, Copy, Debug)]
pub enum Salvage {
    None,
    Share(Slot),
    Prorated,
}

/// Per unit of a line.
#[derive(Clone, Debug)]
pub struct Emissions {
    pub kg_co2e: Slot,
    /// Kilograms of a gas, and its warming potential unless it is CO₂ itself.
    pub gases: Vec<(Slot, Option<Slot>)>,
}

#[derive(Clone, Debug)]
pub struct Output {
    pub per_year: Slot,
    pub unit: String,
    pub degradation: Slot,
}

#[derive(Clone, Copy, Debug)]
pub struct LoanPlan {
    pub share: Slot,
    pub rate: Slot,
    pub years: Slot,
}

impl Model {
    /// Always gives a model, so that good fields can show their values. It may be computed only if there are no problems.
    pub fn read(scenario: &Scenario) -> (Model, Vec<Problem>) {
        let root = Node::root(scenario);
        let mut reader = Reader::new(scenario);
        let economics = read_economics(&mut reader, &root.child("economics"));
        let warming = root.child("warming_potentials");
        let potentials = warming.keys().map(|gas| (gas, reader.number(&warming, gas))).collect();
        let mut lines = LineReader { reader, inflation: economics.inflation, potentials };
        let options = root.items("options").iter().map(|node| lines.option(node)).collect();
        let mut reader = lines.reader;
        let heating = root.child("heating");
        let heating = heating.exists().then(|| HeatingPlan::read(&mut reader, &heating, economics.inflation));
        (Model { inputs: reader.inputs, economics, options, heating }, reader.problems)
    }
}

/// The nominal rate that a real rate and inflation come to.
fn nominal_rate(real: Formula, inflation: Formula, net: bool) -> Formula {
    let sum = Formula::binary('+', real.clone(), inflation.clone());
    if net { sum } else { Formula::binary('+', sum, Formula::binary('*', real, inflation)) }
}

/// `discount_rate` is always nominal and always rules. A `real_discount_rate` that agrees with it records that the
/// user thinks in real terms, so the nominal rate then follows inflation in sweeps and draws.
fn read_economics(reader: &mut Reader, node: &Node) -> EconomicsPlan {
    let years = reader.number(node, "years");
    let inflation = reader.number(node, "inflation_rate");
    let net = reader.choice(node, "discounting") == "net";
    let real = reader.optional(node, "real_discount_rate");
    let discount = reader.number(node, "discount_rate");
    let real = real.is_some_and(|real| {
        reader.follow_if_equal(discount, nominal_rate(Formula::Value(real.0), Formula::Value(inflation.0), net))
    });
    EconomicsPlan { years, discount, inflation, real, net }
}

struct LineReader<'a> {
    reader: Reader<'a>,
    inflation: Slot,
    potentials: Vec<(&'static str, Slot)>,
}

impl LineReader<'_> {
    fn option(&mut self, node: &Node) -> OptionPlan {
        let mut lines = Vec::new();
        for list in ["components", "yearly", "one_off"] {
            lines.extend(node.items(list).iter().map(|line| self.line(line, list)));
        }
        let reader = &mut self.reader;
        let (output, loan) = (node.child("output"), node.child("loan"));
        OptionPlan {
            name: reader.scenario.item_name(&node.path),
            path: node.path.clone(),
            lines,
            output: reader.optional(&output, "per_year").map(|per_year| Output {
                per_year,
                unit: output.text("unit"),
                degradation: reader.number(&output, "degradation"),
            }),
            loan: loan.exists().then(|| LoanPlan {
                share: reader.number(&loan, "share"),
                rate: reader.number(&loan, "rate"),
                years: reader.number(&loan, "years"),
            }),
        }
    }

    fn line(&mut self, node: &Node, list: &str) -> Line {
        let price = self.reader.number(node, if list == "one_off" { "amount" } else { "unit_cost" });
        let terms = match list {
            "components" => Terms::Component(self.component(node, price)),
            "yearly" => Terms::Yearly {
                kind: self.kind(node),
                quantity: self.reader.number(node, "quantity"),
                degradation: self.reader.number(node, "degradation"),
                emissions: self.emissions(node, "kg_co2e"),
            },
            _ => Terms::OneOff { kind: self.kind(node), year: self.reader.number(node, "year") },
        };
        Line {
            name: self.reader.scenario.item_name(&node.path),
            path: node.path.clone(),
            unit: node.text("unit"),
            price,
            escalation: self.reader.number_or(node, "escalation", self.inflation),
            terms,
        }
    }

    fn kind(&mut self, node: &Node) -> Kind {
        let key = self.reader.choice(node, "kind");
        Kind::ALL.into_iter().find(|kind| kind.key() == key).unwrap_or(Kind::Maintenance)
    }

    fn component(&mut self, node: &Node, price: Slot) -> Component {
        let reader = &mut self.reader;
        let quantity = reader.number(node, "quantity");
        let life = reader.optional(node, "life_years");
        let (salvage, genset) = (node.child("salvage"), node.child("genset"));
        let salvage = match reader.choice(&salvage, "rule") {
            "share" => Salvage::Share(reader.number(&salvage, "share")),
            "prorated" => Salvage::Prorated,
            _ => Salvage::None,
        };
        if matches!(salvage, Salvage::Prorated) && life.is_none() {
            let message = "Salvage by life left needs a life. Enter one, or choose another salvage.";
            reader.problems.push(Problem::new(join(&node.path, "life_years"), message));
        }
        let fuel = reader.choice(&genset, "fuel");
        Component {
            quantity,
            life,
            replacement_price: reader.number_or(node, "replacement_unit_cost", price),
            upkeep: reader.optional(node, "maintenance_share"),
            genset: (fuel != "none")
                .then(|| Genset { petrol: fuel == "petrol", hours_per_week: reader.number(&genset, "hours_per_week") }),
            salvage,
            embodied_kwh: reader.number(node, "embodied_kwh"),
            emissions: self.emissions(node, "embodied_kg_co2e"),
        }
    }

    fn emissions(&mut self, node: &Node, key: &str) -> Emissions {
        let gases = node.child("gases");
        let potential = |gas: &str| self.potentials.iter().find(|(known, _)| *known == gas).map(|(_, slot)| *slot);
        Emissions {
            kg_co2e: self.reader.number(node, key),
            gases: gases.keys().filter_map(|gas| Some((self.reader.optional(&gases, gas)?, potential(gas)))).collect(),
        }
    }
}
