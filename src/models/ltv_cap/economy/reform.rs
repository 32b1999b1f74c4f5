//! A change of cap over time, and one of the interest rate. Both surprise everyone at the start of quarter 1.

use serde::Serialize;

/// The cap's timetable. Caps are shares of a home's value, from 0 up to 1.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Reform {
    /// The cap that the economy was calibrated to.
    pub old_cap: f64,
    /// The cap that it moves to.
    pub new_cap: f64,
    /// Quarters in which the old cap still holds.
    pub notice: usize,
    /// The number of equal quarterly steps to the new cap. At least one.
    pub phase_in: usize,
    /// Quarters for which the new cap holds in full before the steps are retraced; `None` for good.
    pub duration: Option<usize>,
}

impl Reform {
    /// From 55% to 40% over a year, for good.
    pub const PAPER: Self = Self { old_cap: 0.55, new_cap: 0.4, notice: 0, phase_in: 4, duration: None };

    /// The cap in a quarter, counted from 1.
    pub fn cap(self, quarter: usize) -> f64 {
        let steps_by = |last: usize| (quarter + self.phase_in).saturating_sub(last).min(self.phase_in);
        let undone = self.duration.map_or(0, |_| steps_by(self.last_change()));
        let share = (steps_by(self.in_force()) - undone) as f64 / self.phase_in as f64;
        (1.0 - share) * self.old_cap + share * self.new_cap
    }

    /// The first quarter in which the new cap holds in full.
    pub fn in_force(self) -> usize {
        self.notice + self.phase_in
    }

    /// The last quarter in which the cap moves.
    pub fn last_change(self) -> usize {
        self.in_force() + self.duration.map_or(0, |duration| duration + self.phase_in - 1)
    }

    /// The cap in the long run.
    pub fn final_cap(self) -> f64 {
        if self.duration.is_some() { self.old_cap } else { self.new_cap }
    }

    /// The same timing, with only `share` of the change.
    pub fn scaled(self, share: f64) -> Self {
        Self { new_cap: (1.0 - share) * self.old_cap + share * self.new_cap, ..self }
    }
}

/// A jump in an open economy's interest rate, which then fades.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct RateShock {
    /// The change in the annual rate in quarter 1: 0.01 is a point.
    pub size: f64,
    /// The share of the change that is left a quarter later, from 0 up to 1.
    pub persistence: f64,
}

impl RateShock {
    /// The rate stays where it is.
    pub const NONE: Self = Self::new(0.0, 0.0);

    /// See the fields.
    pub const fn new(size: f64, persistence: f64) -> Self {
        Self { size, persistence }
    }

    /// What it adds to the quarterly rate in each quarter, from the first.
    pub(super) fn path(self) -> impl Iterator<Item = f64> {
        std::iter::successors(Some(self.size / 4.0), move |left| Some(left * self.persistence))
    }
}
