//! The hierarchy's row in the table of methods.

use super::{HierarchyOptions, hierarchy};
use crate::message::option;
use crate::method::options::Row;
use crate::method::{Algorithm, MethodInfo};
use crate::overlap::auto::method::EFFORT;
use crate::{Detection, Graph, Message, Result, Run};

option_table!(HierarchyOptions { effort: EFFORT, level: Row::LEVEL, seed: Row::SEED });

impl Algorithm for HierarchyOptions {
    const ROWS: &[MethodInfo] =
        &[MethodInfo::overlapping::<Self>("hierarchy", "Overlapping, at up to six scales")];

    fn find(&self, graph: &Graph, run: &Run) -> Result<Detection> {
        hierarchy(graph, self, run)
    }

    /// The resample may have other levels, so a community may come back in any.
    fn prepare_rerun(&mut self, _graph: &Graph) {
        self.level = None;
    }

    fn advice(&self) -> Option<Message> {
        Some(message!("", "a lower ", option("level"), " or "))
    }
}
