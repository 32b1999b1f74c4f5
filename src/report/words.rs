//! Numbers and changes as people write them.

/// "−1,234.5": a true minus sign, commas between thousands, and no "−0.0".
pub fn number(value: f64, decimals: usize) -> String {
    let mut digits = format!("{:.decimals$}", value.abs());
    let whole = digits.find('.').unwrap_or(digits.len());
    for at in (1..whole).rev().filter(|at| (whole - at).is_multiple_of(3)) {
        digits.insert(at, ',');
    }
    if value < 0.0 && !rounds_to_zero(value, decimals) { format!("−{digits}") } else { digits }
}

/// "+1.7", "−4.3" or "0.0".
pub fn signed(value: f64, decimals: usize) -> String {
    let plus = if value > 0.0 && !rounds_to_zero(value, decimals) { "+" } else { "" };
    format!("{plus}{}", number(value, decimals))
}

pub fn rounds_to_zero(value: f64, decimals: usize) -> bool {
    format!("{:.decimals$}", value.abs()).bytes().all(|byte| matches!(byte, b'0' | b'.'))
}

/// How many decimals show `digits` significant digits of `value`; at most eight.
pub fn decimals_for(value: f64, digits: i32) -> usize {
    if value == 0.0 {
        0
    } else {
        (f64::from(digits - 1) - value.abs().log10().floor()).clamp(0.0, 8.0) as usize
    }
}

/// Four significant digits at most, with no trailing zeros or commas: "2015", "0.55", "−4.346".
pub fn short(value: f64) -> String {
    let text = number(value, decimals_for(value, 4)).replace(',', "");
    if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.').to_owned() } else { text }
}

/// A fraction as a percentage: 0.55 is "55%", and 0.5125 is "51.25%".
pub fn percent(fraction: f64) -> String {
    format!("{}%", short(100.0 * fraction))
}

/// The size of a change to two significant digits, without its sign: "4.3", "20", "0.88".
pub fn size(change: f64) -> String {
    number(change.abs(), decimals_for(change, 2).min(3))
}

/// "1 point" or "0.25 points".
pub(crate) fn points(size: f64) -> String {
    format!("{} point{}", short(size), if size == 1.0 { "" } else { "s" })
}

/// "cuts debt by 20%", "raises debt by 0.88%" or "leaves debt unchanged". The unit follows the number
/// directly: "%" or " points".
pub fn effect(what: &str, change: f64, unit: &str) -> String {
    if rounds_to_zero(change, 3) {
        return format!("leaves {what} unchanged");
    }
    format!("{} {what} by {}{unit}", if change > 0.0 { "raises" } else { "cuts" }, size(change))
}

/// "a", "a and b" or "a, b and c".
pub fn list(items: &[impl AsRef<str>]) -> String {
    let items: Vec<&str> = items.iter().map(AsRef::as_ref).collect();
    match &items[..] {
        [most @ .., last] if !most.is_empty() => format!("{} and {last}", most.join(", ")),
        _ => items.concat(),
    }
}

/// Those of the texts that are not empty, each with one full stop.
pub(crate) fn sentences(texts: &[&str]) -> String {
    let given = texts.iter().filter(|text| !text.is_empty());
    given.map(|text| format!("{}.", text.trim_end_matches('.'))).collect::<Vec<_>>().join(" ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_read_as_in_print() {
        assert_eq!(
            [number(-1234567.891, 1), number(-0.004, 2), number(999.96, 1)],
            ["−1,234,567.9", "0.00", "1,000.0"]
        );
        assert_eq!([signed(1.66, 1), signed(0.01, 1)], ["+1.7", "0.0"]);
        assert_eq!(
            [short(2015.0), short(100.0), percent(0.55), percent(0.5125)],
            ["2015", "100", "55%", "51.25%"]
        );
    }

    #[test]
    fn an_effect_is_true_for_either_sign_and_for_none() {
        assert_eq!(effect("debt", -20.04, "%"), "cuts debt by 20%");
        assert_eq!(effect("debt", 0.882, " points"), "raises debt by 0.88 points");
        assert_eq!(effect("debt", -1e-7, "%"), "leaves debt unchanged");
    }
}
