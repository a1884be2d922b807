//! The default method on two-mode, signed, directed and layered graphs.
//!
//! It runs on a plain graph of `affinity`, from which `noise` keeps the layers without structure.
//! Unless a model fits, `likeness` then moves the nodes by their profiles, which have all that the
//! plain graph lacks. Where that graph tells little, `roles` looks at signs and directions alone.

mod affinity;
mod likeness;
mod noise;
mod roles;

use affinity::Compact;
use roles::Roles;

use super::blocks::WeightClasses;
use super::draft::{Draft, Source};
use super::{AutoOptions, CLEAR_EVIDENCE, found};
use crate::graph::{EdgeList, GraphKind, Layer};
use crate::message::option;
use crate::overlap::Scale;
use crate::profile::Profiles;
use crate::{Detection, Graph, Message, Partition, Result, Run, memory};

/// Communities between which this share of the weight runs only one way may hide roles.
const ONE_WAY_SHARE: f64 = 0.1;

pub(super) fn auto(graph: &Graph, options: &AutoOptions, run: &Run) -> Result<Detection> {
    graph.check_attraction()?;
    let [is_bipartite, is_signed, is_directed, is_layered] =
        [GraphKind::Bipartite, GraphKind::Signed, GraphKind::Directed, GraphKind::Layered]
            .map(|kind| graph.is(kind));
    let damped = affinity::layers(graph);
    let mut layers = memory::collect(damped.iter().map(Compact::copy));
    for layer in &mut layers {
        run.check()?;
        // This sharpens the communities but also divides them, which does no harm if they are counted.
        if options.communities > 0 && !is_signed {
            layer.discount_hubs();
        }
        if (is_signed || is_layered) && !is_bipartite {
            layer.sparsify(run);
        }
    }
    let weights = match graph.layers() {
        [first, _, ..] if !first.has_given_weight() => {
            noise::layer_weights(graph.node_count(), &layers, run)?
        }
        all => memory::collect(all.iter().map(Layer::weight)),
    };
    let plain = affinity::plain(
        graph.node_count(),
        affinity::joined(&layers, &weights, &|_, _| true),
        run,
    )?;
    let classes = WeightClasses::new(&plain, run);
    let blocks = options.blocks(&plain, &classes);
    // The rule that picks a scale reads triangles, which two sides lack and a sum of layers blurs.
    let fallback = if is_bipartite || is_layered { Scale::Medium } else { Scale::Auto };
    let mut draft = found(blocks, options, fallback, run)?;

    // The test of a model's fit reads triangles too.
    if is_bipartite || matches!(draft.source, Source::Partition(_)) {
        run.stage("comparing profiles", 0)?;
        // The weak entries of a matrix of correlations mostly show what all nodes have in common.
        let used = if is_signed { &layers } else { &damped }.iter().zip(&weights);
        let mut used =
            used.filter(|it| *it.1 > 0.0).map(|(layer, &weight)| (layer.whole(), weight));
        let profiles = Profiles::of(graph, &mut used);
        likeness::refine(
            &mut draft,
            &profiles,
            (&plain, graph.sides()),
            options.communities > 0,
            run,
        )?;
    }
    let is_free = options.scale == Scale::Auto
        && options.resolution == 1.0
        && options.communities <= roles::MAX_GROUPS;
    let is_weak = !(draft.is_clear && draft.has_evidence);
    if (is_directed || is_signed && is_weak)
        && !is_bipartite
        && is_free
        && roles::NODES.contains(&graph.node_count())
    {
        let edges = affinity::joined(&damped, &weights, &|_, _| true);
        let base = super::base(&draft.memberships);
        if is_weak || runs_one_way(&edges, &base) {
            run.stage("looking for roles", 0)?;
            let roles = Roles::new(graph.node_count(), &edges, is_directed);
            let fit = roles.fit(&edges, options.communities, options.seed, run)?;
            if let Some(fit) =
                fit.filter(|fit| fit.evidence > roles.evidence(&base).max(0.0) + CLEAR_EVIDENCE)
            {
                draft = Draft::of_roles(fit.partition(), fit.memberships(), fit.evidence, &plain);
            }
        }
    }
    draft.warnings.extend(layers_left_out(graph, &weights));
    Ok(draft.into_result(blocks, options, run))
}

/// Whether much of the weight of the arcs runs between communities with nothing in return, beyond
/// two standard deviations of chance.
fn runs_one_way(arcs: &EdgeList, partition: &Partition) -> bool {
    let (mut flows, mut total) = (rustc_hash::FxHashMap::<_, [f64; 2]>::default(), 0.0);
    for (u, v, weight) in arcs.rows() {
        let [from, to] = [u, v].map(|node| partition.labels()[node as usize]);
        total += weight.abs();
        if from != to {
            memory::reserve_entries(&mut flows, 1);
            let [net, squares] = flows.entry([from.min(to), from.max(to)]).or_default();
            *net += if from < to { weight.abs() } else { -weight.abs() };
            *squares += weight * weight;
        }
    }
    let beyond_chance = |&[net, squares]: &[f64; 2]| (net.abs() - 2.0 * squares.sqrt()).max(0.0);
    flows.values().map(beyond_chance).sum::<f64>() > ONE_WAY_SHARE * total
}

fn layers_left_out(graph: &Graph, weights: &[f64]) -> Option<Message> {
    const NAMED: usize = 5;
    let is_left_out =
        |it: &(&Layer, &f64)| *it.1 == 0.0 && !it.0.has_given_weight() && it.0.edges().len() > 0;
    let mut names =
        graph.layers().iter().zip(weights).filter(is_left_out).flat_map(|it| it.0.name());
    let named =
        Vec::from_iter(names.by_ref().take(NAMED).map(|name| format!("\"{name}\""))).join(", ");
    let more = Some(names.count()).filter(|&more| more > 0).map(|more| format!(" and {more} more"));
    (!named.is_empty()).then(|| {
        message!(
            "noisy_layers",
            "layers that show no communities were left out: {named}",
            more,
            "; ",
            option("layer_weights"),
            " says how much each counts"
        )
    })
}
