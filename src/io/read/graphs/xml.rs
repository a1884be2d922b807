//! XML as a stream of tags and text. No entity is expanded but XML's own, and nothing that the file
//! refers to is opened.

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::declared::Attributes;
use crate::Result;
use crate::io::read::bytes::stream::{Stream, Unlined, shown};
use crate::io::read::limits::MAX_NESTING;

pub(super) enum Item<'a> {
    Open(&'a BytesStart<'a>),
    Text(&'a str),
    Close,
}

/// The name of the first element, if it lies within `start`.
pub(super) fn root(start: &str) -> Option<String> {
    let mut reader = Reader::from_str(start);
    loop {
        match reader.read_event().ok()? {
            Event::Start(tag) | Event::Empty(tag) => {
                return Some(tag.local_name().as_ref().to_owned());
            }
            Event::Eof => return None,
            _ => {}
        }
    }
}

/// Visits each item with its line. Tags are balanced, and at most [`MAX_NESTING`] are open.
pub(super) fn walk(
    stream: &mut Stream,
    mut visit: impl FnMut(u64, Item) -> Result<()>,
) -> Result<()> {
    let place = stream.place;
    let mut reader = Reader::from_reader(Unlined::new(stream));
    reader.config_mut().expand_empty_elements = true;
    let (mut buffer, mut depth) = (Vec::new(), 0);
    loop {
        buffer.clear();
        reader.get_mut().end_item();
        let line = reader.get_ref().line();
        match reader.read_event_into(&mut buffer).map_err(|error| reader.get_mut().blame(error))? {
            Event::Start(_) if depth == MAX_NESTING => {
                let problem = format!("elements are nested deeper than the limit of {MAX_NESTING}");
                return Err(place.limit(line, problem));
            }
            Event::Start(tag) => {
                depth += 1;
                visit(line, Item::Open(&tag))?;
            }
            Event::End(_) => {
                depth =
                    depth.checked_sub(1).ok_or_else(|| place.at(line, "a tag closes nothing"))?;
                visit(line, Item::Close)?;
            }
            Event::Text(text) => visit(line, Item::Text(&text))?,
            Event::CData(text) => visit(line, Item::Text(&text))?,
            Event::GeneralRef(name) => {
                let entity = format!("&{};", &*name);
                let text = quick_xml::escape::unescape(&entity).map_err(|_| {
                    place.at(line, format!("the entity {} is not one of XML's own", shown(&name)))
                })?;
                visit(line, Item::Text(&text))?;
            }
            Event::Eof if depth > 0 => {
                return Err(place.at(line, "the file ends inside an element"));
            }
            Event::Eof => return Ok(()),
            Event::Empty(_)
            | Event::Comment(_)
            | Event::Decl(_)
            | Event::PI(_)
            | Event::DocType(_) => {}
        }
    }
}

/// Replaces `attributes` by those of `tag`.
pub(super) fn read_attributes(tag: &BytesStart, attributes: &mut Attributes) -> Result<(), String> {
    attributes.clear();
    // The parser's own search for repeated attributes would hold an unbounded list.
    for attribute in tag.attributes().with_checks(false) {
        let attribute = attribute.map_err(|error| error.to_string())?;
        let value = attribute.normalized_value(XmlVersion::Implicit1_0);
        attributes.push(attribute.key.as_ref(), &value.map_err(|error| error.to_string())?);
    }
    Ok(())
}
