//! Results that cannot be true, and what is said of them.

use super::{list, mended, notices, open, refusal, run};
use crate::catalogue::run_whole;
use crate::report::words;

#[test]
fn an_approximation_past_its_turning_point_is_withdrawn_and_one_click_solves_it_exactly() {
    for query in ["size_sd=-2.5", "size_sd=-2.5&strength=0", "strength=4", "shock=housing_demand&size_sd=-20"]
    {
        let scenario = open(&format!("view=relief&bands=none&quarters=8&{query}"));
        let report = run_whole(&scenario).unwrap();
        assert!(report.is_withdrawn(), "{query}: {}", report.headline);
        if query.starts_with("size_sd") {
            let exact = run_whole(&mended(&scenario, &report)).unwrap();
            let rate = list(&exact, "steady.default_rate")[0] + list(&exact, "without.default_rate")[0];
            assert!(!exact.is_withdrawn() && (0.0..0.05).contains(&rate), "{query}: {rate}");
        }
    }
    assert_eq!(notices(&run("view=relief&bands=none")), "");
}

#[test]
fn a_second_order_result_that_stands_agrees_with_the_exact_one() {
    let mut standing = 0;
    for (size, strength) in
        [(-1.0, 1.0), (-0.5, 0.5), (0.5, 3.0), (1.0, 1.5), (1.0, 2.0), (1.0, 3.0), (2.0, 1.0)]
    {
        let query = format!("view=relief&bands=none&quarters=4&size_sd={size}&strength={strength}");
        let second = run(&query);
        if second.is_withdrawn() {
            continue;
        }
        standing += 1;
        let exact = run(&format!("{query}&method=exact"));
        let [ours, truth] = [&second, &exact]
            .map(|report| list(report, "with.default_rate")[0] - list(report, "without.default_rate")[0]);
        assert!((ours / truth - 1.0).abs() < 0.35, "{query}: {ours} against {truth}");
    }
    assert!(standing >= 3, "{standing}");
}

#[test]
fn a_crisis_figure_gives_the_data_of_the_quarter_that_it_names() {
    let report = run("view=crisis&bands=none&crisis_from=2020Q1&crisis_to=2021Q4&target_share=0.2");
    assert_eq!(report.figures[0].note, "in 2021Q2, when the data show +0.55%");
    assert!(report.headline.ends_with("in the data it fell by up to 11%, in 2020Q2."), "{}", report.headline);
}

#[test]
fn a_default_rate_below_zero_is_reported_in_every_view() {
    for (query, is_withdrawn) in [
        ("size_sd=-1", true),
        ("view=crisis&crisis_from=1983Q1&crisis_to=1986Q4", true),
        ("view=fit&data=us&variable=default_rate", true),
        ("view=fit&data=us", false),
    ] {
        let report = run(&format!("bands=none&{query}"));
        assert!(notices(&report).contains("the default rate below zero"), "{query}: {}", notices(&report));
        assert_eq!(report.is_withdrawn(), is_withdrawn, "{query}");
    }
    let scenario = open("view=crisis&bands=none&crisis_from=1983Q1&crisis_to=1986Q4");
    assert!(!run_whole(&mended(&scenario, &run_whole(&scenario).unwrap())).unwrap().is_withdrawn());
}

#[test]
fn a_remedy_names_the_settings_that_were_moved_and_asks_for_nothing_that_holds_already() {
    for view in ["responses", "moments", "relief", "crisis", "fit"] {
        let message = refusal(&format!("view={view}&theta_pi=0.999&mu=0.2"));
        assert!(message.contains("(theta_pi) from 99.9% back towards its default of 86.9%"), "{message}");
        assert!(!message.contains("r_pi") && !message.contains("(mu)"), "{message}");
    }
    let both = refusal("rho_j=1.1&rho_z=1.1&mu=0.2");
    assert!(both.contains("(rho_j)") && both.contains("(rho_z)") && !both.contains("(mu)"), "{both}");
    let singular = refusal("view=fit&sd_e_R=0&sd_e_p=0");
    assert!(singular.contains("(sd_e_R)") && !singular.contains("shocks_off"), "{singular}");
}

#[test]
fn a_share_above_the_whole_is_explained() {
    let figure = &run("view=fit&data=us&bands=none&variable=house_price").figures[0];
    assert!(figure.value == "110%" && figure.note.ends_with("worked the other way"), "{figure:?}");
    assert!(notices(&run("view=crisis&bands=none&target_share=1.2")).contains("worked the other way"));
}

#[test]
fn a_monetary_shock_can_be_given_in_basis_points() {
    for (query, points) in [("size_bp=25", 25.0), ("size_bp=-50&r_pi=2.5&size_sd=3", -50.0)] {
        let report = run(&format!("shock=monetary&{query}"));
        for edge in ["", ".p05", ".p95"] {
            assert!(
                (100.0 * list(&report, &format!("response.policy_rate_annual{edge}"))[0] - points).abs()
                    < 1e-9
            );
        }
        assert!(report.headline.contains(&format!("of {} basis points", words::short(f64::abs(points)))));
    }
    let relief = run("view=relief&bands=none&shock=monetary&size_bp=25");
    assert!((list(&relief, "without.policy_rate_annual")[0] - 0.25).abs() < 0.01);
    assert!(notices(&run("bands=none&size_bp=25")).contains("only to a monetary policy shock"));
}
