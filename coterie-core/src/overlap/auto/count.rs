//! A cover with a number of communities that the caller chose.

use super::blocks::Blocks;
use super::draft::{Draft, Source};
use super::{AutoOptions, members, parts};
use crate::graph::Csr;
use crate::message::switch;
use crate::overlap::Scale;
use crate::overlap::scale::similarities;
use crate::partition::Level;
use crate::partition::count::Components;
use crate::{Partition, Result, Run};

/// A cover with as many communities as `options` ask for, found in the way of `own`.
pub(super) fn with_count(
    own: Draft,
    blocks: Blocks,
    parts: &Partition,
    options: &AutoOptions,
    run: &Run,
) -> Result<Draft> {
    let Blocks { graph, seed, .. } = blocks;
    let (level, own_count) = (Level::of(graph, run), count(&own.memberships));
    let small = |wanted| Components::new(&level, wanted, run).small_count;
    let wanted = match options.communities {
        0 if own_count == 0 => return Ok(own),
        0 => {
            let counted = match own.source {
                // Its small components are in one community already.
                Source::Partition(Scale::Coarse) => own_count - own.warnings.len(),
                _ => own_count.saturating_sub(small(own_count)),
            };
            ((counted as f64 * options.resolution).round() as usize).clamp(1, graph.node_count())
        }
        wanted => wanted,
    };
    if wanted == own_count && !matches!(own.source, Source::Partition(_)) {
        return Ok(own);
    }

    run.stage("finding the number of communities", 0)?;
    let is_fine = own.source == Source::Partition(Scale::Fine) && 2 * wanted > own_count;
    let divided = if is_fine { similarities(graph, run)? } else { Level::of(graph, run) };
    let divided = parts::balanced(divided, parts);
    let mut counted = divided
        .with_count(wanted, 1e-9..=1e9, run, |resolution| divided.leiden(resolution, seed, run))?;
    let base = counted.levels.pop().expect("there is a level");
    let mut draft = Draft::of_partition(&level, base, Scale::Auto, run)?;
    (draft.is_clear, draft.has_evidence) = (own.is_clear, own.has_evidence);
    if own.source == Source::Blocks && parts.community_count() == 1 {
        let mut fit = blocks.start(Some(draft.base.clone()), run)?;
        fit.open(run)?;
        let memberships = fit.memberships(run)?;
        // The sampler may empty a community that the graph has no use for.
        if count(&memberships) == draft.base.community_count()
            && fit.misfit(run).worst() <= 0.0
            && super::models::explains_weights(graph, &memberships, &|| Ok(&draft.base), run)?
        {
            (draft.source, draft.memberships) = (Source::Blocks, memberships);
        }
    } else if !own.has_evidence {
        blocks.weigh(&mut draft.memberships, run)?;
    }
    if options.communities > 0 {
        let components = Components::new(&level, wanted, run);
        draft.pool(components.clone());
        let (found, small) = (count(&draft.memberships), components.small_count);
        draft.warnings.extend(match small > 0 && found == wanted + 1 {
            true => Some(message!(
                "count_not_met",
                "found {found} communities, not {wanted}: the {small} small components are \
                 together in one more, which ",
                switch("drop_background"),
                " leaves out"
            )),
            false => components.warning(wanted, found).map(Into::into),
        });
    }
    Ok(draft)
}

/// The number of communities that have a member.
fn count(memberships: &Csr) -> usize {
    members(memberships).offsets.windows(2).filter(|ends| ends[0] < ends[1]).count()
}
