//! Several methods on every case under a folder.

use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Instant;

use super::Against;
use super::cases::{self, Case};
use super::programs::{self, Program};
use super::spread::{deviation, mean};
use crate::Message;
use crate::community::Table;
use crate::error::require_within;
use crate::evaluate::{CompareOptions, compare};
use crate::io::{self, CoverFile, CoverReadOptions, Layout, ReadOptions, Source};
use crate::message::texts;
use crate::postprocess::{PostprocessOptions, SizeLimits, postprocess};
use crate::{Choice, Cover, Error, Graph, Method, Result, Run, Runner, memory};

/// Each name, with that of its standard deviation.
macro_rules! with_deviations {
    ($($name:literal),* $(,)?) => { [$(($name, concat!($name, "_sd"))),*] };
}

/// The last [`COMPLEX_COLUMNS`] are there only on request.
const COLUMNS: [(&str, &str); 14] = with_deviations![
    "nmi_max",
    "precision",
    "recall",
    "f_score",
    "seconds",
    "nmi_lfk",
    "omega",
    "average_f1",
    "found_communities",
    "true_communities",
    "fraction_matched",
    "accuracy",
    "matching_ratio",
    "composite",
];
const COMPLEX_COLUMNS: usize = 4;

const MAX_RUNS: usize = 10_000;

/// Options of [`batch`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct BatchOptions {
    /// Give the number of true communities to [`Method::set_communities`]. Default false.
    pub tell_count: bool,
    /// How to read each network.
    pub read: ReadOptions,
    /// How to read each truth.
    pub truth: CoverReadOptions,
    /// Limits on the size of a community, for every method. Default none.
    pub sizes: SizeLimits,
    /// How to score each result.
    pub compare: CompareOptions,
    /// How often each method runs on each case, with seeds that count up from its own. From 1 to
    /// 10,000; default 1.
    pub runs: usize,
    /// A folder of other programs' covers, to be scored beside the methods. It has a folder for each
    /// program, or is that of one. There, each file whose path is a case's name, or goes on from
    /// that with a dot or a slash, is one run. Default none.
    pub covers: Option<PathBuf>,
    /// How to read those covers.
    pub found: CoverReadOptions,
}

impl Default for BatchOptions {
    fn default() -> Self {
        let (tell_count, read, truth, sizes, compare, covers, found) = Default::default();
        Self { tell_count, read, truth, sizes, compare, runs: 1, covers, found }
    }
}

/// The outcome of [`batch`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Batch {
    /// The cases, by name.
    pub cases: Vec<Case>,
    /// The names of the methods.
    pub methods: Vec<&'static str>,
    /// The names of the other programs, whose rows follow those of the methods.
    pub programs: Vec<String>,
    /// A row for each method within each case: `nmi_max`, `precision`, `recall`, `f_score`,
    /// `seconds`, `nmi_lfk`, `omega`, `average_f1`, `found_communities` and `true_communities`,
    /// then the scores for complexes if those were asked for.
    ///
    /// With several runs or with covers, these are means over the runs. Then follow `runs`, the
    /// standard deviation of each as `nmi_max_sd` and so on, and the case's `mixing`, `overlap` and
    /// `memberships`, as [`Against`] defines them.
    pub rows: Table,
    /// For each row, why it failed. Its numbers are then NaN.
    pub errors: Vec<Option<String>>,
    /// A row for each method: `cases`, the number that all methods finished, and the means over
    /// those. A standard deviation is that of this mean from one run to the next.
    pub means: Table,
    /// Files that were passed over, and what the readers and methods warned of.
    pub warnings: Vec<String>,
    /// The same warnings as data.
    pub messages: Vec<Message>,
    /// The columns of the table for people.
    pub(super) shown: Vec<&'static str>,
    /// A row for each case, with a column for each [`Against`].
    pub(super) properties: Table,
    /// For each row.
    pub(super) nmi_of_runs: Vec<Vec<f64>>,
}

impl Batch {
    /// The methods and then the programs: what each case has a row for.
    pub fn names(&self) -> Vec<&str> {
        self.methods.iter().copied().chain(self.programs.iter().map(String::as_str)).collect()
    }
}

/// The numbers of one run.
type Scores = [f64; COLUMNS.len()];

/// The runs of one row, and their warnings.
type Scored = (Vec<Scores>, Vec<Message>);

/// What came of a case that could be read.
struct Outcome {
    /// For each method and program.
    results: Vec<Result<Scored>>,
    /// Those of the readers.
    notes: Vec<Message>,
    properties: [f64; 3],
}

