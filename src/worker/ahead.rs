//! Work that a worker starts before it is asked.
//!
//! After a look at a link, the pool gives the first part that is wanted to the worker that looked. That
//! job has to pass through the page's thread, which is busy drawing just then. So the worker does the part
//! at once, and has its reply ready.

use super::{Job, Reply, serve};
use crate::run::{Key, Memory, Share};

/// A worker: what it remembers, and what it has ready.
#[derive(Default)]
pub(super) struct Desk {
    memory: Memory,
    ready: Option<Ready>,
}

struct Ready {
    link: String,
    key: Key,
    reply: Reply,
}

impl Desk {
    /// Posts the job's progress and its reply, and then any progress of the job that is expected next.
    pub(super) fn work(&mut self, job: Job, post: &mut dyn FnMut(&Reply), on_progress: &dyn Fn(&str, f64)) {
        let look = match &job {
            Job::Run { link, share: Share::Nothing, .. } => Some(link.clone()),
            _ => None,
        };
        let reply = self.take_ready(&job).unwrap_or_else(|| serve(job, &self.memory, on_progress));
        post(&reply);
        if let (Some(link), Reply::Ran { result: Ok(_), ledger }) = (look, reply)
            && let Some(first) = ledger.wanted.first().filter(|first| !first.long)
        {
            let job =
                Job::Run { link: link.clone(), share: Share::Only(first.key), learn: vec![], forget: vec![] };
            self.ready = Some(Ready { link, key: first.key, reply: serve(job, &self.memory, on_progress) });
        }
    }

    fn take_ready(&mut self, job: &Job) -> Option<Reply> {
        let ready = self.ready.take()?;
        if matches!(job, Job::Run { link, share, learn, forget }
            if *link == ready.link && *share == Share::Only(ready.key) && learn.is_empty() && forget.is_empty())
        {
            return Some(ready.reply);
        }
        // The pool does not know that this worker has the part, and could never get it from here.
        self.memory.forget(ready.key);
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::run::Ledger;

    const LINK: &str = "#/ltv-cap?v=1&nodes=40";

    fn job(link: &str, share: Share) -> Job {
        Job::Run { link: link.to_owned(), share, learn: vec![], forget: vec![] }
    }

    /// The headline and the ledger of the one reply.
    fn ask(desk: &mut Desk, job: Job) -> (String, Ledger) {
        let mut replies = vec![];
        desk.work(job, &mut |reply| replies.push(postcard::to_stdvec(reply).unwrap()), &|_, _| ());
        assert_eq!(replies.len(), 1);
        let Ok(Reply::Ran { result, ledger }) = postcard::from_bytes(&replies[0]) else { unreachable!() };
        (result.unwrap().headline, ledger)
    }

    #[test]
    fn a_part_done_ahead_gives_the_reply_of_one_that_was_asked_for() {
        let mut desk = Desk::default();
        let share = Share::Only(ask(&mut desk, job(LINK, Share::Nothing)).1.wanted[0].key);
        assert!(desk.ready.is_some());
        let ahead = ask(&mut desk, job(LINK, share));
        assert!(ahead.1.made.is_some());
        assert_eq!(ahead, ask(&mut Desk::default(), job(LINK, share)));
    }

    #[test]
    fn a_part_that_was_not_taken_is_still_handed_over_later() {
        let mut desk = Desk::default();
        let share = Share::Only(ask(&mut desk, job(LINK, Share::Nothing)).1.wanted[0].key);
        ask(&mut desk, job(&format!("{LINK}&ltv_new=0.5"), Share::Nothing));
        assert!(ask(&mut desk, job(LINK, share)).1.made.is_some());
    }
}
