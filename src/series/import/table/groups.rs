//! Splitting the positions of a long table into series, by their labels.

use super::axis::Axis;
use super::keys::{Bearing, Key, Partition};
use super::ledger::Ledger;
use super::lines::{Sorted, recurs};
use super::values::Reading;
use crate::series::import::cells::words::{OTHER_DATE, REMARK, folded};
use crate::series::import::collector::{Collector, Point};
use crate::series::import::grid::{Kind, Line};
use crate::series::import::limits::Limit;
use crate::series::import::{ImportError, Label, Time};

/// More label lines than this are not looked at.
const MOST_LABELS: usize = 64;

/// The positions that share their labels.
pub struct Group {
    pub labels: Vec<Label>,
    /// Periods and their positions, sorted.
    entries: Vec<(Time, usize)>,
}

impl Group {
    /// The group's share of a line's `readings`, which start at position `first`. A period may come
    /// twice only if its values agree.
    pub fn points(&self, line: Line, readings: &[Reading], first: usize) -> Result<Vec<Point>, ImportError> {
        let mut points: Vec<Point> = Vec::with_capacity(self.entries.len());
        for &(time, at) in &self.entries {
            let value = if let Reading::Number(value) = readings[at - first] { Some(value) } else { None };
            match points.last_mut().filter(|point| point.0 == time) {
                Some((_, kept)) if kept.is_none() => *kept = value,
                Some((_, kept)) if value.is_some() && value != *kept => {
                    return Err(ImportError::Repeated { spot: line.spot(at), time });
                }
                Some(_) => {}
                None => points.push((time, value)),
            }
        }
        Ok(points)
    }

    /// The position of a remark before the series' first number or after its last. Any other text is an error,
    /// as is a word or two in the table's very first or last period, where a value is more likely to be meant.
    pub fn remark(
        &self,
        line: Line,
        readings: &[Reading],
        first: usize,
        has_others: bool,
    ) -> Result<Option<usize>, ImportError> {
        let reading = |&(_, at): &(Time, usize)| readings[at - first];
        let is_number = |entry| matches!(reading(entry), Reading::Number(_));
        let span = self.entries.iter().position(is_number).zip(self.entries.iter().rposition(is_number));
        let mut remark = None;
        for (index, &(_, at)) in
            self.entries.iter().enumerate().filter(|(_, entry)| reading(entry) == Reading::Text)
        {
            let text = line.get(at).map_or("", |cell| cell.text);
            let is_prose = text.chars().filter(|c| c.is_alphabetic()).count()
                >= if text.is_ascii() { 4 } else { 2 }
                && (!text.contains(|c: char| c.is_ascii_digit())
                    || text.split_whitespace().count() > 2
                    || text.len() > 12);
            let periods_outside = match span {
                Some((start, _)) if index < start => start,
                Some((_, end)) if index > end => self.entries.len() - 1 - end,
                Some(_) => 0,
                None => self.entries.len(),
            };
            if !is_prose || periods_outside < if has_others { 1 } else { 2 } {
                return Err(ImportError::NotANumber(line.spot(at)));
            }
            remark.get_or_insert(at);
        }
        Ok(remark)
    }
}

/// Labels before the values name the series. Remarks, labels after the values and columns of numeric codes may
/// vary within a series, so they split it only while some period still comes twice.
pub fn split<'a>(
    sorted: &mut Sorted<'a>,
    axis: &Axis<'a>,
    ledger: &mut Ledger,
    collector: &mut Collector,
) -> Result<Vec<Group>, ImportError> {
    let (mut keys, mut spare) = leading_keys(sorted, axis, collector);
    let count = axis.times().count();
    let whole = Partition { ids: vec![0; count] };
    let mut partition = keys.iter().fold(whole, |partition, key| partition.refined(&key.texts));
    let mut repeats = partition.repeats(axis);
    let last_values = sorted.values.last().map_or(0, |line| line.index);
    let is_code = |line: &&Line| {
        line.by_column()
            && line.index < if repeats > 0 { last_values } else { axis.line.index.min(last_values) }
            && axis.cells(**line).all(|cell| cell.kind == Kind::Number)
            && recurs(**line, axis)
    };
    spare.extend(sorted.values.iter().take(MOST_LABELS).filter(is_code));
    let mut idle = vec![];
    for key in spare.into_iter().map(|line| Key::new(line, axis, &mut vec![false; count])) {
        let finer =
            (repeats > 0).then(|| partition.refined(&key.texts)).map(|finer| (finer.repeats(axis), finer));
        match finer.filter(|(left, _)| *left < repeats) {
            Some(finer) => {
                (repeats, partition) = finer;
                keys.push(key);
            }
            None => idle.push(key),
        }
    }
    let has_labels = !keys.is_empty();
    for key in idle.into_iter().filter(|key| adds_to_names(key, sorted, axis, has_labels)) {
        if partition.keeps(&key.texts) || matches!(key.bearing(axis), Bearing::Frequency) {
            partition = partition.refined(&key.texts);
            keys.push(key);
        }
    }
    // Rows keep their order, since one part-way down has taken another's place.
    if axis.line.by_column() {
        keys.sort_by_key(|key| key.line.index);
    }
    keys.iter().for_each(|key| ledger.enter(axis.cells(key.line)));
    let is_key = |line: &Line| keys.iter().any(|key| key.line.index == line.index);
    sorted.values.retain(|line| !is_key(line));
    sorted.unused.extend(sorted.labels.iter().filter(|line| !is_key(line)));
    gather(&partition, &keys, axis)
}

