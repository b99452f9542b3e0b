//! The fixnum procedures of R6RS. Unlike those of SRFI 143, they take only fixnums, and fail if a
//! result would not be one. Sums, differences and products take any number of operands.

use super::{bitwise, division};
use crate::builtins::declare::Parameter;
use crate::builtins::declare::find;
use crate::builtins::numbers::aliases::original;
use crate::diagnostic::{Cause, ErrorKind, Fallible, Fault};
use crate::heap::{Kind, Value};
use crate::machine::{Builtin, Idiom, Machine};

pub struct Fixnum(pub i64);

argument!(Fixnum, "a fixnum", |value: Value| value.as_fixnum().map(Fixnum));

/// A fixnum procedure made from a general one. With `same_fast_path` it keeps the fast path of
/// that one, which must handle nothing but fixnums.
macro_rules! fixnum_version {
    ($name:literal, $general:expr) => {
        restricted!($name, on_fixnums, $general)
    };
    ($name:literal, $general:expr, same_fast_path) => {
        Builtin { fast_paths: $general.fast_paths, ..fixnum_version!($name, $general) }
    };
}

macro_rules! comparison {
    ($name:literal, $general:literal, $holds:ident, $idiom:ident) => {
        fixnum_version!($name, original($general))
            .inlined(&[fast_path!(Test, sparing, |_, a, b| a
                .are_fixnums(b)
                .then(|| a.fixnum_compare(b).$holds()))])
            .known_as(Idiom::$idiom)
    };
}

/// `+`, `-` or `*`, from the method of `Value` that does it.
macro_rules! operation {
    ($name:literal, $general:literal, $method:ident) => {
        fixnum_version!($name, original($general)).inlined(&[fast_path!(
            Value,
            sparing_fold,
            |_, a, b| { if a.are_fixnums(b) { a.$method(b) } else { None } }
        )])
    };
}

const fn of_r6rs(name: &str) -> &'static Builtin {
    find(&[bitwise::BUILTINS, division::BUILTINS], name)
}

pub const BUILTINS: &[Builtin] = &[
    builtin!("fixnum-width", "How many bits a fixnum has, its sign included.", |_| {
        i64::from(Value::FIXNUM_MAX.count_ones() + 1)
    }),
    builtin!("greatest-fixnum", "The greatest fixnum.", |_| Value::FIXNUM_MAX),
    builtin!("least-fixnum", "The least fixnum.", |_| Value::FIXNUM_MIN),
    comparison!("fx=?", "=", is_eq, Equal),
    comparison!("fx<?", "<", is_lt, Less),
    comparison!("fx>?", ">", is_gt, Greater),
    comparison!("fx<=?", "<=", is_le, LessOrEqual),
    comparison!("fx>=?", ">=", is_ge, GreaterOrEqual),
    operation!("fx+", "+", fixnum_add).known_as(Idiom::AddFixnums),
    operation!("fx-", "-", fixnum_subtract).known_as(Idiom::Subtract),
    operation!("fx*", "*", fixnum_multiply),
    fixnum_version!("fxzero?", original("zero?"))
        .inlined(&[fast_path!(Test, unary, |_, i| Some(i.as_fixnum()? == 0))])
        .known_as(Idiom::IsZero),
    fixnum_version!("fxpositive?", original("positive?")).inlined(&[fast_path!(
        Test,
        unary,
        |_, i| Some(i.as_fixnum()? > 0)
    )]),
    fixnum_version!("fxnegative?", original("negative?")).inlined(&[fast_path!(
        Test,
        unary,
        |_, i| Some(i.as_fixnum()? < 0)
    )]),
    fixnum_version!("fxodd?", original("odd?"), same_fast_path),
    fixnum_version!("fxeven?", original("even?"), same_fast_path),
    fixnum_version!("fxmax", original("max"), same_fast_path),
    fixnum_version!("fxmin", original("min"), same_fast_path),
    fixnum_version!("fxdiv", of_r6rs("div"), same_fast_path),
    fixnum_version!("fxmod", of_r6rs("mod"), same_fast_path),
    fixnum_version!("fxdiv-and-mod", of_r6rs("div-and-mod")),
    fixnum_version!("fxdiv0", of_r6rs("div0")),
    fixnum_version!("fxmod0", of_r6rs("mod0")),
    fixnum_version!("fxdiv0-and-mod0", of_r6rs("div0-and-mod0")),
    builtin!("fxnot", "The fixnum with every bit flipped.", |_, i: Fixnum| !i.0),
    fixnum_version!("fxand", original("bitwise-and"), same_fast_path),
    fixnum_version!("fxior", original("bitwise-ior"), same_fast_path),
    fixnum_version!("fxxor", original("bitwise-xor"), same_fast_path),
    fixnum_version!("fxif", original("bitwise-if")),
    fixnum_version!("fxbit-count", of_r6rs("bitwise-bit-count")),
    fixnum_version!("fxlength", of_r6rs("bitwise-length")),
    fixnum_version!("fxfirst-bit-set", of_r6rs("bitwise-first-bit-set")),
    fixnum_version!("fxbit-set?", of_r6rs("bitwise-bit-set?")),
    fixnum_version!("fxcopy-bit", of_r6rs("bitwise-copy-bit")),
    fixnum_version!("fxbit-field", of_r6rs("bitwise-bit-field")),
    fixnum_version!("fxcopy-bit-field", of_r6rs("bitwise-copy-bit-field")),
    fixnum_version!("fxrotate-bit-field", of_r6rs("bitwise-rotate-bit-field")),
    fixnum_version!("fxreverse-bit-field", of_r6rs("bitwise-reverse-bit-field")),
    fixnum_version!("fxarithmetic-shift", original("arithmetic-shift"), same_fast_path),
    fixnum_version!("fxarithmetic-shift-left", original("arithmetic-shift"), same_fast_path),
    fixnum_version!(
        "fxarithmetic-shift-right",
        of_r6rs("bitwise-arithmetic-shift-right"),
        same_fast_path
    ),
];

/// Calls a general built-in if all the arguments are fixnums, and checks that its results are too.
pub fn on_fixnums(
    machine: &mut Machine,
    general: &Builtin,
    arguments: &[Value],
) -> Fallible<Value> {
    for position in 0..arguments.len() {
        Fixnum::take(machine, arguments, position)?;
    }
    let result = (general.function)(machine, arguments)?;
    let first = result.as_object(Kind::Values).map_or(result, |values| values.get(0));
    if first.as_heap_number().is_some() { Err(overflow(machine, first)) } else { Ok(result) }
}

#[cold]
pub fn overflow(machine: &Machine, result: Value) -> Fault {
    let message = format!("the result {} is not a fixnum", machine.summarize(result));
    Fault::new(ErrorKind::OutOfRange, message)
        .because(Cause::Restriction)
        .with_help("a fixnum has 62 bits; the procedures without `fx` take integers of any size")
}
