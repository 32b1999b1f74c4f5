//! Estimating the parameters. Until the user's run has draws, the built-in estimate stands in for it.

mod comparison;
mod exhibits;
pub mod job;
mod page;
mod record;

use std::rc::Rc;

use job::{Job, Results, Want};
use page::Page;
pub use record::shipped_posterior;

use super::absent::note_absent;
use super::data::Data;
use super::{blame, screening, subject};
use crate::models::mortgage_default::declarations::controls::{
    DRAWS, DataSet, PARAMETER, SHOCKS_OFF, START, TO,
};
use crate::models::mortgage_default::declarations::numbers::priors;
use crate::models::mortgage_default::economy::{Measure, Shock};
use crate::models::mortgage_default::inference::posterior::Posterior;
use crate::report::{Action, Report};
use crate::run::{Failure, Run};
use crate::scenario::{Declared, Scenario};

/// The user's own estimate for this scenario, as far as its chains are at hand.
pub fn own_posterior(scenario: &Scenario, run: &Run) -> Option<Rc<Posterior>> {
    let job = Job::read(scenario, &Data::read(scenario)).ok()?;
    let results = job.results(run, Want::OnlyFinished).ok()?;
    summarise(&job, &results, run)
}

fn summarise(job: &Job, results: &Results, run: &Run) -> Option<Rc<Posterior>> {
    let ends: Vec<_> =
        results.chains.iter().map(|chain| chain.last().map(|segment| &segment.chain)).collect();
    run.cached("mortgage-default posterior", &(job.problem(), ends), || {
        results.posterior(job.problem()).ok_or(())
    })
    .ok()
}

pub fn report(scenario: &Scenario, run: &Run) -> Result<Report, Failure> {
    let data = Data::read(scenario);
    let job = Job::read(scenario, &data)?;
    let sample = &job.problem().sample;
    screening::refuse_constants(&data, sample)?;
    refuse_hopeless(&job, scenario, &data)?;
    let results = job.results(run, Want::Everything)?;
    let page = Page { job: &job, results: &results, set: data.set, watched: scenario.get(&PARAMETER) };

    let mut report = Report { presets: presets(), ..Report::default() };
    match (&results.mode, summarise(&job, &results, run)) {
        (None, _) => page.before_start(&mut report),
        (Some(mode), None) => page.at_mode(mode, &mut report),
        (Some(_), Some(posterior)) => page.sampled(&posterior, &mut report),
    }
    page.mode_checks(&mut report);
    screening::check_sample(&data, sample, Measure::OBSERVABLE, &mut report);
    note_absent(sample, &data, &mut report);
    data.annotate(&mut report);
    report
        .anchors
        .extend((data.set == DataSet::Eleven).then(|| (DRAWS.key.to_owned(), job.draws.to_string())));
    if results.mode.is_some() {
        let span = Some((&data, [sample.first, sample.last]));
        subject::describe(&mut report, scenario, &format!("an estimate of {}", page.task()), span);
    } else {
        subject::describe_built_in(&mut report);
    }
    Ok(report)
}

/// A run that cannot start is refused before anyone is offered it.
fn refuse_hopeless(job: &Job, scenario: &Scenario, data: &Data) -> Result<(), Failure> {
    let start = |job: &Job| job.estimator.log_posterior(&job.estimator.starting_values());
    let Err(error) = start(job) else { return Ok(()) };
    let Failure { cause, remedy } = error.into();
    let particular =
        blame::remedy_for(scenario, |other| Job::read(other, data).is_ok_and(|job| start(&job).is_ok()));
    Err(Failure::new(cause, particular.map_or(remedy, |steps| format!("To mend it, {steps}."))))
}

fn presets() -> Vec<Action> {
    let preset = |label| Action::new(label).set("view", "estimation");
    let fix = |action: Action, prior: &&dyn Declared| action.set(prior.key(), "fixed");
    vec![
        preset("The paper's sample and priors"),
        priors::MORTGAGES.iter().fold(preset("Keep the paper's housing and mortgage shocks"), fix),
        preset("Through 2008").set(TO.key, "2008Q4"),
        preset("Without housing demand shocks").set(SHOCKS_OFF.key, Shock::HousingDemand.id()),
        preset("Search from the prior means only").set(START.key, "prior"),
    ]
}
