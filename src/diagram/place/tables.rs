//! Packs frames and records. Each is a box, with all that it owns side by side beneath it.
//!
//! The fields that hold text are listed one under another. Those that hold pointers share the last
//! line, each above what it points at, so that their arrows go straight down. When the things
//! beneath need more than the room, the box is drawn again lower down. Each such part is a *band*.

use super::{Block, NAME_GAP, Placer};
use crate::diagram::shape::Direction::{Down, Right, Up};
use crate::diagram::shape::{CELL, Outline, Point, Port, Shape, Style, columns};
use crate::diagram::{Field, Id, Medium, Node, Table};
use crate::sorting::Arrange;

/// The columns from the side of a box to its text.
const PADDING: i32 = 2;
/// The column at which a frame's arrow to its parent starts.
const PARENT_COLUMN: i32 = 4;
/// The most procedures whose code makes one staircase.
const MOST_STAIRS: usize = 3;

/// One of the things beneath a box.
struct Item {
    /// The text and the target of the field that is written above it.
    field: Option<(String, Id)>,
    /// For a field whose target is elsewhere, it has no members: it is only a lane for the arrow.
    block: Block,
    is_stair: bool,
}

/// The items of one band, each with the column of its origin.
#[derive(Default)]
struct Band {
    items: Vec<(i32, Item)>,
    /// The first columns that are free in the last line of the box, and beneath it.
    free_inside: i32,
    free_beneath: i32,
    /// The first column that is clear of the lower stairs as well.
    past_all: i32,
}

