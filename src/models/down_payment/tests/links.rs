//! The model as a visitor meets it: links, sliders, presets and messages.

use approx::assert_abs_diff_eq;

use crate::catalogue;
use crate::models::down_payment::declarations::params;
use crate::models::down_payment::{Economy, SPEC};
use crate::report::{Level, Report};
use crate::run::{Failure, Memory, Run, Share};
use crate::scenario::{Control, Place, Scenario, tidy};
use crate::testing::run_link;

fn run(query: &str) -> Result<Report, Failure> {
    run_link(&format!("#/down-payment?v=1&{query}"))
}

fn warns_of(report: &Report, words: &str) -> bool {
    report.notices.iter().any(|notice| notice.level == Level::Warning && notice.text.contains(words))
}

#[test]
fn the_default_link_is_the_papers_economy() {
    assert_eq!(params::economy(&Scenario::new(&SPEC)), Economy::default());
}

#[test]
fn every_position_of_a_main_slider_gives_a_result() {
    let memory = Memory::default();
    let groups =
        SPEC.groups.iter().filter(|group| group.place == Place::Main && group.shows_in(&SPEC.views[0]));
    for param in groups.flat_map(|group| group.params) {
        let Control::Slider(slider) = param.control() else { continue };
        let (low, high) = slider.track;
        for position in 0..=((high - low) / slider.step).round() as u32 {
            let mut scenario = Scenario::new(&SPEC);
            let value = tidy(low + f64::from(position) * slider.step);
            scenario.set(param.key(), &value.to_string()).unwrap();
            let outcome = catalogue::run(&scenario, &Run::new(&memory, Share::Everything, &|_, _| ()));
            assert_eq!(outcome.err(), None, "{}={value}", param.key());
        }
    }
}

#[test]
fn both_ends_of_every_main_slider_give_a_result_in_the_other_views() {
    let memory = Memory::default();
    for view in &SPEC.views[1..] {
        let groups = SPEC.groups.iter().filter(|group| group.place == Place::Main && group.shows_in(view));
        for param in groups.flat_map(|group| group.params) {
            let Control::Slider(slider) = param.control() else { continue };
            for value in [slider.track.0, slider.track.1] {
                let link = format!("#/down-payment?v=1&view={}&{}={value}", view.key, param.key());
                let scenario = catalogue::open(&link).unwrap().0;
                let outcome = catalogue::run(&scenario, &Run::new(&memory, Share::Everything, &|_, _| ()));
                assert_eq!(outcome.err(), None, "{link}");
            }
        }
    }
}

#[test]
fn every_preset_gives_a_result_without_a_warning() {
    for preset in run("grid_step=0.015").unwrap().presets {
        let mut scenario = Scenario::new(&SPEC);
        preset.apply(&mut scenario).unwrap();
        assert!(!warns_of(&catalogue::run_whole(&scenario).unwrap(), ""), "{}", preset.label);
    }
}

#[test]
fn parts_from_separate_workers_give_the_same_report() {
    for view in ["comparison", "sizes", "sweep"] {
        let scenario = catalogue::open(&format!("#/down-payment?v=1&grid_step=0.015&view={view}")).unwrap().0;
        let memory = Memory::default();
        let pass = |share| {
            let run = Run::new(&memory, share, &|_, _| ());
            (catalogue::run(&scenario, &run).unwrap(), run.into_ledger().wanted)
        };
        while let Some(wanted) = pass(Share::Nothing).1.pop() {
            pass(Share::Only(wanted.key));
        }
        assert_eq!(pass(Share::Nothing).0, catalogue::run_whole(&scenario).unwrap());
    }
}

#[test]
fn the_headline_is_true_for_no_change_and_for_no_debt() {
    for (query, headline) in [
        (
            "ltv_new=0.5",
            "Keeping the loan limit at 50% leaves home ownership at 64.5% and leaves mortgage debt unchanged.",
        ),
        (
            "ltv=0&ltv_new=0",
            "Keeping the loan limit at 0% leaves home ownership at 50.7% and leaves next to no mortgage debt.",
        ),
    ] {
        assert_eq!(run(query).unwrap().headline, headline);
    }
}

#[test]
fn no_public_consumption_is_no_equilibrium_and_the_remedy_works() {
    let failure = run("inflation=0.04").unwrap_err();
    assert!(failure.cause.starts_with("There is no equilibrium"), "{failure}");
    assert_eq!(
        failure.remedy,
        "Raise “Tax rate”, lower “Interest rate”, raise “Inflation”, or undo your last change."
    );
    for remedy in ["tax_rate=0.3", "bill_rate=0.1"] {
        assert!(run(&format!("inflation=0.04&{remedy}")).unwrap().values.number("welfare.total").is_some());
    }
}

#[test]
fn a_sweep_leaves_gaps_where_there_is_no_equilibrium() {
    let report = run("view=sweep&ltv=0.3&inflation=0.3&bill_rate=0.05&sweep_points=4").unwrap();
    assert!(warns_of(&report, "no equilibrium at 60% and 90%"), "{:?}", report.notices);
    assert_eq!(report.values.list("sweep.ltv"), Some(&[0.0, 0.3][..]));
}

#[test]
fn a_sweep_agrees_with_single_comparisons() {
    let sweep = run("view=sweep&grid_step=0.015&sweep_from=0.8&sweep_to=0.2&sweep_points=3").unwrap().values;
    let single = |ltv: f64| {
        run(&format!("grid_step=0.015&ltv_new={ltv}")).unwrap().values.number("welfare.total").unwrap()
    };
    assert_eq!(sweep.list("sweep.welfare").unwrap(), [0.2, 0.5, 0.8].map(single));
}

#[test]
fn oversized_and_ill_posed_settings_are_refused() {
    assert!(run("grid_step=0.0001&wealth_max=100").unwrap_err().remedy.contains("Grid step"));
    assert!(run("housing_weight=0.4").unwrap_err().cause.contains("weight on housing"));
}

#[test]
fn mass_at_the_top_of_the_grid_is_warned_of() {
    assert!(warns_of(&run("wealth_max=2").unwrap(), "top of the grid"));
}

#[test]
fn the_groups_of_each_split_cover_everyone() {
    let values = run("view=welfare&grid_step=0.015").unwrap().values;
    for split in ["welfare.age.", "welfare.income.", "welfare.tenure."] {
        let shares = values.iter().filter(|(id, _)| id.starts_with(split) && id.ends_with(".share"));
        assert_abs_diff_eq!(shares.map(|(_, share)| share.as_slice()[0]).sum::<f64>(), 1.0, epsilon = 1e-12);
    }
    assert_eq!(values.number("welfare.age.retired.private"), Some(0.0));
}

#[test]
fn several_sizes_are_the_papers_ladder_whichever_the_link_names() {
    let [from_one, from_ladder] =
        ["3", "1,2,3"].map(|houses| run(&format!("view=sizes&grid_step=0.015&houses={houses}")).unwrap());
    assert_eq!(from_one.sections[0], from_ladder.sections[0]);
    assert_eq!(
        from_ladder.values.number("welfare.total"),
        from_one.values.number("several_sizes.welfare.total")
    );
}
