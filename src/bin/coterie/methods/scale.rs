//! The flags that choose the scale, which several methods share.

use std::num::NonZeroUsize;

use clap::Args;
use coterie::postprocess::SizeLimits;

#[derive(Args)]
#[group(skip)]
#[command(next_help_heading = "Options of scale")]
pub(crate) struct Flags {
    /// Higher gives smaller communities, with the methods that have a resolution [default: 1]
    #[arg(long, value_name = "R")]
    pub(super) resolution: Option<f64>,
    /// The fewest members of a community
    #[arg(long, value_name = "N")]
    min_size: Option<usize>,
    /// The most members of a community
    #[arg(long, value_name = "N")]
    max_size: Option<NonZeroUsize>,
}

impl Flags {
    pub(crate) fn sizes(&self) -> SizeLimits {
        let mut sizes = SizeLimits::default();
        sizes.min_size = self.min_size.unwrap_or(0);
        sizes.max_size = self.max_size.map_or(0, NonZeroUsize::get);
        sizes
    }

    pub(crate) fn has_resolution(&self) -> bool {
        self.resolution.is_some()
    }
}
