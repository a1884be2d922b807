//! What spreadsheets and cross tables call their totals.

const TOTALS: &str = "total totals grandtotal rowtotal columntotal sum rowsum colsum all summe \
    gesamt gesamtergebnis ergebnis totalgénéral totalgeneral totale totaal suma soma итого всего \
    合计 总计 合計 σ";

/// What may stand in the rows under the totals.
#[cfg(feature = "xlsx")]
const SUMMARIES: &str = "mean average avg median min minimum max maximum count sd stdev";

pub(super) fn is_total(name: &str) -> bool {
    let letters = name.chars().take(24).filter(|letter| letter.is_alphanumeric());
    let name: String = letters.flat_map(char::to_lowercase).collect();
    TOTALS.split(' ').any(|word| word == name)
}

/// `Total ties` does, but so does `Total Recall`: only a sum beside it makes it a row of totals.
pub(super) fn mentions_total(name: &str) -> bool {
    is_total(name) || name.split([' ', '_', '-']).take(4).any(is_total)
}

#[cfg(feature = "xlsx")]
pub(super) fn is_summary(name: &str) -> bool {
    let is_known = |word: &str| SUMMARIES.split(' ').any(|it| it.eq_ignore_ascii_case(word));
    mentions_total(name) || name.split([' ', '_', '-', ':']).take(4).any(is_known)
}

/// Whether `total` is `sum`, but for rounding.
pub(super) fn adds_up(total: f64, sum: f64) -> bool {
    (total - sum).abs() <= 1e-4 * sum.abs()
}
