//! The six kinds of amount in LCC = K + R + M + E − S − I. Sandia has the first five; I is income.

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Kind {
    #[default]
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

    /// 1 for a cost, −1 for money that comes in.
    #[inline]
    pub fn sign(self) -> f64 {
        if matches!(self, Kind::Salvage | Kind::Income) { -1.0 } else { 1.0 }
    }
}

/// A present worth of each kind. All are positive, salvage and income too.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Worths {
    pub capital: f64,
    pub replacement: f64,
    pub maintenance: f64,
    pub energy: f64,
    pub salvage: f64,
    pub income: f64,
}

impl Worths {
    #[inline(always)]
    pub fn of_mut(&mut self, kind: Kind) -> &mut f64 {
        match kind {
            Kind::Capital => &mut self.capital,
            Kind::Replacement => &mut self.replacement,
            Kind::Maintenance => &mut self.maintenance,
            Kind::Energy => &mut self.energy,
            Kind::Salvage => &mut self.salvage,
            Kind::Income => &mut self.income,
        }
    }

    pub fn of(mut self, kind: Kind) -> f64 {
        *self.of_mut(kind)
    }

    /// LCC = K + R + M + E − S − I.
    pub fn life_cycle_cost(&self) -> f64 {
        self.capital + self.replacement + self.maintenance + self.energy - self.salvage - self.income
    }

    /// K + R − S.
    pub fn investment(&self) -> f64 {
        self.capital + self.replacement - self.salvage
    }

    /// M + E − I.
    pub fn running(&self) -> f64 {
        self.maintenance + self.energy - self.income
    }
}
