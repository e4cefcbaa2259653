//! A scenario as an `.xlsx` workbook whose results are formulas over its inputs.

mod heating;
mod inputs;
mod ledger;
mod page;
mod style;
mod term;
mod totals;
mod xlsx;

use super::archive::zipped;
use crate::evaluation::Results;
use crate::text::locale::Locale;
use inputs::InputSheet;
use page::Page;

fn pages(results: &Results, locale: &Locale) -> Vec<Page> {
    let (scenario, mut inputs) = (&results.scenario, InputSheet::new(results, locale));
    let widths = [vec![38], vec![22; results.options.len().max(1)]].concat();
    let mut front = Page::new("Results", scenario.name(), &widths);
    let currency = Some(scenario.text("currency")).filter(|code| !code.is_empty());
    let currency = currency.map(|code| format!(" Money is in {code}.")).unwrap_or_default();
    front.line(&format!("Every figure here is a formula that leads back to the Inputs sheet.{currency}"));
    [scenario.text("credit"), scenario.text("note")]
        .into_iter()
        .filter(|text| !text.is_empty())
        .for_each(|text| front.line(text));
    front.row += 1;
    front.alarm(
        0,
        "COUNTIF(Inputs!E:E,\"Changed\")>0",
        "A fixed input has been changed, so these results are wrong. Put it back.",
    );

    let ledgers: Vec<_> =
        (0..results.options.len()).map(|option| ledger::ledger(results, option, &mut inputs)).collect();
    let years = (!ledgers.is_empty()).then(|| totals::write(&mut front, results, &ledgers, &mut inputs));
    if let Some(heating) = &results.heating {
        heating::write(&mut front, heating, &mut inputs);
    }
    [front, inputs.finish()].into_iter().chain(ledgers.into_iter().map(|ledger| ledger.page)).chain(years).collect()
}

pub fn workbook(results: &Results, locale: &Locale) -> Result<Vec<u8>, String> {
    let money = ["#,##0", "#,##0.0", "#,##0.00", "#,##0.000"][locale.minor_digits.min(3)];
    zipped(&xlsx::package(&pages(results, locale), money).ok_or("This scenario is too large for a workbook.")?)
}
