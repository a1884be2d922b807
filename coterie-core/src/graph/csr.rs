//! Compressed sparse rows, the storage of both graphs and covers.

use std::ops::Range;

use crate::{Run, memory};

/// Rows of indices, each with a weight. Where every weight is 1, none is stored.
#[derive(Debug, PartialEq)]
#[doc(hidden)]
pub struct Csr {
    #[doc(hidden)]
    pub offsets: Vec<usize>,
    #[doc(hidden)]
    pub indices: Vec<u32>,
    #[doc(hidden)]
    pub weights: Option<Vec<f64>>,
}

impl Clone for Csr {
    fn clone(&self) -> Self {
        Self {
            offsets: memory::copied(&self.offsets),
            indices: memory::copied(&self.indices),
            weights: self.weights.as_deref().map(memory::copied),
        }
    }
}

impl Csr {
    /// No rows yet, and room for this many rows and entries.
    #[doc(hidden)]
    pub fn with_capacity(rows: usize, entries: usize) -> Self {
        let mut offsets = memory::with_capacity(rows + 1);
        offsets.push(0);
        Self { offsets, indices: memory::with_capacity(entries), weights: None }
    }

    /// For each of `count` labels, the positions in `labels` that hold it, ascending.
    #[doc(hidden)]
    pub fn grouped(labels: &[u32], count: usize) -> Self {
        let mut slots = Slots::count(count, labels.iter().copied());
        let mut indices = memory::filled(labels.len(), 0);
        for (position, &label) in (0..).zip(labels) {
            indices[slots.next(label)] = position;
        }
        Self { offsets: slots.into_offsets(), indices, weights: None }
    }

    /// From entries of row, index and weight. Each row keeps their order.
    pub(crate) fn from_entries(
        row_count: usize,
        entries: impl Iterator<Item = (u32, u32, f64)> + Clone,
        is_weighted: bool,
    ) -> Self {
        let (mut slots, size) = (
            Slots::count(row_count, entries.clone().map(|entry| entry.0)),
            entries.clone().count(),
        );
        let mut indices = memory::filled(size, 0);
        let mut weights = is_weighted.then(|| memory::filled(size, 0.0));
        entries.for_each(|(row, index, weight)| {
            let slot = slots.next(row);
            indices[slot] = index;
            if let Some(weights) = &mut weights {
                weights[slot] = weight;
            }
        });
        Self { offsets: slots.into_offsets(), indices, weights }
    }

    /// Appends an entry to the row being built.
    #[inline(always)]
    #[doc(hidden)]
    pub fn push(&mut self, index: u32, weight: f64) {
        push_weight(&mut self.weights, &self.indices, weight);
        memory::push(&mut self.indices, index);
    }

    /// Appends a row whose weights are stored even if they are 1.
    #[inline]
    pub(crate) fn push_row(
        &mut self,
        indices: impl ExactSizeIterator<Item = u32>,
        weights: impl ExactSizeIterator<Item = f64>,
    ) {
        let all = self.weights.get_or_insert_default();
        memory::reserve(&mut self.indices, indices.len());
        memory::reserve(all, weights.len());
        self.indices.extend(indices);
        all.extend(weights);
        self.end_row();
    }

    /// Closes the row being built.
    #[inline]
    #[doc(hidden)]
    pub fn end_row(&mut self) {
        memory::push(&mut self.offsets, self.indices.len());
    }

    #[inline]
    #[doc(hidden)]
    pub fn row_count(&self) -> usize {
        self.offsets.len() - 1
    }

    /// The index in each row, if each has just one.
    pub(crate) fn as_labels(&self) -> Option<&[u32]> {
        let is_one_each = self.indices.len() == self.row_count()
            && self.offsets.iter().zip(0..).fold(0, |bits, (offset, row)| bits | (offset ^ row))
                == 0;
        is_one_each.then_some(&self.indices)
    }

    /// One more than the highest index, or 0 if there is none.
    pub(crate) fn index_bound(&self) -> usize {
        self.indices.iter().max().map_or(0, |&last| last as usize + 1)
    }

    #[inline]
    #[doc(hidden)]
    pub fn span(&self, row: usize) -> Range<usize> {
        self.offsets[row]..self.offsets[row + 1]
    }

    #[inline]
    #[doc(hidden)]
    pub fn row(&self, row: usize) -> &[u32] {
        &self.indices[self.span(row)]
    }

    #[inline]
    #[doc(hidden)]
    pub fn row_weights(&self, row: usize) -> Option<&[f64]> {
        self.weights.as_ref().map(|weights| &weights[self.span(row)])
    }

