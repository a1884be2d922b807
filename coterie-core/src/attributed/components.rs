//! Sparse rows reduced to their principal components.

use std::array::from_fn;

use super::features::NODES_PER_PART;
use crate::graph::Csr;
use crate::{DEFAULT_SEED, Result, Run, memory, random};

pub(super) const WIDTH: usize = 32;

/// A node's place among the components.
pub(super) type Vector = [f32; WIDTH];

/// Of subspace iteration. Only the space matters, and not its axes, so a few are enough.
const ITERATIONS: usize = 3;

/// The rows are summed in this many parts at any thread count. Each has a vector for every feature.
const PARTS: usize = 4;

#[inline(always)]
pub(super) fn add(sum: &mut Vector, factor: f32, other: &Vector) {
    sum.iter_mut().zip(other).for_each(|(sum, other)| *sum += factor * other);
}

#[inline(always)]
pub(super) fn dot(a: &Vector, b: &Vector) -> f32 {
    let lanes: [f32; 4] =
        from_fn(|lane| (0..WIDTH / 4).map(|i| a[4 * i + lane] * b[4 * i + lane]).sum());
    lanes.iter().sum()
}

/// `vector` at unit length, or 0 if it is no more than the error of rounding.
pub(super) fn unit(vector: Vector) -> Vector {
    let length = dot(&vector, &vector).sqrt();
    vector.map(|value| if length > 1e-5 { value / length } else { 0.0 })
}

/// Each row, less the mean row, among the first [`WIDTH`] principal components and at unit length.
/// A row that is 0 stays so.
pub(super) fn components(rows: &Csr, features: usize, run: &Run) -> Result<Vec<Vector>> {
    let count = rows.row_count();
    let is_filled = run.map(count, NODES_PER_PART, |node| rows.row_sum(node) > 0.0);
    let filled = is_filled.iter().filter(|&&it| it).count().max(1) as f64;
    let mut mean = memory::filled(features, 0.0);
    (0..count).for_each(|node| rows.for_each(node, |at, weight| mean[at as usize] += weight));
    let origin = |axes: &[Vector]| {
        let mut origin = [0.0; WIDTH];
        mean.iter().zip(axes).for_each(|(sum, it)| add(&mut origin, -(sum / filled) as f32, it));
        origin
    };
    let project = |node: usize, axes: &[Vector], origin: &Vector| {
        let mut place = if is_filled[node] { *origin } else { [0.0; WIDTH] };
        rows.for_each(node, |at, weight| add(&mut place, weight as f32, &axes[at as usize]));
        place
    };

    let mut axes = run.map(features, NODES_PER_PART, |feature| -> Vector {
        let bits = |axis| random::hash(DEFAULT_SEED, (feature * WIDTH + axis) as u64);
        from_fn(|axis| match features <= WIDTH {
            true => f32::from(axis == feature),
            false => (bits(axis) >> 40) as f32 / (1 << 23) as f32 - 1.0,
        })
    });
    for _ in (0..ITERATIONS).filter(|_| features > WIDTH) {
        let origin = origin(&axes);
        let mut parts = run.try_map(PARTS, |part| {
            let mut sums = memory::filled(features, [0.0; WIDTH]);
            for node in count * part / PARTS..count * (part + 1) / PARTS {
                let place = project(node, &axes, &origin);
                rows.for_each(node, |at, weight| {
                    add(&mut sums[at as usize], weight as f32, &place)
                });
                run.check()?;
            }
            Ok(sums)
        })?;
        axes = parts.pop().expect("there is a part");
        for part in parts {
            axes.iter_mut().zip(&part).for_each(|(sum, other)| add(sum, 1.0, other));
        }
        orthonormalise(&mut axes, run)?;
    }
    let origin = origin(&axes);
    Ok(run.map(count, NODES_PER_PART, |node| unit(project(node, &axes, &origin))))
}

/// Makes the columns orthonormal, and those 0 that depend on the ones before them. Gram and
/// Schmidt's steps are taken on the columns' products, so the rows are read only twice.
fn orthonormalise(rows: &mut [Vector], run: &Run) -> Result<()> {
    let mut products = [[0.0f64; WIDTH]; WIDTH];
    for row in rows.iter().map(|row| row.map(f64::from)) {
        for (sums, factor) in products.iter_mut().zip(row) {
            sums.iter_mut().zip(&row).for_each(|(sum, value)| *sum += factor * value);
        }
    }
    let inner = |a: &[f64; WIDTH], b: &[f64; WIDTH]| -> f64 {
        (0..WIDTH).map(|i| a[i] * (0..WIDTH).map(|j| products[i][j] * b[j]).sum::<f64>()).sum()
    };
    // Each new column as a mixture of the old ones.
    let mut mixtures = [[0.0; WIDTH]; WIDTH];
    for column in 0..WIDTH {
        let mut own = from_fn(|old| f64::from(old == column));
        for earlier in &mixtures[..column] {
            let overlap = inner(&own, earlier);
            own = from_fn(|old| own[old] - overlap * earlier[old]);
        }
        let squares = inner(&own, &own);
        if squares > 1e-8 * products[column][column] && squares > 1e-12 {
            mixtures[column] = own.map(|share| share / squares.sqrt());
        }
    }
    let parts: [Vector; WIDTH] = from_fn(|old| from_fn(|new| mixtures[new][old] as f32));
    run.try_for_each(rows.chunks_mut(NODES_PER_PART), |rows| {
        for row in rows {
            let mut new = [0.0; WIDTH];
            row.iter().zip(&parts).for_each(|(&value, part)| add(&mut new, value, part));
            *row = new;
        }
    })
}
