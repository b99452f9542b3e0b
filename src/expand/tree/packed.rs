//! A `lambda` of the core tree, packed into a few flat arrays that take much less room.
//!
//! The expressions are listed in preorder. Each is its tag and source, the two ends of its span,
//! and then whatever counts and variables its form has. The globals and constants are listed apart,
//! in the order that they are met.

use std::rc::Rc;
use std::slice::Iter;
use std::sync::Arc;

use super::{CaseClause, Constant, Expr, Form, Formals, Lambda, Variable, with_stack};
use crate::diagnostic::{Source, Span};
use crate::expand::Global;
use crate::reader::Symbol;

/// Stands for a missing name or rest parameter.
const NONE: u32 = u32::MAX;

#[derive(Clone, Copy)]
enum Tag {
    Constant,
    Local,
    Global,
    SetLocal,
    SetGlobal,
    If,
    Or,
    Case,
    Sequence,
    Lambda,
    Call,
    Let,
    Letrec,
    Receive,
}

impl Tag {
    const BITS: u32 = 4;
    const ALL: [Tag; 14] = {
        use Tag::*;
        [
            Constant, Local, Global, SetLocal, SetGlobal, If, Or, Case, Sequence, Lambda, Call,
            Let, Letrec, Receive,
        ]
    };
}

pub struct Packed {
    words: Box<[u32]>,
    globals: Box<[Rc<Global>]>,
    constants: Box<[Constant]>,
    sources: Box<[Arc<Source>]>,
    /// Whether there is another `lambda` inside it.
    pub has_inner_lambda: bool,
}

impl Packed {
    /// Packs an expression and the names of its variables. It refuses one that would need more than
    /// `most_words`, or that defines a global or a record type.
    pub fn new(
        expr: &Expr,
        names: &[Symbol],
        written: &[Variable],
        most_words: usize,
    ) -> Option<Packed> {
        let mut packer = Packer { words: Vec::with_capacity(256), most_words, ..Packer::default() };
        packer.numbers(names.iter().map(|name| name.0));
        packer.numbers(written.iter().map(|variable| variable.0));
        packer.expr(expr)?;
        Some(Packed {
            words: packer.words[..].into(),
            globals: packer.globals.into(),
            constants: packer.constants.into(),
            sources: packer.sources.into(),
            has_inner_lambda: packer.lambda_count > 1,
        })
    }

    /// What `new` was given.
    pub fn unpack(&self) -> (Expr, Vec<Symbol>, Vec<Variable>) {
        let mut unpacker = Unpacker {
            words: self.words.iter(),
            globals: self.globals.iter(),
            constants: self.constants.iter(),
            sources: &self.sources,
        };
        let names = unpacker.counted(|it| Symbol(it.word()));
        let written = unpacker.counted(Unpacker::variable);
        (unpacker.expr(), names, written)
    }

    /// The memory that it owns.
    pub fn bytes(&self) -> usize {
        size_of_val(&*self.words)
            + size_of_val(&*self.globals)
            + size_of_val(&*self.constants)
            + size_of_val(&*self.sources)
    }
}

#[derive(Default)]
struct Packer {
    words: Vec<u32>,
    globals: Vec<Rc<Global>>,
    constants: Vec<Constant>,
    sources: Vec<Arc<Source>>,
    lambda_count: usize,
    most_words: usize,
}

impl Packer {
    fn numbers(&mut self, numbers: impl ExactSizeIterator<Item = u32>) {
        self.words.push(numbers.len() as u32);
        self.words.extend(numbers);
    }

    fn start(&mut self, tag: Tag, span: &Span) {
        let known = self.sources.iter().position(|source| Arc::ptr_eq(source, span.source()));
        let source = known.unwrap_or_else(|| {
            self.sources.push(span.source().clone());
            self.sources.len() - 1
        });
        let range = span.range();
        let first = (source as u32) << Tag::BITS | tag as u32;
        self.words.extend([first, range.start as u32, range.end as u32]);
    }

    fn formals(&mut self, formals: &Formals) {
        self.numbers(formals.required.iter().map(|variable| variable.0));
        self.words.push(formals.rest.map_or(NONE, |variable| variable.0));
    }

    fn all(&mut self, exprs: &[Expr]) -> Option<()> {
        with_stack(|| exprs.iter().try_for_each(|expr| self.expr(expr)))
    }

    fn one(&mut self, expr: &Expr) -> Option<()> {
        self.all(std::slice::from_ref(expr))
    }

