//! The links that the arguments of `debtlab run` stand for.

use std::io::Read;
use std::path::Path;

use crate::run::{Failure, quoted};
use crate::scenario::file::{self, Named};

/// An argument is a link, a scenario file, or `-` for a link on each line of standard input. Only a
/// file gives names.
pub(super) fn gather(argument: &str) -> Result<Vec<Named>, Failure> {
    let unnamed = |link: &str| Named { name: String::new(), link: link.to_owned() };
    if argument == "-" {
        let bytes = read("standard input", Ok(std::io::stdin()))?;
        let text = String::from_utf8_lossy(&bytes);
        return Ok(text.lines().map(str::trim).filter(|line| !line.is_empty()).map(unnamed).collect());
    }
    if Path::new(argument).is_file() || (argument.ends_with(".json") && !argument.contains('#')) {
        return file::read(&read(argument, std::fs::File::open(argument))?);
    }
    Ok(vec![unnamed(argument)])
}

fn read(name: &str, source: std::io::Result<impl Read>) -> Result<Vec<u8>, Failure> {
    let mut bytes = vec![];
    source
        .and_then(|source| source.take(file::LARGEST as u64 + 1).read_to_end(&mut bytes))
        .map_err(|error| Failure::new(format!("Cannot read {name}: {error}."), "Check the path."))?;
    file::check_size(bytes.len())?;
    Ok(bytes)
}

/// For when a file's scenarios are not the one that was wanted.
pub(super) fn choice_needed(argument: &str, scenarios: &[Named]) -> Failure {
    let names: Vec<_> = scenarios.iter().map(|named| quoted(&named.name)).collect();
    Failure::new(
        format!("{argument} holds {} scenarios: {}.", names.len(), names.join(", ")),
        "Pick one with --name, or give --json alone to run them all.",
    )
}
