use super::super::economy::planner::Planner;
use super::super::economy::space::Motion;
use super::super::economy::steady::Guess;
use super::super::economy::totals::is_constrained;
use super::*;
use crate::numerics::interpolation::linear;

/// The mean size of the errors in the first-order conditions, as a share of consumption.
fn euler_error(state: &SteadyState) -> f64 {
    let (space, terms) = (&state.households.space, state.totals.terms);
    let Preferences { discount, housing_weight, .. } = state.households.preferences;
    let error = |i: usize| {
        let (house, bonds) = (state.portfolio.house[i], state.portfolio.bonds[i]);
        let marginal = |(level, rule)| {
            let chance = space.chain.probability(i / space.wealth.len(), level);
            chance / linear(&space.wealth, rule, state.portfolio.next_wealth[i])
        };
        let expected: f64 = space.rows(&state.consumption).enumerate().map(marginal).sum();
        let worth = if is_constrained(terms, house, bonds) {
            (housing_weight / house + expected * terms.equity()) / terms.down_payment()
        } else {
            expected * (1.0 + terms.rate)
        };
        state.mass[i] * (discount * worth * state.consumption[i] - 1.0).abs()
    };
    (0..space.size()).map(error).sum()
}

#[test]
fn euler_errors_fall_with_the_square_of_the_nodes() {
    let [coarse, middle, fine] = [60, 240, 960].map(|nodes| euler_error(korea(nodes).state()));
    assert!(middle < coarse / 10.0 && fine < middle / 10.0 && fine < 1e-6, "{coarse} {middle} {fine}");
}

#[test]
fn acceleration_and_elimination_agree_with_plain_iteration() {
    let baseline = korea(60);
    let state = baseline.state();
    let space = &state.households.space;
    let mut rule = vec![1.0; space.size()];
    let mut planner = Planner::new(&state.households);
    let mut mass = vec![1.0 / space.size() as f64; space.size()];
    let mut motion = Motion::new(space, &state.portfolio.next_wealth);
    for _ in 0..4000 {
        planner.step_back(state.totals.terms, &mut rule);
        motion.advance(&mut mass);
    }
    assert_abs_diff_eq!(state.consumption[..], rule[..], epsilon = 1e-9);
    assert_abs_diff_eq!(state.mass[..], mass[..], epsilon = 1e-11);
    assert_abs_diff_eq!(motion.stationary().unwrap()[..], mass[..], epsilon = 1e-13);
}

#[test]
fn starting_from_a_coarse_grid_leaves_no_trace() {
    let (nested, alone) = (korea(180), korea_unaided());
    assert!(nested.coarser.is_some());
    for economy in ECONOMIES {
        let [nested, alone] =
            [&nested, &alone].map(|baseline| solve(baseline, experiment(Reform::PAPER, economy)));
        for (nested, alone) in nested.path.iter().zip(&alone.path) {
            assert_abs_diff_eq!(nested.terms.price, alone.terms.price, epsilon = 1e-7);
            assert_abs_diff_eq!(nested.debt, alone.debt, epsilon = 1e-7);
        }
    }
}

#[test]
fn a_steady_state_at_any_price_is_a_rescaled_one() {
    let baseline = korea(60);
    let after = baseline.long_run(0.4, Economy::Open).unwrap().state;
    let guess = Guess::rough(&after.households.space);
    let direct = SteadyState::solve(after.households.clone(), after.totals.terms, guess).unwrap();
    assert!(after.totals.terms.price < 0.97);
    assert_abs_diff_eq!(direct.totals.housing, baseline.state().totals.housing, epsilon = 1e-9);
    assert_abs_diff_eq!(direct.totals.debt, after.totals.debt, epsilon = 1e-9);
}

#[test]
fn everyone_borrows_the_most_when_prices_outrun_interest() {
    let baseline = korea(60);
    let state = baseline.state();
    let terms = Terms { next_price: 1.02, ..state.totals.terms };
    let mut rule = state.consumption.clone();
    Planner::new(&state.households).step_back(terms, &mut rule);
    let Portfolio { house, bonds, .. } = state.households.portfolio(terms, &rule);
    assert!(
        house.iter().zip(bonds).all(|(&house, bonds)| house > 0.0 && is_constrained(terms, house, bonds))
    );
}

#[test]
fn a_household_with_next_to_no_wage_still_has_a_house() {
    let income = Income { persistence: 0.9, risk: 0.9, states: 7 };
    let baseline =
        Baseline::calibrate(Setup { income, nodes: 40, wealth_max: 2000.0, ..Setup::KOREA }).unwrap();
    assert!(baseline.state().portfolio.house.iter().all(|&house| house > 0.0));
}
