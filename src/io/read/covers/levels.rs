//! Files with several levels: the table of node, level, community and parent, and a tree's JSON.

use super::cover::CoverFile;
use super::numbers::as_number;
use super::rows::CoverRows;
use super::table::unguarded;
use crate::community::Tree;
use crate::graph::{Csr, Names};
use crate::io::read::bytes::stream::{Stream, shown};
use crate::io::read::options::{CoverReadOptions, Header, Layout};
use crate::io::read::table::head::{Head, MAX_TITLE_ROWS};
use crate::io::read::table::rows::each_row;
use crate::io::read::table::words;
use crate::{Cover, Detection, Result, memory};

/// No method makes more, and each level costs memory.
const MAX_LEVELS: u32 = 10_000;

/// The communities of all levels. In JSON they are a tree's, all at level 0 until they are nested.
pub(crate) struct Listed {
    /// A row of codes for each community.
    pub(super) members: Csr,
    /// The level and the number of each.
    pub(super) keys: Vec<(u32, u32)>,
    is_tree: bool,
}

impl Listed {
    pub(super) fn new() -> Self {
        Self { members: Csr::with_capacity(0, 0), keys: Vec::new(), is_tree: true }
    }
}

/// The columns of a table of levels.
pub(super) struct LevelColumns {
    /// The row of the header, after any titles.
    header: usize,
    /// Those of the node, the level, the community and the parent.
    needed: [usize; 4],
    strength: Option<usize>,
    label: Option<usize>,
}

impl LevelColumns {
    /// The columns, if one of the first rows heads such a table and no option reads it otherwise.
    pub(super) fn find(head: &Head, options: &CoverReadOptions) -> Option<Self> {
        let table = &options.table;
        let is_open = matches!(options.layout, Layout::Auto | Layout::Membership)
            && table.text.header != Header::No
            && table.node_column.is_none()
            && table.label_column.is_none();
        let mut rows = head.rows.iter().take(if is_open { MAX_TITLE_ROWS + 1 } else { 0 }).zip(0..);
        rows.find_map(|(row, at)| Self::of(&row.fields, at))
    }

    fn of(header: &[String], at: usize) -> Option<Self> {
        let place = |names| header.iter().position(|name| words::has(names, &words::plain(name)));
        // graspologic has the second names.
        let (community, parent) = (place("community cluster")?, place("parent parentcluster")?);
        let needed = [place("node")?, place("level")?, community, parent];
        Some(Self { header: at, needed, strength: place("strength"), label: place("label") })
    }
}

/// Adds a row of those `members` whose codes name nodes, each once and at its greatest strength.
/// Says whether there were any.
pub(super) fn add_community(
    rows: &mut Csr,
    members: impl Iterator<Item = (u32, f64)>,
    nodes: &[Option<u32>],
) -> bool {
    let known = |(code, strength)| Some((nodes[code as usize]?, strength));
    let mut own: Vec<(u32, f64)> = memory::collect(members.filter_map(known));
    if own.is_empty() {
        return false;
    }
    own.sort_unstable_by(|a, b| a.0.cmp(&b.0).then(b.1.total_cmp(&a.1)));
    own.dedup_by_key(|member| member.0);
    own.into_iter().for_each(|(node, strength)| rows.push(node, strength));
    rows.end_row();
    true
}

