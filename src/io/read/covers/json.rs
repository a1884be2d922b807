//! Covers in JSON: what `detect` writes, or just its list of lists. In CDlib's edge clusterings,
//! each member is a list of two nodes.

use std::fmt;
use std::io::BufReader;

use serde_core::de::{self, DeserializeSeed, IgnoredAny, MapAccess, SeqAccess, Visitor};

use super::levels::Listed;
use super::rows::CoverRows;
use crate::community::{MAX_NUMBER, NUMBER, ORIGIN};
use crate::graph::Csr;
use crate::io::read::bytes::stream::{Stream, Unlined};
use crate::{Error, Result, memory};

/// Whether a text starts as such JSON does, and not with an id like `[a]` or `{a}`.
pub(crate) fn starts(text: &str) -> bool {
    let mut marks = text.chars().filter(|c| !c.is_whitespace());
    match [marks.next(), marks.next(), marks.next()] {
        [Some('{'), Some('"'), _] | [Some('['), Some(']'), None] => true,
        [Some('['), Some('['), Some(first)] => matches!(first, '"' | '-' | '[' | ']' | '0'..='9'),
        _ => false,
    }
}

pub(crate) fn read(stream: &mut Stream, file: &mut CoverRows) -> Result<()> {
    let place = file.place;
    // The parser keeps nothing but the string that it is in, and never says when that ends.
    stream.max_line = usize::MAX;
    let mut bytes = Unlined::new(stream);
    let (strengths, level_strengths, labels) = Default::default();
    let mut state =
        State { file, strengths, level_strengths, labels, has_edges: false, failure: None };
    let mut parser = serde_json::Deserializer::from_reader(BufReader::new(&mut bytes));
    let outcome =
        Part(&mut state, Role::Whole).deserialize(&mut parser).and_then(|()| parser.end());
    if let Err(error) = outcome {
        return Err(state.failure.unwrap_or_else(|| match error.is_io() {
            true => bytes.blame(error),
            false => place.at(error.line() as u64, error),
        }));
    }
    let State { file, strengths, level_strengths, labels, has_edges, .. } = state;
    if has_edges {
        file.note(super::edges::note());
    }
    for (row, label) in labels.iter().enumerate() {
        let number = file.numbers.get(row).and_then(|it| it.as_u64()).unwrap_or(row as u64);
        file.add_text_label(number as u32, label);
    }
    if !strengths.is_empty() && strengths.len() != file.rows.indices.len() {
        return Err(place.whole("there is not one of \"strengths\" for each member"));
    }
    file.rows.weights = unless_all_one(strengths);
    if level_strengths.iter().map(Vec::len).eq(file.levels.iter().map(|it| it.indices.len())) {
        for (level, strengths) in file.levels.iter_mut().zip(level_strengths) {
            level.weights = unless_all_one(strengths);
        }
    } else if !file.levels.is_empty() {
        file.note(message!(
            "level_strengths_ignored",
            "there is not one of \"level_strengths\" for each member of \"levels\", so the levels \
             were read without strengths"
        ));
    }
    Ok(())
}

fn unless_all_one(strengths: Vec<f64>) -> Option<Vec<f64>> {
    strengths.iter().any(|&strength| strength != 1.0).then_some(strengths)
}

struct State<'f, 'a> {
    file: &'f mut CoverRows<'a>,
    strengths: Vec<f64>,
    level_strengths: Vec<Vec<f64>>,
    has_edges: bool,
    labels: Vec<String>,
    failure: Option<Error>,
}

/// What a value is in the document.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    Whole,
    Communities,
    Community,
    Member,
    /// One end of a member that is an edge.
    End,
    AllStrengths,
    Strengths,
    Strength,
    Unassigned,
    Outsider,
    Levels,
    Level,
    LevelCommunity,
    LevelMember,
    /// The strengths of all levels.
    StrengthsByLevel,
    /// Those of one level, which are laid out as `AllStrengths` are.
    LevelStrengths,
    Branches,
    Branch,
    BranchMembers,
    BranchMember,
    Labels,
    Label,
}

impl Role {
    fn is_id(self) -> bool {
        matches!(
            self,
            Self::Member | Self::End | Self::Outsider | Self::LevelMember | Self::BranchMember
        )
    }
}

impl State<'_, '_> {
    /// One branch of a tree. Its level and its parent follow from the members.
    fn read_branch<'de, A: MapAccess<'de>>(&mut self, mut map: A) -> Result<(), A::Error> {
        let (mut number, mut label) = (None, String::new());
        while let Some(key) = map.next_key::<String>()? {
            match key.as_str() {
                "members" => map.next_value_seed(Part(self, Role::BranchMembers))?,
                "label" => label = map.next_value::<String>()?.replace('\0', ""),
                NUMBER => number = Some(map.next_value::<u32>()?).filter(|&it| it <= MAX_NUMBER),
                _ => map.next_value::<IgnoredAny>().map(drop)?,
            }
        }
        let number = number.ok_or_else(|| de::Error::missing_field(NUMBER))?;
        self.file.add_text_label(number, &label);
        let listed = self.file.listed.get_or_insert_with(Listed::new);
        listed.members.end_row();
        memory::push(&mut listed.keys, (0, number));
        Ok(())
    }
}

struct Part<'s, 'f, 'a>(&'s mut State<'f, 'a>, Role);

