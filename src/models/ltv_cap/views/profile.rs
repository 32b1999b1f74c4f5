//! A steady state along the scale of wealth, over all levels of productivity.

use crate::models::ltv_cap::economy::totals::{is_constrained, is_in_debt};
use crate::models::ltv_cap::economy::{StateSpace, SteadyState};
use crate::numerics::interpolation::linear;

/// Less mass than this on a node is rounding.
const NOBODY: f64 = 1e-12;

/// Sums over the households at each node.
pub struct Profile<'a> {
    space: &'a StateSpace,
    pub mass: Vec<f64>,
    pub constrained: Vec<f64>,
    pub consumption: Vec<f64>,
    pub debt: Vec<f64>,
}

/// A level of wealth at which a curve of the paper's Figure 2 peaks or ends.
pub struct Landmark {
    pub id: &'static str,
    pub label: &'static str,
    pub wealth: Option<f64>,
}

impl<'a> Profile<'a> {
    pub fn new(state: &'a SteadyState) -> Self {
        let (space, portfolio) = (&*state.households.space, &state.portfolio);
        let nodes = space.wealth.len();
        let sum = |value: &dyn Fn(usize) -> f64| {
            let at = |node| (node..space.size()).step_by(nodes).map(|i| state.mass[i] * value(i)).sum();
            (0..nodes).map(at).collect()
        };
        Self {
            space,
            mass: sum(&|_| 1.0),
            constrained: sum(&|i| {
                is_constrained(state.totals.terms, portfolio.house[i], portfolio.bonds[i]).into()
            }),
            consumption: sum(&|i| state.consumption[i]),
            debt: sum(&|i| if is_in_debt(portfolio.bonds[i]) { -portfolio.bonds[i] } else { 0.0 }),
        }
    }

    /// Mass for each unit of wealth, between each pair of neighbouring edges.
    pub fn density(&self, mass: &[f64], edges: &[f64]) -> Vec<f64> {
        let binned = self.space.mass_between(mass, edges);
        binned.iter().zip(edges.windows(2)).map(|(mass, bin)| mass / (bin[1] - bin[0])).collect()
    }

    /// The mean at each level of wealth, interpolated between the nodes that somebody is on.
    pub fn mean(&self, sums: &[f64], wealth: &[f64]) -> Vec<f64> {
        let occupied = (0..sums.len()).filter(|&node| self.mass[node] > NOBODY);
        let (nodes, means): (Vec<f64>, Vec<f64>) =
            occupied.map(|node| (self.space.wealth[node], sums[node] / self.mass[node])).unzip();
        wealth
            .iter()
            .map(|&x| if let [only] = means[..] { only } else { linear(&nodes, &means, x) })
            .collect()
    }

    /// The wealth that this share of households does not exceed, to the nearest node.
    pub fn quantile(&self, share: f64) -> f64 {
        let mut below = 0.0;
        let reached = self.mass.iter().position(|mass| {
            below += mass;
            below >= share
        });
        self.space.wealth[reached.unwrap_or(self.mass.len() - 1)]
    }

    pub fn landmarks(&self) -> Vec<Landmark> {
        let (wealth, edges) = (&self.space.wealth, self.space.edges());
        // A curve that is zero throughout has no peak.
        let peak = |curve: &[f64]| {
            (0..curve.len())
                .filter(|&node| curve[node] > NOBODY)
                .max_by(|&a, &b| curve[a].total_cmp(&curve[b]))
        };
        let densest = |mass| peak(&self.density(mass, &edges));
        let last = |sums: &[f64]| sums.iter().rposition(|&sum| sum > NOBODY);
        let at = |id, label, node: Option<usize>| Landmark {
            id,
            label,
            wealth: node.and_then(|n| wealth.get(n).copied()),
        };
        vec![
            at("mode", "Highest density of households", densest(&self.mass)),
            at("heaviest_node", "Grid node with the most households", peak(&self.mass)),
            at("constrained_mode", "Highest density at the cap", densest(&self.constrained)),
            at("heaviest_constrained_node", "Grid node with the most at the cap", peak(&self.constrained)),
            at("last_constrained", "Richest household at the cap", last(&self.constrained)),
            at("debt_peak", "Highest mean debt", peak(&self.mean(&self.debt, wealth))),
            at("debt_end", "Nobody is in debt from", last(&self.debt).map(|node| node + 1)),
        ]
    }
}
