//! Breaking an M-expression over lines.

use crate::syntax::pretty::CARD_WIDTH;

/// No line is indented further, so deep nesting stays on the page.
const MARGIN: usize = 40;

/// A piece of text with places to break it. It is `open`, the parts, and `close`.
pub struct Piece {
    open: String,
    parts: Vec<Piece>,
    /// What follows each part but the last, before the blank or the line end.
    separator: &'static str,
    close: &'static str,
    breaking: Breaking,
    /// On one line.
    width: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Breaking {
    /// One part a line, under the first, if they do not all fit.
    Stack,
    /// One part a line, even if they would fit.
    Always,
    /// As many parts a line as fit.
    Fill,
    /// The second part, if it does not fit, goes on an indented line.
    Hang,
    /// The parts touch.
    Never,
}

impl Piece {
    pub fn word(text: impl Into<String>) -> Self {
        Self::new(text, Vec::new(), "", "", Breaking::Never)
    }

    pub fn new(
        open: impl Into<String>,
        parts: Vec<Self>,
        separator: &'static str,
        close: &'static str,
        breaking: Breaking,
    ) -> Self {
        let open = open.into();
        let gaps = parts.len().saturating_sub(1);
        let gap = if breaking == Breaking::Always {
            CARD_WIDTH
        } else {
            separator.len() + 1
        };
        let inside: usize = parts.iter().map(|part| part.width).sum();
        let width = open.chars().count() + inside + gaps * gap + close.len();
        Self {
            open,
            parts,
            separator,
            close,
            breaking,
            width,
        }
    }

    pub fn lay_out(&self) -> String {
        let mut page = Page::default();
        page.piece(self, 1);
        page.text
    }
}

#[derive(Default)]
struct Page {
    text: String,
    column: usize,
}

impl Page {
    /// `after` is the number of characters that will follow on the same line.
    fn piece(&mut self, piece: &Piece, after: usize) {
        let (start, fits) = (self.column, self.fits(piece, after));
        self.put(&piece.open);
        let indent = match piece.breaking {
            Breaking::Hang => start + 2,
            _ => self.column.max(1),
        };
        for (n, part) in piece.parts.iter().enumerate() {
            let is_last = n + 1 == piece.parts.len();
            let after = if is_last {
                after + piece.close.len()
            } else {
                piece.separator.len()
            };
            let breaks = match piece.breaking {
                Breaking::Stack | Breaking::Always => n > 0 && !fits,
                Breaking::Fill | Breaking::Hang => n > 0 && !self.fits(part, after + 1),
                Breaking::Never => false,
            };
            if breaks || (n == 0 && self.column > CARD_WIDTH - 12 && !self.fits(part, after)) {
                self.text.push('\n');
                self.column = 0;
                self.put(&" ".repeat(indent.min(MARGIN)));
            } else if n > 0 && piece.breaking != Breaking::Never {
                self.put(" ");
            }
            self.piece(part, after);
            self.put(if is_last { "" } else { piece.separator });
        }
        self.put(piece.close);
    }

    fn fits(&self, piece: &Piece, after: usize) -> bool {
        self.column + piece.width + after.min(8) <= CARD_WIDTH
    }

    fn put(&mut self, text: &str) {
        self.text.push_str(text);
        self.column += text.chars().count();
    }
}
