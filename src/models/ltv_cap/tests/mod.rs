//! Identities, second methods and the behaviour of links.

mod countries;
mod doubts;
mod equilibrium;
mod headlines;
mod household;
mod links;
mod ranges;
mod welfare;

use approx::assert_abs_diff_eq;

use super::economy::calibration::Targets;
use super::economy::markets::Markets;
use super::*;
use crate::report::{Level, Report};
use crate::testing::run_link;

const ECONOMIES: [Economy; 2] = [Economy::Open, Economy::Closed];

fn report(query: &str) -> Report {
    run_link(&format!("#/ltv-cap?v=1&{query}")).unwrap()
}

fn failure(query: &str) -> String {
    run_link(&format!("#/ltv-cap?v=1&{query}")).unwrap_err().to_string()
}

fn korea(nodes: usize) -> Baseline {
    Baseline::calibrate(Setup { nodes, ..Setup::KOREA }).unwrap()
}

/// Solved on its own grid alone.
fn korea_unaided() -> Baseline {
    Baseline::calibrate_from(Targets { setup: Setup::KOREA, debt: None }, None).unwrap()
}

fn experiment(reform: Reform, economy: Economy) -> Experiment {
    Experiment { reform, economy, quarters: 120 }
}

fn solve(baseline: &Baseline, experiment: Experiment) -> Transition {
    Transition::solve(baseline, experiment, &|_| ()).unwrap()
}

/// What must hold in every quarter of any equilibrium.
fn assert_identities(baseline: &Baseline, experiment: Experiment, shock: RateShock, transition: &Transition) {
    let Experiment { reform, economy, quarters } = experiment;
    let before = baseline.state();
    let (households, space) = (&before.households, &before.households.space);
    let markets = Markets { before, after: &transition.after, reform, shock, economy, quarters };
    // Wealth that the top of the grid cut off leaves the accounts.
    let cut_off = |mass: &[f64], wealth: &[f64]| -> f64 {
        mass.iter().zip(wealth).map(|(mass, x)| mass * (x - space.wealth.last().unwrap()).max(0.0)).sum()
    };
    let mut lost = cut_off(&before.mass, &before.portfolio.worth(transition.path[0].terms.price));
    let mut earlier = before.totals;
    let mut jump = shock.size / 4.0;
    let mut path = transition.path.iter();
    markets.follow(&transition.plans, quarters, |terms, consumption, mass, next_wealth| {
        let (Terms { cap, rate, price, .. }, portfolio) = (terms, households.portfolio(terms, consumption));
        next_wealth.copy_from_slice(&portfolio.next_wealth);
        for (state, (productivity, wealth)) in space.states().enumerate() {
            let (c, house, bonds) = (consumption[state], portfolio.house[state], portfolio.bonds[state]);
            let means = wealth + productivity * households.hours(productivity, c);
            assert!(c > 0.0 && house > 0.0 && mass[state] >= 0.0);
            assert!(
                (c + price * house + bonds / (1.0 + rate) - means).abs() < 1e-11 * (1.0 + means),
                "budget"
            );
            assert!(-bonds <= cap * price * house + 1e-11 * (1.0 + means), "cap");
        }
        assert_abs_diff_eq!(mass.iter().sum::<f64>(), 1.0, epsilon = 1e-11);

        let totals = *path.next().unwrap();
        let [quick, plain] =
            [totals, Totals::new(households, terms, consumption, &portfolio, mass)].map(|it| {
                [
                    it.consumption,
                    it.output,
                    it.hours,
                    it.housing,
                    it.bonds,
                    it.debt,
                    it.borrower_share,
                    it.constrained_share,
                ]
            });
        assert_abs_diff_eq!(quick[..], plain[..], epsilon = 1e-11);
        assert_abs_diff_eq!(totals.housing, before.totals.housing, epsilon = 1e-8);
        match economy {
            Economy::Open => assert_eq!(rate, before.totals.terms.rate + jump),
            Economy::Closed => assert_abs_diff_eq!(totals.bonds, before.totals.bonds, epsilon = 1e-8),
        }
        jump *= shock.persistence;
        let lent_abroad = totals.bonds / (1.0 + rate) - earlier.bonds;
        assert_abs_diff_eq!(totals.output - totals.consumption, lent_abroad + lost, epsilon = 5e-8);
        (earlier, lost) = (totals, cut_off(mass, next_wealth));
    });
    assert!(path.next().is_none());
}
