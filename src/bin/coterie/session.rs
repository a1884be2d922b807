//! What every subcommand shares: common flags, progress, timings, messages and exit codes.

use std::fmt::Display;
use std::io::{self, BufWriter, ErrorKind, IsTerminal, Write};
use std::ops::ControlFlow;
use std::path::Path;
use std::process::ExitCode;
use std::time::{Duration, Instant};

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use coterie::{Choice, Error, Progress, Result, Run, Runner};
use indicatif::{ProgressBar, ProgressStyle};

/// Work that ends sooner than this shows no progress bar.
const PATIENCE: Duration = Duration::from_millis(400);

#[derive(Args)]
#[command(next_help_heading = "Common options")]
pub(crate) struct Common {
    /// Threads to use; the result does not depend on it [default: one per core]
    #[arg(long, global = true, value_name = "N", display_order = 900)]
    threads: Option<usize>,
    /// Seed of every random choice
    #[arg(long, global = true, value_name = "N", default_value_t = coterie::DEFAULT_SEED, display_order = 900)]
    seed: u64,
    /// Print only results, warnings and errors
    #[arg(short, long, global = true, display_order = 900)]
    quiet: bool,
    /// End standard error with a JSON line of read_s, compute_s and write_s
    #[arg(long, global = true, display_order = 900)]
    timings: bool,
}

/// The parser of a flag whose values are a library enum.
pub(crate) fn choice<T: Choice + Send + Sync>() -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(T::ALL.iter().map(|value| value.name()))
        .try_map(|name| T::from_name(&name).ok_or("unknown value"))
}

/// An error about a flag, which is named as its option field is: `max_size` for `--max-size`.
pub(crate) fn usage(name: &'static str, message: impl Into<String>) -> Error {
    Error::Argument { name, message: message.into() }
}

/// Refuses to show a format that is not text on a terminal.
pub(crate) fn check_showable(output: Option<&Path>, format: impl Choice) -> Result<()> {
    let what = match format.name() {
        "xlsx" => "a workbook",
        "parquet" => "Parquet",
        _ => return Ok(()),
    };
    match output.is_none_or(|path| path == Path::new("-")) && io::stdout().is_terminal() {
        true => Err(usage("output", format!("is needed, since {what} is not text"))),
        false => Ok(()),
    }
}

/// One run of the command.
pub(crate) struct Session {
    common: Common,
    started: Instant,
    reading: Duration,
    computing: Duration,
    writing: Duration,
}

impl Session {
    pub(crate) fn new(common: Common) -> Self {
        let zero = Duration::ZERO;
        Self { common, started: Instant::now(), reading: zero, computing: zero, writing: zero }
    }

    pub(crate) fn seed(&self) -> u64 {
        self.common.seed
    }

    /// Runs a job that counts as reading.
    pub(crate) fn read<T: Send>(
        &mut self,
        job: impl FnOnce(&Run) -> Result<T> + Send,
    ) -> Result<T> {
        let (outcome, elapsed) = self.timed(job);
        self.reading += elapsed;
        outcome
    }

    /// Runs a job that counts as computing.
    pub(crate) fn compute<T: Send>(
        &mut self,
        job: impl FnOnce(&Run) -> Result<T> + Send,
    ) -> Result<T> {
        let (outcome, elapsed) = self.timed(job);
        self.computing += elapsed;
        outcome
    }

    /// The same for a job so short that handing it to the threads would cost more than it does.
    pub(crate) fn compute_here<T>(&mut self, job: impl FnOnce() -> Result<T>) -> Result<T> {
        let start = Instant::now();
        let outcome = job();
        self.computing += start.elapsed();
        outcome
    }

    /// Writes to `path`, whole or not at all, or to standard output for none or `-`.
    pub(crate) fn write(
        &mut self,
        path: Option<&Path>,
        write: impl FnOnce(&mut (dyn Write + Send)) -> io::Result<()>,
    ) -> Result<()> {
        let start = Instant::now();
        let outcome = match path.filter(|path| *path != Path::new("-")) {
            Some(path) => coterie::io::write_file(path, write),
            None => {
                let mut out = BufWriter::with_capacity(1 << 16, io::stdout());
                let written = write(&mut out).and_then(|()| out.flush());
                written.map_err(|source| Error::Io { path: "standard output".into(), source })
            }
        };
        self.writing += start.elapsed();
        outcome
    }

    /// Runs a job that writes files of its own.
    pub(crate) fn writing(&mut self, job: impl FnOnce() -> Result<()>) -> Result<()> {
        let start = Instant::now();
        let outcome = job();
        self.writing += start.elapsed();
        outcome
    }

    /// A line for people, unless they asked for quiet.
    pub(crate) fn say(&self, line: impl Display) {
        if !self.common.quiet {
            report(line);
        }
    }

    pub(crate) fn notes(&self, notes: &[String]) {
        notes.iter().for_each(|note| self.say(format_args!("note: {note}")));
    }

    pub(crate) fn warnings(&self, warnings: &[String]) {
        warnings.iter().for_each(|warning| report(format_args!("warning: {warning}")));
    }

    pub(crate) fn finish(self, outcome: Result<()>) -> ExitCode {
        match outcome.map_err(Error::plain) {
            Ok(()) if self.common.timings => report(format_args!(
                r#"{{"read_s": {:.6}, "compute_s": {:.6}, "write_s": {:.6}}}"#,
                self.reading.as_secs_f64(),
                self.computing.as_secs_f64(),
                self.writing.as_secs_f64()
            )),
            Ok(()) => {}
            // The reader has all that it wants, as with `| head`.
            Err(Error::Io { source, .. }) if source.kind() == ErrorKind::BrokenPipe => {}
            Err(Error::Argument { name, message }) => {
                report(format_args!("error: --{}: {message}", name.replace('_', "-")));
                return ExitCode::from(2);
            }
            Err(error) => {
                report(format_args!("error: {error}"));
                return ExitCode::FAILURE;
            }
        }
        ExitCode::SUCCESS
    }

    fn timed<T: Send>(&self, job: impl FnOnce(&Run) -> Result<T> + Send) -> (Result<T>, Duration) {
        let start = Instant::now();
        let bar = if self.common.quiet { ProgressBar::hidden() } else { ProgressBar::no_length() };
        let mut runner = Runner::new().threads(self.common.threads.unwrap_or(0));
        if !bar.is_hidden() {
            runner = runner.progress(|progress| {
                if self.started.elapsed() > PATIENCE {
                    draw(&bar, progress);
                }
                ControlFlow::Continue(())
            });
        }
        let outcome = runner.run(job);
        bar.finish_and_clear();
        (outcome, start.elapsed())
    }
}

fn draw(bar: &ProgressBar, progress: Progress) {
    let template = match progress.total {
        0 => "{spinner} {msg} {elapsed}",
        _ => "{spinner} {msg} {bar:30} {percent}% {elapsed}",
    };
    bar.set_style(ProgressStyle::with_template(template).expect("the templates are valid"));
    bar.update(|state| {
        state.set_len(progress.total as u64);
        state.set_pos(progress.done as u64);
    });
    bar.set_message(progress.stage);
}

/// Unlike `eprintln!`, this does not panic when standard error is closed.
fn report(line: impl Display) {
    let _ = writeln!(io::stderr(), "{line}");
}
