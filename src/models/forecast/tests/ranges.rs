//! Seeded trials over the controls' ranges.

use std::collections::BTreeSet;

use rand::seq::IndexedRandom;

use super::*;
use crate::numerics::random::stream;
use crate::report::words;
use crate::testing::{assert_mostly_solved, run_link};

/// Each takes one setting from every list. An empty one leaves the default.
fn links(count: usize, choices: &[&[&str]]) -> Vec<String> {
    let mut stream = stream(1, 0);
    let mut link =
        || choices.iter().map(|list| *list.choose(&mut stream).unwrap()).collect::<Vec<_>>().join("&");
    (0..count).map(|_| link()).collect()
}

#[test]
fn extreme_settings_give_a_sound_report_or_a_remedy() {
    #[rustfmt::skip]
    let tried = links(150, &[
        &["", "", "view=responses", "view=diagnostics", "view=backtest&backtest_draws=100&backtest_from=2025Q2"],
        &["draws=100", "draws=100&method=pooled"],
        &["", "", "horizon=1", "horizon=2", "horizon=60"],
        &["", "", "lags=1", "lags=9", "from=2022Q1", "omit=2006Q1..2021Q1", "omit=2025Q1..2026Q1", "breaks=2007Q1,2026Q1"],
        &["", "", "lambda1=0.0001", "lambda1=1000", "lambda2=0.0001", "lambda3=10", "own_lag.levels=1", "ignores.debt=debt"],
        &["", "", "explosive=keep", "covariance_prior=jeffreys", "prior.debt=-10000..10000", "prior.debt=5..5.0000000001"],
        &["", "", "newest=on", "drivers=all", "shocks=policy_rate,debt", "baseline=pins", "threshold=-1000000"],
        &["", "rate_change=20", "pin.debt=2026Q3:10000", "shift.income=2026Q2:-50", "pin.mortgage_rate=2026Q3:0", "income_forecast=2026:0"],
    ]);
    let mut solved = 0;
    for query in &tried {
        match catalogue::run_whole(&scenario(query)) {
            Ok(report) => {
                let ids: BTreeSet<_> = report.charts().map(|chart| &chart.id).collect();
                assert_eq!(ids.len(), report.charts().count(), "{query}");
                assert!(report.headline.ends_with('.') && !report.headline.contains("NaN"), "{query}");
                solved += 1;
            }
            Err(failure) => assert!(!failure.cause.is_empty() && !failure.remedy.is_empty(), "{query}"),
        }
    }
    assert_mostly_solved(solved, tried.len(), 0.5);
}

#[test]
fn the_headline_agrees_with_the_values_in_sign_date_and_size() {
    let tried = links(
        90,
        &[
            &["data=sweden", "data=korea", "data=united_states"],
            &["", "method=paper", "method=pooled"],
            &["to=2016Q2", "to=2019Q4", "to=2023Q1"],
            &["horizon=1", "horizon=4", "horizon=9", "horizon=40"],
            &[
                "",
                "",
                "",
                "rate_change=-3",
                "rate_change=0.25",
                "rate_change=3&drivers=all",
                "view=responses",
            ],
            &["lags=1", "lags=4", "lags=6"],
        ],
    );
    let mut solved = 0;
    for query in &tried {
        let link = format!("#/forecast?v=1&draws=200&{query}");
        let Some(report) = run_link(&link).ok().filter(|report| !report.is_withdrawn()) else { continue };
        let (last, to) = (|id: &str| *list(&report, id).last().unwrap(), query.split("to=").nth(1).unwrap());
        let end = || to[..6].parse::<Quarter>().unwrap() + list(&report, "debt.median").len() as i32;
        let claim = if query.contains("responses") {
            words::effect("household debt", last("level_response.mortgage_rate.debt"), "%")
        } else if query.contains("rate_change") {
            let [debt, prices] = [("household debt", "debt"), ("house prices", "house_prices")]
                .map(|(name, id)| words::effect(name, last(&format!("{id}.level_vs_baseline")), "%"));
            assert_eq!(report.headline.contains("a fall of"), last("mortgage_rate.vs_baseline") < 0.0);
            format!("{debt} and {prices} by {}", end())
        } else {
            let growth = last("debt.median");
            format!(
                "{} by {:.1}% in the year to {}",
                if growth > 0.0 { "grow" } else { "shrink" },
                growth.abs(),
                end()
            )
        };
        assert!(report.headline.contains(&claim) || claim.contains(" 0.0%"), "{link}: {claim}");
        solved += 1;
    }
    assert_mostly_solved(solved, tried.len(), 0.9);
}
