//! Whether a scenario asks more of the model than the sample has seen, and why a surprising sign comes about.

use super::super::declarations::params::{SHOCKS, keys};
use super::super::economy::gauge::Topic;
use super::super::economy::{Condition, Method, Variable};
use super::comparison::{Comparison, VISIBLE};
use super::projection::{Projection, last};
use super::{Setup, remarks};
use crate::numerics::normal;
use crate::numerics::statistics::mean;
use crate::report::{Action, Doubt, Report, words};
use crate::series::Quarter;

/// A scenario is implausible if one shock must be this many standard deviations, or if chance would give
/// shocks as large, taken together, less often than this.
const LARGEST_PLAUSIBLE: f64 = 3.0;
const RAREST_PLAUSIBLE: f64 = 0.01;
/// In points: where growth in logs and in percent differ by this much, the reader is told.
const LOG_GAP: f64 = 0.5;

/// Each with its variable, and the quarters from the start.
pub fn shocks(projection: &Projection) -> impl Iterator<Item = (Variable, i32, f64)> {
    let needed = projection.strain.needed.iter();
    needed.flat_map(|needed| (0..).zip(&needed.sizes).map(|(ahead, &size)| (needed.variable, ahead, size)))
}

pub fn warn_of_strain(report: &mut Report, subject: &str, projection: &Projection, start: Quarter) {
    warn_of_weak_links(report, projection);
    let Some((variable, ahead, size)) = shocks(projection).max_by(|a, b| a.2.abs().total_cmp(&b.2.abs()))
    else {
        return;
    };
    // The sum of squares is chi-squared with a degree of freedom for each condition, whose tail Wilson and
    // Hilferty (1931) approximate by a cube root.
    let count = projection.conditions.len() as f64;
    let (squares, spread) =
        (shocks(projection).map(|shock| shock.2.powi(2)).sum::<f64>(), 2.0 / (9.0 * count));
    let chance = normal::cdf((1.0 - spread - (squares / count).cbrt()) / spread.sqrt());
    if size.abs() > LARGEST_PLAUSIBLE || chance < RAREST_PLAUSIBLE {
        report.warn(format!(
            "{subject} implausibly large shocks by the standard of the sample: the largest is {} standard \
             deviations, to {} in {}. Read it as a stress test, in which past relations may not hold.",
            words::number(size.abs(), 1),
            variable.noun(),
            start + ahead
        ));
    }
}

fn warn_of_weak_links(report: &mut Report, projection: &Projection) {
    let (strain, draws) = (&projection.strain, projection.draws());
    if strain.weak == 0 {
        return;
    }
    let share = 100.0 * strain.weak as f64 / draws as f64;
    let unmoved = match strain.unmoved {
        0 => String::new(),
        count => format!(
            " Of the {} draws, {count} could not meet it and stay as in the baseline.",
            words::number(draws as f64, 0)
        ),
    };
    let finding = format!(
        "In {}% of the draws the chosen shocks have too weak a link to your path to bring it about, so the outer \
         bands are unreliable.{unmoved}",
        words::size(share)
    );
    let doubt = Doubt::caution(finding, format!("Add the pinned series itself under “{}”.", SHOCKS.label));
    report.doubt(doubt.offer(Action::new("Use the pinned series' own shocks").set(SHOCKS.key, "")));
}

/// Pins and shifts of growth are in logs.
pub fn note_logs(report: &mut Report, projection: &Projection) {
    let in_percent = |log: f64| 100.0 * (log / 100.0).exp_m1();
    let growth = projection.conditions.iter().filter(|((variable, _), _)| variable.is_growth());
    let sizes =
        growth.map(|(&(variable, _), &(Condition::Pin(size) | Condition::Shift(size)))| (variable, size));
    if let Some((variable, size)) = sizes.max_by(|a, b| a.1.abs().total_cmp(&b.1.abs()))
        && (in_percent(size) - size).abs() >= LOG_GAP
        && size.abs() < 1_000.0
    {
        report.note(format!(
            "Paths for growth are in logarithms: {} for a whole year changes {} by {}%, not {}%.",
            words::signed(size, 1),
            variable.noun(),
            words::signed(in_percent(size), 1),
            words::signed(size, 1),
        ));
    }
}

/// Says how a path for one of the bridge's own variables reaches debt, and warns where the sign is the wrong one.
pub fn explain(report: &mut Report, setup: &Setup, comparison: &Comparison) {
    let moved = comparison.moved();
    let level = |variable| comparison.level(variable).map(|fan| last(&fan.median));
    let raised = |sign: f64| {
        let is_raised = |variable: &Variable| level(*variable).is_some_and(|change| sign * change > VISIBLE);
        let raised = [Variable::Debt, Variable::HousePrices].into_iter().filter(is_raised);
        Some(words::list(&raised.map(Variable::noun).collect::<Vec<_>>())).filter(|list| !list.is_empty())
    };
    let peak = |variable: Variable| {
        let path = &comparison.difference(Topic::Of(variable))?.median;
        let (ahead, size) = (0..).zip(path).max_by(|a, b| a.1.abs().total_cmp(&b.1.abs()))?;
        Some(format!(
            "{} (by {} points in {})",
            variable.noun(),
            words::signed(*size, 1),
            comparison.start + ahead
        ))
    };
    let links: Vec<String> = Variable::SHARED.into_iter().filter_map(peak).collect();
    if let Some(set) = moved.iter().find(|variable| variable.is_bridge_only()).map(|variable| variable.noun())
    {
        report.note(match links[..] {
            [] => format!(
                "With neither confidence nor an interest rate in the model, {set} does not reach debt."
            ),
            _ => format!(
                "In this model {set} reaches debt only by moving {}, as it has in the sample.",
                words::list(&links)
            ),
        });
    }
    if moved.iter().any(|variable| matches!(variable, Variable::Debt | Variable::HousePrices)) {
        return;
    }
    let is_rate = |variable: &&Variable| matches!(variable, Variable::MortgageRate | Variable::PolicyRate);
    for &set in moved.iter().filter(|variable| variable.is_growth()) {
        let Some(change) = comparison.level(set).map(|fan| mean(&fan.median)) else { continue };
        let (is_fall, noun) = (change < 0.0, set.noun());
        if let Some(what) = raised(-change.signum()) {
            let [weak, raises, lower, higher] = if is_fall {
                ["weaker", "raises", "lower", "higher"]
            } else {
                ["stronger", "cuts", "higher", "lower"]
            };
            report.warn(format!(
                "Here {weak} {noun} {raises} {what}, because in this sample {weak} {noun} has been followed by {lower} \
                 interest rates or {higher} confidence. The model lacks the direct effect of {noun} on what \
                 households can borrow, which works the other way, so do not read this as cause and effect."
            ));
        }
    }
    if let [rate] = moved[..]
        && is_rate(&&rate)
        && let Some(change) = comparison.difference(Topic::Of(rate)).map(|fan| mean(&fan.median))
        && !setup.scenario.is_set(keys(rate).pin.key)
        && let Some(what) = raised(change.signum())
    {
        let doubt = Doubt::caution(
            format!(
                "Here rates move {what} in their own direction, because in the sample rates rose in booms and fell in slumps."
            ),
            "Do not read that as the effect of a decision on rates.",
        );
        report.doubt(if setup.recipe.method == Method::Paper {
            doubt.offer(remarks::use_pooled())
        } else {
            doubt
        });
    }
}
