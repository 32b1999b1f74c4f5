//! A model's equations to first order, without the rows and columns that are always zero.

use super::tape::Tape;
use crate::numerics::matrix::Matrix;

/// `now y[t] + given (s[t-1], u[t], e[t]) = 0`, where `s` are the variables that appear with a lag, `u`
/// the shocks, and `e[t] = lead y[t+1]` holds one expectation for each equation that looks ahead.
pub struct Linear {
    pub states: Vec<usize>,
    /// The equations that look ahead.
    pub forward: Vec<usize>,
    pub now: Matrix,
    pub given: Matrix,
    pub lead: Matrix,
}

impl Linear {
    pub fn new(tape: &Tape, shocks: usize) -> Self {
        let size = tape.values.len();
        let slopes = tape.slopes();
        let (mut lagged, mut looks_ahead) = (vec![false; size], vec![false; size]);
        for slope in &slopes {
            if slope.input < size {
                lagged[slope.input] = true;
            }
            looks_ahead[slope.result] |= (2 * size..3 * size).contains(&slope.input);
        }
        let marked = |marks: Vec<bool>| (0..size).filter(|&index| marks[index]).collect::<Vec<_>>();
        let (states, forward) = (marked(lagged), marked(looks_ahead));
        let rank = |list: &[usize], index| list.partition_point(|&listed| listed < index);

        let causes = states.len() + shocks;
        let mut now = Matrix::zeros(size, size);
        let mut given = Matrix::zeros(size, causes + forward.len());
        let mut lead = Matrix::zeros(forward.len(), size);
        for slope in slopes {
            let entry = match slope.input / size {
                0 => &mut given[(slope.result, rank(&states, slope.input))],
                1 => &mut now[(slope.result, slope.input - size)],
                2 => &mut lead[(rank(&forward, slope.result), slope.input - 2 * size)],
                _ => &mut given[(slope.result, states.len() + slope.input - 3 * size)],
            };
            *entry += slope.value;
        }
        for (column, &equation) in (causes..).zip(&forward) {
            given[(equation, column)] = 1.0;
        }
        Self { states, forward, now, given, lead }
    }

    /// The same model if no other shock ever strikes. States that only the others move are left out.
    pub fn with_only(self, shock: usize) -> Self {
        let (states, causes) = (self.states.len(), self.causes());
        let is_other_shock = |column: usize| (states..causes).contains(&column) && column != states + shock;
        let is_within = |row: &[f64], allowed: &dyn Fn(usize) -> bool| {
            row.iter().enumerate().all(|(column, &slope)| slope == 0.0 || allowed(column))
        };
        let is_idle = |place: usize| {
            let state = self.states[place];
            (0..self.now.height()).any(|equation| {
                self.now[(equation, state)] != 0.0
                    && is_within(self.given.row(equation), &|column| {
                        column == place || is_other_shock(column)
                    })
                    && is_within(self.now.row(equation), &|variable| variable == state)
            })
        };
        let kept: Vec<usize> =
            (0..self.given.width()).filter(|&column| column >= states || !is_idle(column)).collect();
        let entry =
            |equation, k: usize| if is_other_shock(kept[k]) { 0.0 } else { self.given[(equation, kept[k])] };
        Self {
            given: Matrix::from_fn(self.given.height(), kept.len(), entry),
            states: kept.iter().filter_map(|&column| self.states.get(column).copied()).collect(),
            ..self
        }
    }

    /// How many states and shocks there are. The columns of `given` after them belong to expectations.
    pub fn causes(&self) -> usize {
        self.given.width() - self.forward.len()
    }

    /// The slopes in `y[t]` when expectations are `e[t] = outlook s[t]`.
    pub fn now_expecting(&self, outlook: &Matrix) -> Matrix {
        let mut slopes = self.now.clone();
        for (row, &equation) in self.forward.iter().enumerate() {
            for (&state, slope) in self.states.iter().zip(outlook.row(row)) {
                slopes[(equation, state)] += slope;
            }
        }
        slopes
    }

    /// The rows of a matrix, with one for each variable, that belong to the states.
    pub fn of_states(&self, matrix: &Matrix) -> Matrix {
        matrix.rows_at(self.states.iter().copied())
    }
}
