//! A chart over part of its time.

use std::ops::Range;

use super::{Chart, Points, Shape, XAxis};
use crate::scenario::TimeRange;

impl XAxis {
    /// The indices that a range takes in. `None` if this is no axis of time, or if fewer than two are left:
    /// the range was then chosen for another chart.
    pub fn span(&self, range: TimeRange) -> Option<Range<usize>> {
        let is_time = ["Quarter", "Year"].iter().any(|unit| self.label().starts_with(unit));
        let (positions, (from, to)) = (self.positions(), range.limits());
        let span = positions.partition_point(|&x| x < from)..positions.partition_point(|&x| x <= to);
        (is_time && span.len() > 1 && !matches!(self, Self::Categories { .. })).then_some(span)
    }
}

impl Chart {
    /// The chart with only what lies in the range, or whole if the range does not apply to it.
    pub fn within(&self, range: TimeRange) -> Self {
        let mut chart = self.clone();
        let Some(span) = self.x.span(range).filter(|_| range != TimeRange::default()) else { return chart };
        match &mut chart.x {
            XAxis::Quarters { first, count } => (*first, *count) = (*first + span.start as i32, span.len()),
            XAxis::Numbers { values, .. } => *values = values[span.clone()].to_vec(),
            XAxis::Categories { .. } => {}
        }
        let crop = |points: &mut Points| {
            *points = points.iter().take(span.end).skip(span.start).copied().collect();
            points.iter().any(Option::is_some)
        };
        chart.marks.retain_mut(|mark| match &mut mark.shape {
            Shape::Line(points, _) | Shape::Bars(points) | Shape::Stack(points) => crop(points),
            Shape::Band { low, high } => crop(low) && crop(high),
        });
        if let Some(handles) = &mut chart.handles {
            let (from, to) = range.limits();
            handles.points.retain(|handle| (from..=to).contains(&handle.quarter.in_years()));
        }
        chart
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::report::Tone;

    fn cropped(x: XAxis, range: &str) -> Chart {
        let (scenario, _) = crate::catalogue::open(&format!("#/ltv-cap?range={range}")).unwrap();
        let chart = Chart::new("debt", "Debt", "%", x).line("Early", Tone::Ink, [1.0]);
        chart.line("Debt", Tone::FIRST, [1.0, 2.0, 3.0, 4.0]).within(scenario.range())
    }

    #[test]
    fn values_keep_their_dates_and_a_line_outside_the_range_goes() {
        let quarters = XAxis::Quarters { first: "2020Q1".parse().unwrap(), count: 4 };
        for (x, range, first) in
            [(quarters, "2020Q2..2020Q3", "2020Q2"), (XAxis::steps("Years after", 0..4), "1..2", "1")]
        {
            let chart = cropped(x, range);
            assert_eq!((&*chart.x.name(0), chart.x.positions().len()), (first, 2));
            assert_eq!(chart.columns(), [("Debt".to_owned(), &vec![Some(2.0), Some(3.0)])]);
        }
    }

    #[test]
    fn a_range_leaves_other_axes_whole() {
        for (label, range) in [("Wealth", "1..2"), ("Quarters after", "2020Q1.."), ("Quarters after", "3..9")]
        {
            assert_eq!(cropped(XAxis::steps(label, 0..4), range).x.positions().len(), 4, "{label} {range}");
        }
    }
}
