//! Any country, with any of its series missing, by either method.

use super::super::{Method, summarise};
use super::*;
use crate::series::bundled::countries;
use crate::testing::run_link;

const VIEWS: [&str; 4] =
    ["outlook", "responses", "backtest&backtest_from=2024Q1&backtest_draws=100", "diagnostics"];

fn only(keys: &[&str]) -> Dataset {
    let mut data = with_gdp_and_payroll();
    data.quarterly.retain(|key, _| keys.contains(&key.as_str()));
    data
}

fn country(key: &str, query: &str) -> Report {
    run_link(&format!("#/forecast?v=1&data={key}&draws=1000&{query}")).unwrap()
}

#[test]
fn every_view_and_preset_works_with_any_series_missing() {
    let optional = ["confidence", "house_prices", "mortgage_rate", "income", "policy_rate"];
    for (n, mask) in (0..32).enumerate() {
        let keys: Vec<&str> =
            (0..5).filter(|i| mask >> i & 1 == 1).map(|i| optional[i]).chain(["debt"]).collect();
        let (data, method) = (only(&keys), ["paper", "pooled"][n.count_ones() as usize % 2]);
        let run = |query: &str| {
            run_on(&data, &format!("method={method}&{query}"))
                .unwrap_or_else(|why| panic!("{keys:?} {query}: {why}"))
        };
        let reports = VIEWS.map(|view| run(&format!("view={view}")));
        assert!(reports.iter().all(|report| report.headline.starts_with("On your own data, ")), "{keys:?}");
        assert!(!reports[0].presets.is_empty());
        for preset in &reports[0].presets {
            let query: Vec<String> =
                preset.settings.iter().map(|(key, value)| format!("{key}={value}")).collect();
            assert!(run(&query.join("&")).headline.contains("household debt"), "{keys:?} {}", preset.label);
        }
        assert_close(&list(&run("pin.debt=2026Q3:7&rate_change=1"), "debt.quarterly.p05")[1..], &[7.0], 1e-9);
    }
}

#[test]
fn a_rate_rise_cuts_debt_in_every_bundled_country_which_is_named_throughout() {
    for place in countries::listed().into_iter().filter(|place| ["SE", "KR", "US"].contains(&place.code)) {
        let report = country(place.key, "rate_change=1");
        let start = format!(
            "In {}, a rise of 1 point in the mortgage rate cuts household debt by",
            place.in_sentence()
        );
        assert!(report.headline.starts_with(&start), "{}", report.headline);
        assert_close(list(&report, "mortgage_rate.vs_baseline"), &[0.25, 0.5, 0.75, 1.0, 1.0, 1.0], 1e-9);
        assert!(report.charts().all(|chart| chart.title.ends_with(place.name)));
        assert!(report.figures[0].note.contains("90% likely"));
        assert_eq!(report.provenance().country, place.name);
    }
}

#[test]
fn the_headline_says_when_the_draws_disagree_on_the_sign_of_a_shifts_effect() {
    let unsure = country("korea", "to=2025Q3&rate_change=1");
    let half = ["p25", "p75"].map(|edge| list(&unsure, &format!("debt.level_vs_baseline.{edge}"))[11]);
    assert!(half[0] < 0.0 && half[1] > 0.0, "{half:?}");
    assert!(unsure.headline.ends_with("The effect on household debt could go either way."));
    for query in ["to=2026Q1&rate_change=1", "to=2026Q1&pin.mortgage_rate=2026Q2:2.7"] {
        assert!(country("sweden", query).headline.ends_with("compared with the baseline."), "{query}");
    }
}

#[test]
fn the_default_method_depends_on_the_data_and_the_papers_says_whose_priors_it_uses() {
    assert_eq!(country("korea", "").values, country("korea", "method=pooled").values);
    assert_eq!(country("sweden", "").values, country("sweden", "method=paper").values);
    assert_eq!(run_on(&sweden(), "").unwrap().values, run("method=paper").values);
    assert!(says(&country("korea", "method=paper"), "priors for Sweden"));
    assert!(!says(&run(""), "priors for Sweden") && !says(&country("korea", ""), "priors for Sweden"));
}

#[test]
fn a_prior_in_the_link_wins_even_if_it_is_the_papers() {
    let data = only(&["debt"]);
    let settles = |query| list(&run_on(&data, query).unwrap(), "steady_state.debt")[1];
    assert_close(
        &[settles("method=pooled"), settles("method=pooled&prior.debt=3.8..5.3")],
        &[4.0, 4.55],
        0.2,
    );
    assert!(says(&run_on(&data, "method=pooled").unwrap(), "taken to be 4% a year"));
    assert_ne!(run("method=pooled").values, run("method=pooled&lambda1=0.2").values);
}

