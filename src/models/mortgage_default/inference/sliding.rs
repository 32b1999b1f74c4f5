//! Chains that also slide along the posterior's curved valleys.
//!
//! Such chains go far. On the eleven bundled series one valley leads on to a higher peak, where growth
//! outweighs discounting. Savers' lifetime utility is infinite there, so their choices are not those of the
//! model's equations. These chains therefore keep to finite utility, unless the mode itself does not.

use super::estimation::{Curvature, Estimator, Mode, Segment};
use crate::numerics::Progress;
use crate::numerics::metropolis::Chain;
use crate::numerics::optimise::Objective;
use crate::numerics::valley::Valley;

/// The narrowest valleys, where a bend does most harm, lie along the first few principal directions.
pub(crate) const VALLEYS: usize = 5;

pub(crate) struct Sliding<'a> {
    pub estimator: &'a Estimator,
    pub mode: &'a Mode,
}

impl Sliding<'_> {
    fn target(&self) -> impl Objective {
        let estimator = self.estimator;
        let is_bounded = estimator.parameters(&self.mode.values).has_finite_utility();
        move |coordinates: &[f64]| {
            let is_allowed =
                !is_bounded || estimator.parameters(&estimator.values(coordinates)).has_finite_utility();
            is_allowed.then(|| estimator.target(coordinates))?
        }
    }

    pub fn valley(&self, curvature: &Curvature, rank: usize, progress: Progress) -> Option<Valley> {
        let centre = self.estimator.coordinates(&self.mode.values);
        Valley::trace(&self.target(), &centre, &curvature.matrix(), rank, progress)
    }

    pub fn segment(&self, valleys: &[Valley], chain: Chain, index: usize, progress: Progress) -> Segment {
        self.estimator.segment_of(&self.target(), valleys, chain, index, progress)
    }
}
