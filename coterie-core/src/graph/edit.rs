//! A new graph from an old one and its changes, whose nodes are matched by id.

use super::changes::Changes;
use super::derive::Derived;
use super::{EdgeList, Graph, Names, NodeId};
use crate::{Error, Result, Run, memory, sort};

impl Names {
    /// What [`Names::nodes_in`] gives for an id that is not there.
    pub(crate) const ABSENT: u32 = u32::MAX;

    /// For each of these ids, its node among `other`, by whose rule spellings of a number match.
    #[doc(hidden)]
    pub fn nodes_in(&self, other: &Self) -> Vec<u32> {
        // Both are in the order of their ids, so the next id is usually that of the next node.
        let mut next = 0;
        memory::collect((0..self.len() as u32).map(|node| {
            let found = match self.id(node) {
                id if (next as usize) < other.len() && other.id(next) == id => Some(next),
                NodeId::Integer(id) => other.find_integer(id),
                NodeId::Text(id) => other.find(id),
            };
            next = found.map_or(next, |found| found + 1);
            found.unwrap_or(Self::ABSENT)
        }))
    }

    /// These ids and those of `more`.
    pub(super) fn with(&self, more: &Self) -> Result<Self> {
        let ids = || [self, more].into_iter().flat_map(|n| (0..n.len() as u32).map(|v| n.id(v)));
        if !more.nodes_in(self).contains(&Self::ABSENT) {
            return Ok(self.clone());
        }
        let integer = |id| if let NodeId::Integer(id) = id { Some(id) } else { None };
        let is_literal = self.is_literal();
        let (names, _) = if self.are_integers() && more.are_integers() && !is_literal {
            Self::from_integers(&memory::collect(ids().filter_map(integer)))?
        } else {
            let texts = memory::collect(ids().map(|id| id.to_string()));
            Self::from_strings(&memory::collect(texts.iter().map(String::as_str)), is_literal)?
        };
        Ok(names.typed_as_text(self.are_text()))
    }
}

impl Graph {
    /// This graph without the edges of `removed`, and then with the nodes and edges of `added`.
    ///
    /// Nodes are matched by id, so new ones can change the indices of the old. An added edge that
    /// is there already gets the new weight. A node stays when its last edge goes. It fails if an
    /// edge to be removed is not there. Changes to a directed graph must be directed too.
    /// The [options](Graph::options) of this graph decide what the two arcs of an edge weigh
    /// together, and which edges are too light.
    ///
    /// The new graph knows its changes, so that an [`update`](crate::dynamic::update) of this graph's
    /// result works only near them.
    pub fn edited(&self, added: Option<&Self>, removed: Option<&Self>, run: &Run) -> Result<Self> {
        let mut all = [Some(self), added, removed].into_iter().flatten();
        run.reported(all.try_for_each(|graph| graph.check_plain("editing")))?;
        let directed = self.is_directed();
        for (name, changes) in [("added", added), ("removed", removed)] {
            if directed && changes.is_some_and(|changes| !changes.is_directed()) {
                return Err(Error::argument(name, "must be directed, as the graph is"));
            }
        }
        let names =
            added.map_or_else(|| Ok(self.names.clone()), |more| self.names.with(&more.names))?;
        let key = |u: u32, v: u32| if directed || u <= v { [u, v] } else { [v, u] };
        let own = self.names.nodes_in(&names);
        let (mut edges, mut dropped) = (EdgeList::with_capacity(self.edge_count()), Vec::new());
        if let Some(removed) = removed {
            let nodes = removed.names.nodes_in(&self.names);
            for (u, v, _) in removed.rows(directed) {
                let (first, second) = (nodes[u as usize], nodes[v as usize]);
                if first.max(second) == Names::ABSENT || !self.has_row(first, second) {
                    let (u, v) = (removed.names.id(u), removed.names.id(v));
                    return Err(Error::Input(format!("the graph has no edge {u} {v} to remove")));
                }
                memory::push(&mut dropped, key(own[first as usize], own[second as usize]));
            }
        }
        if let Some(added) = added {
            let nodes = added.names.nodes_in(&names);
            for (u, v, weight) in added.rows(directed) {
                let [u, v] = key(nodes[u as usize], nodes[v as usize]);
                edges.push(u, v, weight);
                memory::push(&mut dropped, [u, v]);
            }
        }
        sort::all(&mut dropped);
        let mut is_touched = memory::filled(names.len(), false);
        dropped.as_flattened().iter().for_each(|&node| is_touched[node as usize] = true);
        for (u, v, weight) in self.rows(directed) {
            let pair @ [u, v] = key(own[u as usize], own[v as usize]);
            if !(is_touched[u as usize] && is_touched[v as usize])
                || dropped.binary_search(&pair).is_err()
            {
                edges.push(u, v, weight);
            }
        }
        let mut edited = self.derive(names, Derived::Rows(edges, run))?;
        let changes = Changes::between(&self.names, self.all_edges(), &edited);
        edited.edit = changes.map(|changes| (self.instance, changes));
        Ok(edited)
    }

    /// Each arc if `directed`, else each edge once, self-loops included.
    pub(crate) fn rows(&self, directed: bool) -> impl Iterator<Item = (u32, u32, f64)> {
        let arcs = self.arcs().filter(|_| directed).map(|[outgoing, _]| outgoing);
        let links = self.nodes().flat_map(move |u| {
            let row = arcs.unwrap_or(&self.adjacency).entries(u as usize);
            row.filter(move |&(v, _)| arcs.is_some() || v > u).map(move |(v, w)| (u, v, w))
        });
        let loops = self.self_loops.iter().filter(move |_| arcs.is_none());
        links.chain(loops.map(|&(node, weight)| (node, node, weight)))
    }

    fn has_row(&self, u: u32, v: u32) -> bool {
        match self.arcs() {
            Some([outgoing, _]) => outgoing.row(u as usize).binary_search(&v).is_ok(),
            None if u == v => self.self_loops.binary_search_by_key(&u, |own| own.0).is_ok(),
            None => self.neighbors(u).binary_search(&v).is_ok(),
        }
    }
}
