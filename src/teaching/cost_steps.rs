//! The working of an option's costs, from the same series as its totals.

use super::expression::Expr::{self, Given, Money, Part};
use super::expression::ONE;
use super::step::{Arrows, Working};
use crate::evaluation::Results;
use crate::model::costing::alternative::Line;
use crate::model::costing::component::Salvage;
use crate::model::costing::discounting::{Discounter, Economics};
use crate::model::costing::kind::Kind;
use crate::model::costing::ledger::Series;
use crate::model::finance::factors::part_year_rate;
use crate::model::finance::loan::Loan;
use crate::text::locale::Locale;

/// Up to this many replacements are worked one by one; more are summed as a geometric series.
const LISTED_DATES: usize = 4;

/// The rates that apply to one amount.
#[derive(Clone, Copy)]
pub struct Rates {
    /// The symbol and value of the discount rate.
    pub discount: (&'static str, f64),
    /// The symbol and value of the price's yearly rise.
    pub rise: (&'static str, f64),
    pub net: bool,
}

impl Rates {
    fn new(economics: &Economics, rise: (&'static str, f64)) -> Rates {
        Rates { discount: ("i", economics.discount), rise, net: economics.net }
    }

    fn i(self) -> Expr {
        Given(self.discount.0, self.discount.1)
    }

    fn e(self) -> Expr {
        Given(self.rise.0, self.rise.1)
    }

    /// The one rate that discounts a level or net amount, if there is one.
    fn single_rate(self) -> Option<Expr> {
        let i = self.i();
        if self.rise.1 == 0.0 { Some(i) } else { self.net.then(|| i - self.e()) }
    }

    /// `amount`, due after `years`, brought back to today.
    pub fn discounted(self, amount: Expr, years: Expr) -> Expr {
        match self.single_rate() {
            Some(rate) => amount / (ONE + rate).pow(years),
            None => amount * ((ONE + self.e()).pow(years.clone()) / (ONE + self.i()).pow(years)),
        }
    }

    /// The worth of 1 at the end of each year, at today's prices.
    pub fn yearly_factor(self, years: Expr) -> Expr {
        let i = || self.i();
        match self.single_rate() {
            _ if (self.discount.1 - self.rise.1).abs() < 1e-9 => years,
            Some(rate) => {
                let growth = (ONE + rate.clone()).pow(years);
                (growth.clone() - ONE) / (rate * growth)
            }
            None => {
                let kept = ONE - (ONE + self.e()).pow(years.clone()) / (ONE + i()).pow(years);
                (ONE + self.e()) / (i() - self.e()) * kept
            }
        }
    }
}

struct Sheet<'a> {
    results: &'a Results,
    option: usize,
    locale: &'a Locale,
    working: Working,
    parts: usize,
}

impl Sheet<'_> {
    fn years(&self) -> Expr {
        Given("N", self.results.economics.years as f64)
    }

    /// One amount of a series at today's prices, in terms of what was typed.
    fn amount(&self, line: usize, series: &Series) -> Expr {
        let line = &self.results.model.options[self.option].lines[line];
        let price = Money("c", line.price());
        match line {
            Line::OneOff(_) => price,
            Line::Yearly(yearly) => Given("q", yearly.quantity) * price,
            Line::Component(component) => {
                let quantity = Given("q", component.quantity);
                let again = Money("c", component.replacement_price);
                match (series.kind, component.salvage) {
                    (Kind::Replacement, _) => quantity * again,
                    (Kind::Maintenance, _) => Given("s", component.upkeep_share()) * quantity * price,
                    (Kind::Salvage, Salvage::Share(share)) => Given("s", share) * quantity * price,
                    (Kind::Salvage, _) => {
                        Given("s", component.purchases(self.results.economics.years).life_left) * quantity * again
                    }
                    _ => quantity * price,
                }
            }
        }
    }

    /// The worth of 1 on each date, as first × (1 − x^n) ÷ (1 − x), where x is the ratio from one date to the next.
    fn geometric(&mut self, series: &Series, title: &str) -> Expr {
        let economics = &self.results.economics;
        let rates = Rates::new(economics, ("e", series.escalation));
        let step = (series.dates.step * economics.log_ratio(series.escalation)).exp();
        let wait = rates.discounted(ONE, Given("t", series.dates.step));
        let first = self.working.add(&format!("{title}: the worth of 1 after one interval"), Given("x", step), wait);
        let ratio =
            if series.decline == 0.0 { first.clone() } else { first.clone() * (ONE - Given("g", series.decline)) };
        let count = Given("n", series.dates.count as f64);
        match (step * (1.0 - series.decline) - 1.0).abs() < 1e-9 {
            true => first * count,
            false => first * ((ONE - ratio.clone().pow(count)) / (ONE - ratio)),
        }
    }

    fn series(&mut self, line: usize, series: &Series) -> Vec<Expr> {
        let economics = self.results.economics;
        let name = &self.results.outline.options[self.option].lines[line].name;
        let (amount, rates) = (self.amount(line, series), Rates::new(&economics, ("e", series.escalation)));
        let worth = series.worth(&mut Discounter::new(economics));
        let yearly = series.dates == economics.each_year();
        let parts: Vec<(String, f64, Expr, Option<f64>)> = if series.dates.is_only_today() {
            vec![(name.clone(), worth, amount, None)]
        } else if yearly && series.decline == 0.0 {
            vec![(format!("{name}, each year"), worth, amount * rates.yearly_factor(self.years()), None)]
        } else if series.dates.count > LISTED_DATES || series.decline > 0.0 {
            let title = format!("{name}, {} times", series.dates.count);
            vec![(title, worth, amount * self.geometric(series, name), None)]
        } else {
            let title = |year| format!("{name}, year {}", self.locale.trimmed(year, 2));
            let formula = |year| rates.discounted(amount.clone(), Given("t", year));
            series
                .entries(line, &economics)
                .map(|entry| (title(entry.year), entry.worth, formula(entry.year), Some(entry.year)))
                .collect()
        };
        let add = |(title, worth, formula, year): (String, f64, Expr, Option<f64>)| {
            let result = self.part(&title, worth, formula);
            self.link(Arrows { kind: series.kind, line: Some(line), year });
            result
        };
        parts.into_iter().map(add).collect()
    }

    fn part(&mut self, title: &str, worth: f64, formula: Expr) -> Expr {
        self.parts += 1;
        self.working.add(title, Part(self.parts, worth), formula)
    }

    fn link(&mut self, arrows: Arrows) {
        if let Some(step) = self.working.steps.last_mut() {
            step.arrows = Some(arrows);
        }
    }

    fn kind(&mut self, kind: Kind) {
        let option = &self.results.options[self.option];
        let parts: Vec<Expr> = self
            .results
            .series(self.option)
            .iter()
            .filter(|(_, series)| series.kind == kind)
            .flat_map(|(line, series)| self.series(*line, series))
            .collect();
        let total = Money(kind.symbol(), option.totals.of(kind));
        self.working.legend = match kind {
            _ if parts.is_empty() => format!("Nothing of this kind falls within the period, so {} is 0.", kind.symbol()),
            Kind::Capital => "PW is present worth, q the quantity and c the price. What is paid at the start is not discounted.".into(),
            _ => "PW is present worth, q the quantity, c the price today and s a share of it; i is the discount rate, e the escalation, g a yearly decline, t the time and N the period.".into(),
        };
        match (parts.len(), self.working.steps.last_mut()) {
            (1, Some(only)) => only.result = total,
            _ => {
                // Sums nest one deep for each term, so a very long one is added up in parts.
                let add_up = |terms: &[Expr]| terms.iter().cloned().reduce(|sum, term| sum + term);
                let mut terms = parts;
                while terms.len() > 50 {
                    let worth = |term: &Expr| if let Part(_, worth) = term { *worth } else { 0.0 };
                    let subtotal =
                        |terms: &[Expr]| Some(self.part("Subtotal", terms.iter().map(worth).sum(), add_up(terms)?));
                    terms = terms.chunks(50).filter_map(subtotal).collect();
                }
                if let Some(sum) = add_up(&terms) {
                    self.working.add("Together", total, sum);
                    self.link(Arrows { kind, line: None, year: None });
                }
            }
        }
    }

    fn factor(&mut self, rise: f64, value: f64) -> Expr {
        let formula = Rates::new(&self.results.economics, ("f", rise)).yearly_factor(self.years());
        self.working.add("The present worth of 1 a year", Given("PWF", value), formula)
    }

    fn financed(&mut self, loan: Loan, lcc: Expr, financed: f64) -> Option<&'static str> {
        let economics = self.results.economics;
        let (borrowed, level) = (Money("B", loan.principal), Rates::new(&economics, ("f", 0.0)));
        let (mut m, n) = (Given("m", loan.rate), Given("n", loan.payments as f64));
        let mut each_period = level;
        if loan.per_year > 1 {
            let p = Given("p", loan.per_year as f64);
            m = self.working.add(
                "The loan’s rate for one period",
                Given("m", loan.period_rate()),
                Given("r", loan.rate) / p.clone(),
            );
            each_period.discount = ("j", part_year_rate(economics.discount, loan.per_year as f64));
            self.working.add("The discount rate for one period", each_period.i(), (ONE + level.i()).pow(ONE / p) - ONE);
        }
        let growth = (ONE + m.clone()).pow(n.clone());
        let payment = if loan.rate == 0.0 {
            borrowed.clone() / n
        } else {
            borrowed.clone() * (m * growth.clone() / (growth - ONE))
        };
        let title = if loan.per_year == 1 { "The yearly payment" } else { "Each payment" };
        let payment = self.working.add(title, Money("A", loan.payment()), payment);
        let paid = loan.payments.min(economics.years * loan.per_year);
        let mut sum = lcc - borrowed + payment * each_period.yearly_factor(Given("k", paid as f64));
        if loan.payments > paid {
            sum = sum + level.discounted(Money("B_N", loan.balance(paid)), self.years());
        }
        self.working.add("Payments in place of the sum borrowed", Money("LCC_loan", financed), sum);
        Some(match loan.per_year {
            1 => {
                "B is borrowed at the rate m for n years, of which k fall within the period. Any balance left is paid at its end."
            }
            _ => {
                "B is borrowed at the yearly rate r, and repaid p times a year in n payments, of which k fall within the period. Any balance left is paid at its end."
            }
        })
    }

