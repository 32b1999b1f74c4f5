//! The track record of both methods, beside two simple forecasts.

mod exhibits;

use super::super::declarations::params::{BACKTEST_DRAWS, BACKTEST_FROM, FROM, METHOD};
use super::super::economy::backtest::{self, Forecast, Score, Trial};
use super::super::economy::gauge::{FutureGdp, Gauge, Topic};
use super::super::economy::gdp::YearlyGdp;
use super::super::economy::pooled::Vintage;
use super::super::economy::recipe::Recipe;
use super::super::economy::{Fit, Method, Panel, Variable};
use super::{Setup, failures, rules, screening};
use crate::report::{Report, words};
use crate::run::Failure;
use crate::series::Quarter;

/// By default the first forecast rests on this many quarters, besides the lags.
const FIRST_ROWS: i32 = 24;
const MOST_ORIGINS: i32 = 200;
/// The headline is about forecasts this many quarters ahead, where the horizon allows.
const HEADLINE_QUARTERS: usize = 4;

struct Record<'a> {
    gauge: Gauge<'a>,
    /// The chosen method's forecasts, with their origins.
    made: Vec<(Quarter, &'a Forecast)>,
    scores: Vec<Score>,
    /// The other method's. Empty unless it forecast from all the same quarters.
    rival: Vec<Score>,
}

impl Record<'_> {
    /// The place of the horizon that is spoken of.
    fn spoken_of(&self) -> usize {
        self.scores.len().min(HEADLINE_QUARTERS) - 1
    }
}

fn rival_of(method: Method) -> Method {
    if method == Method::Paper { Method::Pooled } else { Method::Paper }
}

fn name_of(method: Method) -> &'static str {
    if method == Method::Paper { "Paper's method" } else { "Pooled method" }
}

pub fn report(setup: &Setup) -> Result<Report, Failure> {
    let (mut trials, mut refused) = (vec![], vec![]);
    let mut recipe = setup.recipe.clone();
    recipe.settings.draws = setup.scenario.get(&BACKTEST_DRAWS);
    failures::check_size(&recipe.settings, setup.horizon)?;
    let rival = Recipe { method: rival_of(recipe.method), ..recipe.clone() };
    for origin in origins(setup)? {
        let inputs = (&setup.inputs.data, &recipe, origin, setup.horizon);
        // An origin that cannot be estimated is a finding, not a failure of the whole.
        let both = || Ok(trial(setup, &recipe, origin).map(|own| (own, trial(setup, &rival, origin).ok())));
        match setup.run.part("forecast backtest", &inputs, both)? {
            Some(Ok(pair)) => trials.push(pair),
            Some(Err(failure)) => refused.push((origin, failure)),
            None => {}
        }
    }
    if !setup.run.is_complete() {
        return Ok(Report::pending());
    }
    let no_future = Panel::certain(&[0.0]);
    let gdp = screening::sound_gdp(&setup.prepared).map(|gdp| (gdp, FutureGdp::Fading(&no_future)));
    let gauges = Gauge::all(setup.study(), gdp).into_iter().filter(|gauge| !gauge.is_quarterly());
    let records: Vec<Record> = gauges.filter_map(|gauge| record(setup, gauge, &trials)).collect();
    let Some(debt) = records.first() else {
        let cause = refused.last().map(|(_, failure)| failure.cause.as_str()).unwrap_or_default();
        return Err(too_short(format!("No past forecast could be made and checked. {cause}")));
    };

    let mut report = lead(debt, recipe.method);
    note_losses(&mut report, &records, recipe.method);
    if let Some((origin, failure)) = refused.first() {
        let count = refused.len();
        report.note(format!(
            "Forecasts could not be made from {count} of the quarters. For {origin}: {}",
            failure.cause
        ));
    }
    let first_vintage = Vintage::ALL[0].last();
    if debt.made[0].0 < first_vintage {
        report.note(format!(
            "Before {first_vintage}, the pooled method's forecasts use priors learned from later data."
        ));
    }
    report.values.set_list("backtest.origins", debt.made.iter().map(|made| made.0.in_years()));
    exhibits::add(&mut report, setup, &records);
    Ok(report)
}

fn record<'a>(setup: &Setup, gauge: Gauge<'a>, trials: &'a [(Trial, Option<Trial>)]) -> Option<Record<'a>> {
    let sample = &setup.study().household;
    let pick = |trial: &'a Trial| {
        let forecast = match gauge.topic() {
            Topic::Of(variable) => trial.attempt.forecasts.get(sample.index(variable)?),
            Topic::DebtToGdp => trial.debt_to_gdp.as_ref(),
            Topic::DebtToIncome => None,
        };
        Some((trial.attempt.origin, forecast?))
    };
    let outcome = |quarter| gauge.observed(quarter).filter(|_| quarter <= sample.to);
    let made: Vec<_> = trials.iter().filter_map(|(own, _)| pick(own)).collect();
    let others: Vec<_> = trials.iter().filter_map(|(_, rival)| pick(rival.as_ref()?)).collect();
    let rival = if others.len() == made.len() { backtest::scores_of(&others, outcome) } else { vec![] };
    let scores = backtest::scores_of(&made, outcome);
    (!scores.is_empty()).then_some(Record { gauge, made, scores, rival })
}

