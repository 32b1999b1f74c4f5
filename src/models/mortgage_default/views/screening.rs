//! Checks of the user's series, before the model is set against them.

use std::ops::RangeInclusive;

use super::charts::noun;
use super::data::Data;
use super::needs::role_name;
use crate::models::mortgage_default::declarations::controls::{FROM, TO};
use crate::models::mortgage_default::economy::{Measure, Scale, Variables};
use crate::models::mortgage_default::inference::sample::{Sample, is_trending};
use crate::numerics::statistics::{mean, quantiles, variance};
use crate::report::{Action, Doubt, Report, words};
use crate::run::Failure;
use crate::series::screen::{Flaw, Nature, flaws};
use crate::series::{Quarter, Series};

/// The most flaws that are named in one series.
const MOST_NAMED: usize = 2;
/// These only scale other series, so a constant may stand in for one that is not to hand.
const MAY_BE_CONSTANT: [&str; 3] = ["CNP16OV", "AWHNONAG", "CES0600000007"];
/// The most that the two kinds of investment may drift, as a share of their total, by the ratio of
/// highest to lowest. At one set of prices they add up to it.
const MOST_DRIFT: f64 = 1.25;

/// A series that never changes has no likelihood to speak of, so nothing is fitted to it.
pub fn refuse_constants(data: &Data, sample: &Sample) -> Result<(), Failure> {
    let is_flat = |values: &[f64]| values.len() > 2 && variance(values).sqrt() < 1e-12;
    for series in &sample.series {
        let codes = data.sources().codes(series.measure);
        let is_constant = |code: &&&str| {
            let found = data.own(code).map(|own| flaws(own, Nature::Other, sample.first..=sample.last));
            !MAY_BE_CONSTANT.contains(*code) && matches!(found.as_deref(), Some([Flaw::Constant { .. }]))
        };
        let name = match codes.iter().find(is_constant) {
            Some(code) => role_name(code),
            None if is_flat(&series.values.iter().flatten().copied().collect::<Vec<_>>()) => {
                let names: Vec<_> = codes.iter().map(|code| role_name(code)).collect();
                format!("{}, made from {},", series.measure.label(), words::list(&names))
            }
            None => continue,
        };
        return Err(Failure::new(
            format!(
                "{name} is constant from {} to {}, so the model cannot be fitted to it.",
                sample.first, sample.last
            ),
            "Check that the right column was chosen, or leave the series out.",
        ));
    }
    Ok(())
}

/// Adds the doubts about the series in a sample. It comes after the headline, which it may withdraw.
pub fn check_sample(data: &Data, sample: &Sample, vital: &[Measure], report: &mut Report) {
    Screen { data, window: sample.first..=sample.last, vital, is_sample: true }.check(report);
}

pub struct Screen<'a> {
    pub data: &'a Data,
    pub window: RangeInclusive<Quarter>,
    /// The observables on which the headline rests. A sure error in one of them withdraws it.
    pub vital: &'a [Measure],
    /// Whether the keys of the sample set the window, so that a button can move it.
    pub is_sample: bool,
}

