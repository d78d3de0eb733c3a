//! Reads the paper's notation back into LISP38 forms, so that the machine can check them.

/// The clauses of a printed conditional, each as the forms for its test and its value.
pub fn clauses(text: &str) -> Vec<(String, String)> {
    Reader(text).clauses()
}

/// The form for a printed term.
pub fn form(text: &str) -> String {
    Reader(text).term(0)
}

/// Each operator with its function and its rank.
const OPERATORS: [(&str, &str, u8); 8] = [
    (" &", "AND", 0),
    ("=", "EQUAL", 1),
    ("<", "LESSP", 1),
    (">", "GREATERP", 1),
    ("+", "PLUS", 2),
    ("-", "DIFFERENCE", 2),
    ("*", "TIMES", 3),
    ("/", "QUOTIENT", 3),
];

struct Reader<'a>(&'a str);

impl Reader<'_> {
    fn take(&mut self, token: &str) -> bool {
        let rest = self.0.trim_start().strip_prefix(token);
        rest.inspect(|rest| self.0 = rest).is_some()
    }

    fn expect(&mut self, token: &str) {
        assert!(self.take(token), "no {token} before {}", self.0);
    }

    /// An operator stands right after its left operand; after a blank, `-` is a sign.
    fn operator(&self) -> Option<(&'static str, &'static str, u8)> {
        (OPERATORS.into_iter()).find(|(sign, ..)| self.0.starts_with(sign))
    }

    fn clauses(&mut self) -> Vec<(String, String)> {
        self.expect("[");
        self.until_bracket(|reader| {
            let test = reader.term(0);
            reader.expect("->");
            (test, reader.term(0))
        })
    }

    fn until_bracket<T>(&mut self, item: impl Fn(&mut Self) -> T) -> Vec<T> {
        let mut items = Vec::new();
        while !self.take("]") {
            items.push(item(self));
            self.take(";");
        }
        items
    }

    fn term(&mut self, lowest: u8) -> String {
        let mut left = self.operand(lowest > 2);
        while let Some((sign, name, rank)) = self.operator().filter(|op| op.2 >= lowest) {
            self.0 = &self.0[sign.len()..];
            left = format!("({name} {left} {})", self.term(rank + 1));
        }
        left
    }

    fn operand(&mut self, in_arithmetic: bool) -> String {
        self.0 = self.0.trim_start();
        if self.0.starts_with('[') {
            let clauses = self.clauses().into_iter();
            let clauses = clauses.map(|(test, value)| format!("({test} {value})"));
            return format!("(COND {})", clauses.collect::<String>());
        }
        if self.take("(") {
            return self.bracketed(in_arithmetic);
        }
        let sign = if self.take("-") { "-" } else { "" };
        let end = self.0.find(|c: char| !c.is_ascii_alphanumeric());
        let (name, rest) = self.0.split_at(end.unwrap_or(self.0.len()));
        assert!(!name.is_empty(), "no term before {rest}");
        self.0 = rest;
        if !rest.starts_with('[') {
            return format!("{sign}{name}");
        }
        self.expect("[");
        let args = self.until_bracket(|reader| reader.term(0)).join(" ");
        match (name.strip_prefix('c')).and_then(|name| name.strip_suffix('r')) {
            Some(path) => (path.chars().rev()).fold(args, |x, step| format!("(C{step}R {x})")),
            None => format!("({name} {args})"),
        }
    }

    /// Round brackets group where they are an operand of arithmetic, and else make a list.
    fn bracketed(&mut self, in_arithmetic: bool) -> String {
        let (mut elements, mut tail) = (Vec::new(), "NIL".to_owned());
        while !self.take(")") {
            if self.take(".") {
                tail = self.term(0);
            } else {
                elements.push(self.term(0));
            }
        }
        if in_arithmetic || self.operator().is_some_and(|(.., rank)| rank >= 2) {
            return elements.concat();
        }
        (elements.iter()).rfold(tail, |rest, x| format!("(CONS {x} {rest})"))
    }
}
