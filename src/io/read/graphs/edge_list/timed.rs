//! An edge list with a column of times, as a series of graphs.

use std::ops::Range;

use super::columns::Columns;
use super::doubts::skipped_rows;
use super::weight::WeightSource;
use crate::graph::{EdgeList, GraphOptions, Names, check_edge_count};
use crate::io::read::bytes::cells::Type;
use crate::io::read::bytes::source::Source;
use crate::io::read::bytes::stream::{Place, Stream, shown};
use crate::io::read::calendar::{self, DAY};
use crate::io::read::graphs::parsed::no_edges;
use crate::io::read::options::{Header, InputFormat, ReadOptions, TimeUnit};
use crate::io::read::table::head::{Head, MAX_TITLE_ROWS, column_names, given_column, is_named_in};
use crate::io::read::table::ids::{Ids, names_of};
use crate::io::read::table::rows::each_row;
use crate::io::read::table::time::{Span, Unit};
use crate::io::read::table::time_column::{TimeColumn, Times};
use crate::io::read::table::{doubts, words};
use crate::message::{Messages, option};
use crate::{Error, Graph, Message, Result, Run, memory};

/// More steps than this come from a window in the wrong unit.
const MAX_STEPS: usize = 10_000;

/// How the rows of an edge list are dealt to steps. A length of time is a number in the unit of the
/// column, or one with a unit: `90s`, `15min`, `6h`, `7d`, `2w`, `3months`, `1y`.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct WindowOptions {
    /// The column of times, by its name or by its number from 1. They are numbers, or dates such
    /// as `2024-03-01`, `2024-03-01T09:30:00Z` and `1 March 2024`.
    pub time_column: String,
    /// The length of time that a graph holds. Default: a graph for each different time.
    pub window: Option<String>,
    /// The time from the start of one window to that of the next. Default: the window.
    pub stride: Option<String>,
    /// Each graph also has all earlier rows.
    pub cumulative: bool,
    /// How dates are written: `dmy`, `mdy`, `ymd`, or a pattern of `strftime` such as `%d/%m/%Y`.
    /// Default: told from the whole column.
    pub time_format: Option<String>,
    /// What times that are numbers count.
    pub time_unit: TimeUnit,
}

/// The rows of a file in the order of their times, from which each step's graph is built on demand.
#[derive(Debug)]
pub struct Series {
    source: String,
    names: Names,
    rows: Vec<Row>,
    steps: Vec<(String, Range<usize>)>,
    options: GraphOptions,
    notes: Messages,
}

#[derive(Clone, Copy, Debug)]
struct Row {
    time: f64,
    ends: [u32; 2],
    weight: f64,
}

impl Series {
    /// The name of each step: the time at which its window starts. Empty windows are no steps.
    pub fn steps(&self) -> impl ExactSizeIterator<Item = &str> {
        self.steps.iter().map(|step| &*step.0)
    }

    /// The ids in all the steps.
    pub fn names(&self) -> &Names {
        &self.names
    }

    /// What was done to the input that its owner may not expect.
    pub fn notes(&self) -> &[String] {
        self.notes.texts()
    }

    /// The same notes as data.
    pub fn messages(&self) -> &[Message] {
        self.notes.all()
    }

    /// The graph of one step, on the nodes that its rows name.
    pub fn graph(&self, step: usize, run: &Run) -> Result<Graph> {
        let missing =
            || Error::argument("step", format!("is {step}, but there are {}", self.steps.len()));
        let (name, rows) = self.steps.get(step).ok_or_else(missing)?;
        let rows = &self.rows[rows.clone()];
        let mut present = memory::collect(rows.iter().flat_map(|row| row.ends));
        present.sort_unstable();
        present.dedup();
        let (names, nodes) = names_of(present.iter().map(|&node| self.names.id(node)))?;
        let names = names.typed_as_text(self.names.are_text());
        let mut edges = EdgeList::with_capacity(rows.len());
        for row in rows {
            let [u, v] = row.ends.map(|end| nodes[present.partition_point(|&node| node < end)]);
            edges.push(u, v, row.weight);
        }
        let graph = Graph::build(names, edges, &self.options, run);
        run.reported(
            graph.map_err(|error| error.limit_in(format_args!("{}: step {name}", self.source))),
        )
    }
}

