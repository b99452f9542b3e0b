//! The *project*: the Scheme files that may use one another, and which includes or loads which.
//!
//! It is the files under the editor's folders, and those that are open. For a file that is under
//! none of the folders, the files beside it count too.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use rustc_hash::FxHashSet;
use walkdir::{DirEntry, WalkDir};

use super::store::identity;
use super::text::Text;
use super::workspace::Workspace;
use crate::sorting::Arrange;

const EXTENSIONS: [&str; 5] = ["scm", "sld", "sls", "sps", "ss"];
const INCLUDERS: [&str; 4] = ["include", "include-ci", "include-library-declarations", "load"];
/// An editor that is opened on a home folder must not make every request wait.
pub const MOST_ENTRIES: usize = 50_000;

pub struct Project {
    /// In the order of their paths.
    pub texts: Vec<Rc<Text>>,
    /// Whether the search ended before `MOST_ENTRIES` files and folders had been seen.
    pub is_complete: bool,
}

fn is_worth_visiting(entry: &DirEntry) -> bool {
    let name = entry.file_name().as_encoded_bytes();
    let is_cache = || entry.file_type().is_dir() && entry.path().join("CACHEDIR.TAG").exists();
    entry.depth() == 0 || !(name.starts_with(b".") || name == b"node_modules" || is_cache())
}

impl Workspace {
    pub(super) fn project_around(&self, text: &Text) -> Project {
        let is_inside = self.folders.iter().any(|folder| text.identity.starts_with(folder));
        let beside = text.identity.parent().filter(|it| !is_inside && it.is_absolute());
        let walks = self.folders.iter().map(WalkDir::new);
        let walks = walks.chain(beside.map(|folder| WalkDir::new(folder).max_depth(1)));
        let mut entries = walks.flat_map(|walk| walk.into_iter().filter_entry(is_worth_visiting));
        let is_scheme = |path: &Path| {
            path.extension().is_some_and(|it| EXTENSIONS.iter().any(|known| it == *known))
                && path.is_file()
        };
        let files = entries.by_ref().take(MOST_ENTRIES).flatten().filter(|it| is_scheme(it.path()));
        let mut texts = self.store.all_open();
        texts.extend(files.filter_map(|file| self.store.get(&identity(file.path())).ok()));
        texts.arrange_by(|one, other| one.identity.cmp(&other.identity));
        texts.dedup_by(|one, other| one.identity == other.identity);
        Project { texts, is_complete: entries.next().is_none() }
    }
}

impl Project {
    /// The files that seem to bring this one in, directly or not, and that nothing else brings in.
    pub fn roots_of(&self, text: &Rc<Text>) -> Vec<Rc<Text>> {
        let (mut roots, mut unvisited) = (Vec::new(), vec![text.clone()]);
        let mut seen = FxHashSet::from_iter([Rc::as_ptr(text)]);
        while let Some(part) = unvisited.pop() {
            let wholes: Vec<_> = self.texts.iter().filter(|it| brings_in(it, &part)).collect();
            if wholes.is_empty() && !Rc::ptr_eq(&part, text) {
                roots.push(part);
            }
            unvisited
                .extend(wholes.into_iter().rev().filter(|it| seen.insert(Rc::as_ptr(it))).cloned());
        }
        roots
    }
}

/// Whether one text has an `include` or a `load` that seems to name the other.
fn brings_in(whole: &Text, part: &Text) -> bool {
    let stem = part.identity.file_stem().and_then(|stem| stem.to_str());
    let is_named =
        |stem| [".", "\""].iter().any(|end| whole.as_written().contains(&format!("{stem}{end}")));
    if !stem.is_some_and(is_named) || whole.identity == part.identity {
        return false;
    }
    let forms = whole.outline().items().filter(|item| INCLUDERS.contains(&item.head()));
    let names = forms.flat_map(|form| form.parts());
    let names = names.filter_map(|name| name.text().strip_prefix('"')?.strip_suffix('"'));
    names.flat_map(|name| [PathBuf::from(name), format!("{name}.scm").into()]).any(|name| {
        let beside = whole.identity.parent().unwrap_or(&whole.identity).join(&name);
        if beside.is_file() {
            identity(&beside) == part.identity
        } else {
            part.identity.ends_with(name)
        }
    })
}
