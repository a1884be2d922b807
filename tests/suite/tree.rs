//! Nested trees, tables of levels, and communities that keep their numbers and labels.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use coterie::community::Tree;
use coterie::method::{Settings, Value};
use coterie::{Cover, Detection, Graph};

use crate::support::{Rows, coterie, failure, graph, on_threads, planted, project, stdout};

fn grown(graph: &Graph, max_size: u64, previous: Option<(&Graph, &Detection)>) -> Detection {
    let settings = Settings::new("tree", [("max_size", &Value::Integer(max_size))]).unwrap();
    let previous = previous.map(|(graph, found)| (graph.names(), found));
    let [found, again] =
        [1, 3].map(|it| on_threads(it, |run| settings.detect(graph, previous, run)));
    assert_eq!(found, again);

    let tree = found.tree.as_ref().unwrap();
    let branches = tree.branches();
    let mut below = vec![Vec::<u32>::new(); branches.community_count()];
    for (branch, members) in branches.communities().enumerate() {
        assert_eq!(tree.is_leaf(branch), members.len() <= max_size as usize);
        if let Some(parent) = tree.parent(branch) {
            assert!(members.len() < branches.members(parent).len());
            below[parent].extend(members);
        }
    }
    for (branch, mut members) in below.into_iter().enumerate().filter(|it| !tree.is_leaf(it.0)) {
        members.sort_unstable();
        assert_eq!(members, branches.members(branch));
    }
    assert!(branches.numbers().is_sorted_by(|a, b| a < b));
    for partition in [&found.cover, &tree.level(0)] {
        assert!(partition.membership_counts().iter().all(|&count| count == 1));
    }
    found
}

fn numbered(cover: &Cover) -> BTreeSet<(u32, Vec<u32>)> {
    cover.numbers().into_iter().zip(cover.communities().map(<[u32]>::to_vec)).collect()
}

fn branches(found: &Detection) -> &Cover {
    found.tree.as_ref().unwrap().branches()
}

#[test]
fn the_leaves_are_the_planted_groups_and_the_top_their_camps() {
    let pairs = (0..96u32).flat_map(|u| (u - u % 32..u).map(move |v| (u, v, 1.0)));
    let rows: Rows =
        pairs.filter(|&(u, v, _)| u / 8 == v / 8 || (u * u + 3 * v) % 4 == 0).collect();
    let found = grown(&graph(96, &rows), 8, None);
    let groups =
        |size: u32| (0..96 / size).map(move |it| Vec::from_iter(it * size..(it + 1) * size));
    assert_eq!(found.cover, Cover::new(96, groups(8)).unwrap());
    assert_eq!(found.tree.unwrap().level(0), Cover::new(96, groups(32)).unwrap());
}

#[test]
fn the_spokes_of_a_hub_share_leaves_also_when_more_arrive() {
    let star = |spokes: u32| {
        graph(spokes as usize + 1, &Vec::from_iter((1..=spokes).map(|v| (0, v, 1.0))))
    };
    let (old, new) = (star(100), star(103));
    let before = grown(&old, 10, None);
    assert_eq!(before.cover.community_count(), 11);
    assert!(before.cover.communities().all(|members| members.len() >= 9));
    assert_eq!(grown(&new, 10, Some((&old, &before))).numbers(), before.numbers());
    grown(&old, 1, None);
}

