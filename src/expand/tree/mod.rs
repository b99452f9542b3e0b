//! The core tree, which the expander makes and the analyzer takes.
//!
//! It is what is left of a top-level form once its macros have been expanded and forms such as
//! `cond` and `do` have been spelled out in a dozen simpler ones. It has no names to look up. A
//! local variable is a number that is bound in exactly one place, and a top-level one is a
//! `Global`.

pub mod builders;
pub mod global;
pub mod packed;

use std::cell::Cell;
use std::rc::Rc;

use crate::diagnostic::Span;
use crate::expand::Global;
use crate::heap::{Heap, Kept, Unit, Value};
use crate::reader::Symbol;

/// One expanded top-level form.
pub struct TopLevel {
    pub expr: Expr,
    /// The name of each `Variable`.
    pub names: Vec<Symbol>,
    /// The variables that no macro introduced.
    pub written: Vec<Variable>,
    /// Identifies the namespace that it was expanded in.
    pub namespace: usize,
    /// Keeps its constants alive for as long as its code is.
    pub unit: Rc<Unit>,
}

/// A local variable, numbered within its top-level form.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Debug)]
pub struct Variable(pub u32);

pub struct Expr {
    pub form: Form,
    pub span: Span,
}

pub enum Form {
    Constant(Constant),
    Local(Variable),
    Global(Rc<Global>),
    SetLocal(Variable, Box<Expr>),
    SetGlobal(Rc<Global>, Box<Expr>),
    Define(Rc<Global>, Box<Expr>),
    /// Test, consequent, alternative.
    If(Box<[Expr; 3]>),
    /// The first expression's value if it is true, or else the second's.
    Or(Box<[Expr; 2]>),
    /// The key, the clauses to compare it with by `eqv?`, and what to do if none has it.
    Case(Variable, Vec<CaseClause>, Box<Expr>),
    /// One or more expressions.
    Sequence(Vec<Expr>),
    Lambda(Box<Lambda>),
    /// The operator, then the operands.
    Call(Vec<Expr>),
    Let(Vec<(Variable, Expr)>, Box<Expr>),
    /// `letrec*`, and so bodies, named `let` and `do`. An expression among definitions is
    /// bound to a variable that nothing uses.
    Letrec(Vec<(Variable, Expr)>, Box<Expr>),
    /// Binds the values of the first expression for the second.
    Receive(Formals, Box<[Expr; 2]>),
    /// Makes a named procedure for the record type that the expression gives.
    RecordProcedure(RecordOperation, Symbol, Box<Expr>),
}

#[derive(Clone, Copy)]
pub enum Constant {
    Immediate(Value),
    Cell(Kept<Cell<Value>>),
}

impl Constant {
    pub fn new(value: Value, unit: &Unit, heap: &mut Heap) -> Constant {
        if value.is_pointer() {
            Constant::Cell(unit.constant(heap, value))
        } else {
            Constant::Immediate(value)
        }
    }

    pub fn get(self) -> Value {
        match self {
            Constant::Immediate(value) => value,
            Constant::Cell(cell) => cell.get(),
        }
    }
}

pub struct CaseClause {
    pub data: Vec<Constant>,
    pub body: Expr,
}

pub struct Lambda {
    /// The name that it was defined or bound with.
    pub name: Option<Symbol>,
    /// Its source as a datum, in a dialect that prints procedures so.
    pub written: Option<Constant>,
    pub formals: Formals,
    pub body: Expr,
    pub span: Span,
}

pub struct Formals {
    pub required: Vec<Variable>,
    pub rest: Option<Variable>,
}

impl Formals {
    pub fn variables(&self) -> impl DoubleEndedIterator<Item = Variable> {
        self.required.iter().copied().chain(self.rest)
    }
}

/// Fields are numbered from 0 in the order that the record type lists them, inherited ones first.
#[derive(Clone, PartialEq)]
pub enum RecordOperation {
    /// For each field, the argument that fills it.
    Constructor(Vec<Option<u32>>),
    Predicate,
    Accessor(u32),
    Modifier(u32),
    /// These two count from the first field that is not inherited, since how many are is known
    /// only once the type has been made.
    OwnAccessor(u32),
    OwnModifier(u32),
}

impl RecordOperation {
    /// The constructor that takes all of so many fields, in order.
    pub fn constructor(count: usize) -> RecordOperation {
        RecordOperation::Constructor((0..).take(count).map(Some).collect())
    }

    /// The same operation, for a type that is known to inherit no fields.
    pub fn without_parent(&self) -> RecordOperation {
        match *self {
            RecordOperation::OwnAccessor(field) => RecordOperation::Accessor(field),
            RecordOperation::OwnModifier(field) => RecordOperation::Modifier(field),
            _ => self.clone(),
        }
    }

    pub fn arity(&self) -> usize {
        match self {
            RecordOperation::Constructor(arguments) => arguments.iter().flatten().count(),
            RecordOperation::Predicate
            | RecordOperation::Accessor(_)
            | RecordOperation::OwnAccessor(_) => 1,
            RecordOperation::Modifier(_) | RecordOperation::OwnModifier(_) => 2,
        }
    }
}

/// Visits the subexpressions of a form, but for the bodies of lambdas, saying which are in tail
/// position within it.
pub fn for_each_child<'a>(form: &'a Form, mut visit: impl FnMut(&'a Expr, bool)) {
    let mut in_order = |exprs: &'a [Expr], first_in_tail: usize| {
        exprs.iter().enumerate().for_each(|(index, expr)| visit(expr, index >= first_in_tail));
    };
    let only = std::slice::from_ref;
    match form {
        Form::Constant(_) | Form::Local(_) | Form::Global(_) | Form::Lambda(_) => {}
        Form::SetLocal(_, value)
        | Form::SetGlobal(_, value)
        | Form::Define(_, value)
        | Form::RecordProcedure(_, _, value) => in_order(only(value), 1),
        Form::If(parts) => in_order(&parts[..], 1),
        Form::Or(parts) | Form::Receive(_, parts) => in_order(&parts[..], 1),
        Form::Sequence(parts) => in_order(parts, parts.len() - 1),
        Form::Call(parts) => in_order(parts, parts.len()),
        Form::Case(_, clauses, otherwise) => {
            clauses.iter().for_each(|clause| in_order(only(&clause.body), 0));
            in_order(only(otherwise), 0);
        }
        Form::Let(bindings, body) | Form::Letrec(bindings, body) => {
            bindings.iter().for_each(|(_, init)| in_order(only(init), 1));
            in_order(only(body), 0);
        }
    }
}

/// Runs one level of a recursion over code, on a new stack segment if this one is nearly full.
#[inline]
pub fn with_stack<T>(descend: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(128 << 10, 2 << 20, descend)
}

impl Drop for Expr {
    fn drop(&mut self) {
        if !matches!(self.form, Form::Constant(_) | Form::Local(_) | Form::Global(_)) {
            with_stack(|| self.form = Form::Local(Variable(0)));
        }
    }
}
