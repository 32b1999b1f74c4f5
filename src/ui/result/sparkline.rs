//! A chart small enough for a row of a table: its lines and bands, with no axes.

use leptos::prelude::*;

use crate::report::{Chart, Mark, Points, Shape, Tone};

const WIDTH: f64 = 120.0;
const HEIGHT: f64 = 32.0;

pub fn sparkline(chart: &Chart) -> AnyView {
    let columns = chart.columns();
    let values = || columns.iter().flat_map(|(_, points)| points.iter().flatten().copied());
    let (low, high) = (values().fold(f64::MAX, f64::min), values().fold(f64::MIN, f64::max));
    let steps = chart.x.positions().len().saturating_sub(1).max(1) as f64;
    let places = |points: &Points| -> Vec<String> {
        let place = |(index, value): (usize, &Option<f64>)| {
            let down = if high > low { (high - (*value)?) / (high - low) } else { value.map(|_| 0.5)? };
            Some(format!("{:.1},{:.1}", WIDTH * index as f64 / steps, HEIGHT * down))
        };
        points.iter().enumerate().filter_map(place).collect()
    };
    let path = |mark: &Mark| {
        let (class, outline) = match &mark.shape {
            Shape::Band { low, high } => {
                ("band", places(low).into_iter().chain(places(high).into_iter().rev()).collect())
            }
            Shape::Line(points, _) => (if mark.tone == Tone::Ink { "past" } else { "ahead" }, places(points)),
            Shape::Bars(_) | Shape::Stack(_) => return None,
        };
        (!outline.is_empty()).then(|| view! { <path class=class d=format!("M{}", outline.join(" ")) /> })
    };
    view! {
        <svg class="sparkline" viewBox=format!("0 0 {WIDTH} {HEIGHT}") role="img" aria-label=chart.title.clone()>
            {chart.marks.iter().map(path).collect_view()}
        </svg>
    }
    .into_any()
}
