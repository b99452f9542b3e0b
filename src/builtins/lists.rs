//! Lists. Every walk here ends on a circular list, and none recurses.

mod short;

use std::iter::repeat_n;

use super::checks::{check_joined_length, check_length, on_behalf_of};
use super::declare::{Argument, List};
use super::equivalence::is_equal;
use crate::diagnostic::{ErrorKind, Fallible, Fault};
use crate::heap::{Heap, Kind, Pair, Value};
use crate::machine::{Builtin, Idiom, Machine, Operation};

pub const PAIR_BYTES: usize = size_of::<[Value; 2]>();

pub const BUILTINS: &[Builtin] = &[
    builtin!("null?", "Whether the object is the empty list.", |_, object: Value| object.is_nil())
        .inlined(&[
            fast_path!(Test, unary, |_, object| Some(object.is_nil())).joinable(Operation::IsNull)
        ])
        .known_as(Idiom::IsNull),
    builtin!("list?", "Whether the object is a finite, proper list.", |_, object: Value| {
        object.list_length().is_some()
    }),
    builtin!("list", "A new list of the arguments.", |machine, objects: &[Value]| {
        objects.iter().rfold(Value::NIL, |rest, &object| machine.heap.cons(object, rest))
    })
    .inlined(&[fast_path!(Value, variadic(1), |machine, items| items.try_list(&mut machine.heap))]),
    builtin!(
        "make-list",
        "A new list of this length, with `fill` as every item.",
        |machine, length: Value, fill: Option<Value>| {
            let length = check_length(machine, length, PAIR_BYTES)?;
            machine.heap.list(repeat_n(fill.unwrap_or(Value::UNSPECIFIED), length))
        }
    ),
    builtin!("length", "The number of items in a list.", |machine, list: Value| {
        list.list_length().ok_or_else(|| not_a_list(machine, list))?
    })
    .inlined(&[fast_path!(Value, unary, |_, list| short::length(list))]),
    builtin!(
        "append",
        "The items of all the lists. The last argument is shared, and may be any object.",
        |machine, lists: &[Value]| append(machine, lists)?
    )
    .inlined(&[fast_path!(Value, plain_binary, |machine, list, tail| {
        short::append(&mut machine.heap, list, tail)
    })]),
    builtin!("reverse", "A new list of the items, last first.", |machine, list: Value| {
        let mut walk = Walk::new(list);
        let reversed =
            (&mut walk).fold(Value::NIL, |rest, pair| machine.heap.cons(pair.car(), rest));
        walk.check_end(machine, list)?;
        reversed
    }),
    builtin!(
        "list-tail",
        "What is left of a list after its first `count` items.",
        |machine, list: Value, count: usize| {
            skip(list, count).ok_or_else(|| too_short(machine, list, count))?
        }
    ),
    builtin!(
        "list-ref",
        "The item at an index of a list.",
        |machine, list: Value, index: usize| { pair_at(machine, list, index)?.car() }
    ),
    builtin!(
        "list-set!",
        "Replaces the item at an index of a list.",
        |machine, list: Value, index: usize, object: Value| {
            pair_at(machine, list, index)?.set_car(&mut machine.heap, object)
        }
    ),
    builtin!(
        "list-copy",
        "New pairs with the same items and the same end. Any other object is its own copy.",
        |machine, list: Value| {
            let mut walk = Walk::new(list);
            let copy = walk.copy(&mut machine.heap, |end| end);
            if walk.is_circular() {
                return Err(not_a_list(machine, list));
            }
            copy
        }
    ),
    builtin!(
        "memq",
        "The first tail of the list whose car is `eq?` to the object, or #f.",
        |machine, object: Value, list: Value| member(machine, object, list, is_eq)?
    )
    .inlined(&[fast_path!(Value, plain_binary, |_, object, list| short::memq(object, list))]),
    builtin!(
        "memv",
        "The first tail of the list whose car is `eqv?` to the object, or #f.",
        |machine, object: Value, list: Value| member(machine, object, list, Value::is_eqv)?
    )
    .inlined(&[fast_path!(Value, plain_binary, |_, object, list| short::memq(
        unless_boxed_number(object)?,
        list
    ))]),
    builtin!("%member", "`member` with `equal?`.", |machine, object: Value, list: Value| {
        member(machine, object, list, is_equal).map_err(|fault| on_behalf_of("member", fault))?
    }),
    builtin!(
        "assq",
        "The first pair in the list whose car is `eq?` to the key, or #f.",
        |machine, key: Value, pairs: Value| associate(machine, key, pairs, is_eq)?
    )
    .inlined(&[fast_path!(Value, plain_binary, |_, key, pairs| short::assq(key, pairs))]),
    builtin!(
        "assv",
        "The first pair in the list whose car is `eqv?` to the key, or #f.",
        |machine, key: Value, pairs: Value| associate(machine, key, pairs, Value::is_eqv)?
    )
    .inlined(&[fast_path!(Value, plain_binary, |_, key, pairs| short::assq(
        unless_boxed_number(key)?,
        pairs
    ))]),
    builtin!("%assoc", "`assoc` with `equal?`.", |machine, key: Value, pairs: Value| {
        associate(machine, key, pairs, is_equal).map_err(|fault| on_behalf_of("assoc", fault))?
    }),
];

