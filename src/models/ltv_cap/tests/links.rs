use crate::catalogue;
use crate::run::{Memory, Run, Share};

use super::*;

#[test]
fn the_headline_is_true_for_either_sign_and_for_none() {
    for (query, ending) in [
        (
            "",
            "lowering the cap from 55% to 40% cuts house prices by 4.3% at once and debt by 20% within a \
             year.",
        ),
        ("economy=closed", "raises house prices by 0.87% at once but cuts debt by 15% within a year."),
        (
            "ltv_new=0.7",
            "raising the cap from 55% to 70% raises house prices by 4.1% at once and debt by 18% within a \
             year.",
        ),
        ("ltv_new=0.55", "keeping the cap at 55% changes nothing."),
        ("ltv_new=0.55&view=welfare", "leaves the average household no better or worse off."),
        ("ltv_new=0.7&view=welfare", "better off, by as much as a lasting 0.63% rise in consumption."),
    ] {
        let headline = report(query).headline;
        assert!(headline.ends_with(ending), "{headline}");
    }
}

#[test]
fn a_failure_names_its_cause_and_a_control() {
    for (query, cause, control) in [
        ("ltv=0.9", "wipes out the equity", "New cap"),
        ("ltv_new=0&economy=closed", "no borrowing", "New cap"),
        ("notice=100&duration=40", "still changing in quarter 147", "Quarters solved"),
        ("nodes=10000&quarters=1200", "the limit is 40,000,000", "Wealth levels"),
        ("house_to_gdp=10&wealth_max=5&nodes=40", "cannot match this country", "Highest wealth"),
    ] {
        let message = failure(query);
        assert!(message.contains(cause) && message.contains(control), "{message}");
    }
}

#[test]
fn one_economy_is_reported_when_only_the_other_fails() {
    let report = report("ltv=0.9&economy=closed");
    assert!(report.values.list("closed.debt").is_some() && report.values.list("open.debt").is_none());
    assert!(report.notices[0].text.starts_with("The open economy is left out."));
}

#[test]
fn the_chosen_economy_shows_first_and_workers_add_up_to_the_whole() {
    let (scenario, _) = catalogue::open("#/ltv-cap?v=1&economy=closed").unwrap();
    let attempt = |memory: &Memory, share| {
        let run = Run::new(memory, share, &|_, _| ());
        (catalogue::run(&scenario, &run).unwrap(), run.into_ledger())
    };
    let gatherer = Memory::default();
    let (nothing, ledger) = attempt(&gatherer, Share::Nothing);
    assert!(nothing.is_pending() && ledger.wanted.len() == 2);
    let whole = catalogue::run_whole(&scenario).unwrap();
    for wanted in ledger.wanted {
        gatherer.learn(attempt(&Memory::default(), Share::Only(wanted.key)).1.made.unwrap());
        assert_eq!(attempt(&gatherer, Share::Nothing).0.headline, whole.headline);
    }
    assert_eq!(attempt(&gatherer, Share::Nothing).0, whole);
}

#[test]
fn a_sweep_agrees_with_single_runs_and_leaves_gaps_where_they_fail() {
    let sweep = report("view=sweep&ltv=0.9&sweep_from=0.8&sweep_to=0.2&sweep_points=2");
    let single = report("ltv=0.9&ltv_new=0.8").values;
    assert_eq!(sweep.values.list("sweep.ltv_new").unwrap(), [0.8]);
    assert_eq!(sweep.values.list("closed.sweep.ltv_new").unwrap(), [0.2, 0.8]);
    assert_eq!(sweep.values.list("sweep.debt").unwrap(), [single.list("debt").unwrap()[3]]);
    assert_eq!(sweep.values.list("sweep.welfare"), single.list("welfare.all"));
    assert!(sweep.notices.iter().any(|notice| notice.text.contains("no result for 20%")));
}

#[test]
fn the_densities_add_up_to_their_households() {
    let values = report("view=households").values;
    let width = 2.0 * values.list("by_wealth.wealth").unwrap()[0];
    let area = |id| width * values.list(id).unwrap().iter().sum::<f64>() / 100.0;
    assert!((0.945..0.96).contains(&area("by_wealth.before.density")));
    assert_abs_diff_eq!(
        area("by_wealth.before.constrained"),
        values.number("constrained_share").unwrap(),
        epsilon = 1e-9
    );
}

#[test]
fn a_described_household_loses_more_the_more_it_owes_until_it_is_outside_the_model() {
    let values = report("view=welfare").values;
    let by_mortgage = values.list("welfare.by_mortgage").unwrap();
    assert!(by_mortgage.is_sorted_by(|less, more| less > more));
    assert_eq!(values.number("welfare.household"), Some(by_mortgage[50]));
    assert_eq!(report("view=welfare&household.mortgage=0.98").values.number("welfare.household"), None);
}

#[test]
fn every_preset_gives_a_result_without_notices() {
    for preset in report("").presets {
        let (mut scenario, _) = catalogue::open("#/ltv-cap?v=1").unwrap();
        preset.apply(&mut scenario).unwrap();
        assert_eq!(catalogue::run_whole(&scenario).unwrap().notices, [], "{}", preset.label);
    }
}

#[test]
fn the_papers_figures_match_unless_a_reason_is_given() {
    for claims in ENGINE.claims.chunk_by(|a, b| a.link == b.link) {
        let values = run_link(claims[0].link).unwrap().values;
        for claim in claims {
            let ours = (claim.ours)(&values).unwrap();
            assert_eq!(
                (ours - claim.published).abs() <= claim.within,
                claim.reason.is_none(),
                "{}: {ours}",
                claim.figure
            );
        }
    }
}
