//! Means and standard deviations over the runs of a batch.

/// NaN if there are no values.
pub(super) fn mean(values: impl Iterator<Item = f64>) -> f64 {
    let (sum, count) = values.fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    sum / count
}

/// The sample standard deviation, which is NaN for fewer than two values.
pub(super) fn deviation(values: impl Iterator<Item = f64> + Clone) -> f64 {
    // Counting from the first makes it exactly 0 where all are equal.
    let Some(first) = values.clone().next() else { return f64::NAN };
    let offsets = values.map(|value| value - first);
    let (centre, count) = (mean(offsets.clone()), offsets.clone().count() as f64);
    (offsets.map(|offset| (offset - centre).powi(2)).sum::<f64>() / (count - 1.0)).sqrt()
}
