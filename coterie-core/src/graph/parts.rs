//! Building the rows of a [`Csr`] on many threads.
//!
//! Fresh memory costs more than copying does. So each part is appended as soon as those before it
//! have been, and its buffers are used again.

use std::ops::Range;
use std::sync::Mutex;

use super::csr::{Csr, append_weighted};
use crate::run::lock;
use crate::{Result, Run, memory};

struct Assembly {
    /// Absent while a thread appends to it.
    whole: Option<Csr>,
    appended: usize,
    finished: Vec<Option<Csr>>,
    spare: Vec<Csr>,
}

/// Unused room for this many entries is not worth giving back.
const FEW_ENTRIES: usize = 4096;

impl Csr {
    /// Builds `row_count` rows, with room reserved for `entries`. `fill` appends the rows of a range
    /// to an empty part, and is given ranges of `rows_per_part`.
    pub(crate) fn from_parts(
        (row_count, entries): (usize, usize),
        rows_per_part: usize,
        run: &Run,
        fill: impl Fn(Range<usize>, &mut Self) + Sync,
    ) -> Result<Self> {
        Self::assemble((row_count, entries), rows_per_part, run, &fill)
    }

    /// [`Csr::from_parts`], compiled once for all callers.
    fn assemble(
        (row_count, entries): (usize, usize),
        rows_per_part: usize,
        run: &Run,
        fill: &(dyn Fn(Range<usize>, &mut Self) + Sync),
    ) -> Result<Self> {
        let part_count = row_count.div_ceil(rows_per_part);
        if part_count == 1 && entries <= FEW_ENTRIES {
            let mut whole = Self::with_capacity(row_count, entries);
            fill(0..row_count, &mut whole);
            return run.check().map(|()| whole);
        }
        let assembly = Mutex::new(Assembly {
            whole: Some(Self::with_capacity(row_count, entries)),
            appended: 0,
            finished: memory::filled(part_count + 1, None),
            spare: Vec::new(),
        });
        run.try_for_each(0..part_count, |index| {
            let spare = lock(&assembly).spare.pop();
            let mut part = spare.unwrap_or_else(|| Self::with_capacity(rows_per_part, 0));
            fill(index * rows_per_part..row_count.min((index + 1) * rows_per_part), &mut part);
            hand_in(&assembly, index, part);
        })?;
        let mut whole = lock(&assembly).whole.take().expect("nobody appends any more");
        whole.indices.shrink_to_fit();
        whole.weights.iter_mut().for_each(Vec::shrink_to_fit);
        Ok(whole)
    }

    /// Moves the rows of `part` to the end.
    pub(crate) fn append(&mut self, part: &mut Self) {
        let before = self.indices.len();
        self.offsets.extend(part.offsets.drain(1..).map(|end| before + end));
        let Self { indices, weights, .. } = self;
        append_weighted((indices, weights), &part.indices, part.weights.as_deref());
        part.indices.clear();
        part.weights.iter_mut().for_each(Vec::clear);
    }
}

/// Files a part, and appends all that are due unless another thread is doing so.
fn hand_in(assembly: &Mutex<Assembly>, index: usize, part: Csr) {
    let mut state = lock(assembly);
    state.finished[index] = Some(part);
    let Some(mut whole) = state.whole.take() else { return };
    while let due = state.appended
        && let Some(mut part) = state.finished[due].take()
    {
        drop(state);
        whole.append(&mut part);
        state = lock(assembly);
        state.appended += 1;
        memory::push(&mut state.spare, part);
    }
    state.whole = Some(whole);
}
