//! The flags of the four partitioners.

use clap::Args;
use coterie::Method;
use coterie::partition::{LeidenOptions, LouvainOptions, LpaOptions, MapeqOptions, Objective};

use super::Name::{Leiden, Louvain, Lpa, Mapeq};
use super::{Usage, set};
use crate::session::choice;

#[derive(Args)]
#[group(skip)]
#[command(next_help_heading = "Options of louvain, leiden, lpa and mapeq")]
pub(super) struct Flags {
    /// What louvain and leiden maximise; with cpm, the constant Potts model, the resolution is the
    /// least weight per pair of members [default: modularity]
    #[arg(long, value_parser = choice::<Objective>(), conflicts_with = "partitions")]
    objective: Option<Objective>,
    /// The most passes or sweeps [default: leiden 2, mapeq 4, lpa 100]
    #[arg(long, value_name = "N")]
    iterations: Option<usize>,
}

impl Flags {
    pub(super) fn usages(&self) -> Vec<Usage> {
        vec![
            ("objective", self.objective.is_some(), &[Louvain, Leiden]),
            ("iterations", self.iterations.is_some(), &[Leiden, Lpa, Mapeq]),
        ]
    }

    pub(super) fn louvain(&self, seed: u64) -> Method {
        let mut options = LouvainOptions::default();
        options.seed = seed;
        set(&mut options.objective, self.objective);
        Method::Louvain(options)
    }

    pub(super) fn leiden(&self, seed: u64) -> Method {
        let mut options = LeidenOptions::default();
        options.seed = seed;
        set(&mut options.objective, self.objective);
        set(&mut options.iterations, self.iterations);
        Method::Leiden(options)
    }

    pub(super) fn lpa(&self, seed: u64) -> Method {
        let mut options = LpaOptions::default();
        options.seed = seed;
        set(&mut options.iterations, self.iterations);
        Method::Lpa(options)
    }

    pub(super) fn mapeq(&self, seed: u64) -> Method {
        let mut options = MapeqOptions::default();
        options.seed = seed;
        set(&mut options.iterations, self.iterations);
        Method::Mapeq(options)
    }
}
