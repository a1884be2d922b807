//! The search that compares a point with every other.

use super::shortlist::{Entry, offer};
use super::space::Space;
use crate::{Result, Run, memory};

/// A task's queries are compared with a tile of points while that is in the cache.
const QUERIES_PER_TASK: usize = 32;
const TILE: usize = 128;

/// The `per_point` nearest other points to each of `queries`. Ties go to the lower index.
pub(super) fn search(
    space: &Space,
    queries: &[u32],
    per_point: usize,
    run: &Run,
) -> Result<Vec<Entry>> {
    let mut lists = memory::filled(queries.len() * per_point, Entry::NONE);
    if per_point == 0 {
        return Ok(lists);
    }
    let tasks =
        lists.chunks_mut(QUERIES_PER_TASK * per_point).zip(queries.chunks(QUERIES_PER_TASK));
    run.try_for_each(tasks, |(lists, queries)| {
        let mut distances = [0.0; TILE];
        for first in (0..space.count()).step_by(TILE).take_while(|_| run.check().is_ok()) {
            let tile: [u32; TILE] = std::array::from_fn(|place| (first + place) as u32);
            let tile = &tile[..TILE.min(space.count() - first)];
            for (list, &query) in lists.chunks_mut(per_point).zip(queries) {
                space.distances(space.row(query), tile, &mut distances);
                if let Some(own) = distances.get_mut((query as usize).wrapping_sub(first)) {
                    *own = f32::INFINITY;
                }
                offer(list, tile, &distances);
            }
        }
        _ = run.advance(queries.len());
    })?;
    Ok(lists)
}
