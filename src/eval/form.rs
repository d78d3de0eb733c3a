//! Evaluating one expression, and a body of them.
//!
//! While a list is evaluated, the code that asked for it holds one word on the
//! stack: its place in its own code, or a value it has gathered. That word bounds
//! the depth of recursion, and keeps running code alive even if it is cut loose meanwhile.

use super::{Machine, Outcome};
use crate::error::ErrorKind;
use crate::memory::{Cell, Ptr, Word};

impl Machine {
    pub fn eval(&mut self, expression: Ptr) -> Outcome {
        self.eval_keeping(expression, expression)
    }

    /// Evaluates the element at `place` in a list, and keeps the rest of that list alive.
    #[inline(always)]
    pub fn eval_at(&mut self, place: Ptr) -> Outcome {
        self.eval_keeping(self.mem.car(place), place)
    }

    /// Evaluates `expression`, and keeps `kept` alive.
    #[inline(always)]
    pub fn eval_keeping(&mut self, expression: Ptr, kept: Ptr) -> Outcome {
        self.tick()?;
        if expression.is_cell() {
            let slot = self.mem.push(kept)?;
            let value = self.eval_list(expression)?;
            self.mem.pop_to(slot);
            Ok(value)
        } else if expression.is_symbol() {
            match self.mem.word(expression, Word::Value) {
                Ptr::UNBOUND => Err(self.blame(ErrorKind::UnboundAtom, expression)),
                value => Ok(value),
            }
        } else {
            Ok(expression)
        }
    }

    #[inline(always)]
    fn eval_list(&mut self, form: Ptr) -> Outcome {
        let Cell {
            car: head,
            cdr: args,
        } = self.mem.cell(form);
        if head.is_symbol() && self.mem.function_type(head).is_unmarked_builtin() {
            let number = self.mem.word(head, Word::Definition).byte();
            self.entries[usize::from(number)](self, args)
        } else {
            self.call(head, args)
        }
    }

    /// Evaluates the elements of `body` in turn. The result is the last value, or `value` if
    /// there is none.
    #[inline(always)]
    pub fn eval_body(&mut self, mut body: Ptr, mut value: Ptr) -> Outcome {
        while body.is_cell() {
            value = self.eval_at(body)?;
            body = self.mem.cdr(body);
        }
        self.end_of_form(body)?;
        Ok(value)
    }

    /// Checks that `end`, the atom that ends a list of expressions, is NIL.
    #[inline(always)]
    pub fn end_of_form(&mut self, end: Ptr) -> Outcome<()> {
        if end.is_nil() {
            Ok(())
        } else {
            Err(self.illegal(end, "a list, so it cannot follow a dot in a form"))
        }
    }

    /// Checks that `atom` may be bound or set.
    #[inline(always)]
    pub fn variable(&mut self, atom: Ptr) -> Outcome {
        if atom.is_variable() {
            Ok(atom)
        } else {
            Err(self.illegal(atom, "a variable"))
        }
    }
}
