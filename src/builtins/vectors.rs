//! Vectors.

use super::checks::{check_fit, check_joined_length, check_length};
use super::declare::{List, check_index, check_range};
use super::lists::PAIR_BYTES;
use super::strings::collect_string;
use crate::diagnostic::Fallible;
use crate::heap::{Kind, Text, Value, Vector};
use crate::machine::{Builtin, Machine, Operation};

const ITEM_BYTES: usize = size_of::<Value>();

pub const BUILTINS: &[Builtin] = &[
    predicate!("vector?", "Whether the object is a vector.", |object| object.as_vector().is_some()),
    builtin!(
        "make-vector",
        "A new vector of this length, with `fill` or #f as every item.",
        |machine, length: Value, fill: Option<Value>| {
            let length = check_length(machine, length, ITEM_BYTES)?;
            machine.heap.filled_vector(length, fill.unwrap_or(Value::FALSE))
        }
    ),
    builtin!("vector", "A new vector of the arguments.", |machine, objects: &[Value]| {
        machine.heap.vector(objects.iter().copied())
    })
    .inlined(&[fast_path!(Value, variadic(1), |machine, items| items
        .try_object(&mut machine.heap, Kind::Vector))]),
    builtin!("vector-length", "The number of items in a vector.", |_, vector: Vector| vector.len())
        .inlined(&[fast_path!(Value, unary, |_, vector| Some(Value::fixnum(
            vector.as_vector()?.len() as i64
        )))]),
    builtin!(
        "vector-ref",
        "The item at an index of a vector.",
        |_, vector: Vector, index: usize| {
            vector.get(check_index(index, vector.len(), "vector")?)
        }
    )
    .inlined(&[fast_path!(Value, binary, |_, vector, index| try_vector_ref(vector, index))
        .joinable(Operation::VectorRef)]),
    builtin!(
        "vector-set!",
        "Replaces the item at an index of a vector.",
        |machine, vector: Vector, index: usize, object: Value| {
            vector.set(&mut machine.heap, check_index(index, vector.len(), "vector")?, object)
        }
    )
    .inlined(&[fast_path!(Effect, ternary, |machine, vector, index, object| {
        machine.heap.try_store(vector.vector_cell(index)?, object)
    })]),
    builtin!(
        "vector->list",
        "A list of the items of a vector, or of part of it.",
        |machine, vector: Vector, start: Option<usize>, end: Option<usize>| {
            let items = part(vector, start, end)?;
            machine.heap.check_room(items.len(), PAIR_BYTES)?;
            machine.heap.list(items)
        }
    ),
    builtin!("list->vector", "A new vector of the items of a list.", |machine, list: List| {
        machine.heap.vector(list.items())
    }),
    builtin!(
        "vector->string",
        "A new string of the characters in a vector, or in part of it.",
        |machine, vector: Vector, start: Option<usize>, end: Option<usize>| {
            let items = part(vector, start, end)?;
            collect_string(machine, items, "a character as each item of the vector")?
        }
    ),
    builtin!(
        "string->vector",
        "A new vector of the characters of a string, or of part of it.",
        |machine, string: Text, start: Option<usize>, end: Option<usize>| {
            let range = check_range(start, end, string.len(), "string")?;
            machine.heap.check_room(range.len(), ITEM_BYTES)?;
            let text = string.part(&mut machine.heap, range.clone());
            let mut characters = text.chars();
            machine
                .heap
                .vector(range.map(|_| Value::character(characters.next().unwrap_or_default())))
        }
    ),
    builtin!(
        "vector-copy",
        "A new vector with the items of a vector, or of part of it. `fill` pads it up to `end`.",
        |machine, vector: Vector, start: Option<usize>, end: Option<usize>, fill: Option<Value>| {
            if let (Some(end), Some(fill)) = (end.filter(|&end| end > vector.len()), fill) {
                let items = check_range(start, None, vector.len(), "vector")?;
                machine.heap.check_room(end - items.start, ITEM_BYTES)?;
                let item = |at| if at < vector.len() { vector.get(at) } else { fill };
                return Ok(machine.heap.vector((items.start..end).map(item)).value());
            }
            let items = part(vector, start, end)?;
            machine.heap.check_room(items.len(), ITEM_BYTES)?;
            machine.heap.vector(items)
        }
    ),
    builtin!(
        "vector-copy!",
        "Copies the items of `from`, or of part of it, into `to` at an index.",
        |machine, to: Vector, at: usize, from: Vector, start: Option<usize>, end: Option<usize>| {
            let range = check_range(start, end, from.len(), "vector")?;
            check_fit(at, range.len(), to.len(), "vector")?;
            to.copy_from(&mut machine.heap, at, from, range)
        }
    ),
    builtin!(
        "vector-append",
        "A new vector with the items of all the vectors.",
        |machine, vectors: &[Value]| append(machine, vectors)?
    ),
    builtin!(
        "vector-fill!",
        "Stores an object throughout a vector, or part of it.",
        |machine, vector: Vector, fill: Value, start: Option<usize>, end: Option<usize>| {
            vector.fill(&mut machine.heap, check_range(start, end, vector.len(), "vector")?, fill)
        }
    ),
];

#[inline]
pub fn append(machine: &mut Machine, vectors: &[Value]) -> Fallible<Vector> {
    check_joined_length(machine, vectors, Vector::len, ITEM_BYTES)?;
    Ok(machine.heap.joined_vector(vectors.iter().filter_map(|vector| vector.as_vector())))
}

#[inline]
fn part(
    vector: Vector,
    start: Option<usize>,
    end: Option<usize>,
) -> Fallible<impl ExactSizeIterator<Item = Value>> {
    Ok(vector.part(check_range(start, end, vector.len(), "vector")?))
}

#[inline(always)]
pub fn try_vector_ref(vector: Value, index: Value) -> Option<Value> {
    Some(vector.vector_cell(index)?.get())
}
