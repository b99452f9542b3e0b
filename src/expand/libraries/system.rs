//! Loads the definitions of the built-in libraries, each when it is first needed.
//!
//! Importing a built-in library reads none of its code: the index says what it exports. A
//! definition is read when its name is first resolved. A macro is then defined at once. Anything
//! else has to be run by the machine, and waits in a queue for `take_definitions`.
//!
//! Each library has its own namespace, but they all have the id `BUILTIN_NAMESPACE`. A library
//! uses the very `Global` that it imports, since none of them redefines an import.

use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::index::{DefinitionId, Index, LibraryId, Location, Native, Origin};
use crate::diagnostic::{Fallible, Source};
use crate::expand::driver::effort::Effort;
use crate::expand::driver::expansion::Expansion;
use crate::expand::driver::program::TopLevelKind;
use crate::expand::scopes::identifier::split_word;
use crate::expand::scopes::locals::Binding;
use crate::expand::scopes::namespace::{Namespace, Visibility};
use crate::expand::tree::global::BUILTIN_NAMESPACE;
use crate::expand::{Expander, Expr, Form, Global, TopLevel};
use crate::heap::Heap;
use crate::reader::{Datum, ReadOptions, Reader, SExpr, Symbol, SymbolTable};
use crate::sorting::Arrange;

/// A form of a library. Two libraries may include the same file, and each loads it for itself.
pub type LibraryForm = (LibraryId, Location);

/// A definition that has been expanded and not yet handed out.
struct Expanded {
    place: LibraryForm,
    form: TopLevel,
    /// Whether it only makes procedures, and so can run before anything else.
    is_inert: bool,
    /// The variables that it mentions and that had no value yet.
    uses: Vec<Rc<Global>>,
}

pub struct System {
    pub index: &'static Index,
    /// `(barani)`, whose exports a script sees with no import.
    pub default_library: LibraryId,
    namespaces: FxHashMap<LibraryId, Namespace>,
    sources: FxHashMap<u16, Arc<Source>>,
    requested: FxHashSet<LibraryForm>,
    queue: Vec<LibraryForm>,
    expanded: Vec<Expanded>,
}

impl System {
    pub fn new(index: &'static Index) -> System {
        let default_library = index.library("(barani)").expect("barani.sld defines it");
        let (namespaces, sources, requested, queue, expanded) = Default::default();
        System { index, default_library, namespaces, sources, requested, queue, expanded }
    }

    /// What a name means to a script with no import.
    pub fn default_name(&self, name: &str) -> Option<DefinitionId> {
        self.index.export(self.default_library, name)
    }

    pub fn default_names(&self) -> impl Iterator<Item = &'static str> {
        self.index.exports(self.default_library).map(|(name, _)| name)
    }

    /// Whether it is a macro, or a special form that is not part of R7RS.
    pub fn is_library_syntax(&self, definition: DefinitionId) -> bool {
        let lambda = self.default_name("lambda").expect("every script sees it");
        let library = |definition| self.index.definition(definition).library;
        self.index.is_macro(definition)
            || library(definition) != library(lambda) && self.index.is_syntax(definition)
    }

    pub fn namespace(&mut self, library: LibraryId) -> Namespace {
        let (index, visibility) = (self.index, Visibility::Builtin(library));
        let new = || Namespace::new(BUILTIN_NAMESPACE, visibility, index, self.default_library);
        self.namespaces.entry(library).or_insert_with(new).clone()
    }

    /// A namespace in which every special form has its usual name.
    pub fn core_namespace(&mut self) -> Namespace {
        let lambda = self.default_name("lambda").expect("every script sees it");
        self.namespace(self.index.definition(lambda).library)
    }

    fn read(&mut self, location: Location, symbols: &mut SymbolTable) -> Fallible<SExpr> {
        let (index, file) = (self.index, &self.index.files[location.file as usize]);
        let new = || Source::builtin(index.spell(file.path), index.spell(file.text));
        let source = self.sources.entry(location.file).or_insert_with(new).clone();
        let options = ReadOptions::default();
        let mut reader = Reader::starting_at(source, location.offset as usize, &options);
        Ok(reader.next(symbols)?.expect("the index says that a form starts here"))
    }
}

impl Expander {
    /// A built-in variable that Rust code needs: an export of `(barani)`, or any export that starts
    /// with `%`. Run what `take_definitions` gives before using its value.
    pub fn system_global(&mut self, name: &str, heap: &mut Heap) -> Option<Rc<Global>> {
        let system = &self.system;
        let definition = system.default_name(name).or_else(|| system.index.hidden_export(name))?;
        match self.load_definition(definition, heap) {
            Ok(Binding::Global(global)) => Some(global),
            _ => None,
        }
    }

    pub(in crate::expand) fn load_definition(
        &mut self,
        definition: DefinitionId,
        heap: &mut Heap,
    ) -> Fallible<Binding> {
        let row = self.system.index.definition(definition);
        let name = heap.symbols.intern(self.system.index.spell(row.name));
        let namespace = self.system.namespace(row.library);
        if let Some(binding) = namespace.binding(name) {
            return Ok(binding);
        }
        match row.origin {
            Origin::Rust => self.load_native(row.library, name, heap),
            Origin::Macro(location) => {
                _ = self.expand_library_form((row.library, location), heap)?
            }
            Origin::Variable(location) => {
                namespace.global(name, heap);
                if self.system.requested.insert((row.library, location)) {
                    self.system.queue.push((row.library, location));
                }
            }
        }
        Ok(namespace.binding(name).expect("the name was just defined"))
    }

