//! Results that must not be taken at face value, and inputs that the library refuses.

use super::*;
use crate::catalogue;
use crate::report::Block;

#[test]
fn too_few_wage_levels_withdraw_the_headline_of_every_view() {
    for view in SPEC.views {
        let query = "income_persistence=0.98&income_risk=0.1&wealth_max=400&nodes=90&sweep_points=2";
        let report = report(&format!("{query}&view={}", view.key));
        assert!(report.is_withdrawn() && report.headline.contains("5 wage levels"), "{}", report.headline);
    }
}

#[test]
fn each_coarse_grid_is_warned_of_and_the_offered_remedy_ends_the_warning() {
    for (query, control) in [
        ("income_persistence=0.93&income_risk=0.15&wealth_max=200", "Wage levels"),
        ("income_states=3&wealth_max=200", "Wage levels"),
        ("nodes=24", "Wealth levels"),
        ("wealth_max=20", "Highest wealth"),
        ("quarters=12", "Quarters solved"),
        ("ltv_new=0.55&rate_shock=0.005&rate_persistence=0.975", "Quarters solved"),
    ] {
        let warns = |report: &Report| {
            report
                .notices
                .iter()
                .any(|notice| notice.level == Level::Warning && notice.text.contains(control))
        };
        let (mut scenario, _) = catalogue::open(&format!("#/ltv-cap?v=1&{query}")).unwrap();
        let report = catalogue::run_whole(&scenario).unwrap();
        assert!(warns(&report), "{query}");
        for block in report.blocks() {
            if let Block::Actions(actions) = block {
                actions[0].apply(&mut scenario).unwrap();
            }
        }
        assert!(!warns(&catalogue::run_whole(&scenario).unwrap()), "{query}");
    }
}

#[test]
fn nobody_is_in_debt_under_a_cap_of_zero() {
    let households = report("view=households&ltv_new=0");
    assert_eq!(households.figures[0].note, "today; 0% under a cap of 0%");
    for id in ["after.borrower_share", "after.debt_to_gdp"] {
        assert_eq!(households.values.number(id), Some(0.0));
    }
    assert!(households.values.list("by_wealth.after.debt").unwrap().iter().all(|&debt| debt == 0.0));
    assert_eq!(report("ltv_new=0").values.list("debt").unwrap()[3], -100.0);
}

#[test]
fn a_remedy_names_only_what_was_moved() {
    let message = failure("ltv=0.95&ltv_new=0.95&rate_shock=0.04&rate_persistence=0.95");
    assert!(message.contains("Jump in the interest rate") && !message.contains("New cap"), "{message}");
}

#[test]
fn every_view_says_what_it_is_about() {
    for (view, scenario) in [
        ("transition", "Cap lowered from 55% to 40% over a year"),
        ("households", "Cap lowered from 55% to 40%, in the long run, open economy"),
        ("welfare", "Cap lowered from 55% to 40% over a year"),
        ("sweep", "Cap moved from 55% to a range of others over a year"),
    ] {
        let subject = report(&format!("view={view}&nodes=60&sweep_points=2")).subject().unwrap();
        assert_eq!((&*subject.country, &*subject.scenario), ("Korea", scenario));
    }
}

#[test]
fn the_library_refuses_a_country_that_has_no_meaning_and_names_the_field() {
    let korea = Setup::KOREA;
    let income = |persistence, risk, states| Setup { income: Income { persistence, risk, states }, ..korea };
    for (setup, field) in [
        (Setup { cap: 1.0, ..korea }, "cap"),
        (Setup { annual_rate: f64::NAN, ..korea }, "annual_rate"),
        (Setup { house_to_gdp: -1.0, ..korea }, "house_to_gdp"),
        (Setup { nodes: 0, ..korea }, "nodes"),
        (Setup { nodes: usize::MAX, ..korea }, "nodes times"),
        (Setup { wealth_max: f64::INFINITY, ..korea }, "wealth_max"),
        (income(1.0, 0.3, 5), "income.persistence"),
        (income(0.8, 0.0, 5), "income.risk"),
        (income(0.8, 0.3, 0), "income.states"),
    ] {
        assert!(setup.check().unwrap_err().to_string().starts_with(field));
        assert!(Baseline::calibrate(setup).err().unwrap().to_string().contains("out of range"));
        assert_eq!(
            Baseline::calibrate_to_debt(setup, 0.5).err().map(|e| e.to_string()),
            setup.check().err().map(|e| e.to_string())
        );
    }
}

#[test]
fn the_library_refuses_an_experiment_that_has_no_meaning() {
    let (baseline, paper) = (korea(60), experiment(Reform::PAPER, Economy::Open));
    let reformed = |reform| Experiment { reform, ..paper };
    for experiment in [
        Experiment { quarters: 0, ..paper },
        Experiment { quarters: usize::MAX, ..paper },
        reformed(Reform { phase_in: 0, ..Reform::PAPER }),
        reformed(Reform { notice: usize::MAX, ..Reform::PAPER }),
        reformed(Reform { new_cap: f64::NAN, ..Reform::PAPER }),
    ] {
        assert!(experiment.check().is_err() && Transition::solve(&baseline, experiment, &|_| ()).is_err());
    }
    assert!(baseline.long_run(1.5, Economy::Open).is_err());
    let shocked = |experiment, persistence| {
        Transition::solve_with_shock(&baseline, experiment, RateShock::new(0.01, persistence), &|_| ()).err()
    };
    assert!(matches!(shocked(paper, 1.0), Some(Error::OutOfRange { .. })));
    assert_eq!(shocked(experiment(Reform::PAPER, Economy::Closed), 0.8), Some(Error::ShockWhenClosed));
}
