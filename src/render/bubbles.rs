//! The view of whole communities: the largest as discs, above a histogram of them all.

use std::cmp::Reverse;

use super::kinds::extend_legend;
use super::plan::{PANEL, PANEL_TOP, Plan, Seat, Side, strongest};
use super::scene::*;
use crate::{Result, Run, memory, sort};

pub(super) const HISTOGRAM_HEIGHT: f64 = 190.0;

const MOST_SEATS: usize = 200;

/// Places tried around each disc that is already down.
const DIRECTIONS: u32 = 18;

const FILL: Colour = [0x9c, 0xcd, 0xec, 255];
const MISSED: Colour = [0x44, 0x44, 0x44, 255];

type Circle = (Point, f64);

pub(super) fn draw(scene: &mut Scene, plan: &Plan, run: &Run) -> Result<()> {
    let mut seats = memory::collect(&plan.seats);
    sort::by_key(&mut seats, |seat| (Reverse(seat.size), seat.group, seat.communities));
    seats.truncate(MOST_SEATS);
    let links = if plan.has_truth() { Vec::new() } else { plan.links(&seats, run)? };
    let ties = plan.ties(&seats, 1, run)?;
    let circles = pack(&seats, &links, run)?;
    let (middle, scale) = fit(&circles);
    let subjects = memory::collect(seats.iter().map(|seat| plan.subjects(scene, seat)));

    for (index, side) in plan.sides.iter().enumerate() {
        let at = |seat: usize| {
            [0, 1].map(|i| plan.centre(index)[i] + (circles[seat].0[i] - middle[i]) * scale)
        };
        for (from, to, share) in strongest(&links, 1).into_iter().filter(|_| ties.is_none()) {
            scene.draw(Shape::line(at(from), at(to), 0.6 + 7.0 * share), faded(MUTED, 0.5), None);
        }
        let shown =
            seats.iter().enumerate().filter_map(|(i, seat)| Some((i, seat.communities[index]?)));
        for (seat, community) in shown.clone() {
            let members = side.members(community);
            let (centre, radius) = (at(seat), (members.len() as f64).sqrt() * scale);
            scene.draw(Shape::Disc { centre, radius }, FILL, subjects[seat][index]);
            let overlapping = members.iter().filter(|&&node| side.memberships.of(node).len() > 1);
            let (marked, colour) = match plan.has_truth() {
                true => (side.error_count(community), if side.is_truth() { MISSED } else { RED }),
                false => (overlapping.count(), PALETTE[0]),
            };
            let share = marked as f64 / members.len() as f64;
            if marked > 0 {
                scene.draw(Shape::wedge(centre, radius, share), colour, subjects[seat][index]);
            }
            if radius >= 11.0 {
                let (at, size) = (around(centre, radius / 2.2, 0.75), (radius / 2.4).min(16.0));
                let (at, ink) = if share > 0.75 { (at, [255; 4]) } else { (at, INK) };
                scene.label(if marked > 0 { at } else { centre }, size, ink, side.label(community));
            }
        }
        let disc = |seat| (at(seat), circles[seat].1 * scale);
        ties.iter().for_each(|ties| ties.draw_straight(scene, &disc));
        let (shown, all) = (shown.count(), side.cover.community_count());
        if shown < all {
            let note = format!(
                "{} of the {} communities, from the largest down",
                grouped(shown),
                grouped(all)
            );
            scene.label([plan.centre(index)[0], PANEL_TOP + 12.0], 15.0, MUTED, note);
        }
        histogram(scene, plan, index);
    }

    let disc = |centre| Shape::Disc { centre, radius: 9.0 };
    let wedge = |[x, y]: Point| Shape::wedge([x - 5.0, y + 7.0], 15.0, 0.2);
    let line = |[x, y]: Point| Shape::line([x - 13.0, y], [x + 13.0, y], 3.0);
    let others: [Key; 2] = match plan.has_truth() {
        true => [(&wedge, MISSED, "true, but missed"), (&wedge, RED, "found, but not true")],
        false => [(&wedge, PALETTE[0], "overlapping"), (&line, GREY, "most edges")],
    };
    scene.legend(&[(&disc, FILL, "a community (area: size)"), others[0], others[1]]);
    ties.iter().for_each(|ties| extend_legend(scene, &ties.keys()));
    Ok(())
}

