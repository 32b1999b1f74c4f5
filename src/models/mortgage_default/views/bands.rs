//! Uncertainty bands: a view's numbers, recomputed for draws from a posterior.

use std::convert::Infallible;
use std::rc::Rc;

use serde::Serialize;

use super::charts::edges;
use super::estimation::{own_posterior, shipped_posterior};
use crate::models::mortgage_default::declarations::controls::{BANDS, BandSource};
use crate::models::mortgage_default::economy::{Linearised, Parameters, Shock};
use crate::numerics::statistics::quantiles;
use crate::report::{Report, Value, Values};
use crate::run::{Failure, Run};
use crate::scenario::Scenario;

const DRAWS: usize = 100;
const DRAWS_A_PART: usize = 20;

pub struct Bands {
    draws: Vec<Parameters>,
    /// Where the draws came from, which is not always what the link asked for.
    source: BandSource,
    wanted: BandSource,
}

impl Bands {
    pub fn around(centre: &Parameters, scenario: &Scenario, run: &Run) -> Self {
        let wanted = scenario.get(&BANDS);
        let own = (wanted == BandSource::Own).then(|| own_posterior(scenario, run)).flatten();
        let (source, posterior) = match own {
            Some(own) => (wanted, Some(own)),
            None if wanted == BandSource::None => (wanted, None),
            None => (BandSource::Shipped, shipped_posterior()),
        };
        let draws = posterior.map(|posterior| posterior.draws_around(centre, DRAWS)).unwrap_or_default();
        Self { draws, source, wanted }
    }

    /// For quick work with one shock. The draws stay solved while only its size or the target changes.
    pub fn at_once(
        &self,
        shock: Shock,
        run: &Run,
        report: &mut Report,
        compute: impl Fn(&Linearised) -> Option<Values>,
    ) {
        let solve = |draw| Linearised::of_draw_for(draw, shock).ok();
        let Ok(models): Result<Rc<Vec<Linearised>>, Infallible> =
            run.cached("mortgage-default solved draws", &(&self.draws, shock), || {
                Ok(self.draws.iter().filter_map(solve).collect())
            });
        self.add(&models.iter().filter_map(compute).collect::<Vec<_>>(), report);
    }

    /// For work that is worth spreading over workers. The report has no bands until all of it is done.
    /// `inputs` must hold everything but the parameters that `compute` depends on.
    pub fn in_parts(
        &self,
        run: &Run,
        report: &mut Report,
        inputs: &impl Serialize,
        compute: impl Fn(&Parameters) -> Option<Values>,
    ) -> Result<(), Failure> {
        let part = |draws: &[Parameters]| {
            run.part("mortgage-default bands", &(inputs, draws), || {
                run.progress("Drawing the uncertainty bands", 0.0);
                Ok(draws.iter().filter_map(&compute).collect::<Vec<_>>())
            })
        };
        let parts = self.draws.chunks(DRAWS_A_PART).map(part).collect::<Result<Vec<_>, _>>()?;
        if let Some(parts) = parts.into_iter().collect::<Option<Vec<_>>>() {
            self.add(&parts.concat(), report);
        }
        Ok(())
    }

    fn add(&self, results: &[Values], report: &mut Report) {
        if self.source != self.wanted {
            report.note(
                "The chains of your own estimate are not stored here for these data, priors and calibrated parameters, \
                 so the bands are those of the built-in estimate. The Estimation tab can run them.",
            );
        }
        let (failed, total) = (self.draws.len() - results.len(), self.draws.len());
        if failed > 0 {
            let effect =
                if 2 * failed > total { "so there are no bands" } else { "and the bands leave them out" };
            report.note(format!("{failed} of {total} nearby sets of parameters give no result, {effect}."));
        }
        let Some(first) = results.first().filter(|_| 2 * failed <= total) else { return };
        for (id, shape) in first.iter() {
            let lists: Vec<&[f64]> = results.iter().filter_map(|result| result.list(id)).collect();
            let at = |index: usize| {
                quantiles(&mut lists.iter().map(|list| list[index]).collect::<Vec<_>>(), [0.05, 0.95])
            };
            let bounds: Vec<[f64; 2]> = (0..shape.as_slice().len()).map(at).collect();
            for (side, edge) in edges(id).into_iter().enumerate() {
                match shape {
                    Value::Number(_) => report.values.set(edge, bounds[0][side]),
                    Value::List(_) => report.values.set_list(edge, bounds.iter().map(|bound| bound[side])),
                }
            }
        }
    }

    /// A sentence for a caption; empty if there are no bands.
    pub fn explanation(&self) -> String {
        if self.draws.is_empty() {
            return String::new();
        }
        let whose =
            if self.source == BandSource::Own { "your own estimate" } else { "the built-in estimate" };
        format!(
            "Bands hold 90% of outcomes when the parameters are as uncertain as in {whose}, centred on the values in use."
        )
    }
}
