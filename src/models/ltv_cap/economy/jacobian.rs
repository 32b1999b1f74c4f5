//! How excess demand responds to prices about a steady state, by the fake-news algorithm of Auclert,
//! Bardóczy, Rognlie and Straub (2021).
//!
//! News of a price u quarters ahead changes demand now by `F[0][u]`, and shifts next quarter's
//! distribution by `dD[u]`. If `E[t]` is the demand that a household in each state expects to have t
//! quarters on, `F[t][u] = E[t-1]·dD[u]`, and the Jacobian is `J[t][u] = F[t][u] + J[t-1][u-1]`.
//!
//! Both E and dD are sums of decaying exponentials, so their products are taken only at a few dates, ever
//! further apart, and interpolated between. That only steers the search: it does not touch the solution.

use nalgebra::DMatrix;

use super::baseline::Economy;
use super::household::{Planner, Portfolio, Terms};
use super::space::Motion;
use super::steady::SteadyState;
use crate::numerics::interpolation::Cubic;
use crate::numerics::matrix::dot;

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
pub fn jacobian(state: &SteadyState, economy: Economy, quarters: usize) -> DMatrix<f64> {
    let later = |&date: &usize| (date + 1 < quarters).then(|| (date + 1 + date / WIDENING).min(quarters - 1));
    sampled_at(state, economy, &std::iter::successors(Some(0), later).collect::<Vec<_>>())
}

/// `dates` ascend from 0 to one less than the number of quarters.
pub fn sampled_at(state: &SteadyState, economy: Economy, dates: &[usize]) -> DMatrix<f64> {
    let markets: &[Market] = match economy {
        Economy::Open => &[Market::Housing],
        Economy::Closed => &[Market::Housing, Market::Bonds],
    };
    let quarters = dates.last().map_or(0, |last| last + 1);
    let knots: Vec<f64> = dates.iter().map(|&date| date as f64).collect();
    let cubics: Vec<Cubic> = (0..quarters).map(|date| Cubic::at(&knots, date as f64)).collect();
    let expected: Vec<_> = markets.iter().map(|&market| expectations(state, market, dates)).collect();
    // How a shift of the distribution changes one market's demand in each quarter from then on.
    let echo = |market: usize, shift: &[f64]| -> Vec<f64> {
        let sampled: Vec<f64> = expected[market].iter().map(|expected| dot(expected, shift)).collect();
        cubics.iter().map(|cubic| cubic.read(&sampled)).collect()
    };

    let mut jacobian = DMatrix::zeros(markets.len() * quarters, markets.len() * quarters);
    for (input, &priced) in markets.iter().enumerate() {
        let news = News::of(state, priced, markets, dates);
        for output in 0..markets.len() {
            let echoes: Vec<_> = news.shifts.iter().map(|shift| echo(output, shift)).collect();
            let mut column = vec![0.0; quarters];
            for (lead, cubic) in cubics.iter().enumerate() {
                column.rotate_right(1);
                column[0] = news.impacts[output][lead];
                for (sample, weight) in cubic.terms() {
                    column[1..].iter_mut().zip(&echoes[sample]).for_each(|(sum, echo)| *sum += weight * echo);
                }
                let corner = (output * quarters, input * quarters + lead);
                jacobian.view_mut(corner, (quarters, 1)).copy_from_slice(&column);
            }
        }
    }
    // Only the first price is a surprise, so its revaluation of houses stays out of the recursion.
    let revalued = state.portfolio.worth(state.totals.terms.price + BUMP);
    let revaluation = shift(state, &state.portfolio.next_wealth, &revalued);
    for (row, effect) in (0..markets.len()).flat_map(|output| echo(output, &revaluation)).enumerate() {
        jacobian[(row, 0)] += effect;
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

/// The change in next quarter's distribution when a bump moves next quarter's wealth, for a unit bump.
fn shift(state: &SteadyState, unbumped: &[f64], bumped: &[f64]) -> Vec<f64> {
    let mut motion = Motion::new(&state.households.space, unbumped);
    let (mut old, mut new) = (state.mass.clone(), state.mass.clone());
    motion.advance(&mut old);
    motion.advance_towards(bumped, &mut new);
    new.iter().zip(&old).map(|(new, old)| (new - old) / BUMP).collect()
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
        let base = households.portfolio(terms, &unbumped);
        let base_demand: Vec<f64> =
            markets.iter().map(|market| dot(&state.mass, market.demand(&base))).collect();

        let mut news = Self { impacts: vec![vec![]; markets.len()], shifts: vec![] };
        let (mut consumption, mut portfolio) = (state.consumption.clone(), base.clone());
        for lead in 0..dates.last().map_or(0, |last| last + 1) {
            let bumped = priced.bumped(terms, lead);
            planner.step_back(bumped, &mut consumption);
            households.invest(bumped, &consumption, &mut portfolio);
            for ((impacts, market), base) in news.impacts.iter_mut().zip(markets).zip(&base_demand) {
                impacts.push((dot(&state.mass, market.demand(&portfolio)) - base) / BUMP);
            }
            if dates.contains(&lead) {
                news.shifts.push(shift(state, &base.next_wealth, &portfolio.next_wealth));
            }
            for ((c, steady), unbumped) in consumption.iter_mut().zip(&state.consumption).zip(&unbumped) {
                *c += steady - unbumped;
            }
        }
        news
    }
}
