//! Calls of procedures that are not inlined.
//!
//! A call gets a fast node that suits what is known of its callee. That node moves the arguments
//! into place and enters the callee. Behind it stands a general call, for all that it cannot
//! handle.

use super::application::Application;
use super::context::{Analyzer, key_of};
use super::operands::{Fusion, Operand, has_sum};
use super::plan::Role;
use crate::expand::{Expr, Form};
use crate::heap::Kind;
use crate::machine::nodes::{self, Callee, MAX_MOVES, Move, Point, Then, ValueSource, Waiting};
use crate::machine::{Builtin, Code, Node, Probes, Slot, choose_clause, code_of};

/// Beyond this many operands, a call is not worth a fast path.
pub const MAX_FAST_OPERANDS: usize = 24;

/// What is known of the procedure that a call will find.
#[derive(Clone, Copy)]
enum Target {
    /// A closure of this code, which takes exactly so many arguments. If the operator is a
    /// `case-lambda`, the source gives the closure of the clause that fits.
    Known(Code, Option<ValueSource>),
    /// A built-in that takes so many arguments.
    Builtin(&'static Builtin),
    /// It could be anything, and is most likely a closure.
    Unknown,
    /// Nothing that a fast path could call.
    General,
}

impl<'u> Analyzer<'_, 'u> {
    pub fn analyze_call(
        &mut self,
        expr: &'u Expr,
        parts: &'u [Expr],
        mut then: Then,
        frame: Slot,
    ) -> Point {
        let target = self.target(parts);
        if matches!(then, Then::Return) && self.is_library_call(&parts[0]) {
            let (slot, next) = self.storing(then, frame);
            then = Then::Store(slot, next);
        }
        let fusion = match (target, then) {
            (Target::General, _) => Fusion::None,
            (Target::Known(..) | Target::Unknown, Then::Return) => Fusion::IntoOwnFrame,
            _ => Fusion::FieldsAndSums,
        };
        self.with_application(expr, then, frame, fusion, |this, application| {
            this.call(target, application)
        })
    }

    fn target(&mut self, parts: &[Expr]) -> Target {
        let count = parts.len() - 1;
        if !self.specializes || count > MAX_FAST_OPERANDS {
            return Target::General;
        }
        let (code, clause) = match (&parts[0].form, self.operator_value(&parts[0])) {
            (&Form::Local(variable), _) => match self.plan.role(variable) {
                Role::Procedure(lambda) | Role::Closed(lambda) => {
                    (Some(self.procedure_of(lambda).code), None)
                }
                _ => return Target::Unknown,
            },
            (_, None) => return Target::Unknown,
            (_, Some(value)) if let Some(builtin) = Builtin::from_value(value) => {
                let fits = (builtin.min_arguments..=builtin.max_arguments).contains(&count);
                // Only a general call is timed.
                return if fits && self.probes == Probes::None {
                    Target::Builtin(builtin)
                } else {
                    Target::General
                };
            }
            (_, Some(value)) => {
                match value.as_object(Kind::CaseLambda).and_then(|all| choose_clause(all, count)) {
                    Some((clause, code)) => (Some(code), Some(self.constant(clause))),
                    None => (code_of(value), None),
                }
            }
        };
        let code = code.filter(|code| code.fixed_arity as usize == count);
        code.map_or(Target::General, |code| Target::Known(code, clause))
    }

    /// Whether this is the user's call of a procedure such as `map`. Such a call keeps its frame
    /// even in tail position, so that an error inside can point at it.
    fn is_library_call(&self, operator: &Expr) -> bool {
        let Form::Global(global) = &operator.form else { return false };
        let Some(value) = global.value() else { return false };
        let clause = value.as_object(Kind::CaseLambda).and_then(|all| all.fields().next());
        let Some(code) = code_of(clause.unwrap_or(value)) else { return false };
        // R7RS or an SRFI says that each of these ends by calling a procedure in tail position.
        let must_be_tail_call = |name: &str| {
            let kinds = ["", "vector-", "string-", "char-set-"];
            let kind = name.strip_suffix("any").or_else(|| name.strip_suffix("every"));
            matches!(name, "call-with-values" | "%guard")
                || kind.is_some_and(|it| kinds.contains(&it))
        };
        code.span.source().is_builtin
            && !operator.span.source().is_builtin
            && code
                .name
                .is_some_and(|name| !must_be_tail_call(self.machine.heap.symbols.name(name)))
            && self.stable_value(global).is_some()
    }

    /// Calls anything at all, with operands that are not fused.
    pub fn general_call(&mut self, application: &Application<'u>) -> Point {
        let Application { expr, frame, then, .. } = *application;
        let after = self.storing(then, frame);
        let site = self.site(key_of(expr), &expr.span, frame, after);
        let sources: Vec<ValueSource> = application.sources().collect();
        let node = match then {
            _ if self.probes >= Probes::Profile => {
                let next = (!matches!(then, Then::Return)).then_some(after.1.node);
                nodes::timed_call(self.unit, &sources, frame, site, next)
            }
            Then::Return => nodes::general_tail_call(self.unit, &sources, frame, site),
            _ => nodes::general_call(self.unit, &sources, frame, site, after.1.node),
        };
        self.point(node, sources, Then::Store(after.0, after.1))
    }

