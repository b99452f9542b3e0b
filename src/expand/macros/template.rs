//! The templates of `syntax-rules` and `syntax`, and filling one in for `syntax-rules`.
//!
//! Filling in uses an array of *slots*. The first slots hold what the pattern variables matched.
//! For a variable under an ellipsis that is a sequence, so an ellipsis in the template *walks* such
//! slots side by side. At each turn it puts their current elements in slots of its own, and the
//! part that it repeats reads from those.

use rustc_hash::FxHashMap;

use super::pattern::{MAX_ELLIPSIS_DEPTH, Match, PatternVariable, Rest, Variables};
use super::{Notation, Shape, invalid};
use crate::diagnostic::{ErrorKind, Fallible, Fault, Span};
use crate::expand::driver::effort::{Effort, ITEM, NODE};
use crate::expand::driver::expansion::Expansion;
use crate::expand::scopes::identifier::{Identifier, Mark};
use crate::expand::scopes::locals::Scope;
use crate::expand::with_stack;
use crate::reader::{Datum, SExpr};
use crate::sorting::Arrange;

pub struct Template {
    pub(super) root: Part,
    /// The identifiers that it introduces.
    pub(super) identifiers: Vec<Identifier>,
    /// The slot of each use of a pattern variable.
    pub(super) use_slots: Vec<usize>,
    /// For each ellipsis, pairs of a slot that it walks and the slot for the current element.
    pub(super) ellipses: Vec<Vec<(usize, usize)>>,
    pub(super) slot_count: usize,
}

pub(super) enum Part {
    Use(usize),
    /// It keeps its own place only for an editor, and otherwise takes that of the macro's use.
    Identifier(usize, Option<Span>),
    Datum(Datum),
    /// The last part of a dotted list is its tail.
    Sequence(Shape, Vec<Part>),
    /// An ellipsis and the one part that it repeats.
    Repetition(usize, Vec<Part>),
}

impl Drop for Part {
    fn drop(&mut self) {
        if let Part::Sequence(_, parts) | Part::Repetition(_, parts) = self {
            with_stack(|| parts.clear());
        }
    }
}

/// A use of a pattern variable, with the ellipses around it, outermost first.
struct Use {
    variable: PatternVariable,
    ellipses: Vec<usize>,
}

struct Compiler<'a> {
    variables: &'a mut Variables,
    sees_scope: bool,
    /// `None` inside `(... template)`, where an ellipsis is an ordinary identifier.
    notation: Option<&'a Notation>,
    identifiers: FxHashMap<Identifier, usize>,
    uses: Vec<Use>,
    ellipsis_spans: Vec<Span>,
    enclosing: Vec<usize>,
}

impl Template {
    pub fn compile(
        sexpr: &SExpr,
        variables: &mut Variables,
        notation: &Notation,
        expansion: &mut Expansion,
    ) -> Fallible<Template> {
        let (identifiers, uses, ellipsis_spans, enclosing) = Default::default();
        let (sees_scope, notation) = (notation.sees_scope, Some(notation));
        let mut compiler = Compiler {
            variables,
            sees_scope,
            notation,
            identifiers,
            uses,
            ellipsis_spans,
            enclosing,
        };
        let root = compiler.part(sexpr, expansion)?;
        let Compiler { identifiers, uses, ellipsis_spans, .. } = compiler;
        let mut identifiers = Vec::from_iter(identifiers);
        identifiers.arrange_by_key(|(_, number)| *number);
        let mut template = Template {
            root,
            identifiers: identifiers.into_iter().map(|(identifier, _)| identifier).collect(),
            use_slots: Vec::new(),
            ellipses: vec![Vec::new(); ellipsis_spans.len()],
            slot_count: variables.len(),
        };
        uses.iter().for_each(|used| template.assign_slot(used, &uses));
        match template.ellipses.iter().position(Vec::is_empty) {
            None => Ok(template),
            Some(idle) => {
                let message = "this ellipsis follows no pattern variable that it could repeat";
                let help = "to put an ellipsis in the output, write (... ...)";
                Err(invalid(&ellipsis_spans[idle], message).with_help(help))
            }
        }
    }

    fn assign_slot(&mut self, used: &Use, uses: &[Use]) {
        let mut slot = used.variable.number;
        for &ellipsis in used.walkers(uses) {
            self.ellipses[ellipsis].push((slot, self.slot_count));
            slot = self.slot_count;
            self.slot_count += 1;
        }
        self.use_slots.push(slot);
    }

    /// What the template introduces is placed at `span`, the macro use.
    pub fn instantiate(
        &self,
        matches: &[Match],
        scope: &Scope,
        span: &Span,
        expansion: &Expansion,
    ) -> Fallible<SExpr> {
        let effort = &*expansion.effort;
        let renamings: usize = self.identifiers.iter().map(Identifier::renamings).sum();
        effort.spend(self.identifiers.len() * NODE + renamings, span)?;
        let mark = Mark::default();
        let aliases = self.identifiers.iter().map(|it| it.renamed(&mark, scope).into_datum());
        let aliases = aliases.collect();
        let mut slots = Vec::with_capacity(self.slot_count);
        slots.extend(matches.iter().map(Slot::from));
        slots.resize(self.slot_count, Slot::Run(&[]));
        let mut output = Vec::with_capacity(24);
        Filler { template: self, slots, aliases, span, effort }.emit(&self.root, &mut output)?;
        Ok(output.remove(0))
    }
}

