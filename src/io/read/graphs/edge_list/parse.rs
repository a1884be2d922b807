//! Edge lists, parsed a block of lines at a time on several threads.

use std::borrow::Cow;
use std::sync::Mutex;

use super::columns::Columns;
use super::weight::WeightSource;
use crate::graph::{EdgeList, Names, NodeId, check_edge_count};
use crate::io::read::bytes::stream::{Block, Place, Stream, shown};
use crate::io::read::graphs::layers::{self, Layers};
use crate::io::read::graphs::parsed::Mutual;
use crate::io::read::options::Decimal;
use crate::io::read::table::clean_row::clean_row;
use crate::io::read::table::head::split;
use crate::io::read::table::ids::{CODED, Ids, classify};
use crate::io::read::table::number::{Weights, is_number};
use crate::io::read::table::rows::{Dialect, Rows, trimmed};
use crate::message::option;
use crate::run::lock;
use crate::{Error, Message, Result, memory};

/// One thread at a time reads the stream, and it cannot feed more parsers than this.
const MAX_PARSERS: usize = 8;

/// The most rows that are made room for on the strength of a file's size.
const MAX_RESERVED_ROWS: usize = 1 << 26;

/// What the rows of a block, or of the file, came to. Ends are as [`CODED`] says.
#[derive(Default)]
pub(crate) struct Parsed {
    pub(crate) edges: EdgeList,
    /// The rows whose `Type` is `Undirected`.
    pub(crate) mutual: Mutual,
    pub(crate) says_directed: bool,
    /// Only the file's rows have them, and not yet those of a block.
    pub(crate) layers: Layers,
    /// Rows that have a weight, where rows need not have one.
    pub(crate) weighted: usize,
    pub(crate) negatives: usize,
    pub(crate) zeros: usize,
    /// Rows that were skipped for having a dash as an id.
    pub(crate) dashes: usize,
    /// Rows that were skipped for saying that there is no such edge.
    pub(crate) negated: usize,
    pub(crate) doubtful_comment: Option<u64>,
    /// How many comments have the form of a row, and the first few, each with its line and ids.
    pub(crate) commented: usize,
    pub(crate) commented_rows: Vec<(u64, [String; 2])>,
    /// Blocks arrive in any order. This is the line of the earliest that has rows, and its first row.
    pub(crate) first_block: Option<(u64, usize)>,
}

pub(crate) const MAX_COMMENTED_ROWS: usize = 32;

struct Gathered {
    rows: Parsed,
    ids: Ids,
    /// With the first line of its block: the earliest is reported, whatever the scheduling.
    failure: Option<(u64, Error)>,
}

/// Parses one in every `count` of the remaining blocks, from the one at `index`.
pub(crate) fn parse(
    stream: &mut Stream,
    dialect: Dialect,
    columns: &Columns,
    turns: (usize, usize),
) -> Result<(Parsed, Names)> {
    let (mut rows, ids) = parse_coded(stream, dialect, columns, turns)?;
    let names = ids.resolve(&mut rows.edges, stream.run)?;
    Ok((rows, names.typed_as_text(columns.has_text_ends)))
}

