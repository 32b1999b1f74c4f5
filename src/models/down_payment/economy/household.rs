//! The household's problem, v(a, k, s) = max u + β Σ P(s, s′) v(a′, k′, s′), solved exactly on the grid.
//!
//! The method is modified policy iteration (Puterman and Shin 1978, "Modified policy iteration algorithms
//! for discounted Markov decision problems"), first for retirees and then for workers. While a status lasts
//! each state has one successor, so its values follow in one pass from those of the other statuses.

use serde::{Deserialize, Serialize};

use super::budget::LEAST_CONSUMPTION;
use super::choice::{Choices, Lifestyle, Utility};
use super::{Budget, ByStatus, Error, Status};
use crate::numerics::Progress;
use crate::numerics::discrete::{Envelope, Paths};

const MOST_ITERATIONS: usize = 1000;
/// A choice is replaced only for this relative gain, so that rounding cannot make two take turns.
const LEAST_GAIN: f64 = 1e-12;
/// Values are settled when a round changes none by more than this, relatively.
const SETTLED: f64 = 1e-14;
/// While choices still change, an evaluation only shrinks the error in the values by this factor.
const ROUGHLY: f64 = 0.5;

/// What the households of one status do, by state.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Rule {
    /// The house lived in this period, and the wealth carried into the next.
    pub next: Vec<u32>,
    /// Whether the household works.
    pub works: Vec<bool>,
    /// Expected lifetime utility, apart from that of public consumption. Always negative.
    pub value: Vec<f64>,
}

/// The solution of the households' problem.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Households {
    /// The best choices.
    pub rules: ByStatus<Rule>,
    /// Of retirees and workers together.
    pub iterations: u32,
    /// The largest relative gap in Bellman's equation.
    pub residual: f64,
}

impl Rule {
    /// The state that a state leads to.
    pub fn next(&self, state: usize) -> usize {
        self.next[state] as usize
    }
}

impl Households {
    /// Finds the best choice in every state.
    pub fn solve(budget: &Budget, progress: Progress) -> Result<Self, Error> {
        let utility = Utility::new(&budget.economy);
        let mut solver = Solver::new(budget, &utility, progress);
        solver.iterate(&[Status::Retired])?;
        for status in Status::WORKERS {
            solver.values[status] = solver.values[Status::Retired].clone();
        }
        solver.iterate(&Status::WORKERS)?;

        let residual = solver.residual();
        let rules = Status::ALL.map(|status| Rule {
            next: std::mem::take(&mut solver.choices[status].next),
            works: std::mem::take(&mut solver.choices[status].works),
            value: std::mem::take(&mut solver.values[status]),
        });
        Ok(Self { rules, iterations: solver.iterations as u32, residual })
    }
}

/// β P: the weight today of each status next period, by this period's.
pub(super) fn discounted_chances(budget: &Budget) -> ByStatus<ByStatus<f64>> {
    budget.economy.careers.chances().map(|row| row.map(|chance| budget.economy.preferences.discount * chance))
}

struct Solver<'a> {
    budget: &'a Budget,
    progress: Progress<'a>,
    weights: ByStatus<ByStatus<f64>>,
    lifestyles: ByStatus<Vec<Lifestyle<'a>>>,
    choices: ByStatus<Choices>,
    paths: ByStatus<Paths>,
    values: ByStatus<Vec<f64>>,
    iterations: usize,
    envelope: Envelope,
    scratch: Vec<f64>,
}

impl<'a> Solver<'a> {
    fn new(budget: &'a Budget, utility: &'a Utility, progress: Progress<'a>) -> Self {
        let zeros = vec![0.0; budget.grid.states().len()];
        Self {
            budget,
            progress,
            weights: discounted_chances(budget),
            lifestyles: Status::ALL.map(|status| utility.lifestyles(budget, status)),
            choices: Status::ALL.map(|_| Choices::none(&budget.grid)),
            paths: Default::default(),
            values: Status::ALL.map(|_| zeros.clone()),
            iterations: 0,
            envelope: Envelope::new(LEAST_CONSUMPTION),
            scratch: zeros,
        }
    }

