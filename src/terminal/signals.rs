//! The ways out other than logging out: signals, panics and job control.
//! Each saves the workspace and hands the terminal back.

use std::io::{self, Write};
use std::sync::Arc;
use std::time::Duration;
use std::{panic, process, thread};

use rustix::process::{Signal, getpgrp, getsid, kill_current_process_group};
use signal_hook::consts::{
    SIGALRM, SIGCONT, SIGHUP, SIGQUIT, SIGTERM, SIGTSTP, SIGUSR1, SIGUSR2, SIGXCPU,
};
use signal_hook::iterator::Signals;
use signal_hook::low_level::emulate_default_handler;

use super::session::Keeper;
use super::{spawn, tty};
use crate::eval::on_host_stack;
use crate::syntax::text::visible;

/// How long a terminal that takes no output may delay the end.
const PATIENCE: Duration = Duration::from_secs(2);
/// How often a job that has given up the terminal asks whether it has it again.
const JOB_POLL: Duration = Duration::from_millis(50);
/// The status with which Rust reports a panic.
const PANICKED: i32 = 101;

/// Makes every fatal signal, and a panic on any thread, end the process in good order.
pub fn guard(keeper: &Arc<Keeper>) -> io::Result<()> {
    let mut signals = Signals::new([SIGHUP, SIGTERM, SIGQUIT, SIGALRM, SIGUSR1, SIGUSR2, SIGXCPU])?;
    let on_signal = keeper.clone();
    spawn(move || {
        if let Some(signal) = signals.forever().next() {
            end(&on_signal, signal);
        }
    });
    let (on_panic, explain) = (keeper.clone(), panic::take_hook());
    panic::set_hook(Box::new(move |panic| {
        tty::restore();
        explain(panic);
        if on_panic.can_save_after_panic() {
            tell(&on_host_stack(|| on_panic.close()).unwrap_or_else(|error| error.to_string()));
        }
        process::exit(PANICKED);
    }));
    Ok(())
}

/// Stops the machine, saves its workspace, and dies of `signal`.
pub fn end(keeper: &Keeper, signal: i32) -> ! {
    let die = move || {
        let _ = emulate_default_handler(signal);
        process::exit(128 + signal)
    };
    keeper.halt_machine();
    let mut farewell = keeper.close().unwrap_or_else(|error| error.to_string());
    let salvaged = keeper.salvage().unwrap_or_else(|e| Some(e.to_string()));
    farewell.extend(salvaged.iter().flat_map(|line| ["\n", line]));
    thread::spawn(move || {
        thread::sleep(PATIENCE);
        die()
    });
    tty::restore();
    tell(&farewell);
    die()
}

fn tell(farewell: &str) {
    let _ = writeln!(io::stderr(), "\n{}", visible(farewell));
}

/// Leaves the full screen when the job is stopped. On its return, calls `repaint`.
pub fn follow_job_control(
    keeper: Arc<Keeper>,
    repaint: impl Fn() + Send + 'static,
) -> io::Result<()> {
    let mut signals = Signals::new([SIGTSTP, SIGCONT])?;
    spawn(move || {
        for signal in signals.forever() {
            if signal == SIGTSTP {
                tty::leave_full_screen();
                keeper.save();
                let _ = emulate_default_handler(SIGTSTP);
                continue;
            }
            while tty::is_in_background() {
                thread::sleep(JOB_POLL);
            }
            if tty::enter_full_screen().is_err() {
                end(&keeper, SIGHUP);
            }
            repaint();
        }
    });
    Ok(())
}

/// Whether a shell is there to continue this job once it has stopped.
pub fn can_suspend() -> bool {
    getsid(None).is_ok_and(|session| session != getpgrp())
}

/// Stops the whole job, as Ctrl-Z does outside raw mode.
pub fn suspend() {
    // First, because the shell takes over as soon as a script around this process stops.
    tty::leave_full_screen();
    let _ = kill_current_process_group(Signal::TSTP);
}

/// As [`suspend`], and returns once the job goes on. The signal may go to any thread, so
/// this one would otherwise run on for a moment.
pub fn suspend_and_wait() {
    let Ok(mut signals) = Signals::new([SIGCONT]) else {
        return;
    };
    suspend();
    // The wait has an end, in case the system ignores the stop.
    for _ in 0..PATIENCE.div_duration_f32(JOB_POLL) as u32 {
        if signals.pending().next().is_some() {
            return;
        }
        thread::sleep(JOB_POLL);
    }
}

#[cfg(test)]
mod tests {
    use std::io::Read;

    use portable_pty::{CommandBuilder, PtySize, native_pty_system};

    use super::*;
    use crate::devices::Controls;
    use crate::setup::Setup;
    use crate::terminal::Piped;
    use crate::terminal::session::{Request, Session};

    /// Set for the copy of this test that runs on a pseudo-terminal.
    const INSIDE: &str = "LISP38_TEST_PANICS";

    fn log_in_and_panic() {
        let keeper = Keeper::new(Controls::default());
        guard(&keeper).unwrap();
        tty::enter_full_screen().unwrap();
        tty::capture_mouse(true);
        let setup = Setup {
            user: "ada".parse().ok(),
            ..Setup::default()
        };
        let (request, console) = (
            Request {
                setup,
                fresh: false,
            },
            Piped::standard(false),
        );
        let _session = Session::begin(&request, console, Controls::default(), keeper);
        panic!("on purpose");
    }

    #[test]
    fn a_panic_restores_the_terminal_and_saves_the_workspace() {
        if std::env::var_os(INSIDE).is_some() {
            return on_host_stack(log_in_and_panic);
        }
        let home = tempfile::tempdir().unwrap();
        let pty = native_pty_system().openpty(PtySize::default()).unwrap();
        let modes = pty.master.get_termios();
        let mut command = CommandBuilder::new(std::env::current_exe().unwrap());
        command.args(["--nocapture", "a_panic_restores_the_terminal"]);
        command.env(INSIDE, "1");
        command.env("HOME", home.path());
        command.env("RUST_BACKTRACE", "0");
        command.env_remove("XDG_DATA_HOME");
        let mut child = pty.slave.spawn_command(command).unwrap();
        drop(pty.slave);
        let mut output = Vec::new();
        let mut reader = pty.master.try_clone_reader().unwrap();
        reader.read_to_end(&mut output).unwrap();
        assert_eq!(child.wait().unwrap().exit_code(), PANICKED as u32);

        let mut parser = vt100::Parser::default();
        parser.process(&output);
        let (screen, text) = (parser.screen(), parser.screen().contents());
        assert!(
            text.contains("on purpose") && text.contains("is saved"),
            "{text}"
        );
        assert!(!screen.alternate_screen() && !screen.bracketed_paste());
        assert_eq!(screen.mouse_protocol_mode(), vt100::MouseProtocolMode::None);
        assert_eq!(pty.master.get_termios(), modes);
    }
}
