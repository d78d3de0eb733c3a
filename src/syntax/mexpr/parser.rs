//! From M-expressions to S-expressions, by recursive descent.
//!
//! ```text
//! file       = { item { ";" item } "." }
//! item       = name variables "=" expression | name "=" lambda | function constants
//! expression = name ":=" expression | primary { "[" expressions "]" }
//! primary    = atom | lambda | prog | "'" S-expression "'" | "[" clause { ";" clause } "]"
//! clause     = expression "->" expression { "," expression }
//! ```

use super::Item;
use super::scanner::Scanner;
use crate::error::{Error, ErrorKind};
use crate::memory::Limits;
use crate::syntax::Sexp;

/// The items of a file, each with the line where it begins.
pub fn parse(file: &str, text: &str) -> Result<Vec<(Item, usize)>, Error> {
    let mut parser = Parser {
        text: Scanner::new(file, text),
        room: 0,
    };
    let mut items = Vec::new();
    while parser.text.peek().is_some() {
        loop {
            let line = parser.text.line();
            items.push((parser.item()?, line));
            if !parser.text.take(";") {
                break;
            }
        }
        parser.text.require(".", "; or a full stop")?;
    }
    Ok(items)
}

struct Parser<'a> {
    text: Scanner<'a>,
    /// How many more parts this item may have. It bounds the recursion, here and later.
    room: usize,
}

type Parsed<T = Sexp> = Result<T, Error>;

fn form(head: &str, rest: impl IntoIterator<Item = Sexp>) -> Sexp {
    Sexp::list([Sexp::name(head)].into_iter().chain(rest))
}

impl Parser<'_> {
    fn item(&mut self) -> Parsed<Item> {
        self.room = *Limits::CELLS.end();
        let name = self.name("a definition or a call")?;
        let function =
            if ["LAMBDA", "NLAMBDA", "LABEL"].contains(&name.as_str()) && !self.is_defined() {
                self.after_atom(Sexp::Name(name))?
            } else if self.text.leads_to_equals() {
                let function = self.definition()?;
                return Ok(Item::Definition { name, function });
            } else {
                Sexp::Name(name)
            };
        let arguments = self.bracketed(
            "; or ], as a call's arguments are S-expressions",
            Self::constant,
        )?;
        Ok(Item::Call {
            function,
            arguments,
        })
    }

    /// Whether a definition of LAMBDA itself follows, rather than a call of a LAMBDA expression.
    fn is_defined(&self) -> bool {
        let mut ahead = Parser {
            text: self.text.clone(),
            room: self.room,
        };
        ahead.text.take("=") || (ahead.variables().is_ok() && ahead.text.take("="))
    }

    /// What follows the name of a function being defined.
    fn definition(&mut self) -> Parsed {
        if self.text.take("=") {
            let start = self.text.clone();
            let function = Some(self.expression()?).filter(Sexp::is_lambda);
            return function
                .ok_or_else(|| start.expected("LAMBDA, as the name has no [variables]"));
        }
        let variables = self.variables()?;
        self.text.require("=", "=")?;
        Ok(form("LAMBDA", [variables, self.expression()?]))
    }

    fn name(&mut self, expected: &str) -> Parsed<String> {
        let start = self.text.clone();
        self.spend()?;
        match self.text.atom(expected)? {
            Sexp::Name(name) => Ok(name),
            _ => Err(start.expected(expected)),
        }
    }

    fn variables(&mut self) -> Parsed {
        let variable = |parser: &mut Self| parser.name("a variable").map(Sexp::Name);
        self.bracketed("; or ]", variable).map(Sexp::list)
    }

    /// `[`, any number of elements with `;` between them, and `]`.
    fn bracketed(&mut self, expected: &str, element: fn(&mut Self) -> Parsed) -> Parsed<Vec<Sexp>> {
        self.text.require("[", "[")?;
        if self.text.take("]") {
            return Ok(Vec::new());
        }
        let mut elements = vec![element(self)?];
        while self.text.take(";") {
            elements.push(element(self)?);
        }
        self.text.require("]", expected)?;
        Ok(elements)
    }

    /// A call's argument. It needs no quotes, but may have them.
    fn constant(&mut self) -> Parsed {
        self.spend()?;
        if self.text.take("'") {
            return self.sexp_closed_by("'");
        }
        self.text.sexp()
    }

    fn sexp_closed_by(&mut self, mark: &str) -> Parsed {
        let sexp = self.text.sexp()?;
        self.text
            .require(mark, &format!("{mark} to end the constant"))?;
        Ok(sexp)
    }

    fn expression(&mut self) -> Parsed {
        let mut sexp = self.primary()?;
        if sexp.as_name().is_some() && self.text.take(":=") {
            return Ok(form("SETQ", [sexp, self.expression()?]));
        }
        while self.text.peek() == Some('[') {
            sexp = self.application(sexp)?;
        }
        Ok(sexp)
    }

    fn application(&mut self, function: Sexp) -> Parsed {
        self.spend()?;
        let arguments = self.bracketed("; or ]", Self::expression)?;
        Ok(Sexp::list([function].into_iter().chain(arguments)))
    }

    fn primary(&mut self) -> Parsed {
        self.spend()?;
        if self.text.take("'") {
            return self.sexp_closed_by("'").map(Sexp::quoted);
        }
        if self.text.take("\"") {
            return self.sexp_closed_by("\"");
        }
        if self.text.peek() == Some('[') {
            return Ok(form("COND", self.bracketed("; or ]", Self::clause)?));
        }
        let expected = match self.text.peek() {
            Some('(') => "an expression (a constant list goes in quotes)",
            _ => "an expression",
        };
        let atom = self.text.atom(expected)?;
        self.after_atom(atom)
    }

    /// The atom itself or, if it is a key word with brackets after it, the form that it begins.
    fn after_atom(&mut self, atom: Sexp) -> Parsed {
        match atom.as_name() {
            _ if self.text.peek() != Some('[') => Ok(atom),
            Some(head @ ("LAMBDA" | "NLAMBDA" | "PROG")) => self.binding_form(head),
            Some("LABEL") => self.application(atom),
            _ => Ok(atom),
        }
    }

    fn binding_form(&mut self, head: &str) -> Parsed {
        self.text.require("[", "[")?;
        let mut parts = vec![match self.text.peek() {
            Some('[') => self.variables()?,
            _ if head == "PROG" => return Err(self.text.expected("[ and the PROG's variables")),
            _ => Sexp::Name(self.name("[ and the variables")?),
        }];
        // A label is followed by a semicolon even when it comes last.
        while self.text.take(";") && !(head == "PROG" && self.text.peek() == Some(']')) {
            parts.push(self.expression()?);
        }
        self.text.require("]", "; or ]")?;
        Ok(form(head, parts))
    }

    fn clause(&mut self) -> Parsed {
        let mut parts = vec![self.expression()?];
        if !self.text.take("→") {
            self.text.require("->", "->")?;
        }
        if !self.text.take("[]") {
            parts.push(self.expression()?);
            while self.text.take(",") {
                parts.push(self.expression()?);
            }
        }
        Ok(Sexp::List(parts))
    }

    fn spend(&mut self) -> Parsed<()> {
        self.room = self.room.checked_sub(1).ok_or_else(|| {
            let detail = "this has more parts than any heap has cells";
            self.text.place(ErrorKind::StorageFull.because(detail))
        })?;
        Ok(())
    }
}
