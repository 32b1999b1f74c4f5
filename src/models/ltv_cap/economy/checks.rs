//! What the library's entry points require. These bounds are wider than a link's: they refuse only what has
//! no meaning, or would exhaust memory. Each is written so that NaN fails it.

use super::{Error, Experiment, RateShock, Reform, Setup};

const MOST_STATES: f64 = 2e6;
/// The Jacobian of a closed economy then takes 800 MB,
const MOST_QUARTERS: usize = 5000;
/// and so do the plans, at a number for each state and quarter.
const MOST_POINTS: f64 = 1e8;

fn require(met: bool, input: &'static str, value: f64, allowed: &'static str) -> Result<(), Error> {
    if met { Ok(()) } else { Err(Error::OutOfRange { input, value, allowed }) }
}

fn positive(input: &'static str, value: f64) -> Result<(), Error> {
    require(value > 0.0 && value.is_finite(), input, value, "positive and finite")
}

pub(super) fn fraction(input: &'static str, value: f64) -> Result<(), Error> {
    require((0.0..1.0).contains(&value), input, value, "at least 0 and below 1")
}

impl Setup {
    /// Names the first field that the model cannot take.
    pub fn check(&self) -> Result<(), Error> {
        let Self { cap, annual_rate, house_to_gdp, income, nodes, wealth_max } = *self;
        fraction("cap", cap)?;
        positive("annual_rate", annual_rate)?;
        positive("house_to_gdp", house_to_gdp)?;
        require(
            income.persistence.abs() < 1.0,
            "income.persistence",
            income.persistence,
            "between -1 and 1",
        )?;
        positive("income.risk", income.risk)?;
        require(
            (2..=1000).contains(&income.states),
            "income.states",
            income.states as f64,
            "from 2 to 1,000",
        )?;
        require(nodes >= 4, "nodes", nodes as f64, "at least 4")?;
        let states = nodes as f64 * income.states as f64;
        require(states <= MOST_STATES, "nodes times income.states", states, "at most 2 million")?;
        positive("wealth_max", wealth_max)
    }

    /// Debt over a year's output if everyone borrowed up to the cap.
    pub(crate) fn most_debt(&self) -> f64 {
        self.cap * self.house_to_gdp
    }

    pub(super) fn check_debt(&self, debt_to_gdp: f64) -> Result<(), Error> {
        positive("debt_to_gdp", debt_to_gdp)?;
        let bound = self.most_debt();
        // The product of two decimals may round to a hair above the decimal that it stands for.
        if debt_to_gdp < bound * (1.0 - 1e-12) { Ok(()) } else { Err(Error::DebtOutOfReach { bound }) }
    }
}

impl Experiment {
    /// Names the first field that the model cannot take.
    pub fn check(&self) -> Result<(), Error> {
        let Reform { old_cap, new_cap, notice, phase_in, duration } = self.reform;
        fraction("reform.old_cap", old_cap)?;
        fraction("reform.new_cap", new_cap)?;
        for (input, quarters) in [
            ("quarters", self.quarters),
            ("reform.phase_in", phase_in),
            ("reform.notice", notice.max(1)),
            ("reform.duration", duration.unwrap_or(1).max(1)),
        ] {
            require(quarters > 0, input, 0.0, "at least 1")?;
            require(quarters <= MOST_QUARTERS, input, quarters as f64, "at most 5,000")?;
        }
        Ok(())
    }

    pub(super) fn check_size(&self, states: usize) -> Result<(), Error> {
        let points = states as f64 * self.quarters as f64;
        require(points <= MOST_POINTS, "quarters times states", points, "at most 100 million")
    }
}

impl RateShock {
    pub(super) fn check(&self) -> Result<(), Error> {
        require(self.size.abs() < 1.0, "the shock's size", self.size, "between -1 and 1")?;
        fraction("the shock's persistence", self.persistence)
    }
}
