//! One line of periods made into a series for each frequency that it truly has.

use super::Point;
use crate::series::import::Frequency;
use crate::series::import::cells::spacing::spacing;

/// `runs` are each of one frequency as written, the fastest first. Those that turn out to be one series,
/// written first as dates and then as quarters, are joined.
pub fn settle<'a>(runs: impl DoubleEndedIterator<Item = &'a [Point]>) -> Vec<Vec<Point>> {
    let mut settled: Vec<Vec<Point>> = vec![];
    for run in runs.rev() {
        let own = true_frequency(run);
        let continues = |slower: &&mut Vec<Point>| continues(run, own, slower);
        match settled.iter_mut().rev().find(continues) {
            Some(slower) => {
                slower.extend(run);
                *slower = at(slower[0].0.frequency, slower);
            }
            None => settled.push(at(own.unwrap_or(run[0].0.frequency), run)),
        }
    }
    settled.reverse();
    settled
}

/// Publishers often date a month, quarter or year by one of its days, and a quarter by one of its months.
fn true_frequency(points: &[Point]) -> Option<Frequency> {
    let written = points[0].0.frequency;
    if written >= Frequency::Quarterly {
        return Some(written);
    }
    // A slow series in a table of fast ones shows in its values; a short one only in the table's dates.
    let sparse = points.iter().filter(|(_, value)| value.is_some()).count() < 4;
    spacing(points.iter().filter(|(_, value)| sparse || value.is_some()).map(|&(time, _)| time))
}

/// Whether each value of a run has a period of the slower series to itself.
fn continues(run: &[Point], own: Option<Frequency>, slower: &[Point]) -> bool {
    let frequency = slower[0].0.frequency;
    let are_stray_dates = run[0].0.frequency == Frequency::Daily
        && frequency != Frequency::Annual
        && (run.len() == 1 || own.is_some_and(|own| own <= frequency));
    if own != Some(frequency) && !are_stray_dates {
        return false;
    }
    let valued = run.iter().chain(slower).filter(|(_, value)| value.is_some());
    let mut periods: Vec<_> = valued.map(|(time, _)| time.at(frequency)).collect();
    periods.sort_unstable();
    periods.windows(2).all(|pair| pair[0] != pair[1])
}

/// No two of the values may fall in one period of this frequency.
fn at(frequency: Frequency, points: &[Point]) -> Vec<Point> {
    if points.iter().all(|(time, _)| time.frequency == frequency) {
        return points.to_vec();
    }
    let mut slower: Vec<Point> = points.iter().map(|&(time, value)| (time.at(frequency), value)).collect();
    slower.sort_by_key(|&(time, value)| (time, value.is_none()));
    slower.dedup_by_key(|point| point.0);
    slower
}
