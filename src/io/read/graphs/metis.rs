//! METIS: a line of sizes, then a line of neighbours for each node. Ids count from 1.

use super::parsed::{ParsedGraph, declared_nodes, node_from_one};
use crate::Message;
use crate::Result;
use crate::graph::check_node_count;
use crate::io::read::bytes::stream::{Stream, shown};
use crate::io::read::options::{ReadOptions, Separator};
use crate::io::read::table::head::Head;
use crate::message::option;

#[derive(Clone, Copy)]
struct Sizes {
    nodes: usize,
    edges: usize,
    /// The node's size and weights, which come before its neighbours.
    leading: usize,
    weighted: bool,
}

impl Sizes {
    fn parse<'t>(fields: impl Iterator<Item = &'t str>) -> Option<Self> {
        let numbers: Vec<usize> =
            fields.take(5).map(|field| field.parse().ok()).collect::<Option<_>>()?;
        let (&[nodes, edges], rest) = numbers.split_first_chunk()?;
        let (code, constraints) =
            (rest.first().map_or(0, |&code| code), rest.get(1).map_or(1, |&n| n.max(1)));
        let digits = [code / 100, code / 10 % 10, code % 10];
        (rest.len() <= 2 && digits.iter().all(|&digit| digit <= 1)).then(|| Self {
            nodes,
            edges,
            leading: (digits[1] * constraints).saturating_add(digits[0]),
            weighted: digits[2] == 1,
        })
    }
}

/// Whether the first rows fit METIS, in a file that is called `.graph` or is no edge list.
pub(crate) fn fits(head: &Head, extension: &str) -> bool {
    let Some((first, rest)) = head.rows.split_first() else { return false };
    let Some(sizes) = Sizes::parse(first.filled()) else { return false };
    let stride = 1 + usize::from(sizes.weighted);
    let in_range = rest.iter().all(|row| {
        row.filled()
            .skip(sizes.leading)
            .step_by(stride)
            .all(|id| node_from_one(id, sizes.nodes).is_ok())
    });
    let neighbors: usize =
        rest.iter().map(|row| row.width.saturating_sub(sizes.leading) / stride).sum();
    let adds_up =
        rest.len() <= sizes.nodes && (!head.complete || neighbors == sizes.edges.saturating_mul(2));
    let ragged = rest.iter().any(|row| row.width != first.width && !(2..=3).contains(&row.width));
    let spaced = matches!(head.dialect.separator, Separator::Space | Separator::Tab);
    let all_weighted = first.width == 2
        && !rest.is_empty()
        && rest.iter().all(|row| row.width == 3)
        && head.complete;
    spaced && in_range && adds_up && (ragged || all_weighted || extension == "graph")
}

pub(crate) fn read(stream: &mut Stream, options: &ReadOptions) -> Result<ParsedGraph> {
    let place = stream.place;
    let wrong = |problem: String| {
        message!(
            "not_metis",
            "read as METIS, ",
            problem,
            "; ",
            option("input_format"),
            " names another"
        )
    };
    let mut network = ParsedGraph::new(options);
    let (mut sizes, mut node, mut entries) = (None, 0usize, 0usize);
    // Each edge is listed at both ends, so its two fingerprints cancel.
    let mut balance = 0u64;
    let mut parse = |line: &str| -> Result<(), Message> {
        let mut fields = line.split_whitespace().peekable();
        let first = fields.peek().copied();
        let Sizes { nodes, leading, weighted, .. } = match (sizes, first) {
            (_, Some(first)) if first.starts_with(['%', '#']) => return Ok(()),
            (Some(sizes), _) => sizes,
            (None, None) => return Ok(()),
            (None, Some(_)) => {
                let problem = || wrong(format!("{} is not `nodes edges [format]`", shown(line)));
                let found = sizes.insert(Sizes::parse(fields).ok_or_else(problem)?);
                return check_node_count(found.nodes).map_err(|error| wrong(error.to_string()));
            }
        };
        if node == nodes {
            let problem = || wrong(format!("there are more lines than the {nodes} nodes declared"));
            return first.map_or(Ok(()), |_| Err(problem()));
        }
        let (own, mut fields) = (node as u32, fields.skip(leading));
        node += 1;
        while let Some(field) = fields.next() {
            let other = node_from_one(field, nodes).map_err(wrong)?;
            let weight = weighted.then(|| fields.next().unwrap_or_default());
            let weight = weight.map_or(Ok(1.0), |weight| network.weights.number(weight))?;
            let print = fingerprint(own.min(other), own.max(other), weight);
            entries += 1;
            if own <= other {
                network.weights.zeros += usize::from(weight == 0.0);
                let weight = network.weights.admit(weight)?;
                network.push([own, other], weight, true);
            }
            if own != other {
                balance = if own < other {
                    balance.wrapping_add(print)
                } else {
                    balance.wrapping_sub(print)
                };
            }
        }
        Ok(())
    };
    stream.each_line(|number, line| parse(line).map_err(|problem| place.at(number, problem)))?;

    let sizes = sizes.ok_or_else(|| place.whole(wrong("the line of sizes is missing".into())))?;
    if network.edges.pairs.len() != sizes.edges && entries != sizes.edges.saturating_mul(2) {
        let (declared, found) = (sizes.edges, entries / 2);
        return Err(
            place.whole(wrong(format!("{declared} edges are declared, but there are {found}")))
        );
    } else if balance != 0 {
        return Err(place.whole(wrong("an edge is not listed alike at both its ends".into())));
    } else if node + 1 < sizes.nodes {
        let declared = sizes.nodes;
        return Err(
            place.whole(wrong(format!("{declared} nodes are declared, but there are {node}")))
        );
    }
    network.names = declared_nodes(place, sizes.nodes, node)?;
    Ok(network)
}

fn fingerprint(low: u32, high: u32, weight: f64) -> u64 {
    let mix =
        |value: u64| (value ^ value >> 31).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29);
    mix(mix(mix(u64::from(low) << 32 | u64::from(high))) ^ weight.to_bits())
}
