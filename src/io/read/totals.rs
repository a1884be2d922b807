//! What spreadsheets and cross tables call their totals.

const TOTALS: &str = "total totals grandtotal rowtotal columntotal sum rowsum colsum all summe \
    gesamt gesamtergebnis ergebnis totalgénéral totalgeneral totale totaal suma soma итого всего \
    合计 总计 合計";

pub(super) fn is_total(name: &str) -> bool {
    let letters = name.chars().take(24).filter(|letter| letter.is_alphanumeric());
    let name: String = letters.flat_map(char::to_lowercase).collect();
    TOTALS.split(' ').any(|word| word == name)
}
