//! The household's problem in the paper's first experiment.

use super::economy::{Budget, Economy, Grid, Households, Status};
use crate::models::{Benchmark, Timed};
use crate::run::Failure;

pub const BENCHMARKS: &[Benchmark] = &[Benchmark { name: "down-payment", prepare: first_experiment }];

/// Policy iteration on the paper's grid, checked by the value of a high earner who has nothing.
fn first_experiment() -> Result<Timed, Failure> {
    let budget = Budget::new(&Economy::default())?;
    Ok(Box::new(move || {
        Ok(Households::solve(&budget, &|_| ())?.rules[Status::HighWage].value[Grid::PENNILESS])
    }))
}
