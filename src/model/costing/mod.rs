//! Life-cycle cost: each option's ledger, and every total and comparison drawn from it.

pub mod alternative;
pub mod comparison;
pub mod component;
pub mod discounting;
pub mod environment;
pub mod escalation;
pub mod gathering;
pub mod genset;
pub mod kind;
pub mod ledger;
pub mod totals;
pub mod yearly;

/// Why an option has no result, though each of its numbers is in range.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fault {
    TooLarge,
    /// i − e is below −99 %, where the net shortcut has no meaning.
    NetRateTooLow,
    /// In the line with this index.
    Line(usize, LineFault),
    PaymentsPerYear,
    /// The loan's term is no whole number of periods.
    PartOfAPayment,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum LineFault {
    /// The net shortcut takes one rate from another, so it has no place for a list of rates or a price index.
    RatesNeedExact,
    FirstPaymentNeedsExact,
    EndsBeforeItStarts,
    /// The gradient takes the price below 0 in this year.
    PriceBelowZero {
        year: usize,
    },
    /// This tier does not end above the one before.
    TierOutOfOrder(usize),
}
