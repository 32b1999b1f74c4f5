//! A scenario in the library's types.

use std::rc::Rc;

use serde::Serialize;

use super::explain;
use crate::models::ltv_cap::declarations::params::*;
use crate::models::ltv_cap::economy::{
    Baseline, Economy, Error, Experiment, Income, RateShock, Reform, Setup,
};
use crate::report::words;
use crate::run::{Failure, Run};
use crate::scenario::Scenario;

/// A transition stores a number for every state and quarter: this many take 320 MB.
const MOST_POINTS: u64 = 40_000_000;

#[derive(Clone, Copy, Serialize)]
pub struct Question {
    pub setup: Setup,
    pub debt_to_gdp: Option<f64>,
    pub experiment: Experiment,
    /// None in a closed economy.
    pub shock: RateShock,
}

impl Question {
    pub fn read(scenario: &Scenario) -> Result<Self, Failure> {
        let setup = Setup {
            cap: scenario.get(&LTV),
            annual_rate: scenario.get(&RATE),
            house_to_gdp: scenario.get(&HOUSE_TO_GDP),
            income: Income {
                persistence: scenario.get(&INCOME_PERSISTENCE),
                risk: scenario.get(&INCOME_RISK),
                states: scenario.get(&INCOME_STATES),
            },
            nodes: scenario.get(&NODES),
            wealth_max: scenario.get(&WEALTH_MAX),
        };
        let reform = Reform {
            old_cap: setup.cap,
            new_cap: scenario.get(&LTV_NEW),
            notice: scenario.get(&NOTICE),
            phase_in: scenario.get(&PHASE_IN),
            duration: scenario.get(&DURATION),
        };
        let quarters = scenario.get(&QUARTERS);
        let points: u64 = [setup.nodes, setup.income.states, quarters].iter().map(|&n| n as u64).product();
        if points > MOST_POINTS {
            let [points, most] = [points, MOST_POINTS].map(|count| words::number(count as f64, 0));
            return Err(Failure::new(
                format!(
                    "Wealth levels times wage levels times quarters come to {points}, and the limit is \
                     {most}."
                ),
                format!("Lower “{}”, “{}” or “{}”.", NODES.label, INCOME_STATES.label, QUARTERS.label),
            ));
        }
        let (economy, jump) = (scenario.get(&ECONOMY), scenario.get(&RATE_SHOCK));
        let has_shock = economy == Economy::Open && jump != 0.0;
        Ok(Self {
            setup,
            debt_to_gdp: scenario.get(&DEBT_TO_GDP),
            experiment: Experiment { reform, economy, quarters },
            shock: if has_shock {
                RateShock::new(jump, scenario.get(&RATE_PERSISTENCE))
            } else {
                RateShock::NONE
            },
        })
    }

    pub fn economy(self) -> Economy {
        self.experiment.economy
    }

    pub fn reform(self) -> Reform {
        self.experiment.reform
    }

    pub fn moves_cap(self) -> bool {
        self.reform().new_cap != self.reform().old_cap
    }

    pub fn moves_rate(self) -> bool {
        self.shock.size != 0.0
    }

    /// The quarter for which the effect on debt is quoted: that in which the new cap holds in full, or else
    /// the last of the first year.
    pub fn quoted_quarter(self) -> usize {
        if self.moves_cap() { self.reform().in_force() } else { 4 }
    }

    /// `None` with a jump in the rate, which only an open economy can have.
    pub fn in_other_economy(mut self) -> Option<Self> {
        self.experiment.economy = match self.economy() {
            Economy::Open => Economy::Closed,
            Economy::Closed => Economy::Open,
        };
        (!self.moves_rate()).then_some(self)
    }

    pub fn with_new_cap(mut self, cap: f64) -> Self {
        self.experiment.reform.new_cap = cap;
        self
    }

    pub fn baseline(self, run: &Run) -> Result<Rc<Baseline>, Failure> {
        run.cached("ltv-cap baseline", &(self.setup, self.debt_to_gdp), || {
            run.progress("Matching the model to the country", 0.0);
            self.calibrate().map_err(|error| explain(error, self))
        })
    }

    pub fn calibrate(self) -> Result<Baseline, Error> {
        match self.debt_to_gdp {
            Some(debt) => Baseline::calibrate_to_debt(self.setup, debt),
            None => Ok(Baseline::calibrate(self.setup)?),
        }
    }
}
