//! Scores and experiments, written for people or for programs.

use std::io::{self, Write};
use std::path::Path;

use super::{Batch, Oracle, Verdict, grid};
use crate::community::{Figures, Table};
use crate::io::text::{csv_text, joined, json_number, json_text};
use crate::{Choice, memory};

choice! {
    /// A layout for scores. One that does not apply is left out, empty or `null`.
    pub enum ReportFormat {
        /// Aligned and rounded, for people.
        Table = "table",
        /// One row for each case, candidate or community.
        Csv = "csv",
        /// Everything.
        Json = "json",
        /// The tables for people, in Markdown.
        Markdown = "markdown",
        /// The same as LaTeX's `tabular`, which needs no package.
        Latex = "latex",
    }
}

impl ReportFormat {
    /// The format that the extension of `path` stands for, such as `md` or `tex`.
    pub fn of(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()? {
            "md" => Some(Self::Markdown),
            "tex" => Some(Self::Latex),
            name => Self::from_name(name),
        }
    }
}

/// A column of text that goes with a table: its name, and its value in each row.
type Labels<'a> = (&'a str, &'a dyn Fn(usize) -> String);

/// The columns that hold whole numbers.
const COUNTS: [&str; 9] = [
    "nodes",
    "size",
    "found_communities",
    "true_communities",
    "found_overlapping",
    "true_overlapping",
    "overlapping_nodes",
    "overlapping_memberships",
    "cases",
];

/// Writes named scores, then a row for each community if `communities` is given. As CSV it is one
/// or the other.
pub fn write_scores(
    out: &mut dyn Write,
    scores: &[&Figures],
    communities: Option<&Table>,
    format: ReportFormat,
) -> io::Result<()> {
    let all = || scores.iter().flat_map(|figures| figures.iter());
    let number: Labels = ("community", &|row| row.to_string());
    match (format, communities) {
        (ReportFormat::Table | ReportFormat::Markdown | ReportFormat::Latex, _) => {
            listed(out, format, all())?;
            let Some(table) = communities else { return Ok(()) };
            let names: Vec<_> = table.columns().map(|column| column.0).collect();
            writeln!(out)?;
            aligned(out, format, table, &[number], &names, &|_| String::new())
        }
        (ReportFormat::Csv, Some(table)) => csv_rows(out, table, &[number]),
        (ReportFormat::Csv, None) => {
            let mut table = Table::default();
            all().for_each(|(name, value)| table.push(name, vec![value]));
            csv_rows(out, &table, &[])
        }
        (ReportFormat::Json, _) => {
            out.write_all(b"{\n")?;
            json_fields(out, ",\n", all())?;
            if let Some(table) = communities {
                out.write_all(b",\n\"communities\": ")?;
                json_rows(out, table, &[])?;
            }
            out.write_all(b"\n}\n")
        }
    }
}

/// Writes the candidates, the gap and the verdict. As CSV it is the candidates alone.
pub fn write_oracle(out: &mut dyn Write, oracle: &Oracle, format: ReportFormat) -> io::Result<()> {
    let Oracle { figures, candidates, verdict, .. } = oracle;
    match format {
        ReportFormat::Table | ReportFormat::Markdown | ReportFormat::Latex => {
            let shown = [
                "threshold",
                "overlapping_nodes",
                "membership",
                "stability",
                "separation",
                "nmi_max",
                "f_score",
            ];
            let marks = |row: usize| {
                let is_set =
                    |name: &&str| candidates.column(name).is_some_and(|flags| flags[row] == 1.0);
                ["selected", "best"].into_iter().filter(is_set).collect::<Vec<_>>().join(", ")
            };
            match candidates.row_count() {
                0 => writeln!(
                    out,
                    "no threshold gives an overlapping node, so this is the base partition"
                )?,
                _ => aligned(out, format, candidates, &[], &shown, &marks)?,
            }
            writeln!(out)?;
            listed(out, format, figures.iter())?;
            paragraph(out, format, &format!("verdict: {}", verdict.explanation()))
        }
        ReportFormat::Csv => csv_rows(out, candidates, &[]),
        ReportFormat::Json => {
            out.write_all(b"{\n")?;
            json_fields(out, ",\n", figures.iter())?;
            write!(out, ",\n\"verdict\": \"{}\",\n\"explanation\": ", verdict.name())?;
            json_text(out, verdict.explanation())?;
            out.write_all(b",\n\"candidates\": ")?;
            json_rows(out, candidates, &[])?;
            out.write_all(b"\n}\n")
        }
    }
}

