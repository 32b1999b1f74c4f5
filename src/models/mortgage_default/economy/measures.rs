//! The model's variables in the units that people read.

use serde::{Deserialize, Serialize};

use super::{Economy, Reported, Variables, Welfare};

/// How a variable's deviation from the steady state is shown.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Scale {
    /// A log deviation, times 100.
    LogPercent,
    PercentOfSteadyState,
    /// A quarterly rate, times 100.
    QuarterlyPoints,
    /// A quarterly rate, times 400.
    Annualised,
    /// In percent a year already.
    AnnualPoints,
    PercentOfOutput,
    Utility,
}

macro_rules! measures {
    ($($name:ident $id:literal $label:literal $scale:ident $at:expr;)*) => {
        /// A variable in the unit that people read: % from its steady state, or points for a rate.
        /// Inflation, wage growth and `InterestRate` are rates a quarter, and the other rates are yearly.
        // The first eleven can be observed, and their order is part of the key of stored chains.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
        pub enum Measure {
            $(#[doc = $label] $name,)*
        }

        impl Measure {
            /// Every measure.
            pub const ALL: &[Self] = &[$(Self::$name),*];

            /// As links and JSON ids spell it.
            pub const fn id(self) -> &'static str {
                match self { $(Self::$name => $id,)* }
            }

            /// As the page shows it.
            pub const fn label(self) -> &'static str {
                match self { $(Self::$name => $label,)* }
            }

            /// Its unit.
            pub fn scale(self) -> Scale {
                match self { $(Self::$name => Scale::$scale,)* }
            }

            /// The position of its variable.
            pub fn at(self) -> usize {
                match self { $(Self::$name => $at,)* }
            }
        }
    };
}

measures! {
    Consumption "consumption" "Consumption" LogPercent Variables::AT.obs_C;
    HousingInvestment "housing_investment" "Housing investment" LogPercent Variables::AT.obs_IH;
    BusinessInvestment "business_investment" "Business investment" LogPercent Variables::AT.obs_IK;
    HousePrice "house_price" "House prices" LogPercent Variables::AT.obs_q;
    Inflation "inflation" "Inflation" QuarterlyPoints Variables::AT.obs_pi;
    InterestRate "interest_rate" "Interest rate" QuarterlyPoints Variables::AT.obs_R;
    GoodsHours "goods_hours" "Hours outside building" LogPercent Variables::AT.obs_NC;
    HousingHours "housing_hours" "Hours in building" LogPercent Variables::AT.obs_NH;
    GoodsWageInflation "goods_wage_inflation" "Wage growth outside building" QuarterlyPoints Variables::AT.obs_WC;
    HousingWageInflation "housing_wage_inflation" "Wage growth in building" QuarterlyPoints Variables::AT.obs_WH;
    LoanToValue "loan_to_value" "Loan-to-value ratio" LogPercent Variables::AT.obs_LTV;
    Gdp "gdp" "GDP" LogPercent Variables::AT.gdp;
    Loans "loans" "Mortgage lending" PercentOfSteadyState Variables::AT.b;
    DefaultRate "default_rate" "Default rate" AnnualPoints Reported::AT.defrate;
    FinancePremium "finance_premium" "Mortgage risk premium" AnnualPoints Reported::AT.efp;
    PolicyRateAnnual "policy_rate_annual" "Policy rate" Annualised Variables::AT.obs_R;
    SaversConsumption "savers_consumption" "Savers' consumption" PercentOfSteadyState Variables::AT.c;
    BorrowersConsumption "borrowers_consumption" "Borrowers' consumption" PercentOfSteadyState Variables::AT.cb;
    SaversHousing "savers_housing" "Savers' housing" PercentOfSteadyState Variables::AT.h;
    BorrowersHousing "borrowers_housing" "Borrowers' housing" PercentOfSteadyState Variables::AT.hb;
    ModifiedRate "modified_rate" "Loans written down" AnnualPoints Reported::AT.modrate;
    ReliefCost "relief_cost" "Cost of relief" PercentOfOutput Reported::AT.P;
    SaversWelfare "savers_welfare" "Savers' welfare" Utility Welfare::AT.Vs;
    BorrowersWelfare "borrowers_welfare" "Borrowers' welfare" Utility Welfare::AT.Vb;
    SocialWelfare "social_welfare" "Social welfare" Utility Welfare::AT.Vsoc;
}

impl Measure {
    /// Those that data can be given for.
    pub const OBSERVABLE: &[Self] = Self::ALL.split_at(11).0;
    /// The parts of GDP, in the order of [`Economy::gdp_weights`].
    pub const SPENDING: [Self; 3] = [Self::Consumption, Self::HousingInvestment, Self::BusinessInvestment];

    /// Turns a deviation of its variable into its unit.
    pub fn factor(self, economy: &Economy) -> f64 {
        match self.scale() {
            Scale::LogPercent | Scale::QuarterlyPoints => 100.0,
            Scale::PercentOfSteadyState => 100.0 / economy.steady_vector[self.at()],
            Scale::Annualised => 400.0,
            Scale::PercentOfOutput => 100.0 / economy.steady.Y,
            Scale::AnnualPoints | Scale::Utility => 1.0,
        }
    }
}
