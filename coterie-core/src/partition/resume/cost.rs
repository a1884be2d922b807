//! The objectives that an update lowers, as sums over communities, in units of edge weight.

/// What an objective needs to know of a set of nodes.
#[derive(Clone, Copy, Default)]
pub(super) struct Sums {
    pub(super) volume: f64,
    /// The weight that leaves the set.
    pub(super) cut: f64,
    pub(super) size: usize,
}

impl Sums {
    /// The union with `other`, to which `tie` of the weight leads.
    #[inline]
    pub(super) fn with(self, other: Self, tie: f64) -> Self {
        let (volume, size) = (self.volume + other.volume, self.size + other.size);
        Self { volume, cut: self.cut + other.cut - 2.0 * tie, size }
    }

    /// What is left without `part`, which has the weight `tie` to it.
    #[inline]
    pub(super) fn without(self, part: Self, tie: f64) -> Self {
        let (volume, size) = (self.volume - part.volume, self.size - part.size);
        Self { volume, cut: self.cut - part.cut + 2.0 * tie, size }
    }
}

/// An objective, at a resolution.
#[derive(Clone, Copy)]
pub(crate) enum Goal {
    Modularity(f64),
    MapEquation(f64),
}

/// An objective on one graph, with the one figure that it needs of the whole partition.
#[derive(Clone, Copy)]
pub(super) struct Cost {
    pub(super) goal: Goal,
    pub(super) total_volume: f64,
    pub(super) total_cut: f64,
}

impl Cost {
    /// What is saved by joining two sets that have the weight `tie` between them.
    #[inline]
    pub(super) fn of_joining(&self, a: Sums, b: Sums, tie: f64) -> f64 {
        match self.goal {
            Goal::Modularity(resolution) => {
                tie - resolution * a.volume * (b.volume / self.total_volume)
            }
            Goal::MapEquation(resolution) => {
                let term = |rate: f64| {
                    let rate = rate / self.total_volume;
                    rate * rate.max(f64::MIN_POSITIVE).ln()
                };
                let module = |sums: Sums| {
                    let exit = sums.cut / resolution;
                    term(sums.volume + exit) - 2.0 * term(exit)
                };
                // The two may be together now, and their tie then no part of the total.
                let apart = self.total_cut.max(a.cut + b.cut);
                let index = term(apart / resolution) - term((apart - 2.0 * tie) / resolution);
                self.total_volume * (index + module(a) + module(b) - module(a.with(b, tie)))
            }
        }
    }

    /// A saving below this, for a set of this volume, may be rounding.
    #[inline]
    pub(super) fn rounding(&self, volume: f64) -> f64 {
        1e-9 * volume + 1e-14 * self.total_volume
    }
}
