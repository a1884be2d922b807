//! The attributes that set a community apart from the other nodes.

use super::significance::{Hypergeometric, correct, normal_tail};
use super::{Report, ReportOptions};
use crate::community::Table;
use crate::graph::{AttributeKind, Attributes};
use crate::{Cover, Graph, Result, Run, memory, sort};

/// Sums over the nodes that have a value.
#[derive(Clone, Copy, Default)]
struct Sums {
    nodes: usize,
    nonzero: usize,
    values: f64,
    ranks: f64,
}

struct Marker {
    community: usize,
    attribute: usize,
    effect: f64,
    /// Inside and outside.
    shares: [f64; 2],
    means: [f64; 2],
    p: f64,
    q: f64,
}

/// Fills in the report's markers, and names by them the communities that have no name.
pub(super) fn add_to(
    report: &mut Report,
    attributes: &Attributes,
    options: &ReportOptions,
    run: &Run,
) -> Result<()> {
    let found = markers(attributes, &report.cover, options.max_q, run)?;
    let mut names = names_of(&found, attributes, &report.cover, options.terms);
    for (name, given) in names.iter_mut().zip(std::mem::take(&mut report.names)) {
        if !given.is_empty() {
            *name = given;
        }
    }
    let mut table = Table::default();
    let mut column = |name, value: fn(&Marker) -> f64| {
        table.push(name, memory::collect(found.iter().map(value)));
    };
    column("community", |it| it.community as f64);
    column("attribute", |it| it.attribute as f64);
    column("effect", |it| it.effect);
    column("share_inside", |it| it.shares[0]);
    column("share_outside", |it| it.shares[1]);
    column("mean_inside", |it| it.means[0]);
    column("mean_outside", |it| it.means[1]);
    column("p_value", |it| it.p);
    column("q_value", |it| it.q);
    (report.markers, report.names) = (table, names);
    report.attributes = memory::collect(attributes.all().iter().map(|it| memory::text(&it.name)));
    report.messages.push(message!(
        "optimistic_markers",
        "if these attributes helped to find the communities, the p-values of the markers are \
         optimistic: use them to rank markers, and not as proof"
    ));
    Ok(())
}

/// The best marker of each community, or none if the graph has no attributes.
pub(crate) fn marker_names(graph: &Graph, cover: &Cover, run: &Run) -> Result<Vec<String>> {
    let Some(attributes) = graph.attributes() else { return Ok(Vec::new()) };
    let found = markers(attributes, cover, ReportOptions::default().max_q, run)?;
    Ok(names_of(&found, attributes, cover, 1))
}

fn names_of(found: &[Marker], attributes: &Attributes, cover: &Cover, most: usize) -> Vec<String> {
    let mut names = memory::filled(cover.community_count(), String::new());
    for marker in
        found.chunk_by(|a, b| a.community == b.community).flat_map(|it| it.iter().take(most))
    {
        let (name, attribute) = (&mut names[marker.community], &attributes.all()[marker.attribute]);
        let gap = if name.is_empty() { "" } else { "; " };
        let level = match attribute.kind {
            AttributeKind::Number if marker.effect < 0.0 => "low ",
            AttributeKind::Number => "high ",
            _ => "",
        };
        [gap, level, &attribute.name].into_iter().for_each(|part| memory::push_str(name, part));
    }
    names
}

/// Those whose corrected p-value is at most `max_q`, by community, with the largest effect first.
fn markers(attributes: &Attributes, cover: &Cover, max_q: f64, run: &Run) -> Result<Vec<Marker>> {
    let (all, columns, memberships) = (attributes.all(), attributes.columns(), cover.memberships());
    run.stage("testing the attributes", all.len())?;
    let (node_count, urn) = (cover.node_count(), Hypergeometric::new(cover.node_count()));
    let mut inside = memory::filled(cover.community_count(), Sums::default());
    let (mut found, mut met) = (Vec::new(), Vec::new());
    for (attribute, kind) in all.iter().map(|it| it.kind).enumerate() {
        let mut cells = memory::collect(columns.entries(attribute));
        if kind == AttributeKind::Number {
            sort::by(&mut cells, |a, b| a.1.total_cmp(&b.1));
        }
        let (mut total, mut ties) = (Sums::default(), 0.0);
        for same in cells.chunk_by(|a, b| a.1 == b.1) {
            let size = same.len() as f64;
            let rank = total.nodes as f64 + (size + 1.0) / 2.0;
            ties += size.powi(3) - size;
            for &(node, value) in same {
                let add = |sums: &mut Sums| {
                    sums.nodes += 1;
                    sums.nonzero += usize::from(value != 0.0);
                    (sums.values, sums.ranks) = (sums.values + value, sums.ranks + rank);
                };
                add(&mut total);
                for community in memberships.of(node).iter().map(|&it| it as usize) {
                    if inside[community].nodes == 0 {
                        memory::push(&mut met, community);
                    }
                    add(&mut inside[community]);
                }
            }
        }
        for community in met.drain(..) {
            let own = std::mem::take(&mut inside[community]);
            let (size, among) = match kind {
                AttributeKind::Number => (own.nodes, total.nodes),
                _ => (cover.members(community).len(), node_count),
            };
            if size == among {
                continue;
            }
            let split =
                |own: f64, all: f64| [own / size as f64, (all - own) / (among - size) as f64];
            let shares = split(own.nonzero as f64, total.nonzero as f64);
            let (effect, p) = match kind {
                AttributeKind::Number => rank_test(own.ranks, size as f64, among as f64, ties),
                _ => (shares[0] - shares[1], urn.ln_at_least(own.nodes, total.nodes, size).exp()),
            };
            // A larger p-value changes no corrected one that is listed.
            if p <= max_q {
                let means = split(own.values, total.values);
                memory::push(
                    &mut found,
                    Marker { community, attribute, effect, shares, means, p, q: p },
                );
            }
        }
        run.advance(1)?;
    }
    sort::by(&mut found, |a, b| a.p.total_cmp(&b.p));
    correct(
        found.iter_mut().map(|it| &mut it.q),
        cover.community_count() as f64 * all.len() as f64,
    );
    found.retain(|it| {
        it.q <= max_q && (it.effect > 0.0 || all[it.attribute].kind == AttributeKind::Number)
    });
    sort::by(&mut found, |a, b| {
        a.community.cmp(&b.community).then(b.effect.abs().total_cmp(&a.effect.abs()))
    });
    Ok(found)
}

/// Cliff's delta and the two-sided p-value of Mann and Whitney's test, for `size` of `all` values
/// whose ranks add up to `ranks`. The normal approximation is corrected for ties and continuity.
fn rank_test(ranks: f64, size: f64, all: f64, ties: f64) -> (f64, f64) {
    let pairs = size * (all - size);
    let excess = ranks - size * (all + 1.0) / 2.0;
    let variance = pairs / 12.0 * (all + 1.0 - ties / (all * (all - 1.0)));
    let is_level = excess.abs() <= 0.5 || variance <= 0.0;
    let p = if is_level { 1.0 } else { 2.0 * normal_tail((excess.abs() - 0.5) / variance.sqrt()) };
    (2.0 * excess / pairs, p)
}
