//! What passes between the page and a worker. Both come from one build, so this is not a stored format.

use serde::{Deserialize, Serialize};

use super::bulk;
use crate::report::Report;
use crate::run::{Failure, Key, Ledger, Part, Share};
use crate::series::import;

#[derive(Debug, Serialize, Deserialize)]
pub enum Job {
    /// `learn` and `forget` first bring the worker's parts into line with the page's.
    Run {
        link: String,
        share: Share,
        #[serde(with = "bulk::parts")]
        learn: Vec<Part>,
        forget: Vec<Key>,
    },
    Import(import::Request),
}

#[derive(Debug, Serialize, Deserialize)]
pub enum Reply {
    /// Any number of these come before a job's answer.
    Progress {
        stage: String,
        fraction: f64,
    },
    Ran {
        result: Result<Box<Report>, Failure>,
        #[serde(with = "bulk::ledger")]
        ledger: Ledger,
    },
    Imported(import::Response),
}
