//! A sweep in batches, where each batch is decided in parallel and then committed in order.
//!
//! Each thread has its own copy of the state. It decides some of a batch's tasks, publishes the
//! proposals, and commits everyone's to its copy. Sharing one state would be slower: every write
//! would take a cache line from the other cores, and the batches are too short for threads to sleep
//! between them. No thread waits for another to arrive, and one that finds a task overdue decides
//! it again, so a thread that has lost its core holds nobody up.

use std::collections::VecDeque;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::{OnceLock, PoisonError, RwLock};

use super::{Padded, Run, pool};
use crate::{Result, memory};

/// Every replica repeats the commits, so more than this only cost memory.
const MAX_REPLICAS: usize = 12;

/// How long a task is waited for: about the time that a large one takes.
const MAX_SPINS: u32 = 2000;

/// One thread's copy of the state. Equal copies must decide alike, and stay equal as they commit.
/// Several may decide the same task.
pub(crate) trait Replica: Send {
    type Proposal: Copy + Send + Sync;

    fn decide(&mut self, batch: usize, task: usize, proposals: &mut Vec<Self::Proposal>);

    fn commit(&mut self, proposals: &[Self::Proposal]);
}

/// How many replicas are worth having for batches of this many tasks.
pub(crate) fn replica_count(tasks: usize, run: &Run) -> usize {
    run.threads().min(pool::cores()).min(tasks).clamp(1, MAX_REPLICAS)
}

/// Takes every replica through `batches` batches of `tasks` tasks.
pub(crate) fn sweep<R: Replica>(
    replicas: &mut [R],
    batches: usize,
    tasks: usize,
    run: &Run,
) -> Result<()> {
    let erased = replicas.iter_mut().map(|it| it as &mut dyn Replica<Proposal = R::Proposal>);
    sweep_any(&mut Vec::from_iter(erased), batches, tasks, run)
}

/// [`sweep`], compiled once for each kind of proposal.
fn sweep_any<D: Copy + Send + Sync>(
    replicas: &mut [&mut dyn Replica<Proposal = D>],
    batches: usize,
    tasks: usize,
    run: &Run,
) -> Result<()> {
    if let [replica] = replicas {
        let mut proposals = Vec::new();
        return (0..batches).try_for_each(|batch| {
            proposals.clear();
            (0..tasks).for_each(|task| replica.decide(batch, task, &mut proposals));
            replica.commit(&proposals);
            run.check()
        });
    }
    let exchange = Exchange {
        replicas: replicas.len(),
        batches: memory::collect((0..batches).map(|_| Padded::default())),
        decided: memory::collect((0..batches * tasks).map(|_| Padded::default())),
    };
    // A replica only fails when the job is cancelled.
    run.try_for_each(replicas.iter_mut(), |replica| _ = exchange.follow(*replica, tasks, run))
}

#[derive(Default)]
struct Batch {
    /// How many of its tasks have been taken, and how many replicas have copied it.
    claimed: AtomicUsize,
    copied: AtomicUsize,
}

/// A task's proposals. The list is taken back once every replica has copied them.
type Slot<D> = OnceLock<RwLock<Vec<D>>>;

struct Exchange<D> {
    replicas: usize,
    batches: Vec<Padded<Batch>>,
    decided: Vec<Padded<Slot<D>>>,
}

impl<D: Copy + Send + Sync> Exchange<D> {
    fn follow(
        &self,
        replica: &mut dyn Replica<Proposal = D>,
        tasks: usize,
        run: &Run,
    ) -> Result<()> {
        let (mut ready, mut published) = (Vec::new(), VecDeque::new());
        for (number, (Padded(batch), slots)) in
            self.batches.iter().zip(self.decided.chunks(tasks)).enumerate()
        {
            let mut decide = |task: usize| {
                let mut proposals = self.reclaim(&mut published).unwrap_or_default();
                replica.decide(number, task, &mut proposals);
                let (Padded(slot), mut own) = (&slots[task], Some(proposals));
                let list = slot.get_or_init(|| RwLock::new(own.take().unwrap_or_default()));
                published.extend(own.is_none().then_some((batch, list)));
                list
            };
            while let task = batch.claimed.fetch_add(1, Relaxed)
                && task < tasks
            {
                decide(task);
            }
            (0..tasks).for_each(|task| memory::prefetch(slots, task));
            // One long list lets a commit look further ahead, and copying fetches it quickly.
            ready.clear();
            for (task, Padded(slot)) in slots.iter().enumerate() {
                let more = wait_for(slot).unwrap_or_else(|| decide(task));
                let more = more.read().unwrap_or_else(PoisonError::into_inner);
                memory::reserve(&mut ready, more.len());
                ready.extend_from_slice(&more);
            }
            batch.copied.fetch_add(1, Release);
            replica.commit(&ready);
            run.check()?;
        }
        Ok(())
    }

