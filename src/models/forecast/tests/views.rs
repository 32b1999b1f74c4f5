//! What the views report, and that it does not depend on the way there.

use std::cell::Cell;

use super::super::ENGINE;
use super::*;
use crate::run::{Memory, Run, Share};

const BACKTEST: &str = "view=backtest&backtest_from=2018Q1&backtest_draws=200&to=2021Q4";

#[test]
fn a_backtest_is_unchanged_when_later_data_is_altered() {
    let (before, turn) = (run(BACKTEST), Quarter::new(2019, 3));
    for key in ["confidence", "house_prices", "debt", "mortgage_rate"] {
        let data = altered(key, |quarter, value| {
            Some(if quarter > turn { value * (2.0 + quarter.season() as f64) } else { value })
        });
        let after = run_on(&data, BACKTEST).unwrap();
        for origin in Quarter::new(2018, 1).through(turn + 1) {
            let id = format!("backtest.debt.from.{origin}");
            assert_eq!(list(&after, &id) == list(&before, &id), origin <= turn, "{key}, {origin}");
        }
    }
}

#[test]
fn a_backtest_scores_the_forecasts_that_the_outlook_gave_at_the_time() {
    let report = run(BACKTEST);
    let forecast = |origin: Quarter| list(&report, &format!("backtest.mortgage_rate.from.{origin}"));
    assert_eq!(forecast(Quarter::new(2019, 2)), list(&run("to=2019Q2&draws=200"), "mortgage_rate.median"));
    let data = sweden();
    let rate = |quarter| data.quarterly["mortgage_rate"].get(quarter).unwrap();
    let origins = Quarter::new(2018, 1).through(Quarter::new(2021, 2));
    let error = |of: &dyn Fn(Quarter) -> f64| {
        (origins.clone().map(|q| (rate(q + 2) - of(q)).powi(2)).sum::<f64>() / 14.0).sqrt()
    };
    let found = ["rmse", "rmse_random_walk", "count"]
        .map(|id| list(&report, &format!("backtest.mortgage_rate.{id}"))[1]);
    assert_close(&found, &[error(&|origin| forecast(origin)[1]), error(&rate), 14.0], 1e-12);
}

#[test]
fn work_spread_over_workers_gives_the_same_report() {
    for (query, parts) in [(BACKTEST, 15), ("view=diagnostics", 2)] {
        let (scenario, gatherer) = (scenario(query), Memory::default());
        let share = |memory: &Memory, share| {
            let run = Run::new(memory, share, &|_, _| ());
            (catalogue::run(&scenario, &run).unwrap(), run.into_ledger())
        };
        let (report, ledger) = share(&gatherer, Share::Nothing);
        assert!(report.is_pending() && ledger.wanted.len() == parts);
        for wanted in ledger.wanted.iter().rev() {
            gatherer.learn(share(&Memory::default(), Share::Only(wanted.key)).1.made.unwrap());
        }
        assert_eq!(share(&gatherer, Share::Nothing).0, run(query));
    }
}

#[test]
fn changing_a_pin_reuses_the_posterior_and_gives_what_a_fresh_run_does() {
    let (memory, estimates) = (Memory::default(), Cell::new(0));
    let count = |stage: &str, done: f64| {
        estimates.set(estimates.get() + u32::from(stage.starts_with("Estimating") && done == 0.0))
    };
    for query in [
        "",
        "pin.mortgage_rate=2026Q4:4",
        "pin.policy_rate=2026Q4:3&drivers=all",
        "horizon=8&shift.debt=2027Q1:1",
    ] {
        assert_eq!(
            catalogue::run(&scenario(query), &Run::new(&memory, Share::Everything, &count)).unwrap(),
            run(query)
        );
    }
    assert_eq!(estimates.get(), 2);
}

#[test]
fn a_drag_gives_what_a_fresh_run_does() {
    let memory = Memory::default();
    let pins =
        ["3", "3.1", "4.7", "-2"].map(|rate| format!("pin.debt=2026Q2:5&pin.mortgage_rate=2026Q4:{rate}"));
    let turns =
        ["pin.debt=2026Q2:6&pin.mortgage_rate=2026Q4:3", "rate_change=1", "rate_change=2", "rate_change=-1"];
    for query in pins.iter().map(String::as_str).chain(turns).chain(["rate_change=3&lags=2"]) {
        let dragged =
            catalogue::run(&scenario(query), &Run::new(&memory, Share::Everything, &|_, _| ())).unwrap();
        assert!(dragged == run(query), "{query}");
    }
}

