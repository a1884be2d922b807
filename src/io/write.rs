//! Writing covers and detection results.

use std::io::{self, Write};
use std::path::Path;

use super::sheet::{self, Cell, Column, Sheet};
use super::text::{
    csv_id, joined, json_array, json_figures, json_id, json_number, json_text, spaced_id,
};
use crate::community::{NO_LABEL, ORIGIN};
use crate::evaluate::common;
use crate::graph::{Names, Side};
use crate::{Choice, Cover, Detection, Graph, Partition, memory};

const MOST_EMPTY_LINES: usize = 1 << 26;

choice! {
    /// A layout for communities. They are numbered from 0, in the order that `Cover` prints them,
    /// unless the result has [numbers](Detection::numbers) of its own.
    pub enum Format {
        /// One community per line, and an empty line for each number that is out of use.
        Cover = "cover",
        /// One node per line, then its communities.
        Membership = "membership",
        /// Node, community, strength and any stability or text label; for a tree or several
        /// resolutions, [every level](super::write_levels). An id that a spreadsheet would run as a formula gets an
        /// apostrophe in front.
        Csv = "csv",
        /// The same with every id exactly as given.
        CsvRaw = "csv-raw",
        /// Everything that the result holds.
        Json = "json",
        /// The graph as GraphML, with the communities as node attributes.
        Graphml = "graphml",
        /// `csv` with one more column: the share of its node that each membership holds.
        CsvShares = "csv-shares",
        /// The table of `csv` with typed columns, and every id exactly as given.
        Parquet = "parquet",
        /// Source, target and community of each edge. Unless the method clusters edges, an edge has a
        /// row for each community that holds both its ends.
        CsvEdges = "csv-edges",
    }
}

/// Writes a result under the ids of the graph that it came from.
pub fn write_detection(
    out: &mut dyn Write,
    graph: &Graph,
    detection: &Detection,
    format: Format,
) -> io::Result<()> {
    let (names, cover) = (graph.names(), &detection.cover);
    check_same_nodes(names, cover)?;
    if detection.columns.columns().any(|column| column.1.len() != cover.community_count()) {
        return Err(io::Error::other("the columns are not those of the cover"));
    }
    match format {
        // The numbers of one level of a tree are far apart.
        Format::Cover if detection.tree.is_some() && !is_by_level(detection) => {
            write_cover(out, names, cover)
        }
        Format::Cover => write_numbered_cover(out, names, detection),
        Format::Membership => write_memberships(out, names, detection),
        Format::Csv | Format::CsvRaw | Format::Parquet if is_by_level(detection) => {
            super::write_levels(out, graph, detection, format)
        }
        Format::Csv | Format::CsvRaw | Format::CsvShares | Format::Parquet => {
            write_table(out, graph, detection, format)
        }
        Format::Json => write_json(out, graph, detection),
        Format::CsvEdges => write_edges(out, graph, detection),
        Format::Graphml => super::graphml::write(out, graph, cover, &detection.numbers()),
    }
}

/// Whether the table of a result has every level: that of a tree, unless one level was chosen, and
/// that of several resolutions.
fn is_by_level(found: &Detection) -> bool {
    found.tree.is_some() && found.figures.get("level").is_none() || found.resolutions().is_some()
}

/// Writes one community per line.
pub fn write_cover(out: &mut dyn Write, names: &Names, cover: &Cover) -> io::Result<()> {
    check_same_nodes(names, cover)?;
    cover.communities().try_for_each(|members| write_members(out, names, members))
}

fn write_members(out: &mut dyn Write, names: &Names, members: &[u32]) -> io::Result<()> {
    joined(out, " ", members, |out, &node| spaced_id(out, names.id(node)))?;
    out.write_all(b"\n")
}

/// A community's line, from 0, is its number.
fn write_numbered_cover(out: &mut dyn Write, names: &Names, found: &Detection) -> io::Result<()> {
    let numbers = found.numbers();
    // Only the leaves of a tree are written, and no lines for the branches after them.
    let last = numbers.last().filter(|_| found.tree.is_some());
    let next = last.map_or(found.next_number(), |last| last + 1);
    if (next as usize).saturating_sub(numbers.len()) > MOST_EMPTY_LINES {
        let problem = format!("numbers up to {next} need too many empty lines; use another format");
        return Err(io::Error::other(problem));
    }
    let mut communities = numbers.iter().zip(found.cover.communities()).peekable();
    (0..next).try_for_each(|line| {
        let members = communities.next_if(|(number, _)| **number == line).map(|own| own.1);
        write_members(out, names, members.unwrap_or_default())
    })
}

impl Format {
    /// The format of a file for which none was chosen: Parquet if its name ends so, else a cover.
    pub fn implied(path: Option<&Path>) -> Self {
        let is_parquet =
            path.and_then(Path::extension).is_some_and(|end| end.eq_ignore_ascii_case("parquet"));
        if is_parquet { Self::Parquet } else { Self::Cover }
    }

