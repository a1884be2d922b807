//! NetworkX's adjacency lists of several lines: a node and its degree, then a line for each
//! neighbour, with the attributes of its edge.

use super::declared::{Attributes, Declared};
use super::edge_list::parse::attribute;
use super::parsed::ParsedGraph;
use crate::Result;
use crate::io::read::bytes::stream::{Stream, shown};
use crate::io::read::options::ReadOptions;

/// A node and its degree.
fn heading(line: &str) -> Option<(&str, usize)> {
    let (node, degree) = line.rsplit_once([' ', '\t', ',', ';'])?;
    Some((node, degree.parse().ok()?))
}

/// A neighbour and a Python dict.
fn neighbor(line: &str) -> Option<(&str, &str)> {
    let (node, dict) = line.split_at(line.find('{').filter(|_| line.ends_with('}'))?);
    Some((node.strip_suffix([' ', '\t', ',', ';'])?, dict))
}

/// Whether the first node that has neighbours is followed by that many.
pub(super) fn fits(start: &str) -> bool {
    let mut lines =
        start.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'));
    let degree = lines.by_ref().take(1000).map(heading).find(|it| it.is_none_or(|it| it.1 > 0));
    degree.flatten().is_some_and(|(_, degree)| {
        let count = degree.min(20);
        lines.take(count).filter_map(neighbor).count() == count
    })
}

pub(super) fn read(stream: &mut Stream, options: &ReadOptions) -> Result<ParsedGraph> {
    let place = stream.place;
    let (mut graph, mut attributes) = (Declared::new(place, options), Attributes::default());
    let (key, mut node, mut left) = (options.weight_column.as_deref().unwrap_or("weight"), 0, 0);
    stream.each_line(|number, line| match (line.trim(), left) {
        ("", _) => Ok(()),
        (line, 0) if line.starts_with('#') && !options.text.no_comments => Ok(()),
        (line, 0) => {
            let problem = || format!("expected a node and its degree, not {}", shown(line));
            let (id, degree) = heading(line).ok_or_else(|| place.at(number, problem()))?;
            (node, left) = (graph.mention(id)?, degree);
            Ok(())
        }
        (line, _) => {
            let problem =
                || format!("expected a neighbour and its attributes, not {}", shown(line));
            let (id, dict) = neighbor(line).ok_or_else(|| place.at(number, problem()))?;
            attributes.clear();
            let weight = attribute(dict, key).map_err(|problem| place.at(number, problem))?;
            weight.into_iter().for_each(|weight| attributes.push(key, weight));
            let other = graph.mention(id)?;
            left -= 1;
            graph.link(number, [node, other], &attributes, false)
        }
    })?;
    if left > 0 {
        return Err(place.whole(format!("the last node lacks {left} of its neighbours")));
    }
    graph.finish(stream)
}
