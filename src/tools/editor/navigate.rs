//! From a name to its definition, and to all its other mentions.
//!
//! A library's name may be used by programs that the library knows nothing of. So a search for a
//! top-level name analyzes each file of the project that has the name in it. Every analysis numbers
//! its referents afresh, and two are known to be the same by the place of a definition.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::analysis::Analysis;
use super::outline::Item;
use super::project::Project;
use super::text::{Location, Position, Text};
use super::workspace::Workspace;
use crate::expand::crossref::{Mention, Referent, Usage};
use crate::sorting::Arrange;

pub struct Occurrence {
    pub location: Location,
    pub is_definition: bool,
    /// Whether it defines or assigns the name.
    pub is_write: bool,
}

/// An analysis, and what it calls the referent that is sought.
pub type Finding = (Rc<Analysis>, usize);

impl Workspace {
    /// Where the name at a position is defined; or the file that a library or file name stands for.
    pub fn definitions(&self, path: &Path, position: Position) -> Vec<Location> {
        let Some((text, analysis)) = self.document(path) else { return Vec::new() };
        if analysis.mention_at(&text, position).is_none()
            && let Some(item) = text.outline().at(text.offset(position))
            && let Some(file) = file_named(item, &analysis)
        {
            return vec![file];
        }
        let Some(mention) = analysis.likely_mention_at(&text, position) else { return Vec::new() };
        let having = |usage| {
            let all = analysis.mentions_of(mention.referent).filter(|it| it.usage == usage);
            let all = all.filter(|it| usage == Usage::Definition || it.name == mention.name);
            let mut places: Vec<_> = all.filter_map(|it| analysis.locate(&it.span)).collect();
            places.arrange();
            places.dedup();
            Some(places).filter(|places| !places.is_empty())
        };
        having(Usage::Definition).or_else(|| having(Usage::NewName)).unwrap_or_default()
    }

    /// The mentions of the binding at a position, in all of the project.
    pub fn references(&self, path: &Path, position: Position) -> Vec<Occurrence> {
        let Some((text, analysis)) = self.document(path) else { return Vec::new() };
        let Some(mention) = analysis.mention_at(&text, position) else { return Vec::new() };
        let own = (analysis.clone(), mention.referent);
        if is_shared(&own) {
            occurrences(&self.search(own, &self.project_around(&text), None))
        } else {
            occurrences(&[own])
        }
    }

    /// As `references`, in this file alone.
    pub fn highlights(&self, path: &Path, position: Position) -> Vec<Occurrence> {
        let Some((text, analysis)) = self.document(path) else { return Vec::new() };
        let Some(mention) = analysis.mention_at(&text, position) else { return Vec::new() };
        let mut all = occurrences(&[(analysis.clone(), mention.referent)]);
        all.retain(|occurrence| occurrence.location.path == path);
        all
    }

    /// The programs that have the referent, of those that spell one of its names or `other_name`.
    pub(super) fn search(
        &self,
        own: Finding,
        project: &Project,
        other_name: Option<&str>,
    ) -> Vec<Finding> {
        let mut places: FxHashSet<_> = namings(&own).filter_map(|it| place(it, &own.0)).collect();
        let mut names: Vec<Rc<str>> =
            namings(&own).map(|it| it.name.clone()).chain(other_name.map(Rc::from)).collect();
        let (mut programs, mut findings) = (vec![own.0.clone()], vec![own]);
        let mut searched = FxHashSet::default();
        while let Some(name) = names.pop() {
            if !searched.insert(name.clone()) {
                continue;
            }
            let known = programs.len();
            for text in project.texts.iter().filter(|text| spells(text.as_written(), &name)) {
                self.add_programs_of(text, project, &mut programs);
            }
            for analysis in &programs[known..] {
                let same = analysis.index.mentions.iter().filter(|mention| {
                    is_naming(mention)
                        && place(mention, analysis).is_some_and(|it| places.contains(&it))
                });
                for referent in same.map(|mention| mention.referent).collect::<FxHashSet<_>>() {
                    let finding = (analysis.clone(), referent);
                    places.extend(namings(&finding).filter_map(|it| place(it, analysis)));
                    names.extend(namings(&finding).map(|it| it.name.clone()));
                    findings.push(finding);
                }
            }
        }
        findings
    }

