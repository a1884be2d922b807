//! What a method tells the table about itself.

use super::{Method, OptionInfo, OptionTable, Settings, Value};
use crate::community::{Origin, giant};
use crate::graph::GraphKind;
use crate::message::option;
use crate::partition::resume::Earlier;
use crate::{Cover, Detection, Graph, Message, Result, Run};

/// A method warns of a community with this share of the nodes.
const GIANT_SHARE: f64 = 0.9;

/// A row of the table of methods.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct MethodInfo {
    /// What every interface calls it.
    pub name: &'static str,
    /// What it finds, in one line.
    pub help: &'static str,
    /// The graphs that it takes.
    pub graphs: &'static [GraphKind],
    /// Whether it puts each node in exactly one community.
    pub is_disjoint: bool,
    /// Whether it can update an earlier result.
    pub can_update: bool,
    /// An option and the choice that the name stands for, where two names share their options.
    pub(super) preset: Option<(&'static str, &'static str)>,
    defaults: fn() -> Method,
}

impl PartialEq for MethodInfo {
    fn eq(&self, other: &Self) -> bool {
        (self.name, self.help) == (other.name, other.help)
    }
}

impl MethodInfo {
    /// The row of a method that may put a node in several communities.
    pub(crate) const fn overlapping<T: Algorithm>(name: &'static str, help: &'static str) -> Self {
        Self {
            name,
            help,
            graphs: &[GraphKind::Undirected],
            is_disjoint: false,
            can_update: T::UPDATE.is_some(),
            preset: None,
            defaults: || T::default().into(),
        }
    }

    /// The row of a method that finds a partition.
    pub(crate) const fn disjoint<T: Algorithm>(name: &'static str, help: &'static str) -> Self {
        Self { is_disjoint: true, ..Self::overlapping::<T>(name, help) }
    }

    /// The same row for a method that takes these kinds of graph, and their combinations.
    pub(crate) const fn taking(self, graphs: &'static [GraphKind]) -> Self {
        Self { graphs, ..self }
    }

    pub(crate) const fn with(self, option: &'static str, choice: &'static str) -> Self {
        Self { preset: Some((option, choice)), ..self }
    }

    /// The method with its default options.
    pub fn method(&self) -> Method {
        let mut method = (self.defaults)();
        if let Some((option, choice)) = self.preset {
            method.offer(option, choice.into());
        }
        method
    }

    /// Its own options. Every method also takes [`Settings::common`].
    pub fn options(&self) -> Vec<OptionInfo> {
        let mut all: Vec<OptionInfo> = Vec::new();
        for form in Method::forms(self.name) {
            for option in form.method().table().described() {
                if all.iter().all(|known| known.name != option.name) {
                    all.push(option);
                }
            }
        }
        all
    }

    /// Its own options, and then the common ones that it lacks.
    pub fn all_options(&self) -> Vec<OptionInfo> {
        let mut all = self.options();
        let mut common = Settings::common();
        common.retain(|option| all.iter().all(|own| own.name != option.name));
        all.extend(common);
        all
    }
}

/// What an update starts from.
#[derive(Clone, Copy)]
pub struct Start<'a> {
    /// The earlier memberships, carried over to the present nodes.
    pub(crate) earlier: Earlier<'a>,
    /// The same for all branches, if the earlier result has a tree.
    pub(crate) branches: &'a crate::graph::Csr,
    /// The earlier result, for its figures.
    pub(crate) previous: &'a Detection,
}

type Update<T> = fn(&T, &Graph, Start, &Run) -> Result<Detection>;

/// A method, implemented on its options.
pub trait Algorithm: OptionTable + Default + Into<Method> {
    /// Its row in the table, or one for each of its names.
    const ROWS: &'static [MethodInfo];

    /// How it updates an earlier result, if it can.
    const UPDATE: Option<Update<Self>> = None;

    /// Whether that update keeps to the surroundings of the changes, where it is told of them.
    const UPDATES_NEARBY: bool = false;

    /// The method itself.
    fn find(&self, graph: &Graph, run: &Run) -> Result<Detection>;

    /// [`Algorithm::find`], with a warning if one community holds nearly all nodes.
    fn detect(&self, graph: &Graph, run: &Run) -> Result<Detection> {
        run.reported(graph.check_kinds(Self::ROWS[0].name, Self::ROWS[0].graphs))?;
        let mut found = self.find(graph, run)?;
        found.warn_of(self.giant(&found.cover));
        if Self::UPDATES_NEARBY {
            found.origin = Origin::of(graph, self.digest());
        }
        Ok(found)
    }

    /// Whether it picks some groups, rather than finding a place for every node.
    fn leaves_nodes_out(&self) -> bool {
        false
    }

    /// For a method whose option `communities` only chooses among results that it has anyway: sets
    /// that, and tells whether there are several results with the present options.
    fn hint_count(&mut self, _count: usize) -> Option<bool> {
        None
    }

    /// The number of communities that it aims for, if any.
    fn exact_count(&self) -> Option<usize> {
        match self.get("communities") {
            Some(Value::Integer(count @ 1..)) => Some(count as usize),
            _ => None,
        }
    }

    /// Fixes what must not differ between `graph` and a resample of it.
    fn prepare_rerun(&mut self, _graph: &Graph) {}

    /// The start of "... gives smaller ones", without the limit on size that every method has.
    fn advice(&self) -> Option<Message> {
        let has_effect = self.exact_count().is_none() && self.get("resolution").is_some();
        has_effect.then(|| message!("", "a higher ", option("resolution"), " or "))
    }

    /// The warning about a giant community, with the options that help.
    fn giant(&self, cover: &Cover) -> Option<Message> {
        let largest = cover.communities().map(<[u32]>::len).max()?;
        let advice = message!("", self.advice(), "a ", option("max_size"));
        giant("one community holds", [largest, cover.node_count()], GIANT_SHARE, &advice)
            .filter(|_| self.exact_count() != Some(1))
    }
}
