//! Automatic differentiation from a record of the operations (Griewank and Walther 2008).
//!
//! Each equation of an economic model touches a handful of its variables. Walking back from each
//! result along the record visits only those, where a dual number would carry a slope for every input
//! through every operation. The same record gives second derivatives.

use std::cell::RefCell;

use super::{Real, Scalar};
use crate::numerics::matrix::{Matrix, add_scaled};

/// One operation. The inputs are numbered first, and the steps after them.
#[derive(Clone, Copy)]
struct Step {
    first: u32,
    second: Option<u32>,
    slopes: [f64; 2],
    /// Second derivatives: in the first operand, across the two, and in the second.
    curvature: [f64; 3],
}

struct Recorder {
    inputs: usize,
    steps: RefCell<Vec<Step>>,
}

/// A number that notes on a tape what is done with it.
#[derive(Clone, Copy)]
pub struct Traced<'a> {
    value: f64,
    node: u32,
    recorder: &'a Recorder,
}

impl Traced<'_> {
    fn then(self, value: f64, step: Step) -> Self {
        let mut steps = self.recorder.steps.borrow_mut();
        let node = (self.recorder.inputs + steps.len()) as u32;
        steps.push(step);
        Self { value, node, ..self }
    }
}

impl Scalar for Traced<'_> {
    fn value(self) -> f64 {
        self.value
    }

    fn unary(self, value: f64, slope: f64, curvature: f64) -> Self {
        let (slopes, curvature) = ([slope, 0.0], [curvature, 0.0, 0.0]);
        self.then(value, Step { first: self.node, second: None, slopes, curvature })
    }

    fn binary(self, other: Self, value: f64, slopes: [f64; 2], [across, second]: [f64; 2]) -> Self {
        let curvature = [0.0, across, second];
        self.then(value, Step { first: self.node, second: Some(other.node), slopes, curvature })
    }
}

/// A function's values at a point, and all that its derivatives there need.
pub struct Tape {
    pub values: Vec<f64>,
    inputs: usize,
    steps: Vec<Step>,
    results: Vec<u32>,
}

/// The derivative of one result in one input, along one way from that input to it.
pub struct Slope {
    pub result: usize,
    pub input: usize,
    pub value: f64,
}

impl Tape {
    pub fn record(
        point: &[f64],
        function: impl for<'a> FnOnce(&[Real<Traced<'a>>]) -> Vec<Real<Traced<'a>>>,
    ) -> Self {
        let recorder = Recorder { inputs: point.len(), steps: RefCell::new(Vec::with_capacity(1024)) };
        let traced = |(node, &value)| Real(Traced { value, node, recorder: &recorder });
        let inputs: Vec<_> = (0..).zip(point).map(traced).collect();
        let (values, results) =
            function(&inputs).iter().map(|result| (result.0.value, result.0.node)).unzip();
        Self { values, inputs: point.len(), steps: recorder.steps.into_inner(), results }
    }

    /// Terms that add up to the Jacobian. An input that an equation mentions is listed even where its
    /// slope happens to be zero.
    pub fn slopes(&self) -> Vec<Slope> {
        let mut slopes = Vec::with_capacity(self.steps.len());
        for (result, &node) in self.results.iter().enumerate() {
            self.walk(node, 1.0, &mut |input, value| {
                if input < self.inputs {
                    slopes.push(Slope { result, input, value });
                }
            });
        }
        slopes
    }

    /// For each result, a row that holds `V' H V`, [`packed`], where `H` is its Hessian and `V` is `directions`,
    /// which has a row for each input.
    pub fn curvature(&self, directions: &Matrix) -> Matrix {
        let count = directions.width();
        let tangents = self.tangents(directions);
        let mut curvature = Matrix::zeros(self.results.len(), pairs(count));
        for (result, &node) in self.results.iter().enumerate() {
            let square = curvature.row_mut(result);
            self.walk(node, 1.0, &mut |node, weight| {
                let Some(step) = self.step(node) else { return };
                if step.curvature == [0.0; 3] {
                    return;
                }
                let first = tangents.row(step.first as usize);
                let second = tangents.row(step.second.unwrap_or(step.first) as usize);
                let [own, across, other] = step.curvature.map(|curvature| weight * curvature);
                for (i, (a, b)) in first.iter().zip(second).enumerate() {
                    for (weight, tangent) in [(own * a + across * b, first), (across * a + other * b, second)]
                    {
                        if weight != 0.0 {
                            add_scaled(&mut square[pairs(i)..][..=i], weight, tangent);
                        }
                    }
                }
            });
        }
        curvature
    }

    /// Every node's derivative in each direction.
    fn tangents(&self, directions: &Matrix) -> Matrix {
        let count = directions.width();
        let mut tangents = Matrix::zeros(self.inputs + self.steps.len(), count);
        tangents.values_mut()[..self.inputs * count].copy_from_slice(directions.values());
        for (node, step) in (self.inputs..).zip(&self.steps) {
            let (earlier, tangent, _) = tangents.split_at_row(node);
            for (operand, slope) in [step.first].into_iter().chain(step.second).zip(step.slopes) {
                add_scaled(tangent, slope, &earlier[operand as usize * count..]);
            }
        }
        tangents
    }

    fn step(&self, node: usize) -> Option<&Step> {
        self.steps.get(node.checked_sub(self.inputs)?)
    }

    /// Visits what `node` is made of, with the derivative of `node` in each. A shared term is visited
    /// once for each use, so the time is that of the expression written out in full.
    fn walk(&self, mut node: u32, mut weight: f64, visit: &mut impl FnMut(usize, f64)) {
        loop {
            visit(node as usize, weight);
            let Some(step) = self.step(node as usize) else { return };
            if let Some(second) = step.second {
                self.walk(second, weight * step.slopes[1], visit);
            }
            (node, weight) = (step.first, weight * step.slopes[0]);
        }
    }
}

/// The place of an entry of a symmetric matrix, when its lower triangle is stored row after row.
pub fn packed(i: usize, j: usize) -> usize {
    let (row, column) = (i.max(j), i.min(j));
    row * (row + 1) / 2 + column
}

/// How many entries such a matrix has.
pub fn pairs(size: usize) -> usize {
    packed(size, 0)
}
