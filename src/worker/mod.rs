//! Work away from the page's thread: the messages, what a worker does with them, and the pool that
//! hands jobs out. Only `browser` touches web workers, so the rest is tested natively.

#[cfg(any(test, all(target_arch = "wasm32", feature = "worker")))]
mod ahead;
mod bulk;
mod message;
mod pool;
mod serve;
mod shelf;

#[cfg(all(target_arch = "wasm32", feature = "worker"))]
pub mod browser;

pub use message::{Job, Reply};
pub use pool::{Crew, Event, Pool, Stage, TaskId, Update};
pub use serve::serve;

#[cfg(test)]
mod tests;
