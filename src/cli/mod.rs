//! The `debtlab` command.

mod bench;
mod data;
mod keys;
mod pool;
mod run;

use std::io::{ErrorKind, Write};
use std::ops::ControlFlow;
use std::process::ExitCode;

use clap::Parser;

use crate::run::Failure;

/// Four published models of household debt and mortgage policy.
#[derive(Parser)]
#[command(name = "debtlab", version)]
enum Command {
    /// Run the scenario in a link, or many.
    Run(run::Args),
    /// List the keys that a link may hold, as Markdown.
    Keys(keys::Args),
    /// Read data files, or refresh the bundled data.
    #[command(subcommand)]
    Data(data::Command),
    /// Estimate the forecast's pooled priors from many countries' data, and print them as CSV.
    Pool(pool::Args),
    /// Time the benchmark jobs on this machine, and print JSON.
    Bench(bench::Args),
}

pub fn main() -> ExitCode {
    let output = match Command::parse() {
        Command::Run(args) => run::run(&args),
        Command::Data(command) => data::run(&command),
        Command::Keys(args) => keys::run(&args),
        Command::Pool(args) => pool::run(&args),
        Command::Bench(args) => bench::run(&args),
    };
    match output.and_then(|text| print(&text)) {
        Ok(_) => ExitCode::SUCCESS,
        Err(failure) => {
            eprintln!("error: {failure}");
            ExitCode::FAILURE
        }
    }
}

/// `Break` if the reader has left early, as `head` does.
fn print(text: &str) -> Result<ControlFlow<()>, Failure> {
    match std::io::stdout().write_all(text.as_bytes()) {
        Ok(()) => Ok(ControlFlow::Continue(())),
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(ControlFlow::Break(())),
        Err(error) => Err(Failure::new(format!("Cannot write the result: {error}."), "Check where it goes.")),
    }
}
