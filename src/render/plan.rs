//! What both views need to know: which communities share a place, and which memberships are errors.

use std::cmp::Reverse;

use super::scene::{Point, Scene, Subject, Target, counted};
use super::ties::Ties;
use crate::community::Memberships;
use crate::evaluate::{common, partners};
use crate::{Cover, Graph, Result, Run, memory, sort};

/// Panels are squares of this width, below the headings.
pub(super) const PANEL: f64 = 800.0;
pub(super) const PANEL_TOP: f64 = 125.0;

/// A community's number, and its text label if it has one.
pub(super) fn caption(cover: &Cover, community: usize) -> String {
    match cover.text_labels().get(community).filter(|label| !label.is_empty()) {
        Some(label) => format!("{} {label}", cover.number(community)),
        None => cover.number(community).to_string(),
    }
}

/// One cover, as one panel shows it.
pub(super) struct Side<'a> {
    /// "true" or "found".
    pub(super) name: &'static str,
    pub(super) cover: &'a Cover,
    pub(super) memberships: Memberships,
    /// Beside the cover's members: a true membership that was missed, or a found one that is not
    /// true.
    errors: Vec<bool>,
    /// For each community, its Jaccard index with its best match.
    pub(super) jaccard: Vec<f64>,
    /// For each found community that has a match: the true one's number, and how many match that
    /// better.
    matches: Vec<Option<(usize, usize)>>,
}

impl<'a> Side<'a> {
    fn new(name: &'static str, cover: &'a Cover) -> Self {
        Self {
            name,
            cover,
            memberships: cover.memberships(),
            errors: memory::filled(cover.rows().indices.len(), false),
            jaccard: memory::filled(cover.community_count(), 0.0),
            matches: Vec::new(),
        }
    }

    /// What a community is called in the picture. Beside a truth, a found one has the number of its
    /// match: 3, then 3b, 3c and so on.
    pub(super) fn label(&self, community: u32) -> String {
        match self.matches.get(community as usize) {
            None => self.cover.number(community as usize).to_string(),
            Some(None) => "new".into(),
            Some(&Some((number, 0))) => number.to_string(),
            Some(&Some((number, rank @ ..26))) => {
                format!("{number}{}", char::from(b'a' + rank as u8))
            }
            Some(&Some((number, rank))) => format!("{number}.{}", rank + 1),
        }
    }

    /// Which of a community's members are errors.
    pub(super) fn errors(&self, community: u32) -> &[bool] {
        &self.errors[self.cover.rows().span(community as usize)]
    }

    pub(super) fn error_count(&self, community: u32) -> usize {
        self.errors(community).iter().filter(|&&error| error).count()
    }

    pub(super) fn is_error(&self, community: u32, node: u32) -> bool {
        self.members(community)
            .binary_search(&node)
            .is_ok_and(|place| self.errors(community)[place])
    }

    pub(super) fn members(&self, community: u32) -> &'a [u32] {
        self.cover.members(community as usize)
    }

    /// What its errors are called.
    pub(super) fn error_name(&self) -> &'static str {
        if self.is_truth() { "missed" } else { "not true" }
    }

    pub(super) fn is_truth(&self) -> bool {
        self.name == "true"
    }
}

/// A place that is the same in every panel.
pub(super) struct Seat {
    /// The community that each side has here.
    pub(super) communities: [Option<u32>; 2],
    /// The seats of a true community and of all that match it have the same group.
    pub(super) group: usize,
    /// The size of the larger of its communities.
    pub(super) size: usize,
}

pub(super) struct Plan<'a> {
    pub(super) graph: &'a Graph,
    /// The truth, if there is one, then the found cover.
    pub(super) sides: Vec<Side<'a>>,
    /// By group, with the best match first in each.
    pub(super) seats: Vec<Seat>,
    /// The place of the first side among the covers that the explorer lists.
    pub(super) first_listing: usize,
}

impl<'a> Plan<'a> {
    pub(super) fn new(
        graph: &'a Graph,
        found: &'a Cover,
        truth: Option<&'a Cover>,
        run: &Run,
    ) -> Result<Self> {
        let mut found = Side::new("found", found);
        let Some(truth) = truth else {
            let seats =
                memory::collect(found.cover.communities().enumerate().map(|(c, members)| Seat {
                    communities: [Some(c as u32), None],
                    group: c,
                    size: members.len(),
                }));
            return Ok(Self { graph, sides: vec![found], seats, first_listing: 0 });
        };
        let mut truth = Side::new("true", truth);
        let (partners, true_jaccard) = partners(found.cover, truth.cover, &truth.memberships, run)?;
        truth.jaccard = true_jaccard;
        truth.errors.fill(true);
        found.errors.fill(true);
        let true_count = truth.cover.community_count();
        let mut matches = memory::with_capacity(partners.len());
        for (community, &(partner, jaccard)) in partners.iter().enumerate() {
            run.check()?;
            found.jaccard[community] = jaccard;
            let group = partner.map_or(true_count + community, |partner| partner as usize);
            matches.push((group, Reverse(jaccard.to_bits()), community as u32));
            let Some(partner) = partner else { continue };
            for place in found.cover.rows().span(community) {
                if let Ok(held) =
                    truth.members(partner).binary_search(&found.cover.rows().indices[place])
                {
                    found.errors[place] = false;
                    truth.errors[truth.cover.rows().offsets[group] + held] = false;
                }
            }
        }
        sort::all(&mut matches);
        found.matches = memory::filled(partners.len(), None);
        for group in matches.chunk_by(|a, b| a.0 == b.0).filter(|group| group[0].0 < true_count) {
            for (rank, &(number, _, community)) in group.iter().enumerate() {
                found.matches[community as usize] =
                    Some((truth.cover.number(number) as usize, rank));
            }
        }

        let sides = vec![truth, found];
        let mut seats = Vec::new();
        let mut seat = |group, communities: [Option<u32>; 2]| {
            let [a, b] = [0, 1].map(|i| communities[i].map_or(0, |c| sides[i].members(c).len()));
            memory::push(&mut seats, Seat { communities, group, size: a.max(b) });
        };
        let mut matches = matches.into_iter().peekable();
        for group in 0..true_count + partners.len() {
            let mut next = || matches.next_if(|next| next.0 == group).map(|next| next.2);
            if group < true_count {
                seat(group, [Some(group as u32), next()]);
            }
            std::iter::from_fn(next).for_each(|beside| seat(group, [None, Some(beside)]));
        }
        Ok(Self { graph, sides, seats, first_listing: 0 })
    }

