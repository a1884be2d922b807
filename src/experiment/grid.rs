//! Rows of cells for people: aligned, or as a table of Markdown or LaTeX.

use std::io::{self, Write};

use super::ReportFormat;

/// Writes `lines`, of which the first is the header. Each has its cells, the first `labels` of them
/// text and the rest numbers, and a remark.
pub(super) fn write(
    out: &mut dyn Write,
    format: ReportFormat,
    labels: usize,
    lines: impl Iterator<Item = (Vec<String>, String)> + Clone,
) -> io::Result<()> {
    let is_plain = format == ReportFormat::Table;
    let has_remarks = !is_plain && lines.clone().any(|(_, remark)| !remark.is_empty());
    let lines = lines.map(|(cells, remark)| {
        let mut cells: Vec<_> = cells.iter().map(|cell| escaped(cell, format)).collect();
        let remark = escaped(&remark, format);
        cells.extend(has_remarks.then(|| remark.clone()));
        (cells, remark)
    });
    let mut widths = Vec::new();
    for (cells, _) in lines.clone() {
        widths.resize(cells.len(), if is_plain { 0 } else { 3 });
        let each = widths.iter_mut().zip(cells);
        each.for_each(|(width, cell)| *width = cell.chars().count().max(*width));
    }
    let is_text = |column: usize| column < labels || has_remarks && column + 1 == widths.len();
    let columns = || widths.iter().enumerate().map(|(column, &width)| (is_text(column), width));

    if format == ReportFormat::Latex {
        let sides: String = columns().map(|(is_text, _)| if is_text { 'l' } else { 'r' }).collect();
        writeln!(out, "\\begin{{tabular}}{{{sides}}}\n\\hline")?;
    }
    for (line, (cells, remark)) in lines.enumerate() {
        let pad = |(cell, (is_text, width)): (&String, _)| {
            if is_text { format!("{cell:width$}") } else { format!("{cell:>width$}") }
        };
        let cells: Vec<_> = cells.iter().zip(columns()).map(pad).collect();
        match format {
            ReportFormat::Markdown => writeln!(out, "| {} |", cells.join(" | "))?,
            ReportFormat::Latex => writeln!(out, "{} \\\\", cells.join(" & "))?,
            _ => writeln!(out, "{}", format!("{}  {remark}", cells.join("  ")).trim_end())?,
        }
        if line == 0 && format == ReportFormat::Markdown {
            let rule = |(is_text, width): (_, usize)| {
                "-".repeat(width - 1) + if is_text { "-" } else { ":" }
            };
            writeln!(out, "| {} |", columns().map(rule).collect::<Vec<_>>().join(" | "))?;
        } else if line == 0 && format == ReportFormat::Latex {
            writeln!(out, "\\hline")?;
        }
    }
    if format == ReportFormat::Latex {
        writeln!(out, "\\hline\n\\end{{tabular}}")?;
    }
    Ok(())
}

/// `text` on one line, and so that it stays text: a file's name must not move the cursor, end a cell
/// or run a command.
pub(super) fn escaped(text: &str, format: ReportFormat) -> String {
    let mut safe = String::new();
    for (at, character) in text.char_indices() {
        let is_in_word = || {
            text[..at].ends_with(char::is_alphanumeric)
                && text[at + 1..].starts_with(char::is_alphanumeric)
        };
        match (format, character) {
            _ if character.is_control() => safe.push('\u{fffd}'),
            (ReportFormat::Markdown, '_') if is_in_word() => safe.push('_'),
            (ReportFormat::Markdown, '\\' | '|' | '*' | '`' | '[' | ']' | '<' | '>' | '~')
            | (ReportFormat::Latex, '{' | '}' | '#' | '%')
            | (ReportFormat::Markdown | ReportFormat::Latex, '_' | '&' | '$') => {
                safe.extend(['\\', character]);
            }
            // After the end of a row, these two would be its arguments.
            (ReportFormat::Latex, '[' | '*') => safe.extend(['{', character, '}']),
            (ReportFormat::Latex, '±') => safe += "$\\pm$",
            (ReportFormat::Latex, '\\') => safe += "\\textbackslash{}",
            (ReportFormat::Latex, '^') => safe += "\\textasciicircum{}",
            (ReportFormat::Latex, '~') => safe += "\\textasciitilde{}",
            (ReportFormat::Latex, '<') => safe += "\\textless{}",
            (ReportFormat::Latex, '>') => safe += "\\textgreater{}",
            (ReportFormat::Latex, '|') => safe += "\\textbar{}",
            _ => safe.push(character),
        }
    }
    safe
}
