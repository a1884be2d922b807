//! The flow picture: columns of communities, each joined to the one before by their shared members.

use std::cmp::Reverse;

use super::colours;
use super::network::{Frame, Symbol};
use super::options::{Labels, PlotOptions};
use super::scene::*;
use crate::graph::Tally;
use crate::{Cover, Result, Run, memory, sort};

/// Past this many in a column, the smallest communities are left out.
const MOST_SHOWN: usize = 2000;

/// A band also leads to any other community that holds this share of the members.
const LEAST_SHARE: f64 = 0.25;

const BAR: f64 = 16.0;

struct Bar {
    community: usize,
    size: f64,
    /// Bars of the column before and the members shared with each, the most first.
    parents: Vec<(usize, f64)>,
    colour: Colour,
    top: f64,
}

/// One column.
pub(super) struct Stage<'a> {
    pub(super) heading: String,
    pub(super) cover: &'a Cover,
    /// For each node, its index in the cover before, where the two differ. It may be out of range.
    pub(super) nodes_before: Option<Vec<u32>>,
}

/// What the columns are. Its functions take a column and a community.
pub(super) struct Flow<'a> {
    /// From the left.
    pub(super) stages: Vec<Stage<'a>>,
    pub(super) name: &'a dyn Fn(usize, usize) -> String,
    pub(super) target: &'a dyn Fn(usize, usize) -> Target,
    /// Without this, the first column has colours of its own, and later ones those of their
    /// parents.
    pub(super) colour: Option<&'a dyn Fn(usize, usize) -> Colour>,
    /// What the legend says of a band.
    pub(super) band: &'static str,
    /// Whether a bar may take in many small ones, each of which needs its band.
    pub(super) has_merges: bool,
}

pub(super) fn draw(
    flow: &Flow,
    (title, detail): (&str, &str),
    options: &PlotOptions,
    run: &Run,
) -> Result<Scene> {
    run.stage("drawing the flow", 0)?;
    let (stages, mut columns) = (&flow.stages, Vec::<Vec<Bar>>::new());
    for (index, stage) in stages.iter().enumerate() {
        let before = columns.last().map(|bars| (stages[index - 1].cover, &bars[..]));
        let mut bars = column(stage, before, flow.has_merges, &options.palette()?, run)?;
        if let Some(colour) = flow.colour {
            bars.iter_mut().for_each(|bar| bar.colour = colour(index, bar.community));
        }
        memory::push(&mut columns, bars);
    }
    let mut frame = Frame::new(title, detail, options);
    let legend = [vec![
        (Symbol::Line(2.0), "a bar is a community, as high as it has members".into(), None),
        (Symbol::Line(10.0), flow.band.into(), None),
    ]];
    frame.reserve(&legend, 0.0);
    let [[left, top], [right, bottom]] = frame.area;
    let (top, scene) = (top + 44.0, &mut frame.scene);
    let total = |bars: &[Bar]| bars.iter().map(|bar| bar.size).sum::<f64>();
    let scale = 0.8 * (bottom - top) / columns.iter().map(|bars| total(bars)).fold(1.0, f64::max);
    for bars in &mut columns {
        let spare = bottom - top - scale * total(bars);
        let gap = (spare / bars.len() as f64).min(24.0);
        let mut y = top + (spare - gap * (bars.len() as f64 - 1.0)) / 2.0;
        for bar in bars {
            bar.top = y;
            y += bar.size * scale + gap;
        }
    }
    let names_width = if options.names.is_empty() { 130.0 } else { 240.0 };
    let step = (right - left - names_width - BAR) / (columns.len() as f64 - 1.0).max(1.0);
    let x = |index: usize| left + step * index as f64;
    for (index, pair) in columns.windows(2).enumerate() {
        bands(scene, &pair[0], &pair[1], [x(index) + BAR, x(index + 1)], scale);
    }
    for (index, bars) in columns.iter().enumerate() {
        let (heading, all) = (&stages[index].heading, stages[index].cover.community_count());
        let mut count = counted(all, "community", "communities");
        if bars.len() < all {
            count = format!("{} of {count}", grouped(bars.len()));
        }
        let size = (step.min(names_width) / text_width(&count, 1.05)).min(13.0);
        let short = shortened(heading, 24);
        let large = (step.min(names_width) / text_width(&short, 1.05)).min(size + 1.0);
        scene.text([x(index), top - 30.0], large, Anchor::Start, INK, short);
        scene.text([x(index), top - 13.0], size, Anchor::Start, MUTED, count);
        let mut written = f64::MIN;
        for bar in bars {
            let (name, height) = ((flow.name)(index, bar.community), bar.size * scale);
            let size = counted(bar.size as usize, "node", "nodes");
            let description = format!("{heading}, community {name}: {size}");
            let subject = scene.subject_for(description, (flow.target)(index, bar.community));
            let shape = Shape::rectangle([x(index), bar.top], [x(index) + BAR, bar.top + height]);
            scene.draw(shape, bar.colour, Some(subject));
            let (middle, letters) = (bar.top + height / 2.0, options.label_size);
            let fits = height >= 0.5 * letters && middle - written >= 1.1 * letters;
            if options.labels == Labels::All || (options.labels == Labels::Auto && fits) {
                let text = format!("{} ({size})", shortened(&name, 24));
                let at = [x(index) + BAR + 5.0, middle + 0.36 * letters];
                scene.text(at, letters, Anchor::Start, INK, text);
                written = middle;
            }
        }
    }
    Ok(frame.finish(&legend, 0.0))
}

