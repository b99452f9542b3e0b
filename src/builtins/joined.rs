//! The fast paths of two operations at once, such as `(+ (* a b) c)`.
//!
//! The value of the first stays in a register, and a float is not made a `Value` in between. Each
//! of these gives what the two fast paths would give one after the other, or else gives up.

use super::numbers::inline::{arithmetic, compare, to_float, to_operand, to_operands};
use super::vectors::try_vector_ref;
use crate::heap::{Value, record_of_type};
use crate::machine::nodes::Template;
use crate::machine::{Node, Operation};

#[derive(Clone, Copy)]
pub enum First {
    Operation(Operation),
    /// Counts these steps, and gives its first argument.
    BeginAttempt(i64),
}

/// A node that applies `first` to two arguments, and `second` to that value and a third argument.
/// With `is_left`, the value is the left operand of `second`.
pub fn node(first: First, second: Operation, is_left: bool, template: Template) -> Option<Node> {
    macro_rules! with_three {
        (|$machine:pat_param, $a:ident, $b:pat_param, $c:ident| $result:expr) => {
            Some(template.addressed(
                #[inline(always)]
                move |$machine, $a, $b, $c| $result,
            ))
        };
    }
    // For a second operation that makes no sense of a sum or a product.
    macro_rules! after_object {
        ($second:expr) => {{
            let second = $second;
            match first {
                First::Operation(Operation::VectorRef) => {
                    with_three!(|_, a, b, c| second.with_value(try_vector_ref(a, b)?, c))
                }
                First::Operation(Operation::RecordField(index)) => with_three!(|_, of, b, c| {
                    second.with_value(Field(index).with_value(b, of)?, c)
                }),
                First::BeginAttempt(steps) => with_three!(|machine, a, _, c| {
                    let result = second.with_value(a, c)?;
                    machine.try_attempt(steps)?;
                    Some(result)
                }),
                First::Operation(_) => None,
            }
        }};
    }
    macro_rules! after_any {
        ($second:expr) => {
            match first {
                First::Operation(Operation::Add) => {
                    with_three!(|_, a, b, c| chain::<Add, _>(a, b, $second, c))
                }
                First::Operation(Operation::Subtract) => {
                    with_three!(|_, a, b, c| chain::<Subtract, _>(a, b, $second, c))
                }
                First::Operation(Operation::Multiply) => {
                    with_three!(|_, a, b, c| chain::<Multiply, _>(a, b, $second, c))
                }
                _ => after_object!($second),
            }
        };
    }
    match (second, is_left) {
        (Operation::Add, _) => after_any!(Calculate(Add)),
        (Operation::Multiply, _) => after_any!(Calculate(Multiply)),
        (Operation::Subtract, true) => after_any!(Calculate(Subtract)),
        (Operation::Subtract, false) => after_any!(Calculate(SubtractFrom)),
        (Operation::Equal, _) => after_any!(Compare(Equal)),
        (Operation::Less, true) | (Operation::Greater, false) => after_any!(Compare(Less)),
        (Operation::Greater, true) | (Operation::Less, false) => after_any!(Compare(Greater)),
        (Operation::LessOrEqual, true) | (Operation::GreaterOrEqual, false) => {
            after_any!(Compare(LessOrEqual))
        }
        (Operation::GreaterOrEqual, true) | (Operation::LessOrEqual, false) => {
            after_any!(Compare(GreaterOrEqual))
        }
        (Operation::VectorRef, true) => after_object!(ItemOf),
        (Operation::VectorRef, false) => after_any!(ItemAt),
        (Operation::IsEq | Operation::IsNull, _) => after_object!(IsEq),
        (Operation::Car, _) => after_object!(Car),
        (Operation::Cdr, _) => after_object!(Cdr),
        (Operation::RecordField(index), false) => after_object!(Field(index)),
        (Operation::RecordField(_), true) => None,
    }
}

#[inline(always)]
fn chain<A: Arithmetic, S: Second>(a: Value, b: Value, second: S, c: Value) -> Option<S::Result> {
    if a.are_fixnums(b) {
        return second.with_fixnum(A::on_fixnums(a, b)?, c);
    }
    std::hint::cold_path();
    let (x, y) = to_operands(a, b)?;
    second.with_float(A::on_floats(x, y), c)
}

/// The second operation. It is given the result of the first, and then its other operand.
trait Second: Copy {
    type Result;

    fn with_value(self, value: Value, other: Value) -> Option<Self::Result>;