impl CoverRows<'_> {
    pub(super) fn read_levels(
        &mut self,
        stream: &mut Stream,
        head: &Head,
        columns: &LevelColumns,
        graph: Option<&Names>,
    ) -> Result<()> {
        let (place, header) = (self.place, &head.rows[columns.header]);
        stream.skip_to(head.rows.get(columns.header + 1).map_or(u64::MAX, |row| row.line));
        let (mut memberships, mut listed) = (Vec::new(), Listed::new());
        each_row(stream, head.dialect, |line, fields| {
            let get = |column: usize| fields.get(column).map_or("", |field| field);
            let [node, level, community, parent] = columns.needed.map(get);
            let refuse = |what, field| Err(place.at(line, format!("the {what} {}", field)));
            let whole = |field: &str| as_number(field.strip_suffix(".0").unwrap_or(field));
            let not_whole = |field| format!("{} is not a whole number from 0", shown(field));
            if fields == header.fields {
                return Ok(());
            } else if fields.len() > header.width {
                return refuse("row", format!("has {} fields, not {}", fields.len(), header.width));
            } else if node.is_empty() {
                return refuse("node id", "is missing".into());
            }
            let Some(level) = whole(level).filter(|&level| level < MAX_LEVELS) else {
                return refuse("level", format!("{} to {}", not_whole(level), MAX_LEVELS - 1));
            };
            let Some(number) = whole(community) else {
                return refuse("community", not_whole(community));
            };
            let given = columns.strength.map(get).filter(|field| !field.is_empty()).unwrap_or("1");
            let Some(strength) = given.parse().ok().filter(|&it: &f64| it > 0.0 && it <= 1.0)
            else {
                return refuse(
                    "strength",
                    format!("{} is not above 0 and at most 1", shown(given)),
                );
            };
            // Level 0 is the top of a tree, but the bottom of a hierarchy.
            listed.is_tree &= level > 0 || whole(parent).is_none();
            self.add_text_label(number, unguarded(columns.label.map_or("", get), None));
            let code = self.words.code(unguarded(node, graph))?;
            memory::push(&mut memberships, ((level, number), code, strength));
            Ok(())
        })?;
        memberships.sort_unstable_by(|a, b| (a.0, a.1).cmp(&(b.0, b.1)).then(b.2.total_cmp(&a.2)));
        for community in memberships.chunk_by(|a, b| a.0 == b.0) {
            community.iter().for_each(|&(_, code, strength)| listed.members.push(code, strength));
            listed.members.end_row();
            memory::push(&mut listed.keys, community[0].0);
        }
        // A table that was cut down to one level is a plain cover.
        listed.is_tree &= listed.keys.first().map(|it| it.0) != listed.keys.last().map(|it| it.0);
        (self.layout, self.listed) = (Layout::Cover, Some(listed));
        Ok(())
    }

    /// Gives `file` the levels that were listed. Unless it has a cover already, that becomes a
    /// tree's leaves, or else the first level.
    pub(super) fn add_levels(&self, file: &mut CoverFile, nodes: &[Option<u32>]) -> Result<()> {
        let Some(Listed { members, keys, is_tree }) = &self.listed else { return Ok(()) };
        let (node_count, next) = (file.cover.node_count(), file.cover.next_number());
        let cover_of = |communities: std::ops::Range<usize>| {
            let (mut rows, mut numbers) = (Csr::with_capacity(0, 0), Vec::new());
            for community in communities {
                if add_community(&mut rows, members.entries(community), nodes) {
                    memory::push(&mut numbers, keys[community].1);
                }
            }
            let mut cover = Cover::from_rows(node_count, rows);
            cover.set_numbers(numbers, keys.iter().fold(next, |next, key| next.max(key.1 + 1)));
            self.label(&mut cover);
            cover
        };
        let is_table = self.rows.row_count() == 0;
        if *is_tree {
            let branches = Detection::numbered(&cover_of(0..keys.len())).cover;
            let is_distinct = branches.numbers().is_sorted_by(|a, b| a < b);
            let Some(tree) = Tree::new(branches).filter(|_| is_distinct) else {
                return Err(self.place.whole(
                    "its levels are not a tree, in which each community has a number of its own \
                     and lies inside its parent",
                ));
            };
            file.levels = memory::collect((0..tree.depth()).map(|level| tree.level(level)));
            if is_table {
                file.cover = tree.leaves();
            }
            file.tree = Some(tree);
        } else if let Some((first, last)) = keys.first().zip(keys.last()) {
            let start = |level| keys.partition_point(|key| key.0 < level);
            let level = |level| cover_of(start(level)..start(level + 1));
            file.levels = memory::collect((0..=last.0).map(level));
            file.cover = file.levels[first.0 as usize].clone();
            if first.0 < last.0 {
                let note = message!("several_levels", "of its levels, the finest is the default");
                file.messages.push(note.at(self.place.source));
            }
        }
        Ok(())
    }
}
