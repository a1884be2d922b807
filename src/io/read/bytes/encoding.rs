//! Telling how a file's characters are encoded.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, GBK, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::{Error, Result};

/// The encoding with this WHATWG label, or the name that Python or Windows gives it.
pub(crate) fn named(label: &str) -> Result<&'static Encoding> {
    let spelled = label.trim().to_lowercase().replace('_', "-");
    let known = match spelled.as_str() {
        "utf-8-sig" | "utf-8-bom" => "utf-8",
        "utf16" | "utf16le" | "utf-16-le" => "utf-16le",
        "utf16be" | "utf-16-be" => "utf-16be",
        "latin-1" => "latin1",
        "mac-roman" | "macroman" => "macintosh",
        "cp932" => "shift_jis",
        "cp936" => "gbk",
        "cp949" => "euc-kr",
        "cp950" => "big5",
        other => other,
    };
    let find = |label: &str| Encoding::for_label_no_replacement(label.as_bytes());
    find(known).or_else(|| find(label)).ok_or_else(|| {
        let examples = "try utf-8, utf-16le, windows-1252 or gbk";
        Error::argument("encoding", format!("{label:?} is not a known encoding; {examples}"))
    })
}

/// The encoding that a file without a byte-order mark shows in its first bytes.
pub(crate) fn evident(start: &[u8]) -> Option<&'static Encoding> {
    let start = &start[..start.len().min(1024)];
    // Separators and line ends are ASCII, so in UTF-16 their high bytes are zero.
    let zeros = |first: usize| start.iter().skip(first).step_by(2).filter(|&&b| b == 0).count();
    let (even, odd) = (zeros(0), zeros(1));
    if even.max(odd) > 4 * even.min(odd) && even.max(odd) * 12 > start.len() {
        return Some(if odd > even { UTF_16LE } else { UTF_16BE });
    }
    let start = String::from_utf8_lossy(start);
    let declaration = start.strip_prefix("<?xml")?.split_once("?>")?.0;
    let label = declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
    named(label).ok().filter(|&declared| declared.is_ascii_compatible() && declared != UTF_8)
}

/// The code page of bytes that are not UTF-8, or else the likeliest one, if there is any.
///
/// A few names are thin evidence, so only the two commonest code pages are taken unasked.
pub(crate) fn legacy(bytes: &[u8]) -> Result<&'static Encoding, Option<&'static Encoding>> {
    if is_common_chinese(bytes) {
        return Ok(GBK);
    }
    let (mut sound, mut broken) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        sound += chunk.valid().chars().filter(|character| !character.is_ascii()).count();
        broken += usize::from(!chunk.invalid().is_empty());
    }
    if sound >= broken {
        return Err(None);
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, false);
    let guess = detector.guess(None, Utf8Detection::Deny);
    let decoded = |encoding: &'static Encoding| encoding.decode_without_bom_handling(bytes).0;
    let mut pairs = bytes.split(u8::is_ascii).flat_map(|run| run.chunks(2));
    if guess == GBK && !pairs.all(|pair| matches!(pair, [0xb0..=0xc8, 0xa1..=0xfe])) {
        Ok(GBK)
    } else if decoded(guess) == decoded(WINDOWS_1252) {
        Ok(WINDOWS_1252)
    } else {
        Err(Some(guess))
    }
}

/// Whether all that is not ASCII is common Chinese characters in GBK, which the detector needs more
/// than a few names to see. Korean has the same pairs of bytes, but none that starts past `0xc8`.
fn is_common_chinese(bytes: &[u8]) -> bool {
    let runs = || bytes.split(u8::is_ascii).filter(|run| !run.is_empty());
    let pairs = || runs().flat_map(|run| run.chunks(2));
    pairs().all(|pair| matches!(pair, [0xb0..=0xd7, 0xa1..=0xfe]))
        && pairs().any(|pair| pair[0] > 0xc8)
        // Cyrillic capitals, and pairs of accented ones, never come below this.
        && pairs().flatten().any(|&byte| byte < 0xc0)
}
