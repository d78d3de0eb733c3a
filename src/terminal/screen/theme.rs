//! The screen's styles. They use the terminal's own background and palette, and no meaning
//! rests on colour alone.

use ratatui::buffer::Buffer;
use ratatui::style::{Color, Style};

/// What the user typed.
pub const PLAIN: Style = Style::new();
/// What the machine printed.
pub const PHOSPHOR: Style = Style::new().fg(Color::Green);
pub const HEADING: Style = PHOSPHOR.bold();
pub const BAR: Style = PHOSPHOR.reversed();
pub const QUIET: Style = Style::new().dim();
pub const KEY: Style = Style::new().bold();
pub const AMBER: Style = Style::new().fg(Color::Yellow);
pub const ALARM: Style = Style::new().fg(Color::Red).bold();
pub const POINTER: Style = Style::new().fg(Color::Cyan);
/// The matching bracket, and the editor's current expression.
pub const HIGHLIGHT: Style = AMBER.reversed();

/// Takes the colour out of a frame, for `NO_COLOR`.
pub fn bleach(buffer: &mut Buffer) {
    for cell in &mut buffer.content {
        cell.set_fg(Color::Reset).set_bg(Color::Reset);
    }
}
