//! What a built-in is to the evaluator.

use super::{Args, Machine, Outcome};
use crate::devices::image::Catalogue;
use crate::memory::{Function, FunctionType, Memory, Ptr, Route};

/// Evaluates a whole form, given that form and the word to keep meanwhile.
pub type Entry = fn(&mut Machine, Ptr, Ptr) -> Outcome;

pub type Subr = fn(&mut Machine, Args) -> Outcome;

/// The two ways into a built-in.
#[derive(Clone, Copy)]
pub struct Code {
    /// The evaluator's direct way, for a form that names it.
    pub entry: Entry,
    /// The way for all else: APPLY, TRACE, and a name held in a variable.
    pub body: Body,
}

#[derive(Clone, Copy)]
pub enum Body {
    Subr(Subr),
    /// Takes the arguments unevaluated.
    Fsubr(fn(&mut Machine, Ptr) -> Outcome),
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

/// All the built-ins, at most 254. A definition word holds a position in it.
#[derive(Clone, Copy)]
pub struct Table(pub &'static [Builtin]);

impl Table {
    pub fn get(self, number: u8) -> &'static Builtin {
        &self.0[usize::from(number)]
    }

    fn functions(self) -> impl Iterator<Item = (&'static str, Function)> {
        (self.0.iter().zip(0..=u8::MAX)).map(|(b, n)| (b.name, Function::Builtin(b.kind, n)))
    }

    pub(super) fn number_of(self, name: &str) -> Option<u8> {
        let position = self.0.iter().position(|builtin| builtin.name == name)?;
        position.try_into().ok()
    }

    pub(super) fn entries(self) -> [Entry; 256] {
        std::array::from_fn(|n| match self.0.get(n) {
            Some(builtin) => builtin.code.entry,
            None if Route(n as u8) == Route::EXPR => Machine::call_expr,
            None => Machine::call,
        })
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
        let number = self.number_of(name)?;
        Some(Function::Builtin(self.get(number).kind, number))
    }
}
