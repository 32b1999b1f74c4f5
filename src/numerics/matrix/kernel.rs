//! The loops in which dense linear algebra here spends its time.
//!
//! They use two-lane vectors and no fused multiply-add, which is what WebAssembly has, so every
//! platform rounds alike.

use wide::{f64x2, f64x4};

/// The widest strip whose sums all stay in registers.
const STRIP: usize = 24;

/// `sum += weight * row`.
#[inline]
pub fn add_scaled(sum: &mut [f64], weight: f64, row: &[f64]) {
    for (sum, value) in sum.iter_mut().zip(row) {
        *sum += weight * value;
    }
}

/// `sum += Σ weights[k] * rows[k * stride..]`. A zero weight costs only its test, so sparse weights
/// need no format of their own.
pub fn add_rows(sum: &mut [f64], weights: &[f64], rows: &[f64], stride: usize) {
    if weights.is_empty() {
        return;
    }
    let (mut rest, mut rows) = (sum, rows);
    while rest.len() > STRIP {
        // Two strips of middling width hide the latency of addition better than a wide and a thin one.
        let width = if rest.len() < STRIP + STRIP / 2 { STRIP * 2 / 3 } else { STRIP };
        let (first, others) = rest.split_at_mut(width);
        add_strip(first, weights, rows, stride);
        (rest, rows) = (others, &rows[width..]);
    }
    add_strip(rest, weights, rows, stride);
}

fn add_strip(sum: &mut [f64], weights: &[f64], rows: &[f64], stride: usize) {
    macro_rules! by_pairs {
        ($($pairs:literal)*) => {
            match sum.len().div_ceil(2) {
                $($pairs if sum.len() > 1 => add_pairs::<$pairs>(sum, weights, rows, stride),)*
                _ => (0..).zip(weights).for_each(|(k, &weight)| add_scaled(sum, weight, &rows[k * stride..])),
            }
        };
    }
    by_pairs!(1 2 3 4 5 6 7 8 9 10 11 12);
}

/// `sums += weights * rows`, for whole matrices of which the first and last have this width. A narrow
/// one has a loop of its own, with no test of bounds in it.
pub fn add_product(sums: &mut [f64], weights: &[f64], rows: &[f64], width: usize) {
    if rows.is_empty() {
        return;
    }
    macro_rules! by_width {
        ($($width:literal)*) => {
            match width {
                $($width => add_narrow_product::<$width, { usize::div_ceil($width, 2) }>(sums, weights, rows),)*
                _ => {
                    let pairs = sums.chunks_exact_mut(width).zip(weights.chunks_exact(rows.len() / width));
                    pairs.for_each(|(sum, weights)| add_rows(sum, weights, rows, width));
                }
            }
        };
    }
    by_width!(8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24);
}

fn add_narrow_product<const WIDTH: usize, const PAIRS: usize>(
    sums: &mut [f64],
    weights: &[f64],
    rows: &[f64],
) {
    let rows = rows.as_chunks::<WIDTH>().0;
    for (sum, weights) in sums.as_chunks_mut::<WIDTH>().0.iter_mut().zip(weights.chunks_exact(rows.len())) {
        add_weighted::<PAIRS, _>(sum, weights.iter().zip(rows), |row| row);
    }
}

fn add_pairs<const PAIRS: usize>(sum: &mut [f64], weights: &[f64], rows: &[f64], stride: usize) {
    let width = sum.len();
    add_weighted::<PAIRS, _>(sum, weights.iter().zip(0..), |k: usize| &rows[k * stride..][..width]);
}

/// In a strip of odd width the last pair overlaps the one before, and both give the same sum there.
#[inline(always)]
fn add_weighted<'a, const PAIRS: usize, Place>(
    sum: &mut [f64],
    terms: impl Iterator<Item = (&'a f64, Place)>,
    row_at: impl Fn(Place) -> &'a [f64],
) {
    let width = sum.len();
    assert!(width >= 2 && width >= 2 * PAIRS - 1);
    let start = |pair: usize| if pair + 1 == PAIRS { width - 2 } else { 2 * pair };
    let load =
        |values: &[f64], pair: usize| f64x2::from_array([values[start(pair)], values[start(pair) + 1]]);
    let mut sums: [f64x2; PAIRS] = std::array::from_fn(|pair| load(sum, pair));
    for (&weight, place) in terms {
        if weight != 0.0 {
            let (weight, row) = (f64x2::splat(weight), row_at(place));
            for (pair, sum) in sums.iter_mut().enumerate() {
                *sum += weight * load(row, pair);
            }
        }
    }
    for (pair, lanes) in sums.iter().enumerate() {
        sum[start(pair)..][..2].copy_from_slice(&lanes.to_array());
    }
}

/// Over the length of the shorter, in four running sums.
#[inline]
pub fn dot(left: &[f64], right: &[f64]) -> f64 {
    let length = left.len().min(right.len());
    let [(left, left_rest), (right, right_rest)] =
        [left, right].map(|values| values[..length].as_chunks::<4>());
    let add =
        |sums: f64x4, (a, b): (&[f64; 4], &[f64; 4])| sums + f64x4::from_array(*a) * f64x4::from_array(*b);
    let [a, b, c, d] = left.iter().zip(right).fold(f64x4::ZERO, add).to_array();
    left_rest.iter().zip(right_rest).fold((a + c) + (b + d), |sum, (a, b)| sum + a * b)
}
