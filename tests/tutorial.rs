//! The tutorial's commands, run by a shell as they are printed.
#![cfg(all(unix, not(target_arch = "wasm32")))]
#![allow(clippy::unwrap_used)]

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use serde_json::Value;

mod downloads;

const PROGRAM: &str = env!("CARGO_BIN_EXE_debtlab");

fn shell(script: &str, folder: &Path) -> String {
    let path = format!("{}:{}", Path::new(PROGRAM).parent().unwrap().display(), env::var("PATH").unwrap());
    let output =
        Command::new("sh").args(["-ec", script]).env("PATH", path).current_dir(folder).output().unwrap();
    assert!(output.status.success(), "{script}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn the_tutorial_leads_from_the_publishers_files_to_a_link_that_gives_the_same_forecast() {
    let folder = downloads::folder();
    let folder = folder.path();
    for (made, named) in
        [("credit", "total_credit"), ("prices", "property_prices"), ("mortgage_rate", "mortgage_rate")]
    {
        fs::rename(folder.join(made), folder.join(format!("{named}.csv"))).unwrap();
    }

    let tutorial = fs::read_to_string("docs/tutorial.md").unwrap();
    let steps = tutorial.split("```sh\n").skip(1).map(|rest| rest.split_once("```").unwrap().0);
    let printed: Vec<String> = steps.map(|step| shell(step, folder)).collect();
    let [bundled, own, raised, record, _] = &printed[..] else { panic!("{} steps", printed.len()) };
    assert!(bundled.contains("Korea") && own.contains("Spain") && raised.contains("Spain"));
    assert!(record.contains("no change"), "{record}");

    let saved: Value =
        serde_json::from_str(&fs::read_to_string(folder.join("result.json")).unwrap()).unwrap();
    let reopened = shell(&format!("debtlab run '{}' --json", saved["link"].as_str().unwrap()), folder);
    assert_eq!(serde_json::from_str::<Value>(&reopened).unwrap()["values"], saved["values"]);
    let rise = saved["values"]["mortgage_rate.vs_baseline"][3].as_f64().unwrap();
    assert!((rise - 1.0).abs() < 1e-6, "{rise}");
    assert!(fs::read_to_string(folder.join("charts/debt.svg")).unwrap().contains("Spain"));
}

#[test]
fn every_link_and_picture_of_the_manual_leads_to_a_file() {
    let files = [".", "docs", "docs/models"].into_iter().flat_map(|folder| fs::read_dir(folder).unwrap());
    let pages = files.map(|file| file.unwrap().path()).filter(|path| path.extension() == Some("md".as_ref()));
    let mut checked = 0;
    for page in pages {
        let text = fs::read_to_string(&page).unwrap();
        let targets = text.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next());
        for target in targets.filter(|target| !target.starts_with("http")) {
            assert!(page.parent().unwrap().join(target).exists(), "{}: {target}", page.display());
            checked += 1;
        }
    }
    assert!(checked > 50);
}
