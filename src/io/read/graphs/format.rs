//! Telling the format of a graph file: by its signature, then its extension, then its rows.

use super::matrix_shape::Shape;
use super::{adjacency, metis, multiline, signature};
use crate::io::read::bytes::stream::Stream;
use crate::io::read::options::{InputFormat, ReadOptions};
use crate::io::read::table::head::Head;
use crate::message::option;
use crate::{Error, Result};

/// A format, with what was learnt of the file in telling it.
pub(crate) enum Format {
    EdgeList(Head),
    Matrix(Head, Shape),
    Other(InputFormat),
}

impl Format {
    pub(crate) fn of(stream: &mut Stream, options: &ReadOptions) -> Result<Self> {
        use InputFormat::{Auto, EdgeList, Matrix};
        if options.points.is_some() {
            return Err(Error::argument("points", "has no use here, where edges are needed"));
        }
        let format = match options.input_format {
            Auto if stream.is_cells() => Auto,
            Auto => signature::announced(stream)?,
            format => format,
        };
        if stream.is_cells()
            && !matches!(format, Auto | EdgeList | Matrix | InputFormat::AdjacencyList)
        {
            let problem = message!(
                "not_a_text",
                "the file is a table, but ",
                option("input_format"),
                " names a format of text"
            );
            return Err(stream.place.whole(problem));
        } else if !matches!(format, Auto | EdgeList | Matrix) {
            return Ok(Self::Other(format));
        }
        // The rest differ only in the shape of their rows.
        let mut head = Head::read(stream, &options.text)?;
        let open = format == Auto && !options.names_columns();
        if open && !stream.is_cells() {
            let extension = &stream.packing.extension;
            if let Some(format) = adjacency::fitting(stream.start(), &head, extension) {
                return Ok(Self::Other(format));
            } else if multiline::fits(stream.start()) {
                return Ok(Self::Other(InputFormat::AdjacencyList));
            } else if metis::fits(&head, extension) {
                return Ok(Self::Other(InputFormat::Metis));
            }
        }
        if (open || format == Matrix)
            && let Some(shape) = Shape::of(&head, options, stream.place)?
        {
            return Ok(Self::Matrix(head, shape));
        }
        head.split_header();
        Ok(Self::EdgeList(head))
    }
}
