//! Procedures written in Rust, as the machine and the analyzer see them.
//!
//! A built-in's declaration holds all that anything knows about it, including how the analyzer may
//! speed it up. Nothing goes by its name, so it is just as fast under any other.

#![allow(unsafe_code)]

use std::ops::RangeInclusive;

use super::nodes::Template;
use super::{Machine, Node};
use crate::diagnostic::Fallible;
use crate::heap::Value;

/// A built-in must never run Scheme code, since its arguments lie on the value stack. To call a
/// procedure, it makes a `Request`. It follows that nothing is collected while a built-in runs.
pub struct Builtin {
    pub name: &'static str,
    /// The names of its parameters, each followed by a space.
    pub parameters: &'static str,
    pub documentation: &'static str,
    pub min_arguments: usize,
    pub max_arguments: usize,
    /// Takes a number of arguments within that range. The machine puts the built-in's name
    /// before the message of a fault.
    pub function: fn(&mut Machine, &[Value]) -> Fallible<Value>,
    /// An `Option`, since even an empty slice has an address to be relocated at start-up.
    pub fast_paths: Option<&'static [FastPath]>,
    pub idiom: Option<Idiom>,
}

impl Builtin {
    /// Has the analyzer inline its calls, using the first of these that takes their arguments.
    pub const fn inlined(self, fast_paths: &'static [FastPath]) -> Builtin {
        Builtin { fast_paths: Some(fast_paths), ..self }
    }

    /// Lets the analyzer and the linter rely on what the idiom promises.
    pub const fn known_as(self, idiom: Idiom) -> Builtin {
        Builtin { idiom: Some(idiom), ..self }
    }

    /// The fast path for a call with this many arguments.
    pub fn fast_path(&self, count: usize) -> Option<&'static FastPath> {
        self.fast_paths?.iter().find(|path| path.arguments.contains(&count))
    }

    #[inline]
    pub fn value(&'static self) -> Value {
        // SAFETY: it is the address of a `Builtin` that is never freed.
        unsafe { Value::builtin(std::ptr::from_ref(self) as usize) }
    }

    #[inline(always)]
    pub fn from_value(value: Value) -> Option<&'static Builtin> {
        // SAFETY: whoever called `Value::builtin` promised such an address.
        value.as_builtin().map(|address| unsafe { &*(address as *const Builtin) })
    }
}

/// A way to do the common cases of a built-in within a node, with no call. `fast_path!` makes one.
pub struct FastPath {
    /// How many arguments it can take.
    pub arguments: RangeInclusive<usize>,
    pub shape: Shape,
    /// Whether it takes two arguments at a time, from the left, with a node for each time.
    pub folds: bool,
    pub operation: Option<Operation>,
    pub build: fn(Template) -> Node,
}

impl FastPath {
    pub const fn new(
        arguments: RangeInclusive<usize>,
        shape: Shape,
        build: fn(Template) -> Node,
    ) -> FastPath {
        FastPath { arguments, shape, folds: false, operation: None, build }
    }

    /// Says that it does just what the operation does, so that it may share a node with another.
    pub const fn joinable(self, operation: Operation) -> FastPath {
        FastPath { operation: Some(operation), ..self }
    }
}

/// The fast paths that programs most often use one after another. Each but the last is that of the
/// standard procedure of its name. One that takes a single argument is given `()` before it.
#[derive(Clone, Copy)]
pub enum Operation {
    Add,
    Subtract,
    Multiply,
    Equal,
    Less,
    Greater,
    LessOrEqual,
    GreaterOrEqual,
    IsEq,
    IsNull,
    Car,
    Cdr,
    VectorRef,
    /// Given a record type and a record, it gives the record's word with this index.
    RecordField(u32),
}

/// What a fast path gives, which decides how its node goes on.
#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    /// A value, to be stored or returned.
    Value,
    /// A boolean, to be branched on.
    Test,
    /// Nothing; it changes something. The two shapes above may only allocate.
    Effect,
    /// A value, and it also changes something.
    Action,
}

/// A meaning that the analyzer or the linter knows, beyond what a fast path can say.
///
/// The analyzer does the work of some idioms within other nodes: it reads `(car x)` or `(- n 1)`
/// as part of the call that it is an argument of, and makes a loop's first test as part of the
/// jump back. Any number of built-ins may declare the same idiom, if they keep its promise.
#[derive(Clone, Copy, PartialEq)]
pub enum Idiom {
    /// Given a pair, it gives the car.
    Car,
    /// Given a pair, it gives the cdr.
    Cdr,
    /// Given two fixnums or two floats, it gives their sum.
    Add,
    /// Given two fixnums, it gives their sum.
    AddFixnums,
    /// Given two fixnums, it gives their difference.
    Subtract,
    /// Given any value, it tests for `#f`.
    Not,
    /// Given any value, it tests for the empty list.
    IsNull,
    /// Given any value, it tests for a pair.
    IsPair,
    /// Given a fixnum, it tests for zero.
    IsZero,
    /// Given two fixnums, it compares them. So do the next four.
    Equal,
    Less,
    Greater,
    LessOrEqual,
    GreaterOrEqual,
    /// It always raises an error, so a call of it is worth no fast path.
    Raise,
    /// It joins the procedures that it is given into a `case-lambda`.
    CaseLambda,
    /// It evaluates a datum, which may define anything.
    Eval,
    /// It evaluates the file that its first argument names.
    Load,
    /// It evaluates code that only a run can find, which may define anything.
    #[cfg_attr(not(feature = "kb"), expect(dead_code))]
    LoadUnseen,
}
