//! Whether the draws behind the other views can be trusted.

use super::super::declarations::params::DRAWS;
use super::super::economy::diagnosis::{Diagnosis, Estimate, Parameter, diagnose_tuned};
use super::super::economy::{Fit, Sample};
use super::super::inference::lanes::LANES;
use super::tables::{self, Percentiles};
use super::{Setup, capitalised, fans, model_name, prefix, record_explosive};
use crate::numerics::diagnostics::Convergence;
use crate::numerics::normal;
use crate::report::{Cell, Chart, Report, Table, Tone, XAxis, words};
use crate::run::Failure;

pub fn report(setup: &Setup) -> Result<Report, Failure> {
    let mut found = vec![];
    for sample in setup.study().samples() {
        let chains = || {
            let posterior = setup.estimate(sample)?;
            let fit = Fit { sample, posterior: &posterior };
            Ok((diagnose_tuned(fit, &setup.recipe.method.tuning(sample)), tables::percentiles(fit)))
        };
        found.extend(
            setup
                .run
                .part("forecast chains", &(sample, setup.recipe.method), chains)?
                .map(|part| (sample, part)),
        );
    }
    if !setup.run.is_complete() {
        return Ok(Report::pending());
    }
    let mut report = lead(&found.iter().map(|(_, (diagnosis, _))| diagnosis).collect::<Vec<_>>(), setup);
    for (sample, (diagnosis, percentiles)) in &found {
        add_steady_states(&mut report, sample, diagnosis, percentiles);
        add_estimates(&mut report, sample, diagnosis);
        record_explosive(&mut report, sample, diagnosis.explosive, diagnosis.draws);
    }
    Ok(report)
}

/// The highest R-hat and the lowest effective size; `None` if some parameter never moved.
fn worst<'a>(estimates: impl IntoIterator<Item = &'a Estimate>) -> Option<Convergence> {
    estimates.into_iter().try_fold(
        Convergence { r_hat: 0.0, effective_size: f64::INFINITY },
        |worst, estimate| {
            let Convergence { r_hat, effective_size } = estimate.convergence?;
            Some(Convergence {
                r_hat: r_hat.max(worst.r_hat),
                effective_size: effective_size.min(worst.effective_size),
            })
        },
    )
}

fn lead(diagnoses: &[&Diagnosis], setup: &Setup) -> Report {
    let whole = |count: usize| words::number(count as f64, 0);
    let (draws, explosive) = diagnoses.iter().fold((0, 0), |sum, d| (sum.0 + d.draws, sum.1 + d.explosive));
    let found = worst(diagnoses.iter().flat_map(|diagnosis| &diagnosis.estimates));
    let mut report = Report::new(match found {
        None => {
            "The sampler is stuck: some parameters never moved, so the results cannot be trusted.".to_owned()
        }
        Some(found) => format!(
            "The sampler's {LANES} chains {}: for the worst parameter, the draws are worth {} independent ones.",
            if found.is_reached() { "agree" } else { "need to run longer" },
            words::number(found.effective_size, 0)
        ),
    });
    if let Some(found) = found {
        report.figure(
            "Highest R-hat",
            words::number(found.r_hat, 3),
            format!("should be under {}", Convergence::HIGHEST_R_HAT),
        );
        let effective = words::number(found.effective_size, 0);
        report.figure(
            "Lowest effective sample size",
            effective,
            format!("should be at least {}", Convergence::FEWEST_EFFECTIVE),
        );
        if !found.is_reached() {
            report.warn(format!(
                "The results hold more simulation noise than they should. Raise “{}”.",
                DRAWS.label
            ));
        }
    }
    let fate = if setup.recipe.settings.refuse_explosive { "refused" } else { "kept" };
    let models = if diagnoses.len() > 1 { " in the two models" } else { "" };
    report.figure(
        format!("Explosive draws {fate}"),
        whole(explosive),
        format!("of {}{models}", whole(draws)),
    );
    report
}

