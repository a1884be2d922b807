//! The terms that nodes are annotated with, and their files.

use rustc_hash::FxHashMap;

use crate::graph::{Csr, Names};
pub use crate::io::read::AnnotationFormat;
use crate::io::{Annotation, LabelReadOptions, Place, Source, read_terms};
use crate::message::Messages;
use crate::{Error, Message, Result, Run, memory, sort};

/// The terms of each node of one graph.
#[derive(Debug)]
pub struct Annotations {
    /// Those that some node of the graph has, in byte order.
    pub(super) terms: Vec<String>,
    /// One for each term, which may be empty.
    pub(super) descriptions: Vec<String>,
    pub(super) by_node: Csr,
    notes: Messages,
}

impl Annotations {
    /// Takes pairs of an id and a term. A repeat counts once, and ids that `graph` lacks are left
    /// out with a note. It is an error if none is left.
    pub fn new<'a>(
        graph: &Names,
        pairs: impl IntoIterator<Item = (&'a str, &'a str)>,
    ) -> Result<Self> {
        let mut builder = Builder::new(graph);
        pairs
            .into_iter()
            .for_each(|(id, term)| builder.add(Annotation { id, term, description: "" }));
        builder.finish("the annotations", None, Vec::new()).map_err(Error::plain)
    }

    /// What was done to the input that its owner may not expect.
    pub fn notes(&self) -> &[String] {
        self.notes.texts()
    }

    /// The same notes as data.
    pub fn messages(&self) -> &[Message] {
        self.notes.all()
    }
}

/// Reads the annotations of the nodes of `graph`.
pub fn read_annotations(
    source: &Source,
    graph: &Names,
    format: AnnotationFormat,
    options: &LabelReadOptions,
    run: &Run,
) -> Result<Annotations> {
    let place = Place { source, prefix: options.flag_prefix, graph: false };
    let mut builder = Builder::new(graph);
    let read = read_terms(place, graph, format, options, run, &mut |it| builder.add(it));
    run.reported(read.and_then(|(notes, hint)| builder.finish(&source.to_string(), hint, notes)))
}

struct Builder<'a> {
    graph: &'a Names,
    /// Each term's number, in the order first seen, and its description.
    terms: FxHashMap<String, (u32, String)>,
    pairs: Vec<(u32, u32)>,
    /// How many pairs had an id that the graph lacks, and the first such id.
    unknown: (usize, String),
}

impl<'a> Builder<'a> {
    fn new(graph: &'a Names) -> Self {
        Self { graph, terms: FxHashMap::default(), pairs: Vec::new(), unknown: (0, String::new()) }
    }

    fn add(&mut self, Annotation { id, term, description }: Annotation) {
        let Some(node) = self.graph.find(id) else {
            if self.unknown.0 == 0 {
                self.unknown.1 = id.chars().take(60).collect();
            }
            self.unknown.0 += 1;
            return;
        };
        if !self.terms.contains_key(term) {
            memory::reserve_entries(&mut self.terms, 1);
            let entry = (self.terms.len() as u32, memory::text(description));
            self.terms.insert(memory::text(term), entry);
        }
        memory::push(&mut self.pairs, (node, self.terms[term].0));
    }

    fn finish(
        self,
        name: &str,
        hint: Option<Message>,
        mut notes: Vec<Message>,
    ) -> Result<Annotations> {
        let Self { graph, terms, mut pairs, unknown: (unknown, example) } = self;
        if pairs.is_empty() {
            let such = if unknown > 0 { format!(", such as {example:?},") } else { String::new() };
            let problem = message!(
                "unknown_nodes",
                "{name}: no annotated id{such} is a node of the graph",
                hint
            );
            return Err(Error::explained(Error::Input, problem));
        } else if unknown > 0 {
            let all = unknown + pairs.len();
            notes.push(message!(
                "unknown_nodes",
                "{name}: left out {unknown} of {all} annotations, whose ids are not in the graph, \
                 such as {example:?}"
            ));
        }
        let mut terms = memory::collect(terms);
        crate::sort::all(&mut terms);
        let mut places = memory::filled(terms.len(), 0);
        (0..).zip(&terms).for_each(|(place, (_, (number, _)))| places[*number as usize] = place);
        pairs.iter_mut().for_each(|pair| pair.1 = places[pair.1 as usize]);
        sort::all(&mut pairs);
        pairs.dedup();
        let (mut by_node, mut rest) = (Csr::with_capacity(graph.len(), pairs.len()), &pairs[..]);
        for node in 0..graph.len() as u32 {
            let (own, later) = rest.split_at(rest.partition_point(|pair| pair.0 == node));
            own.iter().for_each(|pair| by_node.push(pair.1, 1.0));
            by_node.end_row();
            rest = later;
        }
        let descriptions =
            memory::collect(terms.iter_mut().map(|term| std::mem::take(&mut term.1.1)));
        let terms = memory::collect(terms.into_iter().map(|term| term.0));
        Ok(Annotations { terms, descriptions, by_node, notes: notes.into() })
    }
}
