//! General numerical methods, with no economics in them.

pub mod diagnostics;
pub mod discrete;
pub mod hodrick_prescott;
pub mod interpolation;
pub mod kalman;
pub mod markov;
pub mod matrix;
pub mod metropolis;
pub mod normal;
pub mod optimise;
pub mod perturbation;
pub mod random;
pub mod roots;
pub mod statistics;
pub(crate) mod valley;

/// Told now and then how much of a long job is done, from 0 to 1. Pass `&|_| ()` to ignore it.
pub type Progress<'a> = &'a dyn Fn(f64);
