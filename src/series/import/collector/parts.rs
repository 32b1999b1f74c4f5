//! The sheets of a workbook, or the files of an archive.

use std::collections::HashSet;
use std::ops::Range;

use super::Collector;
use crate::series::import::limits::Limit;
use crate::series::import::obstacle::Obstacle;
use crate::series::import::{ImportError, Label, RawSeries};

impl Collector {
    /// Reads each part. One that holds no table is passed over, and one with a fault is left out with a
    /// notice, unless no other gives any series.
    pub fn parts(
        &mut self,
        names: &[String],
        mut read: impl FnMut(usize, &mut Self) -> Result<(), ImportError>,
    ) -> Result<(), ImportError> {
        use ImportError::*;
        Limit::Parts.check(names.len())?;
        let (mut filled, mut fault, mut no_table) = (vec![], None, None);
        let (outer, first) = (self.part.clone(), self.series.len());
        for (index, name) in names.iter().enumerate() {
            let (start, label) = (self.series.len(), Label::new(name));
            self.part = if names.len() > 1 { Some(label.text.clone()) } else { outer.clone() };
            let outcome = read(index, self);
            self.part.clone_from(&outer);
            let Err(error) = outcome else {
                filled.push((label, start - first..self.series.len() - first));
                continue;
            };
            self.series.truncate(start);
            match error {
                Ambiguous(_) | TooLarge(_) => return Err(error),
                Empty | NoPeriods(_) | NoNumbers => no_table = no_table.or(Some(error)),
                Unsupported(ref what) if Obstacle::described_in(what).is_none() => {
                    no_table = no_table.or(Some(error));
                }
                _ => {
                    self.notice(format!("“{}” was left out. {error}", label.text));
                    fault = fault.or(Some(Within { part: label.text, error: Box::new(error) }));
                }
            }
        }
        if filled.is_empty() {
            return Err(fault.or(no_table).unwrap_or(Empty));
        }
        self.name_parts(first, filled);
        Ok(())
    }

    /// Drops any list of contents, and tells the other parts' series apart by the part's name.
    fn name_parts(&mut self, first: usize, mut filled: Vec<(Label, Range<usize>)>) {
        if filled.len() == 1 {
            return;
        }
        let series = self.series.split_off(first);
        let is_long = |one: &RawSeries| one.observations().nth(1).is_some();
        let known: HashSet<_> =
            series.iter().filter(|one| is_long(one)).flat_map(|one| &one.labels).collect();
        let is_contents = |series: &[RawSeries]| {
            let is_known = |one: &RawSeries| one.labels.iter().any(|label| known.contains(label));
            !series.iter().any(is_long) && series.iter().any(is_known)
        };
        for (label, _) in filled.extract_if(.., |(_, range)| is_contents(&series[range.clone()])) {
            self.notice(format!("“{}” was left out: it only lists series, with one date each.", label.text));
        }
        let (mut series, mut taken) = (series.into_iter(), 0);
        for (label, range) in &filled {
            for mut one in series.by_ref().skip(range.start - taken).take(range.len()) {
                if filled.len() > 1 {
                    one.labels.insert(0, label.clone());
                }
                self.series.push(one);
                taken = range.end;
            }
        }
    }
}
