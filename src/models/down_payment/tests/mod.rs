//! Tests of the model as a whole. `plain` states the economics afresh, for the others to compare with.

mod doubts;
mod exhaustive;
mod headlines;
mod identities;
mod links;
mod plain;
mod reference;
mod reforms;

use super::{Economy, Equilibrium, Spacing};

/// The paper's economy on a grid small enough to search exhaustively.
fn coarse(ltv: f64) -> Economy {
    Economy { ltv, spacing: Spacing { step: 0.015, ceiling: 4.5 }, ..Economy::default() }
}

fn solved(economy: &Economy) -> Equilibrium {
    Equilibrium::solve(economy, &|_| ()).unwrap()
}
