//! The numbers and the text labels by which communities are known.

use std::ffi::c_char;

use super::boundary::*;
use super::cover::{coterie_cover, cover_arg};
use super::result::coterie_result;
use super::status::coterie_status;
use super::strings::Strings;
use crate::Detection;

/// The number that each community has in the file or the result that `cover` is from.
///
/// In a file it is the community's label, its "number" in JSON, or else its line from 0. Labels that
/// are text get the numbers after those. In a cover of coterie_cover_new it is the position.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_cover_numbers(
    cover: *const coterie_cover,
    count: *mut usize,
    numbers: *mut *const u32,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let cover = handle(cover, "cover")?;
        lend(cached(&cover.numbers, || cover.cover.numbers()).as_slice(), count, numbers, "numbers")
    })
}

/// The text, such as "Sales", that each community had in its file, or in the result that it was
/// updated from. It is empty for a community without one. If none has any, `count` is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_cover_text_labels(
    cover: *const coterie_cover,
    count: *mut usize,
    text_labels: *mut *const *const c_char,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let cover = handle(cover, "cover")?;
        let all = cached(&cover.text_labels, || Strings::new(cover.cover.text_labels()));
        lend(all.pointers(), count, text_labels, "text_labels")
    })
}

/// A copy of `cover` whose communities have these `numbers`, which must differ, and the optional
/// `text_labels`. Reports and pictures show both. No number below `next_number` is unused.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_cover_numbered(
    cover: *const coterie_cover,
    community_count: usize,
    numbers: *const i64,
    text_labels: *const *const c_char,
    next_number: usize,
    numbered: *mut *mut coterie_cover,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (cover, numbered) = (cover_arg(cover, "cover")?, out(numbered, "numbered")?);
        let numbers = array(numbers, community_count, "numbers")?;
        let count = if text_labels.is_null() { 0 } else { community_count };
        let labels = texts(text_labels, count, "text_labels")?;
        numbered.give(cover.numbered(numbers, &labels, next_number)?.into());
        Ok(())
    })
}

/// A result with the communities of `cover`, in the order of their numbers. coterie_result_write
/// writes those numbers, where coterie_cover_write has positions.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_result_from_cover(
    cover: *const coterie_cover,
    result: *mut *mut coterie_result,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (cover, result) = (cover_arg(cover, "cover")?, out(result, "result")?);
        result.give(Detection::numbered(cover).into());
        Ok(())
    })
}