#[test]
fn a_scenario_made_of_steps_is_the_one_that_conditioning_gives() {
    // Naming the shocks that are free anyway turns the steps off.
    for (query, shocks) in [
        ("pin.mortgage_rate=2026Q4:4.7", "mortgage_rate"),
        ("rate_change=-1.3", "mortgage_rate"),
        ("pin.confidence=2026Q3:80&pin.debt=2026Q2:5&rate_change=0.7", "confidence,debt,mortgage_rate"),
        ("pin.policy_rate=2026Q2:3,2027Q1:4", "policy_rate"),
        ("shift.income=2026Q2:-3,2026Q3:1", "income"),
    ] {
        let (stepped, plain) = (run(query), run(&format!("{query}&shocks={shocks}")));
        assert!(list(&plain, "debt.level_vs_baseline")[11].abs() > 1e-3, "{query}");
        plain.values.iter().for_each(|(id, value)| assert_close(list(&stepped, id), value.as_slice(), 1e-9));
    }
}

#[test]
fn presets_run_and_anchors_change_nothing() {
    for query in ["", "newest=on"] {
        let (report, mut anchored) = (run(query), scenario(query));
        report.anchors.iter().for_each(|(key, value)| anchored.set(key, value).unwrap());
        assert_eq!(catalogue::run_whole(&anchored).unwrap().values, report.values);
    }
    for preset in run("to=2015Q2").presets {
        let mut chosen = scenario("");
        preset.apply(&mut chosen).unwrap();
        assert!(
            list(&catalogue::run_whole(&chosen).unwrap(), "debt.level_vs_baseline")[11].abs() > 0.05,
            "{}",
            preset.label
        );
    }
}

#[test]
fn handles_are_in_the_unit_of_their_pins() {
    let report = run("");
    assert_eq!(report.charts().next().unwrap().id, "debt");
    let handles: Vec<_> =
        report.charts().filter_map(|chart| Some((chart.id.as_str(), chart.handles.as_ref()?))).collect();
    assert!(handles.len() == 6 && handles[0].0 == "mortgage_rate");
    for (id, handles) in handles {
        let dragged = handles.points[2].value + 0.5;
        let report = run(&format!("{}={}:{dragged}", handles.key, handles.points[2].quarter));
        let after = report.charts().find(|chart| chart.id == id).unwrap().handles.as_ref().unwrap().points[2];
        assert!(after.pinned && (after.value - dragged).abs() < 1e-9, "{id}");
    }
}

#[test]
fn the_chance_of_passing_a_level_agrees_with_the_fan() {
    let fan = run("");
    for (id, watch) in [("debt_to_income.p95", "debt_to_income"), ("mortgage_rate.p05", "mortgage_rate")] {
        let report = run(&format!("watch={watch}&threshold={}", list(&fan, id)[7]));
        let [then, ever] = ["in_quarter", "by_quarter"].map(|id| list(&report, &format!("probability.{id}")));
        assert_close(&then[7..], &[5.0], 0.3);
        assert!(ever.is_sorted() && ever[0] == then[0] && ever[7] > then[7]);
    }
}

#[test]
fn an_annual_average_joins_the_data_to_the_forecast() {
    let report = run("pin.mortgage_rate=2026Q2:3,2026Q3:4,2026Q4:5");
    let first = list(&report, "mortgage_rate.history")[39];
    assert_close(list(&report, "mortgage_rate.annual"), &[(first + 12.0) / 4.0], 1e-9);
    assert_eq!(list(&report, "years"), [2026.0, 2027.0, 2028.0]);
}

#[test]
fn variance_shares_add_up_and_the_chains_converge() {
    let report = run("view=responses");
    let shares = ["confidence", "house_prices", "debt", "mortgage_rate"]
        .map(|shock| list(&report, &format!("variance.debt.{shock}")));
    assert_close(
        &(0..12).map(|t| shares.iter().map(|share| share[t]).sum()).collect::<Vec<_>>(),
        &[100.0; 12],
        1e-9,
    );
    assert_eq!(shares[3][0], 0.0);
    assert!(run("view=diagnostics&draws=4000").headline.contains("agree"));
    assert!(run("view=diagnostics&draws=100").headline.contains("need to run longer"));
}

#[test]
fn the_benchmark_does_the_stated_work() {
    assert_close(&[(ENGINE.benchmarks[0].prepare)().unwrap()().unwrap()], &[3.13], 0.015);
}