impl<'de> DeserializeSeed<'de> for Part<'_, '_, '_> {
    type Value = ();

    fn deserialize<D: de::Deserializer<'de>>(self, parser: D) -> Result<(), D::Error> {
        parser.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Part<'_, '_, '_> {
    type Value = ();

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(match self.1 {
            role if role.is_id() => "a node id",
            Role::Branch => "an object with a number and members",
            Role::Label => "a text label",
            Role::Strength => "a strength above 0 and at most 1",
            _ => "a list",
        })
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<(), A::Error> {
        if self.1 == Role::Branch {
            return self.0.read_branch(map);
        } else if self.1 != Role::Whole {
            return Err(de::Error::invalid_type(de::Unexpected::Map, &self));
        }
        let (mut found, mut is_hierarchy) = (false, false);
        while let Some(key) = map.next_key::<String>()? {
            found |= key == "communities";
            is_hierarchy |= key == "level_strengths";
            match key.as_str() {
                "levels" if is_hierarchy => map.next_value_seed(Part(self.0, Role::Levels))?,
                "level_strengths" => map.next_value_seed(Part(self.0, Role::StrengthsByLevel))?,
                "communities" => map.next_value_seed(Part(self.0, Role::Communities))?,
                "branches" => map.next_value_seed(Part(self.0, Role::Branches))?,
                "text_labels" => map.next_value_seed(Part(self.0, Role::Labels))?,
                "strengths" => map.next_value_seed(Part(self.0, Role::AllStrengths))?,
                "unassigned" => map.next_value_seed(Part(self.0, Role::Unassigned))?,
                NUMBER => self.0.file.numbers = map.next_value()?,
                ORIGIN => self.0.file.origin = map.next_value()?,
                "cohesiveness" => self.0.file.cohesiveness = map.next_value()?,
                "figures" => self.0.file.figures = map.next_value()?,
                _ => map.next_value::<IgnoredAny>().map(drop)?,
            }
        }
        found.then_some(()).ok_or_else(|| de::Error::missing_field("communities"))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<(), A::Error> {
        let inner = match self.1 {
            Role::Whole | Role::Communities => Role::Community,
            Role::Community => Role::Member,
            Role::Member => Role::End,
            Role::AllStrengths => Role::Strengths,
            Role::Strengths => Role::Strength,
            Role::Unassigned => Role::Outsider,
            Role::Branches => Role::Branch,
            Role::BranchMembers => Role::BranchMember,
            Role::Labels => Role::Label,
            Role::Levels => Role::Level,
            Role::Level => {
                memory::push(&mut self.0.file.levels, Csr::with_capacity(0, 0));
                Role::LevelCommunity
            }
            Role::LevelCommunity => Role::LevelMember,
            Role::StrengthsByLevel => Role::LevelStrengths,
            Role::LevelStrengths => Role::Strengths,
            _ => return Err(de::Error::invalid_type(de::Unexpected::Seq, &self)),
        };
        let (mut count, earlier) = (0, self.0.strengths.len());
        while items.next_element_seed(Part(self.0, inner))?.is_some() {
            count += 1;
        }
        match (self.1, self.0.file.levels.last_mut()) {
            (Role::Member, _) if count == 2 => self.0.has_edges = true,
            (Role::Member, _) => {
                return Err(de::Error::invalid_length(count, &"a node id, or an edge of two"));
            }
            (Role::Community, _) => self.0.file.end_row(1),
            (Role::LevelCommunity, Some(level)) => level.end_row(),
            (Role::LevelStrengths, _) => {
                let own = memory::collect(self.0.strengths.drain(earlier..));
                memory::push(&mut self.0.level_strengths, own);
            }
            _ => {}
        }
        Ok(())
    }

    fn visit_str<E: de::Error>(self, id: &str) -> Result<(), E> {
        if self.1 == Role::Label && !id.contains('\0') {
            memory::push(&mut self.0.labels, memory::text(id));
            return Ok(());
        } else if !self.1.is_id() || id.contains('\0') {
            return Err(E::invalid_type(de::Unexpected::Other("this text"), &self));
        }
        let Part(State { file, failure, .. }, role) = self;
        match file.words.code(id) {
            Ok(code) if matches!(role, Role::Member | Role::End) => file.rows.push(code, 1.0),
            Ok(code) if role == Role::LevelMember => {
                file.levels.last_mut().into_iter().for_each(|level| level.push(code, 1.0));
            }
            Ok(code) if role == Role::BranchMember => {
                file.listed.get_or_insert_with(Listed::new).members.push(code, 1.0);
            }
            Ok(code) => memory::push(&mut file.unassigned, code),
            Err(error) => return Err(E::custom(failure.insert(error))),
        }
        Ok(())
    }

    fn visit_u64<E: de::Error>(self, value: u64) -> Result<(), E> {
        match self.1 {
            role if role.is_id() => self.visit_str(itoa::Buffer::new().format(value)),
            _ => self.visit_f64(value as f64),
        }
    }

    fn visit_i64<E: de::Error>(self, value: i64) -> Result<(), E> {
        self.visit_str(itoa::Buffer::new().format(value))
    }

    fn visit_f64<E: de::Error>(self, value: f64) -> Result<(), E> {
        if !(self.1 == Role::Strength && value > 0.0 && value <= 1.0) {
            return Err(E::invalid_value(de::Unexpected::Float(value), &self));
        }
        memory::push(&mut self.0.strengths, value);
        Ok(())
    }
}