/// Reads an edge list that has a column of times. Its other columns are told as in any edge list.
pub fn read_series(
    source: &Source,
    options: &ReadOptions,
    windows: &WindowOptions,
    run: &Run,
) -> Result<Series> {
    run.reported(read(source, options, windows, run))
}

fn read(
    source: &Source,
    options: &ReadOptions,
    windows: &WindowOptions,
    run: &Run,
) -> Result<Series> {
    options.check_plain("a series")?;
    if options.points.is_some() {
        return Err(Error::argument(
            "points",
            "takes a table for each step, and no column of times",
        ));
    }
    let spans = windows.spans()?;
    let mut times = TimeColumn::new(windows.time_format.as_deref())?;
    if !matches!(options.input_format, InputFormat::Auto | InputFormat::EdgeList) {
        return Err(Error::argument(
            "input_format",
            "must be an edge list to have a column of times",
        ));
    }
    let place = Place::of_graph(source);
    let mut stream = Stream::open(place, &options.text, run)?;
    let (mut options, mut given) =
        (stream.settle_graph(options), Some(windows.time_column.clone()));
    stream.settle(&mut options.text, &mut [&mut given]);
    let mut head = Head::read(&mut stream, &options.text)?;
    head.split_header();
    let is_header = |row| is_named_in(row, Some(&windows.time_column));
    if let Some(titles @ 1..) = head.rows.iter().take(MAX_TITLE_ROWS + 1).position(is_header) {
        stream.note(head.title_note());
        stream.skip_to(head.rows[titles].line);
        head.rows.drain(..titles);
    }
    let (time, kind) = without_times(&mut head, &mut options, &given.unwrap_or_default(), place)?;
    if kind == Type::Time {
        times = TimeColumn::new(None)?;
    }
    let mut columns = Columns::find(&mut stream, &head, &options)?;

    let (mut ids, mut rows, mut dashes, mut negated) = (Ids::new(), Vec::new(), 0, 0);
    let header = head.rows.iter().rfind(|row| row.line < stream.line()).map(|row| &row.fields);
    let header = header.filter(|names| !names.is_empty());
    let (mut directed, mut mutual) = (options.graph.directed || columns.directed, Vec::new());
    let comment = each_row(&mut stream, head.dialect, |line, fields| {
        let cell = |column: usize| fields.get(column).map_or("", |field| field);
        let get = |column: usize| cell(column + usize::from(column >= time));
        if header.is_some_and(|names| names.iter().enumerate().all(|(at, name)| get(at) == name)) {
            return Ok(());
        }
        let fault = |problem: Message| place.at(line, problem);
        if fields.len() > columns.max_width.saturating_add(1) {
            let most = columns.max_width + 1;
            return Err(place
                .at(line, format!("{} fields, where at most {most} were expected", fields.len())));
        } else if columns.ends.iter().any(|&end| get(end).is_empty()) {
            return Err(fault(message!(
                "missing_id",
                "a node id is missing; see ",
                option("separator")
            )));
        } else if columns.skips_dashes && columns.ends.iter().any(|&end| get(end) == "-") {
            dashes += 1;
            return Ok(());
        } else if columns.is_negated(get) {
            negated += 1;
            return Ok(());
        }
        times.push(cell(time)).map_err(fault)?;
        let weight = match columns.weight {
            WeightSource::None => Ok(1.0),
            WeightSource::Optional if get(2).is_empty() => Ok(1.0),
            WeightSource::Column(column) => columns.weights.parse(get(column)),
            WeightSource::Optional | WeightSource::Attribute(_) => columns.weights.parse(get(2)),
        };
        let [u, v] = [0, 1].map(|side| match columns.two_sided {
            true => ids.code(&format!("{}{}", ["L", "R"][side], get(columns.ends[side]))),
            false => ids.code(get(columns.ends[side])),
        });
        let row = Row { time: 0.0, ends: [u?, v?], weight: weight.map_err(fault)? };
        match columns.direction.map(get) {
            Some(kind) if kind.eq_ignore_ascii_case("directed") => directed = true,
            Some(_) if row.ends[0] != row.ends[1] => memory::push(&mut mutual, rows.len()),
            _ => {}
        }
        memory::push(&mut rows, row);
        check_edge_count(rows.len())
    })?;
    let times = times.finish(windows.time_unit, spans.map(|spans| spans[0]));
    let Times { values, are_dates, note } = match times {
        _ if rows.is_empty() => return Err(place.whole(no_edges())),
        times => times.map_err(|problem| place.whole(problem))?,
    };
    rows.iter_mut().zip(values).for_each(|(row, time)| row.time = time + 0.0);
    note.into_iter().chain(skipped_rows(dashes, negated)).for_each(|note| stream.note(note));
    for row in mutual.into_iter().filter(|_| directed) {
        let back = Row { ends: [rows[row].ends[1], rows[row].ends[0]], ..rows[row] };
        memory::push(&mut rows, back);
    }
    let (names, nodes) = ids.into_names()?;
    let names = names.typed_as_text(columns.has_text_ends);
    doubts::about_comments(place, comment.filter(|_| !options.skip_comments), &names)?;
    rows.iter_mut().for_each(|row| row.ends = row.ends.map(|code| nodes[code as usize]));
    rows.sort_unstable_by(|a, b| a.time.total_cmp(&b.time));

    let mut steps = match spans {
        None => by_time(&rows, are_dates, place)?,
        Some(spans) => by_window(&mut rows, spans, are_dates, place)?,
    };
    let all = steps.len();
    steps.retain(|step| !step.1.is_empty());
    if steps.len() < all {
        let empty = all - steps.len();
        stream.note(message!(
            "empty_windows",
            "windows without an edge were skipped ({empty} of {all})"
        ));
    }
    steps.iter_mut().filter(|_| windows.cumulative).for_each(|step| step.1.start = 0);
    let lookalikes = names.note_on_lookalikes().map(|note| message!("lookalike_ids", note));
    columns.weights.notes().chain(lookalikes).for_each(|note| stream.note(note));
    let options = options!(GraphOptions { directed, ..options.graph });
    Ok(Series {
        source: source.to_string(),
        names,
        rows,
        steps,
        options,
        notes: stream.into_notes().into(),
    })
}

