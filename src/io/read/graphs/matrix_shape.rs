//! Whether the first rows of a table are those of a matrix, and where its names and cells lie.

use crate::Result;
use crate::io::read::bytes::stream::Place;
use crate::io::read::options::{Header, InputFormat, ReadOptions};
use crate::io::read::table::column::Column;
use crate::io::read::table::head::{Head, MAX_TITLE_ROWS, Row};
use crate::io::read::table::number::{is_fraction, is_number};
use crate::io::read::table::pairs::named_ends;
use crate::io::read::table::words;
use crate::io::read::totals::is_total;
use crate::message::choice;

/// The most rows of headings, and the most columns before the one that names the rows.
const MAX_HEADINGS: usize = 4;
const MAX_LABELS: usize = 8;

#[derive(Clone, Copy, Default)]
pub(crate) struct Shape {
    /// The place among the first rows of the one that names the columns.
    pub(super) header: Option<usize>,
    /// That of the first row of cells.
    pub(super) body: usize,
    /// The column that names the rows.
    pub(super) names: Option<usize>,
    /// How many columns come before the cells.
    pub(super) labels: usize,
    /// How many columns of cells there are.
    pub(super) order: usize,
    /// Whether a column of totals follows them.
    pub(super) has_totals: bool,
    /// How many columns of labels follow them instead.
    pub(super) remarks: usize,
    /// Whether the rows may be other nodes than the columns.
    pub(super) two_mode: bool,
}

