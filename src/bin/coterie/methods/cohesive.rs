//! The flags of the method for small dense groups.

use clap::Args;
use coterie::Method;
use coterie::overlap::CohesiveOptions;

use super::Name::Cohesive;
use super::{Usage, set};

#[derive(Args)]
#[group(skip)]
#[command(next_help_heading = "Options of cohesive")]
pub(super) struct Flags {
    /// Leave out groups that keep less than this share of their weight inside [default: 0.05]
    #[arg(long, value_name = "SHARE")]
    min_cohesiveness: Option<f64>,
}

impl Flags {
    pub(super) fn usages(&self) -> Vec<Usage> {
        vec![("min_cohesiveness", self.min_cohesiveness.is_some(), &[Cohesive])]
    }

    pub(super) fn method(&self, seed: u64) -> Method {
        let mut options = CohesiveOptions::default();
        options.seed = seed;
        set(&mut options.min_cohesiveness, self.min_cohesiveness);
        Method::Cohesive(options)
    }
}
