//! What must hold in every steady state, checked across the whole range of every control.

use approx::assert_abs_diff_eq;
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::{RngSeed, TestRunner};

use super::plain::{self, Step};
use super::{headlines, solved};
use crate::models::down_payment::declarations::params::{self, GRID_STEP, HOUSES, LTV_NEW, SWEEP_POINTS};
use crate::models::down_payment::{
    Budget, ENGINE, Economy, Equilibrium, Error, PERIODS_A_YEAR, Population, SPEC, Status,
};
use crate::report::Report;
use crate::run::{Failure, Memory, Run, Share};
use crate::scenario::{Control, Declared, Scenario};
use crate::testing::assert_mostly_solved;

fn assert_identities(equilibrium: &Equilibrium) {
    let Equilibrium { budget: Budget { economy, grid, .. }, population, accounts, .. } = equilibrium;
    let (careers, rules) = (&economy.careers, equilibrium.rules());
    assert!(population.mass.iter().flatten().all(|&mass| mass >= 0.0));
    assert_abs_diff_eq!(population.size(), 1.0, epsilon = 1e-11);

    let mut later = population.clone();
    later.advance(careers, rules, &mut Population::empty(grid));
    later.add_births(careers);
    let masses = later.mass.iter().flatten().zip(population.mass.iter().flatten());
    assert!(masses.map(|(later, now)| (later - now).abs()).sum::<f64>() < 1e-12, "the population drifts");

    let step = |status: Status, state| Step {
        status,
        state,
        next: rules[status].next(state),
        works: rules[status].works[state],
    };
    for (status, state, _) in population.occupied() {
        let next = rules[status].next(state);
        assert!(plain::utility(economy, grid, step(status, state)).is_some(), "a choice is not affordable");
        assert!(-grid.assets[next] <= economy.ltv.min(economy.housing.resale) * grid.house[next] + 1e-9);
    }
    let spending = population.sum(|status, state| plain::consumption(economy, grid, step(status, state)));
    assert_abs_diff_eq!(PERIODS_A_YEAR * spending, accounts.goods, epsilon = 1e-10);

    let uses = accounts.private_consumption() + accounts.investment + accounts.public_consumption();
    assert_abs_diff_eq!(uses, accounts.output(), epsilon = 1e-10);
    // The paper's equation 4: what banks lay out is what depositors hand over.
    let lent =
        accounts.bills * (1.0 - economy.policy.bill_rate) + accounts.loans * (1.0 - economy.loan_rate());
    let laid_out = lent + accounts.reserves + accounts.banking / PERIODS_A_YEAR;
    assert_abs_diff_eq!(laid_out, accounts.deposits * (1.0 - economy.deposit_rate()), epsilon = 1e-10);
    assert_abs_diff_eq!(accounts.walras_residual(), 0.0, epsilon = 1e-10);
}

#[test]
fn the_papers_economy_meets_every_identity() {
    let equilibrium = solved(&Economy::default());
    assert_identities(&equilibrium);
    let shares = equilibrium.population.mass.each_ref().map(|masses| masses.iter().sum::<f64>());
    assert_abs_diff_eq!(shares[..], [0.6571, 0.1180, 0.2249][..], epsilon = 5e-5);
}

/// A control's value at a position from 0 to 1 between its limits, as a link writes it.
fn value_at(param: &dyn Declared, position: f64) -> String {
    match param.control() {
        Control::Slider(slider) => {
            let (low, high) = slider.limits;
            let value = (low + position * (high - low)).clamp(low, high);
            param.canonical(&value.to_string()).unwrap_or_else(|| value.round().to_string())
        }
        Control::OneOf(alternatives) => {
            alternatives[(position * (alternatives.len() - 1) as f64).round() as usize].key.to_owned()
        }
        _ => if position < 0.5 { "off" } else { "on" }.to_owned(),
    }
}

/// Any view, with each control moved at this chance: to either limit, or anywhere between. The grid is
/// coarse and the sweep short unless their own controls move.
fn scenarios(chance: f64) -> impl Strategy<Value = Scenario> {
    let position = prop_oneof![1 => Just(0.0), 1 => Just(1.0), 6 => 0.0..1.0];
    let moves = prop::collection::vec(prop::option::weighted(chance, position), SPEC.params().len());
    let houses = prop::collection::vec(HOUSES.kind.limits.0..=HOUSES.kind.limits.1, 1..=HOUSES.kind.most);
    (0..SPEC.views.len(), moves, houses).prop_map(|(view, moves, houses)| {
        let mut scenario = Scenario::new(&SPEC);
        for (key, text) in [("view", SPEC.views[view].key), (GRID_STEP.key, "0.015"), (SWEEP_POINTS.key, "3")]
        {
            scenario.set(key, text).unwrap();
        }
        let houses = Vec::from_iter(houses.iter().map(f64::to_string)).join(",");
        for (param, position) in SPEC.params().into_iter().zip(moves) {
            if let Some(position) = position {
                let text = if param.key() == HOUSES.key { houses.clone() } else { value_at(param, position) };
                scenario.set(param.key(), &text).unwrap();
            }
        }
        scenario
    })
}

/// Whether there is a result. If so it is sound and its headline is true; if not, the error names the cause.
fn check(scenario: &Scenario) -> bool {
    let before = params::economy(scenario);
    let outcomes = [before.clone(), before.with_ltv(scenario.get(&LTV_NEW))]
        .map(|economy| Equilibrium::solve(&economy, &|_| ()));
    for outcome in &outcomes {
        match outcome {
            Ok(equilibrium) => {
                assert_identities(equilibrium);
                let Budget { economy, grid, .. } = &equilibrium.budget;
                let sample = grid.states().step_by(grid.states().len() / 10 + 1);
                plain::assert_optimal(economy, grid, equilibrium.rules(), sample, |_, _| true);
            }
            Err(error) => assert!(!matches!(error, Error::NotConverged { .. }), "{error}"),
        }
    }
    // The headline is read before any rule can withdraw it.
    match (ENGINE.run)(scenario, &Run::new(&Memory::default(), Share::Everything, &|_, _| ()))
        .and_then(Report::checked)
    {
        Ok(report) => {
            let words = format!("{} {:?} {:?}", report.headline, report.figures, report.notices);
            assert!(!report.is_pending() && !words.contains("NaN") && !words.contains("inf%"), "{words}");
            headlines::assert_true(scenario, &report);
            return true;
        }
        Err(failure) if matches!(scenario.view().key, "sizes" | "sweep") => {
            let causes = ["equilibrium", "not defined with", "situations to solve", "starts and ends"];
            assert!(causes.iter().any(|cause| failure.cause.contains(cause)), "{failure}");
        }
        Err(failure) => assert!(
            outcomes.into_iter().any(|outcome| outcome.is_err_and(|error| Failure::from(error) == failure))
        ),
    }
    false
}

fn solved_of(cases: usize, chance: f64) -> usize {
    let mut runner =
        TestRunner::new(ProptestConfig { rng_seed: RngSeed::Fixed(1982), ..ProptestConfig::default() });
    (0..cases).filter(|_| check(&scenarios(chance).new_tree(&mut runner).unwrap().current())).count()
}

#[test]
fn a_few_controls_anywhere_give_a_sound_result_or_a_named_error() {
    assert_mostly_solved(solved_of(72, 0.12), 72, 0.5);
}

#[test]
fn most_controls_anywhere_give_a_sound_result_or_a_named_error() {
    assert_mostly_solved(solved_of(48, 0.8), 48, 0.25);
}
