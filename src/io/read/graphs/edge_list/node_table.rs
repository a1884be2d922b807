//! Tables that have a row for each node. They come with edge lists, and are easily taken for one.

use super::columns::Columns;
use super::sample::{Sample, end_options};
use crate::graph::{EdgeList, Names};
use crate::io::read::bytes::stream::{Stream, shown};
use crate::io::read::options::{Header, InputFormat};
use crate::io::read::table::column::Kind;
use crate::io::read::table::head::Row;
use crate::io::read::table::number::is_number;
use crate::io::read::table::pairs::{Sureness, end_pairs};
use crate::io::read::table::words;
use crate::message::choice;
use crate::{Message, Result, memory, sort};

/// With fewer rows, ids that do not repeat show nothing.
const MIN_ROWS: usize = 5;

/// How far along a row the columns of a node's choices may start.
const MAX_COLUMNS: usize = 16;

/// Whether a row names a node and something about it, as `Id,Label` does.
pub(super) fn is_header(row: &Row) -> bool {
    let names = || row.filled().take(16);
    names().take(2).any(words::is_key)
        && names().skip(1).any(words::is_node_fact)
        && !names().any(is_number)
}

fn refusal(finding: String) -> Message {
    message!(
        "node_table",
        "the file looks like a table of nodes, not of edges: {finding}; if it lists edges, ",
        end_options(),
        " name their ends"
    )
}

impl Sample<'_> {
    /// The refusal of a table whose header names a column of nodes, and then facts about them.
    pub(super) fn names_node_table(&self, ends: [usize; 2]) -> Option<Message> {
        let is_key = |at: usize| {
            let column = self.column(at);
            let has_row_names = self.name(at).is_empty() && column.kind() == Kind::Text;
            // A table that was kept by hand may have a node twice.
            (words::is_key(self.name(at)) || has_row_names)
                && 20 * column.distinct() > 19 * self.rows.len()
        };
        let key = (0..=ends[1])
            .find(|&at| self.rows.len() > 2 && !self.names.is_empty() && is_key(at))?;
        let fact = ends.into_iter().find(|&end| end != key)?;
        words::is_node_fact(self.name(fact)).then(|| {
            refusal(format!(
                "each row has its own {}, beside a {}",
                self.title(key),
                self.title(fact)
            ))
        })
    }

    /// Refuses a node followed by its choices, as in `student,friend_1,friend_2`.
    pub(super) fn check_not_nominations(&self, first: usize) -> Result<()> {
        if self.names.len() < first + 3 || self.rows.len() < 3 {
            return Ok(());
        }
        let family = |at: usize| words::family(self.name(at));
        let [node, second, third] = [0, 1, 2].map(|step| self.column(first + step));
        let are_names = node.kind() == Kind::Text
            && node.is_key()
            && second.resembles(&node)
            && third.resembles(&node);
        // Two such columns after the numbers of the rows are the ends, as in `id,node_1,node_2`.
        let are_choices = |(key, at): (usize, usize)| {
            let (node, name) = (self.column(key), family(at));
            let holds_nodes = |at: usize| self.column(at).resembles(&node);
            let are_three = || family(at + 2) == name && holds_nodes(at + 2);
            let is_edge_id = key < first || words::is_not_weight(self.name(key));
            !name.is_empty()
                && family(at + 1) == name
                && family(key) != name
                && node.is_key()
                && match holds_nodes(at) {
                    true => !is_edge_id || are_three() || words::is_role(&name),
                    // Those who were chosen need not have been asked.
                    false => key == first && at == key + 1 && family(at + 2) == name,
                }
        };
        let has_ends = end_pairs(self.names).first().is_some_and(|it| it.0 == Sureness::Bare);
        let later = |key| (key + 1..self.names.len().min(MAX_COLUMNS)).map(move |at| (key, at));
        if !(are_names || !has_ends && (0..=first).flat_map(later).any(are_choices)) {
            return Ok(());
        }
        self.doubt(message!(
            "neighbor_columns",
            "each row looks like a node and several of its neighbours; ",
            choice("input_format", InputFormat::AdjacencyList),
            " with ",
            choice("header", Header::Yes),
            " reads it so, and ",
            end_options(),
            " take two columns"
        ))
    }
}

/// Refuses a file in which each id of the first column has one row, and the second is no other
/// node.
pub(super) fn check_whole(
    stream: &mut Stream,
    columns: &Columns,
    edges: &EdgeList,
    names: &Names,
) -> Result<()> {
    if !columns.may_list_nodes || edges.pairs.len() < MIN_ROWS {
        return Ok(());
    }
    let mut has_row = memory::filled(names.len(), false);
    if edges.pairs.iter().any(|pair| std::mem::replace(&mut has_row[pair[0] as usize], true)) {
        return Ok(());
    }
    let [key, fact] = columns.ends.map(|end| columns.names.get(end).map_or("", String::as_str));
    let links = edges.pairs.iter().filter(|[u, v]| u != v && has_row[*v as usize]).count();
    let finding = format!("each {} has one row", shown(key));
    // Numbers that are no ids meet those that are by chance, so only their name speaks for them.
    let names_node = words::is_role(fact) && !words::same(fact, "target")
        || end_pairs(&columns.names).iter().any(|pair| pair.1 == columns.ends);
    let is_fact = || {
        let mut values = memory::collect(edges.pairs.iter().map(|pair| pair[1]));
        sort::all(&mut values);
        values.dedup();
        let is_named_so = words::is_key(key) || fact.len() > 1 && words::is_node_fact(fact);
        is_named_so || 3 * values.len() <= edges.pairs.len()
    };
    let refuse = |more: &str| {
        Err(stream.place.whole(refusal(format!("{finding}, and {} {more}", shown(fact)))))
    };
    if 10 * links < edges.pairs.len() {
        return refuse("does not lead to others");
    } else if names.are_integers() && !names_node && is_fact() {
        return refuse("is not named as a node is");
    } else if words::is_key(key) && !names_node {
        let fact = shown(fact);
        stream.note(message!(
            "node_table",
            "{finding}, as in a table of nodes, but {fact} was read as its neighbour"
        ));
    }
    Ok(())
}
