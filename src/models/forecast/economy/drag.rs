//! Scenarios along a drag. For a fixed set of pinned quarters an outlook is linear in their values, so a few
//! outlooks give every other with no conditioning.
//!
//! Which few follows from the scenario alone, and not from those that came before it. So a link has the same
//! numbers, to the last bit, whether it was opened or reached by dragging.

use super::super::inference::lanes::Matrix;
use super::{Condition, Conditions, Forecaster, NeededShocks, Outlook, ScenarioError, Strain};

/// Each costs a conditioning when a scenario first takes its shape, and an outlook's worth of memory.
const MOST_DIRECTIONS: usize = 3;
/// The proportions of a set of shifts are rounded to this many parts, so that its multiples share them.
const PARTS: f64 = 1e12;

/// A scenario as steps from an origin, at which all its pins and shifts are zero.
struct Decomposition {
    /// `None` where there are no pins, since the origin is then the baseline.
    origin: Option<Conditions>,
    /// How many steps to take, and where one step leads. Each pin is a direction, and all shifts together are one.
    directions: Vec<(f64, Conditions)>,
}

impl Decomposition {
    fn of(conditions: &Conditions) -> Option<Self> {
        // With chosen shocks, what a scenario takes is a median, which is not linear.
        if !conditions.shocks.is_empty() {
            return None;
        }
        let with = |value: &dyn Fn(usize, Condition) -> f64| {
            let mut changed = conditions.clone();
            for (at, condition) in changed.paths.values_mut().enumerate() {
                let new = value(at, *condition);
                let (Condition::Pin(old) | Condition::Shift(old)) = condition;
                *old = new;
            }
            changed
        };
        let (mut directions, mut largest_shift) = (vec![], 0.0_f64);
        for (place, condition) in conditions.paths.values().enumerate() {
            match *condition {
                Condition::Pin(_) if directions.len() == MOST_DIRECTIONS => return None,
                Condition::Pin(value) => directions.push((value, with(&|at, _| f64::from(at == place)))),
                Condition::Shift(by) if by.abs() > largest_shift.abs() => largest_shift = by,
                Condition::Shift(_) => {}
            }
        }
        let origin = (!directions.is_empty()).then(|| with(&|_, _| 0.0));
        if largest_shift != 0.0 {
            let proportion = |_, condition| match condition {
                Condition::Pin(_) => 0.0,
                Condition::Shift(by) => (by / largest_shift * PARTS).round() / PARTS,
            };
            directions.push((largest_shift, with(&proportion)));
        }
        (1..=MOST_DIRECTIONS).contains(&directions.len()).then_some(Self { origin, directions })
    }

    fn points(&self) -> impl Iterator<Item = &Conditions> {
        self.origin.iter().chain(self.directions.iter().map(|(_, end)| end))
    }
}

struct Solved {
    conditions: Conditions,
    outlook: Outlook,
    needed: Vec<NeededShocks>,
}

/// The outlooks that the last scenario from one baseline was made of.
#[derive(Default)]
pub struct Drag(Vec<Solved>);

impl Drag {
    pub fn scenario(
        &mut self,
        forecaster: &Forecaster,
        baseline: &Outlook,
        conditions: &Conditions,
    ) -> Result<(Outlook, Strain), ScenarioError> {
        let combined = Decomposition::of(conditions).and_then(|steps| {
            self.solve(forecaster, baseline, &steps)?;
            self.combine(baseline, &steps)
        });
        combined.map_or_else(|| forecaster.strained_scenario(baseline, conditions), Ok)
    }

    /// `None` if some draws cannot be moved, for those are not linear either.
    fn solve(&mut self, forecaster: &Forecaster, baseline: &Outlook, steps: &Decomposition) -> Option<()> {
        self.0.retain(|solved| steps.points().any(|point| *point == solved.conditions));
        for point in steps.points() {
            if self.find(point).is_none() {
                let solved = forecaster.strained_scenario(baseline, point).ok();
                let (outlook, strain) = solved.filter(|(_, strain)| strain.weak == 0)?;
                self.0.push(Solved { conditions: point.clone(), outlook, needed: strain.needed });
            }
        }
        Some(())
    }

    fn find(&self, point: &Conditions) -> Option<&Solved> {
        self.0.iter().find(|solved| solved.conditions == *point)
    }

    fn combine(&self, baseline: &Outlook, steps: &Decomposition) -> Option<(Outlook, Strain)> {
        let origin = steps.origin.as_ref().and_then(|origin| self.find(origin));
        let start = origin.map_or(baseline, |origin| &origin.outlook);
        let needed_at_origin =
            |shock: usize, ahead: usize| origin.map_or(0.0, |at| at.needed[shock].sizes[ahead]);
        let mut outlook = start.clone();
        let mut needed = vec![];
        for (shock, like) in self.0.first()?.needed.iter().enumerate() {
            let sizes = (0..like.sizes.len()).map(|ahead| needed_at_origin(shock, ahead)).collect();
            needed.push(NeededShocks { sizes, ..*like });
        }
        for (count, end) in &steps.directions {
            let end = self.find(end)?;
            step(&mut outlook.household, *count, &start.household, &end.outlook.household);
            step(&mut outlook.bridge, *count, &start.bridge, &end.outlook.bridge);
            for (shock, (sum, end)) in needed.iter_mut().zip(&end.needed).enumerate() {
                for (ahead, (size, end)) in sum.sizes.iter_mut().zip(&end.sizes).enumerate() {
                    *size += (end - needed_at_origin(shock, ahead)) * count;
                }
            }
        }
        Some((outlook, Strain { needed, ..Strain::default() }))
    }
}

/// `paths += count * (to - from)`.
fn step(paths: &mut [Matrix], count: f64, from: &[Matrix], to: &[Matrix]) {
    for (path, (from, to)) in paths.iter_mut().zip(from.iter().zip(to)) {
        for (entry, (&from, &to)) in path.entries.iter_mut().zip(from.entries.iter().zip(&to.entries)) {
            *entry += (to - from) * count;
        }
    }
}
