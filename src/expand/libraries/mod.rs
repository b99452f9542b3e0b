//! The libraries of an interpreter, and finding one by name.
//!
//! A name is looked for among the libraries that programs declared or loaded, then among the
//! `RESERVED` built-in ones, then on disk, and last among the other built-in ones. So a program
//! that brings its own copy of a library keeps working when that library becomes built in.
//! `Program` runs a library's body; this folder does the rest.

pub mod bundle;
mod declaration;
mod features;
pub mod files;
mod host;
mod import;
pub mod index;
mod name;
pub mod system;
mod version;

use std::cell::Cell;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::diagnostic::{ErrorKind, Fallible, Fault, Source, Span};
use crate::expand::driver::effort::Effort;
use crate::expand::driver::expansion::Expansion;
use crate::expand::explain::suggest::nearest;
use crate::expand::forms::keyword::{Role, Special};
use crate::expand::scopes::identifier::split_word;
use crate::expand::scopes::namespace::{Import, Meaning};
use crate::expand::syntax::ballast::Ballast;
use crate::expand::{Expander, Namespace};
use crate::heap::Heap;
use crate::reader::{self, Reader, SExpr, Symbol, SymbolTable};
use crate::sorting::Arrange;
pub use declaration::Declaration;
use files::read_all;
pub use import::ImportSet;
use index::{DefinitionId, LibraryId};
pub use name::LibraryName;
use version::Version;

/// The built-in libraries that no file can replace. Programs rely on this list as it is, so it
/// never grows. The hint for an unbound name prefers them, in this order.
#[rustfmt::skip]
const RESERVED: &[&str] = &[
    "(scheme base)", "(scheme case-lambda)", "(scheme char)", "(scheme complex)", "(scheme cxr)",
    "(scheme eval)", "(scheme file)", "(scheme inexact)", "(scheme lazy)", "(scheme load)",
    "(scheme process-context)", "(scheme read)", "(scheme repl)", "(scheme time)", "(scheme write)",
    "(scheme r5rs)", "(srfi 1)", "(srfi 2)", "(srfi 8)", "(srfi 26)", "(barani sicp)", "(srfi 27)",
    "(srfi 28)", "(srfi 64)", "(srfi 69)", "(srfi 111)", "(srfi 132)", "(srfi 133)", "(srfi 151)",
    "(srfi 158)", "(barani json)", "(barani macros)", "(barani match)", "(barani regex)",
    "(barani string)", "(barani system)", "(barani trace)", "(barani kb)",
];

/// A library whose body has run.
pub struct Library {
    pub name: Rc<str>,
    version: Version,
    exports: Vec<(Symbol, Meaning)>,
    /// Whether another library's export of the same name wins, where two would otherwise clash.
    /// So it is with a dialect, and with `(barani ...)` and `(chezscheme)`, which may gain names
    /// that a program already has from elsewhere. So it becomes with one that is to be read again.
    gives_way: Cell<bool>,
    /// The faults of the exports that it never defines, by their names inside it.
    undefined: FxHashMap<Symbol, Rc<Fault>>,
    /// Its macros refer to this weakly. A built-in library's is held by `System`.
    _namespace: Option<(Namespace, Ballast)>,
}

impl Library {
    fn new(
        name: Rc<str>,
        exports: Vec<(Symbol, Meaning)>,
        namespace: Namespace,
        heap: &mut Heap,
    ) -> Library {
        let ballast =
            Ballast::new(name.len() + size_of_val(&exports[..]) + namespace.bytes(), heap);
        let (version, gives_way, undefined) = Default::default();
        Library {
            name,
            version,
            exports,
            gives_way,
            undefined,
            _namespace: Some((namespace, ballast)),
        }
    }
}

#[derive(Clone)]
pub enum Found {
    Declared(Rc<Declaration>),
    Loaded(Rc<Library>),
}

pub type KnownLibraries = FxHashMap<Rc<str>, Found>;

#[derive(Default)]
pub struct Libraries {
    pub known: KnownLibraries,
    /// The names of those that were found in files.
    from_files: FxHashSet<Rc<str>>,
    /// The macros of the host's libraries refer to these weakly.
    host_namespaces: Vec<Namespace>,
}

fn library_fault(span: &Span, message: String) -> Fault {
    Fault::new(ErrorKind::Library, message).at(span)
}

