//! One model's data and priors, checked and ready for the sampler.

use serde::Serialize;

use super::super::inference::lanes::LANES;
use super::super::inference::{
    self, Autoregression, Collinear, Normal, Observations, Posterior, Prior, Sampling,
};
use super::transformation::{Column, Published};
use super::{Flaw, Problem, Settings, Variable};
use crate::numerics::Progress;
use crate::series::Quarter;

/// The fewest quarters to explain, and the fewest beyond the regressors of one autoregression.
const FEWEST_ROWS: usize = 12;
const SPARE_ROWS: usize = 4;
/// A series whose own past predicts it this closely, in the model's units, does not vary.
const NO_VARIATION: f64 = 1e-7;
/// No growth rate, interest rate or standardised index comes near this.
const LARGEST: f64 = 1e6;

#[derive(Clone, Debug, Serialize)]
pub struct Sample {
    pub from: Quarter,
    pub to: Quarter,
    /// In Cholesky order.
    pub columns: Vec<Column>,
    /// Those of the settings that have rows on both sides. Each has a deterministic term that is -1
    /// before it, so its steady-state parameter is the rise at the break.
    pub breaks: Vec<Quarter>,
    pub observations: Observations,
    pub prior: Prior,
    pub sampling: Sampling,
}

impl Sample {
    /// Reads nothing after `to`. A model that is paired with a `partner` measures the variables they
    /// share as that does, and takes other random streams.
    pub fn new(
        series: Vec<Published>,
        (from, to): (Quarter, Quarter),
        settings: &Settings,
        partner: Option<&Self>,
    ) -> Result<Self, Flaw> {
        series.iter().try_for_each(|series| check(series, (from, to), settings))?;
        let quarters: Vec<Quarter> = from.through(to).collect();
        let is_kept = |quarter: Quarter| {
            // Growth out of a quarter with no usable level is lost with it.
            let is_lost = |series: &Published| {
                series.variable.is_growth() && series.levels.get(quarter - 1).is_none_or(|level| level <= 0.0)
            };
            !settings.omitted.contains(&quarter) && !series.iter().any(is_lost)
        };
        let kept: Vec<Quarter> = quarters.iter().copied().filter(|&quarter| is_kept(quarter)).collect();
        let has_lags =
            |t: &usize| quarters[t - settings.lags..=*t].iter().all(|q| kept.binary_search(q).is_ok());
        let rows: Vec<usize> = (settings.lags..quarters.len()).filter(has_lags).collect();
        let divides = |at: &Quarter| {
            rows.iter().any(|&t| quarters[t] < *at) && rows.iter().any(|&t| quarters[t] >= *at)
        };
        let breaks: Vec<Quarter> = settings.breaks.iter().copied().filter(divides).collect();

        let shortest = series.iter().max_by_key(|series| series.first() - series.levels.last());
        let flaw = |problem| Flaw { series: shortest.map_or("The data", |series| series.name), problem };
        let needed = FEWEST_ROWS.max(settings.lags + 1 + breaks.len() + SPARE_ROWS);
        if rows.len() < needed {
            return Err(flaw(Problem::TooShort { from, to, rows: rows.len(), needed }));
        }
        if let Some(season) = (0..4).find(|&season| kept.iter().all(|quarter| quarter.season() != season)) {
            return Err(flaw(Problem::NoSeason(season + 1)));
        }

        let column = |series: Published| {
            let shared =
                partner.and_then(|partner| Some(partner.columns[partner.index(series.variable)?].clone()));
            shared.unwrap_or_else(|| Column::new(series, &kept, to, settings.confidence_scale))
        };
        let columns: Vec<Column> = series.into_iter().map(column).collect();
        let values =
            |column: &Column| quarters.iter().map(|&q| column.modelled(q).unwrap_or(f64::NAN)).collect();
        let before =
            |at: &Quarter| quarters.iter().map(|quarter| if quarter < at { -1.0 } else { 0.0 }).collect();
        let terms = std::iter::once(vec![1.0; quarters.len()]).chain(breaks.iter().map(before)).collect();
        let observations =
            Observations { lags: settings.lags, series: columns.iter().map(values).collect(), terms, rows };
        let scale = |(index, column): (usize, &Column)| {
            let fit = (column.scale > 0.0).then(|| Autoregression::fit(&observations, index)).flatten();
            let constant = Flaw { series: column.published.name, problem: Problem::Constant { from, to } };
            fit.map(|fit| fit.residual_sd).filter(|&sd| sd > NO_VARIATION).ok_or(constant)
        };
        let scales = columns.iter().enumerate().map(scale).collect::<Result<_, _>>()?;
        let prior = prior(&columns, breaks.len(), scales, settings);
        let Settings { draws, seed, refuse_explosive, .. } = *settings;
        let first_stream = partner.map_or(0, |partner| partner.sampling.first_stream + LANES);
        let sampling = Sampling { draws, seed, first_stream, refuse_explosive };
        Ok(Self { from, to, columns, breaks, observations, prior, sampling })
    }

