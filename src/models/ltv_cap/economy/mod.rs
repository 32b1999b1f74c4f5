//! The model as a typed library, which needs no link or report.
//!
//! | File | Job |
//! |---|---|
//! | `space`, `household`, `planner` | The states that a household can be in, and its best choice in each |
//! | `steady`, `totals` | Where constant prices lead, and the means over households |
//! | `search`, `calibration`, `baseline` | The preferences that match a country, and its long run under another cap |
//! | `reform`, `markets`, `jacobian`, `window`, `transition` | The cap's timetable, and the prices that clear markets along it |
//! | `welfare` | Who gains |
//! | `accuracy` | How well the grids stand for the model |
//! | `checks`, `error` | What the entry points require, and why there may be no answer |

pub mod accuracy;
mod baseline;
pub mod calibration;
mod checks;
mod error;
pub mod household;
pub mod jacobian;
pub mod markets;
pub mod planner;
mod reform;
mod search;
pub mod space;
pub mod steady;
pub mod totals;
mod transition;
pub mod welfare;
pub mod window;

pub use baseline::{Baseline, Economy, LongRun};
pub use calibration::Setup;
pub use error::{Error, Unsolved};
pub use household::{Households, Portfolio, Preferences, Terms};
pub use reform::{RateShock, Reform};
pub use space::{Income, StateSpace};
pub use steady::SteadyState;
pub use totals::Totals;
pub use transition::{Experiment, Transition};
pub use welfare::{Gains, Position, Welfare};
