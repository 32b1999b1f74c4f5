use base64::Engine;

use super::{notices, open};
use crate::catalogue;
use crate::models::mortgage_default::inference::estimation::{Curvature, Mode, Segment, WARM_UP_SEGMENTS};
use crate::models::mortgage_default::views::data::Data;
use crate::models::mortgage_default::views::estimation::job::{Job, Want};
use crate::models::mortgage_default::views::estimation::shipped_posterior;
use crate::models::mortgage_default::{Parameters, published};
use crate::models::mortgage_default::{RULES, SPEC};
use crate::numerics::random::stream;
use crate::report::{Block, Report};
use crate::run::{Key, Ledger, Memory, Part, Run, Share};
use crate::scenario::Scenario;
use crate::series::{Dataset, Quarter, Series};

/// One parameter, on twelve made-up quarters of one series.
fn small(settings: &[(&str, &str)]) -> Scenario {
    let mut scenario = Scenario::new(&SPEC);
    let rates =
        Series::new(Quarter::new(2000, 1), (0..12).map(|t| f64::from(t * t % 7 - 3) / 1024.0)).unwrap();
    scenario.set_own_data(Dataset { quarterly: [("obs_R".to_owned(), rates)].into(), ..Dataset::default() });
    for free in published::free().iter().filter(|free| free.at != Parameters::AT.r_R) {
        scenario.set(&format!("prior.{}", Parameters::NAMES[free.at]), "fixed").unwrap();
    }
    for (key, value) in [("view", "estimation"), ("chains", "1"), ("draws", "1000")].iter().chain(settings) {
        scenario.set(key, value).unwrap();
    }
    scenario
}

fn pass(scenario: &Scenario, memory: &Memory, share: Share) -> (Report, Ledger) {
    let run = Run::new(memory, share, &|_, _| ());
    (catalogue::run(scenario, &run).unwrap(), run.into_ledger())
}

#[test]
fn the_built_in_estimate_has_converged() {
    let shipped = shipped_posterior().unwrap();
    let worst = shipped.worst().unwrap();
    assert!(worst.is_reached(), "{worst:?}");
    assert!(shipped.marginals.len() == 42 && shipped.log_posterior_at_mode > 3409.7);
}

#[test]
fn opening_the_view_shows_the_built_in_estimate_and_starts_nothing() {
    let (scenario, _) = catalogue::open("#/mortgage-default?view=estimation&data=us").unwrap();
    let (report, ledger) = pass(&scenario, &Memory::default(), Share::Nothing);
    assert!(
        report.headline.starts_with("This run estimates 42 parameters on 9 series")
            && report.values.number("shipped.posterior.alpha.mean").is_some()
    );
    assert!(ledger.wanted.len() == 2 && ledger.wanted.iter().all(|search| search.long));
    assert_eq!(ledger.to_follow, 1 + 4 * 15);
    assert!(report.notices[0].text.contains("no series for house prices and the loan-to-value ratio"));
}

#[test]
fn a_run_on_the_eleven_series_is_longer_and_the_page_says_why_it_differs_from_the_built_in_one() {
    let mut scenario = open("view=estimation");
    let (report, ledger) = pass(&scenario, &Memory::default(), Share::Nothing);
    assert_eq!(ledger.to_follow, 1 + 5 + 4 * 35);
    assert!(report.blocks().any(|block| matches!(block, Block::Text(text) if text.contains("39 of its 42"))));
    scenario.anchor(&report.anchors).unwrap();
    assert_eq!(pass(&scenario, &Memory::default(), Share::Nothing), (report, ledger));
    scenario.set("draws", "10000").unwrap();
    assert_eq!(pass(&scenario, &Memory::default(), Share::Nothing).1.to_follow, 1 + 5 + 4 * 15);
}

