//! The lines whose labels tell a long table's series apart.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::axis::Axis;
use crate::series::import::Time;
use crate::series::import::cells::words::plain;
use crate::series::import::grid::Line;

/// A label line, with a text for each period of the axis.
pub struct Key<'a> {
    pub line: Line<'a>,
    pub texts: Vec<&'a str>,
}

/// How a label that varies goes with the periods.
pub enum Bearing {
    /// It tells series apart, or is the same throughout.
    Series,
    /// It tells series apart that have a frequency each, and so share no period.
    Frequency,
    /// It is the period's name in words, or a note on it.
    Period,
    /// It holds for a stretch of periods and then gives way to another, as "Actual" to "Forecast". The position is
    /// that of the first change.
    Stretch(usize),
}

impl<'a> Key<'a> {
    /// `continues` says where a blank stands for the label above it, and is brought up to date.
    pub fn new(line: Line<'a>, axis: &Axis, continues: &mut [bool]) -> Self {
        let (mut cells, mut above) = (axis.cells(line).peekable(), "");
        let mut spellings = Spellings::default();
        let text = |((at, _), continues): ((usize, Time), &mut bool)| {
            match cells.next_if(|cell| cell.at == at) {
                Some(cell) => (above, *continues) = (spellings.first(cell.text), false),
                None if *continues => {}
                None => above = "",
            }
            above
        };
        Self { line, texts: axis.times().zip(continues).map(text).collect() }
    }

    pub fn bearing(&self, axis: &Axis) -> Bearing {
        let mut by_period = BTreeMap::new();
        let follows = self.texts.iter().any(|text| *text != self.texts[0])
            && axis
                .times()
                .zip(&self.texts)
                .all(|((at, time), text)| by_period.entry(time).or_insert((*text, at)).0 == *text);
        if !follows {
            return Bearing::Series;
        }
        let mut stretches: Vec<_> =
            by_period.iter().map(|(time, &(text, at))| (time.frequency, text, at)).collect();
        stretches.dedup_by_key(|stretch| stretch.1);
        let distinct = stretches.iter().map(|stretch| stretch.1).collect::<HashSet<_>>().len();
        let is_dated =
            |text: &str| text.as_bytes().windows(2).any(|pair| pair.iter().all(u8::is_ascii_digit));
        if distinct < stretches.len() {
            Bearing::Period
        } else if stretches.windows(2).all(|pair| pair[0].0 != pair[1].0) {
            Bearing::Frequency
        } else if 2 * distinct > by_period.len()
            || stretches.iter().any(|one| one.1.is_empty() || is_dated(one.1))
        {
            Bearing::Period
        } else {
            Bearing::Stretch(stretches[1].2)
        }
    }
}

/// Makes one label of "Debt", "DEBT" and "debt.". Accents count, as in Habo and Håbo, and so does the case
/// of a short code.
#[derive(Default)]
struct Spellings<'a> {
    seen: HashMap<&'a str, &'a str>,
    by_form: HashMap<String, &'a str>,
}

impl<'a> Spellings<'a> {
    fn first(&mut self, text: &'a str) -> &'a str {
        if text.len() <= 3 {
            return text;
        }
        let form = || plain(text).trim_end_matches('.').to_lowercase();
        self.seen.entry(text).or_insert_with(|| self.by_form.entry(form()).or_insert(text))
    }
}

/// A number for each period of the axis, the same for those of one series.
pub struct Partition {
    pub ids: Vec<u32>,
}

impl Partition {
    pub fn refined(&self, texts: &[&str]) -> Self {
        let mut ids = HashMap::new();
        let mut last = None;
        let id = |pair| match last {
            Some((known, id)) if known == pair => id,
            _ => {
                let next = ids.len() as u32;
                last.insert((pair, *ids.entry(pair).or_insert(next))).1
            }
        };
        Self { ids: self.ids.iter().copied().zip(texts.iter().copied()).map(id).collect() }
    }

    /// Whether each series has one text throughout.
    pub fn keeps(&self, texts: &[&str]) -> bool {
        self.refined(texts).ids == self.ids
    }

    /// How many positions repeat the period of an earlier one in their series.
    pub fn repeats(&self, axis: &Axis) -> usize {
        let mut pairs: Vec<_> =
            self.ids.iter().zip(axis.times()).map(|(&id, (_, time))| (id, time)).collect();
        pairs.sort_unstable();
        pairs.windows(2).filter(|pair| pair[0] == pair[1]).count()
    }
}
