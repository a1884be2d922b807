//! The default method: it finds out what kind of graph it has, and treats it accordingly.
//!
//! `parts` sets heavy components apart. For each, `models` fits two statistical models, `blocks` and
//! `affiliation`, and `select` falls back on [`super::scale`] where neither holds, or where `triangles`
//! and `chance` find nothing to model. All deliver a `draft`.
//! `kinds` puts a graph with sides, signs, directions or layers through the same steps, and
//! `attributed` one whose nodes have attributes.

mod activity;
mod affiliation;
mod attributed;
mod blocks;
mod chance;
mod count;
mod draft;
mod finish;
mod kinds;
mod math;
pub(super) mod method;
mod models;
mod parts;
mod resume;
mod select;
mod spectral;
mod steady;
mod triangles;

use blocks::{Blocks, WeightClasses};
pub(super) use draft::{Draft, Source};
pub(super) use finish::base;
pub(super) use parts::{balanced, parts};
use resume::resume;

use super::Scale;
use super::scale::Scales;
use crate::graph::cosines::Cosines;
use crate::graph::{Csr, GraphKind};
use crate::method::OptionTable;
use crate::partition::count::check_count;
use crate::{DEFAULT_SEED, Detection, Graph, Message, Partition, Result, Run};

/// Evidence, in nats, that settles that the communities are real: odds of 150 to 1, which Kass and
/// Raftery call very strong.
const CLEAR_EVIDENCE: f64 = 5.0;

/// Options of [`auto`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct AutoOptions {
    /// Scales the number of sweeps, and so the time. More is a little more accurate on noisy
    /// graphs. From 0.01 to 100; default 1.
    pub effort: f64,
    /// Drives the fits of the models, and the search for a number of communities.
    pub seed: u64,
    /// Find about this many times as many communities as the method would by itself. From 0.001 to
    /// 1000; default 1.
    pub resolution: f64,
    /// Find this many communities, besides the small components. Default 0: any number.
    pub communities: usize,
    /// Leave out the nodes that probably belong to no community. Default false.
    pub drop_background: bool,
    /// How large the communities are. By default those of a model that fits, or else fine or medium.
    pub scale: Scale,
}

impl Default for AutoOptions {
    fn default() -> Self {
        Self {
            effort: 1.0,
            seed: DEFAULT_SEED,
            resolution: 1.0,
            communities: 0,
            drop_background: false,
            scale: Scale::Auto,
        }
    }
}

impl AutoOptions {
    fn check(&self, graph: &Graph) -> Result<()> {
        self.check_ranges()?;
        check_count(self.communities, graph.node_count())
    }

    fn blocks<'a>(&self, graph: &'a Graph, classes: &'a WeightClasses) -> Blocks<'a> {
        Blocks { graph, classes, effort: self.effort, seed: self.seed }
    }
}

/// What a model makes of a cover.
#[derive(Clone, Copy)]
struct Estimates {
    /// The share of the edges that ignore the communities.
    mixing: f64,
    /// The nats that the communities save in describing the graph, after paying for themselves.
    evidence: f64,
}

/// Finds overlapping communities without being told anything about them.
///
/// Every node is in at least one community, unless the background is dropped, and a membership's
/// strength is its probability. The result has representatives, the base partition, and the figures
/// `model` (1 for the block model, 2 for the affiliation model, 0 for neither), `scale` (1 for fine,
/// 2 for medium, 3 for coarse, 0 for none of them), `mixing`, `evidence` (in bits) and
/// `clear_structure` (1 or 0, and 0 comes with a warning). A graph with
/// [attributes](Graph::attributes) adds `attribute_trust`, from 0 to 1.
pub fn auto(graph: &Graph, options: &AutoOptions, run: &Run) -> Result<Detection> {
    options.check(graph)?;
    run.stage("finding a first partition", 0)?;
    if !graph.is(GraphKind::Undirected) {
        return run.reported(kinds::auto(graph, options, run));
    } else if graph.is(GraphKind::Attributed) {
        return attributed::auto(graph, options, run);
    }
    let plain = graph.without_equal_weights();
    let graph = plain.as_ref().unwrap_or(graph);
    let classes = WeightClasses::new(graph, run);
    let blocks = options.blocks(graph, &classes);
    Ok(found(blocks, options, Scale::Auto, run)?.into_result(blocks, options, run))
}

/// The cover of a plain graph, at the scale or with the count that `options` ask for. If they ask for
/// neither and no model fits, it is at the `fallback` scale.
fn found(blocks: Blocks, options: &AutoOptions, fallback: Scale, run: &Run) -> Result<Draft> {
    let parts = parts(blocks.graph, run);
    let mut draft =
        drafts(blocks, (&parts, None), options, (&[options.scale], fallback), run)?.remove(0);
    if options.communities > 0 || options.resolution != 1.0 {
        draft = count::with_count(draft, blocks, &parts, options, run)?;
    }
    Ok(draft)
}

/// The cover that [`auto`] finds at each value of [`Scale`], with no work done twice.
pub(super) fn at_every_scale(
    graph: &Graph,
    (parts, cosines): (&Partition, Option<&Cosines>),
    options: &AutoOptions,
    run: &Run,
) -> Result<Vec<Draft>> {
    options.check(graph)?;
    let classes = WeightClasses::new(graph, run);
    drafts(
        options.blocks(graph, &classes),
        (parts, cosines),
        options,
        (<Scale as crate::Choice>::ALL, Scale::Auto),
        run,
    )
}

fn drafts(
    blocks: Blocks,
    (parts, cosines): (&Partition, Option<&Cosines>),
    options: &AutoOptions,
    wanted: (&[Scale], Scale),
    run: &Run,
) -> Result<Vec<Draft>> {
    let find = |part: Blocks, nodes: Option<&[u32]>, run: &Run| {
        let scales = Scales::new(part.graph).knowing(cosines.filter(|_| nodes.is_none()));
        select::select(part, &scales, options, wanted, blocks.graph.node_count(), run)
    };
    Draft::by_parts(blocks, parts, find, run)
}

/// The warning for a graph that chance would match, and what follows from that.
pub(super) fn no_clear_structure(consequence: &str) -> Message {
    message!(
        "no_clear_structure",
        "found no clear structure: a random graph with the same degrees divides about as well, so \
         {consequence}"
    )
}

/// A row of members for each community.
pub(super) fn members(memberships: &Csr) -> Csr {
    memberships.transposed(memberships.index_bound())
}
