//! Which series the household model takes, and over which quarters. Only debt is required.

use super::transformation::Published;
use super::{Flaw, Method, Problem, SHORT_RATE_KEY, Settings, Variable};
use crate::series::{Dataset, Quarter};

/// The pooled method leaves out a series that ends more than this many quarters before debt does.
const LONGEST_LAG: i32 = 4;
/// It also leaves out one that gives fewer quarters than this, and under two thirds of debt's.
const AMPLE: i32 = 48;

/// What may serve as the mortgage rate, best first: a role's key, and the series' name.
pub const RATES: [(&str, &str); 3] = [
    (Variable::MortgageRate.key(), Variable::MortgageRate.label()),
    (SHORT_RATE_KEY, "Short-term interest rate"),
    (Variable::PolicyRate.key(), Variable::PolicyRate.label()),
];

#[derive(Clone)]
pub struct Selection {
    /// In Cholesky order.
    pub series: Vec<Published>,
    pub from: Quarter,
    pub to: Quarter,
    /// Why series that were given take no part.
    pub left_out: Vec<Flaw>,
    /// The gap after which the sample starts, if one sets its start.
    pub gap: Option<Flaw>,
}

impl Selection {
    pub fn new(data: &Dataset, settings: &Settings, method: Method) -> Result<Self, Flaw> {
        let debt = published(data, Variable::Debt)
            .ok_or(Flaw { series: Variable::Debt.label(), problem: Problem::Absent })?;
        let mut left_out: Vec<Flaw> = vec![];
        loop {
            let is_in = |series: &Published| left_out.iter().all(|flaw| flaw.series != series.name);
            let best = |variable| candidates(data, variable).into_iter().find(is_in);
            let series: Vec<Published> = Variable::HOUSEHOLD.into_iter().filter_map(best).collect();
            let ends = series.iter().map(|series| series.levels.last());
            let to = settings.to.unwrap_or_else(|| ends.fold(debt.levels.last(), Quarter::min));
            let is_negotiable =
                |series: &&Published| method == Method::Pooled && series.variable != Variable::Debt;
            let mut optional: Vec<&Published> = series.iter().filter(is_negotiable).collect();
            optional.sort_by_key(|series| series.levels.last());
            if let Some(flaw) = optional.iter().find_map(|series| objection(series, &debt, to, settings)) {
                left_out.push(flaw);
                continue;
            }
            let starts = series.iter().map(Published::first);
            let gaps = optional.iter().filter_map(|series| Some((last_gap(series, to, settings)?, *series)));
            let first = starts.fold(debt.first(), Quarter::max);
            let gap =
                gaps.max_by_key(|&(at, series)| after(at, series)).filter(|&(at, of)| after(at, of) > first);
            let from = settings.from.unwrap_or(gap.map_or(first, |(at, series)| after(at, series)));
            let gap = gap.filter(|_| settings.from.is_none());
            let gap = gap.map(|(at, series)| Flaw { series: series.name, problem: Problem::Gap(at) });
            return Ok(Self { series, from, to, left_out, gap });
        }
    }

    pub fn get(&self, variable: Variable) -> Option<&Published> {
        self.series.iter().find(|series| series.variable == variable)
    }

    /// The key and the name of the series that serves as the mortgage rate.
    pub fn rate(&self) -> Option<(&'static str, &'static str)> {
        let name = self.get(Variable::MortgageRate)?.name;
        RATES.into_iter().find(|rate| rate.1 == name)
    }

    /// The variable whose paths a link's paths for this one are: a policy rate that stands in has no other place.
    pub fn carrier(&self, variable: Variable) -> Variable {
        if self.rate().is_some_and(|(key, _)| key == variable.key()) {
            Variable::MortgageRate
        } else {
            variable
        }
    }
}

pub(super) fn published(data: &Dataset, variable: Variable) -> Option<Published> {
    Some(Published { variable, name: variable.label(), levels: data.quarterly.get(variable.key())?.clone() })
}

fn candidates(data: &Dataset, variable: Variable) -> Vec<Published> {
    let rate =
        |(key, name)| Some(Published { variable, name, levels: data.quarterly.get::<str>(key)?.clone() });
    match variable {
        Variable::MortgageRate => RATES.into_iter().filter_map(rate).collect(),
        _ => published(data, variable).into_iter().collect(),
    }
}

/// Why the series would cost the sample too much.
fn objection(series: &Published, debt: &Published, to: Quarter, settings: &Settings) -> Option<Flaw> {
    let (last, from) = (series.levels.last(), settings.from.unwrap_or(debt.first()));
    let due = settings.to.unwrap_or(debt.levels.last() - LONGEST_LAG);
    let gap = last_gap(series, to, settings);
    let first = gap.map_or(series.first(), |at| after(at, series));
    let is_short = to + 1 - first < AMPLE && 3 * (to - first) < 2 * (to - from);
    let problem = if last < due {
        Problem::EndsEarly { last, to: settings.to.unwrap_or(debt.levels.last()) }
    } else if first > from && (is_short || settings.from.is_some()) {
        gap.filter(|_| series.first() <= from).map_or(Problem::StartsLate { first, from }, Problem::Gap)
    } else {
        return None;
    };
    Some(Flaw { series: series.name, problem })
}

fn last_gap(series: &Published, to: Quarter, settings: &Settings) -> Option<Quarter> {
    let mut quarters = series.levels.first().through(to.min(series.levels.last()));
    quarters.rfind(|quarter| series.levels.get(*quarter).is_none() && !settings.omitted.contains(quarter))
}

/// The first quarter with a value in the model's units.
fn after(gap: Quarter, series: &Published) -> Quarter {
    gap + 1 + i32::from(series.variable.is_growth())
}
