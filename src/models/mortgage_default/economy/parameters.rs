//! The parameters, under the names that links use.

use super::named::named_vector;
use super::{Measure, Shock};

named_vector! {
    /// Quarterly. A trailing `b` marks borrowers, `c` the goods sector and `h` the housing sector.
    /// Start from [`Parameters::PAPER`]. Units and limits are those of the link keys of the same names.
    Parameters from 0 => {
        /// Savers' patience.
        beta,
        /// Borrowers' patience.
        betab,
        /// Taste for housing.
        jbar,
        /// Capital's share in goods.
        mu_c,
        /// Capital's share in building.
        mu_h,
        /// Land's share in building.
        mu_l,
        /// Materials' share in building.
        mu_b,
        /// Depreciation of capital in goods.
        del_kc,
        /// Depreciation of capital in building.
        del_kh,
        /// Depreciation of houses.
        del_h,
        /// Price markup.
        Xss,
        /// Wage markup.
        Xw,
        /// Persistence of the inflation target.
        rho_s,
        /// Cost of foreclosure.
        mu,
        /// Savers' share of wages.
        alpha,
        /// Savers' habits.
        eps,
        /// Borrowers' habits.
        epsb,
        /// Savers' reluctance to work more.
        eta,
        /// Borrowers' reluctance to work more.
        etab,
        /// Savers' attachment to their sector.
        xi,
        /// Borrowers' attachment to their sector.
        xib,
        /// Cost of adjusting capital in goods.
        phi_kc,
        /// Cost of adjusting capital in building.
        phi_kh,
        /// Central bank's response to inflation.
        r_pi,
        /// Inertia of the interest rate.
        r_R,
        /// Central bank's response to growth.
        r_Y,
        /// Stickiness of prices.
        theta_pi,
        /// Indexation of prices.
        iota_pi,
        /// Stickiness of wages in goods.
        theta_wc,
        /// Indexation of wages in goods.
        iota_wc,
        /// Stickiness of wages in building.
        theta_wh,
        /// Indexation of wages in building.
        iota_wh,
        /// Growth of goods technology.
        gam_AC,
        /// Growth of building technology.
        gam_AH,
        /// Growth of investment technology.
        gam_AK,
        /// Cost of working capital harder.
        zeta,
        /// Spread of house values.
        sigbar,
        /// Persistence of goods technology.
        rho_AC,
        /// Persistence of building technology.
        rho_AH,
        /// Persistence of investment technology.
        rho_AK,
        /// Persistence of housing demand.
        rho_j,
        /// Persistence of mortgage risk.
        rho_sig,
        /// Persistence of labour supply.
        rho_tau,
        /// Persistence of impatience.
        rho_z,
        /// Cost of running relief.
        mup,
        /// Relief for a risk surprise.
        phi0,
        /// Relief while risk is high.
        phi1,
        /// Relief for a demand surprise.
        phi0j,
        /// Relief while demand is low.
        phi1j,
        /// Size of goods technology shocks.
        sd_e_c,
        /// Size of building technology shocks.
        sd_e_h,
        /// Size of investment technology shocks.
        sd_e_k,
        /// Size of housing demand shocks.
        sd_e_j,
        /// Size of monetary policy shocks.
        sd_e_R,
        /// Size of impatience shocks.
        sd_e_z,
        /// Size of labour supply shocks.
        sd_e_tau,
        /// Size of cost shocks.
        sd_e_p,
        /// Size of inflation target shocks.
        sd_e_s,
        /// Size of mortgage risk shocks.
        sd_e_sig,
        /// Error in measuring hours in building.
        sd_me_NH,
        /// Error in measuring wage growth in building.
        sd_me_WH,
    }
}

