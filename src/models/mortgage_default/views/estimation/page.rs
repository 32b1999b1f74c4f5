//! What is said of a run at each of its stages.

use super::job::{Job, Results};
use super::record::{self, shipped_posterior};
use super::{comparison, exhibits};
use crate::models::mortgage_default::declarations::controls::{BANDS, DRAWS, DataSet, MOST_DRAWS, Sampler};
use crate::models::mortgage_default::declarations::numbers::label;
use crate::models::mortgage_default::economy::Parameters;
use crate::models::mortgage_default::inference::estimation::{Free, Mode, SEGMENT_STEPS, WARM_UP_SEGMENTS};
use crate::models::mortgage_default::inference::posterior::{Posterior, tally};
use crate::models::mortgage_default::inference::published;
use crate::models::mortgage_default::views::charts::Charts;
use crate::numerics::diagnostics::Convergence;
use crate::report::{Action, Block, Chart, Report, Size, words};

const EXTENSION: usize = 10_000;

pub struct Page<'a> {
    pub job: &'a Job,
    pub results: &'a Results,
    pub set: DataSet,
    /// The position of the parameter that is charted.
    pub watched: usize,
}

impl Page<'_> {
    fn free(&self) -> &[Free] {
        &self.job.problem().free
    }

    /// "9 series from 1981Q1 to 2006Q4".
    fn evidence(&self) -> String {
        let sample = &self.job.problem().sample;
        format!("{} series from {} to {}", sample.series.len(), sample.first, sample.last)
    }

    /// "42 parameters on 9 series from 1981Q1 to 2006Q4".
    pub fn task(&self) -> String {
        let count = self.free().len();
        format!("{count} parameter{} on {}", if count == 1 { "" } else { "s" }, self.evidence())
    }

    fn is_finished(&self) -> bool {
        self.results.segments_done() == self.job.chains * self.job.segments
    }

    /// The place of the watched parameter among the free, or of the first if it is fixed.
    fn place(&self, free: &[Free]) -> usize {
        free.iter().position(|free| free.at == self.watched).unwrap_or(0)
    }

    pub fn before_start(&self, report: &mut Report) {
        // The report is the same before Start and during the search, so this must be true of both.
        report.headline = format!("This run estimates {}.", self.task());
        if let Some(shipped) = shipped_posterior() {
            report.headline += " Until it has results, here is the built-in estimate.";
            report.values.include("shipped.", record::values(&shipped));
            figures(&shipped, report);
            let (free, place) = (published::free(), self.place(&published::free()));
            let chart =
                exhibits::prior_and_posterior(&shipped.marginals[place], free[place].prior, "density".into());
            let adopt =
                adoption("Adopt the built-in estimate", shipped.marginals.iter().map(|m| (m.at, m.mean)));
            report
                .section("The built-in estimate")
                .text(
                    "This sampler's result on eleven US series for 1981Q1 to 2006Q4: the ten of Iacoviello and Neri (2010), \
                     and mortgages over real estate in place of the paper's own loan-to-value ratio.",
                )
                .chart(chart.size(Size::Full).caption("The further the posterior is from the prior, the more the data had to say."))
                .add(Block::Actions(vec![adopt.set(BANDS.key, "")]));
            comparison::explain(self.set, None, report);
            details(&shipped, &free, report);
        }
        report.section("The priors for your run").table(exhibits::priors_table(self.free(), None)).fold();
    }

    pub fn at_mode(&self, mode: &Mode, report: &mut Report) {
        let next = if self.job.segments == 0 {
            ""
        } else {
            " The chains are next: they tune themselves, then draw."
        };
        let height = words::number(mode.log_posterior, 1);
        report.headline = format!(
            "On {}, the best parameters found have a log posterior of {height}.{next}",
            self.evidence()
        );
        report.figure("Log posterior", height, format!("at the mode, after {} iterations", mode.iterations));
        let adopt = adoption(
            "Adopt these values",
            self.free().iter().zip(&mode.values).map(|(free, &value)| (free.at, value)),
        );
        let section = report.section("");
        if self.results.segments_done() > 0 {
            section.chart(self.traces().size(Size::Full)).table(exhibits::chains_table(&self.results.chains));
        }
        section.add(Block::Actions(vec![adopt])).table(exhibits::priors_table(self.free(), Some(mode)));
    }

    fn traces(&self) -> Chart {
        let place = self.place(self.free());
        exhibits::traces(&self.results.chains, self.job.segments, place, self.free()[place].at)
    }

    pub fn sampled(&self, posterior: &Posterior, report: &mut Report) {
        report.values = record::values(posterior);
        figures(posterior, report);
        let (agreeing, draws) = (comparison::agreeing(posterior), self.job.draws);
        let verdict =
            format!("{agreeing} of {} estimates lie within the paper's 95% intervals", self.free().len());
        let converged = posterior.worst().is_some_and(|worst| worst.is_reached());
        let acceptances =
            self.results.chains.iter().filter_map(|chain| chain.get(WARM_UP_SEGMENTS..)).map(tally);
        let acceptances = acceptances.map(|tally| f64::from(tally.accepted) / f64::from(tally.proposed));
        report.values.set("sampler.least_acceptance", acceptances.fold(1.0, f64::min));
        report.headline = match (self.is_finished(), converged) {
            (true, true) => format!("On {}, the sampler has converged, and {verdict}.", self.evidence()),
            (true, false) => {
                format!("On {}, the sampler has not converged yet; so far, {verdict}.", self.evidence())
            }
            (false, _) => {
                let total = self.job.chains * (self.job.segments - WARM_UP_SEGMENTS) * SEGMENT_STEPS;
                let [done, total] =
                    [f64::from(posterior.tally.proposed), total as f64].map(|count| words::number(count, 0));
                format!("After {done} of {total} draws on {}, {verdict}.", self.evidence())
            }
        };
        if self.is_finished() && !converged {
            let remedy = if self.job.sampler == Sampler::Plain && draws + EXTENSION <= MOST_DRAWS {
                "Extend the run, or choose the sliding sampler under Advanced"
            } else if draws + EXTENSION <= MOST_DRAWS {
                "Extend the run"
            } else {
                "Fix the worst, or tighten its prior"
            };
            report.warn(format!(
                "R-hat should be under {}, with at least {} effective draws, for every parameter. {remedy}.",
                Convergence::HIGHEST_R_HAT,
                Convergence::FEWEST_EFFECTIVE
            ));
        }

        let place = self.place(self.free());
        if self.free()[place].at != self.watched {
            report.note(format!(
                "“{}” is not estimated in this run, so another parameter is charted.",
                label(self.watched)
            ));
        }
        let density = exhibits::prior_and_posterior(
            &posterior.marginals[place],
            self.free()[place].prior,
            "density".into(),
        );
        let mut actions = vec![
            adoption("Use this estimate", posterior.marginals.iter().map(|m| (m.at, m.mean)))
                .set(BANDS.key, "own"),
        ];
        if draws + EXTENSION <= MOST_DRAWS {
            actions.push(Action::new("Extend each chain by 10,000 draws").set(DRAWS.key, draws + EXTENSION));
        }
        let section = report.section("").charts([self.traces(), density]).add(Block::Actions(actions));
        let pairs = posterior.marginals.iter().zip(self.free());
        let unlearnt: Vec<_> = pairs
            .filter(|(m, free)| exhibits::is_left_to_prior(m, free.prior))
            .map(|(m, _)| label(m.at).to_lowercase())
            .collect();
        if !unlearnt.is_empty() {
            section.text(format!(
                "The data leave these much as their priors had them: {}.",
                words::list(&unlearnt)
            ));
        }
        section.table(exhibits::chains_table(&self.results.chains));
        comparison::explain(self.set, Some(posterior), report);
        details(posterior, self.free(), report);
    }

    pub fn mode_checks(&self, report: &mut Report) {
        let Some(mode) = &self.results.mode else { return };
        report.values.set("mode.log_posterior", mode.log_posterior);
        report.values.set("mode.iterations", f64::from(mode.iterations));
        for (free, &value) in self.free().iter().zip(&mode.values) {
            report.values.set(format!("posterior.{}.mode", Parameters::NAMES[free.at]), value);
        }
        if !self.job.estimator.parameters(&mode.values).has_finite_utility() {
            report.warn(
                "At the mode the economy grows faster than savers discount the future, so their lifetime utility is \
                 infinite and the model's equations do not describe their choices. Tighten the priors of the growth rates.",
            );
        }
        if !mode.converged {
            report.warn(
                "The search stopped before the posterior was flat, perhaps at the edge of the parameters that can be solved. \
                 The chains are still valid, but may need longer.",
            );
        }
        let Some(repaired) = self.results.curvature.as_ref().map(|curvature| curvature.repaired) else {
            return;
        };
        report.values.set("mode.repaired_directions", f64::from(repaired));
        if repaired > 0 {
            report.warn(format!(
                "The Hessian at the mode was not positive definite. It was repaired in {repaired} of {} directions, which \
                 start with steps no wider than the prior. That slows the chains but does not bias them.",
                self.free().len()
            ));
        }
    }
}

