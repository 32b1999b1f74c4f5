//! The values that links and the library's entry points accept.

use std::sync::LazyLock;

use super::{NoSteadyState, Parameters};

/// The lowest and the highest, both allowed.
pub(crate) type Limits = (f64, f64);

/// Of an innovation, in the model's units: the most standard deviations, of the largest size.
pub(crate) const INNOVATION: Limits = (-500.0, 500.0);
pub(crate) const MOST_QUARTERS: usize = 400;

const SHARE: Limits = (0.0001, 0.999);
const DISCOUNT: Limits = (0.5, 0.99999);
const MARKUP: Limits = (1.0, 5.0);
const FRACTION: Limits = (0.0, 1.0);
const CURVATURE: Limits = (-0.9, 20.0);
const ADJUSTMENT: Limits = (0.0, 1000.0);
const TREND: Limits = (-0.1, 0.1);
const PERSISTENCE: Limits = (-1.0, 1.5);
const SIZE: Limits = (0.0, 10.0);
/// A link's largest coefficient, at the greatest strength of relief.
const RULE: Limits = (-2000.0, 2000.0);

#[rustfmt::skip]
pub(crate) const LIMITS: Parameters<Limits> = Parameters {
    beta: DISCOUNT, betab: DISCOUNT, jbar: (0.0001, 10.0), mu_c: SHARE, mu_h: SHARE, mu_l: FRACTION,
    mu_b: SHARE, del_kc: FRACTION, del_kh: FRACTION, del_h: FRACTION, Xss: MARKUP, Xw: MARKUP,
    rho_s: PERSISTENCE, mu: (0.0001, 1.0), alpha: SHARE, eps: FRACTION, epsb: FRACTION, eta: CURVATURE,
    etab: CURVATURE, xi: CURVATURE, xib: CURVATURE, phi_kc: ADJUSTMENT, phi_kh: ADJUSTMENT,
    r_pi: (-5.0, 50.0), r_R: FRACTION, r_Y: (-5.0, 10.0), theta_pi: SHARE, iota_pi: FRACTION,
    theta_wc: SHARE, iota_wc: FRACTION, theta_wh: SHARE, iota_wh: FRACTION, gam_AC: TREND, gam_AH: TREND,
    gam_AK: TREND, zeta: (0.0, 0.999999), sigbar: (0.001, 3.0), rho_AC: PERSISTENCE, rho_AH: PERSISTENCE,
    rho_AK: PERSISTENCE, rho_j: PERSISTENCE, rho_sig: PERSISTENCE, rho_tau: PERSISTENCE, rho_z: PERSISTENCE,
    mup: (0.0, 100.0), phi0: RULE, phi1: RULE, phi0j: RULE, phi1j: RULE, sd_e_c: SIZE, sd_e_h: SIZE,
    sd_e_k: SIZE, sd_e_j: SIZE, sd_e_R: SIZE, sd_e_z: SIZE, sd_e_tau: SIZE, sd_e_p: SIZE, sd_e_s: SIZE,
    sd_e_sig: SIZE, sd_me_NH: SIZE, sd_me_WH: SIZE,
};

/// `margin` completes "... is not positive".
pub(super) fn check(value: f64, (low, high): Limits, margin: &'static str) -> Result<(), NoSteadyState> {
    (low..=high).contains(&value).then_some(()).ok_or(NoSteadyState::NotPositive(margin))
}

pub(super) fn check_parameters(parameters: &Parameters) -> Result<(), NoSteadyState> {
    static MARGINS: LazyLock<Vec<String>> = LazyLock::new(|| {
        let margin = |(name, (low, high))| format!("the margin by which {name} lies within {low} to {high}");
        Parameters::NAMES.iter().zip(LIMITS.entries()).map(margin).collect()
    });
    let mut each = parameters.entries().into_iter().zip(LIMITS.entries()).zip(&*MARGINS);
    each.try_for_each(|((value, limits), margin)| check(value, limits, margin))
}
