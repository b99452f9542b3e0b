//! The nodes of fast paths: read the operands, apply an operation, pass the result on.
//!
//! A built-in's declaration supplies the operation. The analyzer supplies the rest, as a
//! `Template`. A *sink* is what the node does with the result: return it, store it, or branch on
//! it.

use super::source::{Load, Read};
use super::{Point, Then, ValueSource};
use crate::heap::{Heap, Kind, Unit, Value};
use crate::machine::node::{Env, Slots};
use crate::machine::{Address, Machine, Node, Slot};

/// Where the result of a node goes.
trait Sink<T>: Copy + 'static {
    fn accept(&self, env: Env, result: T) -> Value;
}

#[derive(Clone, Copy)]
struct Return;

#[derive(Clone, Copy)]
struct Store(Slot, Node);

#[derive(Clone, Copy)]
struct Branch<Yes, No>(Yes, No);

/// An arm of a branch that only returns a slot or a constant, and so needs no node.
#[derive(Clone, Copy)]
struct Exit(Address);

/// One side of a branch.
trait Arm: Sink<()> {
    /// See `Node::apart`.
    #[inline(always)]
    fn apart(self) -> Self {
        self
    }
}

impl Arm for Exit {}

impl Arm for Node {
    #[inline(always)]
    fn apart(self) -> Node {
        Node::apart(self)
    }
}

impl Sink<Value> for Return {
    #[inline(always)]
    fn accept(&self, _: Env, result: Value) -> Value {
        result
    }
}

impl Sink<Value> for Store {
    #[inline(always)]
    fn accept(&self, mut env: Env, result: Value) -> Value {
        // Here and in other nodes, the next node's address is loaded before any slot is written.
        // The processor can then start on it without waiting to see whether the write changed it.
        let Store(slot, next) = *self;
        env.set(slot, result);
        next.run(env)
    }
}

impl<Yes: Arm, No: Arm> Sink<bool> for Branch<Yes, No> {
    #[inline(always)]
    fn accept(&self, env: Env, result: bool) -> Value {
        if result { self.0.apart().accept(env, ()) } else { self.1.accept(env, ()) }
    }
}

impl Sink<()> for Node {
    #[inline(always)]
    fn accept(&self, env: Env, (): ()) -> Value {
        self.run(env)
    }
}

impl Sink<()> for Exit {
    #[inline(always)]
    fn accept(&self, env: Env, (): ()) -> Value {
        env.slots().read(self.0)
    }
}

/// An operation, joined to the reading of its operands.
trait Compute<T>: Fn(&mut Machine, Slots) -> Option<T> + Copy + 'static {}

impl<T, F: Fn(&mut Machine, Slots) -> Option<T> + Copy + 'static> Compute<T> for F {}

/// What an operation gives: a value, the result of a test, or nothing.
trait Product: Sized {
    /// A node that computes such a result and does as `then` says, which must suit it.
    fn node(template: Template, compute: impl Compute<Self>) -> Node;
}

impl Product for Value {
    fn node(template: Template, compute: impl Compute<Value>) -> Node {
        match template.then {
            Then::Store(slot, next) => template.finish(compute, Store(slot, next.node)),
            _ => template.finish(compute, Return),
        }
    }
}

impl Product for bool {
    fn node(template: Template, compute: impl Compute<bool>) -> Node {
        match Arms::of(&template) {
            Arms::ExitIfTrue(arms) => template.finish(compute, arms),
            Arms::ExitIfFalse(arms) => template.finish(compute, arms),
            Arms::Nodes(arms) => template.finish(compute, arms),
        }
    }
}

/// The sink of a test. It is chosen out of line, so that the many copies of a builder are small.
enum Arms {
    ExitIfTrue(Branch<Exit, Node>),
    ExitIfFalse(Branch<Node, Exit>),
    Nodes(Branch<Node, Node>),
}

impl Arms {
    #[inline(never)]
    fn of(template: &Template) -> Arms {
        let Then::Branch(yes, no) = template.then else { unreachable!("a test branches") };
        let exit = |arm: Point| Some(Exit(arm.returns?.address(template.unit)?));
        match (exit(yes), exit(no)) {
            (Some(yes), _) => Arms::ExitIfTrue(Branch(yes, no.node)),
            (None, Some(no)) => Arms::ExitIfFalse(Branch(yes.node, no)),
            (None, None) => Arms::Nodes(Branch(yes.node, no.node)),
        }
    }
}

