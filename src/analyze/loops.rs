//! Local procedures that run in their caller's frame: named `let`, `do`, and helpers called once.
//!
//! The plan calls all of these *loops*. A loop has no closure and no frame. Its parameters are
//! slots of the frame around it, and a call of it, a *turn*, is a few moves and a jump to its
//! *head*. Each turn counts as a step, just as it would if the procedure had a closure.

use std::cell::Cell;

use super::calls::MAX_FAST_OPERANDS;
use super::context::{Analyzer, Whereabouts, key_of};
use super::operands::{Fusion, Operand, Part, has_sum};
use super::plan::Role;
use crate::expand::{Expr, Lambda, Variable};
use crate::heap::Kept;
use crate::machine::nodes::{self, JumpTarget, MAX_MOVES, Move, Point, Then, ValueSource};
use crate::machine::{Label, Live, Slot};

#[derive(Clone, Copy)]
pub struct LoopHead {
    /// The slot of the first parameter.
    first: Slot,
    target: Kept<JumpTarget>,
    /// Counts the step the slow way, once the parameters are in place.
    general: Point,
}

impl<'u> Analyzer<'_, 'u> {
    pub fn analyze_loop_call(
        &mut self,
        call: &'u Expr,
        variable: Variable,
        lambda: &'u Lambda,
        arguments: &'u [Expr],
        then: Then,
        top: Slot,
    ) -> Point {
        self.reserve(top + arguments.len() as Slot);
        // Only the general jump makes the frame of a loop that has its own.
        let needs_frame = !self.loops.contains_key(&variable) && self.separates_loop(then);
        let head = match self.loops.get(&variable) {
            Some(head) => *head,
            None if needs_frame => {
                let head = self.analyze_loop_body(call, variable, lambda, Then::Return, top);
                let parameters = (top, top + arguments.len() as Slot);
                LoopHead {
                    general: self.in_own_frame(call, head.general, then, parameters),
                    ..head
                }
            }
            None => self.analyze_loop_body(call, variable, lambda, then, top),
        };
        let is_fast = self.specializes && !needs_frame && arguments.len() <= MAX_FAST_OPERANDS;
        let part = |(index, expr): (Slot, _)| {
            let destination = is_fast.then_some(head.first + index);
            Part { expr, home: top + index, destination, is_operator: false }
        };
        let parts: Vec<Part> = (0..).zip(arguments).map(part).collect();
        let free = top + parts.len() as Slot;
        let fusion = if is_fast { Fusion::WithTotal } else { Fusion::None };
        self.with_operands(&parts, fusion, |this, operands| {
            if !is_fast {
                return this.general_jump(head, &operands);
            }
            let needs_no_node = (operands.iter().zip(arguments))
                .all(|(operand, expr)| operand.fused.is_some() || this.source(expr).is_some());
            let mut arms = this.head_arms(lambda).into_iter().flatten();
            let arm = arms.find(|&(arm, _)| needs_no_node && std::ptr::eq(arm, call));
            this.jump(head, operands, arm.map(|(_, outcome)| outcome), free)
        })
    }

    /// If the jump is a whole arm of the head's test, `outcome` is the one that leads to it.
    fn jump(
        &mut self,
        head: LoopHead,
        operands: Vec<Operand<'u>>,
        outcome: Option<bool>,
        top: Slot,
    ) -> Point {
        self.with_moves(operands, 0, head.first, MAX_MOVES, |this, operands, moves| {
            let fallback = this.unfused(&operands, top, |this, plain| {
                if has_sum(&operands) {
                    this.jump(head, plain, None, top)
                } else {
                    this.general_jump(head, &plain)
                }
            });
            let Some(moves) = moves else { return fallback };
            let (unit, target) = (this.unit, head.target);
            let node = match outcome {
                Some(outcome) => {
                    nodes::repeated_turn(unit, moves, (target, outcome), fallback.node)
                }
                None => nodes::turn(unit, moves, target, fallback.node),
            };
            this.shortcut(node, Then::Return, fallback)
        })
    }

    /// Analyzes a loop where it is entered. Its parameters take the slots from `first` up.
    fn analyze_loop_body(
        &mut self,
        entry: &Expr,
        variable: Variable,
        lambda: &'u Lambda,
        then: Then,
        first: Slot,
    ) -> LoopHead {
        let top = self.place(lambda.formals.variables(), first);
        let at_entry = (self.scope, self.enclosing_probe);
        self.enter_scope_around(lambda);
        let mut live = (first..top).fold(then.live().union(self.scope.live), Live::with);
        for free in self.plan.free_variables(lambda) {
            live = match self.plan.role(free) {
                Role::Loop(outer) => live.union(self.live_around(free, &outer)),
                _ => self.storage(free).slot().into_iter().fold(live, Live::with),
            };
        }

        let outside = self.whereabouts;
        // A helper shows in backtraces as a call of its own. A named `let`, whose entry contains
        // its body, does not: to its author it is part of the procedure around it.
        if !entry.span.range().contains(&lambda.body.span.range().start) {
            let is_tail = matches!(then, Then::Return);
            let entered_from =
                if is_tail { outside.entered_from } else { Some(self.error_site(&entry.span)) };
            self.whereabouts = Whereabouts { name: lambda.name, entered_from };
        }
        let body: Label = self.unit.keep(Cell::new(self.procedure.code.body.get()));
        let site =
            self.site(key_of(&lambda.span), &entry.span, top, (top, Point::new(body.get(), live)));
        let node = nodes::general_turn(self.unit, body, site);
        site.next.set(node);
        let target = self.jump_target(lambda);
        let head = LoopHead { first, target, general: Point::new(node, live) };

        self.loops.insert(variable, head);
        let destinations = self.analyze_head(lambda, then, top);
        target.resolve(destinations);
        body.set(destinations.start);
        self.whereabouts = outside;
        (self.scope, self.enclosing_probe) = at_entry;
        head
    }

    /// The slots that a jump to this loop needs to be live, apart from the loop's parameters.
    fn live_around(&self, variable: Variable, lambda: &Lambda) -> Live {
        let LoopHead { first, general, .. } = self.loops[&variable];
        (first..).take(lambda.formals.required.len()).fold(general.live, Live::without)
    }

    /// Moves operands that are not fused to a loop's parameters. They go by way of their homes,
    /// since one operand may read a parameter that another replaces.
    fn general_jump(&mut self, head: LoopHead, operands: &[Operand]) -> Point {
        let to_home =
            operands.iter().map(|operand| Move { from: operand.source, to: operand.home });
        let from_home = (head.first..)
            .zip(operands)
            .map(|(to, operand)| Move { from: ValueSource::Slot(operand.home), to });
        let moves = to_home.chain(from_home).filter(|step| !step.is_idle());
        let node = nodes::moves_in_turn(self.unit, moves, head.general.node);
        let mut after = head.general;
        after.live = (head.first..).take(operands.len()).fold(after.live, Live::without);
        self.point(node, operands.iter().map(|operand| operand.source), Then::Discard(after))
    }
}
