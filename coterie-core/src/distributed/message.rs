//! What the roles say to each other.

use std::sync::Arc;

use super::balance::{Sample, Shares};
use super::node_set::NodeSet;
use super::replicated::{EdgeWeights, MoveSet, Replicated};
use super::subscribers::Subscribers;
use crate::graph::id_list::IdList;
use crate::graph::repeats::Repeated;
use crate::graph::{Csr, EdgeList};
use crate::overlap::representative::cosine::Peaks;
use crate::overlap::representative::scan::Sums;
use crate::partition::objective::Goal;

/// One role of a job.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Address {
    Coordinator,
    Partition(usize),
    Aggregator(usize),
}

impl Address {
    /// Its number among the roles of its kind.
    pub(super) fn index(self) -> usize {
        match self {
            Self::Coordinator => 0,
            Self::Partition(index) | Self::Aggregator(index) => index,
        }
    }
}

/// The part of a job that a message is counted under.
#[derive(Clone, Copy, Debug, Default)]
pub(super) enum Stage {
    #[default]
    Loading,
    Moving,
    Reducing,
    Overlap,
}

#[derive(Clone, Debug)]
pub(super) struct Envelope {
    pub(super) to: Address,
    pub(super) from: Address,
    /// How many messages on its topic went this way before it.
    pub(super) number: u32,
    #[cfg_attr(not(any(feature = "mpi", test)), expect(dead_code))]
    pub(super) stage: Stage,
    pub(super) message: Message,
}

/// One kind of message, whose content is a `T`.
pub(super) struct Topic<T> {
    pub(super) tag: u8,
    pub(super) wrap: fn(T) -> Message,
    pub(super) unwrap: fn(Message) -> Option<T>,
}

/// Hands the macro `$define` each kind of message: its tag, its topic, its variant and its content.
macro_rules! with_messages {
    ($define:ident) => {
        $define! {
            /// Partition to coordinator: some of the ids in the rows that it was given.
            0 ID_SAMPLE IdSample(Sample<IdList>)
            /// Coordinator to partition: the lowest id of each share but the first.
            1 SPLIT Split(IdList)
            /// Partition to partition: the ids in the sender's rows that the receiver owns.
            /// Partition to coordinator: those that it owns. Both ascend.
            2 IDS Ids(IdList)
            /// A partition's reply to ids.
            3 NUMBERS Numbers(Numbers)
            /// Partition or aggregator to partition: the edges of a new graph that start in its share.
            4 ARCS Arcs(Arcs)
            /// Partition to coordinator: its share of the input is built.
            5 LOADED Loaded(Counts)
            /// Coordinator to every partition: what to do with the input next.
            6 TASK Task(Task)

            /// Partition to partition: some of the receiver's nodes, ascending.
            7 NODES Nodes(Vec<u32>)
            /// Partition to partition: the degrees of the nodes that were asked for.
            /// Partition to coordinator: those of all its nodes.
            8 DEGREES Degrees(Degrees)
            /// Coordinator to partition, in each round.
            9 ORDER Order(Order)
            /// Partition to partition: what concerns the receiver of the sender's order.
            10 UPDATES Updates(Updates)
            /// Partition to coordinator: the moves that it proposes in a round.
            11 PROPOSALS Proposals(Proposals)

            /// Coordinator to partition: the communities of a level, unless nothing merged. They are
            /// numbered by their place in the set.
            12 COMMUNITIES Communities(Option<Arc<NodeSet>>)
            /// Coordinator to aggregator: so many partitions are reducing.
            13 START_REDUCING StartReducing(usize)
            /// Partition to aggregator: its part of the weights between communities.
            14 SUPER_EDGES SuperEdges(EdgeWeights)
            /// Aggregator to coordinator: some of the ends of the summed edges.
            15 REDUCTION_DONE ReductionDone(Sample)
            /// Coordinator to aggregator and partition: who gets which nodes of the new graph. A
            /// partition that gets no share retires.
            16 REDISTRIBUTE Redistribute(Shares)

            /// Partition to partition: the base communities of the nodes that were asked for.
            17 LABELS Labels(Vec<u32>)
            /// Partition to a community's home: the members that may represent it, ascending.
            18 LEADS Leads(Vec<Lead>)
            /// Partition to a community's home: its part of the sum that gives the direction.
            19 VECTOR_SUMS VectorSums(KeyedRows)
            /// Home to every partition: the peaks of its communities' directions.
            20 PEAKS Peaks(Vec<Peaks>)
            /// Partition to home: vectors to compare with its communities.
            21 QUESTIONS Questions(Questions)
            /// The reply: a cosine for each pair.
            22 COSINES Cosines(Vec<f64>)
            /// Coordinator to partition: the next step of the threshold scan.
            23 SCAN Scan(ScanStep)
            /// Partition to coordinator: the statistics of its nodes at each threshold.
            24 SUMS Sums(Vec<Sums>)
            /// Partition to coordinator: its part of the result.
            25 OVERLAPS Overlaps(Overlaps)
        }
    };
}
#[cfg(any(feature = "mpi", test))]
pub(super) use with_messages;