/// Runs and scores each method on each pair of network and truth under `folder`, beside the covers
/// of any other programs. A case that fails is recorded and does not stop the rest.
pub fn batch(
    folder: &Path,
    methods: &[Method],
    options: &BatchOptions,
    run: &Run,
) -> Result<Batch> {
    if methods.is_empty() && options.covers.is_none() {
        return Err(Error::argument("methods", "must name at least one"));
    }
    require_within("runs", options.runs, 1..=MAX_RUNS)?;
    run.stage("finding cases", 0)?;
    let (cases, mut warnings) = cases::find(folder, run)?;
    let own: Vec<_> = methods.iter().map(Method::name).collect();
    let programs = match &options.covers {
        Some(covers) => programs::find(covers, &cases, &own, &mut warnings, run)?,
        None => Vec::new(),
    };
    let names: Vec<_> = own.iter().copied().chain(programs.iter().map(|it| &it.name[..])).collect();
    run.stage("running cases", cases.len() * names.len())?;
    let outcomes = run_all(&cases, methods, &programs, options, run)?;

    // Options that no case accepts are the caller's fault, not the cases'.
    for index in 0..names.len() {
        let mut tried = outcomes.iter().flatten().map(|outcome| &outcome.results[index]);
        if tried.clone().all(|result| matches!(result, Err(Error::Argument { .. })))
            && let Some(Err(Error::Argument { name, message })) = tried.next()
        {
            return Err(Error::argument(name, message));
        }
    }

    let (mut runs, mut errors) = (Vec::new(), Vec::new());
    for (case, outcome) in cases.iter().zip(&outcomes) {
        let notes = outcome.iter().flat_map(|outcome| &outcome.notes);
        warnings.extend(notes.map(|note| note.at(&case.name)));
        for (index, name) in names.iter().enumerate() {
            let result = outcome.as_ref().and_then(|outcome| outcome.results[index].as_ref());
            memory::push(&mut runs, result.map_or(&[][..], |scored| &scored.0));
            memory::push(&mut errors, result.err().map(Error::to_string));
            let given = result.iter().flat_map(|scored| &scored.1);
            warnings.extend(given.map(|warning| warning.at(name).at(&case.name)));
        }
    }
    let mut properties = Table::default();
    for (index, property) in Against::ALL.iter().enumerate() {
        let of_case =
            |it: &Result<Outcome>| it.as_ref().map_or(f64::NAN, |it| it.properties[index]);
        properties.push(property.name(), memory::collect(outcomes.iter().map(of_case)));
    }
    let (rows, means) = tables(&runs, names.len(), &properties, options);
    let mut shown = match options.compare.labelled_only {
        true => vec!["average_f1", "nmi_max"],
        false => vec!["nmi_max", "precision", "recall", "f_score"],
    };
    shown.extend(options.compare.complexes.then_some("composite").into_iter().chain(["seconds"]));
    let nmi_of = |row: &&[Scores]| memory::collect(row.iter().map(|scores| scores[0]));
    Ok(Batch {
        cases,
        methods: own,
        programs: memory::collect(programs.into_iter().map(|program| program.name)),
        rows,
        errors,
        means,
        warnings: texts(&warnings),
        messages: warnings,
        shown,
        properties,
        nmi_of_runs: memory::collect(runs.iter().map(nmi_of)),
    })
}

/// The rows and the means. `runs` has `width` rows for each case, and one that failed is empty.
fn tables(
    runs: &[&[Scores]],
    width: usize,
    properties: &Table,
    options: &BatchOptions,
) -> (Table, Table) {
    fn values(row: &[Scores], column: usize) -> impl Iterator<Item = f64> + Clone {
        row.iter().map(move |scores| scores[column])
    }
    let finished = runs.chunks(width).filter(|case| case.iter().all(|row| !row.is_empty()));
    let finished = memory::collect(finished);
    let of_method = |method: usize| finished.iter().map(move |case| case[method]);

    let (mut rows, mut means) = (Table::default(), Table::default());
    means.push("cases", memory::filled(width, finished.len() as f64));
    let left_out = if options.compare.complexes { 0 } else { COMPLEX_COLUMNS };
    let columns = COLUMNS[..COLUMNS.len() - left_out].iter().enumerate();
    for (column, &(name, _)) in columns.clone() {
        rows.push(name, memory::collect(runs.iter().map(|row| mean(values(row, column)))));
        let overall = |method| mean(of_method(method).map(|row| mean(values(row, column))));
        means.push(name, memory::collect((0..width).map(overall)));
    }
    if options.runs == 1 && options.covers.is_none() {
        return (rows, means);
    }
    rows.push("runs", memory::collect(runs.iter().map(|row| row.len() as f64)));
    let run_count = |method| of_method(method).map(<[_]>::len).min().unwrap_or(0);
    means.push("runs", memory::collect((0..width).map(|method| run_count(method) as f64)));
    for (column, &(_, name)) in columns {
        rows.push(name, memory::collect(runs.iter().map(|row| deviation(values(row, column)))));
        let of_run = |method, run: usize| mean(of_method(method).map(|row| row[run][column]));
        let overall = |method| deviation((0..run_count(method)).map(|run| of_run(method, run)));
        means.push(name, memory::collect((0..width).map(overall)));
    }
    for (name, of_cases) in properties.columns() {
        rows.push(name, memory::collect((0..runs.len()).map(|row| of_cases[row / width])));
    }
    (rows, means)
}

