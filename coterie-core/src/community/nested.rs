//! Leaving out communities that lie inside another.

use crate::graph::Csr;
use crate::{Result, Run, memory};

/// The `rows` that are not empty and lie in no other. Of equal rows, the first is kept.
pub(crate) fn maximal(rows: &Csr, node_count: usize, run: &Run) -> Result<Csr> {
    let holders = rows.transposed(node_count);
    let is_kept = run.map_uneven(rows.row_count(), |row| {
        let members = rows.row(row);
        let lists = members.iter().map(|&node| holders.row(node as usize));
        let contains = |&other: &u32| {
            let larger = rows.row(other as usize);
            (larger.len(), row) > (members.len(), other as usize)
                && members.iter().all(|node| larger.binary_search(node).is_ok())
        };
        let rivals = lists.min_by_key(|list| list.len());
        run.check().is_ok() && rivals.is_some_and(|rivals| !rivals.iter().any(contains))
    });
    run.check()?;
    Ok(rows.select(&memory::collect((0..).zip(is_kept).filter(|it| it.1).map(|it| it.0))))
}
