//! What cannot be true of a sound forecast. Every view's report passes through these.

use super::super::declarations::params::{BREAKS, LAGS, LAMBDA1, REFUSE_EXPLOSIVE};
use crate::models::Rule;
use crate::report::{Action, Doubt, Report, words};
use crate::scenario::Scenario;

pub static RULES: &[Rule] = &[
    |scenario, report| explosive(scenario, report, false),
    |scenario, report| explosive(scenario, report, true),
    boundless,
];

/// With a larger share of its draws refused, a chain has hardly left its start.
const STUCK: f64 = 0.9;
/// A 90% band for a year's growth that reaches this, in %, holds nothing that an economy does.
const BOUNDLESS: f64 = 1_000.0;

fn tighten() -> Action {
    Action::new("Reset the dynamics").set(LAMBDA1.key, "").set(LAGS.key, "").set(REFUSE_EXPLOSIVE.key, "")
}

fn remedy() -> String {
    format!("Lower “{}” or “{}”, or set “{}”.", LAMBDA1.label, LAGS.label, BREAKS.label)
}

fn model(is_bridge: bool) -> &'static str {
    if is_bridge { "bridge model" } else { "household model" }
}

/// `refused` is a fraction of the draws.
pub fn stuck(is_bridge: bool, refused: f64) -> Option<Doubt> {
    let finding = format!(
        "Next to nothing was estimated: {}% of the {}'s draws were explosive and refused, so the sampler stayed at \
         or near its starting values.",
        (100.0 * refused).floor(),
        model(is_bridge)
    );
    (refused > STUCK).then(|| Doubt::grave(finding, remedy()).offer(tighten()))
}

fn explosive(scenario: &Scenario, report: &Report, is_bridge: bool) -> Option<Doubt> {
    let share = report.values.number(if is_bridge { "bridge.explosive_share" } else { "explosive_share" })?;
    let is_refused = scenario.get(&REFUSE_EXPLOSIVE);
    let finding = format!(
        "{}% of the {}'s draws were explosive and were {}, so the data may not settle at any steady state.",
        share.floor(),
        model(is_bridge),
        if is_refused { "refused" } else { "kept" },
    );
    match is_refused {
        true => stuck(is_bridge, share / 100.0).or((share > 50.0).then(|| Doubt::caution(finding, remedy()))),
        false if share > 50.0 => Some(Doubt::grave(finding, remedy()).offer(tighten())),
        false => (share > 5.0).then(|| Doubt::caution(finding, remedy())),
    }
}

fn boundless(_: &Scenario, report: &Report) -> Option<Doubt> {
    let highest = |id| Some(report.values.list(id)?.iter().copied().fold(0.0, f64::max));
    let growth = ["debt.p95", "house_prices.p95"].into_iter().filter_map(highest).fold(0.0, f64::max);
    (growth > BOUNDLESS).then(|| {
        Doubt::grave(
            format!("Debt or house prices may grow by over {}% in a year.", words::number(BOUNDLESS, 0)),
            "Check the data, and move the last setting you changed back towards its default.",
        )
    })
}
