//! The preferences under which, at a house price of one, households hold no net bonds, own housing of a
//! given value relative to output, and work a third of their time.
//!
//! The unknowns are ln(1 - βR), ln α and ln χ, so that any values give a steady state. Net bonds are zero
//! when wealth meets the same target as housing, and in logarithms all three conditions are nearly linear.
//!
//! A target for debt takes the place of that for net bonds. Debt lies between zero and what the cap allows,
//! so its condition is in the log odds of its place between the two.

use std::rc::Rc;

use serde::Serialize;

use super::Unsolved;
use super::household::{Households, Preferences, Terms};
use super::search::{Found, Search};
use super::space::{Income, StateSpace};
use super::steady::Guess;
use super::totals::Totals;
use crate::numerics::roots::{NoConvergence, by_stages};

/// The share of its time that the mean household works.
const HOURS: f64 = 1.0 / 3.0;

/// What an analyst knows of a country, and the grid to solve it on.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Setup {
    /// The most that a household may owe before any reform, as a share of its home's value.
    pub cap: f64,
    /// Four times the quarterly real rate. Above zero.
    pub annual_rate: f64,
    /// The value of all housing over a year's output.
    pub house_to_gdp: f64,
    /// How wages vary.
    pub income: Income,
    /// The points on the grid of wealth. At least four.
    pub nodes: usize,
    /// The top of that grid, in units in which a year's mean income is about 2.
    pub wealth_max: f64,
}

impl Setup {
    /// The paper's targets and grid.
    pub const KOREA: Self = Self {
        cap: 0.55,
        annual_rate: 0.02098,
        house_to_gdp: 2.115,
        income: Income { persistence: 0.81, risk: 0.301, states: 5 },
        nodes: 180,
        wealth_max: 60.0,
    };

    /// The country that lies `share` of the way from the paper's to this one, on this one's grid.
    fn approached(self, share: f64) -> Self {
        let korea = Self::KOREA;
        let evenly = |from: f64, to: f64| to + (1.0 - share) * (from - to);
        let in_logs = |from: f64, to: f64| to * (from / to).powf(1.0 - share);
        Self {
            cap: evenly(korea.cap, self.cap),
            annual_rate: in_logs(korea.annual_rate, self.annual_rate),
            house_to_gdp: in_logs(korea.house_to_gdp, self.house_to_gdp),
            income: Income {
                persistence: evenly(korea.income.persistence, self.income.persistence),
                risk: in_logs(korea.income.risk, self.income.risk),
                ..self.income
            },
            ..self
        }
    }
}

/// A country, and what settles its households' patience.
#[derive(Clone, Copy)]
pub struct Targets {
    pub setup: Setup,
    /// Debt over a year's output. Without it, net bonds are zero.
    pub debt: Option<f64>,
}

/// From a rule of thumb, or failing that by way of countries more like the paper's. A target for debt is
/// approached from the debt that goes with no net bonds.
pub fn afresh(Targets { setup, debt }: Targets, most_stages: usize) -> Result<Found, Unsolved> {
    let is_search = |error: &Unsolved| matches!(error, Unsolved::Calibration(_));
    let towards_country = |share: f64, solved: Option<&(f64, Found)>| {
        let setup = setup.approached(share);
        search(Targets { setup, debt: None }, |search, space| match solved {
            Some((_, found)) => search.begin(found.unknowns.clone(), found.state.as_guess()),
            None => search.begin(first_guess(setup), Guess::rough(space)),
        })
    };
    let balanced = by_stages(most_stages, towards_country, is_search)?;
    let Some(debt) = debt else { return Ok(balanced) };
    let towards_debt = |share: f64, solved: Option<&(f64, Found)>| {
        let debt = debt + (1.0 - share) * (balanced.state.totals.debt_to_gdp() - debt);
        let near = solved.map_or(&balanced, |(_, found)| found);
        search(Targets { setup, debt: Some(debt) }, |search, _| {
            search.begin(near.unknowns.clone(), near.state.as_guess())
        })
    };
    by_stages(most_stages, towards_debt, is_search)
}

/// From the answer on another grid.
pub fn refine(targets: Targets, coarse: &Found) -> Result<Found, Unsolved> {
    search(targets, |search, _| search.refine(coarse))
}

fn search(
    Targets { setup, debt }: Targets,
    run: impl FnOnce(Search, &StateSpace) -> Result<Found, NoConvergence>,
) -> Result<Found, Unsolved> {
    let space = Rc::new(StateSpace::new(setup.income, setup.nodes, setup.wealth_max)?);
    let terms = Terms::steady(setup.cap, setup.annual_rate / 4.0);
    let economy = |unknowns: &[f64]| {
        let preferences = Preferences {
            discount: -unknowns[0].exp_m1() / (1.0 + terms.rate),
            housing_weight: unknowns[1].exp(),
            work_aversion: unknowns[2].exp(),
        };
        (Households { space: space.clone(), preferences }, terms)
    };
    let conditions = |totals: &Totals| {
        let target = setup.house_to_gdp * totals.annual_output();
        let odds = |debt: f64, most: f64| debt / (most - debt);
        let patience = debt.map_or(totals.wealth() / target, |debt| {
            odds(debt, setup.most_debt()) / odds(totals.debt, setup.cap * totals.housing)
        });
        [patience, totals.housing / target, totals.hours / HOURS].map(f64::ln).to_vec()
    };
    run(Search { economy: &economy, conditions: &conditions }, &space).map_err(Unsolved::Calibration)
}

/// Impatience that grows with income risk, and a weight on housing a little above that of a household
/// which the cap never binds.
fn first_guess(setup: Setup) -> Vec<f64> {
    let impatience = (0.3 * setup.income.risk.powi(2) / setup.house_to_gdp).min(0.1);
    let housing_weight = (setup.annual_rate + 0.2 * impatience) * setup.house_to_gdp;
    [impatience, housing_weight, 0.8 / HOURS.powi(2)].map(f64::ln).to_vec()
}
