//! The picture of a cover, beside the truth if there is one.

use super::plan::{PANEL, PANEL_TOP, Plan};
use super::scene::{Anchor, INK, Scene, counted, grouped};
use super::{Picture, bubbles, ring};
use crate::evaluate::{CompareOptions, Omega, compare};
use crate::{Cover, Error, Graph, Result, Run};

/// Past this many dots or communities in a panel, single nodes cannot be told apart.
const READABLE_DOTS: usize = 2500;
const READABLE_SEATS: usize = 150;

/// Past this many, no viewer would open the file.
const MOST_DOTS: usize = 200_000;

choice! {
    /// What a picture draws one mark for.
    pub enum View {
        /// Nodes while they can be told apart, else communities.
        Auto = "auto",
        /// Each membership of each node.
        Nodes = "nodes",
        /// Each of the largest communities, above a histogram of them all.
        Communities = "communities",
    }
}

/// Options of [`plot`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct PlotOptions {
    /// What to draw one mark for.
    pub view: View,
    /// Stands in the title, before the NMI.
    pub title: Option<String>,
}

/// Draws `found`, beside `truth` if there is one. Both are covers of the nodes of `graph`.
pub fn plot(
    graph: &Graph,
    found: &Cover,
    truth: Option<&Cover>,
    options: &PlotOptions,
    run: &Run,
) -> Result<Picture> {
    found.check_nodes("found", graph.node_count())?;
    let mut detail = format!(
        "{}, {}",
        counted(graph.node_count(), "node", "nodes"),
        counted(graph.edge_count(), "edge", "edges")
    );
    let mut title = options.title.clone();
    if let Some(truth) = truth {
        let scores = compare(
            found,
            truth,
            &CompareOptions { omega: Omega::Never, ..Default::default() },
            run,
        )?;
        let [nmi, precision, recall, f_score] = ["nmi_max", "precision", "recall", "f_score"]
            .map(|name| scores.get(name).unwrap_or(0.0));
        title = Some(format!("{}NMI {nmi:.3}", title.map_or(String::new(), |title| title + ": ")));
        detail += &format!(
            "; overlapping nodes found with precision {precision:.3}, recall {recall:.3}, \
             F-score {f_score:.3}"
        );
    }

    run.stage("drawing", 0)?;
    let plan = Plan::new(graph, found, truth, run)?;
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
    let mut scene = Scene::new(size, title.unwrap_or_else(|| "Communities".into()), detail);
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
    let draw = if by_node { ring::draw } else { bubbles::draw };
    draw(&mut scene, &plan, run)?;
    Ok(Picture(scene))
}