impl Product for () {
    fn node(template: Template, compute: impl Compute<()>) -> Node {
        let Then::Discard(next) = template.then else { unreachable!("an effect has no value") };
        template.finish(compute, next.node)
    }
}

/// All that is needed to build the node of a fast path, apart from its operation. If the operation
/// gives `None`, the node runs `fallback`, so the operation must then have changed nothing.
#[derive(Clone, Copy)]
pub struct Template<'a> {
    pub unit: &'a Unit,
    pub arguments: &'a [ValueSource],
    pub then: Then,
    pub fallback: Node,
}

/// The arguments of an operation that takes any number of them.
#[derive(Clone, Copy)]
pub struct Items<'a> {
    slots: Slots<'a>,
    loads: &'a [Load],
}

impl Items<'_> {
    /// A new object with the items as its fields, if the nursery has room.
    #[inline(always)]
    pub fn try_object(self, heap: &mut Heap, kind: Kind) -> Option<Value> {
        heap.try_object(kind, self.loads.len(), |index| self.loads[index].try_read(self.slots))
    }

    /// A new list of the items, if the nursery has room.
    #[inline(always)]
    pub fn try_list(self, heap: &mut Heap) -> Option<Value> {
        let mut loads = self.loads.iter();
        loads.try_rfold(Value::NIL, |list, item| heap.try_cons(item.try_read(self.slots)?, list))
    }
}

