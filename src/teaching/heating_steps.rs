//! The working of P1, P2, the life-cycle savings and the optimum.

use super::expression::Expr::{self, Given, Money};
use super::expression::ONE;
use super::step::Working;
use crate::model::finance::factors::pwf;
use crate::model::heating::savings::Heating;

type Named = (&'static str, f64);
const LEVEL: Named = ("0", 0.0);

/// A term of P2 as it is shown.
#[derive(Clone, Copy)]
pub struct P2Row {
    pub name: &'static str,
    symbol: &'static str,
    /// 1 for what is spent, and −1 for what comes back.
    pub sign: f64,
    pub share: f64,
}

pub fn p2_rows(heating: &Heating) -> [P2Row; 8] {
    let terms = heating.p2_terms();
    let row = |name, symbol, sign, share| P2Row { name, symbol, sign, share };
    [
        row("Down payment", "D", 1.0, terms.down_payment),
        row("Loan payments", "P_loan", 1.0, terms.loan_payments),
        row("Tax saved on interest", "P_interest", -1.0, terms.tax_saved_on_interest),
        row("Upkeep", "P_upkeep", 1.0, terms.upkeep),
        row("Property tax", "P_tax", 1.0, terms.property_tax),
        row("Tax saved by depreciation", "P_depr", -1.0, terms.tax_saved_by_depreciation),
        row("Resale", "P_resale", -1.0, terms.resale),
        row("Subsidy", "s", -1.0, terms.subsidy),
    ]
}

impl P2Row {
    fn counts(&self) -> bool {
        self.share.abs() > 1e-12
    }
}

struct Sheet<'a> {
    heating: &'a Heating,
    working: Working,
}

fn given((name, value): Named) -> Expr {
    Given(name, value)
}

