//! How long a new household, which starts with nothing, takes to buy its first house.
//!
//! Retirement strikes at random, whatever a household owns, so the wait is that of a household that stays of
//! working age: a cohort moves between the two wages, and leaves the count when it buys.

use super::Status::{HighWage, LowWage};
use super::{Equilibrium, Grid, PERIODS_A_YEAR, Status};

/// How long the cohort is followed.
pub const YEARS_FOLLOWED: usize = 40;

/// How soon new households buy.
#[derive(Clone, Debug, PartialEq)]
pub struct FirstHome {
    /// The share that has bought after saving for 0, 1, 2, … periods.
    pub bought: Vec<f64>,
    /// The years that it takes a household that always has the high wage.
    pub lucky_wait: Option<f64>,
}

impl FirstHome {
    /// Follows a cohort that starts with nothing.
    pub fn of(equilibrium: &Equilibrium) -> Self {
        let (careers, rules) = (equilibrium.economy().careers, equilibrium.rules());
        let renters = equilibrium.budget.grid.renters();
        let periods = YEARS_FOLLOWED * PERIODS_A_YEAR as usize;
        let [setback, recovery] = [careers.setback, careers.recovery].map(|p| p / (1.0 - careers.retirement));

        let mut cohort = vec![[0.0; 2]; renters.len()];
        cohort[Grid::PENNILESS] = [careers.start_high, 1.0 - careers.start_high];
        let mut moved = vec![[0.0; 2]; renters.len()];
        // No one in the cohort is at or above this state, which spares most of the grid.
        let mut reach = Grid::PENNILESS + 1;
        let (mut owners, mut bought) = (0.0, vec![]);
        for _ in 0..=periods {
            for (state, masses) in cohort[..reach].iter().enumerate() {
                for (status, &mass) in
                    Status::WORKERS.into_iter().zip(masses).filter(|(_, mass)| **mass > 0.0)
                {
                    let next = rules[status].next(state);
                    if renters.contains(&next) {
                        moved[next][status as usize] += mass;
                        reach = reach.max(next + 1);
                    } else {
                        owners += mass;
                    }
                }
            }
            bought.push(owners);
            for (masses, moved) in cohort[..reach].iter_mut().zip(&mut moved) {
                let [high, low] = std::mem::take(moved);
                masses[HighWage as usize] = (1.0 - setback) * high + recovery * low;
                masses[LowWage as usize] = setback * high + (1.0 - recovery) * low;
            }
        }

        let lucky = std::iter::successors(Some(Grid::PENNILESS), |&state| Some(rules[HighWage].next(state)));
        let lucky_wait =
            lucky.skip(1).take(periods + 1).position(|state| !renters.contains(&state)).map(years);
        Self { bought, lucky_wait }
    }

    /// The years by which this share has bought, if it does while the cohort is followed.
    pub fn wait(&self, share: f64) -> Option<f64> {
        self.bought.iter().position(|&bought| bought >= share).map(years)
    }

    /// The years by which half have bought.
    pub fn median_wait(&self) -> Option<f64> {
        self.wait(0.5)
    }
}

pub fn years(periods: usize) -> f64 {
    periods as f64 / PERIODS_A_YEAR
}
