//! The charts of an episode, and the table in which its target is typed.

use super::episode::{Episode, Points};
use crate::models::mortgage_default::declarations::controls::{TARGET, TARGET_PATH};
use crate::models::mortgage_default::economy::crisis::Replay;
use crate::models::mortgage_default::economy::{Measure, Shock};
use crate::models::mortgage_default::views::charts::{Plot, noun, peak, record_whole, unit};
use crate::report::{Block, Chart, Handle, Handles, PathColumn, PathTable, Report, Size, Tone, XAxis, words};
use crate::scenario::Scenario;
use crate::series::Quarter;

/// In standard deviations.
const IMPLAUSIBLE: f64 = 5.0;

impl Episode<'_> {
    fn blank(&self, id: &str, title: impl Into<String>, unit: String) -> Chart {
        let axis = XAxis::Quarters { first: self.quarters[0], count: self.quarters.len() };
        Chart::new(id, title, unit, axis).with_zero().source(&self.source)
    }

    fn unit(&self, measure: Measure) -> String {
        unit(measure, &self.base().to_string())
    }

    pub fn target_chart(&self, scenario: &Scenario, target: &Points, report: &Report) -> Chart {
        let (measure, pins) = (scenario.get(&TARGET), scenario.get(&TARGET_PATH));
        let handle = |(&quarter, value): (&Quarter, &Option<f64>)| Handle {
            quarter,
            value: value.unwrap_or(0.0),
            pinned: pins.contains_key(&quarter),
        };
        let path = report.values.list(&format!("crisis.{}", measure.id())).unwrap_or_default();
        self.blank("target", format!("The target: {}", noun(measure)), self.unit(measure))
            .line("Target", Tone::Ink, target.clone())
            .line("Model", Tone::FIRST, path.iter().copied())
            .handles(Handles { key: TARGET_PATH.key.to_owned(), points: self.quarters.iter().zip(target).map(handle).collect() })
            .caption("Drag a point to draw a crisis of your own. The model follows the chosen share of the target.")
    }

    pub fn shocks(&self, shock: Shock, found: &Replay, report: &mut Report) -> Chart {
        let deviation = self.economy.parameters().deviation(shock);
        let (scale, unit) =
            if deviation > 0.0 { (deviation, "Standard deviations") } else { (1.0, "The model's units") };
        let sizes: Vec<f64> = found.innovations.iter().map(|size| size / scale).collect();
        let largest = peak(&sizes).value.abs();
        if deviation > 0.0 && largest > IMPLAUSIBLE {
            report.warn(format!(
                "This takes shocks of up to {} times the typical size, far beyond those the model was estimated on. Read the \
                 result as a direction, not a size.",
                words::size(largest)
            ));
        }
        report.values.set_list("crisis.shocks", sizes.iter().copied());
        self.blank(
            "shocks",
            format!("The shocks to {} that it takes", shock.label().to_lowercase()),
            unit.to_owned(),
        )
        .bars("Surprise", Tone::FIRST, sizes)
    }

    pub fn chart(&self, measure: Measure, report: &mut Report) -> Chart {
        let mut chart = self.blank(measure.id(), measure.label(), self.unit(measure)).size(Size::Small);
        if let Some(observed) = self.observed(measure, 1) {
            record_whole(&mut report.values, format!("data.{}", measure.id()), &observed);
            chart = chart.line("Data", Tone::Ink, observed);
        }
        chart.plot("Model", Tone::FIRST, &report.values, &format!("crisis.{}", measure.id()))
    }

    pub fn editor(&self, measure: Measure, target: &Points) -> Block {
        let column = PathColumn {
            key: TARGET_PATH.key.to_owned(),
            label: measure.label().to_owned(),
            unit: self.unit(measure),
            hints: target.iter().copied().collect::<Option<_>>().unwrap_or_default(),
        };
        Block::PathTable(PathTable {
            title: "The target".into(),
            quarters: self.quarters.clone(),
            columns: vec![column],
        })
    }
}
