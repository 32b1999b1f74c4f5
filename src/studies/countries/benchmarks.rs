//! The page for as many countries as the BIS covers.

use super::SPEC;
use crate::models::{Benchmark, Timed};
use crate::numerics::random::{standard_normal, stream};
use crate::run::{Failure, Memory, Run, Share};
use crate::scenario::Scenario;
use crate::series::publishers::countries::{self, Country};
use crate::series::{Dataset, Quarter, Series, places};

pub const BENCHMARKS: &[Benchmark] = &[Benchmark { name: "countries-45", prepare }];

/// On one thread, checked by the number of countries that have a forecast.
fn prepare() -> Result<Timed, Failure> {
    let mut scenario = Scenario::new(&SPEC);
    scenario.set_own_data(countries::together(&made_up(45)));
    Ok(Box::new(move || {
        let report = super::run(&scenario, &Run::new(&Memory::default(), Share::Everything, &|_, _| ()))?;
        Ok(report.values.iter().filter(|(id, _)| id.ends_with(".median")).count() as f64)
    }))
}

/// Forty years of all four of the forecast's variables, and the ratio to GDP.
pub fn made_up(count: usize) -> Vec<Country> {
    const QUARTERS: usize = 160;
    let country = |(index, place)| {
        let mut stream = stream(1, index);
        let mut wander = |mean: f64, size: f64| {
            let step = |gap: &mut f64, _| {
                *gap = 0.85 * *gap + size * standard_normal(&mut stream);
                Some(mean + *gap)
            };
            (0..QUARTERS).scan(0.0, step).collect::<Vec<_>>()
        };
        let level = |growth: Vec<f64>| {
            let step = |level: &mut f64, growth: f64| {
                *level *= (growth / 400.0).exp();
                Some(*level)
            };
            growth.into_iter().scan(100.0, step).collect::<Vec<_>>()
        };
        let (debt, gdp) = (level(wander(5.5, 1.0)), level(wander(4.5, 0.6)));
        let ratio = debt.iter().zip(gdp).map(|(debt, gdp)| (20 + index) as f64 * debt / gdp).collect();
        let columns = [
            ("debt_to_gdp", ratio),
            ("debt", debt),
            ("house_prices", level(wander(4.5, 2.5))),
            ("mortgage_rate", wander(4.0, 0.3)),
            ("confidence", wander(100.0, 0.6)),
        ];
        let series = |(key, values): (&str, Vec<f64>)| {
            let published = values.into_iter().map(|value| (value * 1e3).round() / 1e3);
            Some((key.to_owned(), Series::new(Quarter::new(1986, 1), published)?))
        };
        Country {
            place,
            data: Dataset {
                quarterly: columns.into_iter().filter_map(series).collect(),
                ..Dataset::default()
            },
        }
    };
    places::ALL.iter().take(count).enumerate().map(country).collect()
}
