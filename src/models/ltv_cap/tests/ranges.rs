//! Seeded draws from everything that the controls allow.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::super::declarations::params::*;
use super::super::views::Question;
use super::*;
use crate::run::{Memory, Run, Share};
use crate::scenario::{Control, Declared, Place, Scenario, Slider, tidy};

fn slider(param: &dyn Declared) -> Option<Slider> {
    if let Control::Slider(slider) = param.control() { Some(slider) } else { None }
}

/// Sets each slider's value from a position between 0 and 1 within `range`. The sizes of the grid and of
/// the horizon are drawn from their cheap end, and the reform's timing from within the horizon.
fn scenario(positions: &[f64], range: fn(&Slider) -> (f64, f64)) -> Scenario {
    let mut scenario = Scenario::new(&SPEC);
    for (param, position) in SPEC.params().into_iter().zip(positions) {
        let Some(slider) = slider(param) else {
            scenario.set(param.key(), if *position < 0.5 { "open" } else { "closed" }).unwrap();
            continue;
        };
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

/// Whether there is an equilibrium. If so it meets the identities, and every view reports on it.
fn check(mut scenario: Scenario) -> bool {
    let Question { setup, experiment } = Question::read(&scenario).unwrap();
    let solved = Baseline::calibrate(setup).and_then(|baseline| {
        let transition = Transition::solve(&baseline, experiment, &|_| ())?;
        assert_identities(&baseline, experiment, &transition);
        Ok(())
    });
    if let Err(error) = solved {
        let remedy = views::explain(error, setup).remedy;
        assert!(SPEC.params().iter().any(|param| remedy.contains(param.label())), "{remedy}");
        return false;
    }
    let memory = Memory::default();
    for view in ["transition", "welfare"] {
        scenario.set("view", view).unwrap();
        crate::catalogue::run(&scenario, &Run::new(&memory, Share::Everything, &|_, _| ())).unwrap();
    }
    true
}

fn positions() -> impl Strategy<Value = Vec<f64>> {
    prop::collection::vec(0.0..=1.0, SPEC.params().len())
}

proptest! {
    #![proptest_config(Config {
        cases: 32,
        rng_seed: RngSeed::Fixed(2019),
        failure_persistence: None,
        max_shrink_iters: 0,
        ..Config::default()
    })]

    #[test]
    fn anywhere_on_the_tracks_gives_an_equilibrium_or_a_named_error(positions in positions()) {
        check(scenario(&positions, |slider| slider.track));
    }

    #[test]
    fn anywhere_within_the_limits_gives_an_equilibrium_or_a_named_error(positions in positions()) {
        check(scenario(&positions, |slider| slider.limits));
    }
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
