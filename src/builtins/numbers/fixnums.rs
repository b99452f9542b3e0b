//! The operations on fixnums (SRFI 143).
//!
//! The general operations already try fixnums first, so most of these are aliases of them. They
//! take other numbers too, and a result too large for a fixnum is still right.

use super::aliases::{alias, original};
use super::operands::Complex;
use crate::heap::{Heap, Value};
use crate::machine::{Builtin, FastPath};

/// How many bits a fixnum has, its sign included.
const WIDTH: u32 = Value::FIXNUM_MAX.count_ones() + 1;

struct Fixnum(i128);

argument!(Fixnum, "a fixnum", |value: Value| Some(Fixnum(value.as_fixnum()?.into())));

pub const SHIFT_RIGHT: &[FastPath] = &[fast_path!(Value, sparing, |_, i, count| Some(
    Value::fixnum(i.as_fixnum()? >> count.as_index_below(64)?)
))];

pub const BUILTINS: &[Builtin] = &[
    predicate!("fixnum?", "Whether the object is an exact integer of 62 bits.", |object| object
        .is_fixnum()),
    alias("fx=?", "="),
    alias("fx<?", "<"),
    alias("fx>?", ">"),
    alias("fx<=?", "<="),
    alias("fx>=?", ">="),
    alias("fxzero?", "zero?"),
    alias("fxpositive?", "positive?"),
    alias("fxnegative?", "negative?"),
    alias("fxodd?", "odd?"),
    alias("fxeven?", "even?"),
    alias("fxmax", "max"),
    alias("fxmin", "min"),
    alias("fx+", "+"),
    alias("fx-", "-"),
    alias("fx*", "*"),
    alias("fxquotient", "quotient"),
    alias("fxremainder", "remainder"),
    alias("fxabs", "abs"),
    alias("fxsquare", "square"),
    alias("fxsqrt", "exact-integer-sqrt"),
    alias("fxnot", "bitwise-not"),
    alias("fxand", "bitwise-and"),
    alias("fxior", "bitwise-ior"),
    alias("fxxor", "bitwise-xor"),
    alias("fxarithmetic-shift", "arithmetic-shift"),
    alias("fxarithmetic-shift-left", "arithmetic-shift"),
    alias("fxbit-count", "bit-count"),
    alias("fxlength", "integer-length"),
    alias("fxif", "bitwise-if"),
    alias("fxbit-set?", "bit-set?"),
    alias("fxcopy-bit", "copy-bit"),
    alias("fxfirst-set-bit", "first-set-bit"),
    alias("fxbit-field", "bit-field"),
    alias("fxbit-field-rotate", "bit-field-rotate"),
    alias("fxbit-field-reverse", "bit-field-reverse"),
    builtin!("fxneg", "The negation of i.", |_, i: Complex| i.negate())
        .inlined(std::slice::from_ref(&original("-").fast_paths.expect("the first negates")[0])),
    builtin!(
        "fxarithmetic-shift-right",
        "i shifted right by count bits.",
        |_, i: Fixnum, count: usize| (i.0 >> count.min(63)) as i64
    )
    .inlined(SHIFT_RIGHT),
    builtin!(
        "fx+/carry",
        "Two values: the fixnum that i + j + k wraps round to, and the carry.",
        |machine, i: Fixnum, j: Fixnum, k: Fixnum| with_carry(&mut machine.heap, i.0 + j.0 + k.0)
    ),
    builtin!(
        "fx-/carry",
        "Two values: the fixnum that i - j - k wraps round to, and the carry.",
        |machine, i: Fixnum, j: Fixnum, k: Fixnum| with_carry(&mut machine.heap, i.0 - j.0 - k.0)
    ),
    builtin!(
        "fx*/carry",
        "Two values: the fixnum that i * j + k wraps round to, and the carry.",
        |machine, i: Fixnum, j: Fixnum, k: Fixnum| with_carry(&mut machine.heap, i.0 * j.0 + k.0)
    ),
];

fn with_carry(heap: &mut Heap, total: i128) -> Value {
    let carry = (total - i128::from(Value::FIXNUM_MIN)) >> WIDTH;
    heap.values(&[total - (carry << WIDTH), carry].map(|part| Value::fixnum(part as i64)))
}