#[test]
fn both_samplers_find_one_posterior_and_do_not_share_their_chains() {
    let [plain, sliding] = ["plain", "sliding"].map(|sampler| {
        let report = catalogue::run_whole(&small(&[("sampler", sampler), ("draws", "8000")])).unwrap();
        assert!(report.headline.contains("has converged"), "{}", report.headline);
        ["mean", "sd"].map(|id| report.values.number(&format!("posterior.r_R.{id}")).unwrap())
    });
    assert!(plain != sliding && (plain[0] - sliding[0]).abs() < 0.2 * plain[1], "{plain:?}, {sliding:?}");
    assert!((plain[1] / sliding[1] - 1.0).abs() < 0.15, "{plain:?}, {sliding:?}");
}

#[test]
fn a_short_run_has_not_converged_and_a_stuck_one_estimates_nothing() {
    let scenario = small(&[]);
    let mut report = catalogue::run_whole(&scenario).unwrap();
    assert!(
        report.headline.contains("has not converged") && notices(&report).contains("1.01, with at least 400")
    );
    let doubts = |report: &Report| RULES.iter().filter_map(|rule| rule(&scenario, report)).count();
    assert_eq!(doubts(&report), 0);
    report.values.set("sampler.least_acceptance", 0.0);
    assert_eq!(doubts(&report), 1);
}

#[test]
fn a_run_in_parts_can_be_extended_and_adopted() {
    // Each part is made by a worker that knows only the parts before it, as after a reload.
    let (scenario, mut stored) = (small(&[]), vec![]);
    let reloaded = |stored: &[Part]| {
        let memory = Memory::default();
        stored.iter().cloned().for_each(|part| memory.learn(part));
        memory
    };
    let report = loop {
        let (report, ledger) = pass(&scenario, &reloaded(&stored), Share::Nothing);
        assert!(!report.is_pending());
        assert_eq!(stored.len() + ledger.wanted.len() + ledger.to_follow, 3 + WARM_UP_SEGMENTS + 1);
        let Some(wanted) = ledger.wanted.first() else { break report };
        stored.extend(pass(&scenario, &reloaded(&stored), Share::Only(wanted.key)).1.made);
    };
    assert_eq!(report, catalogue::run_whole(&scenario).unwrap());

    let (_, longer) = pass(&small(&[("draws", "3000")]), &reloaded(&stored), Share::Nothing);
    assert_eq!((longer.used.len(), longer.wanted.len(), longer.to_follow), (stored.len(), 1, 1));

    let mut adopted = scenario;
    let actions = report
        .blocks()
        .find_map(|block| if let Block::Actions(actions) = block { Some(actions) } else { None });
    actions.unwrap()[0].apply(&mut adopted).unwrap();
    let (responses, ledger) = pass(&adopted, &reloaded(&stored), Share::Nothing);
    assert!(adopted.is_set("r_R") && ledger.wanted.is_empty() && responses.notices.is_empty());
    assert!(
        responses.values.list("response.gdp.p05").unwrap()[0]
            < responses.values.list("response.gdp.p95").unwrap()[0]
    );
}

/// The first three parts of [`small`], as version 1 stored them: each key, then the part in base 64.
const STORED: &str = include_str!("stored_v1.txt");

#[test]
fn parts_that_version_1_stored_are_still_found_and_read() {
    let base64 = base64::engine::general_purpose::STANDARD;
    let (scenario, memory) = (small(&[]), Memory::default());
    for (key, bytes) in STORED.lines().map(|line| line.split_once(' ').unwrap()) {
        let key = Key(u128::from_str_radix(key, 16).unwrap());
        memory.learn(Part { key, bytes: base64.decode(bytes).unwrap() });
    }
    let job = Job::read(&scenario, &Data::read(&scenario)).unwrap();
    let results = job.results(&Run::new(&memory, Share::Nothing, &|_, _| ()), Want::OnlyFinished).unwrap();
    let (mode, curvature): (Mode, Curvature) = (results.mode.unwrap(), results.curvature.unwrap());
    let stored: &Segment = &results.chains[0][0];

    // The same inputs must also still give the same draws, or a resumed run would differ from a fresh one.
    assert_eq!(mode, job.estimator.mode(&|_| ()).unwrap());
    let chain = job.estimator.start_chain(&mode, &curvature, stream(1, 0)).unwrap();
    assert_eq!(*stored, job.estimator.segment(chain, 0, &|_| ()));
}
