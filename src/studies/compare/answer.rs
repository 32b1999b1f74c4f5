//! What one model says to the question that is put to all of them.

use crate::models;
use crate::report::{Cell, Level, Report, Values, words};
use crate::run::{Failure, Run};
use crate::scenario::link;
use crate::studies::run_model;

pub struct Answer {
    link: String,
    paper: &'static str,
    pub report: Report,
}

impl Answer {
    /// `None` while the model's parts are unfinished, and if it has no answer that can be trusted. The page
    /// is told why, and of any warning that comes with an answer.
    pub fn ask(label: &str, link: String, run: &Run, page: &mut Report) -> Option<Self> {
        match Self::to(link, run) {
            Ok(answer) if answer.report.is_pending() => None,
            Ok(answer) if answer.report.is_withdrawn() => {
                page.warn(format!("{label} is left out. {}", answer.report.headline));
                None
            }
            Ok(answer) => {
                for notice in answer.report.notices.iter().filter(|notice| notice.level == Level::Warning) {
                    page.warn(format!("{label} comes with a warning on its own page: {}", notice.text));
                }
                Some(answer)
            }
            Err(failure) => {
                page.warn(format!("{label} has no answer. {}", failure.cause));
                None
            }
        }
    }

    fn to(link: String, run: &Run) -> Result<Self, Failure> {
        let paper = link::read(&link, models::SPECS)?.0.spec().about.paper;
        Ok(Self { report: run_model(&link, run)?, paper, link })
    }

    pub fn values(&self) -> &Values {
        &self.report.values
    }

    pub fn path(&self, id: &str) -> Vec<f64> {
        self.values().list(id).unwrap_or_default().to_vec()
    }

    pub fn cell(&self) -> Cell {
        Cell::Link { text: "Open the model".to_owned(), link: self.link.clone() }
    }
}

/// The source of a chart of these answers.
pub fn credit<'a>(answers: impl Iterator<Item = &'a Answer>) -> String {
    let mut papers: Vec<&str> = answers.map(|answer| answer.paper).collect();
    papers.dedup();
    format!("{}: {}", if papers.len() == 1 { "Model" } else { "Models" }, papers.join("; "))
}

/// "Korea and Spain".
pub fn countries<'a>(names: impl Iterator<Item = &'a str>) -> String {
    let mut names: Vec<&str> = names.collect();
    names.dedup();
    words::list(&names)
}