impl Shape {
    /// The shape of the matrix that the first rows are the start of, if they are.
    pub(crate) fn of(head: &Head, options: &ReadOptions, place: Place) -> Result<Option<Self>> {
        let is_title = |row: &&Row| row.width == 1 && !is_number(row.get(0));
        let titles = head.rows.iter().take(MAX_TITLE_ROWS).take_while(is_title).count();
        let forced = options.input_format == InputFormat::Matrix;
        let Some((first, rest)) = head.rows[titles..].split_first() else {
            return Ok(forced.then(Self::default));
        };
        // A list of edges between two sides has few columns, or a header that names its ends.
        let is_incidence = options.graph.bipartite
            && (forced || first.width > 4 && named_ends(&first.fields).is_none());
        if options.text.header != Header::No
            && let Some(shape) =
                Self::framed(head).or_else(|| Self::two_mode(head, titles, forced || is_incidence))
        {
            return Ok(Some(shape));
        }
        let widest = rest.iter().map(|row| row.width).max().unwrap_or(0);
        let counts_from =
            |start: usize| (start..).zip(&first.fields).all(|(n, name)| name.parse() == Ok(n));
        // Other whole numbers are names if they ascend, above cells with an even diagonal.
        let ids = || first.fields.iter().map(|name| name.parse::<u64>().ok());
        let counts = counts_from(0)
            || counts_from(1)
            || first.width > 3
                && ids().all(|id| id.is_some())
                && ids().is_sorted_by(|a, b| a < b)
                && rest.iter().enumerate().all(|(at, row)| row.get(at) == rest[0].get(0));
        let has_corner = first.get(0).is_empty() && rest.iter().all(|row| !row.get(0).is_empty());
        let column_names = match options.text.header {
            Header::Auto => {
                has_corner
                    || first.filled().skip(1).any(|name| !is_cell(name))
                    || heads_series(first) && (!head.complete || rest.len() + 1 >= first.width)
                    || (!is_cell(first.get(0)) && rest.iter().any(|row| is_number(row.get(0))))
                    || (first.width > 2
                        && (counts && (rest.len() == first.width || !head.complete)
                            || rest.iter().all(|row| row.width == first.width + 1)))
            }
            header => header == Header::Yes,
        };
        let body = if column_names { rest } else { &head.rows[titles..] };
        let leads = |skip: usize| {
            body.iter()
                .zip(first.fields.iter().skip(skip))
                .all(|(row, name)| same_name(name, row.get(0)))
        };
        let cornerless = column_names && widest == first.width + 1;
        let row_names = cornerless
            || (column_names && (has_corner || (!is_number(first.get(0)) && leads(1))))
            || body.iter().any(|row| !is_cell(row.get(0)));
        let width = if column_names {
            first.width + usize::from(cornerless)
        } else {
            first.width.max(widest)
        };
        let order = width - usize::from(row_names);
        let shape = Self {
            header: column_names.then_some(titles),
            body: titles + usize::from(column_names),
            names: row_names.then_some(0),
            labels: usize::from(row_names),
            order,
            ..Self::default()
        };
        let square =
            if head.complete { body.len() == order } else { body.len() <= order && order > 8 };
        let skip = usize::from(row_names);
        let all_cells = body.iter().all(|row| row.filled().skip(skip).all(is_cell));
        let is_column = |row: &Row| first.filled().any(|name| name == row.get(0));
        let named_alike = column_names
            && row_names
            && (leads(usize::from(!cornerless)) || body.iter().all(is_column));
        // A matrix that is cut short or has a bad cell is still one, and reading it as one says so.
        let evident = named_alike
            && body.len() > 1
            && !is_number(body[0].get(0))
            && (all_cells || has_corner);
        if forced || evident || is_incidence && all_cells {
            return Ok(Some(shape));
        } else if !square || order < 2 || !all_cells {
            return Ok(None);
        }

        // A short edge list can be square too.
        let cell = |row: usize, column: usize| body[row].get(skip + column);
        let size = body.len().min(5);
        let mut cells = (0..size).flat_map(|row| (0..size).map(move |column| (row, column)));
        let symmetric = cells.all(|(row, column)| cell(row, column) == cell(column, row));
        let even_diagonal = (0..size).all(|at| cell(at, at) == cell(0, 0));
        let one_stem = first.filled().all(|name| words::stem(name) == words::stem(first.get(1)));
        let names_edges = |row: &Row| {
            named_ends(&row.fields).is_some()
                || row.filled().any(|name| words::weight_rank(name) == Some(0))
        };
        let names_ends = names_edges(first) && !one_stem
            || head.commented_header().is_some_and(|row| names_edges(&row));
        let starts_with_ids = |row: &Row| {
            row.get(0) != row.get(1) && (0..2).all(|at| row.get(at).parse::<u64>().is_ok())
        };
        let doubt = |what: &str| {
            let [edges, matrix] =
                [InputFormat::EdgeList, InputFormat::Matrix].map(|it| choice("input_format", it));
            Err(place.whole(message!(
                "matrix_or_edges",
                "the file may be {what}; ",
                edges,
                " or ",
                matrix,
                " settles it"
            )))
        };
        Ok(match order {
            _ if named_alike && (order > 2 || has_corner || !is_number(first.get(1))) => {
                Some(shape)
            }
            _ if names_ends => None,
            // Ids with a fraction are rare, and hardly ever stand beside whole ones.
            2 | 3
                if even_diagonal
                    && !is_fraction(cell(0, 0))
                    && !row_names
                    && !column_names
                    && [cell(0, 1), cell(1, 0)].into_iter().any(is_fraction) =>
            {
                Some(shape)
            }
            2 => None,
            5.. if !symmetric
                && !even_diagonal
                && !row_names
                && body.iter().all(starts_with_ids) =>
            {
                return doubt("a square table of edges or a matrix");
            }
            5.. => Some(shape),
            4 => (symmetric || even_diagonal).then_some(shape),
            _ if !even_diagonal => None,
            _ if symmetric && (column_names || row_names || is_fraction(cell(0, 1))) => Some(shape),
            _ if symmetric || cell(0, 0).parse() == Ok(0.0) => {
                return doubt("three edges or a 3 by 3 matrix");
            }
            _ => None,
        })
    }
}

