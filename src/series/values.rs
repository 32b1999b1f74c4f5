//! One series of values on an evenly spaced calendar.

use serde::{Deserialize, Serialize};

use super::{Period, Quarter};

/// Finite values by period. It may have gaps inside, but is never empty and has none at its ends.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Series<P = Quarter> {
    /// The first period with a value.
    first: P,
    values: Vec<Option<f64>>,
}

impl<P: Period> Series<P> {
    /// Consecutive values from `first` on. One that is not finite counts as missing; `None` if all are.
    pub fn new(first: P, values: impl IntoIterator<Item = impl Into<Option<f64>>>) -> Option<Self> {
        let mut values: Vec<_> = values.into_iter().map(|v| v.into().filter(|v| v.is_finite())).collect();
        values.truncate(values.iter().rposition(Option::is_some)? + 1);
        let lead = values.iter().position(Option::is_some)?;
        values.drain(..lead);
        Some(Self { first: first + lead as i32, values })
    }

    /// From observations in any order. Of two for one period, the later in the list holds.
    pub fn from_points(points: &[(P, f64)]) -> Option<Self> {
        let periods = points.iter().map(|&(period, _)| period);
        let (first, last) = (periods.clone().min()?, periods.max()?);
        let mut values = vec![None; (last - first) as usize + 1];
        for &(period, value) in points {
            values[(period - first) as usize] = Some(value);
        }
        Self::new(first, values)
    }

    /// The first period.
    pub fn first(&self) -> P {
        self.first
    }

    /// The last period with a value.
    pub fn last(&self) -> P {
        self.first + (self.values.len() as i32 - 1)
    }

    /// `None` in a gap, and beyond either end.
    pub fn get(&self, period: P) -> Option<f64> {
        *self.values.get(usize::try_from(period - self.first).ok()?)?
    }

    /// One entry a period, from the first to the last.
    pub fn values(&self) -> &[Option<f64>] {
        &self.values
    }

    /// The periods that have a value, oldest first.
    pub fn points(&self) -> impl Iterator<Item = (P, f64)> {
        (0..).zip(&self.values).filter_map(|(step, value)| Some((self.first + step, (*value)?)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn missing_ends_are_trimmed_and_gaps_kept() {
        let start = Quarter::new(2000, 1);
        let series = Series::new(start, [None, Some(1.0), Some(f64::NAN), Some(3.0), None]).unwrap();
        assert_eq!((series.first(), series.last()), (start + 1, start + 3));
        assert_eq!((series.get(start), series.get(start + 2)), (None, None));
        assert_eq!(Series::from_points(&[(start + 3, 3.0), (start + 1, 1.0)]), Some(series));
        assert_eq!(Series::new(start, [f64::NAN]), None);
    }
}
