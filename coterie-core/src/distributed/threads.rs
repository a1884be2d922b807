//! The transport inside one process: a thread and a channel for each host.

use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;

use super::host::{self, Transport, host_of};
use super::job::Job;
use super::message::Envelope;
use super::outcome::Outcome;
use super::partition::Input;
use crate::{Error, Graph, Result, Run, memory};

struct Channels<'a> {
    /// `None` ends the job.
    hosts: &'a [Sender<Option<Envelope>>],
    inbox: Receiver<Option<Envelope>>,
    run: &'a Run<'a>,
}

impl Transport for Channels<'_> {
    fn send(&mut self, envelopes: Vec<Envelope>) -> Result<()> {
        for envelope in envelopes {
            // A host that is gone has ended the job, which this one will hear of.
            let _ = self.hosts[host_of(envelope.to, self.hosts.len())].send(Some(envelope));
        }
        Ok(())
    }

    fn receive(&mut self) -> Result<Option<Envelope>> {
        Ok(self.inbox.recv().ok().flatten())
    }

    fn check(&mut self) -> Result<()> {
        self.run.check()
    }
}

/// Hosts wait for each other, so they get threads of their own: on the pool, a task that waits
/// could keep the one that it waits for from starting. The first has the job's thread.
pub(super) fn run(graph: &Graph, job: &Job, run: &Run) -> Result<Outcome> {
    let count = run.threads().min(job.partitions.max(job.aggregators));
    let (hosts, inboxes): (Vec<_>, Vec<_>) = (0..count).map(|_| mpsc::channel()).unzip();
    let end_job = || hosts.iter().for_each(|host| _ = host.send(None));
    let serve = |index, inbox| {
        let mut channels = Channels { hosts: &hosts, inbox, run };
        let outcome = memory::catch(|| {
            host::run(job, (index, count), |_| Input::Graph(graph), None, &mut channels)
        });
        end_job();
        outcome
    };
    thread::scope(|scope| {
        let mut threads = Vec::new();
        let mut inboxes = inboxes.into_iter().enumerate();
        let (first, inbox) = inboxes.next().expect("there is a host");
        for (index, inbox) in inboxes {
            let builder = thread::Builder::new().name(format!("coterie-host-{index}"));
            threads.push(builder.spawn_scoped(scope, move || serve(index, inbox)).map_err(
                |why| {
                    end_job();
                    Error::OutOfMemory(format!("cannot start {count} threads: {why}"))
                },
            )?);
        }
        let mut found = serve(first, inbox)?;
        for thread in threads {
            let lost = |_| Err(Error::Internal("a host's thread panicked".into()));
            found = found.or(thread.join().unwrap_or_else(lost)?);
        }
        found.ok_or_else(|| Error::Internal("the job ended without a result".into()))
    })
}
