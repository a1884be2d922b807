//! The search for many points. A neighbour's neighbour is likely a neighbour (Dong, Charikar and Li,
//! 2011), so each point searches the graph of the last round's neighbours, best first, from itself.
//! A round only reads that graph, and each point writes only its own list.

use super::forest::Tree;
use super::shortlist::{Entry, offer};
use super::space::Space;
use super::{NeighborOptions, exact};
use crate::random::hash;
use crate::run::PerThread;
use crate::{Result, Run, memory};

const TREES: usize = 8;
const MAX_LEAF: usize = 64;

/// A point links to this many of its nearest, and to up to as many that have it among theirs.
const DEGREE: usize = 24;

/// Rounds end when a sample of so many points has this share of its true neighbours.
const SAMPLE: usize = 384;
const TARGET_RECALL: f64 = 0.965;

/// The most candidates that a search keeps, for each neighbour. Points that are spread evenly in
/// hundreds of dimensions may stay below the target with these.
const MAX_BEAM_PER_NEIGHBOR: usize = 32;

/// The points whose links a search follows at once.
const BATCH: usize = 6;

const POINTS_PER_TASK: usize = 256;

/// The `per_point` neighbours of each point, and the recall on a sample.
pub(super) fn search(
    mut space: Space,
    per_point: usize,
    &NeighborOptions { seed, is_rough, .. }: &NeighborOptions,
    run: &Run,
) -> Result<(Vec<Entry>, f64)> {
    let (count, kept) = (space.count(), per_point.max(DEGREE));
    // A leaf is at least half full, and so fills the list of each of its points.
    let max_leaf = MAX_LEAF.max(2 * kept + 4);
    // In the order of a tree, the points that a search reads are mostly in the cache already.
    let first = Tree::grow(&space, max_leaf, hash(seed, 0), run)?;
    space.reorder(&first.order);
    let tree_count = if is_rough { TREES / 2 } else { TREES };
    let mut trees = run.try_map(tree_count - 1, |tree| {
        Tree::grow(&space, max_leaf, hash(seed, 1 + tree as u64), run)
    })?;
    trees.insert(0, first.renumbered());

    let sample = Sample::new(&space, per_point, seed, run)?;
    let mut lists = Lists { entries: memory::filled(count * kept, Entry::NONE), kept };
    lists.improve(&space, run, &|searcher, point, list| {
        trees.iter().for_each(|tree| searcher.meet(&space, point, tree.leaf(point), list));
    })?;
    drop(trees);

    let (mut recall, mut beam) = (sample.recall(|point| lists.of(point)), kept);
    while !is_rough && recall < TARGET_RECALL && beam <= MAX_BEAM_PER_NEIGHBOR * kept {
        let links = lists.links();
        // If a somewhat wider search ends the work, that is cheaper than two more rounds.
        let widths = [2, 3, 4, 5, 6, 8, 10, 12].map(|quarters| (beam * quarters / 4).max(kept));
        let enough = lists.least_width(&space, &links, &sample, &widths, run)?;
        let width = enough.unwrap_or(beam);
        lists.improve(&space, run, &|searcher, point, list| {
            searcher.follow(&space, point, &links, width, list);
        })?;
        (recall, beam) = (sample.recall(|point| lists.of(point)), 2 * beam);
    }
    drop(space);
    Ok((lists.in_given_order(&first, per_point, run)?, recall))
}

/// Random points, whose true neighbours show how far the search has come.
struct Sample {
    points: Vec<u32>,
    /// The squared distance from each to the last of its neighbours.
    reaches: Vec<f32>,
    per_point: usize,
}

impl Sample {
    fn new(space: &Space, per_point: usize, seed: u64, run: &Run) -> Result<Self> {
        let draw = |draw| (hash(!seed, draw as u64) % space.count() as u64) as u32;
        let points = memory::collect((0..SAMPLE).map(draw));
        let truth = exact::search(space, &points, per_point, &run.silent())?;
        let reaches = truth.chunks(per_point).map(|list| list[per_point - 1].squared_distance());
        Ok(Self { points, reaches: memory::collect(reaches), per_point })
    }

    /// The share of the true neighbours for which the `list` of their point has one as near.
    fn recall<List: AsRef<[Entry]>>(&self, mut list: impl FnMut(usize) -> List) -> f64 {
        let found = self.points.iter().zip(&self.reaches).map(|(&point, &reach)| {
            let is_true = |entry: &&Entry| entry.squared_distance() <= reach;
            list(point as usize).as_ref()[..self.per_point].iter().filter(is_true).count()
        });
        found.sum::<usize>() as f64 / (SAMPLE * self.per_point) as f64
    }
}

/// The `kept` nearest points that each point has met.
struct Lists {
    entries: Vec<Entry>,
    kept: usize,
}

/// The points to which one links. Where they are too few, the point itself fills the row.
type Links = [u32; 2 * DEGREE];

type Step<'a> = dyn Fn(&mut Searcher, usize, &mut [Entry]) + Sync + 'a;

impl Lists {
    fn of(&self, point: usize) -> &[Entry] {
        &self.entries[point * self.kept..][..self.kept]
    }

