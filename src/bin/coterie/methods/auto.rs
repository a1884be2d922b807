//! The flags of the default method, and of the hierarchy that builds on it.

use clap::Args;
use coterie::Method;
use coterie::overlap::{AutoOptions, HierarchyOptions};

use super::{Name, Usage, set};

#[derive(Args)]
#[group(skip)]
#[command(next_help_heading = "Options of auto and hierarchy")]
pub(super) struct Flags {
    /// Scales the time spent; more is a little more accurate on noisy graphs [default: 1]
    #[arg(long, value_name = "X")]
    effort: Option<f64>,
    /// For auto: leave out the nodes that probably belong to no community
    #[arg(long)]
    drop_background: bool,
    /// For hierarchy: the level to print, from 0 for the finest [default: the one that auto finds]
    #[arg(long, value_name = "N")]
    level: Option<usize>,
}

impl Flags {
    pub(super) fn usages(&self) -> Vec<Usage> {
        vec![
            ("effort", self.effort.is_some(), &[Name::Auto, Name::Hierarchy]),
            ("drop_background", self.drop_background, &[Name::Auto]),
            ("level", self.level.is_some(), &[Name::Hierarchy]),
        ]
    }

    pub(super) fn method(&self, seed: u64) -> Method {
        let mut options = AutoOptions::default();
        (options.seed, options.drop_background) = (seed, self.drop_background);
        set(&mut options.effort, self.effort);
        Method::Auto(options)
    }

    pub(super) fn hierarchy(&self, seed: u64) -> Method {
        let mut options = HierarchyOptions::default();
        (options.seed, options.level) = (seed, self.level);
        set(&mut options.effort, self.effort);
        Method::Hierarchy(options)
    }
}
