//! Special forms that are written back as they were: those that expand to private names, and those
//! that would be harder to read without.

use super::Writer;
use crate::expand::{Expr, Form, Lambda, RecordOperation, Variable, for_each_child, with_stack};
use crate::sorting::Arrange;

fn mentions(expr: &Expr, variable: Variable) -> bool {
    let mut is_found = match &expr.form {
        Form::Local(used) | Form::SetLocal(used, _) | Form::Case(used, ..) => *used == variable,
        Form::Lambda(lambda) => with_stack(|| mentions(&lambda.body, variable)),
        _ => false,
    };
    for_each_child(&expr.form, |child, _| {
        is_found = is_found || with_stack(|| mentions(child, variable));
    });
    is_found
}

/// The name, the procedure and the first arguments of a named `let`.
pub fn as_loop(expr: &Expr) -> Option<(Variable, &Lambda, &[Expr])> {
    let Form::Letrec(bindings, body) = &expr.form else { return None };
    let ([(name, init)], Form::Call(parts)) = (&bindings[..], &body.form) else { return None };
    let (lambda, arguments) = (as_lambda(init)?, &parts[1..]);
    let is_entry = matches!(parts[0].form, Form::Local(operator) if operator == *name)
        && body.span == init.span
        && (lambda.formals.required.len(), lambda.formals.rest) == (arguments.len(), None)
        && !arguments.iter().any(|argument| mentions(argument, *name));
    is_entry.then_some((*name, lambda, arguments))
}

fn as_lambda(expr: &Expr) -> Option<&Lambda> {
    if let Form::Lambda(lambda) = &expr.form { Some(lambda) } else { None }
}

fn operands(expr: &Expr) -> Option<&[Expr]> {
    if let Form::Call(parts) = &expr.form { Some(&parts[1..]) } else { None }
}

impl<'a> Writer<'a> {
    /// Writes the expression if it is one of these forms.
    pub(super) fn derived_form(&mut self, expr: &'a Expr) -> Option<()> {
        match &expr.form {
            Form::Call(parts) => self.system_form(self.names.private_name(&parts[0])?, &parts[1..]),
            Form::Let(bindings, body) => match &bindings[..] {
                [(temporary, init)] if !self.names.is_written(*temporary) => {
                    self.form_with_temporary(*temporary, init, body)
                }
                _ => None,
            },
            _ => as_loop(expr).map(|(name, lambda, arguments)| {
                self.special("let", |this| {
                    this.variable(name);
                    this.bindings(lambda.formals.variables().zip(arguments));
                    this.scoped(vec![name], |this| this.lambda_body(lambda));
                });
            }),
        }
    }

    fn system_form(&mut self, name: &str, parts: &'a [Expr]) -> Option<()> {
        match (name, parts) {
            ("%linger", [value]) => self.expression(value),
            ("%delay" | "%delay-force", [thunk]) => {
                let thunk = as_lambda(thunk)?;
                self.special(&name[1..], |this| this.expression(&thunk.body));
            }
            ("%case-lambda", clauses) => self.special("case-lambda", |this| {
                for clause in clauses.iter().filter_map(as_lambda) {
                    this.list(|this| {
                        this.formals(&clause.formals);
                        this.lambda_body(clause);
                    });
                }
            }),
            ("%parameterize", [parameters, values, thunk]) => {
                let pairs = operands(parameters)?.iter().zip(operands(values)?);
                let thunk = as_lambda(thunk)?;
                self.special("parameterize", |this| {
                    this.list(|this| {
                        for pair in pairs {
                            this.list(|this| {
                                <[_; 2]>::from(pair)
                                    .into_iter()
                                    .for_each(|part| this.expression(part))
                            });
                        }
                    });
                    this.body(&thunk.body);
                });
            }
            ("%guard", [thunk, handler]) => {
                let (thunk, handler) = (as_lambda(thunk)?, as_lambda(handler)?);
                let &[condition, reraise] = &handler.formals.required[..] else { return None };
                self.special("guard", |this| {
                    this.list(|this| {
                        this.variable(condition);
                        this.scoped(vec![condition], |this| this.clauses(&handler.body, reraise));
                    });
                    this.body(&thunk.body);
                });
            }
            _ => return None,
        }
        Some(())
    }

