//! The flags that give a graph attributes.

use std::path::PathBuf;

use clap::Args;
use coterie::io::{AttributesLayout, read_attributes};
use coterie::{Graph, Result};

use crate::input::{AttributeTableFlags, source};
use crate::session::{Session, choice};

#[derive(Args)]
#[command(next_help_heading = "Attributes of the nodes")]
pub(crate) struct AttributeFlags {
    /// Words, categories or numbers: rows of node, attribute[, value], or a table with a row for
    /// each node
    #[arg(long, value_name = "FILE")]
    pub(crate) attributes: Option<PathBuf>,
    /// What a row is: a node and one attribute, a node and a value in each column, or a node and
    /// its tags
    #[arg(long, requires = "attributes", hide_short_help = true, value_name = "LAYOUT")]
    #[arg(value_parser = choice::<AttributesLayout>(), default_value = "auto")]
    attributes_layout: AttributesLayout,
    /// NA, NULL and their like are text, not missing values
    #[arg(long, requires = "attributes", hide_short_help = true)]
    attributes_keep_na: bool,
    #[command(flatten)]
    table: AttributeTableFlags,
}

impl AttributeFlags {
    /// `graph` with the attributes, if there are any.
    pub(crate) fn attach(&self, graph: Graph, session: &mut Session) -> Result<Graph> {
        let Some(path) = &self.attributes else { return Ok(graph) };
        let mut options = self.table.options();
        options.keep_na = self.attributes_keep_na;
        let graph = session.read(|run| {
            read_attributes(&source(path), graph.names(), self.attributes_layout, &options, run)?
                .attach(&graph, run)
        })?;
        session.notes(graph.notes());
        Ok(graph)
    }
}
