//! What the pool had taught by the end of a year: `data/pooled_dynamics.csv` and `data/pooled_shocks.csv`.
//! They are part of what a link means, so a vintage may be added but never changed.

use super::super::Variable;
use super::super::recipe::{AS_ESTIMATED, ShockScales};
use crate::series::{Quarter, Year};

const DYNAMICS: &str = include_str!("../../../../../data/pooled_dynamics.csv");
const SHOCKS: &str = include_str!("../../../../../data/pooled_shocks.csv");

/// Of the pool's dynamics. Further lags have a prior mean of zero.
pub const LAGS: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Vintage(pub Year);

impl Vintage {
    pub const ALL: [Self; 5] =
        [Self(Year(2004)), Self(Year(2009)), Self(Year(2014)), Self(Year(2019)), Self(Year(2024))];

    /// The newest that knew nothing after `to`, or else the first.
    pub fn of(to: Quarter) -> Self {
        Self::ALL.into_iter().rfind(|vintage| vintage.last() <= to).unwrap_or(Self::ALL[0])
    }

    /// The last quarter of its data.
    pub fn last(self) -> Quarter {
        Quarter::new(self.0.0, 4)
    }

    /// A row an equation, with the regressors as the sampler orders them. `None` for a model without debt.
    /// With fewer `lags` than the pool's, the last takes the later ones' coefficients too: that keeps each
    /// variable's lasting effect, where dropping them makes some models explode.
    pub fn dynamics(self, variables: &[Variable], lags: usize) -> Option<Vec<Vec<f64>>> {
        let (k, start) = (variables.len(), format!("{},{},", self.0, set_name(variables)));
        let index = |key: &str| variables.iter().position(|variable| variable.key() == key);
        let mut table = None;
        for line in DYNAMICS.lines().filter_map(|line| line.strip_prefix(&start)) {
            let [equation, variable, lag, value] = line.split(',').collect::<Vec<_>>()[..] else {
                return None;
            };
            let regressor = lag.parse::<usize>().ok()?.min(lags).checked_sub(1)? * k + index(variable)?;
            let rows: &mut Vec<Vec<f64>> = table.get_or_insert_with(|| vec![vec![0.0; k * LAGS]; k]);
            *rows[index(equation)?].get_mut(regressor)? += value.parse::<f64>().ok()?;
        }
        table
    }

    /// The policy rate takes the mortgage rate's. The pool has no GDP or income shocks to learn from.
    pub fn shock_scales(self) -> ShockScales {
        let mut scales = AS_ESTIMATED;
        for variable in Variable::HOUSEHOLD {
            let start = format!("{},{},", self.0, variable.key());
            let scale = SHOCKS.lines().find_map(|line| line.strip_prefix(&start)?.parse().ok());
            scales[variable as usize] = scale.unwrap_or(1.0);
        }
        scales[Variable::PolicyRate as usize] = scales[Variable::MortgageRate as usize];
        scales
    }
}

/// As the table writes a set of variables.
pub fn set_name(variables: &[Variable]) -> String {
    variables.iter().map(|variable| variable.key()).collect::<Vec<_>>().join("+")
}
