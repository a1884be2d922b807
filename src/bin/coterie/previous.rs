//! The flags that start from an earlier result.

use std::path::{Path, PathBuf};

use clap::Args;
use coterie::graph::Names;
use coterie::io::{self, PreviousFile, TextOptions};
use coterie::{Error, Graph, Method, Result};

use crate::input::{GraphFlags, PreviousFlags, source};
use crate::session::{Session, usage};

#[derive(Args)]
pub(crate) struct StartFlags {
    /// Update this earlier result, whose communities keep their numbers
    #[arg(long, value_name = "FILE")]
    pub(crate) previous: Option<PathBuf>,
    /// Nodes, one to a line, whose memberships may not change
    #[arg(long, value_name = "FILE")]
    fixed: Option<PathBuf>,
}

#[derive(Args)]
pub(crate) struct ChangeFlags {
    /// Add these edges to GRAPH first. --previous is then GRAPH's result, and the update works only
    /// near the changes
    #[arg(long, value_name = "FILE")]
    added: Option<PathBuf>,
    /// Remove these edges from GRAPH first, likewise
    #[arg(long, value_name = "FILE")]
    removed: Option<PathBuf>,
}

impl ChangeFlags {
    /// `graph` with the changes, of which `previous` is then told.
    pub(crate) fn apply(
        &self,
        graph: Graph,
        flags: &GraphFlags,
        previous: Option<&mut PreviousFile>,
        session: &mut Session,
    ) -> Result<Graph> {
        if self.added.is_none() && self.removed.is_none() {
            return Ok(graph);
        }
        let mut read = |path: &Option<PathBuf>| {
            let has_rows =
                |path: &&PathBuf| !path.metadata().is_ok_and(|it| it.is_file() && it.len() == 0);
            path.as_ref().filter(has_rows).map(|path| flags.read(path, session)).transpose()
        };
        let (added, removed) = (read(&self.added)?, read(&self.removed)?);
        let is_other = match previous {
            Some(file) => session.read(|_| Ok(!file.found.declare_graph(&graph)))?,
            None => false,
        };
        if is_other {
            let warning = "--previous is not the result of the graph before these changes, so the \
                           update looks at all of it";
            session.warnings(&[warning.into()]);
        }
        let edited = session.read(|run| graph.edited(added.as_ref(), removed.as_ref(), run));
        edited.map_err(|error| match (error, &self.removed) {
            (Error::Input(problem), Some(path)) => {
                Error::Input(format!("{}: {problem}", source(path)))
            }
            (error, _) => error,
        })
    }
}

/// The ids in `--fixed`, each with its line.
#[derive(Default)]
pub(crate) struct Fixed<'a> {
    path: Option<&'a Path>,
    pub(crate) ids: Vec<(String, u64)>,
}

impl StartFlags {
    /// Refuses bad usage for one graph, before any file is read.
    pub(crate) fn check_alone(&self, method: &Method) -> Result<()> {
        match (&self.previous, &self.fixed) {
            (None, Some(_)) => Err(usage("fixed", "needs --previous, which has their memberships")),
            (Some(_), _) if !method.can_update() => {
                let methods = Method::updating();
                Err(usage("previous", format!("needs --method {methods}, without --partitions")))
            }
            _ => Ok(()),
        }
    }

    pub(crate) fn read(
        &self,
        flags: &PreviousFlags,
        present: &Names,
        session: &mut Session,
    ) -> Result<Option<PreviousFile>> {
        let Some(path) = &self.previous else { return Ok(None) };
        let file =
            session.read(|run| io::read_previous(&source(path), present, &flags.options(), run))?;
        // That one is a warning, given where the cover format is in fact written.
        let notes = file.messages.iter().filter(|note| note.code() != "sparse_numbers");
        session.notes(&notes.map(|note| note.text().into()).collect::<Vec<_>>());
        Ok(Some(file))
    }

    pub(crate) fn fixed(&self, flags: &PreviousFlags, session: &mut Session) -> Result<Fixed<'_>> {
        let Some(path) = &self.fixed else { return Ok(Fixed::default()) };
        let mut text = TextOptions::default();
        text.encoding = flags.options().table.text.encoding;
        let (ids, notes) = session.read(|run| io::read_nodes(&source(path), &text, run))?;
        session.notes(&notes);
        Ok(Fixed { path: Some(path), ids })
    }

    /// Names the file in what an update has to say about its input.
    pub(crate) fn blame(&self, error: Error) -> Error {
        match (error, &self.previous) {
            (Error::Input(problem), Some(path)) => {
                Error::Input(format!("{}: {problem}", source(path)))
            }
            (error, _) => error,
        }
    }
}

impl Fixed<'_> {
    /// The nodes, all of which `names` must have.
    pub(crate) fn nodes_of(&self, names: &Names) -> Result<Vec<u32>> {
        let nodes: Vec<_> = self.ids.iter().map(|(id, _)| names.find(id)).collect();
        self.check("the graph lacks", |index| nodes[index].is_some())?;
        Ok(nodes.into_iter().flatten().collect())
    }

    /// Fails unless each id `is_known`.
    pub(crate) fn check(&self, lacks: &str, is_known: impl Fn(usize) -> bool) -> Result<()> {
        let mut unknown = (0..self.ids.len()).filter(|&index| !is_known(index));
        let (Some(first), Some(path)) = (unknown.next(), self.path) else { return Ok(()) };
        let ((id, line), count) = (&self.ids[first], 1 + unknown.count());
        Err(Error::Input(format!(
            "{}:{line}: {lacks} {count} of the {} fixed nodes, such as {id:?}",
            source(path),
            self.ids.len()
        )))
    }
}
