//! A large network, as the network of its largest communities.

use std::cmp::Reverse;

use super::frame::{Frame, Symbol, entries};
use super::names::{May, Names};
use super::{NetworkView, centres, links, too_few_colours};
use crate::graph::Csr;
use crate::render::colours;
use crate::render::layout::{Bodies, Spring, separate};
use crate::render::options::Labels;
use crate::render::scene::*;
use crate::render::ties::Ties;
use crate::{Cover, Message, Result, Run, memory, sort};

const MOST_SHOWN: usize = 300;

/// Each community shows this many of its links, the heaviest.
const LINKS: usize = 3;

/// The share of the area that the discs cover, and the largest radius over the area's height.
const FILLED: f64 = 0.22;
const LARGEST: f64 = 0.11;

pub(super) fn draw(network: &NetworkView, warnings: &mut Vec<Message>, run: &Run) -> Result<Scene> {
    let &NetworkView { graph, cover: whole, options, name, .. } = network;
    run.stage("drawing the communities", 0)?;
    let mut shown = memory::collect(0..whole.community_count());
    sort::by_key(&mut shown, |&c| (Reverse(whole.members(c).len()), c));
    shown.truncate(MOST_SHOWN);
    shown.sort_unstable();
    let cover = Cover::new(graph.node_count(), shown.iter().map(|&c| whole.members(c)))?;
    let sizes: Vec<f64> = cover.communities().map(|members| members.len() as f64).collect();
    let memberships = cover.memberships();
    let links = links(graph, &cover, &memberships, run)?;
    let drawn = heaviest(&links);
    let places = match &options.positions {
        Some(given) => centres(&cover, given).into_iter().map(|[x, y]| [x, -y]).collect(),
        None => bodies(&sizes, &drawn).arrange(Frame::aspect(options), options.seed, run)?,
    };

    let mut detail = network.detail.clone();
    if shown.len() < whole.community_count() {
        let held = cover.membership_counts().iter().filter(|&&count| count > 0).count();
        let share = 100.0 * held as f64 / graph.node_count() as f64;
        detail += &format!("; the {MOST_SHOWN} largest are shown, with {share:.0}% of the nodes");
    }
    let mut frame = Frame::new(&network.title, &detail, options);
    let members = memory::collect(cover.communities());
    let ties = Ties::new(graph, &members, &memberships, LINKS, run)?;
    let what = if ties.is_some() { "edges" } else { "edges and shared nodes" };
    let meaning = format!("{what} between communities: the {LINKS} heaviest links of each");
    let of_kinds = entries(ties.iter().flat_map(Ties::keys).collect());
    let legend = [vec![(Symbol::Line(3.0), meaning, None)], of_kinds];
    let largest = sizes.iter().copied().fold(1.0, f64::max);
    let scale = |[low, high]: [Point; 2]| {
        let (width, height) = (high[0] - low[0], high[1] - low[1]);
        let filling = FILLED * width * height / std::f64::consts::PI / sizes.iter().sum::<f64>();
        filling.sqrt().min(LARGEST * height.min(width) / largest.sqrt())
    };
    let keys = key_sizes(largest);
    let key_height = 2.0 * scale(frame.area) * keys[0].sqrt() + 24.0;
    frame.reserve(&legend, key_height);
    let scale = scale(frame.area);
    let radii: Vec<f64> = sizes.iter().map(|size| (scale * size.sqrt()).max(1.0)).collect();
    let mut places = frame.fit(&places, scale * largest.sqrt());
    if options.positions.is_none() {
        separate(&mut places, &radii, 5.0, frame.area, run)?;
    }
    let colours = match &network.colours {
        Some(colours) => shown.iter().map(|&community| colours[community]).collect(),
        None => {
            // Here a neighbour is a community that a line leads to.
            let mut lines = Csr::with_capacity(shown.len(), 2 * drawn.len());
            for own in 0..shown.len() as u32 {
                let touching = drawn.iter().filter(|link| link.0 == own || link.1 == own);
                touching.for_each(|link| lines.push(link.0 + link.1 - own, 1.0));
                lines.end_row();
            }
            let (colours, clashes) =
                colours::assign(&cover, &lines, &places, &options.palette()?, run)?;
            warnings.extend(too_few_colours(clashes));
            colours
        }
    };

    let scene = &mut frame.scene;
    let most = drawn.iter().map(|link| link.2).fold(f64::MIN_POSITIVE, f64::max);
    for &(from, to, weight) in drawn.iter().filter(|_| ties.is_none()) {
        let line =
            Shape::line(places[from as usize], places[to as usize], 0.5 + 6.0 * weight / most);
        scene.draw(line, faded(MUTED, 0.4), None);
    }
    let mut order: Vec<usize> = (0..shown.len()).collect();
    sort::by_key(&mut order, |&disc| (Reverse(sizes[disc] as usize), disc));
    for &disc in &order {
        let (description, target) = network.describe(shown[disc]);
        let subject = Some(scene.subject_for(description, target));
        let (centre, radius) = (places[disc], radii[disc]);
        scene.draw(Shape::Disc { centre, radius }, colours[disc], subject);
        scene.draw(Shape::Circle { centre, radius, width: 1.0 }, WHITE, subject);
    }
    ties.iter().for_each(|ties| ties.draw_straight(scene, &|disc| (places[disc], radii[disc])));
    let mut names = Names::new(&places, &radii, frame.area);
    for &disc in order.iter().filter(|_| options.labels != Labels::None) {
        let (text, size) = (shortened(&name(shown[disc]), 30), options.label_size);
        let may = if options.labels == Labels::All { May::Anything } else { May::Nothing };
        let is_number = text == shown[disc].to_string();
        if !names.inside(scene, disc, &text, size, colours[disc])
            && (!is_number || may != May::Nothing)
        {
            names.beside(scene, disc, &text, size, may);
        }
    }

    let (mut x, y) = (frame.area[0][0] + 4.0, frame.area[1][1] + key_height / 2.0 + 8.0);
    for size in keys {
        let radius = (scale * size.sqrt()).max(1.0);
        scene.draw(Shape::Circle { centre: [x + radius, y], radius, width: 1.2 }, MUTED, None);
        let text = counted(size as usize, "node", "nodes");
        x += 2.0 * radius + 6.0;
        let width = text_width(&text, 13.0);
        scene.text([x, y + 4.5], 13.0, Anchor::Start, INK, text);
        x += width + 20.0;
    }
    Ok(frame.finish(&legend, key_height))
}

