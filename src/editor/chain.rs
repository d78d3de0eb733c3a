//! The chain: the path from the whole expression down to the current one.

use std::collections::HashSet;

use crate::devices::EditPosition;
use crate::memory::{Memory, Ptr};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Link {
    /// An element of the link above, and the cell that held it when it was reached.
    /// The cell tells apart two places that hold the same atom.
    Element { expression: Ptr, cell: Ptr },
    /// The link above, less some leading elements.
    Tail(Ptr),
}

impl Link {
    fn expression(self) -> Ptr {
        match self {
            Self::Element { expression, .. } | Self::Tail(expression) => expression,
        }
    }

    /// Which of `cells`, those of the link above, this link starts at. A change made
    /// since it was reached may have moved it, or taken it out.
    fn index_in(self, mem: &Memory, cells: &[Ptr]) -> Option<usize> {
        match self {
            Self::Tail(tail) => cells.iter().position(|&p| p == tail),
            Self::Element { expression, cell } => {
                let holds_it = |p: &Ptr| mem.car(*p) == expression;
                let unmoved = cells.iter().position(|p| *p == cell && holds_it(p));
                unmoved.or_else(|| cells.iter().position(holds_it))
            }
        }
    }
}

/// The cells of `list`, each once even if it is circular. An atom has none.
pub fn cells(mem: &Memory, list: Ptr) -> Vec<Ptr> {
    if mem.measure(list).is_ok() {
        return mem.tails(list).collect();
    }
    let mut seen = HashSet::new();
    mem.tails(list).take_while(|&p| seen.insert(p)).collect()
}

/// Where element `n` is among `length` elements, counting from 1, or from the end if negative.
pub fn index(n: i32, length: usize) -> Option<usize> {
    let count = n.unsigned_abs() as usize;
    (1..=length)
        .contains(&count)
        .then(|| if n > 0 { count - 1 } else { length - count })
}

#[derive(Clone, PartialEq, Eq)]
pub struct Chain {
    whole: Ptr,
    links: Vec<Link>,
}

impl Chain {
    pub fn at_top_of(whole: Ptr) -> Self {
        let links = Vec::new();
        Self { whole, links }
    }

    pub fn whole(&self) -> Ptr {
        self.whole
    }

    pub fn current(&self) -> Ptr {
        self.links
            .last()
            .map_or(self.whole, |link| link.expression())
    }

    pub fn is_at_top(&self) -> bool {
        self.links.is_empty()
    }

    pub fn is_on_tail(&self) -> bool {
        matches!(self.links.last(), Some(Link::Tail(_)))
    }

    /// What must stay alive for the chain to be used again.
    pub fn pointers(&self) -> impl Iterator<Item = Ptr> {
        self.links
            .iter()
            .map(|link| link.expression())
            .chain([self.whole])
    }

    /// Descends to the element in `cell`, which is a cell of the current expression.
    pub fn enter(&mut self, mem: &Memory, cell: Ptr) {
        let expression = mem.car(cell);
        self.links.push(Link::Element { expression, cell });
    }

    /// Goes to the tail that starts at `cell`, unless the current expression does.
    pub fn enter_tail(&mut self, cell: Ptr) {
        if cell != self.current() {
            self.links.push(Link::Tail(cell));
        }
    }

    pub fn drop_link(&mut self) -> Option<()> {
        self.links.pop().map(drop)
    }

    pub fn drop_tails(&mut self) {
        while self.is_on_tail() {
            self.links.pop();
        }
    }

    /// Drops one link. Returns the cells of the link above, and which of them was left.
    pub fn step_out(&mut self, mem: &Memory) -> Option<(Vec<Ptr>, usize)> {
        let link = self.links.pop()?;
        let cells = cells(mem, self.current());
        let at = link.index_in(mem, &cells)?;
        Some((cells, at))
    }

    /// As [`Chain::step_out`], but on through any tails to the enclosing list.
    pub fn step_out_to_list(&mut self, mem: &Memory) -> Option<(Vec<Ptr>, usize)> {
        let (near, at) = self.step_out(mem)?;
        self.drop_tails();
        let all = cells(mem, self.current());
        let at = all.iter().position(|&p| p == near[at])?;
        Some((all, at))
    }

    /// Goes to the list or tail that starts with the current expression.
    pub fn up(&mut self, mem: &Memory) -> Option<()> {
        if !self.is_on_tail() {
            let (cells, at) = self.step_out(mem)?;
            self.enter_tail(cells[at]);
        }
        Some(())
    }

    /// Whether each link is still a part of the one above it.
    pub fn is_attached(&self, mem: &Memory) -> bool {
        self.indices(mem).count() == self.links.len()
    }

    /// Where each link is in the one above, as far as they are attached.
    fn indices(&self, mem: &Memory) -> impl Iterator<Item = (Link, usize)> {
        let mut above = self.whole;
        self.links.iter().map_while(move |&link| {
            let cells = cells(mem, std::mem::replace(&mut above, link.expression()));
            Some((link, link.index_in(mem, &cells)?))
        })
    }

    pub fn position(&self, mem: &Memory, function: Ptr) -> EditPosition {
        let (mut path, mut is_tail) = (Vec::new(), false);
        for (link, at) in self.indices(mem) {
            let skipped = if is_tail { path.pop() } else { None };
            path.push(skipped.unwrap_or(0) + at);
            is_tail = matches!(link, Link::Tail(_));
        }
        let whole = self.whole;
        EditPosition {
            function,
            whole,
            path,
            is_tail,
        }
    }
}
