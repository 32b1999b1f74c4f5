//! The paper's experiment on 500 nodes and 300 quarters, from calibration to cleared markets.

use super::economy::{Baseline, Economy, Experiment, RateShock, Reform, Setup, Transition};
use super::views::{Question, explain};
use crate::models::Benchmark;
use crate::run::Failure;

pub const BENCHMARKS: &[Benchmark] = &[
    Benchmark { name: "ltv-open", prepare: || Ok(Box::new(|| first_price(Economy::Open))) },
    Benchmark { name: "ltv-closed", prepare: || Ok(Box::new(|| first_price(Economy::Closed))) },
];

fn first_price(economy: Economy) -> Result<f64, Failure> {
    let setup = Setup { nodes: 500, ..Setup::KOREA };
    let experiment = Experiment { reform: Reform::PAPER, economy, quarters: 300 };
    let solved =
        Baseline::calibrate(setup).and_then(|baseline| Transition::solve(&baseline, experiment, &|_| ()));
    let question = Question { setup, debt_to_gdp: None, experiment, shock: RateShock::NONE };
    Ok(solved.map_err(|error| explain(error, question))?.path[0].terms.price)
}
