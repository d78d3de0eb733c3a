//! Where a user's workspace lies between logins.
//!
//! ```text
//! users/ada/                       the disk
//! users/ada/w1.img, w2.img ...     workspaces set aside
//! users/ada/c1.img, c2.img ...     the copies that second logins work on
//! users/ada/session/workspace.img  what the next login resumes
//! users/ada/session/lock           held by the login that may write it
//! users/ada/session/history
//! ```
//!
//! No file name in a program can reach `session`.

use std::fs::{self, File};
use std::io::{self, ErrorKind as Cause, Write};
use std::path::{Path, PathBuf};

use rustix::fs::{FlockOperation, flock};

use crate::builtins::TABLE;
use crate::devices::disk::{file_error, read_file, write_atomically};
use crate::devices::image;
use crate::error::{Error, ErrorKind};
use crate::memory::Memory;
use crate::setup::Setup;

/// The first letters of the two series of spare images.
const SET_ASIDE: char = 'w';
const COPY: char = 'c';

/// A user's folder.
#[derive(Clone)]
pub struct Home {
    folder: PathBuf,
    /// Whether it is this login's disk, so that SYSIN finds the images in it.
    is_disk: bool,
}

impl Home {
    /// The folder of `--user`, if there is a user.
    pub fn of(setup: &Setup) -> Result<Option<Self>, Error> {
        let Some(user) = &setup.user else {
            return Ok(None);
        };
        let is_disk = setup.disk.is_none();
        let folder = user.folder().or_else(|e| setup.disk.clone().ok_or(e))?;
        Ok(Some(Self { folder, is_disk }))
    }

    pub fn folder(&self) -> &Path {
        &self.folder
    }

    fn session(&self) -> PathBuf {
        self.folder.join("session")
    }

    pub fn history(&self) -> PathBuf {
        self.session().join("history")
    }

    fn workspace(&self) -> PathBuf {
        self.session().join("workspace.img")
    }

    /// The workspace that the last login left, if it left one.
    pub fn saved(&self) -> Result<Option<Box<Memory>>, Error> {
        let path = self.workspace();
        if fs::symlink_metadata(&path).is_err() {
            return Ok(None);
        }
        image::read(&path, &TABLE).map(Some)
    }

    /// The lock on the workspace, or `None` if another login has it. It lasts as long as the
    /// file is open, so a killed login leaves none behind.
    fn lock(&self) -> io::Result<Option<File>> {
        fs::create_dir_all(self.session())?;
        let file = File::create(self.session().join("lock"))?;
        match flock(&file, FlockOperation::NonBlockingLockExclusive) {
            Ok(()) => Ok(Some(file)),
            Err(error) if error.kind() == Cause::WouldBlock => Ok(None),
            Err(error) => Err(error.into()),
        }
    }

    /// Removes the half-written files of logins that were killed as they saved.
    fn sweep(&self) {
        let entries = fs::read_dir(self.session()).into_iter().flatten().flatten();
        for entry in entries.filter(|e| e.file_name().to_string_lossy().starts_with(".lisp38-")) {
            // One that stays behind does no harm.
            let _ = fs::remove_file(entry.path());
        }
    }

    /// The names for spare images. They are short, for the 3-character machine's SYSIN.
    fn spares(&self, series: char) -> impl Iterator<Item = PathBuf> {
        (1..).map(move |n| self.folder.join(format!("{series}{n}.img")))
    }

    /// Makes an empty file under the first spare name that is free.
    fn new_spare(&self, series: char) -> io::Result<PathBuf> {
        let mut attempts = (self.spares(series)).map(|path| File::create_new(&path).map(|_| path));
        let is_taken = |error: &io::Error| error.kind() == Cause::AlreadyExists;
        (attempts.find(|attempt| !attempt.as_ref().is_err_and(is_taken)))
            .expect("the names are endless")
    }

    /// Moves the workspace to a spare name, unless one holds the same already.
    fn set_aside(&self) -> io::Result<PathBuf> {
        let bytes = read_file(&self.workspace()).ok();
        let mut existing = self.spares(SET_ASIDE).take_while(|path| path.exists());
        let twin = existing.find(|path| bytes.is_some() && read_file(path).ok() == bytes);
        let spare = twin.map_or_else(|| self.new_spare(SET_ASIDE), Ok)?;
        fs::rename(self.workspace(), &spare).map(|()| spare)
    }

