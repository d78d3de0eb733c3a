//! Fitting text to a width, measured in the terminal's columns.

use std::ops::Range;

use ratatui::style::Style;
use ratatui::text::{Line, Span};
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use crate::syntax::text::visible;

/// `text` with no control character left in it, not even a line end.
pub fn one_line(text: &str) -> String {
    visible(text).replace('\n', "^J")
}

/// Cuts a line into one or more rows, after a blank where it can.
pub fn rows(line: &str, width: usize) -> Vec<Range<usize>> {
    let (mut rows, mut start, mut used) = (Vec::new(), 0, 0);
    let (mut after_blank, mut has_word) = (None, false);
    for (at, c) in line.char_indices() {
        let needed = c.width().unwrap_or(0);
        if c == ' ' && used == width && has_word {
            // The blank falls off the edge, rather than start the next row.
            rows.push(start..at);
            (start, used, after_blank, has_word) = (at + 1, 0, None, false);
            continue;
        }
        while used + needed > width && at > start {
            let end = after_blank.take().unwrap_or(at);
            rows.push(start..end);
            (start, used) = (end, line[end..at].width());
        }
        used += needed;
        has_word |= c != ' ';
        if c == ' ' && has_word {
            after_blank = Some(at + 1);
        }
    }
    if start < line.len() || rows.is_empty() {
        rows.push(start..line.len());
    }
    rows
}

pub fn paragraph(text: &str, style: Style, width: usize) -> Vec<Line<'static>> {
    hanging(Span::default(), 0, Span::styled(text, style), width)
}

/// `text` in a column that starts at `indent`, with `label` in the margin. A label that is
/// too long for the margin gets a row of its own.
pub fn hanging(label: Span, indent: usize, text: Span, width: usize) -> Vec<Line<'static>> {
    let indent = indent.min(width / 2);
    let mut label = Span::styled(one_line(&label.content), label.style);
    let mut lines = Vec::new();
    if label.width() >= indent.max(1) {
        lines.push(std::mem::take(&mut label).into());
    }
    let content = one_line(&text.content);
    for row in rows(&content, width - indent) {
        let gap = " ".repeat(indent - label.width());
        let row = Span::styled(content[row].to_owned(), text.style);
        lines.push(Line::from_iter([
            std::mem::take(&mut label),
            gap.into(),
            row,
        ]));
    }
    lines
}

/// `text` on one line of at most `width` columns, ending in `…` if some is left out.
pub fn clipped(text: &str, width: usize) -> String {
    let text = one_line(text);
    if text.width() <= width {
        return text;
    }
    let mut used = 0;
    let fits = |c: &char| {
        used += c.width().unwrap_or(0);
        used < width
    };
    text.chars().take_while(fits).chain(['…']).collect()
}

/// [`clipped`], and filled out with blanks.
pub fn padded(text: &str, width: usize) -> String {
    let text = clipped(text, width);
    let gap = " ".repeat(width.saturating_sub(text.width()));
    text + &gap
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rows_break_at_blanks_and_count_columns() {
        let cases: [(&str, usize, &[&str]); 6] = [
            ("", 5, &[""]),
            ("(AB CD EF)", 6, &["(AB CD", "EF)"]),
            ("(AB CDE F)", 6, &["(AB ", "CDE F)"]),
            ("  ABCDEFG", 6, &["  ABCD", "EFG"]),
            ("名古屋大学", 5, &["名古", "屋大", "学"]),
            ("名A", 1, &["名", "A"]),
        ];
        for (line, width, expected) in cases {
            let cut: Vec<_> = rows(line, width).into_iter().map(|r| &line[r]).collect();
            assert_eq!(cut, expected);
        }
    }

    #[test]
    fn clipping_shows_control_characters_and_fits() {
        assert_eq!(clipped("A\n\x1b", 9), "A^J^[");
        assert_eq!(padded("名古屋大学", 6), "名古… ");
    }
}
