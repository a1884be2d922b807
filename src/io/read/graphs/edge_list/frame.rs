//! The columns of a data frame, chosen as those of a file are.

use super::sample::Sample;
use super::weight::WeightSource;
use crate::io::read::bytes::source::Source;
use crate::io::read::bytes::stream::Place;
use crate::io::read::options::ReadOptions;
use crate::io::read::table::head::{MAX_ROWS, Row};
use crate::message::texts;
use crate::{Error, Message, Result, memory};

/// The columns that hold the edges of a table, counted from 0.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct EdgeColumns {
    /// That of each edge's first node.
    pub source: usize,
    /// That of its second node.
    pub target: usize,
    /// That of its weight, if the edges have any.
    pub weight: Option<usize>,
    /// That of its layer, if an option names one.
    pub layer: Option<usize>,
    /// What was guessed, or left aside.
    pub notes: Vec<String>,
    /// The same notes as data.
    pub messages: Vec<Message>,
}

// No message holds a NaN.
impl Eq for EdgeColumns {}

/// Chooses among `width` columns by the rule for files, or refuses as it would a file.
///
/// `names` has one for each column, or none. `cells` holds the first rows, one after another, with
/// an empty text for a missing value; 200 rows are enough. Only the options for columns and
/// for the kind of graph count.
pub fn choose_columns(
    width: usize,
    names: &[&str],
    cells: &[&str],
    options: &ReadOptions,
) -> Result<EdgeColumns> {
    explain_columns(width, names, cells, options).map_err(Error::plain)
}

/// [`choose_columns`], with its error as data.
pub(crate) fn explain_columns(
    width: usize,
    names: &[&str],
    cells: &[&str],
    options: &ReadOptions,
) -> Result<EdgeColumns> {
    let source = Source::bytes("the table", []);
    let place = Place::of_graph(&source);
    if width < 2 {
        return Err(place.whole(format!("edges need two columns, but there are {width}")));
    } else if !names.is_empty() && names.len() != width {
        return Err(Error::argument("names", "must have one for each column"));
    } else if !cells.len().is_multiple_of(width) {
        return Err(Error::argument("cells", "must hold whole rows"));
    }
    let owned =
        |texts: &[&str]| memory::collect(texts.iter().map(|text| memory::text(text.trim())));
    let rows =
        cells.chunks(width).take(MAX_ROWS).map(|row| Row { line: 0, width, fields: owned(row) });
    let (names, rows) = (owned(names), memory::collect(rows));
    let mut sample = Sample::new(place, &names, &rows);
    let ([source, target], weight, layer) = sample.choose_with_layer(options)?;
    let weight = match weight {
        WeightSource::Column(column) => Some(column),
        WeightSource::Optional => (width > 2).then_some(2),
        WeightSource::None | WeightSource::Attribute(_) => None,
    };
    if let Some(column) =
        [source, target].into_iter().chain(weight).chain(layer).find(|&at| at >= width)
    {
        return Err(place.whole(format!("there is no column {}, as it has {width}", column + 1)));
    }
    Ok(EdgeColumns {
        source,
        target,
        weight,
        layer,
        notes: texts(&sample.notes),
        messages: sample.notes,
    })
}
