//! The path of prices that clears markets in every quarter after a reform.
//!
//! The search starts from the path on the next coarser grid. Failing that, it starts from the final
//! steady state and its Jacobian, and failing that too it approaches the reform through smaller ones.

use std::cell::Cell;

use super::baseline::{Baseline, Economy, LongRun, most_stages};
use super::jacobian::{BUMP, jacobian};
use super::markets::{Markets, Plans};
use super::reform::{RateShock, Reform};
use super::steady::SteadyState;
use super::totals::Totals;
use super::window::{Clearing, Window};
use super::{Error, Unsolved};
use crate::numerics::Progress;
use crate::numerics::roots::{self, InverseJacobian, NoConvergence, Settings};

const CLEARING: Clearing = Clearing { tolerance: 1e-8, settled: 2e-9, is_final: true };
/// A coarse grid's path is only a start, and misses the finer grid's markets by more than this anyway.
const ROUGHLY: Clearing = Clearing { tolerance: 1e-3, settled: 1e-6, is_final: false };
/// The unknowns in a block of the Jacobian: whole quarters in either economy.
const BLOCK: usize = 24;
/// The share of households that rounding alone could put under water.
const NEGLIGIBLE_MASS: f64 = 1e-10;

/// A reform, and the economy and the horizon in which to try it.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
pub struct Experiment {
    /// How the cap changes.
    pub reform: Reform,
    /// Open or closed.
    pub economy: Economy,
    /// The final steady state is taken to hold from the quarter after these.
    pub quarters: usize,
}

/// The equilibrium in every quarter from a surprise to the steady state that follows it.
pub struct Transition {
    /// The final steady state.
    pub after: SteadyState,
    /// What every household does in each quarter, which [`Welfare`](super::Welfare) reads.
    pub plans: Plans,
    /// From quarter 1.
    pub path: Vec<Totals>,
    /// The largest excess demand in any market and quarter.
    pub residual: f64,
    /// Of the whole path, in the search that found it.
    pub evaluations: usize,
}

impl Transition {
    /// Finds the prices that clear markets. An experiment that fails [`Experiment::check`] is refused.
    pub fn solve(baseline: &Baseline, experiment: Experiment, progress: Progress) -> Result<Self, Unsolved> {
        Self::solve_with_shock(baseline, experiment, RateShock::NONE, progress).map_err(|error| match error {
            Error::Unsolved(error) => error,
            _ => Unsolved::Transition(NoConvergence::UNSTARTED),
        })
    }

    /// The same, with a surprise in an open economy's interest rate. For that alone, leave the cap as it is.
    pub fn solve_with_shock(
        baseline: &Baseline,
        experiment: Experiment,
        shock: RateShock,
        progress: Progress,
    ) -> Result<Self, Error> {
        experiment.check()?;
        experiment.check_size(baseline.state().mass.len())?;
        shock.check()?;
        if shock.size != 0.0 && experiment.economy == Economy::Closed {
            return Err(Error::ShockWhenClosed);
        }
        let needed = experiment.reform.last_change();
        if needed > experiment.quarters {
            return Err(Unsolved::HorizonTooShort { needed }.into());
        }
        let evaluations = Cell::new(0.0);
        let tick = || {
            evaluations.update(|count| count + 1.0);
            progress(evaluations.get() / (evaluations.get() + 10.0));
        };
        let solver = Solver { baseline, experiment, shock, clearing: CLEARING, tick: &tick };
        let cleared = solver.solve()?;
        solver.check_equity(&cleared)?;
        let Cleared { long_run, plans, path, residual, evaluations, .. } = cleared;
        Ok(Self { after: long_run.state, plans, path, residual, evaluations })
    }
}

/// A solution, with what a neighbouring problem can start from.
struct Cleared {
    long_run: LongRun,
    plans: Plans,
    /// Empty on a coarse grid.
    path: Vec<Totals>,
    /// The unknowns less their final values.
    deviations: Vec<f64>,
    inverse: InverseJacobian,
    residual: f64,
    evaluations: usize,
}

#[derive(Clone, Copy)]
struct Solver<'a> {
    baseline: &'a Baseline,
    experiment: Experiment,
    shock: RateShock,
    clearing: Clearing,
    tick: &'a dyn Fn(),
}

