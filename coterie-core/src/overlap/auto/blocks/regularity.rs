//! How evenly nodes deal out their edges.
//!
//! If each edge chose its source independently, a node's count of outside edges would be binomial,
//! and its split between communities multinomial. In many graphs both vary far less, and then a
//! count that is one off says a lot. The variances are estimated, and where they are no smaller
//! than the binomial ones every term here is zero.

use super::assignment::Node;

/// Above this degree, one edge more or less tells a neighbour next to nothing.
const MOST_TABULATED_DEGREE: usize = 64;

/// Counts are whole numbers, so even the most regular ones vary a little.
const ROUNDING_VARIANCE: f64 = 0.03;

/// Bounds how much one count can say.
const LEAST_DISPERSION: f64 = 1e-3;

/// The share of nodes that are allowed to be binomial anyway.
const IRREGULAR_SHARE: f64 = 0.007;

/// Half the Poisson deviance of `count` from `mean`.
#[inline]
fn deviance(count: f64, mean: f64) -> f64 {
    if count > 0.0 { count * (count / mean).ln() - count + mean } else { mean }
}

/// A bit for each degree that some node has, among those that are tabulated.
#[derive(Clone, Copy, Default)]
pub(super) struct Degrees(u128);

impl Degrees {
    #[inline(always)]
    pub(super) fn insert(&mut self, degree: usize) {
        self.0 |= 1 << degree.min(MOST_TABULATED_DEGREE);
    }
}

pub(super) struct Regularity {
    /// The share of edges that are outside.
    outside_share: f64,
    /// Observed over binomial variance, at most 1, of the outside count and of the split.
    outside_dispersion: f64,
    split_dispersion: f64,
    /// `outside_term` and its exponential's ratio to the next, at `place(degree, outside)`.
    table: Vec<(f64, f64)>,
}

impl Regularity {
    pub(super) fn new(
        outside_share: f64,
        outside_dispersion: f64,
        split_dispersion: f64,
        degrees: Degrees,
    ) -> Self {
        let mut regularity = Self {
            outside_share,
            outside_dispersion: outside_dispersion.min(1.0),
            split_dispersion: split_dispersion.min(1.0),
            table: Vec::new(),
        };
        if outside_dispersion < 1.0 {
            let most = (degrees.0 | 1).ilog2() as usize;
            let mut table = crate::memory::with_capacity(place(most + 1, 0));
            table.push((0.0, 1.0));
            for degree in (1..=most).filter(|degree| degrees.0 >> degree & 1 == 1) {
                table.resize(place(degree, 0), (0.0, 1.0));
                let terms: Vec<_> =
                    (0..=degree).map(|outside| regularity.outside_term(outside, degree)).collect();
                let pull = |outside: usize| {
                    terms.get(outside + 1).map_or(1.0, |next| (terms[outside] - next).exp())
                };
                table.extend((0..=degree).map(|outside| (terms[outside], pull(outside))));
            }
            regularity.table = table;
        }
        regularity
    }

    /// The log-ratio of the regular to the binomial probability of `outside` outside edges.
    #[inline]
    pub(super) fn outside_term(&self, outside: usize, degree: usize) -> f64 {
        if self.outside_dispersion >= 1.0 {
            return 0.0;
        }
        if let Some(&(term, _)) = self.table.get(place(degree, outside)) {
            return term;
        }
        let (outside, degree, share) = (outside as f64, degree as f64, self.outside_share);
        let deviance =
            deviance(outside, share * degree) + deviance(degree - outside, (1.0 - share) * degree);
        term(deviance, 1.0, self.outside_dispersion, degree * share * (1.0 - share))
    }

    /// The same for the counts of a node's edges into each of its communities.
    #[inline]
    pub(super) fn split_term(&self, counts: &[f64], inside: f64) -> f64 {
        if self.split_dispersion >= 1.0 || counts.len() < 2 {
            return 0.0;
        }
        let mean = inside / counts.len() as f64;
        let deviance = counts.iter().map(|&count| deviance(count, mean)).sum();
        term(deviance, counts.len() as f64 - 1.0, self.split_dispersion, mean)
    }

    /// The most that the two terms can add for a node in `memberships` communities.
    pub(super) fn largest_bonus(&self, memberships: usize) -> f64 {
        let bonus = |dispersion: f64| -0.5 * dispersion.max(LEAST_DISPERSION).ln();
        bonus(self.outside_dispersion) + (memberships - 1) as f64 * bonus(self.split_dispersion)
    }

    /// Roughly the factor by which regularity favours adding a minor community to a node's only
    /// one: it may mend the outside count, but it makes a lopsided split.
    #[inline]
    pub(super) fn doubt_of_lopsided(&self, outside: usize, degree: usize) -> f64 {
        let mended =
            self.table.get(place(degree, outside.max(1) - 1)).map_or(1.0, |entry| entry.1.max(1.0));
        mended * self.split_dispersion
    }

    /// The factor by which `neighbor` would rather have one of its edges inside than outside.
    #[inline(always)]
    pub(super) fn pull(&self, neighbor: &Node, edge_is_outside: bool) -> f64 {
        let others = (neighbor.outside as usize).saturating_sub(usize::from(edge_is_outside));
        self.table.get(place(neighbor.degree.into(), others)).map_or(1.0, |entry| entry.1)
    }
}

/// A normal approximation, mixed with the binomial law so that no single node is ruled out.
fn term(deviance: f64, freedom: f64, dispersion: f64, binomial_variance: f64) -> f64 {
    let sharpness =
        (dispersion + ROUNDING_VARIANCE / binomial_variance).clamp(LEAST_DISPERSION, 1.0).recip();
    let regular = (0.5 * freedom * sharpness.ln() - (sharpness - 1.0) * deviance).exp();
    (regular * (1.0 - IRREGULAR_SHARE) + IRREGULAR_SHARE).ln()
}

#[inline(always)]
fn place(degree: usize, outside: usize) -> usize {
    degree * (degree + 1) / 2 + outside
}
