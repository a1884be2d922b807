//! Scores against a truth.

use super::complexes::complex_scores;
use super::matching::{Best, Entropy, Matching, Pairs, matching};
use super::omega::{Omega, omega};
use super::partial::on_labelled_nodes;
use super::{mean, ratio};
use crate::community::{Figures, Memberships};
use crate::{Cover, Result, Run, memory};

/// Options of [`compare`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct CompareOptions {
    /// When to compute the Omega index.
    pub omega: Omega,
    /// For a truth that labels only some nodes: remove the others, then the found communities that
    /// repeat or have fewer than three nodes. Default false.
    pub labelled_only: bool,
    /// Add the scores for protein complexes, for which no node is removed. Default false.
    pub complexes: bool,
}

/// Scores `found` against `truth`, a cover of the same nodes. A score that does not apply is NaN.
///
/// | figure | what |
/// | --- | --- |
/// | `nmi_max` | overlapping NMI of McDaid, Greene and Hurley |
/// | `precision`, `recall`, `f_score` | of the set of overlapping nodes |
/// | `nmi_lfk` | overlapping NMI of Lancichinetti, Fortunato and Kertész |
/// | `omega` | the Omega index |
/// | `average_f1` | each community's best F1, averaged in each direction and over the two |
/// | `nmi`, `ari` | ordinary NMI and adjusted Rand index, where neither cover overlaps |
/// | `nodes`, `found_communities`, `true_communities`, `found_overlapping`, `true_overlapping` | counts |
/// | `fraction_matched`, `accuracy`, `matching_ratio`, `composite` | with `complexes`: the scores of Nepusz, Yu and Paccanaro, and their sum |
pub fn compare(
    found: &Cover,
    truth: &Cover,
    options: &CompareOptions,
    run: &Run,
) -> Result<Figures> {
    truth.check_nodes("truth", found.node_count())?;
    run.stage("comparing the covers", 0)?;
    let labelled = options.labelled_only.then(|| on_labelled_nodes(found, truth)).transpose()?;
    let covers = labelled.as_ref().map_or([found, truth], <[Cover; 2]>::each_ref);
    let mut figures = scores(covers, options, run)?;
    if options.complexes {
        complex_scores(found, truth, &mut figures, run)?;
    }
    Ok(figures)
}

fn scores([found, truth]: [&Cover; 2], options: &CompareOptions, run: &Run) -> Result<Figures> {
    let nodes = found.node_count();
    let by_node = run.join(|| found.memberships(), || truth.memberships());
    let entropy = Entropy::new(nodes);
    // Among the labelled nodes, one class can be the rest of another by the labelling alone.
    let pairs = if options.labelled_only { Pairs::Intersecting } else { Pairs::All };
    let matched = matching(found, truth, &by_node.1, &entropy, pairs, run)?;
    let found_best = memory::collect(matched.found.iter().map(|row| row.best));
    let sides = [(found, &found_best[..]), (truth, &matched.truth[..])];

    let [found_overlapping, true_overlapping, both] = overlapping(&by_node.0, &by_node.1);
    let disjoint = found_overlapping + true_overlapping == 0.0;
    let shared_pairs = matched.found.iter().map(|row| row.shared_pairs).sum();
    let omega = |when| omega([found, truth], [&by_node.0, &by_node.1], shared_pairs, when, run);
    let (nmi, ari) = match disjoint {
        // Without overlap, the Omega index is the adjusted Rand index.
        true => (partition_nmi([found, truth], &matched, &entropy), omega(Omega::Always)?),
        false => (f64::NAN, f64::NAN),
    };
    let average_f1 = sides.map(|side| mean(side.1.iter().map(|best| best.f1)));

    let mut figures = Figures::default();
    figures.push("nmi_max", nmi_max(sides, &entropy));
    figures.push("precision", ratio(both, found_overlapping));
    figures.push("recall", ratio(both, true_overlapping));
    figures.push("f_score", ratio(2.0 * both, found_overlapping + true_overlapping));
    figures.push("nmi_lfk", nmi_lfk(sides, &entropy));
    figures.push("omega", omega(options.omega)?);
    figures.push("average_f1", average_f1[0].midpoint(average_f1[1]));
    figures.push("nmi", nmi);
    figures.push("ari", ari);
    figures.push("nodes", nodes as f64);
    figures.push("found_communities", found.community_count() as f64);
    figures.push("true_communities", truth.community_count() as f64);
    figures.push("found_overlapping", found_overlapping);
    figures.push("true_overlapping", true_overlapping);
    Ok(figures)
}

/// The figure `nmi` of [`compare`], for covers that do not overlap.
pub(crate) fn nmi(first: &Cover, second: &Cover, run: &Run) -> Result<f64> {
    let entropy = Entropy::new(first.node_count());
    let matched = matching(
        first,
        second,
        &second.memberships(),
        &entropy,
        Pairs::Intersecting,
        &run.silent(),
    )?;
    Ok(partition_nmi([first, second], &matched, &entropy))
}

/// The number of nodes that overlap in the first cover, in the second, and in both.
fn overlapping(found: &Memberships, truth: &Memberships) -> [f64; 3] {
    let mut counts = [0u32; 3];
    for (found, truth) in found.0.offsets.windows(2).zip(truth.0.offsets.windows(2)) {
        let (found, truth) = (found[1] - found[0] > 1, truth[1] - truth[0] > 1);
        counts[0] += u32::from(found);
        counts[1] += u32::from(truth);
        counts[2] += u32::from(found && truth);
    }
    counts.map(f64::from)
}

/// A cover, and the best that the other does for each of its communities.
type Side<'a> = (&'a Cover, &'a [Best]);

fn nmi_max(sides: [Side; 2], entropy: &Entropy) -> f64 {
    let own = sides.map(|side| side.0.communities().map(|c| entropy.of(c.len())).sum::<f64>());
    let left = sides.map(|side| side.1.iter().map(|best| best.conditional_entropy).sum::<f64>());
    let most = own[0].max(own[1]);
    if most == 0.0 {
        return f64::from(sides[0].1.is_empty() == sides[1].1.is_empty());
    }
    ((own[0] - left[0]).midpoint(own[1] - left[1]) / most).clamp(0.0, 1.0)
}

fn nmi_lfk(sides: [Side; 2], entropy: &Entropy) -> f64 {
    if sides.iter().all(|side| side.1.is_empty()) {
        return 1.0;
    }
    let explained = sides.map(|(cover, best)| {
        mean(cover.communities().zip(best).map(|(members, best)| match entropy.of(members.len()) {
            // A community of all the nodes has nothing to explain; only its like is a match.
            0.0 => f64::from(best.f1 == 1.0),
            own => 1.0 - best.conditional_entropy / own,
        }))
    });
    explained[0].midpoint(explained[1])
}

/// Mutual information over the mean entropy. A node in no community counts as one of its own.
fn partition_nmi(covers: [&Cover; 2], matched: &Matching, entropy: &Entropy) -> f64 {
    let nodes = covers[0].node_count();
    let alone = |held: usize| (nodes - held) as f64 * entropy.term(nodes.min(1));
    let own = covers.map(|cover| {
        let terms = cover.communities().map(|members| entropy.term(members.len()));
        terms.sum::<f64>() + alone(cover.rows().indices.len())
    });
    let joint = matched.found.iter().map(|row| row.shared_entropy).sum::<f64>()
        + alone(matched.found.iter().map(|row| row.shared_nodes).sum());
    match own[0] + own[1] {
        0.0 => 1.0,
        sum => (2.0 * (sum - joint) / sum).clamp(0.0, 1.0),
    }
}
