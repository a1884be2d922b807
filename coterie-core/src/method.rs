//! Any detection method with its options, as one value.

use crate::distributed::{self, DistributedLouvainOptions};
use crate::overlap::{
    self, AutoOptions, CohesiveOptions, GlodOptions, HierarchyOptions, Mode, Partitioner,
    RepresentativeOptions, Variant,
};
use crate::partition::{self, LeidenOptions, LouvainOptions, LpaOptions, MapeqOptions};
use crate::{Choice, Cover, Detection, Graph, Result, Run};

/// How the warning about one giant community starts.
pub(crate) const NEARLY_WHOLE: &str = "one community holds nearly the whole graph";

/// It is given from this share of the nodes, in graphs of at least this many.
const GIANT: (f64, usize) = (0.9, 10);

/// A detection method with its options.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Method {
    /// See [`overlap::auto`].
    Auto(AutoOptions),
    /// See [`overlap::representative`]; it is also the centroid variant.
    Representative(RepresentativeOptions),
    /// See [`overlap::glod`].
    Glod(GlodOptions),
    /// See [`partition::louvain`].
    Louvain(LouvainOptions),
    /// See [`partition::leiden`].
    Leiden(LeidenOptions),
    /// See [`partition::lpa`].
    Lpa(LpaOptions),
    /// See [`partition::mapeq`].
    Mapeq(MapeqOptions),
    /// See [`distributed::distributed_louvain`].
    DistributedLouvain(DistributedLouvainOptions),
    /// See [`overlap::cohesive`].
    Cohesive(CohesiveOptions),
    /// See [`overlap::hierarchy`].
    Hierarchy(HierarchyOptions),
}

impl Method {
    /// The method with this name on the command line, with a seed and otherwise its defaults.
    pub fn from_name(name: &str, seed: u64) -> Option<Self> {
        Some(match name {
            "auto" => Self::Auto(AutoOptions { seed, ..Default::default() }),
            "cohesive" => Self::Cohesive(CohesiveOptions { seed, ..Default::default() }),
            "hierarchy" => Self::Hierarchy(HierarchyOptions { seed, ..Default::default() }),
            "glod" => Self::Glod(GlodOptions::default()),
            "louvain" => Self::Louvain(LouvainOptions { seed, ..Default::default() }),
            "leiden" => Self::Leiden(LeidenOptions { seed, ..Default::default() }),
            "lpa" => Self::Lpa(LpaOptions { seed, ..Default::default() }),
            "mapeq" => Self::Mapeq(MapeqOptions { seed, ..Default::default() }),
            _ => Self::Representative(RepresentativeOptions {
                variant: Variant::from_name(name)?,
                seed,
                ..Default::default()
            }),
        })
    }

