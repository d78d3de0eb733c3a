use super::{Context, Page};
#[derive(Default)]
pub struct Sketch;
impl Sketch {
    pub fn mouse(&mut self, _: crossterm::event::MouseEvent) {}
    pub fn page(&mut self, c: &Context) -> Page {
        Page::empty("DRAW", "", c)
    }
}
