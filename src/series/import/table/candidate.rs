//! Finding the line that holds a table's periods.

use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};

use super::bare::{Naming, Verdict, judge};
use crate::series::import::cells::period::{Stamp, labelled_stamp};
use crate::series::import::cells::unit::{Unit, counted, is_code, stamp_in};
use crate::series::import::cells::words::{OTHER_DATE, Vocabulary};
use crate::series::import::grid::{Kind, Line, View};
use crate::series::import::{Frequency, ImportError};

/// A row of periods is looked for among so many rows, and a line is given up after so many cells
/// without a period.
const SEARCH_DEPTH: usize = 200;

const BOUND: Vocabulary = Vocabulary("first last start end from to begin earliest latest");

/// A line that could be the axis.
#[derive(Clone)]
pub struct Candidate<'a> {
    pub line: Line<'a>,
    /// Positions, rising, and what is written there. Never empty.
    pub stamps: Vec<(usize, Stamp)>,
    /// What else a cell says, as "Index" in "Index 2015K1".
    pub labels: HashMap<usize, &'a str>,
    pub verdict: Verdict,
    merit: Merit,
}

/// Compared field by field.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Merit {
    /// It has several periods, and is not headed "Last update" or the like.
    is_credible: bool,
    /// Its heading or its spelling shows that these are periods and not amounts.
    is_evident: bool,
    distinct: usize,
    /// They are not half-years or financial years.
    is_usable: bool,
    is_named: bool,
    /// 2015Q1 says more than 2015-03-31.
    states_frequency: bool,
    by_column: bool,
    is_spelled: bool,
}

pub fn best<'a>(rows: View<'a>, columns: View<'a>) -> Result<Candidate<'a>, ImportError> {
    let first = rows.lines().next().ok_or(ImportError::Empty)?;
    let mut across: Vec<Candidate> = vec![];
    for candidate in rows.lines().take(SEARCH_DEPTH).filter_map(Candidate::across) {
        // Bare numbers beneath a row of periods are its values, whatever their label.
        let covers = |above: &Candidate| {
            above.merit.is_credible
                && above.is_sound()
                && candidate.stamps.iter().all(|&(at, _)| above.has_period(at))
        };
        if candidate.merit.is_spelled || !across.iter().any(covers) {
            across.push(candidate);
        }
    }
    let down: Vec<_> = columns.lines().filter_map(|line| Candidate::new(line, false)).collect();
    across.retain(|row| !row.describes_columns(&down));
    let (mut sound, mut doubtful): (Option<Candidate>, Option<Candidate>) = (None, None);
    for candidate in down.into_iter().chain(across) {
        let best = if candidate.is_sound() { &mut sound } else { &mut doubtful };
        *best = best.take().into_iter().chain([candidate]).min_by_key(|one| Reverse(one.merit));
    }
    let is_convincing = sound.as_ref().is_some_and(|best| best.merit.is_credible || best.merit.is_evident);
    match (sound, doubtful.filter(|_| !is_convincing)) {
        (_, Some(Candidate { verdict: Verdict::Doubtful(obstacle), line, stamps, .. })) => {
            Err(ImportError::obstacle(obstacle, line.spot(stamps[0].0)))
        }
        (Some(best), _) => Ok(best),
        _ => Err(ImportError::NoPeriods(first.spot(first.cells().next().map_or(0, |cell| cell.at)))),
    }
}

impl<'a> Candidate<'a> {
    fn across(line: Line<'a>) -> Option<Self> {
        let plain = Self::new(line, false);
        if plain.as_ref().is_some_and(|plain| plain.merit.is_credible && plain.is_sound()) {
            return plain;
        }
        Self::new(line, true).filter(|labelled| labelled.merit.is_credible && labelled.is_sound()).or(plain)
    }

