//! The line terminal, with history and line editing.

use std::io::{self, BufWriter, Stdout, Write};

use rustyline::DefaultEditor;
use rustyline::error::ReadlineError;

use super::converse;
use crate::devices::{Console, Controls, Input, Prompt};
use crate::error::ErrorKind;
use crate::eval::Stop;
use crate::memory::Limits;
use crate::setup::Setup;
use crate::syntax::text::{tidy, visible};

pub fn open(setup: &Setup, controls: Controls) -> Result<(), Stop> {
    let console = Line {
        editor: DefaultEditor::new().map_err(io::Error::other)?,
        output: BufWriter::new(io::stdout()),
    };
    let mut machine = setup.machine(Box::new(console), controls)?;
    let Limits { cells, atoms, .. } = machine.mem.limits();
    let banner = format!(
        "LISP38  FACOM 230-38  {cells} CELLS  {atoms} ATOMS\n\
         (HELP) lists the functions. Ctrl-C interrupts. Ctrl-D leaves."
    );
    machine.attempt(|m| m.say(&banner))?;
    converse(&mut machine)
}

struct Line {
    editor: DefaultEditor,
    output: BufWriter<Stdout>,
}

impl Console for Line {
    fn read(&mut self, prompt: Prompt) -> Input {
        match self.editor.readline(prompt.text()) {
            Ok(lines) => {
                // History is kept in memory, where adding to it cannot fail.
                let _ = self.editor.add_history_entry(&lines);
                Input::Lines(tidy(&lines))
            }
            Err(ReadlineError::Interrupted) => Input::Interrupt,
            Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                Input::Unreadable(ErrorKind::Read.because("what was typed is not UTF-8"))
            }
            Err(_) => Input::End,
        }
    }

    fn write(&mut self, text: &str) -> io::Result<()> {
        self.output.write_all(visible(text).as_bytes())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.output.flush()
    }
}
