//! The job that is timed against other programs.

use super::economy::{Settings, Study, Variable};
use crate::models::{Benchmark, Timed};
use crate::numerics::statistics::mean;
use crate::run::Failure;
use crate::series::{Quarter, bundled};

pub const BENCHMARKS: &[Benchmark] = &[Benchmark { name: "forecast-fit", prepare: fit }];

/// The household model alone, checked by the posterior mean of the steady-state mortgage rate.
fn fit() -> Result<Timed, Failure> {
    let mut data = bundled::sweden().data;
    data.quarterly.retain(|key, _| Variable::HOUSEHOLD.iter().any(|variable| variable.key() == key));
    let settings = Settings {
        from: Some(Quarter::new(2006, 1)),
        to: Some(Quarter::new(2026, 1)),
        ..Settings::default()
    };
    Ok(Box::new(move || {
        let posterior = Study::new(&data, &settings)?.household.estimate(&|_| ())?;
        Ok(mean(&posterior.chains(|draw| draw.steady_states[0][Variable::MortgageRate as usize]).concat()))
    }))
}
