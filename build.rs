//! Lists the files of `data/` for `src/series/bundled/files.rs`, so that a new country needs no code.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

use serde_json::Value;

const MANIFEST: &str = "data/manifest.json";
/// The home page runs on this country, so a browser has it without a further request.
const HOME: &str = "SE";

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed={MANIFEST}");
    let sets: Vec<Value> =
        serde_json::from_slice(&fs::read(MANIFEST)?).map_err(|error| format!("{MANIFEST}: {error}"))?;
    let is_for_browser = env::var("CARGO_CFG_TARGET_ARCH")? == "wasm32";
    let (mut countries, mut files) = (vec![], String::new());
    for set in &sets {
        let name = set["name"].as_str().ok_or(format!("{MANIFEST}: a set has no name"))?;
        let country = set["country"].as_str();
        countries.extend(country.map(|code| (code, name)));
        if !is_for_browser || country.is_none_or(|code| code == HOME) {
            let path = format!("/data/{name}.csv");
            files += &format!("({name:?}, include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), {path:?}))),");
        }
    }
    let out = PathBuf::from(env::var("OUT_DIR")?);
    fs::write(out.join("countries.rs"), format!("{countries:?}"))?;
    Ok(fs::write(out.join("files.rs"), format!("[{files}]"))?)
}