#[test]
fn an_update_keeps_most_branches_and_marks_just_the_others() {
    let rows = planted(12, 150, 4, 0.15, 5);
    let old = graph(1800, &rows);
    let before = grown(&old, 10, None);
    assert!(before.tree.as_ref().unwrap().depth() > 2);
    let same = grown(&old, 10, Some((&old, &before)));
    assert_eq!(numbered(branches(&same)), numbered(branches(&before)));
    assert_eq!(same.figures.get("changed"), Some(0.0));

    let kept = rows.iter().enumerate().filter(|(at, _)| at % 100 != 0).map(|it| *it.1);
    let added = (0..70).map(|it| (it * 25, 1800 + it % 20, 1.0));
    let after = grown(&graph(1820, &Vec::from_iter(kept.chain(added))), 10, Some((&old, &before)));
    let (known, tree) = (numbered(branches(&before)), after.tree.as_ref().unwrap());
    let is_new = Vec::from_iter(numbered(tree.branches()).iter().map(|it| !known.contains(it)));
    assert_eq!(tree.changed(), Some(&is_new[..]));
    let leaves = numbered(&before.cover);
    let still = leaves.intersection(&numbered(&after.cover)).count();
    assert!(
        still < leaves.len() && 100 * still >= 85 * leaves.len(),
        "{still} of {}",
        leaves.len()
    );
    // Other sizes of leaves start from the same tree.
    for max_size in [4, 40] {
        grown(&old, max_size, Some((&old, &before)));
    }
}

#[test]
fn communities_that_only_overlap_are_no_tree() {
    let tree = |lists: &[&[u32]]| Tree::new(Cover::new(5, lists).unwrap());
    assert!(tree(&[&[0, 1, 2], &[2, 3]]).is_none());
    let nested = tree(&[&[0, 1], &[0, 1, 2], &[2], &[4]]).unwrap();
    assert_eq!([0, 1, 2, 3].map(|it| nested.parent(it)), [Some(1), None, Some(1), None]);
}

/// A folder with the karate club as `graph`, and a way to run the command there.
fn workplace() -> (tempfile::TempDir, impl Fn(&str) -> std::process::Command) {
    let folder = tempfile::tempdir().unwrap();
    fs::copy(project("samples/karate.edges"), folder.path().join("graph")).unwrap();
    let path = folder.path().to_owned();
    (folder, move |line: &str| {
        let mut command = coterie(line.split(' '));
        command.current_dir(&path);
        command
    })
}

/// A column of a CSV without quotes.
fn column(table: &str, name: &str) -> Vec<String> {
    let place = table.lines().next().unwrap().split(',').position(|it| it == name).expect(name);
    table.lines().skip(1).map(|row| row.split(',').nth(place).unwrap().into()).collect()
}

fn write(folder: &Path, name: &str, text: &str) {
    fs::write(folder.join(name), text).unwrap();
}

#[test]
fn a_tree_comes_back_from_each_of_its_files() {
    let (folder, command) = workplace();
    let run = |line: &str| stdout(&mut command(line));
    let detect = "detect graph -m tree --max-size 5";
    let table = run(&format!("{detect} --format csv"));
    assert!(table.starts_with("node,level,community,parent\n"));
    let levels = column(&table, "level").into_iter().zip(column(&table, "community"));
    let top = BTreeSet::from_iter(levels.filter(|row| row.0 == "0").map(|row| row.1));
    for format in ["csv", "json", "parquet"] {
        run(&format!("{detect} --format {format} -o tree"));
        let again = run(&format!("{detect} --previous tree --format csv"));
        assert_eq!(again.replace(",false", "").replace(",changed", ""), table, "{format}");
        let report = run("report graph tree --level 0 --format csv");
        assert_eq!(BTreeSet::from_iter(column(&report, "number")), top);
        let leaves = run("report graph tree --format csv");
        assert_eq!(leaves.lines().count() - 1, run(detect).lines().count());
    }
    write(folder.path(), "titled", &format!("The club,,,\n{table}"));
    assert_eq!(run("report graph titled --level 1"), run("report graph tree --level 1"));
    run(&format!("{detect} -o leaves"));
    assert_eq!(run(&format!("{detect} --previous leaves")), run(detect));

    let flat = command(&format!("{detect} --min-size 3 --format csv")).output().unwrap();
    assert!(flat.stdout.starts_with(b"node,community,"));
    assert!(String::from_utf8_lossy(&flat.stderr).contains("has no other levels"));

    let header = "node,level,community,parent\n";
    write(
        folder.path(),
        "crossed",
        &format!("{header}0,0,0,\n1,0,1,\n0,1,2,0\n1,1,2,0\n2,0,0,\n3,0,1,\n"),
    );
    write(folder.path(), "worded", &format!("{header}0,0,0,\n1,top,1,\n"));
    for (line, code, expected) in [
        ("report graph tree --level 9", 2, "--level: is 9, but the file has only levels 0 to 1"),
        ("report graph leaves --level 0", 2, "the file has no levels"),
        ("report graph crossed", 1, "crossed: its levels are not a tree"),
        ("report graph worded", 1, "worded:3: the level \"top\""),
        ("detect graph -m tree --level 9", 2, "the tree has only levels"),
        ("detect graph -m lpa --resolution 1,2", 2, "--resolution: needs --method"),
        ("detect graph --resolution 1,2 --format cover", 2, "--format: must be csv"),
        ("detect graph --within leaves --community 99", 2, "leaves has no community"),
    ] {
        let said = failure(&mut command(line), code);
        assert!(said.contains(expected), "{line}: {said}");
    }
}

