//! Each paper's published figures beside ours.

use super::run_model;
use crate::models::cited::{Cited, Standing};
use crate::models::{CITED, Engine, SPECS};
use crate::report::{Cell, Report, Subject, Table, Values, words};
use crate::run::{Failure, Memory, Run, Share};
use crate::scenario::{About, Scenario, Spec, View};

pub static SPEC: Spec = Spec {
    route: "replication",
    name: "Replication",
    question: "Do we get the papers' numbers?",
    summary: "Each paper's published figures beside ours, computed as you watch, with a reason wherever they differ.",
    views: &[View { key: "figures", label: "Published against ours" }],
    groups: &[],
    data: None,
    about: About {
        paper: "each paper",
        citation: "Each paper is cited in full beneath its table.",
        how_it_works: &[
            "Each model was rebuilt from its paper's equations, without the authors' programs. Every figure under \
             “Ours” is computed in your browser, and links to the scenario that gives it.",
            "One rule holds for every model. A figure matches if ours rounds to it, and is close if ours is within \
             2% of it. Further off, it is put down to different data where we lack the paper's, or to an error in \
             the paper where it conflicts with the paper's own other figures. Otherwise it differs.",
            "A figure that was fitted or imposed, or that follows from the inputs, is shown but not scored.",
        ],
        leaves_out: &[
            "Figures that the papers show only in charts.",
            "The authors' view: a reason for a difference is our reading, which they have not confirmed.",
        ],
        terms: &[],
    },
};

pub static ENGINE: Engine = Engine { spec: &SPEC, run, claims: &[], benchmarks: &[] };

/// The largest gap that is close, as a share of the published figure.
const CLOSE: f64 = 0.02;
/// What fits beneath a headline. Each model's score is above its table too.
const MOST_FIGURES: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Verdict {
    Matches,
    Close,
    OtherData,
    InError,
    Differs,
    NotScored,
}

impl Verdict {
    const SCORED: [Self; 5] = [Self::Matches, Self::Close, Self::OtherData, Self::InError, Self::Differs];

    fn of(Cited { claim, standing }: &Cited, ours: f64) -> Self {
        let gap = (ours - claim.published).abs();
        match standing {
            Standing::Given => Self::NotScored,
            _ if gap <= claim.within => Self::Matches,
            _ if gap <= CLOSE * claim.published.abs() => Self::Close,
            Standing::OtherData => Self::OtherData,
            Standing::InError => Self::InError,
            Standing::Plain => Self::Differs,
        }
    }

    /// Its id among the values, its words in a table, and those after a count.
    fn names(self) -> [&'static str; 3] {
        match self {
            Self::Matches => ["matches", "Matches", "match"],
            Self::Close => ["close", "Close", "are close"],
            Self::OtherData => ["different_data", "Different data", "rest on different data"],
            Self::InError => ["paper_in_error", "The paper is in error", "look like errors in the papers"],
            Self::Differs => ["differs", "Differs", "differ"],
            Self::NotScored => ["not_scored", "Not scored", "are not scored"],
        }
    }

    fn cell(self) -> Cell {
        let text = self.names()[1].to_owned();
        match self {
            Self::Matches | Self::Close | Self::Differs => {
                Cell::Verdict { good: self != Self::Differs, text }
            }
            _ => Cell::Text(text),
        }
    }
}

/// A paper's figure with ours.
struct Check {
    cited: &'static Cited,
    ours: f64,
    verdict: Verdict,
}

fn count(checks: &[Check], verdicts: &[Verdict]) -> usize {
    checks.iter().filter(|check| verdicts.contains(&check.verdict)).count()
}