impl WindowOptions {
    /// The window and the stride, if there is a window.
    fn spans(&self) -> Result<Option<[Span; 2]>> {
        let parse = |name, text: &Option<String>| {
            let problem =
                |text| format!("{} is not a length such as 5, 6h, 7d or 3months", shown(text));
            let span = |text| Span::parse(text).ok_or_else(|| Error::argument(name, problem(text)));
            text.as_deref().map(span).transpose()
        };
        let refuse = |name, problem| Error::explained(|text| Error::argument(name, text), problem);
        if self.time_format.is_some() && self.time_unit != TimeUnit::Auto {
            return Err(refuse(
                "time_unit",
                message!(
                    "conflict",
                    "is for numbers, but ",
                    option("time_format"),
                    " says that the times are dates"
                ),
            ));
        }
        match (parse("window", &self.window)?, parse("stride", &self.stride)?) {
            (None, None) => Ok(None),
            (None, Some(_)) => {
                Err(refuse("stride", message!("needs_option", "needs ", option("window"))))
            }
            (Some(window), Some(stride)) if window.unit != stride.unit => Err(refuse(
                "stride",
                message!(
                    "conflict",
                    "must be like ",
                    option("window"),
                    ": both plain numbers, both months or years, or both shorter units"
                ),
            )),
            (Some(window), stride) => Ok(Some([window, stride.unwrap_or(window)])),
        }
    }
}

