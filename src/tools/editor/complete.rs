//! The names that may be typed at the cursor.
//!
//! Only the expander knows what is in scope inside the use of a macro. So a marker is put in the
//! text in place of the word being typed, and the expander says what it sees when it comes to that.

use std::ops::Range;
use std::path::Path;
use std::rc::Rc;

use super::analysis::Variation;
use super::describe::{Description, Kind};
use super::outline::Item;
use super::text::{Edit, Location, Position, Text};
use super::workspace::Workspace;
use crate::expand::crossref::Referent;
use crate::reader::{TokenKind, symbol_needs_bars, tokens};
use crate::sorting::Arrange;

const MARKER: &str = "the-name-being-typed";

pub struct Completion {
    /// It replaces what has been typed of the name.
    pub edit: Edit,
    pub description: Description,
}

impl Workspace {
    /// The names in scope that hold what has been typed, the likeliest first.
    pub fn completions(&self, path: &Path, position: Position) -> Vec<Completion> {
        let Some(text) = self.store.opened(path) else { return Vec::new() };
        let offset = text.written.offset(position);
        let Some(word) = word_at(text.as_written(), offset) else { return Vec::new() };
        let typed = &text.as_written()[word.start..offset];
        let marker =
            Edit { location: text.locate_written(word.clone()), replacement: MARKER.into() };
        let marked = Rc::new(text.edited([&marker]));
        let location = text.locate_written(word.start..offset);
        if let Some(libraries) = self.complete_library(&text, &marked, &location) {
            return libraries;
        }
        let variation = Variation { texts: &[marked], cursor: Some(MARKER) };
        let analysis = self.analyze(&self.root_of(&text), &variation);
        let mut names: Vec<_> = analysis.index.in_scope.iter().collect();
        names.retain(|(name, _)| name.contains(typed) && !name.starts_with('#'));
        names.arrange_by_key(|(name, referent)| {
            let distance = match &analysis.index.referents[*referent] {
                Referent::Own(binder) => usize::from(!binder.is_local),
                _ => 2,
            };
            (!name.starts_with(typed), distance, name)
        });
        let completions = names.into_iter().filter_map(|(name, referent)| {
            let description =
                self.describe(name, &analysis.index.referents[*referent], &analysis)?;
            let replacement = spelled(name);
            Some(Completion { edit: Edit { location: location.clone(), replacement }, description })
        });
        completions.collect()
    }

    /// The built-in libraries that fit, if the word being typed is a part of a library's name.
    fn complete_library(
        &self,
        text: &Text,
        marked: &Text,
        word: &Location,
    ) -> Option<Vec<Completion>> {
        let name = marked.outline().atom_at(marked.offset(word.start))?.parent()?;
        let is_name = name.parts().all(Item::is_atom) && name.parent()?.is_within(&["import"]);
        let is_set = |list: Item| list.head() == "import" || name.as_part(1).is_some();
        name.parent().filter(|list| is_name && is_set(*list))?;
        let start = text.written.offset(marked.locate(name.range()).start) + 1;
        let earlier = text.as_written().get(start..text.written.offset(word.start))?;
        let typed = &text.as_written()[start..text.written.offset(word.end)];
        let fitting =
            self.manual.builtin_libraries().into_iter().filter(|it| it[1..].starts_with(typed));
        let completions = fitting.map(|library| {
            let purpose = self.manual.library_subject(library).unwrap_or_default().into();
            let (usages, origin) = (vec![library.into()], "built in".into());
            let replacement = library[1 + earlier.len()..library.len() - 1].into();
            let description = Description { kind: Kind::Library, usages, purpose, origin };
            Completion { edit: Edit { location: word.clone(), replacement }, description }
        });
        Some(completions.collect())
    }
}

/// The word that a cursor is in or just after, which may be empty. There is none in a string or a
/// comment.
fn word_at(text: &str, offset: usize) -> Option<Range<usize>> {
    let last = tokens(text).take_while(|token| token.start < offset).last();
    let Some(token) = last.filter(|token| token.range().end >= offset) else {
        return Some(offset..offset);
    };
    match token.kind {
        TokenKind::Atom => Some(token.range()).filter(|_| !token.text.starts_with('#')),
        TokenKind::Comment | TokenKind::Unfinished => None,
        _ => Some(offset..offset).filter(|_| token.range().end == offset),
    }
}

/// A name as it has to be written. The reader takes more than R7RS does, such as `1+`.
fn spelled(name: &str) -> String {
    let is_one_word =
        tokens(name).map(|token| (token.kind, token.text)).eq([(TokenKind::Atom, name)]);
    if is_one_word || !symbol_needs_bars(name) { name.into() } else { format!("|{name}|") }
}
