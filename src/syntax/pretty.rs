//! Laying an expression out over lines, for saved files and the editor.

use std::ops::Range;

use super::Sexp;

/// The width of a card, less its sequence field.
pub const CARD_WIDTH: usize = 72;

/// Indented to show its structure.
pub fn indented(sexp: &Sexp, width: usize) -> String {
    Page::new(width, None).lay_out(sexp).text
}

/// As [`indented`], with the bytes that show `part`, which is a reference into `sexp`.
pub fn indented_marking(sexp: &Sexp, width: usize, part: &Sexp) -> (String, Range<usize>) {
    let page = Page::new(width, Some(part)).lay_out(sexp);
    (page.text, page.marked)
}

struct Page<'a> {
    text: String,
    column: usize,
    width: usize,
    part: Option<&'a Sexp>,
    marked: Range<usize>,
}

impl<'a> Page<'a> {
    fn new(width: usize, part: Option<&'a Sexp>) -> Self {
        Self {
            text: String::new(),
            column: 0,
            width,
            part,
            marked: 0..0,
        }
    }

    fn lay_out(mut self, sexp: &Sexp) -> Self {
        self.expression(sexp, 0);
        self
    }

    /// `closers` is the number of brackets that will follow at once.
    fn expression(&mut self, sexp: &Sexp, closers: usize) {
        let start = self.text.len();
        if sexp.is_atom() {
            self.put(&sexp.to_string());
        } else {
            self.list(sexp, closers);
        }
        if self.part.is_some_and(|part| std::ptr::eq(part, sexp)) {
            self.marked = start..self.text.len();
        }
    }

    fn list(&mut self, list: &Sexp, closers: usize) {
        let (items, tail) = list.parts();
        // Far to the right, lines are filled instead, or deep nesting would run off the page.
        let margin = self.width * 2 / 3;
        let stacked = self.column < margin
            && (!self.fits(list, closers) || is_block(list))
            && !items.iter().all(Sexp::is_atom);
        let (on_first_line, indent) = shape(items, self.column);
        let indent = indent.min(margin);
        self.put("(");
        for (n, item) in items.iter().chain(tail).enumerate() {
            let last = n + 1 == items.len() + usize::from(tail.is_some());
            let closers = if last { closers + 1 } else { 0 };
            if n == items.len() {
                self.separate(indent, self.column + 2 > self.width);
                self.put(".");
            }
            if n > 0 {
                let fresh = if stacked && !item.is_atom() {
                    n >= on_first_line || self.column + 2 > self.width
                } else {
                    (stacked && n >= on_first_line) || !self.fits(item, closers + 1)
                };
                let is_label = stacked && item.is_atom() && list.starts_with("PROG") && n > 1;
                self.separate(indent - usize::from(is_label), fresh);
            } else if self.column >= self.width || (item.is_atom() && !self.fits(item, 0)) {
                self.separate(indent, true);
            }
            self.expression(item, closers);
        }
        if self.column >= self.width {
            self.separate(indent, true);
        }
        self.put(")");
    }

    fn fits(&self, sexp: &Sexp, extra: usize) -> bool {
        let room = self.width.saturating_sub(self.column + extra.min(8));
        room_after(sexp, room).is_some()
    }

    fn separate(&mut self, indent: usize, fresh_line: bool) {
        if fresh_line {
            self.text.push('\n');
            self.column = 0;
            self.put(&" ".repeat(indent));
        } else {
            self.put(" ");
        }
    }

    fn put(&mut self, text: &str) {
        self.text.push_str(text);
        self.column += text.chars().count();
    }
}

/// For a list that opens at `column`: how many elements share its first line,
/// and where the others start.
fn shape(items: &[Sexp], column: usize) -> (usize, usize) {
    match items[0].as_name() {
        Some("LAMBDA" | "NLAMBDA" | "PROG" | "LABEL" | "WHILE") => (2, column + 2),
        Some("DEFINE") => (1, column + 2),
        Some(name) if items.get(1).is_some_and(is_lambda) => (1, column + 2.min(name.len() + 1)),
        Some(name) if name.len() <= 8 => (2, column + name.chars().count() + 2),
        Some(_) => (1, column + 2),
        None => (1, column + 1),
    }
}

/// Whether `list` is clearer on several lines even where it would fit on one.
fn is_block(list: &Sexp) -> bool {
    let heads = ["DEFINE", "LAMBDA", "NLAMBDA", "COND", "PROG"];
    let is_definition = matches!(list.parts().0, [_, lambda] if is_lambda(lambda))
        && !list.starts_with("QUOTE")
        && !list.starts_with("FUNCTION");
    (is_definition || heads.iter().any(|head| list.starts_with(head)))
        && room_after(list, 36).is_none()
}

fn is_lambda(sexp: &Sexp) -> bool {
    sexp.starts_with("LAMBDA") || sexp.starts_with("NLAMBDA")
}

/// What is left of `room` after `sexp` on one line. It looks no further than the room reaches.
fn room_after(sexp: &Sexp, room: usize) -> Option<usize> {
    if sexp.is_atom() {
        return room.checked_sub(sexp.to_string().chars().count());
    }
    let (items, tail) = sexp.parts();
    let room = room.checked_sub(if tail.is_some() { 3 } else { 1 })?;
    (items.iter().chain(tail)).try_fold(room, |room, item| room_after(item, room.checked_sub(1)?))
}
