//! Data and settings that must not give a confident answer.

use super::*;
use crate::report::Block;

const SLIP: Quarter = Quarter::new(2019, 3);

/// The report once the first button beneath a warning has been pressed.
fn remedied(data: &Dataset, query: &str, report: &Report) -> Report {
    let is_fix = |section: &&crate::report::Section| {
        report.is_remedy(section) && !section.title.contains("priors for Sweden")
    };
    let Block::Actions(actions) = &report.sections.iter().find(is_fix).unwrap().blocks[0] else { panic!() };
    let mut scenario = scenario(query);
    scenario.set_own_data(data.clone());
    actions[0].apply(&mut scenario).unwrap();
    catalogue::run_whole(&scenario).unwrap()
}

#[test]
fn a_constant_series_is_always_named_whatever_its_value_and_length() {
    for (value, from) in
        [0.1, 1.0, 2.5, 3.3, 4.0, 7.0].into_iter().flat_map(|v| (2006..2016).map(move |y| (v, y)))
    {
        let query = format!("from={from}Q2&method={}", ["paper", "pooled"][from % 2]);
        let failure = run_on(&altered("mortgage_rate", |_, _| Some(value)), &query).unwrap_err();
        assert!(failure.cause.starts_with("Mortgage rate is constant"), "{value} {from}: {failure}");
    }
    let report = run_on(&altered("policy_rate", |_, _| Some(4.0)), "").unwrap();
    assert!(
        says(&report, "Policy rate is constant") && report.values.list("debt_to_income.median").is_some()
    );
}

#[test]
fn a_wild_value_or_a_break_withdraws_every_view_until_one_click_leaves_it_out() {
    let spoilers: [fn(Quarter, f64) -> f64; 2] =
        [|at, x| if at == SLIP { 10.0 * x } else { x }, |at, x| if at >= SLIP { 1000.0 * x } else { x }];
    for (key, name) in [("debt", "Household debt"), ("house_prices", "House prices")] {
        for (spoil, query) in spoilers.into_iter().zip(["", "method=pooled&view=responses"]) {
            let mut data = altered(key, |at, x| Some(spoil(at, x)));
            data.quarterly.remove("income");
            let report = run_on(&data, query).unwrap();
            assert!(report.is_withdrawn() && report.figures.is_empty(), "{}", report.headline);
            assert!(
                report.headline.contains(name)
                    && report.headline.contains("2019Q3")
                    && says(&report, "Quarters to leave out")
            );
            let mended = remedied(&data, query, &report);
            assert!(!mended.is_withdrawn(), "{}", mended.headline);
            let id = format!("steady_state.{key}");
            assert_close(list(&mended, &id), list(&run_on(&sweden(), query).unwrap(), &id), 0.5);
        }
    }
}

#[test]
fn a_wild_newest_value_ends_the_sample_before_it() {
    let data = altered("mortgage_rate", |at, x| Some(if at == LAST { 10.0 * x } else { x }));
    let mended = remedied(&data, "", &run_on(&data, "").unwrap());
    assert_eq!(list(&mended, "debt.median"), list(&run("to=2025Q4"), "debt.median"));
}

#[test]
fn a_mistaken_unit_is_named_and_one_click_mends_it() {
    for (data, words) in [
        (altered("mortgage_rate", |_, x| Some(x / 100.0)), "looks like a fraction"),
        (altered("income", |_, x| Some(x / 1000.0)), "different units"),
    ] {
        let report = run_on(&data, "").unwrap();
        assert!(report.is_withdrawn() && report.headline.contains(words), "{}", report.headline);
        let id = "debt_to_income.median";
        assert_close(list(&remedied(&data, "", &report), id), list(&run(""), id), 1e-5);
    }
}

#[test]
fn a_ratio_given_as_debt_and_data_far_from_the_long_run_view_are_pointed_out() {
    let mut ratio = sweden();
    ratio.quarterly.remove("income");
    ratio.quarterly.insert("debt".to_owned(), ratio.quarterly["debt_to_income"].clone());
    assert!(says(&run_on(&ratio, "method=pooled").unwrap(), "may be a ratio"));
    let slow = altered("debt", |at, x| Some(x * (0.055 * (LAST.in_years() - at.in_years())).exp()));
    assert!(says(&run_on(&slow, "").unwrap(), "far from its long-run view of 3.8 to 5.3"));
}

#[test]
fn sound_data_raises_no_doubt() {
    for query in ["data=sweden", "data=korea", "data=united_states", "data=sweden&method=pooled"] {
        let report = crate::testing::run_link(&format!("#/forecast?v=1&draws=1000&{query}")).unwrap();
        let warnings: Vec<_> =
            report.notices.iter().filter(|notice| notice.level == crate::report::Level::Warning).collect();
        assert!(warnings.is_empty(), "{query}: {warnings:?}");
    }
}

#[test]
fn a_sampler_that_never_moved_reports_no_finding() {
    for view in ["outlook", "responses"] {
        let report = run(&format!("view={view}&lambda1=5&lags=12"));
        assert!(
            report.is_withdrawn() && report.headline.contains("nothing was estimated"),
            "{}",
            report.headline
        );
    }
}

#[test]
fn explosive_paths_are_blamed_on_the_draws_and_not_on_a_pin() {
    let said = match catalogue::run_whole(&scenario("explosive=keep&lambda1=5&lags=12&draws=1000&horizon=60"))
    {
        Ok(report) => report.headline,
        Err(failure) => failure.to_string(),
    };
    assert!(said.to_lowercase().contains("explosive") && !said.contains("value set"), "{said}");
}

#[test]
fn a_weak_link_gives_the_same_answer_with_any_draws_and_says_so() {
    let largest = ["draws=1000", "draws=10000", "draws=4000&seed=2"].map(|draws| {
        let report = run(&format!("shocks=confidence&shift.house_prices=2026Q2:1,2026Q3:1&{draws}"));
        assert!(says(&report, "too weak a link"), "{draws}");
        list(&report, "shocks.largest")[0]
    });
    assert_close(&largest, &[largest[0]; 3], 0.25 * largest[0]);
}

#[test]
fn surprising_results_are_explained_beside_them() {
    for (query, words) in [
        ("to=2020Q2", "no floor under interest rates"),
        ("horizon=4&pin.house_prices=2026Q2:-30,2026Q3:-30", "house prices by −25.9%, not −30.0%"),
        ("income_forecast=2026:-5,2027:3.5", "weaker income raises household debt and house prices"),
        (
            "shift.income=2026Q2:-2,2026Q3:-2,2026Q4:-2,2027Q1:-2&draws=2000",
            "do not read this as cause and effect",
        ),
    ] {
        assert!(says(&run(query), words), "{query}");
        assert!(!says(&run("shift.house_prices=2026Q2:4"), words));
    }
}
