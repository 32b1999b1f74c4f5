//! A solved reform, small enough to pass between workers. Every view of a reform reads the same one.

use serde::{Deserialize, Serialize};

use super::measures::{MEASURES, Measure};
use super::phrases::{key, name};
use super::rules::Accuracy;
use super::{Question, explain, steady};
use crate::models::ltv_cap::economy::accuracy::grid_noise;
use crate::models::ltv_cap::economy::{
    Baseline, Economy, Error, Gains, Preferences, Totals, Transition, Welfare,
};
use crate::report::{Report, Values};
use crate::run::{Failure, Run};

#[derive(Serialize, Deserialize)]
pub struct Outcome {
    pub preferences: Preferences,
    pub productivity: Vec<f64>,
    pub before: Totals,
    /// From quarter 1.
    pub path: Vec<Totals>,
    pub after: Totals,
    pub welfare: Welfare,
    pub gains: Gains,
    pub residual: f64,
    pub grid_noise: f64,
    pub evaluations: usize,
}

impl Outcome {
    /// `None` until a worker has finished it.
    pub fn of(question: Question, run: &Run) -> Result<Option<Self>, Failure> {
        run.part("ltv-cap outcome", &question, || {
            let baseline = question.baseline(run)?;
            Self::solve(&baseline, question, run).map_err(|error| explain(error, question))
        })
    }

    fn solve(baseline: &Baseline, question: Question, run: &Run) -> Result<Self, Error> {
        let progress = |done| run.progress("Finding the prices that clear markets", done);
        let transition =
            Transition::solve_with_shock(baseline, question.experiment, question.shock, &progress)?;
        let before = baseline.state();
        let welfare = Welfare::new(before, &transition)?;
        Ok(Self {
            preferences: before.households.preferences,
            productivity: before.households.space.productivity.clone(),
            before: before.totals,
            path: transition.path,
            after: transition.after.totals,
            gains: welfare.gains(before),
            welfare,
            residual: transition.residual,
            grid_noise: grid_noise(before),
            evaluations: transition.evaluations,
        })
    }

    pub fn in_quarter(&self, measure: &Measure, quarter: usize) -> f64 {
        (measure.of)(&self.path[quarter - 1], &self.before)
    }

    pub fn accuracy(&self) -> Accuracy {
        let (last, after) = (self.path[self.path.len() - 1], self.after);
        let debt = (last.debt - after.debt) / self.before.debt.max(after.debt);
        let quarters = self.path.iter().chain([&self.before, &self.after]);
        Accuracy {
            mass_at_top: quarters.map(|totals| totals.mass_at_top).fold(0.0, f64::max),
            end_gap: 100.0 * debt.abs().max((last.terms.price / after.terms.price - 1.0).abs()),
            grid_noise: self.grid_noise,
        }
    }

    /// In per cent. A group that holds nobody has no gain.
    pub fn gains_by_position(&self) -> [(&'static str, Option<f64>); 3] {
        let Gains { all, borrowers, savers, .. } = self.gains;
        [("all", all), ("borrowers", borrowers), ("savers", savers)]
            .map(|(group, gain)| (group, (!gain.is_nan()).then_some(100.0 * gain)))
    }

    fn values(&self) -> Values {
        let mut values = steady::long_run_values(&self.before, &self.after);
        for measure in MEASURES {
            values.set_list(measure.id, self.path.iter().map(|now| (measure.of)(now, &self.before)));
        }
        let gains = &self.gains;
        for (group, gain) in self.gains_by_position() {
            gain.inspect(|&gain| values.set(format!("welfare.{group}"), gain));
        }
        values.set("welfare.share_gaining", gains.share_gaining);
        values.set_list("welfare.by_income", gains.by_income.iter().map(|gain| 100.0 * gain));
        values.set_list("welfare.by_wealth", gains.by_wealth.iter().map(|gain| 100.0 * gain));
        values.set("residual", self.residual);
        values
    }
}

/// One reform in both economies.
pub struct Contrast {
    question: Question,
    pub chosen: Outcome,
    other: Option<(Economy, Result<Option<Outcome>, Failure>)>,
}

impl Contrast {
    /// `None` until the chosen economy is solved.
    pub fn of(question: Question, run: &Run) -> Result<Option<Self>, Failure> {
        let chosen = Outcome::of(question, run)?;
        let other = question.in_other_economy().map(|other| (other.economy(), Outcome::of(other, run)));
        Ok(chosen.map(|chosen| Self { question, chosen, other }))
    }

    /// Those that are solved, the open economy first.
    pub fn solved(&self) -> Vec<(Economy, &Outcome)> {
        let other =
            self.other.iter().filter_map(|(economy, other)| Some((*economy, other.as_ref().ok()?.as_ref()?)));
        let mut solved: Vec<_> = other.chain([(self.question.economy(), &self.chosen)]).collect();
        solved.sort_by_key(|(economy, _)| *economy == Economy::Closed);
        solved
    }

    /// A report with the ids and the notices that every view of a reform has.
    pub fn report(&self, headline: String) -> Report {
        let mut report = Report::new(headline);
        report.values = steady::calibration_values(self.chosen.preferences, &self.chosen.before);
        self.include(&mut report, Outcome::values);
        self.chosen.accuracy().record(&mut report.values);
        if let Some((economy, Err(failure))) = &self.other {
            let other = name(*economy).to_lowercase();
            report.note(format!("The {other} is left out. {}", failure.cause));
        }
        report
    }

    /// Adds ids plain for the chosen economy, and behind `open.` and `closed.` for each.
    pub fn include(&self, report: &mut Report, values: impl Fn(&Outcome) -> Values) {
        report.values.include("", values(&self.chosen));
        for (economy, outcome) in self.solved() {
            report.values.include(&format!("{}.", key(economy)), values(outcome));
        }
    }
}
