//! Whole jobs over a network that delays, reorders and repeats every kind of message.

use proptest::prelude::*;

use super::host::{self, Transport};
use super::job::{Job, Method};
use super::message::{Address, Envelope, Message, Stage};
use super::numbering::Rows;
use super::outcome::Outcome;
use super::partition::Input;
use super::{DistributedLouvainOptions, distributed_louvain, seeded, wire};
use crate::graph::id_list::{IdList, IdOrder};
use crate::graph::{EdgeList, GraphOptions, Names, NodeId, Repeats};
use crate::overlap::{Mode, Partitioner, RepresentativeOptions, Variant, representative};
use crate::{Choice, Graph, Partition, Result, Runner, random};

#[derive(Default)]
struct SimulatedLinks {
    /// Without a seed, each message comes once and in order.
    chaos: Option<u64>,
    in_flight: Vec<Vec<u8>>,
    delivered: Vec<Vec<u8>>,
}

fn encoded(envelope: &Envelope) -> Vec<u8> {
    let mut all = Vec::new();
    wire::encode(envelope, |bytes| all.extend_from_slice(bytes));
    assert_eq!(all.len(), wire::length(envelope));
    all
}

impl Transport for SimulatedLinks {
    fn send(&mut self, envelopes: Vec<Envelope>) -> Result<()> {
        self.in_flight.extend(envelopes.iter().map(encoded));
        Ok(())
    }

    fn receive(&mut self) -> Result<Option<Envelope>> {
        assert!(!self.in_flight.is_empty(), "every role is waiting");
        let Some(seed) = &mut self.chaos else {
            self.delivered.push(self.in_flight.remove(0));
            return wire::decode(&self.delivered[self.delivered.len() - 1]).map(Some);
        };
        let mut draw = |bound: usize| {
            *seed = random::hash(*seed, 0);
            *seed as usize % bound
        };
        let next = draw(self.in_flight.len());
        let bytes = match draw(4) {
            0 => self.in_flight[next].clone(),
            1 if !self.delivered.is_empty() => self.delivered[draw(self.delivered.len())].clone(),
            _ => self.in_flight.remove(next),
        };
        let envelope = wire::decode(&bytes);
        self.delivered.push(bytes);
        envelope.map(Some)
    }

    fn check(&mut self) -> Result<()> {
        Ok(())
    }
}

type Row = (i64, i64, f64);

fn numbered(rows: &[Row], order: IdOrder) -> Rows {
    let ends = rows.iter().flat_map(|&(u, v, _)| [u, v]).map(NodeId::Integer);
    let (ids, nodes) = IdList::new(order, ends).distinct().unwrap();
    let mut edges = EdgeList::new();
    nodes.chunks(2).zip(rows).for_each(|(ends, row)| edges.push(ends[0], ends[1], row.2));
    Rows { ids, edges }
}

fn whole(job: &Job, rows: &[Row], order: IdOrder) -> Graph {
    let Rows { ids, edges } = numbered(rows, order);
    Runner::new().run(|run| Graph::build(ids.into_names()?, edges, &job.graph, run)).unwrap()
}

impl SimulatedLinks {
    fn run(
        &mut self,
        job: &Job,
        rows: &[Row],
        order: IdOrder,
        base: Option<&Partition>,
    ) -> Outcome {
        let start = |partition: usize| rows.len() * partition / job.partitions;
        let input = |index| Input::Rows(numbered(&rows[start(index)..start(index + 1)], order));
        let mut given = base.map(|base| move |_: &Names| Ok(base.clone()));
        let given = given.as_mut().map(|given| given as _);
        host::run(job, (0, 1), input, given, self).unwrap().unwrap()
    }
}

fn simulate(job: &Job, rows: &[Row], chaos: Option<u64>) -> Outcome {
    SimulatedLinks { chaos, ..Default::default() }.run(job, rows, IdOrder::Integers, None)
}

fn job(method: Method, partitions: usize) -> Job {
    Job::new(method, partitions, 0, GraphOptions::default()).unwrap()
}

fn louvain() -> impl Strategy<Value = Method> {
    any::<u64>().prop_map(|seed| Method::Louvain { resolution: 1.0, seed })
}

fn overlapping() -> impl Strategy<Value = Method> {
    (0..2usize, any::<bool>(), 0.0..0.4, any::<u64>()).prop_map(
        |(variant, adaptive, bottom, seed)| {
            Method::Representative(RepresentativeOptions {
                variant: Variant::ALL[variant],
                mode: Mode::Sparse,
                bottom: Some(bottom),
                top: Some(0.9),
                adaptive,
                seed,
                ..Default::default()
            })
        },
    )
}

fn jobs(method: impl Strategy<Value = Method>) -> impl Strategy<Value = Job> {
    let least = prop_oneof![Just(0.0), Just(2.0)];
    (method, 1..7usize, 1..4usize, 0..3usize, any::<bool>(), least).prop_map(
        |(method, partitions, aggregators, rule, directed, min_weight)| {
            let graph = GraphOptions {
                directed,
                repeats: Repeats::ALL[rule],
                min_weight,
                ..Default::default()
            };
            let job = Job::new(method, partitions, aggregators, graph).unwrap();
            Job { min_arcs_per_partition: 30, ..job }
        },
    )
}

/// Ids with gaps, and among the rows repeats, self-loops and zero weights.
fn edge_lists(weight: impl Strategy<Value = f64>) -> impl Strategy<Value = Vec<Row>> {
    let row =
        (-40..40i64, -4..5i64, weight).prop_map(|(u, step, w)| (u.pow(3), (u + step).pow(3), w));
    proptest::collection::vec(row, 0..250)
}

