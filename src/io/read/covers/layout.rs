//! Telling whether the rows of a cover file are communities or nodes.
//!
//! Both can be rows of small integers. They differ in that a node's row starts with an id that no
//! other row starts with, and goes on with labels that many rows share.

use super::rows::CoverRows;
use crate::graph::{Names, NodeId, whole_number};
use crate::io::read::options::Layout;
use crate::io::read::table::ids::find;
use crate::io::read::table::words::is_missing;
use crate::memory;

#[derive(Clone, Copy)]
pub(crate) enum LayoutGuess {
    Sure(Layout),
    /// Good enough only if no list of nodes is to be had.
    Likely(Layout),
    Unclear,
}

/// Counts over the first fields of the rows, or over all their other fields.
#[derive(Default)]
struct Side {
    fields: usize,
    distinct: usize,
    /// Distinct fields that are nodes of the graph.
    known: usize,
    numbers: usize,
}

/// `graph` holds the nodes that the file is expected to be about.
pub(crate) fn judge(file: &CoverRows, graph: Option<&Names>) -> LayoutGuess {
    use Layout::{Cover, Membership, Named};
    use LayoutGuess::{Likely, Sure, Unclear};
    if file.layout != Layout::Auto {
        return Sure(file.layout);
    }
    let rows = || (0..file.rows.row_count()).map(|row| file.rows.row(row));
    let (mut first, mut rest) = (Side::default(), Side::default());
    let mut seen = memory::filled(file.words.len(), [false; 2]);
    let (mut repeats_itself, mut widest) = (0, 0);
    for row in rows() {
        for (column, &code) in row.iter().enumerate() {
            let (side, word) =
                (if column == 0 { &mut first } else { &mut rest }, file.words.get(code));
            let node = || graph.and_then(|graph| find(graph, word));
            if column > 0
                && matches!(word, NodeId::Text(word) if is_missing(word))
                && node().is_none()
            {
                continue;
            }
            side.fields += 1;
            if !std::mem::replace(&mut seen[code as usize][column.min(1)], true) {
                side.distinct += 1;
                side.known += usize::from(node().is_some());
                side.numbers += usize::from(match word {
                    NodeId::Integer(_) => true,
                    NodeId::Text(word) => whole_number::digits(word).is_some(),
                });
            }
        }
        repeats_itself += usize::from(row[1..].contains(&row[0]));
        widest = widest.max(row.len());
    }
    if rest.fields == 0 {
        // With repeats it is a bare column of labels, which does not say whose they are.
        return if 2 * first.distinct > first.fields || first.fields == 0 {
            Sure(Cover)
        } else {
            Unclear
        };
    }
    let only_later = seen.iter().filter(|seen| **seen == [false, true]).count();
    let one_row_each = first.distinct == first.fields;
    let shared_labels = rest.fields >= 2 * rest.distinct && 2 * rest.distinct <= first.distinct;
    let disjoint = first.distinct + only_later == first.fields + rest.fields;
    let mostly = |part: usize, whole: usize| 2 * part > whole;

    // A community has a member once, and a node is followed by fewer communities than there are rows.
    let is_numbered =
        one_row_each && widest > 2 && counts_up(file) && rest.distinct > first.distinct;
    if is_numbered
        && repeats_itself > 0
        && rest.fields > 2 * first.fields
        && rest.distinct > 2 * first.distinct
    {
        return Sure(Named);
    } else if file.has_leaders {
        let lacks_leaders = graph.is_some_and(|_| {
            !mostly(first.known, first.distinct) && mostly(rest.known, rest.distinct)
        });
        let has_members = graph.is_none_or(|_| mostly(rest.known, rest.distinct));
        return Sure(if lacks_leaders || has_members && rest.distinct > first.distinct {
            Named
        } else {
            Membership
        });
    } else if is_numbered && first.fields == 2 && only_later + 2 == rest.distinct {
        return Unclear;
    }
    let all_known = first.known == first.distinct && rest.known == rest.distinct;
    if let Some(graph) = graph {
        match (mostly(first.known, first.distinct), mostly(rest.known, rest.distinct)) {
            (true, false) if widest == 2 || !disjoint || rest.known == 0 => {
                return Sure(Membership);
            }
            (false, true) if first.known == 0 && !shared_labels => return Sure(Named),
            _ if first.known == graph.len() && (one_row_each || widest == 2) => {
                return Sure(Membership);
            }
            _ => {}
        }
    } else if first.numbers == first.distinct && rest.numbers == 0 {
        return if disjoint { Likely(Membership) } else { Sure(Membership) };
    } else if first.numbers == 0 && rest.numbers == rest.distinct {
        let named = widest > 2 && rest.distinct > 2 * first.distinct;
        return if shared_labels {
            Sure(Membership)
        } else {
            Likely(if named { Named } else { Membership })
        };
    }

    // Labels that count from 0 where nodes count from 1 leave one label that is no node.
    let labels_are_leaders = only_later <= 1 && first.distinct > 2 && rest.fields >= first.fields;
    if repeats_itself > 0 || (labels_are_leaders && !is_canonical(file, graph)) {
        let one_node_a_row = one_row_each || widest == 2;
        if one_node_a_row && (only_later <= 1 || rest.distinct <= first.distinct) {
            return Sure(Membership);
        } else if one_row_each && repeats_itself == first.fields {
            // Numbered communities, or communities that each follow their centre.
            return Unclear;
        }
    }
    if one_row_each
        && widest > 2
        && first.fields > 2
        && counts_up(file)
        && !is_canonical(file, graph)
        && !shared_labels
    {
        // Numbered nodes, numbered communities, or communities that happen to start that way.
        return if disjoint { Sure(Cover) } else { Unclear };
    }
    if widest == 2 {
        let covers_graph =
            graph.is_some_and(|graph| all_known && first.distinct + only_later == graph.len());
        return match graph {
            Some(_) if covers_graph && (disjoint || is_canonical(file, graph)) => Sure(Cover),
            Some(_) if shared_labels && !(all_known && is_canonical(file, graph)) => {
                Sure(Membership)
            }
            Some(_) if all_known && !shared_labels && is_canonical(file, graph) => Sure(Cover),
            Some(_) => Unclear,
            None if shared_labels => Sure(Membership),
            None if disjoint => Likely(Cover),
            None if one_row_each && rest.distinct < rest.fields => Likely(Membership),
            None => Unclear,
        };
    }
    match (is_canonical(file, graph), shared_labels) {
        (true, false) => Sure(Cover),
        (true, true) if graph.is_some() && all_known => Sure(Cover),
        (true, true) | (false, true) if one_row_each => Sure(Membership),
        (false, false)
            if 2 * rest.fields < 3 * rest.distinct || rest.distinct >= 2 * first.distinct =>
        {
            Sure(Cover)
        }
        _ => Unclear,
    }
}

/// Whether the rows start with 0 or 1, then the next integer, and so on.
fn counts_up(file: &CoverRows) -> bool {
    let leader = |row: usize| file.words.get(file.rows.row(row)[0]);
    (0..=1).any(|start| {
        (0..file.rows.row_count()).all(|row| leader(row) == NodeId::Integer(start + row as i64))
    })
}

/// Whether ids ascend within each row and the rows are in order, as covers are written.
fn is_canonical(file: &CoverRows, graph: Option<&Names>) -> bool {
    let words = (0..file.words.len() as u32).map(|code| file.words.get(code));
    let in_graph =
        graph.map(|graph| memory::collect(words.clone().map_while(|id| find(graph, id))));
    let ranks = in_graph.filter(|nodes| nodes.len() == file.words.len());
    let Some(ranks) = ranks.or_else(|| Some(crate::io::read::table::ids::names_of(words).ok()?.1))
    else {
        return false;
    };
    let ranked = |row: usize| file.rows.row(row).iter().map(|&code| ranks[code as usize]);
    (0..file.rows.row_count()).all(|row| {
        ranked(row).is_sorted_by(|a, b| a < b) && (row == 0 || ranked(row - 1).le(ranked(row)))
    })
}
