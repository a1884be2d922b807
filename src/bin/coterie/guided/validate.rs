//! `coterie validate`.

use std::io::{self, Write};
use std::path::PathBuf;

use clap::{Args, ValueEnum};
use coterie::community::Validation;
use coterie::guided::{self, ValidateOptions};
use coterie::{Graph, Result};
use serde_json::{Map, Value, json};

use super::{Flags, json_object, json_rows, read_seeds, warn};
use crate::input::{GraphFlags, SeedFlags};
use crate::session::{Session, usage};

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    /// Scores and the confusion matrix, for people
    Text,
    /// Those, every fold and every prediction
    Json,
}

#[derive(Args)]
pub(crate) struct Arguments {
    /// The graph, or - for standard input
    graph: PathBuf,
    /// A table of node and label, with or without a header
    seeds: PathBuf,
    /// The share of each label's seeds to hold out and test
    #[arg(long, value_name = "SHARE", group = "kind", default_value_t = ValidateOptions::default().holdout)]
    holdout: f64,
    /// Instead, test every seed once, in this many stratified folds
    #[arg(long, value_name = "K", group = "kind")]
    folds: Option<usize>,
    /// Instead, propagate from all seeds and test the nodes of this table of node and label
    #[arg(long, value_name = "FILE", group = "kind")]
    external: Option<PathBuf>,
    /// Write to this file, whole or not at all, instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The layout of the result
    #[arg(long, default_value = "text")]
    format: Format,
    #[command(flatten)]
    flags: Flags,
    #[command(flatten)]
    graph_flags: GraphFlags,
    #[command(flatten)]
    seed_flags: SeedFlags,
}

pub(crate) fn run(arguments: &Arguments, session: &mut Session) -> Result<()> {
    if arguments.folds == Some(0) {
        return Err(usage("folds", "must be at least 2"));
    }
    if arguments.flags.alpha == Some(super::Alpha::Auto) && arguments.external.is_none() {
        return Err(usage(
            "alpha",
            "auto needs --external, or the tested seeds would also choose it",
        ));
    }
    let mut options = ValidateOptions::default();
    options.holdout = arguments.holdout;
    options.folds = arguments.folds.unwrap_or(0);
    options.seed = session.seed();

    let (flags, graph) = (&arguments.flags, arguments.graph_flags.read(&arguments.graph, session)?);
    flags.warn_if_undirected(std::slice::from_ref(&graph), session);
    let seeds = read_seeds(&arguments.seeds, &arguments.seed_flags, &graph, session)?;
    let external = arguments
        .external
        .as_ref()
        .map(|path| read_seeds(path, &arguments.seed_flags, &graph, session));
    let external = external.transpose()?;

    let mut results = Vec::new();
    for &direction in flags.directions(&graph) {
        let propagation = flags.tuned(direction, &graph, &seeds, session)?;
        let result = session.compute(|run| {
            guided::validate(&graph, &seeds, external.as_ref(), &propagation, &options, run)
        })?;
        let name = flags.direction_name(&graph, direction).unwrap_or_default();
        warn(name, &result.warnings, session);
        results.push((name, result));
    }
    session.write(arguments.output.as_deref(), |out| match (arguments.format, &results[..]) {
        (Format::Text, _) => write_text(out, &results),
        (Format::Json, [(_, only)]) => writeln!(out, "{}", as_json(&graph, only)),
        (Format::Json, _) => {
            let named = results.iter().map(|(name, result)| (*name, as_json(&graph, result)));
            writeln!(out, "{}", Value::from_iter(named))
        }
    })
}

fn confusion_rows(result: &Validation) -> impl Iterator<Item = &[usize]> {
    result.confusion.chunks(result.labels.len() + 1)
}