impl Shape {
    /// A matrix whose rows have the names of its columns, in their order. That is evidence enough to
    /// pass over other headings, other columns of labels, and totals.
    fn framed(head: &Head) -> Option<Self> {
        let rows = &head.rows[..];
        let widest = rows.iter().map(|row| row.width).max().filter(|&widest| widest > 3)?;
        let mut found = None;
        let last = rows.len().saturating_sub(2).min(MAX_TITLE_ROWS + MAX_HEADINGS);
        for (body, first) in rows.iter().enumerate().take(last).skip(1) {
            for header in body.saturating_sub(MAX_HEADINGS)..body {
                for names in 0..MAX_LABELS.min(widest - 3) {
                    let shape = Self::named_by(head, [header, body], names, widest);
                    // Names say more than the numbers that may stand beside them.
                    if shape.is_some() && !is_number(first.get(names)) {
                        return shape;
                    }
                    found = found.or(shape);
                }
            }
        }
        found
    }

    fn named_by(
        head: &Head,
        [header, body]: [usize; 2],
        names: usize,
        widest: usize,
    ) -> Option<Self> {
        let (top, mut rows) = (&head.rows[header], &head.rows[body..]);
        // R gives the column of row names no heading.
        let shift = usize::from(widest == top.width + 1);
        let first = rows[0].get(names);
        let start = (names + 1 - shift..top.fields.len().min(64))
            .find(|&at| !first.is_empty() && same_name(top.get(at), first))?;
        let mut has_totals = ends_in_totals(top);
        if let [others @ .., last] = rows
            && last.filled().take(2).any(is_total)
        {
            // A node may be called `ALL`, and then it has a place on the diagonal.
            let corner = last.get(top.width + shift - 1);
            match has_totals && !corner.is_empty() && corner == rows[0].get(start + shift) {
                true => has_totals = false,
                false => rows = others,
            }
        }
        let holds_words = |at: &usize| rows.iter().any(|row| !is_cell(row.get(at + shift)));
        let remarks = (start..top.width).rev().take(MAX_LABELS).take_while(holds_words).count();
        let order = (top.width - start).checked_sub(remarks.max(has_totals.into()))?;
        let labels = start + shift;
        // A first row with a bad cell is no heading, and its column no label.
        let skips_node = head.rows[header + 1..body].iter().map(|row| row.get(names)).any(|name| {
            let labels = &top.fields[names + 1 - shift..start];
            !name.is_empty() && labels.iter().any(|label| same_name(label, name))
        });
        let fits = order > 2
            && !skips_node
            && !(has_totals && remarks > 1)
            && (if head.complete { rows.len() == order } else { rows.len() <= order })
            && !top.fields[..start].iter().any(|name| is_number(name))
            && rows
                .iter()
                .zip(&top.fields[start..])
                .all(|(row, name)| same_name(name, row.get(names)))
            && Column::of(rows, names).is_key()
            && rows
                .iter()
                .all(|row| row.fields.iter().skip(labels).take(order).all(|cell| is_cell(cell)));
        let (header, names) = (Some(header), Some(names));
        fits.then_some(Self {
            header,
            body,
            names,
            labels,
            order,
            has_totals,
            remarks,
            two_mode: false,
        })
    }

