//! The economy before the reform, calibrated to a country, and where a lasting change of cap takes it.
//!
//! Everything is solved on a coarse grid first, where searching is cheap, and the answer and the
//! Jacobian are then carried to a finer one. If that fails, the finer grid is searched afresh.

use serde::Serialize;

use super::Unsolved;
use super::calibration::{self, Setup};
use super::household::Terms;
use super::search::{Found, Search};
use super::steady::SteadyState;
use super::totals::Totals;

const COARSEST: usize = 48;

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub enum Economy {
    /// The interest rate is set abroad.
    Open,
    /// The interest rate makes households lend as much as they borrow.
    Closed,
}

pub struct Baseline {
    calibrated: Found,
    pub(crate) coarser: Option<Box<Baseline>>,
}

/// The steady state under another cap, with the same preferences and stock of housing.
pub struct LongRun {
    pub state: SteadyState,
    /// The search for the interest rate, where there was one.
    search: Option<Found>,
}

impl Baseline {
    pub fn calibrate(setup: Setup) -> Result<Self, Unsolved> {
        let coarse = Setup { nodes: (setup.nodes / 5).max(COARSEST), ..setup };
        let coarser = (setup.nodes > 2 * COARSEST).then(|| Self::calibrate(coarse).ok()).flatten();
        Self::calibrate_from(setup, coarser)
    }

    pub(crate) fn calibrate_from(setup: Setup, coarser: Option<Self>) -> Result<Self, Unsolved> {
        let refine = |coarser: &Self| calibration::refine(setup, &coarser.calibrated).ok();
        let calibrated = coarser
            .as_ref()
            .and_then(refine)
            .map_or_else(|| calibration::afresh(setup, most_stages(setup.nodes)), Ok)?;
        Ok(Self { calibrated, coarser: coarser.map(Box::new) })
    }

    pub fn state(&self) -> &SteadyState {
        &self.calibrated.state
    }

    /// The largest relative miss of a target.
    pub fn residual(&self) -> f64 {
        self.calibrated.residual
    }

    pub fn long_run(&self, cap: f64, economy: Economy) -> Result<LongRun, Unsolved> {
        let coarse = self.coarser.as_ref().and_then(|coarser| coarser.long_run(cap, economy).ok());
        self.long_run_from(cap, economy, coarse.as_ref())
    }

    pub(super) fn long_run_from(
        &self,
        cap: f64,
        economy: Economy,
        coarse: Option<&LongRun>,
    ) -> Result<LongRun, Unsolved> {
        let before = self.state();
        let Totals { terms, housing: supply, .. } = before.totals;
        if cap == terms.cap {
            return Ok(LongRun { state: before.clone(), search: None });
        }
        if economy == Economy::Open {
            let state =
                SteadyState::solve(before.households.clone(), Terms { cap, ..terms }, before.as_guess());
            return Ok(LongRun { state: state.map_err(Unsolved::LongRun)?.repriced(supply), search: None });
        }
        if cap == 0.0 {
            return Err(Unsolved::NoCredit);
        }
        // At a rate of zero everyone borrows, and at the rate of time preference saving has no bound.
        // The unknown is the log odds of the rate's place between the two.
        let ceiling = 1.0 / before.households.preferences.discount - 1.0;
        let search = Search {
            economy: &|odds| {
                (before.households.clone(), Terms::steady(cap, ceiling / (1.0 + (-odds[0]).exp())))
            },
            conditions: &|totals| vec![totals.bonds / totals.wealth()],
        };
        let found = match coarse.and_then(|coarse| search.refine(coarse.search.as_ref()?).ok()) {
            Some(found) => found,
            None => {
                let odds = (terms.rate / (ceiling - terms.rate)).ln();
                search.begin(vec![odds], before.as_guess()).map_err(Unsolved::LongRun)?
            }
        };
        Ok(LongRun { state: found.state.clone().repriced(supply), search: Some(found) })
    }
}

/// How many easier problems may be tried on the way to a hard one. Few on a fine grid, where they are
/// dear and a coarse one has tried them already.
pub(super) fn most_stages(nodes: usize) -> usize {
    if nodes > 2 * COARSEST { 3 } else { 24 }
}
