//! Why a file gave no series.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::cells::words::tidy;
use super::limits::Limit;
use super::obstacle::Obstacle;
use super::{Question, Time};

/// Text in a file, and where it is. Rows and columns count from 1.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Spot {
    pub row: u32,
    pub column: u32,
    pub text: String,
}

impl Spot {
    pub(super) fn new(row: u32, column: u32, text: &str) -> Self {
        Self { row, column, text: tidy(text, 60) }
    }
}

impl fmt::Display for Spot {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "“{}” in row {}, column {}", self.text, self.row, self.column)
    }
}

/// The message is the cause; [`remedy`](Self::remedy) says what to do.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, thiserror::Error)]
pub enum ImportError {
    #[error("{0}")]
    Ambiguous(Question),
    #[error("The file is empty.")]
    Empty,
    #[error("The file is over the limit of {0}.")]
    TooLarge(Limit),
    #[error("The file is {0}, which cannot be read.")]
    Unsupported(String),
    #[error("The {format} is damaged: {detail}.")]
    Damaged { format: String, detail: String },
    #[error("“{0}” is not a known encoding.")]
    UnknownEncoding(String),
    #[error("No row or column of periods was found. The table starts with {0}.")]
    NoPeriods(Spot),
    #[error("No dimension of the table holds periods.")]
    NoTimeDimension,
    #[error("The file has no numbers that belong to a period.")]
    NoNumbers,
    #[error("{0} is not a number.")]
    NotANumber(Spot),
    #[error("{0} has another decimal mark than the numbers around it.")]
    MixedMarks(Spot),
    #[error("{0} is not a period.")]
    NotAPeriod(Spot),
    #[error("{0} lies outside the table's headings.")]
    Stray(Spot),
    #[error("{spot} is a second, different value for {time}.")]
    Repeated { spot: Spot, time: Time },
    #[error("In “{part}”: {error}")]
    Within { part: String, error: Box<ImportError> },
}

impl ImportError {
    pub(super) fn damaged(format: &str, detail: impl fmt::Display) -> Self {
        Self::Damaged { format: format.to_owned(), detail: tidy(&detail.to_string(), 200) }
    }

    pub(super) fn obstacle(obstacle: Obstacle, example: impl fmt::Display) -> Self {
        Self::Unsupported(obstacle.describe(example))
    }

    pub fn remedy(&self) -> &'static str {
        match self {
            Self::Ambiguous(_) => "Say which is meant.",
            Self::Empty | Self::Damaged { .. } => "Download or export it again.",
            Self::TooLarge(_) => "Export fewer series or a shorter span.",
            Self::Unsupported(what) => Obstacle::described_in(what)
                .map_or("Save it as CSV, xlsx, PC-Axis or JSON-stat.", Obstacle::remedy),
            Self::UnknownEncoding(_) => "Use a name such as utf-8, windows-1252 or euc-kr.",
            Self::NoPeriods(_) | Self::NoTimeDimension | Self::NotAPeriod(_) => {
                "Write periods as 2015, 2015Q1, 2015-03 or 2015-02-18."
            }
            Self::NoNumbers => "Check that the export holds data as well as headings.",
            Self::NotANumber(_) => "Correct the cell, or empty it if the value is missing.",
            Self::MixedMarks(_) => "Write all numbers with the same decimal mark.",
            Self::Stray(_) => "Give it a heading and a period, or check the row for a separator too many.",
            Self::Repeated { .. } => "Remove one of them, or add a label that tells the series apart.",
            Self::Within { error, .. } => error.remedy(),
        }
    }
}
