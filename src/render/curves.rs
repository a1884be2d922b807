//! The scores of several methods against a property of the cases, as curves.

use super::Picture;
use super::chart::{BOTTOM, LEFT, RIGHT, SIZE, TOP, axes};
use super::colours::standard;
use super::scene::*;
use crate::memory;

/// The room for the names, to the right of the axes.
const LEGEND_WIDTH: f64 = 230.0;

/// One method.
pub(crate) struct Curve<'a> {
    pub(crate) name: &'a str,
    /// From left to right: the place on the axis, the score, and its spread or NaN.
    pub(crate) points: Vec<[f64; 3]>,
}

/// Draws curves that have their points at the same places. Near ones differ in more than colour.
pub(crate) fn curve_chart(curves: &[Curve], title: String, cases: usize, axis: &str) -> Picture {
    let detail = format!("means and standard deviations on {}", counted(cases, "case", "cases"));
    let mut scene = Scene::new([SIZE[0] + LEGEND_WIDTH, SIZE[1] - 40.0], title, detail);
    let (low, high) = match curves.first().map_or(&[][..], |curve| &curve.points) {
        [] => (0.0, 1.0),
        [only] => (only[0] - 0.05, only[0] + 0.05),
        [first, .., last] => (first[0], last[0]),
    };
    // A margin lets the axis show the round numbers that the outer points are near.
    let (low, high) = (low - 0.04 * (high - low), high + 0.04 * (high - low));
    let x = |place: f64| LEFT + (RIGHT - LEFT) * (place - low) / (high - low);
    let y = |score: f64| BOTTOM - (BOTTOM - TOP) * score.clamp(0.0, 1.0);
    axes(&mut scene, axis, (low, high), x, y);
    scene.text([LEFT - 10.0, TOP - 22.0], 16.0, Anchor::End, INK, "NMI");
    if cases == 0 {
        scene.label([x(0.5), y(0.5)], 20.0, MUTED, "No case has an NMI from every method");
    }

    let spacing = ((BOTTOM - TOP) / curves.len() as f64).min(28.0);
    for (index, Curve { name, points }) in curves.iter().enumerate() {
        let (colour, name) = (standard(index), shortened(name, 22));
        let line = |points| Shape::Line { points, width: 2.0, dash: [0.0, 8.0, 3.0][index % 3] };
        let marker = |centre @ [x, y]: Point| match index % 4 {
            0 => Shape::Disc { centre, radius: 4.5 },
            1 => Shape::rectangle([x - 4.0, y - 4.0], [x + 4.0, y + 4.0]),
            2 => Shape::diamond(centre, 6.0),
            _ => Shape::cross(centre, 7.0),
        };
        if points.len() > 1 {
            let centres = points.iter().map(|&[place, score, _]| [x(place), y(score)]);
            scene.draw(line(memory::collect(centres)), colour, None);
        }
        for &[place, score, spread] in points {
            let (at, mut about) = (x(place), format!("{name}\n{axis} {place:.3}\nNMI {score:.4}"));
            if spread > 0.0 {
                let [top, bottom] = [y(score + spread), y(score - spread)];
                let cap = |end| [[at - 4.0, end], [at + 4.0, end]];
                let ends = vec![[[at, top], [at, bottom]], cap(top), cap(bottom)];
                scene.draw(
                    Shape::Segments { ends, width: 1.2, dash: 0.0 },
                    faded(colour, 0.7),
                    None,
                );
                about += &format!(" ± {spread:.4}");
            }
            let subject = scene.subject(about);
            scene.draw(marker([at, y(score)]), colour, Some(subject));
        }
        let (left, level) = (RIGHT + 22.0, TOP + spacing * index as f64);
        scene.draw(line(vec![[left, level], [left + 40.0, level]]), colour, None);
        scene.draw(marker([left + 20.0, level]), colour, None);
        scene.text([left + 48.0, level + 5.0], spacing.min(15.0), Anchor::Start, INK, name);
    }
    Picture::plain(scene)
}
