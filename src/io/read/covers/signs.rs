//! Signs that a cover file is not what it was taken for. A score of such a file means nothing.

use super::lists;
use super::rows::CoverRows;
use crate::graph::{Names, NodeId};
use crate::io::read::bytes::stream::{Place, shown};
use crate::io::read::options::Layout;
use crate::io::read::table::column::{Column, Kind};
use crate::io::read::table::head::Head;
use crate::io::read::table::number::is_number;
use crate::io::read::table::words::is_cut_off;
use crate::{Result, memory};

/// Refuses a table without a header that has a column for each community.
pub(super) fn check_matrix(place: Place, head: &Head) -> Result<()> {
    let (rows, width) = (&head.rows, head.rows.first().map_or(0, |row| row.width));
    if rows.len() < 3 || width < 2 || rows.iter().any(|row| row.width != width) {
        return Ok(());
    }
    let is_share = |cell: &str| cell.parse().is_ok_and(|value: f64| (0.0..=1.0).contains(&value));
    let columns: Vec<_> = (0..width.min(64)).map(|column| Column::of(rows, column)).collect();
    let cells = &columns[usize::from(!columns[0].all(is_share))..];
    // `node 1 0.5` is a node, its community and its strength.
    let has_strengths = width == 3
        && cells.len() == 2
        && cells[0].kind() == Kind::Whole
        && cells[1].kind() == Kind::Fraction;
    let in_both = width == 3 && cells.len() == 2 && cells.iter().all(|it| it.distinct() == 1);
    if cells.len() > 1
        && cells.iter().all(|column| column.all(is_share))
        && !has_strengths
        && !in_both
    {
        return Err(place.at(
            rows[0].line,
            "the file looks like a matrix with a column for each community; write a row for each \
             membership instead, with the node and then its community",
        ));
    }
    Ok(())
}

/// Refuses rows whose tabs set several fields apart from a list, as a community's number and size.
pub(super) fn check_figures(
    place: Place,
    head: &Head,
    start: &str,
    graph: Option<&Names>,
) -> Result<()> {
    let rows = || lists::first_lines(head, start).map(|line| line.rsplit_once('\t'));
    let tabs = |(before, _): (&str, &str)| before.matches('\t').count();
    let count = rows().next().flatten().map_or(0, tabs);
    let is_list =
        |(before, last): (&str, &str)| !before.contains(' ') && lists::is_list(last, graph);
    if count > 0 && rows().all(|row| row.map(tabs) == Some(count)) && rows().flatten().any(is_list)
    {
        return Err(place.whole(
            "each row has several fields before a list; give the file a header that calls the \
             list \"members\" or \"communities\"",
        ));
    }
    Ok(())
}

impl CoverRows<'_> {
    /// Refuses ids that are pieces of a notation, such as `[1` and `3]`, or `1:` before a list.
    pub(super) fn check_ids(&self, codes: &[u32], graph: Option<&Names>) -> Result<()> {
        let is_piece = |id: &str| {
            let is_wrapped = id.len() > 2
                && id.starts_with(['[', '{'])
                && is_number(&id[1..id.len() - id.chars().next_back().map_or(0, char::len_utf8)]);
            (is_cut_off(id) || id.ends_with(':') || is_wrapped)
                && graph.is_none_or(|graph| graph.find(id).is_none())
        };
        let mut pieces = codes.iter().filter_map(|&code| match self.words.get(code) {
            NodeId::Text(id) if is_piece(id) => Some(id),
            _ => None,
        });
        match pieces.next() {
            Some(id) if 2 * (1 + pieces.count()) > self.rows.row_count() => {
                Err(self.place.whole(format!(
                    "{} is not likely to be an id; remove brackets, and what stands before a colon",
                    shown(id)
                )))
            }
            _ => Ok(()),
        }
    }

    /// Refuses rows that were guessed to be a node and its communities, where one column holds
    /// something else: it has its own values, and nearly one for each row.
    pub(super) fn check_labels(&self) -> Result<()> {
        let count = self.rows.row_count();
        let width = if count < 4 { 0 } else { self.rows.row(0).len() };
        if self.layout != Layout::Membership
            || width < 3
            || (0..count).any(|row| self.rows.row(row).len() != width)
        {
            return Ok(());
        }
        // The only column that each word is in.
        const SEVERAL: usize = usize::MAX;
        let mut homes = memory::filled(self.words.len(), 0);
        for (column, &code) in
            (0..count).flat_map(|row| self.rows.row(row).iter().enumerate().skip(1))
        {
            let home = &mut homes[code as usize];
            *home = if *home == 0 || *home == column { column } else { SEVERAL };
        }
        let mut own = memory::filled(width, 0usize);
        homes
            .into_iter()
            .filter(|&home| home != 0 && home != SEVERAL)
            .for_each(|home| own[home] += 1);
        match own.iter().position(|&own| 4 * own > 3 * count) {
            None => Ok(()),
            Some(column) => Err(self.place.whole(message!(
                "not_labels",
                "column ",
                (column + 1).to_string(),
                " has a value of its own in nearly every row, so it does not hold communities; ",
                self.place.option("label_column"),
                " names the column that does"
            ))),
        }
    }
}