impl Solver<'_> {
    fn solve(self) -> Result<Cleared, Unsolved> {
        let coarse = self
            .baseline
            .coarser
            .as_deref()
            .and_then(|baseline| Self { baseline, clearing: ROUGHLY, ..self }.solve().ok());
        let refined = coarse.and_then(|coarse| {
            let long_run = self.long_run(Some(&coarse.long_run)).ok()?;
            self.clear(long_run, &coarse.deviations, coarse.inverse).ok()
        });
        refined.map_or_else(|| self.by_stages(), Ok)
    }

    /// Continuation in the size of the reform and of the shock.
    fn by_stages(self) -> Result<Cleared, Unsolved> {
        let attempt = |share: f64, solved: Option<&(f64, Cleared)>| {
            let mut guess = vec![];
            if let Some((reached, cleared)) = solved {
                // If part of the reform wipes out equity, so does the whole.
                self.check_equity(cleared)?;
                guess.extend(cleared.deviations.iter().map(|deviation| deviation * share / reached));
            }
            let reform = self.experiment.reform.scaled(share);
            let shock = RateShock { size: share * self.shock.size, ..self.shock };
            Self { experiment: Experiment { reform, ..self.experiment }, shock, ..self }.afresh(&guess)
        };
        let stages = most_stages(self.baseline.state().households.space.wealth.len());
        roots::by_stages(stages, attempt, |error| matches!(error, Unsolved::Transition(_)))
    }

    fn afresh(self, deviations: &[f64]) -> Result<Cleared, Unsolved> {
        let Experiment { economy, quarters, .. } = self.experiment;
        let long_run = self.long_run(None)?;
        let singular = Unsolved::Transition(NoConvergence::UNSTARTED);
        let inverse = InverseJacobian::by_blocks(jacobian(&long_run.state, economy, quarters), BLOCK)
            .ok_or(singular)?;
        self.clear(long_run, deviations, inverse)
    }

    fn long_run(self, coarse: Option<&LongRun>) -> Result<LongRun, Unsolved> {
        self.baseline.long_run_from(self.experiment.reform.final_cap(), self.experiment.economy, coarse)
    }

    fn markets<'b>(&'b self, after: &'b SteadyState) -> Markets<'b> {
        let Experiment { reform, economy, quarters } = self.experiment;
        Markets { before: self.baseline.state(), after, reform, shock: self.shock, economy, quarters }
    }

    /// Deviations that are not given start at zero.
    fn clear(
        self,
        long_run: LongRun,
        deviations: &[f64],
        mut inverse: InverseJacobian,
    ) -> Result<Cleared, Unsolved> {
        let markets = self.markets(&long_run.state);
        let final_prices = markets.final_prices();
        let mut start = final_prices.clone();
        start.iter_mut().zip(deviations).for_each(|(price, deviation)| *price += deviation);
        let mut window = Window::new(&markets, self.clearing, &start);
        let mut equations = |unknowns: &[f64]| {
            (self.tick)();
            window.excess_demand(unknowns)
        };
        let settings = Settings {
            tolerance: self.clearing.tolerance,
            longest_step: 0.5,
            probe: BUMP,
            most_evaluations: 500,
        };
        let root =
            roots::solve(&mut equations, start, &mut inverse, settings).map_err(Unsolved::Transition)?;
        let Window { plans, path, .. } = window;
        let deviations = root.point.iter().zip(&final_prices).map(|(price, last)| price - last).collect();
        Ok(Cleared {
            long_run,
            plans,
            path,
            deviations,
            inverse,
            residual: root.residual,
            evaluations: root.evaluations,
        })
    }

    /// The search may pass through prices that leave households with negative wealth, which it treats
    /// as none. A solution may not rest there.
    fn check_equity(self, cleared: &Cleared) -> Result<(), Unsolved> {
        let before = self.baseline.state();
        let worth = before.portfolio.worth(cleared.plans.terms[0].price);
        let under_water: f64 =
            worth.iter().zip(&before.mass).filter(|(x, _)| **x < 0.0).map(|(_, mass)| mass).sum();
        if under_water > NEGLIGIBLE_MASS { Err(Unsolved::EquityWipedOut) } else { Ok(()) }
    }
}
