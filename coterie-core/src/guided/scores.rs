//! Accuracy, precision, recall and F1, pooled and across folds.

use crate::community::{Figures, NO_LABEL, Table};
use crate::memory;

/// A score's own name, then those of its mean and its standard deviation across folds.
type ScoreNames = [&'static str; 3];

const OVERALL: [ScoreNames; 4] = [
    ["accuracy", "accuracy_mean", "accuracy_std"],
    ["macro_precision", "macro_precision_mean", "macro_precision_std"],
    ["macro_recall", "macro_recall_mean", "macro_recall_std"],
    ["macro_f1", "macro_f1_mean", "macro_f1_std"],
];

const PER_LABEL: [ScoreNames; 3] = [
    ["precision", "precision_mean", "precision_std"],
    ["recall", "recall_mean", "recall_std"],
    ["f1", "f1_mean", "f1_std"],
];

/// How often one label was true, predicted, and both.
#[derive(Clone, Copy, Default)]
struct Counts {
    support: usize,
    predicted: usize,
    correct: usize,
}

impl Counts {
    /// In the order of [`PER_LABEL`].
    fn scores(&self) -> [f64; 3] {
        [
            share(self.correct, self.predicted),
            share(self.correct, self.support),
            share(2 * self.correct, self.predicted + self.support),
        ]
    }
}

/// A share of nothing is 0.
fn share(part: usize, whole: usize) -> f64 {
    part as f64 / whole.max(1) as f64
}

/// The scores of [`OVERALL`], then the nodes tested and those given no label. The macro averages
/// are over the labels that are true or predicted at least once.
fn overall(counts: &[Counts]) -> impl Iterator<Item = (&'static str, f64)> + use<> {
    let total = |count: fn(&Counts) -> usize| counts.iter().map(count).sum::<usize>();
    let present = counts.iter().filter(|label| label.support + label.predicted > 0).count();
    let [precision, recall, f1] = [0, 1, 2].map(|score| {
        counts.iter().map(|label| label.scores()[score]).sum::<f64>() / present as f64
    });
    let tested = total(|label| label.support);
    let scores = [share(total(|label| label.correct), tested), precision, recall, f1];
    let unlabelled = tested - total(|label| label.predicted);
    let sizes = [("tested", tested as f64), ("unlabelled", unlabelled as f64)];
    OVERALL.map(|names| names[0]).into_iter().zip(scores).chain(sizes)
}

/// A running mean and population standard deviation, by Welford's update.
#[derive(Clone, Copy, Default)]
struct Moments {
    count: f64,
    mean: f64,
    squares: f64,
}

impl Moments {
    fn add(&mut self, value: f64) {
        self.count += 1.0;
        let before = value - self.mean;
        self.mean += before / self.count;
        self.squares += before * (value - self.mean);
    }

    fn deviation(&self) -> f64 {
        (self.squares / self.count).sqrt()
    }
}

/// Collects the predictions of one fold after another.
pub(super) struct Scoreboard {
    pooled: Vec<Counts>,
    overall: [Moments; 4],
    per_label: Vec<[Moments; 3]>,
    per_fold: Vec<(&'static str, Vec<f64>)>,
}

impl Scoreboard {
    pub(super) fn new(label_count: usize) -> Self {
        Self {
            pooled: memory::filled(label_count, Counts::default()),
            overall: Default::default(),
            per_label: memory::filled(label_count, Default::default()),
            per_fold: Vec::new(),
        }
    }

    /// Takes the true and the predicted label of each node tested, and other figures of the fold.
    pub(super) fn add_fold(
        &mut self,
        outcomes: impl Iterator<Item = (u32, u32)>,
        others: [(&'static str, f64); 2],
    ) {
        let mut fold = memory::filled(self.pooled.len(), Counts::default());
        for (truth, predicted) in outcomes {
            for counts in [&mut fold, &mut self.pooled] {
                counts[truth as usize].support += 1;
                if predicted != NO_LABEL {
                    counts[predicted as usize].predicted += 1;
                    counts[predicted as usize].correct += usize::from(predicted == truth);
                }
            }
        }
        for (counts, moments) in fold.iter().zip(&mut self.per_label) {
            if counts.support > 0 {
                moments.iter_mut().zip(counts.scores()).for_each(|(all, score)| all.add(score));
            }
        }
        self.overall.iter_mut().zip(overall(&fold)).for_each(|(all, (_, score))| all.add(score));
        for (column, (name, value)) in overall(&fold).chain(others).enumerate() {
            if column == self.per_fold.len() {
                self.per_fold.push((name, Vec::new()));
            }
            memory::push(&mut self.per_fold[column].1, value);
        }
    }

    /// The overall figures, the table of labels and the table of folds.
    pub(super) fn finish(self) -> (Figures, Table, Table) {
        let (mut figures, mut per_label, mut per_fold) = <(Figures, Table, Table)>::default();
        self.per_fold.into_iter().for_each(|(name, column)| per_fold.push(name, column));
        overall(&self.pooled).for_each(|(name, value)| figures.push(name, value));
        let labels = self.pooled.iter();
        for (score, [name, ..]) in PER_LABEL.into_iter().enumerate() {
            per_label.push(name, memory::collect(labels.clone().map(|c| c.scores()[score])));
        }
        per_label.push("support", memory::collect(labels.map(|counts| counts.support as f64)));
        if per_fold.row_count() > 1 {
            for ([_, mean, deviation], moments) in OVERALL.into_iter().zip(self.overall) {
                figures.push(mean, moments.mean);
                figures.push(deviation, moments.deviation());
            }
            for (score, [_, mean, deviation]) in PER_LABEL.into_iter().enumerate() {
                let moments = self.per_label.iter().map(|label| label[score]);
                per_label.push(mean, memory::collect(moments.clone().map(|all| all.mean)));
                per_label.push(deviation, memory::collect(moments.map(|all| all.deviation())));
            }
        }
        (figures, per_label, per_fold)
    }
}