    /// Writes a sheet in one of the formats that are tables: Parquet, or else CSV.
    pub(crate) fn write_table(self, out: &mut dyn Write, sheet: &Sheet) -> io::Result<()> {
        match self {
            Self::Parquet => sheet::write_parquet(out, sheet),
            _ => sheet::write_csv(out, sheet, self == Self::CsvRaw),
        }
    }

    /// The warning for a result whose file would be mostly empty lines.
    pub fn wastes(self, found: &Detection) -> Option<String> {
        let (lines, count) = (found.next_number() as usize, found.cover.community_count());
        (self == Self::Cover && found.tree.is_none() && lines > 1000 + 10 * count).then(|| {
            format!(
                "the cover format has a line for every number, which makes {lines} lines for \
                 {count} communities; csv, json and parquet suit such numbers"
            )
        })
    }

    /// The warning for a result whose file could not keep a number from being used again.
    pub fn forgets(self, found: &Detection) -> Option<String> {
        let numbers =
            found.tree.as_ref().map_or_else(|| found.numbers(), |it| it.branches().numbers());
        let implied = numbers.last().map_or(0, |last| last + 1);
        (found.next_number() > implied && !matches!(self, Self::Cover | Self::Json)).then(|| {
            format!(
                "{} cannot record that the numbers up to {} have been used, so an update of this \
                 file may give them out again; {} can",
                self.name(),
                found.next_number() - 1,
                if found.tree.is_some() { "json" } else { "json and cover" }
            )
        })
    }
}

fn check_same_nodes(names: &Names, cover: &Cover) -> io::Result<()> {
    cover.check_nodes("cover", names.len()).map_err(io::Error::other)
}

fn write_memberships(out: &mut dyn Write, names: &Names, found: &Detection) -> io::Result<()> {
    let (memberships, numbers) = (found.cover.memberships(), found.numbers());
    (0..names.len() as u32).try_for_each(|node| {
        spaced_id(out, names.id(node))?;
        memberships.of(node).iter().try_for_each(|&c| write!(out, " {}", numbers[c as usize]))?;
        out.write_all(b"\n")
    })
}

/// A row for each community of each node.
fn write_table(
    out: &mut dyn Write,
    graph: &Graph,
    found: &Detection,
    format: Format,
) -> io::Result<()> {
    let (names, nodes) = (graph.names(), graph.nodes());
    let (memberships, numbers) = (found.cover.memberships(), found.numbers());
    let rows = memory::collect(nodes.clone().flat_map(|node| {
        memberships.strengths(node).map(move |(community, strength)| (node, community, strength))
    }));
    let shares = (format == Format::CsvShares).then(|| {
        let all = found.cover.shares_by_node();
        memory::collect(nodes.flat_map(|node| all.strengths(node)).map(|own| own.1))
    });
    let (rows, community) = (&rows, |row: usize| rows[row].1 as usize);
    let mut columns = vec![
        Column::ids("node", names, |row| rows[row].0),
        Column::new("community", |row| Cell::Number(numbers[community(row)].into())),
        Column::new("strength", |row| Cell::Decimal(rows[row].2)),
    ];
    if let Some(all) = found.columns.column("stability") {
        columns.push(Column::new("stability", move |row| Cell::Decimal(all[community(row)])));
    }
    if let Some(all) = &shares {
        columns.push(Column::new("share", |row| Cell::Decimal(all[row])));
    }
    columns.extend(Column::sides(graph, |row| rows[row].0));
    columns.extend(Column::text_labels(&found.cover, community));
    format.write_table(out, &Sheet { name: "memberships", rows: rows.len(), columns })
}

/// An edge that is in no community has one row, whose last field is empty.
fn write_edges(out: &mut dyn Write, graph: &Graph, found: &Detection) -> io::Result<()> {
    let (labels, numbers) = (&found.edges.labels, found.numbers());
    if !labels.is_empty() && labels.len() != graph.edge_count() {
        return Err(io::Error::other("the result is of a graph with other edges"));
    }
    let memberships = found.cover.memberships();
    let later = |u| graph.neighbors(u).iter().filter(move |&&v| u < v).map(move |&v| [u, v]);
    writeln!(out, "source,target,community")?;
    for (edge, ends) in graph.nodes().flat_map(later).enumerate() {
        let mut row = |number: Option<&_>| {
            joined(out, ",", ends, |out, node| csv_id(out, graph.names().id(node), false))?;
            out.write_all(b",")?;
            number.iter().try_for_each(|number| write!(out, "{number}"))?;
            out.write_all(b"\n")
        };
        if let Some(&label) = labels.get(edge) {
            row(numbers.get(label as usize))?;
            continue;
        }
        let [first, second] = ends.map(|node| memberships.of(node));
        let mut shared = common(first, second);
        row(shared.next().map(|community| &numbers[community as usize]))?;
        shared.try_for_each(|community| row(numbers.get(community as usize)))?;
    }
    Ok(())
}