    /// A spare image's name, and how to open it.
    pub fn directions(&self, spare: &Path) -> String {
        let stem = spare.file_stem().unwrap_or_default().to_string_lossy();
        if self.is_disk {
            format!("{stem}.img, which (SYSIN {}) opens", stem.to_uppercase())
        } else {
            format!("{}, which --image opens", spare.display())
        }
    }
}

/// The file that one login saves to.
pub struct Workspace {
    home: Home,
    role: Role,
    /// What the file is known to hold.
    written: Vec<u8>,
}

enum Role {
    /// The only login under this name, which has the lock.
    Owner { _lock: File },
    /// A second login. It saves to a spare image, which is kept if it comes to differ from `first`.
    Guest { spare: PathBuf, first: Vec<u8> },
    /// There is nowhere safe to save, for this reason.
    Homeless(Error),
}

impl Workspace {
    pub fn claim(home: Home) -> Self {
        let role = home.lock().and_then(|lock| match lock {
            Some(lock) => {
                home.sweep();
                Ok(Role::Owner { _lock: lock })
            }
            None => (home.new_spare(COPY)).map(|spare| Role::Guest {
                spare,
                first: Vec::new(),
            }),
        });
        let role = role.unwrap_or_else(|e| Role::Homeless(file_error(&home.folder, &e)));
        let written = Vec::new();
        Self {
            home,
            role,
            written,
        }
    }

    /// Where this login saves instead, if another has the workspace.
    pub fn guest_file(&self) -> Option<&Path> {
        match &self.role {
            Role::Guest { spare, .. } => Some(spare),
            _ => None,
        }
    }

    /// Moves the saved workspace out of the way of `next`, and says where to. If it cannot be
    /// moved, this login gives up saving rather than replace it.
    pub fn make_way_for(&mut self, next: &Memory) -> Option<PathBuf> {
        let path = self.home.workspace();
        let is_same = || read_file(&path).is_ok_and(|old| old == image::encode(next, &TABLE));
        if !matches!(self.role, Role::Owner { .. }) || is_same() {
            return None;
        }
        let moved = self.home.set_aside();
        (moved.map_err(|error| self.role = Role::Homeless(file_error(&path, &error)))).ok()
    }

    /// Writes the image of `memory`, unless the file has it already.
    pub fn save(&mut self, memory: &Memory) -> Result<(), Error> {
        let bytes = image::encode(memory, &TABLE);
        let path = match &mut self.role {
            Role::Owner { .. } => self.home.workspace(),
            Role::Guest { spare, first } => {
                if first.is_empty() {
                    first.clone_from(&bytes);
                }
                spare.clone()
            }
            Role::Homeless(why) => return Err(why.clone()),
        };
        if bytes != self.written || !path.exists() {
            fs::create_dir_all(self.home.session())
                .and_then(|()| write_atomically(&path, &bytes))
                .map_err(|error| file_error(&path, &error))?;
            self.written = bytes;
        }
        Ok(())
    }

    /// Saves for the last time, and says where the work is.
    pub fn close(mut self, memory: &Memory) -> Result<String, Error> {
        self.save(memory).map_err(|error| rescue(memory, &error))?;
        Ok(match &self.role {
            Role::Guest { spare, first } if *first == self.written => {
                // A copy that stays behind does no harm.
                let _ = fs::remove_file(spare);
                "This second login changed nothing.".into()
            }
            Role::Guest { spare, .. } => {
                let place = self.home.directions(spare);
                format!("This second login's work is saved as {place}.")
            }
            _ => "The workspace is saved, and the next login resumes it.".into(),
        })
    }
}

/// Tries the temporary folder after the last save has failed, and says how both went.
fn rescue(memory: &Memory, failure: &Error) -> Error {
    let write = || -> io::Result<PathBuf> {
        let mut name = tempfile::Builder::new();
        let mut file = name.prefix("lisp38-").suffix(".img").tempfile()?;
        file.write_all(&image::encode(memory, &TABLE))?;
        Ok(file.keep()?.1)
    };
    let outcome = match write() {
        Ok(path) => format!("is in {} instead, which --image opens", path.display()),
        Err(_) => "is not saved".into(),
    };
    ErrorKind::File.because(format!("{}; the workspace {outcome}", failure.detail))
}
