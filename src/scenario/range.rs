//! The stretch of time that charts show. It changes no number.

use std::fmt;

use crate::run::{Failure, quoted};
use crate::series::Quarter;

/// `2015Q1..2029Q4` on a calendar, or `0..20` on an axis that counts quarters or years. Either end may be
/// left open, and by default both are.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct TimeRange([Option<Moment>; 2]);

#[derive(Clone, Copy, Debug, PartialEq)]
enum Moment {
    Calendar(Quarter),
    Count(f64),
}

impl TimeRange {
    /// Its key in a link, on every page.
    pub(crate) const KEY: &str = "range";

    pub(super) fn read(text: &str) -> Result<Self, Failure> {
        let end = |text: &str| if text.is_empty() { Some(None) } else { Moment::read(text).map(Some) };
        let range = text.split_once("..").and_then(|(from, to)| Some(Self([end(from)?, end(to)?])));
        range.filter(|range| range.limits().0 < range.limits().1).ok_or_else(|| {
            Failure::new(
                format!("The time range ({}) cannot be {}.", Self::KEY, quoted(text)),
                "Give its start and a later end, as in 2015Q1..2025Q4 or 0..20.",
            )
        })
    }

    /// The lowest and highest position on an axis that it takes in. An open end is infinite.
    pub fn limits(self) -> (f64, f64) {
        let [from, to] = self.0.map(|end| end.map(Moment::position));
        (from.unwrap_or(f64::NEG_INFINITY), to.unwrap_or(f64::INFINITY))
    }
}

impl Moment {
    fn read(text: &str) -> Option<Self> {
        match text.parse::<f64>() {
            Ok(count) => (count.abs() < 1e9).then_some(Self::Count(count)),
            Err(_) => text.parse().ok().map(Self::Calendar),
        }
    }

    fn position(self) -> f64 {
        match self {
            Self::Calendar(quarter) => quarter.in_years(),
            Self::Count(count) => count,
        }
    }
}

/// As a link writes it.
impl fmt::Display for TimeRange {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let [from, to] = self.0.map(|end| match end {
            Some(Moment::Calendar(quarter)) => quarter.to_string(),
            Some(Moment::Count(count)) => count.to_string(),
            None => String::new(),
        });
        write!(f, "{from}..{to}")
    }
}

#[cfg(test)]
mod tests {
    use crate::catalogue::open;
    use crate::scenario::link;

    #[test]
    fn a_range_travels_in_the_link_and_is_no_part_of_a_held_scenario() {
        for range in ["2015Q1..2020Q4", "2015Q1..", "..20", "0.5..10"] {
            let written = format!("#/ltv-cap?v=1&range={range}&ltv_new=0.45");
            let (mut scenario, problems) = open(&written).unwrap();
            assert_eq!((link::write(&scenario), problems), (written.clone(), vec![]));
            scenario.hold();
            assert_eq!(link::write(&scenario), format!("{written}&held.v=1&held.ltv_new=0.45"));
            assert_eq!(open(&link::write(&scenario)).unwrap().0, scenario);
        }
    }

    #[test]
    fn a_range_that_is_backwards_or_no_range_is_named() {
        for range in ["20..4", "4..4", "2015Q1", "NaN..3", "0..inf", "soon.."] {
            let (_, problems) = open(&format!("#/ltv-cap?v=1&range={range}")).unwrap();
            assert!(problems[0].cause.starts_with("The time range"), "{range}");
        }
    }
}