    pub fn index(&self, variable: Variable) -> Option<usize> {
        self.columns.iter().position(|column| column.variable() == variable)
    }

    pub fn is_bridge(&self) -> bool {
        self.index(Variable::Debt).is_none()
    }

    pub fn variables(&self) -> impl Iterator<Item = Variable> + Clone {
        self.columns.iter().map(Column::variable)
    }

    pub fn estimate(&self, progress: Progress) -> Result<Posterior, Collinear> {
        inference::sample(&self.observations, &self.prior, self.sampling, progress)
    }
}

fn check(series: &Published, (from, to): (Quarter, Quarter), settings: &Settings) -> Result<(), Flaw> {
    let flaw = |problem| Err(Flaw { series: series.name, problem });
    if series.first() > from {
        return flaw(Problem::StartsLate { first: series.first(), from });
    }
    if series.levels.last() < to {
        return flaw(Problem::EndsEarly { last: series.levels.last(), to });
    }
    let lead = i32::from(series.variable.is_growth());
    // The lags, and the year that the first annual changes reach back over, are read even if left out.
    let needed_from = to + 1 - (settings.lags as i32 + lead).max(4);
    for quarter in (from - lead).through(to) {
        let is_needed = quarter >= needed_from;
        match series.levels.get(quarter) {
            _ if !is_needed && settings.omitted.contains(&quarter) => {}
            None if is_needed => return flaw(Problem::GapAtEnd(quarter)),
            None => return flaw(Problem::Gap(quarter)),
            Some(value) if lead == 1 && value <= 0.0 => return flaw(Problem::NotPositive { quarter, value }),
            Some(value) if lead == 0 && value.abs() > LARGEST => {
                return flaw(Problem::TooLarge { quarter, value });
            }
            Some(_) => {}
        }
    }
    Ok(())
}

fn prior(columns: &[Column], breaks: usize, scales: Vec<f64>, settings: &Settings) -> Prior {
    let beliefs = || columns.iter().map(|column| settings.belief(column.variable()));
    let mut steady_states = vec![beliefs().map(|belief| Normal::spanning(belief.step)).collect(); breaks];
    steady_states.insert(0, beliefs().map(|belief| Normal::spanning(belief.steady_state)).collect());
    let pairs =
        (0..columns.len()).flat_map(|equation| (0..columns.len()).map(move |other| (equation, other)));
    let is_ignored = |&(equation, other): &(usize, usize)| {
        settings.belief(columns[equation].variable()).ignores.contains(&columns[other].variable())
    };
    Prior {
        steady_states,
        own_lags: beliefs().map(|belief| belief.own_lag).collect(),
        scales,
        shrinkage: settings.shrinkage,
        exclusions: pairs.filter(is_ignored).collect(),
        covariance: settings.covariance,
    }
}
