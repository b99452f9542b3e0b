//! The patterns of `syntax-rules` and `syntax-case`, and matching for `syntax-rules`.
//!
//! The variables of a pattern are numbered from left to right. A successful match gives one `Match`
//! for each, in that order, so a template finds them by number.

use std::borrow::Cow;
use std::cell::OnceCell;

use rustc_hash::FxHashMap;

use super::{Notation, Shape, invalid};
use crate::diagnostic::{Fallible, Span};
use crate::expand::driver::expansion::Expansion;
use crate::expand::scopes::identifier::Identifier;
use crate::expand::scopes::locals::Scope;
use crate::expand::scopes::namespace::Meaning;
use crate::expand::syntax::convert::{embedded_value, is_compound};
use crate::expand::with_stack;
use crate::reader::{Datum, SExpr};

/// A `Match` nests as deeply as the ellipses do. Dropping it recurses, so the depth is bounded.
pub const MAX_ELLIPSIS_DEPTH: usize = 100;

/// What the operands of a macro use must look like.
pub struct Pattern {
    operands: Sequence,
    /// Where the first literal is: at this operand, or at this item of it. Most rules fail there.
    first_literal: Option<(usize, Option<usize>)>,
}

pub(super) enum Part {
    Anything,
    Variable,
    /// With its meaning, if that is known never to change.
    Literal(Identifier, Option<OnceCell<Meaning>>),
    Datum(Datum),
    Sequence(Box<Sequence>),
}

pub(super) struct Sequence {
    pub is_vector: bool,
    pub before: Vec<Part>,
    /// The part before the ellipsis, and how many variables it has.
    pub repeated: Option<(Part, usize)>,
    pub after: Vec<Part>,
    pub tail: Option<Part>,
}

impl Drop for Part {
    fn drop(&mut self) {
        if let Part::Sequence(sequence) = self {
            let Sequence { before, repeated, after, tail, .. } = &mut **sequence;
            with_stack(|| {
                drop((before.split_off(0), repeated.take(), after.split_off(0), tail.take()))
            });
        }
    }
}

#[derive(Clone, Copy)]
pub struct PatternVariable {
    pub number: usize,
    /// How many ellipses follow it.
    pub depth: usize,
    /// A number that is shared by all the variables under one outermost ellipsis.
    pub family: usize,
}

pub type Variables = FxHashMap<Identifier, PatternVariable>;

