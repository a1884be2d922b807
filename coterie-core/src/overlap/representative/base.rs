//! Part 1, first step: choosing the base partition.

use super::{Criterion, Partitioner, RepresentativeOptions};
use crate::Message;
use crate::community::{Figures, Table};
use crate::message::option;
use crate::partition::{self, LeidenOptions, Level, LouvainOptions, LpaOptions, MapeqOptions};
use crate::{Detection, Error, Graph, Partition, Result, Run, evaluate, random};

/// In the order that breaks ties.
const PARTITIONERS: [Partitioner; 4] =
    [Partitioner::Louvain, Partitioner::Leiden, Partitioner::Lpa, Partitioner::Mapeq];

/// The partition that the method starts from.
#[doc(hidden)]
pub struct Base {
    #[doc(hidden)]
    pub partition: Partition,
    /// None if the caller supplied the partition.
    partitioner: Option<Partitioner>,
    /// A row for each partitioner that competed.
    contest: Table,
}

impl Base {
    pub(super) fn describe(&self, figures: &mut Figures) {
        if let Some(partitioner) = self.partitioner {
            figures.push("partitioner", f64::from(partitioner as u32));
        }
    }

    /// A warning if partitions competed to be nearest to `wanted` communities, and even the winner
    /// is off by more than one and by more than a quarter.
    pub(super) fn far_from(&self, wanted: usize) -> Option<Message> {
        let found = self.partition.community_count();
        let is_far = wanted > 0 && found.abs_diff(wanted) > (wanted / 4).max(1);
        (is_far && self.contest.row_count() > 0).then(|| {
            message!(
                "count_missed",
                "the partition nearest to {wanted} communities has {found}; for that number, pass \
                 what leiden finds with ",
                option("communities"),
                " as the ",
                option("base_partition")
            )
        })
    }

    #[doc(hidden)]
    pub fn into_detection(self) -> Detection {
        let mut detection = Detection::from_partition(&self.partition);
        self.describe(&mut detection.figures);
        Detection { base: Some(self.partition), candidates: self.contest, ..detection }
    }
}

/// The supplied partition, that of the named partitioner, or the best of all four.
#[doc(hidden)]
pub fn choose_base(graph: &Graph, options: &RepresentativeOptions, run: &Run) -> Result<Base> {
    options.check()?;
    run.reported(graph.check_plain("the representative-node method"))?;

    if let Some(given) = &options.base_partition {
        if given.node_count() != graph.node_count() {
            let message = format!("has {} nodes, not {}", given.node_count(), graph.node_count());
            return Err(Error::argument("base_partition", message));
        }
        return Ok(Base { partition: given.clone(), partitioner: None, contest: Table::default() });
    }
    let loopless = graph.without_self_loops();
    let graph = loopless.as_ref().unwrap_or(graph);
    if options.partitioner != Partitioner::All {
        let partition = partition_by(options.partitioner, graph, options.seed, run)?;
        let partitioner = Some(options.partitioner);
        return Ok(Base { partition, partitioner, contest: Table::default() });
    }

    // At the same seed Leiden may start from Louvain's result, and would only second its vote.
    let is_vote = options.criterion == Criterion::Agreement && options.communities == 0;
    let seed = |method| match method {
        Partitioner::Leiden if is_vote => random::hash(options.seed, 0),
        _ => options.seed,
    };
    let found = PARTITIONERS.iter().map(|&method| partition_by(method, graph, seed(method), run));
    let mut found = found.collect::<Result<Vec<_>>>()?;
    run.stage("choosing the base partition", found.len())?;
    let scores = match options.communities {
        0 => scores(graph, &found, options, run)?,
        wanted => found.iter().map(|p| -(p.community_count().abs_diff(wanted) as f64)).collect(),
    };
    let highest = scores.iter().copied().fold(f64::NEG_INFINITY, f64::max);
    let best = scores.iter().position(|&score| score >= highest - options.tolerance).unwrap_or(0);

    let mut contest = Table::default();
    contest.push("partitioner", PARTITIONERS.map(|method| f64::from(method as u32)).to_vec());
    contest.push("communities", found.iter().map(|p| p.community_count() as f64).collect());
    contest.push("score", scores);
    Ok(Base { partition: found.swap_remove(best), partitioner: Some(PARTITIONERS[best]), contest })
}

fn partition_by(method: Partitioner, graph: &Graph, seed: u64, run: &Run) -> Result<Partition> {
    let mut found = match method {
        Partitioner::All | Partitioner::Louvain => {
            partition::louvain(graph, &LouvainOptions { seed, ..Default::default() }, run)
        }
        Partitioner::Leiden => {
            partition::leiden(graph, &LeidenOptions { seed, ..Default::default() }, run)
        }
        Partitioner::Lpa => partition::lpa(graph, &LpaOptions { seed, ..Default::default() }, run),
        Partitioner::Mapeq => {
            partition::mapeq(graph, &MapeqOptions { seed, ..Default::default() }, run)
        }
    }?;
    Ok(found.levels.pop().expect("a partitioner gives at least one level"))
}

/// The criterion's value for each partition, signed so that higher is better.
fn scores(
    graph: &Graph,
    found: &[Partition],
    options: &RepresentativeOptions,
    run: &Run,
) -> Result<Vec<f64>> {
    let level = Level::of(graph, run);
    let each = |score: &dyn Fn(&Partition) -> f64| -> Result<Vec<f64>> {
        found.iter().map(|partition| run.advance(1).map(|()| score(partition))).collect()
    };
    let by_modularity = || {
        each(&|partition| {
            partition::modularity(level.community_weights(partition, run), level.total_volume, 1.0)
        })
    };
    let by_code_length = || each(&|partition| -level.code_length(partition, run));
    match options.criterion {
        Criterion::Modularity => by_modularity(),
        Criterion::CodeLength => by_code_length(),
        Criterion::Density => each(&|partition| mean_density(&level, partition, run)),
        Criterion::Agreement => agreements(found, run),
        Criterion::Auto if options.is_dense(graph) => by_modularity(),
        Criterion::Auto => {
            // Where communities are faint, the shortest code does not divide the graph at all.
            let undivided = -level.code_length(&level.components(run), run);
            let scores = by_code_length()?;
            let divides = scores.iter().any(|&score| score > undivided + 1e-9);
            if divides { Ok(scores) } else { by_modularity() }
        }
    }
}

/// Each partition's mean NMI with the others.
fn agreements(found: &[Partition], run: &Run) -> Result<Vec<f64>> {
    let covers: Vec<_> = found.iter().map(Partition::to_cover).collect();
    let mut means = vec![0.0; found.len()];
    for (second, cover) in covers.iter().enumerate() {
        for (first, other) in covers[..second].iter().enumerate() {
            let share = evaluate::nmi(cover, other, run)? / (found.len() - 1) as f64;
            means[first] += share;
            means[second] += share;
        }
        run.advance(1)?;
    }
    Ok(means)
}

/// The mean over communities of the weight per pair of members; a lone node counts as 0.
fn mean_density(level: &Level, partition: &Partition, run: &Run) -> f64 {
    let densities = (level.community_weights(partition, run).zip(partition.sizes()))
        .map(|((volume, cut), size)| (volume - cut) / (size as f64 * (size as f64 - 1.0)).max(1.0));
    densities.sum::<f64>() / partition.community_count().max(1) as f64
}
