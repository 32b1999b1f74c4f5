//! Scenarios along a drag. For a fixed set of pinned quarters an outlook is linear in their values, so two
//! outlooks give every other on the line through them, to rounding error, with no conditioning.

use super::super::inference::lanes::Matrix;
use super::{Condition, Conditions, Forecaster, NeededShocks, Outlook, ScenarioError, Strain};

/// The furthest along the line, in steps between its two outlooks. Rounding error grows with it.
const REACH: f64 = 1_000.0;
/// How far values may lie off the line.
const STRAY: f64 = 1e-11;

struct Solved {
    conditions: Conditions,
    outlook: Outlook,
    strain: Strain,
}

/// The last two scenarios that were solved in full from one baseline, oldest first.
#[derive(Default)]
pub struct Drag(Vec<Solved>);

impl Drag {
    pub fn scenario(
        &mut self,
        forecaster: &Forecaster,
        baseline: &Outlook,
        conditions: &Conditions,
    ) -> Result<(Outlook, Strain), ScenarioError> {
        self.0.retain(|solved| is_alike(&solved.conditions, conditions));
        if let [from, to] = &self.0[..] {
            if let Some(along) = position(&from.conditions, &to.conditions, conditions) {
                return Ok(blend(from, to, along));
            }
            self.0.remove(0);
        }
        let (outlook, strain) = forecaster.strained_scenario(baseline, conditions)?;
        // Medians of shocks, and draws that could not be moved, are not linear.
        if conditions.shocks.is_empty() && strain.weak == 0 {
            let needed = blend_shocks(&strain, &strain, 0.0);
            self.0.push(Solved { conditions: conditions.clone(), outlook: outlook.clone(), strain: needed });
        }
        Ok((outlook, strain))
    }
}

fn is_alike(a: &Conditions, b: &Conditions) -> bool {
    let shape = |of: &Conditions| -> Vec<_> {
        of.paths.iter().map(|(place, condition)| (*place, matches!(condition, Condition::Pin(_)))).collect()
    };
    (a.drivers, &a.shocks, shape(a)) == (b.drivers, &b.shocks, shape(b))
}

/// 0 at `from` and 1 at `to`; `None` off their line.
fn position(from: &Conditions, to: &Conditions, wanted: &Conditions) -> Option<f64> {
    let values = |of: &Conditions| -> Vec<f64> {
        of.paths.values().map(|&(Condition::Pin(value) | Condition::Shift(value))| value).collect()
    };
    let (from, to, wanted) = (values(from), values(to), values(wanted));
    let longest =
        (0..from.len()).max_by(|&i, &j| (to[i] - from[i]).abs().total_cmp(&(to[j] - from[j]).abs()))?;
    let along = (wanted[longest] - from[longest]) / (to[longest] - from[longest]);
    let is_on_line =
        (0..from.len()).all(|i| (from[i] + along * (to[i] - from[i]) - wanted[i]).abs() <= STRAY);
    (along.abs() <= REACH && is_on_line).then_some(along)
}

fn blend(from: &Solved, to: &Solved, along: f64) -> (Outlook, Strain) {
    let paths = |from: &[Matrix], to: &[Matrix]| {
        let path = |(from, to): (&Matrix, &Matrix)| {
            let mut path = from.clone();
            path.entries.iter_mut().zip(&to.entries).for_each(|(x, &end)| *x += (end - *x) * along);
            path
        };
        from.iter().zip(to).map(path).collect()
    };
    let outlook = Outlook {
        household: paths(&from.outlook.household, &to.outlook.household),
        bridge: paths(&from.outlook.bridge, &to.outlook.bridge),
    };
    (outlook, blend_shocks(&from.strain, &to.strain, along))
}

fn blend_shocks(from: &Strain, to: &Strain, along: f64) -> Strain {
    let shocks = |(from, to): (&NeededShocks, &NeededShocks)| NeededShocks {
        sizes: from.sizes.iter().zip(&to.sizes).map(|(x, end)| x + (end - x) * along).collect(),
        ..*from
    };
    Strain { needed: from.needed.iter().zip(&to.needed).map(shocks).collect(), ..Strain::default() }
}