fn as_json(graph: &Graph, result: &Validation) -> Value {
    let label = |&label: &u32| result.labels.get(label as usize).map(String::as_str);
    let ids = result.nodes.iter().map(|&node| graph.names().id(node).to_string());
    let per_label =
        result.labels.iter().cloned().zip(json_rows(&result.per_label).map(Value::from));
    let predictions = json!({
        "node_id": Value::from_iter(ids),
        "fold": result.folds,
        "truth": Value::from_iter(result.truth.iter().map(label)),
        "predicted": Value::from_iter(result.predicted.iter().map(label)),
    });
    let parts = [
        ("labels", json!(result.labels)),
        ("per_label", Map::from_iter(per_label).into()),
        ("confusion", Value::from_iter(confusion_rows(result))),
        ("per_fold", Value::from_iter(json_rows(&result.per_fold))),
        ("warnings", json!(result.warnings)),
        ("predictions", predictions),
    ];
    let mut object = json_object(result.figures.iter());
    object.extend(parts.map(|(name, part)| (name.to_owned(), part)));
    object.into()
}

fn write_text(out: &mut dyn Write, results: &[(&str, Validation)]) -> io::Result<()> {
    for (index, (direction, result)) in results.iter().enumerate() {
        if !direction.is_empty() {
            writeln!(out, "{}direction: {direction}\n", if index > 0 { "\n" } else { "" })?;
        }
        write_scores(out, result)?;
    }
    Ok(())
}

fn write_scores(out: &mut dyn Write, result: &Validation) -> io::Result<()> {
    let figure = |name: &str| result.figures.get(name).unwrap_or_default();
    let (tested, folds) = (figure("tested"), result.per_fold.row_count());
    for (name, title) in [("accuracy", "accuracy"), ("macro_f1", "macro F1")] {
        write!(out, "{title}  {:.4} on {tested} nodes", figure(name))?;
        if folds > 1 {
            let [mean, deviation] = ["mean", "std"].map(|part| figure(&format!("{name}_{part}")));
            write!(
                out,
                "; over {folds} folds, mean {mean:.4} and standard deviation {deviation:.4}"
            )?;
        }
        writeln!(out)?;
    }

    // A line break or an escape sequence in a label must not reach the terminal.
    let shown = |label: &String| label.replace(char::is_control, "\u{fffd}");
    let labels: Vec<String> = result.labels.iter().map(shown).collect();
    let columns = ["precision", "recall", "f1", "support"];
    let scores = (0..labels.len()).map(|row| {
        columns.map(|name| {
            let value = result.per_label.column(name).map_or(0.0, |column| column[row]);
            format!("{value:.*}", if name == "support" { 0 } else { 4 })
        })
    });
    write_grid(out, "label", &columns, &labels, scores.map(Vec::from).collect())?;

    let predicted: Vec<&str> = labels.iter().map(String::as_str).chain(["(none)"]).collect();
    let counts = confusion_rows(result).map(|row| row.iter().map(usize::to_string).collect());
    write_grid(out, "true \\ predicted", &predicted, &labels, counts.collect())
}

/// A blank line, then `cells` aligned under `columns` and beside `rows`.
fn write_grid(
    out: &mut dyn Write,
    corner: &str,
    columns: &[&str],
    rows: &[String],
    cells: Vec<Vec<String>>,
) -> io::Result<()> {
    let mut lines = vec![[&[corner], columns].concat()];
    for (name, cells) in rows.iter().zip(&cells) {
        lines.push(std::iter::once(name).chain(cells).map(String::as_str).collect());
    }
    let width = |column: usize| lines.iter().map(|line| line[column].chars().count()).max();
    let widths: Vec<usize> = (0..=columns.len()).filter_map(width).collect();
    writeln!(out)?;
    for line in &lines {
        let padding = |column: usize| " ".repeat(widths[column] - line[column].chars().count());
        write!(out, "{}{}", line[0], padding(0))?;
        (1..line.len())
            .try_for_each(|column| write!(out, "  {}{}", padding(column), line[column]))?;
        writeln!(out)?;
    }
    Ok(())
}
