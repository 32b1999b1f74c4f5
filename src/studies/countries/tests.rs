use approx::assert_abs_diff_eq;
use nalgebra::{DMatrix, DVector};

use super::benchmarks::made_up;
use super::columns::Column;
use super::{SPEC, outlook};
use crate::catalogue;
use crate::report::{Cell, Report};
use crate::run::{Memory, Run, Share};
use crate::scenario::{Scenario, link};
use crate::series::publishers::countries::{Country, together};
use crate::series::{Quarter, Series};
use crate::testing::run_link;

fn scenario(countries: &[Country]) -> Scenario {
    let mut scenario = Scenario::new(&SPEC);
    scenario.set_own_data(together(countries));
    scenario
}

fn report(countries: &[Country], keys: &str) -> Report {
    run_link(&(link::write(&scenario(countries)) + keys)).unwrap()
}

fn names(report: &Report) -> Vec<&str> {
    report.tables().next().unwrap().rows.iter().map(|row| row.label.as_str()).collect()
}

fn cell<'a>(report: &'a Report, country: &str, column: Column) -> &'a Cell {
    let rows = &report.tables().next().unwrap().rows;
    &rows.iter().find(|row| row.label == country).unwrap().cells[column as usize - 1]
}

fn opened(report: &Report, country: &str, column: Column) -> Report {
    let Cell::Link { link, .. } = cell(report, country, column) else { panic!("{country} has no link") };
    run_link(link).unwrap()
}

#[test]
fn a_row_has_the_numbers_of_the_forecast_that_it_opens() {
    let bundled = run_link("#/countries?v=1").unwrap();
    for (report, name, code) in [(&bundled, "Korea", "KR"), (&report(&made_up(1), ""), "Algeria", "DZ")] {
        let forecast = opened(report, name, Column::Forecast);
        assert_eq!(forecast.provenance().country, name);
        for id in ["debt_to_gdp.median", "debt_to_gdp.p05", "debt_to_gdp.p95"] {
            let in_full = forecast.values.list(id).unwrap()[outlook::HORIZON - 1];
            assert_eq!(report.values.number(&format!("{code}.{id}")), Some(in_full));
        }
    }
    let carried = opened(&bundled, "United States", Column::Cap).values.number("debt_to_gdp").unwrap();
    assert_abs_diff_eq!(100.0 * carried, bundled.values.number("US.debt_to_gdp").unwrap(), epsilon = 0.1);
}

#[test]
fn the_latest_figures_are_the_datas_own_and_the_gap_is_that_of_the_dense_filter() {
    let mut countries = made_up(1);
    // The gap uses the whole ratio, even where another series shortens the forecast's sample.
    let prices = countries[0].data.quarterly.get_mut("house_prices").unwrap();
    *prices = Series::new(prices.first() + 30, prices.values()[30..].to_vec()).unwrap();
    let (values, data) = (report(&countries, "").values, &countries[0].data.quarterly);
    let ratio: Vec<f64> = data["debt_to_gdp"].points().map(|point| point.1).collect();
    let count = ratio.len();
    let weight = |row: usize, at: usize| *[1.0, -2.0, 1.0].get(at.wrapping_sub(row)).unwrap_or(&0.0);
    let bend = DMatrix::from_fn(count - 2, count, weight);
    let system = DMatrix::<f64>::identity(count, count) + bend.transpose() * &bend * 400_000.0;
    let trend = system.lu().solve(&DVector::from_column_slice(&ratio)).unwrap();
    assert_abs_diff_eq!(
        values.number("DZ.gap").unwrap(),
        ratio[count - 1] - trend[count - 1],
        epsilon = 1e-6
    );
    assert_abs_diff_eq!(values.number("DZ.debt_to_gdp").unwrap(), ratio[count - 1], epsilon = 1e-9);
    for (id, series) in [("DZ.house_price_growth", &data["house_prices"]), ("DZ.debt_growth", &data["debt"])]
    {
        let growth = series.get(series.last()).unwrap() / series.get(series.last() - 4).unwrap();
        assert_abs_diff_eq!(values.number(id).unwrap(), 100.0 * (growth - 1.0), epsilon = 1e-9);
    }
}

#[test]
fn the_gap_needs_ten_years_and_sees_no_later_data() {
    let first = Quarter::new(2000, 1);
    let kinked = Series::new(first, (0..60).map(|n| f64::from(n + 5 * (n - 39).max(0)))).unwrap();
    assert_eq!(outlook::gap(&kinked, first + 38), None);
    assert_abs_diff_eq!(outlook::gap(&kinked, first + 39).unwrap(), 0.0, epsilon = 1e-6);
    assert!(outlook::gap(&kinked, first + 59).unwrap() > 10.0);
}

#[test]
fn a_country_that_fails_says_why_and_comes_last_in_either_order() {
    let mut countries = made_up(3);
    countries[0]
        .data
        .quarterly
        .insert("debt".into(), Series::new(Quarter::new(2025, 1), [1.0, 2.0]).unwrap());
    let [down, up, by_name] = ["", "&reverse=on", "&sort=country"].map(|keys| report(&countries, keys));
    let ratio = |name| {
        if let Cell::Number { value, .. } = cell(&down, name, Column::Ratio) { *value } else { panic!() }
    };
    let [first, second, "Algeria"] = names(&down)[..] else { panic!() };
    assert!(ratio(first) > ratio(second) && down.headline.contains(&format!("highest in {first}")));
    assert_eq!(names(&up), [second, first, "Algeria"]);
    assert_eq!(names(&by_name), ["Algeria", "Argentina", "Australia"]);
    assert!(cell(&down, "Algeria", Column::Remarks).shown().contains("quarters"));
    assert_eq!(down.notices[0].text, "There is no forecast for Algeria. Its row says why.");
    assert_eq!(report(&countries[..1], "").headline, "No country could be forecast.");
}

#[test]
fn rows_fill_in_one_part_at_a_time() {
    let (scenario, memory) = (scenario(&made_up(2)), Memory::default());
    let mut share = Share::Nothing;
    for done in 0..=2 {
        let run = Run::new(&memory, share, &|_, _| ());
        let report = catalogue::run(&scenario, &run).unwrap();
        let filled =
            names(&report).into_iter().filter(|name| *cell(&report, name, Column::Ratio) != Cell::Empty);
        assert_eq!((names(&report).len(), filled.count()), (2, done));
        assert_eq!(report.headline.contains("highest"), done == 2);
        share = run.into_ledger().wanted.first().map_or(Share::Nothing, |wanted| Share::Only(wanted.key));
    }
}

#[test]
fn a_link_made_before_a_refresh_runs_and_says_that_the_data_were_revised() {
    for link in ["#/countries?v=1&data=bundled", "#/forecast?v=1&data=korea&draws=400"] {
        let old = run_link(&format!("{link}&vintage=2020-01")).unwrap();
        assert!(
            old.notices.iter().any(|notice| notice.text.contains("made on the data of 2020-01")),
            "{link}"
        );
    }
}

#[test]
fn forty_five_countries_fit_in_a_link() {
    let scenario = scenario(&made_up(45));
    assert_eq!(catalogue::open(&link::write(&scenario)).unwrap(), (scenario, vec![]));
}
