//! `coterie track`.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::Args;
use coterie::dynamic::{EventKind, Track, TrackOptions, TrackTable, UpdateOptions};
use coterie::io::{self, Format, Series, TimeUnit, WindowOptions};
use coterie::report::TableFormat;
use coterie::{Choice, Error, Graph, Result, Run};

use crate::describe::implied_format;
use crate::input::{GraphFlags, PreviousFlags, source};
use crate::methods::{MethodFlags, Name, SizeFlags, Updating, method_name};
use crate::plot::PictureFlags;
use crate::previous::StartFlags;
use crate::session::{Session, check_showable, choice, usage};
use crate::summary::summary;

#[derive(Args)]
pub(crate) struct Arguments {
    /// The graphs in their order, or one edge list with --time-column
    #[arg(required = true, num_args = 1..)]
    graphs: Vec<PathBuf>,
    /// How to find the communities: auto, cohesive, leiden, louvain or tree
    #[arg(short, long, default_value = "auto", value_parser = method_name(), hide_possible_values = true)]
    method: Name,
    /// Find K communities at the first step; later steps keep that scale
    #[arg(long, value_name = "K")]
    communities: Option<NonZeroUsize>,
    /// Write the table to this file, whole or not at all, instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The layout of the table [default: csv, json, xlsx or parquet if FILE ends so, else table]
    #[arg(long, value_parser = choice::<TableFormat>())]
    format: Option<TableFormat>,
    /// What has a row; auto is both in json and xlsx, else the events
    #[arg(long, value_parser = choice::<TrackTable>(), default_value = "auto")]
    table: TrackTable,
    /// Also write the events to this file: csv, or json, xlsx or parquet if it ends so
    #[arg(long, value_name = "FILE")]
    events: Option<PathBuf>,
    /// Also write the memberships at each step to this file, likewise
    #[arg(long, value_name = "FILE")]
    memberships: Option<PathBuf>,
    /// Also write the last step's result as JSON, for a later --previous
    #[arg(long, value_name = "FILE")]
    last: Option<PathBuf>,
    /// Also draw the flow of members: .svg, .png, .pdf or .html
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,
    /// Growth and shrinkage count from this share of the size at the last event
    #[arg(long, value_name = "SHARE", default_value_t = TrackOptions::default().min_change)]
    min_change: f64,
    #[command(flatten)]
    start: StartFlags,
    #[command(flatten)]
    time_flags: TimeFlags,
    #[command(flatten)]
    size_flags: SizeFlags,
    #[command(flatten)]
    method_flags: MethodFlags<Updating>,
    #[command(flatten)]
    picture_flags: PictureFlags,
    #[command(flatten)]
    graph_flags: GraphFlags,
    #[command(flatten)]
    previous_flags: PreviousFlags,
}

#[derive(Args)]
#[command(next_help_heading = "Steps from one edge list")]
struct TimeFlags {
    /// The column of times, by name or by number from 1: numbers, or dates such as 2024-03-01
    #[arg(long, value_name = "COLUMN")]
    time_column: Option<String>,
    /// The time that a step holds, such as 5, 6h, 7d or 3months [default: a step for each time]
    #[arg(long, value_name = "LENGTH", requires = "time_column")]
    window: Option<String>,
    /// The time between the starts of two windows [default: the window]
    #[arg(long, value_name = "LENGTH", requires = "window")]
    stride: Option<String>,
    /// Each step also holds all earlier edges
    #[arg(long, requires = "time_column")]
    cumulative: bool,
    /// How dates are written: dmy, mdy, ymd, or a pattern such as %d/%m/%Y [default: detected]
    #[arg(long, value_name = "FORMAT", requires = "time_column")]
    time_format: Option<String>,
    /// What times that are numbers count
    #[arg(long, value_name = "UNIT", requires = "time_column", value_parser = choice::<TimeUnit>())]
    time_unit: Option<TimeUnit>,
}

impl Arguments {
    fn series(&self, session: &mut Session) -> Result<Option<Series>> {
        let TimeFlags { time_column, window, stride, cumulative, time_format, time_unit } =
            &self.time_flags;
        let Some(column) = time_column else {
            let is_alone = self.graphs.len() == 1 && self.start.previous.is_none();
            let advice = "is needed for one file; or give several graphs, or --previous";
            return if is_alone { Err(usage("time_column", advice)) } else { Ok(None) };
        };
        let [path] = &self.graphs[..] else {
            return Err(usage("time_column", "takes one edge list, not several graphs"));
        };
        let mut windows = WindowOptions::default();
        (windows.time_column, windows.cumulative) = (column.clone(), *cumulative);
        (windows.window, windows.stride) = (window.clone(), stride.clone());
        (windows.time_format, windows.time_unit) =
            (time_format.clone(), time_unit.unwrap_or_default());
        let options = self.graph_flags.options();
        let series = session.read(|run| io::read_series(&source(path), &options, &windows, run))?;
        session.notes(series.notes());
        Ok(Some(series))
    }

