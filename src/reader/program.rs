//! Reads the forms of a source text one by one, as `SExpr`s with spans.

use std::ops::Range;
use std::rc::Rc;
use std::sync::Arc;
use std::vec::Drain;

use super::decode::Literals;
use super::explain::explain;
use super::mistake::{Cause, Mistake};
use super::parser::Parser;
use super::{Atom, Builder, CharSource, Datum, ReadOptions, SExpr, SymbolTable};
use crate::diagnostic::{Fallible, Source, Span};
use crate::number::{Element, Number};

#[derive(Clone)]
pub struct Reader {
    source: Arc<Source>,
    offset: usize,
    fold_case: bool,
    literals: Literals,
}

impl Reader {
    pub fn new(source: Arc<Source>, options: &ReadOptions) -> Reader {
        Reader::starting_at(source, 0, options)
    }

    pub fn starting_at(source: Arc<Source>, offset: usize, options: &ReadOptions) -> Reader {
        let fold_case = options.fold_case && !source.is_builtin;
        let literals = if source.is_builtin { &[] } else { options.literals };
        Reader { source, offset, fold_case, literals }
    }

    /// The whole text, and the offset of what has not been read.
    pub fn position(&self) -> (&Arc<Source>, usize) {
        (&self.source, self.offset)
    }

    /// The next form. After an error, reading goes on from what looks like the next one.
    pub fn next(&mut self, symbols: &mut SymbolTable) -> Fallible<Option<SExpr>> {
        let start = self.offset;
        let mut cursor = Cursor::new(&self.source, start);
        let mut builder = TreeBuilder { source: &self.source, symbols, literals: self.literals };
        let parsed = Parser::new(&mut cursor, &mut self.fold_case, &mut builder).datum();
        self.offset = cursor.offset();
        parsed.map_err(|mistake| {
            self.recover(&mistake);
            explain(*mistake, &self.source, start)
        })
    }

    /// Moves past a run of stray closers, or else to the next line that starts with a parenthesis.
    fn recover(&mut self, mistake: &Mistake) {
        let rest = &self.source.text[self.offset..];
        let skipped = match mistake.cause {
            Cause::StrayCloser => rest.find(|next| !matches!(next, ')' | ']' | ' ' | '\n')),
            _ => rest.find("\n("),
        };
        self.offset += skipped.unwrap_or(rest.len());
    }
}

/// A place in a source text.
pub(super) struct Cursor<'a> {
    source: &'a Source,
    rest: std::str::Chars<'a>,
}

impl Cursor<'_> {
    pub fn new(source: &Source, offset: usize) -> Cursor<'_> {
        Cursor { source, rest: source.text[offset..].chars() }
    }
}

impl CharSource for Cursor<'_> {
    #[inline]
    fn peek(&mut self) -> Fallible<Option<char>> {
        Ok(self.rest.clone().next())
    }

    #[inline]
    fn advance(&mut self) {
        self.rest.next();
    }

    #[inline]
    fn at_hand(&self) -> &[u8] {
        self.rest.as_str().as_bytes()
    }

    #[inline]
    fn skip(&mut self, count: usize) {
        self.rest = self.rest.as_str()[count..].chars();
    }

    #[inline]
    fn offset(&self) -> usize {
        self.source.text.len() - self.rest.as_str().len()
    }

    #[inline]
    fn is_undecoded(&self, range: &Range<usize>) -> bool {
        first_undecoded(self.source, range).is_some()
    }
}

#[inline]
pub(super) fn first_undecoded(source: &Source, range: &Range<usize>) -> Option<usize> {
    let index = source.undecoded.partition_point(|&offset| offset < range.start);
    source.undecoded.get(index).copied().filter(|&offset| offset < range.end)
}

struct TreeBuilder<'a> {
    source: &'a Arc<Source>,
    symbols: &'a mut SymbolTable,
    literals: Literals,
}

impl TreeBuilder<'_> {
    fn node(&self, datum: Datum, range: Range<usize>) -> SExpr {
        SExpr { datum, span: Span::new(self.source, range) }
    }
}

impl Builder for TreeBuilder<'_> {
    type Datum = SExpr;

    #[inline]
    fn atom(&mut self, atom: Atom<'_>, range: Range<usize>) -> SExpr {
        let datum = match atom {
            Atom::Boolean(truth) => Datum::Boolean(truth),
            Atom::Number(Number::Integer(integer)) => Datum::Integer(integer),
            Atom::Number(number) => Datum::Number(Rc::new(number)),
            Atom::Character(character) => Datum::Character(character),
            Atom::String(text) => Datum::String(text.into()),
            Atom::Symbol(name) => match self.literals.iter().find(|(word, _)| *word == name) {
                None => Datum::Symbol(self.symbols.intern(name)),
                Some((_, Some(truth))) => Datum::Boolean(*truth),
                Some((_, None)) => Datum::List(Vec::new().into()),
            },
        };
        self.node(datum, range)
    }

    fn list(&mut self, items: Drain<'_, SExpr>, tail: Option<SExpr>, range: Range<usize>) -> SExpr {
        match tail {
            None => self.node(Datum::List(items.collect()), range),
            Some(tail) => SExpr::dotted_list(items.collect(), tail, Span::new(self.source, range)),
        }
    }

    fn vector(&mut self, items: Drain<'_, SExpr>, range: Range<usize>) -> SExpr {
        self.node(Datum::Vector(items.collect()), range)
    }

    fn numeric_vector(&mut self, element: Element, bytes: &[u8], range: Range<usize>) -> SExpr {
        self.node(Datum::NumericVector(element, bytes.into()), range)
    }

    fn labelled(&mut self, label: usize, datum: SExpr, range: Range<usize>) -> SExpr {
        self.node(Datum::Labelled(label as u64, vec![datum].into()), range)
    }

    fn reference(&mut self, label: usize, range: Range<usize>) -> SExpr {
        self.node(Datum::Reference(label as u64), range)
    }

    fn encode(item: &SExpr, element: Element) -> Option<[u8; Element::MAX_SIZE]> {
        match &item.datum {
            Datum::Integer(integer) => element.encode(&Number::Integer(*integer)),
            Datum::Number(number) => element.encode(number),
            _ => None,
        }
    }
}