fn too_short(cause: String) -> Failure {
    let remedy = format!(
        "Set “{}” to a quarter inside the sample, or lengthen the sample with “{}”.",
        BACKTEST_FROM.label, FROM.label
    );
    Failure::new(cause.trim_end(), remedy)
}

fn origins(setup: &Setup) -> Result<impl Iterator<Item = Quarter>, Failure> {
    let (from, to) = (setup.study().household.from, setup.study().household.to);
    let mut usual = from + (setup.recipe.settings.lags as i32 + FIRST_ROWS - 1);
    if setup.recipe.method == Method::Pooled && Vintage::ALL[0].last() < to {
        usual = usual.max(Vintage::ALL[0].last());
    }
    // A short sample starts halfway, where there is still something left to forecast.
    let usual = usual.min((to - 8).max(from + (to - from) / 2));
    let first = setup.scenario.get(&BACKTEST_FROM).unwrap_or(usual.max(to - MOST_ORIGINS));
    if first < from || first >= to {
        return Err(too_short(format!(
            "The first past forecast is set for {first}, but the sample runs from {from} to {to}."
        )));
    }
    if to - first > MOST_ORIGINS {
        return Err(Failure::new(
            format!("That makes {} past forecasts, and the limit is {MOST_ORIGINS}.", to - first),
            format!("Set “{}” to {} or later.", BACKTEST_FROM.label, to - MOST_ORIGINS),
        ));
    }
    Ok(first.through(to - 1))
}

/// Both methods take the series that the chosen one selected, so that they are compared on the same data.
fn trial(setup: &Setup, recipe: &Recipe, origin: Quarter) -> Result<Trial, Failure> {
    let (data, method) = (&setup.inputs.data, recipe.method);
    let (sample, trend) = recipe.household(data, &setup.prepared.selection, origin)?;
    let posterior =
        method.estimate(&sample, &|done| setup.run.progress("Forecasting from past quarters", done))?;
    let refused = if recipe.settings.refuse_explosive { posterior.explosive } else { 0 };
    if let Some(doubt) = rules::stuck(false, refused as f64 / posterior.count() as f64) {
        return Err(doubt.into());
    }
    let gdp = YearlyGdp::new(data, &sample, &trend, recipe.gdp_unit);
    let fit = Fit { sample: &sample, posterior: &posterior };
    Ok(Trial::new(fit, setup.horizon, &method.shock_scales(origin), gdp.as_ref())?)
}

fn lead(debt: &Record, method: Method) -> Report {
    let score = &debt.scores[debt.spoken_of()];
    let when = match debt.spoken_of() + 1 {
        1 => "a quarter ahead".to_owned(),
        4 => "a year ahead".to_owned(),
        ahead => format!("{ahead} quarters ahead"),
    };
    let points = |error: f64| format!("{} points", words::number(error, 2));
    let against = |other: f64| match score.model {
        _ if points(score.model) == points(other) => "as well as",
        model if model < other => "better than",
        _ => "worse than",
    };
    let mut report = Report::new(format!(
        "The {} forecast debt growth {when} {} a random walk and {} an autoregression, and its 90% band held {}% of \
         the time.",
        name_of(method).to_lowercase(),
        against(score.random_walk),
        against(score.autoregression),
        words::number(score.coverage[0], 0)
    ));
    let count = format!(
        "{} forecast{} since {}",
        score.count,
        if score.count == 1 { "" } else { "s" },
        debt.made[0].0
    );
    report.figure(name_of(method), points(score.model), format!("typical error in {count}"));
    if let Some(rival) = debt.rival.get(debt.spoken_of()) {
        report.figure(name_of(rival_of(method)), points(rival.model), "on the same data");
    }
    report.figure("Random walk", points(score.random_walk), "assuming no change");
    report.figure("Autoregression", points(score.autoregression), "from debt's own past");
    report
}

/// Debt leads the page, so this says where else the chosen method was beaten at the same horizon.
fn note_losses(report: &mut Report, records: &[Record], method: Method) {
    let beaten = |records: &[Record], best_other: &dyn Fn(&Record, usize) -> Option<f64>| {
        let is_beaten = |record: &&Record| {
            best_other(record, record.spoken_of())
                .is_some_and(|other| other < record.scores[record.spoken_of()].model)
        };
        let name = |record: &Record| record.gauge.variable().map_or("debt to GDP".to_owned(), Variable::noun);
        Some(words::list(&records.iter().filter(is_beaten).map(name).collect::<Vec<_>>()))
            .filter(|list| !list.is_empty())
    };
    let simple = |record: &Record, at: usize| {
        Some(record.scores[at].random_walk.min(record.scores[at].autoregression))
    };
    if let Some(names) = beaten(&records[1..], &simple) {
        report.note(format!("At least one of those simple forecasts beat the model on {names}."));
    }
    if let Some(names) = beaten(records, &|record, at| Some(record.rival.get(at)?.model)) {
        let rival = name_of(rival_of(method)).to_lowercase();
        report.note(format!("The {rival} did better on {names}. “{}” switches to it.", METHOD.label));
    }
}
