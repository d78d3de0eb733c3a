//! A login: the machine that it gets, keeping its work, and the accounting at its end.

mod history;
mod keeper;
mod workspace;

use std::io::{self, Write};
use std::sync::Arc;
use std::time::{Duration, Instant};

pub use history::History;
pub use keeper::Keeper;
use keeper::Kept;
pub use workspace::Home;
use workspace::Workspace;

use super::{converse, tty};
use crate::builtins::{TABLE, boot};
use crate::devices::{Console, Controls, Devices, image};
use crate::error::Error;
use crate::eval::{Machine, Stop};
use crate::memory::{Function, Limits, Memory};
use crate::setup::Setup;
use crate::syntax::printer::escaped;
use crate::syntax::text::visible;

/// How many of the user's functions the greeting names.
const FUNCTIONS_NAMED: usize = 6;

/// The machine that a user asks for, by options and on the login screen.
#[derive(Clone, Default)]
pub struct Request {
    pub setup: Setup,
    pub fresh: bool,
}

impl Request {
    /// The sizes to ask for, given those of the saved workspace. A fresh machine
    /// inherits only the limit on names.
    pub fn limits(&self, saved: Option<Limits>) -> Limits {
        let saved = saved.unwrap_or(Limits::DEFAULT);
        let names = saved.names;
        let fresh = Limits {
            names,
            ..Limits::DEFAULT
        };
        (self.setup).limits_over(if self.fresh { fresh } else { saved })
    }
}

pub struct Session {
    machine: Box<Machine>,
    keeper: Arc<Keeper>,
    /// Empty if nobody has logged in, and then nothing is kept.
    user: String,
    /// What the user should know about the workspace.
    notices: Vec<String>,
    began: Instant,
}

impl Session {
    pub fn begin(
        request: &Request,
        console: impl Console + 'static,
        controls: Controls,
        keeper: Arc<Keeper>,
    ) -> Result<Self, Error> {
        let setup = &request.setup;
        let console = Box::new(Kept::new(console, keeper.clone()));
        let mut notices = Vec::new();
        let machine = match Home::of(setup)? {
            Some(home) => {
                let devices = setup.devices(console, controls)?;
                let (machine, workspace) = log_in(request, &home, devices, &mut notices)?;
                keeper.keep(workspace, &machine.mem);
                machine
            }
            None => {
                notices.push("To keep the workspace between logins, use --user NAME.".into());
                setup.machine(console, controls)?
            }
        };
        Ok(Self {
            machine,
            keeper,
            user: (setup.user.as_ref().map(ToString::to_string)).unwrap_or_default(),
            notices,
            began: Instant::now(),
        })
    }

    /// Greets the user, ending with `advice`, and converses until the user leaves.
    pub fn converse(&mut self, advice: &str) -> Result<(), Stop> {
        let limits = self.machine.mem.limits();
        let mut greeting = format!(
            "LISP38  FACOM 230-38  {} CELLS  {} ATOMS  {}-CHARACTER NAMES\n",
            limits.cells, limits.atoms, limits.names
        );
        greeting.extend(self.notices.iter().flat_map(|notice| [notice, "\n"]));
        self.machine.attempt(|m| m.say(&(greeting + advice)))?;
        converse(&mut self.machine)
    }

    /// Saves the workspace, hands the terminal back, and prints the accounting on it.
    pub fn end(self) -> Result<(), Stop> {
        self.keeper.take_copy(&self.machine.mem, false);
        let farewell = self.keeper.close();
        let salvaged = self.keeper.salvage();
        tty::restore();
        let mut text = accounting(&self.user, self.began.elapsed(), &self.machine);
        text.extend(farewell.iter().flat_map(|line| [line, "\n"]));
        text.extend(salvaged.iter().flatten().map(String::as_str));
        let printed = writeln!(io::stdout(), "{}", visible(text.trim_end()));
        farewell.and(salvaged)?;
        Ok(printed?)
    }
}

/// Builds the machine of a user who has a folder, and makes sure that it replaces no other work.
fn log_in(
    request: &Request,
    home: &Home,
    devices: Devices,
    notices: &mut Vec<String>,
) -> Result<(Box<Machine>, Workspace), Error> {
    let given = request.setup.image()?;
    let mut workspace = Workspace::claim(home.clone());
    if let Some(spare) = workspace.guest_file() {
        notices.push(format!(
            "You are already logged in elsewhere, and that login keeps the workspace.\n\
             This one is saved apart as {}.",
            home.directions(spare)
        ));
    }
    let saved = home.saved();
    let limits = request.limits(saved.iter().flatten().map(|old| old.limits()).next());
    let (machine, left_behind) = match (given, saved) {
        (None, Ok(Some(memory))) if !request.fresh => {
            notices.push(resumed(&memory));
            let memory = fit(memory, limits, notices);
            (Machine::new(memory, devices, TABLE), Ok(None))
        }
        (Some(memory), saved) => (Machine::new(memory, devices, TABLE), saved),
        (None, saved) => (boot(limits, devices), saved),
    };
    match left_behind {
        Ok(None) => {}
        Ok(Some(_)) => notices.extend(workspace.make_way_for(&machine.mem).map(|spare| {
            let place = home.directions(&spare);
            format!("Your last workspace is set aside as {place}.")
        })),
        Err(error) => {
            notices.push(format!("The workspace cannot be resumed: {}", error.detail));
            let spare = workspace.make_way_for(&machine.mem);
            notices.extend(spare.map(|path| format!("It is set aside as {}", path.display())));
        }
    }
    Ok((machine, workspace))
}

/// Gives a resumed workspace the sizes asked for, if it fits them.
fn fit(mut memory: Box<Memory>, limits: Limits, notices: &mut Vec<String>) -> Box<Memory> {
    memory.set_name_limit(limits.names);
    if memory.limits() == limits {
        return memory;
    }
    image::resize(&memory, limits, &TABLE).unwrap_or_else(|| {
        notices.push("It does not fit the sizes asked for, so it keeps its own.".into());
        memory
    })
}

fn resumed(mem: &Memory) -> String {
    let is_users = |&atom: &_| mem.function(atom) != Function::None && !mem.is_supplied(atom);
    let functions = mem.symbols().filter(is_users);
    let names: Vec<_> = functions.map(|atom| escaped(mem.name(atom))).collect();
    let (named, others) = names.split_at(names.len().min(FUNCTIONS_NAMED));
    match (named.join(" "), others.len()) {
        (named, _) if named.is_empty() => "Workspace resumed.".into(),
        (named, 0) => format!("Workspace resumed, with {named}."),
        (named, more) => format!("Workspace resumed, with {named} and {more} more."),
    }
}

fn accounting(user: &str, connected: Duration, machine: &Machine) -> String {
    let seconds = connected.as_secs();
    let (hours, minutes, seconds) = (seconds / 3600, seconds / 60 % 60, seconds % 60);
    let cpu = machine.period_time().duration().as_secs_f64();
    let usage = machine.mem.usage;
    format!(
        "LOGOUT {user}\n  \
         CONNECT TIME  {hours:02}:{minutes:02}:{seconds:02}\n  \
         CPU TIME      {cpu:.3} S (PERIOD CLOCK)\n  \
         CELLS USED    {}\n  \
         COLLECTIONS   {}\n",
        usage.cells, usage.collections
    )
}
