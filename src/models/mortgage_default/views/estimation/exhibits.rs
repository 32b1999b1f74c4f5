//! The charts and tables of an estimate.

use crate::models::mortgage_default::declarations::numbers::{NAMED, label};
use crate::models::mortgage_default::economy::Parameters;
use crate::models::mortgage_default::inference::estimation::{
    Free, Mode, SEGMENT_STEPS, Segment, THINNING, WARM_UP_SEGMENTS,
};
use crate::models::mortgage_default::inference::posterior::{Marginal, Posterior, tally, trace};
use crate::models::mortgage_default::inference::priors::{Family, Prior};
use crate::numerics::diagnostics::{Convergence, density};
use crate::numerics::statistics::{mean, variance};
use crate::report::{Cell, Chart, Guide, Table, Tone, XAxis, words};

const TRACE_POINTS: usize = 300;
const DENSITY_POINTS: usize = 80;

/// One parameter along every chain, over the whole length of the run.
pub fn traces(chains: &[Vec<Segment>], segments: usize, parameter: usize, at: usize) -> Chart {
    let kept = segments * SEGMENT_STEPS / THINNING;
    let stride = kept.div_ceil(TRACE_POINTS).max(1);
    let axis = XAxis::steps("Step", (1..=kept).step_by(stride).map(|draw| draw * THINNING));
    let line = |chart: Chart, (number, chain): (usize, &Vec<Segment>)| {
        chart.line(
            format!("Chain {}", number + 1),
            Tone::Colour(number),
            trace(chain, parameter).into_iter().step_by(stride),
        )
    };
    let chart = Chart::new("trace", format!("{}: the draws", label(at)), Parameters::NAMES[at], axis);
    let tuned = Guide::Vertical((WARM_UP_SEGMENTS * SEGMENT_STEPS) as f64, "Tuning ends".into());
    chains
        .iter()
        .enumerate()
        .fold(chart, line)
        .guide(tuned)
        .caption("Chains that have converged overlap, and none drifts.")
}

pub fn prior_and_posterior(marginal: &Marginal, prior: Prior, id: String) -> Chart {
    // Wide enough for the prior's mean, unless that would squeeze the posterior into a spike.
    let width = (marginal.high - marginal.low).max(1e-3 * prior.deviation);
    let towards_prior = prior.mean.clamp(marginal.low - 4.0 * width, marginal.high + 4.0 * width);
    let (low, high) =
        (marginal.low.min(towards_prior) - 0.6 * width, marginal.high.max(towards_prior) + 0.6 * width);
    let grid = (0..=DENSITY_POINTS).map(|k| low + (high - low) * k as f64 / DENSITY_POINTS as f64);
    let grid: Vec<f64> = grid.filter(|&value| prior.family.stretch(value) > 0.0).collect();
    let (prior, posterior) = (prior.density(), density(&marginal.draws, &grid));
    // An inverse gamma's peak near zero would flatten the posterior, so the prior may leave the top of the chart.
    let ceiling = 3.0 * posterior.iter().copied().fold(0.0, f64::max);
    Chart::new(
        id,
        label(marginal.at),
        "Density",
        XAxis::numbers(Parameters::NAMES[marginal.at], grid.iter().copied()),
    )
    .line(
        "Prior",
        Tone::Muted,
        grid.iter().map(|&value| prior.log_at(value).map(f64::exp).filter(|&height| height <= ceiling)),
    )
    .line("Posterior", Tone::FIRST, posterior)
    .with_zero()
}

/// The free parameters in the order in which the page lists them, each with its place among the free.
pub fn in_page_order(free: &[Free]) -> impl Iterator<Item = (usize, Free)> {
    NAMED.iter().filter_map(|(at, ..)| free.iter().copied().enumerate().find(|(_, free)| free.at == *at))
}

fn row_label(at: usize) -> String {
    format!("{} ({})", label(at), Parameters::NAMES[at])
}

fn prior_cell(prior: Prior) -> Cell {
    let family = match prior.family {
        Family::Beta => "Beta",
        Family::Gamma => "Gamma",
        Family::Normal => "Normal",
        Family::InverseGamma => "Inverse gamma",
    };
    Cell::text(format!("{family} ({}, {})", words::short(prior.mean), words::short(prior.deviation)))
}

