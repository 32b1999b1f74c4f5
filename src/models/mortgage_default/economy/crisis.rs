//! Replaying an episode with one shock (the paper's section 6): in each quarter, the surprise that puts
//! a chosen variable on its target, to first order.

use std::collections::BTreeMap;

use super::{Linearised, Measure, Paths, Shock};
use crate::numerics::matrix::dot;

/// An impact below this share of the largest response is taken for none.
const NO_IMPACT: f64 = 1e-8;
/// Innovations are logs or quarterly rates, so one of this size means that the sequence has exploded.
const ABSURD: f64 = 1e3;

#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum OutOfReach {
    #[error("the shock does not move the variable in the quarter it strikes")]
    NoImpact,
    #[error("each surprise needs a larger one to undo its later effects")]
    Explodes,
}

pub struct Replay {
    pub innovations: Vec<f64>,
    pub paths: Paths,
}

/// `target` is in the measure's unit. A quarter with no target has no surprise.
pub fn replay(
    model: &Linearised,
    shock: Shock,
    measure: Measure,
    target: &[Option<f64>],
) -> Result<Replay, OutOfReach> {
    let impulse = model.solution.response(&shock.surprise(1.0), target.len());
    let mut response = model.economy.path(measure, &impulse);
    let largest = response.iter().fold(0.0, |largest, value| value.abs().max(largest));
    let impact =
        *response.first().filter(|impact| impact.abs() > NO_IMPACT * largest).ok_or(OutOfReach::NoImpact)?;
    response.reverse();
    let mut innovations: Vec<f64> = vec![];
    for (quarter, wanted) in target.iter().enumerate() {
        let inherited = dot(&innovations, &response[target.len() - 1 - quarter..]);
        let innovation = wanted.map_or(0.0, |wanted| (wanted - inherited) / impact);
        innovations.push(Some(innovation).filter(|size| size.abs() < ABSURD).ok_or(OutOfReach::Explodes)?);
    }
    Ok(Replay { paths: model.economy.paths(&model.driven_by(shock, &innovations)), innovations })
}

/// The mean over a centred window of about `width` quarters, of those in it that have a value.
pub fn moving_average(series: &[Option<f64>], width: usize) -> Vec<Option<f64>> {
    let around = |at: usize| {
        let window =
            series[at.saturating_sub(width / 2)..series.len().min(at + width.div_ceil(2))].iter().flatten();
        series[at].map(|_| window.clone().sum::<f64>() / window.count() as f64)
    };
    (0..series.len()).map(around).collect()
}

/// Pulls a path through some points like an elastic band. The pull fades linearly between the points and
/// back to the start, and stays as it is after the last.
pub fn pulled_through(path: &[Option<f64>], points: &BTreeMap<usize, f64>) -> Vec<Option<f64>> {
    let pull =
        |(&at, height): (&usize, &f64)| (at as f64, height - path.get(at).copied().flatten().unwrap_or(0.0));
    let pulled = |(at, value): (usize, &Option<f64>)| {
        let (from, before) = points.range(..at).next_back().map_or((-1.0, 0.0), pull);
        let (to, after) = points.range(at..).next().map_or((at as f64, before), pull);
        let between = value.map(|value| value + before + (after - before) * (at as f64 - from) / (to - from));
        points.get(&at).copied().or(between)
    };
    path.iter().enumerate().map(pulled).collect()
}

#[cfg(test)]
mod tests {
    use super::super::{Extent, Parameters};
    use super::*;

    #[test]
    fn the_variable_follows_its_target_and_the_shocks_behind_a_path_are_found_again() {
        let model = Linearised::new(&Parameters::PAPER, Extent::Reported).unwrap();
        let sizes = [-0.1, 0.03, 0.0, -0.2, 0.05];
        let path = model.economy.path(Measure::HousePrice, &model.driven_by(Shock::HousingDemand, &sizes));
        let mut target: Vec<_> = path.iter().copied().map(Some).collect();
        target[2] = None;
        let found = replay(&model, Shock::HousingDemand, Measure::HousePrice, &target).unwrap();
        assert!(found.innovations.iter().zip(sizes).all(|(a, b)| (a - b).abs() < 1e-12));
        assert!(found.paths[&Measure::HousePrice].iter().zip(path).all(|(a, b)| (a - b).abs() < 1e-10));
    }

    #[test]
    fn a_shock_whose_later_effects_dwarf_its_impact_cannot_steer() {
        let model = Linearised::new(&Parameters::PAPER, Extent::Reported).unwrap();
        let found = replay(&model, Shock::MortgageRisk, Measure::LoanToValue, &[Some(1.0); 22]);
        assert_eq!(found.err(), Some(OutOfReach::Explodes));
    }

    #[test]
    fn targets_are_smoothed_and_pulled() {
        let path = [Some(1.0), Some(3.0), None, Some(5.0), Some(7.0)];
        assert_eq!(moving_average(&path, 1), path);
        assert_eq!(moving_average(&path, 3), [Some(2.0), Some(2.0), None, Some(6.0), Some(6.0)]);
        let pulled = pulled_through(&path, &BTreeMap::from([(1, 7.0)]));
        assert_eq!(pulled, [Some(3.0), Some(7.0), None, Some(9.0), Some(11.0)]);
    }
}