/// [`parse`], before the ids are put in order.
pub(crate) fn parse_coded(
    stream: &mut Stream,
    dialect: Dialect,
    columns: &Columns,
    (index, count): (usize, usize),
) -> Result<(Parsed, Ids)> {
    let (place, run, size) = (stream.place, stream.run, stream.size() as usize);
    let gathered = Mutex::new(Gathered { rows: Parsed::default(), ids: Ids::new(), failure: None });
    let feed = Mutex::new(Some((&mut *stream, index)));
    let next_block = || {
        let mut feed = lock(&feed);
        // Taken out for the time being, so that an error or the end leaves nothing to read.
        let Some((stream, skipped)) = feed.take() else { return Ok(None) };
        (0..skipped).try_for_each(|_| stream.block(|lines| dialect.whole_rows(lines)).map(drop))?;
        let block = stream.block(|lines| dialect.whole_rows(lines))?;
        *feed = block.is_some().then_some((stream, count - 1));
        Ok(block)
    };
    let work = || {
        let (mut line, mut rows) = (u64::MAX, Parsed::default());
        let outcome = memory::catch(|| {
            while let Some(block) = next_block()? {
                line = block.first_line();
                let (weights, pending, layers) = (columns.weights, Vec::new(), Vec::new());
                let mut parser =
                    Parser { place, columns, weights, rows: &mut rows, pending, layers };
                parser.parse(&block, dialect)?;
                let Parser { pending, layers, .. } = parser;
                let mut gathered = lock(&gathered);
                gathered.add(&mut rows, line, &pending, size / block.size().max(1))?;
                layers.iter().try_for_each(|layer| gathered.rows.layers.push(layer))?;
                line = u64::MAX;
            }
            Ok(())
        });
        if let Err(error) = outcome {
            *lock(&feed) = None;
            let failure = &mut lock(&gathered).failure;
            if failure.as_ref().is_none_or(|(earliest, _)| line < *earliest) {
                *failure = Some((line, error));
            }
        }
    };
    rayon::scope(|scope| {
        (1..run.threads().min(MAX_PARSERS)).for_each(|_| scope.spawn(|_| work()));
        work();
    });

    let Gathered { rows, ids, failure } = gathered.into_inner().unwrap_or_else(|e| e.into_inner());
    failure.map_or(Ok(()), |(_, error)| Err(error))?;
    Ok((rows, ids))
}

impl Gathered {
    /// Moves in the rows of the block at `line`. The file is about `blocks` times its size.
    fn add(
        &mut self,
        block: &mut Parsed,
        line: u64,
        pending: &[Pending],
        blocks: usize,
    ) -> Result<()> {
        let ends = block.edges.pairs.as_flattened_mut();
        let id = |item: usize| match &pending[item].1 {
            PendingId::Integer(id) => NodeId::Integer(*id),
            PendingId::Text(id) => NodeId::Text(id),
        };
        self.ids.code_all(pending.len(), id, |item, code| ends[pending[item].0] = CODED + code)?;
        let all = &mut self.rows;
        let (before, count) = (all.edges.pairs.len(), block.edges.pairs.len());
        check_edge_count(before + count)?;
        if before == 0 {
            let expected = count.saturating_mul(blocks + 1);
            all.edges = EdgeList::with_capacity(expected.min(MAX_RESERVED_ROWS));
        }
        all.edges.append(&block.edges);
        block
            .mutual
            .0
            .iter()
            .for_each(|rows| all.mutual.extend(before + rows.start..before + rows.end));
        all.says_directed |= block.says_directed;
        all.weighted += block.weighted;
        all.negatives += block.negatives;
        all.zeros += block.zeros;
        all.dashes += block.dashes;
        all.negated += block.negated;
        all.commented += block.commented;
        all.commented_rows.append(&mut block.commented_rows);
        all.commented_rows.sort_unstable();
        all.commented_rows.truncate(MAX_COMMENTED_ROWS);
        all.first_block =
            all.first_block.into_iter().chain((count > 0).then_some((line, before))).min();
        all.doubtful_comment = all.doubtful_comment.into_iter().chain(block.doubtful_comment).min();

        let mut pairs = std::mem::take(block).edges.pairs;
        pairs.clear();
        block.edges.pairs = pairs;
        Ok(())
    }
}

enum PendingId<'t> {
    Integer(i64),
    Text(Cow<'t, str>),
}

/// An end that waits for its code, after its position among the block's ends.
type Pending<'t> = (usize, PendingId<'t>);

struct Parser<'a, 't> {
    place: Place<'a>,
    columns: &'a Columns,
    weights: Weights,
    rows: &'a mut Parsed,
    pending: Vec<Pending<'t>>,
    layers: Vec<Cow<'t, str>>,
}

