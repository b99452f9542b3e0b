//! Namespaces. A namespace holds the top-level names of one program or library.
//!
//! An import only records the `Meaning` of each name. The name gets an *entry*, with a variable or
//! a macro behind it, when code first uses or defines it (see `Expander::resolve`). That keeps it
//! cheap to import hundreds of names and use a few.
//!
//! A definition that a macro makes of one of its own aliases is *private*: it is filed under the
//! alias, where only that expansion's code finds it.
//!
//! A namespace owns the libraries that it imports, and its own macros refer back to it only weakly.
//! With no cycle of owners, it is freed when its last handle is dropped. Its variables then last
//! only as long as its code does.

use std::cell::{Cell, OnceCell, RefCell};
use std::rc::{Rc, Weak};

use rustc_hash::FxHashMap;

use super::identifier::{Alias, AliasKey};
use super::locals::Binding;
use crate::diagnostic::Fault;
use crate::expand::Global;
use crate::expand::libraries::Library;
use crate::expand::libraries::index::{DefinitionId, Index, LibraryId};
use crate::expand::tree::global::{BUILTIN_NAMESPACE, SavedGlobal};
use crate::heap::{Foreign, Heap, Unit};
use crate::reader::{SExpr, Symbol, SymbolTable};
use crate::sorting::Arrange;

/// What a name ultimately stands for, however it was imported or renamed on the way.
#[derive(Clone, PartialEq)]
pub enum Meaning {
    /// A definition in a built-in library, perhaps not loaded yet.
    Builtin(DefinitionId),
    Bound(Binding),
    /// Nothing at all. Two such names mean the same if they are spelled the same.
    Unbound(Symbol),
}

/// Which built-in names can be used without an import.
#[derive(Clone, Copy, PartialEq)]
pub enum Visibility {
    /// This is the namespace of a built-in library, and the index says what it sees.
    Builtin(LibraryId),
    /// The exports of `(barani)`.
    Public,
    /// Only `import` and `define-library`.
    Declarations,
    Nothing,
}

/// How a name came by its entry.
#[derive(Clone, Copy, PartialEq)]
enum Status {
    /// Code has used it. It stands for an import or a built-in name, or is unbound.
    Referenced,
    Defined,
    /// A macro made a private definition of this spelling while the name had no other meaning.
    /// The name stands for that definition; see `lend`.
    Borrowed,
}

#[derive(Clone)]
struct Entry {
    binding: Binding,
    status: Status,
    /// While it is unbound, the local variables of the last form that used it. The error message
    /// may suggest one of them.
    neighbours: Option<Rc<[Symbol]>>,
}

#[derive(Clone)]
pub struct Import {
    pub meaning: Meaning,
    pub library: Rc<Library>,
}

pub struct Names {
    id: usize,
    visibility: Cell<Visibility>,
    index: &'static Index,
    /// `(barani)`.
    default_library: LibraryId,
    entries: RefCell<FxHashMap<Symbol, Entry>>,
    imports: RefCell<FxHashMap<Symbol, Import>>,
    /// For each name that was imported but that its library never defines, the fault that says so.
    undefined_imports: RefCell<FxHashMap<Symbol, Rc<Fault>>>,
    /// The import sets that named a library from a file, which a reload imports again.
    file_imports: RefCell<Vec<SExpr>>,
    /// The private definitions, each with the `Alias::watcher` of its name.
    private: RefCell<FxHashMap<AliasKey, (Weak<()>, Binding)>>,
    /// What `meaning_to_compare` has found for names that have no meaning of their own here.
    assumed: RefCell<FxHashMap<Symbol, Option<DefinitionId>>>,
    /// The parent of all the code that was expanded here, which inherits the variables.
    heir: OnceCell<Rc<Unit>>,
}

/// What the names of a namespace meant at some time.
pub struct SavedNames {
    visibility: Visibility,
    entries: FxHashMap<Symbol, Entry>,
    imports: FxHashMap<Symbol, Import>,
    /// An import or a definition changes a variable in place, so their states are saved too.
    globals: Vec<SavedGlobal>,
}

/// A shared handle, which is also the value of an environment specifier.
#[derive(Clone)]
pub struct Namespace(Rc<Names>);

