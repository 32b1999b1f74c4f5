//! An estimation as a chain of long parts: the searches for the mode, its curvature and valleys, then each segment of each chain.
//!
//! A part is named by all that determines it, but not by the length of the run, so a longer run starts
//! with the parts of a shorter one. Nor is it named by the link's values of the free parameters, so
//! adopting an estimate does not disown its chains.

use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::models::mortgage_default::declarations::controls::{
    CHAINS, DRAWS, DataSet, SAMPLER, SEED, START, Sampler, Start,
};
use crate::models::mortgage_default::economy::Parameters;
use crate::models::mortgage_default::inference::estimation::{
    Curvature, Estimator, Free, Mode, Problem, SEGMENT_STEPS, Segment, WARM_UP_SEGMENTS, highest,
};
use crate::models::mortgage_default::inference::posterior::Posterior;
use crate::models::mortgage_default::inference::sliding::{Sliding, VALLEYS};
use crate::models::mortgage_default::views::data::Data;
use crate::models::mortgage_default::views::settings;
use crate::numerics::random::stream;
use crate::run::{Failure, Run};
use crate::scenario::Scenario;

/// Browsers keep parts under these labels. Raise the version when a part's layout or numbers change.
const SEARCH: &str = "mortgage-default search v1";
const CURVATURE: &str = "mortgage-default curvature v1";
const SEGMENT: &str = "mortgage-default segment v1";
const VALLEY: &str = "mortgage-default valley v1";
const SLIDING_SEGMENT: &str = "mortgage-default sliding segment v1";
/// Both searches as one part, which is read but no longer written.
const MODE: &str = "mortgage-default mode v1";

/// The posterior on the eleven bundled series has a shoulder that chains visit only now and then.
const DRAWS_ON_ELEVEN: usize = 30_000;

pub struct Job {
    pub estimator: Estimator,
    pub sampler: Sampler,
    seed: u64,
    pub chains: usize,
    /// In each chain, as asked for.
    pub draws: usize,
    /// In each chain, with those of the warm-up.
    pub segments: usize,
}

/// Whether unfinished parts are wanted.
#[derive(Clone, Copy, PartialEq)]
pub enum Want {
    Everything,
    OnlyFinished,
}

/// What is finished so far.
#[derive(Default)]
pub struct Results {
    pub mode: Option<Mode>,
    pub curvature: Option<Curvature>,
    pub chains: Vec<Vec<Segment>>,
}

fn fetch<T: Serialize + DeserializeOwned>(
    (run, want): (&Run, Want),
    label: &str,
    inputs: &impl Serialize,
    compute: impl FnOnce() -> Result<T, Failure>,
) -> Result<Option<T>, Failure> {
    match want {
        Want::Everything => run.long_part(label, inputs, compute),
        Want::OnlyFinished => Ok(run.finished_part(label, inputs)),
    }
}

impl Job {
    pub fn read(scenario: &Scenario, data: &Data) -> Result<Self, Failure> {
        let free = settings::free(scenario);
        if free.is_empty() {
            return Err(Failure::new(
                "Every parameter is fixed, so there is nothing to estimate.",
                "Give at least one a prior.",
            ));
        }
        let starting_value = |&Free { at, prior }: &Free| {
            let paper = Parameters::PAPER.entries()[at];
            let usable = scenario.get(&START) == Start::Paper && prior.family.stretch(paper) > 0.0;
            (at, if usable { paper } else { prior.mean })
        };
        // The cost of relief is of second order, so the likelihood does not depend on it.
        let start = Parameters { mup: Parameters::PAPER.mup, ..settings::parameters(scenario) };
        let start = start.with(free.iter().map(starting_value));
        let is_eleven = data.set == DataSet::Eleven;
        let draws =
            if is_eleven && !scenario.is_set(DRAWS.key) { DRAWS_ON_ELEVEN } else { scenario.get(&DRAWS) };
        let sampled = draws.div_ceil(SEGMENT_STEPS);
        Ok(Self {
            estimator: Estimator::new(Problem {
                start,
                free,
                sample: data.sample()?,
                presample: data.presample,
            }),
            sampler: scenario.get(&SAMPLER).unwrap_or(if is_eleven {
                Sampler::Sliding
            } else {
                Sampler::Plain
            }),
            seed: scenario.get(&SEED) as u64,
            chains: scenario.get(&CHAINS),
            draws,
            segments: if sampled == 0 { 0 } else { WARM_UP_SEGMENTS + sampled },
        })
    }

