//! Graphs with planted communities.

mod lfr;
mod power_law;
mod seating;
mod weights;
mod wiring;

pub use lfr::{LfrOptions, Planted, lfr};