    /// The sum of a row's weights.
    #[inline]
    pub(crate) fn row_sum(&self, row: usize) -> f64 {
        self.row_weights(row)
            .map_or(self.span(row).len() as f64, |w| w.iter().fold(0.0, |a, b| a + b))
    }

    /// The sum of each row, on the threads of the run.
    pub(crate) fn row_sums(&self, run: &Run) -> Vec<f64> {
        run.map(self.row_count(), 4096, |row| self.row_sum(row))
    }

    /// The `(index, weight)` pairs of a row.
    #[inline]
    #[doc(hidden)]
    pub fn entries(&self, row: usize) -> impl ExactSizeIterator<Item = (u32, f64)> + Clone {
        let weights = self.row_weights(row);
        let entries = self.row(row).iter().enumerate();
        entries.map(move |(place, &index)| (index, weights.map_or(1.0, |weights| weights[place])))
    }

    /// [`Csr::entries`] for hot loops: it asks once per row whether there are weights.
    #[inline(always)]
    #[doc(hidden)]
    pub fn for_each(&self, row: usize, mut visit: impl FnMut(u32, f64)) {
        let indices = self.row(row);
        match self.row_weights(row) {
            None => indices.iter().for_each(|&index| visit(index, 1.0)),
            Some(weights) => indices.iter().zip(weights).for_each(|(&i, &weight)| visit(i, weight)),
        }
    }

    /// The weight of every entry, if they all have the same.
    pub(crate) fn common_weight(&self) -> Option<f64> {
        let (&first, others) = self.weights.as_deref().unwrap_or(&[1.0]).split_first()?;
        others.iter().all(|&weight| weight == first).then_some(first)
    }

    /// Replaces `gathered` by the `values` at a row's indices. Nothing here waits for a value, so
    /// many cache misses are served at once.
    #[inline(always)]
    pub(crate) fn gather(&self, row: usize, values: &[u32], gathered: &mut Vec<u32>) {
        let row = self.row(row);
        gathered.clear();
        memory::reserve(gathered, row.len());
        gathered.extend(row.iter().map(|&index| values[index as usize]));
    }

    /// Starts loading the beginning of a row into the cache.
    #[inline(always)]
    pub(crate) fn prefetch_row(&self, row: usize) {
        let start = self.offsets[row];
        memory::prefetch(&self.indices, start);
        memory::prefetch(&self.indices, start + 16);
        memory::prefetch(&self.indices, start + 32);
        if let Some(weights) = &self.weights {
            memory::prefetch(weights, start);
            memory::prefetch(weights, start + 8);
        }
    }

    /// Starts loading the `values` at a row's indices, if there is such a row.
    #[inline(always)]
    pub(crate) fn prefetch_values<T>(&self, row: usize, values: &[T]) {
        if row < self.row_count() {
            self.row(row).iter().for_each(|&index| memory::prefetch(values, index as usize));
        }
    }

    /// [`Csr::prefetch_values`] in `steps` steps, no more than there are entries, for a loop to
    /// take one at a time. A burst of prefetches stalls the processor, and these do not.
    #[inline(always)]
    pub(crate) fn paced_prefetch<T>(
        &self,
        row: usize,
        values: &[T],
        steps: usize,
    ) -> impl Fn(usize) {
        let Range { start, end } = self.span(row);
        let (paced, rest) = self.indices[start.min(self.indices.len() - steps)..].split_at(steps);
        let rest = &rest[..(end - start).saturating_sub(steps)];
        rest.iter().for_each(|&index| memory::prefetch(values, index as usize));
        move |step| memory::prefetch(values, paced[step] as usize)
    }

    /// While `rows[place]` is worked on, starts loading the next rows, and the offsets of later ones.
    #[inline(always)]
    pub(crate) fn prefetch_rows(&self, rows: &[u32], place: usize) {
        ahead(rows, place, 12).for_each(|row| memory::prefetch(&self.offsets, row));
        ahead(rows, place, 6).for_each(|row| self.prefetch_row(row));
    }

    /// [`Csr::prefetch_rows`], and also the `values` at the next rows and at their indices.
    #[inline(always)]
    pub(crate) fn prefetch_ahead<T>(&self, rows: &[u32], place: usize, values: &[T]) {
        ahead(rows, place, 12).for_each(|row| memory::prefetch(values, row));
        self.prefetch_rows(rows, place);
        ahead(rows, place, 2).for_each(|row| self.prefetch_values(row, values));
    }

