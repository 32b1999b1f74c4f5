//! Solves the household's problem.
//!
//! The method is modified policy iteration (Puterman and Shin 1978, "Modified policy iteration algorithms
//! for discounted Markov decision problems"), first for retirees and then for workers. While a status lasts
//! each state has one successor, so its values follow in one pass from those of the other statuses.
//! A full pass over all choices is dear, so most of the improving is done by [`Nearby`] steps in between.

use super::budget::LEAST_CONSUMPTION;
use super::choice::{Choices, Lifestyle, Utility};
use super::household::discounted_chances;
use super::nearby::Nearby;
use super::{Budget, ByStatus, Economy, Error, Households, Rule, Spacing, Status};
use crate::numerics::Progress;
use crate::numerics::discrete::{Envelope, Paths};

const MOST_ITERATIONS: usize = 1000;
/// A choice is replaced only for this relative gain, so that rounding cannot make two take turns.
const LEAST_GAIN: f64 = 1e-12;
/// Values are settled when a round changes none by more than this, relatively.
const SETTLED: f64 = 1e-14;
/// While choices still change, an evaluation only shrinks the error in the values by this factor.
const ROUGHLY: f64 = 0.1;
/// The rounds between two passes for retirees, whose values are exact after each.
const ROUNDS_ALONE: usize = 8;
/// The search starts from a few passes on a grid with steps this many times as large,
const COARSER: f64 = 8.0;
const ROUGH_PASSES: usize = 6;
/// if renters have at least this many states.
const FEWEST_TO_COARSEN: usize = 500;

impl Households {
    /// Finds the best choice in every state.
    pub fn solve(budget: &Budget, progress: Progress) -> Result<Self, Error> {
        let utility = Utility::new(&budget.economy);
        let mut solver = Solver::new(budget, &utility, progress);
        solver.solve(true)?;

        let residual = solver.residual();
        let rules = Status::ALL.map(|status| Rule {
            next: std::mem::take(&mut solver.choices[status].next),
            works: std::mem::take(&mut solver.choices[status].works),
            value: std::mem::take(&mut solver.values[status]),
        });
        Ok(Self { rules, iterations: solver.iterations as u32, residual })
    }
}

struct Solver<'a> {
    budget: &'a Budget,
    progress: Progress<'a>,
    weights: ByStatus<ByStatus<f64>>,
    lifestyles: ByStatus<Vec<Lifestyle<'a>>>,
    choices: ByStatus<Choices>,
    nearby: ByStatus<Nearby>,
    utility: &'a Utility,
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
            nearby: Status::ALL.map(|_| Nearby::new(zeros.len())),
            utility,
            paths: Default::default(),
            values: Status::ALL.map(|_| zeros.clone()),
            iterations: 0,
            envelope: Envelope::new(LEAST_CONSUMPTION),
            scratch: zeros,
        }
    }

    /// Without `exactly`, it stops after a few passes, for a finer grid to start from.
    fn solve(&mut self, exactly: bool) -> Result<(), Error> {
        let guess = self.guess();
        let is_guessed = guess.is_some();
        if let Some(values) = guess {
            self.values = values;
        }
        self.iterate(&[Status::Retired], exactly)?;
        for status in Status::WORKERS.into_iter().filter(|_| !is_guessed) {
            self.values[status] = self.values[Status::Retired].clone();
        }
        self.iterate(&Status::WORKERS, exactly)
    }

    /// The values on a coarser grid, read at this one's states.
    fn guess(&self) -> Option<ByStatus<Vec<f64>>> {
        let Budget { economy, grid, .. } = self.budget;
        (grid.renters().len() >= FEWEST_TO_COARSEN).then_some(())?;
        let spacing = Spacing { step: COARSER * economy.spacing.step, ..economy.spacing };
        let coarse = Budget::new(&Economy { spacing, ..economy.clone() }).ok()?;
        let mut solver = Solver::new(&coarse, self.utility, &|_| ());
        solver.solve(false).ok()?;
        Some(solver.values.map(|values| grid.read(&coarse.grid, &values)))
    }

    /// Solves for these statuses, given the values of the others. Only a full pass can end the search.
    fn iterate(&mut self, statuses: &[Status], exactly: bool) -> Result<(), Error> {
        let careers = self.budget.economy.careers;
        let rounds =
            |factor| if statuses.len() == 1 { ROUNDS_ALONE } else { careers.rounds_to_shrink(factor) };
        let mut settled = false;
        for pass in 1..=MOST_ITERATIONS {
            self.iterations += 1;
            // The paper's economy takes about ten passes, but the number is not known in advance.
            (self.progress)(1.0 - (-(self.iterations as f64) / 6.0).exp());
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
            settled = self.settle(statuses, rounds(if improved { ROUGHLY } else { f64::EPSILON }));
            if !exactly && (settled || pass == ROUGH_PASSES) {
                return Ok(());
            }
        }
        Err(Error::NotConverged { iterations: self.iterations, residual: self.residual() })
    }

    /// Values the choices round after round, and moves them by single steps until two rounds have moved none.
    /// Says whether the values settled.
    fn settle(&mut self, statuses: &[Status], rounds: usize) -> bool {
        let mut idle = 0;
        (0..rounds).any(|_| {
            let (mut stepped, mut moved) = (false, false);
            for &status in statuses {
                stepped |= idle < 2 && self.step(status);
                self.evaluate(status);
                moved = moved || stepped || self.has_moved(status);
            }
            idle = if stepped { 0 } else { idle + 1 };
            !moved
        })
    }

    /// Improves choices by single steps of saving.
    fn step(&mut self, status: Status) -> bool {
        self.look_ahead(status);
        let problem = (self.budget, status, &self.lifestyles[status][..]);
        let improved =
            self.nearby[status].improve(&mut self.choices[status], problem, &self.scratch, 1.0 - LEAST_GAIN);
        if improved {
            self.paths[status].trace(&self.choices[status].next);
        }
        improved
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
