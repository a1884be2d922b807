//! The flags of the detection methods, one file for each family.

mod auto;
mod cohesive;
mod distributed;
mod glod;
mod partition;
pub(crate) mod representative;
mod scale;

use clap::{Args, ValueEnum};
use coterie::overlap::Variant;
use coterie::{Method, Result};

use crate::session::usage;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum Name {
    /// Overlapping, with nothing to tune
    Auto,
    /// Overlapping, by likeness to each community's representative node
    Representative,
    /// Overlapping, by likeness to each community's mean
    Centroid,
    /// Overlapping, by growing and merging seeds
    Glod,
    /// Disjoint, by modularity
    Louvain,
    /// Disjoint and connected, by modularity
    Leiden,
    /// Disjoint, by label propagation
    Lpa,
    /// Disjoint, by the two-level map equation
    Mapeq,
    /// Small dense groups that may overlap and nest, such as protein complexes
    Cohesive,
    /// Overlapping, at up to six scales
    Hierarchy,
}

/// A flag, whether it was given, and the methods that take it.
type Usage = (&'static str, bool, &'static [Name]);

#[derive(Args)]
pub(crate) struct MethodFlags {
    #[command(flatten)]
    pub(crate) scale: scale::Flags,
    #[command(flatten)]
    auto: auto::Flags,
    #[command(flatten)]
    cohesive: cohesive::Flags,
    #[command(flatten)]
    representative: representative::Flags,
    #[command(flatten)]
    glod: glod::Flags,
    #[command(flatten)]
    partition: partition::Flags,
    #[command(flatten)]
    distributed: distributed::Flags,
}

impl MethodFlags {
    /// Refuses a flag that none of the chosen methods would read.
    pub(crate) fn check(&self, chosen: &[Name]) -> Result<()> {
        let all = Name::value_variants().iter().copied();
        let resolving: Vec<_> =
            all.filter(|&name| self.method(name, 0).set_resolution(1.0)).collect();
        let mut usages = vec![("resolution", self.scale.has_resolution(), &resolving[..])];
        usages.extend(self.auto.usages());
        usages.extend(self.cohesive.usages());
        usages.extend(self.representative.usages());
        usages.extend(self.glod.usages());
        usages.extend(self.partition.usages());
        usages.extend(self.distributed.usages());
        for (flag, given, takers) in usages {
            if given && !takers.iter().any(|taker| chosen.contains(taker)) {
                let values = takers.iter().filter_map(Name::to_possible_value);
                let names: Vec<_> = values.map(|value| value.get_name().to_owned()).collect();
                return Err(usage(flag, format!("needs --method {}", names.join(" or "))));
            }
        }
        Ok(())
    }

    pub(crate) fn method(&self, name: Name, seed: u64) -> Method {
        let mut method = match name {
            Name::Cohesive => self.cohesive.method(seed),
            Name::Hierarchy => self.auto.hierarchy(seed),
            Name::Auto => self.auto.method(seed),
            Name::Representative => self.representative.method(Variant::Representative, seed),
            Name::Centroid => self.representative.method(Variant::Centroid, seed),
            Name::Glod => self.glod.glod(),
            Name::Louvain => self.distributed.distribute(self.partition.louvain(seed)),
            Name::Leiden => self.partition.leiden(seed),
            Name::Lpa => self.partition.lpa(seed),
            Name::Mapeq => self.partition.mapeq(seed),
        };
        if let Some(resolution) = self.scale.resolution {
            method.set_resolution(resolution);
        }
        method
    }
}

/// Replaces a default by the value of a flag, if it was given.
pub(crate) fn set<T>(option: &mut T, flag: Option<T>) {
    if let Some(value) = flag {
        *option = value;
    }
}

#[cfg(test)]
mod tests {
    use clap::Parser;

    use super::*;

    #[derive(Parser)]
    struct NoFlags {
        #[command(flatten)]
        flags: MethodFlags,
    }

    #[test]
    fn the_library_knows_each_method_by_the_same_name_and_defaults() {
        let flags = NoFlags::parse_from(["coterie"]).flags;
        for &name in Name::value_variants() {
            let named = Method::from_name(name.to_possible_value().unwrap().get_name(), 7);
            assert_eq!(format!("{named:?}"), format!("{:?}", Some(flags.method(name, 7))));
        }
    }
}