    /// It may give up on a float as the other operand, to keep the node small.
    #[inline(always)]
    fn with_fixnum(self, fixnum: Value, other: Value) -> Option<Self::Result> {
        self.with_value(fixnum, other)
    }

    #[inline(always)]
    fn with_float(self, _: f64, _other: Value) -> Option<Self::Result> {
        None
    }
}

trait Arithmetic: Copy {
    fn on_fixnums(a: Value, b: Value) -> Option<Value>;

    fn on_floats(x: f64, y: f64) -> f64;
}

macro_rules! arithmetic {
    ($name:ident, |$a:ident, $b:ident| $on_fixnums:expr, $on_floats:expr) => {
        #[derive(Clone, Copy)]
        struct $name;

        impl Arithmetic for $name {
            #[inline(always)]
            fn on_fixnums($a: Value, $b: Value) -> Option<Value> {
                $on_fixnums
            }

            #[inline(always)]
            fn on_floats($a: f64, $b: f64) -> f64 {
                $on_floats
            }
        }
    };
}

arithmetic!(Add, |a, b| a.fixnum_add(b), a + b);
arithmetic!(Subtract, |a, b| a.fixnum_subtract(b), a - b);
arithmetic!(SubtractFrom, |a, b| b.fixnum_subtract(a), b - a);
arithmetic!(Multiply, |a, b| a.fixnum_multiply(b), a * b);

#[derive(Clone, Copy)]
struct Calculate<A>(A);

impl<A: Arithmetic> Second for Calculate<A> {
    type Result = Value;

    #[inline(always)]
    fn with_value(self, value: Value, other: Value) -> Option<Value> {
        arithmetic(value, other, A::on_fixnums, A::on_floats)
    }

    #[inline(always)]
    fn with_fixnum(self, fixnum: Value, other: Value) -> Option<Value> {
        if other.is_fixnum() { A::on_fixnums(fixnum, other) } else { None }
    }

    #[inline(always)]
    fn with_float(self, float: f64, other: Value) -> Option<Value> {
        Value::try_computed_flonum(A::on_floats(float, to_operand(other)?))
    }
}

trait Relation: Copy {
    fn holds<T: PartialOrd>(x: T, y: T) -> bool;
}

macro_rules! relations {
    ($($name:ident $operator:tt),+) => {$(
        #[derive(Clone, Copy)]
        struct $name;

        impl Relation for $name {
            #[inline(always)]
            fn holds<T: PartialOrd>(x: T, y: T) -> bool {
                x $operator y
            }
        }
    )+};
}

relations!(Equal ==, Less <, Greater >, LessOrEqual <=, GreaterOrEqual >=);

#[derive(Clone, Copy)]
struct Compare<R>(R);

impl<R: Relation> Second for Compare<R> {
    type Result = bool;

    #[inline(always)]
    fn with_value(self, value: Value, other: Value) -> Option<bool> {
        compare(value, other, |order| R::holds(order as i8, 0), R::holds)
    }

    #[inline(always)]
    fn with_fixnum(self, fixnum: Value, other: Value) -> Option<bool> {
        other.is_fixnum().then_some(R::holds(fixnum.bits() as i64, other.bits() as i64))
    }

    #[inline(always)]
    fn with_float(self, float: f64, other: Value) -> Option<bool> {
        Some(R::holds(float, to_float(other)?))
    }
}

macro_rules! on_values {
    ($name:ident, |$value:ident, $other:pat_param| -> $result:ty $body:block) => {
        #[derive(Clone, Copy)]
        struct $name;

        impl Second for $name {
            type Result = $result;

            #[inline(always)]
            fn with_value(self, $value: Value, $other: Value) -> Option<$result> $body
        }
    };
}

on_values!(ItemOf, |vector, index| -> Value { try_vector_ref(vector, index) });
on_values!(ItemAt, |index, vector| -> Value { try_vector_ref(vector, index) });
on_values!(IsEq, |one, other| -> bool { Some(one == other) });
on_values!(Car, |pair, _| -> Value { Some(pair.as_pair()?.car()) });
on_values!(Cdr, |pair, _| -> Value { Some(pair.as_pair()?.cdr()) });

/// The word of a record that has this index. The other operand is the record type.
#[derive(Clone, Copy)]
struct Field(u32);

impl Second for Field {
    type Result = Value;

    #[inline(always)]
    fn with_value(self, record: Value, record_type: Value) -> Option<Value> {
        Some(record_of_type(record, record_type)?.get(self.0 as usize))
    }
}
