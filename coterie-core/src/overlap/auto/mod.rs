//! The default method: it finds out what kind of graph it has, and treats it accordingly.
//!
//! `blocks` and `affiliation` are two statistical models, `misfit` checks a fit against the graph,
//! and `select` picks a model or neither. Without one, [`super::scale`] chooses the communities.

mod affiliation;
mod blocks;
mod chance;
mod finish;
mod math;
pub(super) mod method;
mod resume;
mod select;
mod spectral;
mod steady;

use blocks::{Blocks, WeightClasses};
pub(super) use finish::strongest;
use resume::resume;
use select::select;

use super::scale::{Scales, overlapping};
use crate::graph::Csr;
use crate::method::OptionTable;
use crate::partition::Level;
use crate::partition::count::{Components, check_count};
use crate::{DEFAULT_SEED, Detection, Graph, Partition, Result, Run};

/// Evidence, in nats, that settles that the communities are real: odds of 150 to 1, which Kass and
/// Raftery call very strong.
const CLEAR_EVIDENCE: f64 = 5.0;

pub(super) const NO_CLEAR_STRUCTURE: &str = "found no clear structure: a random graph with the \
    same degrees divides about as well";

/// Options of [`auto`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct AutoOptions {
    /// Scales the number of sweeps, and so the time. More is a little more accurate on noisy
    /// graphs. From 0.01 to 100; default 1.
    pub effort: f64,
    /// Drives the sampler.
    pub seed: u64,
    /// Find about this many times as many communities as the method would by itself. From 0.001 to
    /// 1000; default 1.
    pub resolution: f64,
    /// Find this many communities, besides the small components. Default 0: any number.
    pub communities: usize,
    /// Leave out the nodes that probably belong to no community. Default false.
    pub drop_background: bool,
}

impl Default for AutoOptions {
    fn default() -> Self {
        Self {
            effort: 1.0,
            seed: DEFAULT_SEED,
            resolution: 1.0,
            communities: 0,
            drop_background: false,
        }
    }
}

impl AutoOptions {
    fn check(&self, graph: &Graph) -> Result<()> {
        self.check_ranges()?;
        check_count(self.communities, graph.node_count())
    }
}

/// What a model makes of a cover.
struct Estimates {
    /// The share of the edges that ignore the communities.
    mixing: f64,
    /// The nats that the communities save in describing the graph, after paying for themselves.
    evidence: f64,
}

/// Where a cover comes from.
enum Source<'a> {
    Blocks,
    Affiliation(Box<affiliation::Fit<'a>>),
    Fine,
    Coarse,
}

/// A cover on its way to a result.
struct Draft<'a> {
    source: Source<'a>,
    base: Partition,
    /// A row of communities for each node, weighted by strength.
    memberships: Csr,
}

/// Finds overlapping communities without being told anything about them.
///
/// Every node is in at least one community, unless the background is dropped, and a membership's
/// strength is its probability. The result has representatives, the base partition, and the figures
/// `model` (1 for the block model, 2 for the affiliation model, 0 if neither fits), `mixing`,
/// `evidence` (in bits) and `clear_structure` (1 or 0, and 0 comes with a warning).
pub fn auto(graph: &Graph, options: &AutoOptions, run: &Run) -> Result<Detection> {
    let AutoOptions { effort, seed, resolution, communities, .. } = *options;
    options.check(graph)?;
    run.stage("finding a first partition", 0)?;
    let plain = graph.without_equal_weights();
    let graph = plain.as_ref().unwrap_or(graph);
    let classes = WeightClasses::new(graph, run);
    let blocks = Blocks { graph, classes: &classes, effort, seed };

    let (mut draft, has_evidence) = select(blocks, run)?;
    let mut warnings = Vec::new();
    if communities > 0 || resolution != 1.0 {
        draft = draft.rescaled(blocks, options, &mut warnings, run)?;
    }
    let mut clear = true;
    if !has_evidence {
        blocks.weigh(&mut draft.memberships, run)?;
        run.stage("comparing with chance", 0)?;
        clear = chance::beats_chance(graph, seed, &run.silent())?;
    }

    let mut result = draft.into_result(blocks, options, run);
    result.warnings = warnings;
    if !clear {
        doubt(&mut result);
    }
    Ok(result)
}

