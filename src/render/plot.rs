//! The pictures of covers: one alone, one beside the truth, or the levels of a hierarchy.

use std::borrow::Cow;

use super::explorer::Listing;
use super::kinds::edge_detail;
use super::network::{self, Look, NetworkView, Symbol};
use super::options::{PlotOptions, View};
use super::plan::{PANEL, PANEL_TOP, Plan, caption};
use super::scene::{Anchor, INK, Point, RED, Scene, counted, grouped};
use super::{Picture, bubbles, hierarchy, ring};
use crate::evaluate::{CompareOptions, Omega, compare};
use crate::report::marker_names;
use crate::{Cover, Error, Graph, Result, Run};

/// A page holds a drawing of each level.
const MOST_LEVELS: usize = 64;

/// Past this many dots or communities in a panel, single nodes cannot be told apart.
const READABLE_DOTS: usize = 2500;
const READABLE_SEATS: usize = 150;

/// Past this many, no viewer would open the file.
const MOST_DOTS: usize = 200_000;

/// Draws `found`, beside `truth` if there is one. Both are covers of the nodes of `graph`.
pub fn plot(
    graph: &Graph,
    found: &Cover,
    truth: Option<&Cover>,
    options: &PlotOptions,
    run: &Run,
) -> Result<Picture> {
    found.check_nodes("found", graph.node_count())?;
    let Some(truth) = truth else { return plot_levels(graph, &[found], options, run) };
    let options = &*options.on(graph);
    check(graph, &[found], options)?;
    let scores = compare(
        found,
        truth,
        &options!(CompareOptions { omega: Omega::Never, ..Default::default() }),
        run,
    )?;
    let [nmi, precision, recall, f_score] =
        ["nmi_max", "precision", "recall", "f_score"].map(|name| scores.get(name).unwrap_or(0.0));
    let title = options.title.as_ref().filter(|title| !title.is_empty());
    let title =
        format!("{}NMI {nmi:.3}", title.map_or(String::new(), |title| format!("{title}: ")));
    let overlaps = |cover: &Cover| cover.membership_counts().iter().any(|&count| count > 1);
    let mut detail = graph_detail(graph);
    match (overlaps(truth), overlaps(found)) {
        (false, _) => {}
        (true, false) => detail += "; no overlapping node was found",
        (true, true) => {
            detail += &format!(
                "; overlapping nodes found with precision {precision:.3}, recall {recall:.3}, \
                 F-score {f_score:.3}"
            );
        }
    }

    run.stage("drawing", 0)?;
    let plan = Plan::new(graph, found, Some(truth), run)?;
    let only = [found];
    let name = naming(graph, &only, options, run)?;
    let (mut warnings, own_name) = (Vec::new(), |community| name(0, community));
    let (scene, listings) = match options.view {
        View::Hierarchy => return Err(Error::argument("view", "hierarchy takes no truth")),
        View::Network => {
            let side = &plan.sides[1];
            let is_wrong = |node| side.memberships.of(node).iter().any(|&c| side.is_error(c, node));
            let network = NetworkView {
                look: &|node| Look { ring: is_wrong(node).then_some(RED), ..Look::PLAIN },
                keys: vec![(Symbol::Ring(RED), "found, but not true".into())],
                ..plain_network(graph, found, &own_name, (title, detail), options)
            };
            let places = places(graph, &[found], options, run)?;
            let scene = network.draw(places.as_deref(), &mut warnings, run)?;
            (scene, vec![Listing::new(graph, found, String::new(), &own_name, run)?])
        }
        _ => {
            let listings = plan.sides.iter().zip(["Truth", "Found"]).map(|(side, heading)| {
                let name = |community: usize| side.label(community as u32);
                Listing::new(graph, side.cover, heading.into(), &name, run)
            });
            (panels(&plan, (title, detail), options, run)?, listings.collect::<Result<_>>()?)
        }
    };
    Ok(Picture::explorable(graph, vec![(String::new(), scene)], listings, warnings, options))
}

/// Draws covers of the nodes of `graph` as the levels of a hierarchy, finest first.
///
/// Communities are linked by the members that they share. As a page, the picture also has the
/// network at each level, in one layout.
pub fn plot_levels(
    graph: &Graph,
    levels: &[&Cover],
    options: &PlotOptions,
    run: &Run,
) -> Result<Picture> {
    let options = &*options.on(graph);
    check(graph, levels, options)?;
    let name = naming(graph, levels, options, run)?;
    let has_levels = levels.len() > 1 || options.view == View::Hierarchy;
    let title = |plain: &str| options.title.clone().unwrap_or_else(|| plain.into());
    let on_rings = matches!(options.view, View::Nodes | View::Communities);
    let places = if on_rings { None } else { places(graph, levels, options, run)? };
    let (mut views, mut listings, mut warnings) = (Vec::new(), Vec::new(), Vec::new());
    for (level, cover) in levels.iter().enumerate() {
        let own_name = |community| name(level, community);
        let heading = if has_levels { format!("Level {level}") } else { String::new() };
        let count = counted(cover.community_count(), "community", "communities");
        let title = title(&if has_levels {
            format!("Communities at level {level}")
        } else {
            "Communities".into()
        });
        let scene = if on_rings {
            let plan = Plan { first_listing: level, ..Plan::new(graph, cover, None, run)? };
            panels(&plan, (title, graph_detail(graph)), options, run)?
        } else {
            let words = (title, format!("{}, {count}", graph_detail(graph)));
            let network = plain_network(graph, cover, &own_name, words, options);
            NetworkView { listing: level, ..network }.draw(places.as_deref(), &mut warnings, run)?
        };
        views.push((format!("{heading}: {count}"), scene));
        listings.push(Listing::new(graph, cover, heading, &own_name, run)?);
    }
    views[..=options.level].rotate_right(1);
    if has_levels {
        let words = (&*title("Hierarchy"), &*graph_detail(graph));
        let scene = hierarchy::draw(levels, &name, words, options, run)?;
        let leads = matches!(options.view, View::Auto | View::Hierarchy);
        views.insert(if leads { 0 } else { views.len() }, ("All levels".into(), scene));
    }
    Ok(Picture::explorable(graph, views, listings, warnings, options))
}

