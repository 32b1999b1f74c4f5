//! The scenarios that are kept in this browser.

use super::{browser, store};
use crate::run::Failure;
use crate::scenario::file::{self, Named};

/// Said wherever something is saved in a browser that has not promised to keep it.
pub const MAY_BE_DELETED: &str = "This browser has not promised to keep what is saved here. It may delete it when \
    space runs short, and Safari does so after a week without a visit. A scenario file is safe from that.";

/// Keeps a scenario, and gives the name it got: one that is taken by another scenario gains a number.
pub async fn save_scenario(Named { name, link }: Named) -> Result<String, Failure> {
    let kept = stored().await?;
    let stem = if name.trim().is_empty() { "Untitled" } else { name.trim() };
    let mut named = Named { name: stem.to_owned(), link };
    let mut copies = 1;
    while kept.iter().any(|other| other.name == named.name && other.link != named.link) {
        copies += 1;
        named.name = format!("{stem} ({copies})");
    }
    store::SCENARIOS.put(&named.name, file::write(std::slice::from_ref(&named)).as_bytes()).await?;
    Ok(named.name)
}

pub fn download_scenarios(scenarios: &[Named]) {
    browser::download("scenarios.debtlab.json", "application/json", &file::write(scenarios));
}

/// An entry that cannot be read is left in the store, for a release that can.
pub async fn stored() -> Result<Vec<Named>, Failure> {
    Ok(store::SCENARIOS
        .all()
        .await?
        .iter()
        .flat_map(|(_, bytes)| file::read(bytes).unwrap_or_default())
        .collect())
}