/// Marks a result that chance would match.
fn doubt(result: &mut Detection) {
    result.figures.set("clear_structure", 0.0);
    result.warnings.push(format!("{NO_CLEAR_STRUCTURE}, so these communities may be chance"));
}

impl Draft<'_> {
    fn into_result(self, blocks: Blocks, options: &AutoOptions, run: &Run) -> Detection {
        let graph = blocks.graph;
        let Draft { source, base, mut memberships } = self;
        if options.drop_background {
            memberships = finish::without_background(graph, &memberships);
        }
        let estimates = || match source {
            Source::Affiliation(rival) => (2.0, rival.estimates_for(&members(&memberships))),
            Source::Blocks => (1.0, blocks.estimates(&memberships, run)),
            Source::Fine | Source::Coarse => (0.0, blocks.estimates(&memberships, run)),
        };
        let communities = || {
            let members = members(&memberships);
            let representatives = finish::representatives(graph, &members, run);
            Detection::from_rows(graph.node_count(), &members, &representatives)
        };
        // Each has long steps that one thread must take alone.
        let ((model, Estimates { mixing, evidence }), mut result) =
            rayon::join(estimates, communities);
        result.base = Some(base);
        result.figures.push("mixing", mixing);
        result.figures.push("evidence", evidence / std::f64::consts::LN_2);
        result.figures.push("clear_structure", 1.0);
        result.figures.push("model", model);
        result
    }

    fn of_partition(level: &Level, base: Partition, is_fine: bool, run: &Run) -> Result<Self> {
        let source = if is_fine { Source::Fine } else { Source::Coarse };
        Ok(Self { source, memberships: overlapping(level, &base, run)?, base })
    }

    /// A cover with as many communities as `options` ask for, found in the way of this one.
    fn rescaled(
        self,
        blocks: Blocks,
        options: &AutoOptions,
        warnings: &mut Vec<String>,
        run: &Run,
    ) -> Result<Self> {
        let Blocks { graph, seed, .. } = blocks;
        let (level, own) = (Level::of(graph, run), count(&self.memberships));
        let small = |wanted| Components::new(&level, wanted, run).small_count;
        let wanted = match options.communities {
            0 if own == 0 => return Ok(self),
            0 => ((own.saturating_sub(small(own)) as f64 * options.resolution).round() as usize)
                .clamp(1, graph.node_count()),
            wanted => wanted,
        };
        if wanted == own && matches!(self.source, Source::Blocks | Source::Affiliation(_)) {
            return Ok(self);
        }

        run.stage("finding the number of communities", 0)?;
        let is_fine = matches!(self.source, Source::Fine) && 2 * wanted > own;
        let scales = is_fine.then(|| Scales::new(graph, seed, run)).transpose()?;
        let divided = scales.as_ref().map_or(&level, |scales| &scales.similar);
        let mut counted = divided.with_count(wanted, 1e-9..=1e9, run, |resolution| {
            divided.leiden(resolution, seed, run)
        })?;
        let base = counted.levels.pop().expect("there is a level");
        let mut draft = Self::of_partition(&level, base, is_fine, run)?;
        if matches!(self.source, Source::Blocks) {
            let mut fit = blocks.open(Some(draft.base.clone()), run)?;
            let memberships = fit.memberships(run)?;
            // The sampler may empty a community that the graph has no use for.
            if count(&memberships) == draft.base.community_count() && fit.misfit(run).confirms() {
                (draft.source, draft.memberships) = (Source::Blocks, memberships);
            }
        }
        if options.communities > 0 {
            let components = Components::new(&level, wanted, run);
            draft.memberships =
                finish::with_small_components_pooled(&draft.memberships, &components);
            let (found, small) = (count(&draft.memberships), components.small_count);
            warnings.extend(match small > 0 && found == wanted + 1 {
                true => Some(format!(
                    "found {found} communities, not {wanted}: the {small} small components are \
                     together in one more, which --drop-background leaves out"
                )),
                false => components.warning(wanted, found),
            });
        }
        Ok(draft)
    }
}

/// A row of members for each community.
fn members(memberships: &Csr) -> Csr {
    memberships.transposed(memberships.index_bound())
}

/// The number of communities that have a member.
fn count(memberships: &Csr) -> usize {
    members(memberships).offsets.windows(2).filter(|ends| ends[0] < ends[1]).count()
}
