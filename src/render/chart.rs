//! The scores of a threshold scan, as curves.

use super::Picture;
use super::scene::*;
use crate::community::Table;

pub(super) const SIZE: Point = [960.0, 660.0];
pub(super) const LEFT: f64 = 70.0;
pub(super) const RIGHT: f64 = SIZE[0] - 40.0;
pub(super) const TOP: f64 = 135.0;
pub(super) const BOTTOM: f64 = SIZE[1] - 110.0;

/// A column, its name in the legend, and its colour, width and dash: no two differ by colour alone.
const SERIES: [(&str, &str, Colour, f64, f64); 4] = [
    ("nmi_max", "NMI", INK, 3.0, 0.0),
    ("stability", "AffStab", PALETTE[0], 2.0, 8.0),
    ("membership", "Mem", [0xe6, 0x9f, 0x00, 255], 2.0, 0.0),
    ("separation", "Sep", [0x00, 0x9e, 0x73, 255], 2.5, 3.0),
];

/// Draws an oracle's candidates, and marks the rows whose `selected` or `best` is 1.
pub(crate) fn threshold_chart(candidates: &Table, title: String, detail: String) -> Picture {
    let column = |name| candidates.column(name).unwrap_or_default();
    let thresholds = column("threshold");
    let mut scene = Scene::new(SIZE, title, detail);
    let (low, high) = match *thresholds {
        [] => (0.0, 1.0),
        [only] => (only - 0.01, only + 0.01),
        [first, .., last] => (first, last),
    };
    let x = |threshold: f64| LEFT + 15.0 + (RIGHT - LEFT - 30.0) * (threshold - low) / (high - low);
    let y = |score: f64| BOTTOM - (BOTTOM - TOP) * score;
    axes(&mut scene, "threshold", (low, high), x, y);
    if thresholds.is_empty() {
        scene.label([x(0.5), y(0.5)], 20.0, MUTED, "No threshold gives an overlapping node");
    }

    for (name, height, dash) in [("selected", 36.0, 0.0), ("best", 14.0, 5.0)] {
        let Some(row) = column(name).iter().position(|&flag| flag == 1.0) else { continue };
        let (at, nmi) = (x(thresholds[row]), column("nmi_max")[row]);
        let points = vec![[at, BOTTOM], [at, TOP - height - 12.0]];
        scene.draw(Shape::Line { points, width: 1.5, dash }, MUTED, None);
        scene.draw(Shape::Disc { centre: [at, y(nmi)], radius: 9.0 }, faded(INK, 0.25), None);
        // The two labels face away from each other's line, where there is room.
        let other =
            column(if dash == 0.0 { "best" } else { "selected" }).iter().position(|&f| f == 1.0);
        let leftward = at > RIGHT - 220.0 || (other > Some(row) && at > LEFT + 180.0);
        let (anchor, aside) = if leftward { (Anchor::End, -7.0) } else { (Anchor::Start, 7.0) };
        let text = format!("{name}: t = {}, NMI {nmi:.3}", plain(thresholds[row]));
        scene.text([at + aside, TOP - height], 15.0, anchor, INK, text);
    }

    // Separation is 0 throughout in sparse mode.
    let is_measured = |name| name != "separation" || column(name).iter().any(|&value| value > 0.0);
    let series = || SERIES.into_iter().filter(|series| is_measured(series.0));
    let subjects: Vec<_> = (0..thresholds.len())
        .map(|row| {
            let lines =
                series().map(|(name, label, ..)| format!("\n{label} {:.4}", column(name)[row]));
            let (lines, nodes) = (lines.collect::<String>(), column("overlapping_nodes")[row]);
            scene.subject(format!(
                "t = {}{lines}\noverlapping nodes {nodes}",
                plain(thresholds[row])
            ))
        })
        .collect();
    let radius = if thresholds.len() > 50 { 2.2 } else { 3.5 };
    for (name, _, colour, width, dash) in series().rev() {
        let points: Vec<_> =
            thresholds.iter().zip(column(name)).map(|(&t, &v)| [x(t), y(v)]).collect();
        for (&centre, &subject) in points.iter().zip(&subjects) {
            scene.draw(Shape::Disc { centre, radius }, colour, Some(subject));
        }
        if points.len() > 1 {
            scene.draw(Shape::Line { points, width, dash }, colour, None);
        }
    }

    let samples = SERIES.map(|(.., width, dash)| {
        move |[x, y]: Point| Shape::Line { points: vec![[x - 12.0, y], [x + 14.0, y]], width, dash }
    });
    let keys = SERIES.iter().zip(&samples).map(|(&(name, label, colour, ..), sample)| -> Key {
        if is_measured(name) {
            (sample, colour, label)
        } else {
            (sample, RULE, "Sep (dense mode only)")
        }
    });
    scene.legend(&keys.collect::<Vec<_>>());
    Picture::plain(scene)
}

/// Scores from 0 to 1, over an axis with this `title`.
pub(super) fn axes(
    scene: &mut Scene,
    title: &str,
    (low, high): (f64, f64),
    x: impl Fn(f64) -> f64,
    y: impl Fn(f64) -> f64,
) {
    for score in (0..=5).map(|fifth| f64::from(fifth) / 5.0) {
        scene.draw(Shape::line([LEFT, y(score)], [RIGHT, y(score)], 1.0), RULE, None);
        scene.text([LEFT - 10.0, y(score) + 5.0], 14.0, Anchor::End, MUTED, format!("{score:.1}"));
    }
    let unit = 10f64.powf(((high - low) / 10.5).log10().floor());
    let steps = [1.0, 2.0, 5.0].map(|factor| factor * unit);
    let step = steps.into_iter().find(|step| (high - low) / step < 10.5).unwrap_or(10.0 * unit);
    for tick in (low / step - 1e-6).ceil() as i64..=(high / step + 1e-6).floor() as i64 {
        let threshold = tick as f64 * step;
        scene.draw(
            Shape::line([x(threshold), BOTTOM], [x(threshold), BOTTOM + 6.0], 1.0),
            MUTED,
            None,
        );
        scene.label([x(threshold), BOTTOM + 19.0], 14.0, MUTED, plain(threshold));
    }
    scene.draw(Shape::line([LEFT, BOTTOM], [RIGHT, BOTTOM], 1.0), MUTED, None);
    scene.label([LEFT.midpoint(RIGHT), BOTTOM + 46.0], 16.0, INK, title);
}

/// A threshold without the noise of binary fractions.
fn plain(threshold: f64) -> String {
    ((threshold * 1e6).round() / 1e6).to_string()
}
