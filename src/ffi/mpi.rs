//! Detection on the caller's MPI communicator. `include/coterie_mpi.h` declares and
//! documents these, apart from the main header because only the `mpi` feature has them.

use std::ffi::{CStr, c_int};
use std::ops::ControlFlow;

use mpi::ffi;
use mpi::topology::SimpleCommunicator;
use mpi::traits::{Communicator, FromRaw};

use super::boundary::*;
use super::control::coterie_control;
use super::graph::{COTERIE_REPEATS_LARGER, coterie_graph};
use super::representative::{coterie_representative_options, expect_count, representative_options};
use super::result::coterie_result;
use super::status::coterie_status;
use crate::distributed::DistributedLouvainOptions;
use crate::distributed::mpi::{GivenBase, Method, Plan, agree, detect};
use crate::graph::id_list::{IdList, IdOrder};
use crate::graph::{EdgeList, GraphOptions, Names};
use crate::{Error, Partition, Result, memory};

#[repr(C)]
#[derive(Clone, Copy)]
struct coterie_mpi_louvain_options {
    struct_size: usize,
    resolution: f64,
    seed: u64,
    aggregators: usize,
    repeats: u32,
    reserved: u32,
    min_weight: f64,
}

impl Default for coterie_mpi_louvain_options {
    fn default() -> Self {
        let DistributedLouvainOptions { resolution, seed, .. } = Default::default();
        let coterie_mpi_options { aggregators, repeats, reserved, min_weight, .. } =
            Default::default();
        let struct_size = size_of::<Self>();
        Self { struct_size, resolution, seed, aggregators, repeats, reserved, min_weight }
    }
}

// SAFETY: it is `repr(C)`, starts with its size, and holds only numbers.
unsafe impl Options for coterie_mpi_louvain_options {}

impl coterie_mpi_louvain_options {
    fn plan(self, ranks: &SimpleCommunicator) -> Result<Plan> {
        let Self { resolution, seed, aggregators, repeats, reserved, min_weight, .. } = self;
        let job = coterie_mpi_options {
            aggregators,
            repeats,
            reserved,
            min_weight,
            ..Default::default()
        };
        job.plan(ranks, Method::Louvain { resolution, seed })
    }
}

#[repr(C)]
#[derive(Clone, Copy)]
struct coterie_mpi_options {
    struct_size: usize,
    aggregators: usize,
    min_weight: f64,
    repeats: u32,
    reserved: u32,
}

impl Default for coterie_mpi_options {
    fn default() -> Self {
        let (struct_size, repeats) = (size_of::<Self>(), COTERIE_REPEATS_LARGER);
        Self { struct_size, aggregators: 0, min_weight: 0.0, repeats, reserved: 0 }
    }
}

// SAFETY: it is `repr(C)`, starts with its size, and holds only numbers.
unsafe impl Options for coterie_mpi_options {}

