//! The view of single nodes: communities on a large circle, and members on a small one in each.

use std::f64::consts::{PI, TAU};

use super::kinds::{NodeMark, extend_legend, side_keys, side_remark};
use super::options::{Labels, PlotOptions};
use super::plan::{PANEL, Plan, Seat, Side, strongest};
use super::scene::*;
use super::ties::Ties;
use crate::evaluate::common;
use crate::{Graph, Result, Run, memory, sort};

/// Lengths are in steps, the distance between two members, until the ring is fitted to its panel.
const LEAST_RADIUS: f64 = 1.1;
const MARGIN: f64 = 1.1;
const LONGEST_STEP: f64 = 48.0;

/// From this many pixels a step, short ids are written beside their nodes.
const LABELLED_STEP: f64 = 17.0;
const LONGEST_LABEL: usize = 3;

/// Up to this many seats are ordered by how they are linked.
const MOST_ORDERED: usize = 300;

/// A description lists at most this many of a node's communities.
const MOST_LISTED: usize = 20;

pub(super) fn draw(scene: &mut Scene, plan: &Plan, options: &PlotOptions, run: &Run) -> Result<()> {
    let mut palette = options.palette()?;
    if palette.is_empty() {
        palette.extend(PALETTE);
    }
    let mut seats = memory::collect(&plan.seats);
    let (mut links, mut ties) = (Vec::new(), None);
    if seats.len() <= MOST_ORDERED {
        seats = related_together(plan, &plan.links(&seats, run)?);
        ties = plan.ties(&seats, 2, run)?;
        if !plan.has_truth() && ties.is_none() {
            links = strongest(&plan.links(&seats, run)?, 2);
        }
    }
    let left_out = |side: &Side| {
        memory::collect(plan.graph.nodes().filter(|&node| side.memberships.of(node).is_empty()))
    };
    let left_out: Vec<_> = plan.sides.iter().map(left_out).collect();
    let last = left_out.iter().map(Vec::len).max().filter(|&count| count > 0);
    let ring = Ring::new(&memory::collect(seats.iter().map(|seat| seat.size).chain(last)));

    let nodes = memory::collect(
        plan.graph.nodes().map(|node| scene.subject_for(describe(plan, node), Target::Node(node))),
    );
    let subjects = memory::collect(seats.iter().map(|seat| plan.subjects(scene, seat)));
    let id = |node| plan.graph.names().id(node).to_string();
    let fits = ring.step >= LABELLED_STEP
        && plan.graph.nodes().all(|node| id(node).chars().count() <= LONGEST_LABEL);
    let labelled = options.labels == Labels::All || (options.labels == Labels::Auto && fits);
    for (index, side) in plan.sides.iter().enumerate() {
        run.check()?;
        let (graph, centre) = (plan.graph, plan.centre(index));
        let mut panel = Panel { scene, graph, ring: &ring, side, centre, dots: Vec::new() };
        ties.iter().for_each(|ties| panel.ties(ties, &seats));
        links.iter().for_each(|&link| panel.link(link));
        panel.communities(&seats, index, &subjects, &palette);
        if !left_out[index].is_empty() {
            let members = memory::collect(left_out[index].iter().map(|&node| (node, false)));
            panel.circle(seats.len(), &members, GREY, "none".into(), None);
        }
        panel.finish(&nodes, options.label_size - 1.0, |node| labelled.then(|| id(node)));
    }

    let disc = |centre| Shape::Disc { centre, radius: 6.0 };
    let line = |width| move |[x, y]: Point| Shape::line([x - 13.0, y], [x + 13.0, y], width);
    let (thin, medium, thick) = (line(1.5), line(4.0), line(8.0));
    let mut keys: Vec<Key> = vec![(&disc, palette[0], "a member"), (&thin, MUTED, "the same node")];
    if plan.has_truth() {
        keys.push((&|centre| Shape::cross(centre, 10.0), INK, "true, but missed"));
        keys.push((&|centre| Shape::diamond(centre, 8.0), RED, "found, but not true"));
        keys.push((&thin, RED, "the same node, with a membership that is not true"));
    } else if !links.is_empty() {
        keys.push((&thick, RULE, "most edges between communities"));
    } else if ties.is_some() {
        keys.push((&medium, GREY, "most edges between communities"));
    }
    scene.legend(&keys);
    let mut of_kinds = side_keys(plan.graph);
    of_kinds.extend(ties.iter().flat_map(Ties::keys));
    extend_legend(scene, &of_kinds);
    Ok(())
}

/// The seats, with each group followed by the one that shares the most nodes, or else edges, with
/// it. That keeps lines short.
fn related_together<'a>(plan: &'a Plan, links: &[Vec<f64>]) -> Vec<&'a Seat> {
    let seats = &plan.seats;
    let members =
        |seat: usize| seats[seat].communities[0].map_or(&[][..], |c| plan.sides[0].members(c));
    let leads = |&seat: &usize| seat == 0 || seats[seat - 1].group != seats[seat].group;
    let mut waiting: Vec<_> = (0..seats.len()).rev().filter(leads).collect();
    let mut ordered = Vec::new();
    let mut next = waiting.pop();
    while let Some(last) = next {
        ordered.extend(seats[last..].iter().take_while(|seat| seat.group == seats[last].group));
        let closeness =
            |seat| (common(members(last), members(seat)).count(), links[last][seat].to_bits());
        next = (0..waiting.len()).max_by_key(|&i| closeness(waiting[i])).map(|i| waiting.remove(i));
    }
    ordered
}

