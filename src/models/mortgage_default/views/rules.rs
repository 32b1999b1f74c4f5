//! What cannot be true of a result, in any view.

use crate::models::Rule;
use crate::models::mortgage_default::declarations::controls::{
    DRAWS, METHOD, SIZE, SIZE_BP, SIZE_SD, START, STRENGTH, TARGET_SHARE, VARIABLE,
};
use crate::models::mortgage_default::economy::Measure;
use crate::models::mortgage_default::economy::relief::Method;
use crate::report::{Action, Doubt, Report, XAxis, words};
use crate::scenario::{Declared, Scenario};

use super::charts::peak;

pub(crate) static RULES: &[Rule] = &[approximation_has_failed, level_is_impossible, sampler_never_moved];

/// Every loan defaults every quarter.
const HIGHEST_DEFAULT_RATE: f64 = 400.0;
/// Less than this beyond a bound, in % or points, is rounding.
const ROUNDING: f64 = 1e-6;
/// The error in the default rate that earns a caution, and that withdraws the headline. Each is a share of
/// the rate's largest change, or of a third of its normal level if that is more.
const ROUGH: f64 = 0.15;
const WRONG: f64 = 0.25;
/// A tuned sampler accepts a quarter of its proposals or more.
const LEAST_ACCEPTANCE: f64 = 0.002;

fn when(report: &Report, index: usize) -> String {
    match report.charts().next().map(|chart| &chart.x) {
        Some(&XAxis::Quarters { first, .. }) => (first + index as i32).to_string(),
        _ => format!("quarter {}", index + 1),
    }
}

fn solve_exactly() -> Action {
    Action::new("Solve it exactly").set(METHOD.key, "exact")
}

/// A parabola turns back up where the true default rate flattens out near zero. That shows as a gap between
/// the approximate default rate and the one that the same path's threshold and risk imply.
fn approximation_has_failed(scenario: &Scenario, report: &Report) -> Option<Doubt> {
    let normal = report.values.number("steady.default_rate")?;
    let pair = |id: &str| report.values.list(id).zip(report.values.list(&format!("{id}_implied")));
    let (without, with) = (pair("without.default_rate")?, pair("with.default_rate")?);
    let less = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a - b).collect::<Vec<_>>();
    let errors = [(without, "without"), (with, "with")].map(|((approximate, implied), policy)| {
        let gap = peak(&less(approximate, implied));
        let share = gap.value.abs() / peak(implied).value.abs().max(normal / 3.0);
        (
            share,
            policy,
            gap.index,
            [approximate, implied].map(|path| words::number(normal + path[gap.index], 1)),
        )
    });
    let (share, policy, index, [approximate, implied]) =
        errors.into_iter().max_by(|a, b| a.0.total_cmp(&b.0))?;
    let effect = peak(&less(with.1, without.1));
    let claimed = less(with.0, without.0)[effect.index];
    let is_reversed = effect.value * claimed < -ROUNDING * ROUNDING;
    let is_effect_wrong = (claimed - effect.value).abs() > WRONG * effect.value.abs().max(normal / 3.0);
    let lending = ["without.loans", "with.loans"].map(|id| peak(report.values.list(id).unwrap_or_default()));

    let gap = format!(
        "it puts the default rate {policy} relief at {approximate}% a year in {}, where its own equations give about \
         {implied}%.",
        when(report, index)
    );
    let remedy = format!("Set “{}” to Exact.", METHOD.label);
    let doubt = match scenario.get(&METHOD) {
        Method::Exact => return None,
        _ if is_reversed => Doubt::grave(
            "The second-order approximation has passed its turning point, and gives relief's effect the wrong sign.",
            remedy,
        ),
        _ if share > WRONG => Doubt::grave(
            format!("The second-order approximation has passed its turning point or its range: {gap}"),
            remedy,
        ),
        _ if is_effect_wrong => Doubt::grave(
            format!(
                "The second-order approximation is beyond its range: it has relief move the default rate by {} points, \
                 where its own equations give about {}.",
                words::signed(claimed, 1),
                words::signed(effect.value, 1)
            ),
            remedy,
        ),
        _ if share > ROUGH => {
            Doubt::caution(format!("The second-order approximation is rough here: {gap}"), remedy)
        }
        _ if lending.iter().any(|peak| peak.value.abs() > 40.0) => {
            Doubt::caution("Changes in lending this large are beyond a second-order approximation.", remedy)
        }
        _ => return None,
    };
    Some(doubt.offer(solve_exactly()))
}

