//! `coterie propagate` and `coterie validate`, and the flags that they share.

pub(crate) mod propagate;
pub(crate) mod validate;

use std::path::Path;

use clap::{Args, ValueEnum};
use coterie::guided::{Direction, PropagateOptions, Seeds, choose_alpha};
use coterie::io::json_rows;
use coterie::{Choice, Graph, Result, io};

use crate::input::{SeedFlags, source};
use crate::methods::set;
use crate::session::Session;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Directions {
    /// A node takes after those that it points to
    Out,
    /// A node takes after those that point to it
    In,
    /// One run for each
    Both,
}

#[derive(Clone, Copy, PartialEq)]
enum Alpha {
    Auto,
    Given(f64),
}

fn parse_alpha(text: &str) -> Result<Alpha, &'static str> {
    match text {
        "auto" => Ok(Alpha::Auto),
        _ => text.parse().map(Alpha::Given).map_err(|_| "must be a number or auto"),
    }
}

/// Enough for the largest alpha that is tried to converge.
const AUTO_ITERATIONS: usize = 300;

#[derive(Args)]
#[command(next_help_heading = "Options of the propagation")]
struct Flags {
    /// Which way to follow the arcs of a directed graph [default: both]
    #[arg(long)]
    direction: Option<Directions>,
    /// The share of a node's score that comes from its neighbours, or auto to choose it by
    /// cross-validation [default: 0.85]
    #[arg(long, value_name = "A", value_parser = parse_alpha)]
    alpha: Option<Alpha>,
    /// The most iterations [default: 100, or 300 with --alpha auto]
    #[arg(long, value_name = "N")]
    iterations: Option<usize>,
    /// Stop once no score changes by as much as this; 0 never stops early
    #[arg(long, value_name = "T", default_value_t = PropagateOptions::default().tolerance)]
    tolerance: f64,
    /// Give every label the same total weight, however many seeds it has
    #[arg(long)]
    balance: bool,
    /// Scale each label's scores so that their sum follows its number of seeds, and not how well
    /// connected those are; for few seeds
    #[arg(long)]
    class_mass: bool,
    /// Leave out labelled nodes that are not in the graph, instead of failing
    #[arg(long)]
    skip_unknown: bool,
    /// First project the graph onto the seeds' side, joining nodes that share neighbours
    #[arg(long, conflicts_with = "direction")]
    bipartite: bool,
    /// The most edges that the projection may have
    #[arg(long, value_name = "N", requires = "bipartite", default_value_t = PropagateOptions::default().max_edges)]
    max_edges: usize,
}

impl Flags {
    fn options(&self, direction: Direction) -> PropagateOptions {
        let mut options = PropagateOptions::default();
        options.direction = direction;
        match self.alpha {
            Some(Alpha::Given(alpha)) => options.alpha = alpha,
            Some(Alpha::Auto) => options.iterations = AUTO_ITERATIONS,
            None => {}
        }
        set(&mut options.iterations, self.iterations);
        options.tolerance = self.tolerance;
        options.balance = self.balance;
        options.class_mass = self.class_mass;
        options.skip_unknown = self.skip_unknown;
        options.bipartite = self.bipartite;
        options.max_edges = self.max_edges;
        options
    }

    /// The options of one run, with alpha chosen on `graph` if that was asked for.
    fn tuned(
        &self,
        direction: Direction,
        graph: &Graph,
        seeds: &Seeds,
        session: &mut Session,
    ) -> Result<PropagateOptions> {
        let (mut options, seed) = (self.options(direction), session.seed());
        if self.alpha == Some(Alpha::Auto) {
            let choice = session.compute(|run| choose_alpha(graph, seeds, &options, seed, run))?;
            let scores = json_rows(&choice.candidates).map(|row| {
                format!("{} {:.3}", row["alpha"], row["accuracy"].as_f64().unwrap_or_default())
            });
            session.say(format_args!(
                "{}: chose alpha {}; cross-validated accuracy by alpha: {}",
                self.direction_name(graph, direction).unwrap_or("propagate"),
                choice.alpha,
                scores.collect::<Vec<_>>().join(", ")
            ));
            options.alpha = choice.alpha;
        }
        Ok(options)
    }

    fn has_direction(&self, graph: &Graph) -> bool {
        graph.is_directed() && !self.bipartite
    }

    /// The runs that `graph` gets.
    fn directions(&self, graph: &Graph) -> &'static [Direction] {
        match self.direction {
            Some(Directions::Out) => &[Direction::Out],
            Some(Directions::In) => &[Direction::In],
            _ if self.has_direction(graph) => &[Direction::Out, Direction::In],
            _ => &[Direction::Out],
        }
    }

    /// The name of a run's direction, if it has one.
    fn direction_name(&self, graph: &Graph, direction: Direction) -> Option<&'static str> {
        self.has_direction(graph).then(|| direction.name())
    }

    fn warn_if_undirected(&self, graphs: &[Graph], session: &Session) {
        if self.direction.is_some() && !graphs.iter().all(Graph::is_directed) {
            session.warnings(&["--direction has no effect without --directed".into()]);
        }
    }
}

fn read_seeds(
    path: &Path,
    flags: &SeedFlags,
    graph: &Graph,
    session: &mut Session,
) -> Result<Seeds> {
    let (source, options) = (source(path), flags.options());
    let file = session.read(|run| io::read_labels(&source, Some(graph.names()), &options, run))?;
    session.notes(&file.notes);
    let rows = file.rows.iter().map(|row| (row.id.as_str(), row.label.as_str(), row.line));
    session.read(|_| Seeds::from_table(&source.to_string(), rows))
}

/// Prints `warnings`, each after the name of its run if that is not empty.
fn warn(run: &str, warnings: &[String], session: &Session) {
    let separator = if run.is_empty() { "" } else { ": " };
    let named: Vec<_> = warnings.iter().map(|text| format!("{run}{separator}{text}")).collect();
    session.warnings(&named);
}
