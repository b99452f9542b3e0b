//! Questions about numbers: their kind, their sign and their order.

use std::cmp::Ordering;

use super::inline::compare;
use super::operands::{Complex, Integer, OneOrMore, Operand, Real, quick_order};
use crate::builtins::declare::Parameter;
use crate::diagnostic::Fallible;
use crate::heap::Value;
use crate::machine::{Builtin, FastPath, Idiom, Machine, Operation};
use crate::number::{Number, NumberError};

/// For a kind of number that every fixnum is of.
const HOLDS_FOR_FIXNUMS: &[FastPath] = &[fast_path!(Test, unary, |_, object| {
    if object.is_fixnum() { Some(true) } else { (!object.is_number()).then_some(false) }
})];

pub const BUILTINS: &[Builtin] = &[
    predicate!("number?", "Whether the object is a number.", |object| object.is_number()),
    builtin!("complex?", "Whether the object is a number of any kind.", |_, object: Value| {
        object.is_number()
    }),
    builtin!("real?", "Whether the object is a real number.", |_, object: Value| {
        is(object, Number::is_real)
    })
    .inlined(HOLDS_FOR_FIXNUMS),
    builtin!("rational?", "Whether the object is a finite real number.", |_, object: Value| {
        is(object, Number::is_rational)
    }),
    builtin!("integer?", "Whether the object is an integer, exact or not.", |_, object: Value| {
        is(object, Number::is_integer)
    })
    .inlined(HOLDS_FOR_FIXNUMS),
    builtin!("exact-integer?", "Whether the object is an exact integer.", |_, object: Value| {
        is(object, Number::is_exact_integer)
    })
    .inlined(HOLDS_FOR_FIXNUMS),
    builtin!("exact?", "Whether the number is exact.", |_, z: Complex| z.is_exact()),
    builtin!("inexact?", "Whether the number is inexact.", |_, z: Complex| !z.is_exact()),
    builtin!("finite?", "Whether no part of z is infinite or NaN.", |_, z: Complex| z.is_finite()),
    builtin!("infinite?", "Whether either part of z is infinite.", |_, z: Complex| z.is_infinite()),
    builtin!("nan?", "Whether either part of z is NaN.", |_, z: Complex| z.is_nan()),
    builtin!("zero?", "Whether the number is zero.", |_, z: Complex| z.is_zero())
        .inlined(&[fast_path!(Test, unary, |_, a| compare(
            a,
            Value::fixnum(0),
            Ordering::is_eq,
            |x, y| x == y
        ))])
        .known_as(Idiom::IsZero),
    builtin!("positive?", "Whether x is greater than zero.", |_, x: Real| x.is_positive()?)
        .inlined(&[fast_path!(Test, unary, |_, a| compare(
            a,
            Value::fixnum(0),
            Ordering::is_gt,
            |x, y| x > y
        ))]),
    builtin!("negative?", "Whether x is less than zero.", |_, x: Real| x.is_negative()?).inlined(
        &[fast_path!(Test, unary, |_, a| compare(a, Value::fixnum(0), Ordering::is_lt, |x, y| x
            < y))],
    ),
    builtin!("odd?", "Whether the integer is odd.", |_, n: Integer| n.is_odd()?)
        .inlined(&[fast_path!(Test, unary, |_, n| Some(n.as_fixnum()? & 1 == 1))]),
    builtin!("even?", "Whether the integer is even.", |_, n: Integer| !n.is_odd()?)
        .inlined(&[fast_path!(Test, unary, |_, n| Some(n.as_fixnum()? & 1 == 0))]),
    builtin!("=", "Whether the numbers are all equal.", |machine, numbers: OneOrMore| {
        let order = |a: &Number, b: &Number| Ok(a.equals(b).then_some(Ordering::Equal));
        chain::<Complex>(machine, numbers, order, Ordering::is_eq)?
    })
    .inlined(&[fast_path!(Test, numeric, |_, a, b| compare(a, b, Ordering::is_eq, |x, y| x == y))
        .joinable(Operation::Equal)])
    .known_as(Idiom::Equal),
    builtin!("<", "Whether the numbers increase.", |machine, reals: OneOrMore| {
        chain::<Real>(machine, reals, Number::compare, Ordering::is_lt)?
    })
    .inlined(&[fast_path!(Test, numeric, |_, a, b| compare(a, b, Ordering::is_lt, |x, y| x < y))
        .joinable(Operation::Less)])
    .known_as(Idiom::Less),
    builtin!(">", "Whether the numbers decrease.", |machine, reals: OneOrMore| {
        chain::<Real>(machine, reals, Number::compare, Ordering::is_gt)?
    })
    .inlined(&[fast_path!(Test, numeric, |_, a, b| compare(a, b, Ordering::is_gt, |x, y| x > y))
        .joinable(Operation::Greater)])
    .known_as(Idiom::Greater),
    builtin!("<=", "Whether the numbers never decrease.", |machine, reals: OneOrMore| {
        chain::<Real>(machine, reals, Number::compare, Ordering::is_le)?
    })
    .inlined(&[fast_path!(Test, numeric, |_, a, b| compare(a, b, Ordering::is_le, |x, y| x <= y))
        .joinable(Operation::LessOrEqual)])
    .known_as(Idiom::LessOrEqual),
    builtin!(">=", "Whether the numbers never increase.", |machine, reals: OneOrMore| {
        chain::<Real>(machine, reals, Number::compare, Ordering::is_ge)?
    })
    .inlined(&[fast_path!(Test, numeric, |_, a, b| compare(a, b, Ordering::is_ge, |x, y| x >= y))
        .joinable(Operation::GreaterOrEqual)])
    .known_as(Idiom::GreaterOrEqual),
];

/// Whether the object is a number that passes `test`, as every fixnum does.
#[inline(always)]
fn is(object: Value, test: fn(&Number) -> bool) -> bool {
    object.is_fixnum() || object.as_number().is_some_and(|number| test(&number))
}

/// Whether every operand stands to the next in an order that `accepts`.
#[inline(always)]
fn chain<T: Operand>(
    machine: &Machine,
    OneOrMore(operands): OneOrMore,
    order: fn(&Number, &Number) -> Result<Option<Ordering>, NumberError>,
    accepts: fn(Ordering) -> bool,
) -> Fallible<bool> {
    if let [a, b] = *operands
        && let Some(order) = quick_order(a, b)
    {
        return Ok(accepts(order));
    }
    if operands.iter().all(|operand| operand.is_fixnum()) {
        return Ok(operands.windows(2).all(|pair| accepts(pair[0].fixnum_compare(pair[1]))));
    }
    let mut previous = T::take(machine, operands, 0)?;
    let mut holds = true;
    for position in 1..operands.len() {
        let next = T::take(machine, operands, position)?;
        machine.poll()?;
        holds = holds && order(&previous, &next)?.is_some_and(accepts);
        previous = next;
    }
    Ok(holds)
}