/// Each case gets threads of its own. In one shared pool, a thread that waits within one case
/// would take up another, and be timed for both.
fn run_all(
    cases: &[Case],
    methods: &[Method],
    programs: &[Program],
    options: &BatchOptions,
    run: &Run,
) -> Result<Vec<Result<Outcome>>> {
    let width = methods.len() + programs.len();
    let workers = run.threads().min(cases.len());
    let threads = run.threads() / workers;
    let outcomes = memory::collect(cases.iter().map(|_| OnceLock::new()));
    let next = AtomicUsize::new(0);
    let work = || {
        let follow = |_| run.check().map_or(ControlFlow::Break(()), ControlFlow::Continue);
        let mut runner = Runner::new().threads(threads).progress(follow);
        let claims = std::iter::repeat_with(|| next.fetch_add(1, Relaxed));
        for index in claims.take_while(|&index| index < cases.len() && run.check().is_ok()) {
            let case = runner.run(|run| {
                let (graph, file) = read(&cases[index], options, run)?;
                let (notes, properties) =
                    (notes(&graph, &file), Against::measure(&graph, &file.cover));
                let results = memory::with_capacity(width);
                Ok((graph, file.cover, Outcome { results, notes, properties }))
            });
            let outcome = case.map(|(graph, truth, mut outcome)| {
                for entry in 0..width {
                    let result = runner.run(|run| match entry.checked_sub(methods.len()) {
                        None => score_method(&methods[entry], &graph, &truth, options, run),
                        Some(at) => score_files(&programs[at], index, &graph, &truth, options, run),
                    });
                    outcome.results.push(run.advance(1).and(result));
                }
                outcome
            });
            if outcome.is_err() {
                let _ = run.advance(width);
            }
            outcomes[index].get_or_init(|| outcome);
        }
    };
    std::thread::scope(|scope| {
        // If a thread cannot be had, the others take its cases.
        (1..workers).for_each(|_| _ = std::thread::Builder::new().spawn_scoped(scope, work));
        work();
    });
    run.check()?;
    Ok(memory::collect(outcomes.into_iter().filter_map(OnceLock::into_inner)))
}

pub(super) fn read(case: &Case, options: &BatchOptions, run: &Run) -> Result<(Graph, CoverFile)> {
    let graph = io::read_graph(&Source::file(&case.network), &options.read, run)?;
    let mut reading = options.truth.clone();
    if reading.layout == Layout::Auto && case.truth_is_cover() {
        reading.layout = Layout::Cover;
    }
    let truth = io::read_cover(&Source::file(&case.truth), graph.names(), &reading, run)?;
    Ok((graph, truth))
}

/// The readers' notes on a case.
pub(super) fn notes(graph: &Graph, truth: &CoverFile) -> Vec<Message> {
    graph.messages().iter().cloned().chain(truth.notes.iter().map(|note| note[..].into())).collect()
}

/// A run for each seed.
fn score_method(
    method: &Method,
    graph: &Graph,
    truth: &Cover,
    options: &BatchOptions,
    run: &Run,
) -> Result<Scored> {
    let (run, (mut runs, mut warnings)) = (&run.silent(), Scored::default());
    let limits = options!(PostprocessOptions { sizes: options.sizes, ..Default::default() });
    for step in 0..options.runs as u64 {
        let mut method = method.with_later_seed(step).sized(options.sizes);
        if options.tell_count {
            method.set_communities(truth.community_count());
        }
        let start = Instant::now();
        let found = postprocess(graph, &method, method.detect(graph, run)?, &limits, run)?;
        let seconds = start.elapsed().as_secs_f64();
        memory::push(&mut runs, score(&found.cover, truth, seconds, options, run)?);
        // One run's warning stands for those of its kind from the others.
        let known: Vec<_> = warnings.iter().map(Message::code).collect();
        warnings.extend(found.messages.into_iter().filter(|new| !known.contains(&new.code())));
    }
    Ok((runs, warnings))
}

/// A run for each file that a program has for a case.
fn score_files(
    program: &Program,
    case: usize,
    graph: &Graph,
    truth: &Cover,
    options: &BatchOptions,
    run: &Run,
) -> Result<Scored> {
    if program.files[case].is_empty() {
        let folder = program.folder.display();
        return Err(Error::Input(format!("{folder}: no file or folder is named after this case")));
    }
    let (run, (mut runs, mut warnings)) = (&run.silent(), Scored::default());
    for path in &program.files[case] {
        let file = io::read_cover(&Source::file(path), graph.names(), &options.found, run)?;
        memory::push(&mut runs, score(&file.cover, truth, f64::NAN, options, run)?);
        file.messages.into_iter().for_each(|note| memory::push(&mut warnings, note));
    }
    Ok((runs, warnings))
}

fn score(
    found: &Cover,
    truth: &Cover,
    seconds: f64,
    options: &BatchOptions,
    run: &Run,
) -> Result<Scores> {
    let mut scores = compare(found, truth, &options.compare, run)?;
    scores.push("seconds", seconds);
    Ok(COLUMNS.map(|(name, _)| scores.get(name).unwrap_or(f64::NAN)))
}
