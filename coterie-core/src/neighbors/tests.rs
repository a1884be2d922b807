use super::*;
use crate::Runner;
use crate::random::hash;

/// Points around ten centres.
fn blobs(count: usize, dimensions: usize) -> Vec<f64> {
    let uniform = |seed, index: usize| hash(seed, index as u64) as f64 / u64::MAX as f64;
    let value = |at| 3.0 * uniform(1, at % (10 * dimensions)) + uniform(2, at);
    (0..count * dimensions).map(value).collect()
}

fn neighbors(points: &Points, options: NeighborOptions, threads: usize) -> Result<Neighbors> {
    Runner::new().threads(threads).run(|run| nearest(points, &options, run))
}

fn with(metric: Metric) -> NeighborOptions {
    NeighborOptions { metric, ..NeighborOptions::default() }
}

fn by_definition(a: &[f64], b: &[f64], metric: Metric) -> f64 {
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    let centred =
        |a: &[f64]| Vec::from_iter(a.iter().map(|x| x - a.iter().sum::<f64>() / a.len() as f64));
    match metric {
        Metric::Euclidean => a.iter().zip(b).map(|(a, b)| (a - b).powi(2)).sum::<f64>().sqrt(),
        Metric::Cosine => 1.0 - dot(a, b) / (dot(a, a) * dot(b, b)).sqrt(),
        Metric::Correlation => by_definition(&centred(a), &centred(b), Metric::Cosine),
    }
}

#[test]
fn the_exact_search_follows_each_metrics_definition() {
    let values = blobs(300, 11);
    let rows = Vec::from_iter(values.chunks(11));
    for &metric in <Metric as crate::Choice>::ALL {
        let found = neighbors(&Points::by_rows(&values[..], 11).unwrap(), with(metric), 2).unwrap();
        for (point, row) in rows.iter().enumerate() {
            let mut all =
                Vec::from_iter(rows.iter().map(|other| by_definition(row, other, metric)));
            assert!(found.of(point).all(|(other, at)| (all[other as usize] - at).abs() < 1e-5));
            all.sort_by(f64::total_cmp);
            assert!(
                found
                    .of(point)
                    .zip(&all[1..])
                    .all(|((_, at), true_at)| (at - true_at).abs() < 1e-5)
            );
        }
    }
}

#[test]
fn the_layout_the_origin_and_the_scale_change_no_neighbour() {
    let values = Vec::from_iter(blobs(200, 5).iter().map(|value| (value * 64.0).round()));
    let indices = |points: Result<Points>| {
        let found = neighbors(&points.unwrap(), with(Metric::Euclidean), 1).unwrap();
        Vec::from_iter(found.entries.iter().map(|entry| entry.point()))
    };
    let expected = indices(Points::by_rows(&values[..], 5));
    let columns = Vec::from_iter((0..1000).map(|at| values[at % 200 * 5 + at / 200] as f32));
    assert_eq!(indices(Points::by_columns(&columns[..], 5)), expected);
    for (shift, scale) in [(1e12, 1.0), (0.0, 2f64.powi(1000)), (0.0, 2f64.powi(-800))] {
        let moved = Vec::from_iter(values.iter().map(|value| shift + scale * value));
        assert_eq!(indices(Points::by_rows(&moved[..], 5)), expected);
    }
}

#[test]
fn the_approximate_search_finds_nearly_all_at_any_thread_count() {
    let mut values = blobs(10_500, 16);
    values[..16 * 300].fill(1.0);
    let points = Points::by_rows(&values[..], 16).unwrap();
    let options = with(Metric::Euclidean);
    let found = neighbors(&points, options, 1).unwrap();
    assert_eq!(found, neighbors(&points, options, 3).unwrap());
    let truth = neighbors(&points, NeighborOptions { exact: true, ..options }, 2).unwrap();
    let mut hits = 0;
    for point in 0..10_500 {
        let reach = truth.of(point).last().unwrap().1;
        hits += found.of(point).filter(|&(_, distance)| distance <= reach).count();
        let distinct =
            std::collections::BTreeSet::from_iter(found.of(point).map(|(other, _)| other));
        assert!(distinct.len() == 15 && !distinct.contains(&(point as u32)));
    }
    let recall = hits as f64 / (15.0 * 10_500.0);
    assert!(recall > 0.95 && (recall - found.recall().unwrap()).abs() < 0.02, "{recall}");
}

#[test]
fn few_points_and_points_without_a_direction_have_neighbours() {
    let points = Points::by_rows(&[0.0, 0.0, 1.0, 0.0, 0.0, 0.0, -2.0, 0.0][..], 2).unwrap();
    let found = neighbors(&points, with(Metric::Cosine), 1).unwrap();
    assert_eq!(Vec::from_iter(found.of(0)), [(2, 0.0), (1, 1.0), (3, 1.0)]);
    assert_eq!(Vec::from_iter(found.of(1)), [(0, 1.0), (2, 1.0), (3, 2.0)]);
    for values in [&[][..], &[1.0, 2.0]] {
        let found = neighbors(&Points::by_rows(values, 2).unwrap(), with(Metric::Euclidean), 1);
        assert_eq!(found.unwrap().per_point(), 0);
    }
}

#[test]
fn a_value_that_is_not_finite_is_named() {
    let points = Points::by_rows(&[0.0, 0.0, 1.0, 0.0, 0.0, f64::NAN][..], 2).unwrap();
    let error = neighbors(&points, with(Metric::Euclidean), 1).unwrap_err().to_string();
    assert!(error.starts_with("row 2, column 1 of the points is NaN"), "{error}");
}
