//! The ten shocks.

use super::Parameters;
use super::named::named_vector;

/// A kind of surprise. A positive one raises the thing that it names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, serde::Serialize)]
pub enum Shock {
    /// The spread of the values of individual houses.
    MortgageRisk,
    /// The taste for housing.
    HousingDemand,
    /// Productivity in building.
    HousingTechnology,
    /// The interest rate, beyond the central bank's rule.
    Monetary,
    /// Productivity in making goods.
    GoodsTechnology,
    /// The capital that a unit of goods buys.
    InvestmentTechnology,
    /// The weight on the present, and so impatience.
    Patience,
    /// The dislike of work.
    LabourSupply,
    /// Inflation, given firms' costs.
    CostPush,
    /// The central bank's target.
    InflationTarget,
}

named_vector! {
    /// This quarter's surprises, in the order of [`Shock`].
    Innovations from 0 => { e_sig, e_j, e_h, e_R, e_c, e_k, e_z, e_tau, e_p, e_s }
}

impl Shock {
    /// Each with its id and its label.
    pub const NAMED: [(Self, &str, &str); 10] = [
        (Self::MortgageRisk, "mortgage_risk", "Mortgage risk"),
        (Self::HousingDemand, "housing_demand", "Housing demand"),
        (Self::HousingTechnology, "housing_technology", "Building technology"),
        (Self::Monetary, "monetary", "Monetary policy"),
        (Self::GoodsTechnology, "goods_technology", "Goods technology"),
        (Self::InvestmentTechnology, "investment_technology", "Investment technology"),
        (Self::Patience, "patience", "Impatience"),
        (Self::LabourSupply, "labour_supply", "Labour supply"),
        (Self::CostPush, "cost_push", "Firms' costs"),
        (Self::InflationTarget, "inflation_target", "Inflation target"),
    ];

    /// In the order of [`Self::NAMED`].
    pub fn all() -> [Self; 10] {
        Self::NAMED.map(|(shock, ..)| shock)
    }

    /// As links and JSON ids spell it.
    pub fn id(self) -> &'static str {
        Self::NAMED[self as usize].1
    }

    /// As the page shows it.
    pub fn label(self) -> &'static str {
        Self::NAMED[self as usize].2
    }

    /// The innovations when this shock alone strikes.
    pub fn surprise(self, size: f64) -> [f64; 10] {
        Self::all().map(|shock| if shock == self { size } else { 0.0 })
    }

    /// Where its standard deviation is among the parameters.
    pub fn deviation_at(self) -> usize {
        self.parameters_at().0
    }

    /// Where its persistence is, if it outlasts its quarter.
    pub fn persistence_at(self) -> Option<usize> {
        self.parameters_at().1
    }

    fn parameters_at(self) -> (usize, Option<usize>) {
        let at = Parameters::AT;
        match self {
            Self::MortgageRisk => (at.sd_e_sig, Some(at.rho_sig)),
            Self::HousingDemand => (at.sd_e_j, Some(at.rho_j)),
            Self::HousingTechnology => (at.sd_e_h, Some(at.rho_AH)),
            Self::Monetary => (at.sd_e_R, None),
            Self::GoodsTechnology => (at.sd_e_c, Some(at.rho_AC)),
            Self::InvestmentTechnology => (at.sd_e_k, Some(at.rho_AK)),
            Self::Patience => (at.sd_e_z, Some(at.rho_z)),
            Self::LabourSupply => (at.sd_e_tau, Some(at.rho_tau)),
            Self::CostPush => (at.sd_e_p, None),
            Self::InflationTarget => (at.sd_e_s, Some(at.rho_s)),
        }
    }
}
