//! GraphML. Nested graphs are flattened.

use quick_xml::events::BytesStart;

use super::declared::{Attributes, Declared};
use super::parsed::ParsedGraph;
use super::xml::{self, Item};
use crate::io::read::bytes::stream::{Stream, shown};
use crate::io::read::limits::{MAX_DEFAULT_BYTES, MAX_NESTING};
use crate::io::read::options::ReadOptions;
use crate::io::read::table::ids::Ids;
use crate::{Result, memory};

pub(crate) fn read(stream: &mut Stream, options: &ReadOptions) -> Result<ParsedGraph> {
    let (mut graph, mut groups) = (Declared::new(stream.place, options), Vec::new());
    walk(stream, |element| {
        let Element { line, tag, data, .. } = element;
        if let Some(id) = tag.get("id").filter(|_| element.is_group()) {
            memory::push(&mut groups, (*line, memory::text(id), element.name().map(memory::text)));
            return Ok(());
        } else if element.kind == Kind::Node {
            return graph.node(*line, tag.get("id"), element.name());
        }
        let directed =
            tag.get("directed").map_or(element.directed, |says| matches!(says, "true" | "1"));
        graph.network.directed |= directed;
        graph.edge(*line, [tag.get("source"), tag.get("target")], data, !directed)
    })?;
    // A group is a node only if it has edges of its own.
    let mut linked = memory::collect(graph.undeclared().map(|id| id.to_string()));
    crate::sort::all(&mut linked);
    for (line, id, name) in groups.iter().filter(|group| linked.binary_search(&group.1).is_ok()) {
        graph.node(*line, Some(id), name.as_deref())?;
    }
    graph.finish(stream)
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Kind {
    Root,
    Key,
    Default,
    Graph,
    Node,
    Edge,
    Data,
    /// The text that yEd shows on a node.
    Label,
    #[default]
    Other,
}

#[derive(Default)]
pub(crate) struct Element {
    pub(crate) kind: Kind,
    pub(crate) line: u64,
    /// Whether the graph that it lies in has directed edges by default.
    directed: bool,
    /// The attributes in its tag.
    pub(crate) tag: Attributes,
    /// Its `data` children, each under the name of its key.
    pub(crate) data: Attributes,
    /// Whether the id of one of their keys is `name`, as Cytoscape's is.
    has_name_key: bool,
    /// The first text that yEd shows on it.
    label: String,
    /// Whether that is whole.
    has_label: bool,
}

impl Element {
    /// Whether it is one of the boxes that yEd draws around nodes.
    pub(crate) fn is_group(&self) -> bool {
        self.kind == Kind::Node && self.tag.get("yfiles.foldertype").is_some()
    }

    /// A node's name, where its id is only a program's own number for it: igraph's `n0`, `n1` and so
    /// on, yEd's `n0::n1`, or Cytoscape's SUID.
    pub(crate) fn name(&self) -> Option<&str> {
        let (id, has) = (self.tag.get("id")?, |name| self.data.get(name).is_some());
        let is_internal = match id.strip_prefix('n') {
            Some(numbers) => numbers.split("::n").all(|number| number.parse::<u32>().is_ok()),
            None => {
                id.parse::<u64>().is_ok()
                    && (self.has_name_key || has("SUID") || has("shared name"))
            }
        };
        let label = Some(self.label.trim()).filter(|label| !label.is_empty());
        self.data.get("name").or(self.data.get("shared name")).or(label).filter(|_| is_internal)
    }
}

struct Document {
    /// The first `depth` are open. The rest keep their buffers for the elements to come.
    elements: Vec<Element>,
    depth: usize,
    key_ids: Ids,
    key_names: Vec<String>,
    /// For nodes, then for edges.
    defaults: [Attributes; 2],
    default_bytes: usize,
    graphs: usize,
}

/// Visits each node and edge as it closes.
pub(crate) fn walk(
    stream: &mut Stream,
    mut visit: impl FnMut(&Element) -> Result<()>,
) -> Result<()> {
    let place = stream.place;
    let mut document = Document {
        elements: std::iter::repeat_with(Element::default).take(MAX_NESTING).collect(),
        depth: 0,
        key_ids: Ids::new(),
        key_names: Vec::new(),
        defaults: Default::default(),
        default_bytes: 0,
        graphs: 0,
    };
    xml::walk(stream, |line, item| {
        let fault = |problem| place.at(line, problem);
        match item {
            Item::Open(tag) => document.open(tag, line).map_err(fault),
            Item::Close => document.close().map_err(fault)?.map_or(Ok(()), &mut visit),
            Item::Text(text) => {
                document.text(text);
                Ok(())
            }
        }
    })?;
    match document.graphs {
        1 => Ok(()),
        graphs => Err(place.whole(format!("expected one <graph>, but there are {graphs}"))),
    }
}

impl Document {
    fn open(&mut self, tag: &BytesStart, line: u64) -> Result<(), String> {
        let (outer, inner) = self.elements.split_at_mut(self.depth);
        let (parent, element) = (outer.last_mut(), &mut inner[0]);
        self.depth += 1;
        element.kind = match (parent.as_ref().map(|parent| parent.kind), tag.local_name().as_ref())
        {
            (None, "graphml") => Kind::Root,
            (None, name) => {
                return Err(format!("the file is XML, but {} and not GraphML", shown(name)));
            }
            (Some(Kind::Root), "key") => Kind::Key,
            (Some(Kind::Key), "default") => Kind::Default,
            (Some(Kind::Root | Kind::Node | Kind::Edge), "graph") => Kind::Graph,
            (Some(Kind::Graph), "node") => Kind::Node,
            (Some(Kind::Graph), "edge") => Kind::Edge,
            (Some(Kind::Graph), "hyperedge") => return Err("hyperedges cannot be read".into()),
            (Some(Kind::Root | Kind::Node | Kind::Edge), "node" | "edge") => {
                return Err("a node or an edge lies outside a <graph>".into());
            }
            (Some(Kind::Node | Kind::Edge), "data") => Kind::Data,
            (Some(Kind::Other), "NodeLabel" | "Label.Text") => Kind::Label,
            _ => Kind::Other,
        };
        let (Some(parent), false) = (parent, element.kind == Kind::Other) else { return Ok(()) };
        (element.line, element.directed) = (line, parent.directed);
        element.data.clear();
        element.label.clear();
        (element.has_name_key, element.has_label) = (false, false);
        xml::read_attributes(tag, &mut element.tag)?;
        match element.kind {
            Kind::Graph => {
                self.graphs += usize::from(parent.kind == Kind::Root);
                let default = element.tag.get("edgedefault");
                element.directed = default.map_or(parent.directed, |default| default == "directed");
            }
            Kind::Node | Kind::Edge => {
                let defaults = self.defaults[usize::from(element.kind == Kind::Edge)].iter();
                defaults.for_each(|(name, value)| element.data.push(name, value));
            }
            Kind::Key | Kind::Data => {
                let id = element.tag.get(if element.kind == Kind::Key { "id" } else { "key" });
                let id = id.ok_or("the key's id is missing")?;
                parent.has_name_key |= id == "name";
                let code = self.key_ids.code(id).map_err(|error| error.to_string())? as usize;
                if code == self.key_names.len() {
                    memory::push(&mut self.key_names, memory::text(id));
                }
                match element.tag.get("attr.name") {
                    _ if element.kind == Kind::Data => parent.data.push(&self.key_names[code], ""),
                    Some(name) => self.key_names[code] = name.chars().take(256).collect(),
                    None => {}
                }
            }
            Kind::Default => parent.data.push("default", ""),
            Kind::Root | Kind::Label | Kind::Other => {}
        }
        Ok(())
    }

    fn text(&mut self, text: &str) {
        match &mut self.elements[..self.depth] {
            [.., parent, Element { kind: Kind::Data | Kind::Default, .. }] => {
                parent.data.extend_last(text)
            }
            [.., Element { kind: Kind::Label, .. }] => {
                self.labelled()
                    .into_iter()
                    .for_each(|node| memory::push_str(&mut node.label, text));
            }
            _ => {}
        }
    }

    /// The innermost open node or edge, if it is a node that still needs a label.
    fn labelled(&mut self) -> Option<&mut Element> {
        let mut open = self.elements[..self.depth].iter_mut();
        let owner = open.rfind(|element| matches!(element.kind, Kind::Node | Kind::Edge));
        owner.filter(|owner| owner.kind == Kind::Node && !owner.has_label)
    }

    /// Returns the element if it is a node or an edge.
    fn close(&mut self) -> Result<Option<&Element>, String> {
        self.depth -= 1;
        if self.elements[self.depth].kind == Kind::Label
            && let Some(node) = self.labelled()
        {
            node.has_label = !node.label.trim().is_empty();
        }
        let element = &self.elements[self.depth];
        let default = element.data.get("default").filter(|value| !value.trim().is_empty());
        if let (Kind::Key, Some(value)) = (element.kind, default) {
            let name = element.tag.get("attr.name").or(element.tag.get("id")).unwrap_or_default();
            self.default_bytes += name.len() + value.len() + 64;
            if self.default_bytes > MAX_DEFAULT_BYTES {
                return Err("the keys' defaults are past the limit of 64 KiB".into());
            }
            for (defaults, kind) in self.defaults.iter_mut().zip(["node", "edge"]) {
                if element.tag.get("for").is_none_or(|domain| domain == kind || domain == "all") {
                    defaults.push(name, value);
                }
            }
        }
        Ok(matches!(element.kind, Kind::Node | Kind::Edge).then_some(element))
    }
}
