//! What cannot be true of a sound result. Every view's report passes through all of these.

use super::Question;
use crate::models::Rule;
use crate::models::ltv_cap::declarations::params::*;
use crate::models::ltv_cap::economy::accuracy::Likeness;
use crate::models::ltv_cap::economy::{Economy, Income};
use crate::report::words::{number, size};
use crate::report::{Action, Doubt, Report, Values};
use crate::scenario::{Declared, Kind, Param, Scenario};

pub(crate) static RULES: &[Rule] =
    &[too_few_wage_levels, too_few_wealth_levels, wealth_cut_off, horizon_cut_short, jump_when_closed];

/// From the first size a fault deserves a warning, and from the second it takes the headline away.
struct Bounds(f64, f64);

/// How many times too long or too short a surprise in wages lasts. The paper's own levels give 1.06.
const DURATION_RATIO: Bounds = Bounds(1.4, 3.0);
/// How many times too wide or too narrow wages are spread. The paper's own levels give 1.2.
const SPREAD_RATIO: Bounds = Bounds(1.3, 1.6);
/// In the paper's reform these put the fall in house prices 3% and 12% too high. Its own grid gives 0.05.
const GRID_NOISE: Bounds = Bounds(0.35, 0.65);
const MASS_AT_TOP: Bounds = Bounds(1e-4, 0.02);
/// In per cent.
const END_GAP: Bounds = Bounds(0.5, 10.0);

impl Bounds {
    fn doubt(&self, size: f64, finding: String, remedy: String) -> Option<Doubt> {
        let doubt = if size > self.1 { Doubt::grave } else { Doubt::caution };
        (size > self.0).then(|| doubt(finding, remedy))
    }
}

/// What the rules need to know of the solution behind a report.
#[derive(Clone, Copy, Default)]
pub struct Accuracy {
    /// The largest share of households on the top node.
    pub mass_at_top: f64,
    /// How far debt or the house price still has to go when the quarters run out, in per cent.
    pub end_gap: f64,
    /// See [`grid_noise`](crate::models::ltv_cap::economy::accuracy::grid_noise).
    pub grid_noise: f64,
}

impl Accuracy {
    pub fn worst(all: impl Iterator<Item = Self>) -> Self {
        all.fold(Self::default(), |a, b| Self {
            mass_at_top: a.mass_at_top.max(b.mass_at_top),
            end_gap: a.end_gap.max(b.end_gap),
            grid_noise: a.grid_noise.max(b.grid_noise),
        })
    }

    pub fn record(self, values: &mut Values) {
        values.set("accuracy.mass_at_top", self.mass_at_top);
        values.set("accuracy.end_gap", self.end_gap);
        values.set("accuracy.grid_noise", self.grid_noise);
    }
}

/// Offers to raise a control, if it can take that value.
fn offering(doubt: Doubt, param: &dyn Declared, value: f64) -> Doubt {
    match param.canonical(&value.round().to_string()) {
        Some(text) => {
            doubt.offer(Action::new(format!("Set “{}” to {text}", param.label())).set(param.key(), text))
        }
        None => doubt,
    }
}

fn raise<K: Kind>(param: &Param<K>) -> String {
    format!("Raise “{}”.", param.label)
}

/// A ratio or its inverse, whichever is above one.
fn times(ratio: f64) -> f64 {
    ratio.max(1.0 / ratio)
}