/// What a variable matched. Most rules fail, so as little as may be is copied.
pub enum Match<'a> {
    One(Cow<'a, SExpr>),
    Many(Vec<Match<'a>>),
    /// The common case of a variable directly before an ellipsis.
    Run(Cow<'a, [SExpr]>),
    /// One form, which is the end of a list.
    Rest(Rest<'a>),
}

/// The items of a list from some place on, and its tail if it is dotted.
#[derive(Clone, Copy)]
pub struct Rest<'a> {
    pub items: &'a [SExpr],
    pub tail: Option<&'a SExpr>,
    span: &'a Span,
}

impl<'a> Rest<'a> {
    /// Anything that is not of the wanted kind is a dotted list of no items.
    pub fn of(form: &'a SExpr, is_vector: bool) -> Rest<'a> {
        let parts = Shape::of(form).filter(|(shape, ..)| (*shape == Shape::Vector) == is_vector);
        let (items, tail) = parts.map_or((&[][..], Some(form)), |(_, items, tail)| (items, tail));
        Rest { items, tail, span: &form.span }
    }

    pub fn to_form(self) -> SExpr {
        match self.tail {
            Some(tail) => SExpr::dotted_list(self.items.to_vec(), tail.clone(), self.span.clone()),
            None => SExpr::list(self.items.to_vec(), self.span.clone()),
        }
    }
}

impl Match<'_> {
    fn into_owned<'any>(self) -> Match<'any> {
        match self {
            Match::One(form) => Match::One(Cow::Owned(form.into_owned())),
            Match::Many(all) => Match::Many(all.into_iter().map(Match::into_owned).collect()),
            Match::Run(forms) => Match::Run(Cow::Owned(forms.into_owned())),
            Match::Rest(rest) => Match::One(Cow::Owned(rest.to_form())),
        }
    }
}

impl Pattern {
    pub fn compile(
        operands: &[SExpr],
        tail: Option<&SExpr>,
        notation: &Notation,
        expansion: &mut Expansion,
    ) -> Fallible<(Pattern, Variables)> {
        let mut compiler =
            Compiler { notation, variables: Variables::default(), depth: 0, family: 0 };
        let sequence = compiler.sequence(false, operands, tail, expansion)?;
        let is_literal = |part: &Part| matches!(part, Part::Literal(..));
        let first_literal = (0..).zip(&sequence.before).find_map(|(operand, part)| match part {
            Part::Sequence(inner) if !inner.is_vector => {
                Some((operand, Some(inner.before.iter().position(is_literal)?)))
            }
            _ => is_literal(part).then_some((operand, None)),
        });
        Ok((Pattern { operands: sequence, first_literal }, compiler.variables))
    }
}

impl Part {
    /// A pattern for a whole form, of any shape.
    pub(super) fn compile(
        sexpr: &SExpr,
        notation: &Notation,
        expansion: &mut Expansion,
    ) -> Fallible<(Part, Variables)> {
        let mut compiler =
            Compiler { notation, variables: Variables::default(), depth: 0, family: 0 };
        Ok((compiler.part(sexpr, expansion)?, compiler.variables))
    }
}

struct Compiler<'a> {
    notation: &'a Notation,
    variables: Variables,
    depth: usize,
    family: usize,
}

impl Compiler<'_> {
    fn part(&mut self, sexpr: &SExpr, expansion: &mut Expansion) -> Fallible<Part> {
        let sexpr = &*expansion.opened(sexpr)?;
        if let Some((shape, items, tail)) = Shape::of(sexpr) {
            let is_vector = shape == Shape::Vector;
            let compile =
                |expansion: &mut Expansion| self.sequence(is_vector, items, tail, expansion);
            return Ok(Part::Sequence(Box::new(expansion.nested(&sexpr.span, compile)?)));
        }
        let Some(identifier) = Identifier::of(sexpr) else {
            return Ok(Part::Datum(sexpr.datum.clone()));
        };
        if self.notation.literals.contains(&identifier) {
            let is_fixed = expansion.namespace.is_builtin() && expansion.locals.is_top_level();
            return Ok(Part::Literal(identifier, is_fixed.then(OnceCell::new)));
        }
        if self.notation.is_ellipsis(sexpr, expansion) {
            return Err(invalid(
                &sexpr.span,
                "this ellipsis follows no pattern that it could repeat",
            ));
        }
        let name = expansion.spell(identifier.name());
        if name == "_" || expansion.is_keyword(sexpr, "_") {
            return Ok(Part::Anything);
        }
        let Compiler { depth, family, .. } = *self;
        let variable = PatternVariable { number: self.variables.len(), depth, family };
        match self.variables.insert(identifier, variable) {
            None => Ok(Part::Variable),
            _ => Err(invalid(&sexpr.span, format!("the pattern variable `{name}` appears twice"))),
        }
    }

    fn sequence(
        &mut self,
        is_vector: bool,
        mut items: &[SExpr],
        tail: Option<&SExpr>,
        expansion: &mut Expansion,
    ) -> Fallible<Sequence> {
        let (mut before, mut repeated, mut after) = (Vec::new(), None, Vec::new());
        while let Some(item) = items.split_off_first() {
            match items.first().filter(|next| self.notation.is_ellipsis(next, expansion)) {
                None if repeated.is_none() => before.push(self.part(item, expansion)?),
                None => after.push(self.part(item, expansion)?),
                Some(ellipsis) if repeated.is_some() => {
                    return Err(invalid(
                        &ellipsis.span,
                        "a list pattern may have only one ellipsis",
                    ));
                }
                Some(ellipsis) if self.depth == MAX_ELLIPSIS_DEPTH => {
                    return Err(invalid(&ellipsis.span, "these ellipses are nested too deeply"));
                }
                Some(_) => {
                    items = &items[1..];
                    let earlier = self.variables.len();
                    self.family += usize::from(self.depth == 0);
                    self.depth += 1;
                    repeated = Some((self.part(item, expansion)?, self.variables.len() - earlier));
                    self.depth -= 1;
                }
            }
        }
        let tail = tail.map(|tail| self.part(tail, expansion)).transpose()?;
        Ok(Sequence { is_vector, before, repeated, after, tail })
    }
}

/// Tries the rules of a macro on one use of it.
pub struct Matcher<'a, 'b> {
    /// Where the literals were written.
    scope: &'a Scope,
    expansion: &'a mut Expansion<'b>,
    /// The identifier that was last compared with a literal. The next rule often asks about it too.
    compared: Option<(Identifier, Meaning)>,
    /// The parts of the use that stand where some rule has its first literal, and what they mean.
    keys: Vec<(*const SExpr, Option<Meaning>)>,
}

