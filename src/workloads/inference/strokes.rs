//! Files of pen strokes: one a line, as `LETTER WRITER x,y x,y ...`.

use std::fmt;
use std::path::Path;

use super::plane::Point;
use crate::devices::Source;
use crate::error::{Error, ErrorKind};
use crate::syntax::abridged;
use crate::syntax::text::plain;

/// Beyond this, a coordinate is a mistake; within it, no arithmetic on it overflows.
const FARTHEST: f64 = 1e15;
const FORM: &str = "a line is LETTER WRITER x,y x,y ...";

#[derive(Clone, Debug, PartialEq)]
pub struct Stroke {
    /// Any word. Upper and lower case are different letters.
    pub letter: String,
    pub writer: String,
    /// One or more, in pen order.
    pub points: Vec<Point>,
    /// Where it stands in its file.
    pub line: usize,
}

/// The strokes of a file, which must hold at least one.
pub fn read(path: &Path) -> Result<Vec<Stroke>, Error> {
    let source = Source::read(path)?;
    parse(&source.name, &source.text)
}

/// Blank lines, and those that start with `#` or `;`, hold no stroke.
fn parse(file: &str, text: &str) -> Result<Vec<Stroke>, Error> {
    let mut strokes = Vec::new();
    for (line, text) in (1..).zip(text.lines()) {
        let text: String = text.chars().map(plain).collect();
        let text = text.trim();
        if !text.is_empty() && !text.starts_with(['#', ';']) {
            let placed = |cause| ErrorKind::Read.because(cause).at(file, line);
            strokes.push(stroke(text, line).map_err(placed)?);
        }
    }
    if strokes.is_empty() {
        return Err(ErrorKind::Read.because(format!("{file}: it holds no stroke; {FORM}")));
    }
    Ok(strokes)
}

fn stroke(text: &str, line: usize) -> Result<Stroke, String> {
    let text = text.split(',').map(str::trim).collect::<Vec<_>>().join(",");
    let mut words = text.split_whitespace();
    let mut name = |what| match words.next() {
        Some(word) if !word.contains(|c: char| c == ',' || c.is_control()) => Ok(word.to_owned()),
        Some(word) => Err(format!("{} is not a {what}; {FORM}", abridged(word))),
        None => Err(format!("the {what} is missing; {FORM}")),
    };
    let (letter, writer) = (name("letter")?, name("writer")?);
    let points = words.map(|word| {
        point(word).ok_or_else(|| format!("{} is not a point such as 12,30", abridged(word)))
    });
    let points = points.collect::<Result<Vec<_>, _>>()?;
    if points.is_empty() {
        return Err(format!("the stroke has no points; {FORM}"));
    }
    Ok(Stroke {
        letter,
        writer,
        points,
        line,
    })
}

fn point(word: &str) -> Option<Point> {
    let number = |text: &str| text.parse().ok().filter(|n: &f64| n.abs() <= FARTHEST);
    let (x, y) = word.split_once(',')?;
    Some((number(x)?, number(y)?))
}

/// Its line in a file.
impl fmt::Display for Stroke {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} {}", self.letter, self.writer)?;
        (self.points.iter()).try_for_each(|(x, y)| write!(f, " {x},{y}"))
    }
}
