//! Telling the format of a graph file: by its signature, then its extension, then its rows.

use super::matrix::Shape;
use super::{adjacency, metis, signature};
use crate::Result;
use crate::io::read::bytes::stream::Stream;
use crate::io::read::options::{InputFormat, ReadOptions};
use crate::io::read::table::head::Head;

/// A format, with what was learnt of the file in telling it.
pub(crate) enum Format {
    EdgeList(Head),
    Matrix(Head, Shape),
    Other(InputFormat),
}

impl Format {
    pub(crate) fn of(stream: &mut Stream, options: &ReadOptions) -> Result<Self> {
        use InputFormat::{Auto, EdgeList, Matrix};
        let format = match options.input_format {
            Auto if stream.is_cells() => Auto,
            Auto => signature::announced(stream)?,
            format => format,
        };
        if !matches!(format, Auto | EdgeList | Matrix) {
            return Ok(Self::Other(format));
        }
        // The rest differ only in the shape of their rows.
        let head = Head::read(stream, &options.text)?;
        let open = format == Auto && !options.names_columns();
        if open && !stream.is_cells() {
            let extension = &stream.packing.extension;
            if let Some(format) = adjacency::fitting(stream.start(), &head, extension) {
                return Ok(Self::Other(format));
            } else if metis::fits(&head, extension) {
                return Ok(Self::Other(InputFormat::Metis));
            }
        }
        if (open || format == Matrix)
            && let Some(shape) = Shape::of(&head, options, stream.place)?
        {
            return Ok(Self::Matrix(head, shape));
        }
        Ok(Self::EdgeList(head))
    }
}
