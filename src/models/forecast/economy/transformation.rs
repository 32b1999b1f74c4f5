//! A series as published, as the model takes it, and as charts show it.
//!
//! Growth is 400 times the quarterly log change, less that quarter of the year's mean over the sample,
//! with the four means centred on zero. The seasonal part therefore cancels over any four quarters.

use serde::Serialize;

use super::draws::Panel;
use super::{ConfidenceScale, Variable};
use crate::numerics::statistics::{mean, variance};
use crate::series::{Quarter, Series};

/// A confidence series whose mean lies here is taken for an index around 100.
const INDEX_MEANS: std::ops::RangeInclusive<f64> = 90.0..=110.0;

/// The series that stands for a variable.
#[derive(Clone, Debug, Serialize)]
pub struct Published {
    pub variable: Variable,
    /// What a message calls it.
    pub name: &'static str,
    pub levels: Series,
}

impl Published {
    /// The first quarter that has a value in the model's units.
    pub fn first(&self) -> Quarter {
        self.levels.first() + i32::from(self.variable.is_growth())
    }

    /// The level, or the growth with its seasonal part still in.
    fn raw(&self, quarter: Quarter) -> Option<f64> {
        if self.variable.is_growth() {
            Some(400.0 * self.ratio(quarter, 1)?.ln())
        } else {
            self.levels.get(quarter)
        }
    }

    fn ratio(&self, quarter: Quarter, span: i32) -> Option<f64> {
        let level = |quarter| self.levels.get(quarter).filter(|&level| level > 0.0);
        Some(level(quarter)? / level(quarter - span)?).filter(|ratio| ratio.is_normal())
    }

    /// In chart units: the level, or the percent change on a year earlier.
    pub fn shown(&self, quarter: Quarter) -> Option<f64> {
        if self.variable.is_growth() {
            Some(100.0 * (self.ratio(quarter, 4)? - 1.0))
        } else {
            self.levels.get(quarter)
        }
    }
}

/// The model's value is the raw one, less the centre for its quarter of the year, over the scale.
#[derive(Clone, Debug, Serialize)]
pub struct Column {
    pub published: Published,
    /// The last quarter of the sample.
    pub to: Quarter,
    centres: [f64; 4],
    pub scale: f64,
    pub is_standardised: bool,
}

impl Column {
    /// `kept` are the sample's quarters that are not left out. Nothing after `to` is read.
    pub fn new(published: Published, kept: &[Quarter], to: Quarter, confidence: ConfidenceScale) -> Self {
        let raw = |wanted: &dyn Fn(Quarter) -> bool| -> Vec<f64> {
            kept.iter()
                .filter(|&&quarter| wanted(quarter))
                .filter_map(|&quarter| published.raw(quarter))
                .collect()
        };
        let (mut centres, mut scale, mut is_standardised) = ([0.0; 4], 1.0, false);
        if published.variable.is_growth() {
            let means = [0, 1, 2, 3].map(|season| mean(&raw(&|quarter| quarter.season() == season)));
            centres = means.map(|season| season - mean(&means));
        } else if published.variable == Variable::Confidence {
            let so_far: Vec<f64> =
                published.levels.points().filter(|point| point.0 <= to).map(|point| point.1).collect();
            is_standardised = match confidence {
                ConfidenceScale::Automatic => !INDEX_MEANS.contains(&mean(&so_far)),
                given => given == ConfidenceScale::Standardised,
            };
            let values = raw(&|_| true);
            (centres, scale) = if is_standardised {
                ([mean(&values); 4], variance(&values).sqrt())
            } else {
                ([100.0; 4], 10.0)
            };
        }
        Self { published, to, centres, scale, is_standardised }
    }

    pub fn variable(&self) -> Variable {
        self.published.variable
    }

    /// In the model's units.
    pub fn modelled(&self, quarter: Quarter) -> Option<f64> {
        Some(self.model_value(self.published.raw(quarter)?, quarter))
    }

    /// Takes a level, or growth with its seasonal part still in.
    pub fn model_value(&self, raw: f64, quarter: Quarter) -> f64 {
        (raw - self.centres[quarter.season()]) / self.scale
    }

    /// Where the model's zero lies in the unit of a pin: growth is pinned net of its seasonal part.
    pub fn origin(&self) -> f64 {
        if self.variable().is_growth() { 0.0 } else { self.centres[0] }
    }

    /// Turns paths that start after the sample from the model's units into chart units.
    pub fn show(&self, paths: &Panel) -> Panel {
        if !self.variable().is_growth() {
            return paths.map(|_, value| value * self.scale + self.origin());
        }
        let past = [2, 1, 0].map(|back| self.modelled(self.to - back).unwrap_or(f64::NAN));
        paths.four_quarter_sums(past).map(|_, sum| ((sum * (1.0 / 400.0)).exp() - 1.0) * 100.0)
    }

    /// Turns paths of growth that start after the sample into levels, seasonal part and all.
    pub fn levels(&self, paths: &Panel) -> Panel {
        let last = self.published.levels.get(self.to).unwrap_or(f64::NAN);
        let season = |ahead: usize| self.centres[(self.to + 1 + ahead as i32).season()];
        paths
            .map(|ahead, growth| (growth + season(ahead)) * (1.0 / 400.0))
            .cumulated()
            .map(|_, log| log.exp() * last)
    }
}
