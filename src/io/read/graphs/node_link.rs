//! Node-link JSON, as NetworkX, D3, vis.js, Graphology and Cytoscape write it, and JSON Lines with
//! a link on each.

use super::declared::{Attributes, Declared};
use super::parsed::ParsedGraph;
use crate::graph::NodeId;
use crate::io::read::bytes::stream::Stream;
use crate::io::read::options::ReadOptions;
use crate::io::read::table::json::{self, Event, ITEM};
use crate::io::read::table::pairs::end_pairs;
use crate::io::read::table::words;
use crate::message::option;
use crate::{Result, memory};

const ENDS: [[&str; 2]; 3] = [["source", "target"], ["from", "to"], ["src", "dst"]];

struct Node {
    line: u64,
    id: Option<String>,
    name: Option<String>,
    /// Whether the id is only Cytoscape's own number.
    is_internal: bool,
}

pub(super) fn read(stream: &mut Stream, options: &ReadOptions) -> Result<ParsedGraph> {
    let place = stream.place;
    let (mut graph, mut values) = (Declared::new(place, options), Attributes::default());
    let (mut nodes, mut has_links) = (Vec::new(), false);
    // In Graphology's mixed graphs, an edge is an arc unless it says otherwise.
    let (mut is_mixed, mut has_arcs) = (false, false);
    let mut keys =
        options.source_column.clone().zip(options.target_column.clone()).map(<[String; 2]>::from);
    json::walk(stream, |line, path, event| {
        let wrappers =
            path.iter().take_while(|key| matches!(key.as_str(), "graph" | "elements")).count();
        let (list, within) = match &path[wrappers..] {
            [key] if key == "directed" => {
                graph.network.directed |= event == Event::Value("true");
                return Ok(());
            }
            [outer, key] if outer == "options" && key == "type" => {
                let is = |kind| matches!(event, Event::Value(it) if words::same(it, kind));
                graph.network.directed |= is("directed");
                is_mixed = is("mixed");
                return Ok(());
            }
            [key] if matches!(key.as_str(), "links" | "edges") => {
                has_links |= event == Event::List;
                return Ok(());
            }
            [item, within @ ..] if item == ITEM => ("", within),
            [list, item, within @ ..] if item == ITEM => (list.as_str(), within),
            _ => return Ok(()),
        };
        let is_nodes = matches!(list, "nodes" | "vertices");
        if !is_nodes && !matches!(list, "links" | "edges" | "") {
            return Ok(());
        }
        match (within, event) {
            ([], Event::Value(id)) if is_nodes => values.push("id", id),
            ([], Event::Object) => {}
            ([], Event::List) if !is_nodes => {}
            ([], _) => return Err(place.at(line, "expected an object, for a node or a link")),
            // A link may be a list: `[source, target, weight]`.
            ([item], Event::Value(value)) if item == ITEM => {
                let keys = ["source", "target", "weight"].into_iter();
                keys.take(3)
                    .find(|key| values.exact(key).is_none())
                    .into_iter()
                    .for_each(|key| values.push(key, value));
            }
            ([key], Event::Value(value)) => values.push(key, value),
            ([outer, key], Event::Value(value)) => match (outer.as_str(), key.as_str()) {
                ("data", key) if values.exact(key).is_none() => values.push(key, value),
                ("attributes" | "metadata", key) if !matches!(key, "id" | "source" | "target") => {
                    values.push(key, value);
                }
                // D3 puts the nodes themselves in place of their ids.
                (end @ ("source" | "target"), "id") => values.push(end, value),
                _ => {}
            },
            _ => {}
        }
        if !within.is_empty() {
            return Ok(());
        }
        let named = |keys: &Option<[String; 2]>| {
            let own = keys.as_ref().map(|keys| keys.each_ref().map(String::as_str));
            own.into_iter()
                .chain(ENDS)
                .map(|keys| keys.map(|key| values.get(key)))
                .find(|ends| ends[0].is_some())
        };
        if keys.is_none() && !is_nodes && wrappers == 0 && named(&keys).is_none() {
            let names: Vec<_> =
                values.iter().take(64).map(|(name, _)| memory::text(name)).collect();
            keys = end_pairs(&names).first().map(|pair| pair.1.map(|end| names[end].clone()));
        }
        let ends = named(&keys);
        if is_nodes || (list.is_empty() && wrappers > 0 && ends.is_none()) {
            let text =
                |keys: [&str; 2]| keys.iter().find_map(|key| values.exact(key)).map(memory::text);
            let (id, name) = (text(["id", "key"]), text(["name", "label"]));
            memory::push(
                &mut nodes,
                Node { line, id, name, is_internal: values.exact("SUID").is_some() },
            );
        } else {
            let ends = ends.ok_or_else(|| {
                let [source, target] = ["source_column", "target_column"].map(option);
                place.at(
                    line,
                    message!(
                        "unclear_ends",
                        "the edge lacks its source or its target; ",
                        source,
                        " and ",
                        target,
                        " name their keys"
                    ),
                )
            })?;
            let is_mutual = values.exact("undirected") == Some("true")
                || values.exact("directed") == Some("false");
            (has_links, has_arcs) = (true, has_arcs || !is_mutual);
            graph.edge(line, ends, &values, is_mutual)?;
        }
        values.clear();
        Ok(())
    })?;
    if !has_links {
        return Err(place.whole("the file is JSON, but has no list of \"links\" or \"edges\""));
    }

    graph.network.directed |= is_mixed && has_arcs;

    // Older files give a link's ends as positions in the list of nodes.
    let is_position =
        |id| matches!(id, NodeId::Integer(at) if (0..nodes.len() as i64).contains(&at));
    let has_number = |node: &Node| own_id(node).is_some_and(|id| id.parse::<i64>().is_ok());
    let by_position = graph.undeclared().all(is_position) && !nodes.iter().any(has_number);
    for (position, node) in nodes.iter().enumerate() {
        match by_position {
            true => {
                graph.node(node.line, Some(itoa::Buffer::new().format(position)), own_id(node))?
            }
            false => graph.node(
                node.line,
                own_id(node),
                node.name.as_deref().filter(|_| node.is_internal),
            )?,
        }
    }
    if nodes.is_empty() {
        graph.declare_all();
    }
    graph.finish(stream)
}

fn own_id(node: &Node) -> Option<&str> {
    node.id.as_deref().or(node.name.as_deref())
}
