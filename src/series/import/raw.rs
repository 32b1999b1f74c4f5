//! Series as a file has them: at any frequency, and under the file's own names.

use serde::{Deserialize, Serialize};

use super::cells::words::tidy;
use super::{Frequency, Time};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Imported {
    /// In the file's order. Never empty.
    pub series: Vec<RawSeries>,
    /// What was inferred or left out, a sentence each.
    pub notices: Vec<String>,
    /// The text is not Unicode and does not name its encoding, so the names may be wrong.
    pub guessed_encoding: bool,
}

/// One part of a series' name: a heading, or a category of one dimension.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Label {
    pub text: String,
    /// Empty unless the file has a code that differs from the text.
    pub code: String,
}

impl Label {
    const LONGEST: usize = 300;

    pub(super) fn new(text: &str) -> Self {
        Self { text: tidy(text, Self::LONGEST), code: String::new() }
    }

    /// What it counts for against the limit on text. Even a short one has a cost.
    pub(super) fn bytes(&self) -> usize {
        16 + self.text.len() + self.code.len()
    }

    pub(super) fn coded(text: &str, code: &str) -> Self {
        let (label, code) = (Self::new(text), tidy(code, Self::LONGEST));
        match label.text.as_str() {
            "" => Self::new(&code),
            text if text == code => label,
            _ => Self { code, ..label },
        }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct RawSeries {
    pub labels: Vec<Label>,
    pub frequency: Frequency,
    /// The periods that the file lists, rising. Gaps take no room, however long.
    indices: Vec<i32>,
    /// NaN where missing, which halves the memory of a large file.
    values: Vec<f64>,
}

impl RawSeries {
    /// `points` are of one frequency, in rising order.
    pub(crate) fn new(labels: Vec<Label>, frequency: Frequency, points: &[(Time, Option<f64>)]) -> Self {
        let indices = points.iter().map(|(time, _)| time.index).collect();
        let values = points.iter().map(|(_, value)| value.unwrap_or(f64::NAN)).collect();
        Self { labels, frequency, indices, values }
    }

    /// The labels, then any codes in brackets: "Sweden, Households [SE, S14]".
    pub fn name(&self) -> String {
        let join = |part: fn(&Label) -> &str| {
            self.labels.iter().map(part).filter(|text| !text.is_empty()).collect::<Vec<_>>().join(", ")
        };
        let (texts, codes) = (join(|label| &label.text), join(|label| &label.code));
        if codes.is_empty() { texts } else { format!("{texts} [{codes}]") }
    }

    /// Every period that the file lists, oldest first.
    pub fn points(&self) -> impl DoubleEndedIterator<Item = (Time, Option<f64>)> + Clone {
        self.indices.iter().zip(&self.values).map(|(&index, &value)| {
            (Time { frequency: self.frequency, index }, value.is_finite().then_some(value))
        })
    }

    /// The periods that have a value, oldest first.
    pub fn observations(&self) -> impl DoubleEndedIterator<Item = (Time, f64)> + Clone {
        self.points().filter_map(|(time, value)| Some((time, value?)))
    }

    /// The first and last period that have a value.
    pub fn span(&self) -> Option<(Time, Time)> {
        Some((self.observations().next()?.0, self.observations().next_back()?.0))
    }

    /// The median distance between observations, in periods.
    pub fn usual_step(&self) -> i32 {
        let times = self.observations().map(|(time, _)| time.index);
        let mut steps: Vec<_> = times.clone().zip(times.skip(1)).map(|(from, to)| to - from).collect();
        steps.sort_unstable();
        steps.get(steps.len().saturating_sub(1) / 2).copied().unwrap_or(1)
    }

    pub fn frequency_name(&self) -> &'static str {
        match self.frequency {
            Frequency::Daily => match self.usual_step() {
                ..7 => "daily",
                7 => "weekly",
                _ => "irregular",
            },
            Frequency::Monthly => "monthly",
            Frequency::Quarterly => "quarterly",
            Frequency::Annual => "annual",
        }
    }
}

impl PartialEq for RawSeries {
    fn eq(&self, other: &Self) -> bool {
        self.labels == other.labels && self.points().eq(other.points())
    }
}
