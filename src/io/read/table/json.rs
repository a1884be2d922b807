//! JSON as a stream of values, each with the keys that lead to it.

use std::cell::Cell;
use std::fmt;
use std::io::{self, BufReader, Read};

use serde_core::de::{self, DeserializeSeed, MapAccess, SeqAccess, Visitor};

use crate::io::read::bytes::stream::{Stream, Unlined};
use crate::{Error, Result, memory};

/// Stands in a path for any item of a list.
pub(crate) const ITEM: &str = "\0";

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Event<'t> {
    /// A string, a number or a truth value, as text.
    Value(&'t str),
    Null,
    /// The end of an object.
    Object,
    /// The end of a list.
    List,
}

/// Whether a text starts as an object does, or a list of them.
pub(crate) fn starts_with_object(text: &str) -> bool {
    let mut marks = text.chars().filter(|c| !c.is_whitespace());
    matches!(
        [marks.next(), marks.next(), marks.next()],
        [Some('{'), Some('"'), _]
            | [Some('['), Some('{'), Some('"')]
            | [Some('{'), Some('}'), None]
    )
}

/// Whether a text is JSON Lines: its first line is a whole object or list, and another follows.
pub(crate) fn is_lines(text: &str, extension: &str) -> bool {
    let mut lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
    let Some(first) = lines.next().filter(|line| line.starts_with(['{', '['])) else {
        return false;
    };
    lines
        .next()
        .map_or(matches!(extension, "jsonl" | "ndjson") && !first.contains("\"nodes\""), |next| {
            next.starts_with(&first[..1])
        })
        && serde_json::from_str::<de::IgnoredAny>(first).is_ok()
}

/// Visits every value with its line and its path. JSON Lines are the items of a list. The parser
/// refuses more than 128 levels.
pub(crate) fn walk(
    stream: &mut Stream,
    mut visit: impl FnMut(u64, &[String], Event) -> Result<()>,
) -> Result<()> {
    let (place, line, fresh) = (stream.place, Cell::new(1), Cell::new(false));
    let is_lines = is_lines(stream.start(), &stream.packing.extension);
    let mut bytes = Unlined::new(stream);
    let reader = Lines(BufReader::new(Items(&mut bytes, &fresh)), &line);
    let mut report = |path: &[String], event: Event| {
        fresh.set(true);
        visit(line.get(), path, event)
    };
    let mut walker = Walker { path: Vec::new(), visit: &mut report, failure: None };
    let mut parser = serde_json::Deserializer::from_reader(reader);
    walker.path.extend(is_lines.then(|| ITEM.to_owned()));
    let outcome = loop {
        // `end` takes only white space, so the parser can go on with the value that it finds.
        match (&mut walker).deserialize(&mut parser).map(|()| parser.end()) {
            Ok(Err(error)) if is_lines && error.is_syntax() => {}
            Ok(outcome) => break outcome,
            Err(error) => break Err(error),
        }
    };
    outcome.map_err(|error| match walker.failure {
        Some(failure) => failure,
        None if error.is_io() => bytes.blame(error),
        None => place.at(error.line() as u64, error),
    })
}

/// Holds each value to the limit on items. The cell says that one has ended.
struct Items<'r, 's, 'a>(&'r mut Unlined<'s, 'a>, &'r Cell<bool>);

impl Read for Items<'_, '_, '_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.1.take() {
            self.0.end_item();
        }
        self.0.read(buffer)
    }
}

/// Counts the lines that the parser has taken, which it tells only in an error.
struct Lines<'c, R>(R, &'c Cell<u64>);

impl<R: Read> Read for Lines<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.0.read(buffer)?;
        self.1.update(|line| line + buffer[..count].iter().filter(|&&b| b == b'\n').count() as u64);
        Ok(count)
    }
}

type Visit<'v> = &'v mut dyn FnMut(&[String], Event) -> Result<()>;

struct Walker<'v> {
    path: Vec<String>,
    visit: Visit<'v>,
    failure: Option<Error>,
}

impl Walker<'_> {
    fn report<E: de::Error>(&mut self, event: Event) -> Result<(), E> {
        (self.visit)(&self.path, event).map_err(|error| E::custom(self.failure.insert(error)))
    }
}

fn without_nul<E: de::Error>(text: &str) -> Result<&str, E> {
    if text.contains('\0') { Err(E::custom("a string holds a NUL")) } else { Ok(text) }
}

impl<'de> DeserializeSeed<'de> for &mut Walker<'_> {
    type Value = ();

    fn deserialize<D: de::Deserializer<'de>>(self, parser: D) -> Result<(), D::Error> {
        parser.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for &mut Walker<'_> {
    type Value = ();

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("any value")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<(), A::Error> {
        while let Some(key) = map.next_key::<String>()? {
            without_nul::<A::Error>(&key)?;
            memory::push(&mut self.path, key);
            map.next_value_seed(&mut *self)?;
            self.path.pop();
        }
        self.report(Event::Object)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<(), A::Error> {
        self.path.push(ITEM.to_owned());
        while items.next_element_seed(&mut *self)?.is_some() {}
        self.path.pop();
        self.report(Event::List)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<(), E> {
        self.report(Event::Value(without_nul::<E>(text)?))
    }

    fn visit_bool<E: de::Error>(self, value: bool) -> Result<(), E> {
        self.visit_str(if value { "true" } else { "false" })
    }

    fn visit_u64<E: de::Error>(self, value: u64) -> Result<(), E> {
        self.visit_str(itoa::Buffer::new().format(value))
    }

    fn visit_i64<E: de::Error>(self, value: i64) -> Result<(), E> {
        self.visit_str(itoa::Buffer::new().format(value))
    }

    fn visit_f64<E: de::Error>(self, value: f64) -> Result<(), E> {
        self.visit_str(&format!("{value:?}"))
    }

    fn visit_unit<E: de::Error>(self) -> Result<(), E> {
        self.report(Event::Null)
    }
}