/// The pairs of a list. On a circular one it stops, some time after it has given every pair.
pub struct Walk {
    rest: Value,
    /// A pair already given. It moves ever more rarely, so a cycle comes back to it (Brent).
    landmark: Value,
    count: usize,
}

impl Iterator for Walk {
    type Item = Pair;

    #[inline(always)]
    fn next(&mut self) -> Option<Pair> {
        let pair = self.rest.as_pair().filter(|pair| pair.value() != self.landmark)?;
        self.count += 1;
        if self.count & (self.count - 1) == 0 {
            self.landmark = self.rest;
        }
        self.rest = pair.cdr();
        Some(pair)
    }
}

impl Walk {
    #[inline(always)]
    pub fn new(list: Value) -> Walk {
        Walk { rest: list, landmark: Value::NIL, count: 0 }
    }

    /// Whether a walk that has stopped did so because of a cycle.
    pub fn is_circular(&self) -> bool {
        self.rest.is_pair()
    }

    /// Fails unless the walk stopped at the end of a proper list.
    #[inline(always)]
    pub fn check_end(&self, machine: &Machine, list: Value) -> Fallible<()> {
        if self.rest.is_nil() { Ok(()) } else { Err(not_a_list(machine, list)) }
    }

    /// Copies the pairs. `tail` gives the end of the copy from the end of the original.
    #[inline(always)]
    fn copy(&mut self, heap: &mut Heap, tail: impl FnOnce(Value) -> Value) -> Value {
        let Some(first) = self.next() else { return tail(self.rest) };
        let head = heap.pair(first.car(), Value::NIL);
        let last = self.by_ref().fold(head, |last, pair| {
            let copy = heap.pair(pair.car(), Value::NIL);
            last.initialize_cdr(copy.value());
            copy
        });
        last.initialize_cdr(tail(self.rest));
        head.value()
    }
}

/// Says why the value is not a list, since a summary of a long one does not show its end.
#[cold]
pub fn not_a_list(machine: &Machine, value: Value) -> Fault {
    let fault = machine.wrong_type(List::EXPECTED, value);
    let mut walk = Walk::new(value);
    match walk.by_ref().last() {
        None => fault,
        Some(_) if walk.is_circular() => fault.with_help("this list is circular, so it has no end"),
        Some(_) => fault.with_help(format!(
            "the last cdr of a list is (), but here it is {}",
            machine.summarize(walk.rest)
        )),
    }
}

