//! The user's disk and the bundled images, each with the form that loads it.

use std::fs;
use std::path::{Path, PathBuf};

use ratatui::text::{Line, Span};

use super::{Context, Page, theme, wrap};
use crate::devices::bundled;
use crate::syntax::printer::escaped;

const MOST_FILES: usize = 500;

#[derive(Default)]
pub struct Listing {
    pub folder: Option<PathBuf>,
    /// Names and sizes in bytes, read when they are next shown.
    files: Option<Vec<(String, u64)>>,
}

impl Listing {
    pub fn refresh(&mut self) {
        self.files = None;
    }

    pub fn page(&mut self, context: &Context) -> Page {
        let (folder, width) = (self.folder.clone().unwrap_or_default(), context.width());
        let files = self.files.get_or_insert_with(|| files_in(&folder));
        let mut lines = wrap::paragraph(&folder.to_string_lossy(), theme::QUIET, width);
        if files.is_empty() {
            let advice = "No files yet. (SAVEFNS LIB) would write your functions to lib.lsp.";
            lines.extend(wrap::paragraph(advice, theme::PLAIN, width));
        }
        for (name, bytes) in files.iter().take(MOST_FILES) {
            let text = format!("{bytes:>8} bytes  {}", how_to_load(name));
            lines.extend(wrap::hanging(
                Span::styled(name, theme::KEY),
                16,
                text.into(),
                width,
            ));
        }
        if files.len() > MOST_FILES {
            let rest = format!("and {} more", files.len() - MOST_FILES);
            lines.push(Line::styled(rest, theme::QUIET));
        }
        let heading = Line::styled("BUNDLED IMAGES, FOR (LOADFNS name)", theme::HEADING);
        lines.extend([Line::default(), heading]);
        for program in bundled::whole_programs() {
            let name = Span::styled(program.name.to_uppercase(), theme::KEY);
            lines.extend(wrap::hanging(name, 10, program.summary().into(), width));
        }
        Page::new("DISK", lines)
    }
}

fn files_in(folder: &Path) -> Vec<(String, u64)> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let files = entries.filter_map(|entry| {
        let name = entry.file_name().to_string_lossy().into_owned();
        let size = fs::metadata(entry.path()).ok().filter(|m| m.is_file())?;
        (!name.starts_with('.')).then_some((name, size.len()))
    });
    let mut files: Vec<_> = files.collect();
    files.sort();
    files
}

fn how_to_load(file: &str) -> String {
    let file = file.to_uppercase();
    let (stem, extension) = file.rsplit_once('.').unwrap_or_default();
    let stem = escaped(stem);
    match extension {
        "LSP" | "MX" => format!("(LOADFNS {stem})"),
        "IMG" => format!("(SYSIN {stem})"),
        "DAT" => format!("(OPEN 1 '{stem})"),
        "BAK" => "a backup".into(),
        _ => String::new(),
    }
}