fn check(graph: &Graph, levels: &[&Cover], options: &PlotOptions) -> Result<()> {
    options.check(graph)?;
    if !(1..=MOST_LEVELS).contains(&levels.len()) {
        let problem = format!("there must be from 1 to {MOST_LEVELS}, not {}", levels.len());
        return Err(Error::argument("levels", problem));
    }
    levels.iter().try_for_each(|cover| cover.check_nodes("levels", graph.node_count()))?;
    crate::error::require_within("level", options.level, 0..=levels.len() - 1)?;
    let (given, count) = (options.names.len(), levels[options.level].community_count());
    if given != 0 && given != count {
        return Err(Error::argument("names", format!("has {given} names for {count} communities")));
    }
    Ok(())
}

pub(super) fn graph_detail(graph: &Graph) -> String {
    if graph.is_of_points() {
        return counted(graph.node_count(), "point", "points");
    }
    let nodes = counted(graph.node_count(), "node", "nodes");
    format!("{nodes}, {}", edge_detail(graph))
}

/// From a level and a community to its number, and its text label and name if it has them. Those
/// of the level that is shown and that are given no names have their best markers.
fn naming<'a>(
    graph: &Graph,
    levels: &'a [&'a Cover],
    options: &'a PlotOptions,
    run: &Run,
) -> Result<impl Fn(usize, usize) -> String + use<'a>> {
    let names = match &options.names[..] {
        [] => Cow::Owned(marker_names(graph, levels[options.level], run)?),
        given => Cow::Borrowed(given),
    };
    Ok(move |level: usize, community: usize| {
        let caption = caption(levels[level], community);
        match names.get(community).filter(|name| level == options.level && !name.is_empty()) {
            Some(name) => format!("{caption} {name}"),
            None => caption,
        }
    })
}

fn places(
    graph: &Graph,
    levels: &[&Cover],
    options: &PlotOptions,
    run: &Run,
) -> Result<Option<Vec<Point>>> {
    network::shows_nodes(graph, options)
        .then(|| network::arrange(graph, levels, options, run))
        .transpose()
}

fn plain_network<'a>(
    graph: &'a Graph,
    cover: &'a Cover,
    name: &'a dyn Fn(usize) -> String,
    (title, detail): (String, String),
    options: &'a PlotOptions,
) -> NetworkView<'a> {
    NetworkView {
        graph,
        cover,
        listing: 0,
        title,
        detail,
        name,
        outsiders: "in no community",
        colours: None,
        look: &|_| Look::PLAIN,
        remark: &|_| String::new(),
        keys: Vec::new(),
        options,
    }
}

/// A panel of rings or of discs for each side of the plan.
fn panels(
    plan: &Plan,
    (title, detail): (String, String),
    options: &PlotOptions,
    run: &Run,
) -> Result<Scene> {
    let graph = plan.graph;
    let counts =
        || plan.sides.iter().map(|side| graph.nodes().map(|v| side.memberships.of(v).len()));
    let dots = counts().map(|counts| counts.map(|count| count.max(1)).sum()).max().unwrap_or(0);
    let by_node = match options.view {
        View::Auto => dots <= READABLE_DOTS && plan.seats.len() <= READABLE_SEATS,
        View::Nodes if dots > MOST_DOTS => {
            let problem = format!("nodes would draw {dots} dots, and the limit is {MOST_DOTS}");
            return Err(Error::argument("view", problem));
        }
        view => view == View::Nodes,
    };

    let below = if by_node { 50.0 } else { 50.0 + bubbles::HISTOGRAM_HEIGHT };
    let size = [PANEL * plan.sides.len() as f64, PANEL_TOP + PANEL + below];
    let mut scene = Scene::new(size, title, detail);
    for (index, (side, counts)) in plan.sides.iter().zip(counts()).enumerate() {
        let mut heading = format!(
            "{}{}, {}",
            if side.is_truth() {
                "Truth: "
            } else if plan.has_truth() {
                "Found: "
            } else {
                ""
            },
            counted(side.cover.community_count(), "community", "communities"),
            counted(
                counts.clone().filter(|&count| count > 1).count(),
                "node overlaps",
                "nodes overlap"
            ),
        );
        if let left_out @ 1.. = counts.filter(|&count| count == 0).count() {
            heading += &format!(", {} in none", grouped(left_out));
        }
        scene.text([plan.centre(index)[0], PANEL_TOP - 10.0], 20.0, Anchor::Middle, INK, heading);
    }
    match by_node {
        true => ring::draw(&mut scene, plan, options, run)?,
        false => bubbles::draw(&mut scene, plan, run)?,
    }
    Ok(scene)
}