type Matches<'f> = Vec<Match<'f>>;

impl<'a, 'b> Matcher<'a, 'b> {
    pub fn new(scope: &'a Scope, expansion: &'a mut Expansion<'b>) -> Self {
        Matcher { scope, expansion, compared: None, keys: Vec::new() }
    }

    /// Whether the use matches. If so, `found` is left with what each variable matched.
    #[inline(always)]
    pub fn matches<'f>(
        &mut self,
        pattern: &Pattern,
        form: &'f SExpr,
        found: &mut Matches<'f>,
    ) -> Fallible<bool> {
        let whole = Rest::of(form, false);
        let operands = Rest { items: &whole.items[1..], ..whole };
        if self.lacks_first_literal(pattern, operands.items) == Some(true) {
            return self.expansion.effort.spend(1, &form.span).map(|()| false);
        }
        found.clear();
        self.sequence(&pattern.operands, operands, found)
    }

    /// A quick look, which copies nothing. `None` means that it cannot tell.
    #[inline(always)]
    fn lacks_first_literal(&mut self, pattern: &Pattern, operands: &[SExpr]) -> Option<bool> {
        let (operand, item) = pattern.first_literal?;
        let (mut part, mut form) = (&pattern.operands.before[operand], operands.get(operand)?);
        if let (Part::Sequence(inner), Some(item)) = (part, item) {
            let items = match &form.datum {
                Datum::List(items) | Datum::DottedList(items) => items,
                Datum::Embedded(_) => return Identifier::of(form).map(|_| true),
                _ => return Some(true),
            };
            let Some(inside) = items.get(item) else { return Some(true) };
            (part, form) = (&inner.before[item], inside);
        }
        let Part::Literal(literal, fixed) = part else { return None };
        let expansion = &*self.expansion;
        let known = self.keys.iter().position(|(key, _)| std::ptr::eq(*key, form));
        let place = known.unwrap_or_else(|| {
            self.keys.push((form, Identifier::of(form).map(|it| expansion.meaning(&it, None))));
            self.keys.len() - 1
        });
        let is_it = |meaning| means_literal(meaning, (literal, fixed), self.scope, expansion);
        Some(!self.keys[place].1.as_ref().is_some_and(is_it))
    }

    #[inline(always)]
    fn part<'f>(
        &mut self,
        part: &Part,
        form: &'f SExpr,
        found: &mut Matches<'f>,
    ) -> Fallible<bool> {
        match part {
            Part::Anything => {}
            Part::Variable => found.push(Match::One(Cow::Borrowed(form))),
            Part::Literal(literal, fixed) => return Ok(self.is_literal(form, literal, fixed)),
            Part::Datum(datum) => return self.is_datum(form, datum),
            Part::Sequence(sequence) => return self.inner_sequence(sequence, form, found),
        }
        Ok(true)
    }

    fn is_literal(
        &mut self,
        form: &SExpr,
        literal: &Identifier,
        fixed: &Option<OnceCell<Meaning>>,
    ) -> bool {
        let Some(identifier) = Identifier::of(form) else { return false };
        let expansion = &*self.expansion;
        self.compared.take_if(|(last, _)| *last != identifier);
        let (_, meaning) = self.compared.get_or_insert_with(|| {
            let meaning = expansion.meaning(&identifier, None);
            (identifier, meaning)
        });
        let is_match = means_literal(meaning, (literal, fixed), self.scope, expansion);
        if is_match {
            expansion.note_syntax(form);
        }
        is_match
    }

    fn is_datum(&mut self, form: &SExpr, datum: &Datum) -> Fallible<bool> {
        Ok(!embedded_value(form).is_some_and(is_compound)
            && are_equal_atoms(datum, &self.expansion.opened(form)?.datum))
    }

    fn inner_sequence<'f>(
        &mut self,
        pattern: &Sequence,
        form: &'f SExpr,
        found: &mut Matches<'f>,
    ) -> Fallible<bool> {
        if matches!(form.datum, Datum::Embedded(_))
            && let Cow::Owned(opened) = self.expansion.opened_if_compound(form)?
        {
            let (rest, mut inside) = (Rest::of(&opened, pattern.is_vector), Vec::new());
            let is_match = with_stack(|| self.sequence(pattern, rest, &mut inside))?;
            found.extend(inside.into_iter().map(Match::into_owned));
            return Ok(is_match);
        }
        let rest = Rest::of(form, pattern.is_vector);
        Ok(pattern.spare_items(rest).is_some()
            && with_stack(|| self.sequence(pattern, rest, found))?)
    }

    #[inline(always)]
    fn parts<'f>(
        &mut self,
        parts: &[Part],
        forms: &'f [SExpr],
        found: &mut Matches<'f>,
    ) -> Fallible<bool> {
        for (part, form) in parts.iter().zip(forms) {
            if !self.part(part, form, found)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn sequence<'f>(
        &mut self,
        pattern: &Sequence,
        forms: Rest<'f>,
        found: &mut Matches<'f>,
    ) -> Fallible<bool> {
        self.expansion.effort.spend(1 + pattern.before.len() + pattern.after.len(), forms.span)?;
        let Some(spare) = pattern.spare_items(forms) else { return Ok(false) };
        let (before, mut items) = forms.items.split_at(pattern.before.len());
        if !self.parts(&pattern.before, before, found)? {
            return Ok(false);
        }
        if let Some((part, variables)) = &pattern.repeated {
            let (repeated, after) = items.split_at(spare);
            if !(self.repetition(part, *variables, repeated, found)?
                && self.parts(&pattern.after, after, found)?)
            {
                return Ok(false);
            }
            items = &[];
        }
        let rest = Rest { items, ..forms };
        match (&pattern.tail, items, rest.tail) {
            (None | Some(Part::Anything), ..) => Ok(true),
            (Some(part), [], Some(tail)) => self.part(part, tail, found),
            (Some(Part::Variable), ..) => {
                found.push(Match::Rest(rest));
                Ok(true)
            }
            // Only code that `eval` was given can have a list after a dot.
            (Some(Part::Sequence(inner)), ..) if !inner.is_vector => {
                with_stack(|| self.sequence(inner, rest, found))
            }
            _ => Ok(false),
        }
    }

    fn repetition<'f>(
        &mut self,
        part: &Part,
        variables: usize,
        items: &'f [SExpr],
        found: &mut Matches<'f>,
    ) -> Fallible<bool> {
        if let Part::Variable = part {
            found.push(Match::Run(Cow::Borrowed(items)));
            return Ok(true);
        }
        let earlier = found.len();
        let mut columns: Vec<_> = (0..variables).map(|_| Vec::new()).collect();
        for item in items {
            if !self.part(part, item, found)? {
                return Ok(false);
            }
            self.expansion.effort.spend(1 + variables, &item.span)?;
            let row = found.drain(earlier..);
            columns.iter_mut().zip(row).for_each(|(column, one)| column.push(one));
        }
        found.extend(columns.into_iter().map(Match::Many));
        Ok(true)
    }
}

