//! One quantity in every draw and every quarter, and its distribution.

use serde::{Deserialize, Serialize};

use super::super::inference::lanes::{LANES, Lanes, Matrix, add_scaled};
use crate::numerics::statistics;

const BUCKETS: usize = 1024;

/// A row a quarter, and four draws to a column.
#[derive(Clone)]
pub struct Panel(Matrix);

/// A median, and the central bands around it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fan {
    /// A value for each quarter.
    pub median: Vec<f64>,
    /// Widest first.
    pub bands: Vec<Band>,
}

/// A central range of the draws, quarter by quarter.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Band {
    /// The percentage of the draws that lie inside.
    pub odds: u32,
    /// Its lower edge.
    pub low: Vec<f64>,
    /// Its upper edge.
    pub high: Vec<f64>,
}

impl Fan {
    /// The change must keep values in order.
    pub fn map(mut self, change: impl Fn(f64) -> f64) -> Self {
        let edges = self.bands.iter_mut().flat_map(|band| band.low.iter_mut().chain(&mut band.high));
        edges.chain(&mut self.median).for_each(|value| *value = change(*value));
        self
    }
}

impl Panel {
    pub fn from_fn(quarters: usize, columns: usize, value: impl FnMut(usize, usize) -> Lanes) -> Self {
        let mut matrix = Matrix::zeros(quarters, columns);
        matrix.fill(value);
        Self(matrix)
    }

    /// One variable out of each draw's path.
    pub fn of(paths: &[Matrix], variable: usize) -> Self {
        let mut matrix = Matrix::zeros(paths.first().map_or(0, Matrix::rows), paths.len());
        for (column, path) in paths.iter().enumerate() {
            for (quarter, values) in path.entries.chunks_exact(path.columns()).enumerate() {
                matrix[quarter][column] = values[variable];
            }
        }
        Self(matrix)
    }

    /// A path that is known for certain.
    pub fn certain(path: &[f64]) -> Self {
        Self(Matrix::splat(path.len(), 1, |quarter, _| path[quarter]))
    }

    pub fn quarters(&self) -> usize {
        self.0.rows()
    }

    pub fn columns(&self) -> usize {
        self.0.columns()
    }

    pub fn at(&self, quarter: usize, column: usize) -> Lanes {
        self.0[quarter][column]
    }

    /// The change is told the quarter too.
    pub fn map(&self, change: impl Fn(usize, Lanes) -> Lanes) -> Self {
        Self::from_fn(self.quarters(), self.columns(), |quarter, column| {
            change(quarter, self.at(quarter, column))
        })
    }

    /// Combines two panels draw by draw.
    pub fn zip(mut self, other: &Self, combine: impl Fn(Lanes, Lanes) -> Lanes) -> Self {
        self.0.entries.iter_mut().zip(&other.0.entries).for_each(|(own, &other)| *own = combine(*own, other));
        self
    }

    /// Combines each quarter, in turn, with what the quarter `span` before it has become.
    pub fn carried(mut self, span: usize, combine: impl Fn(Lanes, Lanes) -> Lanes) -> Self {
        let back = span * self.columns();
        for at in back..self.0.entries.len() {
            self.0.entries[at] = combine(self.0.entries[at], self.0.entries[at - back]);
        }
        self
    }

    pub fn cumulated(self) -> Self {
        self.carried(1, |now, before| now + before)
    }

    /// `past` holds the three quarters before the first, oldest first.
    pub fn four_quarter_sums(&self, past: [f64; 3]) -> Self {
        self.four_quarter_sums_to(0..self.quarters(), past)
    }

    /// Only those that end in the given quarters, a row each.
    pub fn four_quarter_sums_to(&self, ends: impl ExactSizeIterator<Item = usize>, past: [f64; 3]) -> Self {
        let mut sums = Matrix::zeros(ends.len(), self.columns());
        for (row, end) in ends.enumerate() {
            sums[row].fill(Lanes::splat(past.iter().skip(end).sum()));
            for within in end.saturating_sub(3)..=end {
                add_scaled(&mut sums[row], Lanes::ONE, &self.0[within]);
            }
        }
        Self(sums)
    }

    pub fn means(&self) -> Vec<f64> {
        let sum = |quarter: usize| self.0[quarter].iter().fold(Lanes::ZERO, |sum, &value| sum + value);
        let mean = |quarter| sum(quarter).to_array().iter().sum::<f64>() / (LANES * self.columns()) as f64;
        (0..self.quarters()).map(mean).collect()
    }

    pub fn median(&self, quarter: usize) -> f64 {
        quantiles(&self.0[quarter], &[0.5])[0]
    }

