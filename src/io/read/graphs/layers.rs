//! The layer of each row of a file, and the weights that an option gives the layers.

use crate::graph::Declared;
use crate::io::read::bytes::stream::{Place, listed, shown};
use crate::io::read::options::ReadOptions;
use crate::io::read::table::ids::Ids;
use crate::message::option;
use crate::{Message, Result, memory};

pub(crate) struct Layers {
    names: Ids,
    /// The code of each row's layer.
    of_rows: Vec<u32>,
}

impl Default for Layers {
    fn default() -> Self {
        Self { names: Ids::new(), of_rows: Vec::new() }
    }
}

/// The error for an edge that does not say which layer it is in.
pub(crate) fn missing() -> Message {
    message!("missing_layer", "the edge has no layer where ", option("layer_column"), " says")
}

impl Layers {
    /// Takes the layer of the next row.
    pub(crate) fn push(&mut self, name: &str) -> Result<()> {
        let code = self.names.code(name)?;
        memory::push(&mut self.of_rows, code);
        Ok(())
    }

    /// Gives the next row the layer of an earlier one, if rows have layers.
    pub(crate) fn repeat(&mut self, row: usize) {
        if let Some(&code) = self.of_rows.get(row) {
            memory::push(&mut self.of_rows, code);
        }
    }

    /// The layers in the order of their names, with their weights.
    pub(crate) fn declare(self, options: &ReadOptions, place: Place) -> Result<Declared> {
        let (mut declared, (names, places)) = (Declared::default(), self.names.into_names()?);
        declared.layers = self.of_rows;
        declared.layers.iter_mut().for_each(|layer| *layer = places[*layer as usize]);
        let name = |layer: u32| memory::text(&names.id(layer).to_string());
        declared.layer_names = memory::collect((0..names.len() as u32).map(name));
        for (name, weight) in &options.layer_weights {
            let Some(layer) = names.find(name) else {
                return Err(place.whole(message!(
                    "missing_layer",
                    option("layer_weights"),
                    " names the layer ",
                    shown(name),
                    ", but the file has ",
                    if names.is_empty() {
                        "none".into()
                    } else {
                        listed(declared.layer_names.iter())
                    }
                )));
            };
            let weights =
                declared.layer_weights.get_or_insert_with(|| memory::filled(names.len(), 1.0));
            weights[layer as usize] = *weight;
        }
        Ok(declared)
    }
}