    /// Solves for these statuses, given the values of the others.
    fn iterate(&mut self, statuses: &[Status]) -> Result<(), Error> {
        let careers = self.budget.economy.careers;
        let rounds = |factor| if statuses.len() == 1 { 1 } else { careers.rounds_to_shrink(factor) };
        let mut settled = false;
        while self.iterations < MOST_ITERATIONS {
            self.iterations += 1;
            // The paper's economy takes about sixty iterations, but the number is not known in advance.
            (self.progress)(1.0 - (-(self.iterations as f64) / 40.0).exp());
            let mut improved = false;
            for &status in statuses {
                if self.improve(status)? {
                    improved = true;
                    self.evaluate(status);
                }
            }
            if settled && !improved {
                return Ok(());
            }
            settled = !improved;
            for _ in 0..rounds(if improved { ROUGHLY } else { f64::EPSILON }) {
                let mut moved = false;
                for &status in statuses {
                    self.evaluate(status);
                    moved = moved || improved || self.has_moved(status);
                }
                if !moved {
                    break;
                }
            }
        }
        Err(Error::NotConverged { iterations: self.iterations, residual: self.residual() })
    }

    fn improve(&mut self, status: Status) -> Result<bool, Error> {
        self.look_ahead(status);
        let (choices, future) = (&mut self.choices[status], &self.scratch);
        for ((to_beat, utility), &next) in choices.to_beat.iter_mut().zip(&choices.utility).zip(&choices.next)
        {
            *to_beat = (utility + future[next as usize]) * (1.0 - LEAST_GAIN);
        }
        let improved =
            choices.improve(self.budget, status, &self.lifestyles[status], future, &mut self.envelope);
        if let Some(state) = choices.utility.iter().position(|utility| !utility.is_finite()) {
            let grid = &self.budget.grid;
            return Err(Error::Destitute { assets: grid.assets[state], house: grid.house[state] });
        }
        if improved {
            self.paths[status].trace(&choices.next);
        }
        Ok(improved)
    }

    /// Fills `scratch` with the discounted worth of moving to each state.
    fn look_ahead(&mut self, status: Status) {
        let ([to_high, to_low, to_retired], [high, low, retired]) = (self.weights[status], &self.values);
        for (future, ((high, low), retired)) in self.scratch.iter_mut().zip(high.iter().zip(low).zip(retired))
        {
            *future = to_high * high + to_low * low + to_retired * retired;
        }
    }

    /// Values one status's choices exactly, given the others' values. Leaves the old values in `scratch`.
    fn evaluate(&mut self, status: Status) {
        let others = [1, 2].map(|ahead| Status::ALL[(status as usize + ahead) % Status::ALL.len()]);
        let [first_weight, second_weight] = others.map(|other| self.weights[status][other]);
        let [first, second] = others.map(|other| &self.values[other][..]);
        let Choices { utility, next, .. } = &self.choices[status];
        for ((value, utility), &next) in self.scratch.iter_mut().zip(utility).zip(next) {
            *value = utility + first_weight * first[next as usize] + second_weight * second[next as usize];
        }
        self.paths[status].pull(self.weights[status][status], &mut self.scratch);
        std::mem::swap(&mut self.values[status], &mut self.scratch);
    }

    /// Whether the evaluation just made changed any value.
    fn has_moved(&self, status: Status) -> bool {
        self.values[status]
            .iter()
            .zip(&self.scratch)
            .any(|(new, old)| (new - old).abs() > SETTLED * new.abs())
    }

    fn residual(&mut self) -> f64 {
        let mut largest = 0.0f64;
        for status in Status::ALL {
            self.look_ahead(status);
            let Choices { utility, next, .. } = &self.choices[status];
            for ((value, utility), &next) in self.values[status].iter().zip(utility).zip(next) {
                largest = largest.max(((utility + self.scratch[next as usize]) / value - 1.0).abs());
            }
        }
        largest
    }
}
