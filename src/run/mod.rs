//! What a model is given while it runs: progress, a cache, and a way to spread work over workers.
//!
//! A model is one plain function, and knows nothing of workers. It wraps each independent piece of work
//! in [`Run::part`]. On the command line every part is computed on the spot. In the browser the function
//! is run again and again, each time with one part assigned to that worker: parts already finished come
//! from memory, and the rest give `None` and are noted as wanted, for the pool to hand out. The model
//! reports on what it has, so a result fills in as the workers finish.

mod failure;
mod memory;

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

pub use failure::{Failure, quoted};
#[cfg_attr(not(feature = "internals"), doc(hidden))]
pub use memory::{Key, Memory, Part};

/// How many results are cached under each label: enough for a scenario, its held scenario and one more.
const KEPT_PER_LABEL: usize = 3;

/// Which unfinished parts this run is to compute.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(not(feature = "internals"), doc(hidden))]
pub enum Share {
    Everything,
    Only(Key),
    Nothing,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(not(feature = "internals"), doc(hidden))]
pub struct Wanted {
    pub key: Key,
    /// Belongs to a job of minutes: see [`Run::long_part`].
    pub long: bool,
}

/// The parts that a run met.
#[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(not(feature = "internals"), doc(hidden))]
pub struct Ledger {
    /// The assigned part, now finished.
    pub made: Option<Part>,
    /// Every finished part that the run used.
    pub used: Vec<Key>,
    pub wanted: Vec<Wanted>,
    /// How many more will be wanted once those are finished.
    pub to_follow: usize,
}

/// One run of a model. [`run_whole`](crate::catalogue::run_whole) makes its own.
pub struct Run<'a> {
    memory: &'a Memory,
    share: Share,
    on_progress: &'a dyn Fn(&str, f64),
    ledger: RefCell<Ledger>,
    kept_per_label: Cell<usize>,
}

#[cfg_attr(not(feature = "internals"), doc(hidden))]
impl<'a> Run<'a> {
    pub fn new(memory: &'a Memory, share: Share, on_progress: &'a dyn Fn(&str, f64)) -> Self {
        Self { memory, share, on_progress, ledger: RefCell::default(), kept_per_label: KEPT_PER_LABEL.into() }
    }

    /// Says what is being done ("Sampling the posterior") and how much of it is done, from 0 to 1:
    /// of the part when called inside one, otherwise of the run. Cheap, but not free: call it at most
    /// a few thousand times a second.
    pub fn progress(&self, stage: &str, fraction: f64) {
        (self.on_progress)(stage, fraction);
    }

