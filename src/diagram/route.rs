//! Finds a way over the grid for each arrow, by A* search, the shortest arrows first.
//!
//! An arrow runs along rows and columns. It may cross another at a right angle, but where it turns,
//! and at its head, it has the cell to itself. When its target is crowded or far away, it may
//! *join* an earlier arrow to the same target: its head then rests on the side of that one.
//!
//! The *work* is the number of cells that have been tried. In a tangle, the search first settles
//! for worse ways, and at last gives up on the longest arrows, so that the time is bounded.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};

use super::shape::{Direction, Point, Port, Rect, Shape};
use crate::sorting::Arrange;

// What a way costs, where a step across costs 1 and a step down 2.
const TURN: u32 = 7;
const CROSSING: u32 = 20;
const JOIN: u32 = 40;
const OTHER_EXIT: u32 = 3;
/// For each step that is taken right beside a shape or another arrow.
const CROWDING: u32 = 2;

/// After so much work, the search takes any way that heads for the target.
const CAREFUL_WORK: u32 = 60_000;
/// After so much, an arrow gets only a glance.
const MOST_WORK: u32 = 1_000_000;
const GLANCE: u32 = 300;

pub struct Routes {
    pub arrows: Vec<Arrow>,
    /// The shape and the port of each arrow that found no way, in order.
    pub stranded: Vec<(usize, usize)>,
    pub is_exhausted: bool,
}

pub struct Arrow {
    /// Its port, each cell at which it turns, and the cell that its head touches.
    pub corners: Vec<Point>,
    pub target: usize,
}

#[derive(Clone, Copy, Default)]
struct Cell {
    /// No other arrow may enter it.
    is_closed: bool,
    is_shape: bool,
    /// The target of the arrow that runs across it, and of the one that runs up or down.
    lanes: [Option<u32>; 2],
}

/// The best way so far to a cell and a heading. It is stale unless it is from the present search.
#[derive(Clone, Copy, Default)]
struct Visit {
    search: u32,
    cost: u32,
    /// The heading in the cell before, or `None` in the first.
    before: Option<Direction>,
}

struct Router<'a> {
    shapes: &'a [Shape],
    area: Rect,
    cells: Vec<Cell>,
    visits: Vec<Visit>,
    search: u32,
    work: u32,
    /// Each entry is an estimate of the whole cost, the part of that which is still to come, the
    /// place in `visits`, and whether the arrow ends there.
    frontier: BinaryHeap<Reverse<(u32, u32, usize, bool)>>,
    /// For each shape, a rectangle around the arrows that lead to it.
    approaches: Vec<Option<Rect>>,
}

pub fn route(shapes: &[Shape], slack: i32) -> Routes {
    let mut router = Router::new(shapes, slack);
    let mut ports = Vec::new();
    for (number, shape) in shapes.iter().enumerate() {
        for (position, port) in shape.ports.iter().enumerate() {
            // Until its turn, no other arrow may block its way out.
            let doorstep = doorstep(shape, port, port.exits[0]);
            router.cell(doorstep).is_closed = true;
            ports.push((distance(doorstep, shapes[port.target].rect), number, position));
        }
    }
    ports.arrange();
    let (mut arrows, mut stranded) = (Vec::new(), Vec::new());
    for (_, number, position) in ports {
        let (shape, port) = (&shapes[number], &shapes[number].ports[position]);
        router.cell(doorstep(shape, port, port.exits[0])).is_closed = false;
        match router.find(shape, port) {
            Some(way) => arrows.push(router.lay(shape.corner() + port.at, &way, port.target)),
            None => stranded.push((number, position)),
        }
    }
    stranded.arrange();
    Routes { arrows, stranded, is_exhausted: router.work >= MOST_WORK }
}

/// The first cell outside a shape on the way from one of its ports.
fn doorstep(shape: &Shape, port: &Port, exit: Direction) -> Point {
    let mut at = shape.corner() + port.at;
    while shape.rect.contains(at) {
        at = at + exit.step();
    }
    at
}

/// The least that it can cost to get from a cell to one beside the rectangle.
fn distance(Point { x, y }: Point, to: Rect) -> u32 {
    let across = (to.left - x).max(x - to.right).max(0);
    let down = (to.top - y).max(y - to.bottom).max(0);
    (across + 2 * down - 2).max(0) as u32
}

