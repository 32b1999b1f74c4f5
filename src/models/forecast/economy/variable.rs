//! The variables of the two models.

use serde::{Deserialize, Serialize};

/// The keys of series that are not variables themselves, but stand for one or measure debt against one.
pub const PAYROLL_KEY: &str = "payroll";
pub const SHORT_RATE_KEY: &str = "short_rate";
pub const DEBT_TO_GDP_KEY: &str = "debt_to_gdp";

/// A series that the household model or the bridge forecasts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Variable {
    /// A survey of consumer confidence.
    Confidence,
    /// An index of house prices, at current prices.
    HousePrices,
    /// Households' debt, at current prices.
    Debt,
    /// The mortgage rate in percent, or the rate that stands in for it.
    MortgageRate,
    /// GDP at current prices.
    Gdp,
    /// Payroll, or else households' disposable income.
    Income,
    /// The central bank's rate, in percent.
    PolicyRate,
}

use Variable::{Confidence, Debt, Gdp, HousePrices, Income, MortgageRate, PolicyRate};

impl Variable {
    /// In the order of declaration.
    pub const ALL: [Self; 7] = [Confidence, HousePrices, Debt, MortgageRate, Gdp, Income, PolicyRate];
    /// In Cholesky order: a variable's shock reaches those before it only after a quarter.
    pub const HOUSEHOLD: [Self; 4] = [Confidence, HousePrices, Debt, MortgageRate];
    /// Likewise.
    pub const BRIDGE: [Self; 5] = [Gdp, Income, Confidence, PolicyRate, MortgageRate];
    /// What the two models have in common, and hand to each other.
    pub const SHARED: [Self; 2] = [Confidence, MortgageRate];

    /// Each variable with its key in links and ids, and its label.
    pub const NAMES: [(Self, &'static str, &'static str); 7] = [
        (Confidence, "confidence", "Consumer confidence"),
        (HousePrices, "house_prices", "House prices"),
        (Debt, "debt", "Household debt"),
        (MortgageRate, "mortgage_rate", "Mortgage rate"),
        (Gdp, "gdp", "GDP"),
        (Income, "income", "Income"),
        (PolicyRate, "policy_rate", "Policy rate"),
    ];

    /// Its name in links and ids.
    pub const fn key(self) -> &'static str {
        Self::NAMES[self as usize].1
    }

    /// Its name on the page.
    pub const fn label(self) -> &'static str {
        Self::NAMES[self as usize].2
    }

    /// As it reads inside a sentence.
    pub fn noun(self) -> String {
        match self {
            Gdp => self.label().to_owned(),
            MortgageRate | PolicyRate => format!("the {}", self.label().to_lowercase()),
            _ => self.label().to_lowercase(),
        }
    }

    /// Whether the household model lacks it.
    pub fn is_bridge_only(self) -> bool {
        !Self::HOUSEHOLD.contains(&self)
    }

    /// Whether the models take its growth rate instead of its level.
    pub fn is_growth(self) -> bool {
        matches!(self, HousePrices | Debt | Gdp | Income)
    }
}
