//! Files that are understood and still cannot be read. Each is an [`ImportError::Unsupported`] with a remedy
//! of its own.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Obstacle {
    HalfYears,
    /// Financial or school years, such as 2008/09.
    SplitYears,
    UnevenYears,
    DayCounts,
    /// Numbers beside the years that could be months, quarters or neither.
    UnknownSeasons,
}

impl Obstacle {
    const ALL: [Self; 5] =
        [Self::HalfYears, Self::SplitYears, Self::UnevenYears, Self::DayCounts, Self::UnknownSeasons];

    /// What the table's periods are.
    pub fn periods(self) -> &'static str {
        match self {
            Self::HalfYears => "half-years",
            Self::SplitYears => "years that are not calendar years",
            Self::UnevenYears => "unevenly spaced or unordered years with no heading",
            Self::DayCounts => "spreadsheet serial dates with no “date” heading",
            Self::UnknownSeasons => "years divided into numbered periods of unknown length",
        }
    }

    /// Completes "The file is …".
    pub fn describe(self, example: impl std::fmt::Display) -> String {
        format!("a table of {} ({example})", self.periods())
    }

    pub fn described_in(text: &str) -> Option<Self> {
        let periods = text.strip_prefix("a table of ")?;
        Self::ALL.into_iter().find(|obstacle| periods.starts_with(obstacle.periods()))
    }

    pub fn remedy(self) -> &'static str {
        match self {
            Self::HalfYears | Self::SplitYears => "Export it by month, quarter or calendar year.",
            Self::UnevenYears => "If they are years, write “year” in the cell before the first.",
            Self::DayCounts => {
                "If they are dates, format them as dates, or write “date” in the cell before the first."
            }
            Self::UnknownSeasons => "Head those numbers “quarter”, “month” or “week”.",
        }
    }
}
