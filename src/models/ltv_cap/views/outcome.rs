//! A solved reform, small enough to pass between workers. Every view of a reform reads the same one.

use serde::{Deserialize, Serialize};

use super::measures::{MEASURES, Measure};
use super::phrases::{key, name};
use super::{Question, explain, steady};
use crate::models::ltv_cap::declarations::params::QUARTERS;
use crate::models::ltv_cap::economy::{
    Baseline, Economy, Gains, Preferences, Totals, Transition, Unsolved, Welfare,
};
use crate::report::{Report, Values, words};
use crate::run::{Failure, Run};

/// How far from its final value, in per cent, debt or the house price may be in the last quarter solved.
const SETTLED: f64 = 0.5;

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
    pub evaluations: usize,
}

impl Outcome {
    /// `None` until a worker has finished it.
    pub fn of(question: Question, run: &Run) -> Result<Option<Self>, Failure> {
        run.part("ltv-cap outcome", &question, || {
            let baseline = question.baseline(run)?;
            Self::solve(&baseline, question, run).map_err(|error| explain(error, question.setup))
        })
    }

    fn solve(baseline: &Baseline, question: Question, run: &Run) -> Result<Self, Unsolved> {
        let progress = |done| run.progress("Finding the prices that clear markets", done);
        let transition = Transition::solve(baseline, question.experiment, &progress)?;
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
            evaluations: transition.evaluations,
        })
    }

    pub fn in_quarter(&self, measure: &Measure, quarter: usize) -> f64 {
        (measure.of)(&self.path[quarter - 1], &self.before)
    }

    pub fn mass_at_top(&self) -> f64 {
        self.path
            .iter()
            .chain([&self.before, &self.after])
            .map(|totals| totals.mass_at_top)
            .fold(0.0, f64::max)
    }

    /// How far debt or the house price still has to go when the quarters run out, in per cent.
    pub fn end_gap(&self) -> f64 {
        let (last, after) = (self.path[self.path.len() - 1], self.after);
        let debt = (last.debt - after.debt) / self.before.debt.max(after.debt);
        100.0 * debt.abs().max((last.terms.price / after.terms.price - 1.0).abs())
    }

    fn values(&self) -> Values {
        let mut values = steady::long_run_values(&self.before, &self.after);
        for measure in MEASURES {
            values.set_list(measure.id, self.path.iter().map(|now| (measure.of)(now, &self.before)));
        }
        let gains = &self.gains;
        values.set("welfare.all", 100.0 * gains.all);
        values.set("welfare.borrowers", 100.0 * gains.borrowers);
        values.set("welfare.savers", 100.0 * gains.savers);
        values.set("welfare.share_gaining", gains.share_gaining);
        values.set_list("welfare.by_income", gains.by_income.iter().map(|gain| 100.0 * gain));
        values.set_list("welfare.by_wealth", gains.by_wealth.iter().map(|gain| 100.0 * gain));
        values.set("residual", self.residual);
        values
    }
}

/// Warns if any of the outcomes was cut short by its grid or by its horizon.
pub fn warn_of_limits(report: &mut Report, outcomes: &[&Outcome]) {
    let worst = |of: fn(&Outcome) -> f64| outcomes.iter().map(|outcome| of(outcome)).fold(0.0, f64::max);
    steady::warn_of_top(report, worst(Outcome::mass_at_top));
    if worst(Outcome::end_gap) > SETTLED {
        report.warn(format!(
            "In the last quarter solved the economy is still {}% from its new steady state, which distorts \
             the path, above all towards its end. Raise “{}”.",
            words::size(worst(Outcome::end_gap)),
            QUARTERS.label
        ));
    }
}

/// One reform in both economies.
pub struct Contrast {
    question: Question,
    pub chosen: Outcome,
    other: Result<Option<Outcome>, Failure>,
}

impl Contrast {
    /// `None` until the chosen economy is solved.
    pub fn of(question: Question, run: &Run) -> Result<Option<Self>, Failure> {
        let chosen = Outcome::of(question, run)?;
        let other = Outcome::of(question.in_other_economy(), run);
        Ok(chosen.map(|chosen| Self { question, chosen, other }))
    }

    /// Those that are solved, the open economy first.
    pub fn solved(&self) -> Vec<(Economy, &Outcome)> {
        let other =
            self.other.iter().flatten().map(|other| (self.question.in_other_economy().economy(), other));
        let mut solved: Vec<_> = other.chain([(self.question.economy(), &self.chosen)]).collect();
        solved.sort_by_key(|(economy, _)| *economy == Economy::Closed);
        solved
    }

    /// A report with the ids and the notices that every view of a reform has.
    pub fn report(&self, headline: String) -> Report {
        let mut report = Report::new(headline);
        report.values = steady::calibration_values(self.chosen.preferences, &self.chosen.before);
        self.include(&mut report, Outcome::values);
        warn_of_limits(&mut report, &[&self.chosen]);
        if let Err(failure) = &self.other {
            let other = name(self.question.in_other_economy().economy()).to_lowercase();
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
