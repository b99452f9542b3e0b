//! The kinds of number a parameter can ask for, and the walk over any number of operands.
//!
//! Every operand is checked, even once the result is known.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::ops::Deref;

use num_complex::Complex64;

use crate::builtins::declare::{Argument, Parameter};
use crate::diagnostic::Fallible;
use crate::heap::Value;
use crate::machine::Machine;
use crate::number::{Number, NumberError};

/// An argument that has been checked to be a number of some kind.
pub trait Operand: Argument + Deref<Target = Number> {}

macro_rules! operand {
    ($name:ident, $expected:literal, $test:expr) => {
        pub struct $name(Cow<'static, Number>);

        argument!($name, $expected, |value: Value| {
            value.as_number().filter(|number| $test(&**number)).map($name)
        });

        impl Deref for $name {
            type Target = Number;

            #[inline(always)]
            fn deref(&self) -> &Number {
                &self.0
            }
        }

        impl Operand for $name {}
    };
}

operand!(Complex, "a number", |_| true);
operand!(Real, "a real number", Number::is_real);
operand!(Rational, "a rational number", Number::is_rational);
operand!(Integer, "an integer", Number::is_integer);
operand!(ExactInteger, "an exact integer", Number::is_exact_integer);

/// All the arguments, of which there is at least one.
pub struct OneOrMore<'a>(pub &'a [Value]);

impl<'a> Parameter<'a> for OneOrMore<'a> {
    const MIN: usize = 1;
    const MAX: usize = usize::MAX;

    #[inline(always)]
    fn take(_: &Machine, arguments: &'a [Value], position: usize) -> Fallible<Self> {
        Ok(Self(&arguments[position..]))
    }
}

pub type Operation = fn(&Number, &Number) -> Result<Number, NumberError>;

/// Combines the operands from the left: by `quick` for as long as it can make an immediate of
/// two immediates, and by `general` from there on. A lone operand is its own result.
#[inline(always)]
pub fn fold<T: Operand>(
    machine: &mut Machine,
    OneOrMore(operands): OneOrMore,
    quick: impl Fn(Value, Value) -> Option<Value>,
    general: Operation,
) -> Fallible<Value> {
    let mut total = operands[0];
    if operands.len() == 1 {
        return T::take(machine, operands, 0).map(|_| total);
    }
    for (position, &operand) in operands.iter().enumerate().skip(1) {
        match quick(total, operand) {
            Some(next) => total = next,
            None => return finish_fold::<T>(machine, operands, position, total, general),
        }
    }
    Ok(total)
}

/// Like `fold`, for an operation that has an identity and so needs no operand.
#[inline(always)]
pub fn fold_from<T: Operand>(
    machine: &mut Machine,
    identity: i64,
    operands: &[Value],
    quick: impl Fn(Value, Value) -> Option<Value>,
    general: Operation,
) -> Fallible<Value> {
    if operands.is_empty() {
        return Ok(Value::fixnum(identity));
    }
    fold::<T>(machine, OneOrMore(operands), quick, general)
}

/// Keeps the running total off the heap, where every step's bignum would outlive the call.
fn finish_fold<T: Operand>(
    machine: &mut Machine,
    operands: &[Value],
    start: usize,
    total: Value,
    general: Operation,
) -> Fallible<Value> {
    // `quick` makes only numbers of the right kind, so a total that is none is the first operand.
    let first = T::from_value(total).map_or_else(|| T::take(machine, operands, 0), Ok)?;
    let mut total = general(&first, &*T::take(machine, operands, start)?)?;
    for position in start + 1..operands.len() {
        machine.poll()?;
        machine.heap.check_number(total.heap_bytes())?;
        total = general(&total, &*T::take(machine, operands, position)?)?;
    }
    Ok(machine.heap.number(total))
}

/// Applies `operation` if both values are fixnums and it gives one.
#[inline(always)]
pub fn on_fixnums(a: Value, b: Value, operation: fn(i64, i64) -> Option<i64>) -> Option<Value> {
    Value::try_fixnum(operation(a.as_fixnum()?, b.as_fixnum()?)?)
}

/// Applies `+`, `-`, `*` or `/` if both values are immediate floats and it gives one.
#[inline(always)]
pub fn on_flonums(a: Value, b: Value, operation: fn(f64, f64) -> f64) -> Option<Value> {
    Value::try_computed_flonum(operation(a.as_flonum()?, b.as_flonum()?))
}

/// Applies `+`, `-` or `*` if the operands are two inexact complex numbers.
#[inline(always)]
pub fn on_complex(
    machine: &mut Machine,
    operands: &[Value],
    operation: impl Fn(Complex64, Complex64) -> Complex64,
) -> Option<Value> {
    let [a, b] = operands else { return None };
    let ((a, b), (c, d)) = (a.as_complex()?, b.as_complex()?);
    let Complex64 { re, im } = operation(Complex64::new(a, b), Complex64::new(c, d));
    Some(machine.heap.complex(re, im))
}

/// The order of two fixnums, or of two immediate floats that have one.
#[inline(always)]
pub fn quick_order(a: Value, b: Value) -> Option<Ordering> {
    if a.are_fixnums(b) {
        return Some(a.fixnum_compare(b));
    }
    a.as_flonum()?.partial_cmp(&b.as_flonum()?)
}
