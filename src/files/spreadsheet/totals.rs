//! Each option's results, from its ledger and from a sheet of yearly factors.

use super::inputs::InputSheet;
use super::ledger::{DISCOUNT, INFLATION, Ledger};
use super::page::Page;
use super::style::Style;
use super::term::{Term, call, number, one, whole};
use crate::evaluation::Results;
use crate::model::costing::kind::Kind;
use crate::model::finance::factors::uniform_worth;
use crate::scenario::join;

/// Sums over the years.
struct Sums {
    /// Of the worth of 1 a year at today's prices, and of a fixed 1 at each year's end.
    annuity: Term,
    level: Term,
    /// For each option that has an output: the whole of it, and the same discounted as real and as nominal money is.
    outputs: Vec<Option<[Term; 3]>>,
}

fn years(results: &Results, inputs: &mut InputSheet) -> (Page, Sums) {
    let (discount, inflation, dates) = (inputs.cell(DISCOUNT), inputs.cell(INFLATION), results.economics.each_year());
    let mut headings: Vec<String> = [
        "Year",
        "Its date",
        "Worth of 1 at today’s prices",
        "Worth of a fixed 1",
        "Worth of a fixed 1 at the year’s end",
    ]
    .map(String::from)
    .into();
    let mut outputs = Vec::new();
    for option in &results.outline.options {
        let quantity = inputs.find(&join(&option.path, "output/per_year"));
        headings.extend(quantity.as_ref().map(|_| format!("Output of {}", option.name)));
        let column = headings.len() as u16 - 1;
        outputs
            .push(quantity.map(|quantity| (column, quantity, inputs.cell(&join(&option.path, "output/degradation")))));
    }
    let mut page = Page::new("Years", "Yearly factors and output", &vec![20; headings.len()]);
    page.headings(&headings, &[0, 1]);
    page.freeze();

    let (top, mut annuity, mut level, mut sums) = (page.row + 1, 0.0, 0.0, vec![[0.0; 3]; outputs.len()]);
    for turn in 0..dates.count {
        page.row += 1;
        let year = page.put(0, number(turn as f64 + 1.0), Style::Plain);
        let date = page.put(1, number(dates.nth(turn)), Style::Plain);
        let real = match results.economics.net {
            true => one() / (&discount - &inflation).compounded(&date),
            false => ((one() + &inflation) / (one() + &discount)).pow(&date),
        };
        let real = page.put(2, real, Style::Factor).value;
        let nominal = page.put(3, one() / discount.compounded(&date), Style::Factor).value;
        level += page.put(4, one() / discount.compounded(&year), Style::Factor).value;
        annuity += real;
        for (output, sums) in outputs.iter().zip(&mut sums) {
            let Some((column, quantity, decline)) = output else { continue };
            let output = page.put(*column, quantity * (one() - decline).pow(&(&year - one())), Style::Money).value;
            sums.iter_mut().zip([1.0, real, nominal]).for_each(|(sum, factor)| *sum += output * factor);
        }
    }
    let sum = |column, value| whole(format!("SUM({})", page.column_from(top, column)), value);
    let weighted = |column, factors, value| {
        whole(format!("SUMPRODUCT({},{})", page.column_from(top, column), page.column_from(top, factors)), value)
    };
    let outputs = outputs.into_iter().zip(sums).map(|(output, [all, real, nominal])| {
        output.map(|(column, ..)| [sum(column, all), weighted(column, 2, real), weighted(column, 3, nominal)])
    });
    let sums = Sums { annuity: sum(2, annuity), level: sum(4, level), outputs: outputs.collect() };
    (page, sums)
}

/// The worth of 1 at the end of each of so many periods.
pub fn annuity(rate: &Term, periods: &Term) -> Term {
    call("PV", &[rate, periods, &number(-1.0)], uniform_worth(rate.value, periods.value))
}

/// The loan's payment, and the LCC with the payments in place of what is borrowed.
fn financed(
    results: &Results,
    option: usize,
    first_cost: &Term,
    lcc: &Term,
    inputs: &mut InputSheet,
) -> Option<[Term; 2]> {
    let (loan, path) = (results.options[option].totals.loan?, join(&results.outline.options[option].path, "loan"));
    let (discount, periods) = (inputs.cell(DISCOUNT), number(loan.per_year as f64));
    let (borrowed, rate) =
        (inputs.cell(&join(&path, "share")) * first_cost, inputs.cell(&join(&path, "rate")) / &periods);
    let payment = &borrowed / annuity(&rate, &number(loan.payments as f64));
    let paid = loan.payments.min(results.economics.years * loan.per_year);
    let mut worth = annuity(&(discount.compounded(&(one() / periods)) - one()), &number(paid as f64));
    if paid < loan.payments {
        let left = annuity(&rate, &number((loan.payments - paid) as f64));
        worth = worth + left / discount.compounded(&inputs.cell("economics/years"));
    }
    Some([payment.clone(), lcc - borrowed + payment * worth])
}

/// Adds a column for each option to the page of results, and gives the sheet of years.
pub fn write(page: &mut Page, results: &Results, ledgers: &[Ledger], inputs: &mut InputSheet) -> Page {
    let (years, sums) = years(results, inputs);
    let options = 0..ledgers.len();
    page.headings(
        &["Result"].into_iter().chain(options.clone().map(|option| results.name(option))).collect::<Vec<_>>(),
        &[0],
    );
    // A row that no option has is left out.
    let mut row = |label: &str, style: Style, of: &dyn Fn(usize) -> Option<Term>| -> Vec<Term> {
        let terms: Vec<Option<Term>> = options.clone().map(of).collect();
        if terms.iter().any(Option::is_some) {
            page.line(label);
        }
        (1..).zip(terms).map(|(column, term)| term.map_or(number(0.0), |term| page.put(column, term, style))).collect()
    };
    let [k, r, m, e, s, i] =
        Kind::ALL.map(|kind| row(kind.label(), Style::Money, &|at| Some(ledgers[at].worths[kind as usize].clone())));
    let lcc = row("Life-cycle cost", Style::Total, &|at| Some(&k[at] + &r[at] + &m[at] + &e[at] - &s[at] - &i[at]));
    let annuity = row("Present worth of 1 a year", Style::Factor, &|_| Some(sums.annuity.clone()));
    row("Annual cost", Style::Money, &|at| Some(&lcc[at] / &annuity[at]));
    row("Level annual cost", Style::Money, &|at| Some(&lcc[at] / &sums.level));
    for (label, which) in [("Levelised unit cost", 1), ("Nominal unit cost", 2), ("Simple unit cost", 0)] {
        row(label, Style::Factor, &|at| Some(&lcc[at] / &sums.outputs[at].as_ref()?[which]));
    }
    row("Net savings", Style::Money, &|at| (at > 0).then(|| &lcc[0] - &lcc[at]));
    let loans: Vec<_> =
        options.clone().map(|at| financed(results, at, &ledgers[at].first_cost, &lcc[at], inputs)).collect();
    row("Loan payment", Style::Money, &|at| Some(loans[at].as_ref()?[0].clone()));
    row("Life-cycle cost with the loan", Style::Money, &|at| Some(loans[at].as_ref()?[1].clone()));
    years
}
