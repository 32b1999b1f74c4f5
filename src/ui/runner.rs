//! Keeps a result in step with a link that changes.

use std::sync::Arc;
use std::time::Duration;

use leptos::prelude::*;

use super::trail::is_same_tab;
use super::{browser, jobs};
use crate::catalogue;
use crate::report::Report;
use crate::run::Failure;
use crate::scenario::{Scenario, Spec, TimeRange, link};
use crate::worker::{Stage, TaskId, Update};

/// A run younger than this is left to finish before a newer one starts, so that results keep coming
/// while a slider is dragged, and the worker keeps its cache. An older one is ended.
const PATIENCE_MS: f64 = 500.0;
/// Progress and Cancel appear after this long.
const SLOW_MS: f64 = 700.0;
/// A run that is quicker than this goes straight to its final result.
const INTERIM_EVERY_MS: f64 = 200.0;

#[derive(Clone, Debug, PartialEq)]
pub enum Status {
    Running,
    Done,
    /// A job of minutes waits for the user, with this much of it done.
    AwaitsStart(f64),
    Cancelled,
    Failed {
        failure: Failure,
        may_retry: bool,
    },
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Progress {
    pub stage: String,
    pub fraction: f64,
    pub seconds_left: Option<f64>,
    /// Whether the run has lasted long enough to show any of this.
    pub slow: bool,
    pub long: bool,
}

/// The last good result.
#[derive(Debug, PartialEq)]
pub struct Shown {
    pub spec: &'static Spec,
    pub report: Report,
    /// The link as it was run.
    asked: String,
    /// The same with its anchors.
    link: String,
}

#[derive(Clone, Copy)]
pub struct Runner {
    pub shown: RwSignal<Option<Arc<Shown>>>,
    pub status: RwSignal<Status>,
    pub progress: RwSignal<Progress>,
    /// Charts are cropped to it on the page, so a change of range runs nothing.
    pub range: Memo<TimeRange>,
    spec: &'static Spec,
    wanted: RwSignal<String>,
    current: StoredValue<Option<Current>>,
}

#[derive(Clone)]
struct Current {
    task: TaskId,
    link: String,
    started: f64,
    last_shown: f64,
    /// What was done already when the run began.
    head_start: Option<f64>,
}

impl Runner {
    /// Runs `scenario` now, and whenever it changes.
    pub fn follow(scenario: Signal<Scenario>) -> Self {
        let runner = Self {
            shown: RwSignal::new(None),
            status: RwSignal::new(Status::Running),
            progress: RwSignal::default(),
            range: Memo::new(move |_| scenario.read().range()),
            spec: scenario.read_untracked().spec(),
            wanted: RwSignal::default(),
            current: StoredValue::new(None),
        };
        Effect::new(move || {
            let mut scenario = scenario.get();
            scenario.reset(TimeRange::KEY);
            untrack(|| runner.request(link::write(&scenario)));
        });
        on_cleanup(move || runner.leave());
        runner
    }

    /// Whether what is shown answers the link as it now is.
    pub fn is_current(self) -> bool {
        self.shown
            .read()
            .as_ref()
            .is_some_and(|shown| [&shown.asked, &shown.link].contains(&&*self.wanted.read()))
    }

    /// The report, if it was run on the link exactly as it now is.
    pub fn answer(self) -> Option<Arc<Shown>> {
        self.shown.get().filter(|shown| shown.asked == *self.wanted.read())
    }

    /// The link of what is shown, with its anchors and its range: the one to pass on.
    pub fn link(self) -> String {
        let link = self.shown.read().as_ref().map(|shown| shown.link.clone()).unwrap_or_default();
        match self.range.get() {
            range if range == TimeRange::default() => link,
            range => edited(&link, |scenario| scenario.set(TimeRange::KEY, &range.to_string())),
        }
    }

    pub fn cancel(self) {
        if self.progress.read_untracked().long {
            // What is finished is kept, so look at where that leaves the job.
            self.start(false);
        } else {
            self.withdraw();
            self.status.set(Status::Cancelled);
        }
    }

    pub fn start(self, allow_long: bool) {
        self.withdraw();
        let link = self.wanted.get_untracked();
        let task = jobs::submit(link.clone(), allow_long, move |update| untrack(|| self.hear(update)));
        self.current.set_value(Some(Current {
            task,
            link,
            started: browser::now(),
            last_shown: browser::now(),
            head_start: None,
        }));
        self.status.set(Status::Running);
        self.progress.set(Progress { long: allow_long, ..Progress::default() });
        self.after(PATIENCE_MS, task, move |current| {
            if self.is_overtaken(current) {
                self.start(allow_long);
            }
        });
        self.after(SLOW_MS, task, move |_| self.progress.write().slow = true);
    }

