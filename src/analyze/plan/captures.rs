//! Finds the free variables of each lambda, and the procedures that have none.
//!
//! A variable is *free* in a lambda if the lambda uses it and does not bind it. A closure copies
//! each of its free variables, including those that only the lambdas inside it use. So `n` nested
//! lambdas can have about `n * n` in all, far more than the size of their text, and this pass heeds
//! the limits.
//!
//! The body of a loop is walked where the loop is entered, since that is where it will run.

use std::cell::OnceCell;
use std::collections::BTreeSet;

use super::{LambdaPlan, Plan, Role, Stage, for_each_child};
use crate::diagnostic::{Fallible, Fault};
use crate::expand::{Expr, Form, Lambda, Variable, with_stack};
use crate::heap::Loan;

/// The limits are looked at each time that this many more free variables have been found.
const CHECK_INTERVAL: usize = 1 << 14;
/// What each one takes while the walk lasts: an entry in a set, and then one in a list.
const BYTES_PER_CAPTURE: usize = 16;

/// Fails if the run must stop, or has no room for so many things of so many bytes.
pub type LimitCheck<'a> = &'a mut dyn FnMut(usize, usize) -> Fallible<()>;

struct Captures<'a, 'u> {
    loan: Loan<'u>,
    plan: &'a mut Plan,
    check_limits: LimitCheck<'a>,
    /// The free variables found so far in each lambda being walked, outermost first.
    open: Vec<BTreeSet<Variable>>,
    /// For each variable, how many lambdas were open where it was bound; 0 until then.
    depths: Vec<usize>,
    /// How many free variables have been found, in all lambdas together.
    count: usize,
    /// Whether the procedure being walked has so far jumped back to the head of a loop.
    has_loop: bool,
    /// The limit that was reached. The rest of the walk then adds nothing.
    fault: Option<Fault>,
}

/// Gives the number of free variables in all lambdas together.
pub fn find_free_variables(
    loan: Loan,
    plan: &mut Plan,
    check_limits: LimitCheck,
) -> Fallible<usize> {
    let (depths, top_level) = (vec![0; plan.roles.len()], loan.borrow(plan.top_level));
    let (open, count, has_loop, fault) = Default::default();
    let mut captures = Captures { loan, plan, check_limits, open, depths, count, has_loop, fault };
    captures.walk_lambda(top_level, None);
    captures.fault.map_or(Ok(captures.count), |fault| Err(fault.at(&top_level.span)))
}

impl<'u> Captures<'_, 'u> {
    fn bind(&mut self, variable: Variable) {
        self.depths[variable.0 as usize] = self.open.len();
    }

    fn refer_to(&mut self, variable: Variable) {
        match self.plan.role(variable) {
            Role::Constant(_) | Role::Closed(_) => return,
            Role::Loop(lambda) if self.depths[variable.0 as usize] == 0 => {
                return self.walk_lambda(self.loan.borrow(lambda), Some(variable));
            }
            Role::Loop(_) => self.has_loop = true,
            Role::Record(_, record_type) => self.refer_to(record_type),
            _ => {}
        }
        for lambda in (self.depths[variable.0 as usize]..self.open.len()).rev() {
            // If an inner lambda already has the variable, so have all those around it.
            if self.fault.is_some() || !self.open[lambda].insert(variable) {
                return;
            }
            self.count += 1;
            if self.count.is_multiple_of(CHECK_INTERVAL) {
                self.fault = (self.check_limits)(self.count, BYTES_PER_CAPTURE).err();
            }
        }
    }

    fn walk(&mut self, expr: &'u Expr) {
        match &expr.form {
            Form::Local(variable) | Form::SetLocal(variable, _) | Form::Case(variable, ..) => {
                self.refer_to(*variable);
            }
            Form::Lambda(lambda) => self.walk_lambda(lambda, None),
            Form::Receive(formals, _) => {
                formals.variables().for_each(|variable| self.bind(variable))
            }
            Form::Let(bindings, body) | Form::Letrec(bindings, body) => {
                return with_stack(|| self.walk_bindings(expr, bindings, body));
            }
            _ => {}
        }
        for_each_child(&expr.form, |child, _| with_stack(|| self.walk(child)));
    }

    fn walk_lambda(&mut self, lambda: &'u Lambda, variable: Option<Variable>) {
        self.open.push(BTreeSet::new());
        let label = variable.filter(|&variable| matches!(self.plan.role(variable), Role::Loop(_)));
        lambda.formals.variables().chain(label).for_each(|variable| self.bind(variable));
        let outer_has_loop = std::mem::take(&mut self.has_loop);
        with_stack(|| self.walk(&lambda.body));
        let (free, has_loop) = (self.open.pop().into_iter().flatten().collect(), self.has_loop);
        self.has_loop = outer_has_loop || has_loop && label.is_some();
        let plan = LambdaPlan { free, variable, has_loop, procedure: OnceCell::new() };
        self.plan.lambdas.insert(lambda, plan);
    }

    fn walk_bindings(&mut self, form: &Expr, bindings: &'u [(Variable, Expr)], body: &'u Expr) {
        for (variable, _) in bindings {
            if !matches!(self.plan.role(*variable), Role::Loop(_)) {
                self.bind(*variable);
            }
        }
        if let Some(stages) = self.plan.stages.remove(&std::ptr::from_ref(form)) {
            for stage in &stages {
                match stage {
                    Stage::Value(position) => self.walk(&bindings[*position].1),
                    Stage::Procedures(group) => {
                        self.walk_procedures(
                            group.iter().map(|&position| bindings[position].0).collect(),
                        );
                    }
                }
            }
            self.plan.stages.insert(form, stages);
        } else {
            for (variable, init) in bindings {
                match self.plan.role(*variable) {
                    Role::Procedure(_) => self.walk_procedures(BTreeSet::from([*variable])),
                    Role::Loop(_) => {}
                    _ => self.walk(init),
                }
            }
        }
        self.walk(body);
    }

    /// Walks procedures that refer to each other. If they use no other local variable, they need
    /// nothing from any frame, and so become `Role::Closed`.
    fn walk_procedures(&mut self, group: BTreeSet<Variable>) {
        let members = group.iter().filter_map(|&variable| match self.plan.role(variable) {
            Role::Procedure(lambda) => Some((variable, self.loan.borrow(lambda))),
            _ => None,
        });
        let members: Vec<_> = members.collect();
        members.iter().for_each(|&(variable, lambda)| self.walk_lambda(lambda, Some(variable)));
        let needs_only_group =
            |lambda| self.plan.free_variables(lambda).all(|free| group.contains(&free));
        if members.iter().all(|&(_, lambda)| needs_only_group(lambda)) {
            members.iter().for_each(|&(variable, lambda)| {
                self.plan.set_role(variable, Role::Closed(self.loan.point_at(lambda)))
            });
        }
    }
}
