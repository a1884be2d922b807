//! Writing names beside discs, where they cover nothing.

use crate::memory;
use crate::render::layout::{Grid, squared};
use crate::render::scene::*;

/// Where a name may stand, best first: the direction from its disc.
const SIDES: [Point; 8] = [
    [1.0, 0.0],
    [-1.0, 0.0],
    [0.0, -1.0],
    [0.0, 1.0],
    [0.75, -0.75],
    [0.75, 0.75],
    [-0.75, -0.75],
    [-0.75, 0.75],
];

/// What a name may cover.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum May {
    Nothing,
    Discs,
    Anything,
}

pub(super) struct Names<'a> {
    places: &'a [Point],
    radii: &'a [f64],
    largest: f64,
    grid: Grid,
    room: [Point; 2],
    written: Vec<[Point; 2]>,
}

impl<'a> Names<'a> {
    pub(super) fn new(places: &'a [Point], radii: &'a [f64], [low, high]: [Point; 2]) -> Self {
        let largest = radii.iter().copied().fold(0.0, f64::max);
        let room = [[4.0, low[1] - 12.0], [high[0] + low[0] - 4.0, high[1] + 8.0]];
        Self { places, radii, largest, grid: Grid::new(places, 16.0), room, written: Vec::new() }
    }

    /// Writes `text` on a disc of the colour `ground`, if it fits there.
    pub(super) fn inside(
        &mut self,
        scene: &mut Scene,
        disc: usize,
        text: &str,
        size: f64,
        ground: Colour,
    ) -> bool {
        let fitting = (1.75 * self.radii[disc] / text_width(text, 1.0).hypot(0.6)).min(size);
        let fits = fitting >= 0.72 * size;
        if fits {
            scene.label(self.places[disc], fitting, ink_on(ground), text);
            memory::push(&mut self.written, around_text(self.places[disc], text, fitting));
        }
        fits
    }

    /// Writes `text` on the side of a disc where it covers the fewest others.
    pub(super) fn beside(
        &mut self,
        scene: &mut Scene,
        disc: usize,
        text: &str,
        size: f64,
        may: May,
    ) {
        let (at, reach) = (self.places[disc], self.radii[disc] + 1.5);
        let half = [text_width(text, size) / 2.0 + 1.0, 0.55 * size];
        let tries = SIDES.into_iter().filter_map(|side| {
            let outward = |i: usize| if side[i] == 0.0 { 0.0 } else { half[i].copysign(side[i]) };
            let centre = [0, 1].map(|i| at[i] + side[i] * reach + outward(i));
            let area = around_text(centre, text, size);
            let covered = self.covered(area, disc);
            let is_allowed = match may {
                May::Nothing => covered == 0 && self.is_free(area),
                May::Discs => self.is_free(area),
                May::Anything => true,
            };
            is_allowed.then(|| (!self.is_inside(area), covered, centre))
        });
        if let Some((.., centre)) =
            tries.min_by_key(|&(sticks_out, covered, _)| (sticks_out, covered))
        {
            scene.haloed(centre, size, INK, text);
            memory::push(&mut self.written, around_text(centre, text, size));
        }
    }

    /// Writes `text` in a box with a border of `colour`, as near to `at` as there is room.
    pub(super) fn tag(
        &mut self,
        scene: &mut Scene,
        at: Point,
        (text, size): (&str, f64),
        (colour, subject): (Colour, Subject),
    ) {
        let half = [text_width(text, size) / 2.0 + 5.0, 0.5 * size + 3.5];
        let x = at[0].max(self.room[0][0] + half[0]).min(self.room[1][0] - half[0]);
        for step in [0.0, -1.0, 1.0] {
            let y = at[1] + step * 2.0 * half[1];
            let [low, high] = [-1.0, 1.0].map(|sign| [x + sign * half[0], y + sign * half[1]]);
            if self.is_free([low, high]) {
                scene.draw(Shape::rectangle(low, high), colour, Some(subject));
                let inner = Shape::rectangle(low.map(|at| at + 1.5), high.map(|at| at - 1.5));
                scene.draw(inner, WHITE, Some(subject));
                scene.label([x, y], size, INK, text);
                return memory::push(&mut self.written, [low, high]);
            }
        }
    }

    fn is_inside(&self, [low, high]: [Point; 2]) -> bool {
        (0..2).all(|i| low[i] >= self.room[0][i] && high[i] <= self.room[1][i])
    }

    fn is_free(&self, [low, high]: [Point; 2]) -> bool {
        let meets =
            |other: &[Point; 2]| (0..2).all(|i| low[i] < other[1][i] && other[0][i] < high[i]);
        self.is_inside([low, high]) && !self.written.iter().any(meets)
    }

    fn covered(&self, [low, high]: [Point; 2], own: usize) -> usize {
        let is_covered = |&disc: &usize| {
            let at = self.places[disc];
            let nearest = [0, 1].map(|i| at[i].max(low[i]).min(high[i]));
            disc != own && squared(at, nearest) < self.radii[disc].powi(2)
        };
        self.grid.near([low, high], self.largest).filter(is_covered).count()
    }
}

fn around_text([x, y]: Point, text: &str, size: f64) -> [Point; 2] {
    let half = text_width(text, size) / 2.0 + 1.0;
    [[x - half, y - 0.55 * size], [x + half, y + 0.55 * size]]
}