#[test]
fn a_series_that_costs_too_much_is_left_out_and_one_that_ends_a_little_early_sets_the_start() {
    let pooled = |key, keep: fn(Quarter) -> bool| {
        let mut scenario = scenario("method=pooled");
        scenario.reset("to");
        scenario.set_own_data(altered(key, |quarter, value| keep(quarter).then_some(value)));
        let report = catalogue::run_whole(&scenario).unwrap();
        scenario.anchor(&report.anchors).unwrap();
        assert_eq!(catalogue::run_whole(&scenario).unwrap().values, report.values);
        report
    };
    assert!(says(
        &pooled("confidence", |at| at < LAST - 4),
        "Consumer confidence is left out: it ends in 2024Q4"
    ));
    assert!(says(&pooled("house_prices", |at| at > LAST - 16), "House prices is left out"));
    assert!(says(
        &pooled("confidence", |at| at != LAST - 60),
        "no value for 2011Q1. The sample therefore starts in 2011Q2"
    ));
    let early = pooled("house_prices", |at| at <= LAST - 4);
    assert!(says(&early, "starts after 2025Q1, the last quarter with data for house prices"));
    assert!(early.headline.contains("in 2025Q1") && !early.headline.contains("now"));
}

#[test]
fn a_stand_in_rate_goes_by_its_own_name() {
    let mut short = only(&["debt", "house_prices"]);
    short.quarterly.insert("short_rate".to_owned(), sweden().quarterly["policy_rate"].clone());
    for (data, name) in [(short, "short-term interest rate"), (only(&["debt", "policy_rate"]), "policy rate")]
    {
        for view in VIEWS {
            let report = run_on(&data, &format!("method=pooled&rate_change=1&view={view}")).unwrap();
            let text = crate::export::report_text(&report).to_lowercase();
            assert!(text.contains(name) && text.matches("mortgage rate").count() == 1, "{view}: {text}");
            assert!(report.charts().all(|chart| !chart.title.to_lowercase().contains("mortgage")));
        }
    }
    let pinned = run_on(&only(&["debt", "policy_rate"]), "pin.policy_rate=2026Q2:2").unwrap();
    assert_close(list(&pinned, "mortgage_rate.p95"), &[2.0], 1e-9);
}

#[test]
fn debt_to_gdp_follows_its_rule_and_its_band_holds_the_uncertainty_in_gdp() {
    let data = only(&["debt", "gdp"]);
    let pins: Vec<String> = (1..=12).map(|ahead| format!("{}:4", LAST + ahead)).collect();
    let report = run_on(&data, &format!("method=pooled&pin.debt={}", pins.join(","))).unwrap();
    let year = (0..4).map(|back| data.quarterly["gdp"].get(LAST - back).unwrap()).sum::<f64>();
    let latest = 100.0 * data.quarterly["debt"].get(LAST).unwrap() / year;
    assert_close(&list(&report, "debt_to_gdp.history")[39..], &[latest], 1e-9);
    let [low, middle, high] =
        ["p05", "median", "p95"].map(|end| list(&report, &format!("debt_to_gdp.{end}"))[11]);
    assert!(
        low < middle - 3.0 && middle + 3.0 < high && (middle / latest - 1.0).abs() < 0.05,
        "{low} {middle} {high}"
    );

    let mut given = only(&["debt"]);
    let history = list(&report, "debt_to_gdp.history").to_vec();
    given.quarterly.insert("debt_to_gdp".to_owned(), Series::new(LAST - 39, history.clone()).unwrap());
    assert_close(list(&run_on(&given, "method=pooled").unwrap(), "debt_to_gdp.history"), &history, 1e-9);

    let slump = country("united_states", "to=2019Q4&shift.gdp=2020Q1:-8");
    assert!(list(&slump, "debt_to_gdp.vs_baseline")[3] > 0.5);
}

#[test]
fn a_pooled_backtest_never_sees_later_data_and_scores_both_methods() {
    let (turn, query) =
        (Quarter::new(2019, 3), "view=backtest&backtest_from=2019Q1&backtest_draws=200&to=2020Q4");
    let mut data = with_gdp_and_payroll();
    let [before, paper] =
        ["pooled", "paper"].map(|method| run_on(&data, &format!("{query}&method={method}")).unwrap());
    assert_eq!(list(&before, "backtest.debt.rmse_paper"), list(&paper, "backtest.debt.rmse"));
    assert_eq!(list(&paper, "backtest.debt.rmse_pooled"), list(&before, "backtest.debt.rmse"));
    let later: Vec<_> =
        data.quarterly["gdp"].points().map(|(at, x)| (at, if at > turn { 1.1 * x } else { x })).collect();
    data.quarterly.insert("gdp".to_owned(), Series::from_points(&later).unwrap());
    let after = run_on(&data, &format!("{query}&method=pooled")).unwrap();
    for (origin, id) in (turn - 1).through(turn + 1).flat_map(|at| ["debt", "debt_to_gdp"].map(|id| (at, id)))
    {
        let id = format!("backtest.{id}.from.{origin}");
        assert_eq!(list(&after, &id) == list(&before, &id), origin <= turn, "{id}");
    }
}

#[test]
fn a_summary_gives_the_pages_numbers() {
    let summary = summarise(&countries::bundle("korea").unwrap().data, Method::Pooled, 12).unwrap();
    let page = run_link("#/forecast?v=1&data=korea").unwrap();
    assert_eq!(summary.debt_to_gdp.unwrap().fan.bands[0].high, list(&page, "debt_to_gdp.p95"));
    assert_eq!(summary.house_price_growth.unwrap().fan.median, list(&page, "house_prices.median"));
    assert!(
        summary.chance_of_lower_prices.is_some_and(|chance| 1.0 < chance && chance < 50.0)
            && !summary.is_doubtful
    );
    assert!(summarise(&sweden(), Method::Paper, 0).unwrap_err().cause.contains("horizon"));
}
