//! The same reform with a range of new caps, in both economies. Each is a part of its own.

use super::measures::{CONSUMPTION, DEBT, HOUSE_PRICE};
use super::outcome::Outcome;
use super::phrases::{key, name, setting, signed, timing, tone, with_jump, within};
use super::rules::Accuracy;
use super::{Question, steady, welfare};
use crate::models::ltv_cap::declarations::params::{SWEEP_FROM, SWEEP_POINTS, SWEEP_TO};
use crate::models::ltv_cap::economy::Reform;
use crate::report::words::{effect, list, percent};
use crate::report::{Chart, Guide, Report, Values, XAxis};
use crate::run::{Failure, Run};
use crate::scenario::{Scenario, tidy};

struct Impact {
    id: &'static str,
    title: &'static str,
    unit: &'static str,
    of: fn(&Outcome, Reform) -> f64,
}

const IMPACTS: [Impact; 4] = [
    Impact {
        id: "house_price",
        title: "House prices in the first quarter",
        unit: HOUSE_PRICE.unit,
        of: |outcome, _| outcome.in_quarter(&HOUSE_PRICE, 1),
    },
    Impact {
        id: "debt",
        title: "Debt once the cap is in force",
        unit: DEBT.unit,
        of: |outcome, reform| outcome.in_quarter(&DEBT, reform.in_force()),
    },
    Impact {
        id: "welfare",
        title: "Average welfare",
        unit: welfare::UNIT,
        of: |outcome, _| 100.0 * outcome.gains.all,
    },
    Impact {
        id: "consumption",
        title: "Consumption in the first quarter",
        unit: CONSUMPTION.unit,
        of: |outcome, _| outcome.in_quarter(&CONSUMPTION, 1),
    },
];

/// One economy under each cap.
struct Sweep<'a> {
    question: Question,
    caps: &'a [f64],
    outcomes: Vec<Result<Option<Outcome>, Failure>>,
}

pub fn report(question: Question, scenario: &Scenario, run: &Run) -> Result<Report, Failure> {
    let caps = caps(scenario);
    let questions = [question].into_iter().chain(question.in_other_economy());
    let sweeps: Vec<Sweep> = questions.map(|question| Sweep::of(question, &caps, run)).collect();
    let chosen = &sweeps[0];
    let solved: Vec<(f64, &Outcome)> = chosen.solved().collect();
    let (Some(&lowest), Some(&highest)) = (solved.first(), solved.last()) else {
        return match chosen.failed().next() {
            Some((_, failure)) if run.is_complete() => Err(failure.clone()),
            _ => Ok(Report::pending()),
        };
    };

    let mut report = Report::new(headline(question, lowest, highest));
    let ends = if lowest.0 == highest.0 { vec![lowest] } else { vec![lowest, highest] };
    for (label, impact) in [(HOUSE_PRICE.title, &IMPACTS[0]), (IMPACTS[2].title, &IMPACTS[2])] {
        for (cap, outcome) in &ends {
            let value = signed((impact.of)(outcome, question.reform())) + "%";
            report.figure(label, value, format!("with a cap of {}", percent(*cap)));
        }
    }
    report.values = steady::calibration_values(lowest.1.preferences, &lowest.1.before);
    report.values.include("sweep.", chosen.values());
    Accuracy::worst(solved.iter().map(|(_, outcome)| outcome.accuracy())).record(&mut report.values);
    for sweep in &sweeps {
        report.values.include(&format!("{}.sweep.", key(sweep.question.economy())), sweep.values());
        sweep.note_gaps(&mut report);
    }
    let section = report.section("");
    for impact in &IMPACTS {
        section.chart(chart(impact, &sweeps));
    }
    section.text(
        "The model has no defaults or crises, so welfare here counts what a cap costs and none of what it \
         may prevent. It cannot say which cap is best.",
    );
    Ok(report)
}

fn caps(scenario: &Scenario) -> Vec<f64> {
    let (from, to, points) =
        (scenario.get(&SWEEP_FROM), scenario.get(&SWEEP_TO), scenario.get(&SWEEP_POINTS));
    let step = (to - from).abs() / (points - 1) as f64;
    let mut caps: Vec<f64> = (0..points).map(|point| tidy(from.min(to) + point as f64 * step)).collect();
    caps.dedup();
    caps
}

fn headline(question: Question, lowest: (f64, &Outcome), highest: (f64, &Outcome)) -> String {
    let in_force = question.reform().in_force();
    let on_debt = |outcome: &Outcome| effect("debt", outcome.in_quarter(&DEBT, in_force), "%");
    let first = format!(
        "{}, moving the cap from {} to {}{}{} {} {}",
        setting(question.economy()),
        percent(question.setup.cap),
        percent(lowest.0),
        timing(question.reform()),
        with_jump(question),
        on_debt(lowest.1),
        within(in_force)
    );
    if lowest.0 == highest.0 {
        format!("{first}.")
    } else {
        format!("{first}, and moving it to {} {}.", percent(highest.0), on_debt(highest.1))
    }
}

fn chart(impact: &Impact, sweeps: &[Sweep]) -> Chart {
    let (caps, today) = (sweeps[0].caps, sweeps[0].question.setup.cap);
    let axis = XAxis::numbers("New cap, % of a home's value", caps.iter().map(|cap| tidy(100.0 * cap)));
    let mut chart = Chart::new(format!("sweep.{}", impact.id), impact.title, impact.unit, axis).with_zero();
    if (caps[0]..=caps[caps.len() - 1]).contains(&today) {
        chart = chart.guide(Guide::Vertical(100.0 * today, "Today".to_owned()));
    }
    for Sweep { question, outcomes, .. } in sweeps {
        let point = |outcome: &Result<Option<Outcome>, _>| {
            Some((impact.of)(outcome.as_ref().ok()?.as_ref()?, question.reform()))
        };
        chart = chart.line(name(question.economy()), tone(question.economy()), outcomes.iter().map(point));
    }
    chart
}

impl<'a> Sweep<'a> {
    fn of(question: Question, caps: &'a [f64], run: &Run) -> Self {
        Self {
            question,
            caps,
            outcomes: caps.iter().map(|&cap| Outcome::of(question.with_new_cap(cap), run)).collect(),
        }
    }

    fn solved(&self) -> impl Iterator<Item = (f64, &Outcome)> {
        self.caps
            .iter()
            .zip(&self.outcomes)
            .filter_map(|(&cap, outcome)| Some((cap, outcome.as_ref().ok()?.as_ref()?)))
    }

    fn failed(&self) -> impl Iterator<Item = (f64, &Failure)> {
        self.caps
            .iter()
            .zip(&self.outcomes)
            .filter_map(|(&cap, outcome)| Some((cap, outcome.as_ref().err()?)))
    }

    /// Lists over the caps that have an equilibrium.
    fn values(&self) -> Values {
        let mut values = Values::default();
        values.set_list("ltv_new", self.solved().map(|(cap, _)| cap));
        for Impact { id, of, .. } in IMPACTS {
            values.set_list(id, self.solved().map(|(_, outcome)| of(outcome, self.question.reform())));
        }
        values
    }

    fn note_gaps(&self, report: &mut Report) {
        let Some((cap, failure)) = self.failed().next() else { return };
        let caps: Vec<String> = self.failed().map(|(cap, _)| percent(cap)).collect();
        let example = if caps.len() > 1 { format!(" Take {}.", percent(cap)) } else { String::new() };
        let setting = setting(self.question.economy());
        report.note(format!("{setting} there is no result for {}.{example} {}", list(&caps), failure.cause));
    }
}
