//! Scenario files: named links, as JSON. They carry what is too long to send as a link.

use serde::{Deserialize, Serialize};

use crate::run::Failure;

const FORMAT: &str = "debtlab-scenarios";
const VERSION: u32 = 1;
/// In bytes.
pub const LARGEST: usize = 20_000_000;

/// A scenario in a file.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Named {
    /// As the user gave it.
    pub name: String,
    /// A fragment.
    pub link: String,
}

/// What every version starts with.
#[derive(Serialize, Deserialize)]
struct Header {
    format: String,
    version: u32,
}

#[derive(Deserialize)]
struct Body {
    scenarios: Vec<Named>,
}

/// The text of a file that holds these scenarios.
pub fn write(scenarios: &[Named]) -> String {
    format!("{:#}\n", serde_json::json!({ "format": FORMAT, "version": VERSION, "scenarios": scenarios }))
}

/// Refuses a file larger than [`LARGEST`], so that it need not be read.
pub fn check_size(bytes: usize) -> Result<(), Failure> {
    if bytes <= LARGEST {
        return Ok(());
    }
    Err(Failure::new(
        format!("The file is over the limit of {} MB for scenarios.", LARGEST / 1_000_000),
        "Check that it is a scenario file, or export fewer scenarios at a time.",
    ))
}

/// The names and links of a file. The links are not checked until they are opened.
pub fn read(bytes: &[u8]) -> Result<Vec<Named>, Failure> {
    check_size(bytes.len())?;
    let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    let unreadable = |why: String| {
        Failure::new(
            format!("This is not a whole scenario file: {why}."),
            "Export the scenario from the page again.",
        )
    };
    let header: Header = serde_json::from_slice(bytes).map_err(|error| unreadable(error.to_string()))?;
    if header.format != FORMAT {
        return Err(unreadable(format!("its format is not {FORMAT}")));
    }
    if header.version > VERSION {
        return Err(Failure::new(
            format!(
                "The scenario file is of version {}, and this program reads version {VERSION}.",
                header.version
            ),
            "Reload the page, or update debtlab.",
        ));
    }
    let body: Body = serde_json::from_slice(bytes).map_err(|error| unreadable(error.to_string()))?;
    Ok(body.scenarios)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_reads_back_and_a_cut_or_newer_one_says_so() {
        let scenarios = [Named { name: "Tight \"cap\"".into(), link: "#/ltv-cap?v=1&ltv_new=0.3".into() }];
        let file = write(&scenarios);
        assert_eq!(read(file.as_bytes()).unwrap(), scenarios);
        assert!(read(&file.as_bytes()[..60]).unwrap_err().cause.contains("not a whole scenario file"));
        let newer = file.replace("\"version\": 1", "\"version\": 2");
        assert!(read(newer.as_bytes()).unwrap_err().cause.contains("version 2"));
    }
}