    /// A matrix whose rows are other things than its columns. Its counts must be mostly absences,
    /// or it may as well be a table of measurements, unless an option says that it is a matrix.
    fn two_mode(head: &Head, titles: usize, forced: bool) -> Option<Self> {
        let (top, mut rows) = head.rows[titles..].split_first()?;
        if let [others @ .., last] = rows
            && is_total(last.get(0))
        {
            rows = others;
        }
        let shift = usize::from(rows.iter().any(|row| row.width == top.width + 1));
        let (has_totals, names) = (ends_in_totals(top), Column::of(rows, 0));
        let order = (top.width + shift).checked_sub(1 + usize::from(has_totals))?;
        let columns = || top.fields.iter().skip(1 - shift).take(order);
        let has_corner = shift == 1 || top.get(0).is_empty();
        let both_count = columns().all(|name| is_number(name)) && names.all(is_number);
        let are_apart = match both_count {
            true => {
                has_corner && (rows.len() > order || forced && head.complete && rows.len() < order)
            }
            false => !columns().any(|name| names.values().any(|row| same_name(name, row))),
        };
        let has_names = has_corner
            || heads_series(top)
            || !is_number(top.get(0)) && !columns().all(|name| is_cell(name));
        if order < 2 || !has_names || !names.is_key() || !are_apart {
            return None;
        }
        let columns: Vec<_> = (1..=order.min(64)).map(|at| Column::of(rows, at)).collect();
        let is_absent = |cell: &&&str| {
            cell.is_empty() || cell.parse() == Ok(0.0) || cell.eq_ignore_ascii_case("false")
        };
        let absences =
            || columns.iter().map(|column| column.cells.iter().filter(is_absent).count());
        let all =
            |test: &dyn Fn(&str) -> bool| columns.iter().all(|column| column.values().all(test));
        let are_bits = all(&|cell| matches!(cell.parse(), Ok(0.0 | 1.0)) || is_logical(cell));
        let are_counts =
            all(&|cell| cell.parse().is_ok_and(|value: f64| value >= 0.0 && value.fract() == 0.0));
        let gapped = absences().filter(|&count| count > 0).count();
        let is_evident = rows.len() > 2
            && named_ends(&top.fields).is_none()
            && (are_bits || are_counts && !names.all(is_number))
            && (order > 2 || has_corner && !names.all(is_number))
            && 4 * absences().sum::<usize>() >= rows.len() * columns.len()
            && (gapped == columns.len() || (has_corner || are_bits) && 2 * gapped > columns.len());
        // Without a corner, a square table of numbers has names for its columns only.
        let is_asked = forced
            && all(&is_cell)
            && (has_corner || !names.all(is_cell) || rows.len() > top.width);
        let is_square_itself = !has_corner && names.all(is_cell) && rows.len() <= top.width;
        let (header, body, names) = (Some(titles), titles + 1, Some(0));
        ((is_evident || is_asked) && !is_square_itself).then_some(Self {
            header,
            body,
            names,
            labels: 1,
            order,
            has_totals,
            remarks: 0,
            two_mode: true,
        })
    }
}

fn ends_in_totals(header: &Row) -> bool {
    header.width > 2 && is_total(header.get(header.width - 1))
}

/// Whether a row is a word and then numbers that count up, as those of nodes or years do.
fn heads_series(row: &Row) -> bool {
    let Ok(start) = row.get(1).parse::<u32>().map(u64::from) else { return false };
    let end = row.fields.len() - usize::from(ends_in_totals(row));
    end > 4
        && !is_cell(row.get(0))
        && (start..).zip(&row.fields[1..end]).all(|(n, name)| name.parse() == Ok(n))
}

fn is_logical(field: &str) -> bool {
    field.eq_ignore_ascii_case("true") || field.eq_ignore_ascii_case("false")
}

fn is_cell(field: &str) -> bool {
    is_number(field) || words::is_missing(field) || field == "-" || is_logical(field)
}

/// Programs change a column's name to make it an identifier: `7` becomes `X7`, and `Van Gogh`
/// becomes `Van.Gogh` or `van_gogh`.
pub(super) fn same_name(column: &str, row: &str) -> bool {
    let is_same = |(c, r): (char, char)| {
        c == r
            || (matches!(c, '.' | '_') && !r.is_alphanumeric())
            || (r == '_' && c == ' ')
            || (row.len() > 2 && c.eq_ignore_ascii_case(&r))
    };
    let mangled = |column: &str| {
        column.chars().zip(row.chars()).all(is_same)
            && column.chars().count() == row.chars().count()
    };
    mangled(column) || column.strip_prefix('X').is_some_and(mangled)
}
