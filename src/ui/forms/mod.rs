//! The forms that views share.

pub mod analysis;
pub mod climate;
pub mod economics;
pub mod heating;
pub mod option;
pub mod parameters;
