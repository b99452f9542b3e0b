//! Numeric vectors (SRFI 4 and 160): the basic procedures of each type, and the operations on
//! ranges that `libraries/srfi/160/@vector.scm` builds the others from.
//!
//! All types share one fast path for each operation, whose node holds the type of element.

use crate::builtins::checks::{acting_for, check_fit, check_length};
use crate::builtins::declare::{Argument, List, check_index, check_range};
use crate::diagnostic::{ErrorKind, Fallible, Fault};
use crate::heap::{ListBuilder, NumericVector, Value};
use crate::machine::nodes::Template;
use crate::machine::{Builtin, FastPath, Machine, Node, Shape};
use crate::number::{Element, Number};
use crate::reader::Symbol;

/// The most memory that one item of a list or vector of numbers can take.
const BOXED_ITEM_BYTES: usize = 3 * size_of::<Value>() + size_of::<Number>();

/// A `builtin!` whose name is joined from parts.
macro_rules! named {
    (($($part:literal),+), $($declaration:tt)+) => {
        Builtin { name: concat!($($part),+), ..builtin!("", $($declaration)+) }
    };
}

macro_rules! basics {
    ($($tag:literal $element:ident),+) => { &[$(
        named!(($tag, "?"), "Whether the object is a number of this type.", |_, object: Value| {
            is_valid(Element::$element, object)
        }),
        named!(($tag, "vector?"), "Whether the object is a vector of this type.",
            |_, object: Value| object.as_vector_of(Element::$element).is_some()),
        named!(("make-", $tag, "vector"), "A new vector with `fill` or zero as every item.",
            |machine, length: Value, fill: Option<Value>| {
                make(machine, Element::$element, length, fill)?
            }),
        named!(($tag, "vector"), "A new vector of the arguments.", |machine, numbers: &[Value]| {
            collect(machine, Element::$element, numbers.len(), &mut numbers.iter().copied())?
        }),
        named!(("list->", $tag, "vector"), "A new vector of the items of a list.",
            |machine, list: List| {
                collect(machine, Element::$element, list.length, &mut list.items())?
            }),
        named!(($tag, "vector->list"), "A list of the items of a vector, or of part of it.",
            |machine, vector: Value, start: Option<usize>, end: Option<usize>| {
                to_list(machine, Element::$element, vector, start, end)?
            }),
        named!(($tag, "vector-length"), "The number of items in a vector.",
            |machine, vector: Value| check(machine, Element::$element, vector)?.len())
        .inlined(&[FastPath::new(1..=1, Shape::Value, |template| {
            length_node(template, Element::$element)
        })]),
        named!(($tag, "vector-ref"), "The item at an index of a vector.",
            |machine, vector: Value, index: usize| get(machine, Element::$element, vector, index)?)
        .inlined(&[FastPath::new(2..=2, Shape::Value, |template| {
            get_node(template, Element::$element)
        })]),
        named!(($tag, "vector-set!"), "Replaces the item at an index of a vector.",
            |machine, vector: Value, index: usize, number: Value| {
                set(machine, Element::$element, vector, index, number)?
            })
        .inlined(&[FastPath::new(3..=3, Shape::Effect, |template| {
            set_node(template, Element::$element)
        })]),
    )+] };
}

pub const BASICS: &[Builtin] = basics!(
    "u8" U8, "s8" S8, "u16" U16, "s16" S16, "u32" U32, "s32" S32, "u64" U64, "s64" S64,
    "f32" F32, "f64" F64, "c64" C64, "c128" C128
);

argument!(NumericVector, "a numeric vector", Value::as_numeric_vector);

/// Those that take `who` fail on its behalf. A `model` is any vector of the type that is wanted.
pub const BUILTINS: &[Builtin] = &[
    builtin!(
        "%numeric-range",
        "The start and end that a list of optional arguments selects in a numeric vector.",
        |machine, who: Symbol, model: NumericVector, vector: Value, bounds: List| {
            let range = acting_for(machine, who, |machine| {
                let length = check(machine, model.element(), vector)?.len();
                if bounds.length > 2 {
                    return Err(Fault::new(
                        ErrorKind::ArgumentCountMismatch,
                        "got too many arguments",
                    ));
                }
                let mut bounds = bounds.items().map(|bound| usize::check(machine, bound));
                check_range(
                    bounds.next().transpose()?,
                    bounds.next().transpose()?,
                    length,
                    "vector",
                )
            })?;
            machine.heap.values(&[range.start, range.end].map(|bound| Value::fixnum(bound as i64)))
        }
    ),
    builtin!(
        "%numeric-length",
        "The length of a numeric vector.",
        |machine, who: Symbol, model: NumericVector, vector: Value| {
            acting_for(machine, who, |machine| check(machine, model.element(), vector))?.len()
        }
    ),
    builtin!(
        "%numeric-make",
        "A new numeric vector of zeros.",
        |machine, who: Symbol, model: NumericVector, length: Value| {
            acting_for(machine, who, |machine| make(machine, model.element(), length, None))?
        }
    ),
    builtin!(
        "%numeric-ref",
        "The item at an index of a numeric vector.",
        |machine, who: Symbol, vector: NumericVector, index: Value| {
            acting_for(machine, who, |machine| {
                get(machine, vector.element(), vector.value(), usize::check(machine, index)?)
            })?
        }
    ),
    builtin!(
        "%numeric-set!",
        "Replaces the item at an index of a numeric vector.",
        |machine, who: Symbol, vector: NumericVector, index: Value, number: Value| {
            let element = vector.element();
            if vector.try_set(element, index, number).is_none() {
                acting_for(machine, who, |machine| {
                    set(machine, element, vector.value(), usize::check(machine, index)?, number)
                })?
            }
        }
    ),
    builtin!(
        "%numeric-fill!",
        "Stores a number throughout a range that has been checked.",
        |machine, who: Symbol, vector: NumericVector, number: Value, start: usize, end: usize| {
            let encoded = acting_for(machine, who, |it| encode(it, vector.element(), number))?;
            vector.fill(start..end, &encoded)
        }
    ),
    builtin!(
        "%numeric-copy!",
        "Copies a range that has been checked to an index of a vector of the same type.",
        |machine,
         who: Symbol,
         to: NumericVector,
         at: Value,
         from: NumericVector,
         start: usize,
         end: usize| {
            acting_for(machine, who, |machine| {
                let at = usize::check(machine, at)?;
                check_fit(at, end - start, to.len(), "vector")?;
                to.copy_from(at, from, start..end);
                Ok(())
            })?
        }
    ),
    builtin!(
        "%numeric-reverse!",
        "Reverses a range that has been checked.",
        |_, vector: NumericVector, start: usize, end: usize| vector.reverse(start..end)
    ),
];

