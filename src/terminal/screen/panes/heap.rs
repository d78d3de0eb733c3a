//! The heap as a map, lowest cell first, with gauges for the cells, atoms and stack.
//!
//! A real collection takes less time than a frame, so the map replays it slowly from what
//! the collector found.

use std::time::{Duration, Instant};

use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::{Context, Page, theme};
use crate::memory::{Memory, Ptr};

const MARKING: Duration = Duration::from_millis(600);
const SWEEPING: Duration = Duration::from_millis(900);
/// A machine that collects all the time gets this long live between two replays.
const INTERVAL: Duration = Duration::from_millis(1500);
/// A heap with no more than this many cells free is about to collect.
const NEARLY_FULL: usize = 100;

/// In the order in which they win a tie for a character of the map.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum State {
    Free,
    Garbage,
    InUse,
    /// During a replay: taken, and not known yet to be in use.
    Unmarked,
}

impl State {
    fn look(self) -> (&'static str, Style) {
        match self {
            Self::Free => ("·", theme::QUIET),
            Self::Garbage => ("░", theme::AMBER),
            Self::InUse => ("█", theme::PHOSPHOR),
            Self::Unmarked => ("▒", theme::PLAIN),
        }
    }
}

#[derive(Default)]
pub struct Heap {
    replay: Option<Replay>,
}

struct Replay {
    number: u64,
    began: Instant,
    /// Each cell as the collection found it.
    found: Vec<State>,
}

impl Heap {
    /// Starts a replay if a collection has happened between two copies of the memory.
    pub fn compare(&mut self, old: &Memory, new: &Memory, is_running: bool, now: Instant) {
        let is_recent = |replay: &Replay| now < replay.began + MARKING + SWEEPING + INTERVAL;
        if new.usage.collections == old.usage.collections
            || (is_running && self.replay.as_ref().is_some_and(is_recent))
        {
            return;
        }
        // The cells taken since the old copy came off the front of its free list.
        let taken = new.usage.cells.saturating_sub(old.usage.cells) as usize;
        let ran_out = taken + NEARLY_FULL >= old.free_cells();
        let still_free = old.tails(old.free_list()).skip(taken).filter(|_| !ran_out);
        self.replay = Some(Replay {
            number: new.usage.collections,
            began: now,
            found: states(new, still_free, |p| new.survivors.contains(p)),
        });
    }

    #[cfg(test)]
    pub fn replay_began(&self) -> Option<Instant> {
        self.replay.as_ref().map(|replay| replay.began)
    }

    pub fn page(&self, context: &Context) -> Page {
        let (mem, width) = (context.memory, context.width());
        let frame = (self.replay.as_ref()).and_then(|replay| replay.at(context.now));
        let is_moving = frame.is_some();
        let (caption, cells) = frame.unwrap_or_else(|| {
            let reachable = mem.reachable();
            let cells = states(mem, mem.tails(mem.free_list()), |p| reachable.contains(p));
            (legend(&cells), cells)
        });
        let mut lines = gauges(mem, width);
        lines.push(caption);
        let rows = context.height().saturating_sub(lines.len()).max(1);
        let scale = cells.len().div_ceil(rows * width);
        let map = cells.chunks(scale * width).map(|row| {
            let looks = row.chunks(scale).map(|cells| commonest(cells).look());
            Line::from_iter(looks.map(|(glyph, style)| Span::styled(glyph, style)))
        });
        lines.extend(map);
        let title = format!("HEAP  COLLECTIONS {}", mem.usage.collections);
        Page {
            is_moving,
            footer: Some(format!("cells to a character: {scale}")),
            ..Page::new(title, lines)
        }
    }
}

impl Replay {
    /// The caption and the map at `now`, unless the replay is over.
    fn at(&self, now: Instant) -> Option<(Line<'static>, Vec<State>)> {
        let elapsed = now.saturating_duration_since(self.began);
        let mut cells = self.found.clone();
        let live = count(&cells, State::InUse);
        let doing = if let Some(sweeping) = elapsed.checked_sub(MARKING) {
            if sweeping >= SWEEPING {
                return None;
            }
            let swept = sweeping.div_duration_f64(SWEEPING) * cells.len() as f64;
            let garbage = (cells.iter_mut().take(swept as usize)).filter(|c| **c == State::Garbage);
            garbage.for_each(|cell| *cell = State::Free);
            "SWEEPING UP THE REST".to_owned()
        } else {
            let mut to_mark = (elapsed.div_duration_f64(MARKING) * live as f64) as usize;
            for cell in cells.iter_mut().filter(|cell| **cell != State::Free) {
                match (*cell, to_mark) {
                    (State::InUse, 1..) => to_mark -= 1,
                    _ => *cell = State::Unmarked,
                }
            }
            format!("MARKING {live} CELLS IN USE")
        };
        let caption = format!(" COLLECTION {}: {doing} ", self.number);
        Some((Span::styled(caption, theme::HIGHLIGHT).into(), cells))
    }
}

fn states(
    mem: &Memory,
    free: impl Iterator<Item = Ptr>,
    is_in_use: impl Fn(Ptr) -> bool,
) -> Vec<State> {
    let mut cells = vec![State::Garbage; mem.limits().cells];
    for n in free.filter_map(Ptr::cell_number) {
        if let Some(cell) = cells.get_mut(n) {
            *cell = State::Free;
        }
    }
    let in_use = (cells.iter_mut().enumerate()).filter(|&(n, _)| is_in_use(Ptr::cell(n)));
    in_use.for_each(|(_, cell)| *cell = State::InUse);
    cells
}

fn count(cells: &[State], state: State) -> usize {
    cells.iter().filter(|&&cell| cell == state).count()
}

/// The commonest state of those cells that are not free, so that a small list still shows.
fn commonest(cells: &[State]) -> State {
    let taken = [State::Garbage, State::InUse, State::Unmarked].into_iter();
    let counted = taken.map(|state| (count(cells, state), state));
    (counted.filter(|&(n, _)| n > 0).max()).map_or(State::Free, |(_, state)| state)
}

fn legend(cells: &[State]) -> Line<'static> {
    let names = [
        (State::InUse, "in use"),
        (State::Garbage, "garbage"),
        (State::Free, "free"),
    ];
    Line::from_iter(names.into_iter().flat_map(|(state, name)| {
        let (glyph, style) = state.look();
        let text = format!(" {} {name}  ", count(cells, state));
        [Span::styled(glyph, style), text.into()]
    }))
}

fn gauges(mem: &Memory, width: usize) -> Vec<Line<'static>> {
    let limits = mem.limits();
    let gauge = |label: &'static str, used: usize, all: usize, figure: usize, what: &str| {
        let text = format!(" {figure:>5} {what} of {all:<5} ");
        let length = width.saturating_sub(label.len() + text.len());
        let filled = (used * length).div_ceil(all).min(length);
        Line::from_iter([
            Span::styled(label, theme::HEADING),
            text.into(),
            Span::styled("━".repeat(filled), theme::PHOSPHOR),
            Span::styled("╌".repeat(length - filled), theme::QUIET),
        ])
    };
    let (cells, atoms, stack) = (limits.cells, limits.atoms, limits.stack);
    let (free, named, depth) = (mem.free_cells(), mem.atoms_in_use(), mem.stack_depth());
    vec![
        gauge("CELLS", cells - free, cells, free, "free"),
        gauge("ATOMS", named, atoms, atoms.saturating_sub(named), "free"),
        gauge("STACK", depth, stack, depth, "deep"),
    ]
}
