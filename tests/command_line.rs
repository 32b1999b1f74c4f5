//! `debtlab run`, as a script would use it.
#![cfg(test)]
#![cfg(not(target_arch = "wasm32"))]

use std::process::Command;

use debtlab::scenario::file::{self, Named};
use serde_json::Value;

/// Standard output, or standard error if it failed.
fn debtlab(args: &[&str]) -> Result<String, String> {
    let output = Command::new(env!("CARGO_BIN_EXE_debtlab")).args(args).output().unwrap();
    if output.status.success() {
        return Ok(String::from_utf8(output.stdout).unwrap());
    }
    assert!(output.stdout.is_empty() && output.status.code() != Some(101), "{args:?}");
    Err(String::from_utf8(output.stderr).unwrap())
}

fn json(args: &[&str]) -> Value {
    serde_json::from_str(&debtlab(&[&["run", "--json"], args].concat()).unwrap()).unwrap()
}

#[test]
fn a_whole_address_its_fragment_and_a_scenario_file_give_one_result() {
    let link = "#/ltv-cap?v=1&ltv_new=0.45";
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("scenarios.json");
    let named = |name: &str, link: &str| Named { name: name.into(), link: link.into() };
    std::fs::write(&path, file::write(&[named("Mild", link), named("Paper", "#/ltv-cap")])).unwrap();
    let path = path.to_str().unwrap();

    let result = json(&[link]);
    assert_eq!(json(&[&format!("https://example.org/lab/?x=1{link}")]), result);
    assert_eq!(json(&[path, "--name", "Mild"]), result);
    assert!(debtlab(&["run", path]).unwrap_err().contains("“Mild”, “Paper”. Pick one with --name"));

    let mut all = lines(debtlab(&["run", path, "--json"]).unwrap().as_bytes());
    let names: Vec<_> =
        all.iter_mut().map(|line| line.as_object_mut().unwrap().remove("name").unwrap()).collect();
    assert_eq!((names, all), (vec!["Mild".into(), "Paper".into()], vec![result, json(&["#/ltv-cap"])]));
}

fn lines(text: &[u8]) -> Vec<Value> {
    serde_json::Deserializer::from_slice(text).into_iter().map(Result::unwrap).collect()
}

#[test]
fn a_batch_gives_a_line_each_in_order_and_a_failure_costs_only_its_own() {
    let links = ["#/down-payment?v=1", "#/ltv-cap?v=1&ltv_new=40", "#/ltv-cap?v=1&nodes=48"];
    let mut command = Command::new(env!("CARGO_BIN_EXE_debtlab"));
    let output = command.arg("run").args(links).output().unwrap();
    assert_eq!(output.stdout.iter().filter(|&&byte| byte == b'\n').count(), 3);
    let results = lines(&output.stdout);
    assert_eq!([&results[0], &results[2]], [&json(&[links[0]]), &json(&[links[2]])]);
    assert_eq!(results[1]["link"], links[1]);
    assert!(results[1]["error"].as_str().unwrap().contains("cannot be “40”"));
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8(output.stderr).unwrap().starts_with("error: 1 of 3 scenarios failed"));

    let folder = tempfile::tempdir().unwrap();
    let list = folder.path().join("links.txt");
    std::fs::write(&list, links.join("\r\n\n")).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_debtlab"));
    let piped = command.args(["run", "-"]).stdin(std::fs::File::open(list).unwrap()).output().unwrap();
    assert_eq!(piped.stdout, output.stdout);
}

#[test]
fn the_numbers_are_the_same_on_any_number_of_threads() {
    for link in [
        "#/ltv-cap?v=1&view=sweep&nodes=48",
        "#/down-payment?v=1&view=sweep&sweep_points=4",
        "#/forecast?v=1&view=backtest&backtest_from=2022Q1",
        "#/mortgage-default?v=1",
        "#/countries?v=1",
    ] {
        assert_eq!(json(&[link]), json(&[link, "--threads", "1"]), "{link}");
    }
}

