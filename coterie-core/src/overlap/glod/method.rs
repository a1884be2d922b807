//! GLOD's row in the table of methods.

use super::{GlodOptions, glod};
use crate::message::option;
use crate::method::options::Row;
use crate::method::{Algorithm, MethodInfo};
use crate::{Detection, Graph, Message, Result, Run};

option_table!(GlodOptions {
    alpha: Row::new(
        "A",
        "The exponent of the volume in the fitness; higher gives smaller communities"
    )
    .above_zero(),
    merge_threshold: Row::new("J", "The Jaccard index at which two communities merge")
        .within(0.0, 1.0)
        .above_zero(),
    seeds: Row::new("RULE", "Which seeds to expand"),
    max_seeds: Row::new("N", "Take only this many centres, those of highest degree; 0 takes all"),
    max_revisits: Row::new(
        "N",
        "Once the work is heavy, how many more large communities may grow through one node; 0 is \
         no limit"
    ),
});

impl Algorithm for GlodOptions {
    const ROWS: &[MethodInfo] =
        &[MethodInfo::overlapping::<Self>("glod", "Overlapping, by growing and merging seeds")];

    fn find(&self, graph: &Graph, run: &Run) -> Result<Detection> {
        glod(graph, self, run)
    }

    fn leaves_nodes_out(&self) -> bool {
        true
    }

    fn advice(&self) -> Option<Message> {
        Some(message!("", "a higher ", option("alpha"), " or "))
    }
}