pub fn append(machine: &mut Machine, lists: &[Value]) -> Fallible<Value> {
    let Some((&last, others)) = lists.split_last() else { return Ok(Value::NIL) };
    // One copy is no larger than what the heap already holds, but many may be.
    if others.len() > 1 {
        check_joined_length(machine, others, |list: List| list.length, PAIR_BYTES)?;
    }
    others.iter().try_rfold(last, |tail, &list| {
        let mut walk = Walk::new(list);
        let copy = walk.copy(&mut machine.heap, |_| tail);
        walk.check_end(machine, list).map(|()| copy)
    })
}

/// The list without its first `count` pairs, if it has that many.
#[inline]
pub fn skip(list: Value, count: usize) -> Option<Value> {
    let mut walk = Walk::new(list);
    while walk.count < count {
        if walk.next().is_none() {
            return skip_laps(&walk, count);
        }
    }
    Some(walk.rest)
}

/// Goes on from a walk that stopped early. It leaves out whole laps of a cycle, which lead nowhere.
#[cold]
fn skip_laps(walk: &Walk, count: usize) -> Option<Value> {
    let pair = walk.rest.as_pair()?;
    let landmark_count = 1 << walk.count.ilog2();
    let lap = walk.count + 1 - landmark_count;
    let mut items = pair.value().items();
    items.by_ref().take((count - walk.count) % lap).for_each(drop);
    Some(items.rest)
}

#[inline]
pub fn pair_at(machine: &Machine, list: Value, index: usize) -> Fallible<Pair> {
    skip(list, index).and_then(Value::as_pair).ok_or_else(|| too_short(machine, list, index))
}

#[cold]
pub fn too_short(machine: &Machine, list: Value, index: usize) -> Fault {
    let Some(length) = list.list_length() else { return not_a_list(machine, list) };
    let message = format!("index {index} is out of range for a list of length {length}");
    Fault::new(ErrorKind::OutOfRange, message)
}

/// For any other value, `eqv?` is `eq?`.
#[inline(always)]
fn unless_boxed_number(value: Value) -> Option<Value> {
    if value.is(Kind::Number) { None } else { Some(value) }
}

fn is_eq(a: Value, b: Value) -> bool {
    a == b
}

/// The first pair of the list whose car passes the test.
#[inline(always)]
fn search(
    machine: &Machine,
    list: Value,
    passes: impl Fn(Value) -> bool,
) -> Fallible<Option<Pair>> {
    let mut walk = Walk::new(list);
    match walk.find(|pair| passes(pair.car())) {
        None => walk.check_end(machine, list).map(|()| None),
        found => Ok(found),
    }
}

/// The same, for a test that may take long.
#[inline(always)]
fn search_slowly(
    machine: &Machine,
    list: Value,
    passes: impl Fn(Value) -> bool,
) -> Fallible<Option<Pair>> {
    let mut walk = Walk::new(list);
    for pair in &mut walk {
        if passes(pair.car()) {
            return Ok(Some(pair));
        }
        machine.poll()?;
    }
    walk.check_end(machine, list).map(|()| None)
}

#[inline(always)]
fn member(
    machine: &Machine,
    object: Value,
    list: Value,
    is_same: impl Fn(Value, Value) -> bool,
) -> Fallible<Option<Value>> {
    // An immediate is the same only as itself, whatever the test.
    let found = if object.is_pointer() {
        search_slowly(machine, list, |item| is_same(object, item))?
    } else {
        search(machine, list, |item| item == object)?
    };
    Ok(found.map(Pair::value))
}

#[inline(always)]
fn associate(
    machine: &Machine,
    key: Value,
    pairs: Value,
    is_same: impl Fn(Value, Value) -> bool,
) -> Fallible<Option<Value>> {
    let found = if key.is_pointer() {
        search_slowly(machine, pairs, |item| {
            item.as_pair().is_none_or(|it| is_same(key, it.car()))
        })?
    } else {
        let stops = |item: Value| item.as_pair().is_none_or(|entry| key == entry.car());
        search(machine, pairs, stops)?
    };
    match found.map(Pair::car) {
        Some(item) if !item.is_pair() => {
            Err(machine.wrong_type("a pair as each item of the list", item))
        }
        entry => Ok(entry),
    }
}
