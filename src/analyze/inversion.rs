//! Loop inversion: when a loop begins with a simple test, each jump to it makes that test itself.
//!
//! The jump then goes straight to one arm, so a turn runs one node fewer. A call of a known
//! procedure does the same. If one arm only gives a constant or a parameter, it is a *base
//! case*, and a call that would reach it takes that value and enters nothing.

use super::calls::MAX_FAST_OPERANDS;
use super::context::{Analyzer, key_of};
use super::procedure::Procedure;
use crate::expand::{Expr, Form, Lambda};
use crate::heap::{Kept, Tag, Value};
use crate::machine::nodes::{
    BaseCase, Destinations, HeadTest, JumpTarget, Point, TestedCallee, Then, ValueSource,
};
use crate::machine::{Code, Idiom, Slot};

/// The call that a body evaluates first, if it is a simple test.
struct Opening<'u> {
    call: &'u Expr,
    test: HeadTest,
    /// Whether the call is the opposite of the test.
    is_negated: bool,
}

impl<'u> Analyzer<'_, 'u> {
    /// Where jumps to a procedure's body go. Its parameters must have been placed.
    pub fn jump_target(&mut self, lambda: &'u Lambda) -> Kept<JumpTarget> {
        self.unit.keep(JumpTarget::new(self.opening(lambda).map(|opening| opening.test)))
    }

    /// Analyzes the body that a target is for, and gives the nodes that the jumps should go to.
    pub fn analyze_head(&mut self, lambda: &'u Lambda, then: Then, top: Slot) -> Destinations {
        let body = self.analyze(&lambda.body, then, top);
        let start = self.box_assigned(lambda.formals.variables(), body);
        let start = self.probe_entry(lambda, start, top).node;
        // What runs first is analyzed last.
        match (self.opening(lambda), self.last_test) {
            (Some(opening), Some((key, [yes, no]))) if key == key_of(opening.call) => {
                let (holds, fails) = if opening.is_negated { (no, yes) } else { (yes, no) };
                Destinations { start, holds, fails }
            }
            _ => Destinations::only(start),
        }
    }

    /// Analyzes the test of an `if` or an `or`, and notes its arms in case a head begins with it.
    pub fn analyze_test(&mut self, test: &'u Expr, yes: Point, no: Point, top: Slot) -> Point {
        let start = self.analyze(test, Then::Branch(yes, no), top);
        if matches!(test.form, Form::Call(_)) {
            self.last_test = Some((key_of(test), [yes.node, no.node]));
        }
        start
    }

    /// If a body is an `if` of a simple test: its arms, each with the outcome that leads to it.
    pub fn head_arms(&mut self, lambda: &'u Lambda) -> Option<[(&'u Expr, bool); 2]> {
        let Form::If(parts) = &lambda.body.form else { return None };
        let opening = self.opening(lambda).filter(|it| std::ptr::eq(it.call, &parts[0]))?;
        Some([(&parts[1], !opening.is_negated), (&parts[2], opening.is_negated)])
    }

    /// What a call needs to make the first test of this code, if it begins with a simple one.
    pub fn tested_callee(&mut self, code: Code) -> Option<TestedCallee> {
        let is_worth_a_look = self.may_skip_entries() && !code.is_traced.get();
        let callee = is_worth_a_look.then(|| Procedure::of(code))??;
        // It is not worth listing the many variables of a large closure at each of its calls.
        if callee.closure_locations().nth(MAX_FAST_OPERANDS).is_some() {
            return None;
        }
        let lambda = self.loan.borrow(callee.lambda);
        self.within_leaf(&callee, (1..).map(ValueSource::Slot), |this, _| {
            let test = this.opening(lambda)?.test;
            let base_case =
                this.head_arms(lambda).into_iter().flatten().find_map(|(arm, outcome)| {
                    Some(BaseCase { outcome, value: this.source(arm)?.address(this.unit)? })
                });
            Some(TestedCallee { code, test, base_case })
        })
    }

    fn opening(&mut self, lambda: &'u Lambda) -> Option<Opening<'u>> {
        if !self.may_skip_entries() || lambda.formals.variables().any(|it| self.is_boxed(it)) {
            return None;
        }
        let tested = |expr: &&'u Expr| match &expr.form {
            Form::If(parts) => Some(&parts[0]),
            Form::Or(parts) => Some(&parts[0]),
            _ => None,
        };
        let call = std::iter::successors(Some(&lambda.body), tested).skip(1).last()?;
        self.head_test(call).map(|(test, is_negated)| Opening { call, test, is_negated })
    }

    /// The test, and whether the expression is its opposite.
    fn head_test(&mut self, expr: &'u Expr) -> Option<(HeadTest, bool)> {
        use Idiom::{Equal, Greater, GreaterOrEqual, Less, LessOrEqual};
        let Form::Call(parts) = &expr.form else { return None };
        let idiom = self.idiom(&parts[0])?;
        let (a, b) = match (idiom, &parts[1..]) {
            // Stopping at a second `not` bounds the recursion.
            (Idiom::Not, [Expr { form: Form::Call(inner), .. }])
                if self.idiom(&inner[0])? == Idiom::Not =>
            {
                return None;
            }
            (Idiom::Not, [inner]) => {
                return self.head_test(inner).map(|(test, is_negated)| (test, !is_negated));
            }
            (Idiom::IsNull, [x]) => return self.test_bits(x, !0, Value::NIL.bits()),
            (Idiom::IsPair, [x]) => return self.test_bits(x, 0b111, Tag::Pair as u64),
            (Idiom::IsZero, [x]) => (self.compared(x)?, ValueSource::immediate(Value::fixnum(0))),
            (Equal | Less | Greater | LessOrEqual | GreaterOrEqual, [x, y]) => {
                (self.compared(x)?, self.compared(y)?)
            }
            _ => return None,
        };
        Some(match idiom {
            Less | GreaterOrEqual => (HeadTest::Less(a, b), idiom == GreaterOrEqual),
            Greater | LessOrEqual => (HeadTest::Less(b, a), idiom == LessOrEqual),
            _ => (HeadTest::Equal(a, b), false),
        })
    }

    fn test_bits(&mut self, operand: &'u Expr, mask: u64, bits: u64) -> Option<(HeadTest, bool)> {
        Some((HeadTest::Bits(self.source(operand)?.as_slot()?, mask, bits), false))
    }

    /// The source of an operand, unless it is a field, or a constant that is not a fixnum.
    fn compared(&mut self, operand: &'u Expr) -> Option<ValueSource> {
        let source = self.source(operand).filter(|source| source.has_address())?;
        source.as_constant().is_none_or(Value::is_fixnum).then_some(source)
    }
}