/// The heaviest links of each community, once each.
fn heaviest(links: &Csr) -> Vec<Spring> {
    let mut all = Vec::new();
    for from in 0..links.row_count() as u32 {
        let mut own: Vec<_> = links.entries(from as usize).collect();
        sort::by_key(&mut own, |&(to, weight)| (Reverse(weight.to_bits()), to));
        all.extend(own.into_iter().take(LINKS).map(|(to, w)| (from.min(to), from.max(to), w)));
    }
    sort::by_key(&mut all, |&(from, to, weight)| (from, to, weight.to_bits()));
    all.dedup_by_key(|link| (link.0, link.1));
    all
}

fn bodies(sizes: &[f64], links: &[Spring]) -> Bodies {
    let mean = sizes.iter().sum::<f64>() / sizes.len() as f64;
    let masses: Vec<f64> = sizes.iter().map(|size| 0.3 + size / mean).collect();
    let mut totals = vec![f64::MIN_POSITIVE; sizes.len()];
    for &(from, to, weight) in links {
        [from, to].into_iter().for_each(|end| totals[end as usize] += weight);
    }
    let springs = links.iter().map(|&(from, to, weight)| {
        let hold = |end: u32| masses[end as usize] * weight / totals[end as usize];
        (from, to, 1.2 * (hold(from) + hold(to)))
    });
    Bodies::new(masses.clone(), springs)
}

/// Up to three round sizes for the key, from the largest that is no more than `largest` down.
fn key_sizes(largest: f64) -> Vec<f64> {
    let round =
        (0..10).rev().flat_map(|power| [5.0, 2.0, 1.0].map(|digit| digit * 10f64.powi(power)));
    round.filter(|&size| size <= largest).step_by(2).take(3).collect()
}