/// Whether a literal that was written in `scope` has this meaning.
#[inline(always)]
fn means_literal(
    meaning: &Meaning,
    (literal, fixed): (&Identifier, &Option<OnceCell<Meaning>>),
    scope: &Scope,
    expansion: &Expansion,
) -> bool {
    let wanted = || expansion.meaning(literal, Some(scope));
    match fixed {
        Some(fixed) => meaning == fixed.get_or_init(wanted),
        None => *meaning == wanted(),
    }
}

impl Sequence {
    /// How many items are left for its ellipsis or its tail, unless it cannot have so many.
    #[inline]
    fn spare_items(&self, forms: Rest) -> Option<usize> {
        let spare = forms.items.len().checked_sub(self.before.len() + self.after.len())?;
        let ends_well = forms.tail.is_none() && (spare == 0 || self.repeated.is_some());
        (ends_well || self.tail.is_some()).then_some(spare)
    }
}

pub(super) fn are_equal_atoms(one: &Datum, other: &Datum) -> bool {
    match (one, other) {
        (Datum::Boolean(one), Datum::Boolean(other)) => one == other,
        (Datum::Integer(one), Datum::Integer(other)) => one == other,
        (Datum::Number(one), Datum::Number(other)) => one.eqv(other),
        (Datum::Character(one), Datum::Character(other)) => one == other,
        (Datum::String(one), Datum::String(other)) => one == other,
        (Datum::NumericVector(element, one), Datum::NumericVector(other_element, other)) => {
            element == other_element && one == other
        }
        _ => false,
    }
}
