//! The commands that print.

use super::{Done, Editor, Failure};
use crate::memory::{Limits, Memory, Ptr};
use crate::syntax::Sexp;
use crate::syntax::pretty::{CARD_WIDTH, indented};
use crate::syntax::printer::{Style, atom_text};

/// How much of a list is shown.
#[derive(Clone, Copy)]
pub struct Reach {
    /// A list deeper than this shows as `&`.
    pub depth: usize,
    /// Elements past this many show as `--`.
    pub length: usize,
}

impl Reach {
    pub const SHORT: Self = Self {
        depth: 2,
        length: 20,
    };
    pub const LONG: Self = Self {
        depth: 100,
        length: usize::MAX,
    };
}

impl Editor<'_> {
    /// Prints element `n` or, for 0, the current expression.
    pub(super) fn print(&mut self, n: i32, reach: Reach) -> Done {
        let shown = match n {
            0 => self.chain.current(),
            _ => self.m.mem.car(self.cell(n).map_err(|_| Failure::Command)?),
        };
        let mut outline = Outline {
            mem: &self.m.mem,
            text: String::new(),
            room: *Limits::CELLS.end(),
        };
        outline.add(shown, reach);
        let text = outline.text;
        self.say_list(&text, n == 0 && self.chain.is_on_tail())
    }

    pub(super) fn pretty_print(&mut self) -> Done {
        let sexp = self
            .m
            .check(Sexp::from_heap(&self.m.mem, self.chain.current()))?;
        self.say_list(&indented(&sexp, CARD_WIDTH), self.chain.is_on_tail())
    }

    fn say_list(&mut self, text: &str, is_tail: bool) -> Done {
        Ok(match text.strip_prefix('(').filter(|_| is_tail) {
            Some(rest) => self.m.say(&format!("... {}", rest.replace('\n', "\n   "))),
            None => self.m.say(text),
        }?)
    }
}

struct Outline<'a> {
    mem: &'a Memory,
    text: String,
    /// How many more elements may be shown. Only a circular or shared list uses them all.
    room: usize,
}

impl Outline<'_> {
    fn add(&mut self, p: Ptr, reach: Reach) {
        if !p.is_cell() {
            self.text += &atom_text(self.mem, p, Style::Escaped);
        } else if reach.depth == 0 {
            self.text.push('&');
        } else {
            self.text.push('(');
            self.add_elements(p, reach);
            self.text.push(')');
        }
    }

    /// As in INTERLISP, the further along a sublist stands, the less of it is shown.
    fn add_elements(&mut self, mut rest: Ptr, Reach { depth, mut length }: Reach) {
        while length > 0 && self.room > 0 {
            (length, self.room) = (length - 1, self.room - 1);
            let inner = Reach {
                depth: depth - 1,
                length: length.max(3),
            };
            self.add(self.mem.car(rest), inner);
            rest = self.mem.cdr(rest);
            if rest.is_nil() {
                return;
            }
            if !rest.is_cell() {
                self.text += " . ";
                return self.add(rest, inner);
            }
            self.text.push(' ');
        }
        self.text += "--";
    }
}
