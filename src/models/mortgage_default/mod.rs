//! Mortgage default in an estimated model of the United States (Lambertini, Nuguer and Uysal 2017).
//!
//! ```
//! use debtlab::models::mortgage_default::economy::{Extent, Linearised, Measure, Parameters, Shock};
//!
//! let dearer_foreclosure = Parameters { mu: 0.2, ..Parameters::PAPER };
//! let model = Linearised::new(&dearer_foreclosure, Extent::Reported)?;
//! let response = model.response(Shock::MortgageRisk, 0.2, 40);
//! assert!(response[&Measure::Loans][0] < -10.0);
//! # Ok::<(), debtlab::models::mortgage_default::economy::Unsolvable>(())
//! ```

mod benchmarks;
pub(super) mod claims;
pub mod crisis;
mod declarations;
pub mod economy;
pub mod inference;
pub mod moments;
pub mod published;
pub mod relief;
mod views;

pub use declarations::SPEC;

use super::Engine;

pub(crate) static RULES: &[super::Rule] = &[];

pub static ENGINE: Engine =
    Engine { spec: &SPEC, run: views::run, claims: claims::CLAIMS, benchmarks: benchmarks::BENCHMARKS };
