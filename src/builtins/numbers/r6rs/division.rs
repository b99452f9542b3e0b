//! `div` and `mod`, which take any real numbers and never give a negative remainder, and `div0`
//! and `mod0`, whose remainder is *centered*: from -|d|/2 up to, but not including, |d|/2.

use std::cmp::Ordering;

use crate::builtins::numbers::inline::division;
use crate::builtins::numbers::integers::{MODULO, both};
use crate::builtins::numbers::operands::Real;
use crate::machine::Builtin;
use crate::number::{Division, Number, NumberError, Rounding};

pub const BUILTINS: &[Builtin] = &[
    builtin!(
        "div",
        "n divided by d, rounded so that `mod` is not negative.",
        |_, n: Real, d: Real| { divide(&n, &d)?.0 }
    )
    .inlined(&[fast_path!(Value, sparing, |_, n, d| division(n, d, i64::div_euclid))]),
    builtin!(
        "mod",
        "What `div` leaves over, from 0 up to the size of d.",
        |_, n: Real, d: Real| { divide(&n, &d)?.1 }
    )
    .inlined(MODULO),
    builtin!("div-and-mod", "Two values: `div` and `mod`.", |machine, n: Real, d: Real| {
        both(&mut machine.heap, divide(&n, &d)?)
    }),
    builtin!(
        "div0",
        "n divided by d, rounded so that -|d|/2 <= `mod0` < |d|/2.",
        |_, n: Real, d: Real| divide_centered(&n, &d)?.0
    ),
    builtin!("mod0", "What `div0` leaves over.", |_, n: Real, d: Real| divide_centered(&n, &d)?.1),
    builtin!("div0-and-mod0", "Two values: `div0` and `mod0`.", |machine, n: Real, d: Real| {
        both(&mut machine.heap, divide_centered(&n, &d)?)
    }),
];

/// A quotient and a remainder.
type Parts = Result<(Number, Number), NumberError>;

fn divide(n: &Number, d: &Number) -> Parts {
    if d.is_zero() {
        return Err(NumberError::DivisionByZero);
    }
    if !n.is_finite() {
        let (expected, found) = ("a finite number to divide", Box::new(n.clone()));
        return Err(NumberError::WrongKind { expected, found });
    }
    if !(n.is_exact() && d.is_exact()) {
        let (quotient, remainder) = divide_floats(n.to_f64()?, d.to_f64()?);
        return Ok((Number::Float(quotient), Number::Float(remainder)));
    }
    let (quotient, remainder) = if n.is_exact_integer() && d.is_exact_integer() {
        n.quotient_and_remainder(d, Division::Floor)?
    } else {
        let quotient = n.divide(d)?.round(Rounding::Floor)?;
        let remainder = n.subtract(&quotient.multiply(d)?)?;
        (quotient, remainder)
    };
    if remainder.is_negative()? {
        return Ok((quotient.add(&Number::Integer(1))?, remainder.subtract(d)?));
    }
    Ok((quotient, remainder))
}

fn divide_centered(n: &Number, d: &Number) -> Parts {
    let ((quotient, remainder), size) = (divide(n, d)?, d.abs()?);
    if !remainder.add(&remainder)?.compare(&size)?.is_some_and(Ordering::is_ge) {
        return Ok((quotient, remainder));
    }
    let sign = Number::Integer(if d.is_negative()? { -1 } else { 1 });
    Ok((quotient.add(&sign)?, remainder.subtract(&size)?))
}

/// As `divide`. Where that would fail, this gives an infinity or NaN, as floats usually do.
pub fn divide_floats(n: f64, d: f64) -> (f64, f64) {
    // Adding zero turns -0.0 into 0.0.
    let remainder = n.rem_euclid(d) + 0.0;
    (if remainder.is_finite() { ((n - remainder) / d).round() } else { n / d }, remainder)
}

pub fn divide_floats_centered(n: f64, d: f64) -> (f64, f64) {
    match divide_floats(n, d) {
        (quotient, rest) if 2.0 * rest >= d.abs() => (quotient + d.signum(), rest - d.abs()),
        parts => parts,
    }
}