/// The keys that always count, and the other label lines.
fn leading_keys<'a>(
    sorted: &Sorted<'a>,
    axis: &Axis<'a>,
    collector: &mut Collector,
) -> (Vec<Key<'a>>, Vec<Line<'a>>) {
    let mut values = sorted.values.iter().map(|line| line.index);
    let first_values =
        values.clone().find(|&index| index > axis.line.index).or(values.next_back()).unwrap_or(0);
    let (mut keys, mut spare) = (vec![], vec![]);
    if !axis.labels.is_empty() {
        let texts = axis.times().map(|(at, _)| axis.labels.get(&at).copied().unwrap_or("")).collect();
        keys.push(Key { line: axis.line, texts });
    }
    // A blank continues the label above it only if all labels before it are blank too, as in an outline.
    let mut continues = vec![true; axis.times().count()];
    for &line in sorted.labels.iter().take(MOST_LABELS) {
        let is_title = folded(line.heading(axis.first())).starts_with("title");
        if is_remark(line, axis) || (line.index > first_values && !is_title) {
            spare.push(line);
            continue;
        }
        let key = Key::new(line, axis, &mut continues);
        match key.bearing(axis) {
            Bearing::Series | Bearing::Frequency => keys.push(key),
            Bearing::Period => {}
            Bearing::Stretch(at) => {
                let spot = line.spot(at);
                collector.notice_of_place(format!("The label changes to {spot}, but no period comes twice, so the series was not split there."));
            }
        }
    }
    if !axis.line.by_column() {
        keys.sort_by_key(|key| key.line.index.min(axis.line.index + 1));
    }
    (keys, spare)
}

fn is_remark(line: Line, axis: &Axis) -> bool {
    line.by_column() && [REMARK, OTHER_DATE].iter().any(|words| words.occurs_in(line.heading(axis.first())))
}

/// Whether a line that splits no series still belongs in their names: a numeric code before the periods of a long
/// table, or words after the values. Words between value columns belong to one of those alone.
fn adds_to_names(key: &Key, sorted: &Sorted, axis: &Axis, has_labels: bool) -> bool {
    let line = key.line;
    if is_remark(line, axis) || !line.by_column() {
        return false;
    }
    if line.index < axis.line.index {
        return has_labels;
    }
    let has_numbers = |line: &&Line| axis.cells(**line).any(|cell| cell.kind.is_number());
    let mut values = sorted.values.iter().filter(has_numbers).map(|line| line.index);
    let (first, last) = (values.next().unwrap_or(0), values.next_back());
    let between = first..last.unwrap_or(first);
    let is_headed = !line.heading(axis.first()).is_empty() || axis.first() == 0;
    is_headed
        && line.index > between.end
        && !sorted.labels.iter().any(|label| between.contains(&label.index))
        && axis.cells(line).any(|cell| cell.kind == Kind::Text && (cell.text.len() > 1 || cell.text == "%"))
}

fn gather(partition: &Partition, keys: &[Key], axis: &Axis) -> Result<Vec<Group>, ImportError> {
    let (mut groups, mut bytes) = (Vec::<Group>::new(), 0);
    for (row, ((at, time), &id)) in axis.times().zip(&partition.ids).enumerate() {
        if id as usize == groups.len() {
            let texts = keys.iter().map(|key| key.texts[row]).filter(|text| !text.is_empty());
            let mut labels: Vec<_> = texts.map(Label::new).collect();
            labels.dedup();
            bytes += labels.iter().map(Label::bytes).sum::<usize>();
            Limit::Series.check(groups.len() + 1).and(Limit::TextBytes.check(bytes))?;
            groups.push(Group { labels, entries: vec![] });
        }
        groups[id as usize].entries.push((time, at));
    }
    groups.iter_mut().for_each(|group| group.entries.sort_unstable());
    Ok(groups)
}