    /// The clauses of a `guard`, which end with `else` or with a call of `reraise`.
    fn clauses(&mut self, mut rest: &'a Expr, reraise: Variable) {
        loop {
            rest = match &rest.form {
                Form::If(parts) => {
                    self.list(|this| {
                        this.expression(&parts[0]);
                        this.sequence(&parts[1]);
                    });
                    &parts[2]
                }
                Form::Or(parts) => {
                    self.list(|this| this.expression(&parts[0]));
                    &parts[1]
                }
                _ if !mentions(rest, reraise) => {
                    return self.special("else", |this| this.sequence(rest));
                }
                Form::Let(bindings, choice)
                    if let Form::If(parts) = &choice.form
                        && let Form::Call(passing) = &parts[1].form =>
                {
                    self.list(|this| {
                        this.expression(&bindings[0].1);
                        this.keyword("=>");
                        this.expression(&passing[0]);
                    });
                    &parts[2]
                }
                _ => return,
            }
        }
    }

    /// `case`, and at top level `define-values` and `define-record-type`.
    fn form_with_temporary(
        &mut self,
        temporary: Variable,
        init: &'a Expr,
        body: &'a Expr,
    ) -> Option<()> {
        let parts = match &body.form {
            Form::Case(key, ..) if *key == temporary => {
                let mut is_passed = false;
                for_each_child(&body.form, |clause, _| is_passed |= mentions(clause, temporary));
                return (!is_passed).then(|| self.case(body, |this| this.expression(init)));
            }
            Form::Sequence(parts) => &parts[..],
            _ => std::slice::from_ref(body),
        };
        let definitions = parts.iter().map(|part| match &part.form {
            Form::Define(global, value) => Some((self.names.global(global), &**value)),
            _ => None,
        });
        let definitions: Vec<_> = definitions.collect::<Option<_>>()?;
        let Form::Receive(formals, parts) = &init.form else {
            return self.record_type(init, &definitions);
        };
        let mut names: Vec<&str> = definitions.iter().map(|(name, _)| &**name).collect();
        if formals.rest.is_some() {
            names.insert(names.len() - 1, ".");
        }
        self.special("define-values", |this| {
            match names[..] {
                [".", only] => this.word(only),
                _ => this.list(|this| this.word(&names.join(" "))),
            }
            this.expression(&parts[0]);
        });
        Some(())
    }

    /// Writes the record type that some bindings of a body start with, and gives those after it.
    pub(super) fn local_record_type(
        &mut self,
        bindings: &'a [(Variable, Expr)],
    ) -> Option<&'a [(Variable, Expr)]> {
        let [(_, making), after @ ..] = bindings else { return None };
        let is_procedure = |(_, init): &&'a (_, Expr)| {
            matches!(init.form, Form::RecordProcedure(..))
                || self.operands_of("%declare-constructor", init).is_some()
        };
        let count = 1 + after.get(1..)?.iter().take_while(is_procedure).count();
        let definitions = after[..count].iter().map(|(name, init)| (self.names.local(*name), init));
        self.record_type(making, &definitions.collect::<Vec<_>>()).map(|()| &after[count..])
    }

    /// The first definition is of the type, and the others are of its procedures.
    fn record_type(&mut self, making: &'a Expr, definitions: &[(String, &'a Expr)]) -> Option<()> {
        if self.record_clauses(making, definitions).is_some() {
            return Some(());
        }
        let Form::Call(parts) = &making.form else { return None };
        let ("%make-record-type", Form::Constant(fields)) =
            (self.names.private_name(&parts[0])?, &parts.last()?.form)
        else {
            return None;
        };
        let fields: Vec<_> = fields.get().items().collect();
        let procedures = definitions.iter().filter_map(|(name, value)| match &value.form {
            Form::RecordProcedure(operation, ..) => Some((&**name, operation)),
            _ => None,
        });
        let name_of =
            |wanted| procedures.clone().find(|(_, it)| **it == wanted).map(|(name, _)| name);
        let constructor = procedures.clone().find_map(|(name, operation)| match operation {
            RecordOperation::Constructor(arguments) => Some((name, arguments)),
            _ => None,
        });
        self.special("define-record-type", |this| {
            this.word(&definitions[0].0);
            match constructor {
                Some((name, arguments)) => this.list(|this| {
                    let mut taken: Vec<_> =
                        arguments.iter().zip(&fields).filter(|(at, _)| at.is_some()).collect();
                    taken.arrange_by_key(|(position, _)| **position);
                    this.word(name);
                    taken.into_iter().for_each(|(_, &field)| this.datum(field));
                }),
                None => this.word("#f"),
            }
            this.word(name_of(RecordOperation::Predicate).unwrap_or("#f"));
            for (index, &field) in (0..).zip(&fields) {
                let operations =
                    [RecordOperation::Accessor(index), RecordOperation::Modifier(index)];
                this.list(|this| {
                    this.datum(field);
                    operations.into_iter().filter_map(name_of).for_each(|name| this.word(name));
                });
            }
        });
        Some(())
    }
}