    /// Binds a name to what the library's Rust tables have for it, or else to an unbound variable.
    fn load_native(&mut self, library: LibraryId, name: Symbol, heap: &mut Heap) {
        let namespace = self.system.namespace(library);
        match self.system.index.native(library, heap.symbols.name(name)) {
            Some(Native::Keyword(keyword)) => namespace.define(name, Binding::Keyword(keyword)),
            Some(Native::Procedure(procedure)) => {
                namespace.global(name, heap).define(procedure, heap);
            }
            None => _ = namespace.global(name, heap),
        }
    }

    /// The binding of a name that a library's own code uses for the first time.
    pub(in crate::expand) fn resolve_in_library(
        &mut self,
        library: LibraryId,
        name: Symbol,
        heap: &mut Heap,
    ) -> Fallible<Binding> {
        let (namespace, spelling) =
            (self.system.namespace(library), heap.symbols.name(name).clone());
        if let Some(definition) = self.system.index.in_scope(library, &spelling) {
            let binding = self.load_definition(definition, heap)?;
            namespace.define(name, binding.clone());
            return Ok(binding);
        }
        // Built-in names are found by their spelling, which an uninterned symbol may share.
        let interned = heap.symbols.intern(&spelling);
        if namespace.binding(interned).is_none() {
            self.load_native(library, interned, heap);
        }
        Ok(namespace.binding(interned).expect("the name was just defined"))
    }

    fn expand_library_form(
        &mut self,
        place: LibraryForm,
        heap: &mut Heap,
    ) -> Fallible<Option<Expanded>> {
        let sexpr = self.system.read(place.1, &mut heap.symbols)?;
        let namespace = self.system.namespace(place.0);
        let mut runtime = (&mut *self, &mut *heap);
        let mut expansion = Expansion::new(&mut runtime, namespace, Effort::uninterrupted());
        let TopLevelKind::Run(expr) = expansion.top_level(&sexpr)? else { return Ok(None) };
        let uses = std::mem::take(&mut expansion.awaited);
        let form = expansion.finish(expr);
        Ok(Some(Expanded { place, form, is_inert: is_inert(&sexpr, &heap.symbols), uses }))
    }

    /// The built-in definitions that the code expanded so far needs, in the order to run them.
    pub fn take_definitions(&mut self, heap: &mut Heap) -> Fallible<Vec<(LibraryForm, TopLevel)>> {
        while let Some(place) = self.system.queue.pop() {
            let expanded = self.expand_library_form(place, heap)?;
            self.system.expanded.extend(expanded);
        }
        let batch = std::mem::take(&mut self.system.expanded);
        let mut ranked: Vec<_> = ranks(&batch).into_iter().zip(batch).collect();
        ranked.arrange_by_key(|(rank, definition)| (*rank, definition.place));
        Ok(ranked.into_iter().map(|(_, definition)| (definition.place, definition.form)).collect())
    }

    /// Queues again the definitions that were taken and could not be run.
    pub fn put_back(&mut self, places: impl Iterator<Item = LibraryForm>) {
        self.system.queue.extend(places);
    }
}

fn is_inert(definition: &SExpr, symbols: &SymbolTable) -> bool {
    match split_word(definition, symbols) {
        Some(("define", [SExpr { datum: Datum::Symbol(_), .. }, value])) => {
            matches!(split_word(value, symbols), Some(("lambda" | "case-lambda", _)))
        }
        Some((keyword, _)) => matches!(keyword, "define" | "define-record-type"),
        None => false,
    }
}

/// A number for each definition, by which to sort them so that each runs after those it needs.
///
/// An inert definition needs nothing, and gets 0. Any other gets the count of the definitions that
/// it can reach by following uses, itself included. If A reaches B and B does not reach A, then A
/// reaches all that B does and more, so B sorts first. Two that reach each other have the same
/// count, and run in the order of the source.
fn ranks(batch: &[Expanded]) -> Vec<usize> {
    let mut definer = FxHashMap::default();
    for (position, definition) in batch.iter().enumerate() {
        for_each_defined(&definition.form.expr, &mut |global| {
            definer.insert(Rc::as_ptr(global), position);
        });
    }
    let reach = |start: usize| {
        let (mut reached, mut frontier) = (FxHashSet::from_iter([start]), vec![start]);
        while let Some(user) = frontier.pop() {
            let uses = batch[user].uses.iter().filter_map(|used| definer.get(&Rc::as_ptr(used)));
            frontier.extend(uses.filter(|used| reached.insert(**used)));
        }
        reached.len()
    };
    (0..batch.len()).map(|it| if batch[it].is_inert { 0 } else { reach(it) }).collect()
}

fn for_each_defined(expr: &Expr, visit: &mut impl FnMut(&Rc<Global>)) {
    match &expr.form {
        Form::Define(global, _) => visit(global),
        Form::Let(_, body) => for_each_defined(body, visit),
        Form::Sequence(parts) => parts.iter().for_each(|part| for_each_defined(part, visit)),
        _ => {}
    }
}
