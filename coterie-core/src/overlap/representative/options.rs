//! The options of the representative-node method. Each part reads the ones that concern it.

use crate::method::OptionTable;
use crate::{DEFAULT_SEED, Error, Graph, Partition, Result};

choice! {
    /// What a node is compared with.
    pub enum Variant {
        /// The member that is most tied to its community.
        Representative = "representative",
        /// The mean of the members.
        Centroid = "centroid",
    }
}

choice! {
    /// Which similarity, filter and selection rule are used.
    pub enum Mode {
        /// By the density of the graph.
        Auto = "auto",
        /// Cosines and the membership filter.
        Sparse = "sparse",
        /// Edge weights and the cliff filter.
        Dense = "dense",
    }
}

choice! {
    /// The methods that may supply the base partition.
    pub enum Partitioner {
        /// All four, of which one result is kept.
        All = "all",
        /// Louvain alone.
        Louvain = "louvain",
        /// Leiden alone.
        Leiden = "leiden",
        /// Label propagation alone.
        Lpa = "lpa",
        /// The map equation alone.
        Mapeq = "mapeq",
    }
}

choice! {
    /// How to choose among partitions when the number of communities is not known.
    pub enum Criterion {
        /// Code length in sparse mode, unless it finds no structure; otherwise modularity.
        Auto = "auto",
        /// The highest modularity.
        Modularity = "modularity",
        /// The shortest map-equation length.
        CodeLength = "code-length",
        /// The highest mean weight between two members of a community.
        Density = "density",
        /// The highest mean normalised mutual information with the other partitions.
        Agreement = "agreement",
    }
}

/// Options of [`representative`](super::representative).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RepresentativeOptions {
    /// What a node is compared with.
    pub variant: Variant,
    /// Sparse or dense mode.
    pub mode: Mode,
    /// The density from which [`Mode::Auto`] is dense. Default 0.25.
    pub dense_from: f64,
    /// The partition to start from, in place of running any partitioner.
    pub base_partition: Option<Partition>,
    /// The methods that may supply the base partition.
    pub partitioner: Partitioner,
    /// Keep the partition whose community count is nearest to this. Default 0: not known.
    pub communities: usize,
    /// Chooses the partition where `communities` is 0.
    pub criterion: Criterion,
    /// In dense mode, divide the weights by the largest if that exceeds 1. Default true.
    pub scale_weights: bool,
    /// In dense mode, divide the weights by the largest whatever it is. Default false.
    pub always_scale: bool,
    /// The lowest threshold. Default 0.30 in sparse mode and 0.01 in dense mode.
    pub bottom: Option<f64>,
    /// The highest threshold. Default 0.50 in sparse mode and 0.99 in dense mode.
    pub top: Option<f64>,
    /// The distance between thresholds. Default 0.01.
    pub step: f64,
    /// Try every fifth threshold, then only those around the best. Default false.
    pub adaptive: bool,
    /// The membership filter drops a community with a smaller share than this. Default 0.05.
    pub min_membership: f64,
    /// Where the cliff filter finds no gap, keep every community instead of one. Default true.
    pub keep_ties: bool,
    /// The quantile of stability that a sound candidate reaches. Default 0.5.
    pub stability_quantile: f64,
    /// The quantile of membership that a sound candidate reaches. Default 0.25.
    pub membership_quantile: f64,
    /// Numbers that are no further apart than this are equal. Default 1e-12.
    pub tolerance: f64,
    /// The seed of the partitioners.
    pub seed: u64,
}

impl Default for RepresentativeOptions {
    fn default() -> Self {
        Self {
            variant: Variant::default(),
            mode: Mode::default(),
            dense_from: 0.25,
            base_partition: None,
            partitioner: Partitioner::default(),
            communities: 0,
            criterion: Criterion::default(),
            scale_weights: true,
            always_scale: false,
            bottom: None,
            top: None,
            step: 0.01,
            adaptive: false,
            min_membership: 0.05,
            keep_ties: true,
            stability_quantile: 0.5,
            membership_quantile: 0.25,
            tolerance: 1e-12,
            seed: DEFAULT_SEED,
        }
    }
}

impl RepresentativeOptions {
    #[doc(hidden)]
    pub fn check(&self) -> Result<()> {
        self.check_ranges()
    }

    #[doc(hidden)]
    pub fn is_dense(&self, graph: &Graph) -> bool {
        self.is_dense_with(graph.node_count(), graph.edge_count())
    }

    pub(crate) fn is_dense_with(&self, nodes: usize, edges: usize) -> bool {
        let nodes = nodes as f64;
        let density = 2.0 * edges as f64 / (nodes * (nodes - 1.0)).max(1.0);
        match self.mode {
            Mode::Auto => density >= self.dense_from - self.tolerance,
            forced => forced == Mode::Dense,
        }
    }

    /// The thresholds of the fixed scan, ascending: at least one, and none negative.
    #[doc(hidden)]
    pub fn thresholds(&self, dense: bool) -> Result<Vec<f64>> {
        let (bottom, top) = if dense { (0.01, 0.99) } else { (0.30, 0.50) };
        let (bottom, top) = (self.bottom.unwrap_or(bottom), self.top.unwrap_or(top));
        if bottom > top {
            let name = if self.bottom.is_some() { "bottom" } else { "top" };
            let message = format!("the bottom threshold, {bottom}, is above the top one, {top}");
            return Err(Error::argument(name, message));
        }
        let last = ((top - bottom) / self.step + 1e-9) as usize;
        // Rounding makes 0.3 + 3 x 0.01 the number that is written 0.33.
        let threshold = |index| ((bottom + index as f64 * self.step) * 1e14).round() / 1e14;
        Ok((0..=last).map(threshold).collect())
    }
}
