//! The model's track record.

use super::super::declarations::params::{BACKTEST_DRAWS, BACKTEST_FROM, FROM};
use super::super::economy::backtest::{self, Attempt, ODDS, Score};
use super::super::economy::{Fit, Located, Measure, Settings, Variable, model_pair};
use super::{Setup, failures, fans};
use crate::report::{Cell, Chart, Guide, Report, Stroke, Table, Tone, XAxis, words};
use crate::run::Failure;
use crate::series::Quarter;

/// By default the first forecast rests on this many quarters, besides the lags.
const FIRST_ROWS: i32 = 24;
const MOST_ORIGINS: i32 = 200;
/// The headline is about forecasts this many quarters ahead, where the horizon allows.
const HEADLINE_QUARTERS: usize = 4;

struct Record<'a> {
    measure: Measure<'a>,
    /// In the household model.
    index: usize,
    scores: Vec<Score>,
}

pub fn report(setup: &Setup) -> Result<Report, Failure> {
    let (mut attempts, mut refused) = (vec![], vec![]);
    let settings = Settings {
        from: Some(setup.study.household.from),
        draws: setup.scenario.get(&BACKTEST_DRAWS),
        ..setup.settings.clone()
    };
    failures::check_size(&settings, setup.horizon)?;
    for origin in origins(setup)? {
        let settings = Settings { to: Some(origin), ..settings.clone() };
        let inputs = (&setup.inputs.data, &settings, setup.horizon);
        // An origin that cannot be estimated is a finding, not a failure of the whole.
        match setup.run.part("forecast backtest", &inputs, || Ok(attempt(setup, &settings)))? {
            Some(Ok(attempt)) => attempts.push(attempt),
            Some(Err(failure)) => refused.push((origin, failure)),
            None => {}
        }
    }
    if !setup.run.is_complete() {
        return Ok(Report::pending());
    }
    let record = |variable: Variable| {
        let place = Located::find(&setup.study, variable)?;
        let scores = backtest::scores(&attempts, variable as usize, place.column);
        (!scores.is_empty()).then_some(Record {
            measure: Measure::Shown(place),
            index: variable as usize,
            scores,
        })
    };
    let order = [Variable::Debt, Variable::HousePrices, Variable::MortgageRate, Variable::Confidence];
    let records: Vec<Record> = order.into_iter().map_while(record).collect();
    let Some(debt) = records.first() else {
        let cause = refused.last().map(|(_, failure)| failure.cause.as_str()).unwrap_or_default();
        return Err(too_short(format!("No past forecast could be made and checked. {cause}")));
    };

    let mut report = lead(debt, &attempts);
    note_losses(&mut report, &records);
    if let Some((origin, failure)) = refused.first() {
        report.note(format!(
            "Forecasts could not be made from {} of the quarters. For {origin}: {}",
            refused.len(),
            failure.cause
        ));
    }
    report.values.set_list("backtest.origins", attempts.iter().map(|attempt| attempt.origin.in_years()));
    add_forecasts(&mut report, setup, &records, &attempts);
    add_scores(&mut report, &records);
    Ok(report)
}

fn too_short(cause: String) -> Failure {
    let remedy = format!(
        "Set “{}” to a quarter inside the sample, or lengthen the sample with “{}”.",
        BACKTEST_FROM.label, FROM.label
    );
    Failure::new(cause.trim_end(), remedy)
}

