//! The page's one pool of web workers, and who is listening to each task.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use futures::StreamExt;
use leptos::prelude::*;
use leptos::task::spawn_local;

use super::store;
use crate::run::{Failure, Key, Part};
use crate::series::import;
use crate::worker::browser::outside::Remote;
use crate::worker::{Crew, Event, Job, Pool, Reply, Stage, TaskId, Update};

/// More would cost memory, and few jobs have the parts to use them.
const MOST_WORKERS: f64 = 8.0;

type Listener = Rc<dyn Fn(Update)>;

thread_local! {
    static POOL: RefCell<Pool<Workers>> = {
        let cores = window().navigator().hardware_concurrency().clamp(1.0, MOST_WORKERS);
        RefCell::new(Pool::new(Workers::default(), cores as usize))
    };
    static LISTENERS: RefCell<BTreeMap<TaskId, Listener>> = RefCell::default();
    static UNKEPT: ArcRwSignal<Option<Failure>> = ArcRwSignal::new(None);
    static PAUSED: ArcRwSignal<Option<String>> = ArcRwSignal::new(None);
}

#[derive(Default)]
struct Workers(BTreeMap<usize, Remote>);

impl Crew for Workers {
    fn send(&mut self, seat: usize, job: Job) {
        self.0.entry(seat).or_insert_with(|| Remote::start(move |reply| on_reply(seat, reply))).send(&job);
    }

    fn dismiss(&mut self, seat: usize) {
        self.0.remove(&seat);
    }
}

pub fn submit(link: String, allow_long: bool, listener: impl Fn(Update) + 'static) -> TaskId {
    let task = POOL.with_borrow_mut(|pool| pool.submit(link, allow_long));
    LISTENERS.with_borrow_mut(|listeners| listeners.insert(task, Rc::new(listener)));
    task
}

pub fn withdraw(task: TaskId) {
    LISTENERS.with_borrow_mut(|listeners| listeners.remove(&task));
    POOL.with_borrow_mut(|pool| pool.withdraw(task));
}

/// Runs in a worker of its own, which ends afterwards and so gives back the memory that a large file took.
pub async fn import(request: import::Request) -> Result<import::Response, Failure> {
    let (sender, mut replies) = futures::channel::mpsc::unbounded();
    let worker = Remote::start(move |reply| drop(sender.unbounded_send(reply)));
    worker.send(&Job::Import(request));
    match replies.next().await.transpose()? {
        Some(Reply::Imported(response)) => Ok(response),
        _ => Err(Failure::new("The file could not be read.", "Try again.")),
    }
}

/// Why the latest long part could not be stored, if it could not. Reactive.
pub fn unkept() -> Option<Failure> {
    UNKEPT.with(|unkept| unkept.get())
}

/// The link of a job of minutes that was left unfinished for another tab or page. Reactive.
pub fn paused() -> Option<String> {
    PAUSED.with(|paused| paused.get())
}

pub fn set_paused(link: Option<String>) {
    PAUSED.with(|paused| paused.set(link));
}

/// Brings back the long parts of earlier visits. A blocked store is reported when one is to be kept.
pub async fn restore_long_parts() {
    for (name, bytes) in store::PARTS.all().await.unwrap_or_default() {
        if let Ok(key) = u128::from_str_radix(&name, 16) {
            POOL.with_borrow_mut(|pool| pool.restore(Part { key: Key(key), bytes }));
        }
    }
}

pub async fn delete_long_parts() -> Result<(), Failure> {
    store::PARTS.clear().await?;
    POOL.with_borrow_mut(Pool::forget_long_parts);
    Ok(())
}

fn on_reply(seat: usize, reply: Result<Reply, Failure>) {
    let events = POOL.with_borrow_mut(|pool| match reply {
        Ok(reply) => pool.receive(seat, reply),
        Err(failure) => pool.lost(seat, failure),
    });
    for event in events {
        match event {
            Event::Keep(part) => spawn_local(async move {
                let kept = store::PARTS.put(&format!("{:032x}", part.key.0), &part.bytes).await;
                UNKEPT.with(|unkept| unkept.set(kept.err()));
            }),
            Event::Update(task, update) => {
                let goes_on = matches!(update, Update::Progress { .. } | Update::Report(_, Stage::Interim));
                let listener = LISTENERS.with_borrow_mut(|listeners| {
                    if goes_on { listeners.get(&task).cloned() } else { listeners.remove(&task) }
                });
                if let Some(listener) = listener {
                    listener(update);
                }
            }
        }
    }
}
