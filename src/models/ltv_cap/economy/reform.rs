//! A change of cap over time. It is announced, to everyone's surprise, at the start of quarter 1.

use serde::Serialize;

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Reform {
    pub old_cap: f64,
    pub new_cap: f64,
    /// Quarters in which the old cap still holds.
    pub notice: usize,
    /// The number of equal quarterly steps to the new cap. At least one.
    pub phase_in: usize,
    /// Quarters for which the new cap holds in full before the steps are retraced; `None` for good.
    pub duration: Option<usize>,
}

impl Reform {
    pub const PAPER: Self = Self { old_cap: 0.55, new_cap: 0.4, notice: 0, phase_in: 4, duration: None };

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

    pub fn last_change(self) -> usize {
        self.in_force() + self.duration.map_or(0, |duration| duration + self.phase_in - 1)
    }

    pub fn final_cap(self) -> f64 {
        if self.duration.is_some() { self.old_cap } else { self.new_cap }
    }

    /// The same timing, with only `share` of the change.
    pub fn scaled(self, share: f64) -> Self {
        Self { new_cap: (1.0 - share) * self.old_cap + share * self.new_cap, ..self }
    }
}