fn write_json(out: &mut dyn Write, graph: &Graph, detection: &Detection) -> io::Result<()> {
    let names = graph.names();
    let Detection {
        cover,
        representatives,
        levels,
        hierarchy,
        base,
        edges,
        candidates,
        columns,
        figures,
        warnings,
        ..
    } = detection;
    let id = |out: &mut dyn Write, node: u32| json_id(out, names.id(node));
    let members = |out: &mut dyn Write, cover: &Cover| {
        json_array(out, cover.communities(), |out, members| {
            json_array(out, members.iter().copied(), id)
        })
    };
    let partition =
        |out: &mut dyn Write, partition: &Partition| members(out, &partition.to_cover());
    let strengths = |out: &mut dyn Write, cover: &Cover| {
        json_array(out, 0..cover.community_count(), |out, c| {
            json_array(out, cover.strengths(c), |out, (_, strength)| json_number(out, strength))
        })
    };
    let counts = cover.membership_counts();

    write!(out, "{{\n\"node_count\": {},\n\"communities\": ", cover.node_count())?;
    members(out, cover)?;
    out.write_all(b",\n\"strengths\": ")?;
    strengths(out, cover)?;
    if cover.has_shares() {
        let shares = cover.shares();
        out.write_all(b",\n\"shares\": ")?;
        json_array(out, 0..cover.community_count(), |out, c| {
            json_array(out, shares[cover.rows().span(c)].iter().copied(), json_number)
        })?;
    }
    for (name, column) in columns.columns() {
        write!(out, ",\n\"{name}\": ")?;
        json_array(out, column.iter().copied(), json_number)?;
    }
    if !cover.text_labels().is_empty() {
        out.write_all(b",\n\"text_labels\": ")?;
        json_array(out, cover.text_labels(), |out, label| json_text(out, label))?;
    }
    if let Some(tree) = &detection.tree {
        out.write_all(b",\n\"branches\": ")?;
        super::levels::write_branches(out, names, tree)?;
    }
    out.write_all(b",\n\"representatives\": ")?;
    json_array(out, representatives.iter().copied(), id)?;
    out.write_all(b",\n\"unassigned\": ")?;
    json_array(out, (0..names.len() as u32).filter(|&node| counts[node as usize] == 0), id)?;
    for (sides, side) in
        graph.sides().iter().flat_map(|sides| Side::ALL.iter().map(move |side| (sides, side)))
    {
        write!(out, ",\n\"{}\": ", side.name())?;
        json_array(out, graph.nodes().filter(|&node| sides[node as usize] == *side), id)?;
    }
    out.write_all(b",\n\"base_partition\": ")?;
    match base {
        Some(base) => partition(out, base)?,
        None => out.write_all(b"null")?,
    }
    if hierarchy.is_empty() {
        out.write_all(b",\n\"levels\": ")?;
        json_array(out, levels, partition)?;
    } else {
        // A reader knows by this key that the levels which follow are a hierarchy's.
        out.write_all(b",\n\"level_strengths\": ")?;
        json_array(out, hierarchy, |out, level| strengths(out, level.cover()))?;
        out.write_all(b",\n\"levels\": ")?;
        json_array(out, hierarchy, |out, level| members(out, level.cover()))?;
        out.write_all(b",\n\"parents\": ")?;
        json_array(out, hierarchy, |out, level| {
            json_array(out, 0..level.cover().community_count(), |out, c| {
                json_array(out, level.parents(c), |out, parent| write!(out, "{parent}"))
            })
        })?;
    }
    if !edges.labels.is_empty() {
        out.write_all(b",\n\"edge_communities\": ")?;
        json_array(out, edges.labels.iter().enumerate(), |out, (edge, &label)| {
            out.write_all(b"[")?;
            joined(out, ", ", [edges.sources[edge], edges.targets[edge]], id)?;
            if label == NO_LABEL { write!(out, ", null]") } else { write!(out, ", {label}]") }
        })?;
    }
    out.write_all(b",\n\"candidates\": ")?;
    json_array(out, 0..candidates.row_count(), |out, row| {
        json_figures(out, candidates.columns().map(|(name, column)| (name, column[row])))
    })?;
    out.write_all(b",\n\"figures\": ")?;
    json_figures(out, figures.iter())?;
    if let Some(origin) = detection.origin_text(graph) {
        write!(out, ",\n\"{ORIGIN}\": \"{origin}\"")?;
    }
    out.write_all(b",\n\"warnings\": ")?;
    json_array(out, warnings, |out, warning| json_text(out, warning))?;
    out.write_all(b"\n}\n")
}
