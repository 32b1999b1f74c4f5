//! What the words of a series' name say. Names and queries here are folded, with a space at either end.

use super::super::cells::words::{Vocabulary, folded};
use crate::series::Role;

/// Words for a rate of change, where every role but those that say so wants a level.
const CHANGES: [&str; 8] =
    ["change", "growth", "variacion", "forandring", "utveckling", "tillvaxt", "veranderung", "증감"];
/// Whole words of a rate, a ratio or a share.
const RATE: Vocabulary = Vocabulary(
    "rate rates ratio ratios percent percentage pct cent share yield spread margin interest apr aprc yoy qoq mom \
     gdp bnp pib bip dti ltv dsr service gap taux tasa tasas tipo tipos tasso rente andel procent prozent porcentaje",
);
/// The same, as parts of words in languages that join them.
const RATE_PARTS: [&str; 12] =
    ["ranta", "rantor", "zins", "kvot", "quote", "takt", "금리", "비율", "증가율", "金利", "比率", "利率"];
/// Kinds of loan, which are no rates if the name also gives an amount of money.
const KINDS_OF_LOAN: [&str; 7] = [
    "fixed rate",
    "variable rate",
    "floating rate",
    "adjustable rate",
    "exchange rate",
    "interest only",
    "interest bearing",
];
const MONEY: Vocabulary =
    Vocabulary("million millions billion billions trillion trillions mn bn mnkr mkr outstanding");

/// Whether a name has a phrase as whole words. A word may take an ending, as "skuld" in "skulder", and a long one
/// may end a compound. A lone letter is no ending: PNFIx is not PNFI.
pub fn has_phrase(name: &str, phrase: &str) -> bool {
    // Chinese, Japanese and Korean set no spaces between words.
    if phrase.chars().any(|c| c >= '\u{1100}') {
        return name.contains(phrase);
    }
    name.match_indices(phrase).any(|(at, _)| {
        let before = name[..at].rsplit(' ').next().unwrap_or("");
        let after = name[at + phrase.len()..].split(' ').next().unwrap_or("");
        let is_word = !phrase.ends_with(|c: char| c.is_numeric());
        let starts = before.is_empty()
            || (phrase.len() > 6 && phrase.chars().all(char::is_alphabetic) && before != "non");
        let takes_ending = phrase.len() > 4 && (after.len() > 1 || ["a", "e", "o"].contains(&after));
        starts && (after.is_empty() || (is_word && (takes_ending || (after == "s" && phrase.len() > 3))))
    })
}

pub fn is_change(name: &str) -> bool {
    CHANGES.iter().any(|word| name.replace("exchange", "").contains(word))
}

/// Whether a role is an amount that is owed, and not a ratio of one or the interest on it.
pub fn wants_amount_owed(role: &Role) -> bool {
    let own = || [role.key, role.label].into_iter();
    own().any(|text| Vocabulary("debt mortgages loans").occurs_in(text))
        && !own().any(|text| RATE.occurs_in(text) || Vocabulary("to").occurs_in(text))
}

/// Whether a name, as the file has it, is that of an interest rate, a growth rate or a ratio.
pub fn is_rate_or_ratio(name: &str) -> bool {
    let mut words = format!(" {} ", folded(name));
    if MONEY.occurs_in(&words) {
        words = KINDS_OF_LOAN.iter().fold(words, |words, kind| words.replace(kind, ""));
    }
    let has_ratio = [
        "to income",
        "to disposable",
        "of disposable",
        "to value",
        "to asset",
        "per capita",
        "per head",
        "year on year",
    ]
    .iter()
    .any(|phrase| words.contains(&format!(" {phrase}")));
    name.contains(['%', '％'])
        || has_ratio
        || is_change(&words)
        || RATE.occurs_in(&words)
        || RATE_PARTS.iter().any(|part| words.contains(part))
}