#[expect(private_bounds, reason = "callers give a `Value`, a `bool` or `()`, and need no more")]
impl Template<'_> {
    /// The most arguments that an inlined `+`, `list` or the like may have.
    pub const MAX_ARGUMENTS: usize = 12;

    #[inline(always)]
    fn finish<T>(self, compute: impl Compute<T>, sink: impl Sink<T>) -> Node {
        let state = (compute, sink, self.fallback);
        let (node, _) = Node::with_state(
            self.unit,
            state,
            #[inline(always)]
            |(compute, sink, fallback), mut env| {
                let (machine, slots) = env.parts();
                let result = guard!((*compute)(machine, slots), fallback, env);
                sink.accept(env, result)
            },
        );
        node
    }

    pub fn unary<T: Product>(
        self,
        operation: impl Fn(&mut Machine, Value) -> Option<T> + Copy + 'static,
    ) -> Node {
        specialize!(a = self.arguments[0], self.unit, [InSlot, InField, InCell], {
            T::node(
                self,
                #[inline(always)]
                move |machine, slots| operation(machine, a.try_read(slots)?),
            )
        })
    }

    pub fn binary<T: Product>(
        self,
        operation: impl Fn(&mut Machine, Value, Value) -> Option<T> + Copy + 'static,
    ) -> Node {
        specialize!(a = self.arguments[0], self.unit, [InSlot, InField, InCell], {
            specialize!(b = self.arguments[1], self.unit, [InSlot, InField, Immediate, InCell], {
                T::node(
                    self,
                    #[inline(always)]
                    move |machine, slots| {
                        operation(machine, a.try_read(slots)?, b.try_read(slots)?)
                    },
                )
            })
        })
    }

    /// As `binary`, but with one copy for every kind of operand.
    pub fn plain_binary<T: Product>(
        self,
        operation: impl Fn(&mut Machine, Value, Value) -> Option<T> + Copy + 'static,
    ) -> Node {
        let [a, b] = [0, 1].map(|index| self.arguments[index].load(self.unit));
        T::node(
            self,
            #[inline(always)]
            move |machine, slots| operation(machine, a.try_read(slots)?, b.try_read(slots)?),
        )
    }

    /// As `binary`, for an operation that gains from knowing that its constant is a fixnum.
    pub fn numeric<T: Product>(
        self,
        operation: impl Fn(&mut Machine, Value, Value) -> Option<T> + Copy + 'static,
    ) -> Node {
        specialize!(a = self.arguments[0], self.unit, [InSlot, InField, InCell], {
            specialize!(b = self.arguments[1], self.unit, [InSlot, InField, Fixnum, InCell], {
                T::node(
                    self,
                    #[inline(always)]
                    move |machine, slots| {
                        operation(machine, a.try_read(slots)?, b.try_read(slots)?)
                    },
                )
            })
        })
    }

    /// As `numeric`, with half as many copies, for an operation that few programs use much.
    pub fn sparing<T: Product>(
        self,
        operation: impl Fn(&mut Machine, Value, Value) -> Option<T> + Copy + 'static,
    ) -> Node {
        specialize!(a = self.arguments[0], self.unit, [InSlot, Load], {
            specialize!(b = self.arguments[1], self.unit, [InSlot, Fixnum, Load], {
                T::node(
                    self,
                    #[inline(always)]
                    move |machine, slots| {
                        operation(machine, a.try_read(slots)?, b.try_read(slots)?)
                    },
                )
            })
        })
    }

    pub fn ternary<T: Product>(
        self,
        operation: impl Fn(&mut Machine, Value, Value, Value) -> Option<T> + Copy + 'static,
    ) -> Node {
        if let [ValueSource::Slot(a), ValueSource::Slot(b), ValueSource::Slot(c)] = *self.arguments
        {
            return T::node(
                self,
                #[inline(always)]
                move |machine, slots| operation(machine, slots.get(a), slots.get(b), slots.get(c)),
            );
        }
        specialize!(a = self.arguments[0], self.unit, [AtAddress, InField], {
            specialize!(b = self.arguments[1], self.unit, [AtAddress, InField], {
                specialize!(c = self.arguments[2], self.unit, [AtAddress, InField], {
                    T::node(
                        self,
                        #[inline(always)]
                        move |machine, slots| {
                            operation(
                                machine,
                                a.try_read(slots)?,
                                b.try_read(slots)?,
                                c.try_read(slots)?,
                            )
                        },
                    )
                })
            })
        })
    }

    /// An operation on three arguments that are not fields, with one copy for all of their kinds.
    pub fn addressed<T: Product>(
        self,
        operation: impl Fn(&mut Machine, Value, Value, Value) -> Option<T> + Copy + 'static,
    ) -> Node {
        let [a, b, c] = self.addresses();
        T::node(
            self,
            #[inline(always)]
            move |machine, slots| operation(machine, slots.read(a), slots.read(b), slots.read(c)),
        )
    }

    fn addresses(&self) -> [Address; 3] {
        [0, 1, 2].map(|index| self.arguments[index].address(self.unit).expect("it is not a field"))
    }

    /// An operation on any number of arguments, which it reads as it goes.
    pub fn variadic(
        self,
        operation: impl Fn(&mut Machine, Items) -> Option<Value> + Copy + 'static,
    ) -> Node {
        macro_rules! with {
            ($loads:expr) => {{
                let loads = $loads;
                Value::node(
                    self,
                    #[inline(always)]
                    move |machine, slots| operation(machine, Items { slots, loads: &loads[..] }),
                )
            }};
        }
        let loads: Vec<Load> = self.arguments.iter().map(|source| source.load(self.unit)).collect();
        match loads[..] {
            [a] => with!([a]),
            [a, b] => with!([a, b]),
            [a, b, c] => with!([a, b, c]),
            [a, b, c, d] => with!([a, b, c, d]),
            [a, b, c, d, e] => with!([a, b, c, d, e]),
            _ => with!(self.unit.keep(loads)),
        }
    }
}

/// Returns, stores or tests a source that cannot fail.
pub fn deliver(unit: &Unit, source: ValueSource, then: Then) -> Node {
    specialize!(value = source, unit, [InSlot, InField, Immediate, InCell], {
        let read = move |slots: Slots| value.try_read(slots).unwrap_or(Value::UNSPECIFIED);
        match then {
            Then::Return => Node::new(unit, move |env| read(env.slots())),
            Then::Discard(next) => next.node,
            Then::Store(slot, next) => {
                let sink = Store(slot, next.node);
                Node::new(unit, move |env| {
                    let value = read(env.slots());
                    sink.accept(env, value)
                })
            }
            Then::Branch(yes, no) => {
                let sink = Branch(yes.node, no.node);
                Node::new(unit, move |env| {
                    let is_true = read(env.slots()).is_true();
                    sink.accept(env, is_true)
                })
            }
        }
    })
}
