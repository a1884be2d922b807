//! The character entities of GML and Pajek, which keep their files in ASCII.

use std::borrow::Cow;

use crate::memory;

/// The names of the characters of ISO 8859-1, from U+00A0 on.
const LATIN_1: &str = "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy \
    reg macr deg plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 \
    frac34 iquest Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml \
    Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave \
    Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil \
    egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml \
    divide oslash ugrave uacute ucirc uuml yacute thorn yuml";

/// The Greek letters in order. `sigmaf` has no capital.
const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi \
    omicron pi rho sigmaf sigma tau upsilon phi chi psi omega";

const OTHERS: [(&str, char); 18] = [
    ("amp", '&'),
    ("lt", '<'),
    ("gt", '>'),
    ("quot", '"'),
    ("apos", '\''),
    ("OElig", 'Œ'),
    ("oelig", 'œ'),
    ("Scaron", 'Š'),
    ("scaron", 'š'),
    ("Yuml", 'Ÿ'),
    ("ndash", '–'),
    ("mdash", '—'),
    ("lsquo", '‘'),
    ("rsquo", '’'),
    ("ldquo", '“'),
    ("rdquo", '”'),
    ("hellip", '…'),
    ("euro", '€'),
];

/// The character of `#233` or `#xE9`.
pub(super) fn numeric(name: &str) -> Option<char> {
    let number = name.strip_prefix('#')?;
    let code = match number.strip_prefix(['x', 'X']) {
        Some(digits) => u32::from_str_radix(digits, 16),
        None => number.parse(),
    };
    char::from_u32(code.ok()?).filter(|&character| character != '\0')
}

/// The character of a number, or of a name such as `eacute`.
pub(super) fn any(name: &str) -> Option<char> {
    let within = |list: &str, first: u32, name: &str| {
        char::from_u32(first + list.split(' ').position(|known| known == name)? as u32)
    };
    let capital = || {
        let is_capital = name.get(1..)?.bytes().all(|byte| byte.is_ascii_lowercase());
        within(GREEK, 0x391, &name.to_ascii_lowercase()).filter(|_| is_capital && name != "Sigmaf")
    };
    numeric(name)
        .or_else(|| OTHERS.iter().find(|other| other.0 == name).map(|other| other.1))
        .or_else(|| within(LATIN_1, 0xa0, name))
        .or_else(|| within(GREEK, 0x3b1, name))
        .or_else(capital)
}

/// `text` with each `&name;` that `character` knows replaced. A bare ampersand stays.
pub(super) fn decoded(text: &str, character: fn(&str) -> Option<char>) -> Cow<'_, str> {
    let Some((start, rest)) = text.split_once('&') else { return Cow::Borrowed(text) };
    let mut plain = memory::text(start);
    memory::reserve_text(&mut plain, rest.len() + 1);
    for part in rest.split('&') {
        let known = part.split_once(';').and_then(|(name, rest)| Some((character(name)?, rest)));
        let (first, rest) = known.unwrap_or(('&', part));
        plain.push(first);
        plain.push_str(rest);
    }
    Cow::Owned(plain)
}
