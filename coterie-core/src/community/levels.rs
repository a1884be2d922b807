//! Every level of a result as one table.

use super::{Cover, Table};
use crate::{Detection, memory};

/// The columns of the table, as they fill.
#[derive(Default)]
struct Rows([Vec<f64>; 5]);

impl Rows {
    /// Adds a row for each member. The last column is `extra`, or else the strength.
    fn add(&mut self, cover: &Cover, community: usize, about: [f64; 3], extra: Option<f64>) {
        let [level, number, parent] = about;
        for (node, strength) in cover.strengths(community) {
            let row = [node.into(), level, number, parent, extra.unwrap_or(strength)];
            self.0.iter_mut().zip(row).for_each(|(column, value)| memory::push(column, value));
        }
    }

    fn add_level(&mut self, level: usize, cover: &Cover, parent: &dyn Fn(usize) -> Option<u32>) {
        for (community, number) in cover.numbers().into_iter().enumerate() {
            let parent = parent(community).map_or(f64::NAN, f64::from);
            self.add(cover, community, [level as f64, number.into(), parent], None);
        }
    }

    fn into_table(self, last: Option<&'static str>) -> Table {
        let names = ["node", "level", "community", "parent"].into_iter().chain(last);
        let mut table = Table::default();
        names.zip(self.0).for_each(|(name, column)| table.push(name, column));
        table
    }
}

impl Detection {
    /// A row for each membership at each level: the `node`, the `level`, the number of the
    /// `community` and that of its `parent`, which is NaN at the top.
    ///
    /// In a tree, level 0 is the top, numbers are unique across the levels, and an update adds
    /// whether the community has `changed`. Elsewhere level 0 is the finest, each level counts its
    /// communities from 0, and the table has the `strength` and any `resolution`. A result without
    /// levels has just level 0.
    pub fn level_table(&self) -> Table {
        let mut rows = Rows::default();
        if let Some(tree) = &self.tree {
            let numbers = tree.branches().numbers();
            let mut order = memory::collect(0..numbers.len());
            crate::sort::by_key(&mut order, |&branch| tree.level_of(branch));
            for branch in order {
                let parent = tree.parent(branch).map_or(f64::NAN, |it| numbers[it].into());
                let about = [tree.level_of(branch) as f64, numbers[branch].into(), parent];
                rows.add(
                    tree.branches(),
                    branch,
                    about,
                    tree.changed().map(|it| it[branch].into()),
                );
            }
            return rows.into_table(tree.changed().map(|_| "changed"));
        }
        if !self.hierarchy.is_empty() {
            for (index, level) in self.hierarchy.iter().enumerate() {
                rows.add_level(index, level.cover(), &|it| level.parents(it).first().copied());
            }
        } else if self.levels.len() > 1 {
            for (index, level) in self.levels.iter().enumerate() {
                let (cover, above) = (level.to_cover(), self.levels.get(index + 1));
                let parent = |it| Some(above?.labels()[cover.members(it)[0] as usize]);
                rows.add_level(index, &cover, &parent);
            }
        } else {
            rows.add_level(0, &self.cover, &|_| None);
        }
        let mut table = rows.into_table(Some("strength"));
        if let Some((each, levels)) = self.resolutions().zip(table.column("level")) {
            table.push("resolution", memory::collect(levels.iter().map(|&it| each[it as usize])));
        }
        table
    }

    /// The resolution of each level of the hierarchy, if it was found at several.
    pub fn resolutions(&self) -> Option<&[f64]> {
        let each = self.candidates.column("resolution");
        each.filter(|each| !each.is_empty() && each.len() == self.hierarchy.len())
    }
}