impl Use {
    /// The ellipses that walk the variable. A template may put more ellipses around a variable than
    /// its pattern did. Usually the innermost walk it, and the others just repeat it.
    ///
    /// The exception is a variable that was matched beside a deeper one. Take the pattern
    /// `(a b ...) ...` and the template `((a b) ...) ...`. The inner ellipsis is there for `b`, so
    /// the outer one walks `a`.
    fn walkers(&self, uses: &[Use]) -> &[usize] {
        let PatternVariable { depth, family, .. } = self.variable;
        let excess = self.ellipses.len() - depth;
        let is_deeper_kin = |other: &Use| {
            other.variable.family == family
                && other.variable.depth > depth
                && other.ellipses.starts_with(&self.ellipses)
        };
        if depth > 0 && excess > 0 && uses.iter().any(is_deeper_kin) {
            &self.ellipses[..depth]
        } else {
            &self.ellipses[excess..]
        }
    }
}

impl Compiler<'_> {
    fn is_ellipsis(&self, sexpr: &SExpr, expansion: &Expansion) -> bool {
        self.notation.is_some_and(|notation| notation.is_ellipsis(sexpr, expansion))
    }

    fn part(&mut self, sexpr: &SExpr, expansion: &mut Expansion) -> Fallible<Part> {
        let sexpr = &*expansion.opened_if_compound(sexpr)?;
        if self.is_ellipsis(sexpr, expansion) {
            return Err(invalid(&sexpr.span, "this ellipsis follows nothing that it could repeat"));
        }
        if let Some(identifier) = Identifier::of(sexpr) {
            return self.identifier(identifier, &sexpr.span, expansion);
        }
        expansion.nested(&sexpr.span, |expansion| match Shape::of(sexpr) {
            Some((Shape::List, [head, escaped], _)) if self.is_ellipsis(head, expansion) => {
                let notation = self.notation.take();
                let part = self.part(escaped, expansion);
                self.notation = notation;
                part
            }
            Some((shape, mut items, tail)) => {
                let mut parts = Vec::with_capacity(items.len());
                while let Some(item) = items.split_off_first() {
                    let count = items.iter().take_while(|next| self.is_ellipsis(next, expansion));
                    let (ellipses, rest) = items.split_at(count.count());
                    parts.push(self.repeated(item, ellipses, expansion)?);
                    items = rest;
                }
                parts.extend(tail.map(|tail| self.part(tail, expansion)).transpose()?);
                Ok(Part::Sequence(shape, parts))
            }
            None => Ok(Part::Datum(sexpr.datum.clone())),
        })
    }

    fn repeated(
        &mut self,
        item: &SExpr,
        ellipses: &[SExpr],
        expansion: &mut Expansion,
    ) -> Fallible<Part> {
        let Some((outermost, inner)) = ellipses.split_last() else {
            return self.part(item, expansion);
        };
        if self.enclosing.len() == MAX_ELLIPSIS_DEPTH {
            return Err(invalid(&outermost.span, "these ellipses are nested too deeply"));
        }
        let ellipsis = self.ellipsis_spans.len();
        self.ellipsis_spans.push(outermost.span.clone());
        self.enclosing.push(ellipsis);
        let part = self.repeated(item, inner, expansion)?;
        self.enclosing.pop();
        Ok(Part::Repetition(ellipsis, vec![part]))
    }

    fn identifier(
        &mut self,
        identifier: Identifier,
        span: &Span,
        expansion: &Expansion,
    ) -> Fallible<Part> {
        if self.sees_scope
            && let Some(captured) = expansion.captured(&identifier)
        {
            // With a family each, the innermost ellipses always walk them, as they do in Chez.
            let (number, depth) = (self.variables.len(), captured.depth.into());
            let variable = PatternVariable { number, depth, family: number };
            self.variables.entry(identifier.clone()).or_insert(variable);
        }
        let Some(&variable) = self.variables.get(&identifier) else {
            let next = self.identifiers.len();
            let place = expansion.notes.is_some().then(|| span.clone());
            return Ok(Part::Identifier(
                *self.identifiers.entry(identifier).or_insert(next),
                place,
            ));
        };
        if variable.depth > self.enclosing.len() {
            let name = expansion.spell(identifier.name());
            let message = format!("`{name}` has fewer ellipses after it here than in the pattern");
            return Err(invalid(span, message));
        }
        self.uses.push(Use { variable, ellipses: self.enclosing.clone() });
        Ok(Part::Use(self.uses.len() - 1))
    }
}

/// A borrowed `Match`.
#[derive(Clone, Copy)]
enum Slot<'a> {
    Many(&'a [Match<'a>]),
    /// One form is a run of one.
    Run(&'a [SExpr]),
    Rest(&'a Rest<'a>),
}

