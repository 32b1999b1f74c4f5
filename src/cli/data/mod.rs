//! The user's data files on the command line, and `debtlab data`.

mod countries;
mod files;
mod flags;
mod roles;
mod update;

use std::fmt::Write;
use std::path::PathBuf;

pub use flags::DataArgs;

use crate::run::Failure;
use crate::series::import::RawSeries;
use crate::series::spreadsheet::safe_text;
use files::ReadArgs;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Print the series in a file as CSV: series, period, value.
    Show {
        /// CSV or TSV, xlsx, PC-Axis or JSON-stat; or - for standard input.
        file: PathBuf,
        #[command(flatten)]
        reading: ReadArgs,
    },
    /// Refresh the bundled data from its publishers. Build again afterwards.
    Update(update::Args),
}

pub fn run(command: &Command) -> Result<String, Failure> {
    match command {
        Command::Show { file, reading } => Ok(long_csv(&reading.read(file)?)),
        Command::Update(args) => update::run(args),
    }
}

fn long_csv(series: &[RawSeries]) -> String {
    let mut csv = "series,period,value\n".to_owned();
    for one in series {
        let mut name = safe_text(&one.name()).into_owned();
        // Semicolons are quoted too, since many spreadsheets split at them.
        if name.contains([',', ';', '"']) {
            name = format!("\"{}\"", name.replace('"', "\"\""));
        }
        for (time, value) in one.points() {
            // Writing to a string cannot fail.
            let _ = match value {
                Some(value) => writeln!(csv, "{name},{time},{value}"),
                None => writeln!(csv, "{name},{time},"),
            };
        }
    }
    csv
}

/// Notices go to standard error, so that the result can be piped.
fn note(text: impl std::fmt::Display) {
    eprintln!("note: {text}");
}
