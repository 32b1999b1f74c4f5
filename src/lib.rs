//! Published models of household debt and mortgage policy.
//!
//! # Start with a link
//!
//! Every result of the site and of the command line has a link, and [`catalogue`] runs any of them. A link is read
//! into a [`scenario::Scenario`], whose values are all checked, and a model turns that into a [`report::Report`].
//! Links and the ids of a report's values keep their meaning from one release to the next. `debtlab keys` lists
//! what a link may hold.
//!
//! ## Where is household debt heading?
//!
//! ```
//! use debtlab::catalogue;
//!
//! // In Sweden, if the mortgage rate is 5% in the next two quarters.
//! let link = "#/forecast?v=1&data=sweden&to=2025Q4&pin.mortgage_rate=2026Q1:5,2026Q2:5&draws=1000";
//! let (scenario, problems) = catalogue::open(link)?;
//! assert!(problems.is_empty());
//! let report = catalogue::run_whole(&scenario)?;
//! println!("{}", report.headline);
//! assert!(report.values.list("debt.level_vs_baseline").is_some_and(|percent| percent[7] < 0.0));
//! # Ok::<(), debtlab::run::Failure>(())
//! ```
//!
//! ## What does a tighter mortgage cap do?
//!
//! ```
//! use debtlab::catalogue;
//!
//! let (mut scenario, _) = catalogue::open("#/ltv-cap?v=1")?;
//! scenario.set("ltv_new", "0.45")?;
//! let report = catalogue::run_whole(&scenario)?;
//! assert!(report.values.list("house_price").is_some_and(|percent| percent[0] < 0.0));
//!
//! // A value out of range is refused, with the cause and a remedy.
//! assert!(scenario.set("ltv_new", "45").is_err());
//! # Ok::<(), debtlab::run::Failure>(())
//! ```
//!
//! ## What happens when mortgages go bad?
//!
//! ```
//! use debtlab::catalogue;
//!
//! let (scenario, _) = catalogue::open("#/mortgage-default?v=1")?;
//! let report = catalogue::run_whole(&scenario)?;
//! assert!(report.values.list("response.loans").is_some_and(|percent| percent[0] < 0.0));
//! println!("{}", debtlab::export::report_text(&report));
//! # Ok::<(), debtlab::run::Failure>(())
//! ```
//!
//! ## Who gets to buy when down payments fall?
//!
//! ```
//! use debtlab::catalogue;
//!
//! let (scenario, _) = catalogue::open("#/down-payment?v=1")?;
//! let values = catalogue::run_whole(&scenario)?.values;
//! assert!(values.number("after.ownership") > values.number("before.ownership"));
//! # Ok::<(), debtlab::run::Failure>(())
//! ```
//!
//! # Going further
//!
//! Each of the [`models`] is also a typed library that needs no link or report, with an example on its own page.
//! The solvers, the charts and the two programs are public but left out of these pages:
//! `cargo doc --features internals` shows them.

// Each module uses only those declared above it.

#[cfg_attr(not(feature = "internals"), doc(hidden))]
pub mod numerics;

pub mod run;

pub mod series;

pub mod scenario;

pub mod report;

pub mod models;

#[cfg_attr(not(feature = "internals"), doc(hidden))]
pub mod studies;

pub mod catalogue;

#[cfg_attr(not(feature = "internals"), doc(hidden))]
pub mod benchmark;

#[cfg_attr(not(feature = "internals"), doc(hidden))]
pub mod chart;

pub mod export;

#[cfg_attr(not(feature = "internals"), doc(hidden))]
pub mod worker;

#[cfg(all(target_arch = "wasm32", feature = "page"))]
#[cfg_attr(not(feature = "internals"), doc(hidden))]
pub mod ui;

#[cfg(not(target_arch = "wasm32"))]
#[cfg_attr(not(feature = "internals"), doc(hidden))]
pub mod cli;

#[cfg(test)]
mod testing;
