//! The sizes of a machine, and what happens on reaching them.

use std::ops::RangeInclusive;

use crate::error::{Error, ErrorKind};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    pub cells: usize,
    pub atoms: usize,
    /// In 16-bit words.
    pub stack: usize,
    /// The most characters in a new name.
    pub names: usize,
}

impl Limits {
    pub const CELLS: RangeInclusive<usize> = 1_000..=40_000;
    pub const ATOMS: RangeInclusive<usize> = 200..=4_000;
    pub const STACK: RangeInclusive<usize> = 100..=60_000;
    pub const NAMES: RangeInclusive<usize> = 3..=255;

    pub const DEFAULT: Self = Self {
        cells: 12_000,
        atoms: 500,
        stack: 16_000,
        names: 32,
    };

    /// The error for running out of `part`.
    pub fn exhausted(&self, part: Full) -> Error {
        match part {
            Full::Cells => ErrorKind::StorageFull.because(format!(
                "{} cells are too few; drop data, as with (SETQ X NIL), or raise --cells",
                self.cells
            )),
            Full::Atoms => ErrorKind::AtomTableFull.because(format!(
                "{} atoms are too few; drop data that holds names, or raise --atoms",
                self.atoms
            )),
            Full::Stack => ErrorKind::StackOverflow.because(format!(
                "{} words are too few; look for endless recursion, or raise --stack",
                self.stack
            )),
        }
    }
}

/// The part of memory that has run out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Full {
    Cells,
    Atoms,
    Stack,
}
