//! `syntax-case` and `syntax`: patterns and templates inside ordinary Scheme code.
//!
//! They are compiled as those of `syntax-rules` are, and become constants of the code. A built-in
//! then matches or fills one in as that code runs. A successful match gives a vector with what each
//! pattern variable matched, so a clause is
//!
//! ```text
//! (let ((matches (%match-syntax pattern subject)))
//!   (if (and matches fender) output next-clause))
//! ```
//!
//! and a pattern variable is bound to a position in `matches`.

mod fill;
mod matching;
mod quasisyntax;

use super::pattern::{self, Variables};
use super::template::Template;
use super::{Notation, Shape, define_syntax_parameter, expand_syntax_parameterize};
use crate::diagnostic::ErrorKind::{InvalidDefineSyntax, InvalidLetSyntax, InvalidSyntax};
use crate::diagnostic::{Fallible, Span};
use crate::expand::driver::expansion::Expansion;
use crate::expand::forms::keyword::{Keyword, Role, Special, keywords};
use crate::expand::forms::local_syntax::{splice_let_syntax, splice_letrec_syntax};
use crate::expand::scopes::identifier::Identifier;
use crate::expand::scopes::locals::{Binding, Captured, Lookup};
use crate::expand::syntax::ballast::syntax_bytes;
use crate::expand::syntax::object::Origin;
use crate::expand::{Expr, Form, Variable};
use crate::heap::{Foreign, Value};
use crate::reader::SExpr;
use crate::sorting::Arrange;
pub use fill::SyntaxTemplate;
pub use matching::{SyntaxPattern, items_of};

pub static SYNTAX_CASE_KEYWORDS: &[Keyword] = keywords! {
    /// Runs the first clause whose pattern matches the syntax, and whose fender is true.
    "syntax-case" Expression(expand_syntax_case), InvalidSyntax,
        "expression (literal ...) (pattern [fender] expression) ...";
    /// The template as syntax, with its pattern variables filled in. Also written `#'template`.
    "syntax" Expression(expand_syntax), InvalidSyntax, "template";
    /// As `syntax`, with the parts that `unsyntax` marks evaluated.
    "quasisyntax" Expression(quasisyntax::expand), InvalidSyntax, "template";
    /// In a `quasisyntax`, puts in values. Also written `#,expression`.
    "unsyntax" Auxiliary, InvalidSyntax, "inside a `quasisyntax`";
    /// In a `quasisyntax`, puts in the items of lists. Also written `#,@expression`.
    "unsyntax-splicing" Auxiliary, InvalidSyntax, "in a list or vector inside a `quasisyntax`";
    /// Defines a macro whose meaning `syntax-parameterize` can change.
    "define-syntax-parameter" DefineSyntax(define_syntax_parameter), InvalidDefineSyntax,
        "name transformer";
    /// Gives syntax parameters other meanings in the body, and in all that it expands to.
    "syntax-parameterize" Expression(expand_syntax_parameterize), InvalidLetSyntax,
        "((name transformer) ...) body ...";
    /// Binds macros for the forms, whose definitions belong to the body around it.
    "let-syntax" LocalSyntax(splice_let_syntax), InvalidLetSyntax,
        "((name transformer) ...) form ...";
    /// The same, with macros that can use each other.
    "letrec-syntax" LocalSyntax(splice_letrec_syntax), InvalidLetSyntax,
        "((name transformer) ...) form ...";
    /// Stands for `yes` if the atom is a name that is not in the list, or else for `no`.
    "%if-new-variable" Splice(if_new_variable), InvalidSyntax, "atom (name ... (name ...)) yes no";
};

/// Where a `syntax-case` is, for the error when none of its clauses applies.
pub struct Clauses(pub Span);

impl Foreign for Clauses {
    fn type_name(&self) -> &str {
        "clauses"
    }
}

struct Clause<'a> {
    pattern: SExpr,
    fender: Option<&'a SExpr>,
    output: &'a SExpr,
}

/// Expands the output of a clause.
type Output<'a> = &'a dyn Fn(&mut Expansion, &SExpr) -> Fallible<Expr>;

fn expand_syntax_case(expansion: &mut Expansion, form: &Special) -> Fallible<Expr> {
    let [subject, literals, written @ ..] = form.operands else {
        return Err(form.miscounted("an expression, a list of literals and some clauses"));
    };
    let notation =
        Notation { literals: expansion.literals(form, literals)?, ..Notation::default() };
    let clauses = written.iter().map(|clause| match clause.as_list() {
        Some([pattern, fender @ .., output]) if fender.len() <= 1 => {
            Ok(Clause { pattern: pattern.clone(), fender: fender.first(), output })
        }
        _ => Err(expansion.expected(form, "(pattern [fender] expression) as each clause", clause)),
    });
    let clauses = clauses.collect::<Fallible<Vec<_>>>()?;
    expansion.in_syntax_code(|this| {
        let (value, subject) = (this.expression(subject)?, this.temporary("subject"));
        let output: Output = &|this, sexpr| this.expression(sexpr);
        let choice = this.choose_clause(subject, &clauses, (&notation, output), form.span)?;
        Ok(Expr::binding(Form::Let, vec![(subject, value)], choice, form.span))
    })
}

fn expand_syntax(expansion: &mut Expansion, form: &Special) -> Fallible<Expr> {
    let [template] = form.exactly("one template")?;
    expansion.syntax_template(template, None)
}

/// `match` asks this of each atom. In `syntax-rules` that would take a new macro each time.
fn if_new_variable(_: &mut Expansion, form: &Special) -> Fallible<Vec<SExpr>> {
    let [atom, bound, yes, no] = form.exactly("an atom, a list and two forms")?;
    let bound = bound.as_list().unwrap_or_default().iter();
    let mut bound = bound.flat_map(|it| it.as_list().unwrap_or(std::slice::from_ref(it)));
    let is_new = Identifier::of(atom)
        .is_some_and(|name| !bound.any(|other| Identifier::of(other).is_some_and(|it| it == name)));
    Ok(vec![if is_new { yes } else { no }.clone()])
}

