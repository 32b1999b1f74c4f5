//! How excess demand responds to prices about a steady state, by the fake-news algorithm of Auclert,
//! Bardóczy, Rognlie and Straub (2021).
//!
//! News of a price u quarters ahead changes demand now by `F[0][u]`, and shifts next quarter's
//! distribution by `dD[u]`. If `E[t]` is the demand that a household in each state expects to have t
//! quarters on, `F[t][u] = E[t-1]·dD[u]`, and the Jacobian is `J[t][u] = F[t][u] + J[t-1][u-1]`.
//!
//! Both E and dD are sums of decaying exponentials, so their products are taken only at a few dates, ever
//! further apart, and interpolated between. That only steers the search: it does not touch the solution.

use super::baseline::Economy;
use super::household::{Portfolio, Terms};
use super::planner::Planner;
use super::space::Motion;
use super::steady::SteadyState;
use crate::numerics::interpolation::Cubic;
use crate::numerics::matrix::{Matrix, add_scaled, dot};

/// A price acts through the user cost, a small difference of two prices, whose curvature would swamp
/// a larger bump.
pub(super) const BUMP: f64 = 4e-9;
/// The gap after a sampled date is one quarter, and one more for each this many that have passed.
const WIDENING: usize = 6;

/// A market's price, and what is traded in it.
#[derive(Clone, Copy, PartialEq)]
enum Market {
    Housing,
    Bonds,
}

impl Market {
    fn demand(self, portfolio: &Portfolio) -> &[f64] {
        match self {
            Self::Housing => &portfolio.house,
            Self::Bonds => &portfolio.bonds,
        }
    }

    /// The terms `lead` quarters before this market's price is bumped.
    fn bumped(self, terms: Terms, lead: usize) -> Terms {
        match (self, lead) {
            (Self::Housing, 0) => Terms { price: terms.price + BUMP, ..terms },
            (Self::Housing, 1) => Terms { next_price: terms.next_price + BUMP, ..terms },
            (Self::Bonds, 0) => Terms { rate: terms.rate + BUMP, ..terms },
            _ => terms,
        }
    }
}

/// In the order of [`Markets`](super::markets::Markets).
pub fn jacobian(state: &SteadyState, economy: Economy, quarters: usize) -> Matrix {
    let later = |&date: &usize| (date + 1 < quarters).then(|| (date + 1 + date / WIDENING).min(quarters - 1));
    let mut jacobian = sampled_at(state, economy, &std::iter::successors(Some(0), later).collect::<Vec<_>>());
    let count = jacobian.height() / quarters;
    cut_to_band(&mut jacobian, count);
    jacobian
}

/// Drops the effects across so many quarters that they have all but died out, which spares their elimination.
fn cut_to_band(jacobian: &mut Matrix, count: usize) {
    /// The effects this many quarters apart are past the spike that the user cost makes.
    const NEAR: usize = 4;
    /// The share of those effects that may be dropped.
    const FADED: f64 = 1e-3;
    let size = jacobian.height();
    // The last quarter's row holds the effects of the past, and its column those of the future.
    let is_faded = |apart: usize, entry: &dyn Fn(usize, usize) -> f64| {
        let at = |apart: usize, own: usize, other: usize| {
            entry(size - count + own, size - count * (apart + 1) + other).abs()
        };
        (0..count * count)
            .all(|pair| at(apart, pair / count, pair % count) < FADED * at(NEAR, pair / count, pair % count))
    };
    let reach = |entry: &dyn Fn(usize, usize) -> f64| {
        (NEAR..size / count - 1)
            .rev()
            .find(|&apart| !is_faded(apart, entry))
            .map_or(size, |apart| count * (apart + 2))
    };
    let (past, future) =
        (reach(&|last, other| jacobian[(last, other)]), reach(&|last, other| jacobian[(other, last)]));
    for row in 0..size {
        let entries = jacobian.row_mut(row);
        entries[..row.saturating_sub(past)].fill(0.0);
        entries[size.min(row + future)..].fill(0.0);
    }
}

