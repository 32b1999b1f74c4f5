//! `debtlab run --country`, and the Countries page on the command line.
#![cfg(not(target_arch = "wasm32"))]
#![allow(clippy::unwrap_used)]

use std::fs;
use std::process::Command;

use debtlab::series::{Quarter, bundled};
use serde_json::Value;
use tempfile::TempDir;

const FORECAST: &str = "#/forecast?v=1&draws=400";

/// Sweden's series stand in for each country's, in the layouts of the BIS's service and as plain columns.
fn folder() -> TempDir {
    let (folder, data) = (TempDir::new().unwrap(), bundled::sweden().data.quarterly);
    let rows = |key: &str, codes: &str, scale: f64| {
        let row = |(at, value): (Quarter, f64)| {
            format!("{codes}{}-Q{},{}\n", at.year(), at.season() + 1, value * scale)
        };
        data[key].points().map(row).collect::<String>()
    };
    let credit =
        "FREQ,BORROWERS_CTY,TC_BORROWERS,TC_LENDERS,VALUATION,UNIT_TYPE,TC_ADJUST,TIME_PERIOD,OBS_VALUE\n"
            .to_owned()
            + &["ES", "PT", "XM"].map(|code| rows("debt", &format!("Q,{code},H,A,M,XDC,A,"), 1.0)).concat();
    let prices = "FREQ,REF_AREA,VALUE,UNIT_MEASURE,TIME_PERIOD,OBS_VALUE\n".to_owned()
        + &rows("house_prices", "Q,ES,N,628,", 1.0)
        + &rows("confidence", "Q,ES,R,628,", 1.0);
    let plain = ["debt", "house_prices", "mortgage_rate"]
        .map(|key| (key, format!("quarter,{key}\n{}", rows(key, "", 1.0))));
    for (name, text) in plain.into_iter().chain([("credit", credit), ("prices", prices)]) {
        fs::write(folder.path().join(name), text).unwrap();
    }
    folder
}

fn run(link: &str, files: &[&str], flags: &[&str]) -> Result<Value, String> {
    let folder = folder();
    let mut command = Command::new(env!("CARGO_BIN_EXE_debtlab"));
    command.args(["run", link, "--json"]).args(files.iter().flat_map(|name| ["--data", name])).args(flags);
    let output = command.current_dir(&folder).output().unwrap();
    serde_json::from_slice(&output.stdout).map_err(|_| String::from_utf8(output.stderr).unwrap())
}

#[test]
fn a_country_from_the_publishers_files_gives_the_forecast_of_its_plain_series() {
    let chosen = run(FORECAST, &["credit", "prices", "mortgage_rate"], &["--country", "es"]).unwrap();
    let plain =
        run(&format!("{FORECAST}&method=pooled"), &["debt", "house_prices", "mortgage_rate"], &[]).unwrap();
    assert_eq!(chosen["values"], plain["values"]);
    assert!(chosen["link"].as_str().unwrap().contains("country=ES"));
    let bundled = run(FORECAST, &[], &["--country", "KR"]).unwrap();
    assert!(bundled["link"].as_str().unwrap().contains("data=korea"));
}

#[test]
fn without_a_country_that_the_files_have_the_error_lists_those_that_they_do() {
    for flags in [&[][..], &["--country", "FR"]] {
        let error = run(FORECAST, &["credit", "prices"], flags).unwrap_err();
        assert!(error.contains("Give --country with one of PT, ES."), "{error}");
    }
    assert!(run("#/ltv-cap", &[], &["--country", "ES"]).unwrap_err().contains("Leave out --country"));
}

#[test]
fn the_countries_page_has_a_row_for_each_country_and_none_for_an_aggregate() {
    let report = run("#/countries?v=1&sort=country", &["credit", "prices"], &[]).unwrap();
    let rows = report["tables"][0]["rows"].as_array().unwrap();
    assert_eq!(rows.iter().map(|row| row[0].as_str().unwrap()).collect::<Vec<_>>(), ["Portugal", "Spain"]);
    assert!(
        report["values"]["ES.house_price_growth"].is_f64()
            && report["values"]["PT.house_price_growth"].is_null()
    );
    assert!(run("#/countries", &["prices"], &[]).unwrap_err().contains("no country's household debt"));
}

#[test]
fn one_run_reports_every_mistaken_flag() {
    let flags = ["--map", "loans=debt", "--map", "income=wages", "--map", "gdp=output"];
    let error = run(FORECAST, &["debt"], &flags).unwrap_err();
    assert!(
        ["no role “loans”", "called “wages”", "called “output”"].iter().all(|text| error.contains(text)),
        "{error}"
    );
    let error = run(FORECAST, &["absent", "debt", "lost"], &[]).unwrap_err();
    assert!(error.contains("Cannot read absent") && error.contains("Cannot read lost"), "{error}");
}