impl<'a> Router<'a> {
    fn new(shapes: &'a [Shape], slack: i32) -> Router<'a> {
        let whole = shapes.iter().map(|shape| shape.rect).fold(shapes[0].rect, Rect::or);
        let area = whole.grown(6 + 3 * slack, 4 + 2 * slack);
        let size = (area.width() * area.height()) as usize;
        let mut cells = vec![Cell::default(); size];
        // The rim is closed, so that no search has to ask whether it has left the grid.
        for at in area.points().filter(|&at| !area.grown(-1, -1).contains(at)) {
            cells[area.index(at)].is_closed = true;
        }
        for at in shapes.iter().flat_map(|shape| shape.rect.points()) {
            cells[area.index(at)] = Cell { is_closed: true, is_shape: true, lanes: [None; 2] };
        }
        let (visits, approaches) = (vec![Visit::default(); 4 * size], vec![None; shapes.len()]);
        Router {
            shapes,
            area,
            cells,
            visits,
            search: 0,
            work: 0,
            frontier: BinaryHeap::new(),
            approaches,
        }
    }

    fn cell(&mut self, at: Point) -> &mut Cell {
        &mut self.cells[self.area.index(at)]
    }

    /// The cells of the cheapest way from a port, each with the heading on entering it.
    fn find(&mut self, shape: &Shape, port: &Port) -> Option<Vec<(Point, Direction)>> {
        self.search += 1;
        self.frontier.clear();
        for (rank, &exit) in (0..).zip(port.exits) {
            self.enter(doorstep(shape, port, exit), exit, None, rank * OTHER_EXIT, port.target);
        }
        let last_try = MOST_WORK.max(self.work + GLANCE);
        while let Some(Reverse((estimate, to_come, state, is_end))) = self.frontier.pop()
            && self.work < last_try
        {
            self.work += 1;
            let (cell, width) = (state as i32 / 4, self.area.width());
            let at = Point { x: self.area.left + cell % width, y: self.area.top + cell / width };
            let (heading, cost) = (Direction::ALL[state % 4], self.visits[state].cost);
            if is_end {
                // The grid does not yet show this arrow, so it may have run into itself.
                let (way, mut seen) = (self.way_to(at, heading), HashSet::new());
                if way.iter().all(|(cell, _)| seen.insert(*cell)) {
                    return Some(way);
                }
                continue;
            }
            if estimate - to_come > cost {
                continue;
            }
            self.enter(at + heading.step(), heading, Some(heading), cost, port.target);
            if self.cell(at).lanes == [None; 2] {
                for turned in [heading.turned(1), heading.turned(3)] {
                    self.enter(at + turned.step(), turned, Some(heading), cost + TURN, port.target);
                }
                if let Some(last) = self.cost_of_ending(at + heading.step(), heading, port.target) {
                    self.frontier.push(Reverse((cost + last, 0, state, true)));
                }
            }
        }
        None
    }

    fn enter(
        &mut self,
        at: Point,
        heading: Direction,
        before: Option<Direction>,
        mut cost: u32,
        target: usize,
    ) {
        let (cell, lane) = (*self.cell(at), usize::from(heading.is_vertical()));
        if cell.is_closed || cell.lanes[lane].is_some() {
            return;
        }
        cost += 1 + lane as u32 + if cell.lanes[1 - lane].is_some() { CROSSING } else { 0 };
        for side in [heading.turned(1), heading.turned(3)] {
            let beside = self.cell(at + side.step());
            // Rows are far enough apart for two arrows, and columns hardly.
            if beside.is_shape || heading.is_vertical() && beside.lanes[lane].is_some() {
                cost += CROWDING << lane;
            }
        }
        let state = 4 * self.area.index(at) + heading as usize;
        let visit = &mut self.visits[state];
        let is_careful = self.work < CAREFUL_WORK;
        if visit.search != self.search || is_careful && cost < visit.cost {
            *visit = Visit { search: self.search, cost, before };
            let to_join = self.approaches[target].map_or(u32::MAX, |it| JOIN + distance(at, it));
            let to_come = distance(at, self.shapes[target].rect).min(to_join);
            let to_come = if is_careful { to_come } else { 4 * to_come };
            self.frontier.push(Reverse((cost + to_come, to_come, state, false)));
        }
    }

    /// What it costs for an arrow's head to touch this cell, if it may.
    fn cost_of_ending(&mut self, at: Point, heading: Direction, target: usize) -> Option<u32> {
        if self.shapes[target].rect.contains(at) {
            return self.shapes[target].cost_of_entry(at, heading);
        }
        let (cell, lane) = (self.cell(at), usize::from(heading.is_vertical()));
        let is_joinable = cell.lanes[lane].is_none() && cell.lanes[1 - lane] == Some(target as u32);
        (is_joinable && !cell.is_closed).then_some(JOIN)
    }

    fn way_to(&self, mut at: Point, mut heading: Direction) -> Vec<(Point, Direction)> {
        let mut way = vec![(at, heading)];
        while let Some(before) = self.visits[4 * self.area.index(at) + heading as usize].before {
            (at, heading) = (at - heading.step(), before);
            way.push((at, heading));
        }
        way.reverse();
        way
    }

    /// Marks the cells of a way as taken.
    fn lay(&mut self, port: Point, way: &[(Point, Direction)], target: usize) -> Arrow {
        let mut corners = vec![port];
        for (position, &(at, heading)) in way.iter().enumerate() {
            self.cell(at).lanes[usize::from(heading.is_vertical())] = Some(target as u32);
            let around = self.approaches[target].get_or_insert(Rect::at(at));
            *around = around.or(Rect::at(at));
            match way.get(position + 1) {
                Some(&(_, onward)) if onward == heading => continue,
                Some(_) => corners.push(at),
                None => {
                    corners.push(at + heading.step());
                    self.cell(at + heading.step()).is_closed = true;
                }
            }
            self.cell(at).is_closed = true;
        }
        Arrow { corners, target }
    }
}
