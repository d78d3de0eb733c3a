//! Macros that make a built-in's [`Code`](crate::eval::Code) from a plain function.

/// A function of one value, which never allocates or evaluates.
macro_rules! unary {
    ($f:expr) => {{
        const GENERAL: $crate::eval::Subr = |m, args| {
            let [x] = args.first(m);
            $f(m, x)
        };
        $crate::eval::Code {
            entry: |m, form, kept| match m.leaf(m.mem.cdr(form)) {
                Some(x) => m.ticking(2, |m| $f(m, x)),
                None => m.enter_unary(m.mem.cdr(form), kept, $f, GENERAL),
            },
            body: $crate::eval::Body::Subr(GENERAL),
        }
    }};
}

/// A function of two values, which never allocates or evaluates, and perhaps
/// a second function for any other number.
macro_rules! binary {
    ($f:expr) => {
        binary!($f, |m, args| {
            let [x, y] = args.first(m);
            $f(m, x, y)
        })
    };
    ($f:expr, $general:expr) => {
        $crate::eval::Code {
            entry: |m, form, kept| match m.leaves(m.mem.cdr(form)) {
                Some((x, y)) => m.ticking(3, |m| $f(m, x, y)),
                None => m.enter_binary(m.mem.cdr(form), kept, $f, $general),
            },
            body: $crate::eval::Body::Subr($general),
        }
    };
}

/// A function of an array of values, which stay on the stack while it runs.
macro_rules! fixed {
    ($f:expr) => {
        any!(|m, args| {
            let values = args.first(m);
            $f(m, values)
        })
    };
}

/// A function of any number of values on the stack, and perhaps a second
/// function for exactly two, which must root them itself.
macro_rules! any {
    ($f:expr) => {
        $crate::eval::Code {
            entry: |m, form, kept| m.enter_subr(m.mem.cdr(form), kept, $f),
            body: $crate::eval::Body::Subr($f),
        }
    };
    ($f:expr, $of_two:expr) => {
        $crate::eval::Code {
            entry: |m, form, kept| m.enter_binary(m.mem.cdr(form), kept, $of_two, $f),
            body: $crate::eval::Body::Subr($f),
        }
    };
}

/// A function of the unevaluated arguments.
macro_rules! special {
    ($f:expr) => {
        $crate::eval::Code {
            entry: |m, form, kept| m.keeping(kept, |m| $f(m, m.mem.cdr(form))),
            body: $crate::eval::Body::Fsubr($f),
        }
    };
}

pub(super) use {any, binary, fixed, special, unary};