#[derive(Clone)]
pub struct WeakNamespace(Weak<Names>);

impl WeakNamespace {
    pub fn is(&self, namespace: &Namespace) -> bool {
        self.0.as_ptr() == Rc::as_ptr(&namespace.0)
    }

    pub fn upgrade(&self) -> Option<Namespace> {
        self.0.upgrade().map(Namespace)
    }
}

impl Foreign for Namespace {
    fn type_name(&self) -> &str {
        "environment"
    }

    /// A new environment is weighed before its imports, and `(scheme base)` takes about this much.
    fn weight(&self) -> usize {
        self.bytes().max(24 << 10)
    }
}

impl Namespace {
    pub(in crate::expand) fn new(
        id: usize,
        visibility: Visibility,
        index: &'static Index,
        default_library: LibraryId,
    ) -> Namespace {
        Namespace(Rc::new(Names {
            id,
            visibility: Cell::new(visibility),
            index,
            default_library,
            entries: RefCell::default(),
            imports: RefCell::default(),
            undefined_imports: RefCell::default(),
            file_imports: RefCell::default(),
            private: RefCell::default(),
            assumed: RefCell::default(),
            heir: OnceCell::new(),
        }))
    }

    /// The variable that a definition of `name` here sets, made if need be.
    pub fn global(&self, name: Symbol, heap: &mut Heap) -> Rc<Global> {
        let global = self.own_global(name).unwrap_or_else(|| self.new_global(name, heap));
        self.define(name, Binding::Global(global.clone()));
        global
    }

    pub fn id(&self) -> usize {
        self.0.id
    }

    /// A unit for code that is expanded here.
    pub(in crate::expand) fn new_unit(&self, heap: &mut Heap) -> Rc<Unit> {
        let unit = heap.unit();
        unit.set_parent(self.0.heir.get_or_init(|| heap.unit()));
        unit
    }

    /// About how much memory its tables and variables take.
    pub(in crate::expand) fn bytes(&self) -> usize {
        let entries = self.0.entries.borrow().capacity();
        size_of::<Names>()
            + entries * (size_of::<(Symbol, Entry)>() + size_of::<Global>())
            + self.0.imports.borrow().capacity() * size_of::<(Symbol, Import)>()
    }

    pub(in crate::expand) fn downgrade(&self) -> WeakNamespace {
        WeakNamespace(Rc::downgrade(&self.0))
    }

    pub(in crate::expand) fn visibility(&self) -> Visibility {
        self.0.visibility.get()
    }

    pub(in crate::expand) fn is_builtin(&self) -> bool {
        self.id() == BUILTIN_NAMESPACE
    }

    /// The built-in definition that a name has here without an import.
    pub(in crate::expand) fn sees(&self, name: &str) -> Option<DefinitionId> {
        let Names { index, default_library, .. } = *self.0;
        match self.visibility() {
            Visibility::Builtin(library) => index.in_scope(library, name),
            Visibility::Declarations if !matches!(name, "import" | "define-library") => None,
            Visibility::Public | Visibility::Declarations => index.export(default_library, name),
            Visibility::Nothing => None,
        }
    }

    /// What `name` means when a macro compares it with another. One that is unbound here is taken
    /// for the name in `(barani)`, so that `else` works without its import.
    pub(in crate::expand) fn meaning_to_compare(
        &self,
        name: Symbol,
        symbols: &SymbolTable,
    ) -> Meaning {
        self.meaning(name).unwrap_or_else(|| {
            let (Names { index, default_library, .. }, spelling) = (&*self.0, symbols.name(name));
            let builtin = *self.0.assumed.borrow_mut().entry(name).or_insert_with(|| {
                let own = self.is_builtin().then(|| self.sees(spelling)).flatten();
                let builtin = own.or_else(|| index.export(*default_library, spelling));
                // An uninterned symbol may be spelled like a built-in name.
                builtin.filter(|_| symbols.find(spelling) == Some(name))
            });
            builtin.map_or(Meaning::Unbound(name), Meaning::Builtin)
        })
    }

