//! The terms that nodes are annotated with, and their files.

use rustc_hash::FxHashMap;

use crate::graph::{Csr, Names};
use crate::io::{self, LabelReadOptions, Separator, Source};
use crate::{Error, Result, Run, memory};

choice! {
    /// The layout of a file of annotations.
    pub enum AnnotationFormat {
        /// GMT if the name ends in `.gmt` or `.gmt.gz`, else a table.
        Auto = "auto",
        /// A row for each term: its name, a description and its nodes, with tabs between them.
        Gmt = "gmt",
        /// A row for each node and term.
        Table = "table",
    }
}

/// The terms of each node of one graph.
#[derive(Debug)]
pub struct Annotations {
    /// Those that some node of the graph has, in byte order.
    pub(super) terms: Vec<String>,
    /// One for each term, which may be empty.
    pub(super) descriptions: Vec<String>,
    pub(super) by_node: Csr,
    notes: Vec<String>,
}

impl Annotations {
    /// Takes pairs of an id and a term. A repeat counts once, and ids that `graph` lacks are left
    /// out with a note. It is an error if none is left.
    pub fn new<'a>(
        graph: &Names,
        pairs: impl IntoIterator<Item = (&'a str, &'a str)>,
    ) -> Result<Self> {
        let mut builder = Builder::new(graph);
        pairs.into_iter().for_each(|(id, term)| builder.add(term, "", [id].into_iter()));
        builder.finish("the annotations", "", Vec::new())
    }

    /// What was done to the input that its owner may not expect.
    pub fn notes(&self) -> &[String] {
        &self.notes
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
    let (name, prefix) = (source.to_string(), options.flag_prefix);
    let is_gmt = match format {
        AnnotationFormat::Auto => name.to_lowercase().trim_end_matches(".gz").ends_with(".gmt"),
        format => format == AnnotationFormat::Gmt,
    };
    let mut builder = Builder::new(graph);
    if !is_gmt {
        let hint = format!("; if the file is GMT, give --{prefix}format gmt");
        let file =
            io::read_labels(source, Some(graph), options, run).map_err(|error| match error {
                Error::Input(problem) if format == AnnotationFormat::Auto => {
                    Error::Input(problem + &hint)
                }
                other => other,
            })?;
        file.rows.iter().for_each(|row| builder.add(&row.label, "", [&*row.id].into_iter()));
        return builder.finish(&name, &hint, file.notes);
    }
    let mut text = options.text.clone();
    if text.separator == Separator::Auto {
        text.separator = Separator::Tab;
    }
    let notes = io::read_rows(source, prefix, &text, run, |line, fields| match fields {
        [term, description, ids @ ..] if !term.is_empty() => {
            let is_link = description.starts_with("http://") || description.starts_with("https://");
            let is_blank = is_link || description.eq_ignore_ascii_case("na");
            let ids = ids.iter().map(|id| &**id).filter(|id| !id.is_empty());
            builder.add(term, if is_blank { "" } else { description }, ids);
            Ok(())
        }
        _ => Err(Error::Input(format!(
            "{name}:{line}: a row of GMT has a term, a description and nodes, with tabs between \
             them; see --{prefix}separator"
        ))),
    })?;
    builder.finish(&name, "", notes)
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

    fn add<'t>(&mut self, term: &str, description: &str, ids: impl Iterator<Item = &'t str>) {
        for id in ids {
            let Some(node) = self.graph.find(id) else {
                if self.unknown.0 == 0 {
                    self.unknown.1 = id.chars().take(60).collect();
                }
                self.unknown.0 += 1;
                continue;
            };
            if !self.terms.contains_key(term) {
                memory::reserve_entries(&mut self.terms, 1);
                let entry = (self.terms.len() as u32, memory::text(description));
                self.terms.insert(memory::text(term), entry);
            }
            memory::push(&mut self.pairs, (node, self.terms[term].0));
        }
    }

    fn finish(self, name: &str, hint: &str, mut notes: Vec<String>) -> Result<Annotations> {
        let Self { graph, terms, mut pairs, unknown: (unknown, example) } = self;
        if pairs.is_empty() {
            let such = if unknown > 0 { format!(", such as {example:?},") } else { String::new() };
            return Err(Error::Input(format!(
                "{name}: no annotated id{such} is a node of the graph{hint}"
            )));
        } else if unknown > 0 {
            notes.push(format!(
                "{name}: left out {unknown} of {} annotations, whose ids are not in the graph, \
                 such as {example:?}",
                unknown + pairs.len()
            ));
        }
        let mut terms = memory::collect(terms);
        terms.sort_unstable();
        let mut places = memory::filled(terms.len(), 0);
        (0..).zip(&terms).for_each(|(place, (_, (number, _)))| places[*number as usize] = place);
        pairs.iter_mut().for_each(|pair| pair.1 = places[pair.1 as usize]);
        pairs.sort_unstable();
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
        Ok(Annotations { terms, descriptions, by_node, notes })
    }
}
