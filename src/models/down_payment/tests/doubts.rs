//! Results that must not be taken at face value, and inputs that the library refuses.

use crate::catalogue;
use crate::models::down_payment::{Economy, Equilibrium, Error, SPEC};
use crate::report::{Block, Level, Report};
use crate::testing::run_link;

fn report(query: &str) -> Report {
    run_link(&format!("#/down-payment?v=1&{query}")).unwrap()
}

#[test]
fn a_step_near_a_periods_pay_withdraws_the_headline_of_every_view_and_each_says_what_it_is_about() {
    for view in SPEC.views {
        let report = report(&format!("grid_step=0.08&inflation=0.11&view={}", view.key));
        assert!(
            report.is_withdrawn() && report.headline.contains("80% of a period's pay"),
            "{}",
            report.headline
        );
        let subject = report.subject().unwrap();
        assert!(subject.scenario.contains("from 50% to"), "{subject:?}");
        assert_eq!(subject.data, "Calibrated to 1982, except for inflation (11%)");
    }
}

#[test]
fn each_fault_of_the_grid_is_warned_of_and_the_offered_remedy_ends_the_warning() {
    for (query, control) in [
        ("grid_step=0.02", "Grid step"),
        ("high_wage=0.6&grid_step=0.0075", "Grid step"),
        ("houses=0.2&grid_step=0.007", "Grid step"),
        ("wealth_max=3", "Top of the grid"),
        ("wealth_max=3&view=sweep&sweep_points=2", "Top of the grid"),
    ] {
        let warns = |report: &Report| {
            report
                .notices
                .iter()
                .any(|notice| notice.level == Level::Warning && notice.text.contains(control))
        };
        let (mut scenario, _) = catalogue::open(&format!("#/down-payment?v=1&{query}")).unwrap();
        let report = catalogue::run_whole(&scenario).unwrap();
        assert!(warns(&report), "{query}");
        for section in report.sections.iter().filter(|section| report.is_remedy(section)) {
            let Block::Actions(actions) = &section.blocks[0] else { continue };
            actions[0].apply(&mut scenario).unwrap();
        }
        assert!(!warns(&catalogue::run_whole(&scenario).unwrap()), "{query}");
    }
}

#[test]
fn a_tie_is_never_called_a_best() {
    let nobody = report("view=sweep&sweep_points=3&houses=20&grid_step=0.007");
    assert!(nobody.headline.contains("the loan limit makes no difference"), "{}", nobody.headline);
    assert!(nobody.figures.iter().all(|figure| !figure.label.contains("highest")));
    // Banks lend no more than the resale value, so the limits from there on are one.
    let plateau = report("view=sweep&sweep_from=0.6&sweep_to=1&sweep_points=5&resale=0.8&grid_step=0.007");
    assert_eq!(plateau.figures[0].value, "80% and above");
    assert_eq!(report("view=sweep&sweep_points=3&grid_step=0.007").figures[0].value, "90%");
}

#[test]
fn the_household_charts_have_no_teeth_and_stay_near_the_exact_rules() {
    let values = report("view=households").values;
    let turns = |line: &[f64]| line.windows(3).filter(|y| (y[1] - y[0]) * (y[2] - y[1]) < -1e-7).count();
    for chart in ["renter_spending", "owner_spending", "owner_saving"] {
        for line in ["before.high_wage", "before.low_wage", "after.high_wage", "after.low_wage"] {
            let [drawn, exact] =
                ["", ".exact"].map(|end| values.list(&format!("{chart}.{line}{end}")).unwrap());
            let gap = drawn.iter().zip(exact).map(|(a, b)| (a - b).abs()).sum::<f64>() / exact.len() as f64;
            // A step of saving is 0.0216 a year.
            assert!(turns(drawn) <= 5 && gap < 0.011, "{chart}.{line}: {} turns, {gap} off", turns(drawn));
        }
    }
    assert!(turns(values.list("renter_spending.before.high_wage.exact").unwrap()) > 40);
}

#[test]
fn the_library_refuses_parameters_that_have_no_meaning() {
    let faults: [fn(&mut Economy); 9] = [
        |economy| economy.ltv = f64::NAN,
        |economy| economy.houses.clear(),
        |economy| economy.houses.push(f64::INFINITY),
        |economy| economy.housing.upkeep = f64::NAN,
        |economy| economy.banks.deposit_cost = -2.0,
        |economy| economy.careers.start_high = 1.5,
        |economy| economy.preferences.retirement_weight = -1.0,
        |economy| economy.preferences.consumption_weight = 2.0,
        |economy| economy.spacing.ceiling = f64::INFINITY,
    ];
    for fault in faults {
        let mut economy = Economy::default();
        fault(&mut economy);
        assert!(matches!(Equilibrium::solve(&economy, &|_| ()), Err(Error::IllPosed(_))), "{economy:?}");
    }
}