fn whole_weights() -> impl Strategy<Value = f64> {
    (0..4u8).prop_map(f64::from)
}

proptest! {
    #![proptest_config(seeded(16))]

    #[test]
    fn delayed_reordered_and_repeated_messages_change_nothing(
        job in jobs(prop_oneof![louvain(), overlapping()]),
        rows in edge_lists(0.0..3.0),
        chaos in any::<u64>(),
    ) {
        assert_eq!(simulate(&job, &rows, Some(chaos)), simulate(&job, &rows, None));
    }

    #[test]
    fn scattered_rows_give_what_the_whole_graph_gives(
        job in jobs(louvain()),
        rows in edge_lists(whole_weights()),
        order in prop_oneof![Just(IdOrder::Integers), Just(IdOrder::Numbers), Just(IdOrder::Bytes)],
    ) {
        let graph = whole(&job, &rows, order);
        let options = DistributedLouvainOptions { seed: job.seed(), partitions: 1, ..Default::default() };
        let expected = Runner::new().run(|run| distributed_louvain(&graph, &options, run)).unwrap();

        let outcome = SimulatedLinks::default().run(&job, &rows, order, None);
        assert_eq!((&outcome.names, &outcome.notes[..]), (graph.names(), graph.messages()));
        assert_eq!((outcome.edge_count, outcome.detection), (graph.edge_count(), expected));
    }

    #[test]
    fn the_overlap_is_one_machines_at_any_number_of_partitions(
        job in jobs(overlapping()),
        rows in edge_lists(whole_weights()),
    ) {
        let mut found = simulate(&job, &rows, None).detection;
        assert_eq!(found, simulate(&Job { partitions: 1, ..job.clone() }, &rows, None).detection);

        let Method::Representative(options) = &job.method else { unreachable!() };
        let options = RepresentativeOptions { base_partition: found.base.clone(), ..options.clone() };
        let graph = whole(&job, &rows, IdOrder::Integers);
        let expected = Runner::new().run(|run| representative(&graph, &options, run)).unwrap();
        let given = SimulatedLinks::default().run(&job, &rows, IdOrder::Integers, found.base.as_ref());
        assert_eq!(given.detection, expected);
        // Only the figures name the partitioner.
        found.figures = expected.figures.clone();
        assert_eq!(found, expected);
    }
}

fn ring(nodes: i64) -> Vec<Row> {
    (0..nodes).map(|node| (node, (node + 1) % nodes, 1.0)).collect()
}

const LOUVAIN: Method = Method::Louvain { resolution: 1.0, seed: 42 };

#[test]
fn surplus_partitions_retire_as_the_graph_shrinks() {
    let job = Job { min_arcs_per_partition: 150, ..job(LOUVAIN, 9) };
    let work = simulate(&job, &ring(600), Some(1)).work;
    let counts: Vec<_> = work.iter().map(|level| level.partitions).collect();
    assert_eq!((counts[0], counts[counts.len() - 1], work[0].most_arcs), (9, 1, 150));
    assert!((2..9).contains(&counts[1]) && counts.is_sorted_by(|a, b| a >= b), "{counts:?}");
}

#[test]
fn a_partition_hears_only_of_what_lies_near_its_share() {
    let mut links = SimulatedLinks::default();
    let job = Job { min_arcs_per_partition: u64::MAX, ..job(LOUVAIN, 6) };
    links.run(&job, &ring(600), IdOrder::Integers, None);
    let mut heard = Vec::new();
    for envelope in links.delivered.iter().map(|bytes| wire::decode(bytes).unwrap()) {
        if let (Address::Partition(2), Message::Updates(updates)) = (envelope.to, envelope.message)
        {
            heard.extend(updates.moves.iter().map(|[node, _]| *node).chain(updates.communities));
        }
    }
    assert!(heard.len() > 100 && heard.iter().all(|node| (195..305).contains(node)), "{heard:?}");
}

/// From 65 partitions on, several share a place in a set of subscribers.
#[test]
fn more_partitions_than_an_audience_has_places_give_the_same() {
    let rows: Vec<_> = (0..20).map(|node| (node, node * 7 % 20, 1.0)).chain(ring(20)).collect();
    let one = job(LOUVAIN, 1);
    let many = Job { partitions: 70, ..one.clone() };
    assert_eq!(simulate(&many, &rows, None).detection, simulate(&one, &rows, None).detection);
}

#[test]
fn louvain_gives_the_base_where_the_map_equation_finds_no_structure() {
    let chosen = |rows: &[Row]| {
        let job = job(Method::Representative(RepresentativeOptions::default()), 3);
        let found = simulate(&job, rows, None).detection;
        (found.figures.get("partitioner").map(|it| Partitioner::ALL[it as usize]), found.base)
    };
    assert_eq!(chosen(&ring(200)).0, Some(Partitioner::Mapeq));
    let end = |draw: u64| (random::hash(1, draw) % 100) as i64;
    let noise: Vec<_> = (0..1000).map(|row| (end(2 * row), end(2 * row + 1), 1.0)).collect();
    let (partitioner, base) = chosen(&noise);
    assert!(partitioner == Some(Partitioner::Louvain) && base.unwrap().community_count() > 2);
}

#[test]
fn a_truncated_message_is_an_error() {
    let message = Message::Ids(IdList::new(IdOrder::Bytes, [NodeId::Text("zoë")]));
    let (to, from, stage) = (Address::Partition(300), Address::Coordinator, Stage::Loading);
    let bytes = encoded(&Envelope { to, from, number: 0, stage, message });
    assert!(wire::decode(&bytes).is_ok());
    assert!((0..bytes.len()).all(|length| wire::decode(&bytes[..length]).is_err()));
}