    pub(in crate::expand) fn save(&self, heap: &mut Heap) -> SavedNames {
        let (entries, imports) = (self.0.entries.borrow().clone(), self.0.imports.borrow().clone());
        let globals = entries.values().filter_map(|entry| match &entry.binding {
            Binding::Global(global) => Some(SavedGlobal::new(global, heap)),
            _ => None,
        });
        SavedNames { visibility: self.visibility(), globals: globals.collect(), entries, imports }
    }

    pub(in crate::expand) fn restore(&self, saved: SavedNames, heap: &mut Heap) {
        self.0.visibility.set(saved.visibility);
        self.0.entries.replace(saved.entries);
        self.0.imports.replace(saved.imports);
        saved.globals.into_iter().for_each(|global| global.restore(heap));
    }

    /// From now on it sees only what it defines or imports.
    pub(in crate::expand) fn close(&self) {
        self.0.visibility.set(Visibility::Declarations);
        self.0.entries.borrow_mut().retain(|_, entry| entry.status != Status::Referenced);
    }

    pub(in crate::expand) fn new_global(&self, name: Symbol, heap: &mut Heap) -> Rc<Global> {
        Global::new(name, self.id(), heap)
    }

    /// The binding of a name that has been used or defined here.
    pub(in crate::expand) fn binding(&self, name: Symbol) -> Option<Binding> {
        self.0.entries.borrow().get(&name).map(|entry| entry.binding.clone())
    }

    pub(in crate::expand) fn own_global(&self, name: Symbol) -> Option<Rc<Global>> {
        match self.binding(name)? {
            Binding::Global(global) => Some(global),
            _ => None,
        }
    }

    fn status(&self, name: Symbol) -> Option<Status> {
        self.0.entries.borrow().get(&name).map(|entry| entry.status)
    }

    fn set(&self, name: Symbol, binding: Binding, status: Status) {
        self.0.entries.borrow_mut().insert(name, Entry { binding, status, neighbours: None });
    }

    pub(in crate::expand) fn define(&self, name: Symbol, binding: Binding) {
        self.set(name, binding, Status::Defined);
    }

    /// Makes `name` stand for a binding from elsewhere, or for nothing.
    pub(in crate::expand) fn refer(
        &self,
        name: Symbol,
        origin: Option<Binding>,
        heap: &mut Heap,
    ) -> Binding {
        let binding = self.stand_in(name, origin, heap);
        self.set(name, binding.clone(), Status::Referenced);
        binding
    }

    /// The binding that gives a name here the meaning `origin`. A macro or special form serves as
    /// it is. For a variable, it is a `Global` of this namespace that stands for the original.
    fn stand_in(&self, name: Symbol, origin: Option<Binding>, heap: &mut Heap) -> Binding {
        let origin = match origin {
            Some(Binding::Global(origin)) => Some(origin),
            Some(syntax) => return syntax,
            None => None,
        };
        let global = self.own_global(name).unwrap_or_else(|| self.new_global(name, heap));
        if let Some(origin) = origin
            && !global.origin().is_some_and(|current| Rc::ptr_eq(&current, &origin))
        {
            global.import(origin, heap);
        }
        Binding::Global(global)
    }

    /// What `name` was defined or imported as.
    pub(in crate::expand) fn meaning(&self, name: Symbol) -> Option<Meaning> {
        if self.is_builtin() {
            return None;
        }
        match self.status(name) {
            Some(Status::Defined | Status::Borrowed) => self.binding(name).map(Meaning::Bound),
            _ => self.import_of(name).map(|import| import.meaning),
        }
    }

    /// Whether code has defined or imported the name itself.
    pub(in crate::expand) fn is_claimed(&self, name: Symbol) -> bool {
        self.status(name) == Some(Status::Defined) || self.import_of(name).is_some()
    }

    pub(in crate::expand) fn import_of(&self, name: Symbol) -> Option<Import> {
        self.0.imports.borrow().get(&name).cloned()
    }

    pub(in crate::expand) fn add_import(&self, name: Symbol, import: Import) {
        self.0.imports.borrow_mut().insert(name, import);
    }

    pub(in crate::expand) fn undefined_import(&self, name: Symbol) -> Option<Rc<Fault>> {
        self.0
            .undefined_imports
            .borrow()
            .get(&name)
            .filter(|_| self.meaning(name).is_none())
            .cloned()
    }