macro_rules! define_messages {
    ($($(#[$meta:meta])* $tag:literal $topic:ident $variant:ident($content:ty))*) => {
        #[derive(Clone, Debug)]
        pub(super) enum Message {
            $($variant($content),)*
        }

        impl Message {
            pub(super) fn tag(&self) -> u8 {
                match self {
                    $(Self::$variant(_) => $tag,)*
                }
            }
        }

        $(
            $(#[$meta])*
            pub(super) const $topic: &Topic<$content> = &Topic {
                tag: $tag,
                wrap: Message::$variant,
                unwrap: |message| if let Message::$variant(it) = message { Some(it) } else { None },
            };
        )*
    };
}

with_messages!(define_messages);

impl Message {
    /// Takes in another delivery of the same message.
    pub(super) fn merge(&mut self, again: Self) {
        match (self, again) {
            (Self::Proposals(held), Self::Proposals(again)) => held.moves.merge(again.moves),
            (Self::SuperEdges(held), Self::SuperEdges(again)) => held.merge(again),
            _ => {}
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Numbers {
    /// How many nodes the sender owns.
    pub(super) owned: usize,
    /// The place among them of each id that was asked about.
    pub(super) places: Vec<u32>,
}

/// Pairs of a source and its [key](crate::graph::repeats::Entry) for the other end.
pub(super) type Arcs = EdgeList;

/// The size of a share of the input, and what merging did to its rows.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Counts {
    pub(super) nodes: usize,
    pub(super) arcs: usize,
    pub(super) volume: f64,
    pub(super) repeated: Repeated,
    /// How many edges were compared with a least weight, and how many were below it.
    pub(super) weighed: usize,
    pub(super) light: usize,
}

#[derive(Clone, Debug)]
pub(super) enum Task {
    /// Move and aggregate, level by level.
    Optimise(Goal),
    /// Find the overlap.
    Overlap(Base),
    /// Send the ids of the nodes. Where nobody needs them earlier they come last, so that they take
    /// no room beside the edges.
    SendIds,
}

/// The base partition, as far as one partition owns it.
#[derive(Clone, Debug)]
pub(super) struct Base {
    pub(super) community_count: usize,
    pub(super) labels: Vec<u32>,
}

#[derive(Clone, Debug)]
pub(super) struct Degrees {
    /// [`Goal::width`] numbers for each node: its weighted degree with and without its self-loop.
    pub(super) of_nodes: Vec<f64>,
    /// The sums of both over the sender's whole share, and its number of arcs.
    pub(super) volume: f64,
    pub(super) strength: f64,
    pub(super) arcs: usize,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Order {
    /// Unless the round before made no move at all.
    pub(super) changes: Option<Changes>,
    pub(super) exit_rate: f64,
    /// Whether to propose moves again.
    pub(super) goes_on: bool,
}

/// What a round did to one partition's nodes, and to the communities that they founded.
#[derive(Clone, Debug, Default)]
pub(super) struct Changes {
    pub(super) updates: Updates,
    pub(super) joins: Vec<Join>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Updates {
    /// Nodes, each with its new community.
    pub(super) moves: Vec<[u32; 2]>,
    /// Communities, and [`Goal::width`] totals for each.
    pub(super) communities: Vec<u32>,
    pub(super) totals: Vec<f64>,
}

/// A community has gained a member that these partitions know.
#[derive(Clone, Copy, Debug)]
pub(super) struct Join {
    pub(super) community: u32,
    pub(super) subscribers: Subscribers,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Proposals {
    pub(super) moves: MoveSet,
    /// In the order of the moves.
    pub(super) conflicts: Vec<Conflict>,
}

/// An edge from a node that wants to move to a lower one with the same turn, which may by then
/// have left the community `label`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Conflict {
    pub(super) node: u32,
    pub(super) other: u32,
    pub(super) label: u32,
    pub(super) weight: f64,
}

/// A member's weight inside its community, less its weight outside.
#[derive(Clone, Copy, Debug)]
pub(super) struct Lead {
    pub(super) node: u32,
    pub(super) community: u32,
    pub(super) lead: f64,
}

/// A row for each of some nodes or communities, which ascend.
#[derive(Clone, Debug)]
pub(super) struct KeyedRows {
    pub(super) keys: Vec<u32>,
    pub(super) rows: Csr,
}

impl Default for KeyedRows {
    fn default() -> Self {
        Self { keys: Vec::new(), rows: Csr::with_capacity(0, 0) }
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Questions {
    pub(super) vectors: KeyedRows,
    /// A community, and the place among `vectors` of the one to compare with it.
    pub(super) pairs: Vec<[u32; 2]>,
    /// Whether the sender has more to ask of anyone.
    pub(super) more: bool,
}

#[derive(Clone, Debug)]
pub(super) enum ScanStep {
    Measure(Vec<f64>),
    /// The chosen threshold, if there is one.
    Finish(Option<f64>),
}

#[derive(Clone, Debug)]
pub(super) struct Overlaps {
    /// The communities and strengths of the sender's overlapping nodes.
    pub(super) memberships: KeyedRows,
    /// Of the communities whose home it is.
    pub(super) representatives: Vec<u32>,
}
