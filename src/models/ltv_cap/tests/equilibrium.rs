use super::super::economy::jacobian::{jacobian, sampled_at};
use super::super::economy::markets::Plans;
use super::*;

#[test]
fn calibration_meets_its_targets() {
    let setup = Setup { cap: 0.8, annual_rate: 0.035, house_to_gdp: 3.0, wealth_max: 100.0, ..Setup::KOREA };
    let totals = Baseline::calibrate(setup).unwrap().state().totals;
    assert_abs_diff_eq!(totals.bonds, 0.0, epsilon = 3e-8);
    assert_abs_diff_eq!(totals.house_value() / totals.annual_output(), 3.0, epsilon = 1e-8);
    assert_abs_diff_eq!(totals.hours, 1.0 / 3.0, epsilon = 1e-9);
}

#[test]
fn calibration_reaches_countries_far_from_the_papers() {
    let income = |persistence, risk, states| Income { persistence, risk, states };
    for (annual_rate, house_to_gdp, income) in [
        (0.011, 4.48, income(0.71, 0.16, 7)),
        (0.074, 2.0, income(0.94, 0.44, 3)),
        (0.02, 2.1, income(0.81, 0.02, 5)),
        (0.001, 0.3, income(0.76, 0.32, 5)),
    ] {
        let setup = Setup { annual_rate, house_to_gdp, income, wealth_max: 200.0, ..Setup::KOREA };
        let totals = Baseline::calibrate(setup).unwrap().state().totals;
        assert_abs_diff_eq!(totals.wealth() / totals.annual_output(), house_to_gdp, epsilon = 1e-8);
    }
}

#[test]
fn budgets_markets_and_walras_law_hold_under_every_kind_of_reform() {
    let baseline = korea(180);
    let paper = Reform::PAPER;
    let loosened = Reform { new_cap: 0.8, phase_in: 1, ..paper };
    for reform in [paper, loosened, Reform { notice: 8, ..loosened }, Reform { duration: Some(6), ..paper }] {
        for experiment in ECONOMIES.map(|economy| experiment(reform, economy)) {
            assert_identities(&baseline, experiment, RateShock::NONE, &solve(&baseline, experiment));
        }
    }
}

#[test]
fn a_null_reform_changes_nothing() {
    let baseline = korea(180);
    let before = baseline.state();
    for economy in ECONOMIES {
        let transition = solve(&baseline, experiment(Reform { new_cap: 0.55, ..Reform::PAPER }, economy));
        for now in &transition.path {
            assert_abs_diff_eq!(now.terms.price, 1.0, epsilon = 1e-8);
            assert_abs_diff_eq!(now.debt, before.totals.debt, epsilon = 1e-8);
            assert_abs_diff_eq!(now.consumption, before.totals.consumption, epsilon = 1e-8);
        }
        let gains = Welfare::new(before, &transition).unwrap().gains(before);
        assert!(gains.by_wealth.iter().all(|gain| gain.abs() < 1e-8) && gains.share_gaining == 0.0);
    }
}

#[test]
fn the_cap_follows_its_timetable() {
    let reform = Reform { old_cap: 0.5, new_cap: 0.25, notice: 2, phase_in: 2, duration: Some(3) };
    let caps: Vec<f64> = (1..=9).map(|quarter| reform.cap(quarter)).collect();
    assert_eq!(caps, [0.5, 0.5, 0.375, 0.25, 0.25, 0.25, 0.375, 0.5, 0.5]);
    assert_eq!((reform.in_force(), reform.last_change(), reform.final_cap()), (4, 8, 0.5));
}

#[test]
fn the_fake_news_jacobian_agrees_with_finite_differences() {
    let baseline = korea(60);
    let (state, quarters) = (baseline.state(), 40);
    let reform = Reform { new_cap: 0.55, ..Reform::PAPER };
    let markets = Markets {
        before: state,
        after: state,
        reform,
        shock: RateShock::NONE,
        economy: Economy::Closed,
        quarters,
    };
    let exact = sampled_at(state, Economy::Closed, &(0..quarters).collect::<Vec<_>>());
    let sampled = jacobian(state, Economy::Closed, quarters);
    for unknown in 0..2 * quarters {
        let [up, down] = [1e-7, -1e-7].map(|bump| {
            let mut prices = markets.final_prices();
            prices[unknown] += bump;
            markets.excess_demand(&prices, quarters, &mut Plans::default()).unwrap()
        });
        // The largest entries are near a thousand.
        for (market, slope) in up.iter().zip(&down).map(|(up, down)| (up - down) / 2e-7).enumerate() {
            assert_abs_diff_eq!(exact[(market, unknown)], slope, epsilon = 1e-3);
            assert_abs_diff_eq!(sampled[(market, unknown)], slope, epsilon = 1e-2);
        }
    }
}

#[test]
fn plans_that_were_renewed_only_in_a_window_are_those_of_the_final_prices() {
    let baseline = korea(180);
    for economy in ECONOMIES {
        let (reform, quarters) = (Reform::PAPER, 300);
        let transition = solve(&baseline, Experiment { reform, economy, quarters });
        let markets = Markets {
            before: baseline.state(),
            after: &transition.after,
            reform,
            shock: RateShock::NONE,
            economy,
            quarters,
        };
        let prices = transition
            .path
            .iter()
            .flat_map(|now| [now.terms.price, now.terms.rate].into_iter().take(markets.count()));
        let afresh = markets.excess_demand(&Vec::from_iter(prices), quarters, &mut Plans::default()).unwrap();
        assert_abs_diff_eq!(crate::numerics::roots::largest(&afresh), transition.residual, epsilon = 1e-11);
        assert!(transition.residual <= 1e-8);
    }
}

#[test]
fn the_papers_experiment_takes_few_evaluations() {
    let baseline = korea_unaided();
    let [open, closed] =
        ECONOMIES.map(|economy| solve(&baseline, experiment(Reform::PAPER, economy)).evaluations);
    assert!(open <= 6 && closed <= 9, "{open} {closed}");
}

#[test]
fn a_tightening_is_refused_only_once_it_wipes_out_equity() {
    let baseline = Baseline::calibrate(Setup { cap: 0.9, nodes: 90, ..Setup::KOREA }).unwrap();
    let first_price = |new_cap| {
        let experiment = experiment(Reform { old_cap: 0.9, new_cap, ..Reform::PAPER }, Economy::Open);
        Transition::solve(&baseline, experiment, &|_| ()).map(|transition| transition.path[0].terms.price)
    };
    let prices: Vec<_> = (0..30).map(|step| first_price(0.6 - 0.01 * f64::from(step))).collect();
    let solved = prices.iter().take_while(|price| price.is_ok()).count();
    assert!((0.9..0.904).contains(&prices[solved - 1].unwrap()), "{prices:?}");
    assert!(
        solved < prices.len() && prices[solved..].iter().all(|price| *price == Err(Unsolved::EquityWipedOut))
    );
}
