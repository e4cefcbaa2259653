//! Equipment: bought at the start, kept up, replaced when it wears out, and worth something at the end.

use super::discounting::{Dates, Economics};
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
    /// e: how fast its price rises each year, inflation included.
    pub escalation: f64,
    /// Each year's maintenance, as a share of the first cost.
    pub upkeep: Option<f64>,
    pub genset: Option<Genset>,
    pub salvage: Salvage,
    /// Used in making one unit.
    pub embodied_kwh: f64,
    /// Emitted in making one unit.
    pub kg_co2e: f64,
}

/// What it is worth when the period ends.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Salvage {
    None,
    /// s × the first cost. Sandia suggests s = 0.2 for equipment that can be moved.
    Share(f64),
    /// The replacement cost × the life left ÷ the life.
    ByLifeLeft,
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
    #[inline]
    pub fn purchases(&self, period: usize) -> Purchases {
        let Some(life) = self.life else { return Purchases { count: 1, life_left: 1.0 } };
        let lives = snap(period as f64 / life);
        let count = lives.ceil().max(1.0);
        Purchases { count: count as usize, life_left: count - lives }
    }

    /// As typed, or else from a genset's run time.
    #[inline]
    pub fn upkeep_share(&self) -> f64 {
        match (self.upkeep, self.genset) {
            (Some(share), _) => share,
            (None, Some(genset)) => genset.upkeep_share(),
            (None, None) => 0.0,
        }
    }

    /// Upkeep is mostly labour, so it rises with inflation and not with the component's own price.
    #[inline]
    pub fn for_each_series(&self, economics: &Economics, mut each: impl FnMut(Series)) {
        let (first_cost, replacement_cost) = (self.quantity * self.price, self.quantity * self.replacement_price);
        let purchases = self.purchases(economics.years);
        each(Series::level(Kind::Capital, first_cost, self.escalation, Dates::once(0.0)));
        if let Some(life) = self.life {
            let dates = Dates { first: life, step: life, count: purchases.count - 1 };
            each(Series::level(Kind::Replacement, replacement_cost, self.escalation, dates));
        }
        let upkeep = first_cost * self.upkeep_share();
        each(Series::level(Kind::Maintenance, upkeep, economics.inflation, economics.each_year()));
        let salvage = match self.salvage {
            Salvage::None => return,
            Salvage::Share(share) => first_cost * share,
            Salvage::ByLifeLeft => replacement_cost * purchases.life_left,
        };
        each(Series::level(Kind::Salvage, salvage, self.escalation, Dates::once(economics.years as f64)));
    }
}