    pub fn problem(&self) -> &Problem {
        self.estimator.problem()
    }

    /// The searches run side by side.
    fn mode(&self, access @ (run, _): (&Run, Want)) -> Result<Option<Mode>, Failure> {
        if let Some(stored) = run.finished_part(MODE, self.problem()) {
            return Ok(Some(stored));
        }
        let progress = |done| run.progress("Searching for the most likely parameters", done);
        let search = |start: &Vec<f64>| {
            fetch(access, SEARCH, &(self.problem(), start), || Ok(self.estimator.search(start, &progress)))
        };
        let searches = self.estimator.starts().iter().map(search).collect::<Result<Vec<_>, _>>()?;
        Ok(searches.into_iter().collect::<Option<Vec<_>>>().map(highest).transpose()?)
    }

    pub fn results(&self, run: &Run, want: Want) -> Result<Results, Failure> {
        let (estimator, problem, access) = (&self.estimator, self.problem(), (run, want));
        let expect = |parts: usize| run.expect_parts(if want == Want::Everything { parts } else { 0 });
        let valley_count = if self.sampler == Sampler::Sliding && self.segments > 0 { VALLEYS } else { 0 };
        let Some(mode) = self.mode(access)? else {
            expect(1 + valley_count + self.chains * self.segments);
            return Ok(Results::default());
        };
        let measure = || {
            Ok(estimator
                .curvature(&mode, &|done| run.progress("Measuring the curvature at the mode", done))?)
        };
        let Some(curvature) = fetch(access, CURVATURE, problem, measure)? else {
            expect(valley_count + self.chains * self.segments);
            return Ok(Results { mode: Some(mode), ..Results::default() });
        };

        let sliding = Sliding { estimator, mode: &mode };
        let trace = |rank: usize| {
            let progress = |done| run.progress("Tracing the ridges of the posterior", done);
            fetch(access, VALLEY, &(problem, rank as u32), || Ok(sliding.valley(&curvature, rank, &progress)))
        };
        let traced = (0..valley_count).map(trace).collect::<Result<Vec<_>, _>>()?;
        let Some(valleys) = traced.into_iter().collect::<Option<Vec<_>>>() else {
            expect(self.chains * self.segments);
            return Ok(Results { mode: Some(mode), curvature: Some(curvature), chains: vec![] });
        };
        let valleys: Vec<_> = valleys.into_iter().flatten().collect();

        let label = if self.sampler == Sampler::Sliding { SLIDING_SEGMENT } else { SEGMENT };
        let mut chains: Vec<Vec<Segment>> = vec![vec![]; self.chains];
        // The chain that is furthest behind is asked for first, so that chains keep abreast on few workers.
        for index in 0..self.segments {
            for (number, segments) in
                chains.iter_mut().enumerate().filter(|(_, segments)| segments.len() == index)
            {
                let step = || {
                    let chain = match segments.last() {
                        Some(last) => last.chain.clone(),
                        None => estimator.start_chain(&mode, &curvature, stream(self.seed, number))?,
                    };
                    let stage = if index < WARM_UP_SEGMENTS {
                        "Tuning the sampler"
                    } else {
                        "Sampling the posterior"
                    };
                    let progress = |done| run.progress(stage, done);
                    Ok(match self.sampler {
                        Sampler::Plain => estimator.segment(chain, index, &progress),
                        Sampler::Sliding => sliding.segment(&valleys, chain, index, &progress),
                    })
                };
                match fetch(access, label, &(problem, self.seed, number as u32, index as u32), step)? {
                    Some(segment) => segments.push(segment),
                    None => expect(self.segments - index - 1),
                }
            }
        }
        Ok(Results { mode: Some(mode), curvature: Some(curvature), chains })
    }
}

impl Results {
    pub fn posterior(&self, problem: &Problem) -> Option<Posterior> {
        let sampled: Vec<&[Segment]> =
            self.chains.iter().filter_map(|chain| chain.get(WARM_UP_SEGMENTS..)).collect();
        Posterior::new(&problem.free, self.mode.as_ref()?, &sampled)
    }

    pub fn segments_done(&self) -> usize {
        self.chains.iter().map(Vec::len).sum()
    }
}
