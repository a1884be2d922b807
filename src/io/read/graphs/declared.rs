//! A graph whose nodes are declared or mentioned by id, and whose edges have attributes.

use super::edge_list::weight::{distance_ignored, distance_taken};
use super::layers;
use super::parsed::ParsedGraph;
use crate::graph::NodeId;
use crate::io::read::bytes::stream::{Place, Stream, listed, shown};
use crate::io::read::options::ReadOptions;
use crate::io::read::table::ids::Ids;
use crate::io::read::table::number::is_number;
use crate::io::read::table::pairs::end_pairs;
use crate::io::read::table::words;
use crate::message::option;
use crate::{Result, memory};

/// The attributes of one node or edge, in buffers that are used again for the next.
#[derive(Default)]
pub(crate) struct Attributes {
    text: String,
    /// Where each name starts, and where its value starts.
    starts: Vec<[usize; 2]>,
}

impl Attributes {
    pub(crate) fn clear(&mut self) {
        self.text.clear();
        self.starts.clear();
    }

    pub(crate) fn push(&mut self, name: &str, value: &str) {
        memory::push(&mut self.starts, [self.text.len(), self.text.len() + name.len()]);
        memory::push_str(&mut self.text, name);
        self.extend_last(value);
    }

    pub(crate) fn extend_last(&mut self, more: &str) {
        memory::push_str(&mut self.text, more);
    }

    pub(crate) fn iter(&self) -> impl DoubleEndedIterator<Item = (&str, &str)> {
        self.starts.iter().enumerate().map(|(index, &[name, value])| {
            let end = self.starts.get(index + 1).map_or(self.text.len(), |next| next[0]);
            (&self.text[name..value], &self.text[value..end])
        })
    }

    /// The last value under `name`.
    pub(crate) fn exact(&self, name: &str) -> Option<&str> {
        self.iter().rfind(|(key, _)| *key == name).map(|(_, value)| value)
    }

    /// The same, or else the last under that name in another case.
    pub(crate) fn get(&self, name: &str) -> Option<&str> {
        let loose = || self.iter().rfind(|(key, _)| key.eq_ignore_ascii_case(name));
        self.exact(name).or_else(|| loose().map(|(_, value)| value))
    }
}

pub(crate) struct Declared<'a> {
    place: Place<'a>,
    options: &'a ReadOptions,
    pub(crate) network: ParsedGraph,
    ids: Ids,
    /// For each id, the line of the first edge that names it, or 0 once it is declared.
    wanted: Vec<u64>,
    /// The code of a node, how many names were given before, and its name.
    names: Vec<(u32, usize, String)>,
    edges: usize,
    weighted: usize,
    /// The attribute that gives the weights, unless an option names one.
    weight_name: &'static str,
    /// The numeric attributes of the first edge.
    numeric: Vec<String>,
}

impl<'a> Declared<'a> {
    pub(crate) fn new(place: Place<'a>, options: &'a ReadOptions) -> Self {
        let (network, ids) = (ParsedGraph::new(options), Ids::new());
        let (wanted, names, numeric) = Default::default();
        Self {
            place,
            options,
            network,
            ids,
            wanted,
            names,
            edges: 0,
            weighted: 0,
            weight_name: "weight",
            numeric,
        }
    }

    fn code(&mut self, line: u64, id: &str) -> Result<u32> {
        let code = self.ids.code(id)?;
        if code as usize == self.wanted.len() {
            memory::push(&mut self.wanted, line);
        }
        Ok(code)
    }

    /// Declares a node. If every node has a `name` of its own, those become the ids.
    pub(crate) fn node(&mut self, line: u64, id: Option<&str>, name: Option<&str>) -> Result<()> {
        let id = id.ok_or_else(|| self.place.at(line, "the node has no id"))?;
        let code = self.code(line, id)?;
        if std::mem::take(&mut self.wanted[code as usize]) == 0 {
            return Err(self.place.at(line, format!("the node {} is declared twice", shown(id))));
        }
        name.into_iter().for_each(|name| self.name(code, name));
        Ok(())
    }

    /// The code of a node, in a format where to mention one declares it.
    pub(crate) fn mention(&mut self, id: &str) -> Result<u32> {
        let code = self.code(0, id)?;
        self.wanted[code as usize] = 0;
        Ok(code)
    }

    /// Gives a node a name, in place of any that it had.
    pub(crate) fn name(&mut self, code: u32, name: &str) {
        if !name.is_empty() {
            let named = (code, self.names.len(), memory::text(name));
            memory::push(&mut self.names, named);
        }
    }

