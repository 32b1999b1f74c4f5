//! A method with its settings: the way from data to the models that are estimated.

use serde::Serialize;

use super::super::inference::{self, Collinear, Posterior};
use super::gdp::YearlyGdp;
use super::model_pair::{self, Study};
use super::pooled::{self, Trend};
use super::selection::Selection;
use super::{ConfidenceScale, Flaw, Method, Sample, Settings, Variable};
use crate::numerics::Progress;
use crate::series::{Dataset, Quarter};

const FEWEST_BRIDGE_DRAWS: usize = 2_500;

#[derive(Clone, Serialize)]
pub struct Recipe {
    pub method: Method,
    pub settings: Settings,
    /// The variables whose steady-state prior in `settings` is the user's, which the pooled method leaves.
    pub own_priors: Vec<Variable>,
    /// Likewise for the overall shrinkage.
    pub has_own_shrinkage: bool,
    /// What GDP is multiplied by, to be a quarter's flow in the unit of debt.
    pub gdp_unit: f64,
}

/// The two models, with what was decided on the way to them.
pub struct Prepared {
    pub study: Study,
    pub selection: Selection,
    pub trend: Trend,
    pub gdp: Option<YearlyGdp>,
}

impl Study {
    /// By the paper's method.
    pub fn new(data: &Dataset, settings: &Settings) -> Result<Self, Flaw> {
        Ok(Recipe::new(Method::Paper, settings.clone()).prepare(data)?.study)
    }
}

impl Prepared {
    /// Lets each of the bridge's draws serve up to four paths, whose shocks still differ. Shocks make most of
    /// a fan's width, and both sampling and conditioning cost by the draw.
    pub fn with_lighter_bridge(mut self) -> Self {
        // Drawn an equation at a time, the bridge's two rates mix too slowly to spare any.
        if let Some(Sample { sampling, prior, .. }) = &mut self.study.bridge
            && prior.shrinkage.cross == 1.0
        {
            sampling.draws = (sampling.draws / 4).max(sampling.draws.min(FEWEST_BRIDGE_DRAWS));
        }
        self
    }
}

impl Recipe {
    pub fn new(method: Method, settings: Settings) -> Self {
        Self { method, settings, own_priors: vec![], has_own_shrinkage: false, gdp_unit: 1.0 }
    }

    pub fn select(&self, data: &Dataset) -> Result<Selection, Flaw> {
        Selection::new(data, &self.settings, self.method)
    }

    pub fn prepare(&self, data: &Dataset) -> Result<Prepared, Flaw> {
        let selection = self.select(data)?;
        let (household, trend) = self.household(data, &selection, selection.to)?;
        let mut study = model_pair::with_bridge(household, data, &selection, &self.settings);
        study.bridge.iter_mut().for_each(|bridge| self.centre(bridge, &trend));
        let gdp = YearlyGdp::new(data, &study.household, &trend, self.gdp_unit);
        Ok(Prepared { study, selection, trend, gdp })
    }

    /// The household model as it stood in quarter `to`. It reads nothing later.
    pub fn household(
        &self,
        data: &Dataset,
        selection: &Selection,
        to: Quarter,
    ) -> Result<(Sample, Trend), Flaw> {
        let mut settings = self.settings.clone();
        if self.method == Method::Pooled {
            settings.confidence_scale = ConfidenceScale::Standardised;
            if !self.has_own_shrinkage {
                settings.shrinkage.overall = pooled::SHRINKAGE;
            }
        }
        let mut sample = Sample::new(selection.series.clone(), (selection.from, to), &settings, None)?;
        let trend = Trend::of(data, (selection.from, to), &settings.omitted);
        self.centre(&mut sample, &trend);
        Ok((sample, trend))
    }

    fn centre(&self, sample: &mut Sample, trend: &Trend) {
        for (column, prior) in sample.columns.iter().zip(&mut sample.prior.steady_states[0]) {
            if self.method == Method::Pooled && !self.own_priors.contains(&column.variable()) {
                *prior = pooled::normal_level(column, sample.from, trend, &self.settings.omitted);
            }
        }
    }
}

impl Method {
    pub(crate) fn tuning(self, sample: &Sample) -> inference::Tuning {
        match self {
            Self::Paper => inference::Tuning::default(),
            Self::Pooled => pooled::tuning(sample),
        }
    }

    pub(crate) fn estimate(self, sample: &Sample, progress: Progress) -> Result<Posterior, Collinear> {
        let tuning = self.tuning(sample);
        inference::sample_tuned(&sample.observations, &sample.prior, &tuning, sample.sampling, progress)
    }

    /// What each variable's future shocks are multiplied by, in the order of [`Variable::ALL`].
    pub(crate) fn shock_scales(self, to: Quarter) -> ShockScales {
        match self {
            Self::Paper => AS_ESTIMATED,
            Self::Pooled => pooled::Vintage::of(to).shock_scales(),
        }
    }
}

pub type ShockScales = [f64; Variable::ALL.len()];
pub const AS_ESTIMATED: ShockScales = [1.0; Variable::ALL.len()];
