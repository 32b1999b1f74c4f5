//! The model as a typed library, which needs no link or report.
//!
//! | File | Job |
//! |---|---|
//! | `transformation` | A published series in the model's units, and back: a [`Column`] |
//! | `one_model` | One VAR's data and priors, ready for the sampler: a [`Sample`] |
//! | `selection`, `recipe`, `pooled/` | Which series are used, and each method's priors for them |
//! | `model_pair` | The household model and its bridge: a [`Study`] |
//! | `forecaster`, `conditioning`, `drag` | The baseline, and scenarios that move every draw onto their pins |
//! | `draws`, `measure`, `gauge` | A quantity in every draw (a [`Panel`]), and the quantities that are reported |

pub mod backtest;
mod conditioning;
pub mod diagnosis;
pub(crate) mod drag;
mod draws;
mod error;
mod forecaster;
pub(crate) mod gauge;
pub(crate) mod gdp;
mod income;
mod measure;
pub mod model_pair;
mod one_model;
pub(crate) mod pooled;
pub(crate) mod recipe;
mod responses;
pub(crate) mod selection;
mod settings;
mod transformation;
mod variable;

pub(crate) use conditioning::Strain;
pub use draws::{Band, Fan, Panel};
pub use error::{Flaw, IncomeForecastError, Problem, ScenarioError};
pub use forecaster::{Condition, Conditions, Drivers, Fit, Forecaster, Lead, NeededShocks, Outlook, Paths};
pub use income::Income;
pub use measure::{Chances, Located, Measure, percent_level};
pub use model_pair::Study;
pub use one_model::Sample;
pub use responses::{Response, ShockSize, responses};
pub use settings::{Belief, ConfidenceScale, Method, Settings};
pub use transformation::{Column, Published};
pub use variable::{DEBT_TO_GDP_KEY, PAYROLL_KEY, SHORT_RATE_KEY, Variable};
