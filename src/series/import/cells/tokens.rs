//! The text of a period, cut into numbers and known words.

use super::words::{HALF, MONTH, QUARTER, Vocabulary, WEEK, YEAR, folded};

/// Names in English, the Nordic languages, German, Dutch, French, Spanish, Portuguese and Italian. The
/// first three letters or more of any will do.
const MONTHS: [&str; 12] = [
    "january januari januar janvier enero janeiro gennaio",
    "february februari februar fevrier febrero fevereiro febbraio",
    "march mars marts marz mrz maart mrt marzo marco",
    "april avril abril aprile",
    "may maj mai mei mayo maio maggio",
    "june juni juin junio junho giugno",
    "july juli juillet julio julho luglio",
    "august augusti augustus aout agosto",
    "september septembre septiembre setembro settembre",
    "october oktober octobre octubre outubro ottobre",
    "november novembre noviembre novembro",
    "december desember dezember decembre diciembre dezembro dicembre",
];
/// Ordinal endings, joining words, and the marks for a day and for provisional or revised figures.
const FILLER: Vocabulary = Vocabulary("st nd rd th er e a º o de of d 일 日 第 p r u prel");
/// Japanese eras, and the year before each one's first.
const ERAS: [(&str, i32); 3] = [("昭和", 1925), ("平成", 1988), ("令和", 2018)];

#[derive(Clone, Copy, PartialEq)]
pub enum Token {
    /// A value and its count of digits.
    Number(i32, usize),
    Week,
    Month,
    Quarter,
    Half,
    Year,
    FinancialYear,
    MonthName(i32),
    Roman(i32),
}

pub fn tokens(text: &str) -> Option<Vec<Token>> {
    let mut tokens = Vec::with_capacity(4);
    let mut rest = text;
    if let Some((after, before)) =
        ERAS.iter().find_map(|(era, before)| Some((text.strip_prefix(era)?, before)))
    {
        let (year, _) = after.split_once('年')?;
        let count: u8 = if year == "元" { 1 } else { year.trim().parse().ok()? };
        tokens.push(Token::Number(before + i32::from(count), 4));
        rest = &after[year.len()..];
    }
    while let Some(first) = rest.chars().next() {
        let run = |belongs: fn(char) -> bool| rest.split_at(rest.find(|c| !belongs(c)).unwrap_or(rest.len()));
        if first.is_ascii_digit() {
            let (digits, after) = run(|c| c.is_ascii_digit());
            tokens.push(Token::Number(digits.parse().ok()?, digits.len()));
            rest = after;
        } else if first.is_alphabetic() {
            let (word, after) = run(char::is_alphabetic);
            let word = folded(word);
            // Before a number, U is a Norwegian or Danish week.
            if word == "u" && after.starts_with(|c: char| c.is_ascii_digit()) {
                tokens.push(Token::Week);
            } else if !FILLER.has(&word) {
                tokens.push(word_token(&word)?);
            }
            rest = after;
        } else {
            rest = rest.strip_prefix([' ', '-', '/', '.', ',', ':', '_', '\'', '~', '〜'])?;
        }
    }
    Some(tokens)
}

fn word_token(word: &str) -> Option<Token> {
    let units = [
        (QUARTER, Token::Quarter),
        (MONTH, Token::Month),
        (YEAR, Token::Year),
        (WEEK, Token::Week),
        (Vocabulary("w v"), Token::Week),
        (HALF, Token::Half),
        (Vocabulary("h s"), Token::Half),
        (Vocabulary("sj 年度"), Token::FinancialYear),
    ];
    let unit = units.into_iter().find(|(words, _)| words.has(word)).map(|(_, token)| token);
    let roman = || (1..).zip(["i", "ii", "iii", "iv"]).find(|(_, numeral)| *numeral == word);
    let is_month = |names: &str| word.len() >= 3 && names.split(' ').any(|name| name.starts_with(word));
    let month = || (1..).zip(MONTHS).find(|(_, names)| is_month(names));
    unit.or_else(|| Some(Token::Roman(roman()?.0))).or_else(|| Some(Token::MonthName(month()?.0)))
}
