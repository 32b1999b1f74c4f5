//! Where is household debt heading? The steady-state Bayesian VAR of Finansinspektionen (2015).

mod benchmarks;
pub(super) mod claims;
mod declarations;
mod economy;
mod inference;
mod released;
#[cfg(test)]
mod tests;
mod views;

pub use declarations::SPEC;
pub use economy::{
    Band, Belief, Condition, ConfidenceScale, Fan, Flaw, Method, Paths, Problem, ScenarioError, Settings,
    Variable,
};
#[cfg_attr(not(feature = "internals"), doc(hidden))]
pub use released::*;

use super::Engine;

pub(crate) static RULES: &[super::Rule] = &[];

/// Runs the model's links.
pub static ENGINE: Engine =
    Engine { spec: &SPEC, run: views::run, claims: claims::CLAIMS, benchmarks: benchmarks::BENCHMARKS };