impl Placer<'_> {
    pub(super) fn table(&mut self, id: Id, table: &Table, room: i32) -> Block {
        let label = match &self.nodes[id] {
            Node::Frame { label, .. } => label.split(' ').map(String::from).collect(),
            _ => Vec::new(),
        };
        let room = room - label.first().map_or(0, |word| columns(word) + NAME_GAP);
        let mut bands = vec![Band::default()];
        let mut items = self.items(id, table, room);
        if id != 0 || self.medium == Medium::Terminal {
            self.mark_stairs(&mut items);
        }
        for item in items {
            let band = bands.last_mut().expect("there is always one");
            if band.items.is_empty() || band.column_for(&item) + item.block.bounds.right < room {
                band.add(item, self.gap.x);
            } else {
                bands.push(Band::default());
                bands.last_mut().expect("just pushed").add(item, self.gap.x);
            }
        }
        let mut whole = Block::default();
        for (number, band) in bands.into_iter().enumerate() {
            let y = if number == 0 { 0 } else { whole.bounds.bottom + self.gap.y };
            let mut part = self.band(id, (number == 0).then_some(table), band);
            if !label.is_empty() {
                let name = Shape::name(&label, part.members[0]);
                let at = Point { x: -name.rect.right - NAME_GAP, y: 1 };
                let name = self.add_shape(name);
                self.attach(&mut part, name, at);
            }
            whole.anchor = if number == 0 { part.anchor } else { whole.anchor };
            self.attach(&mut whole, part, Point { x: 0, y });
        }
        whole
    }

    /// What goes beneath a box, in the order of its fields. A frame or a procedure that no field
    /// owns comes straight after the first field that leads to it.
    fn items(&mut self, id: Id, table: &Table, room: i32) -> Vec<Item> {
        let owners = &self.tree.owners;
        let is_unnamed =
            |&it: &Id| owners[it].is_some_and(|by| by.node == id && by.field.is_none());
        let mut unnamed: Vec<Id> = (0..self.nodes.len()).filter(is_unnamed).collect();
        // The labels of frames are numbered, so the shorter comes first.
        unnamed.arrange_by_key(|&it| match &self.nodes[it] {
            Node::Frame { label, .. } => (label.len(), &label[..]),
            _ => (0, ""),
        });
        let (mut items, mut pointers) = (Vec::new(), self.nodes[id].pointers());
        if id != 0 {
            // An arrow from outside comes down the left side, so its procedure goes there.
            pointers.arrange_by_key(|&(_, target)| !self.is_procedure_known_outside(target, id));
        }
        for (field, target) in pointers {
            let text = format!("{}: ", table.rows[field].0);
            let room = room - PADDING - columns(&text);
            let mut led_to = self.take_those_reached(target, &mut unnamed).into_iter();
            let mut block = Block::default();
            if self.tree.owns(id, field, target) {
                block = self.block(target, room);
            } else if let Some(first) = led_to.next() {
                let beside = self.block(first, room - PADDING);
                let x = PADDING + 1 - beside.bounds.left;
                self.attach(&mut block, beside, Point { x, y: 0 });
            }
            items.push(Item::new(Some((text, target)), block));
            items.extend(led_to.map(|next| Item::new(None, self.block(next, room))));
        }
        let rest = unnamed.into_iter().map(|it| Item::new(None, self.block(it, room)));
        items.extend(rest);
        items
    }

    fn is_procedure_known_outside(&self, procedure: Id, frame: Id) -> bool {
        let points_there = |node: &Node| node.pointers().iter().any(|it| it.1 == procedure);
        self.nodes[procedure].environment() == Some(frame)
            && self.nodes.iter().enumerate().any(|(id, node)| id != frame && points_there(node))
    }

    /// Finds the procedures that stand side by side. To save width, each of those but the last of
    /// a few is a *stair*, whose code passes under the next one's.
    fn mark_stairs(&self, items: &mut [Item]) {
        let is_procedure = |item: &Item| {
            let first = item.block.members.first().and_then(|&first| self.nodes.get(first));
            matches!(first, Some(Node::Procedure { .. })) && item.block.anchor > 0
        };
        let runs = items.chunk_by_mut(|left, right| is_procedure(left) && is_procedure(right));
        for stairs in runs.flat_map(|run| run.chunks_mut(MOST_STAIRS)) {
            stairs.iter_mut().rev().skip(1).for_each(|item| item.is_stair = true);
        }
    }

    fn lower_stairs(&mut self, band: &mut Band) {
        let mut next_bottom = None;
        for (_, item) in band.items.iter_mut().rev() {
            if let Some(bottom) = next_bottom.filter(|_| item.is_stair) {
                self.lower_code(&mut item.block, bottom + 2);
            }
            next_bottom = Some(item.block.bounds.bottom);
        }
    }

    /// Removes and gives the candidates that own something which can be reached from `start`.
    fn take_those_reached(&self, start: Id, candidates: &mut Vec<Id>) -> Vec<Id> {
        let (mut reached, mut unvisited) = (Vec::new(), vec![start]);
        let mut is_seen = vec![false; self.nodes.len()];
        while let Some(id) = unvisited.pop().filter(|_| !candidates.is_empty()) {
            if !std::mem::replace(&mut is_seen[id], true) {
                for owner in std::iter::successors(Some(id), |&it| Some(self.tree.owners[it]?.node))
                {
                    reached.extend(candidates.extract_if(.., |candidate| *candidate == owner));
                }
                unvisited.extend(self.nodes[id].pointers().iter().rev().map(|&(_, next)| next));
            }
        }
        reached
    }

    /// Packs one band. Only the first is given the table, and lists its text.
    fn band(&mut self, id: Id, table: Option<&Table>, mut band: Band) -> Block {
        self.lower_stairs(&mut band);
        let mut shape = self.listing(id, table);
        let has_pointers = band.items.iter().any(|(_, item)| item.field.is_some());
        let last_line = shape.labels.len() as i32 + i32::from(has_pointers);
        shape.rect.bottom = last_line.max(1) + 1;
        let position =
            if table.is_some() { id } else { self.add_shape(Shape::default()).members[0] };
        let mut anchor = None;
        for (number, (x, Item { field, block, .. })) in band.items.iter().enumerate() {
            if let Some((text, target)) = field {
                let at = Point { x: x + block.anchor, y: last_line };
                shape.write(Point { x: at.x - columns(text), ..at }, text, Style::Plain);
                let is_last = band.items[number + 1..].is_empty() && id != 0;
                let exits: &[_] = if is_last { &[Down, Right] } else { &[Down] };
                shape.ports.push(Port { at, has_dot: true, exits, target: *target });
                shape.rect.right = shape.rect.right.max(at.x + PADDING);
                anchor.get_or_insert(at.x);
            }
            // Whatever points up at this frame points at this band of it.
            for &member in &block.members {
                if self.nodes.get(member).and_then(Node::environment) == Some(id) {
                    let owned = &mut self.shapes[member];
                    let port = owned.ports.iter_mut().find(|port| port.target == id);
                    let port = port.expect("it has an arrow to its environment");
                    port.target = position;
                    let column = x + owned.rect.left + port.at.x;
                    shape.rect.right = shape.rect.right.max(column + PADDING);
                }
            }
            if id == 0 {
                shape.rect.right = shape.rect.right.max(x + block.bounds.right);
            }
        }
        let y = shape.rect.bottom + self.gap.y;
        let anchor = anchor.unwrap_or(shape.rect.right / 2);
        let mut whole = Block { anchor, ..self.set_shape(position, shape) };
        for (x, item) in band.items.into_iter().filter(|(_, it)| !it.block.members.is_empty()) {
            self.attach(&mut whole, item.block, Point { x, y });
        }
        whole
    }

    /// A box with a line for the caption and for each field that holds no pointer.
    fn listing(&self, id: Id, table: Option<&Table>) -> Shape {
        let mut shape = Shape::new(Outline::Record, 2 * PARENT_COLUMN, 0);
        if let Node::Frame { activity, parent, .. } = self.nodes[id] {
            shape.outline = Outline::Frame(activity);
            let (at, exits) = (Point { x: PARENT_COLUMN, y: 0 }, &[Up]);
            let parent = parent.filter(|_| table.is_some());
            shape.ports.extend(parent.map(|target| Port { at, has_dot: false, exits, target }));
        }
        let caption = table.map_or("continued", |table| &table.caption);
        let caption = (!caption.is_empty()).then(|| (caption.to_owned(), Style::Remark));
        let rows = table.into_iter().flat_map(|table| &table.rows);
        let rows = rows.filter_map(|(name, field)| match field {
            Field::Text(text) => Some((format!("{name}: {text}"), Style::Plain)),
            Field::EmptyList => Some((format!("{name}: ()"), Style::Plain)),
            Field::Pointer(_) => None,
        });
        for (y, (text, style)) in (1..).zip(caption.into_iter().chain(rows)) {
            shape.write(Point { x: PADDING, y }, &text, style);
            shape.rect.right = shape.rect.right.max(columns(&text) + 2 * PADDING - 1);
        }
        shape
    }
}

impl Item {
    fn new(field: Option<(String, Id)>, block: Block) -> Item {
        Item { field, block, is_stair: false }
    }
}

impl Band {
    /// The leftmost column for the origin of the next item.
    fn column_for(&self, Item { field, block, .. }: &Item) -> i32 {
        let beneath = self.free_beneath - block.bounds.left;
        let inside = field
            .as_ref()
            .map_or(0, |(text, _)| self.free_inside + PADDING + columns(text) - block.anchor);
        beneath.max(inside)
    }

    fn add(&mut self, item: Item, gap: i32) {
        let x = self.column_for(&item);
        if item.field.is_some() {
            self.free_inside = x + item.block.anchor + 1;
        }
        self.past_all = self.past_all.max(x + item.block.bounds.right + gap - 1);
        self.free_beneath = if item.is_stair { x + 2 * CELL + gap - 1 } else { self.past_all };
        self.items.push((x, item));
    }
}
