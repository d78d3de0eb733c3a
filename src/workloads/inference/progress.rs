//! A line on the terminal that says how far the work has come.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};

const BAR_WIDTH: usize = 24;
/// Goes to the start of the line, and clears it.
const WIPE: &str = "\r\x1b[K";

/// It is drawn on standard error, only if that is a terminal, and is wiped when dropped.
pub struct Progress {
    done: usize,
    total: usize,
    is_shown: bool,
}

impl Progress {
    pub fn new(total: usize) -> Self {
        Self {
            done: 0,
            total,
            is_shown: io::stderr().is_terminal(),
        }
    }

    /// Says what the next step is.
    pub fn begin(&mut self, step: impl Display) {
        let bar = "#".repeat(self.done * BAR_WIDTH / self.total);
        self.done += 1;
        let (done, total) = (self.done, self.total);
        self.show(&format!("[{bar:BAR_WIDTH$}] {done}/{total} {step}"));
    }

    fn show(&self, line: &str) {
        if self.is_shown {
            // The work matters more than the news of it.
            let _ = io::stderr().write_all(format!("{WIPE}{line}").as_bytes());
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.show("");
    }
}