impl Screen<'_> {
    pub fn check(&self, report: &mut Report) {
        let sources = self.data.sources();
        let made = Measure::OBSERVABLE.iter().filter(|&&measure| sources.lacking(measure).is_empty());
        let mut codes: Vec<&str> = made.clone().flat_map(|&measure| sources.codes(measure)).collect();
        codes.sort_unstable();
        codes.dedup();
        let each = codes.iter().filter_map(|code| Some(self.of_series(code, self.data.own(code)?))).flatten();
        let pairs = self.of_pairs(&codes);
        each.chain(made.filter_map(|&measure| self.of_model_units(measure)))
            .chain(pairs)
            .for_each(|doubt| report.doubt(doubt));
    }

    fn doubt(&self, code: &str, is_sure: bool, finding: String, remedy: &str) -> Doubt {
        let is_vital = self.vital.iter().any(|&measure| self.data.sources().codes(measure).contains(&code));
        if is_sure && is_vital { Doubt::grave(finding, remedy) } else { Doubt::caution(finding, remedy) }
    }

    fn of_series(&self, code: &str, series: &Series) -> Vec<Doubt> {
        let nature = match code {
            "TB3MS" => Nature::Rate,
            _ if code.starts_with("obs_") => Nature::Other,
            _ => Nature::Level,
        };
        let (name, short) = (role_name(code), words::short);
        // A rate can lie near zero for years, so only the whole series tells a fraction.
        let whole = flaws(series, nature, series.first()..=series.last());
        let is_fraction = whole.iter().any(|flaw| matches!(flaw, Flaw::Fraction { .. }));
        let doubt = |flaw| match flaw {
            Flaw::Constant { value } => Some(self.doubt(
                code,
                !MAY_BE_CONSTANT.contains(&code),
                format!("{name} is constant, at {}.", short(value)),
                "Check that the right column was chosen.",
            )),
            Flaw::Fraction { typical } => is_fraction.then(|| {
                let finding = format!("{name} is typically {}, which looks like a fraction.", short(typical));
                self.doubt(code, false, finding, "The model reads it as percent a year: give 3.5 for 3.5%.")
            }),
            Flaw::Wild { first, last, value, neighbour, is_gross } => {
                let finding = format!(
                    "{name} has a wild value in {first}: {}, beside {}.",
                    short(value),
                    short(neighbour)
                );
                let remedy = "Correct it or leave its cell empty, or choose quarters that avoid it.";
                Some(self.avoiding(self.doubt(code, is_gross, finding, remedy), first - 1, last + 2))
            }
            Flaw::Break { quarter, before, after, is_gross } => {
                let finding =
                    format!("{name} has a break in {quarter}, from {} to {}.", short(before), short(after));
                let remedy =
                    "If its unit or definition changed, splice the two parts, or use only one of them.";
                Some(self.avoiding(self.doubt(code, is_gross, finding, remedy), quarter - 1, quarter + 1))
            }
        };
        let mut found = flaws(series, nature, self.window.clone());
        found.sort_by_key(|flaw| {
            !matches!(flaw, Flaw::Wild { is_gross: true, .. } | Flaw::Break { is_gross: true, .. })
        });
        let mut doubts: Vec<Doubt> = found.into_iter().filter_map(doubt).take(MOST_NAMED).collect();
        let typical = median(series.points().map(|(_, value)| value));
        if nature == Nature::Rate && typical > 60.0 {
            let finding = format!(
                "{name} is typically {}, which is far from any rate that the model allows for.",
                short(typical)
            );
            doubts.push(self.doubt(
                code,
                true,
                finding,
                "Give it in percent a year, not in basis points or as an index.",
            ));
        }
        doubts
    }

    /// Offers the longer of the samples that end and that start in these quarters.
    fn avoiding(&self, doubt: Doubt, end: Quarter, start: Quarter) -> Doubt {
        match end - *self.window.start() > *self.window.end() - start {
            _ if !self.is_sample => doubt,
            true => doubt.offer(Action::new(format!("End the sample in {end}")).set(TO.key, end)),
            false => doubt.offer(Action::new(format!("Start the sample in {start}")).set(FROM.key, start)),
        }
    }

    /// A column in the model's units is used as it is, so nothing else would absorb a level or a factor of 100.
    fn of_model_units(&self, measure: Measure) -> Option<Doubt> {
        let code = Variables::NAMES[measure.at()];
        let values: Vec<f64> = self.data.own(code)?.points().map(|(_, value)| value).collect();
        let step = median(values.windows(2).map(|pair| (pair[1] - pair[0]).abs()));
        let (offset, spread) = (mean(&values), variance(&values).sqrt());
        let is_rate = measure.scale() == Scale::QuarterlyPoints;
        let (finding, remedy) = if step > if is_rate { 0.04 } else { 0.25 } {
            (
                format!(
                    "typically moves by {} in a quarter, so it looks like percent or a level",
                    words::size(step)
                ),
                if is_rate {
                    "Give a fraction a quarter: 0.01 for 4% a year."
                } else {
                    "Give a natural log, not multiplied by 100."
                },
            )
        } else if is_trending(measure) && values[0].abs() > 0.5 {
            (
                format!("starts at {}, far from zero", words::short(values[0])),
                "Take its log, less the log in the first quarter.",
            )
        } else if !is_trending(measure)
            && offset.abs() > (2.0 * spread).max(if is_rate { 0.005 } else { 0.2 })
        {
            let finding = format!(
                "averages {}, where the model has {} average zero",
                words::short(offset),
                noun(measure)
            );
            (
                finding,
                if is_rate { "Subtract its mean." } else { "Take its log, and subtract the mean of that." },
            )
        } else {
            return None;
        };
        Some(self.doubt(code, true, format!("{} {finding}.", role_name(code)), remedy))
    }

    /// The sum of some series over another, if all are in use and any is the user's.
    fn shares(&self, used: &[&str], parts: &[&str], whole: &str) -> Option<Vec<f64>> {
        let mut codes = parts.iter().chain([&whole]);
        let at = |code: &str, quarter| self.data.sources().data.quarterly.get(code)?.get(quarter);
        let share = |quarter| {
            Some(parts.iter().map(|part| at(part, quarter)).sum::<Option<f64>>()? / at(whole, quarter)?)
        };
        let shares: Vec<f64> = self.window.start().through(*self.window.end()).filter_map(share).collect();
        let applies =
            codes.clone().all(|code| used.contains(code)) && codes.any(|code| self.data.own(code).is_some());
        (applies && !shares.is_empty()).then_some(shares)
    }

    fn of_pairs(&self, used: &[&str]) -> Vec<Doubt> {
        let odd = |part: &str, whole: &str, usual: RangeInclusive<f64>| {
            let share =
                Some(median(self.shares(used, &[part], whole)?)).filter(|share| !usual.contains(share))?;
            Some(format!(
                "{} is typically {} of {}, so the two seem to be in different units.",
                role_name(part),
                words::percent(share),
                role_name(whole)
            ))
        };
        let builders = odd("USCONS", "PAYEMS", 0.005..=0.3).map(|finding| {
            self.doubt("PAYEMS", true, finding, "Give both as numbers of people, in one unit.")
        });
        let loans = odd("HHMSDODNS", "HNOREMV", 0.02..=1.5).map(|finding| {
            let remedy =
                "A constant factor does no harm, but both must be sums of money, not ratios or indices.";
            self.doubt("HHMSDODNS", false, finding, remedy)
        });
        let prices = self.shares(used, &["PNFI", "PRFI"], "FPI").and_then(|mut shares| {
            let [low, high] = quantiles(&mut shares, [0.05, 0.95]);
            let finding = format!(
                "{} and {} add up to anything from {}% to {}% of {}, so they do not all seem to be at current prices.",
                role_name("PNFI"),
                role_name("PRFI"),
                words::size(100.0 * low),
                words::size(100.0 * high),
                role_name("FPI")
            );
            let remedy = "Give all three at current prices, since the model deflates them itself.";
            (high > MOST_DRIFT * low).then(|| self.doubt("FPI", true, finding, remedy))
        });
        [builders, loans, prices].into_iter().flatten().collect()
    }
}

fn median(values: impl IntoIterator<Item = f64>) -> f64 {
    quantiles(&mut values.into_iter().collect::<Vec<_>>(), [0.5])[0]
}