/// `dates` ascend from 0 to one less than the number of quarters.
pub fn sampled_at(state: &SteadyState, economy: Economy, dates: &[usize]) -> Matrix {
    let markets: &[Market] = match economy {
        Economy::Open => &[Market::Housing],
        Economy::Closed => &[Market::Housing, Market::Bonds],
    };
    let quarters = dates.last().map_or(0, |last| last + 1);
    let knots: Vec<f64> = dates.iter().map(|&date| date as f64).collect();
    let cubics: Vec<Cubic> = (0..quarters).map(|date| Cubic::at(&knots, date as f64)).collect();
    let expected: Vec<_> = markets.iter().map(|&market| expectations(state, market, dates)).collect();

    // F[0], and F[t + 1] for each sampled t, as rows over the unknowns of every quarter.
    let (count, size) = (markets.len(), markets.len() * quarters);
    let mut impacts = Matrix::zeros(count, size);
    let mut echoes = vec![Matrix::zeros(dates.len(), size); count];
    for (input, &priced) in markets.iter().enumerate() {
        let news = News::of(state, priced, markets, dates);
        for output in 0..count {
            news.impacts[output]
                .iter()
                .enumerate()
                .for_each(|(lead, &impact)| impacts[(output, count * lead + input)] = impact);
            for (sample, expected) in expected[output].iter().enumerate() {
                let sampled: Vec<f64> = news.shifts.iter().map(|shift| dot(expected, shift)).collect();
                let row = echoes[output].row_mut(sample)[input..].iter_mut().step_by(count);
                row.zip(&cubics).for_each(|(entry, cubic)| *entry = cubic.read(&sampled));
            }
        }
    }
    let mut jacobian = Matrix::zeros(size, size);
    jacobian.values_mut()[..count * size].copy_from_slice(impacts.values());
    for row in count..size {
        let (above, entries, _) = jacobian.split_at_row(row);
        entries[count..].copy_from_slice(&above[(row - count) * size..][..size - count]);
        for (sample, weight) in cubics[row / count - 1].terms() {
            add_scaled(entries, weight, echoes[row % count].row(sample));
        }
    }
    // Only the first price is a surprise, so its revaluation of houses stays out of the recursion.
    let revalued = state.portfolio.worth(state.totals.terms.price + BUMP);
    let revaluation = Shifter::new(state, &state.portfolio.next_wealth).shift(&revalued);
    for (output, expected) in expected.iter().enumerate() {
        let sampled: Vec<f64> = expected.iter().map(|expected| dot(expected, &revaluation)).collect();
        for (quarter, cubic) in cubics.iter().enumerate() {
            jacobian[(count * quarter + output, 0)] += cubic.read(&sampled);
        }
    }
    jacobian
}

/// E at each date.
fn expectations(state: &SteadyState, market: Market, dates: &[usize]) -> Vec<Vec<f64>> {
    let mut motion = Motion::new(&state.households.space, &state.portfolio.next_wealth);
    let (mut expected, mut reached) = (market.demand(&state.portfolio).to_vec(), 0);
    let advance_to = |&date: &usize| {
        (reached..date).for_each(|_| motion.expect(&mut expected));
        reached = date;
        expected.clone()
    };
    dates.iter().map(advance_to).collect()
}

/// How next quarter's distribution changes when a bump moves next quarter's wealth.
struct Shifter<'a> {
    mass: &'a [f64],
    motion: Motion<'a>,
    unbumped: Vec<f64>,
}

impl<'a> Shifter<'a> {
    fn new(state: &'a SteadyState, next_wealth: &[f64]) -> Self {
        let (mut motion, mut unbumped) =
            (Motion::new(&state.households.space, next_wealth), state.mass.clone());
        motion.advance(&mut unbumped);
        Self { mass: &state.mass, motion, unbumped }
    }

    /// For a unit bump.
    fn shift(&mut self, next_wealth: &[f64]) -> Vec<f64> {
        let mut mass = self.mass.to_vec();
        self.motion.advance_towards(next_wealth, &mut mass);
        mass.iter().zip(&self.unbumped).map(|(new, old)| (new - old) / BUMP).collect()
    }
}

/// What households do on hearing of a bump in one price.
struct News {
    /// `F[0]` for each market, at every lead.
    impacts: Vec<Vec<f64>>,
    /// dD at each sampled lead.
    shifts: Vec<Vec<f64>>,
}

impl News {
    fn of(state: &SteadyState, priced: Market, markets: &[Market], dates: &[usize]) -> Self {
        let (households, terms) = (&state.households, state.totals.terms);
        let mut planner = Planner::new(households);
        // Changes are measured against an unbumped step, since the steady rule is not exactly steady.
        let mut unbumped = state.consumption.clone();
        planner.step_back(terms, &mut unbumped);
        let mut next_wealth = households.space.zeros();
        let base = households.demand(terms, &unbumped, &state.mass, &mut next_wealth);
        let mut shifter = Shifter::new(state, &next_wealth);

        let mut news = Self { impacts: vec![vec![]; markets.len()], shifts: vec![] };
        let mut consumption = state.consumption.clone();
        for lead in 0..dates.last().map_or(0, |last| last + 1) {
            let bumped = priced.bumped(terms, lead);
            planner.step_back(bumped, &mut consumption);
            let demand = households.demand(bumped, &consumption, &state.mass, &mut next_wealth);
            for ((impacts, demand), base) in news.impacts.iter_mut().zip(demand).zip(base) {
                impacts.push((demand - base) / BUMP);
            }
            if dates.contains(&lead) {
                news.shifts.push(shifter.shift(&next_wealth));
            }
            for ((c, steady), unbumped) in consumption.iter_mut().zip(&state.consumption).zip(&unbumped) {
                *c += steady - unbumped;
            }
        }
        news
    }
}