    /// The ids that edges have named, and that are not declared yet.
    pub(crate) fn undeclared(&self) -> impl Iterator<Item = NodeId<'_>> + Clone {
        (0..).zip(&self.wanted).filter(|(_, line)| **line != 0).map(|(code, _)| self.ids.get(code))
    }

    /// Takes the edges' word for their nodes.
    pub(crate) fn declare_all(&mut self) {
        self.wanted.fill(0);
    }

    /// Forgets the names, unless all ids are numbers, which say less than any name.
    pub(crate) fn prefer_worded_ids(&mut self) {
        if (0..self.ids.len() as u32).any(|code| matches!(self.ids.get(code), NodeId::Text(_))) {
            self.names.clear();
        }
    }

    pub(crate) fn edge(
        &mut self,
        line: u64,
        ends: [Option<&str>; 2],
        attributes: &Attributes,
        mutual: bool,
    ) -> Result<()> {
        let [Some(source), Some(target)] = ends else {
            return Err(self.place.at(line, "the edge lacks its source or its target"));
        };
        let ends = [self.code(line, source)?, self.code(line, target)?];
        self.link(line, ends, attributes, mutual)
    }

    /// An edge between nodes that have their codes.
    pub(crate) fn link(
        &mut self,
        line: u64,
        ends: [u32; 2],
        attributes: &Attributes,
        mutual: bool,
    ) -> Result<()> {
        let weight = match &self.options.weight_column {
            Some(name) => attributes.get(name),
            None => attributes
                .get("weight")
                .or_else(|| attributes.get("value").inspect(|_| self.weight_name = "value")),
        };
        if self.edges == 0 {
            let names = Vec::from_iter(attributes.iter().take(64).map(|it| memory::text(it.0)));
            let pairs = end_pairs(&names);
            let given = [
                &self.options.source_column,
                &self.options.target_column,
                &self.options.layer_column,
            ];
            let is_own = |name: &str| {
                !pairs.iter().flat_map(|pair| pair.1).any(|end| names[end] == name)
                    && !given.iter().any(|end| end.as_deref() == Some(name))
                    && !words::is_not_weight(name)
                    && !words::is_style(name)
            };
            let numeric =
                attributes.iter().filter(|(name, value)| is_own(name) && is_number(value.trim()));
            self.numeric = numeric.take(20).map(|(name, _)| memory::text(name)).collect();
        }
        self.edges += 1;
        self.weighted += usize::from(weight.is_some());
        let weight = weight.map_or(Ok(1.0), |weight| self.network.weights.parse(weight.trim()));
        let weight = weight.map_err(|problem| self.place.at(line, problem))?;
        self.network.push(ends, weight, mutual);
        if let Some(name) = self.options.layer_column.as_ref().filter(|_| weight != 0.0) {
            let layer = attributes.get(name).map(str::trim).filter(|layer| !layer.is_empty());
            self.network
                .layers
                .push(layer.ok_or_else(|| self.place.at(line, layers::missing()))?)?;
        }
        Ok(())
    }

    pub(crate) fn finish(mut self, stream: &mut Stream) -> Result<ParsedGraph> {
        if let Some((code, &line)) = (0..).zip(&self.wanted).find(|(_, line)| **line != 0) {
            let id = shown(&self.ids.get(code).to_string());
            return Err(self.place.at(line, format!("the edge names {id}, which is not declared")));
        }
        let numeric = listed(self.numeric.iter());
        match &self.options.weight_column {
            _ if self.options.ignores_weights() || self.weighted == self.edges => {}
            _ if self.weighted > 0 => {
                let unweighted = self.edges - self.weighted;
                stream.note(message!(
                    "missing_weights",
                    "edges without a weight were given 1 ({unweighted})"
                ));
            }
            Some(name) => {
                let problem = message!(
                    "unknown_column",
                    "no edge has ",
                    shown(name),
                    ", which ",
                    option("weight_column"),
                    " names"
                );
                return Err(self.place.whole(problem));
            }
            None if numeric.is_empty() => {}
            None if self.numeric.iter().all(|name| words::is_distance(name)) => {
                stream.note(distance_ignored(&self.numeric[0]))
            }
            None => stream.note(message!(
                "no_weights",
                "read without weights; ",
                option("weight_column"),
                " can take {numeric}"
            )),
        }

        if self.weighted > 0 && !self.options.ignores_weights() {
            let given = self.options.weight_column.as_deref();
            given
                .filter(|name| words::is_distance(name))
                .into_iter()
                .for_each(|name| stream.note(distance_taken(name)));
            self.network
                .facts
                .push(("weight_column", given.unwrap_or(self.weight_name).to_owned()));
        }

        crate::sort::by_key(&mut self.names, |name| (name.0, std::cmp::Reverse(name.1)));
        self.names.dedup_by_key(|name| name.0);
        let (count, names) =
            (self.ids.len(), memory::collect(self.names.iter().map(|name| &*name.2)));
        if names.len() == count && self.network.name_nodes(&names, stream.run)? {
            return Ok(self.network);
        } else if !names.is_empty() {
            stream.note(message!(
                "unnamed_nodes",
                "not every node has a name of its own, so their ids were kept"
            ));
        }
        let is_empty = (0..count as u32).any(|code| self.ids.get(code) == NodeId::Text(""));
        let (names, nodes) = self.ids.into_names()?;
        if is_empty || names.len() < count {
            return Err(self
                .place
                .whole("a node's id is empty, or is another's spelled differently"));
        }
        self.network.edges.renumber(&nodes, stream.run);
        Ok(ParsedGraph { names, ..self.network })
    }
}
