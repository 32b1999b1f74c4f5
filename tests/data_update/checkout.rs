//! A copy of `data/` to update.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use debtlab::series::{Series, bundled};
use serde_json::Value;
use tempfile::TempDir;

use crate::server::Server;

pub const FRED_KEY: &str = "0123456789abcdef0123456789abcdef";
/// Those with national sources. Any others are left out, as before the first update.
pub const SETS: [&str; 4] = ["sweden", "united_states", "united_states_households", "korea"];

pub type Columns = BTreeMap<String, Series>;

fn original(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("data").join(name)
}

fn columns(path: PathBuf) -> Columns {
    bundled::read(&fs::read(path).unwrap()).unwrap().quarterly
}

fn listings(path: PathBuf) -> Vec<Value> {
    serde_json::from_slice(&fs::read(path).unwrap()).unwrap()
}

pub fn shipped(set: &str) -> Columns {
    columns(original(&format!("{set}.csv")))
}

pub fn manifest() -> Vec<Value> {
    let all = listings(original("manifest.json")).into_iter();
    all.filter(|set| SETS.iter().any(|name| set["name"] == *name)).collect()
}

pub struct Checkout(pub TempDir);

pub struct Outcome {
    pub is_success: bool,
    pub summary: String,
    pub notes: String,
}

impl Checkout {
    pub fn new() -> Self {
        let folder = TempDir::new().unwrap();
        for name in SETS.map(|set| format!("{set}.csv")).into_iter().chain(["feeds.json".to_owned()]) {
            fs::copy(original(&name), folder.path().join(name)).unwrap();
        }
        fs::write(folder.path().join("manifest.json"), serde_json::to_string(&manifest()).unwrap()).unwrap();
        Self(folder)
    }

    pub fn update(&self, server: &Server, flags: &[&str], fred_key: &str) -> Outcome {
        let mut command = Command::new(env!("CARGO_BIN_EXE_debtlab"));
        command.args(["data", "update", "--mirror", &server.address, "--dir"]).arg(self.0.path()).args(flags);
        let output = command.env_clear().env("FRED_API_KEY", fred_key).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Outcome {
            is_success: output.status.success(),
            summary: text(output.stdout),
            notes: text(output.stderr),
        }
    }

    pub fn set(&self, name: &str) -> Columns {
        columns(self.0.path().join(format!("{name}.csv")))
    }

    /// A series' entry in the manifest.
    pub fn record(&self, set: &str, key: &str) -> Value {
        let sets = listings(self.0.path().join("manifest.json"));
        let series = sets.iter().find(|one| one["name"] == set).unwrap()["series"].as_array().unwrap();
        series.iter().find(|record| record["key"] == key).unwrap().clone()
    }

    pub fn files(&self) -> BTreeMap<String, Vec<u8>> {
        let files = fs::read_dir(&self.0).unwrap().map(Result::unwrap);
        files
            .map(|file| (file.file_name().into_string().unwrap(), fs::read(file.path()).unwrap_or_default()))
            .collect()
    }

    pub fn sets(&self) -> Vec<String> {
        self.files().keys().filter_map(|name| Some(name.strip_suffix(".csv")?.to_owned())).collect()
    }
}
