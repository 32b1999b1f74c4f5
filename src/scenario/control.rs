//! How the page lets a value be changed.

/// How people read a number, which may differ from how a link writes it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unit {
    /// A fraction in the link and a percentage on the page: 0.55 is 55%.
    Percent,
    /// The same number in both, with these words after it. They may be empty.
    Plain(&'static str),
}

impl Unit {
    pub fn suffix(self) -> &'static str {
        match self {
            Self::Percent => "%",
            Self::Plain(words) => words,
        }
    }

    /// A link's number as people read it.
    pub fn shown(self, value: f64) -> f64 {
        if self == Self::Percent { tidy(100.0 * value) } else { value }
    }

    /// What people typed, as a link's number.
    pub fn linked(self, shown: f64) -> f64 {
        if self == Self::Percent { tidy(shown / 100.0) } else { shown }
    }

    /// "55%" or "4 quarters".
    pub fn describe(self, value: f64) -> String {
        let gap = if self.suffix().is_empty() || self.suffix().starts_with('%') { "" } else { " " };
        format!("{}{gap}{}", self.shown(value), self.suffix())
    }
}

/// Drops the noise that binary arithmetic leaves in a decimal: 55.00000000000001 becomes 55.
pub fn tidy(value: f64) -> f64 {
    format!("{value:.11e}").parse().unwrap_or(value)
}

/// All numbers are in the link's units.
#[derive(Clone, Debug, PartialEq)]
pub struct Slider {
    /// What the number box and a link accept.
    pub limits: (f64, f64),
    /// What the track covers.
    pub track: (f64, f64),
    pub step: f64,
    /// Where the thumb rests while the box is empty.
    pub rest: f64,
    pub unit: Unit,
    /// If the box may be left empty, what that means.
    pub unset: Option<&'static str>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Alternative {
    pub key: &'static str,
    pub label: &'static str,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Control {
    Slider(Slider),
    OneOf(Vec<Alternative>),
    /// Written as keys with commas between.
    AnyOf(Vec<Alternative>),
    /// Written `on` or `off`.
    Switch,
    /// Two boxes, written `low..high`.
    Interval,
    /// A box for the link's own spelling.
    Text {
        placeholder: &'static str,
    },
}

impl Control {
    /// A link's value as people read it.
    pub fn describe(&self, text: &str) -> String {
        match self {
            Self::Slider(slider) => match text.parse() {
                Ok(value) => slider.unit.describe(value),
                Err(_) => slider.unset.unwrap_or(text).to_owned(),
            },
            _ if text.is_empty() => "none".to_owned(),
            Self::OneOf(alternatives) | Self::AnyOf(alternatives) => {
                let chosen =
                    alternatives.iter().filter(|a| text == a.key || text.split(',').any(|k| k == a.key));
                chosen.map(|a| a.label).collect::<Vec<_>>().join(", ")
            }
            Self::Interval => text.replace("..", " to "),
            Self::Switch => text.to_owned(),
            Self::Text { .. } => match &text.split(',').map(describe_item).collect::<Vec<_>>()[..] {
                [first, between @ .., last] if between.len() > 2 => {
                    format!("{first}, {} more, and {last}", between.len())
                }
                items => items.join(", "),
            },
        }
    }

    /// What follows a parameter's label to say how it changed: "from 40% to 45%".
    pub(super) fn describe_change(&self, old: &str, new: &str) -> String {
        let (was, is) = (self.describe(old), self.describe(new));
        match self {
            _ if new.is_empty() => format!("no longer set to {was}"),
            _ if old.is_empty() => format!("set to {is}"),
            Self::Switch => format!("turned {is}"),
            Self::Slider(_) | Self::OneOf(_) => format!("from {was} to {is}"),
            _ => format!("set to {is} instead of {was}"),
        }
    }
}

/// One item of a list in a link: a span, a dated value, or a distribution.
fn describe_item(item: &str) -> String {
    match item.split(':').collect::<Vec<_>>()[..] {
        [when, value] => format!("{} in {}", value.replace('-', "−"), when.replace("..", " to ")),
        [family, mean, deviation] => {
            format!("{} with mean {mean} and standard deviation {deviation}", family.replace('_', " "))
        }
        _ => item.replace("..", " to "),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_change_is_told_without_the_syntax_of_a_link() {
        for (old, new, words) in [
            ("", "2026Q2:3", "set to 3 in 2026Q2"),
            ("2026:-5,2027:3.5", "", "no longer set to −5 in 2026, 3.5 in 2027"),
            ("2008Q4", "2020Q1..2020Q4", "set to 2020Q1 to 2020Q4 instead of 2008Q4"),
            ("", "inverse_gamma:1:2", "set to inverse gamma with mean 1 and standard deviation 2"),
            ("", "2026:1,2027:2,2028:3,2029:4,2030:5", "set to 1 in 2026, 3 more, and 5 in 2030"),
        ] {
            assert_eq!(Control::Text { placeholder: "" }.describe_change(old, new), words);
        }
        assert_eq!(Control::Switch.describe_change("off", "on"), "turned on");
    }
}
