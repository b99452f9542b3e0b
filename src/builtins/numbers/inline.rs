//! The arithmetic that fast paths are made of. It handles fixnums and immediate floats, and gives
//! `None` for other operands and for any result that would need the heap.

use std::cmp::Ordering;

use crate::heap::Value;

/// This and `to_operand` use no combinators. On a cold path the compiler would leave those as
/// calls, and every arithmetic node would then save registers.
#[inline(always)]
pub fn to_float(value: Value) -> Option<f64> {
    if let Some(float) = value.as_flonum() {
        return Some(float);
    }
    std::hint::cold_path();
    // A larger fixnum might be rounded, and comparisons must be exact.
    let integer = value.as_fixnum()?;
    if integer == integer as i32 as i64 { Some(integer as f64) } else { None }
}

/// An exact zero does not always act as `0.0` does, so it is left to the built-in.
#[inline(always)]
pub fn to_operand(value: Value) -> Option<f64> {
    if let Some(float) = value.as_flonum() {
        return Some(float);
    }
    std::hint::cold_path();
    if value.bits() == Value::fixnum(0).bits() { None } else { to_float(value) }
}

#[inline(always)]
pub fn to_operands(a: Value, b: Value) -> Option<(f64, f64)> {
    if let Some(floats) = a.as_flonums(b) {
        return Some(floats);
    }
    std::hint::cold_path();
    Some((to_operand(a)?, to_operand(b)?))
}

#[inline(always)]
pub fn arithmetic(
    a: Value,
    b: Value,
    on_fixnums: impl Fn(Value, Value) -> Option<Value>,
    on_floats: impl Fn(f64, f64) -> f64,
) -> Option<Value> {
    if a.are_fixnums(b) {
        return on_fixnums(a, b);
    }
    // Floats are not rare, but only one of the two cases can come first in the machine code.
    std::hint::cold_path();
    let (x, y) = to_operands(a, b)?;
    Value::try_computed_flonum(on_floats(x, y))
}

#[inline(always)]
pub fn compare(
    a: Value,
    b: Value,
    on_fixnums: impl Fn(Ordering) -> bool,
    on_floats: impl Fn(f64, f64) -> bool,
) -> Option<bool> {
    if a.are_fixnums(b) {
        return Some(on_fixnums(a.fixnum_compare(b)));
    }
    std::hint::cold_path();
    if let Some((x, y)) = a.as_flonums(b) {
        return Some(on_floats(x, y));
    }
    std::hint::cold_path();
    Some(on_floats(to_float(a)?, to_float(b)?))
}

#[inline(always)]
pub fn sign_change(
    a: Value,
    on_fixnum: impl Fn(i64) -> i64,
    on_float: impl Fn(f64) -> f64,
) -> Option<Value> {
    match a.as_fixnum() {
        Some(integer) => Value::try_fixnum(on_fixnum(integer)),
        None => Value::try_flonum(on_float(a.as_flonum()?)),
    }
}

/// An integer division by a positive fixnum, which cannot overflow.
#[inline(always)]
pub fn division(a: Value, b: Value, divide: impl Fn(i64, i64) -> i64) -> Option<Value> {
    let (dividend, divisor) = (a.as_fixnum()?, b.as_fixnum().filter(|&divisor| divisor > 0)?);
    Some(Value::fixnum(divide(dividend, divisor)))
}

/// The quotient of two fixnums, if it is an integer.
#[inline(always)]
pub fn divide_exactly(a: Value, b: Value) -> Option<Value> {
    (division(a, b, |n, d| n % d)? == Value::fixnum(0)).then(|| division(a, b, |n, d| n / d))?
}
