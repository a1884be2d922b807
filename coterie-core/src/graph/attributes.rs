//! What is known of the nodes besides their edges: a sparse table that goes with a graph.

use std::sync::Arc;

use super::csr::{Slots, split_rows};
use super::derive::Derived;
use super::{Csr, EdgeList, Graph, GraphKind, Names, NodeId};
use crate::message::option;
use crate::{Error, Result, Run, memory, sort};

const NODES_PER_PART: usize = 1024;

choice! {
    /// What the values of an attribute are.
    pub enum AttributeKind {
        /// A word, a tag or one value of a category, which a node has or lacks.
        Flag = "flag",
        /// A count or a weight, which is 0 for a node that has no value.
        Amount = "amount",
        /// A measurement, which is unknown for a node that has no value.
        Number = "number",
    }
}

/// A column of [`Attributes`].
#[derive(Clone, Debug, PartialEq)]
pub struct Attribute {
    /// Such as `age`, or `team=Sales` for one value of a category.
    pub name: String,
    /// What its values are.
    pub kind: AttributeKind,
}

/// The attributes of the nodes of a graph.
#[derive(Debug, PartialEq)]
pub struct Attributes {
    all: Vec<Attribute>,
    /// A row of ascending attributes for each node. Only a number can be 0 or negative.
    rows: Csr,
    /// If the attributes brought further nodes, the present index of each of the graph's own.
    own_nodes: Option<Vec<u32>>,
}

impl Attributes {
    /// Every attribute, in the byte order of their names.
    pub fn all(&self) -> &[Attribute] {
        &self.all
    }

    /// The positions in [`Attributes::all`] for which `node` has a value, each with that value.
    /// Panics if there is no such node.
    pub fn of(&self, node: u32) -> impl ExactSizeIterator<Item = (u32, f64)> + Clone {
        self.rows.entries(node as usize)
    }

    #[doc(hidden)]
    pub fn rows(&self) -> &Csr {
        &self.rows
    }

    /// A row of ascending nodes for each attribute.
    #[doc(hidden)]
    pub fn columns(&self) -> Csr {
        self.rows.transposed(self.all.len())
    }

    pub(crate) fn own_nodes(&self) -> Option<&[u32]> {
        self.own_nodes.as_deref()
    }
}

impl Graph {
    /// The attributes of its nodes, if it has any.
    pub fn attributes(&self) -> Option<&Attributes> {
        self.attributes.as_deref()
    }

    /// This graph with attributes in place of any that it had, and with those of `ids` that it lacks.
    ///
    /// An entry runs from a position in `ids` to one in `all`, and weighs its value. Repeated
    /// amounts are summed, and repeated numbers averaged. Amounts that are all 1 become flags.
    #[doc(hidden)]
    pub fn with_attributes(
        &self,
        ids: &[NodeId],
        all: &[Attribute],
        entries: &EdgeList,
        run: &Run,
    ) -> Result<Self> {
        self.check_kinds(option("attributes"), &[GraphKind::Undirected, GraphKind::Attributed])?;
        run.stage("joining the attributes to the graph", 0)?;
        let find = |id: &NodeId| match *id {
            NodeId::Integer(id) => self.names.find_integer(id),
            NodeId::Text(id) => self.names.find(id),
        };
        let mut nodes = memory::collect(ids.iter().map(|id| find(id).unwrap_or(Names::ABSENT)));
        let strangers = memory::collect((0..ids.len()).filter(|&id| nodes[id] == Names::ABSENT));
        let texts = memory::collect(strangers.iter().map(|&id| ids[id].to_string()));
        if let Some(first) = texts.first().filter(|_| texts.len() == ids.len()) {
            let first: String = first.chars().take(60).collect();
            let problem =
                message!("unknown_nodes", "no id, such as {first:?}, is a node of the graph");
            return Err(Error::explained(Error::Input, problem));
        }
        let (more, places) = Names::from_literal_text(&texts)?;
        let names = self.names.with(&more)?;
        let (own, added) = (self.names.nodes_in(&names), more.nodes_in(&names));
        nodes.iter_mut().filter(|it| **it != Names::ABSENT).for_each(|it| *it = own[*it as usize]);
        for (id, place) in strangers.into_iter().zip(places) {
            nodes[id] = added[place as usize];
        }

        let mut order = memory::collect(0..all.len());
        sort::by_key(&mut order, |&attribute| &all[attribute].name);
        let mut columns = memory::filled(all.len(), 0);
        (0..).zip(&order).for_each(|(column, &attribute)| columns[attribute] = column);
        let mut all = memory::collect(order.into_iter().map(|attribute| all[attribute].clone()));
        let (rows, repeats) = merged_rows(entries, [&nodes, &columns], names.len(), &all, run)?;
        settle_flags(&mut all, &rows);

        let (count, mut edges) = (names.len(), EdgeList::with_capacity(self.edge_count()));
        for (u, v, weight) in self.rows(self.is_directed()) {
            edges.push(own[u as usize], own[v as usize], weight);
        }
        let mut graph = self.derive(names, Derived::Rows(edges, run))?;
        let (added, bare) =
            (count - own.len(), rows.offsets.windows(2).filter(|it| it[0] == it[1]));
        let bare = bare.count();
        graph.notes = Default::default();
        if let Some(first) = texts.first() {
            let first: String = first.chars().take(60).collect();
            graph.add_note(message!(
                "nodes_added",
                "ids that have attributes but no edge became nodes ({added}), such as {first:?}"
            ));
        }
        if bare > 0 {
            let note = message!("bare_nodes", "{bare} of the {count} nodes have no attributes");
            graph.add_note(note);
        }
        if repeats > 0 {
            graph.add_note(message!(
                "repeated_numbers",
                "where a node has several values of one number ({repeats} found), it has their mean"
            ));
        }
        let own_nodes = (added > 0).then_some(own);
        graph.attributes = Some(Arc::new(Attributes { all, rows, own_nodes }));
        Ok(graph)
    }