fn too_few_wage_levels(scenario: &Scenario, _: &Report) -> Option<Doubt> {
    let income = Question::read(scenario).ok()?.setup.income;
    let Likeness { duration, spread } = Likeness::of(income)?;
    let how = |ratio: f64, more: &str, less: &str| match times(ratio) {
        times if times > 100.0 => format!("over 100 times too {}", if ratio > 1.0 { more } else { less }),
        times => format!("{} times too {}", size(times), if ratio > 1.0 { more } else { less }),
    };
    let finding = |fault: String| {
        format!(
            "With only {} wage levels, {fault}, so the model's wages are not the ones asked for.",
            income.states
        )
    };
    let by_duration = (
        &DURATION_RATIO,
        duration,
        format!("a surprise in wages lasts {}", how(duration, "long", "briefly")),
    );
    let by_spread =
        (&SPREAD_RATIO, spread, format!("wages are spread {}", how(spread, "widely", "narrowly")));
    // The graver of the two is the one to name.
    let gravity =
        |(bounds, ratio, _): &(&Bounds, f64, String)| (times(*ratio) > bounds.1, times(*ratio) > bounds.0);
    let (bounds, ratio, fault) =
        if gravity(&by_spread) > gravity(&by_duration) { by_spread } else { by_duration };
    let doubt = bounds.doubt(times(ratio), finding(fault), raise(&INCOME_STATES))?;

    let is_close = |&states: &usize| {
        Likeness::of(Income { states, ..income })
            .is_some_and(|like| times(like.duration).max(times(like.spread)) < 1.15)
    };
    let enough = (income.states + 1..MOST_WAGE_LEVELS).find(is_close).unwrap_or(MOST_WAGE_LEVELS);
    Some(offering(doubt, &INCOME_STATES, enough as f64))
}

fn too_few_wealth_levels(scenario: &Scenario, report: &Report) -> Option<Doubt> {
    let noise = report.values.number("accuracy.grid_noise")?;
    let finding = format!(
        "The grid of wealth is so coarse that it makes {}% of the ups and downs in a household's wealth.",
        number(100.0 * noise, 0)
    );
    // Twice the nodes leave about half the noise, or less.
    let enough = scenario.get(&NODES) as f64 * (2.0 * noise / GRID_NOISE.0).ceil();
    Some(offering(GRID_NOISE.doubt(noise, finding, raise(&NODES))?, &NODES, enough))
}

fn wealth_cut_off(scenario: &Scenario, report: &Report) -> Option<Doubt> {
    let mass = report.values.number("accuracy.mass_at_top")?;
    let finding = format!(
        "{}% of households reach the top of the wealth grid, which cuts off their saving and distorts the results.",
        size(100.0 * mass)
    );
    let doubt = MASS_AT_TOP.doubt(mass, finding, raise(&WEALTH_MAX))?;
    Some(offering(doubt, &WEALTH_MAX, 3.0 * scenario.get(&WEALTH_MAX)))
}

fn horizon_cut_short(scenario: &Scenario, report: &Report) -> Option<Doubt> {
    let (gap, question) = (report.values.number("accuracy.end_gap")?, Question::read(scenario).ok()?);
    let quarters = question.experiment.quarters;
    let finding = format!(
        "In the last quarter solved the economy is still {}% from its new steady state, which distorts the \
         path, above all towards its end.",
        size(gap)
    );
    // The house price is tied to its final value, so a jump that is cut off may leave no gap to see.
    let left = 100.0 * question.shock.persistence.powi(quarters as i32);
    let unfaded =
        format!("{}% of the jump in the interest rate is cut off after the last quarter solved.", size(left));
    let doubt = Bounds(2.0, 25.0)
        .doubt(left, unfaded, raise(&QUARTERS))
        .filter(|_| scenario.view().key != "households")
        .or_else(|| END_GAP.doubt(gap, finding, raise(&QUARTERS)))?;
    Some(offering(doubt, &QUARTERS, (2 * quarters).max(120) as f64))
}

fn jump_when_closed(scenario: &Scenario, _: &Report) -> Option<Doubt> {
    (scenario.get(&ECONOMY) == Economy::Closed && scenario.get(&RATE_SHOCK) != 0.0).then(|| {
        Doubt::caution(
            "A closed economy sets its own interest rate, so the jump in the rate has no meaning there and is \
             left out of this result.",
            format!("Choose the open economy, or clear “{}”.", RATE_SHOCK.label),
        )
        .offer(Action::new("Use the open economy").set(ECONOMY.key, "open"))
    })
}
