//! A paper's figure, with what is known of any gap between it and ours.

use super::Claim;
use crate::report::Values;

pub(crate) type Ours = fn(&Values) -> Option<f64>;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Standing {
    /// Nothing excuses a gap.
    Plain,
    /// We do not have the data that gave the paper's figure.
    OtherData,
    /// The figure conflicts with the paper's own other figures, or is not what its label says.
    InError,
    /// Fitted, imposed, or following from the inputs: agreement shows nothing, so it is not scored.
    Given,
}

pub(crate) struct Cited {
    pub claim: Claim,
    pub standing: Standing,
}

impl Cited {
    /// `published` is the figure and the number of decimals printed.
    pub(crate) const fn new(
        figure: &'static str,
        link: &'static str,
        published: (f64, usize),
        ours: Ours,
    ) -> Self {
        let (published, decimals) = published;
        let within = 0.5 / 10u32.pow(decimals as u32) as f64;
        let claim = Claim { figure, link, ours, published, decimals, within, reason: None };
        Self { claim, standing: Standing::Plain }
    }

    pub(crate) const fn because(self, standing: Standing, reason: &'static str) -> Self {
        Self { claim: Claim { reason: Some(reason), ..self.claim }, standing }
    }
}

/// The claims alone, for an [`Engine`](super::Engine). `N` is their number.
pub(crate) const fn claims<const N: usize>(cited: &[Cited]) -> [Claim; N] {
    let mut claims = [const { Cited::new("", "", (0.0, 0), |_| None).claim }; N];
    let mut at = 0;
    while at < N {
        claims[at] = Claim { ..cited[at].claim };
        at += 1;
    }
    claims
}

/// An entry of a list, counted from 0.
pub(crate) fn at(values: &Values, id: &str, index: usize) -> Option<f64> {
    values.list(id)?.get(index).copied()
}
