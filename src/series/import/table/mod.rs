//! Finding the series in a grid whose layout is not declared.
//!
//! A table with periods down a column is the transpose of one with periods across a row, so both are read
//! as *lines* that run the way time does. One line is the [`axis`]. Each of the others holds values, or
//! labels that split the values into series (a long table), or nothing of use. The cells of a line that
//! come before the first period are its headings. Titles and footnotes fall outside all of these, and the
//! [`ledger`] reports any number that does.

mod axis;
mod bare;
mod candidate;
mod contents;
mod groups;
mod header;
mod headings;
mod keys;
mod ledger;
mod lines;
mod rest;
mod seasons;
mod values;

use super::cells::words::{SUMMARY, folded, names_the_values};
use super::collector::Collector;
use super::grid::{Grid, Line, View};
use super::limits::Limit;
use super::{ImportError, Options};
use axis::Axis;
use candidate::Candidate;
use headings::Headings;
use ledger::Ledger;
use lines::Sorted;
use values::Marks;

/// Notices of one kind, for one table.
const MOST_NOTICES: usize = 3;

pub fn read(grid: &Grid, options: &Options, collector: &mut Collector) -> Result<(), ImportError> {
    grid.view(|rows, columns| {
        let mut reader = Reader { grid, options, ledger: Ledger::new(grid), collector };
        let outcome = reader.read(rows, columns);
        // A sheet with no table is passed over without a word, but its numbers are not.
        if matches!(outcome, Ok(()) | Err(ImportError::NoPeriods(_) | ImportError::NoNumbers)) {
            reader.ledger.report(rows, reader.collector);
        }
        outcome
    })
}

struct Reader<'a> {
    grid: &'a Grid,
    options: &'a Options,
    ledger: Ledger,
    collector: &'a mut Collector,
}

impl Reader<'_> {
    fn read(&mut self, rows: View, columns: View) -> Result<(), ImportError> {
        let mut best = candidate::best(rows, columns)?;
        let (view, crossing) = if best.line.by_column() { (columns, rows) } else { (rows, columns) };
        if view.by_column {
            best.drop_preamble(rows);
            if self.collector.has_other_parts() && contents::lists_series(&best, columns) {
                return Err(ImportError::NoNumbers);
            }
        }
        let blocks = self.blocks(view, best);
        Limit::Parts.check(blocks.len())?;
        let mut tables = vec![];
        for (candidate, mut lines) in blocks {
            let mut axis = Axis::new(candidate, &lines, self.options, self.collector)?;
            self.ledger.enter(axis.cells(axis.line));
            seasons::join(&mut axis, &mut lines, &mut self.ledger, self.collector)?;
            rest::share_further_lines(&mut axis, &lines, crossing);
            tables.push((lines::sort(&lines, &axis, &mut self.ledger), axis));
        }
        if tables.iter().all(|(sorted, _)| sorted.values.is_empty()) {
            return Err(ImportError::NoNumbers);
        }
        let marks = Marks::of(&tables, self.options.decimal, self.grid.usual_mark);
        tables.into_iter().try_for_each(|(sorted, axis)| self.read_block(sorted, axis, crossing, &marks))
    }

    /// Tables side by side, or one above another, each with periods of its own.
    fn blocks<'a>(&mut self, view: View<'a>, best: Candidate<'a>) -> Vec<(Candidate<'a>, Vec<Line<'a>>)> {
        let axes: Vec<_> = view.lines().filter_map(|line| best.sibling(line)).collect();
        let mut blocks = vec![(axes.first().unwrap_or(&best).clone(), vec![])];
        let mut axes = axes.into_iter().peekable();
        let last_numbers =
            view.lines().filter(|&line| best.has_numbers(line)).last().map_or(0, |line| line.index);
        // Only numbers on both sides make a new table: a long one may simply give each period in two forms.
        let mut has_numbers = false;
        for line in view.lines() {
            match axes.next_if(|axis| axis.line.index == line.index) {
                Some(axis) if has_numbers && line.index < last_numbers => {
                    blocks.push((axis, vec![]));
                    has_numbers = false;
                }
                Some(_) => {}
                None => {
                    if let Some((axis, lines)) = blocks.last_mut() {
                        has_numbers |= line.index > axis.line.index && axis.has_numbers(line);
                        lines.push(line);
                    }
                }
            }
        }
        if let [(only, _)] = &mut blocks[..] {
            *only = best;
        }
        blocks
    }

    fn read_block(
        &mut self,
        sorted: Sorted,
        mut axis: Axis,
        crossing: View,
        marks: &Marks,
    ) -> Result<(), ImportError> {
        let (ledger, collector) = (&mut self.ledger, &mut *self.collector);
        collector.reserve(sorted.values.len(), axis.len())?;
        rest::account_for(&mut axis, &sorted, crossing, ledger, collector)?;
        collector.reserve(sorted.values.len(), axis.len())?;
        let mut headings = Headings::new(self.grid, crossing, &axis, &sorted)?;
        let sections = sorted.into_sections(&axis);
        let (is_one_section, mut remarks) = (sections.len() == 1, 0);
        for mut section in sections {
            let groups = groups::split(&mut section, &axis, ledger, collector)?;
            collector.reserve(section.values.len().saturating_mul(groups.len()), 0)?;
            report_unreadable(&section, &axis, ledger, collector);
            let is_one_line = is_one_section && section.values.len() == 1;
            for &line in &section.values {
                let mut heading = headings.of(line, ledger);
                // "Value" over the only column of a long table says nothing that the labels do not.
                let is_idle = |text: &str| names_the_values(text) || SUMMARY.has(&folded(text));
                if is_one_line && groups.iter().all(|group| !group.labels.is_empty()) {
                    heading.retain(|label| !is_idle(&label.text));
                }
                let readings = marks.read(line, &axis, collector)?;
                for group in &groups {
                    let remark =
                        group.remark(line, &readings, axis.first(), !is_one_line || groups.len() > 1)?;
                    if let Some(at) = remark.filter(|_| remarks < MOST_NOTICES) {
                        remarks += 1;
                        let spot = line.spot(at);
                        collector.notice_of_place(format!(
                            "{spot} was read as a remark on a series that has no value there."
                        ));
                    }
                    let (outer, inner) = if crossing.by_column {
                        (&heading, &group.labels)
                    } else {
                        (&group.labels, &heading)
                    };
                    collector
                        .add(&[&outer[..], inner].concat(), &group.points(line, &readings, axis.first())?)?;
                }
                ledger.enter(axis.cells(line));
            }
        }
        Ok(())
    }
}

fn report_unreadable(sorted: &Sorted, axis: &Axis, ledger: &mut Ledger, collector: &mut Collector) {
    for (line, spot) in sorted.unused.iter().filter_map(|&line| Some((line, lines::unreadable(line, axis)?)))
    {
        let kind = if line.by_column() { "column" } else { "row" };
        collector.notice_of_place(format!(
            "A {kind} was left out, since {spot} and most others in it are not numbers."
        ));
        ledger.enter(axis.cells(line));
    }
}
