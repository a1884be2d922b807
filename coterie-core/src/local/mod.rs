//! Hermina-Janos local clustering: the community around a few nodes, found without looking at the
//! rest of the graph. The method is Peter Volf's.
//!
//! ```
//! use coterie_core::local::{LocalOptions, Search};
//!
//! // A ring of cliques of five, too large to list: the first node of each joins the next clique's.
//! let mut search = Search::lazy(|node, neighbors| {
//!     let first = node / 5 * 5;
//!     neighbors.extend((first..first + 5).map(|other| (other, 1.0)));
//!     if node == first {
//!         neighbors.extend([5, 999_999_995].map(|step| ((node + step) % 1_000_000_000, 1.0)));
//!     }
//!     Ok(())
//! });
//! let cluster = search.cluster(&[12], &LocalOptions::default())?;
//! assert_eq!(cluster.members(), [10, 11, 12, 13, 14]);
//! # Ok::<(), coterie_core::Error>(())
//! ```

mod definition;
mod engine;
mod neighbors;
mod options;
mod region;
mod top;

use std::ops::ControlFlow;
use std::time::Instant;

use definition::BuiltIn;
pub use definition::{Candidate, Judge, Verdict};
use neighbors::NeighborSource;
pub use options::{Definition, Detail, Engine, LocalOptions};
#[doc(hidden)]
pub use top::neighbours;
pub use top::{Nearby, top};

use crate::community::{Cluster, NEARLY_ALL, giant, is_giant};
use crate::message::{option, texts};
use crate::run::REPORT_INTERVAL;
use crate::{Error, Graph, Message, Progress, Result, Run, memory};

const STAGE: &str = "growing clusters";

/// Answers queries one after another on the calling thread, where its callbacks run too.
pub struct Search<'a> {
    network: NeighborSource<'a>,
    judge: Option<Box<dyn Judge + 'a>>,
    observer: Option<Box<dyn FnMut(Progress) -> ControlFlow<()> + 'a>>,
}

impl<'a> Search<'a> {
    /// A search of `graph`, read as undirected. It costs nothing to make.
    pub fn new(graph: &'a Graph) -> Self {
        Self { network: NeighborSource::Graph(graph), judge: None, observer: None }
    }

    /// A search of an undirected graph that is known only through `neighbors`, which appends a
    /// node's neighbours, each with the weight of its edge, to an empty list.
    ///
    /// Each node is asked for at most once in the life of the search. Repeated neighbours are
    /// summed; the node itself and a weight of 0 are no edge.
    pub fn lazy(neighbors: impl FnMut(u32, &mut Vec<(u32, f64)>) -> Result<()> + 'a) -> Self {
        Self { network: NeighborSource::lazy(Box::new(neighbors)), judge: None, observer: None }
    }

    /// The graph, unless it is behind a callback.
    #[doc(hidden)]
    pub fn graph(&self) -> Option<&'a Graph> {
        self.network.graph()
    }

    /// Puts `judge` in the place of the definition that the options name.
    pub fn judge(mut self, judge: impl Judge + 'a) -> Self {
        self.judge = Some(Box::new(judge));
        self
    }

    /// Calls `observer` when a call starts and then every 50 ms. Returning `Break` cancels it.
    pub fn progress(mut self, observer: impl FnMut(Progress) -> ControlFlow<()> + 'a) -> Self {
        self.observer = Some(Box::new(observer));
        self
    }

    /// The cluster around `sources`. Each iteration is linear in the edges of its members so far.
    pub fn cluster(&mut self, sources: &[u32], options: &LocalOptions) -> Result<Cluster> {
        Ok(self.clusters(&[sources], options)?.remove(0))
    }

    /// The cluster around each list of sources. [`clusters`] does the same in parallel.
    pub fn clusters(
        &mut self,
        queries: &[impl AsRef<[u32]>],
        options: &LocalOptions,
    ) -> Result<Vec<Cluster>> {
        let Self { network, judge, observer } = self;
        validate(network.graph(), queries, options)?;
        let mut reported: Option<Instant> = None;
        memory::catch(|| {
            let mut found = memory::with_capacity(queries.len());
            for (done, sources) in queries.iter().map(AsRef::as_ref).enumerate() {
                let check = || {
                    let Some(observer) = observer else { return Ok(()) };
                    if reported.is_some_and(|then| then.elapsed() < REPORT_INTERVAL) {
                        return Ok(());
                    }
                    let answer = observer(Progress { stage: STAGE, done, total: queries.len() });
                    reported = Some(Instant::now());
                    answer.continue_value().ok_or(Error::Cancelled)
                };
                found.push(match judge {
                    Some(judge) => engine::search(network, &mut **judge, sources, options, check)?,
                    None => {
                        let mut judge = BuiltIn::new(options, network.graph())?;
                        engine::search(network, &mut judge, sources, options, check)?
                    }
                });
            }
            Ok(found)
        })
    }
}

