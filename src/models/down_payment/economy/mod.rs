//! The model as a typed library, which needs no link or report.
//!
//! | File | Job |
//! |---|---|
//! | `parameters`, `checks`, `grid`, `budget` | An [`Economy`], its states, and what can be afforded in each |
//! | `household`, `choice`, `nearby`, `solver` | The rules, a full and a cheap step towards them, and the iteration |
//! | `population`, `accounts`, `equilibrium` | How many households are in each state, and what they add up to |
//! | `reform`, `transition`, `welfare` | A change of limit, the years after it, and who gains |
//! | `first_home`, `thresholds` | When households buy, sell and work |

mod accounts;
mod budget;
mod checks;
mod choice;
mod equilibrium;
mod error;
mod first_home;
mod grid;
mod household;
mod nearby;
mod parameters;
mod population;
mod reform;
mod solver;
mod thresholds;
mod transition;
mod welfare;

pub use accounts::Accounts;
pub use budget::Budget;
pub use equilibrium::{Equilibrium, Solution};
pub use error::Error;
pub use first_home::{FirstHome, YEARS_FOLLOWED, years};
pub use grid::{Block, Grid, MOST_STATES};
pub use household::{Households, Rule};
pub use parameters::{
    Banks, ByStatus, Careers, Economy, Housing, PERIODS_A_YEAR, Policy, Preferences, Spacing, Status,
};
pub use population::Population;
pub use reform::{OldLoans, Reform};
pub use thresholds::Thresholds;
pub use transition::transition;
pub use welfare::{Gain, Welfare};
