//! The terminals. Each is a [`Console`](crate::devices::Console), and all hold the same conversation.

mod batch;
mod conversation;
mod hints;
mod incoming;
mod line;
mod piped;
mod scout;
mod screen;
mod session;
mod signals;
mod tty;

use std::io::{self, IsTerminal};
use std::sync::{Mutex, MutexGuard, PoisonError};

use signal_hook::consts::SIGINT;

pub use batch::run_files;
pub use conversation::converse;
pub use piped::Piped;
use session::Request;

use crate::devices::Controls;
use crate::eval::{Stop, on_host_stack};
use crate::setup::Setup;

#[derive(Clone, Debug, clap::Args)]
#[command(next_help_heading = "The terminal")]
pub struct Options {
    /// Use the line terminal rather than the full screen
    #[arg(long, global = true)]
    plain: bool,

    /// With piped input, print the prompts and the input too, as a transcript
    #[arg(long, global = true)]
    echo: bool,

    /// Log in to a fresh machine; the old workspace is set aside on your disk
    #[arg(long, global = true, conflicts_with = "image")]
    fresh: bool,
}

/// Opens the terminal that suits the standard streams, and converses until the user leaves.
pub fn open(setup: &Setup, options: &Options) -> Result<(), Stop> {
    let controls = setup.controls();
    interrupt_on_ctrl_c(&controls)?;
    if io::stdin().is_terminal() && io::stdout().is_terminal() {
        let is_plain = options.plain || tty::is_dumb();
        let open = if is_plain { line::open } else { screen::open };
        let setup = setup.clone();
        let fresh = options.fresh;
        return open(Request { setup, fresh }, controls);
    }
    let console = Box::new(Piped::standard(options.echo));
    converse(&mut *setup.machine(console, controls)?)
}

/// Makes Ctrl-C interrupt the machine. If the machine has not taken one interrupt
/// when the next comes, as when it waits on a pipe, the process ends.
fn interrupt_on_ctrl_c(controls: &Controls) -> io::Result<()> {
    if !io::stdin().is_terminal() {
        signal_hook::flag::register_conditional_default(SIGINT, controls.interrupt.clone())?;
    }
    signal_hook::flag::register(SIGINT, controls.interrupt.clone()).map(drop)
}

/// Starts a thread that may handle a memory or a deep expression, and ends with the process.
fn spawn(work: impl FnOnce() + Send + 'static) {
    std::thread::spawn(|| on_host_stack(work));
}

/// Locks even after a panic elsewhere, when the terminal and the workspace still need saving.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