    fn new(line: Line<'a>, labelled: bool) -> Option<Self> {
        let unit = unit_of(line);
        let (mut stamps, mut labels) = (vec![], HashMap::new());
        let (mut numbers, mut texts, mut spelled, mut misses) = (0, 0, 0, 0);
        let mut previous: Option<(&str, Option<Stamp>)> = None;
        for cell in line.cells() {
            let mut found = match previous {
                Some((text, found)) if text == cell.text => found,
                _ => stamp_in(cell.text, unit),
            };
            previous = Some((cell.text, found));
            if labelled
                && found.is_none()
                && let Some((label, stamp)) = labelled_stamp(cell.text)
            {
                labels.insert(cell.at, label);
                found = Some(stamp);
            }
            match found {
                Some(Stamp::Season(_)) if stamps.is_empty() => misses += 1,
                Some(stamp) => {
                    let is_year = matches!(stamp, Stamp::Known(time) if time.frequency == Frequency::Annual);
                    texts += usize::from(cell.kind == Kind::Text);
                    spelled += usize::from(cell.kind == Kind::Text && !is_year);
                    stamps.push((cell.at, stamp));
                }
                None => {
                    numbers += usize::from(cell.kind.is_number() && !stamps.is_empty());
                    misses += 1;
                }
            }
            if misses > SEARCH_DEPTH + stamps.len() && (numbers > stamps.len() || stamps.is_empty()) {
                return None;
            }
        }
        drop_lone_labels(&mut stamps, &labels);
        drop_sums_of_years(&mut stamps);
        let is_scattered = |stamps: &[(usize, Stamp)]| {
            line.split(stamps[0].0).1.split(stamps[stamps.len() - 1].0).0.cells().len() >= 2 * stamps.len()
        };
        // The day of the download may stand far above a short table.
        if stamps.len() > 2 && is_scattered(&stamps) && !is_scattered(&stamps[1..]) {
            stamps.remove(0);
        }
        let first = stamps.first()?.0;
        if numbers >= stamps.len() || is_scattered(&stamps) {
            return None;
        }
        let heading = line.heading(first);
        let naming = Naming::of(heading, line.by_column());
        let is_spelled = 2 * spelled > stamps.len();
        let written: Vec<_> = stamps.iter().map(|&(_, stamp)| stamp).collect();
        // "2015 [YR2015]" is no amount, and may have gaps.
        let vouched = if 2 * texts > stamps.len() { naming.max(Naming::Loose) } else { naming };
        let verdict = match written.iter().any(|stamp| matches!(stamp, Stamp::Season(_))) {
            _ if is_spelled => Verdict::Periods,
            // A year and one quarter: this line crosses the axis.
            true if naming == Naming::Nothing => Verdict::Amounts,
            _ => judge(&written, vouched),
        };
        if verdict == Verdict::Amounts {
            return None;
        }
        // A year that only leads its quarters is not a period of its own.
        let leads = |at: usize| matches!(written[at..], [Stamp::Known(time), Stamp::Season(_), ..] if time.frequency == Frequency::Annual);
        let distinct =
            (0..written.len()).filter(|&at| !leads(at)).map(|at| written[at]).collect::<HashSet<_>>().len();
        let is_other_date = OTHER_DATE.occurs_in(heading);
        let merit = Merit {
            is_credible: distinct > 1 && !is_other_date,
            is_evident: naming > Naming::Nothing || is_spelled,
            distinct,
            is_usable: !written.iter().all(|stamp| matches!(stamp, Stamp::Odd(..))),
            is_spelled,
            is_named: naming > Naming::Nothing && !is_other_date,
            states_frequency: matches!(written[0], Stamp::Known(time) if time.frequency != Frequency::Daily),
            by_column: line.by_column(),
        };
        Some(Self { line, stamps, labels, verdict, merit })
    }

