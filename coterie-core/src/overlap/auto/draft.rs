//! A cover on its way to a result: the one form that both models and every scale deliver.

use super::blocks::{Blocks, WeightClasses};
use super::{
    AutoOptions, CLEAR_EVIDENCE, Estimates, affiliation, chance, finish, members,
    no_clear_structure, parts,
};
use crate::community::Figures;
use crate::graph::Csr;
use crate::message::switch;
use crate::overlap::Scale;
use crate::overlap::scale::{overlapping, typical_size};
use crate::partition::Level;
use crate::partition::count::Components;
use crate::{Choice, Detection, Graph, Message, Partition, Result, Run, memory};

/// A component with less than this share of the nodes of a typical coarse community is a stray.
const STRAY_SHARE: f64 = 0.05;

/// Where a cover comes from.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::overlap) enum Source {
    Blocks,
    Affiliation,
    /// The block model of signs and directions.
    Roles,
    /// A partition with overlaps added. [`Scale::Auto`] stands for none of the three scales.
    Partition(Scale),
}

impl Source {
    /// What the figures of an earlier result record, if they do.
    pub(super) fn of_figures(figures: &Figures) -> Option<Self> {
        let scale = figures.get("scale").and_then(|number| Scale::ALL.get(number as usize));
        match figures.get("model")? {
            0.0 => Some(Self::Partition(scale.copied().unwrap_or_default())),
            1.0 => Some(Self::Blocks),
            2.0 => Some(Self::Affiliation),
            _ => None,
        }
    }

    /// The figures `model` and `scale`.
    fn figures(self) -> [f64; 2] {
        match self {
            Self::Partition(scale) => [0.0, f64::from(scale as u8)],
            Self::Blocks => [1.0, 0.0],
            Self::Affiliation => [2.0, 0.0],
            Self::Roles => [3.0, 0.0],
        }
    }
}

impl Estimates {
    /// What the figures of an earlier result record, if they do.
    pub(super) fn of_figures(figures: &Figures) -> Option<Self> {
        let evidence = figures.get("evidence")? * std::f64::consts::LN_2;
        Some(Self { mixing: figures.get("mixing")?, evidence })
    }
}

#[derive(Clone)]
pub(in crate::overlap) struct Draft {
    pub(in crate::overlap) source: Source,
    pub(in crate::overlap) base: Partition,
    /// A row of communities for each node, weighted by strength.
    pub(in crate::overlap) memberships: Csr,
    /// Whether the graph divides better than chance.
    pub(in crate::overlap) is_clear: bool,
    /// Whether description length shows that, and no second test was needed.
    pub(super) has_evidence: bool,
    pub(in crate::overlap) warnings: Vec<Message>,
    /// Once they are known: the affiliation model's if it is the source, else the block model's.
    pub(super) estimates: Option<Estimates>,
    /// The components of which the small ones are together in one remainder.
    pooled: Option<Components>,
}

impl Draft {
    pub(super) fn new(source: Source, base: Partition, memberships: Csr) -> Self {
        let (is_clear, has_evidence, warnings) = (true, true, Vec::new());
        Self {
            source,
            base,
            memberships,
            is_clear,
            has_evidence,
            warnings,
            estimates: None,
            pooled: None,
        }
    }

    /// Puts the small `components` together in one remainder.
    pub(super) fn pool(&mut self, components: Components) {
        self.memberships = finish::with_small_components_pooled(&self.memberships, &components);
        (self.estimates, self.pooled) = (None, Some(components));
    }

    /// Takes another cover of the same graph. A remainder stays as it is.
    pub(super) fn replace(&mut self, base: Partition, memberships: Csr) {
        (self.base, self.memberships, self.estimates) = (base, memberships, None);
        if let Some(components) = self.pooled.take() {
            self.pool(components);
        }
    }

    /// Groups that signs or directions show, with the `evidence` for them.
    pub(super) fn of_roles(
        base: Partition,
        memberships: Csr,
        evidence: f64,
        graph: &Graph,
    ) -> Self {
        let labels = base.labels();
        let is_between = |&(u, v, _): &(u32, u32, f64)| labels[u as usize] != labels[v as usize];
        let mixing =
            graph.rows(false).filter(is_between).count() as f64 / graph.edge_count().max(1) as f64;
        Self {
            estimates: Some(Estimates { mixing, evidence }),
            ..Self::new(Source::Roles, base, memberships)
        }
    }

    pub(super) fn of_partition(
        level: &Level,
        base: Partition,
        scale: Scale,
        run: &Run,
    ) -> Result<Self> {
        let memberships = overlapping(level, &base, run)?;
        Ok(Self::new(Source::Partition(scale), base, memberships))
    }

    pub(super) fn of_affiliation(
        graph: &Graph,
        fit: affiliation::Fit,
        base: Partition,
        memberships: Csr,
        options: &AutoOptions,
        run: &Run,
    ) -> Self {
        let kept = options.drop_background.then(|| finish::without_background(graph, &memberships));
        let estimates =
            Some(fit.estimates_for(&members(kept.as_ref().unwrap_or(&memberships)), run));
        Self { estimates, ..Self::new(Source::Affiliation, base, memberships) }
    }

