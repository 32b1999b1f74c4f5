use super::{list, refusal, run};
use crate::catalogue;
use crate::models::mortgage_default::SPEC;
use crate::models::mortgage_default::economy::{Parameters, Shock};
use crate::models::mortgage_default::inference::published;
use crate::models::mortgage_default::views::settings;
use crate::report::Level;
use crate::scenario::Scenario;

#[test]
fn every_parameter_has_a_key_that_sets_it_and_the_defaults_are_the_papers() {
    let mut scenario = Scenario::new(&SPEC);
    assert_eq!(
        (settings::parameters(&scenario), settings::free(&scenario)),
        (Parameters::PAPER, published::free())
    );
    let values: Vec<f64> = (0..Parameters::END)
        .map(|at| if Parameters::NAMES[at].starts_with('X') { 1.5 } else { 0.0 } + 0.001 * (at + 1) as f64)
        .collect();
    let values = Parameters { beta: 0.9, betab: 0.8, ..Parameters::read(&values) };
    for (name, value) in Parameters::NAMES.iter().zip(values.entries()) {
        scenario.set(name, &value.to_string()).unwrap();
    }
    assert_eq!(settings::parameters(&scenario), values);
}

#[test]
fn bands_surround_the_result_in_every_view() {
    for (view, id) in [
        ("responses", "response.loans"),
        ("moments", "sd.gdp"),
        ("relief&quarters=4", "with.default_rate"),
        ("crisis", "crisis.gdp"),
        ("fit", "smoothed.default_rate"),
    ] {
        let report = run(&format!("view={view}"));
        let [low, line, high] = [".p05", "", ".p95"].map(|edge| list(&report, &format!("{id}{edge}"))[0]);
        assert!(low < line && line < high, "{view}: {low}, {line}, {high}");
    }
    assert_eq!(run("bands=none").values.list("response.loans.p05"), None);
    assert!(run("bands=own").notices[0].text.contains("not stored here"));
}

#[test]
fn every_preset_and_every_shock_gives_a_result() {
    for view in ["responses", "moments", "relief", "crisis", "fit"] {
        for preset in run(&format!("view={view}&bands=none")).presets {
            let mut scenario = Scenario::new(&SPEC);
            preset.clone().set("bands", "none").apply(&mut scenario).unwrap();
            assert_eq!(scenario.view().key, view);
            let report = catalogue::run_whole(&scenario).unwrap();
            assert!(!report.is_pending() && !report.is_withdrawn(), "{}: {}", preset.label, report.headline);
        }
    }
    for shock in Shock::all() {
        assert!(list(&run(&format!("shock={}&bands=none", shock.id())), "response.gdp")[0].abs() > 0.01);
    }
}

#[test]
fn headlines_hold_for_the_opposite_shock_and_for_none() {
    assert!(
        run("bands=none")
            .headline
            .starts_with("A rise in mortgage risk raises the default rate by 4.1 points")
    );
    assert!(
        run("size_sd=-0.5")
            .headline
            .starts_with("A fall in mortgage risk cuts the default rate by 2.1 points")
    );
    assert!(run("shocks_off=mortgage_risk").headline.contains("stays as it was"));
    assert!(run("view=relief&bands=none&strength=0").headline.contains("no relief"));
    assert!(
        run("view=relief&bands=none&size_sd=-0.2")
            .notices
            .iter()
            .any(|notice| notice.level == Level::Warning)
    );
}

#[test]
fn a_rule_that_is_given_holds_in_every_view_and_one_left_out_only_in_relief() {
    let relief = |query: &str| run(&format!("view=relief&bands=none&{query}"));
    let paper = relief("");
    assert_eq!(relief("phi0=0.05&phi1=1").values, paper.values);
    assert_eq!(list(&relief("phi0=0.1&phi1=2&strength=0.5"), "with.gdp"), list(&paper, "with.gdp"));
    assert_eq!(list(&relief("phi0=0&phi1=0"), "with.gdp"), list(&paper, "without.gdp"));
    // Dynare's first-order responses, without the rule and with it.
    for (rule, expected) in [("", 6.68), ("&phi0=0.05&phi1=1", 3.74)] {
        let report = run(&format!("bands=none&size=0.1927{rule}"));
        let level = list(&report, "steady.default_rate")[0] + list(&report, "response.default_rate")[0];
        assert!((level - expected).abs() < 0.005, "{level}");
    }
}

#[test]
fn infinite_lifetime_utility_leaves_out_only_the_welfare() {
    let report = run("view=relief&bands=none&beta=0.997");
    assert!(report.values.list("welfare_gain.savers").is_none() && report.values.list("with.gdp").is_some());
    assert!(report.notices[0].text.starts_with("Welfare is not shown"));
}

#[test]
fn the_model_follows_its_share_of_a_target_from_the_data_or_drawn() {
    let report = run("view=crisis&bands=none&target_share=0.1");
    let (target, ours) = (list(&report, "target"), list(&report, "crisis.housing_investment"));
    assert!(target.len() == 22 && target[10] < -20.0);
    assert!(target.iter().zip(ours).all(|(target, ours)| (0.1 * target - ours).abs() < 1e-8));

    let drawn = run("view=crisis&data=us&target=house_price&target_path=2007Q3:-8");
    let prices = list(&drawn, "crisis.house_price");
    assert!(
        [(0, -2.0), (3, -8.0), (21, -8.0)]
            .iter()
            .all(|&(quarter, height)| (prices[quarter] - height).abs() < 1e-8)
    );
}

#[test]
fn each_refusal_names_its_cause_and_a_key_to_move() {
    for (query, cause, key) in [
        ("betab=0.995", "no steady state", "betab"),
        ("rho_j=1.05", "no stable solution", "persistence"),
        ("r_pi=0.8", "many stable solutions", "r_pi"),
        ("view=relief&method=exact&r_pi=0.8", "many stable solutions", "r_pi"),
        ("view=fit&shocks_off=monetary,cost_push,patience,inflation_target", "singular", "shocks_off"),
        (
            "view=estimation&shocks_off=monetary,cost_push,patience,inflation_target",
            "cannot start",
            "shocks_off",
        ),
        ("view=fit&from=2006Q1", "has 4 quarters", "from"),
        ("view=fit&data=own", "None of the model's", "data"),
        ("view=crisis&crisis_to=2001Q1", "does not last", "crisis_to"),
        (
            "view=crisis&crisis_shock=mortgage_risk&target=loan_to_value&target_path=2008Q1:5",
            "cannot steer",
            "target",
        ),
    ] {
        let message = refusal(query);
        assert!(message.contains(cause) && message.contains(key), "{query}: {message}");
    }
}
