//! The flags that say what kind of graph a file holds, for the commands that can use any kind.

use std::ops::Deref;
use std::path::Path;

use clap::Args;
use coterie::io::ReadOptions;
use coterie::{Graph, Result};

use crate::input::{GraphFlags, read_graph};
use crate::session::Session;

#[derive(Args)]
#[command(next_help_heading = "The kind of graph")]
pub(crate) struct AnyGraphFlags {
    /// The two columns, or the rows and columns of a matrix, are two sides, even where they share ids
    #[arg(long)]
    bipartite: bool,
    /// Keep negative weights, which push their ends apart
    #[arg(long, conflicts_with = "negative_weights")]
    signed: bool,
    /// Each row is an arc, and the communities follow its direction
    #[arg(long, conflicts_with = "bipartite")]
    use_direction: bool,
    /// The column or attribute that says which of several relations an edge belongs to
    #[arg(long, value_name = "COLUMN")]
    layer_column: Option<String>,
    /// How much layers count, such as work=2,lunch=0.5; the others count 1
    #[arg(long, value_name = "LAYER=W,...", requires = "layer_column", value_parser = layer_weights)]
    layer_weights: Vec<LayerWeights>,
    #[command(flatten)]
    plain: GraphFlags,
}

#[derive(Clone)]
struct LayerWeights(Vec<(String, f64)>);

fn layer_weights(text: &str) -> Result<LayerWeights, String> {
    ReadOptions::parse_layer_weights(text).map(LayerWeights)
}

impl Deref for AnyGraphFlags {
    type Target = GraphFlags;

    fn deref(&self) -> &GraphFlags {
        &self.plain
    }
}

impl AnyGraphFlags {
    pub(crate) fn options(&self) -> ReadOptions {
        let mut options = self.plain.options();
        options.graph.bipartite = self.bipartite;
        options.graph.signed = self.signed;
        options.graph.use_direction = self.use_direction;
        options.layer_column = self.layer_column.clone();
        options.layer_weights =
            self.layer_weights.iter().flat_map(|given| given.0.clone()).collect();
        options
    }

    /// Reads a graph whose communities are to be found or scored.
    pub(crate) fn read_for_communities(&self, path: &Path, session: &mut Session) -> Result<Graph> {
        let graph = self.read(path, session)?;
        session.notes(graph.note_on_direction().map(|note| note.to_string()).as_slice());
        Ok(graph)
    }

    pub(crate) fn read(&self, path: &Path, session: &mut Session) -> Result<Graph> {
        read_graph(path, &self.options(), session)
    }
}