impl Parameters {
    /// The paper's calibration and posterior means (its Tables 1 to 3), with no relief. `xi` and `xib`
    /// have the opposite sign to the printed one, which is what reproduces its steady state.
    #[rustfmt::skip]
    pub const PAPER: Self = Self {
        beta: 0.9925, betab: 0.97, jbar: 0.12, mu_c: 0.35, mu_h: 0.1, mu_l: 0.1, mu_b: 0.1,
        del_kc: 0.025, del_kh: 0.03, del_h: 0.01, Xss: 1.15, Xw: 1.15, rho_s: 0.975, mu: 0.12,
        alpha: 0.744, eps: 0.4001, epsb: 0.5846, eta: 0.5434, etab: 0.5024, xi: 0.7343, xib: 0.9747,
        phi_kc: 14.3053, phi_kh: 10.9936, r_pi: 1.6608, r_R: 0.6828, r_Y: 0.3739,
        theta_pi: 0.8692, iota_pi: 0.5039, theta_wc: 0.8645, iota_wc: 0.2381, theta_wh: 0.8867, iota_wh: 0.4491,
        gam_AC: 0.0048, gam_AH: 0.0048, gam_AK: 0.0011, zeta: 0.8759, sigbar: 0.1012,
        rho_AC: 0.8648, rho_AH: 0.9418, rho_AK: 0.884, rho_j: 0.9121, rho_sig: 0.8965, rho_tau: 0.7884, rho_z: 0.9434,
        mup: 0.12, phi0: 0.0, phi1: 0.0, phi0j: 0.0, phi1j: 0.0,
        sd_e_c: 0.0089, sd_e_h: 0.0168, sd_e_k: 0.0123, sd_e_j: 0.0888, sd_e_R: 0.0017,
        sd_e_z: 0.0162, sd_e_tau: 0.0412, sd_e_p: 0.0031, sd_e_s: 0.0002, sd_e_sig: 0.2006,
        sd_me_NH: 0.0948, sd_me_WH: 0.0055,
    };

    /// With new values at some of the positions of [`Self::AT`].
    pub fn with(&self, changes: impl IntoIterator<Item = (usize, f64)>) -> Self {
        let mut entries = self.entries();
        changes.into_iter().for_each(|(at, value)| entries[at] = value);
        Self::read(&entries)
    }

    /// The standard deviation of a shock's innovation.
    pub fn deviation(&self, shock: Shock) -> f64 {
        self.entries()[shock.deviation_at()]
    }

    /// Labour's share in building houses.
    pub fn mu_n(&self) -> f64 {
        1.0 - self.mu_h - self.mu_l - self.mu_b
    }

    /// Whether savers discount the future faster than the economy grows.
    pub(crate) fn has_finite_utility(&self) -> bool {
        self.beta * libm::exp(self.growth().goods) < 1.0 - 1e-6
    }

    /// The trends that the three technologies imply.
    pub fn growth(&self) -> Growth {
        let goods = self.gam_AC + self.mu_c / (1.0 - self.mu_c) * self.gam_AK;
        let houses = (self.mu_h + self.mu_b) * goods + self.mu_n() * self.gam_AH;
        Growth { goods, capital: goods + self.gam_AK, houses, house_price: goods - houses }
    }
}

/// Trend growth a quarter, in logs.
#[derive(Clone, Copy, Debug)]
pub struct Growth {
    /// Also of consumption, wages and loans.
    pub goods: f64,
    pub capital: f64,
    pub houses: f64,
    pub house_price: f64,
}

impl Growth {
    /// The slope of an observable's trend.
    pub fn of(self, measure: Measure) -> f64 {
        match measure {
            Measure::Consumption => self.goods,
            Measure::HousingInvestment => self.houses,
            Measure::BusinessInvestment => self.capital,
            Measure::HousePrice => self.house_price,
            _ => 0.0,
        }
    }

    /// As gross rates, in the order of the fields.
    pub(super) fn factors(self) -> [f64; 4] {
        [self.goods, self.capital, self.houses, self.house_price].map(libm::exp)
    }
}
