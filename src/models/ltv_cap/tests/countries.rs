//! Debt as a target, and a jump in the interest rate.

use super::*;

#[test]
fn a_target_for_debt_is_met_and_every_identity_holds_with_net_bonds() {
    let setup = Setup { wealth_max: 120.0, nodes: 100, ..Setup::KOREA };
    for debt in [0.1, 0.8, 1.1] {
        let baseline = Baseline::calibrate_to_debt(setup, debt).unwrap();
        let totals = baseline.state().totals;
        assert_abs_diff_eq!(totals.debt_to_gdp(), debt, epsilon = 1e-8);
        assert_abs_diff_eq!(totals.house_value() / totals.annual_output(), 2.115, epsilon = 1e-8);
        assert_eq!(totals.bonds > 0.0, debt < 0.44);
        for economy in ECONOMIES {
            let experiment = experiment(Reform { new_cap: 0.56, ..Reform::PAPER }, economy);
            assert_identities(&baseline, experiment, RateShock::NONE, &solve(&baseline, experiment));
        }
    }
}

#[test]
fn the_papers_own_debt_as_a_target_gives_back_the_paper() {
    let paper = korea(60);
    let again =
        Baseline::calibrate_to_debt(Setup { nodes: 60, ..Setup::KOREA }, paper.state().totals.debt_to_gdp());
    assert_abs_diff_eq!(again.unwrap().state().totals.bonds, 0.0, epsilon = 1e-6);
}

#[test]
fn debt_beyond_the_cap_is_refused_with_its_bound() {
    for query in ["debt_to_gdp=1.3", "debt_to_gdp=1.16325", "debt_to_gdp=1.3&view=sweep"] {
        assert!(failure(query).starts_with("Household debt must be below 116.3% of GDP"), "{query}");
    }
}

#[test]
fn net_exports_are_a_change_where_they_start_from_a_surplus() {
    let values = report("debt_to_gdp=0.9&ltv_new=0.55").values;
    assert!(values.number("before.net_exports").unwrap() > 0.01);
    assert!(values.list("net_exports").unwrap().iter().all(|change| change.abs() < 1e-5));
}

#[test]
fn a_jump_in_the_rate_keeps_every_identity_with_a_reform_or_without() {
    let baseline = korea(100);
    for (new_cap, size, persistence) in
        [(0.55, 0.01, 0.8), (0.4, 0.04, 0.95), (0.55, -0.03, 0.9), (0.7, -0.01, 0.0)]
    {
        let experiment = experiment(Reform { new_cap, ..Reform::PAPER }, Economy::Open);
        let shock = RateShock::new(size, persistence);
        let transition = Transition::solve_with_shock(&baseline, experiment, shock, &|_| ()).unwrap();
        assert_identities(&baseline, experiment, shock, &transition);
    }
}

#[test]
fn a_jump_in_the_rate_is_named_in_the_headline_and_left_out_of_a_closed_economy() {
    let open = report("ltv_new=0.55&rate_shock=0.01");
    assert_eq!(
        open.headline,
        "In an open economy, a surprise 1-point rise in the interest rate cuts house prices by 1.2% at once and \
         debt by 1.2% within a year."
    );
    assert_eq!(open.values.list("closed.debt"), None);
    let closed = report("economy=closed&rate_shock=0.01");
    assert!(closed.notices[0].text.starts_with("A closed economy sets its own interest rate"));
    assert_eq!(closed.values, report("economy=closed").values);
}

#[test]
fn a_countrys_link_solves_without_a_warning_for_any_ratio_and_says_what_is_borrowed() {
    for percent in (1..=32).map(|step| 5.0 * f64::from(step)).chain([50.1, 70.5]) {
        let report = run_link(&link_for_country("NL", percent).unwrap()).unwrap();
        assert_abs_diff_eq!(report.values.number("debt_to_gdp").unwrap(), percent / 100.0, epsilon = 1e-7);
        assert!(
            report.notices.iter().all(|notice| notice.level == Level::Note),
            "{percent}: {:?}",
            report.notices
        );
        let note = &report.notices.last().unwrap().text;
        assert!(note.contains("is set for the Netherlands. Still Korea's"), "{note}");
        assert_eq!(
            note.contains("A guess, unless you have set it: today's cap (85%)"),
            percent > 50.0,
            "{note}"
        );
        assert!(report.provenance().country.starts_with("Netherlands"));
    }
    for (code, percent) in [("XM", 50.0), ("", 50.0), ("NL", 0.9), ("NL", 900.0), ("NL", f64::NAN)] {
        assert_eq!(link_for_country(code, percent), None);
    }
}