    pub(in crate::expand) fn add_undefined_import(&self, name: Symbol, fault: Rc<Fault>) {
        self.0.undefined_imports.borrow_mut().insert(name, fault);
    }

    pub fn file_imports(&self) -> Vec<SExpr> {
        self.0.file_imports.borrow().clone()
    }

    /// A set that is imported again moves to the end, so that a loop of imports takes no memory.
    pub(in crate::expand) fn add_file_import(&self, set: SExpr) {
        let mut sets = self.0.file_imports.borrow_mut();
        sets.retain(|earlier| earlier.span.text() != set.span.text());
        sets.push(set);
    }

    pub(in crate::expand) fn private_binding(&self, alias: &Alias) -> Option<Binding> {
        let private = self.0.private.borrow();
        (!private.is_empty()).then(|| Some(private.get(&alias.key())?.1.clone()))?
    }

    pub(in crate::expand) fn define_private(&self, alias: &Alias, binding: Binding) {
        let mut private = self.0.private.borrow_mut();
        if private.len() == private.capacity() {
            private.retain(|_, (watcher, _)| watcher.strong_count() > 0);
            let live = private.len();
            private.reserve(live);
        }
        private.insert(alias.key(), (alias.watcher(), binding));
    }

    /// Lets a plain name stand for a private definition, unless it was defined or imported.
    pub(in crate::expand) fn lend(&self, name: Symbol, binding: Binding, heap: &mut Heap) {
        if !self.is_claimed(name) {
            let binding = self.stand_in(name, Some(binding), heap);
            self.set(name, binding, Status::Borrowed);
        }
    }

    /// The variable that assigning to `global` changes: a private one, if it was lent the name.
    pub(in crate::expand) fn assignee(&self, global: Rc<Global>) -> Rc<Global> {
        let is_borrowed =
            global.namespace == self.id() && self.status(global.name) == Some(Status::Borrowed);
        global.origin().filter(|_| is_borrowed).unwrap_or(global)
    }

    /// The names that were defined or imported.
    pub(in crate::expand) fn names(&self) -> Vec<Symbol> {
        let (entries, imports) = (self.0.entries.borrow(), self.0.imports.borrow());
        let defined = entries.iter().filter(|(_, entry)| entry.status != Status::Referenced);
        defined.map(|(name, _)| name).chain(imports.keys()).copied().collect()
    }

    /// What was defined here, in the order that the names were first seen.
    pub(in crate::expand) fn definitions(&self) -> Vec<(Symbol, Binding)> {
        let entries = self.0.entries.borrow();
        let defined = entries.iter().filter(|(_, entry)| entry.status == Status::Defined);
        let mut all: Vec<_> = defined.map(|(name, entry)| (*name, entry.binding.clone())).collect();
        all.arrange_by_key(|(name, _)| *name);
        all
    }

    /// The variables among `definitions`.
    pub fn variables(&self) -> Vec<Rc<Global>> {
        let variable =
            |(_, binding)| if let Binding::Global(it) = binding { Some(it) } else { None };
        self.definitions().into_iter().filter_map(variable).collect()
    }

    pub(in crate::expand) fn note_neighbours(&self, name: Symbol, neighbours: &Rc<[Symbol]>) {
        if let Some(entry) = self.0.entries.borrow_mut().get_mut(&name)
            && entry.status == Status::Referenced
        {
            entry.neighbours = Some(neighbours.clone());
        }
    }

    pub(in crate::expand) fn neighbours(&self, name: Symbol) -> Option<Rc<[Symbol]>> {
        self.0.entries.borrow().get(&name)?.neighbours.clone()
    }
}

impl Drop for Names {
    fn drop(&mut self) {
        if let Some(heir) = self.heir.get() {
            let named = self.entries.get_mut().values().map(|entry| &entry.binding);
            let bindings = named.chain(self.private.get_mut().values().map(|(_, binding)| binding));
            let roots = bindings.filter_map(|binding| match binding {
                Binding::Global(global) if global.namespace == self.id => global.unshared_root(),
                _ => None,
            });
            heir.inherit(roots.collect());
        }
        // Dropping a library drops those that it imports. The chain may be too long for the stack.
        crate::expand::with_stack(|| drop(self.imports.take()));
    }
}
