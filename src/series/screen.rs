//! Finding what is probably wrong with a series, before a model is fitted to it.
//!
//! A jump is a quarter's change, less the usual change for its season, that is many times the size of
//! the others, both over the whole window and around it. A jump that is undone within a few quarters
//! is a wild value, and one that stays is a break.

use std::ops::RangeInclusive;

use super::{Quarter, Series};
use crate::numerics::statistics::quantiles;

/// How many times the upper quartile of the other changes a jump is.
const JUMP: f64 = 6.0;
/// The same, for one that no economy makes.
const GROSS: f64 = 20.0;
/// How many changes on either side are "around" a jump.
const AROUND: usize = 6;
/// The most quarters that a run of wild values lasts.
const LONGEST_RUN: usize = 2;
/// Fewer changes than this do not show what is usual.
const FEWEST: usize = 8;
/// Output, hours and income truly moved by up to a third in these quarters.
const PANDEMIC: RangeInclusive<Quarter> = Quarter::new(2020, 1)..=Quarter::new(2021, 3);

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Nature {
    /// Positive, and changing by percentages: money, prices, hours, a ratio of such things.
    Level,
    /// An interest rate, in % a year.
    Rate,
    /// On a scale of its own: a survey, or a series in a model's units.
    Other,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Flaw {
    /// The same in every quarter.
    Constant { value: f64 },
    /// A rate that looks like 0.035 for 3.5%.
    Fraction { typical: f64 },
    /// `first..=last` are far from the quarters on either side. `value` is the first of them, and
    /// `neighbour` the nearest sound one.
    Wild { first: Quarter, last: Quarter, value: f64, neighbour: f64, is_gross: bool },
    /// The series steps from `before` to `after` in this quarter, and stays there.
    Break { quarter: Quarter, before: f64, after: f64, is_gross: bool },
}

/// The flaws of the values in `window`, oldest first. A gross one is surely an error; the others may be
/// real events.
pub(crate) fn flaws(series: &Series, nature: Nature, window: RangeInclusive<Quarter>) -> Vec<Flaw> {
    let points: Vec<_> = series.points().filter(|(quarter, _)| window.contains(quarter)).collect();
    let values: Vec<f64> = points.iter().map(|&(_, value)| value).collect();
    let [low, typical, high] = quantiles(&mut values.clone(), [0.0, 0.5, 1.0]);
    if points.len() > 1 && high - low <= 1e-12 * high.abs() {
        return vec![Flaw::Constant { value: high }];
    }
    if points.len() <= FEWEST {
        return vec![];
    }
    let is_fraction = nature == Nature::Rate && is_fraction(low, high);
    let mut found: Vec<Flaw> = is_fraction.then_some(Flaw::Fraction { typical }).into_iter().collect();
    let measured = |value: f64| match nature {
        Nature::Level if value > 0.0 => 100.0 * value.ln(),
        // Far below every positive value, so that a zero among them is a gross jump.
        Nature::Level if typical > 0.0 => 100.0 * typical.ln() - 1e4,
        Nature::Rate if is_fraction => 100.0 * value,
        _ => value,
    };
    let nature = if nature == Nature::Level && typical <= 0.0 { Nature::Other } else { nature };
    found.extend(Changes::of(&points, nature, measured).flaws());
    found
}

/// Rates of under 0.3% in every quarter, and never below -1 basis point, would be 30% and -1% as
/// fractions. Japan's policy rate has kept within that for years, so the flaw is never called gross.
fn is_fraction(low: f64, high: f64) -> bool {
    low > -0.01 && high < 0.3
}

struct Changes<'a> {
    points: &'a [(Quarter, f64)],
    nature: Nature,
    /// From each point to the next: in % for a level, otherwise in the series' unit.
    sizes: Vec<f64>,
    /// The upper quartile of their absolute sizes.
    usual: f64,
}

