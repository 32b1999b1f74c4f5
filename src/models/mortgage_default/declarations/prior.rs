//! A prior as a link writes it: `beta:0.65:0.05`, or `fixed`.

use crate::models::mortgage_default::inference::priors::{Family, Prior};
use crate::models::mortgage_default::inference::published;
use crate::scenario::kinds::Choice;
use crate::scenario::{Control, Kind};

const FIXED: &str = "fixed";
const LARGEST: f64 = 1000.0;
/// A tighter prior than this is a fixed parameter in all but name, and its density loses its digits.
const LEAST_DEVIATION: f64 = 1e-6;

const FAMILIES: Choice<Family> = Choice(&[
    (Family::Beta, "beta", ""),
    (Family::Gamma, "gamma", ""),
    (Family::Normal, "normal", ""),
    (Family::InverseGamma, "inverse_gamma", ""),
]);

pub struct PriorKind {
    /// The parameter's position.
    pub at: usize,
}

impl Kind for PriorKind {
    /// `None` for a parameter that is fixed.
    type Value = Option<Prior>;

    fn default(&self) -> Option<Prior> {
        published::estimate(self.at).map(|estimate| estimate.prior)
    }

    fn parse(&self, text: &str) -> Option<Option<Prior>> {
        let number = |text: &str| {
            text.parse::<f64>().ok().filter(|value| value.abs() <= LARGEST).map(|value| value + 0.0)
        };
        match text.split(':').map(str::trim).collect::<Vec<_>>()[..] {
            [FIXED] => Some(None),
            [family, mean, deviation] => {
                let prior = Prior {
                    family: FAMILIES.parse(family)?,
                    mean: number(mean)?,
                    deviation: number(deviation)?,
                };
                (prior.exists() && prior.deviation >= LEAST_DEVIATION).then_some(Some(prior))
            }
            _ => None,
        }
    }

    fn write(&self, prior: &Option<Prior>) -> String {
        match prior {
            Some(prior) => format!("{}:{}:{}", FAMILIES.write(&prior.family), prior.mean, prior.deviation),
            None => FIXED.to_owned(),
        }
    }

    fn allowed(&self) -> String {
        format!(
            "{FIXED}, or family:mean:sd with sd from {LEAST_DEVIATION} to {LARGEST} and a family of normal, \
             gamma or inverse_gamma (both with a positive mean) or beta (with sd² below mean × (1 − mean))"
        )
    }

    fn control(&self) -> Control {
        Control::Text { placeholder: "beta:0.5:0.1" }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn priors_read_back_and_impossible_ones_are_refused() {
        let kind = PriorKind { at: 0 };
        for text in ["fixed", "beta:0.65:0.05", "normal:-1:0.1", "inverse_gamma:0.001:0.01"] {
            assert_eq!(kind.write(&kind.parse(text).unwrap()), text);
        }
        for text in
            ["", "beta:0.5:0.5", "beta:1.2:0.1", "gamma:-1:1", "normal:0:0", "normal:NaN:1", "normal:0"]
        {
            assert_eq!(kind.parse(text), None, "{text}");
        }
    }
}