/// The worst quarter of a path that leaves what is possible.
struct Breach {
    measure: Measure,
    index: usize,
    words: String,
    /// The share of the shocks that would leave every path possible.
    room: f64,
}

fn breach(report: &Report, prefix: &str) -> Option<Breach> {
    let normal = report.values.number("steady.default_rate")?;
    let bounds = [
        (Measure::DefaultRate, -normal),
        (Measure::DefaultRate, HIGHEST_DEFAULT_RATE - normal),
        (Measure::Loans, -100.0),
    ];
    let beyond = |(measure, bound): (Measure, f64)| {
        let path = report.values.list(&format!("{prefix}.{}", measure.id()))?;
        let outwards = |change: f64| change * bound.signum();
        let (index, &change) =
            path.iter().enumerate().max_by(|a, b| outwards(*a.1).total_cmp(&outwards(*b.1)))?;
        let rate = format!(
            "{}% a year",
            words::number(normal + change, words::decimals_for(normal + change, 2).min(6))
        );
        let words = match measure {
            Measure::Loans => {
                format!("lending below zero, to {}% under its normal level,", words::size(change))
            }
            _ if bound > 0.0 => format!("the default rate beyond every loan there is, to {rate},"),
            _ => format!("the default rate below zero, to {rate},"),
        };
        (outwards(change - bound) > ROUNDING).then_some(Breach {
            measure,
            index,
            words,
            room: bound / change,
        })
    };
    let breaches: Vec<Breach> = bounds.into_iter().filter_map(beyond).collect();
    let room = breaches.iter().map(|breach| breach.room).fold(1.0, f64::min);
    breaches.into_iter().next().map(|first| Breach { room, ..first })
}

fn level_is_impossible(scenario: &Scenario, report: &Report) -> Option<Doubt> {
    let prefixes = ["response", "crisis", "smoothed", "without", "with"];
    let Breach { measure, index, words: what, room } =
        prefixes.iter().find_map(|prefix| breach(report, prefix))?;
    let finding = |cause: &str, order: &str| {
        format!(
            "{cause} too large for a {order} approximation, which takes {what} in {}.",
            when(report, index)
        )
    };
    Some(match scenario.view().key {
        "relief" => {
            Doubt::grave(finding("The shock is", "second-order"), format!("Set “{}” to Exact.", METHOD.label))
                .offer(solve_exactly())
        }
        "crisis" => {
            let share = (100.0 * room * scenario.get(&TARGET_SHARE)).floor() / 100.0;
            // Loans that last one quarter overshoot long before the rest does, and the headline owns up to that.
            let doubt = if measure == Measure::Loans { Doubt::caution } else { Doubt::grave };
            let doubt = doubt(
                finding("The shocks are", "linear"),
                format!("Lower “{}”, or choose another shock or episode.", TARGET_SHARE.label),
            );
            let lower = Action::new(format!("Match {} of the target", words::percent(share)));
            if share > 0.0 { doubt.offer(lower.set(TARGET_SHARE.key, share)) } else { doubt }
        }
        // The split of another variable among the shocks does not rest on the level of these two.
        "fit" => {
            let doubt = if scenario.get(&VARIABLE) == measure { Doubt::grave } else { Doubt::caution };
            doubt(
                finding("The swings in the data are", "linear"),
                "Read the inferred defaults and lending as directions, not sizes.",
            )
        }
        _ => {
            let doubt = Doubt::grave(
                finding("The shock is", "linear"),
                "Use a smaller shock, or the Relief tab, which has the exact path.",
            );
            let exact = solve_exactly().set("view", "relief").set(STRENGTH.key, 0);
            let sizes: [&dyn Declared; 3] = [&SIZE, &SIZE_BP, &SIZE_SD];
            // The two tabs differ in the size that they assume.
            let is_sized = sizes.iter().any(|size| scenario.is_set(size.key()));
            doubt.offer(if is_sized { exact } else { exact.set(SIZE_SD.key, 1) })
        }
    })
}

fn sampler_never_moved(_: &Scenario, report: &Report) -> Option<Doubt> {
    let acceptance = report.values.number("sampler.least_acceptance")?;
    (acceptance < LEAST_ACCEPTANCE || report.values.number("sampler.worst_r_hat").is_none()).then(|| {
        Doubt::grave(
            "The sampler has hardly moved in at least one chain, so its draws repeat a few points and estimate nothing.",
            format!(
                "Check the data's units, widen any very tight prior, or change “{}”. More “{}” will not help.",
                START.label, DRAWS.label
            ),
        )
    })
}