    fn request(self, link: String) {
        if link == *self.wanted.read() {
            return;
        }
        if jobs::paused().is_some_and(|paused| is_same_tab(&paused, &link)) {
            jobs::set_paused(None);
        }
        if !is_same_tab(&link, &self.wanted.read()) && self.progress.read().long {
            self.leave();
        }
        self.wanted.set(link);
        match self.current.get_value() {
            Some(current)
                if browser::now() - current.started < PATIENCE_MS || !self.is_overtaken(&current) => {}
            None if self.is_current()
                && matches!(*self.status.read(), Status::Done | Status::AwaitsStart(_)) => {}
            // A long job that the user started goes on through a change, such as of the parameter to watch.
            Some(_) => self.start(self.progress.with(|progress| progress.long)),
            None => self.start(false),
        }
    }

    /// Whether the link has moved on from a run, by more than gaining that run's own anchors.
    fn is_overtaken(self, current: &Current) -> bool {
        let wanted = self.wanted.read_untracked();
        let is_anchored = |shown: &Arc<Shown>| shown.asked == current.link && shown.link == *wanted;
        current.link != *wanted && !self.shown.read_untracked().as_ref().is_some_and(is_anchored)
    }

    /// Does something later, if the task is still under way by then.
    fn after(self, ms: f64, task: TaskId, then: impl FnOnce(&Current) + 'static) {
        let check = move || {
            if let Some(current) =
                self.current.try_get_value().flatten().filter(|current| current.task == task)
            {
                then(&current);
            }
        };
        set_timeout(check, Duration::from_millis(ms as u64));
    }

    /// Ends the run for another tab or page, with a word to the user if it is a job of minutes.
    fn leave(self) {
        let is_long = self.progress.try_with_untracked(|progress| progress.long) == Some(true);
        if let Some(current) = self.current.try_get_value().flatten().filter(|_| is_long) {
            jobs::set_paused(Some(current.link));
        }
        self.withdraw();
    }

    fn withdraw(self) {
        if let Some(current) = self.current.try_update_value(Option::take).flatten() {
            jobs::withdraw(current.task);
        }
    }

    fn hear(self, update: Update) {
        let Some(mut current) = self.current.get_value() else { return };
        let ended = match update {
            Update::Progress { stage, fraction } => {
                self.advance(&mut current, stage, fraction);
                None
            }
            Update::Report(report, stage) => {
                let is_due =
                    stage != Stage::Interim || browser::now() - current.last_shown >= INTERIM_EVERY_MS;
                if is_due && !report.is_pending() {
                    current.last_shown = browser::now();
                    self.show(*report, &current.link);
                }
                match stage {
                    Stage::Interim => None,
                    Stage::AwaitsStart(done) => Some(Status::AwaitsStart(done)),
                    Stage::Final => Some(Status::Done),
                }
            }
            Update::Failed(failure) => Some(Status::Failed { failure, may_retry: false }),
            Update::Lost(failure) => Some(Status::Failed { failure, may_retry: true }),
        };
        self.current.set_value(ended.is_none().then(|| current.clone()));
        match ended {
            Some(_) if self.is_overtaken(&current) => self.start(false),
            Some(status) => self.status.set(status),
            None => {}
        }
    }

    fn advance(self, current: &mut Current, stage: Option<String>, fraction: f64) {
        let gained = fraction - *current.head_start.get_or_insert(fraction);
        let seconds = (browser::now() - current.started) / 1e3;
        let mut progress = self.progress.write();
        progress.fraction = fraction;
        progress.seconds_left = (seconds > 2.0 && gained > 0.01).then(|| seconds * (1.0 - fraction) / gained);
        if let Some(stage) = stage {
            progress.stage = stage;
        }
    }

    fn show(self, report: Report, asked: &str) {
        let link = edited(asked, |scenario| scenario.anchor(&report.anchors));
        self.shown.set(Some(Arc::new(Shown { spec: self.spec, report, asked: asked.to_owned(), link })));
    }
}

/// A link after a change, or as it was if the change is refused.
fn edited(link: &str, change: impl FnOnce(&mut Scenario) -> Result<(), Failure>) -> String {
    let changed =
        catalogue::open(link).and_then(|(mut scenario, _)| change(&mut scenario).map(|()| scenario));
    changed.map_or_else(|_| link.to_owned(), |scenario| link::write(&scenario))
}