#[test]
fn every_format_carries_the_same_result() {
    let folder = tempfile::tempdir().unwrap();
    let result = json(&["#/ltv-cap", "--svg", folder.path().to_str().unwrap()]);
    let csv = debtlab(&["run", "#/ltv-cap", "--csv"]).unwrap();
    assert!(csv.contains(&format!("\nvalue,house_price,,1,{}\n", result["values"]["house_price"][0])));
    assert!(debtlab(&["run", "#/ltv-cap"]).unwrap().starts_with(result["headline"].as_str().unwrap()));
    for chart in result["charts"].as_array().unwrap() {
        let svg =
            std::fs::read_to_string(folder.path().join(format!("{}.svg", chart["id"].as_str().unwrap())));
        let svg = svg.unwrap();
        assert!(
            ["Korea", "55% to 40%", "Lee (2019)"].iter().all(|words| svg.contains(words)),
            "{}",
            chart["id"]
        );
    }
}

#[test]
fn a_link_to_bundled_data_comes_back_tied_to_it() {
    let result = json(&["#/forecast"]);
    let link = result["link"].as_str().unwrap();
    assert!(link.contains("&data=sweden") && link.contains("&to=20"), "{link}");
    assert_eq!(json(&[link]), result);
}

#[test]
fn a_held_scenario_is_the_result_of_its_own_link() {
    let result = json(&["#/ltv-cap?v=1&ltv_new=0.5&held.v=1&held.ltv_new=0.45"]);
    assert_eq!(result["values"]["held.debt"], json(&["#/ltv-cap?v=1&ltv_new=0.45"])["values"]["debt"]);
    assert!(result["notices"].to_string().contains("New cap from 45% to 50%"));
}

#[test]
fn a_bad_link_fails_with_its_cause_and_remedy() {
    for (link, words) in [
        ("#/ltv-cap?v=1&ltv_nwe=0.4", "Did you mean ltv_new?"),
        ("#/ltv-cap?v=1&ltv_new=40", "Use a number from 0 to 0.99"),
        ("#/ltv-cap?v=1&ltv_new=NaN", "cannot be “NaN”"),
        ("#/ltv-cap?v=1&nodes=1e9", "Use a whole number from 20 to 10000"),
        ("#/ltv-cap?v=1&ltv_new=", "may have been cut off"),
        ("#/ltv-cap?v=1&ltv=0.5&ltv=0.6", "twice"),
        ("#/ltv-cap?v=1&view=nothing", "Use one of transition"),
        ("#/ltv-cap?v=2", "newer than this program"),
        ("#/ltv-c", "Did you mean ltv-cap?"),
        ("#/forecast?v=1&series=eNpLzs9Ly0xJzUtO", "probably cut off"),
        ("", "A link starts with #/"),
        ("absent.json", "Cannot read absent.json"),
    ] {
        let message = debtlab(&["run", link, "--json"]).unwrap_err();
        assert!(message.contains(words), "{link}: {message}");
    }
}

#[test]
fn the_manual_lists_every_key_as_declared() {
    let manual = std::fs::read_to_string("docs/keys.md").unwrap();
    assert!(manual == debtlab(&["keys"]).unwrap(), "run: cargo run -- keys > docs/keys.md");
}

#[test]
fn the_manual_names_every_command_and_flag() {
    let files = ["docs", "docs/models"].into_iter().flat_map(|folder| std::fs::read_dir(folder).unwrap());
    let pages = files.map(|file| file.unwrap().path()).filter(|path| path.extension() == Some("md".as_ref()));
    let manual: String = pages.map(|page| std::fs::read_to_string(page).unwrap()).collect();
    for command in ["run", "keys", "bench", "pool", "data show", "data update"] {
        assert!(manual.contains(&format!("debtlab {command}")), "{command}");
        let help = debtlab(&command.split(' ').chain(["-h"]).collect::<Vec<_>>()).unwrap();
        let options = help.lines().filter_map(|line| line.split_whitespace().next());
        for flag in options.filter(|word| word.starts_with("--")) {
            assert!(manual.contains(flag), "{command} {flag}");
        }
    }
}
