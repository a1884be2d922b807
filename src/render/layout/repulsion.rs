//! The repulsion of all bodies on one, by the method of Barnes and Hut on a k-d tree.

use std::ops::Range;

use super::{bounds, squared};
use crate::memory;
use crate::render::scene::Point;

const LEAF: usize = 8;

/// Bodies are not points: this share of two masses is added to their squared distance.
const SOFTENING: f64 = 0.03;

struct Cell {
    centre: Point,
    mass: f64,
    /// From this squared distance, the cell counts as one body.
    far: f64,
    /// The first cell that is not inside this one.
    after: usize,
    bodies: Range<usize>,
}

#[derive(Default)]
pub(super) struct Tree {
    /// Each before those inside it.
    cells: Vec<Cell>,
    bodies: Vec<(Point, f64)>,
}

impl Tree {
    pub(super) fn rebuild(&mut self, places: &[Point], masses: &[f64]) {
        self.cells.clear();
        self.bodies = memory::collect(places.iter().copied().zip(masses.iter().copied()));
        self.divide(0..places.len());
    }

    fn divide(&mut self, range: Range<usize>) {
        let bodies = &mut self.bodies[range.clone()];
        let [low, high] = bounds(bodies.iter().map(|body| (body.0, 0.0)));
        let mass: f64 = bodies.iter().map(|body| body.1).sum();
        let centre = [0, 1].map(|i| bodies.iter().map(|(at, m)| at[i] * m).sum::<f64>() / mass);
        let index = self.cells.len();
        let cell = Cell { centre, mass, far: squared(low, high), after: 0, bodies: range.clone() };
        memory::push(&mut self.cells, cell);
        if bodies.len() > LEAF {
            let axis = usize::from(high[1] - low[1] > high[0] - low[0]);
            let half = bodies.len() / 2;
            bodies.select_nth_unstable_by(half, |a, b| a.0[axis].total_cmp(&b.0[axis]));
            self.divide(range.start..range.start + half);
            self.divide(range.start + half..range.end);
        }
        self.cells[index].after = self.cells.len();
    }

    /// The force on each unit of a body's mass. Its own entry adds nothing.
    pub(super) fn push(&self, at: Point, mass: f64) -> Point {
        let mut force = [0.0; 2];
        let mut add = |from: Point, scale: f64| {
            force = [0, 1].map(|i| force[i] + (at[i] - from[i]) * scale);
        };
        let mut index = 0;
        while let Some(cell) = self.cells.get(index) {
            let distance = squared(at, cell.centre);
            if distance > cell.far && cell.bodies.len() > 1 {
                add(cell.centre, cell.mass / (distance + SOFTENING * mass));
                index = cell.after;
                continue;
            }
            if cell.bodies.len() <= LEAF {
                for &(from, other) in &self.bodies[cell.bodies.clone()] {
                    add(from, other / (squared(at, from) + SOFTENING * (mass + other)));
                }
            }
            index += 1;
        }
        force
    }
}
