//! What the paper reports, for defaults and for setting beside our results.

use super::estimation::Free;
use super::priors::{Family, Prior};
use crate::models::mortgage_default::economy::{Measure, Parameters};

/// A row of Tables 2 and 3. The posterior mean is in [`Parameters::PAPER`].
pub struct Estimate {
    /// The position among the parameters.
    pub at: usize,
    pub prior: Prior,
    /// The 2.5th and 97.5th percentiles of the posterior.
    pub interval: (f64, f64),
}

macro_rules! estimates {
    ($($name:ident $family:ident($mean:expr, $deviation:expr) $interval:expr;)*) => {
        [$(Estimate {
            at: Parameters::AT.$name,
            prior: Prior { family: Family::$family, mean: $mean, deviation: $deviation },
            interval: $interval,
        }),*]
    };
}

/// In the order of the parameters, with the signs of `xi` and `xib` reversed.
pub static ESTIMATES: [Estimate; 42] = estimates! {
    alpha Beta(0.65, 0.05) (0.6826, 0.8014);
    eps Beta(0.5, 0.075) (0.3182, 0.4841);
    epsb Beta(0.5, 0.075) (0.4764, 0.6897);
    eta Gamma(0.5, 0.1) (0.3819, 0.7166);
    etab Gamma(0.5, 0.1) (0.3485, 0.6563);
    xi Normal(1.0, 0.1) (0.5067, 0.9816);
    xib Normal(1.0, 0.1) (0.8023, 1.1416);
    phi_kc Gamma(10.0, 2.5) (11.3023, 17.6198);
    phi_kh Gamma(10.0, 2.5) (7.0095, 14.959);
    r_pi Normal(1.5, 0.1) (1.5369, 1.7787);
    r_R Beta(0.75, 0.1) (0.6308, 0.7377);
    r_Y Normal(0.0, 0.1) (0.2827, 0.4665);
    theta_pi Beta(0.667, 0.05) (0.8421, 0.8967);
    iota_pi Beta(0.5, 0.2) (0.309, 0.691);
    theta_wc Beta(0.667, 0.05) (0.8351, 0.8999);
    iota_wc Beta(0.5, 0.2) (0.1109, 0.3583);
    theta_wh Beta(0.667, 0.05) (0.8516, 0.9205);
    iota_wh Beta(0.5, 0.2) (0.181, 0.7061);
    gam_AC Normal(0.005, 0.01) (0.0045, 0.0051);
    gam_AH Normal(0.005, 0.01) (0.0041, 0.0054);
    gam_AK Normal(0.005, 0.01) (0.0007, 0.0016);
    zeta Beta(0.5, 0.2) (0.7818, 0.9774);
    sigbar Normal(0.1, 0.005) (0.0934, 0.1093);
    rho_AC Beta(0.5, 0.1) (0.8165, 0.9123);
    rho_AH Beta(0.5, 0.1) (0.9026, 0.9862);
    rho_AK Beta(0.5, 0.1) (0.8473, 0.9177);
    rho_j Beta(0.5, 0.1) (0.8826, 0.9435);
    rho_sig Beta(0.5, 0.1) (0.8657, 0.9264);
    rho_tau Beta(0.5, 0.1) (0.7053, 0.8671);
    rho_z Beta(0.5, 0.1) (0.923, 0.9642);
    sd_e_c InverseGamma(0.001, 0.01) (0.0076, 0.0103);
    sd_e_h InverseGamma(0.001, 0.01) (0.0148, 0.0189);
    sd_e_k InverseGamma(0.001, 0.01) (0.0095, 0.015);
    sd_e_j InverseGamma(0.001, 0.01) (0.0607, 0.1149);
    sd_e_R InverseGamma(0.001, 0.01) (0.0014, 0.0021);
    sd_e_z InverseGamma(0.001, 0.01) (0.012, 0.02);
    sd_e_tau InverseGamma(0.001, 0.01) (0.0212, 0.0641);
    sd_e_p InverseGamma(0.001, 0.01) (0.0025, 0.0036);
    sd_e_s InverseGamma(0.001, 0.01) (0.0002, 0.0003);
    sd_e_sig InverseGamma(0.001, 0.01) (0.1692, 0.2313);
    sd_me_NH InverseGamma(0.001, 0.01) (0.083, 0.1058);
    sd_me_WH InverseGamma(0.001, 0.01) (0.0047, 0.0063);
};

/// The parameters that the paper estimates, with its priors.
pub fn free() -> Vec<Free> {
    ESTIMATES.iter().map(|estimate| Free { at: estimate.at, prior: estimate.prior }).collect()
}

/// `None` for a parameter that the paper calibrates.
pub fn estimate(at: usize) -> Option<&'static Estimate> {
    ESTIMATES.iter().find(|estimate| estimate.at == at)
}

/// A row of Table 4: a standard deviation where the two measures are the same, else a correlation.
pub struct Moment {
    pub pair: [Measure; 2],
    /// The median over samples simulated from the model.
    pub model: f64,
    pub data: f64,
}

const fn moment(first: Measure, second: Measure, model: f64, data: f64) -> Moment {
    Moment { pair: [first, second], model, data }
}

pub const MOMENTS: [Moment; 14] = {
    use Measure::*;
    [
        moment(Consumption, Consumption, 1.13, 0.90),
        moment(HousingInvestment, HousingInvestment, 7.52, 7.16),
        moment(BusinessInvestment, BusinessInvestment, 4.00, 4.51),
        moment(LoanToValue, LoanToValue, 3.86, 1.36),
        moment(HousePrice, HousePrice, 1.88, 1.59),
        moment(Inflation, Inflation, 0.31, 0.26),
        moment(InterestRate, InterestRate, 0.24, 0.27),
        moment(Gdp, Gdp, 1.79, 1.63),
        moment(Consumption, Gdp, 0.73, 0.83),
        moment(HousingInvestment, Gdp, 0.57, 0.64),
        moment(BusinessInvestment, Gdp, 0.87, 0.80),
        moment(HousePrice, Gdp, 0.57, 0.45),
        moment(HousePrice, Consumption, 0.34, 0.43),
        moment(HousePrice, HousingInvestment, 0.64, 0.49),
    ]
};
