//! What an update did: a line a file, and a line for each thing that went wrong.

use std::collections::BTreeMap;
use std::fmt;

use super::folder::MANIFEST;
use crate::run::Failure;
use crate::series::Quarter;

#[derive(Clone, Copy, PartialEq)]
pub enum Outcome {
    /// New or revised, and runs to this quarter.
    Runs(Quarter),
    Same,
    ByHand,
    Failed,
}

#[derive(Default)]
pub struct Summary {
    /// By set, each series' key and outcome.
    sets: BTreeMap<String, Vec<(String, Outcome)>>,
    passed_over: Vec<String>,
    /// By what went wrong, the sets that keep their old copy. One failed feed is one line, not forty.
    faults: BTreeMap<String, Vec<String>>,
}

impl Summary {
    pub fn add(&mut self, set: &str, key: &str, outcome: Outcome) {
        self.sets.entry(set.to_owned()).or_default().push((key.to_owned(), outcome));
    }

    pub fn pass_over(&mut self, set: &str, reason: &str) {
        self.passed_over.push(format!("{set}: left as it is, since {reason}."));
    }

    pub fn fail(&mut self, key: &str, publisher: &str, reason: &str, set: Option<&str>) {
        let fault = format!("{key} ({publisher}) was not updated: {reason}.");
        self.faults.entry(fault).or_default().extend(set.map(str::to_owned));
    }

    pub fn has_failed(&self, set: &str, key: &str) -> bool {
        self.sets.get(set).is_some_and(|series| series.contains(&(key.to_owned(), Outcome::Failed)))
    }

    /// A failure if anything was not updated.
    pub fn verdict(&self) -> Result<(), Failure> {
        let line = |(fault, sets): (&String, &Vec<String>)| match &sets[..] {
            [] => format!("\n  {fault}"),
            sets if sets.len() <= 3 => format!("\n  {fault} It stays as it was in {}.", sets.join(", ")),
            sets => format!("\n  {fault} It stays as it was in {} files.", sets.len()),
        };
        if self.faults.is_empty() {
            return Ok(());
        }
        Err(Failure::new(
            format!("The update is incomplete.{}\n", self.faults.iter().map(line).collect::<String>()),
            format!(
                "Every other series went in. Try again later, or correct the source in {MANIFEST} or feeds.json."
            ),
        ))
    }

    fn count(&self, is_counted: fn(Outcome) -> bool) -> usize {
        self.sets.values().flatten().filter(|(_, outcome)| is_counted(*outcome)).count()
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let told = |(key, outcome): &(String, Outcome)| match outcome {
            Outcome::Runs(last) => format!("{key} runs to {last}"),
            Outcome::Same => format!("{key} is unchanged"),
            Outcome::ByHand => format!("{key} is updated by hand"),
            Outcome::Failed => format!("{key} FAILED"),
        };
        for (set, series) in &self.sets {
            writeln!(f, "{set}: {}.", series.iter().map(told).collect::<Vec<_>>().join(", "))?;
        }
        self.passed_over.iter().try_for_each(|line| writeln!(f, "{line}"))?;
        let new = self.count(|outcome| matches!(outcome, Outcome::Runs(_)));
        let same = self.count(|outcome| outcome == Outcome::Same);
        write!(f, "{new} series are new or revised, and {same} unchanged.")?;
        if !self.faults.is_empty() {
            write!(f, " Sources that failed: {}.", self.faults.len())?;
        }
        writeln!(
            f,
            "{}",
            if new > 0 { " Build the site and the command again to use the new data." } else { "" }
        )
    }
}
