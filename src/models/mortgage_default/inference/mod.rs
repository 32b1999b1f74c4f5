//! The model against data: the likelihood, the smoother and Bayesian estimation (An and Schorfheide 2007).

pub mod estimation;
pub mod fit;
pub mod posterior;
pub mod priors;
pub mod published;
pub mod sample;
pub(crate) mod sliding;
