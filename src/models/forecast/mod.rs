//! Where is household debt heading? The steady-state Bayesian VAR of Finansinspektionen (2015).
//!
//! [`summarise`] forecasts a country from its quarterly series, of which only debt is required. Scenarios, responses
//! and the track record are reached by a link, through [`crate::catalogue`].
//!
//! ```
//! use debtlab::models::forecast::{Method, summarise};
//!
//! let summary = summarise(&debtlab::series::bundled::sweden().data, Method::Pooled, 12)?;
//! let fan = &summary.debt_growth.fan;
//! assert!(fan.bands[0].low[11] < fan.median[11] && fan.median[11] < fan.bands[0].high[11]);
//! # Ok::<(), debtlab::run::Failure>(())
//! ```

mod benchmarks;
pub(super) mod claims;
mod declarations;
mod economy;
mod inference;
mod released;
mod summary;
#[cfg(test)]
mod tests;
mod views;

pub use declarations::SPEC;
#[cfg(not(target_arch = "wasm32"))]
pub(crate) use economy::pooled::estimator;
pub use economy::{
    Band, Belief, Condition, ConfidenceScale, Fan, Flaw, Method, Paths, Problem, ScenarioError, Settings,
    Variable,
};
#[cfg_attr(not(feature = "internals"), doc(hidden))]
pub use released::*;
pub use summary::{Course, Summary, summarise};
pub(crate) use views::RULES;

use super::Engine;

/// Runs the model's links.
pub static ENGINE: Engine =
    Engine { spec: &SPEC, run: views::run, claims: claims::CLAIMS, benchmarks: benchmarks::BENCHMARKS };