    /// The plain undirected graph of the edges, without the nodes that only the attributes brought.
    pub(crate) fn of_edges_alone(&self, run: &Run) -> Result<Self> {
        let Some(own) = self.attributes().and_then(Attributes::own_nodes) else {
            return self.of_all_nodes();
        };
        let mut places = memory::filled(self.node_count(), 0);
        (0..).zip(own).for_each(|(place, &node)| places[node as usize] = place);
        let mut edges = EdgeList::with_capacity(self.edge_count());
        for (u, v, weight) in self.rows(false) {
            edges.push(places[u as usize], places[v as usize], weight);
        }
        self.with_edges(Names::indices(own.len()), edges, &run.silent())
    }

    /// The same with all nodes.
    pub(crate) fn of_all_nodes(&self) -> Result<Self> {
        let edges = Derived::Sorted(self.adjacency.clone(), memory::copied(&self.self_loops));
        self.derive(Names::indices(self.node_count()), edges)
    }
}

/// A row for each of `count` nodes, and how many numbers were repeated.
fn merged_rows(
    entries: &EdgeList,
    [nodes, columns]: [&[u32]; 2],
    count: usize,
    all: &[Attribute],
    run: &Run,
) -> Result<(Csr, usize)> {
    let mut slots = Slots::count(count, entries.pairs.iter().map(|pair| nodes[pair[0] as usize]));
    let mut cells = memory::filled(entries.pairs.len(), (0u32, 0.0f64));
    for (id, attribute, value) in entries.rows() {
        cells[slots.next(nodes[id as usize])] = (columns[attribute as usize], value);
    }
    let offsets = slots.into_offsets();
    let parts = split_rows(&offsets, &mut cells, NODES_PER_PART);
    run.try_for_each(parts.into_iter(), |(ends, cells)| {
        for row in ends.windows(2).map(|it| it[0] - ends[0]..it[1] - ends[0]) {
            cells[row].sort_unstable_by_key(|cell| (cell.0, cell.1.to_bits()));
        }
    })?;
    let is_number = memory::collect(all.iter().map(|it| it.kind == AttributeKind::Number));
    let (mut rows, mut repeats) = (Csr::with_capacity(count, cells.len()), 0);
    for ends in offsets.windows(2) {
        for same in cells[ends[0]..ends[1]].chunk_by(|a, b| a.0 == b.0) {
            let (column, values) = (same[0].0, same.iter().map(|cell| cell.1));
            if is_number[column as usize] {
                repeats += usize::from(same.len() > 1);
                rows.push(column, values.map(|value| value / same.len() as f64).sum::<f64>() + 0.0);
            } else if let sum @ f64::MIN_POSITIVE.. = values.sum::<f64>() {
                rows.push(column, sum.min(f64::MAX));
            }
        }
        rows.end_row();
    }
    Ok((rows, repeats))
}

fn settle_flags(all: &mut [Attribute], rows: &Csr) {
    let mut varies = memory::filled(all.len(), false);
    for (&column, &value) in rows.indices.iter().zip(rows.weights.iter().flatten()) {
        varies[column as usize] |= value != 1.0;
    }
    for (attribute, varies) in all.iter_mut().zip(varies) {
        if attribute.kind != AttributeKind::Number {
            attribute.kind = if varies { AttributeKind::Amount } else { AttributeKind::Flag };
        }
    }
}
