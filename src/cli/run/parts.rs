//! One scenario's parts on all the threads of a rayon pool. The page's workers share parts in the same
//! way, so the numbers are the same for any number of threads: see [`crate::run`].

use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;

use crate::catalogue;
use crate::report::Report;
use crate::run::{Failure, Ledger, Memory, Part, Run, Share, Wanted};
use crate::scenario::Scenario;

/// Takes a stage, which may be empty, and how much is done, from 0 to 1.
pub(super) type Progress<'a> = &'a (dyn Fn(&str, f64) + Sync);

pub(super) fn on_this_thread(scenario: &Scenario, progress: Progress) -> Result<Report, Failure> {
    attempt(scenario, &[], Share::Everything, progress).0
}

/// Looks at what the model wants, computes all of that side by side, and looks again.
pub(super) fn on_all_threads(scenario: &Scenario, progress: Progress) -> Result<Report, Failure> {
    let mut finished: Vec<Part> = vec![];
    loop {
        // A later look repeats the first, and would set the bar back.
        let looking: Progress = if finished.is_empty() { progress } else { &|_, _| () };
        let (result, ledger) = attempt(scenario, &finished, Share::Nothing, looking);
        if ledger.wanted.is_empty() {
            return result;
        }
        let total = (finished.len() + ledger.wanted.len() + ledger.to_follow) as f64;
        let done = AtomicUsize::new(finished.len());
        let compute = |wanted: &Wanted| {
            let report = |stage: &str, _| progress(stage, done.load(Ordering::Relaxed) as f64 / total);
            let made = attempt(scenario, &finished, Share::Only(wanted.key), &report).1.made;
            progress("", (done.fetch_add(1, Ordering::Relaxed) + 1) as f64 / total);
            made
        };
        let mut made: Vec<Part> = ledger.wanted.par_iter().filter_map(compute).collect();
        made.retain(|part| finished.iter().all(|known| known.key != part.key));
        if made.is_empty() {
            return attempt(scenario, &finished, Share::Everything, progress).0;
        }
        finished.extend(made);
    }
}

/// A thread keeps its cache from one attempt to the next, but no parts, so a long batch does not grow.
fn attempt(
    scenario: &Scenario,
    finished: &[Part],
    share: Share,
    progress: Progress,
) -> (Result<Report, Failure>, Ledger) {
    thread_local!(static MEMORY: Memory = Memory::default());
    MEMORY.with(|memory| {
        finished.iter().for_each(|part| memory.learn(part.clone()));
        let run = Run::new(memory, share, progress);
        let result = catalogue::run(scenario, &run);
        let ledger = run.into_ledger();
        finished.iter().map(|part| &part.key).chain(&ledger.used).for_each(|&key| memory.forget(key));
        (result, ledger)
    })
}
