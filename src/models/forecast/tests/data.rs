//! Other people's data, good and bad, and the settings that shape the sample.

use super::super::{Measure, Settings, Study};
use super::*;
use crate::series::Year;

const FLAWED: Quarter = Quarter::new(2012, 3);

fn spoilt(key: &str, value: Option<f64>) -> Dataset {
    altered(key, |quarter, old| if quarter == FLAWED { value } else { Some(old) })
}

#[test]
fn bad_data_names_the_series_the_quarter_and_the_remedy() {
    for (data, query, cause, remedy) in [
        (spoilt("debt", None), "", "Household debt has no value for 2012Q3", "Quarters to leave out"),
        (spoilt("debt", None), "to=2013Q1&omit=2012Q3", "2012Q3, one of the quarters", "2012Q2"),
        (spoilt("house_prices", Some(0.0)), "", "House prices is 0 in 2012Q3", "level"),
        (spoilt("mortgage_rate", Some(1e9)), "", "Mortgage rate is 1000000000 in 2012Q3", "unit"),
        (altered("mortgage_rate", |_, _| Some(3.0)), "", "Mortgage rate is constant", "varies"),
        (altered("confidence", |_, _| Some(-5.0)), "", "Confidence is constant", "varies"),
        (
            altered("debt", |q, _| Some((q.in_years() / 20.0).exp())),
            "",
            "Household debt is constant",
            "varies",
        ),
        (altered("debt", |_, _| None), "", "Household debt is not among", "Import"),
        (sweden(), "from=2024Q1", "2024Q1 to 2026Q1 leaves 5 quarters", "First quarter"),
        (sweden(), "from=2020Q1&to=2010Q1", "too short a sample", "First quarter"),
        (sweden(), "from=2000Q1", "Mortgage rate can be used from 2005Q4", "2005Q4 or later"),
        (sweden(), "to=2040Q1", "but the sample runs to 2040Q1", "Last quarter"),
        (sweden(), "breaks=2003Q1", "shift in 2003Q1", "2007Q1 to 2026Q1"),
    ] {
        let failure = run_on(&data, query).unwrap_err();
        let is_named = failure.cause.to_lowercase().contains(&cause.to_lowercase());
        assert!(is_named && failure.remedy.contains(remedy), "{cause}: {failure}");
    }
}

#[test]
fn a_flaw_in_an_optional_series_costs_only_that_series() {
    let whole = run("");
    for (data, lost, cause) in [
        (spoilt("policy_rate", None), "policy_rate", "Policy rate has no value for 2012Q3"),
        (spoilt("income", Some(-1.0)), "debt_to_income", "Disposable income is -1 in 2012Q3"),
        (
            altered("income", |q, v| (q < LAST).then_some(v)),
            "debt_to_income",
            "Disposable income ends in 2025Q4",
        ),
        (
            altered("policy_rate", |q, v| (q > LAST - 9).then_some(v)),
            "policy_rate",
            "Policy rate gives too short",
        ),
    ] {
        let report = run_on(&data, "").unwrap();
        assert!(says(&report, cause) && report.values.list(&format!("{lost}.median")).is_none(), "{cause}");
        assert_eq!(list(&report, "debt.median"), list(&whole, "debt.median"));
    }
}

#[test]
fn four_series_are_enough_for_every_view_and_preset() {
    let mut data = altered("confidence", |_, index| Some(0.5 * (index - 110.0)));
    data.quarterly
        .retain(|key, _| ["confidence", "house_prices", "debt", "mortgage_rate"].contains(&key.as_str()));
    for view in ["responses", "backtest&backtest_from=2024Q1", "diagnostics"] {
        assert!(says(&run_on(&data, &format!("view={view}")).unwrap(), "from its own mean"));
    }
    let report = run_on(&data, "pin.confidence=2026Q3:-12").unwrap();
    assert_close(&list(&report, "confidence.p95")[1..], &[-12.0], 1e-9);
    for preset in &report.presets {
        let query: Vec<String> =
            preset.settings.iter().map(|(key, value)| format!("{key}={value}")).collect();
        assert!(run_on(&data, &query.join("&")).unwrap().headline.contains("this scenario for"));
    }
}