    fn call(&mut self, target: Target, application: Application<'u>) -> Point {
        let operator = application.operands[0].source;
        let replaces_frame =
            matches!(application.then, Then::Return) && !matches!(target, Target::Builtin(_));
        let callee_frame = if replaces_frame { 0 } else { application.frame };
        let closure = match (target, operator) {
            (Target::General, _) | (_, ValueSource::Sum(..)) => {
                return self.unfused_call(&application);
            }
            (Target::Known(code, clause), _) if !code.is_closed => {
                Some(Move { from: clause.unwrap_or(operator), to: callee_frame })
            }
            _ => None,
        };
        let closure = closure.filter(|closure| !closure.is_idle());
        let room = MAX_MOVES - closure.is_some() as usize;
        self.with_moves(
            application.operands.clone(),
            1,
            callee_frame + 1,
            room,
            |this, operands, moves| {
                let application = Application { operands, ..application };
                let fallback = if has_sum(&application.operands) {
                    this.without_fusion(&application, |this, plain| this.call(target, plain))
                } else {
                    this.unfused_call(&application)
                };
                let Some(mut moves) = moves else { return fallback };
                moves.extend(closure);
                let node = this.fast_call(target, moves, &application, fallback.node);
                this.shortcut(node, application.then, fallback)
            },
        )
    }

    fn unfused_call(&mut self, application: &Application<'u>) -> Point {
        self.without_fusion(application, |this, plain| this.general_call(&plain))
    }

    fn fast_call(
        &mut self,
        target: Target,
        moves: Vec<Move>,
        application: &Application<'u>,
        fallback: Node,
    ) -> Node {
        let (is_tail, count) =
            (matches!(application.then, Then::Return), application.operands.len() - 1);
        let callee = match target {
            Target::Builtin(builtin) => {
                let waiting = self.waiting(application);
                return nodes::builtin_call(
                    self.unit,
                    moves,
                    (builtin, count),
                    is_tail,
                    waiting,
                    fallback,
                );
            }
            Target::Known(code, _) => Callee::Known(code),
            _ => Callee::Unknown(application.operands[0].source, count as u32),
        };
        match callee {
            _ if !is_tail => {
                let waiting = self.waiting(application);
                if let Callee::Known(code) = callee
                    && let Some(tested) = self.tested_callee(code)
                    && let Some(node) =
                        nodes::tested_call(self.unit, &moves, tested, waiting, fallback)
                {
                    return node;
                }
                nodes::call(self.unit, moves, callee, waiting, fallback)
            }
            Callee::Known(code) if code == self.procedure.code => {
                nodes::own_tail_call(self.unit, moves, self.own_head, fallback)
            }
            _ => nodes::tail_call(self.unit, moves, callee, fallback),
        }
    }

    fn waiting(&mut self, &Application { expr, frame, then, .. }: &Application<'u>) -> Waiting {
        let (result, after) = self.storing(then, frame);
        let next =
            if let Then::Branch(yes, no) = then { [yes.node, no.node] } else { [after.node; 2] };
        Waiting {
            frame,
            site: self.site(key_of(expr), &expr.span, frame, (result, after)),
            result,
            next,
        }
    }

    /// Moves the operands, except the first `skipped`, to the slots from `first` up.
    ///
    /// `build` makes the node of the call or jump, which has `room` for only so many moves. If
    /// there are more, those that overwrite nothing still needed are made by earlier nodes.
    /// `build` is given the moves that are left, or `None` if they are still too many.
    pub fn with_moves(
        &mut self,
        mut operands: Vec<Operand<'u>>,
        skipped: usize,
        first: Slot,
        room: usize,
        build: impl FnOnce(&mut Self, Vec<Operand<'u>>, Option<Vec<Move>>) -> Point,
    ) -> Point {
        let needed = |operands: &[Operand]| -> Vec<Move> {
            let moves = (first..)
                .zip(&operands[skipped..])
                .map(|(to, operand)| Move { from: operand.source, to });
            moves.filter(|step| !step.is_idle()).collect()
        };
        let mut early = Vec::new();
        while needed(&operands).len() > room {
            let can_go_early = |step: &Move| {
                let index = skipped + (step.to - first) as usize;
                let is_read = |(other, operand): (usize, &Operand)| {
                    other != index && operand.source.reads(step.to)
                };
                operands[index].fused.is_none() && !operands.iter().enumerate().any(is_read)
            };
            let Some(step) = needed(&operands).into_iter().find(can_go_early) else { break };
            operands[skipped + (step.to - first) as usize].source = ValueSource::Slot(step.to);
            early.push(step);
        }
        let last = Some(needed(&operands)).filter(|moves| moves.len() <= room);
        let next = build(self, operands, last);
        early.chunks(MAX_MOVES).rfold(next, |next, moves| self.moves(moves, next))
    }

    /// Does a few moves that cannot fail, as if all at once.
    pub fn moves(&mut self, moves: &[Move], mut next: Point) -> Point {
        let node = nodes::moves(self.unit, moves.to_vec(), next.node);
        next.live = moves.iter().fold(next.live, |live, step| live.without(step.to));
        self.point(node, moves.iter().map(|step| step.from), Then::Discard(next))
    }
}
