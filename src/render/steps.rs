//! The picture of communities over time: a flow from each step to the next.

use super::flow::{self, Flow, Stage};
use super::options::PlotOptions;
use super::scene::{Target, counted};
use super::{Picture, colours};
use crate::graph::Names;
use crate::{Detection, Result, Run, memory, sort};

/// More steps than this are thinned out, or their columns would touch.
const MOST_STEPS: usize = 52;

/// In pixels: the room that a step wants, and the least and most for all.
const STEP_WIDTH: usize = 130;
const WIDTHS: (usize, usize) = (1000, 5000);

/// Past this many numbers, colours repeat.
const MOST_COLOURS: usize = 4096;

/// Each of `steps`, of which there is one at least, has a name, the ids of its nodes and a result.
pub(crate) fn plot_steps(
    steps: &[(&str, &Names, &Detection)],
    options: &PlotOptions,
    run: &Run,
) -> Result<Picture> {
    options.validate()?;
    let count = steps.len().min(MOST_STEPS);
    let shown: Vec<_> =
        (0..count).map(|at| steps[at * (steps.len() - 1) / (count - 1).max(1)]).collect();
    let numbers: Vec<_> = shown.iter().map(|step| step.2.numbers()).collect();
    let mut distinct = memory::collect(numbers.iter().flatten().copied());
    sort::all(&mut distinct);
    distinct.dedup();
    let palette = colours::in_order(distinct.len().min(MOST_COLOURS), &options.palette()?);
    let stage = |column: usize| {
        let (name, names, found) = shown[column];
        let nodes_before = column.checked_sub(1).map(|before| names.nodes_in(shown[before].1));
        Stage { heading: name.to_owned(), cover: &found.cover, nodes_before }
    };
    let flow = Flow {
        stages: (0..count).map(stage).collect(),
        name: &|column, community| numbers[column][community].to_string(),
        target: &|_, _| Target::Nothing,
        colour: Some(&|column, community| {
            palette[distinct.partition_point(|&n| n < numbers[column][community]) % palette.len()]
        }),
        band: "members shared with the step before",
        has_merges: true,
    };

    let mut options = PlotOptions { names: Vec::new(), ..options.clone() };
    if options.width == 0 && options.height == 0 && STEP_WIDTH * count > WIDTHS.0 {
        (options.width, options.height) = ((STEP_WIDTH * count).min(WIDTHS.1), WIDTHS.0);
    }
    let title = options.title.as_deref().unwrap_or("Communities over time");
    let (all, communities) = (counted(steps.len(), "step", "steps"), distinct.len());
    let detail = format!("{all}, {}", counted(communities, "community", "communities"));
    let mut scene = flow::draw(&flow, (title, &detail), &options, run)?;
    scene.output = options.output_size(scene.size);
    let mut picture = Picture::plain(scene);
    if count < steps.len() {
        picture.warnings.push(message!(
            "steps_left_out",
            "the picture shows {count} of the {all}, evenly spaced"
        ));
    }
    Ok(picture)
}
