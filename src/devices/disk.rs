//! The user's disk: one folder, holding source files, data and core images.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use super::bundled;
use crate::error::{Error, ErrorKind};
use crate::syntax::{Names, abridged, text};

/// The largest file that is read.
const LARGEST_FILE: u64 = 32 << 20;

/// A file's name as a program gives it: in lower case, with no extension and no folder.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FileName(String);

impl FileName {
    pub fn new(name: &str) -> Result<Self, Error> {
        let forbidden = |c: char| c.is_control() || "/\\:".contains(c);
        if name.is_empty() || name.starts_with('.') || name.contains(forbidden) {
            return Err(ErrorKind::File.because(format!(
                "{}: a file name cannot start with a dot or hold / \\ or :; --disk chooses the folder",
                abridged(name)
            )));
        }
        Ok(Self(name.to_lowercase()))
    }

    pub fn with(&self, extension: &str) -> String {
        format!("{}.{extension}", self.0)
    }
}

/// A decoded text file.
pub struct Source {
    /// What error messages call it.
    pub name: String,
    pub text: String,
    pub names: Names,
}

impl Source {
    pub fn read(path: &Path) -> Result<Self, Error> {
        let name = path.display().to_string();
        let text = text::decode(&read_file(path)?).map_err(|error| error.within(&name))?;
        let names = Names::Users;
        Ok(Self { name, text, names })
    }

    /// Whether the file's name says that it holds M-expressions.
    pub fn holds_mexprs(&self) -> bool {
        self.name.to_lowercase().ends_with(".mx")
    }

    pub fn bundled(name: String) -> Option<Self> {
        let text = bundled::file(&name)?.to_owned();
        let names = Names::Supplied;
        Some(Self { name, text, names })
    }
}

#[derive(Clone, Debug, Default)]
pub struct Disk {
    /// Empty for the current folder.
    folder: PathBuf,
}

impl Disk {
    pub fn new(folder: impl Into<PathBuf>) -> Self {
        let folder = folder.into();
        Self { folder }
    }

    pub fn folder(&self) -> &Path {
        or_current(&self.folder)
    }

    /// The path of the file with this lower-case name, in whatever case the folder has it.
    pub fn find(&self, file: &str) -> Option<PathBuf> {
        let exact = self.folder.join(file);
        if exact.is_file() {
            return Some(exact);
        }
        (fs::read_dir(self.folder()).ok()?.flatten())
            .filter(|entry| entry.file_name().to_string_lossy().to_lowercase() == file)
            .map(|entry| self.folder.join(entry.file_name()))
            .filter(|path| path.is_file())
            .min()
    }

    /// The disk's file with the first of `extensions` that it has, or else the bundled one.
    pub fn source(&self, name: &FileName, extensions: &[&str]) -> Result<Source, Error> {
        let files = || extensions.iter().map(|extension| name.with(extension));
        match files().find_map(|file| self.find(&file)) {
            Some(path) => Source::read(&path),
            None => (files().find_map(Source::bundled))
                .ok_or_else(|| self.missing(&name.with(extensions[0]))),
        }
    }

    pub fn missing(&self, file: &str) -> Error {
        let folder = self.folder().display();
        ErrorKind::FileNotFound.because(format!("{file} is not on the disk, the folder {folder}"))
    }

    /// Saves a file, and keeps the version it replaces as a backup.
    pub fn save(&self, file: &str, bytes: &[u8]) -> Result<(), Error> {
        let path = self.folder.join(file);
        let save = || {
            fs::create_dir_all(self.folder())?;
            let new = stage(&path, bytes)?;
            back_up(&path)?;
            new.commit()
        };
        save().map_err(|error| file_error(&path, &error))
    }
}

fn or_current(folder: &Path) -> &Path {
    if folder.as_os_str().is_empty() {
        Path::new(".")
    } else {
        folder
    }
}

pub fn file_error(path: &Path, error: &io::Error) -> Error {
    let kind = match error.kind() {
        io::ErrorKind::NotFound => ErrorKind::FileNotFound,
        _ => ErrorKind::File,
    };
    let cause = error.to_string();
    let cause = cause.split(" (os error").next().unwrap_or_default();
    kind.because(format!("{}: {cause}", path.display()))
}

pub fn read_file(path: &Path) -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|file| file.take(LARGEST_FILE + 1).read_to_end(&mut bytes))
        .map_err(|error| file_error(path, &error))?;
    if bytes.len() as u64 > LARGEST_FILE {
        let (path, megabytes) = (path.display(), LARGEST_FILE >> 20);
        return Err(ErrorKind::File.because(format!("{path}: it is larger than {megabytes} MB")));
    }
    Ok(bytes)
}

/// Writes a file so that, whatever happens meanwhile, it is either the old one or the new one.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> io::Result<()> {
    stage(path, bytes)?.commit()
}

/// Copies a file that holds something to the same name with `.bak` added.
pub(super) fn back_up(path: &Path) -> io::Result<()> {
    if !fs::metadata(path).is_ok_and(|old| old.is_file() && old.len() > 0) {
        return Ok(());
    }
    let mut backup = path.as_os_str().to_owned();
    backup.push(".bak");
    write_atomically(backup.as_ref(), &fs::read(path)?)
}

/// A file's new contents, safely on the disk under a temporary name.
struct Staged {
    file: tempfile::NamedTempFile,
    target: PathBuf,
}

/// The new file gets the old one's permissions, and a link to the old one stays a link.
fn stage(path: &Path, bytes: &[u8]) -> io::Result<Staged> {
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let permissions = fs::metadata(&target).ok().map(|old| old.permissions());
    if permissions.as_ref().is_some_and(fs::Permissions::readonly) {
        return Err(io::Error::other("the file is read-only"));
    }
    let folder = or_current(target.parent().unwrap_or(&target));
    let mut file = tempfile::Builder::new()
        .prefix(".lisp38-")
        .make_in(folder, |path| File::create_new(path))?;
    file.as_file_mut().write_all(bytes)?;
    if let Some(permissions) = permissions {
        file.as_file().set_permissions(permissions)?;
    }
    file.as_file().sync_all()?;
    Ok(Staged { file, target })
}

impl Staged {
    fn commit(self) -> io::Result<()> {
        self.file
            .persist(self.target)
            .map(drop)
            .map_err(|e| e.error)
    }
}