/// Whether a form is the declaration of a library.
fn declares(form: &SExpr, name: &LibraryName, symbols: &SymbolTable) -> bool {
    match split_word(form, symbols) {
        Some(("define-library" | "library", [declared, ..])) => {
            LibraryName::parse(declared, symbols).is_ok_and(|it| it.text == name.text)
        }
        _ => false,
    }
}

impl Libraries {
    /// Later imports get this library, whatever its name meant before.
    pub fn declare(&mut self, declaration: Declaration) {
        self.from_files.remove(&declaration.name.text);
        self.known.insert(declaration.name.text.clone(), Found::Declared(Rc::new(declaration)));
    }
}

impl Expander {
    fn builtin_library(&self, id: LibraryId, symbols: &mut SymbolTable) -> Rc<Library> {
        let index = self.system.index;
        let name = index.library_name(id);
        let exports = index.exports(id);
        let exports = exports.map(|(name, it)| (symbols.intern(name), Meaning::Builtin(it)));
        let is_extension =
            name.starts_with("(barani") || matches!(name, "(chezscheme)" | "(scheme)");
        let gives_way = is_extension || index.public_library(name).is_none();
        Rc::new(Library {
            name: name.into(),
            version: if name.starts_with("(rnrs") { vec![6] } else { Version::new() },
            exports: exports.collect(),
            gives_way: Cell::new(gives_way),
            undefined: FxHashMap::default(),
            _namespace: None,
        })
    }

    /// Gives a new namespace those exports of a built-in library that are wanted.
    pub(in crate::expand) fn import_builtin(
        &self,
        name: &str,
        is_wanted: impl Fn(DefinitionId) -> bool,
        namespace: &Namespace,
        heap: &mut Heap,
    ) {
        let id = self.system.index.library(name).expect("it is built in");
        let library = self.builtin_library(id, &mut heap.symbols);
        for (name, meaning) in library.exports.iter().cloned() {
            if matches!(meaning, Meaning::Builtin(definition) if is_wanted(definition)) {
                namespace.add_import(name, Import { meaning, library: library.clone() });
            }
        }
    }

    /// The namespace of `scheme-report-environment`, or with only its syntax, `null-environment`.
    pub fn report_namespace(&mut self, syntax_only: bool, heap: &mut Heap) -> Fallible<Namespace> {
        let (namespace, index) = (self.empty_namespace(), self.system.index);
        let is_wanted = |definition| !syntax_only || index.is_syntax(definition);
        self.import_builtin("(scheme r5rs)", is_wanted, &namespace, heap);
        Ok(namespace)
    }

