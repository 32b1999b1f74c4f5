//! Numbers as they are printed: with either decimal mark, thousands marks, signs, units and flags.

use super::words::{Vocabulary, plain};
use crate::series::import::DecimalMark;

const MISSING: Vocabulary = Vocabulary(
    "na n/a n.a. n.a nan null none nil missing nd n.d. n/d nc n/e x (x) [x] [c] [z] (na) (d) (s) s.o. i.u.",
);
const LONGEST: usize = 400;

pub fn is_missing(text: &str) -> bool {
    if text.len() > 16 {
        return false;
    }
    let text = plain(text).to_ascii_lowercase();
    let spreadsheet_error = text.starts_with('#') && (text.ends_with(['!', '?']) || text == "#n/a");
    // Eurostat flags its missing values too, as in ": c".
    let flagged = text.strip_prefix(':').is_some_and(|flags| flags.trim().len() <= 3);
    spreadsheet_error || flagged || text.chars().all(|c| ".-*/_…· ".contains(c)) || MISSING.has(&text)
}

/// The value of a cell, if it is a finite number under this decimal mark.
pub fn number(text: &str, mark: DecimalMark) -> Option<f64> {
    if text.len() > LONGEST {
        return None;
    }
    let simple =
        |byte: u8| byte.is_ascii_digit() || byte == b'-' || (byte == b'.' && mark == DecimalMark::Point);
    if text.bytes().all(simple)
        && let Ok(value) = text.parse::<f64>()
    {
        return value.is_finite().then_some(value);
    }
    let text = plain(text);
    let (negative, digits) = without_sign(without_flags(&text));
    let value = magnitude(digits, mark).filter(|value| value.is_finite())?;
    Some(if negative { -value } else { value })
}

/// Drops a status flag or footnote mark: "12 p", "12e", "12*", "12 (r)", "12 [b]", "r 12".
fn without_flags(text: &str) -> &str {
    let text = ["r ", "p ", "e "].iter().find_map(|flag| text.strip_prefix(flag)).unwrap_or(text);
    let text = text.trim_end_matches(['*', '†', '¹', '²', '³', ' ']);
    let inner = text.strip_suffix([')', ']']).unwrap_or(text);
    let rest = inner.trim_end_matches(|c: char| c.is_ascii_alphabetic());
    let flags = &inner[rest.len()..];
    // A capital straight after digits makes a code such as 55C, and k, m or bn would change the size.
    let apart = rest.ends_with([' ', '(', '[']);
    let is_flag = |c: char| "bcdefinprsuz".contains(if apart { c.to_ascii_lowercase() } else { c });
    if matches!(flags.len(), 1..=4) && flags.chars().all(is_flag) && !flags.eq_ignore_ascii_case("bn") {
        rest.trim_end_matches([' ', '(', '['])
    } else {
        text
    }
}

/// The text before a capital letter that may be a quality flag, as in 52.4E. Only the cells around it can
/// tell that from a code. K, M and T would change the size.
pub fn before_capital(text: &str) -> Option<&str> {
    text.strip_suffix(['A', 'B', 'C', 'D', 'E', 'F', 'P', 'R', 'S', 'U'])
        .filter(|rest| rest.ends_with(|c: char| c.is_ascii_digit()))
}

/// Whether the number is negative, and its digits without sign or unit.
fn without_sign(text: &str) -> (bool, &str) {
    fn bare(text: &str) -> &str {
        text.strip_suffix("kr").unwrap_or(text).trim_matches([' ', '%', '$', '€', '£', '¥', '₩'])
    }
    let text = bare(text);
    let bracketed = text.strip_prefix('(').and_then(|text| text.strip_suffix(')'));
    match bracketed.or_else(|| text.strip_prefix(['-', '△', '▲'])).or_else(|| text.strip_suffix('-')) {
        Some(digits) => (true, bare(digits)),
        None => (false, bare(text.strip_prefix('+').unwrap_or(text))),
    }
}

fn magnitude(text: &str, mark: DecimalMark) -> Option<f64> {
    let (decimal, other) = if mark == DecimalMark::Point { ('.', ',') } else { (',', '.') };
    let (mantissa, exponent) = text.split_at(text.find(['e', 'E']).unwrap_or(text.len()));
    let (whole, fraction) = mantissa.split_once(decimal).unwrap_or((mantissa, ""));
    let is_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    if !is_digits(fraction) {
        return None;
    }
    if let Some(separator) = whole.chars().find(|c| !c.is_ascii_digit()) {
        let (first, rest) = whole.split_once(separator)?;
        // Groups of three, or in India of two before the last.
        let mut groups = rest.rsplit(separator);
        let grouped = groups.next()?.len() == 3 && groups.all(|group| matches!(group.len(), 2 | 3));
        let leads = matches!(first.len(), 1..=3) && !first.starts_with('0') && exponent.is_empty();
        if !([other, ' ', '\''].contains(&separator)
            && grouped
            && leads
            && rest.split(separator).all(is_digits))
        {
            return None;
        }
    }
    let mut digits: String = whole.chars().filter(char::is_ascii_digit).collect();
    digits.extend([".", fraction, exponent]);
    digits.parse().ok()
}