fn run(_: &Scenario, run: &Run) -> Result<Report, Failure> {
    let mut report = Report::default();
    let mut all = vec![];
    for (spec, cited) in SPECS.iter().zip(CITED) {
        let checks = checks(cited, run)?;
        let (near, scored) =
            (count(&checks, &[Verdict::Matches, Verdict::Close]), count(&checks, &Verdict::SCORED));
        if SPECS.len() <= MOST_FIGURES {
            report.figure(spec.name, format!("{near} of {scored}"), "match or are close");
        }
        report.values.set_list(format!("{}.ours", spec.route), checks.iter().map(|check| check.ours));
        let published = checks.iter().map(|check| check.cited.claim.published);
        report.values.set_list(format!("{}.published", spec.route), published);
        let score = format!("Of {scored} scored figures, {near} match or are close.");
        report.section(spec.name).text(score).table(table(spec, &checks));
        all.extend(checks);
    }
    let counts = Verdict::SCORED.map(|verdict| {
        let ([id, _, words], found) = (verdict.names(), count(&all, &[verdict]));
        report.values.set(format!("count.{id}"), found as f64);
        format!("{found} {words}")
    });
    let so_far = if run.is_complete() { "" } else { " checked so far" };
    let scored = count(&all, &Verdict::SCORED);
    report.headline = format!("Of {scored} published figures{so_far}, {}.", words::list(&counts));
    report.describe(Subject {
        country: "The country of each paper".into(),
        scenario: "Each paper's published figures beside ours".into(),
        data: "Each paper's own calibration, or else the bundled data".into(),
    });
    Ok(if all.is_empty() { Report::pending() } else { report })
}

/// Those of a model's figures whose runs are finished.
fn checks(cited: &'static [Cited], run: &Run) -> Result<Vec<Check>, Failure> {
    let mut links: Vec<&str> = cited.iter().map(|cited| cited.claim.link).collect();
    links.sort_unstable();
    links.dedup();
    let mut finished: Vec<(&str, Values)> = vec![];
    for link in links {
        let on_progress = |stage: &str, fraction| run.progress(stage, fraction);
        let whole =
            || Ok(run_model(link, &Run::new(&Memory::default(), Share::Everything, &on_progress))?.values);
        finished.extend(run.part("replication", &link, whole)?.map(|values| (link, values)));
    }
    let check = |cited: &'static Cited| {
        let claim = &cited.claim;
        let (_, values) = finished.iter().find(|(link, _)| *link == claim.link)?;
        let missing = || {
            Failure::new(format!("The model gives no figure for “{}”.", claim.figure), "Please report this.")
        };
        let check = |ours| Check { cited, ours, verdict: Verdict::of(cited, ours) };
        Some((claim.ours)(values).map(check).ok_or_else(missing))
    };
    cited.iter().filter_map(check).collect()
}

fn table(spec: &Spec, checks: &[Check]) -> Table {
    let headings = ["Figure", "Published", "Ours", "Result", "Why"];
    let mut table =
        Table::new(spec.route.replace('-', "_"), spec.about.paper, headings).caption(spec.about.citation);
    for Check { cited: Cited { claim, .. }, ours, verdict } in checks {
        let cells = [
            Cell::number(claim.published, claim.decimals),
            Cell::Link { text: words::number(*ours, claim.decimals + 1), link: claim.link.to_owned() },
            verdict.cell(),
            claim.reason.filter(|_| *verdict != Verdict::Matches).map_or(Cell::Empty, Cell::text),
        ];
        table.row(claim.figure, cells);
    }
    table
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_rule_tells_the_verdicts_apart() {
        let cited = |standing| Cited::new("", "", (4.1, 1), |_| None).because(standing, "");
        let verdicts = |standing| [4.14, 4.04, 3.9].map(|ours| Verdict::of(&cited(standing), ours));
        assert_eq!(verdicts(Standing::Plain), [Verdict::Matches, Verdict::Close, Verdict::Differs]);
        assert_eq!(verdicts(Standing::OtherData), [Verdict::Matches, Verdict::Close, Verdict::OtherData]);
        assert_eq!(verdicts(Standing::InError)[2], Verdict::InError);
        assert_eq!(verdicts(Standing::Given), [Verdict::NotScored; 3]);
    }

    #[test]
    fn every_figure_is_checked_and_one_with_no_reason_is_within_a_unit_of_its_last_digit() {
        let memory = Memory::default();
        let run = Run::new(&memory, Share::Everything, &|_, _| ());
        for cited in CITED {
            let checks = checks(cited, &run).unwrap();
            assert!(!checks.is_empty() && checks.len() == cited.len());
            for Check { cited: Cited { claim, standing }, ours, verdict } in checks {
                let gap = (ours - claim.published).abs();
                let is_near =
                    gap <= 2.0 * claim.within && matches!(verdict, Verdict::Matches | Verdict::Close);
                assert!(is_near || claim.reason.is_some(), "{}: {ours}", claim.figure);
                // Only a refresh of the data may make a reason needless.
                let is_stale = verdict == Verdict::Matches && claim.reason.is_some();
                assert!(!is_stale || *standing == Standing::OtherData, "{}: {ours}", claim.figure);
            }
        }
    }
}
