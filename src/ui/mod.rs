//! The page, in Leptos. Forms write to one scenario signal, and everything shown derives from it.
//! Each module here imports only from those above it.

mod state;

mod widgets;

mod forms;

mod actions;

mod dialogs;

mod views;

mod embed;

mod header;

mod shell;

mod parts;

mod start;

pub use start::start;
