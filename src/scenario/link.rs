//! Links: `#/ltv-cap?v=1&ltv_new=0.45&economy=closed`. The format is set out in docs/links.md.

use std::collections::BTreeSet;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use super::{Scenario, Spec, TimeRange, packed};
use crate::run::{Failure, quoted};

/// Under one version, keys and defaults never change meaning.
pub const VERSION: u32 = 1;
/// The longest link that is read, in bytes.
pub const LONGEST: usize = 500_000;
/// The longest link that mail and chat programs can be trusted to pass on whole.
pub const LONGEST_TO_SHARE: usize = 8_000;
/// More problems than this are of no help to a reader.
const MOST_PROBLEMS: usize = 8;

const HELD: &str = "held.";
const SERIES: &str = "series";
const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'-').remove(b'_').remove(b'.').remove(b',').remove(b':').remove(b'~');

/// Reads a whole address, or only its fragment. What cannot be used is left at its default and listed
/// as a problem; only a link that is too long or names no model gives no scenario at all.
pub fn read(link: &str, specs: &[&'static Spec]) -> Result<(Scenario, Vec<Failure>), Failure> {
    if link.len() > LONGEST {
        return Err(Failure::new(
            format!("The link has {} characters, and the limit is {LONGEST}.", link.len()),
            "Use fewer or shorter series.",
        ));
    }
    let (route, query) = split(link);
    let spec = specs.iter().find(|spec| spec.route == route).ok_or_else(|| unknown_route(route, specs))?;
    let mut reader = Reader { scenario: Scenario::new(spec), held: None, seen: BTreeSet::new() };
    let mut problems = vec![];
    for pair in query.split('&').filter(|pair| !pair.is_empty()) {
        if let Err(problem) = reader.take(pair) {
            problems.push(problem);
        }
        if problems.len() == MOST_PROBLEMS {
            break;
        }
    }
    Ok((reader.finish(), problems))
}

/// The route and the query of a link.
pub fn split(link: &str) -> (&str, &str) {
    let fragment = link.split_once('#').map_or(link, |(_, fragment)| fragment).trim();
    let (path, query) = fragment.split_once('?').unwrap_or((fragment, ""));
    (path.trim_matches('/'), query)
}

/// The fragment, from its `#` on.
pub fn write(scenario: &Scenario) -> String {
    let mut link = format!("#/{}?v={VERSION}", scenario.spec.route);
    if *scenario.view != scenario.spec.views[0] {
        link += &format!("&view={}", scenario.view.key);
    }
    if scenario.range != TimeRange::default() {
        link += &format!("&{}={}", TimeRange::KEY, scenario.range);
    }
    link += &pairs(scenario, "");
    if let Some(held) = &scenario.held {
        link += &format!("&{HELD}v={VERSION}{}", pairs(held, HELD));
        if held.own_data != scenario.own_data {
            link += &format!("&{HELD}{SERIES}={}", packed::pack(&held.own_data));
        }
    }
    if !scenario.own_data.is_empty() {
        link += &format!("&{SERIES}={}", packed::pack(&scenario.own_data));
    }
    link
}

/// For paper and citations, where packed series are of no use and must not go unnoticed: a link as
/// [`write()`] gives it, with a remark in place of the user's own series.
pub fn without_own_data(link: &str) -> String {
    match [HELD, ""].iter().find_map(|prefix| link.find(&format!("&{prefix}{SERIES}="))) {
        Some(end) => format!("{} (with the user's own data, which this address leaves out)", &link[..end]),
        None => link.to_owned(),
    }
}

/// In the order declared.
fn pairs(scenario: &Scenario, prefix: &str) -> String {
    let mut unwritten = scenario.values.clone();
    let declared = scenario.spec.groups.iter().flat_map(|group| group.params);
    let given = declared.filter_map(|param| unwritten.remove_entry(param.key()));
    given.map(|(key, value)| format!("&{prefix}{key}={}", utf8_percent_encode(&value, ESCAPED))).collect()
}

struct Reader {
    scenario: Scenario,
    held: Option<Scenario>,
    seen: BTreeSet<String>,
}

impl Reader {
    fn take(&mut self, pair: &str) -> Result<(), Failure> {
        let decoded = |text| percent_decode_str(text).decode_utf8_lossy();
        let (key, value) = pair.split_once('=').filter(|(_, value)| !value.is_empty()).ok_or_else(|| {
            Failure::new(
                format!("The link gives no value for {}, so it may have been cut off.", quoted(pair)),
                "Copy the whole link again, or set the value on the page.",
            )
        })?;
        let (key, value) = (decoded(key), decoded(value));
        if !self.seen.insert(key.to_string()) {
            return Err(Failure::new(
                format!("The link gives {} twice.", quoted(&key)),
                "Remove one of them.",
            ));
        }
        let spec = self.scenario.spec;
        let (target, key) = match key.strip_prefix(HELD) {
            Some(key) => (self.held.get_or_insert_with(|| Scenario::new(spec)), key),
            None => (&mut self.scenario, &*key),
        };
        match (key, &spec.data) {
            ("v", _) => check_version(&value),
            (SERIES, Some(needs)) => {
                packed::unpack(&value, needs.roles).map(|data| target.set_own_data(data))
            }
            _ => target.set(key, &value),
        }
    }

    fn finish(mut self) -> Scenario {
        if let Some(mut held) = self.held {
            if !self.seen.contains(&format!("{HELD}{SERIES}")) {
                held.own_data = self.scenario.own_data.clone();
            }
            held.hold();
            self.scenario.held = held.held;
        }
        self.scenario
    }
}

fn check_version(text: &str) -> Result<(), Failure> {
    match text.parse::<u64>() {
        Ok(version) if (1..=VERSION.into()).contains(&version) => Ok(()),
        Ok(version @ 1..) => Err(Failure::new(
            format!(
                "The link is of version {version}, newer than this program, which reads version {VERSION}."
            ),
            "Reload the page or update debtlab: until then its keys may not mean what the sender meant.",
        )),
        _ => {
            Err(Failure::new(format!("{} is not a link version.", quoted(text)), format!("Use v={VERSION}.")))
        }
    }
}

fn unknown_route(route: &str, specs: &[&'static Spec]) -> Failure {
    let routes: Vec<_> = specs.iter().map(|spec| spec.route).collect();
    let remedy = match nearest(route, routes.iter().copied()) {
        Some(near) => format!("Did you mean {near}? If the link was cut off, copy it again."),
        None => format!("A link starts with #/ and one of {}.", routes.join(", ")),
    };
    Failure::new(format!("There is no page {}.", quoted(route)), remedy)
}

/// The known word that `word` is most likely a misspelling or the start of.
pub(super) fn nearest<'a>(word: &str, known: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let word: String = word.chars().take(60).flat_map(char::to_lowercase).collect();
    let scored = known.map(|key| (strsim::jaro_winkler(&word, &key.to_lowercase()), key));
    scored.filter(|(score, _)| *score > 0.85).max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, key)| key)
}
