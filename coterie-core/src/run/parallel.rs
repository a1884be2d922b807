//! Parallel loops that share one instance of rayon's machinery.
//!
//! Each of rayon's own iterators is compiled anew for every closure, at tens of kilobytes apiece.
//! Here only the loop's body is. With one thread, or one task, they are plain loops.

use std::sync::Mutex;

use super::{Run, lock};
use crate::{Result, memory};

const TASKS_PER_THREAD: usize = 256;

impl Run<'_> {
    /// Does `work` on each of `tasks`. Threads take them in order and under a lock, so a task
    /// should last some microseconds at least.
    #[doc(hidden)]
    pub fn for_each<T>(
        &self,
        tasks: impl ExactSizeIterator<Item = T> + Send,
        work: impl Fn(T) + Sync,
    ) {
        let (workers, tasks) = (self.threads().min(tasks.len()), Mutex::new(tasks));
        let next = || lock(&tasks).next();
        on_threads(workers, &|| {
            while let Some(task) = next() {
                work(task);
            }
        });
    }

    /// [`Run::for_each`] that skips the remaining tasks, and fails, once the job is cancelled.
    pub(crate) fn try_for_each<T>(
        &self,
        tasks: impl ExactSizeIterator<Item = T> + Send,
        work: impl Fn(T) + Sync,
    ) -> Result<()> {
        self.for_each(tasks, |task| {
            if self.check().is_ok() {
                work(task);
            }
        });
        self.check()
    }

    /// The `value` of each index below `count`, in tasks of `per_task` indices.
    #[doc(hidden)]
    pub fn map<T: Default + Send>(
        &self,
        count: usize,
        per_task: usize,
        value: impl Fn(usize) -> T + Sync,
    ) -> Vec<T> {
        let mut values = memory::with_capacity(count);
        values.resize_with(count, T::default);
        self.for_each(values.chunks_mut(per_task).enumerate(), |(task, slots)| {
            for (place, slot) in slots.iter_mut().enumerate() {
                memory::count_item::<T>();
                *slot = value(task * per_task + place);
            }
        });
        values
    }

    /// [`Run::map`] for values whose costs differ, in enough tasks to keep every thread busy.
    pub(crate) fn map_uneven<T: Default + Send>(
        &self,
        count: usize,
        value: impl Fn(usize) -> T + Sync,
    ) -> Vec<T> {
        self.map(count, count.div_ceil(TASKS_PER_THREAD * self.threads()).max(1), value)
    }

    /// [`Run::map_uneven`] that fails with the first error, in the order of the indices.
    pub(crate) fn try_map<T: Send>(
        &self,
        count: usize,
        value: impl Fn(usize) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        let outcomes = self.map_uneven(count, |index| Some(value(index)));
        let mut values = memory::with_capacity(count);
        for outcome in outcomes.into_iter().flatten() {
            values.push(outcome?);
        }
        Ok(values)
    }

    /// [`Run::try_map`] for a few long tasks, among which the threads are divided. That gains more
    /// than sharing each in turn, but takes the memory of several. Their runs are silent.
    pub(crate) fn side_by_side<T: Send>(
        &self,
        count: usize,
        value: impl Fn(usize, &Run) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        let each = Run { threads: (self.threads / count.max(1)).max(1), ..self.silent() };
        self.try_map(count, |index| value(index, &each))
    }

    /// The results of two tasks, which may run at once.
    pub(crate) fn join<A: Send, B: Send>(
        &self,
        first: impl Fn() -> A + Sync,
        second: impl Fn() -> B + Sync,
    ) -> (A, B) {
        let (mut a, mut b) = (None, None);
        self.both([&mut || a = Some(first()), &mut || b = Some(second())]);
        a.zip(b).expect("both tasks have run")
    }

    fn both(&self, tasks: [&mut (dyn FnMut() + Send); 2]) {
        self.for_each(tasks.into_iter(), |task| task());
    }
}

/// Calls `work` `count` times, each on a thread of its own where one is idle.
fn on_threads(count: usize, work: &(dyn Fn() + Sync)) {
    match count {
        0 => {}
        1 => work(),
        _ => {
            _ = rayon::join(|| on_threads(count / 2, work), || on_threads(count - count / 2, work))
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::Runner;

    #[test]
    fn each_index_gets_its_value_at_any_thread_count() {
        for (threads, count) in [(1, 10), (3, 0), (3, 1000)] {
            let both = Runner::new()
                .threads(threads)
                .run(|run| Ok(run.join(|| run.map(count, 7, |index| 2 * index), || count)));
            assert_eq!(both.unwrap(), (Vec::from_iter((0..count).map(|index| 2 * index)), count));
        }
    }
}
