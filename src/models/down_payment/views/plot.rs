//! Draws a chart and records what it plots, so that the two cannot differ.

use crate::report::{Chart, IntoPoints, Points, Stroke, Tone, Values, XAxis};

pub struct Plot<'a> {
    chart: Chart,
    values: &'a mut Values,
}

impl<'a> Plot<'a> {
    /// A numeric axis is recorded as `CHART.x`.
    pub fn new(values: &'a mut Values, chart: Chart) -> Self {
        if let XAxis::Numbers { .. } = chart.x {
            values.set_list(format!("{}.x", chart.id), chart.x.positions());
        }
        Self { chart, values }
    }

    pub fn line(self, id: &str, label: &str, tone: Tone, points: impl IntoPoints) -> Self {
        self.stroked(id, label, tone, Stroke::Solid, points)
    }

    pub fn stroked(
        mut self,
        id: &str,
        label: &str,
        tone: Tone,
        stroke: Stroke,
        points: impl IntoPoints,
    ) -> Self {
        let points = self.record(id, points);
        Self { chart: self.chart.stroked(label, tone, stroke, points), ..self }
    }

    pub fn bars(mut self, id: &str, label: &str, tone: Tone, points: impl IntoPoints) -> Self {
        let points = self.record(id, points);
        Self { chart: self.chart.bars(label, tone, points), ..self }
    }

    pub fn stack(mut self, id: &str, label: &str, tone: Tone, points: impl IntoPoints) -> Self {
        let points = self.record(id, points);
        Self { chart: self.chart.stack(label, tone, points), ..self }
    }

    /// Records a list that is not drawn.
    pub fn note(&mut self, id: &str, list: impl IntoIterator<Item = f64>) {
        self.values.set_list(id, list);
    }

    pub fn done(self) -> Chart {
        self.chart
    }

    /// A list cannot hold a gap, so a mark that has any also records its own positions, as `ID.x`.
    fn record(&mut self, id: &str, points: impl IntoPoints) -> Points {
        let points = points.into_points();
        self.values.set_list(id, points.iter().flatten().copied());
        if points.contains(&None) {
            let positions = self.chart.x.positions().into_iter().zip(&points);
            self.values.set_list(format!("{id}.x"), positions.filter_map(|(x, point)| point.map(|_| x)));
        }
        points
    }
}
