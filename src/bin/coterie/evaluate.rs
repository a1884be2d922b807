//! `coterie evaluate`.

use std::path::PathBuf;

use clap::Args;
use coterie::evaluate::{CompareOptions, Omega, QualityOptions, compare, quality};
use coterie::experiment::write_scores;
use coterie::{Cover, Graph, Result, io};

use crate::input::{FoundFlags, TruthFlags, source};
use crate::kinds::AnyGraphFlags;
use crate::methods::set;
use crate::report::ReportFlags;
use crate::session::{Session, choice, usage};

#[derive(Args)]
pub(crate) struct Arguments {
    /// The communities to score, or - for standard input
    found: PathBuf,
    /// The true communities; optional with --graph
    #[arg(required_unless_present = "graph")]
    truth: Option<PathBuf>,
    /// Count all nodes of this graph, and add the scores that need no truth
    #[arg(long, value_name = "FILE")]
    graph: Option<PathBuf>,
    /// The weight of the null model in modularity [default: 1]
    #[arg(long, value_name = "R", requires = "graph")]
    resolution: Option<f64>,
    /// List the size, conductance and density of each community
    #[arg(long, requires = "graph")]
    per_community: bool,
    /// When to compute the Omega index; auto leaves it out where it would be slow
    #[arg(long, value_name = "WHEN", value_parser = choice::<Omega>(), default_value = "auto")]
    omega: Omega,
    #[command(flatten)]
    score_flags: ScoreFlags,
    #[command(flatten)]
    report: ReportFlags,
    #[command(flatten)]
    found_flags: FoundFlags,
    #[command(flatten)]
    truth_flags: TruthFlags,
    #[command(flatten)]
    graph_flags: AnyGraphFlags,
}

/// The flags for truths from real data.
#[derive(Args)]
pub(crate) struct ScoreFlags {
    /// Score on the nodes that the truth labels, and the distinct communities with three or more
    #[arg(long)]
    labelled_only: bool,
    /// Add the fraction matched, accuracy, maximum matching ratio and their sum, as is usual for
    /// protein complexes
    #[arg(long)]
    complexes: bool,
}

impl ScoreFlags {
    pub(crate) fn options(&self) -> CompareOptions {
        let mut options = CompareOptions::default();
        (options.labelled_only, options.complexes) = (self.labelled_only, self.complexes);
        options
    }
}

impl Arguments {
    fn read(&self, session: &mut Session) -> Result<(Option<Graph>, Cover, Option<Cover>)> {
        if let Some(path) = &self.graph {
            let graph = self.graph_flags.read_for_communities(path, session)?;
            let found = self.found_flags.read(&self.found, &graph, session)?;
            let truth =
                self.truth.as_ref().map(|path| self.truth_flags.read(path, &graph, session));
            return Ok((Some(graph), found, truth.transpose()?));
        }
        let found = (source(&self.found), self.found_flags.options());
        let truth = self.truth.as_ref().map(|path| (source(path), self.truth_flags.options()));
        let inputs: Vec<_> = [&found].into_iter().chain(&truth).map(|(a, b)| (a, b)).collect();
        let (_, mut files) = session.read(|run| io::read_covers(&inputs, run))?;
        files.iter().for_each(|file| session.notes(&file.notes));
        Ok((None, files.remove(0).cover, files.pop().map(|file| file.cover)))
    }
}

pub(crate) fn run(arguments: &Arguments, session: &mut Session) -> Result<()> {
    let mut comparing = arguments.score_flags.options();
    if arguments.truth.is_none() && (comparing.labelled_only || comparing.complexes) {
        let flag = if comparing.labelled_only { "labelled_only" } else { "complexes" };
        return Err(usage(flag, "needs a truth"));
    }
    let (graph, found, truth) = arguments.read(session)?;
    comparing.omega = arguments.omega;
    let mut judging = QualityOptions::default();
    set(&mut judging.resolution, arguments.resolution);
    let (judged, compared) = session.compute(|run| {
        let judged =
            graph.as_ref().map(|graph| quality(graph, &found, &judging, run)).transpose()?;
        Ok((
            judged,
            truth.as_ref().map(|truth| compare(&found, truth, &comparing, run)).transpose()?,
        ))
    })?;

    let omega = compared.as_ref().and_then(|scores| scores.get("omega"));
    if arguments.omega == Omega::Auto && omega.is_some_and(f64::is_nan) {
        session.say("note: the Omega index would be slow here; --omega always computes it");
    }
    let scores: Vec<_> = compared.iter().chain(judged.as_ref().map(|all| &all.figures)).collect();
    let communities =
        judged.as_ref().filter(|_| arguments.per_community).map(|all| &all.communities);
    arguments.report.write(session, |out, format| write_scores(out, &scores, communities, format))
}
