//! How many households start a period in each state, and how that changes (the paper's equation 27).

use serde::{Deserialize, Serialize};

use super::{ByStatus, Careers, Grid, Rule, Status};
use crate::numerics::discrete::Paths;

/// The share of the mass that the stationary solve may leave unplaced.
const UNPLACED: f64 = 1e-15;

/// A measure over statuses and states: the whole population, or a part of it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Population {
    /// By status and state.
    pub mass: ByStatus<Vec<f64>>,
}

impl Population {
    /// Nobody.
    pub fn empty(grid: &Grid) -> Self {
        Self { mass: Status::ALL.map(|_| vec![0.0; grid.states().len()]) }
    }

    /// The measure of mass one that the rules reproduce. Each round places exactly the households that have
    /// changed wage once more than those placed before, so the mass rises to one and is never negative.
    pub fn stationary(grid: &Grid, careers: &Careers, rules: &ByStatus<Rule>) -> Self {
        let (chances, births) = (careers.chances(), careers.births());
        let paths = rules.each_ref().map(|rule| Paths::of(&rule.next));
        let mut population = Self::empty(grid);
        let mut place = |status: Status| {
            let mut mass = std::mem::take(&mut population.mass[status]);
            mass.fill(0.0);
            mass[Grid::PENNILESS] = births[status];
            for other in Status::WORKERS.into_iter().filter(|&other| other != status) {
                for (&next, moving) in rules[other].next.iter().zip(&population.mass[other]) {
                    mass[next as usize] += chances[other][status] * moving;
                }
            }
            paths[status].push(chances[status][status], &mut mass);
            population.mass[status] = mass;
        };
        for _ in 0..=careers.rounds_to_shrink(UNPLACED) {
            Status::WORKERS.into_iter().for_each(&mut place);
        }
        place(Status::Retired);
        population
    }

    /// Moves these households on by a period. The dead are not replaced. `spare` is working space on the
    /// same grid.
    pub fn advance(&mut self, careers: &Careers, rules: &ByStatus<Rule>, spare: &mut Self) {
        for status in Status::ALL {
            let moved = &mut spare.mass[status];
            moved.fill(0.0);
            for (&next, mass) in rules[status].next.iter().zip(&self.mass[status]) {
                moved[next as usize] += mass;
            }
        }
        let (chances, [high, low, retired]) = (careers.chances(), &spare.mass);
        for status in Status::ALL {
            let [from_high, from_low, from_retired] = chances.map(|row| row[status]);
            for (mass, ((high, low), retired)) in
                self.mass[status].iter_mut().zip(high.iter().zip(low).zip(retired))
            {
                *mass = from_high * high + from_low * low + from_retired * retired;
            }
        }
    }

    /// Adds a period's new households.
    pub fn add_births(&mut self, careers: &Careers) {
        for status in Status::WORKERS {
            self.mass[status][Grid::PENNILESS] += careers.births()[status];
        }
    }

    /// Each status and state that holds any households, with their mass.
    pub fn occupied(&self) -> impl Iterator<Item = (Status, usize, f64)> {
        Status::ALL.into_iter().flat_map(|status| {
            let masses = self.mass[status].iter().enumerate();
            masses.filter(|(_, mass)| **mass > 0.0).map(move |(state, &mass)| (status, state, mass))
        })
    }

    /// The sum of a quantity over these households.
    pub fn sum(&self, quantity: impl Fn(Status, usize) -> f64) -> f64 {
        self.occupied().fold(0.0, |sum, (status, state, mass)| sum + mass * quantity(status, state))
    }

    /// Their share of all households.
    pub fn size(&self) -> f64 {
        self.sum(|_, _| 1.0)
    }

    /// Those that meet a condition.
    pub fn only(&self, meets: impl Fn(Status, usize) -> bool) -> Self {
        let mass = Status::ALL.map(|status| {
            let masses = self.mass[status].iter().enumerate();
            masses.map(|(state, &mass)| if meets(status, state) { mass } else { 0.0 }).collect()
        });
        Self { mass }
    }

    /// Splits the workers of a stationary population by the periods since they started. The groups end at
    /// `limits`, which must ascend, and one more holds all who are older.
    pub fn workers_by_age(
        &self,
        grid: &Grid,
        careers: &Careers,
        rules: &ByStatus<Rule>,
        limits: &[usize],
    ) -> Vec<Self> {
        // Those aged t or more are the whole population of t periods ago, moved on without births.
        let (mut older, mut spare, mut age) = (self.clone(), Self::empty(grid), 0);
        let mut groups = vec![];
        for &limit in limits {
            let mut group = older.clone();
            for _ in age..limit {
                older.advance(careers, rules, &mut spare);
            }
            age = limit;
            for (mass, older) in group.mass.iter_mut().flatten().zip(older.mass.iter().flatten()) {
                *mass = (*mass - older).max(0.0);
            }
            groups.push(group);
        }
        groups.push(older);
        groups.iter().map(|group| group.only(|status, _| status != Status::Retired)).collect()
    }
}
