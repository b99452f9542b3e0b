//! The bitwise operations from which the rest of SRFI 151 is built.

use super::operands::{ExactInteger, fold_from, on_fixnums};
use crate::heap::Value;
use crate::machine::Builtin;
use crate::number::Number;

pub const BUILTINS: &[Builtin] = &[
    builtin!("bitwise-and", "The bits set in all the integers.", |machine, integers: &[Value]| {
        let quick = |a, b| on_fixnums(a, b, |i, j| Some(i & j));
        fold_from::<ExactInteger>(machine, -1, integers, quick, Number::bitwise_and)?
    })
    .inlined(&[fast_path!(Value, sparing, |_, a, b| Some(Value::fixnum(
        a.as_fixnum()? & b.as_fixnum()?
    )))]),
    builtin!("bitwise-ior", "The bits set in any integer.", |machine, integers: &[Value]| {
        let quick = |a, b| on_fixnums(a, b, |i, j| Some(i | j));
        fold_from::<ExactInteger>(machine, 0, integers, quick, Number::bitwise_ior)?
    })
    .inlined(&[fast_path!(Value, sparing, |_, a, b| Some(Value::fixnum(
        a.as_fixnum()? | b.as_fixnum()?
    )))]),
    builtin!(
        "bitwise-xor",
        "The bits set an odd number of times.",
        |machine, integers: &[Value]| {
            let quick = |a, b| on_fixnums(a, b, |i, j| Some(i ^ j));
            fold_from::<ExactInteger>(machine, 0, integers, quick, Number::bitwise_xor)?
        }
    )
    .inlined(&[fast_path!(Value, sparing, |_, a, b| Some(Value::fixnum(
        a.as_fixnum()? ^ b.as_fixnum()?
    )))]),
    builtin!("bitwise-not", "The integer with every bit flipped.", |_, i: ExactInteger| {
        i.bitwise_not()?
    }),
    builtin!(
        "arithmetic-shift",
        "The integer shifted left by count bits, or right if count is negative.",
        |machine, i: ExactInteger, count: ExactInteger| {
            if let (Number::Integer(bits @ 64..), false) = (&*count, i.is_zero()) {
                machine.heap.check_number(*bits as usize / 8)?;
            }
            i.arithmetic_shift(&count)?
        }
    )
    .inlined(&[fast_path!(Value, sparing, |_, i, count| shift(
        i.as_fixnum()?,
        count.as_fixnum()?
    ))]),
    builtin!("bit-count", "How many bits differ from the sign bit.", |_, i: ExactInteger| {
        i.bit_count()?
    }),
    builtin!("integer-length", "How many bits i needs, less its sign.", |_, i: ExactInteger| {
        i.integer_length()?
    }),
];

/// A fixnum shifted left, or right if the count is negative, if the result is a fixnum.
#[inline(always)]
fn shift(integer: i64, count: i64) -> Option<Value> {
    match count {
        ..0 => Some(Value::fixnum(integer >> (-count).min(63))),
        0..62 => Value::try_fixnum(integer.checked_mul(1 << count)?),
        _ => None,
    }
}
