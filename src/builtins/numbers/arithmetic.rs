//! Sums, products, extremes, fractions and rounding.

use std::cmp::Ordering;

use super::inline::{arithmetic, divide_exactly, sign_change};
use super::operands::{
    Complex, OneOrMore, Rational, Real, fold, fold_from, on_complex, on_fixnums, on_flonums,
    quick_order,
};
use crate::builtins::declare::Argument;
use crate::diagnostic::Fallible;
use crate::heap::Value;
use crate::machine::{Builtin, Idiom, Machine, Operation};
use crate::number::{Number, Rounding};

pub const BUILTINS: &[Builtin] = &[
    builtin!("+", "The sum of the numbers.", |machine, numbers: &[Value]| {
        if let Some(sum) = on_complex(machine, numbers, |a, b| a + b) {
            return Ok(sum);
        }
        let quick =
            |a, b| on_fixnums(a, b, i64::checked_add).or_else(|| on_flonums(a, b, |x, y| x + y));
        fold_from::<Complex>(machine, 0, numbers, quick, Number::add)?
    })
    .inlined(&[fast_path!(Value, fold, |_, a, b| arithmetic(a, b, Value::fixnum_add, |x, y| x
        + y))
    .joinable(Operation::Add)])
    .known_as(Idiom::Add),
    builtin!("*", "The product of the numbers.", |machine, numbers: &[Value]| {
        if let Some(product) = on_complex(machine, numbers, |a, b| a * b) {
            return Ok(product);
        }
        fold_from::<Complex>(machine, 1, numbers, quick_product, Number::multiply)?
    })
    .inlined(&[fast_path!(Value, fold, |_, a, b| arithmetic(
        a,
        b,
        Value::fixnum_multiply,
        |x, y| x * y
    ))
    .joinable(Operation::Multiply)]),
    builtin!(
        "-",
        "The first number less the others, or the negation of a lone number.",
        |machine, numbers: OneOrMore| subtract(machine, numbers)?
    )
    .inlined(&[
        fast_path!(Value, unary, |_, a| sign_change(a, |n| -n, |x| -x)),
        fast_path!(Value, fold, |_, a, b| arithmetic(a, b, Value::fixnum_subtract, |x, y| x - y))
            .joinable(Operation::Subtract),
    ])
    .known_as(Idiom::Subtract),
    builtin!(
        "/",
        "The first number divided by the others, or the reciprocal of a lone number.",
        |machine, numbers: OneOrMore| divide(machine, numbers)?
    )
    .inlined(&[fast_path!(Value, numeric, |_, a, b| arithmetic(
        a,
        b,
        divide_exactly,
        |x, y| x / y
    ))]),
    builtin!("square", "The number times itself.", |machine, z: Value| {
        quick_product(z, z).map_or_else(|| square(machine, z), Ok)?
    })
    .inlined(&[fast_path!(Value, unary, |_, z| arithmetic(
        z,
        z,
        Value::fixnum_multiply,
        |x, y| x * y
    ))]),
    builtin!("abs", "The absolute value of a real number.", |_, x: Real| x.abs()?)
        .inlined(&[fast_path!(Value, unary, |_, x| sign_change(x, i64::abs, f64::abs))]),
    builtin!(
        "max",
        "The greatest of the numbers, inexact if any is.",
        |machine, reals: OneOrMore| {
            let quick = |a, b| quick_extreme(a, b, Ordering::Greater);
            fold::<Real>(machine, reals, quick, |a, b| a.extreme(b, Ordering::Greater))?
        }
    )
    .inlined(&[fast_path!(Value, sparing_fold, |_, a, b| a
        .are_fixnums(b)
        .then(|| if a.fixnum_compare(b).is_lt() { b } else { a }))]),
    builtin!("min", "The least of the numbers, inexact if any is.", |machine, reals: OneOrMore| {
        let quick = |a, b| quick_extreme(a, b, Ordering::Less);
        fold::<Real>(machine, reals, quick, |a, b| a.extreme(b, Ordering::Less))?
    })
    .inlined(&[fast_path!(Value, sparing_fold, |_, a, b| a
        .are_fixnums(b)
        .then(|| if a.fixnum_compare(b).is_lt() { a } else { b }))]),
    builtin!("numerator", "The numerator in lowest terms.", |_, q: Rational| q.numerator()?),
    builtin!("denominator", "The positive denominator in lowest terms.", |_, q: Rational| {
        q.denominator()?
    }),
    builtin!("floor", "The nearest integer not above x.", |_, x: Real| x.round(Rounding::Floor)?),
    builtin!("ceiling", "The nearest integer not below x.", |_, x: Real| {
        x.round(Rounding::Ceiling)?
    }),
    builtin!("truncate", "The nearest integer no farther from zero than x.", |_, x: Real| {
        x.round(Rounding::Truncate)?
    }),
    builtin!("round", "The nearest integer to x; the even one in a tie.", |_, x: Real| {
        x.round(Rounding::Nearest)?
    }),
    builtin!(
        "rationalize",
        "The simplest rational number within the tolerance of x.",
        |machine, x: Real, tolerance: Real| {
            // It takes as long as other operations do on numbers four times the size.
            machine.heap.check_number(4 * (x.heap_bytes() + tolerance.heap_bytes()))?;
            x.rationalize(&tolerance)?
        }
    ),
];

#[inline(always)]
fn quick_product(a: Value, b: Value) -> Option<Value> {
    on_fixnums(a, b, i64::checked_mul).or_else(|| on_flonums(a, b, |x, y| x * y))
}

#[inline(always)]
fn quick_extreme(a: Value, b: Value, side: Ordering) -> Option<Value> {
    Some(if quick_order(b, a)? == side { b } else { a })
}

fn square(machine: &mut Machine, z: Value) -> Fallible<Value> {
    let z = Complex::check(machine, z)?;
    Ok(machine.heap.number(z.multiply(&z)?))
}

fn subtract(machine: &mut Machine, numbers: OneOrMore) -> Fallible<Value> {
    if let [lone] = *numbers.0 {
        let negation = Complex::check(machine, lone)?.negate();
        return Ok(machine.heap.number(negation));
    }
    if let Some(difference) = on_complex(machine, numbers.0, |a, b| a - b) {
        return Ok(difference);
    }
    let quick =
        |a, b| on_fixnums(a, b, i64::checked_sub).or_else(|| on_flonums(a, b, |x, y| x - y));
    fold::<Complex>(machine, numbers, quick, Number::subtract)
}

fn divide(machine: &mut Machine, numbers: OneOrMore) -> Fallible<Value> {
    if let [lone] = *numbers.0 {
        let reciprocal = Number::Integer(1).divide(&*Complex::check(machine, lone)?)?;
        return Ok(machine.heap.number(reciprocal));
    }
    let evenly = |a: i64, b| (a.checked_rem(b)? == 0).then(|| a / b);
    let quick = |a, b| on_fixnums(a, b, evenly).or_else(|| on_flonums(a, b, |x, y| x / y));
    fold::<Complex>(machine, numbers, quick, Number::divide)
}
