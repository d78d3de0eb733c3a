//! Numbered units, each a sequential file as in FORTRAN.
//!
//! A unit is read or written from its start. Writing at the start replaces the
//! file, whose old version is kept as a backup; writing after reading adds to its end.

use std::fs::{File, OpenOptions};
use std::io::{self, BufWriter, Write};
use std::ops::RangeInclusive;
use std::path::PathBuf;

use super::disk::{Source, back_up, file_error, write_atomically};
use crate::error::{Error, ErrorKind};
use crate::syntax::{Form, Names, read_all};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct UnitNumber(u8);

impl UnitNumber {
    pub const RANGE: RangeInclusive<i32> = 1..=99;
    pub const TERMINAL: Self = Self(5);
    pub const PRINTER: Self = Self(6);

    pub fn new(n: i32) -> Option<Self> {
        Self::RANGE.contains(&n).then_some(Self(n as u8))
    }

    pub(super) fn unattached(self) -> Error {
        let n = self.0;
        ErrorKind::File.because(format!(
            "unit {n} has no file; attach one with (OPEN {n} 'NAME) or --unit {n}=FILE"
        ))
    }
}

enum Position {
    Start,
    Reading {
        forms: Box<dyn Iterator<Item = Form>>,
        file: String,
        names: Names,
    },
    Writing(BufWriter<File>),
}

pub struct Unit {
    path: PathBuf,
    /// The bundled file that is read while there is none at `path`.
    fallback: Option<String>,
    position: Position,
}

/// A form read from a unit, and where it stood.
pub struct Record {
    pub form: Form,
    pub file: String,
    pub names: Names,
}

impl Unit {
    pub fn new(path: PathBuf, fallback: Option<String>) -> Self {
        Self {
            path,
            fallback,
            position: Position::Start,
        }
    }

    /// The bundled file, if it is what a read gets.
    fn stand_in(&self) -> Option<Source> {
        Source::bundled(self.fallback.clone().filter(|_| !self.path.exists())?)
    }

    /// The next form, or `None` at the end of the file.
    pub fn read(&mut self) -> Result<Option<Record>, Error> {
        if let Position::Start = self.position {
            let source = match self.stand_in() {
                Some(source) => source,
                None => Source::read(&self.path)?,
            };
            self.position = Position::Reading {
                forms: Box::new(read_all(&source.text)),
                file: source.name,
                names: source.names,
            };
        }
        let Position::Reading { forms, file, names } = &mut self.position else {
            return Ok(None);
        };
        let (file, names) = (file.clone(), *names);
        Ok(forms.next().map(|form| Record { form, file, names }))
    }

    pub fn write(&mut self, text: &str) -> Result<(), Error> {
        let result = self.try_write(text);
        result.map_err(|error| file_error(&self.path, &error))
    }

    fn try_write(&mut self, text: &str) -> io::Result<()> {
        let file = match &mut self.position {
            Position::Writing(file) => return file.write_all(text.as_bytes()),
            Position::Reading { .. } => {
                if let Some(bundled) = self.stand_in() {
                    write_atomically(&self.path, bundled.text.as_bytes())?;
                }
                let mut file = OpenOptions::new().append(true).open(&self.path)?;
                // The last line may lack its end.
                file.write_all(b"\n")?;
                file
            }
            Position::Start => {
                back_up(&self.path)?;
                File::create(&self.path)?
            }
        };
        self.position = Position::Writing(BufWriter::new(file));
        self.try_write(text)
    }

    pub fn flush(&mut self) -> Result<(), Error> {
        let Position::Writing(file) = &mut self.position else {
            return Ok(());
        };
        let Err(error) = file.flush() else {
            return Ok(());
        };
        // Drop what could not be written, or every later form would fail on it.
        if let Ok(same_file) = file.get_ref().try_clone() {
            *file = BufWriter::new(same_file);
        }
        Err(file_error(&self.path, &error))
    }

    pub fn rewind(&mut self) -> Result<(), Error> {
        self.flush()?;
        self.position = Position::Start;
        Ok(())
    }
}
