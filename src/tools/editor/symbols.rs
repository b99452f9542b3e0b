//! The table of contents of a file: its libraries and definitions, nested as they are written.

use std::ops::Range;
use std::path::Path;

use rustc_hash::FxHashSet;

use super::describe::{Kind, definition_around, describe_own};
use super::text::{Location, Text};
use super::workspace::Workspace;
use crate::expand::crossref::{Binder, BinderKind, Mention, Referent, Usage};
use crate::sorting::Arrange;

pub struct DocumentSymbol {
    pub name: String,
    pub kind: Kind,
    /// How it is used, or nothing.
    pub usage: String,
    /// The whole definition, and the name in it.
    pub extent: Location,
    pub location: Location,
    /// How many symbols it is inside.
    pub depth: usize,
}

impl Workspace {
    /// The symbols of an open file in order, each before those inside it.
    pub fn symbols(&self, path: &Path) -> Vec<DocumentSymbol> {
        let Some((text, analysis)) = self.document(path) else { return Vec::new() };
        let mut symbols = Vec::new();
        for form in text.outline().forms() {
            if let Some(name) = form.library_name() {
                symbols.push(symbol(name.line(), Kind::Library, form.range(), name.range(), &text));
            }
        }
        let mut seen = FxHashSet::default();
        for mention @ Mention { span, name, .. } in &analysis.index.mentions {
            if mention.usage == Usage::Definition
                && let Referent::Own(binder) = analysis.referent(mention)
                && analysis.is_in(span, &text)
                && seen.insert((span.range(), name))
            {
                symbols.extend(definition(&Binder { span: span.clone(), ..binder.clone() }, &text));
            }
        }
        symbols.arrange_by_key(|it| {
            (it.extent.start, std::cmp::Reverse(it.extent.end), it.location.start)
        });
        let mut enclosing = Vec::new();
        for symbol in &mut symbols {
            while enclosing.pop_if(|end| *end < symbol.extent.end).is_some() {}
            symbol.depth = enclosing.len();
            // The procedures of a record type go inside it, unlike the names of `define-values`.
            let is_whole = symbol.kind != Kind::Variable && symbol.extent != symbol.location;
            enclosing.extend(is_whole.then_some(symbol.extent.end));
        }
        symbols
    }
}

fn symbol(
    name: String,
    kind: Kind,
    extent: Range<usize>,
    at: Range<usize>,
    text: &Text,
) -> DocumentSymbol {
    let (extent, location) = (text.locate(extent), text.locate(at));
    DocumentSymbol { name, kind, usage: String::new(), extent, location, depth: 0 }
}

/// The symbol for a binder, unless it is a parameter, a variable of a `let` or a macro's own.
fn definition(binder: &Binder, text: &Text) -> Option<DocumentSymbol> {
    let name = text.outline().at(binder.span.range().start)?;
    let form = definition_around(name);
    let is_in_template = binder.is_introduced && binder.is_written();
    if binder.is_local && form.is_none()
        || binder.kind == BinderKind::PatternVariable
        || is_in_template
    {
        return None;
    }
    let description = describe_own(&binder.name, binder, text)?;
    let is_part_of_record = description.kind != Kind::RecordType
        && form.is_some_and(|it| it.head() == "define-record-type");
    let extent = form
        .or(name.parent())
        .filter(|_| !is_part_of_record && binder.is_written())
        .unwrap_or(name);
    let symbol =
        symbol(binder.name.to_string(), description.kind, extent.range(), name.range(), text);
    let usage = description.usages.into_iter().find(|usage| usage.starts_with('('));
    Some(DocumentSymbol { usage: usage.unwrap_or_default(), ..symbol })
}