/// Puts each disc down in turn, as near as there is room to the middle and to the earlier disc
/// that is of its group, or else that it has the most edges to.
fn pack(seats: &[&Seat], links: &[Vec<f64>], run: &Run) -> Result<Vec<Circle>> {
    let distance = |a: Point, b: Point| ((a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2)).sqrt();
    let radius_of = |seat: &Seat| (seat.size as f64).sqrt();
    let typical = seats.iter().map(|seat| radius_of(seat)).sum::<f64>() / seats.len() as f64;
    let gap = typical * if links.is_empty() { 0.25 } else { 0.8 };
    let mut circles: Vec<Circle> = memory::with_capacity(seats.len());
    for (index, seat) in seats.iter().enumerate() {
        run.check()?;
        let linked = links.get(index).and_then(|row| {
            (0..index).filter(|&other| row[other] > 0.0).max_by_key(|&other| row[other].to_bits())
        });
        let friend = seats[..index].iter().position(|other| other.group == seat.group).or(linked);
        let friend = friend.map_or([0.0; 2], |friend| circles[friend].0);
        let radius = radius_of(seat);
        let beside = |&(centre, other): &Circle| {
            let turns = (0..DIRECTIONS).map(|step| f64::from(step) / f64::from(DIRECTIONS));
            turns.map(move |turn| around(centre, other + radius + 1.001 * gap, turn))
        };
        let cost = |at| distance(at, friend) + distance(at, [0.0; 2]);
        let mut best = (f64::INFINITY, [0.0; 2]);
        for at in circles.iter().rev().flat_map(beside) {
            let clears = |&(centre, other): &Circle| distance(at, centre) >= other + radius + gap;
            if cost(at) < best.0 && circles.iter().all(clears) {
                best = (cost(at), at);
            }
        }
        circles.push((best.1, radius));
    }
    Ok(circles)
}

/// The middle of the circles, and the scale at which they fill a panel.
fn fit(circles: &[Circle]) -> (Point, f64) {
    let extent = [0, 1].map(|axis| {
        circles.iter().fold((0.0f64, 0.0f64), |(low, high), (centre, radius)| {
            (low.min(centre[axis] - radius), high.max(centre[axis] + radius))
        })
    });
    let width = extent.iter().map(|(low, high)| high - low).fold(1.0, f64::max);
    (extent.map(|(low, high)| low.midpoint(high)), (PANEL - 64.0) / width)
}

/// The name of each bar and its count: by Jaccard index given a truth, else by size.
fn bars(side: &Side, has_truth: bool) -> Vec<(String, usize)> {
    if has_truth {
        let name = |bar| match bar {
            10 => "1".into(),
            _ => format!("{}–{}", f64::from(bar) / 10.0, f64::from(bar + 1) / 10.0),
        };
        let count = |bar| side.jaccard.iter().filter(|&&j| (j * 10.0 + 1e-9) as u32 == bar).count();
        return (0..=10).map(|bar| (name(bar), count(bar))).collect();
    }
    let powers = || side.cover.communities().map(|members| members.len().ilog2());
    let count = |power| powers().filter(|&other| other == power).count();
    let range = powers().min().unwrap_or(1)..=powers().max().unwrap_or(0);
    let name = |power: u32| match power {
        0 => "1".into(),
        1..10 => format!("{}–{}", 1 << power, (2 << power) - 1),
        10..20 => format!("{}k+", (1 << power) / 1000),
        _ => format!("{}M+", (1u64 << power) / 1_000_000),
    };
    range.map(|power| (name(power), count(power))).collect()
}

fn histogram(scene: &mut Scene, plan: &Plan, index: usize) {
    let (side, middle) = (&plan.sides[index], plan.centre(index)[0]);
    let bars = bars(side, plan.has_truth());
    let top = PANEL_TOP + PANEL;
    let base = top + HISTOGRAM_HEIGHT - 40.0;
    let caption = match plan.has_truth() {
        true => format!("All {} communities, by Jaccard index with their best match", side.name),
        false => "All communities, by size".into(),
    };
    scene.label([middle, top + 10.0], 16.0, INK, caption);
    let width = ((PANEL - 80.0) / bars.len() as f64).min(80.0);
    let size = (width / 4.6).min(13.0);
    let tallest = bars.iter().map(|bar| bar.1).max().unwrap_or(0).max(1);
    let mut left = middle - width * bars.len() as f64 / 2.0;
    for (name, count) in bars {
        let height = (HISTOGRAM_HEIGHT - 90.0) * count as f64 / tallest as f64;
        scene.draw(Shape::line([left, base], [left + width, base], 1.0), GREY, None);
        if count > 0 {
            let bar =
                Shape::rectangle([left + 3.0, base - height.max(1.0)], [left + width - 3.0, base]);
            scene.draw(bar, PALETTE[0], None);
            scene.label([left + width / 2.0, base - height - 10.0], size, INK, grouped(count));
        }
        scene.label([left + width / 2.0, base + 14.0], size, MUTED, name);
        left += width;
    }
}
