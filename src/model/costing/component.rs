//! Equipment: bought at the start, kept up, replaced when it wears out, and worth something at the end.

use super::discounting::{Dates, Economics};
use super::escalation::{Escalation, Rise};
use super::genset::Genset;
use super::kind::Kind;
use super::ledger::Series;
use crate::model::rounding::snap;

#[derive(Clone, Debug)]
pub struct Component {
    /// q.
    pub quantity: f64,
    /// c: of one unit, today.
    pub price: f64,
    /// Of one unit when it is replaced, at today's prices.
    pub replacement_price: f64,
    /// L, in years. With none, it is never replaced.
    pub life: Option<f64>,
    pub escalation: Escalation,
    /// Each year's maintenance, as a share of the first cost.
    pub upkeep: Option<f64>,
    pub genset: Option<Genset>,
    pub salvage: Salvage,
    /// Used in making one unit.
    pub embodied_kwh: f64,
    /// Emitted in making one unit.
    pub kg_co2e: f64,
}

/// What it is worth when it is given up.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Salvage {
    None,
    /// s × the first cost. Sandia suggests s = 0.2 for equipment that can be moved.
    Share(f64),
    /// The replacement cost × the life left ÷ the life.
    ByLifeLeft,
    /// s × its cost from every unit that wears out. One still in use brings its cost × (s + (1 − s) × life left ÷ life).
    EachLife(f64),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Purchases {
    /// The first one included.
    pub count: usize,
    /// The share of the last one's life that is left when the period ends.
    pub life_left: f64,
}

impl Component {
    /// ⌈N ÷ L⌉: it is replaced at each multiple of its life strictly before the end of the period N. Umanand's pump,
    /// with L = 7.5 and N = 15, is replaced once.
    #[inline(always)]
    pub fn purchases(&self, period: usize) -> Purchases {
        let Some(life) = self.life else { return Purchases { count: 1, life_left: 1.0 } };
        let lives = snap(period as f64 / life);
        let count = if lives > 1.0 { lives.ceil() } else { 1.0 };
        Purchases { count: count as usize, life_left: count - lives }
    }

    /// As typed, or else from a genset's run time.
    #[inline(always)]
    pub fn upkeep_share(&self) -> f64 {
        match (self.upkeep, self.genset) {
            (Some(share), _) => share,
            (None, Some(genset)) => genset.upkeep_share(),
            (None, None) => 0.0,
        }
    }

    /// Upkeep is mostly labour, so it rises with inflation and not with the component's own price.
    #[inline]
    pub fn for_each_series<'a>(&'a self, economics: &Economics, mut each: impl FnMut(&Series<'a>)) {
        let (first_cost, replacement_cost) = (self.quantity * self.price, self.quantity * self.replacement_price);
        let (purchases, life) = (self.purchases(economics.years), self.life.unwrap_or(0.0));
        let series = |kind, amount, dates| Series::level(kind, amount, self.escalation.rise(), dates);
        each(&series(Kind::Capital, first_cost, Dates::once(0.0)));
        let replacements = Dates { first: life, step: life, count: purchases.count - 1 };
        each(&series(Kind::Replacement, replacement_cost, replacements));
        each(&Series::level(
            Kind::Maintenance,
            first_cost * self.upkeep_share(),
            Rise::Steady(economics.inflation),
            economics.each_year(),
        ));
        let at_the_end = match self.salvage {
            Salvage::None => return,
            Salvage::Share(share) => first_cost * share,
            Salvage::ByLifeLeft => replacement_cost * purchases.life_left,
            Salvage::EachLife(share) if replacements.count == 0 => first_cost * purchases.last_share(share),
            Salvage::EachLife(share) => {
                each(&series(Kind::Salvage, first_cost * share, Dates::once(life)));
                let later = Dates { first: 2.0 * life, step: life, count: replacements.count - 1 };
                each(&series(Kind::Salvage, replacement_cost * share, later));
                replacement_cost * purchases.last_share(share)
            }
        };
        each(&series(Kind::Salvage, at_the_end, Dates::once(economics.years as f64)));
    }
}

impl Purchases {
    /// The share of its cost that the last unit is worth, falling in a straight line from 1 to `worn_out`.
    fn last_share(self, worn_out: f64) -> f64 {
        worn_out + (1.0 - worn_out) * self.life_left
    }
}
