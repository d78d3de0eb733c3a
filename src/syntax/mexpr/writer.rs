//! From S-expressions back to M-expressions.

use super::layout::{Breaking, Piece};
use super::scanner::ends_name;
use super::{Item, groups};
use crate::syntax::Sexp;
use crate::syntax::printer::escaped;

/// The text of a file that holds `items`.
pub fn write(items: &[Item]) -> String {
    let group = |items: &[Item]| {
        let texts: Vec<String> = items.iter().map(|each| item(each).lay_out()).collect();
        let is_calls = matches!(items[0], Item::Call { .. });
        texts.join(if is_calls { ";\n" } else { ";\n\n" }) + ".\n"
    };
    groups(items).map(group).collect::<Vec<_>>().join("\n")
}

fn item(item: &Item) -> Piece {
    match item {
        Item::Definition { name, function } => definition(name, function),
        Item::Call {
            function,
            arguments,
        } => {
            let arguments = arguments.iter().map(argument).collect();
            joined(
                expression(function),
                bracketed("", arguments, Breaking::Fill),
            )
        }
    }
}

fn definition(name: &str, function: &Sexp) -> Piece {
    if let Some([head, names, body]) = function.as_list()
        && head.is("LAMBDA")
        && let Some(names) = variables(names)
    {
        return pair(
            joined(Piece::word(spelled(name)), names),
            " =",
            expression(body),
        );
    }
    // A star and a blank would begin a comment card.
    let name = if name == "*" {
        "%*".into()
    } else {
        spelled(name)
    };
    pair(Piece::word(name), " =", expression(function))
}

/// What the notation cannot say goes between double quotes, as the S-expression that it is.
fn expression(sexp: &Sexp) -> Piece {
    let piece = match sexp {
        Sexp::Int(n) => Some(Piece::word(n.to_string())),
        Sexp::Name(name) => Some(Piece::word(spelled(name))),
        Sexp::List(items) => form(&items[0], &items[1..]),
        Sexp::Dotted(..) => None,
    };
    piece.unwrap_or_else(|| enclosed("\"", sexp))
}

fn form(head: &Sexp, rest: &[Sexp]) -> Option<Piece> {
    Some(match (head.as_name(), rest) {
        (Some("QUOTE"), [constant]) => enclosed("'", constant),
        (Some("SETQ"), [Sexp::Name(name), value]) => {
            pair(Piece::word(spelled(name)), " :=", expression(value))
        }
        (Some("COND"), [_, ..]) => {
            let clauses: Option<Vec<_>> = rest.iter().map(Sexp::as_list).collect();
            let clauses = clauses.filter(|all| all.iter().all(|clause| !clause.is_empty()))?;
            bracketed(
                "",
                clauses.into_iter().map(clause).collect(),
                Breaking::Stack,
            )
        }
        (Some(head @ ("LAMBDA" | "NLAMBDA")), _) => {
            let (names, body) = rest.split_first()?;
            let names = variables(names).or_else(|| names.as_name().map(|_| expression(names)))?;
            let parts = [names]
                .into_iter()
                .chain(body.iter().map(expression))
                .collect();
            let breaking = if body.len() == 1 {
                Breaking::Hang
            } else {
                Breaking::Stack
            };
            bracketed(head, parts, breaking)
        }
        (Some("PROG"), _) => {
            let (names, body) = rest.split_first()?;
            let parts = [variables(names)?]
                .into_iter()
                .chain(statements(body))
                .collect();
            bracketed("PROG", parts, Breaking::Always)
        }
        (Some(name), _) => bracketed(&spelled(name), expressions(rest), Breaking::Stack),
        (None, _) if head.is_lambda() || head.starts_with("LABEL") => joined(
            expression(head),
            bracketed("", expressions(rest), Breaking::Stack),
        ),
        (None, _) => return None,
    })
}

fn expressions(all: &[Sexp]) -> Vec<Piece> {
    all.iter().map(expression).collect()
}

fn clause(parts: &[Sexp]) -> Piece {
    let consequents = match &parts[1..] {
        [] => Piece::word("[]"),
        some => Piece::new("", expressions(some), ",", "", Breaking::Stack),
    };
    pair(expression(&parts[0]), " ->", consequents)
}

/// A label shares a line with the statement after it.
fn statements(body: &[Sexp]) -> impl Iterator<Item = Piece> {
    body.split_inclusive(|statement| !statement.is_atom())
        .map(|line| {
            let mut parts = expressions(line);
            let is_unfinished = line.last().is_some_and(Sexp::is_atom);
            let statement = if is_unfinished { None } else { parts.pop() };
            match (parts.is_empty(), statement) {
                (true, Some(statement)) => statement,
                (_, Some(statement)) => {
                    joined(Piece::new("", parts, ";", "; ", Breaking::Fill), statement)
                }
                (_, None) => Piece::new("", parts, ";", ";", Breaking::Fill),
            }
        })
}

fn variables(list: &Sexp) -> Option<Piece> {
    let variable = |name: &Sexp| name.as_name().map(spelled).map(Piece::word);
    let names = list
        .as_list()?
        .iter()
        .map(variable)
        .collect::<Option<_>>()?;
    Some(bracketed("", names, Breaking::Fill))
}

/// An argument of a call. A name with `=` in it is quoted, or the call would read as a definition.
fn argument(sexp: &Sexp) -> Piece {
    match sexp.as_name() {
        Some(name) if name.contains('=') => enclosed("'", sexp),
        _ => constant(sexp),
    }
}

fn constant(sexp: &Sexp) -> Piece {
    if sexp.is_atom() {
        return Piece::word(sexp.to_string());
    }
    let (items, tail) = sexp.parts();
    let tail = tail.map(|tail| joined(Piece::word(". "), constant(tail)));
    let parts = items.iter().map(constant).chain(tail).collect();
    Piece::new("(", parts, "", ")", Breaking::Fill)
}

fn enclosed(mark: &'static str, sexp: &Sexp) -> Piece {
    Piece::new(mark, vec![constant(sexp)], "", mark, Breaking::Never)
}

fn bracketed(head: &str, parts: Vec<Piece>, breaking: Breaking) -> Piece {
    Piece::new(format!("{head}["), parts, ";", "]", breaking)
}

fn pair(left: Piece, operator: &'static str, right: Piece) -> Piece {
    Piece::new("", vec![left, right], operator, "", Breaking::Hang)
}

fn joined(left: Piece, right: Piece) -> Piece {
    Piece::new("", vec![left, right], "", "", Breaking::Never)
}

/// `name` with a `%` before whatever would end it, here or in an S-expression.
fn spelled(name: &str) -> String {
    let (name, mut text, mut is_escaped) = (escaped(name), String::new(), false);
    for (at, c) in name.char_indices() {
        if !is_escaped && ends_name(&name[at..]) {
            text.push('%');
        }
        text.push(c);
        is_escaped = !is_escaped && c == '%';
    }
    text
}
