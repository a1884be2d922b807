//! The terms that a community has more often than chance would give it.

use super::significance::{Hypergeometric, correct};
use super::{Annotations, Report, ReportOptions};
use crate::graph::Tally;
use crate::message::choice;
use crate::{Error, Result, Run, memory, sort};

choice! {
    /// The nodes that a community is taken to be drawn from.
    pub enum Background {
        /// Every node of the graph.
        Graph = "graph",
        /// Those that have a term. Other members are left out of a community's size.
        Annotated = "annotated",
    }
}

/// Below this share of annotated nodes, the choice of the background decides much.
const MIN_ANNOTATED: f64 = 0.95;

/// A term that some member of a community has.
struct Test {
    community: usize,
    term: usize,
    count: usize,
    size: usize,
    /// Kept as a logarithm, which still ranks the terms whose p-values round to 0.
    ln_p: f64,
    q: f64,
}

/// Tests every community for every term, and fills in the report's enrichment and names.
pub(super) fn add_to(
    report: &mut Report,
    annotations: &Annotations,
    options: &ReportOptions,
    run: &Run,
) -> Result<()> {
    let (Annotations { terms, by_node, .. }, cover) = (annotations, &report.cover);
    if by_node.row_count() != cover.node_count() {
        return Err(Error::argument("annotations", "are of another graph"));
    }
    run.stage("testing the terms", cover.community_count())?;
    let counts =
        |node: usize| options.background == Background::Graph || !by_node.row(node).is_empty();
    let background = (0..cover.node_count()).filter(|&node| counts(node)).count();
    let annotated = (0..cover.node_count()).filter(|&node| !by_node.row(node).is_empty()).count();
    if (annotated as f64) < MIN_ANNOTATED * background as f64 {
        report.messages.push(message!(
            "partial_annotation",
            "only {annotated} of the {background} nodes have a term, so a community can look \
             enriched just for being well annotated; ",
            choice("background", Background::Annotated),
            " compares it with those nodes alone"
        ));
    }
    let mut term_sizes = memory::filled(terms.len(), 0);
    by_node.indices.iter().for_each(|&term| term_sizes[term as usize] += 1);
    let urn = Hypergeometric::new(background);
    let (mut tests, mut tally) = (Vec::new(), Tally::default());
    for (community, members) in cover.communities().enumerate() {
        let held = || members.iter().flat_map(|&node| by_node.row(node as usize));
        tally.add_all(held().count().min(terms.len()), |adder| {
            held().for_each(|&t| _ = adder.add(t, 1.0))
        });
        let size = members.iter().filter(|&&node| counts(node as usize)).count();
        for (term, count) in tally.iter().map(|(term, count)| (term as usize, count as usize)) {
            let ln_p = urn.ln_at_least(count, term_sizes[term], size);
            memory::push(&mut tests, Test { community, term, count, size, ln_p, q: ln_p.exp() });
        }
        run.advance(1)?;
    }

    // The pairs that share no node have a p-value of 1, and rank last.
    let family = cover.community_count() as f64 * terms.len() as f64;
    sort::by(&mut tests, |a, b| a.ln_p.total_cmp(&b.ln_p));
    correct(tests.iter_mut().map(|test| &mut test.q), family);
    tests.retain(|test| test.q <= options.max_q);
    crate::sort::by(&mut tests, |a, b| {
        a.community.cmp(&b.community).then(a.ln_p.total_cmp(&b.ln_p)).then(a.term.cmp(&b.term))
    });

    report.names = memory::filled(cover.community_count(), String::new());
    let mut best = memory::filled(cover.community_count(), f64::NAN);
    for own in tests.chunk_by(|a, b| a.community == b.community) {
        let named = memory::collect(own.iter().take(options.terms).map(|test| &*terms[test.term]));
        (report.names[own[0].community], best[own[0].community]) = (named.join("; "), own[0].q);
    }
    report.communities.push("q_value", best);
    let mut column = |name, value: &dyn Fn(&Test) -> f64| {
        report.enrichment.push(name, memory::collect(tests.iter().map(value)));
    };
    let term_size = |test: &Test| term_sizes[test.term] as f64;
    column("community", &|test| test.community as f64);
    column("term", &|test| test.term as f64);
    column("count", &|test| test.count as f64);
    column("size", &|test| test.size as f64);
    column("term_size", &term_size);
    column("background", &|_| background as f64);
    column("fold", &|test| {
        test.count as f64 * background as f64 / (test.size as f64 * term_size(test))
    });
    column("p_value", &|test| test.ln_p.exp());
    column("q_value", &|test| test.q);
    report.terms = memory::copied(terms);
    report.descriptions = memory::copied(&annotations.descriptions);
    Ok(())
}