    /// Does `step` for each point and its list.
    fn improve(&mut self, space: &Space, run: &Run, step: &Step) -> Result<()> {
        run.stage("finding neighbours", space.count())?;
        let (searchers, kept) = (PerThread::new(run), self.kept);
        let tasks = self.entries.chunks_mut(POINTS_PER_TASK * kept).enumerate();
        run.try_for_each(tasks, |(task, lists)| {
            let each = |searcher: &mut Searcher| {
                for (point, list) in (task * POINTS_PER_TASK..).zip(lists.chunks_mut(kept)) {
                    searcher.start(point);
                    step(searcher, point, list);
                }
            };
            searchers.with(|| Searcher::new(space.count()), each);
            _ = run.advance(POINTS_PER_TASK);
        })
    }

    fn links(&self) -> Vec<Links> {
        let count = self.entries.len() / self.kept;
        let mut links = memory::collect((0..count).map(|point| {
            let list = &self.of(point)[..DEGREE];
            std::array::from_fn(|place| list.get(place).map_or(point as u32, |entry| entry.point()))
        }));
        let farthest = memory::collect((0..count).map(|point| self.of(point)[DEGREE - 1]));
        let mut lengths = memory::filled(count, DEGREE as u8);
        // Where many link to one point, those to which it is nearest get the places.
        for ranks in [0..DEGREE / 4, DEGREE / 4..DEGREE] {
            for point in 0..count {
                for entry in &self.of(point)[ranks.clone()] {
                    let other = entry.point() as usize;
                    let is_mutual =
                        Entry::new(point as u32, entry.squared_distance()) <= farthest[other];
                    if !is_mutual && usize::from(lengths[other]) < 2 * DEGREE {
                        links[other][usize::from(lengths[other])] = point as u32;
                        lengths[other] += 1;
                    }
                }
            }
        }
        links
    }

    /// The first of `widths` with which a round would bring the sample to the target.
    fn least_width(
        &self,
        space: &Space,
        links: &[Links],
        sample: &Sample,
        widths: &[usize],
        run: &Run,
    ) -> Result<Option<usize>> {
        let (mut searcher, mut least) = (Searcher::new(space.count()), None);
        for &width in widths.iter().rev() {
            run.check()?;
            let searched = |point| {
                let mut list = memory::copied(self.of(point));
                searcher.start(point);
                searcher.follow(space, point, links, width, &mut list);
                list
            };
            if sample.recall(searched) < TARGET_RECALL {
                break;
            }
            least = Some(width);
        }
        Ok(least)
    }

    /// The first `per_point` of each list, with the points numbered as before `tree` ordered them.
    fn in_given_order(&self, tree: &Tree, per_point: usize, run: &Run) -> Result<Vec<Entry>> {
        let mut entries = memory::filled(tree.order.len() * per_point, Entry::NONE);
        let tasks = entries.chunks_mut(POINTS_PER_TASK * per_point).enumerate();
        run.try_for_each(tasks, |(task, lists)| {
            for (point, list) in (task * POINTS_PER_TASK..).zip(lists.chunks_mut(per_point)) {
                for (to, from) in list.iter_mut().zip(self.of(tree.place(point))) {
                    *to = Entry::new(tree.order[from.point() as usize], from.squared_distance());
                }
                list.sort_unstable();
            }
        })?;
        Ok(entries)
    }
}

/// A thread's room for the search from one point after another.
struct Searcher {
    /// For each point, the number of the last search that met it.
    met: Vec<u16>,
    number: u16,
    fresh: Vec<u32>,
    distances: Vec<f32>,
    beam: Vec<Entry>,
}

impl Searcher {
    fn new(count: usize) -> Self {
        let met = memory::filled(count, 0);
        Self { met, number: 0, fresh: Vec::new(), distances: Vec::new(), beam: Vec::new() }
    }

    fn start(&mut self, point: usize) {
        if self.number == u16::MAX {
            self.met.fill(0);
            self.number = 0;
        }
        self.number += 1;
        self.met[point] = self.number;
    }

    /// Offers `list` those of `others` that this search has not met.
    fn meet(&mut self, space: &Space, point: usize, others: &[u32], list: &mut [Entry]) {
        let (fresh, mut len) = (memory::at_least(&mut self.fresh, others.len()), 0);
        let (met, number) = (&mut self.met[..], self.number);
        for &other in others {
            fresh[len] = other;
            len += usize::from(std::mem::replace(&mut met[other as usize], number) != number);
        }
        let distances = memory::at_least(&mut self.distances, len);
        space.distances(space.row(point as u32), &fresh[..len], distances);
        offer(list, &fresh[..len], distances);
    }

    /// Follows the links of the `width` nearest points that it meets, until none is left.
    fn follow(
        &mut self,
        space: &Space,
        point: usize,
        links: &[Links],
        width: usize,
        list: &mut [Entry],
    ) {
        let mut room = std::mem::take(&mut self.beam);
        room.clear();
        memory::reserve(&mut room, width);
        room.extend_from_slice(list);
        room.resize(width, Entry::NONE);
        let beam = &mut room[..];
        list.iter().for_each(|entry| self.met[entry.point() as usize] = self.number);
        self.meet(space, point, &links[point], beam);
        // Several points at a time give the processor more reads to overlap.
        let mut batch = [[0; 2 * DEGREE]; BATCH];
        loop {
            let mut len = 0;
            for entry in beam.iter_mut().filter(|entry| !entry.is_followed()).take(BATCH) {
                (*entry, batch[len]) = (entry.followed(true), links[entry.point() as usize]);
                len += 1;
            }
            if len == 0 {
                break;
            }
            self.meet(space, point, batch[..len].as_flattened(), beam);
        }
        list.iter_mut().zip(&*beam).for_each(|(to, from)| *to = from.followed(false));
        self.beam = room;
    }
}
