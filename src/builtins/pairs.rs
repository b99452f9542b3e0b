//! Pairs, and the compositions of `car` and `cdr`.

use crate::diagnostic::Fault;
use crate::heap::{Pair, Value};
use crate::machine::{Builtin, Idiom, Machine, Operation};

/// The common compositions come first, and have fast paths.
macro_rules! compositions {
    (inlined: $($common:literal)*, called: $($rare:literal)*) => {
        &[
            $(compositions!($common).inlined(&[fast_path!(Value, unary, |_, pair| {
                follow($common, pair).ok()
            })]),)*
            $(compositions!($rare),)*
        ]
    };
    ($name:literal) => {
        builtin!(
            $name,
            "Takes the car for each `a` in its name and the cdr for each `d`, from right to left.",
            |machine, pair: Value| {
                follow($name, pair).map_err(|end| dead_end(machine, $name, pair, end))?
            }
        )
    };
}

pub const BUILTINS: &[Builtin] = &[
    predicate!("pair?", "Whether the object is a pair.", |object| object.is_pair())
        .known_as(Idiom::IsPair),
    builtin!("cons", "A new pair.", |machine, car: Value, cdr: Value| machine.heap.cons(car, cdr))
        .inlined(&[fast_path!(Value, binary, |machine, car, cdr| machine.heap.try_cons(car, cdr))]),
    builtin!("car", "The first part of a pair.", |_, pair: Pair| pair.car())
        .inlined(&[fast_path!(Value, unary, |_, pair| Some(pair.as_pair()?.car()))
            .joinable(Operation::Car)])
        .known_as(Idiom::Car),
    builtin!("cdr", "The second part of a pair.", |_, pair: Pair| pair.cdr())
        .inlined(&[fast_path!(Value, unary, |_, pair| Some(pair.as_pair()?.cdr()))
            .joinable(Operation::Cdr)])
        .known_as(Idiom::Cdr),
    builtin!("set-car!", "Replaces the car of a pair.", |machine, pair: Pair, object: Value| {
        pair.set_car(&mut machine.heap, object)
    })
    .inlined(&[fast_path!(Effect, binary, |machine, pair, object| machine
        .heap
        .try_store(&pair.as_pair()?.cells()[0], object))]),
    builtin!("set-cdr!", "Replaces the cdr of a pair.", |machine, pair: Pair, object: Value| {
        pair.set_cdr(&mut machine.heap, object)
    })
    .inlined(&[fast_path!(Effect, binary, |machine, pair, object| machine
        .heap
        .try_store(&pair.as_pair()?.cells()[1], object))]),
];

pub const COMPOSITIONS: &[Builtin] = compositions!(
    inlined: "caar" "cadr" "cdar" "cddr" "caddr" "cdddr" "cadddr",
    called:
    "caaar" "caadr" "cadar" "cdaar" "cdadr" "cddar"
    "caaaar" "caaadr" "caadar" "caaddr" "cadaar" "cadadr" "caddar"
    "cdaaar" "cdaadr" "cdadar" "cdaddr" "cddaar" "cddadr" "cdddar" "cddddr"
);

/// A part that is not a pair, and the position of the letter in the name that needed one.
type DeadEnd = (Value, usize);

/// Inlined, so that the constant name unrolls into plain loads.
#[inline(always)]
fn follow(name: &str, whole: Value) -> Result<Value, DeadEnd> {
    let mut part = whole;
    for position in (1..name.len() - 1).rev() {
        let Some(pair) = part.as_pair() else { return Err((part, position)) };
        part = if name.as_bytes()[position] == b'a' { pair.car() } else { pair.cdr() };
    }
    Ok(part)
}

#[cold]
fn dead_end(machine: &Machine, name: &str, whole: Value, (part, position): DeadEnd) -> Fault {
    // The letters that led from `whole` to `part`, and the final `r`.
    let followed = &name[position + 1..];
    if followed == "r" {
        return machine.wrong_type("a pair", whole);
    }
    machine.wrong_type(&format!("a pair as the c{followed} of {}", machine.summarize(whole)), part)
}