impl Expansion<'_> {
    /// Expands code in which `(syntax ...)` cannot be a call of a procedure of the script's.
    pub fn in_syntax_code<T>(&mut self, inside: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.is_syntax_code, true);
        let result = inside(self);
        self.is_syntax_code = outer;
        result
    }

    /// `syntax-rules` as an expression: a procedure from syntax to syntax.
    pub fn rules_procedure(&mut self, form: &Special) -> Fallible<Expr> {
        let (notation, rules) = self.notation_and_rules(form)?;
        let anything = self.core_identifier("_", form.span);
        let clauses = rules.iter().map(|rule| {
            if let Some([pattern, output]) = rule.as_list()
                && let Some((Shape::List | Shape::Dotted, [_, operands @ ..], tail)) =
                    Shape::of(pattern)
            {
                let items = [std::slice::from_ref(&anything), operands].concat();
                let tail = tail.cloned().unwrap_or(SExpr::list(Vec::new(), rule.span.clone()));
                let pattern = SExpr::dotted_list(items, tail, pattern.span.clone());
                return Ok(Clause { pattern, fender: None, output });
            }
            Err(self.expected(form, "((name pattern ...) template) as each rule", rule))
        });
        let (clauses, subject) = (clauses.collect::<Fallible<Vec<_>>>()?, self.temporary("form"));
        let output: Output =
            &|this, sexpr| this.syntax_template(sexpr, notation.custom_ellipsis.clone());
        let choice = self.choose_clause(subject, &clauses, (&notation, output), form.span)?;
        Ok(Expr::lambda(vec![subject], choice, form.span))
    }

    fn choose_clause(
        &mut self,
        subject: Variable,
        clauses: &[Clause],
        (notation, output): (&Notation, Output),
        span: &Span,
    ) -> Fallible<Expr> {
        let mut choices = Vec::with_capacity(clauses.len());
        for clause in clauses {
            let (root, variables) = pattern::Part::compile(&clause.pattern, notation, self)?;
            let origin = Origin::template(self.locals.lasting_scope(&self.namespace));
            let bytes = syntax_bytes(std::slice::from_ref(&clause.pattern));
            let pattern = self.foreign_constant(SyntaxPattern { root, origin, bytes }, span);
            let operands = vec![pattern, Form::Local(subject).at(span)];
            let attempt = self.system_call("%match-syntax", operands, span);
            let matches = self.temporary("matches");
            let (test, result) = self.scoped(|this| {
                for (identifier, variable) in &variables {
                    let (position, depth) = (variable.number as u32, variable.depth as u8);
                    let captured = Captured { matches, position, depth };
                    this.locals.bind(identifier, Binding::Pattern(captured));
                }
                this.note_pattern(&clause.pattern);
                let mut test = Form::Local(matches).at(span);
                if let Some(fender) = clause.fender {
                    let no = Expr::immediate(Value::FALSE, span);
                    test = Expr::conditional(test, this.expression(fender)?, no, span);
                }
                Ok((test, output(this, clause.output)?))
            })?;
            choices.push(((matches, attempt), test, result));
        }
        let place = self.foreign_constant(Clauses(span.clone()), span);
        let none = self.system_call("%no-clause", vec![place, Form::Local(subject).at(span)], span);
        Ok(choices.into_iter().rfold(none, |otherwise, (binding, test, result)| {
            let choice = Expr::conditional(test, result, otherwise, span);
            Expr::binding(Form::Let, vec![binding], choice, span)
        }))
    }

    /// The pattern variable that an identifier names here, if any.
    pub(super) fn captured(&self, identifier: &Identifier) -> Option<Captured> {
        match self.locals.locate(identifier, None, &self.namespace) {
            Lookup::Bound(Binding::Pattern(captured)) => Some(captured),
            _ => None,
        }
    }

    fn syntax_template(&mut self, sexpr: &SExpr, ellipsis: Option<Identifier>) -> Fallible<Expr> {
        let (span, mut variables) = (&sexpr.span, Variables::default());
        let notation = Notation { custom_ellipsis: ellipsis, literals: vec![], sees_scope: true };
        self.note_template(sexpr);
        let template = Template::compile(sexpr, &mut variables, &notation, self)?;
        let mut variables = Vec::from_iter(variables);
        variables.arrange_by_key(|(_, variable)| variable.number);
        let mut operands = Vec::with_capacity(1 + variables.len());
        for (identifier, _) in &variables {
            let Captured { matches, position, .. } =
                self.captured(identifier).expect("the template found it there");
            let position = Expr::immediate(Value::fixnum(position.into()), span);
            let parts = vec![Form::Local(matches).at(span), position];
            operands.push(self.system_call("vector-ref", parts, span));
        }
        if Identifier::of(sexpr).is_some()
            && let Some(lone_variable) = operands.pop()
        {
            return Ok(lone_variable);
        }
        let origin = Origin::template(self.locals.lasting_scope(&self.namespace));
        let bytes = syntax_bytes(std::slice::from_ref(sexpr));
        let template = SyntaxTemplate { template, origin, span: span.clone(), bytes };
        operands.insert(0, self.foreign_constant(template, span));
        Ok(self.system_call("%fill-template", operands, span))
    }

    fn foreign_constant(&mut self, data: impl Foreign, span: &Span) -> Expr {
        let value = self.runtime.heap_mut().foreign(data);
        Form::Constant(self.constant(value)).at(span)
    }
}
