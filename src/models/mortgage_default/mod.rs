//! Mortgage default in an estimated model of the United States (Lambertini, Nuguer and Uysal 2017).
//!
//! Start from [`Parameters::PAPER`]. [`Linearised`] gives the response to a [`Shock`] in a fraction of a
//! millisecond. An [`Experiment`] follows a large shock, with or without relief for borrowers.
//!
//! ```
//! use debtlab::models::mortgage_default::{
//!     Experiment, Extent, Linearised, Measure, Method, Parameters, Shock, paper_rule,
//! };
//!
//! // With dearer foreclosure, a typical rise in mortgage risk cuts lending by over 10% at once.
//! let parameters = Parameters { mu: 0.2, ..Parameters::PAPER };
//! let model = Linearised::new(&parameters, Extent::Reported)?;
//! assert!(model.response(Shock::MortgageRisk, 0.2, 40)[&Measure::Loans][0] < -10.0);
//!
//! // Writing down underwater loans prevents more than half of the rise in defaults.
//! let shock = Shock::MortgageRisk;
//! let experiment = Experiment { shock, size: 0.2, quarters: 40, method: Method::SecondOrder };
//! let without = experiment.run(&parameters, &|_| ())?.paths;
//! let with = experiment.run(&parameters.with(paper_rule(shock)), &|_| ())?.paths;
//! assert!(with[&Measure::DefaultRate][0] < 0.5 * without[&Measure::DefaultRate][0]);
//!
//! // Foreclosure cannot destroy more than the house.
//! assert!(Linearised::new(&Parameters { mu: 1.5, ..parameters }, Extent::Reported).is_err());
//! # Ok::<(), debtlab::models::mortgage_default::Unsolvable>(())
//! ```
//!
//! | In the source | Job |
//! |---|---|
//! | `declarations/` | The link's keys, the roles of imported series and the page's words |
//! | `economy/` | The equations and steady state; moments, relief and the replay of a crisis |
//! | `inference/` | Observables, likelihood, priors and estimation |
//! | `views/` | One report a tab, the checks of data and results, and errors in the page's terms |

mod benchmarks;
pub(super) mod claims;
mod declarations;
#[cfg_attr(not(feature = "internals"), doc(hidden))]
pub mod economy;
#[cfg_attr(not(feature = "internals"), doc(hidden))]
pub mod inference;
mod released;
#[cfg(test)]
mod tests;
mod views;

#[cfg_attr(not(feature = "internals"), doc(hidden))]
pub use declarations::SPEC;
#[doc(inline)]
pub use economy::relief::{Experiment, Method, Outcome, paper_rule};
#[doc(inline)]
pub use economy::{Extent, Linearised, Measure, NoSteadyState, Parameters, Paths, Shock, Unsolvable};
#[cfg_attr(not(feature = "internals"), doc(hidden))]
pub use released::{crisis, moments, published, relief};
pub(crate) use views::RULES;

use super::Engine;

#[cfg_attr(not(feature = "internals"), doc(hidden))]
pub static ENGINE: Engine =
    Engine { spec: &SPEC, run: views::run, claims: claims::CLAIMS, benchmarks: benchmarks::BENCHMARKS };
