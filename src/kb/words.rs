//! Text to words, for the index and for queries. What `index` gives is part of the file format.
//!
//! Chinese, Japanese and Korean do not set every word apart, so a run of their characters is
//! indexed as the pair that starts at each, and the last alone. Any part of the run is then a
//! phrase of pairs, or the start of one. No word holds ASCII but letters and digits, so none can
//! mean anything to FTS5.

use caseless::Caseless;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::view::{Error, Result};
use crate::sorting::Arrange;

/// FTS5 cannot be interrupted while it prepares a query, which takes time quadratic in its words.
const MAX_QUERY_CHARACTERS: usize = 4000;

#[derive(Clone, Copy, PartialEq)]
enum Class {
    Letter,
    /// A letter of a script without spaces.
    Unspaced,
    /// What joins the words of an identifier.
    Joiner,
    Separator,
}

fn class_of(character: char) -> Class {
    if "!$%&*+-./:<=>?@^_~".contains(character) {
        return Class::Joiner;
    }
    if !character.is_alphanumeric() && !is_combining_mark(character) {
        return Class::Separator;
    }
    match character as u32 {
        0x3000..=0x9fff | 0xac00..=0xd7ff | 0xf900..=0xfaff | 0x20000..=0x3ffff => Class::Unspaced,
        _ => Class::Letter,
    }
}

/// Takes away differences of case and of width.
fn normalize(text: &str) -> Vec<char> {
    text.nfkc().default_case_fold().nfkc().collect()
}

fn runs(text: &[char]) -> impl Iterator<Item = (Class, &[char])> {
    text.chunk_by(|one, next| class_of(*one) == class_of(*next)).map(|run| (class_of(run[0]), run))
}

fn join<'a>(words: impl IntoIterator<Item = &'a [char]>) -> String {
    words.into_iter().flat_map(|word| [' '].iter().chain(word)).skip(1).collect()
}

/// The words of a text, with a space between each and the next.
pub fn index(text: &str) -> String {
    let text = normalize(text);
    let mut words = Vec::new();
    for (class, run) in runs(&text) {
        match class {
            Class::Letter => words.push(run),
            Class::Unspaced => words.extend(run.windows(2).chain([&run[run.len() - 1..]])),
            Class::Joiner | Class::Separator => {}
        }
    }
    join(words)
}

/// An FTS5 query for any of the words of a text, if it has some. An identifier is a phrase.
pub fn query(text: &str) -> Result<Option<String>> {
    if text.chars().count() > MAX_QUERY_CHARACTERS {
        let message = format!("the text may have up to {MAX_QUERY_CHARACTERS} characters");
        return Err(Error::refusal(message));
    }
    let text = normalize(text);
    let (mut phrases, mut identifier) = (Vec::new(), Vec::new());
    for (class, run) in runs(&text).chain([(Class::Separator, &[][..])]) {
        if matches!(class, Class::Unspaced | Class::Separator) && !identifier.is_empty() {
            phrases.push(format!("\"{}\"", join(identifier.drain(..))));
        }
        match (class, run) {
            (Class::Letter, _) => identifier.push(run),
            (Class::Unspaced, [only]) => phrases.push(format!("\"{only}\"*")),
            (Class::Unspaced, _) => phrases.push(format!("\"{}\"", join(run.windows(2)))),
            (Class::Joiner | Class::Separator, _) => {}
        }
    }
    phrases.arrange();
    phrases.dedup();
    Ok((!phrases.is_empty()).then(|| phrases.join(" OR ")))
}
