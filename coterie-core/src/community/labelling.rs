//! The results of guided label propagation.

use super::{Figures, Table};
use crate::Message;
use crate::{Error, Graph, Result};

/// Stands for the label of a node that no seed's influence reached.
pub const NO_LABEL: u32 = u32::MAX;

/// Every node's affinity to every label. The vectors have one item, or one run of items, per row.
#[derive(Debug, PartialEq)]
#[non_exhaustive]
pub struct Propagation {
    /// The labels, in the order of the columns.
    pub labels: Vec<String>,
    /// The node of each row, ascending: every node, or the seeds' side of a bipartite graph.
    pub nodes: Vec<u32>,
    /// Rows by labels, with the labels of a row side by side.
    pub probabilities: Vec<f64>,
    /// The position of the likeliest label, the first among equals, or [`NO_LABEL`].
    pub dominant: Vec<u32>,
    /// The largest probability.
    pub confidence: Vec<f64>,
    /// Whether the node has a path to a seed.
    pub reachable: Vec<bool>,
    /// Whether the node is a seed.
    pub is_seed: Vec<bool>,
    /// Whether its files have the column `is_seed`, as the option of this name asks.
    pub seed_column: bool,
    /// `iterations`, `change` (the last), `converged` (1 or 0), `seeds`, `unreachable`,
    /// `unlabelled` and `seedless_components`.
    pub figures: Figures,
    /// For each iteration, its largest `change` and the number of `changed_labels`.
    pub history: Table,
    /// What the user should know before trusting the result.
    pub warnings: Vec<String>,
    /// The same warnings as data.
    pub messages: Vec<Message>,
    /// Of the graph that it came from.
    pub(crate) node_count: usize,
}

impl Propagation {
    /// The probability of each label in one row. Panics if there is no such row.
    pub fn row(&self, row: usize) -> &[f64] {
        &self.probabilities[row * self.labels.len()..][..self.labels.len()]
    }

    /// The likeliest label of one row, if it has one. Panics if there is no such row.
    pub fn dominant_label(&self, row: usize) -> Option<&str> {
        self.labels.get(self.dominant[row] as usize).map(String::as_str)
    }

    /// Fails if this cannot have come from `graph`.
    #[doc(hidden)]
    pub fn check_graph(&self, graph: &Graph) -> Result<()> {
        let (own, given) = (self.node_count, graph.node_count());
        if own == given {
            return Ok(());
        }
        Err(Error::argument("graph", format!("has {given} nodes, but the result is of {own}")))
    }
}

/// How well propagation predicts labels that it was not given.
#[derive(Debug, PartialEq)]
#[non_exhaustive]
pub struct Validation {
    /// The labels, in the order that everything else here numbers them.
    pub labels: Vec<String>,
    /// Over all predictions: `accuracy`, `macro_precision`, `macro_recall`, `macro_f1`, `tested`
    /// and `unlabelled`. With several folds, the first four also have a `_mean` and a `_std`.
    pub figures: Figures,
    /// For each label: `precision`, `recall`, `f1` and `support`. With several folds, the first
    /// three also have a `_mean` and a `_std`, over the folds that test the label.
    pub per_label: Table,
    /// For each fold: the first six figures, `iterations` and `converged`.
    pub per_fold: Table,
    /// A row for each true label, with a count for each predicted label and a last one for none.
    pub confusion: Vec<usize>,
    /// The nodes that were tested, ascending.
    pub nodes: Vec<u32>,
    /// The fold that tested each, from 0.
    pub folds: Vec<u32>,
    /// The true label of each.
    pub truth: Vec<u32>,
    /// The predicted label of each, or [`NO_LABEL`].
    pub predicted: Vec<u32>,
    /// What the user should know before trusting the result.
    pub warnings: Vec<String>,
    /// The same warnings as data.
    pub messages: Vec<Message>,
}
