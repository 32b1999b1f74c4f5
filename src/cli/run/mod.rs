//! `debtlab run`.

mod batch;
mod links;
mod parts;

use std::num::NonZero;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use serde_json::json;

use super::data::DataArgs;
use crate::report::Report;
use crate::run::Failure;
use crate::scenario::file::Named;
use crate::scenario::{Scenario, link};
use crate::{catalogue, chart, export};

#[derive(clap::Args)]
pub struct Args {
    /// A whole address, just its fragment, the path of a scenario file, or - for links on standard
    /// input. Several give a line of JSON each.
    #[arg(required = true, value_name = "LINK")]
    links: Vec<String>,
    /// Which scenario to run, from a file that holds several.
    #[arg(long)]
    name: Option<String>,
    #[command(flatten)]
    data: DataArgs,
    /// Print the whole result as JSON.
    #[arg(long, conflicts_with = "csv")]
    json: bool,
    /// Print the whole result as CSV.
    #[arg(long)]
    csv: bool,
    /// Also write each chart into this folder.
    #[arg(long, value_name = "DIR")]
    svg: Option<PathBuf>,
    /// Use at most this many threads, instead of one for each core. The numbers are the same.
    #[arg(long, value_name = "N")]
    threads: Option<NonZero<usize>>,
}

pub fn run(args: &Args) -> Result<String, Failure> {
    let mut wanted = vec![];
    for argument in &args.links {
        wanted.extend(args.choose(argument, links::gather(argument)?)?);
    }
    match &wanted[..] {
        [only] if args.links != ["-"] => args.run_one(&only.link),
        _ if args.csv => Err(Failure::new("A batch is written as JSON, a line each.", "Leave out --csv.")),
        _ => args.run_many(&wanted).map(|()| String::new()),
    }
}

impl Args {
    /// Of a file's scenarios, the one that `--name` names; or all of them, where JSON is to be written.
    fn choose(&self, argument: &str, all: Vec<Named>) -> Result<Vec<Named>, Failure> {
        if argument == "-" || matches!(&all[..], [only] if only.link == argument) {
            return Ok(all);
        }
        let is_chosen = |named: &&Named| self.name.as_ref().is_none_or(|name| *name == named.name);
        let chosen: Vec<Named> = all.iter().filter(is_chosen).cloned().collect();
        let takes_all = self.name.is_none() && (self.json || self.links.len() > 1);
        if chosen.len() == 1 || (takes_all && !chosen.is_empty()) {
            return Ok(chosen);
        }
        Err(links::choice_needed(argument, &all))
    }

    fn run_one(&self, link: &str) -> Result<String, Failure> {
        let mut text = Ok(String::new());
        batch::run(vec![self.open(link)], self.threads, |_, outcome| {
            text = outcome.and_then(|(scenario, report)| {
                let link = write_charts(&scenario, &report, self.svg.as_deref())?;
                Ok(match (self.json, self.csv) {
                    (true, _) => export::report_json(&report, &link),
                    (_, true) => export::report_csv(&report, &link),
                    _ => export::report_text(&report),
                })
            });
            ControlFlow::Continue(())
        })?;
        text
    }

    /// Prints each line as soon as those before it are out. A scenario that fails costs only its own.
    fn run_many(&self, wanted: &[Named]) -> Result<(), Failure> {
        let (mut failed, mut printed) = (0, Ok(ControlFlow::Continue(())));
        let scenarios = wanted.iter().map(|named| self.open(&named.link)).collect();
        batch::run(scenarios, self.threads, |place, outcome| {
            let Named { name, link } = &wanted[place];
            let folder = self.svg.as_ref().map(|folder| folder.join((place + 1).to_string()));
            let line = outcome.and_then(|(scenario, report)| {
                Ok(export::report_json(&report, &write_charts(&scenario, &report, folder.as_deref())?))
            });
            let line = line.unwrap_or_else(|failure| {
                failed += 1;
                format!("{}\n", json!({ "link": link, "error": failure.to_string() }))
            });
            printed = super::print(&match name.as_str() {
                "" => line,
                name => line.replacen('{', &format!("{{\"name\":{},", json!(name)), 1),
            });
            printed.clone().unwrap_or(ControlFlow::Break(()))
        })?;
        if printed?.is_continue() && failed > 0 {
            let cause = format!("{failed} of {} scenarios failed.", wanted.len());
            return Err(Failure::new(cause, "Their lines say why, under “error”."));
        }
        Ok(())
    }

    /// Unlike the page, which shows problems beside the result, a script must not get numbers for a
    /// scenario that it did not ask for.
    fn open(&self, link: &str) -> Result<Scenario, Failure> {
        let (mut scenario, problems) = catalogue::open(link)?;
        let joined =
            |all: Failure, next: Failure| Failure::new(format!("{all}\n{}", next.cause), next.remedy);
        problems.into_iter().reduce(joined).map_or(Ok(()), Err)?;
        self.data.add_to(&mut scenario)?;
        Ok(scenario)
    }
}

/// Gives the result's link.
fn write_charts(scenario: &Scenario, report: &Report, folder: Option<&Path>) -> Result<String, Failure> {
    let link = link::write(scenario);
    let Some(folder) = folder else { return Ok(link) };
    let write = |drawn: &crate::report::Chart| {
        let picture =
            chart::exhibit(&drawn.within(scenario.range()), &report.provenance(), chart::Paper::Figure);
        std::fs::write(folder.join(format!("{}.svg", drawn.id)), chart::svg(&picture))
    };
    std::fs::create_dir_all(folder).and_then(|()| report.charts().try_for_each(write)).map_err(|error| {
        Failure::new(format!("Cannot write to {}: {error}.", folder.display()), "Give --svg another folder.")
    })?;
    Ok(link)
}