/// Finds the column of times and its type, and takes it out of `head` and of the count in `options`.
fn without_times(
    head: &mut Head,
    options: &mut ReadOptions,
    given: &str,
    place: Place,
) -> Result<(usize, Type)> {
    let has_header = options.text.header != Header::No
        && head.rows.first().is_some_and(|row| is_named_in(row, Some(given)));
    let names = match has_header {
        true => column_names(&head.rows[0], &head.rows[1..]),
        false => match (head.commented_header(), head.rows.first()) {
            (Some(row), _) => row.fields,
            (None, Some(row)) if row.has_words() => row.fields.clone(),
            _ => Vec::new(),
        },
    };
    let time = given_column(Some(given), &names, "time_column", place)?.unwrap_or_default();
    let given =
        [&mut options.source_column, &mut options.target_column, &mut options.weight_column];
    for column in given.into_iter().flatten() {
        let number = column.parse::<usize>().ok();
        if number == Some(time + 1) || names.get(time).is_some_and(|name| words::same(name, column))
        {
            return Err(place.whole(message!(
                "same_column",
                option("time_column"),
                " must be a column of its own"
            )));
        } else if let Some(number) = number.filter(|&number| number > time) {
            *column = (number - 1).to_string();
        }
    }
    if has_header {
        options.text.header = Header::Yes;
    }
    for (at, row) in head.rows.iter_mut().enumerate() {
        // R's header has no name for the row names.
        let time = time.saturating_sub(if has_header && at == 0 {
            names.len().saturating_sub(row.fields.len())
        } else {
            0
        });
        if time < row.fields.len() {
            row.fields.remove(time);
            row.width -= 1;
        }
    }
    head.comments.pop_if(|last| !last.starts_with('%') && !has_header && !names.is_empty());
    let (kind, schema) = (head.schema.of(time), &mut head.schema);
    if time < schema.types.len() {
        schema.types.remove(time);
    }
    if time < schema.index.len() {
        schema.index.remove(time);
    }
    Ok((time, kind))
}

fn by_time(rows: &[Row], are_dates: bool, place: Place) -> Result<Vec<(String, Range<usize>)>> {
    let runs = || rows.chunk_by(|a, b| a.time == b.time);
    let count = runs().count();
    if count > MAX_STEPS || (count > 10 && 2 * count > rows.len()) {
        let all = rows.len();
        return Err(place.whole(message!(
            "many_times",
            "its {all} rows have {count} different times; ",
            option("window"),
            " gathers them into steps"
        )));
    }
    let (clock, mut end) = (rows.iter().any(|row| row.time % DAY != 0.0), 0);
    let step = |run: &[Row]| {
        end += run.len();
        let name = if are_dates {
            calendar::date_text(run[0].time, clock)
        } else {
            run[0].time.to_string()
        };
        (name, end - run.len()..end)
    };
    Ok(runs().map(step).collect())
}

fn by_window(
    rows: &mut [Row],
    [window, stride]: [Span; 2],
    are_dates: bool,
    place: Place,
) -> Result<Vec<(String, Range<usize>)>> {
    let bounds = |rows: &[Row]| [rows[0].time, rows[rows.len() - 1].time];
    if are_dates && window.unit == Unit::Plain {
        return Err(place.whole(message!(
            "window_unit",
            "the times are dates, so ",
            option("window"),
            " needs a unit, as in 7d or 1month"
        )));
    }
    if window.unit == Unit::Months {
        rows.iter_mut().for_each(|row| row.time = calendar::month_of(row.time) as f64);
    }
    let ([earliest, last], grain) = (bounds(rows), window.grain.min(stride.grain));
    let first = if grain > 0.0 { (earliest / grain).floor() * grain } else { earliest };
    // Multiples of a length such as 0.1 are not exact.
    let slack = 1e-9 * stride.length.min(window.length);
    let count = ((last - first - window.length + slack) / stride.length).floor().max(-1.0) + 2.0;
    if count > MAX_STEPS as f64 {
        let problem = message!(
            "many_steps",
            "its times make {count:.0} steps, more than the limit of {MAX_STEPS}; choose a longer ",
            option("window"),
            " or ",
            option("stride")
        );
        return Err(Error::explained(Error::Limit, problem.at(place.source)));
    }
    let before = |time: f64| rows.partition_point(|row| row.time - first < time - slack);
    let steps = (0..count as usize).map(|index| {
        let (offset, start) = (index as f64 * stride.length, first + index as f64 * stride.length);
        let name = match window.unit {
            Unit::Plain => format!("{start:.14e}").parse().unwrap_or(start).to_string(),
            Unit::Seconds => calendar::date_text(start, grain < DAY || stride.length % DAY != 0.0),
            Unit::Months if grain == 12.0 && stride.length % 12.0 == 0.0 => {
                (start / 12.0).to_string()
            }
            Unit::Months => calendar::month_text(start as i64),
        };
        (name, before(offset)..before(offset + window.length))
    });
    Ok(steps.collect())
}
