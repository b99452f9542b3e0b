//! Characters, which are Unicode scalar values.
//!
//! Case here is Unicode's simple mapping, from one character to one. Our tables hold only the full
//! mappings, which agree with the simple ones wherever they give one character.

pub mod unicode;

use std::cmp::Ordering;
use std::iter::once;

use caseless::Caseless;
use unicode_properties::{GeneralCategory, UnicodeGeneralCategory};

use crate::diagnostic::{ErrorKind, Fault};
use crate::heap::Value;
use crate::machine::{Builtin, Machine};

pub const BUILTINS: &[Builtin] = &[
    predicate!("char?", "Whether the object is a character.", |object| object
        .as_character()
        .is_some()),
    builtin!("char->integer", "The Unicode code of a character.", |_, character: char| {
        Value::fixnum(character as i64)
    })
    .inlined(&[fast_path!(Value, unary, |_, character| Some(Value::fixnum(
        character.as_character()? as i64
    )))]),
    builtin!("integer->char", "The character with a Unicode code.", |machine, code: Value| {
        let character = code.as_fixnum().and_then(|code| char::from_u32(code.try_into().ok()?));
        character.ok_or_else(|| wrong_code(machine, code))?
    }),
    builtin!("char-alphabetic?", "Whether the character is a letter.", |_, character: char| {
        character.is_alphabetic()
    }),
    builtin!("char-numeric?", "Whether the character is a decimal digit.", |_, character: char| {
        is_digit(character)
    }),
    builtin!("char-whitespace?", "Whether the character is white space.", |_, character: char| {
        character.is_whitespace()
    }),
    builtin!("char-upper-case?", "Whether the character is upper case.", |_, character: char| {
        character.is_uppercase()
    }),
    builtin!("char-lower-case?", "Whether the character is lower case.", |_, character: char| {
        character.is_lowercase()
    }),
    builtin!("digit-value", "The value of a decimal digit, or #f.", |_, character: char| {
        digit_value(character)
    }),
    builtin!("char-upcase", "The character in upper case.", |_, character: char| upcase(character)),
    builtin!("char-downcase", "The character in lower case.", |_, character: char| {
        downcase(character)
    }),
    builtin!("char-foldcase", "The character with its case folded.", |_, character: char| {
        foldcase(character)
    }),
];

pub const COMPARISONS: &[Builtin] = comparisons!(
    char, |a: char, b| a.cmp(&b),
    "char=?" is_eq "Whether the characters are all the same."
        => fast_path!(Test, binary, |_, a, b| a.as_character().and(b.as_character()).map(|_| a == b)),
    "char<?" is_lt "Whether the characters' codes increase.",
    "char>?" is_gt "Whether the characters' codes decrease.",
    "char<=?" is_le "Whether the characters' codes never decrease.",
    "char>=?" is_ge "Whether the characters' codes never increase.",
);

pub const FOLDED_COMPARISONS: &[Builtin] = comparisons!(
    char, compare_folded,
    "char-ci=?" is_eq "As `char=?`, ignoring case.",
    "char-ci<?" is_lt "As `char<?`, ignoring case.",
    "char-ci>?" is_gt "As `char>?`, ignoring case.",
    "char-ci<=?" is_le "As `char<=?`, ignoring case.",
    "char-ci>=?" is_ge "As `char>=?`, ignoring case.",
);

#[cold]
fn wrong_code(machine: &Machine, code: Value) -> Fault {
    let mut fault = machine.wrong_type("a Unicode code (0 to #xD7FF, or #xE000 to #x10FFFF)", code);
    if code.is_fixnum() {
        fault.kind = ErrorKind::OutOfRange;
    }
    fault
}

fn is_digit(character: char) -> bool {
    character.is_ascii_digit()
        || !character.is_ascii() && character.general_category() == GeneralCategory::DecimalNumber
}

/// Unicode encodes digits in runs from zero to nine, though one run may directly follow another.
fn digit_value(character: char) -> Option<usize> {
    if character.is_ascii() {
        return character.to_digit(10).map(|digit| digit as usize);
    }
    let digits = ('\0'..=character).rev().take_while(|&earlier| is_digit(earlier)).count();
    digits.checked_sub(1).map(|before| before % 10)
}

fn only(mut characters: impl Iterator<Item = char>) -> Option<char> {
    characters.next().filter(|_| characters.next().is_none())
}

fn upcase(character: char) -> char {
    let later = |distance| char::from_u32(character as u32 + distance);
    let upper = match character {
        '\0'..='\x7f' => Some(character.to_ascii_uppercase()),
        // Greek vowels with an iota below, whose full mapping spells the iota out.
        'ᾀ'..='ᾇ' | 'ᾐ'..='ᾗ' | 'ᾠ'..='ᾧ' => later(8),
        'ᾳ' | 'ῃ' | 'ῳ' => later(9),
        _ => only(character.to_uppercase()),
    };
    upper.unwrap_or(character)
}

fn downcase(character: char) -> char {
    // Only İ has a longer mapping, and that starts with its simple one.
    character.to_lowercase().next().unwrap_or(character)
}

fn foldcase(character: char) -> char {
    if character.is_ascii() {
        return character.to_ascii_lowercase();
    }
    only(once(character).default_case_fold())
        .or_else(|| only(character.to_lowercase()))
        .unwrap_or(character)
}

fn compare_folded(a: char, b: char) -> Ordering {
    foldcase(a).cmp(&foldcase(b))
}