fn estimate_cell(value: f64) -> Cell {
    Cell::number(value, words::decimals_for(value, 3).min(6))
}

fn paper_cell(at: usize) -> Cell {
    Cell::text(words::short(Parameters::PAPER.entries()[at]))
}

/// The priors of a run, with its mode once that is known.
pub fn priors_table(free: &[Free], mode: Option<&Mode>) -> Table {
    let headings = ["Parameter", "Prior (mean, standard deviation)", "Paper's mean"]
        .into_iter()
        .chain(mode.map(|_| "Mode"));
    let mut table =
        Table::new("priors", if mode.is_some() { "The most likely values" } else { "The priors" }, headings);
    for (parameter, Free { at, prior }) in in_page_order(free) {
        let found = mode.map(|mode| estimate_cell(mode.values[parameter]));
        table.row(row_label(at), [prior_cell(prior), paper_cell(at)].into_iter().chain(found));
    }
    table
}

/// Whether the data have neither moved nor narrowed the prior to speak of. Both are compared on the scale
/// that covers the whole line, where an inverse gamma's long tail does not swamp its spread.
pub fn is_left_to_prior(marginal: &Marginal, prior: Prior) -> bool {
    let draws: Vec<f64> = marginal.draws.iter().map(|&draw| prior.family.unbounded(draw)).collect();
    let (centre, spread) = prior.unbounded_moments();
    let shift = mean(&draws) - centre;
    variance(&draws).sqrt() > 0.8 * spread && shift.abs() < 0.5 * spread
}

pub fn posterior_table(posterior: &Posterior, free: &[Free]) -> Table {
    let headings = [
        "Parameter",
        "Prior (mean, standard deviation)",
        "Mode",
        "Mean",
        "2.5%",
        "97.5%",
        "Paper's mean",
        "R-hat",
        "Effective draws",
    ];
    let mut table = Table::new("posterior", "Every parameter", headings);
    for (parameter, Free { at, prior }) in in_page_order(free) {
        let marginal = &posterior.marginals[parameter];
        let estimates = [marginal.mode, marginal.mean, marginal.low, marginal.high].map(estimate_cell);
        let checks = marginal.convergence.map_or([Cell::Empty, Cell::Empty], |checks| {
            let verdict = Cell::Verdict {
                good: checks.r_hat < Convergence::HIGHEST_R_HAT,
                text: words::number(checks.r_hat, 3),
            };
            [verdict, Cell::number(checks.effective_size, 0)]
        });
        table.row(
            row_label(at),
            [prior_cell(prior)].into_iter().chain(estimates).chain([paper_cell(at)]).chain(checks),
        );
    }
    table.caption(
        "In the units of a link. The paper's Tables 2 and 3 print xi and xib with the opposite sign.",
    )
}

pub fn chains_table(chains: &[Vec<Segment>]) -> Table {
    let mut table = Table::new(
        "chains",
        "The chains",
        ["", "Tuning steps", "Draws", "Accepted, %", "Rejected as unsolvable"],
    );
    for (number, chain) in chains.iter().enumerate() {
        let (tuning, sampling) = chain.split_at(chain.len().min(WARM_UP_SEGMENTS));
        let (tuning, sampling) = (tally(tuning), tally(sampling));
        let latest = if sampling.proposed > 0 { sampling } else { tuning };
        let acceptance =
            (latest.proposed > 0).then(|| 100.0 * f64::from(latest.accepted) / f64::from(latest.proposed));
        let count = |count: u32| Cell::number(f64::from(count), 0);
        let cells = [
            count(tuning.proposed),
            count(sampling.proposed),
            Cell::number(acceptance, 1),
            count(tuning.undefined + sampling.undefined),
        ];
        table.row(format!("Chain {}", number + 1), cells);
    }
    table.caption(format!(
        "One draw in {THINNING} is kept. A proposal is unsolvable if it has no steady state, no unique stable solution \
         or a singular forecast variance, or lies outside its prior. The sliding sampler also refuses one at which lifetime \
         utility turns infinite."
    ))
}
