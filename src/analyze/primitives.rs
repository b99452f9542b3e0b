//! Primitives: the procedures that a node can apply itself, with no call.
//!
//! A primitive is a built-in that declares a fast path, or a procedure that `define-record-type`
//! made. Its node handles the common cases, and falls back on a real call for all others.

use crate::expand::RecordOperation;
use crate::heap::{Kind, RecordType, record_of_type};
use crate::machine::nodes::{Template, ValueSource};
use crate::machine::{Builtin, Node, Operation, Shape};

enum Builder {
    Builtin(fn(Template) -> Node),
    Record(RecordOperation),
}

pub struct Primitive {
    pub shape: Shape,
    /// See `FastPath` for these two.
    pub folds: bool,
    pub operation: Option<Operation>,
    /// Where a record operation finds its record type, which it reads as well as its arguments.
    pub record_type: Option<ValueSource>,
    builder: Builder,
}

impl Primitive {
    pub fn is_pure(&self) -> bool {
        matches!(self.shape, Shape::Value | Shape::Test)
    }

    pub fn for_builtin(builtin: &Builtin, count: usize) -> Option<Primitive> {
        let path = builtin.fast_path(count)?;
        Some(Primitive {
            shape: path.shape,
            folds: path.folds,
            operation: path.operation,
            record_type: None,
            builder: Builder::Builtin(path.build),
        })
    }

    pub fn for_record(
        operation: RecordOperation,
        record_type: ValueSource,
        count: usize,
    ) -> Option<Primitive> {
        let shape = match operation {
            RecordOperation::Constructor(_)
            | RecordOperation::Accessor(_)
            | RecordOperation::OwnAccessor(_) => Shape::Value,
            RecordOperation::Predicate => Shape::Test,
            RecordOperation::Modifier(_) | RecordOperation::OwnModifier(_) => Shape::Effect,
        };
        let record_type = Some(record_type);
        (operation.arity() == count).then_some(Primitive {
            shape,
            folds: false,
            operation: match operation {
                RecordOperation::Accessor(field) => Some(Operation::RecordField(1 + field)),
                _ => None,
            },
            record_type,
            builder: Builder::Record(operation),
        })
    }

    pub fn build(&self, template: Template) -> Node {
        match &self.builder {
            Builder::Builtin(build) => build(template),
            Builder::Record(operation) => record(operation, self.record_type, template),
        }
    }
}

/// A record's first field is its type, so each operation takes that as an extra first argument.
fn record(
    operation: &RecordOperation,
    record_type: Option<ValueSource>,
    template: Template,
) -> Node {
    let mut arguments = Vec::from_iter(record_type);
    match operation {
        RecordOperation::Constructor(fields) => {
            let source = |field: &Option<u32>| {
                field.map_or(ValueSource::boolean(false), |at| template.arguments[at as usize])
            };
            arguments.extend(fields.iter().map(source));
        }
        _ => arguments.extend(template.arguments),
    }
    let template = Template { arguments: &arguments, ..template };
    match *operation {
        RecordOperation::Constructor(_) => {
            template.variadic(|machine, fields| fields.try_object(&mut machine.heap, Kind::Record))
        }
        RecordOperation::Predicate => {
            template.binary(|_, of, a| Some(record_of_type(a, of).is_some()))
        }
        RecordOperation::Accessor(field) => {
            template.binary(move |_, of, a| Some(record_of_type(a, of)?.get(1 + field as usize)))
        }
        RecordOperation::Modifier(field) => template.ternary(move |machine, of, a, b| {
            machine.heap.try_store(record_of_type(a, of)?.cell(1 + field as usize), b)
        }),
        RecordOperation::OwnAccessor(field) => template.binary(move |_, of, a| {
            let index = 1 + RecordType::known(of).inherited_count() + field as usize;
            Some(record_of_type(a, of)?.get(index))
        }),
        RecordOperation::OwnModifier(field) => template.ternary(move |machine, of, a, b| {
            let index = 1 + RecordType::known(of).inherited_count() + field as usize;
            machine.heap.try_store(record_of_type(a, of)?.cell(index), b)
        }),
    }
}
