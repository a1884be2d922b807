//! Covers as other programs write them: GMT, Pajek's `.clu` and Infomap's `.clu` and `.tree`.

use super::rows::CoverRows;
use crate::Result;
use crate::graph::Names;
use crate::io::read::bytes::stream::{Stream, shown};
use crate::io::read::options::Layout;
use crate::io::read::table::number::is_number;
use crate::io::read::table::rows::trimmed;
use crate::message::choice;

type Reader = fn(&mut Stream, &mut CoverRows, Option<&Names>) -> Result<()>;

/// The reader for a file that starts so. Only a signature counts unless the layout `is_open`.
pub(super) fn reader(start: &str, extension: &str, is_open: bool) -> Option<Reader> {
    let is_row = |line: &&str| !trimmed(line).is_empty() && !line.starts_with(['#', '%']);
    let lines: Vec<_> = start.lines().filter(is_row).take(20).collect();
    let first = lines.first()?.split_whitespace().next()?.to_ascii_lowercase();
    let is_described = |line: &&str| {
        let description = line.split('\t').nth(1).filter(|_| line.split('\t').nth(2).is_some());
        description.is_some_and(|it| it.eq_ignore_ascii_case("na") || it.starts_with("http"))
    };
    let has_links =
        |line: &&str| line.split('\t').next().is_some_and(|name| name.starts_with("http"));
    if matches!(&*first, "*vertices" | "*partition" | "*network") {
        Some(read_clu)
    } else if is_open
        && start
            .lines()
            .take_while(|line| !is_row(line))
            .any(|line| infomap_columns(line).is_some())
    {
        Some(read_modules)
    } else if tree_row(lines[0]).is_some()
        && (lines[0].contains('"') || extension.ends_with("tree"))
    {
        Some(read_tree)
    } else if is_open
        && (extension == "gmt" || lines.iter().all(is_described) && !lines.iter().any(has_links))
    {
        Some(read_gmt)
    } else {
        None
    }
}

/// A name, a description and then the members, separated by tabs.
fn read_gmt(stream: &mut Stream, file: &mut CoverRows, _: Option<&Names>) -> Result<()> {
    file.layout = Layout::Cover;
    stream.each_line(|number, line| {
        if trimmed(line).is_empty() || (line.starts_with('#') && !line.contains('\t')) {
            return Ok(());
        } else if !line.contains('\t') {
            let problem = "expected a name, a description and members, separated by tabs";
            return Err(file.place.at(number, problem));
        }
        let members = line.split('\t').skip(2).map(trimmed).filter(|id| !id.is_empty());
        members.into_iter().try_for_each(|id| file.push(id, 1.0))?;
        file.end_row(number);
        Ok(())
    })
}

/// `*Vertices n`, then the class of each in turn. A project may have a network before them.
fn read_clu(stream: &mut Stream, file: &mut CoverRows, graph: Option<&Names>) -> Result<()> {
    let place = file.place;
    file.layout = Layout::Membership;
    let (mut section, mut declared, mut vertices) = (String::from("partition"), None, 0);
    stream.each_line(|number, line| {
        let mut words = line.split_whitespace().peekable();
        match words.peek().map(|word| word.to_ascii_lowercase()).as_deref() {
            None => {}
            Some(word) if word.starts_with('%') => {}
            Some("*vertices") if section == "partition" => {
                let count = words.nth(1).and_then(|count| count.parse::<usize>().ok());
                let count = count.ok_or_else(|| {
                    place.at(number, "*Vertices must be followed by their number")
                })?;
                if declared.replace(count).is_some() {
                    return Err(place.at(number, "a second partition starts; keep one to a file"));
                } else if let Some(nodes) = graph.map(Names::len).filter(|&nodes| nodes > count) {
                    let problem =
                        format!("the partition has {count} vertices, but the graph has {nodes}");
                    return Err(place.at(number, problem));
                }
            }
            Some("*vertices") => {}
            Some(word) if word.starts_with('*') => section = word[1..].to_owned(),
            Some(_) if section != "partition" => {}
            Some(class) if class.parse::<i64>().is_ok() && words.nth(1).is_none() => {
                let listed = graph.filter(|graph| Some(graph.len()) == declared);
                let node = listed.and_then(|graph| Some(graph.id(graph.listed(vertices)?)));
                vertices += 1;
                file.push(&node.map_or(vertices.to_string(), |id| id.to_string()), 1.0)?;
                // Pajek's own mark for a missing value.
                if !matches!(class, "9999998" | "999999998") {
                    file.push(class, 1.0)?;
                }
                file.end_row(number);
            }
            Some(_) => {
                return Err(place
                    .at(number, format!("expected the number of one class, not {}", shown(line))));
            }
        }
        Ok(())
    })?;
    match declared {
        Some(count) if count == vertices => Ok(()),
        Some(count) => {
            Err(place.whole(format!("{count} vertices are declared, but there are {vertices}")))
        }
        None => Err(place.whole("the file has no *Partition")),
    }
}

