//! Which imported series plays which role.

mod words;

use std::cmp::Reverse;

use super::cells::words::folded;
use super::{Frequency, RawSeries};
use crate::series::Role;
use words::{has_phrase, is_change, is_rate_or_ratio, wants_amount_owed};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Suggestion {
    /// A place in the list of series.
    pub series: usize,
    /// The series is named as the role is, and no other is: there is nothing to ask.
    pub is_certain: bool,
}

/// A series' names, made ready to compare.
struct Entry<'a> {
    series: &'a RawSeries,
    /// Folded, with a space at either end so that the start of a word can be matched.
    name: String,
    /// Each label and code, folded and without spaces.
    parts: Vec<String>,
}

fn squeezed(text: &str) -> String {
    folded(text).replace(' ', "")
}

impl<'a> Entry<'a> {
    fn new(series: &'a RawSeries) -> Self {
        let parts = series.labels.iter().flat_map(|label| [&label.text, &label.code]);
        // "debt (SEK million)" is still debt.
        let parts = parts.filter_map(|part| part.split(['(', '[']).next()).map(squeezed);
        Self {
            series,
            name: searchable(&series.name()),
            parts: parts.filter(|part| !part.is_empty()).collect(),
        }
    }

    fn suits(&self, role: &Role) -> bool {
        self.series.span().is_some() && (role.accepts_annual || self.series.frequency != Frequency::Annual)
    }

    /// Whether this is a rate or a ratio, where the role is an amount owed.
    fn would_mislead(&self, role: &Role) -> bool {
        wants_amount_owed(role) && is_rate_or_ratio(&self.series.name())
    }

    /// Whether the text is, to the letter, one of its codes or labels, or all its codes as an SDMX key.
    fn has_code(&self, text: &str) -> bool {
        let labels = &self.series.labels;
        let codes =
            || labels.iter().map(|label| if label.code.is_empty() { &*label.text } else { &*label.code });
        let in_brackets = |label: &str| {
            label.split(['(', '[']).skip(1).any(|rest| rest.split([')', ']']).next() == Some(text))
        };
        labels.iter().any(|label| label.code == text || label.text == text || in_brackets(&label.text))
            || (text.contains('.') && text.split('.').eq(codes().take(text.split('.').count())))
    }

    /// Quarterly is best and annual worst.
    fn convenience(&self) -> Option<Frequency> {
        Some(self.series.frequency).filter(|&frequency| frequency != Frequency::Annual)
    }

    /// The length of the hints found in the name, since a long one says more.
    fn likeness(&self, hints: &[String]) -> usize {
        let is_found = |hint: &&String| has_phrase(&self.name, hint);
        let worth =
            |hint: &String| hint.len() * if self.parts.contains(&hint.replace(' ', "")) { 8 } else { 4 };
        let likeness: usize = hints.iter().filter(is_found).map(worth).sum();
        if likeness > 0 && is_change(&self.name) { likeness / 4 } else { likeness }
    }
}

/// A name in the form that [`matches`] takes.
pub fn searchable(name: &str) -> String {
    format!(" {} ", folded(name))
}

/// Whether a name has every word of a query, both made [`searchable`]. The last word may be unfinished, as in a
/// search box, unless it is a number.
pub fn matches(name: &str, query: &str) -> bool {
    let mut words = query.split_whitespace();
    let is_begun =
        |word: &str| !word.starts_with(|c: char| c.is_numeric()) && name.contains(&format!(" {word}"));
    words.next_back().is_none_or(|last| is_begun(last) || has_phrase(name, last))
        && words.all(|word| has_phrase(name, word))
}

/// A suggestion for each role, in their order. No series is suggested twice.
pub fn suggest(roles: &[Role], series: &[&RawSeries]) -> Vec<Option<Suggestion>> {
    let entries: Vec<_> = series.iter().map(|series| Entry::new(series)).collect();
    let mut suggestions: Vec<_> = roles.iter().map(|role| by_name(role, &entries)).collect();
    let mut likely = vec![];
    for (place, role) in roles.iter().enumerate().filter(|&(place, _)| suggestions[place].is_none()) {
        let mut hints: Vec<_> =
            role.hints.iter().chain([&role.key, &role.label]).map(|hint| folded(hint)).collect();
        hints.sort();
        hints.dedup();
        for (series, entry) in entries.iter().enumerate().filter(|(_, entry)| entry.suits(role)) {
            let likeness = entry.likeness(&hints);
            let is_flow =
                || wants_amount_owed(role) && entry.series.observations().any(|(_, value)| value < 0.0);
            if likeness > 0 && !entry.would_mislead(role) && !is_flow() {
                likely.push((Reverse((likeness, entry.convenience())), series, place));
            }
        }
    }
    likely.sort_unstable();
    for (_, series, place) in likely {
        if suggestions[place].is_none() && suggestions.iter().flatten().all(|taken| taken.series != series) {
            suggestions[place] = Some(Suggestion { series, is_certain: false });
        }
    }
    suggestions
}

/// The series with the role's key as its whole name or, failing that, as one of its labels or codes.
fn by_name(role: &Role, entries: &[Entry]) -> Option<Suggestion> {
    let key = squeezed(role.key);
    let named = || {
        entries
            .iter()
            .enumerate()
            .filter(|(_, entry)| entry.parts.contains(&key) && !entry.would_mislead(role))
    };
    let rank = |entry: &Entry| (entry.series.span().is_some(), entry.parts.len() == 1, entry.convenience());
    let (series, best) = named().min_by_key(|(_, entry)| Reverse(rank(entry)))?;
    best.series.span()?;
    let is_certain = named().filter(|(_, entry)| rank(entry) == rank(best)).count() == 1;
    Some(Suggestion { series, is_certain })
}

/// The series that a user may mean by `text`: those with it as their name, failing that as a label or
/// code, failing that with its words in their name: together, or else apart.
pub fn find(text: &str, series: &[&RawSeries]) -> Vec<usize> {
    let entries: Vec<_> = series.iter().map(|series| Entry::new(series)).collect();
    let (query, part) = (searchable(text), squeezed(text));
    let tests: [&dyn Fn(&Entry) -> bool; 7] = [
        &|entry| entry.series.name() == text,
        &|entry| entry.series.labels.iter().any(|label| label.code == text && !text.is_empty()),
        &|entry| entry.name == query,
        &|entry| entry.has_code(text),
        &|entry| entry.parts.contains(&part),
        &|entry| entry.name.contains(&query),
        &|entry| query.split_whitespace().all(|word| has_phrase(&entry.name, word)),
    ];
    let passing =
        |test: &dyn Fn(&Entry) -> bool| (0..entries.len()).filter(|&at| test(&entries[at])).collect();
    let mut found: Vec<usize> =
        tests.into_iter().map(passing).find(|found: &Vec<_>| !found.is_empty()).unwrap_or_default();
    // One series given at several frequencies is not a choice to put to the user.
    if let Some(&best) = found.iter().max_by_key(|&&at| entries[at].convenience()) {
        let best = &entries[best];
        found.retain(|&at| entries[at].name != best.name || entries[at].convenience() == best.convenience());
    }
    found
}