    /// The oldest of a thread's lists, emptied, if nobody needs it. Fresh memory would be slower.
    fn reclaim(&self, published: &mut VecDeque<(&Batch, &RwLock<Vec<D>>)>) -> Option<Vec<D>> {
        published.front().filter(|(batch, _)| batch.copied.load(Acquire) == self.replicas)?;
        let mut list = published.pop_front()?.1.write().unwrap_or_else(PoisonError::into_inner);
        list.clear();
        Some(std::mem::take(&mut list))
    }
}

fn wait_for<D>(slot: &Slot<D>) -> Option<&RwLock<Vec<D>>> {
    (0..MAX_SPINS).find_map(|_| {
        slot.get().or_else(|| {
            std::hint::spin_loop();
            None
        })
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Error, Runner, random};

    /// Each proposal depends on all the commits of earlier batches, and on their order.
    #[derive(Clone, Debug, PartialEq)]
    struct Digest {
        value: u64,
        fails_in: Option<usize>,
    }

    impl Replica for Digest {
        type Proposal = u64;

        fn decide(&mut self, batch: usize, task: usize, proposals: &mut Vec<u64>) {
            if (self.fails_in, task) == (Some(batch), 3) {
                memory::filled(1 << 56, 0u64);
            }
            proposals.push(random::hash(self.value, task as u64));
        }

        fn commit(&mut self, proposals: &[u64]) {
            self.value =
                proposals.iter().fold(self.value, |value, &next| random::hash(value, next));
        }
    }

    fn digests(count: usize, fails_in: Option<usize>) -> Result<Vec<Digest>> {
        let mut replicas = vec![Digest { value: 1, fails_in }; count];
        Runner::new().threads(3).run(|run| sweep(&mut replicas, 300, 7, run))?;
        Ok(replicas)
    }

    #[test]
    fn any_number_of_replicas_ends_in_the_same_state() {
        let alone = digests(1, None).unwrap();
        assert_eq!(digests(5, None).unwrap(), vec![alone[0].clone(); 5]);
    }

    /// Stops in its first task until another replica has committed every batch.
    struct Stalling<'a> {
        digest: Digest,
        commits: usize,
        has_stalled: &'a AtomicUsize,
        finished: &'a (std::sync::Mutex<bool>, std::sync::Condvar),
    }

    impl Replica for Stalling<'_> {
        type Proposal = u64;

        fn decide(&mut self, batch: usize, task: usize, proposals: &mut Vec<u64>) {
            if self.has_stalled.swap(1, Relaxed) == 0 {
                let (flag, signal) = self.finished;
                let patience = std::time::Duration::from_secs(60);
                let waited =
                    signal.wait_timeout_while(flag.lock().unwrap(), patience, |done| !*done);
                assert!(*waited.unwrap().0, "the other replica waited too");
            }
            self.digest.decide(batch, task, proposals);
        }

        fn commit(&mut self, proposals: &[u64]) {
            self.digest.commit(proposals);
            self.commits += 1;
            if self.commits == 300 {
                *self.finished.0.lock().unwrap() = true;
                self.finished.1.notify_all();
            }
        }
    }

    #[test]
    fn a_stalled_thread_holds_nobody_up() {
        let (has_stalled, finished) = (&AtomicUsize::new(0), &Default::default());
        let digest = || Digest { value: 1, fails_in: None };
        let mut replicas =
            [(); 2].map(|()| Stalling { digest: digest(), commits: 0, has_stalled, finished });
        Runner::new().threads(2).run(|run| sweep(&mut replicas, 300, 7, run)).unwrap();
        let alone = digests(1, None).unwrap();
        assert!(replicas.iter().all(|replica| replica.digest == alone[0]));
    }

    #[test]
    fn a_task_that_unwinds_leaves_nobody_waiting() {
        assert!(matches!(digests(3, Some(200)), Err(Error::OutOfMemory(_))));
    }
}
