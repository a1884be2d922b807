//! Communities as an attribute of GraphML's nodes.

use super::rows::CoverRows;
use crate::Result;
use crate::graph::Names;
use crate::io::read::bytes::stream::Stream;
use crate::io::read::graphs::graphml::{Element, Kind, walk};
use crate::io::read::options::LabelReadOptions;
use crate::io::read::table::words;

/// Reads the communities of each node from one of its attributes.
pub(crate) fn read(
    stream: &mut Stream,
    file: &mut CoverRows,
    graph: Option<&Names>,
    options: &LabelReadOptions,
) -> Result<()> {
    let place = stream.place;
    let mut found = false;
    walk(stream, |element| {
        let Element { kind, line, data, .. } = element;
        if *kind != Kind::Node || element.is_group() {
            return Ok(());
        }
        // The graph's nodes go by their names or their ids, as the file that it came from had it.
        let is_known = |name: &&str| graph.is_some_and(|graph| graph.find(name).is_some());
        let own = || element.name().filter(is_known).or(element.tag.get("id"));
        let id = options.node_column.as_deref().map_or_else(own, |name| data.get(name));
        file.push(id.ok_or_else(|| place.at(*line, "the node has no id"))?, 1.0)?;
        let own = data.get("communities").zip(data.get("strengths"));
        let usual =
            || data.iter().find(|(name, _)| words::label_rank(name) == Some(0)).map(|pair| pair.1);
        let labels = options.label_column.as_deref().map_or_else(usual, |name| data.get(name));
        found |= labels.is_some();
        if let (Some((communities, strengths)), None) = (own, &options.label_column) {
            let mut strengths = strengths.split_whitespace().map(|strength| strength.parse().ok());
            for community in communities.split_whitespace() {
                let strength =
                    strengths.next().flatten().filter(|&value| value > 0.0 && value <= 1.0);
                let problem = || place.at(*line, "a community has no strength from 0 to 1");
                file.push(community, strength.ok_or_else(problem)?)?;
            }
        } else {
            file.push_labels(labels.unwrap_or_default().trim(), 1.0)?;
        }
        file.end_row(*line);
        Ok(())
    })?;
    if found || file.lines.is_empty() {
        return file.settle_commas(false);
    }
    let option = place.option("label_column");
    Err(place.whole(message!(
        "no_labels",
        "no node has a community; ",
        option,
        " names the attribute that holds it"
    )))
}
