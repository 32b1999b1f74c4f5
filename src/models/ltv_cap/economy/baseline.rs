//! The economy before the reform, calibrated to a country, and where a lasting change of cap takes it.
//!
//! Everything is solved on a coarse grid first, where searching is cheap, and the answer and the
//! Jacobian are then carried to a finer one. If that fails, the finer grid is searched afresh.

use serde::Serialize;

use super::calibration::{self, Setup, Targets};
use super::household::Terms;
use super::search::{Found, Search};
use super::steady::SteadyState;
use super::totals::Totals;
use super::{Error, Unsolved, checks};
use crate::numerics::roots::NoConvergence;

const COARSEST: usize = 48;
/// Net bonds below this share of wealth are what the calibration leaves of zero.
const NO_BONDS: f64 = 1e-6;

/// Whether households can lend to, and borrow from, the rest of the world.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub enum Economy {
    /// The interest rate is set abroad.
    Open,
    /// The interest rate keeps households' net bonds where they were.
    Closed,
}

/// The steady state before any reform, with preferences set to match a country.
pub struct Baseline {
    calibrated: Found,
    pub(crate) coarser: Option<Box<Baseline>>,
}

/// The steady state under another cap, with the same preferences and stock of housing.
pub struct LongRun {
    /// At the house price that clears the market.
    pub state: SteadyState,
    /// The search for the interest rate, where there was one.
    search: Option<Found>,
}

impl Baseline {
    /// Matches a country whose households lend as much as they borrow, as in the paper. A setup that fails
    /// [`Setup::check`] is refused.
    pub fn calibrate(setup: Setup) -> Result<Self, Unsolved> {
        setup.check().map_err(|_| Unsolved::Calibration(NoConvergence::UNSTARTED))?;
        Self::nested(Targets { setup, debt: None })
    }

    /// Matches a country's household debt, as a multiple of a year's output. What households owe on balance
    /// is then owed to the rest of the economy.
    pub fn calibrate_to_debt(setup: Setup, debt_to_gdp: f64) -> Result<Self, Error> {
        setup.check()?;
        setup.check_debt(debt_to_gdp)?;
        Ok(Self::nested(Targets { setup, debt: Some(debt_to_gdp) })?)
    }

    fn nested(targets: Targets) -> Result<Self, Unsolved> {
        let nodes = targets.setup.nodes;
        let coarse =
            Targets { setup: Setup { nodes: (nodes / 5).max(COARSEST), ..targets.setup }, ..targets };
        let coarser = (nodes > 2 * COARSEST).then(|| Self::nested(coarse).ok()).flatten();
        Self::calibrate_from(targets, coarser)
    }

    pub(crate) fn calibrate_from(targets: Targets, coarser: Option<Self>) -> Result<Self, Unsolved> {
        let refine = |coarser: &Self| calibration::refine(targets, &coarser.calibrated).ok();
        let calibrated = coarser
            .as_ref()
            .and_then(refine)
            .map_or_else(|| calibration::afresh(targets, most_stages(targets.setup.nodes)), Ok)?;
        Ok(Self { calibrated, coarser: coarser.map(Box::new) })
    }

    /// The calibrated steady state, in which a house costs one.
    pub fn state(&self) -> &SteadyState {
        &self.calibrated.state
    }

    /// The largest relative miss of a target.
    pub fn residual(&self) -> f64 {
        self.calibrated.residual
    }

    /// Where the economy settles under another cap, which must be from 0 up to 1.
    pub fn long_run(&self, cap: f64, economy: Economy) -> Result<LongRun, Unsolved> {
        checks::fraction("cap", cap).map_err(|_| Unsolved::LongRun(NoConvergence::UNSTARTED))?;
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
        let Totals { terms, housing: supply, bonds, .. } = before.totals;
        if cap == terms.cap {
            return Ok(LongRun { state: before.clone(), search: None });
        }
        if economy == Economy::Open {
            let state =
                SteadyState::solve(before.households.clone(), Terms { cap, ..terms }, before.as_guess());
            return Ok(LongRun { state: state.map_err(Unsolved::LongRun)?.repriced(supply), search: None });
        }
        if cap == 0.0 && bonds < NO_BONDS * before.totals.wealth() {
            return Err(Unsolved::NoCredit);
        }
        // At a rate of zero everyone borrows, and at the rate of time preference saving has no bound.
        // The unknown is the log odds of the rate's place between the two.
        let ceiling = 1.0 / before.households.preferences.discount - 1.0;
        let search = Search {
            economy: &|odds| {
                (before.households.clone(), Terms::steady(cap, ceiling / (1.0 + (-odds[0]).exp())))
            },
            conditions: &|totals| vec![(totals.bonds - bonds) / totals.wealth()],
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