    fn expr(&mut self, Expr { form, span }: &Expr) -> Option<()> {
        if self.words.len() + self.constants.len() > self.most_words {
            return None;
        }
        self.start(Packer::tag(form)?, span);
        match form {
            Form::Constant(constant) => self.constants.push(*constant),
            Form::Local(variable) => self.words.push(variable.0),
            Form::Global(global) => self.globals.push(global.clone()),
            Form::SetLocal(variable, value) => {
                self.words.push(variable.0);
                self.one(value)?;
            }
            Form::SetGlobal(global, value) => {
                self.globals.push(global.clone());
                self.one(value)?;
            }
            Form::If(parts) => self.all(&parts[..])?,
            Form::Or(parts) => self.all(&parts[..])?,
            Form::Case(key, clauses, otherwise) => {
                self.words.extend([key.0, clauses.len() as u32]);
                for CaseClause { data, body } in clauses {
                    self.words.push(data.len() as u32);
                    self.constants.extend(data);
                    self.one(body)?;
                }
                self.one(otherwise)?;
            }
            Form::Sequence(parts) | Form::Call(parts) => {
                self.words.push(parts.len() as u32);
                self.all(parts)?;
            }
            Form::Lambda(lambda) => {
                self.lambda_count += 1;
                self.start(Tag::Lambda, &lambda.span);
                self.words.push(lambda.name.map_or(NONE, |name| name.0));
                self.words.push(lambda.written.is_some().into());
                self.constants.extend(lambda.written);
                self.formals(&lambda.formals);
                self.one(&lambda.body)?;
            }
            Form::Let(bindings, body) | Form::Letrec(bindings, body) => {
                self.words.push(bindings.len() as u32);
                for (variable, init) in bindings {
                    self.words.push(variable.0);
                    self.one(init)?;
                }
                self.one(body)?;
            }
            Form::Receive(formals, parts) => {
                self.formals(formals);
                self.all(&parts[..])?;
            }
            Form::Define(..) | Form::RecordProcedure(..) => unreachable!("these have no tag"),
        }
        Some(())
    }

    fn tag(form: &Form) -> Option<Tag> {
        Some(match form {
            Form::Constant(_) => Tag::Constant,
            Form::Local(_) => Tag::Local,
            Form::Global(_) => Tag::Global,
            Form::SetLocal(..) => Tag::SetLocal,
            Form::SetGlobal(..) => Tag::SetGlobal,
            Form::If(_) => Tag::If,
            Form::Or(_) => Tag::Or,
            Form::Case(..) => Tag::Case,
            Form::Sequence(_) => Tag::Sequence,
            Form::Lambda(_) => Tag::Lambda,
            Form::Call(_) => Tag::Call,
            Form::Let(..) => Tag::Let,
            Form::Letrec(..) => Tag::Letrec,
            Form::Receive(..) => Tag::Receive,
            Form::Define(..) | Form::RecordProcedure(..) => return None,
        })
    }
}

/// It takes each thing in the order that the packer put it in.
struct Unpacker<'a> {
    words: Iter<'a, u32>,
    globals: Iter<'a, Rc<Global>>,
    constants: Iter<'a, Constant>,
    sources: &'a [Arc<Source>],
}

fn next<T: Clone>(items: &mut Iter<T>) -> T {
    items.next().expect("it was packed").clone()
}

impl Unpacker<'_> {
    fn word(&mut self) -> u32 {
        next(&mut self.words)
    }

    fn optional(&mut self) -> Option<u32> {
        Some(self.word()).filter(|&word| word != NONE)
    }

    fn variable(&mut self) -> Variable {
        Variable(self.word())
    }

    fn counted<T>(&mut self, mut item: impl FnMut(&mut Self) -> T) -> Vec<T> {
        (0..self.word()).map(|_| item(self)).collect()
    }

    fn start(&mut self) -> (Tag, Span) {
        let [first, start, end] = [self.word(), self.word(), self.word()].map(|word| word as usize);
        let tag = Tag::ALL[first % (1 << Tag::BITS)];
        (tag, Span::new(&self.sources[first >> Tag::BITS], start..end))
    }

    fn formals(&mut self) -> Formals {
        Formals { required: self.counted(Self::variable), rest: self.optional().map(Variable) }
    }

    fn expr(&mut self) -> Expr {
        let (tag, span) = self.start();
        let form = match tag {
            Tag::Constant => Form::Constant(next(&mut self.constants)),
            Tag::Local => Form::Local(self.variable()),
            Tag::Global => Form::Global(next(&mut self.globals)),
            _ => with_stack(|| self.compound(tag)),
        };
        Expr { form, span }
    }

    fn boxed(&mut self) -> Box<Expr> {
        Box::new(self.expr())
    }

    fn compound(&mut self, tag: Tag) -> Form {
        let binding = |this: &mut Self| (this.variable(), this.expr());
        let clause = |this: &mut Self| CaseClause {
            data: this.counted(|this| next(&mut this.constants)),
            body: this.expr(),
        };
        match tag {
            Tag::SetLocal => Form::SetLocal(self.variable(), self.boxed()),
            Tag::SetGlobal => Form::SetGlobal(next(&mut self.globals), self.boxed()),
            Tag::If => Form::If(Box::new([self.expr(), self.expr(), self.expr()])),
            Tag::Or => Form::Or(Box::new([self.expr(), self.expr()])),
            Tag::Case => Form::Case(self.variable(), self.counted(clause), self.boxed()),
            Tag::Sequence => Form::Sequence(self.counted(Self::expr)),
            Tag::Call => Form::Call(self.counted(Self::expr)),
            Tag::Lambda => Form::Lambda(Box::new(Lambda {
                span: self.start().1,
                name: self.optional().map(Symbol),
                written: (self.word() != 0).then(|| next(&mut self.constants)),
                formals: self.formals(),
                body: self.expr(),
            })),
            Tag::Let => Form::Let(self.counted(binding), self.boxed()),
            Tag::Letrec => Form::Letrec(self.counted(binding), self.boxed()),
            Tag::Receive => Form::Receive(self.formals(), Box::new([self.expr(), self.expr()])),
            Tag::Constant | Tag::Local | Tag::Global => unreachable!("these have no parts"),
        }
    }
}
