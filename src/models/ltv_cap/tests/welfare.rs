use approx::assert_relative_eq;

use super::super::economy::totals::is_constrained;
use super::super::economy::welfare::steady_utility;
use super::*;

#[test]
fn wealth_is_worth_its_marginal_utility_where_the_cap_binds_and_where_it_does_not() {
    let baseline = korea(1000);
    let state = baseline.state();
    let (wealth, terms) = (&state.households.space.wealth, state.totals.terms);
    let utility = steady_utility(state).unwrap();
    let mut constrained = 0;
    for (level, node) in (0..5).flat_map(|level| (20..900).step_by(40).map(move |node| (level, node))) {
        let i = level * wealth.len() + node;
        let slope = (utility[i + 1] - utility[i - 1]) / (wealth[node + 1] - wealth[node - 1]);
        let marginal_utility = (1.0 - state.households.preferences.discount) / state.consumption[i];
        assert_relative_eq!(slope, marginal_utility, max_relative = 1e-3);
        constrained += usize::from(is_constrained(terms, state.portfolio.house[i], state.portfolio.bonds[i]));
    }
    assert!((20..90).contains(&constrained), "{constrained}");
}

#[test]
fn every_grouping_averages_to_the_whole() {
    let baseline = korea(180);
    let before = baseline.state();
    let transition = solve(&baseline, experiment(Reform::PAPER, Economy::Closed));
    let gains = Welfare::new(before, &transition).unwrap().gains(before);
    let shares = &before.households.space.shares;
    let borrowers = before.totals.borrower_share;
    for mean in [
        gains.by_wealth.iter().sum::<f64>() / 10.0,
        gains.by_income.iter().zip(shares).map(|(gain, share)| gain * share).sum(),
        borrowers * gains.borrowers + (1.0 - borrowers) * gains.savers,
    ] {
        assert_abs_diff_eq!(mean, gains.all, epsilon = 1e-12);
    }
}

#[test]
fn single_households_agree_with_an_independent_solver() {
    let baseline = korea(180);
    let transition = solve(&baseline, experiment(Reform::PAPER, Economy::Open));
    let welfare = Welfare::new(baseline.state(), &transition).unwrap();
    for (level, house, bonds, percent) in
        [(0, 1.0, -0.55, -0.7372655949), (0, 8.0, 8.0, -0.7038982), (1, 1.0, -0.25, -0.504172364)]
    {
        assert_abs_diff_eq!(100.0 * welfare.gain(Position { bonds, house, level }), percent, epsilon = 1e-6);
    }
    assert!(!welfare.covers(Position { bonds: -0.98, house: 1.0, level: 2 }));
}
