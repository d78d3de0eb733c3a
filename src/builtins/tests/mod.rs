//! Tests of the whole language that need to reach inside the machine.

mod language;
mod round_trips;
mod torture;
