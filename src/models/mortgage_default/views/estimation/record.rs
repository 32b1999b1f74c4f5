//! A posterior as ids and numbers. The built-in one is those ids, as `scripts/posterior` printed them.

use std::collections::BTreeMap;
use std::rc::Rc;

use crate::models::mortgage_default::economy::Parameters;
use crate::models::mortgage_default::inference::posterior::{Marginal, Posterior};
use crate::models::mortgage_default::inference::published::ESTIMATES;
use crate::numerics::diagnostics::Convergence;
use crate::numerics::metropolis::Tally;
use crate::report::Values;

const SHIPPED: &str = include_str!("../../../../../data/mortgage_default_posterior.json");

pub fn values(posterior: &Posterior) -> Values {
    let mut values = Values::default();
    for marginal in &posterior.marginals {
        let Marginal { at, mode, mean, deviation, low, high, convergence, ref draws } = *marginal;
        let id = |field| format!("posterior.{}.{field}", Parameters::NAMES[at]);
        let summary = [("mode", mode), ("mean", mean), ("sd", deviation), ("low", low), ("high", high)];
        let checks = convergence.map(|c| [("r_hat", c.r_hat), ("effective_size", c.effective_size)]);
        for (field, value) in summary.into_iter().chain(checks.into_iter().flatten()) {
            values.set(id(field), value);
        }
        values.set_list(id("draws"), draws.iter().copied());
    }
    let Tally { proposed, accepted, undefined } = posterior.tally;
    for (id, count) in [
        ("chains", posterior.chains as u32),
        ("draws", proposed),
        ("accepted", accepted),
        ("unsolvable", undefined),
    ] {
        values.set(format!("sampler.{id}"), f64::from(count));
    }
    if let Some(worst) = posterior.worst() {
        values.set("sampler.worst_r_hat", worst.r_hat);
        values.set("sampler.least_effective_size", worst.effective_size);
    }
    values.set("mode.log_posterior", posterior.log_posterior_at_mode);
    values
}

fn read(json: &str) -> Option<Posterior> {
    let lists: BTreeMap<String, Vec<f64>> = serde_json::from_str(json).ok()?;
    let number = |id: &str| lists.get(id)?.first().copied();
    let marginal = |at: usize| {
        let id = |field| format!("posterior.{}.{field}", Parameters::NAMES[at]);
        let field = |field| number(&id(field));
        Some(Marginal {
            at,
            mode: field("mode")?,
            mean: field("mean")?,
            deviation: field("sd")?,
            low: field("low")?,
            high: field("high")?,
            convergence: Some(Convergence {
                r_hat: field("r_hat")?,
                effective_size: field("effective_size")?,
            }),
            draws: lists.get(&id("draws"))?.clone(),
        })
    };
    let count = |id| Some(number(&format!("sampler.{id}"))? as u32);
    Some(Posterior {
        marginals: ESTIMATES.iter().map(|estimate| marginal(estimate.at)).collect::<Option<_>>()?,
        chains: count("chains")? as usize,
        tally: Tally {
            proposed: count("draws")?,
            accepted: count("accepted")?,
            undefined: count("unsolvable")?,
        },
        log_posterior_at_mode: number("mode.log_posterior")?,
    })
}

/// This sampler's posterior on all eleven US series for 1981Q1 to 2006Q4, under the paper's priors.
pub fn shipped_posterior() -> Option<Rc<Posterior>> {
    thread_local! {
        static POSTERIOR: Option<Rc<Posterior>> = read(SHIPPED).map(Rc::new);
    }
    POSTERIOR.with(Clone::clone)
}