fn origins(setup: &Setup) -> Result<impl Iterator<Item = Quarter>, Failure> {
    let (from, to) = (setup.study.household.from, setup.study.household.to);
    // A short sample starts halfway, where there is still something left to forecast.
    let usual =
        (from + (setup.settings.lags as i32 + FIRST_ROWS - 1)).min((to - 8).max(from + (to - from) / 2));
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

fn attempt(setup: &Setup, settings: &Settings) -> Result<Attempt, Failure> {
    let sample = model_pair::household(&setup.inputs.data, settings)?;
    let posterior = sample.estimate(&|done| setup.run.progress("Forecasting from past quarters", done))?;
    Ok(backtest::attempt(Fit { sample: &sample, posterior: &posterior }, setup.horizon)?)
}

fn lead(debt: &Record, attempts: &[Attempt]) -> Report {
    let ahead = debt.scores.len().min(HEADLINE_QUARTERS);
    let score = &debt.scores[ahead - 1];
    let when = match ahead {
        1 => "a quarter ahead".to_owned(),
        4 => "a year ahead".to_owned(),
        _ => format!("{ahead} quarters ahead"),
    };
    let points = |error: f64| format!("{} points", words::number(error, 2));
    let against = |other: f64| match score.model {
        _ if points(score.model) == points(other) => "as well as",
        model if model < other => "better than",
        _ => "worse than",
    };
    let held = format!("{}%", words::number(score.coverage[0], 0));
    let mut report = Report::new(format!(
        "Forecasting debt growth {when}, the model did {} a random walk and {} an autoregression, and its 90% band held {held} of the time.",
        against(score.random_walk),
        against(score.autoregression),
    ));
    let since = attempts.first().map(|first| format!(" since {}", first.origin)).unwrap_or_default();
    report.figure("The model's typical error", points(score.model), format!("in debt growth {when}"));
    report.figure("Random walk", points(score.random_walk), "assuming no change");
    report.figure("Autoregression", points(score.autoregression), "from debt's own past");
    report.figure(
        "90% band held",
        held,
        format!("of {} forecast{}{since}", score.count, if score.count == 1 { "" } else { "s" }),
    );
    report
}

/// Debt leads the page, so this says where else the model was beaten at the same horizon.
fn note_losses(report: &mut Report, records: &[Record]) {
    let is_beaten = |record: &&Record| {
        let score = &record.scores[record.scores.len().min(HEADLINE_QUARTERS) - 1];
        score.model > score.random_walk.min(score.autoregression)
    };
    let beaten = records.iter().skip(1).filter(is_beaten).filter_map(|record| record.measure.variable());
    let names: Vec<String> = beaten.map(Variable::noun).collect();
    if !names.is_empty() {
        report.note(format!(
            "At least one of those simple forecasts beat the model on {}.",
            words::list(&names)
        ));
    }
}

fn add_forecasts(report: &mut Report, setup: &Setup, records: &[Record], attempts: &[Attempt]) {
    let sample = &setup.study.household;
    let first = attempts.first().map_or(sample.from, |attempt| (attempt.origin - 8).max(sample.from));
    let quarters = first.through(sample.to);
    report.section("").text(
        "Each thin line is a forecast made with only the data up to the quarter where it starts. The data is today's, \
         revisions included, and the long-run views are the same throughout, so a forecaster of the time knew less.",
    );
    for Record { measure, index, .. } in records {
        let id = format!("backtest.{}", measure.id());
        let x = XAxis::Quarters { first, count: quarters.clone().count() };
        let mut chart =
            Chart::new(&id, format!("{}: forecasts and outcome", measure.title()), measure.unit(), x);
        for (origin, forecast) in
            attempts.iter().filter_map(|attempt| Some((attempt.origin, attempt.forecasts.get(*index)?)))
        {
            let at = |quarter: Quarter| match usize::try_from(quarter - origin).ok()? {
                0 => measure.observed(origin),
                ahead => forecast.model.median.get(ahead - 1).copied(),
            };
            chart =
                chart.stroked(format!("From {origin}"), Tone::FIRST, Stroke::Faint, quarters.clone().map(at));
            report.values.set_list(format!("{id}.from.{origin}"), forecast.model.median.clone());
        }
        let outcomes = quarters.clone().map(|quarter| measure.observed(quarter));
        report.values.set_list(format!("{id}.outcome"), outcomes.clone().flatten());
        report.sections.last_mut().map(|section| section.chart(chart.line("Outcome", Tone::Ink, outcomes)));
    }
}

fn add_scores(report: &mut Report, records: &[Record]) {
    type Pick = fn(&Score) -> f64;
    let columns: [(&str, &str, usize, Pick); 7] = [
        ("count", "Forecasts", 0, |score| score.count as f64),
        ("rmse", "Model", 2, |score| score.model),
        ("rmse_random_walk", "Random walk", 2, |score| score.random_walk),
        ("rmse_autoregression", "Autoregression", 2, |score| score.autoregression),
        ("bias", "Mean error", 2, |score| score.bias),
        ("coverage_90", "90% band held, %", 0, |score| score.coverage[0]),
        ("coverage_50", "50% band held, %", 0, |score| score.coverage[1]),
    ];
    let (mut errors, mut coverages, mut tables) = (vec![], vec![], vec![]);
    for Record { measure, scores, .. } in records {
        let id = |name: &str| format!("backtest.{}.{name}", measure.id());
        let path = |pick: Pick| scores.iter().map(pick).collect::<Vec<f64>>();
        columns.iter().for_each(|&(name, _, _, pick)| report.values.set_list(id(name), path(pick)));
        let chart = |name, unit| {
            Chart::new(id(name), measure.title(), unit, XAxis::steps("Quarters ahead", 1..=scores.len()))
                .with_zero()
        };
        let tones = [Tone::FIRST, Tone::Muted, Tone::SECOND];
        errors.push(
            columns[1..4]
                .iter()
                .zip(tones)
                .fold(chart("rmse", "root mean squared error, points"), |chart, (column, tone)| {
                    chart.line(column.1, tone, fans::as_is(&path(column.3)))
                }),
        );
        coverages.push(ODDS.iter().enumerate().fold(
            chart("coverage", "% of outcomes inside"),
            |chart, (band, &odds)| {
                let held = scores.iter().map(|score| score.coverage[band]);
                chart.guide(Guide::Horizontal(odds.into(), String::new())).line(
                    format!("{odds}% band"),
                    Tone::Colour(band),
                    held,
                )
            },
        ));
        let headings = std::iter::once("Quarters ahead").chain(columns.iter().map(|column| column.1));
        let mut table = Table::new(id("scores"), measure.title(), headings);
        for (ahead, score) in (1..).zip(scores) {
            table.row(
                format!("{ahead}"),
                columns.iter().map(|&(_, _, decimals, pick)| Cell::number(pick(score), decimals)),
            );
        }
        tables.push(table.caption(
            "Root mean squared errors, in points. A mean error above zero means forecasts that were too low.",
        ));
    }
    let section = report.section("How large the errors were");
    section.text("Lower is better. The random walk keeps the latest figure, and the autoregression uses the series' own past.");
    errors.into_iter().for_each(|chart| _ = section.chart(chart));
    let section = report.section("How often the bands held");
    section.text("A line below its rule means bands that were too narrow. The forecasts overlap, so these shares are rough.");
    coverages.into_iter().for_each(|chart| _ = section.chart(chart));
    let section = report.section("All the scores").fold();
    tables.into_iter().for_each(|table| _ = section.table(table));
}
