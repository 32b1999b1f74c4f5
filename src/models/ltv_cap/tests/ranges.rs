//! Seeded draws from everything that the controls allow.

use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::super::declarations::params::*;
use super::super::views::Question;
use super::*;
use crate::run::{Memory, Run, Share};
use crate::scenario::{Control, Declared, Place, Scenario, Slider, tidy};
use crate::testing::assert_mostly_solved;

fn slider(param: &dyn Declared) -> Option<Slider> {
    if let Control::Slider(slider) = param.control() { Some(slider) } else { None }
}

/// Sets each slider's value from a position between 0 and 1 within `range`. The sizes of the grid and of
/// the horizon are drawn from their cheap end, and the reform's timing from within the horizon.
fn scenario(positions: &[f64], range: fn(&Slider) -> (f64, f64)) -> Scenario {
    let mut scenario = Scenario::new(&SPEC);
    for (param, position) in SPEC.params().into_iter().zip(positions) {
        if param.key() == ECONOMY.key {
            scenario.set(param.key(), if *position < 0.5 { "open" } else { "closed" }).unwrap();
        }
        let Some(slider) = slider(param) else { continue };
        let (low, high) = range(&slider);
        let high = match param.key() {
            "nodes" | "quarters" => 130.0,
            "income_states" => 9.0,
            "phase_in" | "notice" | "duration" => 16.0,
            "sweep_points" => 3.0,
            _ => high,
        };
        // Wide ranges are drawn in logarithms, or their lower end would never come up.
        let wide = low > 0.0 && high > 100.0 * low;
        let value = if wide { low * (high / low).powf(*position) } else { low + position * (high - low) };
        let value = if slider.step >= 1.0 { value.round() } else { tidy(value) };
        if slider.unset.is_none() || *position < 0.5 {
            scenario.set(param.key(), &value.to_string()).unwrap();
        }
    }
    scenario
}

/// Whether there is an equilibrium. If so it meets the identities, and every view's words agree with its values.
fn check(mut scenario: Scenario) -> bool {
    let question = Question::read(&scenario).unwrap();
    let Question { experiment, shock, .. } = question;
    let memory = Memory::default();
    let run = || Run::new(&memory, Share::Everything, &|_, _| ());
    let solved = question.baseline(&run()).and_then(|baseline| {
        let transition = Transition::solve_with_shock(&baseline, experiment, shock, &|_| ());
        assert_identities(
            &baseline,
            experiment,
            shock,
            &transition.map_err(|error| views::explain(error, question))?,
        );
        Ok(())
    });
    if let Err(failure) = solved {
        assert!(SPEC.params().iter().any(|param| failure.remedy.contains(param.label())), "{failure}");
        return false;
    }
    for view in SPEC.views {
        scenario.set("view", view.key).unwrap();
        // These two solve other caps, or the long run of a temporary one, which may have no equilibrium.
        match (view.key, (ENGINE.run)(&scenario, &run()).and_then(Report::checked)) {
            ("households" | "sweep", Err(failure)) => {
                assert!(!failure.cause.contains("undefined"), "{failure}")
            }
            (_, report) => headlines::assert_true(&scenario, &report.unwrap()),
        }
    }
    true
}

fn solved_of(cases: usize, range: fn(&Slider) -> (f64, f64)) -> usize {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(2019);
    let mut draw = || Vec::from_iter(SPEC.params().iter().map(|_| random.random::<f64>()));
    (0..cases).filter(|_| check(scenario(&draw(), range))).count()
}

#[test]
fn most_places_on_the_tracks_give_an_equilibrium_and_the_rest_a_named_error() {
    assert_mostly_solved(solved_of(40, |slider| slider.track), 40, 0.7);
}

#[test]
fn many_places_within_the_limits_give_an_equilibrium_and_the_rest_a_named_error() {
    assert_mostly_solved(solved_of(32, |slider| slider.limits), 32, 0.25);
}

#[test]
fn every_position_of_a_main_slider_has_an_equilibrium_in_both_economies() {
    let mains = SPEC.groups.iter().filter(|group| group.place == Place::Main).flat_map(|group| group.params);
    let memory = Memory::default();
    for &param in mains {
        let Some(Slider { track: (low, high), step, .. }) = slider(param) else { continue };
        // The ends of a sweep are new caps, and so are covered by that slider's positions.
        if [SWEEP_FROM.key, SWEEP_TO.key].contains(&param.key()) {
            assert_eq!((low, high), slider(&LTV_NEW).unwrap().track);
            continue;
        }
        for position in (0..=((high - low) / step).round() as u32).map(|n| tidy(low + f64::from(n) * step)) {
            let mut scenario = Scenario::new(&SPEC);
            scenario.set(param.key(), &position.to_string()).unwrap();
            let report =
                crate::catalogue::run(&scenario, &Run::new(&memory, Share::Everything, &|_, _| ())).unwrap();
            assert_eq!(report.notices, [], "at {}={position}", param.key());
        }
    }
}
