//! The numbers and the text labels by which a file knows its communities.

use serde_json::Value;

use super::rows::CoverRows;
use crate::community::{MAX_NUMBER, NEXT_NUMBER, NUMBER};
use crate::graph::{Names, NodeId};
use crate::io::read::options::Layout;
use crate::{Cover, Result, memory};

/// A field as the number of a community, if it is spelled as one.
pub(super) fn as_number(field: &str) -> Option<u32> {
    field.parse().ok().filter(|&number: &u32| number <= MAX_NUMBER && number.to_string() == field)
}

impl CoverRows<'_> {
    /// Numbers the communities of `cover`, which have these `places` among the `labels`, or else
    /// among the rows. A label that is no number stays as text, and gets the next that is unused.
    pub(super) fn number(&self, cover: &mut Cover, places: &[usize], labels: Option<&Names>) {
        let Some(labels) = labels else {
            // Only an update refuses a file for its numbers.
            if let Ok((by_row, next)) = self.row_numbers() {
                let mut numbers = memory::collect(places.iter().map(|&row| by_row[row]));
                if self.numbers.is_null() && numbers.iter().copied().eq(0..numbers.len() as u32) {
                    numbers.clear();
                }
                cover.set_numbers(numbers, next);
            }
            return self.label(cover);
        };
        let given = memory::collect(places.iter().map(|&place| {
            let label = labels.id(place as u32).to_string();
            as_number(&label).ok_or(label)
        }));
        let mut next = given.iter().flatten().fold(0, |next, number| next.max(number + 1));
        let numbers = memory::collect(given.iter().map(|number| {
            next += u32::from(number.is_err());
            number.as_ref().map_or(next.wrapping_sub(1), |&number| number)
        }));
        cover.set_numbers(numbers, next);
        cover.set_text_labels(|community| match &given[community] {
            Ok(number) => self.text_labels.get(number).map(String::as_str),
            Err(label) => Some(label),
        });
    }

    /// Gives the communities of `cover` the labels that the file has beside their numbers.
    pub(super) fn label(&self, cover: &mut Cover) {
        let numbers = cover.numbers();
        cover.set_text_labels(|community| Some(self.text_labels.get(&numbers[community])?));
    }

    /// Records the text that the file has beside a number.
    pub(super) fn add_text_label(&mut self, number: u32, label: &str) {
        if !label.is_empty() {
            memory::reserve_entries(&mut self.text_labels, 1);
            self.text_labels.entry(number).or_insert_with(|| memory::text(label));
        }
    }

    /// Where rows are communities, the number of each. Also the first number that is known to be
    /// unused.
    pub(super) fn row_numbers(&self) -> Result<(Vec<u32>, u32)> {
        let count = self.rows.row_count();
        let usable = |value: u64| u32::try_from(value).ok().filter(|&n| n <= MAX_NUMBER + 1);
        if self.layout != Layout::Cover {
            return Ok((Vec::new(), 0));
        } else if let Some(body) = &self.body {
            // A line break inside a quoted id starts no community.
            let mut skipped = body.start;
            let numbers = memory::collect((0..count).map(|row| {
                let number = self.lines[row].saturating_sub(skipped);
                for &code in self.rows.row(row) {
                    if let NodeId::Text(id) = self.words.get(code) {
                        skipped += id.matches('\n').count() as u64;
                    }
                }
                number as u32
            }));
            let next = usable(body.end.saturating_sub(skipped));
            return Ok((numbers, next.ok_or_else(|| self.place.whole("it has too many lines"))?));
        }
        let next = self.figures.get(NEXT_NUMBER).and_then(Value::as_u64).and_then(usable);
        if self.numbers.is_null() {
            return Ok((memory::collect(0..count as u32), next.unwrap_or(0)));
        }
        let listed = self.numbers.as_array().into_iter().flatten();
        let whole = |number: &Value| usable(number.as_u64()?).filter(|&n| n <= MAX_NUMBER);
        let numbers = memory::collect(listed.clone().map_while(whole));
        let mut distinct = memory::copied(&numbers);
        distinct.sort_unstable();
        distinct.dedup();
        if distinct.len() != count || listed.count() != count {
            return Err(self.place.whole(format!(
                "\"{NUMBER}\" must list a different whole number from 0 to {MAX_NUMBER} for each \
                 of the {count} communities"
            )));
        }
        Ok((numbers, next.unwrap_or(0)))
    }
}
