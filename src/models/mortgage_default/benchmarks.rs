//! The jobs that `scripts/bench` times.

use super::economy::{
    Economy, Extent, Innovations, Linearised, Measure, Parameters, Shock, Unsolvable, Welfare, relief,
};
use super::inference::estimation::{Estimator, Problem};
use super::inference::published;
use super::inference::sample::{Observed, Sample};
use crate::models::{Benchmark, Timed};
use crate::numerics::matrix::Matrix;
use crate::numerics::random::{standard_normal, stream};
use crate::run::Failure;
use crate::series::Quarter;

pub const BENCHMARKS: &[Benchmark] = &[
    Benchmark { name: "dsge-likelihood", prepare: log_posterior },
    Benchmark { name: "dsge-second-order", prepare: second_order },
];

/// Steady state, solution, filter and prior for 104 quarters of all eleven series. The work does not
/// depend on the values observed, which are simulated here.
fn log_posterior() -> Result<Timed, Failure> {
    let problem =
        Problem { start: Parameters::PAPER, free: published::free(), sample: simulated(104)?, presample: 4 };
    let estimator = Estimator::new(problem);
    Ok(Box::new(move || Ok(estimator.log_posterior(&estimator.starting_values())?)))
}

/// All 67 equations. The check is the effect of risk on social welfare.
fn second_order() -> Result<Timed, Failure> {
    Ok(Box::new(|| {
        let economy = Economy::new(&Parameters::PAPER, Extent::Welfare).map_err(Unsolvable::from)?;
        Ok(relief::second_order(&economy)?.risk[Welfare::AT.Vsoc])
    }))
}

/// From the paper's parameters, with their trends and without measurement error.
pub fn simulated(quarters: usize) -> Result<Sample, Unsolvable> {
    let p = Parameters::PAPER;
    let model = Linearised::new(&p, Extent::Equilibrium)?;
    let mut stream = stream(1, 0);
    let draw = |_, shock: usize| p.deviation(Shock::all()[shock]) * standard_normal(&mut stream);
    let start = vec![0.0; model.solution.states.len()];
    let path = model.solution.simulate(&start, &Matrix::from_fn(quarters, Innovations::END, draw));
    let first = Quarter::new(1981, 1);
    let observed = |&measure: &Measure| {
        let trending = |(t, value)| Some(value + f64::from(t) * p.growth().of(measure));
        Observed {
            measure,
            origin: first,
            values: (1..).zip(path.column(measure.at())).map(trending).collect(),
        }
    };
    Ok(Sample {
        first,
        last: first + (quarters as i32 - 1),
        series: Measure::OBSERVABLE.iter().map(observed).collect(),
    })
}
