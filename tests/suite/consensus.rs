//! One cover from many.

use coterie::evaluate::compare;
use coterie::postprocess::{ConsensusOptions, consensus};
use coterie::{Cover, Detection, Graph, Method};

use crate::support::{coterie, graph, on_threads, planted, stdout};

fn agreed(covers: &[Cover], min_support: f64) -> Detection {
    let mut options = ConsensusOptions::default();
    options.min_support = min_support;
    let found = on_threads(1, |run| consensus(&Vec::from_iter(covers), &options, run));
    let reversed = Vec::from_iter(covers.iter().rev());
    assert_eq!(found, on_threads(3, |run| consensus(&reversed, &options, run)));
    found
}

#[test]
fn twenty_noisy_copies_beat_the_best_of_them() {
    let leiden = Method::from_name("leiden", 1).unwrap();
    let copy = |seed| graph(300, &planted(10, 30, 3, 0.4, seed));
    let found = |copy: Graph| on_threads(1, |run| leiden.detect(&copy, run)).cover;
    let covers = Vec::from_iter((0..20).map(copy).map(found));
    let truth = Cover::new(300, (0..10).map(|it| Vec::from_iter(30 * it..30 * (it + 1)))).unwrap();
    let nmi = |cover: &Cover| {
        on_threads(1, |run| compare(cover, &truth, &Default::default(), run))
            .get("nmi_max")
            .unwrap()
    };
    let (best, together) =
        (covers.iter().map(nmi).fold(0.0, f64::max), nmi(&agreed(&covers, 0.0).cover));
    assert!(together > best + 0.1, "{together} against {best}");
}

#[test]
fn support_is_the_share_of_the_results_and_a_rare_merger_or_split_is_outvoted() {
    let results: [&[&[u32]]; 5] = [
        &[&[0, 1, 2, 3, 4], &[4, 5, 6, 7], &[8, 9, 10, 11]],
        &[&[0, 1, 2, 3, 4], &[4, 5, 6, 7], &[8, 9], &[10, 11]],
        &[&[0, 1, 2, 3], &[4, 5, 6, 7], &[8, 9, 10, 11], &[12, 13]],
        &[&[0, 1, 2, 3], &[4, 5, 6, 7], &[8, 9, 10, 11]],
        &[&[0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11]],
    ];
    let covers = results.map(|lists| Cover::new(14, lists).unwrap());
    let found = agreed(&covers, 0.0).cover;
    assert!(found.communities().eq(results[0].iter().copied()), "{found:?}");
    assert_eq!(Vec::from_iter(found.strengths(0).map(|it| it.1)), [1.0, 1.0, 1.0, 1.0, 0.6]);
    assert!(found.strengths(2).all(|it| it.1 == 1.0));
    assert_eq!(agreed(&covers, 0.7).cover.members(0), [0, 1, 2, 3]);
}

#[test]
fn the_command_takes_files_of_any_layout() {
    let folder = tempfile::tempdir().unwrap();
    let table = "node,community\na,x\nb,x\nc,y\nd,y\ne,y\n";
    for (name, text) in [("1", "a b c\nd e\n"), ("2", r#"[["a","b","c"],["d","e"]]"#), ("3", table)]
    {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    let line = "consensus 1 2 3 --format csv".split(' ');
    let rows = stdout(coterie(line).current_dir(folder.path()));
    assert_eq!(
        rows,
        format!("node,community,strength\na,0,1\nb,0,1\nc,0,{}\nd,1,1\ne,1,1\n", 2.0 / 3.0)
    );
}