#[inline(never)]
fn length_node(template: Template, element: Element) -> Node {
    template.unary(
        #[inline(always)]
        move |_, vector| Some(Value::fixnum(vector.as_vector_of(element)?.len_as(element) as i64)),
    )
}

#[inline(never)]
fn get_node(template: Template, element: Element) -> Node {
    template.binary(
        #[inline(always)]
        move |_, vector, index| vector.as_vector_of(element)?.try_get(element, index),
    )
}

#[inline(never)]
fn set_node(template: Template, element: Element) -> Node {
    template.ternary(
        #[inline(always)]
        move |_, vector, index, number| {
            vector.as_vector_of(element)?.try_set(element, index, number)
        },
    )
}

fn is_valid(element: Element, object: Value) -> bool {
    object.as_number().is_some_and(|number| element.is_valid(&number))
}

fn check(machine: &Machine, element: Element, value: Value) -> Fallible<NumericVector> {
    value.as_vector_of(element).ok_or_else(|| {
        let article = if element.tag().starts_with(['s', 'f']) { "an" } else { "a" };
        machine.wrong_type(&format!("{article} {}vector", element.tag()), value)
    })
}

pub fn encode(
    machine: &Machine,
    element: Element,
    value: Value,
) -> Fallible<[u8; Element::MAX_SIZE]> {
    let encoded = value.as_number().and_then(|number| element.encode(&number));
    encoded.ok_or_else(|| machine.wrong_type(&element.expected(), value))
}

fn make(
    machine: &mut Machine,
    element: Element,
    length: Value,
    fill: Option<Value>,
) -> Fallible<Value> {
    let length = check_length(machine, length, element.size())?;
    let fill = fill.map(|fill| encode(machine, element, fill)).transpose()?;
    let vector = machine.heap.numeric_vector(element, length);
    if let Some(fill) = fill.filter(|fill| *fill != [0; _]) {
        vector.fill(0..length, &fill);
    }
    Ok(vector.value())
}

pub fn collect(
    machine: &mut Machine,
    element: Element,
    length: usize,
    numbers: &mut dyn Iterator<Item = Value>,
) -> Fallible<Value> {
    machine.heap.check_room(length, element.size())?;
    let vector = machine.heap.numeric_vector(element, length);
    for (index, number) in numbers.enumerate() {
        // Rounding a huge ratio is slow.
        machine.poll()?;
        vector.fill(index..index + 1, &encode(machine, element, number)?);
    }
    Ok(vector.value())
}

pub fn to_list(
    machine: &mut Machine,
    element: Element,
    vector: Value,
    start: Option<usize>,
    end: Option<usize>,
) -> Fallible<Value> {
    let vector = check(machine, element, vector)?;
    let range = check_range(start, end, vector.len(), "vector")?;
    let item_bytes = if element.size() < 8 { 2 * size_of::<Value>() } else { BOXED_ITEM_BYTES };
    machine.heap.check_room(range.len(), item_bytes)?;
    let mut list = ListBuilder::default();
    for index in range {
        let number = machine.heap.number(vector.get(index));
        list.push(&mut machine.heap, number);
    }
    Ok(list.finish())
}

fn get(machine: &Machine, element: Element, vector: Value, index: usize) -> Fallible<Number> {
    let vector = check(machine, element, vector)?;
    Ok(vector.get(check_index(index, vector.len(), "vector")?))
}

fn set(
    machine: &Machine,
    element: Element,
    vector: Value,
    index: usize,
    number: Value,
) -> Fallible<()> {
    let vector = check(machine, element, vector)?;
    check_index(index, vector.len(), "vector")?;
    vector.fill(index..index + 1, &encode(machine, element, number)?);
    Ok(())
}
