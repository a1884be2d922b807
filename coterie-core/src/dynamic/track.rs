//! The communities of a series of graphs.

use std::sync::Arc;

use super::carried::Carried;
use super::events::{Event, events};
use super::known::{Known, is_alike, record_origin};
use super::numbering::numbered;
use super::update::{UpdateOptions, checked_fixed, continued, limited};
use crate::error::require_within;
use crate::graph::changes::Changes;
use crate::graph::{Csr, Names};
use crate::{Cover, Detection, Graph, Method, Result, Run, memory};

/// Options of a [`Track`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TrackOptions {
    /// Growth and shrinkage are events from this share of the size at the last event. Default 0.2.
    pub min_change: f64,
}

impl Default for TrackOptions {
    fn default() -> Self {
        Self { min_change: 0.2 }
    }
}

/// The communities of one graph of a series.
#[derive(Debug)]
#[non_exhaustive]
pub struct Step {
    /// What tables and pictures call it, such as a date.
    pub name: String,
    /// The ids of the graph's nodes.
    pub names: Names,
    /// Its communities, under [numbers](Detection::numbers) that hold throughout the series.
    pub found: Detection,
    /// What has happened since the step before. The first has no events.
    pub events: Vec<Event>,
    /// The size of each community at its last event.
    baselines: Vec<usize>,
}

impl Step {
    fn first(name: &str, names: Names, mut found: Detection) -> Self {
        let baselines = memory::collect(found.cover.communities().map(<[u32]>::len));
        found.set_numbers(found.numbers().into_iter(), found.next_number());
        Self { name: memory::text(name), names, found, events: Vec::new(), baselines }
    }
}

type KeptEdges = (Csr, Vec<(u32, f64)>);

/// The communities of a series of graphs, and what happened to them. It keeps only the last graph's
/// edges, and its clones share those and their steps.
#[derive(Clone, Debug)]
pub struct Track {
    min_change: f64,
    steps: Vec<Arc<Step>>,
    /// The step that the next continues: the last, leaving out those without an edge.
    last: Option<Arc<Step>>,
    /// Its graph's edges and self-loops, unless the step was given and not found here.
    edges: Option<Arc<KeptEdges>>,
}

impl Track {
    /// No steps yet.
    pub fn new(options: &TrackOptions) -> Result<Self> {
        require_within("min_change", options.min_change, 0.0..=1e6)?;
        Ok(Self { min_change: options.min_change, steps: Vec::new(), last: None, edges: None })
    }

    /// Starts with an earlier result over the nodes of `names`, as a step called `previous`.
    pub fn resume(names: Names, previous: Detection, options: &TrackOptions) -> Result<Self> {
        previous.cover.check_nodes("previous", names.len())?;
        let steps = vec![Arc::new(Step::first("previous", names, previous))];
        Ok(Self { last: steps.last().cloned(), steps, ..Self::new(options)? })
    }

    /// The steps so far.
    pub fn steps(&self) -> &[Arc<Step>] {
        &self.steps
    }

    /// The events of all steps.
    pub fn events(&self) -> impl Iterator<Item = &Event> + Clone {
        self.steps.iter().flat_map(|step| &step.events)
    }

    /// Adds the next graph, with the [`update`](super::update()) of the last step's communities by
    /// `method`. Of the fixed nodes, those that had no community there are free.
    ///
    /// The first graph is searched afresh. So is one that has nothing to do with the graph before
    /// it, and its result has a warning. After [`Track::resume`], such a graph is an error.
    ///
    /// A graph without an edge gets no communities, no events and a warning, and the next graph
    /// continues the one before it.
    pub fn advance(
        &mut self,
        name: &str,
        graph: &Graph,
        method: &Method,
        options: &UpdateOptions,
        run: &Run,
    ) -> Result<&Step> {
        method.check_can_update()?;
        run.reported(graph.check_plain("a track"))?;

        // A step may have too few nodes for what is asked of all.
        let (mut method, mut sizes, nodes) =
            (method.sized(options.sizes), options.sizes, graph.node_count());
        sizes.check(usize::MAX)?;
        if graph.edge_count() == 0 && graph.self_loops().is_empty() {
            let mut found = Detection::plain(Cover::empty(nodes));
            let next = self.last.as_ref().map_or(0, |last| last.found.next_number());
            found.set_numbers(std::iter::empty(), next);
            found.warn(message!(
                "empty_step",
                "there are no edges, so the communities are carried over to the next step"
            ));
            return Ok(self.push(Step::first(name, graph.names().clone(), found), None));
        }
        sizes.min_size = sizes.min_size.min(nodes);
        if let Some(count) = method.exact_count() {
            method.request_communities(count.min(nodes));
        }
        let fresh = || {
            let mut found = limited(graph, &method, method.detect(graph, run)?, sizes, run)?;
            record_origin(&mut found, graph, &method, &UpdateOptions { fixed: Vec::new(), sizes });
            Result::Ok(found)
        };
        let Some(last) = &self.last else {
            return Ok(self.push(Step::first(name, graph.names().clone(), fresh()?), Some(graph)));
        };

        let carried = Carried::new(&last.names, &last.found, graph.names())?;
        let is_new = |node: usize| node < nodes && carried.memberships.row(node).is_empty();
        let fixed = options.fixed.iter().copied().filter(|&node| !is_new(node as usize));
        let options = UpdateOptions { fixed: memory::collect(fixed), sizes };
        let edges = self.edges.as_ref().filter(|_| is_alike(graph, &last.found, &method, &options));
        let changes = edges.and_then(|it| Changes::between(&last.names, (&it.0, &it.1), graph));
        let known = changes.as_ref().map(|changes| Known { changes, is_recorded: true });
        let known = known.or_else(|| Known::of(graph, &last.found, &method, &options));
        let is_related = known.is_some_and(|known| known.is_recorded);
        if !is_related && self.edges.is_none() {
            carried.check_related(graph)?;
        }
        let found = match if is_related { None } else { carried.unrelated(graph) } {
            None => continued(graph, &method, (&last.found, &carried, known), &options, run)?,
            Some(reason) => {
                let fixed = checked_fixed(graph, &method, &carried, &options.fixed, run)?;
                let mut found = numbered(graph, fresh()?, &last.found, &carried, &fixed, run)?;
                found.warn(message!(
                    "searched_afresh",
                    "searched afresh, since the last step has nothing to do with this one: {reason}"
                ));
                found
            }
        };
        let before = (&last.found, &last.baselines[..]);
        let (events, baselines) =
            events(self.steps.len(), before, &found, &carried, self.min_change, run);
        let (name, names) = (memory::text(name), graph.names().clone());
        Ok(self.push(Step { name, names, found, events, baselines }, Some(graph)))
    }

    /// With its `graph`, the step is the one that the next continues.
    fn push(&mut self, step: Step, graph: Option<&Graph>) -> &Step {
        let copy = |(links, loops): (&Csr, &[_])| Arc::new((links.clone(), memory::copied(loops)));
        let edges = graph.map(|graph| copy(graph.all_edges()));
        memory::push(&mut self.steps, Arc::new(step));
        if edges.is_some() {
            (self.last, self.edges) = (self.steps.last().cloned(), edges);
        }
        &self.steps[self.steps.len() - 1]
    }
}