    /// Reuses this worker's recent result for the same `label` and `inputs`. The inputs must hold
    /// everything that the result depends on.
    pub fn cached<T: 'static, E>(
        &self,
        label: &'static str,
        inputs: &impl Serialize,
        compute: impl FnOnce() -> Result<T, E>,
    ) -> Result<Rc<T>, E> {
        let Some(key) = Key::of(label, inputs) else { return compute().map(Rc::new) };
        if let Some(known) = self.memory.recall(label, key) {
            return Ok(known);
        }
        // Room is made first, since a worker never gives back the memory that it once needed.
        self.memory.keep_latest(label, self.kept_per_label.get() - 1);
        let value = Rc::new(compute()?);
        self.memory.remember(label, key, value.clone());
        Ok(value)
    }

    /// For a run with very large results: each that it caches replaces all others under its label.
    pub fn spare_memory(&self) {
        self.kept_per_label.set(1);
    }

    /// A piece of work that any worker may do; `None` while it is unfinished. The inputs must hold
    /// everything that the result depends on. Parts do not nest.
    pub fn part<T: Serialize + DeserializeOwned>(
        &self,
        label: &str,
        inputs: &impl Serialize,
        compute: impl FnOnce() -> Result<T, Failure>,
    ) -> Result<Option<T>, Failure> {
        self.any_part(Key::of(label, inputs), false, compute)
    }

    /// A part of a job of minutes. The page starts it only when the user asks, and keeps it in the
    /// browser's store. The label, the inputs and `T` are therefore a stored format: see docs/formats.md.
    pub fn long_part<T: Serialize + DeserializeOwned>(
        &self,
        label: &str,
        inputs: &impl Serialize,
        compute: impl FnOnce() -> Result<T, Failure>,
    ) -> Result<Option<T>, Failure> {
        self.any_part(Key::of(label, inputs), true, compute)
    }

    /// A part's result if it is finished already. Never asks for the work.
    pub fn finished_part<T: DeserializeOwned>(&self, label: &str, inputs: &impl Serialize) -> Option<T> {
        self.finished(Key::of(label, inputs)?)?.ok()
    }

    /// Notes parts that cannot be asked for until an unfinished one is done, so that the page can
    /// tell the time left.
    pub fn expect_parts(&self, count: usize) {
        self.ledger.borrow_mut().to_follow += count;
    }

    /// Whether every part asked for so far is finished.
    pub fn is_complete(&self) -> bool {
        self.ledger.borrow().wanted.is_empty()
    }

    pub fn into_ledger(self) -> Ledger {
        self.ledger.into_inner()
    }

    /// A failure is a result like any other, so that a model may carry on without that part.
    fn finished<T: DeserializeOwned>(&self, key: Key) -> Option<Result<T, Failure>> {
        let value = self.memory.part(key)?;
        self.ledger.borrow_mut().used.push(key);
        Some(value)
    }

    fn any_part<T: Serialize + DeserializeOwned>(
        &self,
        key: Option<Key>,
        long: bool,
        compute: impl FnOnce() -> Result<T, Failure>,
    ) -> Result<Option<T>, Failure> {
        let Some(key) = key else { return compute().map(Some) };
        if let Some(result) = self.finished(key) {
            return result.map(Some);
        }
        if self.share != Share::Everything && self.share != Share::Only(key) {
            self.ledger.borrow_mut().wanted.push(Wanted { key, long });
            return Ok(None);
        }
        let result = compute();
        let bytes = postcard::to_stdvec(&result).map_err(|error| {
            Failure::new(format!("A result could not be passed on: {error}."), "Please report this link.")
        })?;
        let part = Part { key, bytes };
        self.memory.learn(part.clone());
        let mut ledger = self.ledger.borrow_mut();
        ledger.used.push(key);
        ledger.made = Some(part);
        result.map(Some)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn squares(memory: &Memory, share: Share) -> (Vec<Option<u32>>, Ledger) {
        let run = Run::new(memory, share, &|_, _| ());
        let found = (1..=3u32).map(|n| run.part("square", &n, || Ok(n * n)).unwrap()).collect();
        (found, run.into_ledger())
    }

    #[test]
    fn parts_from_several_workers_add_up_to_the_whole_run() {
        let gatherer = Memory::default();
        let (nothing, ledger) = squares(&gatherer, Share::Nothing);
        assert_eq!(nothing, [None; 3]);
        for wanted in ledger.wanted.iter().rev() {
            let (found, ledger) = squares(&Memory::default(), Share::Only(wanted.key));
            assert_eq!(found.iter().flatten().count(), 1);
            gatherer.learn(ledger.made.unwrap());
        }
        assert_eq!(squares(&gatherer, Share::Nothing).0, squares(&Memory::default(), Share::Everything).0);
    }

    /// The inputs that the cache did not answer.
    fn misses(run: &Run, inputs: &[u32]) -> Vec<u32> {
        let mut computed = vec![];
        for &input in inputs {
            run.cached("echo", &input, || {
                computed.push(input);
                Ok::<_, Failure>(input)
            })
            .unwrap();
        }
        computed
    }

    #[test]
    fn the_cache_keeps_the_most_recently_used() {
        let memory = Memory::default();
        let run = Run::new(&memory, Share::Everything, &|_, _| ());
        assert_eq!(misses(&run, &[1, 2, 3, 1, 4, 1, 2]), [1, 2, 3, 4, 2]);
        run.spare_memory();
        assert_eq!(misses(&run, &[1, 5, 5, 1]), [5, 1]);
    }
}
