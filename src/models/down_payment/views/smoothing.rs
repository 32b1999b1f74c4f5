//! A decision rule without the saw-teeth of its grid.
//!
//! Saving moves in whole steps, so it is a staircase in wealth, and spending, which takes up the rest, is a saw.
//! Each point is read off a straight line fitted to its neighbours (Cleveland 1979, "Robust locally weighted
//! regression and smoothing scatterplots"). A true jump, where a household moves or stops work, is kept.

/// The value at `index` of equally spaced readings. Each has a regime, and only the unbroken run of the same
/// regime within `reach` places counts.
pub fn smoothed<R: PartialEq>(readings: &[Option<(R, f64)>], index: usize, reach: usize) -> Option<f64> {
    let (regime, own) = readings[index].as_ref()?;
    let alike = |at: usize| {
        let (_, value) = readings.get(at)?.as_ref().filter(|(other, _)| other == regime)?;
        Some((at as f64 - index as f64, *value))
    };
    let below = (index.saturating_sub(reach)..index).rev().map_while(alike);
    let (mut mass, mut sum_x, mut sum_xx, mut sum_y, mut sum_xy) = (0.0, 0.0, 0.0, 0.0, 0.0);
    let (mut low, mut high) = (*own, *own);
    for (x, y) in below.chain((index..=index + reach).map_while(alike)) {
        let weight = (1.0 - (x / (reach + 1) as f64).powi(2)).powi(2);
        (mass, sum_x, sum_xx) = (mass + weight, sum_x + weight * x, sum_xx + weight * x * x);
        (sum_y, sum_xy) = (sum_y + weight * y, sum_xy + weight * x * y);
        (low, high) = (low.min(y), high.max(y));
    }
    let fitted = (sum_y * sum_xx - sum_xy * sum_x) / (mass * sum_xx - sum_x * sum_x);
    // A point on its own has no line. At the end of a run, the line must not reach what nobody does.
    Some(if fitted.is_finite() { fitted.clamp(low, high) } else { *own })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn teeth_go_and_a_jump_a_gap_and_a_lone_point_stay() {
        let trend = |at: usize| 0.01 * at as f64 + if at < 200 { 0.0 } else { 5.0 };
        let mut readings: Vec<_> =
            (0..400).map(|at| Some((at / 200, trend(at) + 0.01 * ((at % 10) as f64 - 4.5)))).collect();
        readings.extend([None, Some((1, 7.0))]);
        for at in 0..400 {
            let allowed = if (40..160).contains(&(at % 200)) { 0.001 } else { 0.02 };
            assert!((smoothed(&readings, at, 40).unwrap() - trend(at)).abs() < allowed, "{at}");
        }
        assert_eq!([400, 401].map(|at| smoothed(&readings, at, 40)), [None, Some(7.0)]);
    }
}
