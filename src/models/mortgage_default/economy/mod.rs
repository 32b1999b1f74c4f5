//! The economy: patient savers lend to impatient borrowers against their houses, whose values are
//! log-normally spread. A loan defaults when the house is worth less than the repayment. Firms make
//! goods and houses, prices and wages are sticky, and a central bank sets the interest rate.

pub mod crisis;
mod equations;
mod error;
pub(super) mod limits;
mod measures;
pub mod moments;
mod named;
mod parameters;
pub mod relief;
mod shocks;
mod steady_state;
mod variables;

use std::collections::BTreeMap;

pub use error::{NoSteadyState, Unsolvable};
pub use measures::{Measure, Scale};
pub use parameters::{Growth, Parameters};
pub use shocks::{Innovations, Shock};
pub use variables::{Reported, Variables, Welfare};

use crate::numerics::matrix::Matrix;
use crate::numerics::perturbation::FirstOrder;

/// How many variables an economy carries. Each extent includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Extent {
    /// All that a likelihood needs.
    Equilibrium,
    /// Also the default rate, the risk premium and the cost of relief.
    Reported,
    /// Also lifetime utility, where that is finite; otherwise the same as `Reported`.
    Welfare,
}

/// Deviations from the steady state, quarter by quarter, each in its measure's unit.
pub type Paths = BTreeMap<Measure, Vec<f64>>;

/// Parameters together with their steady state.
#[derive(Clone, Debug)]
pub struct Economy {
    parameters: Parameters,
    steady: Variables,
    /// `steady`, then the further variables of the extent.
    steady_vector: Vec<f64>,
}

impl Economy {
    /// Refuses a parameter that a link would refuse.
    pub fn new(parameters: &Parameters, extent: Extent) -> Result<Self, NoSteadyState> {
        limits::check_parameters(parameters)?;
        Self::of_draw(parameters, extent)
    }

    /// For a draw from a distribution, which only its prior bounds.
    pub(crate) fn of_draw(parameters: &Parameters, extent: Extent) -> Result<Self, NoSteadyState> {
        let steady = steady_state::variables(parameters)?;
        let mut economy = Self { parameters: *parameters, steady, steady_vector: steady.entries().to_vec() };
        if extent >= Extent::Reported {
            economy.steady_vector.extend(economy.steady_mortgages().entries());
        }
        if extent >= Extent::Welfare {
            let welfare = steady_state::welfare(parameters, equations::steady_utility(&economy));
            economy.steady_vector.extend(welfare.iter().flat_map(Welfare::entries));
        }
        Ok(economy)
    }

    pub fn parameters(&self) -> &Parameters {
        &self.parameters
    }

    pub fn steady(&self) -> &Variables {
        &self.steady
    }

    pub fn steady_mortgages(&self) -> Reported {
        steady_state::reported(&self.parameters, &self.steady)
    }

    /// GDP is an index of [`Measure::SPENDING`] with these steady-state shares.
    pub fn gdp_weights(&self) -> [f64; 3] {
        let x = &self.steady;
        let spending = [x.c + x.cb, x.q * x.IH, x.IK];
        spending.map(|part| part / spending.iter().sum::<f64>())
    }

    /// One measure, from deviations with a row for each quarter and a column for each variable.
    pub fn path(&self, measure: Measure, deviations: &Matrix) -> Vec<f64> {
        let factor = measure.factor(self);
        deviations.column(measure.at()).map(|deviation| factor * deviation).collect()
    }

    /// Every measure that the extent covers.
    pub fn paths(&self, deviations: &Matrix) -> Paths {
        let covered = Measure::ALL.iter().filter(|measure| measure.at() < deviations.width());
        covered.map(|&measure| (measure, self.path(measure, deviations))).collect()
    }
}

/// An economy with its first-order solution.
#[derive(Clone, Debug)]
pub struct Linearised {
    /// The parameters and their steady state.
    pub economy: Economy,
    /// The effect of each state and shock on each variable.
    pub solution: FirstOrder,
}

impl Linearised {
    /// Solves the model. Refuses a parameter that a link would refuse.
    pub fn new(parameters: &Parameters, extent: Extent) -> Result<Self, Unsolvable> {
        limits::check_parameters(parameters)?;
        Self::of_draw(parameters, extent)
    }

    /// For a draw from a distribution, which only its prior bounds.
    pub(crate) fn of_draw(parameters: &Parameters, extent: Extent) -> Result<Self, Unsolvable> {
        let economy = Economy::of_draw(parameters, extent)?;
        Ok(Self { solution: FirstOrder::solve(&economy)?, economy })
    }

    /// Quicker still, for a draw that only this shock will strike.
    pub(crate) fn of_draw_for(parameters: &Parameters, shock: Shock) -> Result<Self, Unsolvable> {
        let economy = Economy::of_draw(parameters, Extent::Reported)?;
        Ok(Self { solution: FirstOrder::solve_for(&economy, shock as usize)?, economy })
    }

    /// From the quarter in which the shock strikes. `size` is the innovation, a log change or a quarterly
    /// rate; [`Parameters::deviation`] gives a typical one. The response is proportional to it.
    pub fn response(&self, shock: Shock, size: f64, quarters: usize) -> Paths {
        self.economy.paths(&self.solution.response(&shock.surprise(size), quarters))
    }

    /// How far a monetary innovation of 1 moves the yearly policy rate in its own quarter, in basis points.
    /// That is less than the innovation itself, since the central bank answers the slump that it causes.
    pub(crate) fn basis_points(&self) -> f64 {
        let (rate, shock) =
            (Measure::PolicyRateAnnual, self.solution.states.len() + Shock::Monetary as usize);
        100.0 * rate.factor(&self.economy) * self.solution.effects[(shock, rate.at())]
    }

    /// The path from the steady state when one shock strikes in quarter after quarter, each time as a surprise.
    pub fn driven_by(&self, shock: Shock, sizes: &[f64]) -> Matrix {
        let entry = |quarter: usize, column| if column == shock as usize { sizes[quarter] } else { 0.0 };
        let start = vec![0.0; self.solution.states.len()];
        self.solution.simulate(&start, &Matrix::from_fn(sizes.len(), Innovations::END, entry))
    }
}
