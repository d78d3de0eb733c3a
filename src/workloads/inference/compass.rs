//! The sixteen points of the compass, which name the groups of symbols. North is up.

use std::fmt;

use super::plane::{Point, length};

/// Anticlockwise, as the chain codes run. No name is longer than the paper's atoms.
const NAMES: [&str; Compass::POINTS] = [
    "E", "ENE", "NE", "NNE", "N", "NNW", "NW", "WNW", "W", "WSW", "SW", "SSW", "S", "SSE", "SE",
    "ESE",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Compass(u8);

impl Compass {
    pub const POINTS: usize = 16;
    pub const HALF_TURN: i32 = 8;

    /// So many points anticlockwise from east.
    pub fn new(points: i32) -> Self {
        Self(points.rem_euclid(2 * Self::HALF_TURN) as u8)
    }

    pub fn all() -> impl Iterator<Item = Self> {
        (0..2 * Self::HALF_TURN).map(Self::new)
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::all().find(|point| NAMES[point.index()] == name)
    }

    /// The point nearest to the direction of a move, unless it goes nowhere.
    pub fn towards((x, y): Point) -> Option<Self> {
        let along = |point: &Self| (point.step().0 * x + point.step().1 * y) / length(point.step());
        let nearest = Self::all().max_by(|a, b| along(a).total_cmp(&along(b)));
        nearest.filter(|point| along(point) > 0.0)
    }

    pub fn index(self) -> usize {
        self.0.into()
    }

    pub fn turned(self, points: i32) -> Self {
        Self::new(i32::from(self.0) + points)
    }

    /// The shorter turn, -8 to 7 points.
    pub fn turn_to(self, other: Self) -> i32 {
        i32::from(other.turned(Self::HALF_TURN - i32::from(self.0)).0) - Self::HALF_TURN
    }

    /// The move on the grid of two codes that head this way, with y growing downward.
    pub fn step(self) -> Point {
        const ACROSS: [i8; Compass::POINTS] =
            [2, 2, 2, 1, 0, -1, -2, -2, -2, -2, -2, -1, 0, 1, 2, 2];
        let across = |point: Self| f64::from(ACROSS[point.index()]);
        (across(self), across(self.turned(Self::HALF_TURN / 2)))
    }
}

impl fmt::Display for Compass {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(NAMES[self.index()])
    }
}
