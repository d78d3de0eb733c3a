//! Naming a stroke by the grammar that it is nearest to.

use std::fmt;

use super::USUAL_K;
use super::chain::Chain;
use super::ginfer::Ginfer;
use super::grammar::Grammar;
use super::paper::TABLE_2;
use super::parser::{Input, Parser};
use super::plane::Point;
use super::structure::trees;
use crate::eval::{Stop, on_host_stack};
use crate::setup::Setup;

/// A stroke is also read as another hand might have written it, each time with a handicap
/// that is added to its distance: slanted so far across for each step down, and backwards.
const SLANTS: [(f64, f64); 3] = [(0.0, 0.0), (0.25, 0.01), (-0.25, 0.01)];
const BACKWARDS: f64 = 0.1;

/// A grammar for each letter. It keeps no sample.
#[derive(Default)]
pub struct Recogniser {
    letters: Vec<(String, Vec<Parser>)>,
}

/// What a stroke was taken for.
#[derive(Clone, Debug, PartialEq)]
pub struct Reading {
    /// One digit for each step on the grid: 0 is east, 2 north, 4 west and 6 south.
    pub chain_code: String,
    /// The stroke as a sample for GINFER, grouped and bracketed by its own correlations.
    pub tree: String,
    /// The nearest letter. A dot has none, and its code and tree are empty.
    pub verdict: Option<Candidate>,
    pub runner_up: Option<Candidate>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Candidate {
    pub letter: String,
    /// The mean cost of correcting a symbol, where 1 is that of one wrong by a right angle.
    pub distance: f64,
}

impl Recogniser {
    /// Infers the grammars of the bundled letters, on a default machine of its own.
    pub fn from_bundled_samples() -> Result<Self, Stop> {
        on_host_stack(|| {
            let (mut recogniser, mut ginfer) = (Self::default(), Ginfer::new(&Setup::default())?);
            for category in &TABLE_2 {
                let (grammar, _) = ginfer.bundled(category.letter, USUAL_K)?;
                recogniser.learn(category.letter, vec![grammar]);
            }
            Ok(recogniser)
        })
    }

    /// Adds a letter, whose grammar may come in several parts.
    pub(super) fn learn(&mut self, letter: &str, parts: Vec<Grammar>) {
        let parsers = parts.into_iter().map(Parser::new).collect();
        self.letters.push((letter.into(), parsers));
    }

    pub(super) fn letters(&self) -> impl Iterator<Item = &str> {
        self.letters.iter().map(|(letter, _)| letter.as_str())
    }

    /// Reads a stroke given in pen order, with y growing downward. Any scale will do,
    /// but it must be the same across as down.
    pub fn read(&self, points: &[(i32, i32)]) -> Reading {
        let points: Vec<Point> = points.iter().map(|&(x, y)| (x.into(), y.into())).collect();
        let chain = Chain::of(&points);
        let mut nearest = self.nearest(&points, 2).into_iter();
        Reading {
            chain_code: chain.to_string(),
            tree: (trees(&[chain.pairs()]).first()).map_or_else(String::new, ToString::to_string),
            verdict: nearest.next(),
            runner_up: nearest.next(),
        }
    }

    /// At most so many letters, the nearest first.
    pub(super) fn nearest(&self, points: &[Point], wanted: usize) -> Vec<Candidate> {
        let mut nearest: Vec<Candidate> = Vec::new();
        for (input, handicap) in variants(points) {
            for (letter, parsers) in &self.letters {
                for parser in parsers {
                    // The one that a better parse would push out of the list.
                    let rival = (nearest.iter().position(|other| other.letter == *letter))
                        .or((nearest.len() == wanted).then_some(wanted - 1));
                    let limit = rival.map_or(f64::INFINITY, |n| nearest[n].distance);
                    if let Some(distance) = parser.distance(&input, limit - handicap) {
                        if let Some(n) = rival {
                            nearest.remove(n);
                        }
                        let (letter, distance) = (letter.clone(), distance + handicap);
                        nearest.push(Candidate { letter, distance });
                        nearest.sort_by(|a, b| a.distance.total_cmp(&b.distance));
                    }
                }
            }
        }
        nearest
    }
}

/// The ways to read a stroke, and their handicaps. A dot has none.
fn variants(points: &[Point]) -> Vec<(Input, f64)> {
    let mut variants = Vec::new();
    for (slant, handicap) in SLANTS {
        let mut points: Vec<Point> = points.iter().map(|&(x, y)| (x + y * slant, y)).collect();
        for handicap in [handicap, handicap + BACKWARDS] {
            let input = Input::new(&Chain::of(&points).pairs());
            variants.extend(input.map(|input| (input, handicap)));
            points.reverse();
        }
    }
    variants
}

/// Such as `M (0.08)`.
impl fmt::Display for Candidate {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} ({:.2})", self.letter, self.distance)
    }
}
