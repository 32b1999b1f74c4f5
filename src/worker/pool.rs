//! Hands runs, and their parts, to workers. [`crate::run`] explains how a run comes to have parts.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use super::shelf::Shelf;
use super::{Job, Reply};
use crate::report::Report;
use crate::run::{Failure, Key, Ledger, Part, Share, Wanted};
use crate::scenario::link;

/// The workers themselves, by seat.
pub trait Crew {
    /// Starts a worker in that seat if there is none.
    fn send(&mut self, seat: usize, job: Job);
    /// Ends the worker at once, and with it all that it remembers.
    fn dismiss(&mut self, seat: usize);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct TaskId(u32);

#[derive(Debug, PartialEq)]
pub enum Event {
    Update(TaskId, Update),
    /// A long part, for the browser's store.
    Keep(Part),
}

#[derive(Debug, PartialEq)]
pub enum Update {
    Progress {
        stage: Option<String>,
        fraction: f64,
    },
    Report(Box<Report>, Stage),
    Failed(Failure),
    /// The fault was the worker's and not the scenario's, so another try may work.
    Lost(Failure),
}

/// Any stage but `Interim` ends the task.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stage {
    Interim,
    /// What is left takes minutes, and the user has not asked for it. This much is done.
    AwaitsStart(f64),
    Final,
}

struct Task {
    link: String,
    allow_long: bool,
    queue: VecDeque<Wanted>,
    /// Every part that was ever queued.
    asked: BTreeSet<Key>,
    /// How many parts the best report so far had, and how many there are in all.
    done: usize,
    total: usize,
}

struct Duty {
    task: TaskId,
    /// `None` for a look at what is wanted.
    part: Option<Wanted>,
    fraction: f64,
}

#[derive(Default)]
struct Seat {
    duty: Option<Duty>,
    knows: BTreeSet<Key>,
}

pub struct Pool<C> {
    crew: C,
    seats: Vec<Seat>,
    shelf: Shelf,
    tasks: BTreeMap<TaskId, Task>,
    submitted: u32,
    /// By route, the seat that last looked at it, and so has its cache.
    homes: BTreeMap<String, usize>,
}

impl<C: Crew> Pool<C> {
    pub fn new(crew: C, seats: usize) -> Self {
        let seats = (0..seats.max(1)).map(|_| Seat::default()).collect();
        Self {
            crew,
            seats,
            shelf: Shelf::default(),
            tasks: BTreeMap::new(),
            submitted: 0,
            homes: BTreeMap::new(),
        }
    }

    /// Takes back a long part from the browser's store.
    pub fn restore(&mut self, part: Part) {
        self.shelf.add(part, true);
    }

    pub fn forget_long_parts(&mut self) {
        self.shelf.drop_long();
    }

    pub fn submit(&mut self, link: String, allow_long: bool) -> TaskId {
        if self.tasks.is_empty() {
            self.shelf.trim();
        }
        self.submitted += 1;
        let id = TaskId(self.submitted);
        let task =
            Task { link, allow_long, queue: VecDeque::new(), asked: BTreeSet::new(), done: 0, total: 1 };
        self.tasks.insert(id, task);
        self.hand_out();
        id
    }

    /// Ends a task, and any worker that is busy with it.
    pub fn withdraw(&mut self, id: TaskId) {
        self.tasks.remove(&id);
        for index in 0..self.seats.len() {
            if self.seats[index].duty.as_ref().is_some_and(|duty| duty.task == id) {
                self.vacate(index);
            }
        }
        self.hand_out();
    }

    /// The worker in this seat has died, or never started.
    pub fn lost(&mut self, seat: usize, failure: Failure) -> Vec<Event> {
        let Some(duty) = self.vacate(seat) else { return vec![] };
        self.withdraw(duty.task);
        vec![Event::Update(duty.task, Update::Lost(failure))]
    }

    pub fn receive(&mut self, seat: usize, reply: Reply) -> Vec<Event> {
        match reply {
            Reply::Progress { stage, fraction } => {
                let Some(duty) = &mut self.seats[seat].duty else { return vec![] };
                duty.fraction = fraction.clamp(0.0, 1.0);
                let id = duty.task;
                vec![Event::Update(id, Update::Progress { stage: Some(stage), fraction: self.fraction(id) })]
            }
            Reply::Ran { result, ledger } => {
                let look =
                    self.seats[seat].duty.as_ref().filter(|duty| duty.part.is_none()).map(|duty| duty.task);
                let events = self.finish_duty(seat, result, ledger);
                // The worker that looked has started on the first part already.
                if let Some(id) = look {
                    self.assign(id, seat);
                }
                self.hand_out();
                events
            }
            // Files are read by a worker outside the pool.
            Reply::Imported(_) => vec![],
        }
    }

