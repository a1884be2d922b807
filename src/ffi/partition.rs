//! The four partitioners.

use super::boundary::*;
use super::control::coterie_control;
use super::graph::coterie_graph;
use super::result::{coterie_result, detect_by};
use super::status::coterie_status;
use crate::error::require_within;
use crate::partition::{LeidenOptions, LouvainOptions, LpaOptions, MapeqOptions};

/// Modularity: the weight inside communities, less what their degrees lead one to expect.
pub const COTERIE_OBJECTIVE_MODULARITY: u32 = 0;
/// The constant Potts model of Traag, Van Dooren and Nesterov, 2011: the weight inside communities,
/// less the resolution for each pair of their members.
pub const COTERIE_OBJECTIVE_CPM: u32 = 1;

/// Options of coterie_louvain.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct coterie_louvain_options {
    /// Set by coterie_louvain_options_init.
    pub struct_size: usize,
    /// Higher gives smaller communities. For COTERIE_OBJECTIVE_CPM it is the least weight per pair
    /// of members. From 0; default 1.
    pub resolution: f64,
    /// Chooses the order in which nodes are visited. Default 42.
    pub seed: u64,
    /// Find this many communities, at whatever resolution that takes. Small components come on top,
    /// with a warning. At most the number of nodes; default 0: any number.
    pub communities: usize,
    /// A COTERIE_OBJECTIVE_ value. Default: modularity.
    pub objective: u32,
    /// Must be 0.
    pub reserved: u32,
}

impl Default for coterie_louvain_options {
    fn default() -> Self {
        let LouvainOptions { resolution, seed, objective, communities, .. } =
            LouvainOptions::default();
        let (struct_size, objective) = (size_of::<Self>(), objective as u32);
        Self { struct_size, resolution, seed, communities, objective, reserved: 0 }
    }
}

// SAFETY: it is `repr(C)`, starts with its size, and holds only numbers.
unsafe impl Options for coterie_louvain_options {}

/// Fills `options`, whose sizeof is `size`, with the defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_louvain_options_init(
    options: *mut coterie_louvain_options,
    size: usize,
) -> coterie_status {
    // SAFETY: the header's rules.
    unsafe { init_options(options, size) }
}

/// The Louvain method: a partition of high modularity.
///
/// The result has every level and the figure "modularity". The constant Potts model adds "cpm", its
/// value, and a number of communities adds the "resolution" that was found for it.
/// The modularity is that of the graph's kinds: Barber's if it is bipartite, Leicht and Newman's if it
/// is directed, that of the positive edges less that of the negative ones if it is signed, and a
/// weighted mean over its layers, each with a null model of its own.
/// Cost: about linear in the edges, and some ten times as much with a number of communities.
/// Blondel, Guillaume, Lambiotte and Lefebvre, "Fast unfolding of communities in large networks",
/// 2008. Example: examples_c/louvain.c.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_louvain(
    graph: *const coterie_graph,
    options: *const coterie_louvain_options,
    control: *const coterie_control,
    result: *mut *mut coterie_result,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let coterie_louvain_options { resolution, seed, communities, objective, reserved, .. } =
            read_options(options, "options")?;
        require_within("reserved", reserved, 0..=0)?;
        let objective = choose(objective, "objective")?;
        let options = options!(LouvainOptions { resolution, seed, objective, communities });
        detect_by(graph, control, result, options)
    })
}

/// Options of coterie_leiden.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct coterie_leiden_options {
    /// Set by coterie_leiden_options_init.
    pub struct_size: usize,
    /// Higher gives smaller communities. For COTERIE_OBJECTIVE_CPM it is the least weight per pair
    /// of members. From 0; default 1.
    pub resolution: f64,
    /// The most passes, each starting from the result of the last. Default 2.
    pub iterations: usize,
    /// Chooses the order in which nodes are visited. Default 42.
    pub seed: u64,
    /// Find this many communities, at whatever resolution that takes. Small components come on top,
    /// with a warning. At most the number of nodes; default 0: any number.
    pub communities: usize,
    /// A COTERIE_OBJECTIVE_ value. Default: modularity.
    pub objective: u32,
    /// Must be 0.
    pub reserved: u32,
}

impl Default for coterie_leiden_options {
    fn default() -> Self {
        let LeidenOptions { resolution, iterations, seed, objective, communities, .. } =
            LeidenOptions::default();
        let (struct_size, objective) = (size_of::<Self>(), objective as u32);
        Self { struct_size, resolution, iterations, seed, communities, objective, reserved: 0 }
    }
}

// SAFETY: it is `repr(C)`, starts with its size, and holds only numbers.
unsafe impl Options for coterie_leiden_options {}