fn figures(posterior: &Posterior, report: &mut Report) {
    let tally = posterior.tally;
    let accepted = 100.0 * f64::from(tally.accepted) / f64::from(tally.proposed);
    report.figure("Draws", words::number(f64::from(tally.proposed), 0), format!("{accepted:.0}% accepted"));
    if let Some(worst) = posterior.worst() {
        let note = format!("for the worst parameter; under {} is good", Convergence::HIGHEST_R_HAT);
        report.figure("R-hat", words::number(worst.r_hat, 3), note);
        let note = format!("for the worst parameter; {} is enough", Convergence::FEWEST_EFFECTIVE);
        report.figure("Effective sample", words::number(worst.effective_size.floor(), 0), note);
    }
    report.figure("Log posterior", words::number(posterior.log_posterior_at_mode, 1), "at the mode");
}

fn details(posterior: &Posterior, free: &[Free], report: &mut Report) {
    report.section("The estimates").table(exhibits::posterior_table(posterior, free));
    let chart = |(place, free): (usize, Free)| {
        let id = format!("density.{}", Parameters::NAMES[free.at].to_lowercase());
        exhibits::prior_and_posterior(&posterior.marginals[place], free.prior, id).size(Size::Small)
    };
    report
        .section("Prior against posterior, for every parameter")
        .charts(exhibits::in_page_order(free).map(chart))
        .fold();
}

/// Sets parameters, to five significant digits, and goes to the first view to show them at work.
fn adoption(label: &str, values: impl Iterator<Item = (usize, f64)>) -> Action {
    let action = Action::new(label).set("view", "responses");
    values.fold(action, |action, (at, value)| action.set(Parameters::NAMES[at], format!("{value:.4e}")))
}