    /// What `find` makes of each part of the graph, joined. It is given the nodes of the part, unless
    /// that is the whole graph, and returns as many drafts for each.
    pub(super) fn by_parts(
        whole: Blocks,
        parts: &Partition,
        find: impl Fn(Blocks, Option<&[u32]>, &Run) -> Result<Vec<Self>> + Sync,
        run: &Run,
    ) -> Result<Vec<Self>> {
        let mut drafts = if parts.community_count() < 2 {
            find(whole, None, run)?
        } else {
            let found = parts::each(whole.graph, parts, run, |graph, nodes, run| {
                let classes = WeightClasses::new(graph, run);
                find(Blocks { graph, classes: &classes, ..whole }, Some(nodes), run)
            })?;
            let join = |place: usize| {
                let drafts: Vec<_> = found.iter().map(|drafts| &drafts[place]).collect();
                Self::joined(whole, parts, &drafts, run)
            };
            (0..found[0].len()).map(join).collect::<Result<_>>()?
        };
        for draft in drafts.iter_mut().filter(|it| it.source == Source::Partition(Scale::Coarse)) {
            draft.pool_strays(whole.graph, run);
        }
        Ok(drafts)
    }

    /// The source of the whole is that of the largest part with clear structure.
    fn joined(whole: Blocks, parts: &Partition, drafts: &[&Self], run: &Run) -> Result<Self> {
        let lead = drafts.iter().max_by_key(|draft| (draft.is_clear, draft.base.node_count()));
        let lead = lead.expect("there is a part");
        let bases: Vec<_> = drafts.iter().map(|it| it.base.to_cover().memberships().0).collect();
        let base = parts::joined(parts, &bases.iter().collect::<Vec<_>>()).indices;
        let covers: Vec<_> = drafts.iter().map(|draft| &draft.memberships).collect();
        let mut joined =
            Self::new(lead.source, Partition::from_labels(base), parts::joined(parts, &covers));
        joined.is_clear = lead.is_clear || joined.beats_chance(whole, run)?;
        Ok(joined)
    }

    /// Whether the graph divides better than chance, as the evidence for this cover or else the
    /// second test shows.
    pub(super) fn beats_chance(&mut self, blocks: Blocks, run: &Run) -> Result<bool> {
        let estimates =
            *self.estimates.get_or_insert_with(|| blocks.estimates(&self.memberships, run));
        Ok(estimates.evidence > CLEAR_EVIDENCE || chance::beats_chance(blocks.graph, run)?)
    }

    /// Puts the components that are far smaller than a typical community in one remainder.
    fn pool_strays(&mut self, graph: &Graph, run: &Run) {
        let partition = Level::of(graph, run).components(run);
        let smallest = STRAY_SHARE * typical_size(&self.base);
        let sizes = partition.sizes();
        let is_small = memory::collect(sizes.iter().map(|&size| (size as f64) < smallest));
        let small_count = is_small.iter().filter(|&&is_small| is_small).count();
        self.pool(Components { partition, is_small, small_count });
        self.warnings.extend((small_count > 0).then(|| {
            message!(
                "small_components",
                "the components that are too small to be coarse communities ({small_count}) are \
                 together in one remainder, which ",
                switch("drop_background"),
                " leaves out"
            )
        }));
    }

    pub(super) fn into_result(self, blocks: Blocks, options: &AutoOptions, run: &Run) -> Detection {
        let graph = blocks.graph;
        let Self { source, base, mut memberships, is_clear, mut estimates, warnings, .. } = self;
        if options.drop_background {
            memberships = finish::without_background(graph, &memberships);
            estimates = estimates.filter(|_| matches!(source, Source::Affiliation | Source::Roles));
        }
        let estimates = || estimates.unwrap_or_else(|| blocks.estimates(&memberships, run));
        let communities = || {
            let members = members(&memberships);
            let representatives = finish::representatives(graph, &members, run);
            Detection::from_rows(graph.node_count(), &members, &representatives)
        };
        // Each has long steps that one thread must take alone.
        let (Estimates { mixing, evidence }, mut result) =
            run.fitted_to(graph.edge_count()).join(estimates, communities);
        let [model, scale] = source.figures();
        result.cover.measure_shares(graph, run);
        result.base = Some(base);
        result.figures.push("mixing", mixing);
        result.figures.push("evidence", evidence / std::f64::consts::LN_2);
        result.figures.push("clear_structure", f64::from(u8::from(is_clear)));
        result.figures.push("model", model);
        result.figures.push("scale", scale);
        warnings.into_iter().for_each(|warning| result.warn(warning));
        if !is_clear {
            result.warn(no_clear_structure("these communities may be chance"));
        }
        result
    }
}
