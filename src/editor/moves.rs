//! The commands that move without searching.

use super::chain::{Chain, cells, index};
use super::{Done, Editor, Failure};
use crate::memory::Ptr;
use crate::syntax::Sexp;

impl Editor<'_> {
    /// The cell of `list` that holds element `n`. If there is none, the number is at fault.
    pub(super) fn cell_of(&self, list: Ptr, n: i32) -> Done<Ptr> {
        let cells = cells(&self.m.mem, list);
        let at = index(n, cells.len()).ok_or(Failure::Item(Sexp::Int(n)))?;
        Ok(cells[at])
    }

    /// The cell of the current expression that holds element `n`.
    pub(super) fn cell(&self, n: i32) -> Done<Ptr> {
        self.cell_of(self.chain.current(), n)
    }

    /// `n`, `-n` and `0`.
    pub(super) fn go_to_number(&mut self, n: i32) -> Done {
        if n == 0 {
            return self.chain.drop_link().ok_or(Failure::AtTop);
        }
        let cell = self.cell(n)?;
        self.chain.enter(&self.m.mem, cell);
        Ok(())
    }

    pub(super) fn go_to_tail(&mut self, n: i32) -> Done {
        let cell = self.cell(n)?;
        self.chain.enter_tail(cell);
        Ok(())
    }

    pub(super) fn go_to_enclosing_list(&mut self) -> Done {
        self.chain.drop_link().ok_or(Failure::Command)?;
        self.chain.drop_tails();
        Ok(())
    }

    pub(super) fn go_up(&mut self) -> Done {
        if self.chain.is_at_top() {
            return Err(Failure::AtTop);
        }
        self.chain.up(&self.m.mem).ok_or(Failure::Command)
    }

    /// Goes so many elements along the enclosing list.
    pub(super) fn go_along(&mut self, steps: i32) -> Done {
        if steps == 0 {
            return Ok(());
        }
        let (cells, at) = self
            .chain
            .step_out_to_list(&self.m.mem)
            .ok_or(Failure::Command)?;
        let cell = at
            .checked_add_signed(steps as isize)
            .and_then(|at| cells.get(at));
        self.chain
            .enter(&self.m.mem, *cell.ok_or(Failure::Command)?);
        Ok(())
    }

    /// `!NX`.
    pub(super) fn go_past_enclosing_list(&mut self) -> Done {
        self.go_to_enclosing_list()?;
        loop {
            let (cells, at) = self
                .chain
                .step_out_to_list(&self.m.mem)
                .ok_or(Failure::Command)?;
            if let Some(&next) = cells.get(at + 1) {
                self.chain.enter(&self.m.mem, next);
                return Ok(());
            }
        }
    }

    /// Makes a move that `\` can take back.
    pub(super) fn jump(&mut self, go: impl FnOnce(&mut Self) -> Done) -> Done {
        let origin = self.chain.clone();
        go(self)?;
        if !origin.is_at_top() {
            self.jump_origin = Some(origin);
        }
        Ok(())
    }

    /// Jumps to a place noted earlier. As in INTERLISP, it may have been cut out since.
    pub(super) fn jump_to(&mut self, place: Option<Chain>) -> Done {
        let place = place.ok_or(Failure::Command)?;
        if !place.is_attached(&self.m.mem) {
            self.m.say("THIS IS NO LONGER PART OF THE DEFINITION")?;
        }
        self.jump(|editor| {
            editor.chain = place;
            Ok(())
        })
    }
}
