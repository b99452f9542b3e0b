//! Renaming a binding, or saying why that cannot be done right.
//!
//! Imports and exports may give one binding several names. Only the name at the cursor is changed,
//! under whatever prefix it appears; the name without the prefix is its *stem*.
//!
//! No rule about scopes could foresee what a macro does with a name. So the edits are tried: each
//! program is analyzed again with them, and every one of its mentions must mean what it did before.

use std::path::Path;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::analysis::{Analysis, Variation};
use super::navigate::{Finding, is_shared, namings};
use super::project::MOST_ENTRIES;
use super::text::{Edit, Location, Position, Text};
use super::unused::top_level_form;
use super::workspace::Workspace;
use crate::diagnostic::{ErrorKind, EvaluateError, Span};
use crate::expand::crossref::{Evidence, Mention, Referent, Usage};
use crate::reader::{TokenKind, symbol_needs_bars, tokens};
use crate::sorting::Arrange;

/// The error is a reason to give the user.
type Refusable<T> = Result<T, String>;

/// What a cursor has picked out to be renamed.
struct Subject {
    finding: Finding,
    stem: Rc<str>,
    /// Where the stem is at the cursor.
    location: Location,
    text: Rc<Text>,
}

impl Workspace {
    /// The part of the text that renaming at a position would replace, and the name there.
    pub fn prepare_rename(&self, path: &Path, position: Position) -> Refusable<(Location, String)> {
        self.subject(path, position).map(|subject| (subject.location, subject.stem.to_string()))
    }

    pub fn rename(&self, path: &Path, position: Position, new: &str) -> Refusable<Vec<Edit>> {
        let Subject { finding, stem, text, .. } = self.subject(path, position)?;
        require_identifier(new)?;
        let findings = if is_shared(&finding) {
            let project = self.project_around(&text);
            if !project.is_complete {
                return Err(format!(
                    "the project has over {MOST_ENTRIES} files, too many to search for `{stem}`"
                ));
            }
            self.search(finding, &project, Some(new))
        } else {
            vec![finding]
        };
        let mut edits = Vec::new();
        for finding @ (analysis, referent) in &findings {
            require_full_knowledge(finding, &stem)?;
            let stems: Vec<_> = namings(finding).map(|it| it.name.clone()).collect();
            for mention in analysis.mentions_of(*referent).filter(|it| it.is_written()) {
                if stem_of(mention, &stems, analysis) == Some(&stem) {
                    let location = locate_stem(mention, &stem, analysis);
                    edits.extend(
                        location.map(|location| Edit { location, replacement: new.into() }),
                    );
                }
            }
        }
        edits.arrange();
        edits.dedup();
        for (before, _) in &findings {
            let edited = before.texts.iter().filter_map(|text| {
                let own: Vec<_> = edits.iter().filter(|it| it.location.path == text.path).collect();
                (!own.is_empty()).then(|| Rc::new(text.edited(own)))
            });
            let variation = Variation { texts: &edited.collect::<Vec<_>>(), cursor: None };
            compare(before, &self.analyze(before.root(), &variation), &stem, new)?;
        }
        Ok(edits)
    }

    fn subject(&self, path: &Path, position: Position) -> Refusable<Subject> {
        let (text, analysis) = self.document(path).ok_or("the file is not open")?;
        let mention = analysis.mention_at(&text, position);
        let mention = mention.ok_or("there is no variable or macro here to rename")?;
        let (finding, name) = ((analysis.clone(), mention.referent), &mention.name);
        let stems: Vec<_> = namings(&finding).map(|it| it.name.clone()).collect();
        let Some(stem) = stem_of(mention, &stems, &analysis).cloned() else {
            return Err(match analysis.referent(mention) {
                Referent::Builtin(_) => format!("`{name}` is built in, and cannot be renamed"),
                _ => format!("`{name}` has no definition to rename"),
            });
        };
        if let Some(made) = namings(&finding).find(|it| it.name == stem && !it.is_written()) {
            let place = place(&made.span, &analysis);
            return Err(format!(
                "`{stem}` is made up by the macro {place}, so it cannot be renamed"
            ));
        }
        let location = locate_stem(mention, &stem, &analysis).ok_or("the name is in no file")?;
        Ok(Subject { finding, stem, location, text })
    }
}

fn require_identifier(name: &str) -> Refusable<()> {
    let is_barred = name.len() > 2
        && name.starts_with('|')
        && tokens(name).map(|token| (token.kind, token.text)).eq([(TokenKind::Atom, name)]);
    if symbol_needs_bars(name) && !is_barred {
        return Err(format!("`{name}` is not an identifier"));
    }
    Ok(())
}

/// The longest of the stems that the name is, after any prefixes.
fn stem_of<'a>(
    mention: &Mention,
    stems: &'a [Rc<str>],
    analysis: &Analysis,
) -> Option<&'a Rc<str>> {
    let is_made_of_prefixes = |mut front: &str| {
        while let Some(rest) = (analysis.index.prefixes.iter())
            .filter_map(|prefix| front.strip_prefix(&**prefix).filter(|_| !prefix.is_empty()))
            .min_by_key(|rest| rest.len())
        {
            front = rest;
        }
        front.is_empty()
    };
    let fitting = stems
        .iter()
        .filter(|stem| mention.name.strip_suffix(&***stem).is_some_and(is_made_of_prefixes));
    fitting.max_by_key(|stem| stem.len())
}

