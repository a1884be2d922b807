//! Gephi's GEXF. Nested nodes are flattened, and times are ignored.

use quick_xml::events::BytesStart;

use super::declared::{Attributes, Declared};
use super::parsed::ParsedGraph;
use super::xml::{self, Item};
use crate::io::read::bytes::stream::{Place, Stream, shown};
use crate::io::read::limits::MAX_DEFAULT_BYTES;
use crate::io::read::options::ReadOptions;
use crate::io::read::table::ids::Ids;
use crate::{Result, memory};

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Root,
    Graph,
    /// The declarations of the edges' attributes.
    Attributes,
    Attribute,
    Default,
    Nodes,
    Node,
    Edges,
    Edge,
    Values,
    Other,
}

struct Reader<'a> {
    place: Place<'a>,
    graph: Declared<'a>,
    open: Vec<Kind>,
    graphs: usize,
    directed: bool,
    tag: Attributes,
    attribute_ids: Ids,
    titles: Vec<String>,
    /// The title of the attribute that is being declared.
    declared: String,
    /// What an edge has unless it says otherwise, and about how many bytes that is.
    defaults: (Attributes, usize),
    /// The line, the tag and the values of the edge that is open.
    edge: (u64, Attributes, Attributes),
    /// Whether an edge had several weights, each for its own time.
    changes: bool,
}

pub(super) fn read(stream: &mut Stream, options: &ReadOptions) -> Result<ParsedGraph> {
    let place = stream.place;
    let (open, tag, titles, edge) = Default::default();
    let (graph, attribute_ids) = (Declared::new(place, options), Ids::new());
    let mut reader = Reader {
        place,
        graph,
        open,
        graphs: 0,
        directed: false,
        tag,
        attribute_ids,
        titles,
        declared: String::new(),
        defaults: Default::default(),
        edge,
        changes: false,
    };
    xml::walk(stream, |line, item| match item {
        Item::Open(tag) => reader.open(line, tag),
        Item::Close if reader.open.pop() == Some(Kind::Edge) => reader.close_edge(),
        Item::Text(text) if reader.open.last() == Some(&Kind::Default) => {
            reader.defaults.0.extend_last(text);
            reader.count_default(line, text.len())
        }
        Item::Close | Item::Text(_) => Ok(()),
    })?;
    if reader.graphs != 1 {
        return Err(place.whole(format!("expected one <graph>, but there are {}", reader.graphs)));
    } else if reader.changes && !options.ignores_weights() {
        stream.note(message!(
            "changing_weights",
            "where a weight changes with time, the last was taken"
        ));
    }
    reader.graph.finish(stream)
}

/// So that it replaces the `weight` in an edge's tag.
fn lowered(title: &str) -> &str {
    if title == "Weight" { "weight" } else { title }
}

impl Reader<'_> {
    fn count_default(&mut self, line: u64, bytes: usize) -> Result<()> {
        self.defaults.1 += bytes;
        if self.defaults.1 > MAX_DEFAULT_BYTES {
            return Err(self
                .place
                .limit(line, "the attributes' defaults are past the limit of 64 KiB"));
        }
        Ok(())
    }

    fn open(&mut self, line: u64, start: &BytesStart) -> Result<()> {
        let (place, name) = (self.place, start.local_name());
        xml::read_attributes(start, &mut self.tag).map_err(|problem| place.at(line, problem))?;
        let tag = &self.tag;
        let kind = match (self.open.last(), name.as_ref()) {
            (None, "gexf") => Kind::Root,
            (None, name) => {
                return Err(
                    place.at(line, format!("the file is XML, but {} and not GEXF", shown(name)))
                );
            }
            (Some(Kind::Root), "graph") => {
                self.graphs += 1;
                self.directed = tag.get("defaultedgetype") == Some("directed");
                Kind::Graph
            }
            (Some(Kind::Graph), "attributes") if tag.get("class") == Some("edge") => {
                Kind::Attributes
            }
            (Some(Kind::Attributes), "attribute") => {
                let code = self.attribute_ids.code(tag.get("id").unwrap_or_default())?;
                if code as usize == self.titles.len() {
                    let title = tag.get("title").or(tag.get("id")).unwrap_or_default();
                    memory::push(&mut self.titles, title.chars().take(256).collect());
                }
                self.declared.clone_from(&self.titles[code as usize]);
                Kind::Attribute
            }
            (Some(Kind::Attribute), "default") => {
                self.defaults.0.push(lowered(&self.declared), "");
                self.count_default(line, self.declared.len() + 64)?;
                Kind::Default
            }
            (Some(Kind::Graph | Kind::Node), "nodes") => Kind::Nodes,
            (Some(Kind::Graph | Kind::Node), "edges") => Kind::Edges,
            (Some(Kind::Nodes), "node") => {
                self.graph.node(line, tag.get("id"), tag.get("label"))?;
                Kind::Node
            }
            (Some(Kind::Edges), "edge") => {
                self.edge.2.clear();
                for (title, value) in self.defaults.0.iter().filter(|(_, it)| !it.trim().is_empty())
                {
                    self.edge.2.push(title, value);
                }
                tag.get("weight").into_iter().for_each(|weight| self.edge.2.push("weight", weight));
                self.edge.0 = line;
                std::mem::swap(&mut self.edge.1, &mut self.tag);
                Kind::Edge
            }
            (Some(Kind::Root | Kind::Graph | Kind::Nodes | Kind::Edges), "node" | "edge") => {
                return Err(
                    place.at(line, "a node lies outside <nodes>, or an edge outside <edges>")
                );
            }
            (Some(Kind::Edge), "attvalues") => Kind::Values,
            (Some(Kind::Values), "attvalue") => {
                let id = tag.get("for").or(tag.get("id")).unwrap_or_default();
                let code = self.attribute_ids.code(id)? as usize;
                if code == self.titles.len() {
                    memory::push(&mut self.titles, memory::text(id));
                }
                let is_timed =
                    ["start", "end", "timestamp"].iter().any(|key| tag.get(key).is_some());
                self.changes |= is_timed && self.titles[code].eq_ignore_ascii_case("weight");
                self.edge.2.push(lowered(&self.titles[code]), tag.get("value").unwrap_or_default());
                Kind::Other
            }
            _ => Kind::Other,
        };
        self.open.push(kind);
        Ok(())
    }

    fn close_edge(&mut self) -> Result<()> {
        let (line, tag, values) = &self.edge;
        let directed = tag.get("type").map_or(self.directed, |kind| kind == "directed");
        self.graph.network.directed |= directed;
        self.graph.edge(*line, [tag.get("source"), tag.get("target")], values, !directed)
    }
}
