//! Several methods on every case under a folder.

use std::ops::ControlFlow;
use std::path::Path;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Instant;

use super::cases::{self, Case};
use crate::Message;
use crate::community::Table;
use crate::evaluate::{CompareOptions, compare};
use crate::io::{self, CoverFile, CoverReadOptions, Layout, ReadOptions, Source};
use crate::message::texts;
use crate::postprocess::{PostprocessOptions, SizeLimits, postprocess};
use crate::{Cover, Error, Graph, Method, Result, Run, Runner, memory};

/// The last [`COMPLEX_COLUMNS`] are there only on request.
const COLUMNS: [&str; 14] = [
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

/// Options of [`batch`].
#[derive(Clone, Debug, Default)]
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
}

/// The outcome of [`batch`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Batch {
    /// The cases, by name.
    pub cases: Vec<Case>,
    /// The names of the methods.
    pub methods: Vec<&'static str>,
    /// A row for each method within each case: `nmi_max`, `precision`, `recall`, `f_score`,
    /// `seconds`, `nmi_lfk`, `omega`, `average_f1`, `found_communities` and `true_communities`,
    /// then the scores for complexes if those were asked for.
    pub rows: Table,
    /// For each row, why it failed. Its numbers are then NaN.
    pub errors: Vec<Option<String>>,
    /// A row for each method: `cases`, the number that all methods finished, and the means over
    /// those.
    pub means: Table,
    /// Files that were passed over, and what the readers and methods warned of.
    pub warnings: Vec<String>,
    /// The same warnings as data.
    pub messages: Vec<Message>,
    /// The columns of the table for people.
    pub(super) shown: Vec<&'static str>,
}

/// The numbers of one row, and its method's warnings.
type Scored = ([f64; COLUMNS.len()], Vec<Message>);

/// A case that could not be read, or else what came of each method, and the readers' notes.
type Outcome = Result<(Vec<Result<Scored>>, Vec<Message>)>;

/// Runs and scores each method on each pair of network and truth under `folder`. A case that
/// fails is recorded and does not stop the rest.
pub fn batch(
    folder: &Path,
    methods: &[Method],
    options: &BatchOptions,
    run: &Run,
) -> Result<Batch> {
    if methods.is_empty() {
        return Err(Error::argument("methods", "must name at least one"));
    }
    run.stage("finding cases", 0)?;
    let (cases, mut warnings) = cases::find(folder, run)?;
    run.stage("running cases", cases.len() * methods.len())?;
    let outcomes = run_all(&cases, methods, options, run)?;

    // Options that no case accepts are the caller's fault, not the cases'.
    for index in 0..methods.len() {
        let mut tried = outcomes.iter().flatten().map(|(results, _)| &results[index]);
        if tried.clone().all(|result| matches!(result, Err(Error::Argument { .. })))
            && let Some(Err(Error::Argument { name, message })) = tried.next()
        {
            return Err(Error::argument(name, message));
        }
    }

    let (mut numbers, mut errors) = (Vec::new(), Vec::new());
    for (case, outcome) in cases.iter().zip(&outcomes) {
        let notes = outcome.iter().flat_map(|(_, notes)| notes);
        warnings.extend(notes.map(|note| note.at(&case.name)));
        for (index, method) in methods.iter().enumerate() {
            let result = outcome.as_ref().and_then(|(results, _)| results[index].as_ref());
            memory::push(&mut numbers, result.map_or([f64::NAN; COLUMNS.len()], |scored| scored.0));
            memory::push(&mut errors, result.err().map(Error::to_string));
            let given = result.iter().flat_map(|scored| &scored.1);
            warnings.extend(given.map(|warning| warning.at(method.name()).at(&case.name)));
        }
    }
    let by_case = numbers.chunks(methods.len()).zip(errors.chunks(methods.len()));
    let finished = memory::collect(by_case.filter(|case| case.1.iter().all(Option::is_none)));
    let (mut rows, mut means) = (Table::default(), Table::default());
    means.push("cases", vec![finished.len() as f64; methods.len()]);
    let left_out = if options.compare.complexes { 0 } else { COMPLEX_COLUMNS };
    for (column, &name) in COLUMNS[..COLUMNS.len() - left_out].iter().enumerate() {
        rows.push(name, memory::collect(numbers.iter().map(|row| row[column])));
        let sum = |method: usize| finished.iter().map(|case| case.0[method][column]).sum::<f64>();
        means.push(name, (0..methods.len()).map(|m| sum(m) / finished.len() as f64).collect());
    }
    let methods = methods.iter().map(Method::name).collect();
    let mut shown = match options.compare.labelled_only {
        true => vec!["average_f1", "nmi_max"],
        false => vec!["nmi_max", "precision", "recall", "f_score"],
    };
    shown.extend(options.compare.complexes.then_some("composite").into_iter().chain(["seconds"]));
    Ok(Batch {
        cases,
        methods,
        rows,
        errors,
        means,
        warnings: texts(&warnings),
        messages: warnings,
        shown,
    })
}

/// Each case gets threads of its own. In one shared pool, a thread that waits within one case
/// would take up another, and be timed for both.
fn run_all(
    cases: &[Case],
    methods: &[Method],
    options: &BatchOptions,
    run: &Run,
) -> Result<Vec<Outcome>> {
    let workers = run.threads().min(cases.len());
    let threads = run.threads() / workers;
    let outcomes = memory::collect(cases.iter().map(|_| OnceLock::new()));
    let next = AtomicUsize::new(0);
    let work = || {
        let follow = |_| run.check().map_or(ControlFlow::Break(()), ControlFlow::Continue);
        let mut runner = Runner::new().threads(threads).progress(follow);
        let claims = std::iter::repeat_with(|| next.fetch_add(1, Relaxed));
        for index in claims.take_while(|&index| index < cases.len() && run.check().is_ok()) {
            let outcome =
                runner.run(|run| read(&cases[index], options, run)).map(|(graph, file)| {
                    let attempt = |method| {
                        let result =
                            runner.run(|run| score(method, &graph, &file.cover, options, run));
                        run.advance(1).and(result)
                    };
                    (methods.iter().map(attempt).collect(), notes(&graph, &file))
                });
            if outcome.is_err() {
                let _ = run.advance(methods.len());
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

fn score(
    method: &Method,
    graph: &Graph,
    truth: &Cover,
    options: &BatchOptions,
    run: &Run,
) -> Result<Scored> {
    let run = &run.silent();
    let mut method = method.clone();
    if options.tell_count {
        method.set_communities(truth.community_count());
    }
    let start = Instant::now();
    let limits = options!(PostprocessOptions { sizes: options.sizes, ..Default::default() });
    let found = postprocess(graph, &method, method.detect(graph, run)?, &limits, run)?;
    let seconds = start.elapsed().as_secs_f64();
    let mut scores = compare(&found.cover, truth, &options.compare, run)?;
    scores.push("seconds", seconds);
    Ok((COLUMNS.map(|name| scores.get(name).unwrap_or(f64::NAN)), found.messages))
}