    fn finish_duty(
        &mut self,
        seat: usize,
        result: Result<Box<Report>, Failure>,
        mut ledger: Ledger,
    ) -> Vec<Event> {
        let Some(Duty { task: id, part, .. }) = self.seats[seat].duty.take() else { return vec![] };
        let mut events = vec![];
        if let Some(made) = ledger.made.take() {
            let long = part.is_some_and(|part| part.long);
            events.extend(long.then(|| Event::Keep(made.clone())));
            self.seats[seat].knows.insert(made.key);
            self.shelf.add(made, long);
        }
        let update = match result.and_then(|report| Ok((report, self.take_stock(id, seat, &ledger, part)?))) {
            Ok((report, Some(stage))) => Update::Report(report, stage),
            Ok((_, None)) => return events,
            Err(failure) => Update::Failed(failure),
        };
        if matches!(update, Update::Report(_, Stage::Interim)) {
            events.push(Event::Update(id, Update::Progress { stage: None, fraction: self.fraction(id) }));
        } else {
            self.withdraw(id);
        }
        events.push(Event::Update(id, update));
        events
    }

    /// Queues what a run still wants. Gives its report's stage, or `None` if a fuller one came first.
    fn take_stock(
        &mut self,
        id: TaskId,
        seat: usize,
        ledger: &Ledger,
        part: Option<Wanted>,
    ) -> Result<Option<Stage>, Failure> {
        let is_alone = self.duties(id).next().is_none();
        let Some(task) = self.tasks.get_mut(&id) else { return Ok(None) };
        for wanted in &ledger.wanted {
            if self.seats[seat].knows.contains(&wanted.key) {
                // The worker had it and could not read it: it was damaged in the store.
                self.shelf.remove(wanted.key);
            }
            if (task.allow_long || !wanted.long)
                && !self.shelf.has(wanted.key)
                && task.asked.insert(wanted.key)
            {
                task.queue.push_back(*wanted);
            }
        }
        if ledger.wanted.is_empty() {
            return Ok(Some(Stage::Final));
        }
        if part.is_some() && ledger.used.len() < task.done {
            return Ok(None);
        }
        task.done = ledger.used.len();
        task.total = task.done + ledger.wanted.len() + ledger.to_follow;
        if !task.allow_long && ledger.wanted.iter().all(|wanted| wanted.long) {
            return Ok(Some(Stage::AwaitsStart(task.done as f64 / task.total as f64)));
        }
        if part.is_none()
            && is_alone
            && task.queue.is_empty()
            && !ledger.wanted.iter().any(|w| self.shelf.has(w.key))
        {
            return Err(Failure::new(
                "The workers could not piece the result together.",
                "Please report this link.",
            ));
        }
        Ok(Some(Stage::Interim))
    }

    fn duties(&self, id: TaskId) -> impl Iterator<Item = &Duty> {
        self.seats.iter().filter_map(|seat| seat.duty.as_ref()).filter(move |duty| duty.task == id)
    }

    fn fraction(&self, id: TaskId) -> f64 {
        let under_way: f64 = self.duties(id).map(|duty| duty.fraction).sum();
        self.tasks.get(&id).map_or(0.0, |task| ((task.done as f64 + under_way) / task.total as f64).min(1.0))
    }

    fn vacate(&mut self, seat: usize) -> Option<Duty> {
        self.crew.dismiss(seat);
        std::mem::take(&mut self.seats[seat]).duty
    }

    fn hand_out(&mut self) {
        for id in self.tasks.keys().copied().collect::<Vec<_>>() {
            while self.idle_seat(id).is_some_and(|seat| self.assign(id, seat)) {}
        }
    }

    /// The one that has the model's cache if it is free, and otherwise the first.
    fn idle_seat(&self, id: TaskId) -> Option<usize> {
        let home = self.homes.get(link::split(&self.tasks.get(&id)?.link).0).copied();
        home.into_iter().chain(0..self.seats.len()).find(|&seat| self.seats[seat].duty.is_none())
    }

    /// Gives an idle seat the task's next part, or a look if none is under way. False if there is neither.
    fn assign(&mut self, id: TaskId, index: usize) -> bool {
        let is_idle = self.duties(id).next().is_none();
        let Some(task) = self.tasks.get_mut(&id) else { return false };
        let part = task.queue.pop_front();
        if part.is_none() {
            if !is_idle {
                return false;
            }
            self.homes.insert(link::split(&task.link).0.to_owned(), index);
        }
        let seat = &mut self.seats[index];
        let shelved: BTreeSet<Key> = self.shelf.parts().map(|part| part.key).collect();
        let job = Job::Run {
            link: task.link.clone(),
            share: part.map_or(Share::Nothing, |part| Share::Only(part.key)),
            learn: self.shelf.parts().filter(|part| !seat.knows.contains(&part.key)).cloned().collect(),
            forget: seat.knows.difference(&shelved).copied().collect(),
        };
        *seat = Seat { duty: Some(Duty { task: id, part, fraction: 0.0 }), knows: shelved };
        self.crew.send(index, job);
        true
    }
}
