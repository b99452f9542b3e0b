//! How symbols and characters are spelled: what the reader and the printer must agree on.

use crate::number::Number;

/// The names of R7RS.
const CHARACTER_NAMES: [(&str, char); 9] = [
    ("alarm", '\x07'),
    ("backspace", '\x08'),
    ("delete", '\x7f'),
    ("escape", '\x1b'),
    ("newline", '\n'),
    ("null", '\0'),
    ("return", '\r'),
    ("space", ' '),
    ("tab", '\t'),
];

/// Names from other Schemes, which are read but never written.
const OTHER_CHARACTER_NAMES: [(&str, char); 7] = [
    ("altmode", '\x1b'),
    ("esc", '\x1b'),
    ("linefeed", '\n'),
    ("nul", '\0'),
    ("page", '\x0c'),
    ("rubout", '\x7f'),
    ("vtab", '\x0b'),
];

/// What `write` puts after `#\`, for a character that has a name.
pub fn character_name(character: char) -> Option<&'static str> {
    CHARACTER_NAMES.iter().find(|(_, named)| *named == character).map(|(name, _)| *name)
}

pub(super) fn named_character(name: &str) -> Option<char> {
    let mut names = CHARACTER_NAMES.iter().chain(&OTHER_CHARACTER_NAMES);
    names.find(|(known, _)| known.eq_ignore_ascii_case(name)).map(|(_, character)| *character)
}

pub(super) fn nearest_character_name(name: &str) -> Option<&'static str> {
    let is_near = |known: &&str| name.len() < 16 && strsim::osa_distance(known, name) == 1;
    CHARACTER_NAMES.iter().map(|(known, _)| *known).find(is_near)
}

/// Whether `write` must put the name between bars: it is not an identifier by the grammar of
/// R7RS 7.1.1, or could be taken for a number.
pub fn symbol_needs_bars(name: &str) -> bool {
    let follows_sign = |next: char| is_initial(next) || matches!(next, '+' | '-' | '@');
    let follows_dot = |next: char| follows_sign(next) || next == '.';
    let mut characters = name.chars();
    let starts_well = match (characters.next(), characters.next(), characters.next()) {
        (Some('+' | '-'), Some('.'), third) => third.is_some_and(follows_dot),
        (Some('+' | '-'), second, _) => second.is_none_or(follows_sign) && !is_numeric(name),
        (Some('.'), second, _) => second.is_some_and(follows_dot),
        (first, ..) => first.is_some_and(is_initial),
    };
    !starts_well || !name.chars().all(|next| follows_dot(next) || next.is_ascii_digit())
}

/// Whether a name that starts with a sign is a number, or starts as an infinity or NaN does.
fn is_numeric(name: &str) -> bool {
    let starts_with = |word| name.get(1..6).is_some_and(|start| start.eq_ignore_ascii_case(word));
    starts_with("inf.0") || starts_with("nan.0") || !matches!(Number::parse(name, 10), Ok(None))
}

fn is_initial(character: char) -> bool {
    match character {
        'a'..='z' | 'A'..='Z' | '!' | '$' | '%' | '&' | '*' | '/' | ':' => true,
        '<' | '=' | '>' | '?' | '^' | '_' | '~' => true,
        _ => !character.is_ascii() && !is_delimiter(character),
    }
}

/// Unicode's white space, and the invisible characters that come with pasted or joined text.
#[inline]
pub(super) fn is_space(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{200b}' | '\u{2060}' | '\u{feff}')
}

/// Whether the character ends a symbol or a number.
#[inline(always)]
pub(super) fn is_delimiter(character: char) -> bool {
    const fn is_ascii_delimiter(byte: u8) -> bool {
        matches!(byte, b'\0'..=b' ' | b'(' | b')' | b'[' | b']' | b'"' | b';' | b'|' | 0x7f)
    }
    // A table takes no branches, which would be hard to predict.
    const TABLE: [bool; 128] = {
        let (mut table, mut byte) = ([false; 128], 0);
        while byte < 128 {
            table[byte as usize] = is_ascii_delimiter(byte);
            byte += 1;
        }
        table
    };
    match TABLE.get(character as usize) {
        Some(&answer) => answer,
        None => character <= '\u{9f}' || is_space(character),
    }
}