fn describe(plan: &Plan, node: u32) -> String {
    let mut text = format!("node {}", plan.graph.names().id(node));
    for side in &plan.sides {
        let all = side.memberships.of(node);
        let entry = |&community: &u32| match side.is_error(community, node) {
            true => format!("{} ({})", side.label(community), side.error_name()),
            false => side.label(community),
        };
        let mut entries: Vec<_> = all.iter().take(MOST_LISTED).map(entry).collect();
        match all.len() {
            0 => entries.push("none".into()),
            1..=MOST_LISTED => {}
            count => entries.push(format!("and {} more", count - MOST_LISTED)),
        }
        text += &format!("\n{}: {}", side.name, entries.join(", "));
    }
    text + &side_remark(plan.graph, node)
}

/// The radius, in steps, of a circle of this many members.
fn radius_for(size: usize) -> f64 {
    (size as f64 / TAU).max(LEAST_RADIUS)
}

/// Where the seats lie in a panel.
struct Ring {
    /// In pixels.
    step: f64,
    radius: f64,
    /// From the middle of the panel to that of the ring, which large seats push aside.
    shift: Point,
    turns: Vec<f64>,
}

impl Ring {
    /// The smallest ring on which circles of these sizes keep apart.
    fn new(sizes: &[usize]) -> Self {
        let reaches = memory::collect(sizes.iter().map(|&size| radius_for(size) + MARGIN));
        let arcs =
            |radius: f64| reaches.iter().map(move |reach| (reach / radius).min(1.0).asin() / PI);
        let (mut low, mut radius) =
            (reaches.iter().copied().fold(0.0, f64::max), reaches.iter().sum::<f64>());
        for _ in 0..30 {
            let middle = low.midpoint(radius);
            *(if arcs(middle).sum::<f64>() > 1.0 { &mut low } else { &mut radius }) = middle;
        }
        // A few circles that touch would leave no room for the lines between them.
        radius *= if sizes.len() < 6 { 1.15 } else { 1.0 };
        let whole: f64 = arcs(radius).sum();
        let turns = memory::collect(arcs(radius).scan(0.0, |done, arc| {
            *done += arc / whole;
            Some(*done - arc / whole / 2.0)
        }));
        let [(left, right), (top, bottom)] = [0, 1].map(|axis| {
            let centres = turns.iter().map(|&turn| around([0.0; 2], radius, turn)[axis]);
            centres.zip(&reaches).fold((f64::MAX, f64::MIN), |(low, high), (at, reach)| {
                (low.min(at - reach), high.max(at + reach))
            })
        });
        let step = ((PANEL - 40.0) / (right - left).max(bottom - top).max(1.0)).min(LONGEST_STEP);
        let shift = [-left.midpoint(right) * step, -top.midpoint(bottom) * step];
        Self { step, radius: radius * step, shift, turns }
    }

    /// The control point of a curve that bends towards `hub`, the more the further it goes.
    fn control(&self, hub: Point, from: Point, to: Point) -> Point {
        let bend = ((from[0] - to[0]).hypot(from[1] - to[1]) / self.radius / 1.5).min(0.7);
        [0, 1].map(|i| from[i].midpoint(to[i]) * (1.0 - bend) + hub[i] * bend)
    }
}

/// One copy of a node.
struct Dot {
    node: u32,
    at: Point,
    /// Away from the centre of its community.
    turn: f64,
    colour: Colour,
    is_error: bool,
}

struct Panel<'a> {
    scene: &'a mut Scene,
    graph: &'a Graph,
    ring: &'a Ring,
    side: &'a Side<'a>,
    centre: Point,
    dots: Vec<Dot>,
}

