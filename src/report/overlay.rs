//! Draws a held scenario beneath a later result.

use super::{Chart, Mark, Points, Report, Shape, Stroke, Tone, XAxis};

impl Report {
    /// Adds the held scenario's lines and bars to the charts of the same id, its figures beside those of the
    /// same label, and its values under `held.`.
    pub fn draw_over(&mut self, held: Self) {
        for figure in &mut self.figures {
            figure.held =
                held.figures.iter().find(|old| old.label == figure.label).map(|old| old.value.clone());
        }
        for chart in self.charts_mut() {
            let is_same = |old: &&Chart| {
                (&old.id, &old.unit, old.x.label()) == (&chart.id, &chart.unit, chart.x.label())
            };
            if let Some(old) = held.charts().find(is_same) {
                let marks: Vec<Mark> =
                    old.marks.iter().filter_map(|mark| held_mark(mark, &old.x, chart)).collect();
                chart.marks.splice(..0, marks);
            }
        }
        self.describe_held(&held);
        self.values.include("held.", held.values);
    }
}

/// `None` for a mark that would only add clutter: a band, a stack, or one that has not changed.
fn held_mark(mark: &Mark, axis: &XAxis, chart: &Chart) -> Option<Mark> {
    let (Shape::Line(points, Stroke::Solid | Stroke::Dashed) | Shape::Bars(points)) = &mark.shape else {
        return None;
    };
    let points = resample(points, axis, &chart.x);
    let is_shown = |shown: &Points| {
        points.iter().enumerate().all(|(i, point)| *point == shown.get(i).copied().flatten())
    };
    if points.iter().all(Option::is_none) || chart.columns().into_iter().any(|(_, shown)| is_shown(shown)) {
        return None;
    }
    let label = format!("{} (held)", mark.label);
    Some(match mark.shape {
        Shape::Bars(_) => Mark { label, tone: Tone::Muted, shape: Shape::Bars(points) },
        _ => Mark { label, tone: mark.tone, shape: Shape::Line(points, Stroke::Dashed) },
    })
}

/// The values at another axis's positions: by name for categories, else by linear interpolation.
fn resample(points: &Points, from: &XAxis, to: &XAxis) -> Points {
    let point = |index: usize| points.get(index).copied().flatten();
    if let (XAxis::Categories { names: old, .. }, XAxis::Categories { names, .. }) = (from, to) {
        return names.iter().map(|name| point(old.iter().position(|known| known == name)?)).collect();
    }
    let old = from.positions();
    let value_at = |x: f64| {
        let above = old.partition_point(|&known| known < x);
        if *old.get(above)? == x {
            return point(above);
        }
        let below = above.checked_sub(1)?;
        let share = (x - old[below]) / (old[above] - old[below]);
        Some((1.0 - share) * point(below)? + share * point(above)?)
    };
    to.positions().into_iter().map(value_at).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn report(x: [f64; 3], debt: [f64; 3]) -> Report {
        let mut report = Report::new("Debt moves.");
        let chart = Chart::new("debt", "Debt", "%", XAxis::numbers("Wealth", x));
        report.section("").chart(chart.line("Debt", Tone::FIRST, debt));
        report.values.set_list("debt", debt);
        report
    }

    #[test]
    fn a_held_scenario_on_another_grid_is_interpolated_and_never_extrapolated() {
        let mut later = report([1.0, 2.0, 5.0], [7.0, 8.0, 9.0]);
        later.draw_over(report([0.0, 2.0, 4.0], [0.0, 20.0, 40.0]));
        let columns = later.charts().next().unwrap().columns();
        assert_eq!(columns[0], ("Debt (held)".to_owned(), &vec![Some(10.0), Some(20.0), None]));
        assert_eq!(later.values.list("held.debt"), Some(&[0.0, 20.0, 40.0][..]));
    }

    #[test]
    fn an_unchanged_line_is_not_drawn_twice() {
        let mut later = report([0.0, 1.0, 2.0], [7.0, 8.0, 9.0]);
        later.draw_over(later.clone());
        assert_eq!(later.charts().next().unwrap().marks.len(), 1);
    }
}