/// The cluster around each list of sources, in parallel. For one query, [`Search`] is faster.
pub fn clusters(
    graph: &Graph,
    queries: &[impl AsRef<[u32]> + Sync],
    options: &LocalOptions,
    run: &Run,
) -> Result<Vec<Cluster>> {
    validate(Some(graph), queries, options)?;
    let judge = BuiltIn::new(options, Some(graph))?;
    run.stage(STAGE, queries.len())?;
    run.try_map(queries.len(), |query| {
        run.advance(1)?;
        let network = &mut NeighborSource::Graph(graph);
        engine::search(network, &mut { judge }, queries[query].as_ref(), options, || run.check())
    })
}

/// What the user should know before trusting clusters that were found in `graph` with `options`.
pub fn warnings(graph: &Graph, found: &[Cluster], options: &LocalOptions) -> Vec<String> {
    texts(&messages(graph, found, options))
}

/// The same [`warnings`] as data.
pub fn messages(graph: &Graph, found: &[Cluster], options: &LocalOptions) -> Vec<Message> {
    let count = graph.node_count();
    let sizes = found.iter().map(|cluster| (cluster.members().len(), cluster.sources().len()));
    let grown =
        sizes.filter(|&(size, sources)| size > sources && is_giant([size, count], NEARLY_ALL));
    let subject = match found.len() {
        1 => "the cluster holds".into(),
        all => format!("{} of the {all} clusters hold", grown.clone().count()),
    };
    let (coefficient, lower) = (option("coefficient"), (options.coefficient * 750.0).round() / 1e3);
    let remedy = match options.engine {
        Engine::Hierarchical => message!("", "a lower ", option("min_size"), " or ", coefficient),
        _ => message!("", "a lower ", coefficient, ", such as {lower},"),
    };
    let warn = |(largest, _)| giant(&subject, [largest, count], NEARLY_ALL, &remedy);
    Vec::from_iter(grown.max().and_then(warn))
}

fn validate(
    graph: Option<&Graph>,
    queries: &[impl AsRef<[u32]>],
    options: &LocalOptions,
) -> Result<()> {
    options.validate()?;
    graph.map_or(Ok(()), |graph| graph.check_plain("a local search")).map_err(Error::plain)?;
    let node_count = graph.map_or(u64::MAX, |graph| graph.node_count() as u64);
    for (index, sources) in queries.iter().map(AsRef::as_ref).enumerate() {
        let problem = match sources.iter().find(|&&node| u64::from(node) >= node_count) {
            Some(node) => format!("holds node {node}, but there are only {node_count} nodes"),
            None if sources.is_empty() => "is empty".into(),
            None => continue,
        };
        let query = if queries.len() > 1 { format!("query {index} ") } else { String::new() };
        return Err(Error::argument("sources", query + &problem));
    }
    Ok(())
}