/// Fills `options`, whose sizeof is `size`, with the defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_leiden_options_init(
    options: *mut coterie_leiden_options,
    size: usize,
) -> coterie_status {
    // SAFETY: the header's rules.
    unsafe { init_options(options, size) }
}

/// The Leiden method: a partition of high modularity whose communities are connected.
///
/// The result has the levels of the last pass and the figures and cost of coterie_louvain, and it
/// takes the same kinds of graph. Traag, Waltman and van Eck, "From Louvain to Leiden", 2019.
/// Examples: examples_c/leiden.c, examples_c/scale.c.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_leiden(
    graph: *const coterie_graph,
    options: *const coterie_leiden_options,
    control: *const coterie_control,
    result: *mut *mut coterie_result,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let coterie_leiden_options {
            resolution,
            iterations,
            seed,
            communities,
            objective,
            reserved,
            ..
        } = read_options(options, "options")?;
        require_within("reserved", reserved, 0..=0)?;
        let objective = choose(objective, "objective")?;
        let options =
            options!(LeidenOptions { resolution, iterations, seed, objective, communities });
        detect_by(graph, control, result, options)
    })
}

/// Options of coterie_lpa.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct coterie_lpa_options {
    /// Set by coterie_lpa_options_init.
    pub struct_size: usize,
    /// The most sweeps over the nodes. Default 100.
    pub iterations: usize,
    /// Chooses the order in which nodes are visited. Default 42.
    pub seed: u64,
}

impl Default for coterie_lpa_options {
    fn default() -> Self {
        let LpaOptions { iterations, seed, .. } = LpaOptions::default();
        Self { struct_size: size_of::<Self>(), iterations, seed }
    }
}

// SAFETY: it is `repr(C)`, starts with its size, and holds only numbers.
unsafe impl Options for coterie_lpa_options {}

/// Fills `options`, whose sizeof is `size`, with the defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_lpa_options_init(
    options: *mut coterie_lpa_options,
    size: usize,
) -> coterie_status {
    // SAFETY: the header's rules.
    unsafe { init_options(options, size) }
}

/// Label propagation: each node takes the label with the most weight among its neighbours.
///
/// Cost: linear in the edges for each sweep. Raghavan, Albert and Kumara, "Near linear time
/// algorithm to detect community structures in large-scale networks", 2007.
/// Example: examples_c/lpa.c.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_lpa(
    graph: *const coterie_graph,
    options: *const coterie_lpa_options,
    control: *const coterie_control,
    result: *mut *mut coterie_result,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let coterie_lpa_options { iterations, seed, .. } = read_options(options, "options")?;
        let options = options!(LpaOptions { iterations, seed });
        detect_by(graph, control, result, options)
    })
}

/// Options of coterie_mapeq.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct coterie_mapeq_options {
    /// Set by coterie_mapeq_options_init.
    pub struct_size: usize,
    /// The inverse of the Markov time: above 1 gives smaller communities. Default 1.
    pub resolution: f64,
    /// The most passes, each starting from the result of the last. Default 4.
    pub iterations: usize,
    /// Chooses the order in which nodes are visited. Default 42.
    pub seed: u64,
    /// Find this many communities, at whatever resolution that takes. Small components come on top,
    /// with a warning. At most the number of nodes; default 0: any number.
    pub communities: usize,
}

impl Default for coterie_mapeq_options {
    fn default() -> Self {
        let MapeqOptions { resolution, iterations, seed, communities, .. } =
            MapeqOptions::default();
        Self { struct_size: size_of::<Self>(), resolution, iterations, seed, communities }
    }
}

// SAFETY: it is `repr(C)`, starts with its size, and holds only numbers.
unsafe impl Options for coterie_mapeq_options {}

/// Fills `options`, whose sizeof is `size`, with the defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_mapeq_options_init(
    options: *mut coterie_mapeq_options,
    size: usize,
) -> coterie_status {
    // SAFETY: the header's rules.
    unsafe { init_options(options, size) }
}

/// The two-level map equation: the partition that describes a random walk in the fewest bits.
///
/// The result has the levels of the last pass and the figure "code_length", in bits per step.
/// A number of communities adds the "resolution" that was found for it. With `use_direction` the
/// walk follows the arcs. A bipartite, signed or layered graph is refused.
/// Cost: about linear in the edges. Rosvall and Bergstrom, "Maps of random walks on complex
/// networks reveal community structure", 2008. Example: examples_c/mapeq.c.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_mapeq(
    graph: *const coterie_graph,
    options: *const coterie_mapeq_options,
    control: *const coterie_control,
    result: *mut *mut coterie_result,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let coterie_mapeq_options { resolution, iterations, seed, communities, .. } =
            read_options(options, "options")?;
        let options = options!(MapeqOptions { resolution, iterations, seed, communities });
        detect_by(graph, control, result, options)
    })
}