#[test]
fn each_of_several_resolutions_is_what_its_own_call_finds() {
    let (_folder, command) = workplace();
    let run = |line: &str| stdout(&mut command(line));
    run("detect graph -m leiden --resolution 1,2,0.5 -o all.csv");
    for (level, resolution) in [2.0, 1.0, 0.5].into_iter().enumerate() {
        run(&format!("detect graph -m leiden --resolution {resolution} --format csv -o one"));
        let report = |file: &str| run(&format!("report graph {file} --format csv"));
        assert_eq!(report(&format!("all.csv --level {level}")), report("one"));
    }
    let table = run("detect graph -m hierarchy --all-levels");
    let rows = column(&table, "level").into_iter().zip(column(&table, "parent"));
    let tops = BTreeSet::from_iter(rows.map(|(level, parent)| (level, parent.is_empty())));
    assert_eq!(tops, [("0".into(), false), ("1".into(), true)].into());
}

#[test]
fn numbers_and_labels_last_through_updates_reports_pictures_and_division() {
    let (folder, command) = workplace();
    let run = |line: &str| stdout(&mut command(line));
    let found = run("detect graph -m leiden --format csv");
    let relabelled = |labels: [&str; 4]| {
        let rows = column(&found, "node").into_iter().zip(column(&found, "community"));
        let row = |(node, it): (String, String)| {
            format!("{node},{}\n", labels[it.parse::<usize>().unwrap()])
        };
        format!("node,community\n{}", String::from_iter(rows.map(row)))
    };
    write(folder.path(), "gaps", &relabelled(["0", "2", "4", "5"]));
    write(folder.path(), "named", &relabelled(["Art", "Law", "Ops", "Sales"]));

    let report = run("report graph gaps --format csv");
    assert_eq!(column(&report, "community"), ["0", "1", "2", "3"]);
    assert_eq!(column(&report, "number"), ["0", "2", "4", "5"]);
    let nodes = run("report graph gaps --table nodes --format csv");
    assert_eq!(column(&nodes, "numbers"), column(&relabelled(["0", "2", "4", "5"]), "community"));
    assert!(run("plot graph gaps -o -").contains("community 5"));

    run("detect graph -m leiden --previous named --format csv -o first");
    run("detect graph -m leiden --previous first --format json -o second");
    let labels = column(&run("report graph second --format csv"), "label");
    assert_eq!(labels, ["Art", "Law", "Ops", "Sales"]);
    assert!(run("plot graph second -o -").contains("3 Sales"));

    run("detect graph -m leiden --within gaps --community 0 --format csv -o divided");
    let parts = run("report graph divided --format csv");
    assert_eq!(column(&parts, "number"), ["0", "2", "4", "5", "6"]);
    assert_eq!(column(&parts, "members")[1..4], column(&report, "members")[1..]);
    let by_label = run("detect graph -m leiden --within named --community Art --format csv");
    assert_eq!(BTreeSet::from_iter(column(&by_label, "label")).len(), 5);
}
