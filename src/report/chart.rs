//! A chart as data: one x axis, and marks that each have a value or a gap at every x.

use serde::{Deserialize, Serialize};

use super::Handles;
use crate::series::Quarter;

/// One entry for each x, from the first. `None` is a gap, and so is anything past the end.
pub type Points = Vec<Option<f64>>;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Chart {
    /// Unique in its report, and the same from run to run: it names files and embeds. Use `a-z0-9_.`.
    pub id: String,
    /// What is shown: "House prices".
    pub title: String,
    /// The unit of the y axis, in words: "% change from before the reform".
    pub unit: String,
    pub x: XAxis,
    /// Bands and bars are drawn beneath lines; otherwise in this order.
    pub marks: Vec<Mark>,
    pub guides: Vec<Guide>,
    /// How to read it, if that needs saying.
    pub caption: String,
    /// Left empty, it is filled in with the model's paper.
    pub source: String,
    pub size: Size,
    pub handles: Option<Handles>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum XAxis {
    /// Consecutive calendar quarters.
    Quarters {
        first: Quarter,
        count: usize,
    },
    /// Ascending, in the unit that the label names: "Quarters after the reform", "Cap, %".
    Numbers {
        label: String,
        values: Vec<f64>,
    },
    Categories {
        label: String,
        names: Vec<String>,
    },
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Mark {
    /// Unique in its chart. Two or three words, since a line carries it at its end.
    pub label: String,
    pub tone: Tone,
    pub shape: Shape,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Shape {
    Line(Points, Stroke),
    /// Translucent, so that nested bands are strongest at the centre.
    Band {
        low: Points,
        high: Points,
    },
    /// Side by side with the chart's other bars.
    Bars(Points),
    /// On top of the chart's other stacks; negative values pile downwards.
    Stack(Points),
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Stroke {
    Solid,
    Dashed,
    /// Thin and unlabelled: one of many, such as past forecasts.
    Faint,
    /// A dot at each value and no line.
    Dots,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Tone {
    /// Data and history.
    Ink,
    /// Baselines, priors and other context.
    Muted,
    /// The nth colour of a colour-blind safe palette of twelve.
    Colour(usize),
}

/// A thin rule across the plot, with a label that may be empty.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Guide {
    /// At a position on the x axis: a quarter's is [`Quarter::in_years`].
    Vertical(f64, String),
    Horizontal(f64, String),
}

/// How much of the width of a wide screen the chart takes.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Size {
    Full,
    Half,
    /// One of a grid of three or four across.
    Small,
}

impl Tone {
    pub const FIRST: Self = Self::Colour(0);
    pub const SECOND: Self = Self::Colour(1);
    pub const THIRD: Self = Self::Colour(2);
}

impl XAxis {
    pub fn numbers(label: impl Into<String>, values: impl IntoIterator<Item = f64>) -> Self {
        Self::Numbers { label: label.into(), values: values.into_iter().collect() }
    }

    /// Whole numbers, such as quarters after a shock.
    pub fn steps(label: impl Into<String>, steps: impl IntoIterator<Item = usize>) -> Self {
        Self::numbers(label, steps.into_iter().map(|step| step as f64))
    }

    pub fn categories(label: impl Into<String>, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self::Categories { label: label.into(), names: names.into_iter().map(Into::into).collect() }
    }

    pub fn label(&self) -> &str {
        match self {
            Self::Quarters { .. } => "Quarter",
            Self::Numbers { label, .. } | Self::Categories { label, .. } => label,
        }
    }

    /// Where each x lies along the axis.
    pub fn positions(&self) -> Vec<f64> {
        match self {
            Self::Quarters { first, count } => (0..*count as i32).map(|n| (*first + n).in_years()).collect(),
            Self::Numbers { values, .. } => values.clone(),
            Self::Categories { names, .. } => (0..names.len()).map(|n| n as f64).collect(),
        }
    }

    /// The `index`th x, as people read it.
    pub fn name(&self, index: usize) -> String {
        match self {
            Self::Quarters { first, .. } => Some((*first + index as i32).to_string()),
            Self::Numbers { values, .. } => values.get(index).map(|&value| super::words::short(value)),
            Self::Categories { names, .. } => names.get(index).cloned(),
        }
        .unwrap_or_default()
    }
}

impl Mark {
    /// Its lists of values, each under a name that is unique in the chart.
    pub fn columns(&self) -> Vec<(String, &Points)> {
        match &self.shape {
            Shape::Line(points, _) | Shape::Bars(points) | Shape::Stack(points) => {
                vec![(self.label.clone(), points)]
            }
            Shape::Band { low, high } => {
                vec![(format!("{}, low", self.label), low), (format!("{}, high", self.label), high)]
            }
        }
    }
}

/// Plain numbers, or optional ones where there are gaps.
pub trait IntoPoints: IntoIterator<Item: Into<Option<f64>>> + Sized {
    fn into_points(self) -> Points {
        self.into_iter().map(Into::into).collect()
    }
}

impl<T: IntoIterator<Item: Into<Option<f64>>>> IntoPoints for T {}

impl Chart {
    pub fn new(id: impl Into<String>, title: impl Into<String>, unit: impl Into<String>, x: XAxis) -> Self {
        Self {
            id: id.into(),
            title: title.into(),
            unit: unit.into(),
            x,
            marks: vec![],
            guides: vec![],
            caption: String::new(),
            source: String::new(),
            size: Size::Half,
            handles: None,
        }
    }

    pub fn mark(mut self, label: impl Into<String>, tone: Tone, shape: Shape) -> Self {
        self.marks.push(Mark { label: label.into(), tone, shape });
        self
    }

    pub fn line(self, label: impl Into<String>, tone: Tone, values: impl IntoPoints) -> Self {
        self.stroked(label, tone, Stroke::Solid, values)
    }

    pub fn stroked(
        self,
        label: impl Into<String>,
        tone: Tone,
        stroke: Stroke,
        values: impl IntoPoints,
    ) -> Self {
        self.mark(label, tone, Shape::Line(values.into_points(), stroke))
    }

    pub fn band(
        self,
        label: impl Into<String>,
        tone: Tone,
        low: impl IntoPoints,
        high: impl IntoPoints,
    ) -> Self {
        self.mark(label, tone, Shape::Band { low: low.into_points(), high: high.into_points() })
    }

    pub fn bars(self, label: impl Into<String>, tone: Tone, values: impl IntoPoints) -> Self {
        self.mark(label, tone, Shape::Bars(values.into_points()))
    }

    pub fn stack(self, label: impl Into<String>, tone: Tone, values: impl IntoPoints) -> Self {
        self.mark(label, tone, Shape::Stack(values.into_points()))
    }

    pub fn guide(mut self, guide: Guide) -> Self {
        self.guides.push(guide);
        self
    }

    /// Makes the y axis reach zero, and marks it: for changes and responses.
    pub fn with_zero(self) -> Self {
        self.guide(Guide::Horizontal(0.0, String::new()))
    }

    pub fn caption(self, caption: impl Into<String>) -> Self {
        Self { caption: caption.into(), ..self }
    }

    pub fn source(self, source: impl Into<String>) -> Self {
        Self { source: source.into(), ..self }
    }

    pub fn size(self, size: Size) -> Self {
        Self { size, ..self }
    }

    pub fn handles(self, handles: Handles) -> Self {
        Self { handles: Some(handles), ..self }
    }

    pub fn columns(&self) -> Vec<(String, &Points)> {
        self.marks.iter().flat_map(Mark::columns).collect()
    }

    pub(super) fn is_finite(&self) -> bool {
        let plotted = self.columns().into_iter().flat_map(|(_, points)| points.iter().flatten().copied());
        let guides = self.guides.iter().map(|(Guide::Vertical(at, _) | Guide::Horizontal(at, _))| *at);
        plotted.chain(guides).chain(self.x.positions()).all(f64::is_finite)
    }
}