    /// Its name on the command line.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Auto(_) => "auto",
            Self::Representative(options) => options.variant.name(),
            Self::Cohesive(_) => "cohesive",
            Self::Hierarchy(_) => "hierarchy",
            Self::Glod(_) => "glod",
            Self::Louvain(_) | Self::DistributedLouvain(_) => "louvain",
            Self::Leiden(_) => "leiden",
            Self::Lpa(_) => "lpa",
            Self::Mapeq(_) => "mapeq",
        }
    }

    /// Gives the method a number of communities as a hint, by which it may choose among the results
    /// that it has anyway; 0 is not known. Returns whether it does, with its present options.
    pub fn set_communities(&mut self, count: usize) -> bool {
        let Self::Representative(options) = self else { return false };
        options.communities = count;
        options.base_partition.is_none() && options.partitioner == Partitioner::All
    }

    /// Asks for this many communities; 0 is any number. A method that cannot aim for a number takes
    /// it as [`Method::set_communities`] does. Returns whether the method makes use of it.
    pub fn request_communities(&mut self, count: usize) -> bool {
        match self {
            Self::Auto(options) => options.communities = count,
            Self::Louvain(options) => options.communities = count,
            Self::Leiden(options) => options.communities = count,
            Self::Mapeq(options) => options.communities = count,
            _ => return self.set_communities(count),
        }
        true
    }

    /// The number of communities that the method aims for, if any.
    pub(crate) fn exact_count(&self) -> Option<usize> {
        let count = match self {
            Self::Auto(options) => options.communities,
            Self::Louvain(options) => options.communities,
            Self::Leiden(options) => options.communities,
            Self::Mapeq(options) => options.communities,
            _ => 0,
        };
        (count > 0).then_some(count)
    }

    /// Sets the resolution, of which more gives smaller communities. Returns whether there is one.
    pub fn set_resolution(&mut self, resolution: f64) -> bool {
        match self {
            Self::Auto(options) => options.resolution = resolution,
            Self::Cohesive(options) => options.resolution = resolution,
            Self::Louvain(options) => options.resolution = resolution,
            Self::Leiden(options) => options.resolution = resolution,
            Self::Mapeq(options) => options.resolution = resolution,
            Self::DistributedLouvain(options) => options.resolution = resolution,
            _ => return false,
        }
        true
    }

    /// The method as it is to run on a resample of `graph`.
    pub(crate) fn for_rerun(&self, graph: &Graph, seed: u64) -> Self {
        let mut method = self.clone();
        match &mut method {
            Self::Auto(options) => options.seed = seed,
            Self::Cohesive(options) => options.seed = seed,
            // The resample may have other levels, so a community may come back in any.
            Self::Hierarchy(options) => (options.seed, options.level) = (seed, None),
            Self::Representative(options) => {
                // The resample is a little less dense, which must not change the mode.
                options.mode = if options.is_dense(graph) { Mode::Dense } else { Mode::Sparse };
                options.seed = seed;
            }
            Self::Glod(_) => {}
            Self::Louvain(options) => options.seed = seed,
            Self::Leiden(options) => options.seed = seed,
            Self::Lpa(options) => options.seed = seed,
            Self::Mapeq(options) => options.seed = seed,
            Self::DistributedLouvain(options) => options.seed = seed,
        }
        method
    }

    /// Whether it can [`update`](crate::dynamic::update) an earlier result.
    pub fn can_update(&self) -> bool {
        matches!(self, Self::Auto(_) | Self::Louvain(_) | Self::Leiden(_))
    }

    /// Whether each node is in exactly one community.
    #[doc(hidden)]
    pub fn is_disjoint(&self) -> bool {
        use Method::{DistributedLouvain, Leiden, Louvain, Lpa, Mapeq};
        matches!(self, Louvain(_) | Leiden(_) | Lpa(_) | Mapeq(_) | DistributedLouvain(_))
    }

    /// Whether the method picks some groups, rather than finding a place for every node.
    pub(crate) fn leaves_nodes_out(&self) -> bool {
        matches!(self, Self::Cohesive(_) | Self::Glod(_))
            || matches!(self, Self::Auto(options) if options.drop_background)
    }

    /// Finds the communities of `graph`, with a warning if one holds nearly all of it.
    pub fn detect(&self, graph: &Graph, run: &Run) -> Result<Detection> {
        let mut found = match self {
            Self::Auto(options) => overlap::auto(graph, options, run),
            Self::Cohesive(options) => overlap::cohesive(graph, options, run),
            Self::Hierarchy(options) => overlap::hierarchy(graph, options, run),
            Self::Representative(options) => overlap::representative(graph, options, run),
            Self::Glod(options) => overlap::glod(graph, options, run),
            Self::Louvain(options) => partition::louvain(graph, options, run),
            Self::Leiden(options) => partition::leiden(graph, options, run),
            Self::Lpa(options) => partition::lpa(graph, options, run),
            Self::Mapeq(options) => partition::mapeq(graph, options, run),
            Self::DistributedLouvain(options) => {
                distributed::distributed_louvain(graph, options, run)
            }
        }?;
        found.warnings.extend(self.nearly_whole(&found.cover));
        Ok(found)
    }

    /// The warning about a giant community, with the option that helps.
    pub(crate) fn nearly_whole(&self, cover: &Cover) -> Option<String> {
        let (largest, nodes) = (cover.communities().map(<[u32]>::len).max()?, cover.node_count());
        let is_giant = nodes >= GIANT.1 && largest as f64 >= GIANT.0 * nodes as f64;
        if !is_giant || self.exact_count() == Some(1) {
            return None;
        }
        let advice = match self {
            Self::Hierarchy(_) => "a lower --level or a --max-size",
            Self::Glod(_) => "a higher --alpha or a --max-size",
            Self::Representative(_) => "leiden as the --partitioner, or a --max-size,",
            _ if self.exact_count().is_none() && self.clone().set_resolution(1.0) => {
                "a higher --resolution or a --max-size"
            }
            _ => "a --max-size",
        };
        Some(format!("{NEARLY_WHOLE} ({largest} of {nodes} nodes); {advice} gives smaller ones"))
    }
}
