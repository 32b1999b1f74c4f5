//! An estimate beside the paper's and the built-in one.

use super::record::shipped_posterior;
use crate::models::mortgage_default::declarations::controls::DataSet;
use crate::models::mortgage_default::inference::posterior::{Marginal, Posterior};
use crate::models::mortgage_default::inference::published;
use crate::report::Report;

/// How many posterior means lie in the paper's 95% intervals.
pub fn agreeing(posterior: &Posterior) -> usize {
    let agrees = |marginal: &&Marginal| {
        published::estimate(marginal.at)
            .is_some_and(|paper| (paper.interval.0..=paper.interval.1).contains(&marginal.mean))
    };
    posterior.marginals.iter().filter(agrees).count()
}

/// Why a run on the bundled series agrees less with the paper than the built-in estimate does.
pub fn explain(set: DataSet, own: Option<&Posterior>, report: &mut Report) {
    let Some(shipped) = shipped_posterior().filter(|_| set != DataSet::Own) else { return };
    let run = match own {
        Some(own) => format!("This run has {} of {}.", agreeing(own), own.marginals.len()),
        None => "A run on the site's eleven series for the same years has about 25.".to_owned(),
    };
    let section = report.section("Why a run here differs from the built-in estimate");
    section.text(format!(
        "The built-in estimate has {} of its {} parameters within the paper's 95% intervals. {run} The model and the \
         sampler are the same, but the data are not. The built-in estimate uses the series of Iacoviello and Neri \
         (2010), which are defined as the paper's are, and which this site cannot pass on. The site's are later \
         revisions and near substitutes: house prices are another index, one deflator serves both kinds of \
         investment, which distorts their trends, and builders are given the weekly hours of all goods industries. \
         The growth rates, the persistence of the shocks and the error in measuring builders' hours take up the \
         difference. So the bands in the other tabs come from the built-in estimate, unless you choose your own.",
        agreeing(&shipped),
        shipped.marginals.len()
    ));
    if set == DataSet::Eleven {
        section.text(
            "For the paper's years these series also have a higher peak, far from its estimates, at which growth is so \
             fast that savers' lifetime utility is infinite. The model does not hold there, so a run describes the peak \
             near the paper's estimates.",
        );
    }
}
