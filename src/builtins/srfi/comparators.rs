//! The part of the default comparator (SRFI 128) that calls no procedure.
//!
//! An *order* is -1, 0 or 1, as the first object comes before, ties with or comes after the second.
//! Objects of different types are ordered by `rank`.

use std::cmp::Ordering;

use crate::heap::{Kind, Value};
use crate::machine::{Builtin, Machine};
use crate::number::Number;

pub const BUILTINS: &[Builtin] = &[
    builtin!(
        "%compare-simply",
        "The default order, or #f for two pairs, two vectors or two objects of no standard type.",
        |machine, a: Value, b: Value| compare_simply(machine, a, b).map(|order| order as i64)
    )
    .inlined(&[fast_path!(Value, sparing, |_, a, b| {
        a.are_fixnums(b).then(|| Value::fixnum(a.fixnum_compare(b) as i64))
    })]),
    builtin!(
        "%serial-number",
        "An integer that the object always has, and that only those `eq?` to it have.",
        |machine, object: Value| {
            if object.is_pointer() {
                machine.heap.identity(object) as i64
            } else {
                !object.bits() as i64
            }
        }
    ),
];

fn compare_simply(machine: &Machine, a: Value, b: Value) -> Option<Ordering> {
    if a == b {
        Some(Ordering::Equal)
    } else if let (Some(a), Some(b)) = (a.as_text(), b.as_text()) {
        Some(a.compare(b))
    } else if let (Some(a), Some(b)) = (a.as_symbol(), b.as_symbol()) {
        let symbols = &machine.heap.symbols;
        // Symbols from `gensym` may be spelled alike, and are then told apart like other objects.
        Some(symbols.name(a).cmp(symbols.name(b))).filter(|order| order.is_ne())
    } else if let (Some(a), Some(b)) = (a.as_number(), b.as_number()) {
        Some(compare_numbers(&a, &b))
    } else if let (Some(a), Some(b)) = (a.as_character(), b.as_character()) {
        Some(a.cmp(&b))
    } else if let (Some(a), Some(b)) = (a.as_boolean(), b.as_boolean()) {
        Some(a.cmp(&b))
    } else if let (Some(a), Some(b)) = (a.as_bytevector(), b.as_bytevector()) {
        Some((a.len(), a.bytes()).cmp(&(b.len(), b.bytes())))
    } else {
        Some(rank(a).cmp(&rank(b))).filter(|order| order.is_ne())
    }
}

/// By real parts, and then by imaginary parts. NaN comes after every other real number.
pub fn compare_numbers(a: &Number, b: &Number) -> Ordering {
    let reals = |a: &Number, b: &Number| {
        a.compare(b).ok().flatten().unwrap_or_else(|| a.is_nan().cmp(&b.is_nan()))
    };
    if a.is_real() && b.is_real() {
        return reals(a, b);
    }
    let ((a_real, a_imaginary), (b_real, b_imaginary)) = (a.parts(), b.parts());
    reals(&a_real, &b_real).then_with(|| reals(&a_imaginary, &b_imaginary))
}

/// The place of a value's type in the order. All types with no standard order share the last.
fn rank(value: Value) -> usize {
    let types = [
        value.is_nil(),
        value.is_pair(),
        value.as_boolean().is_some(),
        value.as_character().is_some(),
        value.is(Kind::String),
        value.as_symbol().is_some(),
        value.is_number(),
        value.is(Kind::Vector),
        value.as_bytevector().is_some(),
    ];
    types.iter().position(|&is_of_type| is_of_type).unwrap_or(types.len())
}
