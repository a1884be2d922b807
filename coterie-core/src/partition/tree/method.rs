//! The tree's row in the table of methods.

use super::{TreeOptions, resume::resume, tree};
use crate::method::options::Row;
use crate::method::{Algorithm, MethodInfo, Start};
use crate::partition::methods::RESOLUTION;
use crate::{Cover, Detection, Graph, Message, Result, Run};

option_table!(TreeOptions {
    max_size: Row::new("N", "The most members of a leaf").above_zero(),
    resolution: RESOLUTION,
    level: Row::LEVEL,
    seed: Row::SEED,
});

impl Algorithm for TreeOptions {
    const ROWS: &[MethodInfo] = &[MethodInfo::disjoint::<Self>(
        "tree",
        "Disjoint and nested, down to leaves of a greatest size, by default 10",
    )];
    const UPDATE: Option<fn(&Self, &Graph, Start, &Run) -> Result<Detection>> = Some(resume);

    fn find(&self, graph: &Graph, run: &Run) -> Result<Detection> {
        tree(graph, self, run)
    }

    /// The resample may have other levels, so a community may come back in any.
    fn prepare_rerun(&mut self, _graph: &Graph) {
        self.level = None;
    }

    /// A large community is divided at the next level.
    fn giant(&self, _cover: &Cover) -> Option<Message> {
        None
    }
}