    /// Whether this row is metadata, such as each series' first period, above a table with its periods down.
    fn describes_columns(&self, down: &[Self]) -> bool {
        let (first, written) = (self.stamps[0].0, self.stamps.iter().map(|&(_, stamp)| stamp));
        let is_above = |column: &Self| {
            column.merit.is_credible
                && column.is_sound()
                && column.stamps[1].0 > self.line.index + 1
                && !column.has_period(self.line.index)
        };
        down.iter().take_while(|column| column.line.index < first).any(is_above)
            && (BOUND.occurs_in(self.line.heading(first))
                || !matches!(
                    judge(&written.collect::<Vec<_>>(), Naming::Nothing),
                    Verdict::Periods | Verdict::Gapped
                ))
    }

    fn is_sound(&self) -> bool {
        matches!(self.verdict, Verdict::Periods | Verdict::Gapped)
    }

    /// The periods of a line that runs alongside this one, if it too has any.
    pub fn sibling(&self, line: Line<'a>) -> Option<Self> {
        if line.index == self.line.index {
            return Some(self.clone());
        }
        // Amounts can look like years, so bare numbers must repeat this line's heading or first period.
        let first = self.stamps[0].0;
        let cell = line.split(first).1.cells().next()?;
        let may_repeat_heading = self.merit.is_named || !(self.merit.is_spelled || line.by_column());
        let repeats = self.line.get(first).is_some_and(|own| own.text == cell.text)
            || (may_repeat_heading && line.heading(first) == self.line.heading(first));
        if cell.kind != Kind::Text && !repeats {
            return None;
        }
        Self::new(line, !self.labels.is_empty()).filter(|other| other.merit.is_credible && other.is_sound())
    }

    fn has_period(&self, at: usize) -> bool {
        self.stamps.binary_search_by_key(&at, |&(at, _)| at).is_ok()
    }

    /// Whether a line has a number at any of this one's periods.
    pub fn has_numbers(&self, line: Line) -> bool {
        line.cells().any(|cell| cell.kind.is_number() && self.has_period(cell.at))
    }

    /// Drops dates above the headings, such as the day of the download. They have no numbers beside them.
    pub fn drop_preamble(&mut self, rows: View) {
        let beside = |row| rows.line(row).cells().filter(|cell| cell.at != self.line.index);
        let has_number = |&(row, _): &(usize, Stamp)| beside(row).any(|cell| cell.kind.is_number());
        let Some(&(body, _)) = self.stamps.iter().find(|stamp| has_number(stamp)) else { return };
        let is_heading =
            |&row: &usize| !self.has_period(row) && beside(row).any(|cell| cell.kind == Kind::Text);
        if let Some(heading) = (self.stamps[0].0..body).rev().find(is_heading) {
            self.stamps.retain(|&(row, _)| row > heading);
        }
    }
}

/// What codes such as 202401 count in this line, by its heading or their own run.
fn unit_of(line: Line) -> Option<Unit> {
    let first = line.cells().take(SEARCH_DEPTH).find(|cell| is_code(cell.text))?;
    let heading = line.heading(first.at);
    let declared = Unit::named(heading).filter(|_| Naming::of(heading, line.by_column()) >= Naming::Unit);
    counted(declared, line.cells().map(|cell| cell.text))
}

/// In "Region 2007, Index 2015, Index 2016", the first heading names a classification and not a period.
fn drop_lone_labels(stamps: &mut Vec<(usize, Stamp)>, labels: &HashMap<usize, &str>) {
    let mut counts = HashMap::new();
    labels.values().for_each(|label| *counts.entry(label).or_insert(0) += 1);
    let recurs = |(at, _): &(usize, Stamp)| labels.get(at).is_none_or(|label| counts[label] > 1);
    stamps.drain(..stamps.iter().position(recurs).unwrap_or(0));
}

/// Five digits among years are not a date, but what a row of totals makes of them.
fn drop_sums_of_years(stamps: &mut Vec<(usize, Stamp)>) {
    let is_year = |(_, stamp): &&(usize, Stamp)| matches!(stamp, Stamp::Known(time) if time.frequency == Frequency::Annual);
    if 2 * stamps.iter().filter(is_year).count() > stamps.len() {
        stamps.retain(|(_, stamp)| !matches!(stamp, Stamp::Serial(_)));
    }
}
