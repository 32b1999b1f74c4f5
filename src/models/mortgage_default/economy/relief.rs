//! Principal reduction (the paper's section 7).
//!
//! A rule lowers the default threshold. Loans between the old threshold and the new are written down to
//! the value of the house, lenders are paid in full, and savers bear the cost. That cost is zero to first
//! order and default is strongly convex, so paths are computed to second order or exactly.

use serde::{Deserialize, Serialize};

use super::limits::{self, INNOVATION, MOST_QUARTERS};
use super::{Economy, Extent, Parameters, Paths, Shock, Unsolvable, Variables, Welfare};
use crate::numerics::matrix::Matrix;
use crate::numerics::perturbation::{FirstOrder, SecondOrder, exact_path};
use crate::numerics::{Progress, normal};

/// The exact path is back at the steady state after this many quarters.
const EXACT_QUARTERS: usize = 300;
/// The paper's risk shock: the posterior mode of that shock's standard deviation.
pub const RISK_SHOCK: f64 = 0.1927;

/// How a path is computed.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub enum Method {
    /// The paper's approximation: pruned, and less the path without the shock. It fails for large shocks.
    SecondOrder,
    /// Under perfect foresight after the surprise.
    Exact,
}

/// The paper's rule for a shock, as the positions and values of its coefficients. It has none for the
/// other eight.
pub fn paper_rule(shock: Shock) -> Vec<(usize, f64)> {
    let at = Parameters::AT;
    match shock {
        Shock::MortgageRisk => vec![(at.phi0, 0.05), (at.phi1, 1.0)],
        Shock::HousingDemand => vec![(at.phi0j, -0.01), (at.phi1j, -0.075)],
        _ => vec![],
    }
}

/// The same economy with its rule this many times as strong: 0 for no relief.
pub fn scale_rule(p: &Parameters, strength: f64) -> Parameters {
    let [phi0, phi1, phi0j, phi1j] = [p.phi0, p.phi1, p.phi0j, p.phi1j].map(|phi| strength * phi + 0.0);
    Parameters { phi0, phi1, phi0j, phi1j, ..*p }
}

/// One surprise, followed without the assumption that its effects are linear.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Experiment {
    /// What strikes, in the first quarter.
    pub shock: Shock,
    /// The innovation: a log change or a quarterly rate.
    pub size: f64,
    /// How long the economy is followed, from 1 to 400.
    pub quarters: usize,
    /// How the path is computed.
    pub method: Method,
}

/// What an [`Experiment`] gives.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Outcome {
    /// Without the welfare measures if lifetime utility is not finite.
    pub paths: Paths,
    /// To second order: what the prospect of all future shocks adds to the lifetime utility of savers,
    /// of borrowers and of both, when the rule is known to be permanent.
    pub value_of_risk: Option<[f64; 3]>,
    /// How far the solution is from satisfying the equations that it solves.
    pub residual: f64,
}

impl Experiment {
    /// Relief is in force if the parameters have a rule, such as [`paper_rule`]. Refuses inputs that a link
    /// would refuse.
    pub fn run(&self, parameters: &Parameters, progress: Progress) -> Result<Outcome, Unsolvable> {
        limits::check_parameters(parameters)?;
        limits::check(self.size, INNOVATION, "the margin by which the shock's size lies within its limits")?;
        let span = (1.0, MOST_QUARTERS as f64);
        limits::check(self.quarters as f64, span, "the margin by which quarters lies within its limits")?;
        Ok(self.run_with_check(parameters, progress)?.0)
    }

    /// Also gives [`implied_defaults`], from which an approximation's own default rate should not stray.
    pub(crate) fn run_with_check(
        &self,
        parameters: &Parameters,
        progress: Progress,
    ) -> Result<(Outcome, Vec<f64>), Unsolvable> {
        let economy = Economy::of_draw(parameters, Extent::Welfare)?;
        let surprise = self.shock.surprise(self.size);
        let (path, value_of_risk, residual) = match self.method {
            Method::SecondOrder => {
                let solution = second_order(&economy)?;
                let risk =
                    (solution.risk.len() == Welfare::END).then(|| Welfare::read(&solution.risk).entries());
                (solution.response(&surprise, self.quarters), risk, solution.first.residual)
            }
            Method::Exact => {
                // A finite horizon would pick out a path even where there are many or none.
                FirstOrder::solve(&economy)?;
                let exact =
                    exact_path(&economy, &surprise, EXACT_QUARTERS.max(self.quarters + 200), progress)?;
                (exact.path.rows_at(0..self.quarters), None, exact.residual)
            }
        };
        Ok((
            Outcome { paths: economy.paths(&path), value_of_risk, residual },
            implied_defaults(&economy, &path),
        ))
    }
}

/// The change in the default rate that a path's threshold and spread of house values give, without
/// approximation. Those two are nearly linear in a shock, and the default rate is far from it.
fn implied_defaults(economy: &Economy, path: &Matrix) -> Vec<f64> {
    let normal_rate = economy.steady_mortgages().defrate;
    let change = |quarter: usize| {
        let spread = economy.parameters().sigbar * libm::exp(path[(quarter, Variables::AT.lsig)]);
        let threshold = (economy.steady().oml + path[(quarter, Variables::AT.oml)]).max(0.0);
        400.0 * normal::cdf(libm::log(threshold) / spread + spread / 2.0) - normal_rate
    };
    (0..path.height()).map(change).collect()
}

pub fn second_order(economy: &Economy) -> Result<SecondOrder, Unsolvable> {
    Ok(SecondOrder::solve(economy, &Shock::all().map(|shock| economy.parameters().deviation(shock)))?)
}

/// The lasting change in consumption, in percent, that is worth as much as these gains in the lifetime
/// utility of savers and of borrowers.
pub fn consumption_equivalents(p: &Parameters, [savers, borrowers]: [f64; 2]) -> [f64; 2] {
    let growth = p.growth().goods.exp();
    let equivalent = |gain: f64, beta: f64, habit: f64| {
        let weight = (growth - habit) / (growth - beta * habit * growth);
        100.0 * (gain * (1.0 - beta * growth) / weight).exp_m1()
    };
    [equivalent(savers, p.beta, p.eps), equivalent(borrowers, p.betab, p.epsb)]
}