#[test]
fn a_standardised_confidence_series_gives_the_same_forecast_on_any_scale() {
    let balance = run_on(&altered("confidence", |_, index| Some(3.0 * index - 310.0)), "").unwrap();
    assert_close(
        list(&balance, "debt.median"),
        list(&run("confidence_scale=standardised"), "debt.median"),
        1e-6,
    );
}

#[test]
fn what_is_left_out_does_not_reach_the_estimate() {
    let query = "omit=2012Q3..2012Q4";
    for data in [spoilt("house_prices", Some(9_999.0)), spoilt("house_prices", None)] {
        assert_eq!(list(&run_on(&data, query).unwrap(), "debt.p95"), list(&run(query), "debt.p95"));
    }
    assert!(run_on(&spoilt("house_prices", None), "omit=2012Q3").is_ok());
}

#[test]
fn a_shift_in_the_steady_state_is_found() {
    let stepped =
        altered("mortgage_rate", |quarter, rate| Some(if quarter < FLAWED { rate + 10.0 } else { rate }));
    let report = run_on(&stepped, "breaks=2012Q3&step.mortgage_rate=-20..20").unwrap();
    assert_close(&list(&report, "step.2012Q3.mortgage_rate")[1..], &[-10.0], 0.7);
    assert_close(&list(&report, "steady_state.mortgage_rate")[1..], &[3.2], 0.5);
}

#[test]
fn a_variable_that_ignores_the_others_does_not_respond_to_them() {
    let report = run("view=responses&ignores.confidence=house_prices,debt,mortgage_rate");
    assert_close(list(&report, "response.mortgage_rate.confidence.p975"), &[0.0; 12], 2e-3);
    assert!(list(&report, "variance.confidence.confidence")[11] > 99.9);
}

#[test]
fn debt_to_income_is_the_published_ratio_and_growth_rebuilds_levels() {
    let study = Study::new(&sweden(), &Settings { to: Some(LAST - 6), ..Settings::default() }).unwrap();
    let Measure::DebtToIncome { debt, .. } = Measure::all(&study)[1] else { panic!("no ratio") };
    let ratios = [Quarter::new(2015, 2), Quarter::new(2020, 4)]
        .map(|quarter| Measure::all(&study)[1].observed(quarter).unwrap());
    assert_close(&ratios, &[170.3, 197.5], 0.06);
    let (column, later) = (debt.column, (LAST - 5).through(LAST));
    let growth: Vec<f64> = later.clone().map(|quarter| column.modelled(quarter).unwrap()).collect();
    let (growth, levels) = (super::super::Panel::certain(&growth), &column.published.levels);
    assert_close(
        &column.levels(&growth).means(),
        &later.clone().map(|q| levels.get(q).unwrap()).collect::<Vec<_>>(),
        1e-6,
    );
    assert_close(
        &column.show(&growth).means(),
        &later.map(|q| column.published.shown(q).unwrap()).collect::<Vec<_>>(),
        1e-10,
    );
}

#[test]
fn annual_income_gives_nearly_the_same_ratio_with_or_without_an_indicator() {
    for (mut data, indicator) in [(sweden(), "a steady trend"), (with_gdp_and_payroll(), "payroll")] {
        let quarterly = data.quarterly.remove("income").unwrap();
        let year =
            |year| (1..=4).map(|number| quarterly.get(Quarter::new(year, number))).sum::<Option<f64>>();
        data.annual.insert("income".to_owned(), Series::new(Year(1996), (1996..=2025).map(year)).unwrap());
        let (annual, exact) = (run_on(&data, "").unwrap(), run(""));
        let [ours, known] = [&annual, &exact].map(|report| list(report, "debt_to_income.history"));
        assert_close(&ours[38..39], &known[38..39], 1e-6);
        assert_close(ours, known, 3.0);
        assert!(says(&annual, indicator));
    }
}
