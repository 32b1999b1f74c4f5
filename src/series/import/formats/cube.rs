//! A table of several dimensions, one of them time, with its values in row-major order. PC-Axis and
//! JSON-stat both describe one.

use std::collections::BTreeMap;

use super::periods::{self, Periods};
use crate::series::import::cells::period::Stamp;
use crate::series::import::cells::unit::Unit;
use crate::series::import::collector::Collector;
use crate::series::import::limits::Limit;
use crate::series::import::{Frequency, ImportError, Label, Options};

pub struct Dimension {
    pub categories: Vec<Label>,
    /// Whether the file says that this is time.
    pub is_time: bool,
    /// What it counts if it is time, by its declaration or its name.
    pub unit: Option<Unit>,
    /// Whether its categories are frequencies.
    pub is_frequency: bool,
}

pub struct Cube {
    dimensions: Vec<Dimension>,
    /// The name for a series that no other dimension labels.
    title: Label,
    time: usize,
    /// One a category of the time dimension.
    periods: Periods,
    /// How many values there are, and how far apart two periods of one series lie among them.
    size: u64,
    stride: u64,
    /// By the place of their first period. A sparse cube has only those with a value.
    series: BTreeMap<u64, Vec<Option<f64>>>,
}

impl Cube {
    pub fn new(
        title: &str,
        dimensions: Vec<Dimension>,
        options: &Options,
        collector: &mut Collector,
    ) -> Result<Self, ImportError> {
        Limit::Parts.check(dimensions.len())?;
        let count = |dimensions: &[Dimension]| {
            let sizes = dimensions.iter().map(|dimension| dimension.categories.len() as u64);
            sizes.into_iter().try_fold(1, u64::checked_mul).ok_or(ImportError::TooLarge(Limit::Values))
        };
        let size = Some(count(&dimensions)?).filter(|&size| size > 0).ok_or(ImportError::NoNumbers)?;
        let Reading { index: time, stamps, unit } =
            time_dimension(&dimensions).ok_or(ImportError::NoTimeDimension)?;
        let texts: Vec<_> = dimensions[time].categories.iter().map(|label| label.text.as_str()).collect();
        let periods = Periods::new(&texts, &stamps, unit, options, collector)?;
        if let Some((one, other)) = periods.repeated() {
            return Err(ImportError::damaged(
                "table",
                format!("“{}” and “{}” are the same period", texts[one], texts[other]),
            ));
        }
        let stride = count(&dimensions[time + 1..])?;
        Ok(Self {
            dimensions,
            title: Label::new(title),
            time,
            periods,
            size,
            stride,
            series: BTreeMap::new(),
        })
    }

    pub fn size(&self) -> u64 {
        self.size
    }

    /// `place` is below [`size`](Self::size).
    pub fn set(&mut self, place: u64, value: Option<f64>) -> Result<(), ImportError> {
        let length = self.periods.times.len();
        let period = place / self.stride % length as u64;
        let series = self.series.entry(place - period * self.stride).or_insert_with(|| vec![None; length]);
        series[period as usize] = value;
        Limit::Series.check(self.series.len())?;
        Limit::Values.check(self.series.len().saturating_mul(length))
    }

    /// Gives `value` to each place that `is_omitted`: in every series if `of_all`, or else in those that have
    /// some value already.
    pub fn fill(
        &mut self,
        value: f64,
        of_all: bool,
        is_omitted: impl Fn(u64) -> bool,
    ) -> Result<(), ImportError> {
        if of_all {
            return (0..self.size)
                .filter(|&place| is_omitted(place))
                .try_for_each(|place| self.set(place, Some(value)));
        }
        for (&first, values) in &mut self.series {
            let places = (0..).map(|period| first + period * self.stride);
            values
                .iter_mut()
                .zip(places)
                .filter(|(_, place)| is_omitted(*place))
                .for_each(|(kept, _)| *kept = Some(value));
        }
        Ok(())
    }

    pub fn finish(mut self, collector: &mut Collector) -> Result<(), ImportError> {
        for (place, values) in std::mem::take(&mut self.series) {
            self.periods.add(&self.labels(place), values, collector)?;
        }
        Ok(())
    }

    fn labels(&self, mut place: u64) -> Vec<Label> {
        let mut labels = vec![];
        for (index, Dimension { categories, .. }) in self.dimensions.iter().enumerate().rev() {
            if index != self.time {
                labels.push(categories[(place % categories.len() as u64) as usize].clone());
            }
            place /= categories.len() as u64;
        }
        labels.reverse();
        if labels.is_empty() && !self.title.text.is_empty() {
            labels.push(self.title.clone());
        }
        labels
    }
}

/// A dimension's labels, or its codes, as periods.
struct Reading {
    index: usize,
    stamps: Vec<Option<Stamp>>,
    unit: Option<Unit>,
}

/// The reading that makes the best periods. One that spells out its unit wins over bare numbers, which could
/// count anything.
fn time_dimension(dimensions: &[Dimension]) -> Option<Reading> {
    let common = dimensions.iter().find_map(|dimension| match &dimension.categories[..] {
        [only] if dimension.is_frequency => {
            Unit::coded(&only.code).or_else(|| Unit::coded(&only.text)).or_else(|| Unit::named(&only.text))
        }
        _ => None,
    });
    let readings = dimensions.iter().enumerate().flat_map(|(index, dimension)| {
        [true, false].map(|by_code| {
            let texts: Vec<&str> = dimension
                .categories
                .iter()
                .map(|label| if by_code { &*label.code } else { &*label.text })
                .collect();
            let unit = dimension
                .unit
                .or(common.filter(|_| dimension.is_time || dimensions.iter().all(|one| !one.is_time)));
            // Seasons are a dimension beside the years, and five digits alone are more often a region.
            let counts = |stamp: &Stamp| match stamp {
                Stamp::Season(_) => false,
                Stamp::Serial(_) => dimension.is_time,
                _ => true,
            };
            let stamps =
                periods::stamps(&texts, unit).into_iter().map(|stamp| stamp.filter(counts)).collect();
            let has_letters = texts.iter().any(|text| text.contains(char::is_alphabetic));
            (Reading { index, stamps, unit }, has_letters)
        })
    });
    let found = |reading: &Reading| reading.stamps.iter().flatten().count();
    let merit = |(reading, has_letters): &(Reading, bool)| {
        let divides_years =
            |stamp: &Stamp| !matches!(stamp, Stamp::Known(time) if time.frequency == Frequency::Annual);
        let is_plain = |stamp: &Stamp| {
            matches!(stamp, Stamp::Known(_) | Stamp::Week(_) | Stamp::Odd(..)) && divides_years(stamp)
        };
        let is_spelled = reading.stamps.iter().flatten().any(is_plain);
        (dimensions[reading.index].is_time, is_spelled, is_spelled && *has_letters, found(reading))
    };
    readings
        .filter(|(reading, _)| 2 * found(reading) > reading.stamps.len())
        .max_by_key(merit)
        .map(|(reading, _)| reading)
}
