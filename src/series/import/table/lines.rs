//! Which lines hold values and which hold labels.

use std::collections::HashSet;

use super::axis::Axis;
use super::ledger::Ledger;
use crate::series::import::Spot;
use crate::series::import::cells::period::stamp;
use crate::series::import::cells::words::{MONTH, QUARTER, REMARK, YEAR, folded, names_the_values};
use crate::series::import::grid::{Kind, Line};

/// Each list is in the order of the file.
#[derive(Default)]
pub struct Sorted<'a> {
    pub values: Vec<Line<'a>>,
    pub labels: Vec<Line<'a>>,
    /// Lines with a heading and nothing else, whose heading may cover the lines after them.
    pub bare: Vec<Line<'a>>,
    /// Lines of text that turned out to label nothing.
    pub unused: Vec<Line<'a>>,
}

pub fn sort<'a>(lines: &[Line<'a>], axis: &Axis, ledger: &mut Ledger) -> Sorted<'a> {
    let mut sorted = Sorted::default();
    let by_column = axis.line.by_column();
    // Rows above a blank one are titles, whatever they hold.
    let above = lines.iter().rev().filter(|line| line.index < axis.line.index);
    let top = above.fold(axis.line.index, |top, line| if line.index + 1 == top { line.index } else { top });
    for &line in lines.iter().filter(|line| by_column || line.index >= top) {
        if axis.cells(line).next().is_none() {
            sorted.bare.push(line);
        } else if holds_values(line, axis) {
            if repeats_the_period(line, axis) {
                ledger.enter(axis.cells(line));
            } else if by_column || line.index > axis.line.index {
                sorted.values.push(line);
            }
        } else if by_column || sorted.values.is_empty() {
            sorted.labels.push(line);
        } else {
            sorted.unused.push(line);
        }
    }
    let is_named = |line: &Line| names_the_values(line.heading(axis.first()));
    // Beside a column named as the values, and a label, numbers that recur are codes or scales.
    if by_column
        && !sorted.labels.is_empty()
        && sorted.values.iter().filter(|line| is_named(line)).count() == 1
    {
        let codes: Vec<_> = sorted
            .values
            .extract_if(.., |line| {
                !is_named(line) && (recurs(*line, axis) || REMARK.occurs_in(line.heading(axis.first())))
            })
            .collect();
        sorted.labels.extend(codes);
        sorted.labels.sort_by_key(|line| line.index);
    }
    sorted
}

fn holds_values(line: Line, axis: &Axis) -> bool {
    let texts = axis.cells(line).filter(|cell| cell.kind == Kind::Text);
    let Some(first_text) = texts.clone().next() else { return true };
    let is_before_periods = line.by_column() && line.index < axis.line.index;
    // Codes of which some are numbers, as for states and cities together.
    if is_before_periods && recurs(line, axis) {
        return false;
    }
    let numbers = axis.cells(line).filter(|cell| cell.kind.is_number());
    let flagged = texts.clone().filter_map(|cell| cell.unflagged());
    let (plain, flags, texts_in_all) =
        (numbers.clone().count(), flagged.clone().count(), texts.clone().count());
    // 55C is a code if it recurs down a column, and 5B is billions if no number is without it.
    let are_flags = flags > 0
        && !is_before_periods
        && (plain > 0 || !texts.clone().all(|cell| cell.text.ends_with('B')))
        && (!line.by_column()
            || flagged.clone().any(|cell| cell.kind != Kind::Number)
            || !recurs(line, axis));
    let flags = if are_flags { flags } else { 0 };
    // One remark, repeated for every period after a series has ended.
    let has_one_remark = || {
        texts.clone().all(|cell| cell.text == first_text.text)
            && 2 * numbers.clone().map(|cell| cell.text).collect::<HashSet<_>>().len() > plain.max(2)
    };
    plain + flags >= texts_in_all - flags || has_one_remark()
}

/// Codes recur, whereas an amount or a row number is new in most rows.
pub fn recurs(line: Line, axis: &Axis) -> bool {
    let texts = axis.cells(line).map(|cell| cell.text);
    2 * texts.clone().collect::<HashSet<_>>().len() <= texts.count().max(2)
}

/// A cell that shows an unused line to be amounts in a form that cannot be read, such as "12 bn".
pub fn unreadable(line: Line, axis: &Axis) -> Option<Spot> {
    let is_figure = |text: &str| {
        text.trim_start_matches(|c: char| !c.is_alphanumeric()).starts_with(|c: char| c.is_ascii_digit())
    };
    let figures = axis.cells(line).filter(|cell| is_figure(cell.text));
    let mut figures = figures.filter(|cell| cell.kind.is_number() || stamp(cell.text).is_none());
    let first = figures.next()?;
    figures.find(|cell| cell.text != first.text)?;
    axis.cells(line).find(|cell| cell.kind == Kind::Text).map(|cell| line.spot(cell.at))
}

/// A "Year" or "Month" column beside full periods.
fn repeats_the_period(line: Line, axis: &Axis) -> bool {
    let heading = folded(line.heading(axis.first()));
    let is_part = |text: &str, at| {
        let Some((number, time)) = text.parse::<i32>().ok().zip(axis.time(at)) else { return false };
        [time.month() / 12, time.month() % 12 + 1, time.month() % 12 / 3 + 1].contains(&number)
    };
    [YEAR, QUARTER, MONTH].iter().any(|words| words.has(&heading))
        && axis.cells(line).all(|cell| is_part(cell.text, cell.at))
}

impl<'a> Sorted<'a> {
    /// With periods across, a row of labels part-way down, such as a new unit, takes the place of the one like it
    /// for the rows below. Each stretch of values is returned with the labels that hold for it.
    pub fn into_sections(self, axis: &Axis) -> Vec<Self> {
        const MOST_LABELS: usize = 8;
        let heading = |line: Line<'a>| line.heading(axis.first());
        let positions = |line| axis.cells(line).map(|cell| cell.at);
        let mut sections = vec![Self { labels: self.labels, ..Self::default() }];
        let mut values = self.values.into_iter().peekable();
        for line in self.unused {
            let last = sections.len() - 1;
            let current = &mut sections[last];
            current.values.extend(std::iter::from_fn(|| values.next_if(|values| values.index < line.index)));
            let replaced = current.labels.iter().rposition(|&label| heading(label) == heading(line));
            let first = line.get(axis.first()).map_or("", |cell| cell.text);
            // A row of flags has single letters, here and there.
            let is_one_label =
                (first.len() > 1 || first == "%") && axis.cells(line).all(|cell| cell.text == first);
            let is_label = match replaced {
                Some(place) => is_one_label || positions(current.labels[place]).eq(positions(line)),
                None => is_one_label && heading(line).is_empty(),
            };
            if !is_label || values.peek().is_none() || current.labels.len() > MOST_LABELS {
                current.unused.push(line);
                continue;
            }
            let mut labels = current.labels.clone();
            match replaced {
                Some(place) => labels[place] = line,
                None => labels.push(line),
            }
            sections.push(Self { labels, ..Self::default() });
        }
        let last = sections.len() - 1;
        sections[last].values.extend(values);
        sections
    }
}