impl coterie_mpi_options {
    fn plan(self, ranks: &SimpleCommunicator, method: Method) -> Result<Plan> {
        crate::error::require_within("reserved", self.reserved, 0..=0)?;
        let repeats = choose(self.repeats, "repeats")?;
        let graph =
            options!(GraphOptions { directed: false, repeats, min_weight: self.min_weight });
        Plan::new(ranks, method, self.aggregators, graph)
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn coterie_mpi_options_init(
    options: *mut coterie_mpi_options,
    size: usize,
) -> coterie_status {
    // SAFETY: the header's rules.
    unsafe { init_options(options, size) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn coterie_mpi_louvain_options_init(
    options: *mut coterie_mpi_louvain_options,
    size: usize,
) -> coterie_status {
    // SAFETY: the header's rules.
    unsafe { init_options(options, size) }
}

/// A communicator of the same ranks, on which no message of the caller's can be mistaken for ours.
/// `handle` must be the Fortran handle of a live communicator, or of `MPI_COMM_NULL`.
unsafe fn duplicate(handle: ffi::RSMPI_Fint) -> Result<SimpleCommunicator> {
    if !mpi::environment::is_initialized() || mpi::environment::is_finalized() {
        return Err(Error::argument("comm", "needs MPI_Init before it, and no MPI_Finalize"));
    }
    // SAFETY: MPI is running, the contract covers the handle, and the copy is ours to free.
    unsafe {
        let given = ffi::RSMPI_Comm_f2c(handle);
        if given == ffi::RSMPI_COMM_NULL {
            return Err(Error::argument("comm", "is MPI_COMM_NULL"));
        }
        let (mut is_inter, mut copy): (c_int, _) = (0, ffi::RSMPI_COMM_NULL);
        if ffi::MPI_Comm_test_inter(given, &mut is_inter) != 0 || is_inter != 0 {
            return Err(Error::argument("comm", "is not an intracommunicator"));
        }
        if ffi::MPI_Comm_dup(given, &mut copy) != 0 {
            return Err(Error::argument("comm", "could not be duplicated"));
        }
        // The `mpi` crate does not look at return codes, so a lost message must not go unnoticed.
        ffi::MPI_Comm_set_errhandler(copy, ffi::RSMPI_ERRORS_ARE_FATAL);
        Ok(SimpleCommunicator::from_raw(copy))
    }
}

/// The arguments that every method takes.
struct Call {
    comm: ffi::RSMPI_Fint,
    edge_count: usize,
    ends: [*const i64; 2],
    weights: *const f64,
    control: *const coterie_control,
    nodes: *mut *mut coterie_graph,
    result: *mut *mut coterie_result,
}

impl Call {
    /// The arrays must be as the header says.
    unsafe fn rows(&self) -> Result<(IdList, EdgeList)> {
        let Self { edge_count, ends: [sources, targets], weights, .. } = *self;
        // SAFETY: the contract is the same.
        let (sources, targets, weights) = unsafe {
            (
                array(sources, edge_count, "sources")?,
                array(targets, edge_count, "targets")?,
                optional_array(weights, edge_count, "weights")?,
            )
        };
        let mut ends = IdList::new(IdOrder::Integers, []);
        ends.integers = memory::collect(sources.iter().chain(targets).copied());
        let (ids, nodes) = ends.distinct()?;
        let (sources, targets) = nodes.split_at(sources.len());
        let pairs = memory::collect(sources.iter().zip(targets).map(|(&u, &v)| [u, v]));
        Ok((ids, EdgeList { pairs, weights: weights.map(memory::copied) }))
    }

    /// `plan` reads the method's own arguments, which may include the labels of a base partition.
    /// All pointers must follow the header's rules.
    unsafe fn run<'a>(
        self,
        stage: &CStr,
        plan: impl FnOnce(&SimpleCommunicator) -> Result<(Plan, Option<&'a [u32]>)>,
    ) -> Result<()> {
        // SAFETY: the contract is the same. The callback is the caller's, and this is their thread.
        unsafe {
            let ranks = duplicate(self.comm)?;
            let arguments = memory::catch(|| {
                let (plan, outputs) =
                    (plan(&ranks)?, (out(self.nodes, "nodes")?, out(self.result, "result")?));
                Ok((plan, self.rows()?, read_options(self.control, "control")?, outputs))
            });
            let ((plan, labels), rows, control, (nodes, result)) = agree(&ranks, arguments)?;
            let mut observer =
                || match control.progress.map(|tell| tell(control.user_data, stage.as_ptr(), 0, 0))
                {
                    None | Some(0) => ControlFlow::Continue(()),
                    Some(_) => ControlFlow::Break(()),
                };
            let mut base = labels.map(|labels| {
                move |names: &Names| {
                    expect_count("node_count", labels.len(), names.len())?;
                    Ok(Partition::from_labels(memory::copied(labels)))
                }
            });
            let base = base.as_mut().map(|base| base as GivenBase);
            match detect(&ranks, &plan, rows, base, &mut observer)? {
                Some(found) => {
                    nodes.give(found.nodes.into());
                    result.give(found.detection.into());
                }
                None => {
                    nodes.set(std::ptr::null_mut());
                    result.set(std::ptr::null_mut());
                }
            }
        }
        Ok(())
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn coterie_mpi_louvain_fortran(
    comm: ffi::RSMPI_Fint,
    edge_count: usize,
    sources: *const i64,
    targets: *const i64,
    weights: *const f64,
    options: *const coterie_mpi_louvain_options,
    control: *const coterie_control,
    nodes: *mut *mut coterie_graph,
    result: *mut *mut coterie_result,
) -> coterie_status {
    let call = Call { comm, edge_count, ends: [sources, targets], weights, control, nodes, result };
    // SAFETY: the header's rules.
    guard(|| unsafe {
        call.run(c"distributed Louvain", |ranks| {
            Ok((read_options(options, "options")?.plan(ranks)?, None))
        })
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn coterie_mpi_representative_fortran(
    comm: ffi::RSMPI_Fint,
    edge_count: usize,
    sources: *const i64,
    targets: *const i64,
    weights: *const f64,
    node_count: usize,
    labels: *const u32,
    method: *const coterie_representative_options,
    options: *const coterie_mpi_options,
    control: *const coterie_control,
    nodes: *mut *mut coterie_graph,
    result: *mut *mut coterie_result,
) -> coterie_status {
    let call = Call { comm, edge_count, ends: [sources, targets], weights, control, nodes, result };
    // SAFETY: the header's rules.
    guard(|| unsafe {
        call.run(c"distributed representative-node method", |ranks| {
            let method = Method::Representative(representative_options(method, "method")?);
            let plan = read_options(options, "options")?.plan(ranks, method)?;
            let has_base = ranks.rank() == 0 && (node_count > 0 || !labels.is_null());
            Ok((plan, has_base.then(|| array(labels, node_count, "labels")).transpose()?))
        })
    })
}