    fn measure(&mut self, key: &str) -> Option<&'static str> {
        let totals = &self.results.options[self.option].totals;
        let (economics, lcc) = (self.results.economics, Money("LCC", totals.lcc));
        match key {
            "lcc" => {
                let kinds =
                    Kind::ALL.into_iter().skip(1).filter(|kind| *kind != Kind::Income || totals.of(*kind) > 0.0);
                let term = |kind: Kind| Money(kind.symbol(), totals.of(kind));
                let sum = kinds.fold(term(Kind::Capital), |sum, kind| sum.with_signed(kind.sign(), term(kind)));
                self.working.add("Costs less what comes back", lcc, sum);
                Some("Each term is the present worth of one kind of amount.")
            }
            "annual_cost" => {
                let factor = self.factor(economics.inflation, totals.annuity);
                self.working.add("Spread over the years", Money("ALCC", totals.annual_cost()), lcc / factor);
                Some("i is the discount rate, f inflation and N the period. The result is at today’s prices.")
            }
            "level_annual_cost" => {
                let factor = self.factor(0.0, totals.level_annuity());
                self.working.add("Spread over the years", Money("A", totals.level_annual_cost()), lcc / factor);
                Some("i is the discount rate and N the period. The same sum is paid every year.")
            }
            "unit_cost" => {
                let (output, cost) = (totals.output?, totals.unit_cost()?);
                let (dates, decline) = (economics.each_year(), output.decline);
                let factor = match decline {
                    0.0 => self.factor(economics.inflation, totals.annuity),
                    _ => self.geometric(
                        &Series { kind: Kind::Income, amount: 1.0, escalation: economics.inflation, decline, dates },
                        "Output",
                    ),
                };
                let discounted = self.working.add(
                    "Discounted output",
                    Given("Q_d", output.discounted),
                    Given("Q", output.first_year) * factor,
                );
                self.working.add("Cost of a unit", Money("u", cost), lcc / discounted);
                Some(
                    "Q is the first year’s output and g its yearly decline. Output is discounted as money is, so selling every unit at this price, rising with inflation, just repays the LCC.",
                )
            }
            "simple_unit_cost" => {
                let (output, cost) = (totals.output?, totals.simple_unit_cost()?);
                let g = || Given("g", output.decline);
                let years =
                    if output.decline == 0.0 { self.years() } else { (ONE - (ONE - g()).pow(self.years())) / g() };
                let lifetime = self.working.add(
                    "Lifetime output",
                    Given("Q_life", output.lifetime),
                    Given("Q", output.first_year) * years,
                );
                self.working.add("Cost of a unit", Money("u", cost), lcc / lifetime);
                Some(
                    "Q is the first year’s output, g its yearly decline and N the period. The output is not discounted.",
                )
            }
            "financed_lcc" => self.financed(totals.loan?, lcc, totals.financed_lcc()?),
            _ => None,
        }
    }
}

/// The working of the measure with this key. Empty where there is none.
pub fn cost_working(results: &Results, option: usize, key: &str, locale: &Locale) -> Working {
    let mut sheet = Sheet { results, option, locale, working: Working::default(), parts: 0 };
    match Kind::ALL.into_iter().find(|kind| kind.key() == key) {
        Some(kind) => sheet.kind(kind),
        None => sheet.working.legend = sheet.measure(key).unwrap_or("").into(),
    }
    sheet.working
}
