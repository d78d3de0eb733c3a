//! What a built-in is to the evaluator, and how its arguments reach it.

use super::{Machine, Outcome};
use crate::devices::image::Catalogue;
use crate::memory::{Function, FunctionType, Memory, Ptr, Slot};

/// Takes the unevaluated arguments of a form.
pub type Entry = fn(&mut Machine, Ptr) -> Outcome;

/// Evaluated arguments: the words on the stack from one slot up.
#[derive(Clone, Copy)]
pub struct Args(pub(super) Slot);

impl Args {
    pub fn all(self, m: &Machine) -> &[Ptr] {
        m.mem.pushed_from(self.0)
    }

    /// The first `N` arguments; NIL for those that are missing.
    pub fn first<const N: usize>(self, m: &Machine) -> [Ptr; N] {
        let given = self.all(m);
        std::array::from_fn(|n| given.get(n).copied().unwrap_or(Ptr::NIL))
    }

    /// Pops the arguments into a new list.
    pub fn into_list(self, m: &mut Machine) -> Outcome {
        Ok(m.mem.pop_list(self.0, Ptr::NIL)?)
    }
}

/// The two ways into a built-in.
#[derive(Clone, Copy)]
pub struct Code {
    pub from_form: Entry,
    /// For a built-in that evaluates its arguments.
    pub from_values: Option<fn(&mut Machine, Args) -> Outcome>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// Named in the paper's Table 1.
    Paper,
    Addition,
}

pub struct Builtin {
    pub name: &'static str,
    pub kind: FunctionType,
    pub origin: Origin,
    pub code: Code,
    /// The arguments, as HELP shows them.
    pub arguments: &'static str,
    pub help: &'static str,
}

/// All the built-ins, at most 256. A definition word holds a position in it.
#[derive(Clone, Copy)]
pub struct Table(pub &'static [Builtin]);

impl Table {
    pub fn get(self, number: u8) -> &'static Builtin {
        &self.0[usize::from(number)]
    }

    fn functions(self) -> impl Iterator<Item = (&'static str, Function)> {
        (self.0.iter().zip(0..=u8::MAX)).map(|(b, n)| (b.name, Function::Builtin(b.kind, n)))
    }

    pub(super) fn entries(self) -> [Entry; 256] {
        std::array::from_fn(|n| self.0[n % self.0.len()].code.from_form)
    }

    /// Defines each built-in whose name has no function. So an image made before a
    /// built-in existed gains it, unless the user has a function of that name.
    pub(super) fn install(self, mem: &mut Memory) {
        for (name, function) in self.functions() {
            if mem.find(name).is_none() {
                mem.make_room_for_atoms(1);
            }
            if let Ok(atom) = mem.with_reserve(|mem| mem.intern(name))
                && mem.function(atom) == Function::None
            {
                mem.set_function(atom, function);
                mem.set_supplied(atom, true);
            }
        }
    }
}

impl Catalogue for Table {
    fn name_of(&self, number: u8) -> &'static str {
        self.get(number).name
    }

    fn named(&self, name: &str) -> Option<Function> {
        let (_, function) = self.functions().find(|&(known, _)| known == name)?;
        Some(function)
    }
}

impl Machine {
    /// Evaluates each of `forms` onto the stack.
    #[inline(always)]
    pub(super) fn push_values(&mut self, mut forms: Ptr) -> Outcome<Args> {
        let first = self.mem.top();
        while forms.is_cell() {
            let value = self.eval_at(forms)?;
            self.mem.push(value)?;
            forms = self.mem.cdr(forms);
        }
        self.end_of_form(forms)?;
        Ok(Args(first))
    }

    /// Calls `subr` on the values of `forms`.
    #[inline(never)]
    pub fn call_subr(&mut self, forms: Ptr, subr: fn(&mut Self, Args) -> Outcome) -> Outcome {
        let args = self.push_values(forms)?;
        let value = subr(self, args)?;
        self.mem.pop_to(args.0);
        Ok(value)
    }

    /// A shorter way for a form with exactly one argument, which is then not on the stack.
    #[inline(always)]
    pub fn call_unary(
        &mut self,
        forms: Ptr,
        unary: impl FnOnce(&mut Self, Ptr) -> Outcome,
        otherwise: fn(&mut Self, Args) -> Outcome,
    ) -> Outcome {
        if !forms.is_cell() || !self.mem.cdr(forms).is_nil() {
            return self.call_subr(forms, otherwise);
        }
        let x = self.eval_at(forms)?;
        unary(self, x)
    }

    /// A shorter way for a form with exactly two arguments, which are then not on the stack.
    #[inline(always)]
    pub fn call_binary(
        &mut self,
        forms: Ptr,
        binary: impl FnOnce(&mut Self, Ptr, Ptr) -> Outcome,
        otherwise: fn(&mut Self, Args) -> Outcome,
    ) -> Outcome {
        let second = self.mem.cdr(forms);
        if !second.is_cell() || !self.mem.cdr(second).is_nil() {
            return self.call_subr(forms, otherwise);
        }
        let x = self.eval_keeping(self.mem.car(forms), second)?;
        let y = self.eval_keeping(self.mem.car(second), x)?;
        binary(self, x, y)
    }
}