/// Writes a row for each case and method, and the means. As CSV it is the rows alone.
pub fn write_batch(out: &mut dyn Write, batch: &Batch, format: ReportFormat) -> io::Result<()> {
    let (Batch { cases, rows, errors, means, warnings, shown, .. }, methods) =
        (batch, batch.names());
    let case: Labels = ("case", &|row| cases[row / methods.len()].name.clone());
    let method: Labels = ("method", &|row| methods[row % methods.len()].into());
    let error: Labels = ("error", &|row| errors[row].clone().unwrap_or_default());
    // A batch of oracles has a verdict, which is written by name.
    let verdicts = rows.column("verdict");
    let verdict = |row: usize| {
        let code = verdicts.map(|all| all[row]).filter(|code| !code.is_nan());
        code.and_then(|code| Verdict::ALL.get(code as usize)).map_or("", |v| v.name()).to_owned()
    };
    let mut labels = vec![case, method, error];
    labels.extend(verdicts.map(|_| -> Labels { ("verdict", &verdict) }));
    let mut numbers = Table::default();
    for (name, column) in rows.columns().filter(|column| column.0 != "verdict") {
        numbers.push(name, memory::copied(column));
    }
    match format {
        ReportFormat::Table | ReportFormat::Markdown | ReportFormat::Latex => {
            let remark =
                |row: usize| errors[row].as_ref().map_or(verdict(row), |e| format!("failed: {e}"));
            aligned(out, format, rows, &[case, method], shown, &remark)?;
            let finished = means.column("cases").map_or(0.0, |counts| counts[0]);
            let all = cases.len();
            let about =
                format!("means over the cases that all methods finished ({finished} of {all})");
            paragraph(out, format, &about)?;
            aligned(out, format, means, &[method], shown, &|_| String::new())?;
            Verdict::ALL.iter().filter(|_| verdicts.is_some()).try_for_each(|kind| {
                let count = (0..cases.len()).filter(|&row| verdict(row) == kind.name()).count();
                let gap =
                    if *kind == Verdict::Good || format != ReportFormat::Table { "\n" } else { "" };
                writeln!(out, "{gap}{:10} {count:>3}  {}", kind.name(), kind.explanation())
            })
        }
        ReportFormat::Csv => csv_rows(out, &numbers, &labels),
        ReportFormat::Json => {
            out.write_all(b"{\n\"cases\": ")?;
            json_rows(out, &numbers, &labels)?;
            out.write_all(b",\n\"means\": ")?;
            json_rows(out, means, &[method])?;
            out.write_all(b",\n\"warnings\": [")?;
            joined(out, ", ", warnings, |out, warning| json_text(out, warning))?;
            out.write_all(b"]\n}\n")
        }
    }
}

fn rounded(name: &str, value: f64) -> String {
    match value {
        _ if value.is_nan() => "-".into(),
        _ if COUNTS.contains(&name) => value.to_string(),
        _ => format!("{value:.4}"),
    }
}

/// A line for each figure that applies.
fn listed<'a>(
    out: &mut dyn Write,
    format: ReportFormat,
    figures: impl Iterator<Item = (&'a str, f64)>,
) -> io::Result<()> {
    let mut known = figures.filter(|it| !it.1.is_nan()).map(|(name, it)| (name, rounded(name, it)));
    if format == ReportFormat::Table {
        return known.try_for_each(|(name, value)| writeln!(out, "{name:20}{value:>9}"));
    }
    let lines = [("name", "value".into())].into_iter().chain(known);
    let lines: Vec<_> = lines.map(|(name, it)| (vec![name.into(), it], String::new())).collect();
    grid::write(out, format, 1, lines.into_iter())
}

/// The `shown` columns under their names, with labels before and a remark after each row. A number
/// is followed by its standard deviation, where the table has that.
fn aligned(
    out: &mut dyn Write,
    format: ReportFormat,
    table: &Table,
    labels: &[Labels],
    shown: &[&str],
    remark: &dyn Fn(usize) -> String,
) -> io::Result<()> {
    let names = labels.iter().map(|label| label.0).chain(shown.iter().copied());
    let header: Vec<String> = names.map(Into::into).collect();
    let cells = |row: usize| {
        let value = |name: &str| table.column(name).map_or(f64::NAN, |column| column[row]);
        let number = |name| match value(&format!("{name}_sd")) {
            spread if spread.is_nan() => rounded(name, value(name)),
            spread => format!("{} ± {spread:.4}", rounded(name, value(name))),
        };
        let labels = labels.iter().map(|label| label.1(row));
        labels.chain(shown.iter().copied().map(number)).collect::<Vec<_>>()
    };
    let rows = (0..table.row_count()).map(|row| (cells(row), remark(row)));
    grid::write(out, format, labels.len(), std::iter::once((header, String::new())).chain(rows))
}

/// A line of text after an empty one. A table that follows it in Markdown or LaTeX needs another.
fn paragraph(out: &mut dyn Write, format: ReportFormat, text: &str) -> io::Result<()> {
    let gap = if format == ReportFormat::Table { "" } else { "\n" };
    writeln!(out, "\n{}{gap}", grid::escaped(text, format))
}

pub(super) fn csv_rows(out: &mut dyn Write, table: &Table, labels: &[Labels]) -> io::Result<()> {
    let names = labels.iter().map(|label| label.0).chain(table.columns().map(|column| column.0));
    writeln!(out, "{}", names.collect::<Vec<_>>().join(","))?;
    (0..table.row_count()).try_for_each(|row| {
        for label in labels {
            csv_text(out, &label.1(row), false)?;
            out.write_all(b",")?;
        }
        joined(out, ",", table.columns(), |out, (_, column)| {
            if column[row].is_nan() { Ok(()) } else { write!(out, "{}", column[row]) }
        })?;
        writeln!(out)
    })
}

fn json_fields<'a>(
    out: &mut dyn Write,
    separator: &str,
    fields: impl Iterator<Item = (&'a str, f64)>,
) -> io::Result<()> {
    joined(out, separator, fields, |out, (name, value)| {
        write!(out, "\"{name}\": ")?;
        json_number(out, value)
    })
}

/// An array with an object for each row. An empty label is `null`.
fn json_rows(out: &mut dyn Write, table: &Table, labels: &[Labels]) -> io::Result<()> {
    out.write_all(b"[")?;
    joined(out, ",", 0..table.row_count(), |out, row| {
        out.write_all(b"\n  {")?;
        for (name, label) in labels {
            write!(out, "\"{name}\": ")?;
            serde_json::to_writer(&mut *out, &Some(label(row)).filter(|text| !text.is_empty()))?;
            out.write_all(b", ")?;
        }
        json_fields(out, ", ", table.columns().map(|(name, column)| (name, column[row])))?;
        out.write_all(b"}")
    })?;
    out.write_all(b"\n]")
}