impl Sheet<'_> {
    fn years(&self) -> Named {
        ("N", self.heating.economics.years as f64)
    }

    fn discount(&self) -> Named {
        ("d", self.heating.economics.discount)
    }

    fn business_tax(&self) -> Expr {
        Given("C", self.heating.finance.business()) * Given("T", self.heating.finance.income_tax)
    }

    fn pwf(&mut self, name: &'static str, years: Named, growth: Named, discount: Named) -> Expr {
        let grown = if growth.1 == 0.0 { ONE } else { (ONE + given(growth)).pow(given(years)) };
        let gap = if growth.1 == 0.0 { given(discount) } else { given(discount) - given(growth) };
        let formula = match (growth.1 - discount.1).abs() < 1e-9 {
            true => given(years) / (ONE + given(discount)),
            false => ONE / gap * (ONE - grown / (ONE + given(discount)).pow(given(years))),
        };
        let title = format!("Present-worth factor PWF({}, {}, {})", years.0, growth.0, discount.0).replace('_', "");
        self.working.add(&title, Given(name, pwf(years.1, growth.1, discount.1)), formula)
    }

    fn p1(&mut self) -> &'static str {
        let heating = self.heating;
        let mut growth = ("i_F", heating.fuel.escalation);
        if heating.degradation > 0.0 {
            let formula = (ONE + given(growth)) * (ONE - Given("g", heating.degradation)) - ONE;
            growth = ("i_S", heating.saving_growth());
            self.working.add("Growth of the saving, after degradation", given(growth), formula);
        }
        let factor = self.pwf("PWF", self.years(), growth, self.discount());
        self.working.add(
            "Life-cycle fuel savings ÷ the first year’s",
            Given("P_1", heating.p1),
            (ONE - self.business_tax()) * factor,
        );
        "N is the period, iF the fuel’s escalation, d the discount rate and T the income tax rate. C is 1 for a business. The first year’s payment is not escalated."
    }

    /// The formulas of the loan's payments and, if it counts, of the tax saved on their interest.
    fn loan_formulas(&mut self, with_interest: bool) -> (Expr, Option<Expr>) {
        let Heating { loan, finance, .. } = self.heating;
        let (d, m, borrowed) = (self.discount(), ("m", loan.rate), ONE - Given("D", finance.down_payment));
        let (term, n) = (("N_L", loan.years()), ("n", self.years().1.min(loan.years())));
        let factor = self.pwf("PWF_loan", term, LEVEL, m);
        let a =
            self.working.add("Yearly payment on a loan of 1", Given("a", 1.0 / pwf(term.1, 0.0, m.1)), ONE / factor);
        let level = self.pwf("PWF_0", n, LEVEL, d);
        let payments = borrowed.clone() * a.clone() * level.clone();
        let interest = with_interest.then(|| self.pwf("PWF_m", n, m, d) * (given(m) - a.clone()) + a * level);
        (payments, interest.map(|interest| borrowed * Given("T", finance.income_tax) * interest))
    }

    /// The formulas of the upkeep and of the property tax, which both rise with inflation.
    fn running_formulas(&mut self) -> (Expr, Expr) {
        let finance = self.heating.finance;
        let rising = self.pwf("PWF_i", self.years(), ("i", self.heating.economics.inflation), self.discount());
        let taxed =
            Given("t", finance.property_tax) * Given("V", finance.assessed) * (ONE - Given("T", finance.income_tax));
        ((ONE - self.business_tax()) * Given("M_s", finance.upkeep) * rising.clone(), taxed * rising)
    }

    fn depreciation_formula(&mut self, span: usize) -> Expr {
        let factor = self.pwf("PWF_D", ("n_D", self.years().1.min(span as f64)), LEVEL, self.discount());
        self.business_tax() / Given("N_D", span as f64) * factor
    }

    fn p2(&mut self) -> &'static str {
        let finance = self.heating.finance;
        let [down_payment, payments, interest, upkeep, property_tax, depreciation, resale, subsidy] =
            p2_rows(self.heating);
        let (of_payments, of_interest) = payments.counts().then(|| self.loan_formulas(interest.counts())).unzip();
        let (of_upkeep, of_tax) = (upkeep.counts() || property_tax.counts()).then(|| self.running_formulas()).unzip();
        let of_depreciation =
            finance.depreciation_years.filter(|_| depreciation.counts()).map(|span| self.depreciation_formula(span));
        let discounting = (ONE + given(self.discount())).pow(given(self.years()));
        let of_resale = Given("R_v", finance.resale) * (ONE - self.business_tax()) / discounting;
        let terms = [
            (payments, of_payments),
            (interest, of_interest.flatten()),
            (upkeep, of_upkeep),
            (property_tax, of_tax),
            (depreciation, of_depreciation),
            (resale, Some(of_resale)),
            (subsidy, None),
        ];
        let mut sum = Given(down_payment.symbol, down_payment.share);
        for (row, formula) in terms.into_iter().filter(|(row, _)| row.counts()) {
            let term = Given(row.symbol, row.share);
            if let Some(formula) = formula {
                self.working.add(row.name, term.clone(), formula);
            }
            sum = sum.with_signed(row.sign, term);
        }
        self.working.add("Life-cycle spending ÷ the investment", Given("P_2", self.heating.p2), sum);
        "D is the down payment and s the subsidy; m and NL are the loan’s rate and term, n the years of it within the period N; i is inflation and d the discount rate. T is the income tax, C is 1 for a business, Ms the upkeep, t the property tax on the assessed share V, ND the years of depreciation and Rv the resale."
    }

    fn heat_price(&mut self) -> Expr {
        let fuel = &self.heating.fuel;
        let formula = Money("price", fuel.price) / (Given("H", fuel.gj_per_unit) * Given("η", fuel.efficiency));
        self.working.add("Price of a GJ of useful heat", Money("C_F", fuel.heat_price()), formula)
    }

    fn cost(&self, area: f64) -> Expr {
        Money("C_A", self.heating.cost_per_m2) * Given("A", area) + Money("C_E", self.heating.fixed_cost)
    }

    fn lcs(&mut self, title: &str, heat_price: Expr, area: f64) {
        let heating = self.heating;
        let saved =
            Given("P_1", heating.p1) * heat_price * Given("L", heating.load_gj) * Given("F", heating.curve.at(area));
        self.working.add(title, Money("LCS", heating.lcs(area)), saved - Given("P_2", heating.p2) * self.cost(area));
    }

    fn savings(&mut self, key: &str) -> Option<&'static str> {
        let heating = self.heating;
        let (load, saving) = (Given("L", heating.load_gj), Money("S_1", heating.first_year_saving()));
        match key {
            "lcs" => {
                let heat_price = self.heat_price();
                self.lcs("Fuel saved less what the system costs", heat_price, heating.area);
            }
            "first_year_saving" => {
                let formula = self.heat_price() * load * Given("F", heating.fraction());
                self.working.add("Fuel not bought in the first year", saving, formula);
            }
            "simple_payback_years" => {
                let (subsidy, cost) = (heating.finance.subsidy, self.cost(heating.area));
                let cost = if subsidy > 0.0 { cost * (ONE - Given("s", subsidy)) } else { cost };
                self.working.add(
                    "Cost ÷ the first year’s saving",
                    Given("years", heating.simple_payback()?),
                    cost / saving,
                );
            }
            "optimum_area" | "optimum_lcs" => {
                let (optimum, heat_price) = (heating.optimum(), self.heat_price());
                if let Some(slope) = optimum.slope {
                    let formula = Given("P_2", heating.p2) * Money("C_A", heating.cost_per_m2)
                        / (Given("P_1", heating.p1) * heat_price.clone() * load);
                    self.working.add(
                        "One more m² just pays for itself where F(A) has this slope",
                        Given("dF/dA", slope),
                        formula,
                    );
                }
                let title = match optimum.has_tangent() {
                    true => "The curve has that slope at the area A, where the savings are",
                    false => {
                        "No tangent of that slope gives a gain inside the curve. At the best area A, the savings are"
                    }
                };
                self.lcs(title, heat_price, optimum.area);
            }
            _ => return None,
        }
        Some(
            "H is the fuel’s heat content and η the heater’s efficiency; L is the yearly load in GJ and F the solar fraction at the area A; CA is the cost per m² and CE the fixed cost.",
        )
    }
}

/// The working of the measure with this key. Empty where there is none.
pub fn heating_working(heating: &Heating, key: &str) -> Working {
    let mut sheet = Sheet { heating, working: Working::default() };
    let legend = match key {
        "p1" => sheet.p1(),
        "p2" => sheet.p2(),
        "fraction" if heating.months.is_empty() => "F is read from the smooth curve through the table.",
        "fraction" => {
            "F is the mean of the months’ fractions f, weighted by their loads. The monthly table shows each."
        }
        _ => sheet.savings(key).unwrap_or(""),
    };
    Working { legend: legend.into(), ..sheet.working }
}
