//! Colours for communities, such that no two neighbours have the same.

use std::cmp::Reverse;

use rustc_hash::FxHashSet;

use super::layout::squared;
use super::scene::{Colour, Point};
use crate::graph::Csr;
use crate::{Cover, Result, Run, memory, sort};

/// The sets of Okabe and Ito and of Tol for colour-blind readers, then some between them. None is
/// grey, which stands for no community.
const STANDARD: [u32; 20] = [
    0x0072b2, 0xe69f00, 0x009e73, 0xcc79a7, 0x56b4e9, 0xd55e00, 0x332288, 0xe3d23c, 0x882255,
    0x999933, 0x9467bd, 0x8c5a2b, 0x7fd1b9, 0xf4a09a, 0x1b5e20, 0xb5a8ee, 0x8fce4f, 0xdd3f7c,
    0x20606e, 0xd9b98a,
];

/// The standard colours in turn, and then again.
pub(super) fn standard(index: usize) -> Colour {
    (STANDARD[index % STANDARD.len()] << 8 | 255).to_be_bytes()
}

/// A community takes a colour far from those of this many that lie nearest.
const NEAREST: usize = 8;

/// Past this many communities, finding the nearest would take too long.
const MOST_COMPARED: usize = 5000;

/// A colour for each community, and how many had to take the colour of a neighbour, which happens
/// only with too short a `given` palette. One that is long enough is used in its own order.
///
/// `links` has the neighbours of each community, and `centres` their places.
pub(super) fn assign(
    cover: &Cover,
    links: &Csr,
    centres: &[Point],
    given: &[Colour],
    run: &Run,
) -> Result<(Vec<Colour>, usize)> {
    let count = cover.community_count();
    if given.len() >= count {
        return Ok((memory::copied(&given[..count]), 0));
    }
    let mut palette = Palette::new(given);
    let mut order = memory::collect(0..count);
    sort::by_key(&mut order, |&community| (Reverse(cover.members(community).len()), community));
    let (mut chosen, mut clashes) = (memory::filled(count, usize::MAX), 0);
    for (rank, &community) in order.iter().enumerate() {
        run.check()?;
        let linked = || links.row(community).iter().map(|&other| chosen[other as usize]);
        let mut taken = memory::collect(linked());
        taken.sort_unstable();
        let is_free = |colour: &usize| taken.binary_search(colour).is_err();
        let mut free = memory::collect((0..palette.colours.len()).filter(is_free));
        if free.is_empty() && given.is_empty() {
            free.extend((0..STANDARD.len()).map(|_| palette.grow()));
        } else if free.is_empty() {
            clashes += 1;
            free = memory::collect(0..given.len());
        }
        let earlier = if count > MOST_COMPARED { &[] } else { &order[..rank] };
        let distance = |other: usize| squared(centres[community], centres[other]);
        let mut near = memory::collect(earlier.iter().map(|&o| (distance(o).to_bits(), chosen[o])));
        near.sort_unstable();
        let cost = |colour: usize| {
            let alike = near.iter().take(NEAREST).zip(1..).map(|(&(_, other), place)| {
                likeness(palette.colours[colour], palette.colours[other]) / f64::from(place).sqrt()
            });
            // While there are unused colours, a legend can tell every community apart.
            let reuse = if count <= palette.preferred { 100.0 } else { 0.2 };
            let is_late = colour >= count.max(6) || colour >= palette.preferred;
            alike.sum::<f64>()
                + reuse * palette.uses[colour]
                + f64::from(is_late)
                + 0.01 * colour as f64
        };
        let costs = free.into_iter().map(|colour| (cost(colour).to_bits(), colour));
        chosen[community] = costs.min().map_or(0, |best| best.1);
        palette.uses[chosen[community]] += (STANDARD.len() as f64 / count as f64).min(1.0);
    }
    Ok((memory::collect(chosen.iter().map(|&colour| palette.colours[colour])), clashes))
}

/// `count` colours in a fixed order: the `given` ones again and again, or else all different.
pub(super) fn in_order(count: usize, given: &[Colour]) -> Vec<Colour> {
    let mut palette = Palette::new(given);
    while given.is_empty() && palette.colours.len() < count {
        palette.grow();
    }
    memory::collect(palette.colours.iter().copied().cycle().take(count))
}

struct Palette {
    colours: Vec<Colour>,
    uses: Vec<f64>,
    /// How many were chosen, not generated.
    preferred: usize,
    known: FxHashSet<Colour>,
    generated: u32,
}

impl Palette {
    fn new(given: &[Colour]) -> Self {
        let standard: [_; STANDARD.len()] = std::array::from_fn(standard);
        let colours = memory::copied(if given.is_empty() { &standard } else { given });
        let (uses, preferred) = (memory::filled(colours.len(), 0.0), colours.len());
        Self { colours, uses, preferred, known: standard.into_iter().collect(), generated: 0 }
    }

    /// Adds a new colour, from a sequence that spreads evenly over all that are not greyish.
    fn grow(&mut self) -> usize {
        loop {
            self.generated = self.generated.wrapping_add(1);
            let [red, green, blue] = [0.819_172_513_4, 0.671_043_606_7, 0.549_700_477_9]
                .map(|step: f64| (30.0 + 200.0 * (step * f64::from(self.generated)).fract()) as u8);
            let colour = [red, green, blue, 255];
            let is_vivid = red.max(green).max(blue) - red.min(green).min(blue) >= 70;
            memory::reserve_set(&mut self.known, 1);
            if is_vivid && (self.known.insert(colour) || self.known.len() > 1 << 20) {
                memory::push(&mut self.colours, colour);
                memory::push(&mut self.uses, 0.0);
                return self.colours.len() - 1;
            }
        }
    }
}

/// 4 for equal colours, and near 0 for those that are easy to tell apart.
fn likeness(a: Colour, b: Colour) -> f64 {
    let apart = |i: usize| f64::from(a[i].abs_diff(b[i])).powi(2);
    4.0 / (1.0 + (2.0 * apart(0) + 4.0 * apart(1) + 2.0 * apart(2)) / 12_000.0).powi(2)
}