impl<'a> From<&'a Match<'a>> for Slot<'a> {
    fn from(found: &'a Match<'a>) -> Slot<'a> {
        match found {
            Match::One(form) => Slot::Run(std::slice::from_ref(form)),
            Match::Many(matches) => Slot::Many(matches),
            Match::Run(forms) => Slot::Run(forms),
            Match::Rest(rest) => Slot::Rest(rest),
        }
    }
}

impl<'a> Slot<'a> {
    fn len(self) -> usize {
        match self {
            Slot::Many(matches) => matches.len(),
            Slot::Run(forms) => forms.len(),
            Slot::Rest(_) => 1,
        }
    }

    fn element(self, index: usize) -> Slot<'a> {
        match self {
            Slot::Many(matches) => Slot::from(&matches[index]),
            Slot::Run(forms) => Slot::Run(&forms[index..=index]),
            Slot::Rest(_) => self,
        }
    }
}

struct Filler<'a> {
    template: &'a Template,
    slots: Vec<Slot<'a>>,
    aliases: Vec<Datum>,
    span: &'a Span,
    effort: &'a Effort,
}

impl Filler<'_> {
    /// Pushes what a part gives. `output` also holds the items so far of the lists around it.
    #[inline(always)]
    fn emit(&mut self, part: &Part, output: &mut Vec<SExpr>) -> Fallible<()> {
        let placed = |datum: &Datum| SExpr { datum: datum.clone(), span: self.span.clone() };
        match part {
            Part::Use(used) => match self.slots[self.template.use_slots[*used]] {
                Slot::Run(forms) => output.extend_from_slice(forms),
                Slot::Rest(rest) => {
                    self.effort.spend(NODE + rest.items.len() * ITEM, self.span)?;
                    output.push(rest.to_form());
                }
                Slot::Many(_) => {}
            },
            Part::Identifier(number, place) => {
                let span = place.as_ref().unwrap_or(self.span).clone();
                output.push(SExpr { datum: self.aliases[*number].clone(), span });
            }
            Part::Datum(datum) => output.push(placed(datum)),
            Part::Sequence(shape, parts) => with_stack(|| self.sequence(*shape, parts, output))?,
            Part::Repetition(ellipsis, part) => self.repeat(*ellipsis, &part[0], output)?,
        }
        Ok(())
    }

    fn sequence(&mut self, shape: Shape, parts: &[Part], output: &mut Vec<SExpr>) -> Fallible<()> {
        self.effort.spend(NODE + parts.len() * ITEM, self.span)?;
        let (start, mut is_dotted) = (output.len(), shape == Shape::Dotted);
        let (front, tail) = parts.split_at(parts.len() - usize::from(is_dotted));
        for part in front {
            self.emit(part, output)?;
        }
        if let [tail] = tail {
            if output.len() == start {
                return self.emit(tail, output);
            }
            is_dotted = self.splice_tail(tail, output)?;
        }
        let items = output.drain(start..).collect();
        let datum = match shape {
            Shape::Vector => Datum::Vector(items),
            _ if is_dotted => Datum::DottedList(items),
            _ => Datum::List(items),
        };
        output.push(SExpr { datum, span: self.span.clone() });
        Ok(())
    }

    /// Pushes the items of what follows a dot, and says whether the last of them is a tail.
    fn splice_tail(&mut self, tail: &Part, output: &mut Vec<SExpr>) -> Fallible<bool> {
        let form;
        let rest = if let Part::Use(used) = tail
            && let Slot::Rest(rest) = self.slots[self.template.use_slots[*used]]
        {
            *rest
        } else {
            self.emit(tail, output)?;
            form = output.pop().expect("a tail is one form");
            Rest::of(&form, false)
        };
        self.effort.spend(rest.items.len() * ITEM, self.span)?;
        output.extend_from_slice(rest.items);
        output.extend(rest.tail.cloned());
        Ok(rest.tail.is_some())
    }

    fn repeat(&mut self, ellipsis: usize, part: &Part, output: &mut Vec<SExpr>) -> Fallible<()> {
        let walks = &self.template.ellipses[ellipsis];
        let mut lengths = walks.iter().map(|(walked, _)| self.slots[*walked].len());
        let length = lengths.next().unwrap_or(0);
        if let Some(other) = lengths.find(|other| *other != length) {
            return Err(uneven(length, other).at(self.span));
        }
        if let (Part::Use(_), &[(walked, _)]) = (part, &walks[..])
            && let Slot::Run(forms) = self.slots[walked]
        {
            self.effort.spend(length * ITEM, self.span)?;
            output.extend_from_slice(forms);
            return Ok(());
        }
        for index in 0..length {
            self.effort.spend(ITEM, self.span)?;
            for &(walked, current) in walks {
                self.slots[current] = self.slots[walked].element(index);
            }
            self.emit(part, output)?;
        }
        Ok(())
    }
}

/// The fault for an ellipsis that walks sequences of these two lengths.
pub(super) fn uneven(one: usize, other: usize) -> Fault {
    let message = format!(
        "this macro repeats two lists side by side, but their lengths are {one} and {other}"
    );
    Fault::new(ErrorKind::InvalidSyntax, message)
}