    pub(super) fn has_truth(&self) -> bool {
        self.sides.len() > 1
    }

    pub(super) fn centre(&self, side: usize) -> Point {
        [PANEL * (side as f64 + 0.5), PANEL_TOP + PANEL / 2.0]
    }

    /// The subject of a seat in each panel, where it has a community.
    pub(super) fn subjects(&self, scene: &mut Scene, seat: &Seat) -> [Option<Subject>; 2] {
        [0, 1].map(|side| {
            let target =
                Target::Community(self.first_listing + side, seat.communities[side]? as usize);
            Some(scene.subject_for(self.describe(seat), target))
        })
    }

    /// The communities of a seat in words, a line for each.
    fn describe(&self, seat: &Seat) -> String {
        let lines = self.sides.iter().zip(seat.communities).filter_map(|(side, community)| {
            let community = community?;
            let size = counted(side.members(community).len(), "node", "nodes");
            let own = caption(side.cover, community as usize);
            let name = if side.matches.is_empty() { &own } else { &side.label(community) };
            let mut line = format!("{} community {name}: {size}", side.name);
            if self.has_truth() {
                line += &format!(", {} {}", side.error_count(community), side.error_name());
            }
            if self.has_truth() && !side.is_truth() {
                line += &match side.jaccard[community as usize] {
                    0.0 => "\nmatches no true community".into(),
                    jaccard => {
                        format!(
                            "\nmatches true community {}, Jaccard {jaccard:.2}",
                            caption(self.sides[0].cover, seat.group)
                        )
                    }
                };
                line += &format!("\nnumber {own} in its own file");
            }
            Some(line)
        });
        lines.collect::<Vec<_>>().join("\n")
    }

    /// What is drawn in place of the [`strongest`] links where edges have signs, directions or layers.
    pub(super) fn ties(&self, seats: &[&Seat], each: usize, run: &Run) -> Result<Option<Ties<'a>>> {
        if self.has_truth() {
            return Ok(None);
        }
        let side = &self.sides[0];
        let members = |seat: &&Seat| seat.communities[0].map_or(&[][..], |c| side.members(c));
        let communities = memory::collect(seats.iter().map(members));
        Ties::new(self.graph, &communities, &side.memberships, each, run)
    }

    /// For each two of a few seats, the weight of the edges between their communities in the first
    /// panel. An edge counts once, and not at all if its ends share a community.
    pub(super) fn links(&self, seats: &[&Seat], run: &Run) -> Result<Vec<Vec<f64>>> {
        let side = &self.sides[0];
        let mut home = memory::filled(self.graph.node_count(), None);
        for (place, seat) in (0u32..).zip(seats) {
            for &node in seat.communities[0].map_or(&[][..], |community| side.members(community)) {
                home[node as usize].get_or_insert(place);
            }
        }
        let mut links = vec![vec![0.0; seats.len()]; seats.len()];
        for (node, from) in self.graph.nodes().filter_map(|v| Some((v, home[v as usize]?))) {
            run.check()?;
            for (other, weight) in self.graph.edges(node) {
                let apart = || {
                    common(side.memberships.of(node), side.memberships.of(other)).next().is_none()
                };
                if let Some(to) = home[other as usize].filter(|&to| to != from && apart()) {
                    links[from as usize][to as usize] += weight;
                }
            }
        }
        Ok(links)
    }
}

/// Each seat's `count` heaviest links, once each, with their weights as shares of the heaviest.
pub(super) fn strongest(links: &[Vec<f64>], count: usize) -> Vec<(usize, usize, f64)> {
    let mut pairs = std::collections::BTreeSet::new();
    for (from, row) in links.iter().enumerate() {
        let mut others: Vec<_> = (0..row.len()).filter(|&to| row[to] > 0.0).collect();
        sort::by(&mut others, |&a, &b| row[b].total_cmp(&row[a]));
        pairs.extend(others.into_iter().take(count).map(|to| (from.min(to), from.max(to))));
    }
    let heaviest = links.iter().flatten().copied().fold(0.0, f64::max);
    pairs.into_iter().map(|(from, to)| (from, to, links[from][to] / heaviest)).collect()
}
