//! One hour's balance: how the battery, the genset and the grid meet what the sun leaves of the load.
//!
//! L is the load, P the PV output, Q the energy stored, b the battery's output and g the genset's. The battery's losses
//! are as in Microgrids.jl: it loses α·|b|, where α = (1 − round trip)/(1 + round trip).
//!
//! A search runs this millions of times in a page that is compiled for size, which inlines nothing unasked. So all of
//! it is inlined by order, and it compares by branching: `f64::min` is a call in WebAssembly, and a branch that the
//! processor foresees lets it start on the next hour before this one's charge is known.

use super::Run;
use super::equipment::Dispatch;

/// ε: less than this is rounding.
pub const DUST: f64 = 1e-9;

#[inline(always)]
fn least(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

#[inline(always)]
fn within(value: f64, low: f64, high: f64) -> f64 {
    if value > low { least(value, high) } else { low }
}

/// Where an hour's power came from and went.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Hour {
    pub load: f64,
    pub pv: f64,
    /// b: negative while it charges.
    pub battery: f64,
    pub genset: f64,
    pub import: f64,
    pub export: f64,
    pub unmet: f64,
    pub spilled: f64,
    /// Q, at the end of the hour.
    pub stored: f64,
}

/// A system as it stands between two hours. Charges are in kWh.
pub struct Plant {
    stored: f64,
    /// The charge up to which the genset goes on, if it ran last hour and charges by cycles.
    charging_to: f64,

    capacity: f64,
    floor: f64,
    /// R.
    reserve: f64,
    /// The most kW in or out.
    rate: f64,
    /// 1 + α and 1 − α: the charge that a kWh out takes, and that a kWh in adds. Then 1 over each.
    drain: f64,
    gain: f64,
    per_drain: f64,
    per_gain: f64,

    genset_least: f64,
    genset_most: f64,
    /// Where cycle charging stops. Negative if the genset only follows the load.
    cycle_end: f64,
    cycles: bool,
    export_limit: f64,
    /// Whether it has nothing to hold up the inverter when the grid fails.
    trips: bool,
}

impl Plant {
    /// With a full battery, and the genset off.
    #[inline(always)]
    pub fn new(Run { battery, genset, grid, .. }: &Run) -> Plant {
        let alpha = (1.0 - battery.round_trip) / (1.0 + battery.round_trip);
        Plant {
            stored: battery.kwh,
            charging_to: -1.0,
            capacity: battery.kwh,
            floor: battery.min_charge * battery.kwh,
            reserve: battery.min_charge.max(battery.reserve) * battery.kwh,
            rate: battery.c_rate * battery.kwh,
            drain: 1.0 + alpha,
            gain: 1.0 - alpha,
            per_drain: 1.0 / (1.0 + alpha),
            per_gain: if alpha < 1.0 { 1.0 / (1.0 - alpha) } else { 0.0 },
            genset_least: genset.min_load * genset.kw,
            genset_most: genset.kw,
            cycle_end: match genset.dispatch {
                Dispatch::Follow => -1.0,
                Dispatch::Cycle { stop_charge } => stop_charge * battery.kwh - DUST,
            },
            cycles: genset.dispatch != Dispatch::Follow,
            export_limit: grid.as_ref().and_then(|grid| grid.export_limit_kw).unwrap_or(f64::INFINITY),
            trips: grid.is_some() && battery.kwh == 0.0 && genset.kw == 0.0,
        }
    }

    /// The most that the battery can give before it is down to a charge.
    #[inline(always)]
    fn can_give(&self, down_to: f64) -> f64 {
        within((self.stored - down_to) * self.per_drain, 0.0, self.rate)
    }

    /// The most that it can take before it is up to a charge.
    #[inline(always)]
    fn can_take(&self, up_to: f64) -> f64 {
        within((up_to - self.stored) * self.per_gain, 0.0, self.rate)
    }

    /// The battery meets as much of a need, or takes as much of a surplus, as it can. Gives b and what is left over.
    #[inline(always)]
    fn exchange(&mut self, need: f64, down_to: f64) -> (f64, f64) {
        if need > 0.0 {
            if need * self.drain <= self.stored - down_to && need <= self.rate {
                self.stored -= need * self.drain;
                return (need, 0.0);
            }
            let given = if self.stored > down_to { self.can_give(down_to) } else { return (0.0, need) };
            self.stored -= given * self.drain;
            (given, need - given)
        } else {
            if -need * self.gain <= self.capacity - self.stored && -need <= self.rate {
                self.stored -= need * self.gain;
                return (need, 0.0);
            }
            let taken = if self.stored < self.capacity { self.can_take(self.capacity) } else { return (0.0, need) };
            self.stored += taken * self.gain;
            (-taken, need + taken)
        }
    }

    /// The genset is off. The battery serves the load down to its reserve, which the grid refills.
    #[inline(always)]
    pub fn with_grid(&mut self, load: f64, pv: f64) -> Hour {
        let need = load - pv;
        let asked = if self.stored < self.reserve { least(need, -self.can_take(self.reserve)) } else { need };
        let (battery, left) = self.exchange(asked, self.reserve);
        let (left, mut hour) = (need - asked + left, Hour { load, pv, battery, stored: self.stored, ..NOTHING });
        self.charging_to = -1.0;
        if left >= 0.0 {
            hour.import = left;
        } else {
            hour.export = least(-left, self.export_limit);
            hour.spilled = -left - hour.export;
        }
        hour
    }

    /// g. It starts when the battery falls short, and never runs below its least load.
    #[inline(always)]
    fn genset(&mut self, need: f64) -> f64 {
        let is_short =
            need > DUST && (need - DUST > self.rate || (need - DUST) * self.drain > self.stored - self.floor);
        if !(is_short || self.stored < self.charging_to) {
            self.charging_to = -1.0;
            return 0.0;
        }
        let wanted = if self.cycles { need + self.can_take(self.capacity) } else { need - self.can_give(self.floor) };
        let made = within(wanted, self.genset_least, self.genset_most);
        self.charging_to = if made > DUST { self.cycle_end } else { -1.0 };
        made
    }

    /// Off grid, or in an outage.
    #[inline(always)]
    pub fn alone(&mut self, load: f64, pv: f64) -> Hour {
        if self.trips {
            return Hour { load, pv, unmet: load, spilled: pv, ..NOTHING };
        }
        let genset = if self.genset_most > 0.0 { self.genset(load - pv) } else { 0.0 };
        let (battery, left) = self.exchange(load - pv - genset, self.floor);
        let (unmet, spilled) = if left >= 0.0 { (left, 0.0) } else { (0.0, -left) };
        Hour { load, pv, battery, genset, unmet, spilled, stored: self.stored, ..NOTHING }
    }
}

const NOTHING: Hour = Hour {
    load: 0.0,
    pv: 0.0,
    battery: 0.0,
    genset: 0.0,
    import: 0.0,
    export: 0.0,
    unmet: 0.0,
    spilled: 0.0,
    stored: 0.0,
};