impl<'t> Parser<'_, 't> {
    fn parse(&mut self, block: &'t Block, dialect: Dialect) -> Result<()> {
        let (mut cursor, mut fields) = (Rows::of(block, dialect), Vec::new());
        let separators = match dialect.byte() {
            b' ' => [b' ', b'\t'],
            byte => [byte; 2],
        };
        let plain = self.columns.are_plain() && matches!(block, Block::Lines { .. });
        loop {
            if plain {
                self.clean_rows(&mut cursor, separators);
            }
            let start = cursor.at;
            let Some((line, outcome)) = cursor.next(&mut fields) else { break };
            outcome.map_err(|problem| self.place.at(line, problem))?;
            if fields.is_empty() {
                self.skipped(line, trimmed(&cursor.text[start..cursor.at]), dialect);
            } else if !self.columns.is_header_again(&fields) {
                self.row(&mut fields).map_err(|problem| self.place.at(line, problem))?;
            }
        }
        self.rows.negatives = self.weights.negatives;
        let weights = self.rows.edges.weights.iter().flatten();
        let dropped = self.weights.dropped();
        self.rows.zeros = weights.filter(|&&weight| weight == 0.0).count() - dropped;
        self.rows.doubtful_comment = cursor.doubtful_comment;
        Ok(())
    }

    /// Keeps count of the comments that would be edges if their mark were part of an id.
    #[cold]
    fn skipped(&mut self, line: u64, text: &str, dialect: Dialect) {
        let columns = self.columns;
        let is_attached = dialect.is_comment(text) && text[1..].starts_with(char::is_alphanumeric);
        let Some(row) = is_attached.then(|| split(text, dialect.separator)).flatten() else {
            return;
        };
        let has_weight = match columns.weight {
            WeightSource::Column(column) => is_number(row.get(column)),
            WeightSource::Optional => row.width < 3 || is_number(row.get(2)),
            WeightSource::None | WeightSource::Attribute(_) => true,
        };
        let ids = columns.ends.map(|end| row.get(end));
        let is_header = columns.names.get(1).is_some_and(|name| name == row.get(1));
        if has_weight && !is_header && row.width <= columns.max_width && !ids.contains(&"") {
            self.rows.commented += 1;
            if self.rows.commented <= MAX_COMMENTED_ROWS {
                self.rows.commented_rows.push((line, ids.map(memory::text)));
            }
        }
    }

    /// Takes rows for as long as they are clean.
    #[inline]
    fn clean_rows(&mut self, cursor: &mut Rows<'t>, separators: [u8; 2]) {
        let (may_lack, may_have) = match self.columns.weight {
            WeightSource::Optional => (true, self.weights.decimal != Decimal::Comma),
            WeightSource::Column(_) => (false, self.weights.decimal != Decimal::Comma),
            WeightSource::None | WeightSource::Attribute(_) => (true, false),
        };
        let (text, mut at, before) = (cursor.text, cursor.at, self.rows.edges.pairs.len());
        while let Some(row) = clean_row(text, at, separators) {
            if !(if row.weight.is_some() { may_have } else { may_lack }) {
                break;
            }
            let (source, target) = (self.integer(row.ends[0], 0), self.integer(row.ends[1], 1));
            self.rows.edges.push(source, target, row.weight.unwrap_or(1.0));
            self.rows.weighted += usize::from(row.weight.is_some());
            at = row.next;
        }
        cursor.at = at;
        cursor.line += (self.rows.edges.pairs.len() - before) as u64;
    }

    #[inline(always)]
    fn integer(&mut self, id: i64, side: usize) -> u32 {
        if (0..CODED.into()).contains(&id) {
            id as u32
        } else {
            self.wait(PendingId::Integer(id), side)
        }
    }

    fn wait(&mut self, id: PendingId<'t>, side: usize) -> u32 {
        memory::push(&mut self.pending, (2 * self.rows.edges.pairs.len() + side, id));
        CODED
    }

    fn row(&mut self, fields: &mut [Cow<'t, str>]) -> Result<(), Message> {
        let columns = self.columns;
        let get = |column: usize| fields.get(column).map_or("", |field| field);
        if fields.len() > columns.max_width {
            let (count, most) = (fields.len(), columns.max_width);
            return Err(message!(
                "wide_row",
                "{count} fields, where at most {most} were expected; quote ids that hold the separator, or see ",
                option("separator"),
                " and ",
                option("input_format")
            ));
        }
        if columns.ends.iter().any(|&column| get(column).is_empty()) {
            let [source, target] = columns.ends.map(|column| column + 1);
            let row = shown(&fields[..fields.len().min(30)].join(" "));
            return Err(message!(
                "missing_id",
                "expected node ids in columns {source} and {target}, but the row is {row}; if that is an edge, see ",
                option("separator")
            ));
        }
        if columns.skips_dashes && columns.ends.iter().any(|&column| get(column) == "-") {
            self.rows.dashes += 1;
            return Ok(());
        } else if columns.is_negated(get) {
            self.rows.negated += 1;
            return Ok(());
        }
        let weight = match &columns.weight {
            WeightSource::None => None,
            WeightSource::Optional if fields.len() < 3 => None,
            WeightSource::Optional if get(2).starts_with('{') => attribute(get(2), "weight")?,
            WeightSource::Optional => Some(get(2)),
            WeightSource::Column(column) => Some(get(*column)),
            WeightSource::Attribute(name) => attribute(get(2), name)?,
        };
        self.rows.weighted += usize::from(weight.is_some());
        let mut weight = weight.map_or(Ok(1.0), |weight| self.weights.parse(weight))?;
        if let Some(column) = columns.signs {
            let sign = self.weights.number(get(column))?;
            weight = if sign == 0.0 { 0.0 } else { weight.copysign(sign) };
        }
        let row = self.rows.edges.pairs.len();
        match columns.direction.map(get) {
            Some(kind) if kind.eq_ignore_ascii_case("directed") => self.rows.says_directed = true,
            Some(_) => self.rows.mutual.extend(row..row + 1),
            None => {}
        }
        if let Some(column) = columns.layer {
            let layer = fields
                .get_mut(column)
                .filter(|layer| !layer.is_empty())
                .ok_or_else(layers::missing)?;
            memory::push(&mut self.layers, std::mem::take(layer));
        }
        let [source, target] = [0, 1].map(|side| {
            let mut id = std::mem::take(&mut fields[columns.ends[side]]);
            if columns.two_sided {
                id = format!("{}{id}", ["L", "R"][side]).into();
            }
            match classify(&id) {
                NodeId::Integer(id) => self.integer(id, side),
                NodeId::Text(_) => self.wait(PendingId::Text(id), side),
            }
        });
        self.rows.edges.push(source, target, weight);
        Ok(())
    }
}

