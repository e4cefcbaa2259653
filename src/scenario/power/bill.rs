//! A load that is known by its bill: the kWh follow the money and the tariff.

use crate::model::costing::alternative::Line;
use crate::model::costing::yearly::Yearly;
use crate::model::rounding::rounded;
use crate::scenario::Scenario;
use crate::scenario::typed::json_number;

const BILL: &str = "load/monthly_bill";
const KWH: &str = "load/monthly_kwh";

/// The units that a sum buys in a month, block by block.
fn units_for(mut money: f64, tariff: &Yearly) -> f64 {
    let mut below = 0.0;
    for tier in &tariff.tiers {
        let block = (tier.up_to - below) * tier.price;
        if money < block {
            return below + money / tier.price;
        }
        (money, below) = (money - block, tier.up_to);
    }
    below + money / tariff.price
}

impl Scenario {
    fn kwh_of_bill(&self) -> Option<f64> {
        let (money, resolved) = (self.setting(BILL).ok()?, self.resolve());
        let mut options = resolved.outline.options.iter().enumerate();
        let (option, line) = options.find_map(|(option, outline)| {
            let bill = self.bill_line(&outline.path)?;
            Some((option, outline.lines.iter().position(|line| line.path == bill)?))
        })?;
        let Line::Yearly(tariff) = &resolved.model.options[option].lines[line] else { return None };
        // In time bands, a kWh costs the mean of the hours' prices by the load's shape.
        let shape =
            |hour: usize| self.get(&format!("load/shape/{hour}")).and_then(|weight| weight.as_f64()).unwrap_or(1.0);
        let weights = resolved.model.power.systems.get(option)?.as_ref()?.grid.as_ref()?.import_weights.as_ref();
        let mean = weights.map_or(1.0, |weights| {
            (0..24).map(|hour| shape(hour) * weights.day(0, 0)[hour]).sum::<f64>() / (0..24).map(shape).sum::<f64>()
        });
        Some(units_for(money / mean, tariff)).filter(|kwh| kwh.is_finite()).map(|kwh| rounded(kwh, 1))
    }

    /// After an edit at `path`. Typing the energy itself lets go of the bill.
    pub fn keep_load_true_to_bill(&mut self, path: &str) {
        if path.starts_with(KWH) || path.starts_with("load/daily_kwh") {
            self.put(BILL, None);
        } else if let Some(kwh) = self.has(BILL).then(|| self.kwh_of_bill()).flatten() {
            self.put("load/daily_kwh", None);
            self.set(KWH, json_number(kwh));
        }
    }
}