fn locate_stem(mention: &Mention, stem: &str, analysis: &Analysis) -> Option<Location> {
    let (range, prefix) = (mention.span.range(), mention.name.len() - stem.len());
    Some(analysis.text_of(&mention.span)?.locate(range.start + prefix..range.end))
}

/// Words such as "on line 3 of main.scm".
fn place(span: &Span, analysis: &Analysis) -> String {
    let text = analysis.text_of(span).unwrap_or(analysis.root());
    format!("on line {} of {}", span.line(), text.file_name())
}

/// Refuses if the name is written in code that the expander could not follow.
fn require_full_knowledge((analysis, referent): &Finding, stem: &str) -> Refusable<()> {
    if let Some(error) = analysis.errors.iter().find(|error| !error.kind().is_catchable()) {
        return Err(format!(
            "{} could not be analyzed: {}",
            analysis.root().file_name(),
            error.message()
        ));
    }
    let guess = analysis.mentions_of(*referent).find(|it| it.evidence == Evidence::Guess);
    if let Some(guess) = guess {
        let place = place(&guess.span, analysis);
        return Err(format!("`{stem}` is in a malformed form {place}; mend that first"));
    }
    let local = match &analysis.index.referents[*referent] {
        Referent::Own(binder) if binder.is_local => Some(&binder.span),
        _ => None,
    };
    for text in &analysis.texts {
        for atom in analysis.unexplained(text, |name| name == stem) {
            let is_near = |binder: &Span| {
                analysis.is_in(binder, text)
                    && top_level_form(atom).range().contains(&binder.range().start)
            };
            let is_in_transformer = atom.is_within(&["define-macro", "define-syntax"])
                && !atom.is_within(&["syntax-rules"]);
            let reason = if local.is_some_and(|binder| !is_near(binder)) {
                continue;
            } else if is_in_transformer && local.is_none() {
                "in code that a procedural macro puts together"
            } else if atom.is_within(&["cond-expand"])
                && !atom.is_quoted()
                && !atom.is_within(&["import"])
            {
                "in a clause of `cond-expand` that is not taken here"
            } else {
                continue;
            };
            let (line, file) = (text.locate(atom.range()).start.line + 1, text.file_name());
            return Err(format!(
                "`{stem}` is also on line {line} of {file}, {reason}; its meaning is unknown"
            ));
        }
    }
    Ok(())
}

/// Refuses unless the mentions of the two analyses pair off, and so do their referents.
fn compare(before: &Analysis, after: &Analysis, old: &str, new: &str) -> Refusable<()> {
    let (mut forth, mut back) = (FxHashMap::default(), FxHashMap::default());
    let mut later = after.index.mentions.iter();
    for one in &before.index.mentions {
        let other =
            later.next().filter(|other| (one.usage, one.evidence) == (other.usage, other.evidence));
        let is_same = other.is_some_and(|other| {
            let is_same_kind = match (before.referent(one), after.referent(other)) {
                (Referent::Builtin(one), Referent::Builtin(other)) => one == other,
                (Referent::Own(_), Referent::Own(_)) | (Referent::Unbound, Referent::Unbound) => {
                    true
                }
                _ => false,
            };
            is_same_kind
                && *forth.entry(one.referent).or_insert(other.referent) == other.referent
                && *back.entry(other.referent).or_insert(one.referent) == one.referent
        });
        if is_same {
            continue;
        }
        let (name, place) = (&*one.name, place(&one.span, before));
        return Err(match other {
            _ if let Some(clash) =
                new_error(before, after).filter(|it| *it.kind() == ErrorKind::Library) =>
            {
                format!("calling it `{new}` would cause an error: {}", clash.message())
            }
            _ if matches!(before.referent(one), Referent::Own(it) if !it.is_written())
                && name != new =>
            {
                format!(
                    "a macro makes up the `{name}` {place} from `{old}`, so it cannot be renamed"
                )
            }
            Some(other) if *other.name != *new && (!one.is_written() || name == old) => {
                format!("the macro {place} depends on the name `{old}`, so it cannot be renamed")
            }
            Some(_) if one.usage == Usage::Definition => {
                format!("`{new}` would be defined twice, once {place}")
            }
            Some(_) if name == new => format!("`{new}` would capture the other `{new}` {place}"),
            Some(_) if name == old => {
                format!("the `{old}` {place} would be captured by another `{new}`")
            }
            _ => format!("calling it `{new}` would change the meaning of the code {place}"),
        });
    }
    if let Some(error) =
        new_error(before, after).filter(|_| after.errors.len() > before.errors.len())
    {
        return Err(format!("calling it `{new}` would cause an error: {}", error.message()));
    }
    match later.next() {
        Some(extra) => Err(format!(
            "calling it `{new}` would change the meaning of the code {}",
            place(&extra.span, after)
        )),
        None => Ok(()),
    }
}

fn new_error<'a>(before: &Analysis, after: &'a Analysis) -> Option<&'a EvaluateError> {
    let is_new =
        |error: &&EvaluateError| before.errors.iter().all(|it| it.message() != error.message());
    after.errors.iter().find(is_new)
}
