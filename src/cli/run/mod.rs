//! `debtlab run`.

use std::io::Read;
use std::path::{Path, PathBuf};

use super::data::DataArgs;
use crate::report::Report;
use crate::run::{Failure, quoted};
use crate::scenario::{Scenario, file, link};
use crate::{catalogue, chart, export};

#[derive(clap::Args)]
pub struct Args {
    /// A whole address, just its fragment, or the path of a scenario file.
    link: String,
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
}

pub fn run(args: &Args) -> Result<String, Failure> {
    let mut scenario = open(args)?;
    args.data.add_to(&mut scenario)?;
    let report = catalogue::run_whole(&scenario)?;
    scenario.anchor(&report.anchors)?;
    let link = link::write(&scenario);
    if let Some(folder) = &args.svg {
        write_charts(&report, &link, folder).map_err(|error| {
            Failure::new(
                format!("Cannot write to {}: {error}.", folder.display()),
                "Give --svg another folder.",
            )
        })?;
    }
    Ok(match (args.json, args.csv) {
        (true, _) => export::report_json(&report, &link),
        (_, true) => export::report_csv(&report, &link),
        _ => export::report_text(&report),
    })
}

/// Unlike the page, which shows problems beside the result, a script must not get numbers for a
/// scenario that it did not ask for.
fn open(args: &Args) -> Result<Scenario, Failure> {
    let path = Path::new(&args.link);
    let is_file = path.is_file() || (args.link.ends_with(".json") && !args.link.contains('#'));
    let link = if is_file { link_in_file(path, args.name.as_deref())? } else { args.link.clone() };
    let (scenario, mut problems) = catalogue::open(&link)?;
    let Some(last) = problems.pop() else { return Ok(scenario) };
    for problem in problems {
        eprintln!("error: {problem}");
    }
    Err(last)
}

fn link_in_file(path: &Path, name: Option<&str>) -> Result<String, Failure> {
    let mut bytes = vec![];
    std::fs::File::open(path)
        .and_then(|opened| opened.take(file::LARGEST as u64 + 1).read_to_end(&mut bytes))
        .map_err(|error| {
            Failure::new(format!("Cannot read {}: {error}.", path.display()), "Check the path.")
        })?;
    let scenarios = file::read(&bytes)?;
    let chosen: Vec<_> =
        scenarios.iter().filter(|named| name.is_none_or(|name| name == named.name)).collect();
    if let [only] = chosen[..] {
        return Ok(only.link.clone());
    }
    let names: Vec<_> = scenarios.iter().map(|named| quoted(&named.name)).collect();
    Err(Failure::new(
        format!("{} holds {} scenarios: {}.", path.display(), names.len(), names.join(", ")),
        "Pick one with --name.",
    ))
}

fn write_charts(report: &Report, link: &str, folder: &Path) -> std::io::Result<()> {
    std::fs::create_dir_all(folder)?;
    report.charts().try_for_each(|drawn| {
        std::fs::write(folder.join(format!("{}.svg", drawn.id)), chart::svg(&chart::poster(drawn, link)))
    })
}