/// The bars of one column from the top down, each beside the others of its main parent.
fn column(
    Stage { cover, nodes_before, .. }: &Stage,
    before: Option<(&Cover, &[Bar])>,
    has_merges: bool,
    palette: &[Colour],
    run: &Run,
) -> Result<Vec<Bar>> {
    let mut bars = memory::collect(cover.communities().enumerate().map(|(community, members)| {
        Bar { community, size: members.len() as f64, parents: Vec::new(), colour: GREY, top: 0.0 }
    }));
    sort::by_key(&mut bars, |bar| (Reverse(bar.size as usize), bar.community));
    bars.truncate(MOST_SHOWN);
    let Some((above, parents)) = before else {
        let colours = colours::in_order(bars.len(), palette);
        bars.iter_mut().zip(colours).for_each(|(bar, colour)| bar.colour = colour);
        return Ok(bars);
    };
    let shown = parents.iter().map(|parent| above.members(parent.community));
    let memberships = Cover::new(above.node_count(), shown)?.memberships();
    let mut tally = Tally::default();
    for bar in &mut bars {
        run.check()?;
        let members = cover.members(bar.community).iter();
        let held = members
            .map(|&node| nodes_before.as_ref().map_or(node, |before| before[node as usize]))
            .filter(|&node| (node as usize) < above.node_count())
            .flat_map(|node| memberships.of(node));
        tally.add_all(parents.len(), |adder| held.for_each(|&parent| _ = adder.add(parent, 1.0)));
        bar.parents =
            memory::collect(tally.iter().map(|(parent, shared)| (parent as usize, shared)));
        sort::by_key(&mut bar.parents, |&(parent, shared)| (Reverse(shared as usize), parent));
        let strong = bar.parents.iter().filter(|link| link.1 >= LEAST_SHARE * bar.size).count();
        let mut rank = 0;
        bar.parents.retain(|&(parent, shared)| {
            rank += 1;
            rank <= strong.clamp(1, 4)
                || (has_merges && shared >= LEAST_SHARE * parents[parent].size)
        });
        bar.colour = bar.parents.first().map_or(GREY, |link| parents[link.0].colour);
    }
    sort::by_key(&mut bars, |bar| {
        let parent = bar.parents.first().map_or(usize::MAX, |link| link.0);
        (parent, Reverse(bar.size as usize), bar.community)
    });
    Ok(bars)
}

/// Where members overlap, the bands of a bar would be higher than it is, so they share its height.
fn bands(scene: &mut Scene, parents: &[Bar], children: &[Bar], [left, right]: Point, scale: f64) {
    let mut loads = memory::filled(parents.len(), 0.0);
    children
        .iter()
        .flat_map(|bar| &bar.parents)
        .for_each(|&(parent, shared)| loads[parent] += shared);
    let mut starts = memory::collect(parents.iter().map(|bar| bar.top));
    for child in children {
        let (load, mut end) = (child.parents.iter().map(|link| link.1).sum::<f64>(), child.top);
        let mut links = child.parents.clone();
        sort::by_key(&mut links, |link| link.0);
        for (parent, shared) in links {
            let from = shared * scale * (parents[parent].size / loads[parent]).min(1.0);
            let to = shared * scale * (child.size / load).min(1.0);
            let edge = |first: f64, last: f64| {
                (0..=20).map(|step| f64::from(step) / 20.0).map(move |t| {
                    [left + (right - left) * t, first + (last - first) * t * t * (3.0 - 2.0 * t)]
                })
            };
            let outline =
                edge(starts[parent], end).chain(edge(starts[parent] + from, end + to).rev());
            scene.draw(Shape::Polygon(outline.collect()), faded(parents[parent].colour, 0.3), None);
            starts[parent] += from;
            end += to;
        }
    }
}
