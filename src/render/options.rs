//! How a picture should look.

use std::borrow::Cow;

use super::scene::{Colour, Point};
use crate::error::require_within;
use crate::{DEFAULT_SEED, Error, Graph, Result, memory};

choice! {
    /// What a picture draws one mark for.
    pub enum View {
        /// The network; a hierarchy for several levels; beside a truth, nodes while they can be
        /// told apart, else communities.
        Auto = "auto",
        /// Each membership of each node, on rings.
        Nodes = "nodes",
        /// Each of the largest communities, above a histogram of them all.
        Communities = "communities",
        /// Nodes and edges, or for a large graph the network of its communities.
        Network = "network",
        /// The communities of each level, joined to those that share their members.
        Hierarchy = "hierarchy",
    }
}

choice! {
    /// Which nodes of a network have their names drawn.
    pub enum Labels {
        /// Those that fit, the best connected first.
        Auto = "auto",
        /// All, even where they cover each other.
        All = "all",
        /// None.
        None = "none",
    }
}

/// Options of every picture of a graph.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PlotOptions {
    /// What to draw one mark for.
    pub view: View,
    /// Stands in the title, before the NMI. If it is empty, a network has no heading.
    pub title: Option<String>,
    /// Chooses among the layouts of a network.
    pub seed: u64,
    /// In pixels, from 100 to 5,000. Default 0: what the view needs.
    pub width: usize,
    /// The same. Default 0: in proportion to the width.
    pub height: usize,
    /// Which nodes of a network are named.
    pub labels: Labels,
    /// The height of their names, in pixels. Default 12.
    pub label_size: f64,
    /// Colours for the communities, such as `#0072b2,#e69f00`.
    pub colors: Option<String>,
    /// The level that a view of one level shows. Default 0, the finest.
    pub level: usize,
    /// The x and y of every node, with y upward, in place of a layout.
    pub positions: Option<Vec<[f64; 2]>>,
    /// A name for each community of that level, which may be empty, or none at all.
    pub names: Vec<String>,
    /// Whether level 0 is the coarsest, as in a tree. Default false.
    pub top_first: bool,
}

impl Default for PlotOptions {
    fn default() -> Self {
        Self {
            view: View::default(),
            title: None,
            seed: DEFAULT_SEED,
            width: 0,
            height: 0,
            labels: Labels::default(),
            label_size: 12.0,
            colors: None,
            level: 0,
            positions: None,
            names: Vec::new(),
            top_first: false,
        }
    }
}

impl PlotOptions {
    /// Fails, naming the field, if one is out of range.
    pub fn validate(&self) -> Result<()> {
        for (name, length) in [("width", self.width), ("height", self.height)] {
            if length > 0 {
                require_within(name, length, 100..=5000)?;
            }
        }
        require_within("label_size", self.label_size, 2.0..=72.0)?;
        self.palette().map(drop)
    }

    /// The same options, with the graph's own positions where no others are given.
    pub(super) fn on(&self, graph: &Graph) -> Cow<'_, Self> {
        match graph.positions().filter(|_| self.positions.is_none()) {
            Some(own) => Cow::Owned(Self { positions: Some(memory::copied(own)), ..self.clone() }),
            None => Cow::Borrowed(self),
        }
    }

    pub(super) fn check(&self, graph: &Graph) -> Result<()> {
        self.validate()?;
        let Some(positions) = &self.positions else { return Ok(()) };
        let (given, count) = (positions.len(), graph.node_count());
        if given != count {
            return Err(Error::argument("positions", format!("has {given} nodes, not {count}")));
        }
        let is_usable = |at: &Point| at.iter().all(|part| part.abs() <= 1e150);
        positions.iter().position(|at| !is_usable(at)).map_or(Ok(()), |node| {
            let id = graph.names().id(node as u32);
            Err(Error::argument("positions", format!("node {id} is not at a number up to 1e150")))
        })
    }

    /// The user's colours, if any.
    pub(super) fn palette(&self) -> Result<Vec<Colour>> {
        let entries = self.colors.iter().flat_map(|list| list.split(',')).map(str::trim);
        let colour = |entry: &str| {
            let digits = entry.strip_prefix('#').unwrap_or(entry).chars();
            let digits: Option<Vec<u8>> = digits.map(|c| Some(c.to_digit(16)? as u8)).collect();
            match digits.as_deref() {
                Some(&[red, green, blue]) => Ok([17 * red, 17 * green, 17 * blue, 255]),
                Some(&[a, b, c, d, e, f]) => Ok([16 * a + b, 16 * c + d, 16 * e + f, 255]),
                _ => Err(Error::argument("colors", format!("{entry:?} is not like #0072b2"))),
            }
        };
        entries.map(colour).collect()
    }

    /// The size of the file, for a scene of this size.
    pub(super) fn output_size(&self, [width, height]: Point) -> Point {
        match [self.width as f64, self.height as f64] {
            [0.0, 0.0] => [width, height],
            [0.0, given] => [(given * width / height).round().max(1.0), given],
            [given, 0.0] => [given, (given * height / width).round().max(1.0)],
            both => both,
        }
    }
}
