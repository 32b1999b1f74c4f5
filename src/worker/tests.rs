//! The pool, with workers that live in this process and a model of two chains of three long links.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use super::*;
use crate::report::Report;
use crate::run::{Failure, Memory, Part, Run};

#[derive(Default)]
struct Bench {
    jobs: BTreeMap<usize, Job>,
    memories: BTreeMap<usize, Memory>,
}

impl Crew for Rc<RefCell<Bench>> {
    fn send(&mut self, seat: usize, job: Job) {
        assert!(self.borrow_mut().jobs.insert(seat, job).is_none(), "seat {seat} was busy");
    }

    fn dismiss(&mut self, seat: usize) {
        self.borrow_mut().jobs.remove(&seat);
        self.borrow_mut().memories.remove(&seat);
    }
}

fn chains(run: &Run) -> Result<Box<Report>, Failure> {
    let mut ends = vec![];
    for chain in 1..=2u32 {
        let mut state = chain;
        for step in 0..3 {
            let Some(next) = run.long_part("step", &(chain, step), || Ok(10 * state))? else {
                run.expect_parts(2 - step);
                break;
            };
            state = next;
        }
        ends.push(state);
    }
    Ok(Box::new(Report::new(format!("{ends:?}"))))
}

struct Rig {
    bench: Rc<RefCell<Bench>>,
    pool: Pool<Rc<RefCell<Bench>>>,
    kept: Vec<Part>,
}

impl Rig {
    fn new(seats: usize) -> Self {
        let bench = Rc::<RefCell<Bench>>::default();
        Self { pool: Pool::new(bench.clone(), seats), bench, kept: vec![] }
    }

    /// Lets up to `most` jobs finish, the last seat's first. Gives the last report.
    fn work(&mut self, most: usize) -> (String, Stage) {
        let mut last = None;
        for _ in 0..most {
            let mut bench = self.bench.borrow_mut();
            let Some((seat, Job::Run { share, learn, forget, .. })) = bench.jobs.pop_last() else { break };
            let memory = bench.memories.entry(seat).or_default();
            forget.into_iter().for_each(|key| memory.forget(key));
            learn.into_iter().for_each(|part| memory.learn(part));
            let run = Run::new(memory, share, &|_, _| ());
            let reply = Reply::Ran { result: chains(&run), ledger: run.into_ledger() };
            drop(bench);
            for event in self.pool.receive(seat, reply) {
                match event {
                    Event::Keep(part) => self.kept.push(part),
                    Event::Update(_, Update::Report(report, stage)) => last = Some((report.headline, stage)),
                    Event::Update(_, update) => {
                        assert!(matches!(update, Update::Progress { .. }), "{update:?}")
                    }
                }
            }
        }
        last.unwrap()
    }
}

fn finished() -> (String, Stage) {
    ("[1000, 2000]".to_owned(), Stage::Final)
}

#[test]
fn any_number_of_workers_does_each_part_once_and_gives_the_same_result() {
    for seats in 1..=4 {
        let mut rig = Rig::new(seats);
        rig.pool.submit(String::new(), true);
        assert_eq!(rig.work(100), finished());
        assert_eq!(rig.kept.len(), 6);
        assert!(rig.bench.borrow().jobs.is_empty());
    }
}

#[test]
fn a_long_job_waits_to_be_asked_and_resumes_from_the_store() {
    let mut rig = Rig::new(1);
    rig.pool.submit(String::new(), false);
    assert_eq!(rig.work(100), ("[1, 2]".to_owned(), Stage::AwaitsStart(0.0)));
    let task = rig.pool.submit(String::new(), true);
    rig.work(4);
    rig.pool.withdraw(task);

    let mut reloaded = Rig::new(2);
    rig.kept.into_iter().for_each(|part| reloaded.pool.restore(part));
    reloaded.pool.submit(String::new(), false);
    assert_eq!(reloaded.work(100), ("[100, 20]".to_owned(), Stage::AwaitsStart(0.5)));
    reloaded.pool.submit(String::new(), true);
    assert_eq!((reloaded.work(100), reloaded.kept.len()), (finished(), 3));
}

#[test]
fn a_part_damaged_in_the_store_is_done_again() {
    let mut rig = Rig::new(2);
    rig.pool.submit(String::new(), true);
    rig.work(100);
    rig.kept[0].bytes.clear();
    let mut reloaded = Rig::new(2);
    rig.kept.into_iter().for_each(|part| reloaded.pool.restore(part));
    reloaded.pool.submit(String::new(), true);
    assert_eq!((reloaded.work(100), reloaded.kept.len()), (finished(), 1));
}

#[test]
fn a_dead_worker_fails_its_task_and_the_next_run_works() {
    let mut rig = Rig::new(2);
    let task = rig.pool.submit(String::new(), true);
    rig.work(2);
    let failure = Failure::new("It died.", "Try again.");
    assert_eq!(rig.pool.lost(0, failure.clone()), [Event::Update(task, Update::Lost(failure))]);
    assert!(rig.bench.borrow().jobs.is_empty());
    rig.pool.submit(String::new(), true);
    assert_eq!(rig.work(100), finished());
}

#[test]
fn a_model_goes_back_to_the_worker_that_has_its_cache() {
    let mut rig = Rig::new(2);
    rig.pool.submit("#/first".to_owned(), false);
    rig.pool.submit("#/second".to_owned(), false);
    rig.work(100);
    rig.pool.submit("#/second?changed=1".to_owned(), false);
    assert_eq!(rig.bench.borrow().jobs.keys().collect::<Vec<_>>(), [&1]);
}
