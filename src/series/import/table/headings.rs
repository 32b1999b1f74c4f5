//! The names of the value lines, from the rows above them or the columns beside them.

use std::collections::{HashMap, HashSet};
use std::iter::Peekable;
use std::vec;

use super::axis::Axis;
use super::header::{self, Header, MOST_LEVELS};
use super::ledger::Ledger;
use super::lines::Sorted;
use crate::series::import::cells::words::{REMARK, Vocabulary};
use crate::series::import::grid::{Grid, Kind, Line, View};
use crate::series::import::{ImportError, Label};

const UNIT: Vocabulary = Vocabulary("thousands millions billions percent percentage cent");

pub struct Headings<'a> {
    /// The positions of the headings, outermost first, and what each said on the line before.
    levels: Vec<(usize, Option<&'a str>)>,
    bare: Peekable<vec::IntoIter<Line<'a>>>,
    legend: HashMap<&'a str, &'a str>,
    declared_legend: &'a HashMap<String, String>,
    /// Whether the subheadings between the rows give their units, or alone tell them apart. Otherwise a row with
    /// no numbers is as likely to be an empty series.
    needs_subheadings: bool,
    subheading: Option<&'a str>,
}

impl<'a> Headings<'a> {
    pub fn new(
        grid: &'a Grid,
        crossing: View<'a>,
        axis: &Axis<'a>,
        sorted: &Sorted<'a>,
    ) -> Result<Self, ImportError> {
        let Header { rows: levels, legend } = if crossing.by_column {
            Header { rows: label_columns(crossing, axis, sorted), ..Header::default() }
        } else {
            header::find(crossing, axis, sorted)?
        };
        let is_inside = |line: &Line| line.index > axis.line.index;
        let bare: Vec<_> = sorted.bare.iter().copied().filter(is_inside).collect();
        let (mut seen, last) = (HashSet::new(), sorted.values.last().map_or(0, |line| line.index));
        let label = |line: &Line<'a>| Some(line.get(levels[0])?.text);
        let needs_subheadings = crossing.by_column
            && levels.len() == 1
            && (sorted.values.iter().filter_map(label).any(|text| !seen.insert(text))
                || bare
                    .iter()
                    .filter(|line| line.index < last)
                    .filter_map(label)
                    .filter(|text| UNIT.occurs_in(text))
                    .count()
                    > 1);
        Ok(Self {
            levels: levels.into_iter().map(|at| (at, None)).collect(),
            bare: bare.into_iter().peekable(),
            legend,
            declared_legend: &grid.legend,
            needs_subheadings,
            subheading: None,
        })
    }

    /// To be called for each value line in turn.
    pub fn of(&mut self, line: Line<'a>, ledger: &mut Ledger) -> Vec<Label> {
        while let Some(bare) = self.bare.next_if(|bare| bare.index < line.index) {
            self.enter(bare);
            if self.needs_subheadings {
                self.subheading = self.levels[0].1.or(self.subheading);
            }
        }
        self.enter(line);
        ledger.enter(self.levels.iter().filter_map(|&(at, _)| line.get(at)));
        let texts = self.subheading.into_iter().chain(self.levels.iter().filter_map(|&(_, text)| text));
        let label = |text: &str| {
            let meaning =
                self.legend.get(text).copied().or(self.declared_legend.get(text).map(String::as_str));
            meaning.map_or_else(|| Label::new(text), |meaning| Label::coded(meaning, text))
        };
        let is_label = |text: &&str| text.contains(|c: char| c.is_alphanumeric() || c == '%');
        let mut labels: Vec<_> = texts.filter(is_label).map(label).collect();
        labels.dedup();
        labels
    }

    /// Blank outer headings carry on from the line before, as merged cells do.
    fn enter(&mut self, line: Line<'a>) {
        let innermost = self.levels.len().saturating_sub(1);
        let outermost = self.levels.iter().position(|&(at, _)| line.get(at).is_some()).unwrap_or(innermost);
        for (at, text) in &mut self.levels[outermost..] {
            *text = line.get(*at).map(|cell| cell.text);
        }
    }
}

/// The columns before the periods or, failing any, those after them.
fn label_columns(columns: View, axis: &Axis, sorted: &Sorted) -> Vec<usize> {
    let has_labels = |column: &Line| {
        let heading = column.get(axis.line.index).map_or("", |cell| cell.text);
        let cells = || sorted.values.iter().filter_map(|line| column.get(line.index));
        // Numbers under what looks like a period are the values of a mistyped or unusable one.
        let are_values = heading.chars().filter(char::is_ascii_digit).count() > 2
            && heading.chars().filter(|c| c.is_alphabetic()).count() <= 3
            && cells().all(|cell| cell.kind != Kind::Text);
        !REMARK.occurs_in(heading) && !are_values && column.split(axis.line.index + 1).1.cells().len() > 0
    };
    let before = columns.lines().take_while(|column| column.index < axis.first());
    let chosen = |side: &mut dyn Iterator<Item = Line>| -> Vec<_> {
        side.take(4 * MOST_LEVELS).filter(has_labels).take(MOST_LEVELS).map(|column| column.index).collect()
    };
    let mut after = columns.lines().filter(|column| column.index >= axis.first() + axis.len());
    Some(chosen(&mut before.into_iter()))
        .filter(|found| !found.is_empty())
        .unwrap_or_else(|| chosen(&mut after))
}
