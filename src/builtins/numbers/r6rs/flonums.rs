//! The flonum procedures of R6RS. Unlike those of SRFI 144, they take only floats.

use super::division::{divide_floats, divide_floats_centered};
use super::fixnums::Fixnum;
use crate::builtins::declare::Parameter;
use crate::builtins::declare::find;
use crate::builtins::numbers::aliases::original;
use crate::builtins::numbers::flonums as srfi_144;
use crate::builtins::numbers::operands::OneOrMore;
use crate::diagnostic::Fallible;
use crate::heap::{Heap, Value};
use crate::machine::{Builtin, Machine};
use crate::number::Number;

pub struct Flonum(pub f64);

argument!(Flonum, "a flonum (an inexact real number)", |value: Value| {
    let on_heap = || match value.as_heap_number()? {
        Number::Float(float) => Some(*float),
        _ => None,
    };
    value.as_flonum().or_else(on_heap).map(Flonum)
});

/// A flonum procedure made from that of SRFI 144 with the same name.
macro_rules! flonum_version {
    ($name:literal) => {
        restricted!($name, on_flonums, of_srfi($name))
    };
}

macro_rules! comparison {
    ($name:literal, $holds:tt) => {
        flonum_version!($name).inlined(&[fast_path!(Test, sparing, |_, a, b| {
            Some(a.as_flonum()? $holds b.as_flonum()?)
        })])
    };
}

macro_rules! operation {
    ($name:literal, $operator:tt) => {
        flonum_version!($name).inlined(&[fast_path!(Value, sparing_fold, |_, a, b| {
            Value::try_computed_flonum(a.as_flonum()? $operator b.as_flonum()?)
        })])
    };
}

const fn of_srfi(name: &str) -> &'static Builtin {
    find(&[srfi_144::BUILTINS, srfi_144::FUNCTIONS], name)
}

pub const BUILTINS: &[Builtin] = &[
    builtin!("real->flonum", "The float nearest to a real number.", |_, x: f64| x),
    builtin!("fixnum->flonum", "The float nearest to a fixnum.", |_, i: Fixnum| i.0 as f64)
        .inlined(&[fast_path!(Value, unary, |_, i| Value::try_flonum(i.as_fixnum()? as f64))]),
    comparison!("fl=?", ==),
    comparison!("fl<?", <),
    comparison!("fl>?", >),
    comparison!("fl<=?", <=),
    comparison!("fl>=?", >=),
    operation!("fl+", +),
    operation!("fl-", -),
    operation!("fl*", *),
    operation!("fl/", /),
    builtin!("flabs", "The absolute value.", |_, x: Flonum| x.0.abs()).inlined(&[fast_path!(
        Value,
        unary,
        |_, x| Value::try_flonum(x.as_flonum()?.abs())
    )]),
    Builtin { fast_paths: original("sqrt").fast_paths, ..flonum_version!("flsqrt") },
    builtin!("flzero?", "Whether x is zero.", |_, x: Flonum| x.0 == 0.0),
    builtin!("flpositive?", "Whether x is greater than zero.", |_, x: Flonum| x.0 > 0.0),
    builtin!("flnegative?", "Whether x is less than zero.", |_, x: Flonum| x.0 < 0.0),
    builtin!(
        "fllog",
        "The logarithm of x, which is the natural one unless a base is given.",
        |_, x: Flonum, base: Option<Flonum>| base.map_or_else(|| x.0.ln(), |base| x.0.log(base.0))
    ),
    builtin!("flmax", "The greatest, or NaN if any is.", |machine, floats: OneOrMore| {
        extreme(machine, floats, f64::max)?
    }),
    builtin!("flmin", "The least, or NaN if any is.", |machine, floats: OneOrMore| {
        extreme(machine, floats, f64::min)?
    }),
    builtin!("fldiv", "`div` of floats.", |_, n: Flonum, d: Flonum| divide_floats(n.0, d.0).0),
    builtin!("flmod", "`mod` of floats.", |_, n: Flonum, d: Flonum| divide_floats(n.0, d.0).1),
    builtin!("fldiv-and-mod", "`div-and-mod` of floats.", |machine, n: Flonum, d: Flonum| {
        both(&mut machine.heap, divide_floats(n.0, d.0))
    }),
    builtin!("fldiv0", "`div0` of floats.", |_, n: Flonum, d: Flonum| {
        divide_floats_centered(n.0, d.0).0
    }),
    builtin!("flmod0", "`mod0` of floats.", |_, n: Flonum, d: Flonum| {
        divide_floats_centered(n.0, d.0).1
    }),
    builtin!("fldiv0-and-mod0", "`div0-and-mod0` of floats.", |machine, n: Flonum, d: Flonum| {
        both(&mut machine.heap, divide_floats_centered(n.0, d.0))
    }),
    flonum_version!("flinteger?"),
    flonum_version!("flodd?"),
    flonum_version!("fleven?"),
    flonum_version!("flfinite?"),
    flonum_version!("flinfinite?"),
    flonum_version!("flnan?"),
    flonum_version!("flnumerator"),
    flonum_version!("fldenominator"),
    flonum_version!("flfloor"),
    flonum_version!("flceiling"),
    flonum_version!("fltruncate"),
    flonum_version!("flround"),
    flonum_version!("flexp"),
    flonum_version!("flexpt"),
    flonum_version!("flsin"),
    flonum_version!("flcos"),
    flonum_version!("fltan"),
    flonum_version!("flasin"),
    flonum_version!("flacos"),
    flonum_version!("flatan"),
];

/// Calls a general built-in if all the arguments are floats.
fn on_flonums(machine: &mut Machine, general: &Builtin, arguments: &[Value]) -> Fallible<Value> {
    for position in 0..arguments.len() {
        Flonum::take(machine, arguments, position)?;
    }
    (general.function)(machine, arguments)
}

fn extreme(machine: &Machine, floats: OneOrMore, pick: fn(f64, f64) -> f64) -> Fallible<f64> {
    let float = |position| Flonum::take(machine, floats.0, position).map(|it| it.0);
    (1..floats.0.len()).try_fold(float(0)?, |best, position| {
        let next = float(position)?;
        Ok(if best.is_nan() || next.is_nan() { f64::NAN } else { pick(best, next) })
    })
}

fn both(heap: &mut Heap, (first, second): (f64, f64)) -> Value {
    let results = [heap.float(first), heap.float(second)];
    heap.values(&results)
}
