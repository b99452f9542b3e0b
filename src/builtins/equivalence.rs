//! Booleans and the equivalence predicates.
//!
//! `equal?` takes turns at two ways of working, after Adams and Dybvig. A quick turn just compares.
//! A careful turn also records, in disjoint sets, each two objects that it takes to be equal, and
//! skips those already in one set. Every careful turn merges some sets, so there can only be so
//! many turns: the time is near linear in the number of objects, however they share or loop.

use rustc_hash::FxHashMap;

use super::checks::chain;
use super::srfi::tuples::as_tuple;
use crate::heap::{Kind, Value, Vector};
use crate::machine::{Builtin, Idiom, Operation};

pub const BUILTINS: &[Builtin] = &[
    builtin!("eq?", "Whether the two are the same object.", |_, a: Value, b: Value| a == b)
        .inlined(&[fast_path!(Test, binary, |_, a, b| Some(a == b)).joinable(Operation::IsEq)]),
    builtin!(
        "eqv?",
        "Whether the two are the same object, or numbers of the same value and exactness.",
        |_, a: Value, b: Value| a.is_eqv(b)
    )
    .inlined(&[fast_path!(Test, binary, |_, a, b| (!(a.is(Kind::Number) && b.is(Kind::Number)))
        .then_some(a == b))]),
    builtin!(
        "equal?",
        "Whether the two are `eqv?`, or pairs, vectors, strings or bytevectors of equal items.",
        |_, a: Value, b: Value| is_equal(a, b)
    )
    .inlined(&[fast_path!(Test, binary, |machine, a, b| {
        if a == b || !a.is_pointer() || !b.is_pointer() {
            return Some(a == b);
        }
        // Comparing objects may be slow, and only the general node heeds the alarm.
        (!machine.alarm.is_raised()).then(|| is_equal(a, b))
    })]),
    predicate!("not", "Whether the object is #f.", |object| !object.is_true()).known_as(Idiom::Not),
    predicate!("boolean?", "Whether the object is #t or #f.", |object| object
        .as_boolean()
        .is_some()),
    builtin!(
        "boolean=?",
        "Whether the booleans are all the same.",
        |machine, first: bool, rest: &[Value]| chain(machine, first, rest, |a, b| a == b)?
    ),
];

/// The least work in a quick turn, counted in pairs. It varies up to twice this.
const QUICK_WORK: usize = 1024;
/// A careful turn ends after this many merges with no object skipped between them.
const CAREFUL_MERGES: usize = 12;
/// Comparing this many bytes or characters is about as much work as comparing one pair.
const BYTES_PER_PAIR: usize = 16;
/// Objects nested deeper than this wait in a list, which keeps the Rust stack shallow.
const MAX_DEPTH: usize = 24;

/// `equal?`
#[inline]
pub fn is_equal(a: Value, b: Value) -> bool {
    a == b || a.is_pointer() && b.is_pointer() && are_objects_equal(a, b)
}

fn are_objects_equal(a: Value, b: Value) -> bool {
    if let Some(a) = a.as_text() {
        return b.as_text().is_some_and(|b| a.has_same_characters(b));
    }
    let mut comparison = Comparison { quick_work: 4 * QUICK_WORK, ..Comparison::default() };
    let mut next = Some((a, b));
    while let Some((a, b)) = next {
        if !comparison.objects(a, b, 0) {
            return false;
        }
        next = comparison.postponed.pop();
    }
    true
}

/// It allocates nothing until the data proves large or deep.
#[derive(Default)]
struct Comparison {
    /// What is left of the quick turn.
    quick_work: usize,
    /// Merges in a row in the careful turn.
    merges: usize,
    /// The disjoint sets. An object with no entry stands for its set.
    parents: FxHashMap<Value, Value>,
    postponed: Vec<(Value, Value)>,
}

impl Comparison {
    /// False if the two differ. They are equal if it is true, and all that is postponed is too.
    #[inline(always)]
    fn values(&mut self, a: Value, b: Value, depth: usize) -> bool {
        if a == b || !a.is_pointer() {
            return a == b;
        }
        if depth == MAX_DEPTH {
            self.postponed.push((a, b));
            return true;
        }
        self.objects(a, b, depth + 1)
    }

    fn objects(&mut self, mut a: Value, mut b: Value, depth: usize) -> bool {
        while let (Some(left), Some(right)) = (a.as_pair(), b.as_pair()) {
            if self.can_skip(a, b, 1) {
                return true;
            }
            if left.cdr() == right.cdr() {
                (a, b) = (left.car(), right.car());
            } else if self.values(left.car(), right.car(), depth) {
                (a, b) = (left.cdr(), right.cdr());
            } else {
                return false;
            }
            if a == b {
                return true;
            }
        }
        self.other_objects(a, b, depth)
    }

    #[inline(never)]
    fn other_objects(&mut self, a: Value, b: Value, depth: usize) -> bool {
        if let (Some(left), Some(right)) = (a.as_vector(), b.as_vector()) {
            self.vectors(left, right, depth)
        } else if let (Some(left), Some(right)) = (a.as_text(), b.as_text()) {
            self.can_skip(a, b, left.len() / BYTES_PER_PAIR) || left.has_same_characters(right)
        } else if let (Some(left), Some(right)) = (a.as_numeric_vector(), b.as_numeric_vector()) {
            let work = left.bytes().len() / BYTES_PER_PAIR;
            left.element() == right.element()
                && (self.can_skip(a, b, work) || left.bytes() == right.bytes())
        } else if let (Some(left), Some(right)) = (as_tuple(a), as_tuple(b)) {
            left.get(0) == right.get(0)
                && (self.can_skip(a, b, left.len())
                    || left.fields().zip(right.fields()).all(|(a, b)| self.values(a, b, depth)))
        } else {
            a.is_eqv(b)
        }
    }

    fn vectors(&mut self, a: Vector, b: Vector, depth: usize) -> bool {
        a.len() == b.len()
            && (self.can_skip(a.value(), b.value(), a.len())
                || a.iter().zip(b.iter()).all(|(a, b)| self.values(a, b, depth)))
    }

    /// Whether the two are already taken to be equal. If not, comparing them will cost `work`.
    #[inline(always)]
    fn can_skip(&mut self, a: Value, b: Value, work: usize) -> bool {
        match self.quick_work.checked_sub(work) {
            Some(left) => {
                self.quick_work = left;
                false
            }
            None => !self.merge(a, b),
        }
    }

    /// Puts the two in one set, and says whether they were apart.
    #[inline(never)]
    fn merge(&mut self, a: Value, b: Value) -> bool {
        let (a, b) = (self.representative(a), self.representative(b));
        if a == b {
            self.merges = 0;
            return false;
        }
        self.parents.insert(a, b);
        self.merges += 1;
        if self.merges == CAREFUL_MERGES {
            self.merges = 0;
            // Turns of one length could fall in step with a cycle, and go round it many times.
            self.quick_work = QUICK_WORK + self.parents.len().wrapping_pow(2) % (QUICK_WORK - 3);
        }
        true
    }

    fn representative(&mut self, mut object: Value) -> Value {
        while let Some(&parent) = self.parents.get(&object) {
            let Some(&grandparent) = self.parents.get(&parent) else { return parent };
            self.parents.insert(object, grandparent);
            object = grandparent;
        }
        object
    }
}