/// The value under `name` in a Python dict, as NetworkX writes the attributes of an edge.
pub(crate) fn attribute<'t>(dict: &'t str, name: &str) -> Result<Option<&'t str>, String> {
    let inner = dict.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
    let inner = inner.ok_or_else(|| format!("{} is not a dict of attributes", shown(dict)))?;
    let (mut depth, mut quote, mut escaped) = (0usize, None, false);
    let mut items = inner.split(|c: char| {
        match (quote, c) {
            _ if std::mem::take(&mut escaped) => {}
            (Some(_), '\\') => escaped = true,
            (Some(open), _) if c == open => quote = None,
            (None, '\'' | '"') => quote = Some(c),
            (None, '(' | '[' | '{') => depth += 1,
            (None, ')' | ']' | '}') => depth = depth.saturating_sub(1),
            _ => {}
        }
        c == ',' && depth == 0 && quote.is_none()
    });
    Ok(items.find_map(|item| {
        let (key, value) = item.split_once(':')?;
        // NumPy 2 prints a number as `np.float64(0.5)`.
        let bare = value.split_once('(').map_or(value, |(_, rest)| rest.trim_end_matches(')'));
        let unquoted = |text: &'t str| text.trim_matches([' ', '\'', '"']);
        unquoted(key).eq_ignore_ascii_case(name).then(|| unquoted(bare))
    }))
}
