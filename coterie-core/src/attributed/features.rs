//! Attributes of every kind as sparse rows of positive weights, whose cosines compare nodes.

use crate::graph::{AttributeKind, Attributes, Csr};
use crate::{Result, Run, memory};

pub(super) const NODES_PER_PART: usize = 1024;

/// The numbers of a table have about this many knots together, and each has a count in the range.
const ALL_KNOTS: usize = 32;
const KNOTS: [usize; 2] = [3, 8];

/// Whole numbers with no more values than this may be the codes of categories.
const MAX_CODES: usize = 64;

/// The median amount is that of about this many.
const SAMPLED_AMOUNTS: usize = 10_000;

/// How a number becomes features. Its rank lies between two of some evenly spaced knots, and weighs
/// on the nearer one more. So close values share a feature, whatever their unit or their outliers.
struct Ranks {
    sorted: Vec<f64>,
    /// The distinct values, where each is also a feature of its own.
    codes: Vec<f64>,
}

impl Ranks {
    fn new(mut sorted: Vec<f64>) -> Self {
        sorted.sort_unstable_by(f64::total_cmp);
        let distinct = sorted.chunk_by(|a, b| a == b).map(|same| same[0]);
        let mut codes = Vec::from_iter(distinct.take(MAX_CODES + 1));
        if codes.len() > MAX_CODES || codes.iter().any(|code| code.fract() != 0.0) {
            codes.clear();
        }
        Self { sorted, codes }
    }

    fn spread(&self, value: f64, knots: usize, mut add: impl FnMut(usize, f64)) {
        let below = self.sorted.partition_point(|&other| other < value);
        let is_tied = self.sorted.get(below + 1) == Some(&value);
        let upto = if is_tied { self.sorted.partition_point(|&it| it <= value) } else { below + 1 };
        let place = (below + upto) as f64 / (2 * self.sorted.len()) as f64 * (knots - 1) as f64;
        add(place as usize, 1.0 - place.fract());
        add(place as usize + 1, place.fract());
        if let Some(code) = self.codes.iter().position(|&code| code == value) {
            add(knots + code, 1.0);
        }
    }
}

/// A row of unit length for each node, and the number of features. A feature weighs
/// `log(1 + amount / median amount) * log(1 + nodes / nodes that have it)`, or nothing if only one
/// node has it.
pub(super) fn features(attributes: &Attributes, run: &Run) -> Result<(Csr, usize)> {
    let (all, given) = (attributes.all(), attributes.rows());
    let node_count = given.row_count();
    let kind = |column: u32| all[column as usize].kind;
    let values = || given.indices.iter().zip(given.weights.iter().flatten());
    let number_count = all.iter().filter(|it| it.kind == AttributeKind::Number).count();
    let knots = (ALL_KNOTS / number_count.max(1)).clamp(KNOTS[0], KNOTS[1]);

    let mut numbers = memory::filled(if number_count > 0 { all.len() } else { 0 }, Vec::new());
    for node in (0..node_count).filter(|_| number_count > 0) {
        for (column, value) in given.entries(node).filter(|it| kind(it.0) == AttributeKind::Number)
        {
            memory::push(&mut numbers[column as usize], value);
        }
    }
    let ranks = memory::collect(numbers.into_iter().map(Ranks::new));
    let ranks_of = |column: usize| ranks.get(column).filter(|it| !it.sorted.is_empty());
    let mut count = 0;
    let firsts = memory::collect((0..all.len()).map(|column| {
        let first = count;
        count += ranks_of(column).map_or(1, |ranks| knots + ranks.codes.len());
        first
    }));
    crate::graph::check_node_count(count)?;

    let amounts = values().step_by(1 + given.indices.len() / SAMPLED_AMOUNTS);
    let amounts = amounts.filter(|it| kind(*it.0) != AttributeKind::Number).map(|it| *it.1);
    let amounts = Ranks::new(memory::collect(amounts)).sorted;
    let median = amounts.get(amounts.len() / 2).copied().unwrap_or(1.0);
    // In units of the weight of the median amount, which is also that of a flag.
    let damped = |amount: f64| (amount / median).min(f64::MAX).ln_1p() / std::f64::consts::LN_2;
    let size = (node_count, given.indices.len());
    let mut rows = Csr::from_parts(size, NODES_PER_PART, run, |nodes, rows| {
        for node in nodes {
            given.for_each(node, |column, value| {
                let first = firsts[column as usize];
                let mut add = |at: usize, weight: f64| rows.push((first + at) as u32, weight);
                match ranks_of(column as usize) {
                    Some(ranks) => ranks.spread(value, knots, add),
                    None if value == median || kind(column) == AttributeKind::Flag => add(0, 1.0),
                    None => add(0, damped(value)),
                }
            });
            rows.end_row();
        }
    })?;

    let mut holders = memory::filled(count, 0);
    rows.indices.iter().for_each(|&feature| holders[feature as usize] += 1);
    let rarity = |holders: &usize| match *holders {
        0 | 1 => 0.0,
        holders => (node_count as f64 / holders as f64).ln_1p(),
    };
    rescale(&mut rows, &memory::collect(holders.iter().map(rarity)), run)?;
    Ok((rows, count))
}

/// Multiplies each feature by its factor, and brings each row that is not 0 back to unit length.
pub(super) fn rescale(rows: &mut Csr, factors: &[f64], run: &Run) -> Result<()> {
    let Csr { offsets, indices, weights } = rows;
    let weights = weights.get_or_insert_with(|| memory::filled(indices.len(), 1.0));
    let parts = crate::graph::csr::split_rows(offsets, weights, NODES_PER_PART);
    run.try_for_each(parts.into_iter(), |(ends, weights)| {
        for span in ends.windows(2) {
            let (row, mut squares) = (&mut weights[span[0] - ends[0]..span[1] - ends[0]], 0.0);
            for (weight, &feature) in row.iter_mut().zip(&indices[span[0]..span[1]]) {
                *weight *= factors[feature as usize];
                squares += *weight * *weight;
            }
            let scale = if squares > 0.0 { squares.sqrt().recip() } else { 0.0 };
            row.iter_mut().for_each(|weight| *weight *= scale);
        }
    })
}

/// Visits the features that two nodes share, each with the product of its weights.
pub(super) fn shared(rows: &Csr, [u, v]: [u32; 2], mut visit: impl FnMut(u32, f64)) {
    let (mut first, mut second) = (rows.span(u as usize), rows.span(v as usize));
    let weights = rows.weights.as_deref().unwrap_or_default();
    while !first.is_empty() && !second.is_empty() {
        let (a, b) = (rows.indices[first.start], rows.indices[second.start]);
        if a == b {
            visit(a, weights[first.start] * weights[second.start]);
        }
        first.start += usize::from(a <= b);
        second.start += usize::from(b <= a);
    }
}

pub(super) fn cosine(rows: &Csr, pair: [u32; 2]) -> f64 {
    let mut sum = 0.0;
    shared(rows, pair, |_, product| sum += product);
    sum
}
