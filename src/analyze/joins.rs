//! Joining a node with the one that follows it. Each node saved is a jump saved.
//!
//! Nodes are built from last to first. So each node that could be the second of a pair is noted,
//! and the one before it looks it up. A joined node changes nothing until both halves have
//! succeeded, and otherwise falls back on the first half's own node. There are two kinds of pair:
//!
//! - two primitives, when the second is all that reads the value of the first;
//! - the start of an attempt, and its first primitive.

use super::context::Analyzer;
use crate::builtins::joined::{self, First};
use crate::machine::nodes::{Template, Then, ValueSource};
use crate::machine::{Node, Operation};

/// What the node of a primitive does, for the node before it to take over.
#[derive(Clone, Copy)]
pub struct Sequel {
    operation: Operation,
    arguments: [ValueSource; 2],
    then: Then,
}

impl Analyzer<'_, '_> {
    /// The node to run in place of `alone`, which applies the operation and does as `then` says.
    pub fn join(
        &mut self,
        alone: Node,
        operation: Operation,
        arguments: [ValueSource; 2],
        then: Then,
    ) -> Node {
        if !self.specializes || !arguments.iter().all(|source| source.has_address()) {
            return alone;
        }
        let first = Sequel { operation, arguments, then };
        self.sequels.insert(alone, first);
        self.joined_with_sequel(first, alone).unwrap_or(alone)
    }

    fn joined_with_sequel(&self, first: Sequel, fallback: Node) -> Option<Node> {
        let Then::Store(slot, next) = first.then else { return None };
        let second = self.sequels.get(&next.node).filter(|it| !it.then.live().has(slot))?;
        let (other, is_left) = match second.arguments {
            [left, right] if left.reads(slot) == right.reads(slot) => return None,
            [left, right] if left.reads(slot) => (right, true),
            [left, _] => (left, false),
        };
        let arguments = &[first.arguments[0], first.arguments[1], other];
        let template = Template { unit: self.unit, arguments, then: second.then, fallback };
        joined::node(First::Operation(first.operation), second.operation, is_left, template)
    }

    /// The node to run in place of `alone`, which begins an attempt and goes on to `next`.
    pub fn join_attempt(&self, alone: Node, steps: i64, next: Node) -> Node {
        let joined = self.sequels.get(&next).and_then(|&Sequel { operation, arguments, then }| {
            let arguments = &[arguments[1], arguments[1], arguments[0]];
            let template = Template { unit: self.unit, arguments, then, fallback: alone };
            joined::node(First::BeginAttempt(steps), operation, false, template)
        });
        joined.unwrap_or(alone)
    }
}
