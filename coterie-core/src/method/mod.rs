//! The table of methods. The command's flags and help, `coterie_detect` and the options of every
//! binding come from it.
//!
//! ```
//! use coterie_core::method::{Method, Settings, Value};
//!
//! assert!(Method::all().any(|method| method.name == "leiden" && method.can_update));
//! let settings = Settings::new("leiden", [("resolution", &Value::Number(2.0))])?;
//! assert_eq!(settings.method.get("resolution"), Some(Value::Number(2.0)));
//! # Ok::<(), coterie_core::Error>(())
//! ```

#[macro_use]
pub(crate) mod options;
mod algorithm;
mod resolutions;
mod settings;
mod value;
mod within;

pub use crate::graph::GraphKind;
pub use algorithm::MethodInfo;
#[doc(hidden)]
pub use algorithm::{Algorithm, Start};
pub use options::OptionInfo;
#[doc(hidden)]
pub use options::OptionTable;
pub use settings::Settings;
#[doc(hidden)]
pub use value::Field;
pub use value::{OptionKind, Value};

use crate::{Cover, Detection, Error, Graph, Message, Result, Run};
use crate::{distributed, overlap, partition};

/// Defines [`Method`], and `each!`, which evaluates an expression for the options of any variant.
macro_rules! methods {
    ($dollar:tt $($variant:ident($options:path) = $function:path,)*) => {
        /// A detection method with its options.
        #[derive(Clone, Debug)]
        #[non_exhaustive]
        pub enum Method {
            $(#[doc = concat!("See [`", stringify!($function), "()`].")] $variant($options),)*
        }

        $(impl From<$options> for Method {
            fn from(options: $options) -> Self {
                Self::$variant(options)
            }
        })*

        const ROWS: &[&[MethodInfo]] = &[$(<$options>::ROWS),*];

        macro_rules! each {
            ($dollar method:expr, $dollar name:ident => $dollar body:expr) => {
                match $dollar method { $(Method::$variant($dollar name) => $dollar body,)* }
            };
        }
    };
}

// A new method is one line here, and an `Algorithm` in its own folder.
methods! { $
    Auto(overlap::AutoOptions) = overlap::auto,
    Representative(overlap::RepresentativeOptions) = overlap::representative,
    Glod(overlap::GlodOptions) = overlap::glod,
    Louvain(partition::LouvainOptions) = partition::louvain,
    DistributedLouvain(distributed::DistributedLouvainOptions) = distributed::distributed_louvain,
    Leiden(partition::LeidenOptions) = partition::leiden,
    Lpa(partition::LpaOptions) = partition::lpa,
    Mapeq(partition::MapeqOptions) = partition::mapeq,
    Cohesive(overlap::CohesiveOptions) = overlap::cohesive,
    Hierarchy(overlap::HierarchyOptions) = overlap::hierarchy,
    Tree(partition::TreeOptions) = partition::tree,
    Percolation(overlap::PercolationOptions) = overlap::percolation,
    Links(overlap::LinksOptions) = overlap::links,
    Slpa(overlap::SlpaOptions) = overlap::slpa,
    Egosplit(overlap::EgosplitOptions) = overlap::egosplit,
    Bigclam(overlap::BigclamOptions) = overlap::bigclam,
}

impl Method {
    /// Every method, with the default first.
    pub fn all() -> impl Iterator<Item = &'static MethodInfo> + Clone {
        let is_first = |row: &&MethodInfo| Self::forms(row.name).take(1).any(|first| first == *row);
        ROWS.iter().copied().flatten().filter(is_first)
    }

    /// The rows with this name. Louvain has a second, which its option `partitions` selects.
    fn forms(name: &str) -> impl Iterator<Item = &'static MethodInfo> + Clone {
        ROWS.iter().copied().flatten().filter(move |row| row.name == name)
    }

    /// The method with this name on the command line, with a seed and otherwise its defaults.
    pub fn from_name(name: &str, seed: u64) -> Option<Self> {
        let mut method = Self::forms(name).next()?.method();
        method.offer("seed", Value::Integer(seed));
        Some(method)
    }

    /// Its row in the table.
    pub fn info(&self) -> &'static MethodInfo {
        fn rows<T: Algorithm>(_: &T) -> &'static [MethodInfo] {
            T::ROWS
        }
        let rows = each!(self, options => rows(options));
        let is_set = |(option, choice): (_, &str)| self.get(option) == Some(choice.into());
        rows.iter().find(|row| row.preset.is_some_and(is_set)).unwrap_or(&rows[0])
    }

    /// Its name on the command line.
    pub fn name(&self) -> &'static str {
        self.info().name
    }

    fn table(&self) -> &dyn OptionTable {
        each!(self, options => options)
    }

    fn table_mut(&mut self) -> &mut dyn OptionTable {
        each!(self, options => options)
    }

    /// The value of an option, unless the method lacks it or leaves it open.
    pub fn get(&self, option: &str) -> Option<Value> {
        self.table().get(option)
    }

    /// Sets an option if the method has it, and returns whether it does.
    fn offer(&mut self, option: &str, value: Value) -> bool {
        matches!(self.table_mut().set(option, &value), Ok(true))
    }

    /// Gives the method a number of communities as a hint, by which it may choose among the results
    /// that it has anyway; 0 is not known. Returns whether it does, with its present options.
    pub fn set_communities(&mut self, count: usize) -> bool {
        each!(self, options => options.hint_count(count)).unwrap_or(false)
    }

    /// Asks for this many communities; 0 is any number. A method that cannot aim for a number takes
    /// it as [`Method::set_communities`] does. Returns whether the method makes use of it.
    pub fn request_communities(&mut self, count: usize) -> bool {
        each!(self, options => options.hint_count(count))
            .unwrap_or_else(|| self.offer("communities", Value::Integer(count as u64)))
    }

    /// The number of communities that the method aims for, if any.
    pub(crate) fn exact_count(&self) -> Option<usize> {
        each!(self, options => options.exact_count())
    }

    /// Sets the resolution, of which more gives smaller communities. Returns whether there is one.
    pub fn set_resolution(&mut self, resolution: f64) -> bool {
        self.offer("resolution", Value::Number(resolution))
    }

    /// The method with its seed, if it has one, raised by `step`.
    #[doc(hidden)]
    pub fn with_later_seed(&self, step: u64) -> Self {
        let mut method = self.clone();
        if let Some(Value::Integer(seed)) = self.get("seed") {
            method.offer("seed", Value::Integer(seed.wrapping_add(step)));
        }
        method
    }

    /// The method as it is to run under limits on size, which a tree takes for those of its leaves.
    #[doc(hidden)]
    pub fn sized(&self, sizes: partition::sizes::SizeLimits) -> Self {
        let mut method = self.clone();
        if let (Self::Tree(options), 1..) = (&mut method, sizes.max_size) {
            options.max_size = sizes.max_size;
        }
        method
    }

    /// The method as it is to run on a resample of `graph`.
    pub(crate) fn for_rerun(&self, graph: &Graph, seed: u64) -> Self {
        let mut method = self.clone();
        method.offer("seed", Value::Integer(seed));
        each!(&mut method, options => options.prepare_rerun(graph));
        method
    }

    /// Whether it can [`update`](crate::dynamic::update) an earlier result.
    pub fn can_update(&self) -> bool {
        self.info().can_update
    }

    /// Whether an update that is told of the changes keeps to their surroundings.
    pub(crate) fn updates_nearby(&self) -> bool {
        fn constant<T: Algorithm>(_: &T) -> bool {
            T::UPDATES_NEARBY
        }
        each!(self, options => constant(options))
    }

    /// A hash of its options.
    pub(crate) fn digest(&self) -> u64 {
        self.table().digest()
    }

    /// The methods that can, as "a, b or c".
    #[doc(hidden)]
    pub fn updating() -> String {
        let mut names: Vec<_> = Self::all().filter(|it| it.can_update).map(|it| it.name).collect();
        crate::sort::all(&mut names);
        let last = names.pop().unwrap_or_default();
        format!("{} or {last}", names.join(", "))
    }

    /// Fails unless it [can update](Method::can_update).
    #[doc(hidden)]
    pub fn check_can_update(&self) -> Result<()> {
        let problem = || format!("must be {} to update a result", Self::updating());
        self.can_update().then_some(()).ok_or_else(|| Error::argument("method", problem()))
    }

    /// The communities of `graph`, from those that it had before it changed.
    pub(crate) fn update(&self, graph: &Graph, start: Start, run: &Run) -> Result<Detection> {
        fn update<T: Algorithm>(
            it: &T,
            graph: &Graph,
            start: Start,
            run: &Run,
        ) -> Result<Detection> {
            T::UPDATE.expect("the method was checked")(it, graph, start, run)
        }
        self.check_can_update()?;
        each!(self, options => update(options, graph, start, run))
    }

    /// Whether each node is in exactly one community.
    pub(crate) fn is_disjoint(&self) -> bool {
        self.info().is_disjoint
    }

    /// Whether the method picks some groups, rather than finding a place for every node.
    // Inlined, it may be tested on the bytes of another method's options, which Valgrind reports.
    #[inline(never)]
    pub(crate) fn leaves_nodes_out(&self) -> bool {
        each!(self, options => options.leaves_nodes_out())
    }

    /// Finds the communities of `graph`, with a warning if one holds nearly all of it.
    pub fn detect(&self, graph: &Graph, run: &Run) -> Result<Detection> {
        run.reported(graph.check_kinds(self.name(), self.info().graphs))?;
        each!(self, options => options.detect(graph, run))
    }

    /// The warning about a giant community, with the option that helps.
    pub(crate) fn giant(&self, cover: &Cover) -> Option<Message> {
        each!(self, options => options.giant(cover))
    }
}
