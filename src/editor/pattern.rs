//! Matching a pattern against an element: `&` is any element, and `--` any run of them.

use super::chain::cells;
use crate::eval::{Machine, Outcome};
use crate::memory::{Memory, Ptr};
use crate::syntax::Sexp;

/// Whether `p` is the very atom that `atom` spells.
pub fn is_same_atom(mem: &Memory, atom: &Sexp, p: Ptr) -> bool {
    match atom {
        Sexp::Int(n) => p.as_int() == Some(*n),
        Sexp::Name(name) => mem.name(p) == name,
        Sexp::List(_) | Sexp::Dotted(..) => false,
    }
}

pub fn matches(m: &mut Machine, pattern: &Sexp, p: Ptr) -> Outcome<bool> {
    if pattern.is_atom() {
        return Ok(pattern.is("&") || is_same_atom(&m.mem, pattern, p));
    }
    m.heed_interrupt()?;
    let cells = cells(&m.mem, p);
    let Some(&last) = cells.last() else {
        return Ok(false);
    };
    let (items, tail) = pattern.parts();
    let mut items: Vec<&Sexp> = items.iter().collect();
    let mut tail = tail;
    while let Some(rest) = tail.filter(|rest| !rest.is_atom()) {
        items.extend(rest.parts().0);
        tail = rest.parts().1;
    }
    let (run, end) = (Sexp::name("--"), m.mem.cdr(last));
    let ends_alike = match tail {
        Some(tail) if tail.is("&") => {
            items.push(&run);
            true
        }
        Some(tail) => is_same_atom(&m.mem, tail, end),
        None => end.is_nil() || items.last() == Some(&&run),
    };
    Ok(ends_alike && elements_match(m, &items, &cells)?)
}

/// On a mismatch only the newest `--` takes one more element. That loses no match,
/// since it can take whatever an older one would have, and it keeps the work quadratic.
fn elements_match(m: &mut Machine, items: &[&Sexp], cells: &[Ptr]) -> Outcome<bool> {
    let (mut item, mut cell) = (0, 0);
    let mut after_run = None;
    while cell < cells.len() {
        match items.get(item) {
            Some(pattern) if pattern.is("--") => {
                item += 1;
                after_run = Some((item, cell));
            }
            Some(pattern) if matches(m, pattern, m.mem.car(cells[cell]))? => {
                (item, cell) = (item + 1, cell + 1);
            }
            _ => {
                let Some((first_item, first_cell)) = after_run else {
                    return Ok(false);
                };
                m.heed_interrupt()?;
                (item, cell) = (first_item, first_cell + 1);
                after_run = Some((item, cell));
            }
        }
    }
    Ok(items[item..].iter().all(|pattern| pattern.is("--")))
}
