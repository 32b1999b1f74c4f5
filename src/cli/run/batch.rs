//! Runs scenarios side by side, hands over their results in order, and shows progress on a terminal.

use std::collections::BTreeMap;
use std::num::NonZero;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use super::parts;
use crate::report::Report;
use crate::run::Failure;
use crate::scenario::Scenario;

/// A shorter run shows no bar.
const QUIET: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(100);
const BAR_STEPS: u64 = 1000;

/// A scenario with its report, and with the report's anchors set.
pub(super) type Outcome = Result<(Scenario, Report), Failure>;

/// `deliver` is called on this thread, with each scenario's place. Its `Break` drops those not yet begun.
pub(super) fn run(
    scenarios: Vec<Result<Scenario, Failure>>,
    threads: Option<NonZero<usize>>,
    mut deliver: impl FnMut(usize, Outcome) -> ControlFlow<()>,
) -> Result<(), Failure> {
    let pool = pool(threads)?;
    let count = scenarios.len();
    // Sharing out parts repeats some work, so it pays only where threads would stand idle.
    let solve =
        if count < pool.current_num_threads() { parts::on_all_threads } else { parts::on_this_thread };
    let (meter, is_dropped) = (&Meter::new(count), &AtomicBool::new(false));
    let (sender, receiver) = mpsc::channel();
    pool.in_place_scope_fifo(|scope| {
        for (place, scenario) in scenarios.into_iter().enumerate() {
            let sender = sender.clone();
            scope.spawn_fifo(move |_| {
                if is_dropped.load(Ordering::Relaxed) {
                    return;
                }
                let outcome = scenario.and_then(|mut scenario| {
                    let report = solve(&scenario, &|stage, done| meter.set(place, stage, done))?;
                    scenario.anchor(&report.anchors)?;
                    Ok((scenario, report))
                });
                meter.set(place, "", 1.0);
                sender.send((place, outcome)).ok();
            });
        }
        drop(sender);
        let (mut early, mut next) = (BTreeMap::new(), 0);
        while !is_dropped.load(Ordering::Relaxed) {
            match receiver.recv_timeout(TICK) {
                Ok((place, outcome)) => drop(early.insert(place, outcome)),
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => break,
            }
            while let Some(outcome) = early.remove(&next) {
                is_dropped
                    .fetch_or(meter.bar.suspend(|| deliver(next, outcome)).is_break(), Ordering::Relaxed);
                next += 1;
            }
            meter.draw();
        }
    });
    meter.bar.finish_and_clear();
    Ok(())
}

fn pool(threads: Option<NonZero<usize>>) -> Result<rayon::ThreadPool, Failure> {
    let cores = std::thread::available_parallelism().unwrap_or(NonZero::<usize>::MIN);
    // As much stack as the main thread has.
    let builder = rayon::ThreadPoolBuilder::new().stack_size(8 << 20);
    builder.num_threads(threads.map_or(cores, |most| most.min(cores)).get()).build().map_err(|error| {
        Failure::new(format!("Cannot start the threads: {error}."), "Give a lower --threads.")
    })
}

/// How far each scenario has come. The bar goes to standard error, and only if that is a terminal.
struct Meter {
    bar: ProgressBar,
    started: Instant,
    state: Mutex<(String, Vec<f64>)>,
}

impl Meter {
    fn new(count: usize) -> Self {
        let style = ProgressStyle::with_template("{bar:30} {percent:>3}% {elapsed:>4}  {wide_msg}");
        let bar = ProgressBar::with_draw_target(Some(BAR_STEPS), ProgressDrawTarget::hidden())
            .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
        Self { bar, started: Instant::now(), state: Mutex::new((String::new(), vec![0.0; count])) }
    }

    fn set(&self, place: usize, stage: &str, done: f64) {
        let (latest, shares) = &mut *self.state.lock().unwrap_or_else(PoisonError::into_inner);
        shares[place] = done;
        if !stage.is_empty() {
            stage.clone_into(latest);
        }
    }

    fn draw(&self) {
        if self.started.elapsed() < QUIET {
            return;
        }
        if self.bar.is_hidden() {
            self.bar.set_draw_target(ProgressDrawTarget::stderr());
        }
        let (stage, shares) = &*self.state.lock().unwrap_or_else(PoisonError::into_inner);
        self.bar.set_position((BAR_STEPS as f64 * shares.iter().sum::<f64>() / shares.len() as f64) as u64);
        self.bar.set_message(stage.clone());
    }
}
