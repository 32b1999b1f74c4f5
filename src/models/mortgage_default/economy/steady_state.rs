//! The balanced growth path. One equation gives the default threshold, and the rest is closed form.
#![allow(non_snake_case)]

use libm::{exp, log, pow};

use super::{NoSteadyState, Parameters, Reported, Variables, Welfare};
use crate::numerics::normal::cdf;

const MOST_NEWTON_STEPS: usize = 100;

/// The standardised default threshold `d`, at which the normal hazard rate is `hazard`. The log hazard
/// is increasing and concave, so Newton's method converges from any start.
fn threshold(hazard: f64) -> Result<f64, NoSteadyState> {
    let mut d = -2.0;
    for _ in 0..MOST_NEWTON_STEPS {
        let log_rate = -0.5 * (d * d + log(std::f64::consts::TAU)) - log(cdf(-d));
        let step = (log_rate - log(hazard)) / (exp(log_rate) - d);
        d -= step;
        if step.abs() < 1e-10 {
            return Ok(d);
        }
    }
    Err(NoSteadyState::NoThreshold)
}

fn require(holds: bool, otherwise: NoSteadyState) -> Result<(), NoSteadyState> {
    holds.then_some(()).ok_or(otherwise)
}

fn require_positive(levels: &[(f64, &'static str)]) -> Result<(), NoSteadyState> {
    let check = |&(level, name): &(f64, _)| {
        require(level.is_normal() && level > 0.0, NoSteadyState::NotPositive(name))
    };
    levels.iter().try_for_each(check)
}

#[rustfmt::skip]
pub fn variables(p: &Parameters) -> Result<Variables, NoSteadyState> {
    let Parameters {
        beta, betab, jbar, mu_c, mu_h, mu_b, del_kc, del_kh, del_h, Xss, Xw, mu, alpha, eta, etab, xi, xib, sigbar, ..
    } = *p;
    let ([GC, GK, GH, GQ], mu_n) = (p.growth().factors(), p.mu_n());
    require(betab < beta, NoSteadyState::NobodyBorrows)?;
    require(mu_n > 1e-9, NoSteadyState::NoBuilders)?;
    require(beta * GQ * (1.0 - del_h) < 1.0, NoSteadyState::UnboundedHousePrice)?;
    require(p.eps.max(p.epsb) < GC.min(1.0 / beta), NoSteadyState::HabitsTooStrong)?;

    // The mortgage contract.
    let d = threshold(sigbar * (1.0 - betab / beta) / mu)?;
    let om = exp(sigbar * d - sigbar * sigbar / 2.0);
    let G = cdf(d - sigbar);
    let ltv = om * cdf(-d) + (1.0 - mu) * G;

    // Stocks relative to the flows that go with them.
    let rc = exp(p.gam_AK) / beta - (1.0 - del_kc);
    let rh = 1.0 / beta - (1.0 - del_kh);
    let kc_to_Y = mu_c * GK / (Xss * rc);
    let kh_to_qIH = mu_h * GC / rh;
    let qh_to_c = jbar / (1.0 - beta * GQ * (1.0 - del_h));
    let qhb_to_cb = jbar / (1.0 - GQ * (1.0 - del_h) * (betab * (1.0 - mu * G) + (beta - betab) * ltv));
    let b_to_qhb = beta * GQ * (1.0 - del_h) * ltv;

    // The share of each stock that must be added every quarter.
    let ds = 1.0 - (1.0 - del_h) / GH;
    let db = 1.0 - (1.0 - del_h) * (1.0 - mu * G) / GH;
    let dkc = 1.0 - (1.0 - del_kc) / GK;
    let dkh = 1.0 - (1.0 - del_kh) / GC;

    // Shares of goods output. Both consumptions are linear in that of new houses, `qiy`.
    let k1 = 1.0 + qhb_to_cb * (db + b_to_qhb * (1.0 / (beta * GC) - 1.0));
    let (u0, u1) = ((1.0 - alpha) * (1.0 - mu_c) / (Xss * k1), (1.0 - alpha) * mu_n / k1);
    let (v0, v1) = (1.0 - dkc * kc_to_Y - u0, mu_b + dkh * kh_to_qIH + u1);
    let qiy = (ds * qh_to_c * v0 + db * qhb_to_cb * u0) / (1.0 + ds * qh_to_c * v1 - db * qhb_to_cb * u1);
    let (cy, cby) = (v0 - v1 * qiy, u0 + u1 * qiy);
    let IKy = dkc * kc_to_Y + dkh * kh_to_qIH * qiy;
    require_positive(&[
        (rc, "the return on capital"), (qhb_to_cb, "borrowers' housing"), (qiy, "housing investment"),
        (cy, "savers' consumption"), (cby, "borrowers' consumption"), (IKy, "business investment"),
    ])?;

    // Hours in goods and in building, given a group's share of wages and its consumption.
    let rr = mu_n * Xss * qiy / (1.0 - mu_c);
    let hours = |share: f64, consumption: f64, eta: f64, xi: f64| {
        let reward = share * (1.0 - mu_c) / (Xss * Xw * consumption) / pow(1.0 + rr, (eta - xi) / (1.0 + xi));
        let goods = pow(reward, 1.0 / (1.0 + eta));
        (goods, goods * pow(rr, 1.0 / (1.0 + xi)))
    };
    let ((nc, nh), (ncb, nhb)) = (hours(alpha, cy, eta, xi), hours(1.0 - alpha, cby, etab, xib));

    let Y = pow(nc, alpha) * pow(ncb, 1.0 - alpha) * pow(kc_to_Y / GK, mu_c / (1.0 - mu_c));
    let (kc, kh, c, cb) = (kc_to_Y * Y, kh_to_qIH * qiy * Y, cy * Y, cby * Y);
    let IH = pow(pow(nh, alpha) * pow(nhb, 1.0 - alpha), mu_n) * pow(kh / GC, mu_h) * pow(mu_b * qiy * Y, mu_b);
    let q = qiy * Y / IH;
    require_positive(&[(Y, "output"), (q, "the price of houses"), (ltv, "lending")])?;
    let (goods_wages, building_wages) = ((1.0 - mu_c) * Y / Xss, mu_n * q * IH);
    Ok(Variables {
        c, cb, h: qh_to_c * c / q, hb: qhb_to_cb * cb / q, b: b_to_qhb * qhb_to_cb * cb,
        nc, nh, ncb, nhb,
        wc: alpha * goods_wages / nc, wcb: (1.0 - alpha) * goods_wages / ncb,
        wh: alpha * building_wages / nh, whb: (1.0 - alpha) * building_wages / nhb,
        xc: Xw, xh: Xw, xcb: Xw, xhb: Xw,
        kc, kh, rc, rh, zc: 1.0, zh: 1.0, IK: IKy * Y,
        uc: 1.0 / c, ucb: 1.0 / cb, lam: (beta / betab - 1.0) / cb,
        Y, IH, q, X: Xss, pi: 1.0, R: 1.0 / beta,
        om, oml: om, ltv,
        ..Variables::read(&[0.0; Variables::END])
    })
}

pub fn reported(p: &Parameters, x: &Variables) -> Reported {
    let Rz = x.om * x.R / x.ltv;
    Reported {
        sig: p.sigbar,
        defrate: 400.0 * cdf(log(x.om) / p.sigbar + p.sigbar / 2.0),
        modrate: 0.0,
        Rz,
        efp: 400.0 * (Rz - x.R),
        P: 0.0,
        eltv: x.ltv,
        bqh: x.b / (x.q * x.hb),
    }
}

/// From the utility of one quarter. `None` if growth outweighs discounting, so that its sum diverges.
pub fn welfare(p: &Parameters, [savers, borrowers]: [f64; 2]) -> Option<Welfare> {
    let GC = exp(p.growth().goods);
    let (Vs, Vb) = (savers / (1.0 - p.beta * GC), borrowers / (1.0 - p.betab * GC));
    p.has_finite_utility().then_some(Welfare { Vs, Vb, Vsoc: (1.0 - p.beta) * Vs + (1.0 - p.betab) * Vb })
}
