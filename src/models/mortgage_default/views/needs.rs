//! Naming the series that an observable still needs.

use super::charts::noun;
use super::settings::named;
use crate::models::mortgage_default::declarations::DATA_NEEDS;
use crate::models::mortgage_default::declarations::controls::{DATA, DataSet};
use crate::models::mortgage_default::economy::Measure;
use crate::models::mortgage_default::inference::sample::Sources;
use crate::report::words;
use crate::run::Failure;
use crate::scenario::Kind;

/// The most observables whose needs an error spells out.
const MOST_NAMED: usize = 4;

/// "Population (CNP16OV)".
pub fn role_name(code: &str) -> String {
    let role = DATA_NEEDS.roles.iter().find(|role| role.key == code);
    role.map_or(code.to_owned(), |role| format!("{} ({code})", role.label))
}

/// "For consumption, add Population (CNP16OV)." Observables that lack the same series share a sentence.
pub fn needs(sources: &Sources, measures: &[Measure]) -> String {
    let mut groups: Vec<(Vec<&str>, Vec<String>)> = vec![];
    for &measure in measures {
        let lacking = sources.lacking(measure);
        match groups.iter_mut().find(|(known, _)| *known == lacking) {
            Some((_, nouns)) => nouns.push(noun(measure)),
            None => groups.push((lacking, vec![noun(measure)])),
        }
    }
    let sentence = |(lacking, nouns): &(Vec<&str>, Vec<String>)| {
        let (nouns, names) =
            (words::list(nouns), lacking.iter().map(|code| role_name(code)).collect::<Vec<_>>());
        if lacking.is_empty() {
            format!("The series behind {nouns} have no quarter of this period in common.")
        } else {
            format!("For {nouns}, add {}.", words::list(&names))
        }
    };
    groups.iter().map(sentence).collect::<Vec<_>>().join(" ")
}

/// For data from which no observable can be made. It names what the nearest ones lack.
pub fn nothing_observed(sources: &Sources) -> Failure {
    let is_begun = |&measure: &Measure| sources.lacking(measure).len() < sources.codes(measure).len();
    let mut nearest = Measure::OBSERVABLE.to_vec();
    if nearest.iter().any(is_begun) {
        nearest.retain(is_begun);
    } else {
        nearest.sort_by_key(|&measure| sources.lacking(measure).len());
        nearest.truncate(MOST_NAMED);
    }
    Failure::new(
        "None of the model's eleven observables can be made from these series.",
        format!(
            "{} Or take the other series from the site, by setting {} to all eleven US series ({}).",
            needs(sources, &nearest),
            named(&DATA),
            DATA.kind.write(&DataSet::Eleven)
        ),
    )
}