/// The columns of the node and of its module, if this comment is the header of Infomap's `.clu`.
fn infomap_columns(line: &str) -> Option<[usize; 2]> {
    let names: Vec<_> = line.strip_prefix('#')?.split_whitespace().take(8).collect();
    let place = |known: [&str; 2]| names.iter().position(|name| known.contains(name));
    place(["flow", "flow:"])?;
    Some([place(["node_id", "node"])?, place(["module", "cluster"])?]).filter(|it| it[1] == 1)
}

/// Infomap knows the vertices of a Pajek file by their numbers, whatever their labels are.
fn read_modules(stream: &mut Stream, file: &mut CoverRows, graph: Option<&Names>) -> Result<()> {
    file.layout = Layout::Membership;
    let (mut columns, mut renamed) = ([0, 1], false);
    stream.each_line(|number, line| {
        columns = infomap_columns(line).unwrap_or(columns);
        if trimmed(line).is_empty() || line.starts_with(['#', '*']) {
            return Ok(());
        }
        let [Some(node), Some(module)] = columns.map(|at| line.split_whitespace().nth(at)) else {
            return Err(file
                .place
                .at(number, format!("expected a node and its module, not {}", shown(line))));
        };
        let vertex = node.parse::<usize>().ok().and_then(|vertex| vertex.checked_sub(1));
        let id =
            graph.zip(vertex).and_then(|(graph, at)| Some(graph.id(graph.listed(at)?).to_string()));
        renamed |= id
            .as_ref()
            .is_some_and(|id| id != node && graph.is_some_and(|it| it.find(node).is_some()));
        file.push(id.as_deref().unwrap_or(node), 1.0)?;
        file.push(module, 1.0)?;
        file.end_row(number);
        Ok(())
    })?;
    if renamed {
        let as_ids = choice(file.place.name("layout"), Layout::Membership);
        stream.note(message!(
            "vertex_numbers",
            "took its nodes for places in the graph's file, as Infomap does with Pajek's; ",
            as_ids,
            " takes them for ids"
        ));
    }
    Ok(())
}

/// The top module, the name and the node's number in `1:2:3 0.01 "name" 7`.
fn tree_row(line: &str) -> Option<[&str; 3]> {
    let (path, rest) = line.trim().split_once([' ', '\t'])?;
    let (flow, rest) = rest.trim_start().split_once([' ', '\t'])?;
    let (name, numbers) = match rest.split_once('"') {
        Some((_, quoted)) => quoted.rsplit_once('"')?,
        None => rest.trim().rsplit_once([' ', '\t'])?,
    };
    // A state's number may come before the node's, and a layer's after it.
    let numbers: Vec<_> = numbers.split_whitespace().take(2).collect();
    let is_path = path.split(':').all(|step| step.parse::<u32>().is_ok()) && is_number(flow);
    Some([path.split_once(':').filter(|_| is_path)?.0, name, numbers.last().unwrap_or(&name)])
}

/// The communities are the modules of the top level.
fn read_tree(stream: &mut Stream, file: &mut CoverRows, graph: Option<&Names>) -> Result<()> {
    file.layout = Layout::Membership;
    let (mut in_links, mut is_nested) = (false, false);
    // Names and numbers are two sets of ids, and the first row says which the graph has.
    let mut by_name = None;
    stream.each_line(|number, line| {
        in_links |= line.starts_with('*');
        if in_links || trimmed(line).is_empty() || line.starts_with('#') {
            return Ok(());
        }
        let problem = || format!("expected `path flow \"name\" node`, not {}", shown(line));
        let [module, name, node] =
            tree_row(line).ok_or_else(|| file.place.at(number, problem()))?;
        is_nested |=
            line.split_whitespace().next().is_some_and(|path| path.matches(':').count() > 1);
        let knows = |id| graph.is_some_and(|graph| graph.find(id).is_some());
        file.push(
            if *by_name.get_or_insert(knows(name) || !knows(node)) { name } else { node },
            1.0,
        )?;
        file.push(module, 1.0)?;
        file.end_row(number);
        Ok(())
    })?;
    if is_nested {
        stream.note(message!(
            "top_modules",
            "the tree has several levels, and its top modules were taken"
        ));
    }
    Ok(())
}
