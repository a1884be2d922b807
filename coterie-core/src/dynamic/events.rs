//! What happened to the communities between two steps.

use super::carried::Carried;
use crate::graph::Csr;
use crate::{Detection, Run, memory, sort};

choice! {
    /// What can happen to a community.
    pub enum EventKind {
        /// A new community that is no part of a merge or a split.
        Birth = "birth",
        /// A community ends, and its members go to no one other.
        Death = "death",
        /// Most members of each of several communities are now in one.
        Merge = "merge",
        /// Several communities each have most of their members from one.
        Split = "split",
        /// A community continues with notably more members.
        Growth = "growth",
        /// A community continues with notably fewer.
        Shrinkage = "shrinkage",
    }
}

/// A change between one step and the next.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Event {
    /// The first step that shows it.
    pub step: usize,
    /// What happened.
    pub kind: EventKind,
    /// The numbers of the communities concerned at the step before, ascending.
    pub before: Vec<u32>,
    /// Those at this step.
    pub after: Vec<u32>,
    /// The summed sizes of `before`. For growth and shrinkage, the size at the last event.
    pub size_before: usize,
    /// The summed sizes of `after`.
    pub size_after: usize,
}

/// Communities with fewer members than this have no events.
const MIN_SIZE: usize = 3;

/// One of the two results that are compared.
struct Side<'a> {
    found: &'a Detection,
    numbers: Vec<u32>,
    /// The sizes among the nodes that both results have.
    common_sizes: Vec<usize>,
    /// Whether each community is in a merge or a split.
    is_involved: Vec<bool>,
}

impl<'a> Side<'a> {
    fn new(found: &'a Detection, common_sizes: Vec<usize>) -> Self {
        let numbers = found.numbers();
        Self { found, is_involved: memory::filled(numbers.len(), false), numbers, common_sizes }
    }

    fn size(&self, community: u32) -> usize {
        self.found.cover.members(community as usize).len()
    }

    /// The community of `other` that has the number of this one.
    fn same(&self, community: u32, other: &Self) -> Option<u32> {
        other.numbers.binary_search(&self.numbers[community as usize]).ok().map(|at| at as u32)
    }

    /// For each community of `other`, those of this side that it lacks and that have most of their
    /// members in it. `pairs` has a community of this side, one of `other`, and their common
    /// members.
    fn parts(&self, other: &Self, pairs: impl Iterator<Item = (u32, u32, usize)>) -> Csr {
        let nowhere = other.numbers.len() as u32;
        let mut homes = memory::filled(self.numbers.len(), (0, nowhere));
        for (own, theirs, count) in pairs {
            let is_part =
                2 * count > self.common_sizes[own as usize] && self.same(own, other).is_none();
            if is_part && self.size(own) >= MIN_SIZE && count > homes[own as usize].0 {
                homes[own as usize] = (count, theirs);
            }
        }
        Csr::grouped(&memory::collect(homes.iter().map(|home| home.1)), nowhere as usize + 1)
    }
}

/// The events of `step`, and each present community's size at its last event. `baselines` has those
/// sizes for the earlier communities.
pub(super) fn events(
    step: usize,
    (previous, baselines): (&Detection, &[usize]),
    found: &Detection,
    carried: &Carried,
    min_change: f64,
    run: &Run,
) -> (Vec<Event>, Vec<usize>) {
    let (shared, [before, after]) =
        (carried.shared(&found.cover, run), carried.common_sizes(&found.cover));
    let (mut old, mut new) = (Side::new(previous, before), Side::new(found, after));
    let absorbed = old.parts(&new, shared.iter().map(|pair| (pair.old, pair.new, pair.count)));
    let offshoots = new.parts(&old, shared.iter().map(|pair| (pair.new, pair.old, pair.count)));
    let mut events = Vec::new();
    let mut record = |kind,
                      before: (&Side, &[u32]),
                      after: (&Side, &[u32]),
                      baseline: Option<_>| {
        let [(before, size_before), (after, size_after)] = [before, after].map(|(side, all)| {
            let mut numbers = memory::collect(all.iter().map(|&c| side.numbers[c as usize]));
            numbers.sort_unstable();
            (numbers, all.iter().map(|&community| side.size(community)).sum())
        });
        let size_before = baseline.unwrap_or(size_before);
        memory::push(&mut events, Event { step, kind, before, after, size_before, size_after });
    };

    for (kind, parts) in [(EventKind::Merge, &absorbed), (EventKind::Split, &offshoots)] {
        let (wholes, pieces) =
            if kind == EventKind::Merge { (&mut new, &mut old) } else { (&mut old, &mut new) };
        for whole in 0..wholes.numbers.len() as u32 {
            let own = wholes.same(whole, pieces).filter(|&own| pieces.size(own) >= MIN_SIZE);
            let all = memory::collect(parts.row(whole as usize).iter().copied().chain(own));
            if all.len() > 1 {
                wholes.is_involved[whole as usize] = true;
                all.iter().for_each(|&piece| pieces.is_involved[piece as usize] = true);
                let (one, many) = ((&*wholes, &[whole][..]), (&*pieces, &all[..]));
                match kind {
                    EventKind::Merge => record(kind, many, one, None),
                    _ => record(kind, one, many, None),
                }
            }
        }
    }
    for community in (0..old.numbers.len() as u32).filter(|&c| !old.is_involved[c as usize]) {
        let lives = old.same(community, &new).is_some_and(|same| new.size(same) >= MIN_SIZE);
        if old.size(community) >= MIN_SIZE && !lives {
            record(EventKind::Death, (&old, &[community]), (&new, &[]), None);
        }
    }
    let mut sizes = memory::collect(found.cover.communities().map(<[u32]>::len));
    for (community, size) in (0..).zip(&mut sizes) {
        if new.is_involved[community as usize] || *size < MIN_SIZE {
            continue;
        }
        let Some(same) = new.same(community, &old).filter(|&c| old.size(c) >= MIN_SIZE) else {
            record(EventKind::Birth, (&old, &[]), (&new, &[community]), None);
            continue;
        };
        let baseline = baselines[same as usize];
        if *size == baseline || (size.abs_diff(baseline) as f64) < min_change * baseline as f64 {
            *size = baseline;
        } else {
            let kind = if *size > baseline { EventKind::Growth } else { EventKind::Shrinkage };
            record(kind, (&old, &[same]), (&new, &[community]), Some(baseline));
        }
    }
    sort::by(&mut events, |a, b| {
        (a.kind as u8, &a.before, &a.after).cmp(&(b.kind as u8, &b.before, &b.after))
    });
    (events, sizes)
}
