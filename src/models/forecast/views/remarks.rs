//! What every view says of the series that were used, and of the method.

use super::super::declarations::params::{METHOD, OWN_LAG_GROWTH, OWN_LAG_LEVELS, keys};
use super::super::economy::pooled::{TrendSource, Vintage};
use super::super::economy::selection::Selection;
use super::super::economy::{Flaw, Method, Problem, Variable};
use super::screening::Trust;
use super::{Setup, failures, naming};
use crate::report::{Action, Doubt, Report, words};

pub fn add(report: &mut Report, setup: &Setup) {
    on_method(report, setup);
    on_selection(report, &setup.prepared.selection);
    on_start(report, &setup.prepared.selection);
    if let Some(name) = naming::stand_in(setup) {
        report.note(format!(
            "There is no usable mortgage rate, so the {} stands in for it, in the controls too.",
            name.to_lowercase()
        ));
    }
    for flaw in &setup.study().unused {
        match (setup.trust(), &flaw.problem) {
            (Trust::Published, Problem::EndsEarly { .. }) => {
                report.note(format!("{flaw} No scenario can set it."))
            }
            _ => report.warn(format!("{flaw} It is not forecast. {}", failures::remedy(&flaw.problem))),
        }
    }
    let household = &setup.study().household;
    let confidence = household.index(Variable::Confidence).map(|index| &household.columns[index]);
    // The pooled method always standardises, and then only the views in the model's units need this.
    let is_news = setup.recipe.method == Method::Paper
        || ["responses", "diagnostics"].contains(&setup.scenario.view().key);
    if let Some(confidence) = confidence.filter(|column| column.is_standardised && is_news) {
        let [mean, spread] =
            [confidence.origin(), confidence.scale].map(|x| words::number(x, words::decimals_for(x, 3)));
        report.note(format!(
            "Confidence is measured from its own mean of {mean}, in standard deviations of {spread}."
        ));
    }
}

pub fn on_selection(report: &mut Report, selection: &Selection) {
    for Flaw { series, problem } in &selection.left_out {
        let why = match problem {
            Problem::EndsEarly { last, to } => format!("it ends in {last}, well short of {to}"),
            Problem::StartsLate { first, .. } => {
                format!("it can be used only from {first}, which would cost too much of the sample")
            }
            _ => format!("it {problem}, which would cost too much of the sample"),
        };
        report.note(format!("{series} is left out: {why}."));
    }
    if let Some(gap) = &selection.gap {
        report.note(format!("{gap} The sample therefore starts in {}.", selection.from));
    }
}

fn on_start(report: &mut Report, selection: &Selection) {
    let (early, later): (Vec<_>, Vec<_>) =
        selection.series.iter().partition(|series| series.levels.last() == selection.to);
    let names: Vec<String> = early.iter().map(|series| series.name.to_lowercase()).collect();
    if let Some(latest) = later.iter().map(|series| series.levels.last()).max().filter(|_| !early.is_empty())
    {
        report.note(format!(
            "The forecast starts after {}, the last quarter with data for {}. Other series run to {latest}.",
            selection.to,
            words::list(&names)
        ));
    }
}

fn on_method(report: &mut Report, setup: &Setup) {
    let (link, prepared) = (setup.scenario, &setup.prepared);
    if setup.recipe.method == Method::Paper {
        let is_default = |variable: Variable| !link.is_set(keys(variable).prior.key);
        if setup.place.is_none_or(|place| place.code != "SE")
            && prepared.study.household.variables().any(is_default)
        {
            report.doubt(
                Doubt::caution(
                    "The paper's method uses Finansinspektionen's priors for Sweden in 2015, and pulls any other \
                     country towards them.",
                    format!("Unless these are Swedish data, set “{}” to pooled.", METHOD.label),
                )
                .offer(use_pooled()),
            );
        }
        return;
    }
    if prepared.trend.source == TrendSource::Assumed {
        report.note(format!(
            "With no GDP, debt to GDP or income to go by, normal growth is taken to be {}% a year. Import one of \
             them to use the country's own.",
            words::short(prepared.trend.growth)
        ));
    }
    let vintage = Vintage::of(prepared.selection.to).last();
    if prepared.selection.to < vintage {
        report.note(format!(
            "The pooled priors rest on data to {vintage}, which a forecaster of the time did not have."
        ));
    }
    for param in [&OWN_LAG_LEVELS, &OWN_LAG_GROWTH].into_iter().filter(|param| link.is_set(param.key)) {
        report.note(format!("Under the pooled method, “{}” affects only the bridge model.", param.label));
    }
}

pub fn use_pooled() -> Action {
    Action::new("Use the pooled method").set(METHOD.key, "pooled")
}
