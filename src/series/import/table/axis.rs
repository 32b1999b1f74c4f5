//! The period at each position along a table.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::bare::Verdict;
use super::candidate::Candidate;
use crate::series::import::cells::period::Stamp;
use crate::series::import::cells::timeline::{Undecided, resolve};
use crate::series::import::cells::unit::{Unit, counted, is_code, stamp_in};
use crate::series::import::cells::words::{FREQUENCY, folded};
use crate::series::import::collector::Collector;
use crate::series::import::grid::{Cell, Kind, Line};
use crate::series::import::obstacle::Obstacle;
use crate::series::import::{ImportError, Options, Question, Time};

pub struct Axis<'a> {
    pub line: Line<'a>,
    first: usize,
    /// The period at each position from the first on.
    times: Vec<Option<Time>>,
    /// What else is said at a position, as "Index" in "Index 2015K1".
    pub labels: HashMap<usize, &'a str>,
    /// Positions whose periods are of no use, such as half-years among quarters.
    pub skipped: HashSet<usize>,
    /// The line that says, position by position, what the frequency is.
    frequencies: Option<Line<'a>>,
}

impl<'a> Axis<'a> {
    /// `lines` are the others of its table.
    pub fn new(
        candidate: Candidate<'a>,
        lines: &[Line<'a>],
        options: &Options,
        collector: &mut Collector,
    ) -> Result<Self, ImportError> {
        let Candidate { line, stamps, labels, verdict, .. } = candidate;
        let (positions, mut stamps): (Vec<_>, Vec<_>) = stamps.into_iter().unzip();
        let first = positions[0];
        let frequencies = lines.iter().copied().find(|&line| gives_frequencies(line, &positions));
        let mut axis = Self { line, first, times: vec![], labels, skipped: HashSet::new(), frequencies };
        axis.obey_frequencies(&positions, &mut stamps);
        let timeline = resolve(&stamps, options.dates)
            .map_err(|Undecided(at)| ImportError::Ambiguous(Question::DateOrder(line.spot(positions[at]))))?;
        let odd: Vec<_> =
            timeline.odd.iter().map(|&(index, obstacle)| (positions[index], obstacle)).collect();
        for (&at, &time) in positions.iter().zip(&timeline.times) {
            if time.is_none() && odd.binary_search_by_key(&at, |&(at, _)| at).is_err() {
                return Err(ImportError::NotAPeriod(line.spot(at)));
            }
            axis.set(at, time);
        }
        axis.skip(line, &odd, collector)?;
        timeline.notice.into_iter().for_each(|notice| collector.notice(notice));
        let is_short = |(&at, stamp): (&usize, &Stamp)| {
            let written = line.get(at).map_or("", |cell| cell.text);
            !(matches!(stamp, Stamp::Season(_)) || written.contains('年'))
                && written.split(|c: char| !c.is_numeric()).all(|digits| digits.len() < 4)
        };
        if positions.iter().zip(&stamps).any(is_short) {
            collector.notice("Years of two digits were read as 1950 to 2049.");
        }
        if verdict == Verdict::Gapped {
            let spot = line.spot(first);
            collector.notice_of_place(format!(
                "The numbers from {spot} on were read as periods, though they have gaps."
            ));
        }
        Ok(axis)
    }

    /// The unit that the table declares for a position.
    pub fn unit(&self, at: usize) -> Option<Unit> {
        let text = self.frequencies?.get(at)?.text;
        Unit::coded(text).or_else(|| Unit::named(text))
    }

    fn obey_frequencies(&self, positions: &[usize], stamps: &mut [Stamp]) {
        let code = |(index, &at): (usize, &usize)| {
            let text =
                self.frequencies.and(self.line.get(at)).map(|cell| cell.text).filter(|text| is_code(text))?;
            Some((index, text, self.unit(at)?))
        };
        let codes: Vec<_> = positions.iter().enumerate().filter_map(code).collect();
        for declared in codes.iter().map(|code| code.2).collect::<BTreeSet<_>>() {
            let alike = codes.iter().filter(|code| code.2 == declared);
            let unit = counted(Some(declared), alike.clone().map(|code| code.1));
            for &(index, text, _) in alike {
                stamps[index] = stamp_in(text, unit).unwrap_or(stamps[index]);
            }
        }
    }

    /// Gives up the positions at which `line` shows an odd period. It is an error if that leaves none.
    pub fn skip(
        &mut self,
        line: Line,
        odd: &[(usize, Obstacle)],
        collector: &mut Collector,
    ) -> Result<(), ImportError> {
        let Some(&(example, obstacle)) = odd.first() else { return Ok(()) };
        for &(at, _) in odd {
            self.set(at, None);
            self.skipped.insert(at);
        }
        if self.times().next().is_none() {
            return Err(ImportError::obstacle(obstacle, line.spot(example)));
        }
        let (periods, spot) = (obstacle.periods(), line.spot(example));
        collector.notice_of_place(format!("The {periods}, such as {spot}, were left out."));
        Ok(())
    }

    pub fn first(&self) -> usize {
        self.first
    }

    pub fn len(&self) -> usize {
        self.times.len()
    }

    pub fn time(&self, at: usize) -> Option<Time> {
        *self.times.get(at.checked_sub(self.first)?)?
    }

    /// `at` is not before the first position.
    pub fn set(&mut self, at: usize, time: Option<Time>) {
        let offset = at - self.first;
        self.times.resize(self.times.len().max(offset + 1), None);
        self.times[offset] = time;
    }

    /// Each position that has a period.
    pub fn times(&self) -> impl Iterator<Item = (usize, Time)> + Clone {
        (self.first..).zip(&self.times).filter_map(|(at, time)| Some((at, (*time)?)))
    }

    /// The cells of a line that have a period.
    pub fn cells<'b>(&self, line: Line<'b>) -> impl Iterator<Item = Cell<'b>> + Clone {
        line.cells().filter(|cell| self.time(cell.at).is_some())
    }
}

/// A line of words such as "monthly", or of codes such as M under the heading "Frequency".
fn gives_frequencies(line: Line, positions: &[usize]) -> bool {
    let is_frequency = |text: &str| {
        if FREQUENCY.occurs_in(line.heading(positions[0])) {
            Unit::coded(text).or_else(|| Unit::named(text)).is_some()
        } else {
            text.len() > 4 && Unit::of_word(&folded(text)).is_some()
        }
    };
    let mut cells = positions.iter().take(20).filter_map(|&at| line.get(at)).peekable();
    cells.peek().is_some() && cells.all(|cell| cell.kind == Kind::Text && is_frequency(cell.text))
}
