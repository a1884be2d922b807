//! Modularity's null model, as a product of the totals of two sets of nodes.
//!
//! Every kind of modularity is the weight inside communities less such a product. Newman's needs
//! one total, the volume. Directed and two-mode graphs need two that multiply crosswise, signed
//! ones two of which the second counts negatively, and layered ones one for each layer.

use std::array::from_fn;

/// The weight expected between two sets of nodes, for each unit of a total of the one and of a
/// total of the other. The matrix is symmetric and includes the resolution.
#[derive(Clone, Copy)]
pub(in crate::partition) struct NullModel<const N: usize>(pub(in crate::partition) [[f64; N]; N]);

impl NullModel<1> {
    pub(in crate::partition) fn newman(resolution: f64, total_volume: f64) -> Self {
        Self([[if total_volume > 0.0 { resolution / total_volume } else { 0.0 }]])
    }
}

impl<const N: usize> NullModel<N> {
    /// The same at `resolution` times the resolution.
    pub(in crate::partition) fn times(self, resolution: f64) -> Self {
        Self(self.0.map(|row| row.map(|rate| resolution * rate)))
    }

    /// The weight expected from a set with these `totals`, for each unit of another's.
    #[inline(always)]
    pub(in crate::partition) fn rates(&self, totals: [f64; N]) -> [f64; N] {
        from_fn(|row| dot(self.0[row], totals))
    }

    /// The weight expected between two sets.
    #[inline(always)]
    pub(in crate::partition) fn expected(&self, a: [f64; N], b: [f64; N]) -> f64 {
        dot(self.rates(a), b)
    }
}

#[inline(always)]
pub(in crate::partition) fn dot<const N: usize>(a: [f64; N], b: [f64; N]) -> f64 {
    (1..N).fold(a[0] * b[0], |sum, index| sum + a[index] * b[index])
}

#[inline(always)]
pub(in crate::partition) fn plus<const N: usize>(a: [f64; N], b: [f64; N]) -> [f64; N] {
    from_fn(|index| a[index] + b[index])
}

#[inline(always)]
pub(in crate::partition) fn minus<const N: usize>(a: [f64; N], b: [f64; N]) -> [f64; N] {
    from_fn(|index| a[index] - b[index])
}

/// The sum of the totals, none of which is negative. Tolerances are relative to it.
#[inline(always)]
pub(in crate::partition) fn volume<const N: usize>(totals: [f64; N]) -> f64 {
    dot(totals, [1.0; N])
}
