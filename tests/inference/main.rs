//! Grammatical inference: the LISP38 program, `lisp38 infer`, and recognition.

#[path = "../common/mod.rs"]
mod common;

mod command;
mod derivation;
mod program;
mod recognition;

/// The letters of the paper's Table 2.
const LETTERS: [&str; 14] = [
    "C", "D", "G", "I", "J", "L", "M", "N", "O", "S", "U", "V", "W", "Z",
];
