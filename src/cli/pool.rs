//! `debtlab pool`: the tables of the forecast's pooled method, from many countries' files.

use std::path::PathBuf;

use crate::models::forecast::estimator;
use crate::run::Failure;
use crate::series::{Dataset, bundled};

#[derive(clap::Args)]
pub struct Args {
    /// One file for each country, with columns named as the forecast's series are.
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Print the scales of future shocks, in place of the coefficients.
    #[arg(long)]
    shocks: bool,
}

pub fn run(args: &Args) -> Result<String, Failure> {
    let pool: Vec<Dataset> = args.files.iter().map(country).collect::<Result<_, _>>()?;
    let table = if args.shocks { estimator::shocks_csv(&pool) } else { estimator::dynamics_csv(&pool) };
    table.map_err(|error| Failure::new(error.to_string(), "Add countries with longer series."))
}

fn country(path: &PathBuf) -> Result<Dataset, Failure> {
    let unread = |why: &dyn ToString| {
        let cause = format!("Cannot use {}: {}.", path.display(), why.to_string().trim_end_matches('.'));
        Failure::new(cause, "Give a file of one country's quarterly series.")
    };
    let bytes = std::fs::read(path).map_err(|error| unread(&error))?;
    let data = bundled::read(&bytes).map_err(|error| unread(&error))?;
    if data.quarterly.contains_key("debt") { Ok(data) } else { Err(unread(&"it has no series named debt")) }
}
