//! Labels made fit to show and to compare, and the headings that say what a column is for.

use std::borrow::Cow;

use unicode_normalization::{UnicodeNormalization, is_nfc};

/// With each accent joined to its letter, as most files have it and those from macOS may not.
pub fn composed(text: &str) -> Cow<'_, str> {
    if text.is_ascii() || is_nfc(text) { Cow::Borrowed(text) } else { Cow::Owned(text.nfc().collect()) }
}

/// One line of at most `longest` characters, free of control and invisible characters.
pub fn tidy(text: &str, longest: usize) -> String {
    let invisible = |c: &char| matches!(c, '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{feff}');
    let text = composed(text);
    let words = text.split(|c: char| c.is_whitespace() || c.is_control()).filter(|word| !word.is_empty());
    let mut letters =
        words.flat_map(|word| " ".chars().chain(word.chars())).skip(1).filter(|c| !invisible(c));
    let mut line: String = letters.by_ref().take(longest).collect();
    if letters.next().is_some() {
        line.push('…');
    }
    line
}

/// Full-width forms, dashes and unusual spaces as their ASCII equivalents.
pub fn plain(text: &str) -> Cow<'_, str> {
    if text.is_ascii() {
        return Cow::Borrowed(text);
    }
    let ascii = |c| match c {
        '！'..='～' => char::from_u32(u32::from(c) - 0xfee0).unwrap_or(c),
        '−' | '‐'..='―' => '-',
        '’' => '\'',
        _ if c.is_whitespace() => ' ',
        _ => c,
    };
    Cow::Owned(text.chars().map(ascii).collect())
}

/// Lower-case words without accents, between single spaces: "House_Prices" is "house prices".
pub fn folded(text: &str) -> String {
    let bare = |c| match c {
        'à'..='å' => 'a',
        'ç' => 'c',
        'è'..='ë' => 'e',
        'ì'..='ï' => 'i',
        'ñ' => 'n',
        'ò'..='ö' | 'ø' => 'o',
        'ù'..='ü' => 'u',
        _ if c.is_alphanumeric() => c,
        _ => ' ',
    };
    let lower = plain(text).to_lowercase();
    let letters: String = lower.chars().filter(|c| !('\u{300}'..='\u{36f}').contains(c)).map(bare).collect();
    letters.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// Folded words, between spaces.
#[derive(Clone, Copy)]
pub struct Vocabulary(pub &'static str);

impl Vocabulary {
    pub fn has(self, word: &str) -> bool {
        self.0.split(' ').any(|known| known == word)
    }

    pub fn occurs_in(self, text: &str) -> bool {
        folded(text).split(' ').any(|word| self.has(word))
    }
}

pub const DAY: Vocabulary = Vocabulary("day dag tag jour dia");
pub const WEEK: Vocabulary =
    Vocabulary("wk week weeks vecka uke uge woche kalenderwoche semaine semana settimana viikko");
pub const MONTH: Vocabulary =
    Vocabulary("m mm month months manad maned monat monate maand mes mois mese kuukausi 월 月 月期");
pub const QUARTER: Vocabulary = Vocabulary(
    "q k t kv kw qtr quart quarter quarters kvartal kvartalet quartal quartale kwartaal trim trimestre vj \
     vuosineljannes 분기 季度 四半期",
);
pub const HALF: Vocabulary = Vocabulary(
    "hj half halfyear halvar halvaar halbjahr halbjahre halfjaar semester semestre puolivuosi 반기",
);
pub const YEAR: Vocabulary =
    Vocabulary("y yr jj year years ar jahr jaar ano annee anno vuosi 년 연도 年 年第");
pub const TIME: Vocabulary = Vocabulary(
    "date dates sasdate time period periods tid datum dato dag day zeit periodo periode perioden fecha 시점 날짜 일자 기간 \
     時点 時期 期間 日付",
);
pub const FREQUENCY: Vocabulary =
    Vocabulary("freq frequency periodicity frekvens frequenz frequence frecuencia periodicidad 주기");
/// Headings of dates that are about the data, and are not its periods.
pub const OTHER_DATE: Vocabulary =
    Vocabulary("update updated release released published realtime vintage base embargo uppdaterad");
/// Headings of remarks on single observations, which must not split a series.
pub const REMARK: Vocabulary = Vocabulary(
    "flag flags status conf footnote footnotes note notes comment comments remark remarks symbol anm fotnot decimal decimals",
);
pub const SUMMARY: Vocabulary = Vocabulary("total totalt sum summa average avg mean annual change 합계 평균");

/// Whether a heading says only that its column holds the observations.
pub fn names_the_values(heading: &str) -> bool {
    let heading = folded(heading);
    heading.starts_with("obs value")
        || heading == "observation value"
        || Vocabulary("value varde verdi indhold valor valeur wert dt 값").has(&heading)
}