impl Panel<'_> {
    fn hub(&self) -> Point {
        [0, 1].map(|axis| self.centre[axis] + self.ring.shift[axis])
    }

    fn seat(&self, place: usize) -> Point {
        around(self.hub(), self.ring.radius, self.ring.turns[place])
    }

    fn curve(&self, from: Point, to: Point, width: f64) -> Shape {
        Shape::Curve { points: [from, self.ring.control(self.hub(), from, to), to], width }
    }

    fn ties(&mut self, ties: &Ties, seats: &[&Seat]) {
        let (ring, hub) = (self.ring, self.hub());
        let disc = |place: usize| {
            let reach = (radius_for(seats[place].size) + 0.5) * ring.step;
            (around(hub, ring.radius, ring.turns[place]), reach)
        };
        ties.draw(self.scene, &disc, &|from, to| ring.control(hub, from, to));
    }

    fn link(&mut self, (from, to, share): (usize, usize, f64)) {
        let width = (1.0 + share * 12.0).min(2.0 * self.ring.step);
        self.scene.draw(self.curve(self.seat(from), self.seat(to), width), RULE, None);
    }

    fn communities(
        &mut self,
        seats: &[&Seat],
        index: usize,
        subjects: &[[Option<Subject>; 2]],
        palette: &[Colour],
    ) {
        let side = self.side;
        let mut turns = memory::filled(side.cover.community_count(), 0.0);
        for (seat, &turn) in seats.iter().zip(&self.ring.turns) {
            seat.communities[index].inspect(|&community| turns[community as usize] = turn);
        }
        let mut groups = 0;
        for (place, seat) in seats.iter().enumerate() {
            groups += usize::from(place > 0 && seats[place - 1].group != seat.group);
            let Some(community) = seat.communities[index] else { continue };
            // Overlapping members come in the order in which their lines leave, so few cross.
            let leaves = |node: u32| {
                let other = side.memberships.of(node).iter().find(|&&other| other != community);
                other.map(|&other| {
                    (turns[other as usize] - self.ring.turns[place]).rem_euclid(1.0).to_bits()
                })
            };
            let errors = side.errors(community).iter().copied();
            let mut members = memory::collect(side.members(community).iter().copied().zip(errors));
            sort::by_key(&mut members, |&(node, is_error)| {
                // Lines between two circles run side by side if one has them in reverse.
                let reversed = side.memberships.of(node)[0] != community;
                let leaves = leaves(node);
                (leaves, is_error && leaves.is_none(), if reversed { !node } else { node })
            });
            // They are centred on the side that faces the hub.
            let plain = members.partition_point(|member| leaves(member.0).is_none());
            members.rotate_left(plain / 2);
            members.reverse();
            // The last group lies beside the first.
            let wraps = groups > 0
                && groups % palette.len() == 0
                && seat.group == seats[seats.len() - 1].group;
            let colour = palette[if wraps { 2 } else { groups } % palette.len()];
            self.circle(place, &members, colour, side.label(community), subjects[place][index]);
        }
    }

    /// Draws the ground of a community, and places its members clockwise from the outside.
    fn circle(
        &mut self,
        place: usize,
        members: &[(u32, bool)],
        colour: Colour,
        name: String,
        subject: Option<Subject>,
    ) {
        let (centre, radius) = (self.seat(place), radius_for(members.len()) * self.ring.step);
        self.scene.draw(Shape::Disc { centre, radius }, paled(colour, 0.125), subject);
        let size = (1.9 * radius / name.len().max(2) as f64).min(20.0);
        self.scene.label(centre, size, MUTED, name);
        for (position, &(node, is_error)) in members.iter().enumerate() {
            let turn = self.ring.turns[place] + (position as f64 + 0.5) / members.len() as f64;
            let at = around(centre, radius, turn);
            memory::push(&mut self.dots, Dot { node, at, turn, colour, is_error });
        }
    }

    /// Draws the lines between the copies of each node, then the copies.
    fn finish(mut self, subjects: &[Subject], size: f64, label: impl Fn(u32) -> Option<String>) {
        // A stable sort would allocate in a way that cannot fail gracefully.
        let mut dots = memory::collect(std::mem::take(&mut self.dots).into_iter().enumerate());
        sort::by_key(&mut dots, |(place, dot)| (dot.node, *place));
        let dots = memory::collect(dots.into_iter().map(|(_, dot)| dot));
        let step = self.ring.step;
        let joined = || dots.windows(2).filter(|pair| pair[0].node == pair[1].node);
        let opacity = (7.0 / (joined().count() as f64).sqrt()).clamp(0.15, 0.7);
        for pair in joined() {
            let is_wrong = !self.side.is_truth() && (pair[0].is_error || pair[1].is_error);
            let line = self.curve(pair[0].at, pair[1].at, (step / 8.0).clamp(0.7, 1.5));
            let colour = faded(if is_wrong { RED } else { MUTED }, opacity);
            self.scene.draw(line, colour, Some(subjects[pair[0].node as usize]));
        }
        let radius = (0.44 * step).min(10.0);
        // Errors come last and larger, so that they show in a crowd.
        let loud = (1.35 * radius).max(step.min(2.5) * 2.0);
        for errors in [false, true] {
            for dot in dots.iter().filter(|dot| dot.is_error == errors) {
                let subject = Some(subjects[dot.node as usize]);
                if errors && !self.side.is_truth() {
                    self.scene.draw(Shape::diamond(dot.at, loud), RED, subject);
                } else {
                    let colour = if errors { faded(dot.colour, 0.35) } else { dot.colour };
                    let mark = NodeMark::new(self.graph, dot.node, dot.at, radius);
                    self.scene.draw(mark.whole(), colour, subject);
                }
                if errors && self.side.is_truth() {
                    self.scene.draw(Shape::cross(dot.at, loud), INK, subject);
                }
                if let Some(text) = label(dot.node) {
                    self.scene.label(around(dot.at, radius + size, dot.turn), size, INK, text);
                }
            }
        }
    }
}