fn add_steady_states(report: &mut Report, sample: &Sample, diagnosis: &Diagnosis, percentiles: &Percentiles) {
    let (mut densities, mut traces) = (vec![], vec![]);
    for ((column, portrait), prior) in
        sample.columns.iter().zip(&diagnosis.portraits).zip(&sample.prior.steady_states[0])
    {
        let id = |kind: &str| format!("{}{kind}.{}", prefix(sample), column.variable().key());
        let (name, unit) = fans::modelled(column.variable(), column.is_standardised);
        let before: Vec<f64> =
            portrait.grid.iter().map(|x| normal::pdf((x - prior.mean) / prior.sd) / prior.sd).collect();
        for (part, path) in [("grid", &portrait.grid), ("prior", &before), ("posterior", &portrait.density)] {
            report.values.set_list(format!("{}.{part}", id("density")), path.clone());
        }
        let x = XAxis::numbers(format!("Steady state, {unit}"), portrait.grid.clone());
        let chart = Chart::new(id("density"), name, "probability density", x).with_zero();
        densities.push(chart.line("Prior", Tone::Muted, before).line(
            "Posterior",
            Tone::FIRST,
            portrait.density.clone(),
        ));
        let x = XAxis::steps("Draw", (0..portrait.traces[0].len()).map(|n| 1 + n * diagnosis.stride));
        let mut chart = Chart::new(id("trace"), name, format!("steady state, {unit}"), x);
        for (n, trace) in portrait.traces.iter().enumerate() {
            report.values.set_list(format!("{}.{}", id("trace"), n + 1), trace.clone());
            chart = chart.line(format!("Chain {}", n + 1), Tone::Colour(n), trace.clone());
        }
        traces.push(chart);
    }
    let table = tables::steady_state_table(&mut report.values, sample, percentiles);
    let (model, folded) = (if sample.is_bridge() { "Bridge model: " } else { "" }, sample.is_bridge());
    let section = report.section(capitalised(&format!("{model}what the data made of your long-run views")));
    section
        .text("Where the two curves are alike, the steady state comes from the prior and not from the data.")
        .folded = folded;
    densities.into_iter().for_each(|chart| _ = section.chart(chart));
    section.table(table);
    let section = report.section(capitalised(&format!("{model}the chains, draw by draw")));
    section.text("Each chain starts somewhere else. They should overlap like noise, with no drift.").folded =
        folded;
    traces.into_iter().for_each(|chart| _ = section.chart(chart));
}

fn add_estimates(report: &mut Report, sample: &Sample, diagnosis: &Diagnosis) {
    let prefix = prefix(sample);
    let headings = ["", "Prior mean", "Prior spread", "Mean", "Spread", "R-hat", "Effective size"];
    let mut table =
        Table::new(format!("{prefix}parameters"), "Priors and posteriors, in the model's units", headings);
    for Estimate { parameter, prior, mean, sd, convergence } in &diagnosis.estimates {
        let (id, label) = match *parameter {
            Parameter::SteadyState(of) => {
                (format!("steady_state.{}", of.key()), format!("{}: steady state", of.label()))
            }
            Parameter::Step(of, at) => {
                (format!("step.{}.{}", sample.breaks[at], of.key()), format!("rise in {}", sample.breaks[at]))
            }
            Parameter::Coefficient { equation, variable, lag } => (
                format!("coefficient.{}.{}.{lag}", equation.key(), variable.key()),
                format!("on {}, lag {lag}", variable.noun()),
            ),
            Parameter::Covariance(of, with) => {
                let label = if of == with {
                    "residual variance".to_owned()
                } else {
                    format!("covariance with {}", with.noun())
                };
                (format!("covariance.{}.{}", of.key(), with.key()), label)
            }
        };
        report.values.set(format!("{prefix}mean.{id}"), *mean);
        let moments = [prior.map(|prior| prior.mean), prior.map(|prior| prior.sd), Some(*mean), Some(*sd)];
        let mixing = [
            Cell::number(convergence.map(|c| c.r_hat), 3),
            Cell::number(convergence.map(|c| c.effective_size), 0),
        ];
        let row = table.row(label, moments.map(|value| Cell::number(value, 3)).into_iter().chain(mixing));
        row.indent = u8::from(!matches!(parameter, Parameter::SteadyState(_)));
    }
    if let Some(found) = worst(&diagnosis.estimates) {
        report.values.set(format!("{prefix}r_hat"), found.r_hat);
        report.values.set(format!("{prefix}effective_size"), found.effective_size);
    }
    report.values.set(format!("{prefix}explosive"), diagnosis.explosive as f64);
    let caption = format!(
        "A spread is a standard deviation. {} of the {} draws were explosive.",
        diagnosis.explosive,
        words::number(diagnosis.draws as f64, 0)
    );
    report
        .section(format!("Every parameter of the {}", model_name(sample)))
        .fold()
        .table(table.caption(caption));
}