    /// Swaps rows and columns. The new rows are sorted.
    pub(crate) fn transposed(&self, columns: usize) -> Self {
        if self.indices.len() == columns && self.weights.is_none() {
            // Most likely a partition, whose columns need no counting.
            let mut indices = memory::filled(columns, u32::MAX);
            for row in 0..self.row_count() {
                self.row(row).iter().for_each(|&column| indices[column as usize] = row as u32);
            }
            if !indices.contains(&u32::MAX) {
                return Self { offsets: memory::collect(0..columns + 1), indices, weights: None };
            }
        }
        let mut slots = Slots::count(columns, self.indices.iter().copied());
        let mut indices = memory::filled(self.indices.len(), 0);
        let mut weights = self.weights.as_ref().map(|all| memory::filled(all.len(), 0.0));
        for row in 0..self.row_count() {
            self.for_each(row, |column, weight| {
                let slot = slots.next(column);
                indices[slot] = row as u32;
                if let Some(weights) = &mut weights {
                    weights[slot] = weight;
                }
            });
        }
        Self { offsets: slots.into_offsets(), indices, weights }
    }
}

/// The row at `distance` after `place`. The first has nobody to look ahead for it, and takes all.
#[inline(always)]
fn ahead(rows: &[u32], place: usize, distance: usize) -> impl Iterator<Item = usize> {
    let first = if place == 0 { 0 } else { place + distance };
    rows[first.min(rows.len())..rows.len().min(place + distance + 1)]
        .iter()
        .map(|&row| row as usize)
}

/// The weights of `count` items that had none stored.
#[cold]
fn ones(count: usize, capacity: usize) -> Vec<f64> {
    let mut ones = memory::with_capacity(capacity);
    ones.resize(count, 1.0);
    ones
}

/// Appends items with their weights, of which there are none while all are 1.
pub(crate) fn append_weighted<T: Copy>(
    (items, weights): (&mut Vec<T>, &mut Option<Vec<f64>>),
    more: &[T],
    more_weights: Option<&[f64]>,
) {
    let before = items.len();
    memory::reserve(items, more.len());
    items.extend_from_slice(more);
    if weights.is_none() && more_weights.is_some() {
        *weights = Some(ones(before, items.capacity()));
    }
    if let Some(weights) = weights {
        memory::reserve(weights, more.len());
        weights.extend_from_slice(more_weights.unwrap_or_default());
        weights.resize(items.len(), 1.0);
    }
}

/// Records the weight of the item about to follow `items`, storing none while all are 1.
#[inline(always)]
pub(super) fn push_weight<T>(weights: &mut Option<Vec<f64>>, items: &Vec<T>, weight: f64) {
    if weights.is_none() && weight != 1.0 {
        *weights = Some(ones(items.len(), items.capacity()));
    }
    if let Some(weights) = weights {
        memory::push(weights, weight);
    }
}

/// The bookkeeping of a counting sort: hands out consecutive positions within each row.
pub(crate) struct Slots(Vec<usize>);

impl Slots {
    /// Makes room for one entry for each time that `rows` names a row.
    pub(crate) fn count(row_count: usize, rows: impl Iterator<Item = u32>) -> Self {
        let mut cursors = memory::filled(row_count + 1, 0);
        rows.for_each(|row| cursors[row as usize + 1] += 1);
        Self::from_sizes(cursors)
    }

    /// Takes a zero followed by the size of each row.
    pub(crate) fn from_sizes(mut sizes: Vec<usize>) -> Self {
        let mut start = 0;
        for size in &mut sizes {
            start += std::mem::replace(size, start);
        }
        Self(sizes)
    }

    /// The next `count` free positions in `row`, as the first of them.
    #[inline]
    pub(crate) fn take(&mut self, row: u32, count: usize) -> usize {
        let cursor = &mut self.0[row as usize + 1];
        *cursor += count;
        *cursor - count
    }

    /// The next free position in `row`.
    #[inline]
    pub(crate) fn next(&mut self, row: u32) -> usize {
        self.take(row, 1)
    }

    /// The row offsets, once every position has been handed out.
    pub(crate) fn into_offsets(self) -> Vec<usize> {
        self.0
    }
}

/// Cuts `items` into runs of up to `rows` whole rows, each with its part of `offsets`, so that
/// threads can write to different rows.
pub(crate) fn split_rows<'a, T>(
    offsets: &'a [usize],
    mut items: &'a mut [T],
    rows: usize,
) -> Vec<(&'a [usize], &'a mut [T])> {
    let row_count = offsets.len() - 1;
    memory::collect((0..row_count).step_by(rows).map(|first| {
        let part = &offsets[first..=row_count.min(first + rows)];
        let length = part[part.len() - 1] - part[0];
        (part, items.split_off_mut(..length).expect("the offsets lie within the items"))
    }))
}
