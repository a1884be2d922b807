//! The flags of the representative-node method.

use clap::Args;
use coterie::Method;
use coterie::overlap::{Criterion, Mode, Partitioner, RepresentativeOptions, Variant};

use super::Name::{Centroid, Representative};
use super::{Usage, set};
use crate::session::choice;

#[derive(Args)]
#[group(skip)]
#[command(next_help_heading = "Options of representative and centroid")]
pub(crate) struct Flags {
    /// Which methods may supply the base partition [default: all]
    #[arg(long, value_name = "METHOD", value_parser = choice::<Partitioner>())]
    partitioner: Option<Partitioner>,
    /// How to choose among their partitions, given no number of communities [default: auto]
    #[arg(long, value_parser = choice::<Criterion>())]
    criterion: Option<Criterion>,
    /// Which similarity, filter and selection rule to use [default: auto, by density]
    #[arg(long, value_parser = choice::<Mode>())]
    mode: Option<Mode>,
    /// The density from which the auto mode is dense [default: 0.25]
    #[arg(long, value_name = "D")]
    dense_from: Option<f64>,
    /// The lowest threshold [default: sparse 0.30, dense 0.01]
    #[arg(long, value_name = "T")]
    bottom: Option<f64>,
    /// The highest threshold [default: sparse 0.50, dense 0.99]
    #[arg(long, value_name = "T")]
    top: Option<f64>,
    /// The distance between thresholds [default: 0.01]
    #[arg(long, value_name = "T")]
    step: Option<f64>,
    /// Try every fifth threshold, then only those around the best
    #[arg(long)]
    adaptive: bool,
    /// Sparse: drop a community with a smaller share of a node's weight [default: 0.05]
    #[arg(long, value_name = "SHARE")]
    min_membership: Option<f64>,
    /// Sparse: the quantile of stability that a sound candidate reaches [default: 0.5]
    #[arg(long, value_name = "P")]
    stability_quantile: Option<f64>,
    /// Sparse: the quantile of membership that a sound candidate reaches [default: 0.25]
    #[arg(long, value_name = "P")]
    membership_quantile: Option<f64>,
    /// Dense: divide the weights by the largest, if that exceeds 1 [default: true]
    #[arg(long, value_name = "BOOL")]
    scale_weights: Option<bool>,
    /// Dense: divide the weights by the largest whatever it is
    #[arg(long, conflicts_with = "scale_weights")]
    always_scale: bool,
    /// Dense: a node whose similarities are all equal keeps every community [default: true]
    #[arg(long, value_name = "BOOL")]
    keep_ties: Option<bool>,
    /// Numbers that are no further apart than this are equal [default: 1e-12]
    #[arg(long, value_name = "E")]
    tolerance: Option<f64>,
}

impl Flags {
    pub(super) fn usages(&self) -> Vec<Usage> {
        let flags = [
            ("partitioner", self.partitioner.is_some()),
            ("criterion", self.criterion.is_some()),
            ("mode", self.mode.is_some()),
            ("dense_from", self.dense_from.is_some()),
            ("bottom", self.bottom.is_some()),
            ("top", self.top.is_some()),
            ("step", self.step.is_some()),
            ("adaptive", self.adaptive),
            ("min_membership", self.min_membership.is_some()),
            ("stability_quantile", self.stability_quantile.is_some()),
            ("membership_quantile", self.membership_quantile.is_some()),
            ("scale_weights", self.scale_weights.is_some()),
            ("always_scale", self.always_scale),
            ("keep_ties", self.keep_ties.is_some()),
            ("tolerance", self.tolerance.is_some()),
        ];
        flags.map(|(flag, given)| -> Usage { (flag, given, &[Representative, Centroid]) }).to_vec()
    }

    pub(super) fn method(&self, variant: Variant, seed: u64) -> Method {
        Method::Representative(self.options(variant, seed))
    }

    pub(crate) fn options(&self, variant: Variant, seed: u64) -> RepresentativeOptions {
        let mut options = RepresentativeOptions::default();
        (options.variant, options.seed) = (variant, seed);
        (options.bottom, options.top, options.adaptive) = (self.bottom, self.top, self.adaptive);
        set(&mut options.partitioner, self.partitioner);
        set(&mut options.criterion, self.criterion);
        set(&mut options.mode, self.mode);
        set(&mut options.dense_from, self.dense_from);
        set(&mut options.step, self.step);
        set(&mut options.min_membership, self.min_membership);
        set(&mut options.stability_quantile, self.stability_quantile);
        set(&mut options.membership_quantile, self.membership_quantile);
        set(&mut options.scale_weights, self.scale_weights);
        options.always_scale = self.always_scale;
        set(&mut options.keep_ties, self.keep_ties);
        set(&mut options.tolerance, self.tolerance);
        options
    }
}
