//! The methods that run across ranks, and their flags.

// The flags are those of `coterie detect`, which has more uses for them.
#[allow(dead_code)]
#[path = "../coterie/methods.rs"]
mod flags;

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use coterie::distributed::mpi::Method;
use coterie::graph::Names;
use coterie::overlap::Variant;
use coterie::{Error, Partition, Result, Runner, io};

use crate::input::{TruthFlags, source};
use crate::session::usage;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Name {
    /// Disjoint, by modularity
    Louvain,
    /// Overlapping, by likeness to each community's representative node
    Representative,
    /// Overlapping, by likeness to each community's mean
    Centroid,
}

#[derive(Args)]
pub(crate) struct MethodFlags {
    /// How to find the communities
    #[arg(short, long, default_value = "louvain")]
    method: Name,
    /// For louvain: above 1 gives smaller communities, below 1 larger ones [default: 1]
    #[arg(long, value_name = "R")]
    resolution: Option<f64>,
    /// For representative and centroid: start from this partition, which rank 0 reads
    #[arg(long, value_name = "FILE", conflicts_with_all = ["partitioner", "criterion"])]
    pub(crate) base_partition: Option<PathBuf>,
    #[command(flatten)]
    representative: flags::MethodFlags<flags::Representative>,
    #[command(flatten)]
    base_flags: TruthFlags,
}

impl MethodFlags {
    pub(crate) fn name(&self) -> String {
        self.method.to_possible_value().map(|it| it.get_name().to_owned()).unwrap_or_default()
    }

    /// Refuses a flag that the chosen method would not read.
    pub(crate) fn method(&self, seed: u64) -> Result<Method> {
        let variant = match self.method {
            Name::Representative => Variant::Representative,
            Name::Centroid => Variant::Centroid,
            Name::Louvain => {
                let given = self.representative.given().next();
                let base = self.base_partition.as_ref().map(|_| "base_partition");
                return match given.or(base) {
                    Some(flag) => Err(usage(flag, "needs --method representative or centroid")),
                    None => {
                        Ok(Method::Louvain { resolution: self.resolution.unwrap_or(1.0), seed })
                    }
                };
            }
        };
        match self.resolution {
            Some(_) => Err(usage("resolution", "needs --method louvain")),
            None => Ok(Method::Representative(self.representative.options(variant, seed)?)),
        }
    }

    /// Reads a partition of the nodes with these `names`, and adds to `notes`.
    pub(crate) fn read_base(
        &self,
        path: &Path,
        names: &Names,
        notes: &mut Vec<String>,
    ) -> Result<Partition> {
        let (source, options) = (source(path), self.base_flags.options());
        let file =
            Runner::new().threads(1).run(|run| io::read_cover(&source, names, &options, run))?;
        notes.extend(file.notes);
        let counts = file.cover.membership_counts();
        if let Some((node, count)) = (0..).zip(&counts).find(|(_, count)| **count != 1) {
            return Err(Error::Input(format!(
                "{source}: node {} is in {count} communities, but a base partition has each node in one",
                names.id(node)
            )));
        }
        let mut labels = counts;
        for (label, members) in (0..).zip(file.cover.communities()) {
            members.iter().for_each(|&node| labels[node as usize] = label);
        }
        Ok(Partition::from_labels(labels))
    }
}
