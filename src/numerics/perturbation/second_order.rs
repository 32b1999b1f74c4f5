//! The second-order solution (Schmitt-Grohé and Uribe 2004), simulated with pruning (Kim, Kim,
//! Schaumburg and Sims 2008).
//!
//! With `z = (s[t-1], u[t])`, the rule is `y[t] = g z + gzz (z ⊗ z) / 2 + risk`. Only the expectations'
//! share of `gzz` feeds back on itself, so the Sylvester equation `X = C + Φ X (A ⊗ A)` is solved for
//! those few rows, by doubling and without forming a Kronecker product.

use super::linear::Linear;
use super::tape::{Tape, packed, pairs};
use super::{FirstOrder, Model, NoSolution, record, resting_point};
use crate::numerics::matrix::{Lu, Matrix, add_rows, add_scaled, dot};

const MOST_DOUBLINGS: usize = 40;

pub struct SecondOrder {
    pub first: FirstOrder,
    /// `gzz`, with a packed row for each variable. The pairs of states come first in it.
    curvature: Matrix,
    /// How far the prospect of future shocks moves each variable when the economy is at its steady state.
    pub risk: Vec<f64>,
}

impl SecondOrder {
    /// The shocks are independent, with these standard deviations.
    pub fn solve(model: &impl Model, deviations: &[f64]) -> Result<Self, NoSolution> {
        let tape = record(model, &resting_point(model));
        let linear = Linear::new(&tape, model.shock_count());
        let first = FirstOrder::of(&linear)?;
        let states = linear.states.len();
        let rule = first.effects.transposed();
        let (of_states, motion) = (rule.columns(0..states), linear.of_states(&rule));

        let slopes = linear.now_expecting(&(&linear.lead * &of_states));
        let present = Lu::new(slopes.clone().scaled(-1.0))?;
        let mut pressure = tape.curvature(&directions(&linear, &rule, &(&of_states * &motion)));
        let to_expectations = &linear.lead * &present.solve(&Matrix::identity(slopes.height()));
        let expected = sylvester(
            (&to_expectations * &pressure.columns(0..pairs(states))).transposed(),
            to_expectations.transposed().rows_at(linear.forward.iter().copied()),
            motion.columns(0..states),
        )?;
        let later = sandwich(&expected, &motion).transposed();
        for (row, &equation) in linear.forward.iter().enumerate() {
            add_scaled(pressure.row_mut(equation), 1.0, later.row(row));
        }
        let curvature = present.solve(&pressure);

        let risk = risk(&tape, &linear, slopes, &rule, &curvature, deviations)?;
        Ok(Self { first, curvature, risk })
    }

    /// The pruned path after a surprise in the first period, less the path without it. Both start at
    /// the steady state, so the risk term cancels.
    pub fn response(&self, surprise: &[f64], periods: usize) -> Matrix {
        let first = &self.first;
        let mut path = first.response(surprise, periods);
        let mut correction = vec![0.0; path.width()];
        let mut causes = first.causes(&correction, surprise);
        for period in 0..periods {
            let carried = first.causes(&correction, &[]);
            // An entry off the diagonal stands for two.
            let products = causes
                .iter()
                .enumerate()
                .flat_map(|(i, &a)| causes[..i].iter().map(move |b| a * b).chain([0.5 * a * a]));
            let products: Vec<f64> = products.collect();
            for (variable, correction) in correction.iter_mut().enumerate() {
                *correction = dot(self.curvature.row(variable), &products);
            }
            first.effects.add_weighted(&mut correction, &carried);
            causes = first.causes(path.row(period), &[]);
            add_scaled(path.row_mut(period), 1.0, &correction);
        }
        path
    }
}

/// How each argument of the equations moves with each cause, to first order.
fn directions(linear: &Linear, now: &Matrix, next: &Matrix) -> Matrix {
    let (size, states) = (now.height(), linear.states.len());
    Matrix::from_fn(3 * size + now.width() - states, now.width(), |input, cause| match input / size {
        0 => f64::from(linear.states.get(cause) == Some(&input)),
        1 => now[(input - size, cause)],
        2 => next[(input - 2 * size, cause)],
        _ => f64::from(input - 3 * size + states == cause),
    })
}

/// Each column of `squares` is a packed symmetric matrix `S`, and becomes `A' S A`. Working on all of them at
/// once leaves `A`, which has many zeros, as the weights in both products.
fn sandwich(squares: &Matrix, sides: &Matrix) -> Matrix {
    let (inner, outer, count) = (sides.height(), sides.width(), squares.width());
    let mut whole = Matrix::zeros(inner, inner * count);
    for (i, j) in (0..inner).flat_map(|i| (0..inner).map(move |j| (i, j))) {
        whole.row_mut(i)[j * count..][..count].copy_from_slice(squares.row(packed(i, j)));
    }
    let transposed = sides.transposed();
    let half = &transposed * &whole;
    let mut result = Matrix::zeros(pairs(outer), count);
    for (i, j) in (0..outer).flat_map(|i| (0..=i).map(move |j| (i, j))) {
        add_rows(result.row_mut(packed(i, j)), transposed.row(j), half.row(i), count);
    }
    result
}

/// Solves `X = constant + sandwich(X, motion) discount`.
fn sylvester(constant: Matrix, mut discount: Matrix, mut motion: Matrix) -> Result<Matrix, NoSolution> {
    let mut solution = constant;
    for _ in 0..MOST_DOUBLINGS {
        if discount.norm() * motion.norm().powi(2) < 1e-13 {
            return Ok(solution);
        }
        solution.add_product(&sandwich(&solution, &motion), &discount);
        (discount, motion) = (&discount * &discount, &motion * &motion);
    }
    Err(NoSolution::Explosive)
}

/// The constant that offsets, in every equation, the mean effect of next period's shocks.
fn risk(
    tape: &Tape,
    linear: &Linear,
    mut slopes: Matrix,
    rule: &Matrix,
    curvature: &Matrix,
    deviations: &[f64],
) -> Result<Vec<f64>, NoSolution> {
    let (size, states, shocks) = (rule.height(), linear.states.len(), deviations.len());
    let surprises = Matrix::from_fn(3 * size + shocks, shocks, |input, shock| match input / size {
        2 => rule[(input - 2 * size, states + shock)],
        _ => 0.0,
    });
    // Half the variance-weighted trace of a square whose shocks start at `first`.
    let mean = |squares: &Matrix, first: usize| {
        let diagonal = |shock: usize| packed(first + shock, first + shock);
        Matrix::from_fn(size, 1, |i, _| {
            (0..shocks).map(|shock| 0.5 * deviations[shock].powi(2) * squares[(i, diagonal(shock))]).sum()
        })
    };
    let mut pressure = mean(&tape.curvature(&surprises), 0);
    let through_rule = &linear.lead * &mean(curvature, states);
    for (row, &equation) in linear.forward.iter().enumerate() {
        pressure[(equation, 0)] += through_rule[(row, 0)];
        add_scaled(slopes.row_mut(equation), 1.0, linear.lead.row(row));
    }
    Ok(Lu::new(slopes)?.solve(&pressure).scaled(-1.0).values().to_vec())
}
