//! From the light on an array to its AC output, for each kWp.

use std::cell::RefCell;
use std::sync::Arc;

use super::series::Series;
use crate::model::recent::Recent;
use crate::model::sun::HOURS;
use crate::model::sun::hourly::{Incident, LitHour, Plane, Site};

#[derive(Clone, Debug, PartialEq)]
pub struct Pv {
    pub kwp: f64,
    pub output: Output,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Output {
    /// AC kW for each kWp, from another program or a meter.
    Given(Series),
    FromSun(Array),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Array {
    pub slope_degrees: f64,
    /// Clockwise from north. With none, it faces the equator.
    pub azimuth_degrees: Option<f64>,
    /// Dirt, wiring, mismatch and the like, as a share of the DC power.
    pub losses: f64,
    /// The share of its power that it gains for each K above 25 °C.
    pub temperature_coefficient: f64,
    /// kWp for each kW of inverter.
    pub dc_ac_ratio: f64,
    pub inverter_efficiency: f64,
}

thread_local! {
    // The sun is worked out once for each site, and once more for each array on it.
    static SKIES: RefCell<Recent<Arc<Site>, Arc<[LitHour]>>> = const { RefCell::new(Recent::new(2)) };
    static OUTPUTS: RefCell<Recent<(Array, Arc<Site>), Series>> = const { RefCell::new(Recent::new(16)) };
}

impl Array {
    /// DC kW for each kWp. The glass reflects 0.05·(1/cos θ − 1) of the direct light, and cells in an open rack are 1 K
    /// warmer than the air for each 45 W/m².
    fn dc(&self, Incident { direct, scattered, facing }: Incident, air: f64) -> f64 {
        let absorbed = direct * (1.0 - 0.05 * (1.0 / facing.max(0.1) - 1.0)) + scattered;
        let cell = air + (direct + scattered) / 45.0;
        absorbed / 1000.0 * (1.0 + self.temperature_coefficient * (cell - 25.0)) * (1.0 - self.losses)
    }

    /// PVWatts' inverter: its curve of efficiency against the share z of its rating, at which it clips.
    fn ac(&self, dc: f64) -> f64 {
        let z = (dc * self.dc_ac_ratio * self.inverter_efficiency).clamp(0.0, 1.0);
        (0.9858 * z - 0.0162 * z * z - 0.0059).max(0.0) / 0.9637 / self.dc_ac_ratio
    }

    fn output(&self, site: &Arc<Site>) -> Series {
        let azimuth = self.azimuth_degrees.unwrap_or(if site.latitude_degrees < 0.0 { 0.0 } else { 180.0 });
        let (plane, mut kw) = (Plane::new(self.slope_degrees, azimuth, site.ground_reflectance), vec![0.0; HOURS]);
        for lit in SKIES.with_borrow_mut(|skies| skies.get_or_make(site, &|| site.sky().into())).iter() {
            kw[lit.hour] = self.ac(self.dc(plane.incident(lit), lit.air));
        }
        Series(kw.into())
    }
}

impl Pv {
    /// Absent if it needs a site and has none.
    pub fn kw_per_kwp(&self, site: Option<&Arc<Site>>) -> Option<Series> {
        match &self.output {
            Output::Given(series) => Some(series.clone()),
            Output::FromSun(array) => {
                let key = (*array, site?.clone());
                Some(OUTPUTS.with_borrow_mut(|outputs| outputs.get_or_make(&key, &|| array.output(&key.1))))
            }
        }
    }
}
