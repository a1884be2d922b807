//! The view of a hierarchy: a flow from its coarsest level to its finest.

use super::flow::{self, Flow, Stage};
use super::options::PlotOptions;
use super::scene::{Scene, Target};
use crate::{Cover, Result, Run};

/// `levels` are finest first unless the options say otherwise, and `name` takes a level and a community.
pub(super) fn draw(
    levels: &[&Cover],
    name: &dyn Fn(usize, usize) -> String,
    words: (&str, &str),
    options: &PlotOptions,
    run: &Run,
) -> Result<Scene> {
    let level = |column: usize| if options.top_first { column } else { levels.len() - 1 - column };
    let stage = |level| Stage {
        heading: format!("level {level}"),
        cover: levels[level],
        nodes_before: None,
    };
    let flow = Flow {
        stages: (0..levels.len()).map(level).map(stage).collect(),
        name: &|column, community| name(level(column), community),
        target: &|column, community| Target::Community(level(column), community),
        colour: None,
        band: "members shared with the coarser level",
        has_merges: false,
    };
    flow::draw(&flow, words, options, run)
}
