//! What the unit tests share. Tests of the command itself are in `tests/`.

use std::cell::RefCell;
use std::io::{self, Cursor, Write};
use std::rc::Rc;

use proptest::test_runner::{Config, RngSeed};

use crate::builtins::boot;
use crate::devices::{Controls, Devices, Disk};
use crate::eval::Machine;
pub use crate::eval::on_host_stack;
use crate::memory::Limits;
use crate::terminal::{Piped, converse};

/// So many cases, and the same ones on every run.
pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(38),
        failure_persistence: None,
        ..Config::default()
    }
}

/// The records of a file in `tests/cases`, one a line.
pub fn cases(text: &str) -> Vec<serde_json::Value> {
    text.lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

/// Runs `work` on a fresh default machine, whose disk is an empty folder.
pub fn with_machine<T: Send>(work: impl FnOnce(&mut Machine) -> T + Send) -> T {
    with_limits(Limits::DEFAULT, work)
}

pub fn with_limits<T: Send>(limits: Limits, work: impl FnOnce(&mut Machine) -> T + Send) -> T {
    on_host_stack(|| {
        let folder = tempfile::tempdir().unwrap();
        let console = Piped::new(Box::new(io::empty()), Box::new(io::sink()), false);
        let disk = Disk::new(folder.path());
        let devices = Devices::new(Box::new(console), Controls::default(), disk);
        work(&mut boot(limits, devices))
    })
}

/// What the piped terminal prints for `input`.
pub fn talk(m: &mut Machine, input: &str) -> String {
    let screen = Screen::default();
    let input = Box::new(Cursor::new(input.to_owned()));
    m.devices.console = Box::new(Piped::new(input, Box::new(screen.clone()), false));
    converse(m).unwrap();
    String::from_utf8(screen.0.take()).unwrap()
}

#[derive(Clone, Default)]
struct Screen(Rc<RefCell<Vec<u8>>>);

impl Write for Screen {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.borrow_mut().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