    /// `odds` are percentages, largest first.
    pub fn fan(&self, odds: &[u32]) -> Fan {
        let ends = odds.iter().flat_map(|&odds| [-1.0, 1.0].map(|side| 0.5 + side * f64::from(odds) / 200.0));
        let levels: Vec<f64> = ends.chain([0.5]).collect();
        let found: Vec<Vec<f64>> =
            (0..self.quarters()).map(|quarter| quantiles(&self.0[quarter], &levels)).collect();
        let path = |level: usize| found.iter().map(|quarter| quarter[level]).collect();
        let band = |(n, &odds)| Band { odds, low: path(2 * n), high: path(2 * n + 1) };
        Fan { median: path(2 * odds.len()), bands: odds.iter().enumerate().map(band).collect() }
    }
}

/// The same as [`statistics::quantiles`], several times faster: a histogram shows which few draws can be
/// the wanted ones, and only those are sorted.
fn quantiles(draws: &[Lanes], levels: &[f64]) -> Vec<f64> {
    let flat = || draws.iter().flat_map(|lanes| lanes.to_array());
    let start = (Lanes::splat(f64::INFINITY), Lanes::splat(f64::NEG_INFINITY), Lanes::ZERO);
    let (low, high, sum) =
        draws.iter().fold(start, |(low, high, sum), &x| (low.fast_min(x), high.fast_max(x), sum + x));
    let (low, high) = (low.reduce_min(), high.reduce_max());
    let scale = (BUCKETS - 1) as f64 / (high - low);
    if sum.is_finite().all() && low == high {
        return vec![low; levels.len()];
    }
    if !(sum.is_finite().all() && scale.is_normal()) {
        let mut sample: Vec<f64> = flat().collect();
        return levels.iter().map(|&level| statistics::quantiles(&mut sample, [level])[0]).collect();
    }
    // Adding 2^52 leaves a number, rounded to a whole one, in the low bits.
    let buckets = |x: Lanes| {
        ((x - low) * scale + 4_503_599_627_370_496.0).to_array().map(|x| x.to_bits() as usize % BUCKETS)
    };
    let mut counts = [0; BUCKETS];
    let counted = |bucket: usize, counts: &mut [usize; BUCKETS]| {
        counts[bucket] += 1;
        bucket as u16
    };
    let places: Vec<[u16; LANES]> =
        draws.iter().map(|&x| buckets(x).map(|at| counted(at, &mut counts))).collect();
    let mut seen = 0;
    let ends = counts.map(|count| {
        seen += count;
        seen
    });
    let bucket_of = |rank: usize| ends.partition_point(|&end| end <= rank);
    let position = |level: f64| level * (seen - 1) as f64;
    let ranks = |level: f64| [position(level) as usize, (position(level) as usize + 1).min(seen - 1)];
    let mut wanted = [false; BUCKETS];
    levels.iter().flat_map(|&level| ranks(level)).for_each(|rank| wanted[bucket_of(rank)] = true);
    let mut few = vec![];
    for (x, places) in draws.iter().zip(&places) {
        let places = places.map(|place| usize::from(place) % BUCKETS);
        // One branch for four draws, which is seldom taken.
        if places.iter().fold(false, |any, &place| any | wanted[place]) {
            few.extend(places.into_iter().zip(x.to_array()).filter(|draw| wanted[draw.0]));
        }
    }
    few.sort_unstable_by(|a, b| a.1.total_cmp(&b.1));
    let ranked = |rank: usize| {
        let bucket = bucket_of(rank);
        few[few.partition_point(|draw| draw.0 <= bucket) - (ends[bucket] - rank)].1
    };
    let quantile = |&level: &f64| {
        let [below, above] = ranks(level).map(ranked);
        below + position(level).fract() * (above - below)
    };
    levels.iter().map(quantile).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numerics::random::{standard_normal, stream};

    #[test]
    fn quantiles_by_histogram_are_those_by_selection() {
        let levels = [0.0, 0.05, 0.5, 0.501, 0.975, 1.0];
        let shapes: [fn(f64) -> f64; 5] =
            [|z| z, |z| (9.0 * z).exp(), f64::round, |_| 3.5, |z| if z > 3.0 { f64::MAX } else { z }];
        for (shape, size) in shapes.into_iter().flat_map(|shape| [(shape, 4), (shape, 10_000)]) {
            let mut stream = stream(1, 0);
            let mut sample: Vec<f64> = (0..size).map(|_| shape(standard_normal(&mut stream))).collect();
            let draws: Vec<Lanes> =
                sample.as_chunks().0.iter().map(|&four| Lanes::from_array(four)).collect();
            assert_eq!(quantiles(&draws, &levels), statistics::quantiles(&mut sample, levels));
        }
    }
}