impl<'a> Changes<'a> {
    fn of(points: &'a [(Quarter, f64)], nature: Nature, measured: impl Fn(f64) -> f64) -> Self {
        let step = |pair: &[(Quarter, f64)]| {
            (measured(pair[1].1) - measured(pair[0].1)) / f64::from(pair[1].0 - pair[0].0)
        };
        let raw: Vec<f64> = points.windows(2).map(step).collect();
        let seasons = || points[1..].iter().map(|(quarter, _)| quarter.season());
        let median_of = |season: usize| {
            let mut same: Vec<f64> =
                raw.iter().zip(seasons()).filter(|&(_, s)| s == season).map(|(&size, _)| size).collect();
            // The median of two would hand half of a jump to its sound twin.
            if same.len() < 3 {
                same.clone_from(&raw);
            }
            quantiles(&mut same, [0.5])[0]
        };
        let medians = [0, 1, 2, 3].map(median_of);
        let sizes: Vec<f64> =
            raw.iter().zip(seasons()).map(|(size, season)| size - medians[season]).collect();
        Self { points, nature, usual: upper_quartile(sizes.iter()), sizes }
    }

    /// How many times the usual size a change is.
    fn multiple(&self, at: usize) -> f64 {
        let around = self.sizes[at.saturating_sub(AROUND)..at].iter();
        let around = around.chain(self.sizes[at + 1..].iter().take(AROUND));
        self.sizes[at].abs() / upper_quartile(around).max(self.usual).max(f64::MIN_POSITIVE)
    }

    /// The least sizes of a wild value, a break and a gross one of either, however smooth the series.
    fn floors(&self, at: usize) -> [f64; 3] {
        match self.nature {
            Nature::Level if PANDEMIC.contains(&self.points[at + 1].0) => [35.0, 35.0, 35.0],
            Nature::Level => [5.0, 8.0, 25.0],
            Nature::Rate => [1.5, 4.0, 10.0],
            Nature::Other if PANDEMIC.contains(&self.points[at + 1].0) => [GROSS * self.usual; 3],
            Nature::Other => [0.0; 3],
        }
    }

    fn flaws(&self) -> Vec<Flaw> {
        let (mut found, mut at) = (vec![], 0);
        while at < self.sizes.len() {
            let (flaw, length) = self.flaw_at(at).unzip();
            found.extend(flaw);
            at += length.unwrap_or(1);
        }
        found
    }

    /// The flaw that starts with this change, and how many changes it explains.
    fn flaw_at(&self, at: usize) -> Option<(Flaw, usize)> {
        let (size, multiple, [least_wild, least_break, least_gross]) =
            (self.sizes[at], self.multiple(at), self.floors(at));
        if multiple < JUMP || size.abs() <= least_wild {
            return None;
        }
        let is_gross = size.abs() > least_gross && (self.nature != Nature::Other || multiple > GROSS);
        let [(earlier, before), (quarter, after)] = [self.points[at], self.points[at + 1]];
        let is_undone =
            |&later: &usize| self.sizes.get(later).is_some_and(|back| (size + back).abs() < size.abs() / 3.0);
        if let Some(back) = (at + 1..=at + LONGEST_RUN).find(is_undone) {
            let last = self.points[back].0;
            return Some((
                Flaw::Wild { first: quarter, last, value: after, neighbour: before, is_gross },
                back + 1 - at,
            ));
        }
        // At either end there is no second jump to tell a wild value from a break.
        let flaw = match at {
            _ if size.abs() <= least_break => return None,
            0 => Flaw::Wild { first: earlier, last: earlier, value: before, neighbour: after, is_gross },
            _ if at + 1 == self.sizes.len() => {
                Flaw::Wild { first: quarter, last: quarter, value: after, neighbour: before, is_gross }
            }
            _ => Flaw::Break { quarter, before, after, is_gross },
        };
        Some((flaw, 1))
    }
}

fn upper_quartile<'a>(sizes: impl Iterator<Item = &'a f64>) -> f64 {
    quantiles(&mut sizes.map(|size| size.abs()).collect::<Vec<_>>(), [0.75])[0]
}

#[cfg(test)]
mod tests;