    /// Adds the programs that include or load a text, or if there are none, the text by itself.
    fn add_programs_of(
        &self,
        text: &Rc<Text>,
        project: &Project,
        programs: &mut Vec<Rc<Analysis>>,
    ) {
        let mut has_text = |root: &Rc<Text>| {
            let known = programs.iter().position(|it| it.root().identity == root.identity);
            let position = known.unwrap_or(programs.len());
            programs.extend(known.is_none().then(|| self.analysis_from(root)));
            programs[position].has(text)
        };
        if project.roots_of(text).iter().filter(|root| has_text(root)).count() == 0 {
            has_text(text);
        }
    }
}

/// Whether a text may hold the name, perhaps after a prefix or in another case.
fn spells(text: &str, name: &str) -> bool {
    text.contains(name) || text.to_lowercase().contains(name)
}

/// Whether other programs may mention the referent.
pub fn is_shared(finding @ (analysis, referent): &Finding) -> bool {
    match &analysis.index.referents[*referent] {
        Referent::Own(binder) => !binder.is_local,
        Referent::Builtin(_) => namings(finding).next().is_some(),
        Referent::Unbound => false,
    }
}

fn is_naming(mention: &Mention) -> bool {
    matches!(mention.usage, Usage::Definition | Usage::NewName)
}

/// The mentions that give the referent a name.
pub fn namings((analysis, referent): &Finding) -> impl Iterator<Item = &Mention> {
    analysis.mentions_of(*referent).filter(|mention| is_naming(mention))
}

fn place(mention: &Mention, analysis: &Analysis) -> Option<(PathBuf, usize, Rc<str>)> {
    let text = analysis.text_of(&mention.span)?;
    Some((text.identity.clone(), mention.span.range().start, mention.name.clone()))
}

fn occurrences(findings: &[Finding]) -> Vec<Occurrence> {
    let mut all = Vec::new();
    for (analysis, referent) in findings {
        // A definition that a macro made up is shown at the macro's use, having no other place.
        let shown = analysis.mentions_of(*referent).filter(|it| it.is_written() || is_naming(it));
        all.extend(shown.filter_map(|mention| {
            let is_definition = mention.usage == Usage::Definition;
            let is_write = is_definition || mention.usage == Usage::Assignment;
            Some(Occurrence { location: analysis.locate(&mention.span)?, is_definition, is_write })
        }));
    }
    // Of two at one place, the definition is kept.
    all.arrange_by(|one, other| {
        (&one.location, !one.is_definition).cmp(&(&other.location, !other.is_definition))
    });
    all.dedup_by(|one, other| one.location == other.location);
    all
}

/// The library that an item of an `import` names, or the file that a string does.
fn file_named(item: Item, analysis: &Analysis) -> Option<Location> {
    if let Some(name) = item.text().strip_prefix('"').and_then(|it| it.strip_suffix('"')) {
        let name = name.rsplit("./").next()?;
        let is_named = |text: &&Rc<Text>| {
            text.identity.ends_with(name) || text.identity.ends_with(format!("{name}.scm"))
        };
        return Some(
            analysis.texts.iter().find(is_named).filter(|_| !name.is_empty())?.locate(0..0),
        );
    }
    let name =
        item.outwards().find(|it| it.is_list()).filter(|it| it.is_within(&["import"]))?.line();
    analysis.texts.iter().find_map(|text| {
        let mut declared = text.outline().forms().filter_map(Item::library_name);
        Some(text.locate(declared.find(|it| it.line() == name)?.range()))
    })
}