    /// The files by their own names, or by their whole paths where two have the same.
    fn file_names(&self) -> Vec<String> {
        let own = |path: &PathBuf| Some(path.file_name()?.to_str()?.to_owned());
        let names: Option<Vec<_>> = self.graphs.iter().map(own).collect();
        let are_distinct = |names: &Vec<String>| {
            names.iter().collect::<std::collections::BTreeSet<_>>().len() == names.len()
        };
        let whole = || self.graphs.iter().map(|path| path.display().to_string()).collect();
        names.filter(are_distinct).unwrap_or_else(whole)
    }

    /// Takes every graph in turn. Also returns the last that has an edge, with its step.
    fn follow(&self, session: &mut Session) -> Result<(Track, Graph, usize)> {
        let (mut tracking, mut options) = (TrackOptions::default(), UpdateOptions::default());
        (tracking.min_change, options.sizes) = (self.min_change, self.size_flags.sizes());
        let mut track = Track::new(&tracking)?;
        let mut method = self.method_flags.method(self.method, session.seed())?;
        if !method.can_update() {
            let methods = coterie::Method::updating();
            return Err(usage("method", format!("must be {methods}, without --partitions")));
        }
        let series = self.series(session)?;
        let names = match &series {
            Some(series) => series.steps().map(str::to_owned).collect(),
            None => self.file_names(),
        };
        let fixed = self.start.fixed(&self.previous_flags, session)?;
        let (mut is_known, mut last) = (vec![false; fixed.ids.len()], None);
        for (index, name) in names.iter().enumerate() {
            let graph = match &series {
                Some(series) => session.read(|run| series.graph(index, run))?,
                None => self.graph_flags.read(&self.graphs[index], session)?,
            };
            if index == 0 {
                let file = self.start.read(&self.previous_flags, graph.names(), session)?;
                let earlier = file.as_ref().map(|file| &file.found);
                self.method_flags.request(&mut method, self.communities, earlier, session);
                if let Some(file) = file {
                    track = Track::resume(file.names, file.found, &tracking)?;
                }
            }
            options.fixed.clear();
            for ((id, _), is_known) in fixed.ids.iter().zip(&mut is_known) {
                options.fixed.extend(graph.names().find(id).inspect(|_| *is_known = true));
            }
            let advance = |run: &Run| track.advance(name, &graph, &method, &options, run).map(drop);
            session.compute(advance).map_err(|error| match error {
                _ if index == 0 => self.start.blame(error),
                Error::Input(problem) => Error::Input(format!("{name}: {problem}")),
                other => other,
            })?;
            let found = &track.steps()[track.steps().len() - 1].found;
            let warnings = found.warnings.iter().map(|warning| format!("{name}: {warning}"));
            session.warnings(&warnings.collect::<Vec<_>>());
            session.say(summary(name, &graph, found));
            if last.is_none() || graph.edge_count() + graph.self_loops().len() > 0 {
                last = Some((graph, track.steps().len() - 1));
            }
        }
        fixed.check("every graph lacks", |index| is_known[index])?;
        let (graph, step) = last.expect("there is a step");
        Ok((track, graph, step))
    }
}

pub(crate) fn run(arguments: &Arguments, session: &mut Session) -> Result<()> {
    let output = arguments.output.as_deref();
    let format = arguments.format.unwrap_or_else(|| implied_format(output));
    check_showable(output, format)?;
    let picture_format = arguments.picture_flags.format(arguments.plot.as_deref())?;
    let picture_options = arguments.picture_flags.for_flow()?;
    let (track, graph, last) = arguments.follow(session)?;

    if let (Some(path), Some(format)) = (&arguments.plot, picture_format) {
        let picture = session.compute(|run| track.plot(&picture_options, run))?;
        session.warnings(&picture.warnings(format));
        session.writing(|| picture.write(path))?;
    }
    let files = [
        (&arguments.events, TrackTable::Events),
        (&arguments.memberships, TrackTable::Memberships),
    ];
    for (path, table) in files {
        let Some(path) = path else { continue };
        let named = Some(implied_format(Some(path))).filter(|&named| named != TableFormat::Table);
        session
            .write(Some(path), |out| track.write(out, table, named.unwrap_or(TableFormat::Csv)))?;
    }
    if let (Some(path), Some(step)) = (&arguments.last, track.steps().get(last)) {
        session
            .write(Some(path), |out| io::write_detection(out, &graph, &step.found, Format::Json))?;
    }
    session.write(output, |out| track.write(out, arguments.table, format))?;
    let count = |&kind: &EventKind| {
        format!("{} {}", kind.name(), track.events().filter(|event| event.kind == kind).count())
    };
    let counts: Vec<_> = EventKind::ALL.iter().map(count).collect();
    session.say(format_args!("{} steps; events: {}", track.steps().len(), counts.join(", ")));
    Ok(())
}