    /// The names of the built-in libraries that a program can import, the best known first.
    pub fn builtin_libraries(&self) -> Vec<&'static str> {
        let mut names: Vec<_> = self.system.index.public_libraries().collect();
        names.sort_by_cached_key(|name| {
            let rank = RESERVED.iter().position(|reserved| reserved == name);
            (rank.unwrap_or(RESERVED.len()), *name == "(barani)")
        });
        names
    }

    /// Whether every release has had this built-in name, where scripts see it with no import.
    pub(in crate::expand) fn is_long_standing(&self, name: &str) -> bool {
        let index = self.system.index;
        RESERVED
            .iter()
            .filter_map(|it| index.library(it))
            .any(|it| index.export(it, name).is_some())
    }

    pub fn library_subject(&self, name: &str) -> Option<&'static str> {
        Some(self.system.index.library_subject(self.system.index.public_library(name)?))
    }

    /// Makes the next import of each library that was found in a file read that file again.
    pub fn forget_library_files(&mut self) {
        for name in self.libraries.from_files.drain() {
            if let Some(Found::Loaded(library)) = self.libraries.known.remove(&name) {
                library.gives_way.set(true);
            }
        }
    }

    fn library_files(&self, files: Vec<String>) -> impl Iterator<Item = PathBuf> {
        self.library_folders()
            .flat_map(move |folder| Vec::from_iter(files.iter().map(|file| folder.join(file))))
    }

    /// The file to load a library from, unless it has none or is sure to be the built-in one.
    fn library_source(
        &self,
        name: &LibraryName,
        symbols: &mut SymbolTable,
    ) -> Option<Fallible<Arc<Source>>> {
        if self.bundle.as_ref().is_some_and(|bundle| !bundle.is_recording) {
            return self.bundled(&name.text).map(Ok);
        }
        if self.is_reserved(name) {
            return None;
        }
        let is_builtin = self.builtin_named(name).is_some();
        let mut holds =
            |path: &PathBuf| self.allow_files && path.is_file() && self.holds(path, name, symbols);
        // A project may keep its own `(tools rnrs)` in an `rnrs.sls` beside its scripts.
        let is_r6rs = |path: &PathBuf| path.extension().is_some_and(|it| it == "sls");
        let usual = self.library_files(name.files(&name::EXTENSIONS));
        let usual = usual.filter(|path| !(is_builtin && is_r6rs(path)) || holds(path));
        let path = self.find_file(usual).or_else(|| {
            // Scripts have these extensions too, so such a file counts only if it has the library.
            let extensions = (!is_builtin).then_some(name::OTHER_EXTENSIONS)?;
            self.library_files(name.files(&extensions)).find(holds)
        });
        Some(self.read_source(&name.text, &path?))
    }

    fn holds(&self, path: &Path, name: &LibraryName, symbols: &mut SymbolTable) -> bool {
        let Ok(source) = reader::read_file(path, &self.read_options) else { return false };
        let first = Reader::new(source, &self.read_options).next(symbols);
        first.is_ok_and(|first| first.is_some_and(|form| declares(&form, name, symbols)))
    }

    fn builtin_named(&self, name: &LibraryName) -> Option<LibraryId> {
        let index = self.system.index;
        let mut as_srfi = name.srfi_names().into_iter();
        index
            .public_library(&name.text)
            .or_else(|| as_srfi.find_map(|it| index.public_library(&it)))
    }

    fn is_reserved(&self, name: &LibraryName) -> bool {
        // Collections of SRFIs for R6RS rest on code for each implementation, and have none for us.
        (RESERVED.contains(&&*name.text) || !name.srfi_names().is_empty())
            && self.builtin_named(name).is_some()
    }

    /// Whether the name stands for a library that a declaration in some other file cannot replace.
    fn is_taken(&self, name: &LibraryName, symbols: &mut SymbolTable) -> bool {
        self.libraries.known.contains_key(&name.text)
            || self.is_reserved(name)
            || self.library_source(name, symbols).is_some()
    }

    /// Whether `import` would find the library. A file that cannot be read counts as holding it,
    /// so that its mistake is reported and not passed over.
    fn has_library(&self, name: &LibraryName, symbols: &mut SymbolTable) -> bool {
        if self.libraries.known.contains_key(&name.text) {
            return true;
        }
        let Some(source) = self.library_source(name, symbols) else {
            return self.builtin_named(name).is_some();
        };
        let forms = source.and_then(|source| read_all(source, &self.read_options, symbols));
        forms.map_or(true, |forms| forms.iter().any(|form| declares(form, name, symbols)))
    }

    pub(in crate::expand) fn find_library(
        &mut self,
        name: &LibraryName,
        heap: &mut Heap,
    ) -> Fallible<Found> {
        if let Some(found) = self.libraries.known.get(&name.text) {
            return Ok(found.clone());
        }
        let Some(source) = self.library_source(name, &mut heap.symbols) else {
            let builtin = self.builtin_named(name).ok_or_else(|| self.missing(name))?;
            let found = Found::Loaded(self.builtin_library(builtin, &mut heap.symbols));
            self.libraries.known.insert(name.text.clone(), found.clone());
            return Ok(found);
        };
        let source = source.map_err(|fault| fault.at(&name.span))?;
        let mut wanted = None;
        let mut fault =
            library_fault(&name.span, format!("{} does not define {}", source.name, name.text));
        for sexpr in read_all(source, &self.read_options, &mut heap.symbols)? {
            let declaration = self.declaration_in_file(&sexpr, heap)?;
            let other = &declaration.name;
            if other.text == name.text {
                // It is not remembered until it has loaded, so a mended file is read again.
                self.libraries.from_files.insert(name.text.clone());
                wanted = Some(Found::Declared(Rc::new(declaration)));
            } else {
                fault = fault.with_label(&other.span, format!("it defines {}", other.text));
                if !self.is_taken(other, &mut heap.symbols) {
                    let other = other.text.clone();
                    self.libraries.declare(declaration);
                    self.libraries.from_files.insert(other);
                }
            }
        }
        wanted.ok_or(fault)
    }

    fn declaration_in_file(&mut self, sexpr: &SExpr, heap: &mut Heap) -> Fallible<Declaration> {
        let (namespace, effort) =
            (self.system.core_namespace(), Effort::for_form(&sexpr.span, self));
        let mut runtime = (self, heap);
        let mut expansion = Expansion::new(&mut runtime, namespace, effort);
        if let Some(("library", operands)) = split_word(sexpr, &expansion.runtime.heap().symbols) {
            return expansion.r6rs_declaration(operands, &sexpr.span);
        }
        match expansion.expand_head(sexpr)? {
            (sexpr, Some(keyword)) if matches!(keyword.role, Role::DefineLibrary) => {
                expansion.library_declaration(&Special::new(keyword, &sexpr)?)
            }
            _ => {
                let message = "a library file may hold only `define-library` and `library` forms";
                Err(library_fault(&sexpr.span, message.into()))
            }
        }
    }

    fn missing(&self, name: &LibraryName) -> Fault {
        let mut fault = library_fault(&name.span, format!("cannot find the library {}", name.text));
        let builtin = self.builtin_libraries().into_iter();
        let known = builtin.chain(self.libraries.known.keys().map(|name| &**name));
        // Most names share their first word with others, so only the rest is compared.
        if let Some((family, member)) = name.text.trim_end_matches(')').split_once(' ')
            && !member.starts_with(|first: char| first.is_ascii_digit())
        {
            let members = known.filter_map(|other| other.trim_end_matches(')').split_once(' '));
            let members = members.filter(|(other, _)| *other == family).map(|(_, member)| member);
            let meant = nearest(member, members);
            fault.help.extend(meant.map(|member| format!("did you mean {family} {member})?")));
        }
        let file = name.usual_file();
        fault.help.push(self.explain_search(|| {
            let files = self.library_files(vec![file.clone()]);
            let files: Vec<_> = files.map(|path| path.display().to_string()).collect();
            match &files[..] {
                [] => format!("there is no library folder to look for {file} in"),
                files => format!("it is not built in, and there is no {}", files.join(" or ")),
            }
        }));
        if self.allow_files {
            fault
                .help
                .push(format!("name the folder that holds {file} with `-I DIR` or in BARANI_PATH"));
        }
        fault.with_help("`barani libraries` lists those that are built in")
    }

    /// Makes a library known, once its body has run in `namespace`.
    pub(in crate::expand) fn register_library(
        &mut self,
        declaration: &Declaration,
        namespace: Namespace,
        heap: &mut Heap,
    ) -> Fallible<()> {
        self.recorder
            .iter()
            .for_each(|it| declaration.note_exports(&namespace, &mut it.borrow_mut()));
        let exports = declaration.resolve_exports(&namespace, &heap.symbols)?;
        let name = declaration.name.text.clone();
        let undefined = declaration.undefined_exports(&namespace, &heap.symbols);
        if let Some(survey) = &mut self.survey {
            survey.blemishes.extend(undefined.iter().map(|(_, fault)| Fault::clone(fault)));
        }
        let mut library = Library::new(name.clone(), exports, namespace, heap);
        library.version = declaration.name.version();
        library.undefined.extend(undefined);
        self.libraries.known.insert(name, Found::Loaded(Rc::new(library)));
        Ok(())
    }

    /// A library that exports `name`. A reserved one is preferred, then one of the program's own.
    pub(in crate::expand) fn exporter_of(
        &self,
        name: Symbol,
        symbols: &SymbolTable,
    ) -> Option<Rc<str>> {
        let mut known: Vec<_> = self.libraries.known.keys().map(|name| &**name).collect();
        known.arrange();
        let mut candidates = RESERVED.iter().copied().chain(known).chain(self.builtin_libraries());
        let index = self.system.index;
        let exporter = candidates.find(|library| match self.libraries.known.get(*library) {
            Some(Found::Loaded(found)) => (found.exports.iter())
                .any(|(one, meaning)| *one == name && !matches!(meaning, Meaning::Unbound(_))),
            Some(Found::Declared(found)) => found.exports(name),
            None => {
                index.library(library).and_then(|it| index.export(it, symbols.name(name))).is_some()
            }
        });
        exporter.map(Rc::from)
    }
}
